"""What a given jacket does."""

from dataclasses import replace

import numpy as np
from fluids.numerics import brenth

from cellmodel.errors import ImpossibleDesign, Quantity
from cellmodel.jacket import network
from cellmodel.jacket.bare import BareShell
from cellmodel.jacket.cells import Cells
from cellmodel.jacket.design import Design
from cellmodel.jacket.finish import finish
from cellmodel.jacket.geometry import Geometry, Side
from cellmodel.jacket.pressure import Damper, damper_drop, side_pressure
from cellmodel.jacket.problem import Problem
from cellmodel.physics import Array, air

_MOST_LOPSIDED = 16.0  # The logarithm of the ratio of the two flows.


def rate(problem: Problem, geometry: Geometry, air_flow: float, damper: Damper | None = None) -> Design:
    """The jacket with `air_flow` kg/s through both sides together."""
    cells = Cells.cut(problem, np.array(geometry.edges), geometry.hood)
    diameters = np.array(geometry.diameters)
    _refuse_choked(problem, geometry, cells, air_flow)
    temperatures = network.first_guess(problem, cells)

    def flows_at(log_ratio: float) -> Array:
        return air_flow / (1 + np.exp([-log_ratio, log_ratio]))

    def imbalance(log_ratio: float) -> float:
        nonlocal temperatures
        state = network.solve(problem, cells, diameters, flows_at(log_ratio), temperatures)
        temperatures = state.temperatures
        sides = [side_pressure(problem, cells, state, side) for side in Side]
        start, end = (sides[side].total + damper_drop(damper, side, sides[side]) for side in Side)
        return float(np.log(start / end))

    log_ratio = 0.0
    if problem.preset.shared_suction and (even := imbalance(0.0)):
        # Pressure rises at least about linearly with flow, so the root is seldom beyond the first try.
        far = -float(np.sign(even)) * max(abs(even), 1e-6)
        while (beyond := imbalance(far)) * even > 0 and abs(far) < _MOST_LOPSIDED:
            far *= 2
        if beyond * even > 0:
            raise ImpossibleDesign(Quantity.AIR_FLOW, "one side is so tight that it would get none of the air")
        log_ratio = brenth(imbalance, 0.0, far, fa=even, fb=beyond, xtol=1e-9)
    flows = flows_at(log_ratio)
    state = network.solve(problem, cells, diameters, flows, temperatures)
    if network.overshoots(problem, state).any():
        cause = "with so little air the published model heats it beyond the shell's temperature (the default does not)"
        raise ImpossibleDesign(Quantity.AIR_FLOW, cause)
    return finish(Design(problem, BareShell.of(problem), geometry, flows, damper, cells, state))


def centred(design: Design) -> Design:
    """The same jacket with the shell on its axis."""
    if not design.geometry.eccentricity:
        return design
    problem, geometry = replace(design.problem, eccentricity=0.0), replace(design.geometry, eccentricity=0.0)
    return rate(problem, geometry, float(design.flows.sum()), design.damper)


def _refuse_choked(problem: Problem, geometry: Geometry, cells: Cells, air_flow: float) -> None:
    hottest = cells.shell_temperature.max(keepdims=True)
    throats = sum(geometry.flow_areas[geometry.along(side)].min() for side in Side)
    most = float((throats * air.density(hottest, problem.ambient.pressure) * air.sound_speed(hottest))[0])
    if air_flow >= most:
        raise ImpossibleDesign(Quantity.AIR_FLOW, "the air in the gap would near the speed of sound", (0.0, most))
