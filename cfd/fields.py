"""Reading a case through pyvista. Only cell and face values are used, never those interpolated to points."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Self

import numpy as np
import pyvista as pv
from numpy.typing import NDArray

from cellmodel.physics import Array
from meshes.patches import WEDGE_ANGLE

MARKER = "case.foam"
"""The empty file that ParaView opens."""

WEDGES_ROUND = 2 * np.pi / WEDGE_ANGLE


@dataclass(frozen=True)
class Region:
    """The cells of the gap, or the faces of a patch."""

    grid: Any

    def __getitem__(self, field: str) -> Array:
        return np.asarray(self.grid.cell_data[field], dtype=float)

    @cached_property
    def centres(self) -> Array:
        return np.asarray(self.grid.cell_centers().points, dtype=float)

    @property
    def x(self) -> Array:
        return self.centres[:, 0]

    @property
    def radius(self) -> Array:
        return np.hypot(self.centres[:, 1], self.centres[:, 2])

    @cached_property
    def size(self) -> Array:
        """Areas or volumes, of the whole ring that each face or cell stands for."""
        sizes = self.grid.compute_cell_sizes(length=False).cell_data
        return np.asarray(np.abs(sizes["Area"]) + np.abs(sizes["Volume"]), dtype=float) * WEDGES_ROUND

    @cached_property
    def columns(self) -> NDArray[np.intp]:
        """For each cell or face, the rank of its cross-section along x."""
        # The reader's points are single precision, so a cross-section is only nearly at one x.
        order = np.argsort(self.x)
        apart = np.diff(self.x[order]) > 3 * np.spacing(np.float32(np.abs(self.x).max()))
        ranks = np.empty(len(order), dtype=np.intp)
        ranks[order] = np.concatenate([[0], np.cumsum(apart)])
        return ranks

    def column_means(self, values: Array) -> Array:
        return np.asarray(np.bincount(self.columns, values * self.size) / np.bincount(self.columns, self.size))

    def total(self, per_size: Array) -> float:
        return float(per_size @ self.size)

    def mean(self, values: Array) -> float:
        return self.total(values) / float(self.size.sum())


@dataclass(frozen=True)
class Fields:
    air: Region
    patches: dict[str, Region]

    @classmethod
    def read(cls, case: Path, iteration: int | None) -> Self:
        """The state written at an iteration, or with None the mesh alone."""
        reader = pv.OpenFOAMReader(case / MARKER)
        reader.cell_to_point_creation = False
        reader.enable_all_patch_arrays()
        if iteration is None:
            reader.disable_all_cell_arrays()
        else:
            reader.set_active_time_value(float(iteration))
        blocks: Any = reader.read()
        boundary = blocks["boundary"]
        return cls(Region(blocks["internalMesh"]), {name: Region(boundary[name]) for name in boundary.keys()})  # noqa: SIM118
