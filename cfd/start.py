"""Fields to start the solver from: the cell model's, given a turbulent profile across the gap."""

import numpy as np

from cellmodel.jacket.design import Design
from cellmodel.physics import Array
from cfd.fields import Region


def along(design: Design, by_cell: Array, x: Array) -> Array:
    order = np.argsort(design.cells.centre)
    return np.interp(x, design.cells.centre[order], by_cell[order])


def starting_fields(design: Design, cells: Region) -> dict[str, Array]:
    geometry, state, x = design.geometry, design.state, cells.x
    height = cells.radius - geometry.shell_diameter / 2
    segment = np.searchsorted(geometry.edges, x) - 1
    gap = geometry.gaps[segment]
    under_slot = np.abs(x - geometry.hood) < geometry.slot_width / 2
    across_slot = (x - geometry.hood) / (geometry.slot_width / 2)
    in_slot = under_slot & (height > gap)

    to_wall = np.minimum(height, np.abs(gap - height))
    to_wall = np.where(
        under_slot, np.minimum(height, np.hypot((1 - np.abs(across_slot)) * gap, np.maximum(gap - height, 0))), to_wall
    )
    to_wall = np.maximum(to_wall, 1e-7)
    speed = state.mass_flux[design.cells.entry][segment] / along(design, state.flow.air.density, x)
    friction_speed = 0.06 * speed
    viscosity = along(design, state.flow.air.kinematic_viscosity, x)
    y_plus = to_wall * friction_speed / viscosity
    profile = np.minimum(np.minimum(y_plus, 8.7 * y_plus ** (1 / 7)) * 0.06, 1.2)

    axial = np.where(in_slot, 0.0, -np.clip(across_slot, -1, 1)) * speed * profile
    radial = np.where(under_slot, np.minimum(height / gap, 1), 0.0) * speed * profile / cells.radius
    bulk = along(design, state.temperatures.air_mean, x)
    jacket = along(design, state.temperatures.jacket, x)
    wall = np.where(height < gap / 2, design.problem.kiln.shell.at(x), np.where(under_slot, bulk, jacket))
    return {
        "U": np.column_stack([axial, radial * cells.centres[:, 1], radial * cells.centres[:, 2]]),
        "T": bulk + (wall - bulk) * np.maximum(1 - profile, 0),
        "k": 2 * friction_speed**2 * np.minimum(y_plus / 20, 1) ** 2,
        "omega": np.hypot(80 * viscosity / to_wall**2, friction_speed / (0.123 * np.minimum(to_wall, gap / 4))),
    }
