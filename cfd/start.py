"""Fields to start the solver from: the cell model's, given a turbulent profile across the gap."""

import numpy as np

from cellmodel.jacket.design import Design
from cellmodel.physics import ATMOSPHERE, Array, air
from cfd.fields import Region
from meshes.section import SLOT_LENGTH

_FRICTION_SPEED = 0.06  # Over the mean speed, at Re near 2e4.


def along(design: Design, by_cell: Array, x: Array) -> Array:
    order = np.argsort(design.cells.centre)
    return np.interp(x, design.cells.centre[order], by_cell[order])


def starting_fields(design: Design, cells: Region, *, full: bool) -> dict[str, Array]:
    geometry, state, x = design.geometry, design.state, cells.x
    height, segment = cells.height(geometry), geometry.segment_at(x)
    gap = geometry.gaps[segment]
    across_slot = (x - geometry.hood) / (geometry.slot_width / 2)
    under_slot = np.abs(across_slot) < 1
    in_ring = (height > gap) & (~under_slot | (height > gap + SLOT_LENGTH * geometry.slot_width))

    to_lip = np.hypot((1 - np.abs(across_slot)) * gap, np.maximum(gap - height, 0))
    to_wall = np.maximum(np.minimum(height, np.where(under_slot, to_lip, np.abs(gap - height))), 1e-7)
    to_wall[in_ring] = gap[in_ring]
    speed = state.mass_flux[design.cells.entry][segment] / along(design, state.flow.air.density, x)
    friction_speed = _FRICTION_SPEED * speed
    viscosity = along(design, state.flow.air.kinematic_viscosity, x)
    y_plus = to_wall * friction_speed / viscosity
    profile = np.minimum(np.minimum(y_plus, 8.7 * y_plus ** (1 / 7)) * _FRICTION_SPEED, 1.2)

    axial = np.where(height > gap, 0.0, -np.clip(across_slot, -1, 1)) * speed * profile
    radial = np.where(under_slot & ~in_ring, np.minimum(height / gap, 1), 0.0) * speed * profile
    bulk = np.where(height > gap, design.outlet_temperature, along(design, state.temperatures.air_mean, x))
    outer = np.where(under_slot | in_ring, bulk, along(design, state.temperatures.jacket, x))
    wall = np.where(height < gap / 2, design.problem.kiln.shell.at(x), outer)
    velocity = np.column_stack([axial, radial * np.cos(cells.angle), radial * np.sin(cells.angle)])
    velocity[in_ring] = _in_hood(design, cells.angle[in_ring], height[in_ring])
    suction = np.where(height > gap, design.pressure_drop, along(design, design.suction, x))
    return {
        "U": velocity,
        "p": ATMOSPHERE - suction + (0.0 if full else design.pressure_drop),
        "T": bulk + (wall - bulk) * np.maximum(1 - profile, 0),
        "k": 2 * friction_speed**2 * np.minimum(y_plus / 20, 1) ** 2,
        "omega": np.hypot(80 * viscosity / to_wall**2, friction_speed / (0.123 * np.minimum(to_wall, gap / 4))),
    }


def _in_hood(design: Design, angle: Array, height: Array) -> Array:
    """Round the ring to the top, gathering air on the way, and up the duct."""
    geometry, collector = design.geometry, design.geometry.collector
    assert collector is not None
    volume = design.flows.sum() / air.density(design.outlet_temperature, design.problem.ambient.pressure)
    rising = volume / 2 / (collector.width * collector.height) * (1 - np.abs(angle) / np.pi) * np.sign(angle)
    velocity = np.column_stack([np.zeros_like(angle), rising * np.sin(angle), -rising * np.cos(angle)])
    ring_top = geometry.gaps.max() + SLOT_LENGTH * geometry.slot_width + collector.height
    velocity[height > ring_top] = [0.0, volume / (collector.width * collector.duct), 0.0]
    return velocity
