"""From the config's keys and units to the cell model's types, with the checks that span several keys."""

import math
from itertools import accumulate

from cellmodel.jacket.geometry import Geometry, Side
from cellmodel.jacket.hood import HoodChoice
from cellmodel.jacket.presets import DEFAULT, PUBLISHED
from cellmodel.jacket.pressure import Damper
from cellmodel.jacket.problem import Ambient, Kiln, LossFraction, Problem, Wool
from cellmodel.jacket.shell import ShellProfile
from cellmodel.physics import ZERO_CELSIUS
from kilnheat.config import Config

SAME_PLACE = 0.001
"""Positions closer than this, in m, are taken as one."""
ROUNDING = 0.005
"""By how much, in m, rounded segment lengths may miss the jacket's end or the scan's."""


def problem_of(config: Config) -> Problem:
    settings = config.settings
    kiln, ambient, jacket = settings.kiln, settings.ambient, settings.jacket
    preset = PUBLISHED if settings.model == "published" else DEFAULT
    known_loss = None if kiln.shell_loss_kw is None else kiln.shell_loss_kw * 1e3
    return Problem(
        Kiln(
            kiln.diameter_m, kiln.emissivity, _shell(config), kiln.runout_m, known_loss, kiln.speed_rpm * math.pi / 30
        ),
        Ambient(ambient.temperature_c + ZERO_CELSIUS, ambient.wind_m_s, ambient.pressure_pa or preset.pressure),
        jacket.emissivity,
        _insulation(config),
        jacket.fan_efficiency,
        preset,
        _hood(config),
        jacket.eccentricity_m,
        math.radians(jacket.narrow_side_deg),
    )


def _hood(config: Config) -> HoodChoice:
    hood, shell = config.settings.jacket.hood, config.settings.kiln.diameter_m
    if hood.duct_m is not None and hood.duct_m > 0.7 * shell:
        problem = f"is {hood.duct_m:g}, too much for a duct on a shell of {shell:g} m"
        raise config.error(("jacket", "hood", "duct_m"), problem, f"Make it {0.7 * shell:g} or less, or leave it out.")
    return HoodChoice(hood.width_m, hood.height_m, hood.duct_m)


def _shell(config: Config) -> ShellProfile:
    key, readings = ("kiln", "shell"), config.settings.kiln.shell
    temperatures = [reading.temperature_c + ZERO_CELSIUS for reading in readings]
    lengths = [reading.length_m for reading in readings if reading.length_m is not None]
    positions = [reading.position_m for reading in readings if reading.position_m is not None]
    if len(lengths) == len(readings) and not positions:
        return ShellProfile.from_segments(lengths, temperatures)
    if lengths or len(positions) != len(readings):
        problem = f"has {len(readings)} readings, {len(lengths)} with length_m and {len(positions)} with position_m"
        raise config.error(key, problem, "Give every reading a length_m, or every reading a position_m.")
    if len(set(positions)) < max(len(positions), 2):
        problem = "has a single point" if len(positions) == 1 else "has two readings at one position"
        raise config.error(key, problem, "Give two or more points, each at a position of its own.")
    return ShellProfile.from_points(positions, temperatures)


def _insulation(config: Config) -> LossFraction | Wool:
    fraction, thickness = config.settings.jacket.insulation.loss_fraction, config.settings.jacket.insulation.thickness_m
    if fraction is not None and thickness is None:
        return LossFraction(fraction)
    if thickness is not None and fraction is None:
        return Wool(thickness)
    problem = "is empty" if fraction is None else f"has both loss_fraction {fraction:g} and thickness_m {thickness:g}"
    raise config.error(("jacket", "insulation"), problem, "Give one: {loss_fraction: 0.03} or {thickness_m: 0.05}.")


def span_of(config: Config, shell: ShellProfile) -> tuple[float, float]:
    """The jacket's ends, which default to the scan's."""
    jacket = config.settings.jacket
    start = shell.start if jacket.start_m is None else jacket.start_m
    end = shell.end if jacket.end_m is None else jacket.end_m
    for name, value in (("start_m", start), ("end_m", end)):
        if not shell.start - ROUNDING <= value <= shell.end + ROUNDING:
            raise config.error(("jacket", name), f"is {value:g}, which is beyond the scan", _within(shell))
    if end - start < 0.1:
        raise config.error(
            ("jacket", "end_m"), f"is {end:g}, but must be 0.1 m or more past start_m, {start:g}", _within(shell)
        )
    return start, end


def _within(shell: ShellProfile) -> str:
    return f"The scan runs from {shell.start:g} to {shell.end:g} m: keep the jacket within that, or extend the scan."


def geometry_of(config: Config, problem: Problem) -> Geometry:
    """The given jacket, with the segment under the hood split there."""
    jacket, kiln = config.settings.jacket, problem.kiln
    assert jacket.segments is not None
    assert jacket.hood_m is not None
    start, end = span_of(config, kiln.shell)
    edges = list(accumulate((segment.length_m for segment in jacket.segments), initial=start))
    diameters = [segment.diameter_m for segment in jacket.segments]
    reach = f"add up to {edges[-1] - start:g} m and so end at {edges[-1]:g} m"
    if jacket.end_m is not None and abs(edges[-1] - end) > ROUNDING:
        remedy = "Correct the lengths, or leave end_m out."
        raise config.error(("jacket", "segments"), f"{reach}, but jacket.end_m is {end:g}", remedy)
    if edges[-1] > kiln.shell.end + ROUNDING:
        raise config.error(("jacket", "segments"), f"{reach}, which is beyond the scan", _within(kiln.shell))

    least = kiln.diameter + 2 * max(problem.reach, problem.eccentricity + SAME_PLACE)
    for index, diameter in enumerate(diameters):
        if diameter <= least + 1e-9:
            runout = f", and the gap must clear {problem.reach_in_words}" if problem.reach else ""
            problem_ = f"is {diameter:g}, but the shell is {kiln.diameter:g} m across{runout}"
            raise config.error(("jacket", "segments", index, "diameter_m"), problem_, f"Make it more than {least:g}.")

    hood = min(edges, key=lambda edge: abs(edge - (jacket.hood_m or 0.0)))
    if abs(hood - jacket.hood_m) > SAME_PLACE:
        hood = jacket.hood_m
    if not edges[0] < hood < edges[-1]:
        remedy = f"Put the hood between the jacket's ends, {edges[0]:g} and {edges[-1]:g} m."
        raise config.error(("jacket", "hood_m"), f"is {jacket.hood_m:g}, which is not inside the jacket", remedy)
    if hood not in edges:
        under = sum(edge < hood for edge in edges) - 1
        edges.insert(under + 1, hood)
        diameters.insert(under, diameters[under])
    return Geometry(kiln.diameter, tuple(edges), tuple(diameters), hood)


def damper_of(config: Config) -> Damper | None:
    damper = config.settings.jacket.damper
    return Damper(Side[damper.side.upper()], damper.loss_coefficient) if damper else None
