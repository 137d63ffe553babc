"""Filling the template with one jacket.

The equations get only the geometry, the air flows and the shell's temperatures from the design. The cell model's
solution serves as the starting guess.
"""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from foamlib import FoamFieldFile, FoamFile

from cellmodel.jacket.design import Design
from cellmodel.jacket.geometry import Side
from cellmodel.jacket.insulation import loss_per_metre
from cellmodel.jacket.problem import Wool
from cellmodel.physics import Array, air
from cfd.fields import WEDGES_ROUND, Fields
from cfd.full import apply_full, apply_gentle_numerics
from cfd.new_case import TEMPLATE, copy_template, import_mesh
from cfd.options import Options
from cfd.start import along, starting_fields
from cfd.walls import Irradiated, irradiated
from meshes import patches

_POLYNOMIAL_TERMS = 8


def write_case(case: Path, design: Design, mesh: Path, options: Options) -> None:
    """Make a case that OpenFOAM can run as it stands, in place of an earlier one."""
    import_mesh(case, mesh)
    fields = Fields.read(case, None)
    copy_template(case, "0")
    _write_air(case, design)
    _write_flow(case, design)
    _write_walls(case, design, fields, options.wall_cell)
    if options.gentle:
        apply_gentle_numerics(case, TEMPLATE / "full")
    if options.full:
        apply_full(case, TEMPLATE / "full", design, gravity=options.gravity)
    for name, values in starting_fields(design, fields.air, full=options.full).items():
        FoamFieldFile(case / "0" / name).internal_field = values


def _write_air(case: Path, design: Design) -> None:
    # OpenFOAM's polynomial air takes its density as a polynomial too.
    temperatures = np.linspace(*_temperature_range(design), 100)
    density = air.density(temperatures, design.problem.ambient.pressure)
    fit = np.polynomial.Polynomial.fit(temperatures, density, _POLYNOMIAL_TERMS - 1, w=1 / density).convert()
    with FoamFile(case / "constant/thermophysicalProperties") as file:
        for group, name, coefficients in (
            ("equationOfState", "rho", fit.coef.tolist()),
            ("thermodynamics", "Cp", air.HEAT_CAPACITY),
            ("transport", "mu", air.VISCOSITY),
            ("transport", "kappa", air.CONDUCTIVITY),
        ):
            padded = [*coefficients, *[0.0] * (_POLYNOMIAL_TERMS - len(coefficients))]
            file["mixture", group, f"{name}Coeffs<{_POLYNOMIAL_TERMS}>"] = padded
    with FoamFile(case / "constant/fvOptions") as file:
        file["temperatureBounds", "min"], file["temperatureBounds", "max"] = _temperature_range(design)


def _temperature_range(design: Design) -> tuple[float, float]:
    known = np.append(design.cells.shell_temperature, design.problem.ambient.temperature)
    return float(known.min()) - 30, float(known.max()) + 60


def _write_flow(case: Path, design: Design) -> None:
    geometry = design.geometry
    for side in Side:
        inlet, gap = patches.inlet(side), geometry.gaps[geometry.along(side)[0]]
        FoamFile(case / "0/U")["boundaryField", inlet, "massFlowRate"] = float(design.flows[side] / WEDGES_ROUND)
        FoamFile(case / "0/omega")["boundaryField", inlet, "mixingLength"] = float(0.07 * 2 * gap)


def _write_walls(case: Path, design: Design, fields: Fields, wall_cell: float) -> None:
    walls = irradiated(design, fields)
    file: Any = FoamFile(case / "0/T")
    with file:
        conditions = file["boundaryField"].as_dict()
        shell, jacket = conditions.pop("shell"), conditions.pop("jacket")
        conditions['"inlet_.*"']["value"] = design.problem.ambient.temperature
        for name in map(patches.shell, range(len(design.geometry.diameters))):
            conditions[name] = _by_face(shell, design.problem.kiln.shell.at(fields.patches[name].x))
        for wall in walls:
            variables = [
                f"kappa = {_polynomial(air.CONDUCTIVITY)}",
                f"wallDistance = {wall_cell / 2:.6g}",
                *_loss(design, fields, wall),
            ]
            condition = jacket | {"variables": [*jacket["variables"], *(f'"{variable}"' for variable in variables)]}
            conditions[wall.name] = _by_face(condition, along(design, design.state.temperatures.jacket, wall.faces.x))
        file["boundaryField"] = conditions
    _write_wall_data(case / "0/Tshell", [0, 0, 0, 1], {wall.name: wall.shell_temperature for wall in walls})
    _write_wall_data(case / "0/exchange", [1, 0, -3, -4], {wall.name: wall.exchange for wall in walls})


def _loss(design: Design, fields: Fields, wall: Irradiated) -> list[str]:
    """Statements that give `loss` in W/m², from the solver's own temperatures."""
    problem, segment = design.problem, wall.segment
    if isinstance(problem.insulation, Wool):
        if segment is None:
            return ["loss = 0"]
        temperatures = np.linspace(*_temperature_range(design), 40)
        diameter = np.full_like(temperatures, design.geometry.diameters[segment])
        flux = loss_per_metre(problem, diameter, temperatures) / (np.pi * diameter)
        return [f"loss = {_polynomial(np.polyfit(temperatures, flux, 5)[::-1].tolist())}"]
    if segment is None:
        return [f"loss = {problem.loss_fraction:.12g}*max(radiation, 0)"]
    shell = patches.shell(segment)
    spread = fields.patches[shell].size.sum() / wall.faces.size.sum()
    return [
        f"convection{{patch'{shell}}} = weightAverage(wallHeatFlux)",
        f"loss = {problem.loss_fraction:.12g}*max(radiation + {spread:.12g}*convection, 0)",
    ]


def _polynomial(coefficients: Sequence[float]) -> str:
    first, *rest = coefficients
    return f"({first:.15g}) + T*({_polynomial(rest)})" if rest else f"{first:.15g}"


def _by_face(condition: Mapping[str, Any], values: Array) -> dict[str, Any]:
    if len(values) not in (3, 6, 9):
        return {**condition, "value": values}
    # foamlib would write these under `value` as one vector or tensor.
    return {"faces": values, **condition, "value": ("nonuniform", "$faces")}


def _write_wall_data(path: Path, dimensions: list[int], values: Mapping[str, Array]) -> None:
    file: Any = FoamFieldFile(path)
    with file:
        file.dimensions = [*dimensions, 0, 0, 0]
        file.internal_field = 0.0
        file.boundary_field = {
            '".*"': {"type": "calculated", "value": 0.0},
            '"(front|back)"': {"type": "wedge"},
            **{name: _by_face({"type": "calculated"}, value) for name, value in values.items()},
        }
