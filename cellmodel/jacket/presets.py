"""The two bundles of modelling choices."""

from collections.abc import Callable
from dataclasses import dataclass

from cellmodel.physics import ATMOSPHERE, annulus


@dataclass(frozen=True)
class Preset:
    convection: Callable[[annulus.GapFlow], annulus.GapConvection]
    validity: annulus.Validity
    film_properties: bool
    """Outside the shell; otherwise properties are at ambient temperature."""
    wind: bool
    marching: bool
    """Fine cells, and the entrance counted from the inlet; otherwise each segment is a duct of its own."""
    shared_suction: bool
    """Rating splits the flow so that both sides lose the same pressure; otherwise it halves it."""
    pressure: float
    """Of the ambient air, where the user gives none."""


DEFAULT = Preset(
    annulus.plane_gap,
    annulus.PLANE_GAP,
    film_properties=True,
    wind=True,
    marching=True,
    shared_suction=True,
    pressure=ATMOSPHERE,
)
PUBLISHED = Preset(
    annulus.one_heated_wall,
    annulus.ONE_HEATED_WALL,
    film_properties=False,
    wind=False,
    marching=False,
    shared_suction=False,
    pressure=1e5,  # Inferred: the source's coefficients are those of air at 1 bar, the basis of the usual tables.
)
