"""The suction that draws a side's air from the still surroundings into the hood."""

from dataclasses import dataclass, fields

import numpy as np

from cellmodel.jacket.cells import Cells
from cellmodel.jacket.geometry import Side
from cellmodel.jacket.network import State
from cellmodel.jacket.problem import Problem
from cellmodel.physics import Array, air
from cellmodel.physics.friction import INLET_LOSS, SHARP_TURN_LOSS, friction_factor, step_loss


@dataclass(frozen=True)
class Damper:
    """A throttle at one side's inlet. Its coefficient is on the dynamic pressure in that inlet."""

    side: Side
    loss_coefficient: float


@dataclass(frozen=True, eq=False)
class SidePressure:
    """Falls of static pressure, in Pa. The hood recovers none of the air's speed."""

    inlet_dynamic: float
    friction: float
    steps: float
    acceleration: float
    hood: float
    fall: Array
    """From the surroundings to the middle of each cell, with no damper."""

    @property
    def inlet(self) -> float:
        return (1 + INLET_LOSS) * self.inlet_dynamic

    @property
    def total(self) -> float:
        return self.inlet + self.friction + self.steps + self.acceleration + self.hood


def side_pressure(problem: Problem, cells: Cells, state: State, side: Side) -> SidePressure:
    own, flow, pressure = cells.of(side), state.flow, problem.ambient.pressure
    flux = state.mass_flux[own]
    entering = flux**2 / (2 * air.density(state.temperatures.air_in[own], pressure))
    leaving = flux**2 / (2 * air.density(state.temperatures.air_out[own], pressure))
    factor = friction_factor(flow.reynolds[own], flow.diameter_ratio[own])
    friction = factor * flow.length[own] / flow.hydraulic_diameter[own] * flux**2 / (2 * flow.air.density[own])
    acceleration = 2 * (leaving - entering)
    steps = np.zeros_like(flux)
    for cell in np.flatnonzero(np.diff(flux)) + 1:
        before, after = leaving[cell - 1], entering[cell]
        steps[cell] = after - before + step_loss(1 / flux[cell - 1], 1 / flux[cell]) * max(before, after)
    return SidePressure(
        inlet_dynamic=float(entering[0]),
        friction=float(friction.sum()),
        steps=float(steps.sum()),
        acceleration=float(acceleration.sum()),
        hood=SHARP_TURN_LOSS * float(leaving[-1]),
        fall=(1 + INLET_LOSS) * entering[0]
        + np.cumsum(friction + acceleration + steps)
        - (friction + acceleration) / 2,
    )


def mean_pressure(streams: list[tuple[SidePressure, float]]) -> SidePressure:
    """Of parallel streams, each given with its flow."""
    pressures, flows = zip(*streams, strict=True)
    parts = (np.average([getattr(each, part.name) for each in pressures], 0, flows) for part in fields(SidePressure))
    return SidePressure(*(part if part.ndim else float(part) for part in parts))  # type: ignore[arg-type]


def damper_drop(damper: Damper | None, side: Side, pressure: SidePressure) -> float:
    return damper.loss_coefficient * pressure.inlet_dynamic if damper and damper.side is side else 0.0


def balancing_damper(problem: Problem, cells: Cells, state: State) -> Damper:
    """The damper with which both sides lose the same pressure at their present flows."""
    sides = [side_pressure(problem, cells, state, side) for side in Side]
    easier = min(Side, key=lambda side: sides[side].total)
    return Damper(easier, abs(sides[0].total - sides[1].total) / sides[easier].inlet_dynamic)
