"""A jacket's length cut into cells, in the order in which the air meets them."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from cellmodel.jacket.geometry import Side
from cellmodel.jacket.problem import Problem
from cellmodel.jacket.shell import midpoints
from cellmodel.physics import Array

CELLS_ALONG = 160


@dataclass(frozen=True, eq=False)
class Cells:
    """The start side from its inlet to the hood, then the end side likewise."""

    centre: Array
    length: Array
    entered: Array
    """The distance from where the preset starts the boundary layers to the cell."""
    shell_temperature: Array
    convection_factor: Array
    segment: NDArray[np.intp]
    side: NDArray[np.intp]
    split: int
    """The end side's first cell."""
    entry: NDArray[np.intp]
    """Each segment's first cell."""
    exit: NDArray[np.intp]
    """Each segment's last cell."""

    @classmethod
    def cut(cls, problem: Problem, edges: Array, hood: float) -> Self:
        marching, shell = problem.preset.marching, problem.kiln.shell
        faces = shell.cut(edges, (edges[-1] - edges[0]) / CELLS_ALONG if marching else np.inf)
        split = int(np.searchsorted(midpoints(faces), hood))
        order = np.concatenate([np.arange(split), np.arange(len(faces) - 2, split - 1, -1)])
        centre, length = midpoints(faces)[order], np.diff(faces)[order]
        segment = np.searchsorted(edges, centre) - 1
        from_end = centre > hood
        origin = np.where(from_end, edges[-1], edges[0]) if marching else edges[segment + from_end]
        entered = np.abs(np.where(from_end, faces[1:][order], faces[:-1][order]) - origin)
        _, entry, counts = np.unique(segment, return_index=True, return_counts=True)
        side = from_end.astype(np.intp)
        factors = np.array(problem.convection_factors or [1.0] * len(entry))[segment]
        return cls(centre, length, entered, shell.at(centre), factors, segment, side, split, entry, entry + counts - 1)

    def of(self, side: Side) -> slice:
        return slice(0, self.split) if side is Side.START else slice(self.split, len(self.length))

    def sum_by_segment(self, values: Array) -> Array:
        return np.bincount(self.segment, values).astype(float, copy=False)

    def mean_by_segment(self, values: Array) -> Array:
        return self.sum_by_segment(values * self.length) / self.sum_by_segment(self.length)

    def upstream(self, values: Array) -> Array:
        """For each cell, the sum of `values` over the cells that its air has already passed."""
        before = np.cumsum(values) - values
        before[self.split :] -= before[self.split]
        return before
