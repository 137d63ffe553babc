"""The gap's axial section as four-sided blocks. x runs along the kiln and y is the height over the shell.

Steps stay sharp, since ramps with wall-resolved cells make the solver diverge. So a wider segment has all the layers
of its narrower neighbour, and more for the step. The neighbour's fine wall layers fan out close to the
step: left in mid-stream they would slow convergence several times over.
"""

import math
from bisect import bisect
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise

from cellmodel.jacket.geometry import Geometry, Side
from meshes import patches
from meshes.grading import Spacing, Stretch, bump, bump_cells, grade

SLOT_LENGTH = 6.0
"""In slot widths: long enough for the flow to reattach before the outlet."""

FAN = 1.0
"""In gaps: how far from a step its layers have evened out."""

Ladder = tuple[Stretch, ...]
"""The layers on an upright line, from the bottom up."""


@dataclass(frozen=True)
class Resolution:
    wall_cell: float
    """The height of the cells on shell and jacket at a refinement of 1, in m."""
    refinement: float = 1.0
    """Multiplies the number of cells in each direction."""
    longest: float = math.inf
    """The length of the longest cells at a refinement of 1, where it is not to follow from the gap alone."""


@dataclass(frozen=True)
class Block:
    x: Stretch
    left: Ladder
    right: Ladder

    @property
    def cells(self) -> int:
        return self.x.cells * sum(stretch.cells for stretch in self.left)


@dataclass(frozen=True)
class _Column:
    """The part of a segment that the slot leaves."""

    start: float
    end: float
    height: float


class Section:
    def __init__(self, geometry: Geometry, resolution: Resolution) -> None:
        self.geometry, self.resolution = geometry, resolution
        self.slot = tuple(self._snapped(edge) for edge in geometry.slot)
        self._wall = Spacing(resolution.wall_cell, 1.27).refined(resolution.refinement)
        self._step = Spacing(1.5 * resolution.wall_cell, 1.6).refined(resolution.refinement)
        self._columns = self._cut_columns()
        self._layers = self._count_layers()
        self.at_slot = Spacing(float(geometry.gaps.min()) / 60, 1.3).refined(resolution.refinement)
        beside = [column for column in self._columns if column.end == self.slot[0] or column.start == self.slot[1]]
        self._beside = sorted(beside, key=lambda column: column.height)
        # The slot clears every segment, so that the hood's ring can sit on it.
        deep = self._beside[-1].height + SLOT_LENGTH * geometry.slot_width
        self.slot_top = max(deep, float(geometry.gaps.max()) + geometry.slot_width)
        self.blocks = [*self._gap_blocks(), *self._slot_blocks()]

    @property
    def cells(self) -> int:
        return sum(block.cells for block in self.blocks)

    @property
    def wall_cell(self) -> float:
        return self._wall.size

    def patch_at(self, x: float, y: float, *, upright: bool) -> str:
        """The patch of a boundary line, from its midpoint."""
        edges, close = self.geometry.edges, 1e-9
        if upright and min(x - edges[0], edges[-1] - x) < close:
            return patches.inlet(Side.START if x < self.geometry.hood else Side.END)
        if y < close:
            return patches.shell(bisect(edges, x) - 1)
        if self.slot[0] - close < x < self.slot[1] + close:
            return patches.SLOT if upright else patches.OUTLET
        return patches.STEPS if upright else patches.jacket(bisect(edges, x) - 1)

    def _snapped(self, x: float) -> float:
        """A slot's edge all but on a segment's would leave a sliver of cells."""
        nearest = min(self.geometry.edges, key=lambda edge: abs(edge - x))
        return nearest if abs(nearest - x) < self.geometry.slot_width / 10 else x

    def _cut_columns(self) -> list[_Column]:
        # Gaps that differ by less than a wall cell are made equal: such a step holds no cell.
        edges, gaps = self.geometry.edges, self.geometry.gaps.tolist()
        level, heights = 0.0, {}
        for gap in sorted(gaps):
            heights[gap] = level = level if gap - level < self.resolution.wall_cell else gap
        return [
            _Column(start, end, heights[gaps[bisect(edges, start) - 1]])
            for start, end in pairwise(sorted({*edges, *self.slot}))
            if not self.slot[0] <= start < self.slot[1]
        ]

    def _count_layers(self) -> dict[_Column, int]:
        """From the narrowest up, each run of equal columns gets enough for itself and for the steps down from it."""
        runs = [list(run) for _, run in groupby(self._columns, lambda column: column.height)]
        layers: dict[_Column, int] = {}
        for index in sorted(range(len(runs)), key=lambda index: runs[index][0].height):
            height = runs[index][0].height
            lower = [run[0] for run in runs[max(index - 1, 0) : index + 2] if run[0].height < height]
            needs = [layers[column] + bump_cells(height - column.height, self._step) for column in lower]
            layers |= dict.fromkeys(runs[index], max([bump_cells(height, self._wall), *needs]))
        return layers

    def _even(self, column: _Column) -> Ladder:
        return (bump(0.0, column.height, self._layers[column], self._wall.size),)

    def _between(self, one: _Column, other: _Column) -> Ladder:
        """The ladder that `one` has where it meets `other`."""
        if one.height <= other.height:
            return self._even(one)
        step = bump(other.height, one.height, self._layers[one] - self._layers[other], self._step.size)
        return (*self._even(other), step)

    def _gap_blocks(self) -> Iterator[Block]:
        padded = [self._columns[0], *self._columns, self._columns[-1]]
        for before, column, after in zip(padded, self._columns, padded[2:], strict=False):
            stretches = self._along(
                column.start, column.end, min(2.5 * column.height, self.resolution.longest), fan=FAN * column.height
            )
            inner = [self._even(column)] * (len(stretches) - 1)
            ladders = [self._between(column, before), *inner, self._between(column, after)]
            yield from map(Block, stretches, ladders, ladders[1:])

    def _slot_blocks(self) -> Iterator[Block]:
        width, factor = self.geometry.slot_width, self.resolution.refinement
        (low, high), top = self._beside, self.slot_top
        rising = grade(
            high.height, top, Spacing(self._step.size, 1.4 ** (1 / factor)), Spacing(top, 2), width / 4 / factor
        )
        breaks = sorted({*self.slot, *(edge for edge in self.geometry.edges if self.slot[0] < edge < self.slot[1])})
        for start, end in pairwise(breaks):
            for x in self._along(start, end, width / 14):
                yield from (Block(x, (y,), (y,)) for y in (*self._between(high, low), *rising))

    def _along(self, start: float, end: float, largest: float, fan: float = 0.0) -> list[Stretch]:
        """With `fan`, the first and the last stretch are about that long."""
        factor = self.resolution.refinement
        at_step = Spacing(float(self.geometry.gaps.min()) / 10, 1.3).refined(factor)
        first, last = (self.at_slot if x in self.slot else at_step for x in (start, end))
        breaks = (start + fan, end - fan) if 0 < 2.5 * fan < end - start else ()
        return grade(start, end, first, last, largest / factor, breaks)
