"""How fine a mesh the flow needs."""

import numpy as np

from cellmodel.jacket.design import Design
from cellmodel.physics import air
from cellmodel.physics.friction import friction_factor
from meshes.section import Resolution

Y_PLUS = 0.1
"""Aimed at for the wall cells' centres. It leaves room for the peaks at inlets and steps."""


def resolution_for(design: Design, refinement: float) -> Resolution:
    flow = design.state.flow
    stress = friction_factor(flow.reynolds, flow.diameter_ratio) / 8 * design.state.mass_flux * design.state.speed
    wall = air.at(np.minimum(flow.inner_temperature, flow.outer_temperature), design.problem.ambient.pressure)
    viscous_length = wall.kinematic_viscosity / np.sqrt(stress / wall.density)
    return Resolution(float(min(2 * Y_PLUS * viscous_length.min(), design.geometry.gaps.min() / 100)), refinement)
