"""Where the segments and the hood of a new jacket go."""

import numpy as np

from cellmodel.errors import ImpossibleDesign, Quantity
from cellmodel.jacket.bare import BareShell
from cellmodel.physics import Array

SHORTEST_OFFCUT = 0.05


def lay_out(bare: BareShell, start: float, end: float) -> tuple[Array, float]:
    """The segments' edges, which follow the scan's, and the hood, which has equal heat on both sides."""
    positions, collected = bare.accumulated(start, end)
    cold = np.flatnonzero(np.diff(collected) <= 0)
    if cold.size:
        cause = f"at {positions[cold[0]]:.2f} m the shell is no warmer than the ambient air, so it has no heat to give"
        raise ImpossibleDesign(Quantity.SPAN, cause)
    hood = float(np.interp(collected[-1] / 2, collected, positions))
    fixed = np.array([start, hood, end])
    scan = bare.problem.kiln.shell.edges
    scan = scan[(scan > start) & (scan < end)]
    # A sliver that an end or the hood cuts off a scanned piece is not worth rolling: it joins its neighbour.
    clear = np.abs(scan[:, None] - fixed).min(axis=1, initial=np.inf) >= SHORTEST_OFFCUT
    return np.union1d(fixed, scan[clear]), hood
