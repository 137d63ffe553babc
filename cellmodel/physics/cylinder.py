"""Convection from the outside of a horizontal cylinder."""

from dataclasses import dataclass

import numpy as np
from ht import Nu_cylinder_Churchill_Bernstein, Nu_horizontal_cylinder_Churchill_Chu

from cellmodel.physics import GRAVITY, Array
from cellmodel.physics.air import Air

RAYLEIGH_LIMIT = 1e12
WIND_REYNOLDS_LIMIT = 1e7


@dataclass(frozen=True)
class OuterConvection:
    coefficient: Array
    rayleigh: Array
    reynolds: Array


def outer_convection(air: Air, diameter: Array | float, excess: Array, wind: float) -> OuterConvection:
    """Mixed convection, in W/m²K, from a cylinder `excess` kelvin warmer than a wind across it.

    Free: Churchill and Chu (1975), Ra up to 1e12. Forced: Churchill and Bernstein (1977), Re Pr over 0.2 and
    Re up to 1e7. They add as Nu⁴, the usual rule for a cross flow at right angles to buoyancy.
    The expansion coefficient is 1/T at the temperature of `air`.
    """
    grashof = GRAVITY * np.abs(excess) / air.temperature * diameter**3 / air.kinematic_viscosity**2
    reynolds = wind * diameter / air.kinematic_viscosity
    prandtl = air.prandtl
    nusselt = Nu_horizontal_cylinder_Churchill_Chu(prandtl, grashof)
    if wind > 0:
        nusselt = (nusselt**4 + Nu_cylinder_Churchill_Bernstein(reynolds, prandtl) ** 4) ** 0.25
    return OuterConvection(nusselt * air.conductivity / diameter, grashof * prandtl, reynolds)
