"""The dimensioned half-section of the jacket."""

from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cellmodel.jacket.geometry import Geometry, Side
from kilnheat.report.drawing import CFD, INK, MODEL, SHELL, WIDTH

_MOST_LABELS = 30


def sketch(geometry: Geometry) -> Figure:
    """Heights are in widest gaps, so that the gap fills the picture whatever the kiln."""
    figure = Figure(figsize=(WIDTH, 3.9))
    axes = figure.subplots()
    start, end = geometry.edges[0], geometry.edges[-1]
    margin = 0.07 * (end - start)
    axes.set(xlim=(start - margin, end + margin), ylim=(-1.3, 2.2))
    axes.axis("off")
    axes.fill_between([start - margin, end + margin], -0.25, 0, color=SHELL, alpha=0.85, linewidth=0)
    shell = f"shell, Ø{geometry.shell_diameter * 1e3:.0f} outside"
    axes.text((start + end) / 2, -0.13, shell, color="white", ha="center", va="center")
    _jacket(axes, geometry, margin)
    if len(geometry.diameters) <= _MOST_LABELS:
        _segment_dimensions(axes, geometry)
    _dimension(axes, start, end, -0.95, f"{(end - start) * 1e3:.0f}")
    for x in (start, end):
        axes.plot([x, x], [-0.28, -1.03], color=INK, linewidth=0.5)
        axes.text(x, -1.08, f"x = {x * 1e3:.0f}", ha="center", va="top")
    return figure


def _jacket(axes: Axes, geometry: Geometry, margin: float) -> None:
    heights, hood, top = geometry.gaps / geometry.gaps.max(), geometry.hood, 1.5
    half = max(geometry.slot_width / 2, margin / 12)
    for side, sign in ((Side.START, -1), (Side.END, 1)):
        segments = list(geometry.along(side))
        x = np.array([geometry.edges[index : index + 2][::-sign] for index in segments]).ravel()
        x = hood + sign * np.maximum(sign * (x - hood), half)
        y = np.repeat(heights[segments], 2)
        axes.fill_between([*x, hood], 0, [*y, y[-1]], color=MODEL, alpha=0.1, linewidth=0)
        axes.plot([*x, x[-1]], [*y, top], color=INK, linewidth=2, solid_joinstyle="miter")
        axes.annotate("", (x[0], y[0] / 2), (x[0] + sign * margin, y[0] / 2), arrowprops=_arrow(MODEL))
        axes.text(x[0] + sign * margin / 2, y[0] / 2 + 0.1, "air", color=MODEL, ha="center")
    axes.annotate("", (hood, top + 0.4), (hood, top - 0.05), arrowprops=_arrow(CFD))
    label = f"to the fan: hood at x = {hood * 1e3:.0f}, slot {geometry.slot_width * 1e3:.0f} wide"
    axes.text(hood, top + 0.45, label, ha="center", va="bottom")


def _segment_dimensions(axes: Axes, geometry: Geometry) -> None:
    heights, length = geometry.gaps / geometry.gaps.max(), geometry.edges[-1] - geometry.edges[0]
    for index, (start, end) in enumerate(pairwise(geometry.edges)):
        middle, tight = (start + end) / 2, end - start < length / 19
        diameter = f"Ø{geometry.diameters[index] * 1e3:.0f}"
        axes.text(middle, heights[index] + 0.07, diameter, ha="center", va="bottom", rotation=90 * tight, fontsize=8.5)
        axes.text(middle, heights[index] / 2, str(index + 1), color=MODEL, ha="center", va="center", fontsize=8.5)
        axes.plot([end, end], [-0.28, -0.72], color=INK, linewidth=0.5)
        _dimension(axes, start, end, -0.64, f"{(end - start) * 1e3:.0f}", upright=tight)


def _dimension(axes: Axes, start: float, end: float, y: float, text: str, *, upright: bool = False) -> None:
    line = {"arrowstyle": "<->", "color": INK, "linewidth": 0.6, "shrinkA": 0, "shrinkB": 0, "mutation_scale": 7}
    axes.annotate("", (start, y), (end, y), arrowprops=line)
    size = 7 if upright else 8.5
    axes.text((start + end) / 2, y + 0.03, text, ha="center", va="bottom", rotation=90 * upright, fontsize=size)


def _arrow(colour: str) -> dict[str, object]:
    return {"arrowstyle": "-|>", "color": colour, "linewidth": 1.6}
