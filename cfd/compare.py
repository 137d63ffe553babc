"""The solved fields reduced to the cell model's terms: curves along the kiln, and values by segment."""

from dataclasses import dataclass
from itertools import pairwise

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
    flux = state.shell_heat / (np.pi * design.geometry.shell_diameter * cells.length)
    by_cell = state.temperatures.air_mean, state.temperatures.jacket, flux, design.suction
    return Curves(*(Curve(cells.centre[order], values[order]) for values in by_cell))


def reduce(design: Design, fields: Fields) -> Solution:
    geometry, totals = design.geometry, balance(design, fields)
    x, enthalpy, pressure = _cross_sections(design, fields.air)
    sides = (x > geometry.hood).astype(int)
    suction = totals.ambient_pressure[sides] - pressure
    jacket, flux = _wall_curves(design, fields)
    along = Curve(x, np.array([air.temperature_at(value) for value in enthalpy]))

    air_out, suctions, jackets = [], [], []
    for segment, (start, end) in enumerate(pairwise(geometry.edges)):
        side = geometry.side_of(segment)
        exit_, sign = (end, 1) if side is Side.START else (start, -1)
        # Cell values give a poor mean at a step, and the streams mix under the slot. So the air is read four
        # gaps earlier, and the heat of the rest is added by balance.
        upstream = np.where(sides == side, sign * (exit_ - x), np.nan)
        last = np.nanargmin(np.abs(upstream - 4 * geometry.gaps[segment]))
        rest = _heat_between(design, flux, x[last], exit_) * totals.air_gain / totals.segment_heat.sum()
        air_out.append(air.temperature_at(enthalpy[last] + sign * rest / design.flows[side]))
        suctions.append(np.interp(np.linspace(start, end, 200), x[sides == side], suction[sides == side]).mean())
        wall = fields.patches.get(patches.jacket(segment), fields.patches[patches.SLOT])
        jackets.append(wall.mean(wall["T"]))

    walls = [faces for name, faces in fields.patches.items() if patches.along_gap(name)]
    return Solution(
        balance=totals,
        curves=Curves(along, jacket, flux, Curve(x, suction)),
        air_out=np.array(air_out),
        jacket_temperature=np.array(jackets),
        suction=np.array(suctions),
        cells=len(fields.air.x),
        y_plus=max(float(faces["yPlus"].max()) for faces in walls),
    )


def _heat_between(design: Design, flux: Curve, start: float, end: float) -> float:
    x = np.linspace(start, end, 400)
    return float(np.pi * design.geometry.shell_diameter * np.trapezoid(np.interp(x, flux.x, flux.value), x))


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
