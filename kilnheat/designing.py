"""Sizing or rating what a config asks for, with the cell model's refusals put in the config's words."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from cellmodel.errors import ImpossibleDesign, NotConverged, Quantity
from cellmodel.jacket import rating, sizing
from cellmodel.jacket.design import Design
from cellmodel.physics import ZERO_CELSIUS
from kilnheat.config import Config
from kilnheat.errors import InputError, RunError
from kilnheat.translate import damper_of, geometry_of, problem_of, span_of

# Each quantity's key, and the scale and offset from its unit to SI.
_KEYS = {
    Quantity.MIN_DIAMETER: ("jacket", "min_diameter_m", 1.0, 0.0),
    Quantity.AIR_FLOW: ("jacket", "air_flow_kg_s", 1.0, 0.0),
    Quantity.OUTLET_TEMPERATURE: ("jacket", "outlet_temperature_c", 1.0, ZERO_CELSIUS),
    Quantity.SHELL_LOSS: ("kiln", "shell_loss_kw", 1e3, 0.0),
}
_TARGETS = (Quantity.MIN_DIAMETER, Quantity.AIR_FLOW, Quantity.OUTLET_TEMPERATURE)


def sized(config: Config, convection_factors: tuple[float, ...] | None = None) -> Design:
    jacket = config.settings.jacket
    for name in ("segments", "hood_m", "damper"):
        if getattr(jacket, name) is not None:
            remedy = "Use `kilnheat rate`, or remove segments, hood_m and damper to have a jacket proposed."
            raise config.error(("jacket", name), "describes a given jacket, which sizing cannot keep", remedy)
    targets = [quantity for quantity in _TARGETS if _given(config, quantity) is not None]
    if len(targets) != 1:
        given = " and ".join(f"{_KEYS[quantity][1]} {_given(config, quantity):g}" for quantity in targets)
        remedy = "Give just one of min_diameter_m, air_flow_kg_s and outlet_temperature_c: the others follow from it."
        raise config.error(("jacket",), f"has {given or 'nothing to size from'}", remedy)
    problem = replace(problem_of(config), convection_factors=convection_factors)
    _, name, scale, offset = _KEYS[targets[0]]
    start, end = span_of(config, problem.kiln.shell)
    with _in_users_words(config):
        return sizing.size(problem, start, end, targets[0], getattr(jacket, name) * scale + offset)


def rated(config: Config) -> Design:
    jacket = config.settings.jacket
    remedy = "Rating takes segments, hood_m and air_flow_kg_s; `kilnheat size CONFIG --save FILE` writes such a config."
    for name in ("segments", "hood_m", "air_flow_kg_s"):
        if getattr(jacket, name) is None:
            raise config.error(("jacket", name), "is missing", remedy)
    for name in ("min_diameter_m", "outlet_temperature_c"):
        if (value := getattr(jacket, name)) is not None:
            raise config.error(("jacket", name), f"is {value:g}, but it follows from the segments", "Remove it.")
    assert jacket.air_flow_kg_s is not None
    problem = problem_of(config)
    with _in_users_words(config):
        return rating.rate(problem, geometry_of(config, problem), jacket.air_flow_kg_s, damper_of(config))


def designed(config: Config) -> Design:
    """Rated if the config gives segments, and otherwise sized."""
    return rated(config) if config.settings.jacket.segments else sized(config)


def _given(config: Config, quantity: Quantity) -> float | None:
    group, name, _, _ = _KEYS[quantity]
    value: float | None = getattr(getattr(config.settings, group), name)
    return value


@contextmanager
def _in_users_words(config: Config) -> Iterator[None]:
    try:
        yield
    except ImpossibleDesign as refusal:
        raise _worded(config, refusal) from None
    except NotConverged as error:
        remedy = "The design is probably at the edge of what can exist: try more air or a wider gap."
        raise RunError(f"{config.origin.name}: {error}.\n{remedy}") from None


def _worded(config: Config, refusal: ImpossibleDesign) -> InputError:
    if refusal.quantity is Quantity.SPAN:
        start, end = span_of(config, problem_of(config).kiln.shell)
        remedy = "Move start_m and end_m to a hot and more even stretch of the shell."
        return config.error(("jacket",), f"runs from {start:g} to {end:g} m, but {refusal.cause}", remedy)
    group, name, scale, offset = _KEYS[refusal.quantity]
    remedy = "Check the value and the scan."
    if refusal.workable:
        low, high = ((value - offset) / scale for value in refusal.workable)
        remedy = f"{_range(low, high)} would work."
    return config.error((group, name), f"is {_given(config, refusal.quantity):g}, but {refusal.cause}", remedy)


def _range(low: float, high: float) -> str:
    """Rounded inwards, so that the printed ends work too."""

    def inwards(value: float, direction: int) -> str:
        step = 10.0 ** (math.floor(math.log10(min(abs(value) or 1.0, high - low))) - 3)
        return f"{direction * math.ceil(direction * value / step) * step:.10g}"

    if math.isinf(high):
        return f"A value above {inwards(low, 1)}"
    if low == 0:
        return f"A value below {inwards(high, -1)}"
    return f"A value from {inwards(low, 1)} to {inwards(high, -1)}"
