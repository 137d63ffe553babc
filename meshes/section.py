"""The gap's axial section as rectangular blocks. x runs along the kiln and y is the height over the shell.

Steps stay sharp and all cells rectangular, since ramps with wall-resolved cells make the solver diverge. So the fine
layers under a narrow segment's jacket carry on through its wider neighbours.
"""

from bisect import bisect
from dataclasses import dataclass
from itertools import pairwise

from cellmodel.jacket.geometry import Geometry, Side
from meshes import patches
from meshes.grading import Spacing, Stretch, grade

SLOT_LENGTH = 6.0
"""In slot widths: long enough for the flow to reattach before the outlet."""


@dataclass(frozen=True)
class Resolution:
    wall_cell: float
    """The height of the cells on shell and jacket at a refinement of 1, in m."""
    refinement: float = 1.0
    """Multiplies the number of cells in each direction."""


@dataclass(frozen=True)
class Block:
    x: Stretch
    y: Stretch


@dataclass(frozen=True)
class _Column:
    start: float
    end: float
    height: float


class Section:
    def __init__(self, geometry: Geometry, resolution: Resolution) -> None:
        self.geometry, self.resolution = geometry, resolution
        self.narrowest = float(geometry.gaps.min())
        self.top = float(geometry.gaps.max()) + SLOT_LENGTH * geometry.slot_width
        self.slot = tuple(self._snapped(edge) for edge in geometry.slot)
        self._columns = self._cut_columns()
        self.blocks = [
            Block(x, y)
            for index, column in enumerate(self._columns)
            for x in self._along(column)
            for low, high in pairwise(self._levels(index))
            for y in self._across(low, high)
        ]

    @property
    def cells(self) -> int:
        return sum(block.x.cells * block.y.cells for block in self.blocks)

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
        return nearest if abs(nearest - x) < self.geometry.slot_width / 50 else x

    def _cut_columns(self) -> list[_Column]:
        edges, heights = self.geometry.edges, self._heights()
        return [
            _Column(start, end, self.top if self.slot[0] <= start < self.slot[1] else heights[bisect(edges, start) - 1])
            for start, end in pairwise(sorted({*edges, *self.slot}))
        ]

    def _heights(self) -> list[float]:
        """The gaps, with those that differ by under a thousandth made equal: such a step holds no cell."""
        gaps, level, heights = self.geometry.gaps.tolist(), 0.0, {}
        for gap in sorted(gaps):
            level = level if gap < 1.001 * level else gap
            heights[gap] = level
        return [heights[gap] for gap in gaps]

    def _levels(self, index: int) -> list[float]:
        """The jacket heights whose grid lines reach this column, not being cut off by a lower jacket on the way."""
        levels = {0.0}
        for columns in (self._columns[index:], self._columns[index::-1]):
            ceiling = self.top
            for column in columns:
                ceiling = min(ceiling, column.height)
                levels.add(ceiling)
        return sorted(levels)

    def _across(self, low: float, high: float) -> list[Stretch]:
        wall = Spacing(self.resolution.wall_cell, 1.25)
        # Above a neighbour's jacket line there is no wall, and cells may grow faster.
        first = wall if low == 0 else Spacing(2 * wall.size, 1.5)
        if high == self.top:
            return self._graded(low, high, first, Spacing(self.top, 1.25), self.geometry.slot_width / 5)
        return self._graded(low, high, first, wall, high / 12)

    def _along(self, column: _Column) -> list[Stretch]:
        def spacing(x: float) -> Spacing:
            if x in self.slot:
                return Spacing(min(8 * self.resolution.wall_cell, self.narrowest / 10), 1.3)
            return Spacing(self.narrowest / 10, 1.25)

        largest = self.geometry.slot_width / 16 if column.height == self.top else 2 * column.height
        return self._graded(column.start, column.end, spacing(column.start), spacing(column.end), largest)

    def _graded(self, start: float, end: float, first: Spacing, last: Spacing, largest: float) -> list[Stretch]:
        factor = self.resolution.refinement
        return grade(start, end, first.refined(factor), last.refined(factor), largest / factor)
