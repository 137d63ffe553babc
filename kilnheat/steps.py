"""The workflow's steps. Each reads and writes files in a run's folder, and Snakemake only chains them."""

import json
import sys
from collections.abc import Callable
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

from cellmodel.errors import NotConverged
from cellmodel.jacket.design import Design
from cfd.errors import CfdError
from cfd.resolution import resolution_for
from kilnheat import folder
from kilnheat.config import Config, load_config
from kilnheat.designing import designed
from kilnheat.errors import InputError, RunError
from kilnheat.files import as_json, write_text
from kilnheat.records import read_stored, restored, result_of
from kilnheat.results import Result, Summary
from meshes.section import Section

if TYPE_CHECKING:
    from cfd.solve import Checkpoint

Say = Callable[[str], None]

MOST_CELLS = 400_000
MOST_SEGMENTS = 100


def size(out: Path, say: Say, config_file: str) -> None:
    config = load_config(config_file)
    result = result_of(designed(config), config)
    # If a later step fails, an earlier design's report must not pass for this one's.
    for stale in (folder.REPORT, folder.SUMMARY, folder.CONVERGENCE):
        (out / stale).unlink(missing_ok=True)
    write_text(out / folder.DESIGN, as_json(result.to_dict()))
    say(f"{result.air_flow_kg_s:.3f} kg/s of air to {result.outlet_temperature_c:.1f} °C")


def mesh(out: Path, say: Say) -> None:
    section = _section(*_design(out))
    try:
        from meshes.wedge import write_wedge
    except OSError as error:
        from kilnheat.doctor import GMSH_LIBRARIES

        raise RunError(f"Gmsh cannot load ({error}).\nOn Debian or Ubuntu: {GMSH_LIBRARIES}") from None
    write_wedge(section, out / folder.MESH)
    say(f"{section.cells:,} cells, {section.wall_cell * 1e3:.3f} mm high at the walls")


def solve(out: Path, say: Say) -> None:
    from cfd.case import write_case
    from cfd.solve import solve as converge

    design, config = _design(out)
    case = out / folder.CASE
    write_case(case, design, out / folder.MESH, _section(design, config).wall_cell)
    say("OpenFOAM has started")
    history = converge(case, design, config.settings.cfd.max_iterations, say)
    write_text(out / folder.CONVERGENCE, as_json([asdict(checkpoint) for checkpoint in history]))
    say(f"converged in {history[-1].iteration} iterations")


def compare(out: Path, say: Say) -> None:
    from cfd.compare import reduce
    from cfd.fields import Fields
    from kilnheat.verdict import cfd_of

    design, last = _design(out)[0], _history(out)[-1]
    cfd = cfd_of(design, reduce(design, Fields.read(out / folder.CASE, last.iteration)), last)
    write_text(out / folder.SUMMARY, as_json(Summary(design=_result(out), cfd=cfd).to_dict()))
    say(f"model and CFD differ by at most {cfd.largest_air_difference_k:.1f} K in air temperature")


def report(out: Path, say: Say) -> None:
    from cfd.fields import Fields
    from kilnheat.report.page import render

    summary, history = read_stored(out / folder.SUMMARY), _history(out)
    assert isinstance(summary, Summary)
    fields = Fields.read(out / folder.CASE, history[-1].iteration)
    write_text(out / folder.REPORT, render(summary, _design(out)[0], fields, history))
    say(f"wrote {folder.REPORT}")


def _result(out: Path) -> Result:
    result = read_stored(out / folder.DESIGN)
    assert isinstance(result, Result)
    return result


def _design(out: Path) -> tuple[Design, Config]:
    return restored(_result(out), folder.DESIGN)


def _history(out: Path) -> "list[Checkpoint]":
    from cfd.solve import Checkpoint

    return [Checkpoint(**entry) for entry in json.loads((out / folder.CONVERGENCE).read_text(encoding="utf-8"))]


def _section(design: Design, config: Config) -> Section:
    geometry, refinement = design.geometry, config.settings.cfd.refinement
    room = min(geometry.hood - geometry.edges[0], geometry.edges[-1] - geometry.hood)
    if room < geometry.slot_width:
        raise InputError(
            f"The hood is {room:.3f} m from the jacket's end, too near for its slot of {geometry.slot_width:.3f} m.\n"
            "Move the hood inwards, lengthen the jacket or narrow the gap."
        )
    if (count := len(geometry.diameters)) > MOST_SEGMENTS:
        raise InputError(
            f"The jacket has {count} segments; CFD takes {MOST_SEGMENTS}.\nGive the scan in fewer readings."
        )
    section = Section(geometry, resolution_for(design, refinement))
    if section.cells > MOST_CELLS:
        raise InputError(
            f"{count} segments at cfd.refinement {refinement:g} need {section.cells:,} cells, over the limit of "
            f"{MOST_CELLS:,}.\nLower cfd.refinement, or give the scan in fewer readings."
        )
    return section


def main(name: str, *arguments: str) -> int:
    """Run one step in the working directory, and leave the cause of a failure where `kilnheat run` finds it."""
    steps: dict[str, Callable[..., None]] = {step.__name__: step for step in (size, mesh, solve, compare, report)}
    out = Path.cwd()
    try:
        steps[name](out, lambda news: print(f"[{name}] {news}", flush=True), *arguments)
    except (InputError, RunError, CfdError, NotConverged, OSError) as error:
        status = getattr(error, "status", RunError.status)
        print(error, file=sys.stderr)
        write_text(out / folder.FAILURE, as_json({"status": status, "message": str(error)}))
        return status
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
