"""Between the cell model's designs and the stored results."""

import json
import platform
from dataclasses import replace
from pathlib import Path

import fluids
import ht
import numpy as np
from pydantic import TypeAdapter, ValidationError

from cellmodel.jacket import limits, rating
from cellmodel.jacket.design import Design
from cellmodel.jacket.geometry import Geometry, Side
from cellmodel.jacket.pressure import Damper
from cellmodel.physics import ZERO_CELSIUS
from kilnheat import results
from kilnheat.config import Config, Origin, validated
from kilnheat.errors import InputError, shown
from kilnheat.explain import dotted
from kilnheat.files import read_text
from kilnheat.results import FORMAT_VERSION, Result, Summary
from kilnheat.translate import problem_of
from kilnheat.version import __version__


def result_of(design: Design, config: Config) -> Result:
    damper, ring, air_out = design.damper, design.geometry.collector, design.state.temperatures.air_out
    return Result(
        air_flow_kg_s=float(design.flows.sum()),
        outlet_temperature_c=design.outlet_temperature - ZERO_CELSIUS,
        recovered_heat_kw=design.recovered_heat / 1e3,
        pressure_drop_pa=design.pressure_drop,
        fan_power_kw=design.fan_power / 1e3,
        least_clearance_m=design.least_clearance,
        hood_m=design.geometry.hood,
        slot_width_m=design.geometry.slot_width,
        hood=results.Hood(width_m=ring.width, height_m=ring.height, duct_m=ring.duct) if ring else None,
        kiln_bare_loss_kw=design.bare.total() / 1e3,
        damper=results.Damper(
            side=damper.side.label,
            loss_coefficient=damper.loss_coefficient,
            pressure_drop_pa=design.damper_drop(damper.side),
        )
        if damper
        else None,
        sides=tuple(
            results.Stream(
                side=side.label,
                air_flow_kg_s=float(design.flows[side]),
                air_out_c=float(air_out[design.cells.of(side)][-1]) - ZERO_CELSIUS,
                pressure_drop_pa=design.pressures[side].total,
            )
            for side in Side
        ),
        warnings=tuple(limits.warnings(design)),
        segments=_segments(design),
        versions={
            "kilnheat": __version__,
            "python": platform.python_version(),
            **{library.__name__: library.__version__ for library in (np, ht, fluids)},
        },
        inputs=config.inputs(),
    )


def _segments(design: Design) -> tuple[results.Segment, ...]:
    geometry, cells, state = design.geometry, design.cells, design.state
    columns = {
        "start_m": np.array(geometry.edges[:-1]),
        "end_m": np.array(geometry.edges[1:]),
        "diameter_m": np.array(geometry.diameters),
        "shell_temperature_c": np.round(cells.mean_by_segment(cells.shell_temperature) - ZERO_CELSIUS, 9),
        "jacket_temperature_c": cells.mean_by_segment(state.temperatures.jacket) - ZERO_CELSIUS,
        "air_out_c": state.temperatures.air_out[cells.exit] - ZERO_CELSIUS,
        "velocity_m_s": cells.mean_by_segment(state.speed),
        "reynolds": cells.mean_by_segment(state.flow.reynolds),
        "htc_w_m2k": cells.mean_by_segment(state.shell_coefficient),
        "heat_kw": design.segment_heat / 1e3,
        "bare_loss_kw": design.bare_loss / 1e3,
        "insulation_loss_kw": cells.sum_by_segment(state.loss) / 1e3,
        "suction_pa": cells.mean_by_segment(design.suction),
        "flux_low": design.spread[0],
        "flux_high": design.spread[1],
        "convection_factor": cells.convection_factor[cells.entry],
    }
    return tuple(
        results.Segment(
            side=geometry.side_of(index).label, **{name: float(values[index]) for name, values in columns.items()}
        )
        for index in range(len(geometry.diameters))
    )


def read_stored(path: Path) -> Result | Summary:
    text = read_text(path)
    remedy = "Give a design.json, a summary.json or the output of --json."
    try:
        data = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: this is not JSON ({error}).\n{remedy}") from None
    version = data.get("format_version") if isinstance(data, dict) else None
    if version != FORMAT_VERSION:
        remedy = "Upgrade kilnheat." if isinstance(version, int) and version > FORMAT_VERSION else remedy
        raise InputError(f"{path}: format_version is {shown(version)}, not {FORMAT_VERSION}.\n{remedy}")
    try:
        return (
            TypeAdapter(Summary).validate_python(data)
            if "design" in data
            else TypeAdapter(Result).validate_python(data)
        )
    except ValidationError as invalid:
        first = invalid.errors()[0]
        raise InputError(f"{path}: {dotted(first['loc'])}: {first['msg'].lower()}.\n{remedy}") from None


def read_result(path: Path) -> Result:
    stored = read_stored(path)
    return stored.design if isinstance(stored, Summary) else stored


def read_summary(path: Path) -> Summary:
    stored = read_stored(path)
    if not isinstance(stored, Summary):
        raise InputError(f"{path}: this holds a design, but no CFD.\nDelete it, and run again.")
    return stored


def restored(result: Result, name: str) -> tuple[Design, Config]:
    """The stored geometry and flow, rated again to get the cells back."""
    config = validated(result.inputs, Origin(name), Path())
    segments = result.segments
    problem = replace(problem_of(config), convection_factors=tuple(segment.convection_factor for segment in segments))
    edges = (segments[0].start_m, *(segment.end_m for segment in segments))
    geometry = Geometry(problem.kiln.diameter, edges, tuple(segment.diameter_m for segment in segments), result.hood_m)
    damper = Damper(Side[result.damper.side.upper()], result.damper.loss_coefficient) if result.damper else None
    if result.hood_m in edges[1:-1] and geometry.gaps.min() > 0:
        design = rating.rate(problem, geometry, result.air_flow_kg_s, damper)
        if np.allclose(design.segment_heat / 1e3, [segment.heat_kw for segment in segments], rtol=1e-5, atol=1e-6):
            return design, config
    raise InputError(
        f"{name}: the heats do not follow from the diameters, as if the file had been edited.\n"
        "Delete it. To check other diameters, put them in a config: `kilnheat size CONFIG --save FILE` writes one."
    )
