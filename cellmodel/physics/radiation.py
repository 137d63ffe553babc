"""Grey, diffuse radiation through transparent air."""

import numpy as np

from cellmodel.physics import STEFAN_BOLTZMANN, Array


def concentric_exchange(inner_emissivity: float, outer_emissivity: float, diameter_ratio: Array | float) -> Array:
    """The C of q = C (T_inner⁴ - T_outer⁴) between long coaxial cylinders, in W/K⁴ per m² of the inner one.

    The ends are ignored: valid where the gap is far below the length over which the temperatures change.
    """
    return STEFAN_BOLTZMANN / (1 / inner_emissivity + np.asarray(diameter_ratio) * (1 / outer_emissivity - 1))


def coefficient_to_surroundings(emissivity: float, surface: Array, surroundings: float) -> Array:
    """The h of q = h (T_surface - T_surroundings) for a convex body in a large enclosure, in W/m²K."""
    return emissivity * STEFAN_BOLTZMANN * (surface**2 + surroundings**2) * (surface + surroundings)


def slot_view_factor(depth: Array, width: float) -> Array:
    """The view factor from a strip on a long slot's wall, `depth` inside it, to the slot's mouth."""
    return 0.5 * (1 - depth / np.hypot(depth, width))
