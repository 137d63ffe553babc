"""Putting the report together."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import Any

import matplotlib as mpl
from jinja2 import Environment, PackageLoader, StrictUndefined

from cellmodel.jacket import limits
from cellmodel.jacket.design import Design
from cfd import solve
from cfd.compare import model_curves, reduce
from cfd.fields import Fields
from cfd.options import FULL, WEDGE
from kilnheat import plan, verdict
from kilnheat.report import curves, fields, full, sketch, studies
from kilnheat.report.drawing import STYLE, embedded
from kilnheat.results import Summary


def render(summary: Summary, design: Design, solved: Fields, history: Sequence[solve.Checkpoint]) -> str:
    solution, tolerances = reduce(design, solved), FULL if solved.full else WEDGE
    both = design, model_curves(design), solution.curves
    with mpl.rc_context(STYLE):
        figures = {
            "sketch": embedded(sketch.sketch(design.geometry)),
            "air": embedded(curves.air_temperature(*both)),
            "jacket": embedded(curves.wall_temperatures(*both)),
            "flux": embedded(curves.shell_flux(*both)),
            "suction": embedded(curves.suction(*both)),
            "gap": embedded(fields.whole_gap(design.geometry, solved.air), "png"),
            "hood": embedded(fields.hood(design.geometry, solved.air), "png"),
            "convergence": embedded(curves.convergence(history, tolerances)),
        }
        if solved.full:
            figures["unrolled"] = embedded(full.unrolled_shell(design.geometry, solution.unrolled), "png")
            figures["spread"] = embedded(full.spread(solution.unrolled))
            figures["hood_3d"] = embedded(full.hood(design.geometry, solved), "png")
        if summary.rounds:
            figures["rounds"] = embedded(studies.rounds(summary.rounds))
        if summary.grid:
            figures["grid"] = embedded(studies.error_bars(summary, summary.grid))
    templates = Environment(loader=PackageLoader("kilnheat.report"), autoescape=True, undefined=StrictUndefined)
    templates.filters |= {"fixed": _fixed, "signed": _signed}
    return templates.get_template("report.html").render(
        summary=summary,
        design=summary.design,
        cfd=summary.cfd,
        pairs=list(zip(summary.design.segments, summary.cfd.segments, strict=True)),
        pressures=design.pressures,
        open_ends_kw=limits.open_end_radiation(design) / 1e3,
        settings=list(_flattened(summary.design.inputs)),
        scan=list(_scan(summary.design.inputs["kiln"]["shell"])),
        figures=figures,
        solve=solve,
        plan=plan,
        tolerances=tolerances,
        verdict=verdict,
        today=date.today().isoformat(),
    )


def _fixed(value: float, decimals: int = 1) -> str:
    return f"{value:z.{decimals}f}".replace("-", "−")


def _signed(value: float, decimals: int = 1) -> str:
    return f"{value:+z.{decimals}f}".replace("-", "−")


def _scan(readings: Sequence[Mapping[str, float]]) -> Iterator[tuple[str, float]]:
    end = 0.0
    for reading in readings:
        start, end = end, end + reading.get("length_m", 0.0)
        yield (
            f"{start:g} to {end:g}" if "length_m" in reading else f"{reading['position_m']:g}",
            reading["temperature_c"],
        )


def _flattened(keys: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    """Lists are left out: the scan and the segments have tables of their own."""
    for name, value in keys.items():
        if isinstance(value, Mapping):
            yield from _flattened(value, f"{prefix}{name}.")
        elif not isinstance(value, list):
            yield (
                prefix + name,
                f"{value:.10g}"
                if isinstance(value, float)
                else str(value).lower()
                if isinstance(value, bool)
                else str(value),
            )
