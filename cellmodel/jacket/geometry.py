"""The one description of a jacket's shape, which the model, the mesher and the report all read."""

import math
from dataclasses import dataclass
from enum import IntEnum
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from cellmodel.physics import Array


class Side(IntEnum):
    """The stream from one end of the jacket."""

    START = 0
    END = 1

    @property
    def label(self) -> Literal["start", "end"]:
        return "start" if self is Side.START else "end"


@dataclass(frozen=True)
class Collector:
    """The hood's ring, `width` along the kiln by `height`, and its duct, as wide and `duct` across the kiln."""

    width: float
    height: float
    duct: float


@dataclass(frozen=True)
class Geometry:
    """Segment i runs from `edges[i]` to `edges[i + 1]`. The hood is at one of the inner edges."""

    shell_diameter: float
    edges: tuple[float, ...]
    diameters: tuple[float, ...]
    hood: float
    collector: Collector | None = None
    """Known once the air's flow and temperature are."""
    eccentricity: float = 0.0
    """How far the shell's axis lies from the jacket's."""
    narrow_angle: float = np.pi
    """Towards where, from the top in the shell's sense of rotation."""

    @property
    def gaps(self) -> Array:
        return (np.array(self.diameters) - self.shell_diameter) / 2

    @property
    def flow_areas(self) -> Array:
        return flow_area(self.shell_diameter, np.array(self.diameters))

    @property
    def hood_index(self) -> int:
        """The first segment past the hood."""
        return self.edges.index(self.hood)

    @property
    def slot_width(self) -> float:
        """The hood's opening is as wide as the two gaps that feed it, so the air keeps its speed."""
        return float(self.gaps[self.hood_index - 1 : self.hood_index + 1].sum())

    @property
    def slot(self) -> tuple[float, float]:
        return self.hood - self.slot_width / 2, self.hood + self.slot_width / 2

    @property
    def shell_origin(self) -> list[float]:
        """A point on the shell's axis, where the jacket's is x and y is up."""
        return [0.0, self.eccentricity * math.cos(self.narrow_angle), self.eccentricity * math.sin(self.narrow_angle)]

    def shell_rise(self, angle: Array) -> Array:
        """By how much the off-centre shell narrows the gap at this angle."""
        turn, radius = angle - self.narrow_angle, self.shell_diameter / 2
        return self.eccentricity * np.cos(turn) + np.sqrt(radius**2 - (self.eccentricity * np.sin(turn)) ** 2) - radius

    def segment_at(self, x: Array) -> NDArray[np.intp]:
        return np.clip(np.searchsorted(self.edges, x) - 1, 0, len(self.diameters) - 1)

    def side_of(self, segment: int) -> Side:
        return Side.START if segment < self.hood_index else Side.END

    def along(self, side: Side) -> range:
        """A side's segments, from its inlet to the hood."""
        if side is Side.START:
            return range(self.hood_index)
        return range(len(self.diameters) - 1, self.hood_index - 1, -1)


def flow_area(shell_diameter: float, diameter: Array) -> Array:
    return np.pi / 4 * (diameter**2 - shell_diameter**2)
