"""The one description of a jacket's shape, which the model, the mesher and the report all read."""

from dataclasses import dataclass
from enum import IntEnum
from typing import Literal

import numpy as np

from cellmodel.physics import Array


class Side(IntEnum):
    """The stream from one end of the jacket."""

    START = 0
    END = 1

    @property
    def label(self) -> Literal["start", "end"]:
        return "start" if self is Side.START else "end"


@dataclass(frozen=True)
class Geometry:
    """Segment i runs from `edges[i]` to `edges[i + 1]`. The hood is at one of the inner edges."""

    shell_diameter: float
    edges: tuple[float, ...]
    diameters: tuple[float, ...]
    hood: float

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

    def side_of(self, segment: int) -> Side:
        return Side.START if segment < self.hood_index else Side.END

    def along(self, side: Side) -> range:
        """A side's segments, from its inlet to the hood."""
        if side is Side.START:
            return range(self.hood_index)
        return range(len(self.diameters) - 1, self.hood_index - 1, -1)


def flow_area(shell_diameter: float, diameter: Array) -> Array:
    return np.pi / 4 * (diameter**2 - shell_diameter**2)
