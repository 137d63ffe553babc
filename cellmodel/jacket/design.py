"""A jacket and what it does: the result of sizing and of rating."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from cellmodel.jacket import network
from cellmodel.jacket.bare import BareShell
from cellmodel.jacket.cells import Cells
from cellmodel.jacket.geometry import Geometry, Side
from cellmodel.jacket.pressure import Damper, SidePressure, damper_drop, side_pressure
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
    def fan_power(self) -> float:
        """For the jacket alone, with the fan in the hot air after the hood."""
        volume = self.flows.sum() / air.density(self.outlet_temperature, self.problem.ambient.pressure)
        return float(volume * self.pressure_drop / self.problem.fan_efficiency)

    @property
    def least_clearance(self) -> float:
        return float(self.geometry.gaps.min() - self.problem.kiln.runout)
