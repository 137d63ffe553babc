"""A jacket and what it does: the result of sizing and of rating."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from cellmodel.jacket import network
from cellmodel.jacket.bare import BareShell
from cellmodel.jacket.cells import Cells
from cellmodel.jacket.geometry import Geometry, Side
from cellmodel.jacket.pressure import Damper, SidePressure, damper_drop, mean_pressure, side_pressure
from cellmodel.jacket.problem import Problem
from cellmodel.physics import Array, air


@dataclass(frozen=True, eq=False)
class Design:
    problem: Problem
    bare: BareShell
    geometry: Geometry
    flows: Array
    """In kg/s, by side."""
    damper: Damper | None
    cells: Cells
    state: network.State
    sectors: tuple["Design", ...] = ()
    """Where the shell is off centre: from the narrow side to the wide, each as a whole centred jacket."""

    @cached_property
    def outlet_temperature(self) -> float:
        return network.outlet_temperature(self.cells, self.state, self.flows)

    @property
    def recovered_heat(self) -> float:
        rise = air.enthalpy(self.outlet_temperature) - air.enthalpy(self.problem.ambient.temperature)
        return float(self.flows.sum() * rise)

    @cached_property
    def segment_heat(self) -> Array:
        return self.cells.sum_by_segment(self.state.shell_heat)

    @cached_property
    def bare_loss(self) -> Array:
        """By segment."""
        return self.cells.sum_by_segment(self.bare.per_metre(self.cells.shell_temperature) * self.cells.length)

    @cached_property
    def pressures(self) -> list[SidePressure]:
        if self.sectors:
            return [mean_pressure([(each.pressures[side], each.flows[side]) for each in self.sectors]) for side in Side]
        return [side_pressure(self.problem, self.cells, self.state, side) for side in Side]

    def damper_drop(self, side: Side) -> float:
        return damper_drop(self.damper, side, self.pressures[side])

    @property
    def pressure_drop(self) -> float:
        return max(self.pressures[side].total + self.damper_drop(side) for side in Side)

    @property
    def suction(self) -> Array:
        """Ambient less static pressure in each cell."""
        return np.concatenate([self.pressures[side].fall + self.damper_drop(side) for side in Side])

    @property
    def volume_flow(self) -> float:
        """In the hood."""
        return float(self.flows.sum() / air.density(self.outlet_temperature, self.problem.ambient.pressure))

    @property
    def spread(self) -> tuple[Array, Array]:
        """By segment, the least and the greatest heat flux round the shell, over the mean."""
        heats = np.array([sector.segment_heat for sector in self.sectors or [self]])
        relative = np.divide(heats, self.segment_heat, out=np.ones_like(heats), where=self.segment_heat != 0)
        return relative.min(axis=0), relative.max(axis=0)

    @property
    def fan_power(self) -> float:
        """For the jacket alone, with the fan in the hot air after the hood."""
        return self.volume_flow * self.pressure_drop / self.problem.fan_efficiency

    @property
    def least_clearance(self) -> float:
        return float(self.geometry.gaps.min() - self.problem.reach)
