"""Cell sizes along a line that is fine at its ends."""

import math
from dataclasses import dataclass
from itertools import pairwise


@dataclass(frozen=True)
class Stretch:
    """Cells from `start` to `end`, each `ratio` times as long as the one before."""

    start: float
    end: float
    cells: int
    ratio: float


@dataclass(frozen=True)
class Spacing:
    """The cell size at one end of a line, and the ratio by which cells grow away from it."""

    size: float
    growth: float

    def refined(self, factor: float) -> "Spacing":
        return Spacing(self.size / factor, self.growth ** (1 / factor))


def grade(start: float, end: float, first: Spacing, last: Spacing, largest: float) -> list[Stretch]:
    """Up to three stretches: growing from `start`, even at `largest`, and shrinking to `end`."""
    rise, fall = math.log(first.growth), math.log(last.growth)

    def size(at: float) -> float:
        return min(first.size + rise * (at - start), last.size + fall * (end - at), largest)

    peak = start + (last.size - first.size + fall * (end - start)) / (rise + fall)
    grown, shrinking = start + (largest - first.size) / rise, end - (largest - last.size) / fall
    breaks = [start]
    for at in (grown, shrinking) if grown < shrinking else (peak,):
        if at - breaks[-1] > size(at) and end - at > size(at):
            breaks.append(at)

    stretches = []
    for low, high in pairwise([*breaks, end]):
        expansion = size(high) / size(low)
        mean = size(low) * (expansion - 1) / math.log(expansion) if abs(expansion - 1) > 1e-9 else size(low)
        cells = max(round((high - low) / mean), 1)
        stretches.append(Stretch(low, high, cells, expansion ** (1 / cells)))
    return stretches
