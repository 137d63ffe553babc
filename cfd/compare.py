"""The solved fields reduced to the cell model's terms: curves along the kiln, and values by segment."""

from dataclasses import dataclass

import numpy as np

from cellmodel.jacket.design import Design
from cellmodel.jacket.geometry import Side
from cellmodel.physics import Array, air
from cfd.fields import Fields, Region
from cfd.measure import Balance, balance
from cfd.walls import irradiated
from meshes import patches


@dataclass(frozen=True, eq=False)
class Curve:
    x: Array
    value: Array


@dataclass(frozen=True, eq=False)
class Curves:
    """Along the kiln, leaving out the hood's slot."""

    air: Curve
    jacket: Curve
    shell_flux: Curve
    suction: Curve


@dataclass(frozen=True, eq=False)
class Solution:
    """What CFD says of a design. The arrays are by segment."""

    balance: Balance
    curves: Curves
    air_out: Array
    jacket_temperature: Array
    suction: Array
    cells: int
    y_plus: float
    """The largest on shell and jacket."""


def model_curves(design: Design) -> Curves:
    cells, state = design.cells, design.state
    order = np.argsort(cells.centre)
    outlets = cells.centre + np.where(cells.side == Side.START, 0.5, -0.5) * cells.length
    flux = state.shell_heat / (np.pi * design.geometry.shell_diameter * cells.length)
    x = np.concatenate([design.geometry.edges[:1], outlets[order], design.geometry.edges[-1:]])
    ambient = [design.problem.ambient.temperature]
    inlets = [[design.pressures[side].inlet + design.damper_drop(side)] for side in Side]
    return Curves(
        air=Curve(x, np.concatenate([ambient, state.temperatures.air_out[order], ambient])),
        jacket=Curve(cells.centre[order], state.temperatures.jacket[order]),
        shell_flux=Curve(cells.centre[order], flux[order]),
        suction=Curve(x, np.concatenate([inlets[Side.START], design.suction[order], inlets[Side.END]])),
    )


def reduce(design: Design, fields: Fields) -> Solution:
    geometry, totals = design.geometry, balance(design, fields)
    x, enthalpy, pressure = _cross_sections(design, fields.air)
    sides = (x > geometry.hood).astype(int)
    suction = totals.ambient_pressure[sides] - pressure
    jacket, flux = _wall_curves(design, fields)
    along = Curve(x, np.array([air.temperature_at(value) for value in enthalpy]))

    air_out, suction_out, jackets = [], [], []
    for segment in range(len(geometry.diameters)):
        side = geometry.side_of(segment)
        exit_, sign = (geometry.edges[segment + 1], 1) if side is Side.START else (geometry.edges[segment], -1)
        last = np.argmin(np.where(sign * (exit_ - x) > 0, np.abs(exit_ - x), np.inf))
        # The streams mix under the slot, so the heat after the last clean cross-section is added by balance.
        rest = _heat_between(design, totals, *sorted((x[last], exit_))) * totals.air_gain / totals.segment_heat.sum()
        air_out.append(air.temperature_at(enthalpy[last] + rest / design.flows[side]))
        suction_out.append(suction[last])
        wall = fields.patches.get(patches.jacket(segment), fields.patches[patches.SLOT])
        jackets.append(wall.mean(wall["T"]))

    walls = [faces for name, faces in fields.patches.items() if patches.along_gap(name)]
    return Solution(
        balance=totals,
        curves=Curves(along, jacket, flux, Curve(x, suction)),
        air_out=np.array(air_out),
        jacket_temperature=np.array(jackets),
        suction=np.array(suction_out),
        cells=len(fields.air.x),
        y_plus=max(float(faces["yPlus"].max()) for faces in walls),
    )


def _heat_between(design: Design, totals: Balance, start: float, end: float) -> float:
    collected = np.concatenate([[0.0], np.cumsum(totals.segment_heat)])
    return float(np.ptp(np.interp([start, end], design.geometry.edges, collected)))


def _cross_sections(design: Design, cells: Region) -> tuple[Array, Array, Array]:
    """Position, mass-weighted enthalpy and mean pressure of each column of cells outside the slot."""
    column = cells.columns
    area = cells.size / np.bincount(column, cells.size)[column]
    mass = area * cells["rho"] * cells["U"][:, 0]
    x = np.bincount(column, area * cells.x)
    clear = np.abs(x - design.geometry.hood) > 0.6 * design.geometry.slot_width
    enthalpy = np.bincount(column, mass * air.enthalpy(cells["T"]))[clear] / np.bincount(column, mass)[clear]
    return x[clear], enthalpy, np.bincount(column, area * cells["p"])[clear].astype(float)


def _wall_curves(design: Design, fields: Fields) -> tuple[Curve, Curve]:
    """The jacket's temperature, and the shell's heat flux by convection and radiation."""
    jacket, flux = [], []
    for wall in irradiated(design, fields):
        if wall.segment is None:
            continue
        shell, faces = fields.patches[patches.shell(wall.segment)], wall.faces
        x = faces.column_means(faces.x)
        convection = np.interp(x, shell.column_means(shell.x), shell.column_means(shell["wallHeatFlux"]))
        radiation = faces.column_means(wall.radiation() * faces.radius) / (design.geometry.shell_diameter / 2)
        jacket.append([x, faces.column_means(faces["T"])])
        flux.append([x, convection + radiation])
    return Curve(*np.concatenate(jacket, axis=1)), Curve(*np.concatenate(flux, axis=1))
