"""What kilnheat returns and stores. The fields are the JSON's keys: add to them, and never rename or remove one."""

import json
from dataclasses import asdict, dataclass
from typing import Any, Literal

FORMAT_VERSION = 1


@dataclass(frozen=True, kw_only=True)
class Segment:
    start_m: float
    end_m: float
    diameter_m: float
    side: Literal["start", "end"]
    shell_temperature_c: float
    jacket_temperature_c: float
    air_out_c: float
    velocity_m_s: float
    reynolds: float
    htc_w_m2k: float
    heat_kw: float
    bare_loss_kw: float
    insulation_loss_kw: float
    suction_pa: float
    flux_low: float = 1.0
    flux_high: float = 1.0
    convection_factor: float = 1.0


@dataclass(frozen=True, kw_only=True)
class Stream:
    side: Literal["start", "end"]
    air_flow_kg_s: float
    air_out_c: float
    pressure_drop_pa: float


@dataclass(frozen=True, kw_only=True)
class Damper:
    side: Literal["start", "end"]
    loss_coefficient: float
    pressure_drop_pa: float


@dataclass(frozen=True, kw_only=True)
class Hood:
    width_m: float
    height_m: float
    duct_m: float


@dataclass(frozen=True, kw_only=True)
class _Stored:
    format_version: int = FORMAT_VERSION

    def to_dict(self) -> dict[str, Any]:
        """As the JSON has it."""
        plain: dict[str, Any] = json.loads(json.dumps(asdict(self)))
        return plain


@dataclass(frozen=True, kw_only=True)
class Result(_Stored):
    """A sized or rated jacket."""

    air_flow_kg_s: float
    outlet_temperature_c: float
    recovered_heat_kw: float
    pressure_drop_pa: float
    fan_power_kw: float
    least_clearance_m: float
    hood_m: float
    slot_width_m: float
    hood: Hood | None = None
    kiln_bare_loss_kw: float
    damper: Damper | None
    sides: tuple[Stream, ...]
    warnings: tuple[str, ...]
    segments: tuple[Segment, ...]
    versions: dict[str, str]
    inputs: dict[str, Any]


@dataclass(frozen=True, kw_only=True)
class CfdSegment:
    air_out_c: float
    jacket_temperature_c: float
    heat_kw: float
    suction_pa: float
    flux_low: float = 1.0
    flux_high: float = 1.0


@dataclass(frozen=True, kw_only=True)
class Full:
    """What only three dimensions show."""

    side_flows_kg_s: tuple[float, ...]
    hood_loss_pa: float
    pressure_swing_pa: float
    fan_power_kw: float


@dataclass(frozen=True, kw_only=True)
class Cfd:
    converged: bool
    agrees: bool
    largest_air_difference_k: float
    cells: int
    iterations: int
    y_plus_max: float
    energy_imbalance: float
    outlet_temperature_c: float
    recovered_heat_kw: float
    pressure_drop_pa: float
    warnings: tuple[str, ...]
    segments: tuple[CfdSegment, ...]
    versions: dict[str, str]
    full: Full | None = None


@dataclass(frozen=True, kw_only=True)
class Round:
    """One solve of the design loop."""

    air_flow_kg_s: float
    outlet_temperature_c: float
    largest_air_difference_k: float
    diameters_m: tuple[float, ...]
    heat_errors: tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class GridFigure:
    values: tuple[float, ...]
    order: float | None
    uncertainty: float
    gci: float | None


@dataclass(frozen=True, kw_only=True)
class GridStudy:
    cells: tuple[int, ...]
    shell_heat_kw: GridFigure
    outlet_temperature_c: GridFigure
    pressure_drop_pa: GridFigure
    heat_kw: tuple[GridFigure, ...]
    air_out_c: tuple[GridFigure, ...]


@dataclass(frozen=True, kw_only=True)
class Summary(_Stored):
    """A design beside its CFD."""

    design: Result
    cfd: Cfd
    wedge: Cfd | None = None
    rounds: tuple[Round, ...] = ()
    grid: GridStudy | None = None
