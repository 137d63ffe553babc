"""The equations of a cell, which sizing and rating share.

A cell is a ring of shell, a ring of jacket and the air between them:

    air:     m (h_out - h_in) = shell convection + jacket convection
    jacket:  radiation from the shell = jacket convection + loss through the insulation

A sweep freezes the coefficients, linearises the radiation and marches the air through all cells.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from cellmodel.errors import NotConverged
from cellmodel.jacket import insulation
from cellmodel.jacket.cells import Cells
from cellmodel.jacket.geometry import flow_area
from cellmodel.jacket.problem import Problem
from cellmodel.physics import Array, air
from cellmodel.physics.annulus import GapFlow
from cellmodel.physics.radiation import concentric_exchange

TOLERANCE = 1e-8
"""On the change of any temperature in a sweep, in K."""
MAX_SWEEPS = 400


@dataclass(frozen=True, eq=False)
class Temperatures:
    air_in: Array
    air_out: Array
    air_mean: Array
    jacket: Array
    cladding: Array


@dataclass(frozen=True, eq=False)
class State:
    """All cells after a sweep. Heats are in W."""

    temperatures: Temperatures
    change: float
    flow: GapFlow
    mass_flux: Array
    transfer_units: Array
    shell_coefficient: Array
    shell_convection: Array
    radiation: Array
    jacket_convection: Array
    loss: Array

    @property
    def shell_heat(self) -> Array:
        return self.shell_convection + self.radiation

    @property
    def speed(self) -> Array:
        return self.mass_flux / self.flow.air.density


def first_guess(problem: Problem, cells: Cells) -> Temperatures:
    cold = np.full_like(cells.length, problem.ambient.temperature)
    warm = (cold + cells.shell_temperature) / 2
    return Temperatures(cold, cold, cold, warm, (cold + warm) / 2)


def solve(problem: Problem, cells: Cells, diameters: Array, flows: Array, guess: Temperatures) -> State:
    """Sweep until the temperatures stand still. `diameters` are by segment and `flows` by side."""
    for _ in range(MAX_SWEEPS):
        state = sweep(problem, cells, diameters, flows, guess)
        if state.change < TOLERANCE:
            return state
        guess = state.temperatures
    raise NotConverged(f"the cell temperatures did not settle in {MAX_SWEEPS} sweeps")


def sweep(problem: Problem, cells: Cells, diameters: Array, flows: Array, old: Temperatures) -> State:
    kiln, ambient, shell = problem.kiln, problem.ambient.temperature, cells.shell_temperature
    diameter, mass_flow = diameters[cells.segment], flows[cells.side]
    mass_flux = mass_flow / flow_area(kiln.diameter, diameter)
    flow = _gap_flow(problem, cells, diameter, mass_flux, old)
    film = problem.preset.convection(flow)
    skew = film.influence

    # Conductances in W/K, and the radiation's tangent: radiation = intercept - slope * jacket.
    shell_area = np.pi * kiln.diameter * cells.length
    inner = cells.convection_factor * film.inner * shell_area / (1 + skew)
    outer = cells.convection_factor * film.outer * shell_area / (flow.diameter_ratio * (1 + skew))
    exchange = concentric_exchange(kiln.emissivity, problem.jacket_emissivity, flow.diameter_ratio) * shell_area
    slope = 4 * exchange * old.jacket**3
    intercept = exchange * shell**4 + 0.75 * slope * old.jacket
    leak, cladding = insulation.conductance(problem, diameter, old.jacket, old.cladding)
    leak = leak * cells.length
    # Where the air heats the shell there is no shell heat to lose a fraction of.
    fraction = problem.loss_fraction * (shell > old.air_mean)

    # The jacket's balance makes it linear in the air, jacket = base + follow * air, and so is the air's gain.
    stiffness = (1 - fraction) * slope + fraction * inner * skew + outer + leak
    base = ((1 - fraction) * intercept - (fraction * inner + skew * outer) * shell + leak * ambient) / stiffness
    follow = (fraction * inner + outer) * (1 + skew) / stiffness
    source = (inner + skew * outer) * shell + (skew * inner + outer) * base
    sink = (1 + skew) * (inner + outer) - (skew * inner + outer) * follow

    capacity = mass_flow * flow.air.heat_capacity
    # What the constant heat capacity misses, so that the settled balance is one of enthalpy.
    source -= mass_flow * (air.enthalpy(old.air_out) - air.enthalpy(old.air_in)) - capacity * (old.air_out - old.air_in)
    units = sink / capacity
    weight = _exponential_weight(units) if problem.preset.marching else 0.5
    inertia = capacity + weight * sink
    air_in, air_out = _march(1 - sink / inertia, source / inertia, cells.split, ambient)
    mean = air_in + weight * (air_out - air_in)
    jacket = base + follow * mean

    shell_convection = inner * (shell - mean + skew * (jacket - mean))
    radiation = intercept - slope * jacket
    return State(
        temperatures=Temperatures(air_in, air_out, mean, jacket, cladding),
        change=float(np.abs([air_out - old.air_out, jacket - old.jacket, cladding - old.cladding]).max()),
        flow=flow,
        mass_flux=mass_flux,
        transfer_units=units,
        shell_coefficient=cells.convection_factor * film.inner,
        shell_convection=shell_convection,
        radiation=radiation,
        jacket_convection=outer * (jacket - mean + skew * (shell - mean)),
        loss=fraction * (shell_convection + radiation) + leak * (jacket - ambient),
    )


def _gap_flow(problem: Problem, cells: Cells, diameter: Array, mass_flux: Array, old: Temperatures) -> GapFlow:
    properties = air.at(old.air_mean, problem.ambient.pressure)
    hydraulic_diameter = diameter - problem.kiln.diameter
    return GapFlow(
        air=properties,
        reynolds=mass_flux * hydraulic_diameter / properties.viscosity,
        hydraulic_diameter=hydraulic_diameter,
        diameter_ratio=problem.kiln.diameter / diameter,
        entered=cells.entered,
        length=cells.length,
        inner_temperature=cells.shell_temperature,
        outer_temperature=old.jacket,
    )


def _exponential_weight(units: Array) -> Array:
    """Where the mean lies between inlet (0) and outlet (1). With it no flow is so small that the air overshoots."""
    units = np.maximum(units, 1e-4)
    return -1 / np.expm1(-units) - 1 / units


def _march(kept: Array, gained: Array, split: int, inlet: float) -> tuple[Array, Array]:
    """Each cell's inlet and outlet, where outlet = kept * inlet + gained and both sides start at `inlet`."""
    outlets, temperature = [], inlet
    for cell, (factor, gain) in enumerate(zip(kept.tolist(), gained.tolist(), strict=True)):
        temperature = factor * (inlet if cell == split else temperature) + gain
        outlets.append(temperature)
    air_out = np.array(outlets)
    air_in = np.concatenate([[inlet], air_out[:-1]])
    air_in[split] = inlet
    return air_in, air_out


def overshoots(problem: Problem, state: State) -> NDArray[np.bool_]:
    """The cells in which the arithmetic mean temperature carries the air past what its walls allow."""
    return (state.transfer_units > 2) & (not problem.preset.marching)


def outlet_temperature(cells: Cells, state: State, flows: Array) -> float:
    """Of the two sides mixed."""
    enthalpies = air.enthalpy(state.temperatures.air_out[[cells.split - 1, -1]])
    return air.temperature_at(float(enthalpies @ flows / flows.sum()))
