"""The last steps of sizing and of rating."""

from dataclasses import replace

from cellmodel.jacket.design import Design
from cellmodel.jacket.hood import size_collector
from cellmodel.jacket.off_centre import off_centre


def finish(centred: Design) -> Design:
    """Give a solved, centred jacket its hood, and move the shell off centre if the problem has it so."""
    collector = size_collector(centred.geometry, centred.volume_flow, centred.problem.hood)
    design = replace(centred, geometry=replace(centred.geometry, collector=collector))
    return off_centre(design) if design.problem.eccentricity else design
