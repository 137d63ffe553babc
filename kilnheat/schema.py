"""The config's keys, each with its unit in its name."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field


def _not_boolean(value: Any) -> Any:
    """Left alone, pydantic reads `true` as 1."""
    return str(value).lower() if isinstance(value, bool) else value


Number = Annotated[float, BeforeValidator(_not_boolean)]
Count = Annotated[int, BeforeValidator(_not_boolean), Field(ge=1)]
Position = Annotated[Number, Field(ge=-1000, le=1000)]
Length = Annotated[Number, Field(ge=0.001, le=300)]
Diameter = Annotated[Number, Field(ge=0.05, le=30)]
Emissivity = Annotated[Number, Field(ge=0.01, le=1)]
ShellTemperature = Annotated[Number, Field(ge=-60, le=750)]


class Keys(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class Ambient(Keys):
    temperature_c: Annotated[Number, Field(ge=-40, le=60)] = 20.0
    wind_m_s: Annotated[Number, Field(ge=0, le=50)] = 0.0
    pressure_pa: Annotated[Number, Field(ge=50_000, le=110_000)] | None = None


class Reading(Keys):
    """One row of a scan: a length of shell, or a point on it."""

    length_m: Length | None = None
    position_m: Position | None = None
    temperature_c: ShellTemperature


class Kiln(Keys):
    diameter_m: Annotated[Number, Field(ge=0.05, le=15)]
    emissivity: Emissivity = 0.8
    runout_m: Annotated[Number, Field(ge=0, le=0.5)] = 0.0
    speed_rpm: Annotated[Number, Field(ge=0, le=30)] = 0.0
    shell: Annotated[list[Reading], Field(min_length=1)]
    shell_loss_kw: Annotated[Number, Field(gt=0, le=1e6)] | None = None


class Insulation(Keys):
    loss_fraction: Annotated[Number, Field(ge=0, le=0.5)] | None = None
    thickness_m: Annotated[Number, Field(ge=0, le=1)] | None = None


class Segment(Keys):
    length_m: Length
    diameter_m: Diameter


class Damper(Keys):
    side: Literal["start", "end"]
    loss_coefficient: Annotated[Number, Field(ge=0, le=1e9)]


class Hood(Keys):
    width_m: Annotated[Number, Field(ge=0.02, le=10)] | None = None
    height_m: Annotated[Number, Field(ge=0.02, le=10)] | None = None
    duct_m: Annotated[Number, Field(ge=0.02, le=10)] | None = None


class Jacket(Keys):
    type: Literal["single_pass"] = "single_pass"
    start_m: Position | None = None
    end_m: Position | None = None
    emissivity: Emissivity = 0.8
    insulation: Insulation = Insulation(loss_fraction=0.03)
    fan_efficiency: Annotated[Number, Field(ge=0.05, le=1)] = 0.7
    eccentricity_m: Annotated[Number, Field(ge=0, le=0.5)] = 0.0
    narrow_side_deg: Annotated[Number, Field(ge=-360, le=360)] = 180.0
    hood: Hood = Hood()
    min_diameter_m: Diameter | None = None
    air_flow_kg_s: Annotated[Number, Field(ge=1e-5, le=1e5)] | None = None
    outlet_temperature_c: Annotated[Number, Field(ge=-273, le=1e4)] | None = None
    hood_m: Position | None = None
    segments: Annotated[list[Segment], Field(min_length=1)] | None = None
    damper: Damper | None = None


class Cfd(Keys):
    geometry: Literal["axisymmetric", "full"] = "axisymmetric"
    refinement: Annotated[Number, Field(ge=0.5, le=4)] = 1.0
    max_iterations: Annotated[Count, Field(le=100_000)] = 3000
    gravity: bool = True
    ranks: Annotated[Count, Field(le=64)] = 1
    resize: bool = False
    max_rounds: Annotated[Count, Field(le=20)] = 6
    grid_study: bool = False


class Settings(Keys):
    name: Annotated[str, Field(max_length=200, coerce_numbers_to_str=True)] | None = None
    model: Literal["default", "published"] = "default"
    ambient: Ambient = Ambient()
    kiln: Kiln
    jacket: Jacket
    cfd: Cfd = Cfd()
