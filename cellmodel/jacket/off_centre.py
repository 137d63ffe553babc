"""A shell off the jacket's axis, as sectors in parallel at one pressure drop.

Each sector is solved as a centred jacket with its own gap, and keeps its air from inlet to hood. Real air slips round
the shell, so this overstates the differences between sectors.
"""

from dataclasses import replace

import numpy as np

from cellmodel.errors import NotConverged
from cellmodel.jacket import network
from cellmodel.jacket.design import Design
from cellmodel.jacket.geometry import Side
from cellmodel.physics import Array, air

SECTORS = 12
"""In half of the circumference, from the narrow side to the wide one. The other half mirrors it."""


def off_centre(centred: Design) -> Design:
    """The same jacket and total flow, with the problem's eccentricity."""
    problem, cells = centred.problem, centred.cells
    geometry = replace(centred.geometry, eccentricity=problem.eccentricity, narrow_angle=problem.narrow_angle)
    rises = geometry.shell_rise(geometry.narrow_angle + (np.arange(SECTORS) + 0.5) * np.pi / SECTORS)
    shapes = [np.array(geometry.diameters) - 2 * rise for rise in rises]
    sectors = [replace(centred, geometry=replace(centred.geometry, diameters=tuple(shape))) for shape in shapes]
    flows = np.tile(centred.flows, (SECTORS, 1))
    for _ in range(network.MAX_SWEEPS):
        sectors = [
            replace(sector, flows=own, state=network.sweep(problem, cells, shape, own, sector.state.temperatures))
            for sector, shape, own in zip(sectors, shapes, flows, strict=True)
        ]
        drops = np.array([[each.pressures[side].total + each.damper_drop(side) for side in Side] for each in sectors])
        better = flows / np.sqrt(drops)
        if problem.preset.shared_suction:
            better *= centred.flows.mean() / better.mean()
        else:
            better *= centred.flows / better.mean(axis=0)
        if max(each.state.change for each in sectors) < network.TOLERANCE and np.abs(better / flows - 1).max() < 1e-9:
            state = _mixed(centred, sectors)
            return replace(centred, geometry=geometry, flows=flows.mean(axis=0), state=state, sectors=tuple(sectors))
        flows = better
    raise NotConverged("the flows round the off-centre shell did not settle")


def _mixed(centred: Design, sectors: list[Design]) -> network.State:
    """Means round the circumference, with the air mixed by enthalpy."""
    states = [sector.state for sector in sectors]
    flows = np.array([sector.flows[centred.cells.side] for sector in sectors])

    def mean(name: str, of: list[object]) -> Array:
        return np.mean([getattr(each, name) for each in of], axis=0)

    def mixed(name: str) -> Array:
        enthalpies = [air.enthalpy(getattr(state.temperatures, name)) for state in states]
        return air.temperatures_at(np.average(enthalpies, axis=0, weights=flows))

    walls = (mean(name, [state.temperatures for state in states]) for name in ("jacket", "cladding"))
    temperatures = network.Temperatures(mixed("air_in"), mixed("air_out"), mixed("air_mean"), *walls)
    heats = ("shell_coefficient", "shell_convection", "radiation", "jacket_convection", "loss")
    return replace(
        centred.state,
        temperatures=temperatures,
        mass_flux=centred.state.mass_flux * flows.mean(axis=0) / centred.flows[centred.cells.side],
        **{name: mean(name, [*states]) for name in heats},  # type: ignore[arg-type]
    )
