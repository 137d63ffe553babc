"""From solved fields to the engineering quantities that the cell model also gives."""

from dataclasses import dataclass

import numpy as np

from cellmodel.jacket.design import Design
from cellmodel.jacket.geometry import Side
from cellmodel.jacket.insulation import loss_per_metre
from cellmodel.jacket.problem import Wool
from cellmodel.physics import Array, air
from cellmodel.physics.friction import INLET_LOSS
from cfd.fields import Fields, Region
from cfd.walls import Irradiated, irradiated, share_under_slot
from meshes import patches


@dataclass(frozen=True, eq=False)
class Balance:
    """The heats in W and the pressures in Pa of one state."""

    segment_heat: Array
    loss: float
    air_gain: float
    outlet_temperature: float
    ambient_pressure: Array
    """By side: the pressure of still air that would feed that inlet, through its damper if it has one."""
    outlet_pressure: float

    @property
    def imbalance(self) -> float:
        """As a fraction of the shell heat."""
        return float(abs(self.segment_heat.sum() - self.loss - self.air_gain) / np.abs(self.segment_heat).sum())

    @property
    def pressure_drop(self) -> float:
        return float(self.ambient_pressure.max() - self.outlet_pressure)


def balance(design: Design, fields: Fields) -> Balance:
    walls = irradiated(design, fields)
    shells = [fields.patches[patches.shell(segment)] for segment in range(len(design.geometry.diameters))]
    heat = np.array([shell.total(shell["wallHeatFlux"]) for shell in shells])
    for wall in walls:
        radiation = wall.faces.total(wall.radiation())
        if wall.segment is None:
            heat += radiation * share_under_slot(design)
        else:
            heat[wall.segment] += radiation

    inlets, outlet = [fields.patches[patches.inlet(side)] for side in Side], fields.patches[patches.OUTLET]
    entering = [inlet["rho"] * np.abs(inlet["U"][:, 0]) for inlet in inlets]
    leaving = outlet["rho"] * np.sum(outlet["U"][:, 1:] * outlet.centres[:, 1:], axis=1) / outlet.radius
    flow = sum(inlet.total(flux) for inlet, flux in zip(inlets, entering, strict=True))
    brought = sum(inlet.total(flux * _energy(inlet)) for inlet, flux in zip(inlets, entering, strict=True))
    mixed = leaving / outlet.total(leaving)
    return Balance(
        segment_heat=heat,
        loss=_loss(design, walls, heat),
        air_gain=flow * outlet.total(mixed * _energy(outlet)) - brought,
        outlet_temperature=air.temperature_at(outlet.total(mixed * air.enthalpy(outlet["T"]))),
        ambient_pressure=np.array([_ambient_pressure(design, side, inlets[side]) for side in Side]),
        outlet_pressure=outlet.mean(outlet["p"]),
    )


def _energy(faces: Region) -> Array:
    return air.enthalpy(faces["T"]) + np.sum(faces["U"] ** 2, axis=1) / 2


def _ambient_pressure(design: Design, side: Side, inlet: Region) -> float:
    """The mesh starts inside the opening, so the entry's loss comes from the handbook, as in the cell model."""
    dynamic = inlet.mean(inlet["rho"] * inlet["U"][:, 0] ** 2 / 2)
    return inlet.mean(inlet["p"]) + (1 + INLET_LOSS) * dynamic + design.damper_drop(side)


def _loss(design: Design, walls: list[Irradiated], heat: Array) -> float:
    problem = design.problem
    if not isinstance(problem.insulation, Wool):
        return problem.loss_fraction * float(np.maximum(heat, 0).sum())
    jackets = [wall.faces for wall in walls if wall.segment is not None]
    return sum(
        faces.total(loss_per_metre(problem, 2 * faces.radius, faces["T"]) / (2 * np.pi * faces.radius))
        for faces in jackets
    )
