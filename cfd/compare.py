"""The solved fields reduced to the cell model's terms: curves along the kiln, and values by segment."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from cellmodel.jacket.design import Design
from cellmodel.jacket.geometry import Side
from cellmodel.physics import Array, air
from cfd.fields import Fields, Region
from cfd.measure import Balance, balance, total_pressure
from cfd.unrolled import Unrolled, unroll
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
    segment_y_plus: float
    """The largest mean of one of their segments."""
    unrolled: list[Unrolled]
    total_pressure_before_hood: float


@dataclass(frozen=True, eq=False)
class _Sections:
    """Across the gap, outside the slot. Enthalpy and total pressure are mass-weighted."""

    x: Array
    enthalpy: Array
    pressure: Array
    total_pressure: Array


def model_curves(design: Design) -> Curves:
    cells, state = design.cells, design.state
    order = np.argsort(cells.centre)
    flux = state.shell_heat / (np.pi * design.geometry.shell_diameter * cells.length)
    by_cell = state.temperatures.air_mean, state.temperatures.jacket, flux, design.suction
    return Curves(*(Curve(cells.centre[order], values[order]) for values in by_cell))


def reduce(design: Design, fields: Fields) -> Solution:
    geometry, totals = design.geometry, balance(design, fields)
    sections, unrolled = _cross_sections(design, fields.air), unroll(design, fields)
    x, enthalpy = sections.x, sections.enthalpy
    sides = (x > geometry.hood).astype(int)
    suction = totals.ambient_pressure[sides] - sections.pressure
    jacket, flux = _wall_curves(unrolled)
    along = Curve(x, air.temperatures_at(enthalpy))

    air_out, suctions, jackets = [], [], []
    for segment, (start, end) in enumerate(pairwise(geometry.edges)):
        side = geometry.side_of(segment)
        exit_, sign = (end, 1) if side is Side.START else (start, -1)
        # Cell values give a poor mean at a step, and the streams mix under the slot. So the air is read four
        # gaps earlier, and the heat of the rest is added by balance.
        upstream = np.where(sides == side, sign * (exit_ - x), np.nan)
        last = np.nanargmin(np.abs(upstream - 4 * geometry.gaps[segment]))
        rest = _heat_between(design, flux, x[last], exit_) * totals.air_gain / totals.segment_heat.sum()
        air_out.append(air.temperature_at(enthalpy[last] + sign * rest / totals.flows[side]))
        suctions.append(np.interp(np.linspace(start, end, 200), x[sides == side], suction[sides == side]).mean())
        wall = fields.patches.get(patches.jacket(segment), fields.patches[patches.SLOT])
        jackets.append(wall.mean(wall["T"]))

    beside = geometry.hood + 1.5 * geometry.slot_width * np.array([-1, 1])
    walls = [faces for name, faces in fields.patches.items() if patches.along_gap(name)]
    return Solution(
        balance=totals,
        curves=Curves(along, jacket, flux, Curve(x, suction)),
        air_out=np.array(air_out),
        jacket_temperature=np.array(jackets),
        suction=np.array(suctions),
        cells=len(fields.air.x),
        y_plus=max(float(faces["yPlus"].max()) for faces in walls),
        segment_y_plus=max(faces.mean(faces["yPlus"]) for faces in walls),
        unrolled=unrolled,
        total_pressure_before_hood=float(
            np.average(np.interp(beside, x, sections.total_pressure), weights=totals.flows)
        ),
    )


def _heat_between(design: Design, flux: Curve, start: float, end: float) -> float:
    x = np.linspace(start, end, 400)
    return float(np.pi * design.geometry.shell_diameter * np.trapezoid(np.interp(x, flux.x, flux.value), x))


def _cross_sections(design: Design, cells: Region) -> _Sections:
    geometry, column = design.geometry, cells.columns
    in_gap = cells.height(geometry) < geometry.gaps[geometry.segment_at(cells.x)]
    volume = cells.size * (in_gap & (np.abs(cells.x - geometry.hood) > 0.6 * geometry.slot_width))
    mass, used = volume * cells["rho"] * cells["U"][:, 0], np.bincount(column, volume) > 0

    def mean(values: Array, weights: Array) -> Array:
        return np.bincount(column, weights * values)[used] / np.bincount(column, weights)[used]

    enthalpy, total = air.enthalpy(cells["T"]), total_pressure(cells)
    return _Sections(mean(cells.x, volume), mean(enthalpy, mass), mean(cells["p"], volume), mean(total, mass))


def _wall_curves(unrolled: list[Unrolled]) -> tuple[Curve, Curve]:
    """The jacket's temperature and the shell's heat flux."""
    x = np.concatenate([part.x for part in unrolled])
    jacket = np.concatenate([part.mean_round(part.jacket_temperature) for part in unrolled])
    return Curve(x, jacket), Curve(x, np.concatenate([part.mean_round(part.flux) for part in unrolled]))
