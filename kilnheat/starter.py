"""Configs that kilnheat writes for the user."""

import io
from pathlib import Path

from ruamel.yaml import YAML

from kilnheat.errors import InputError
from kilnheat.files import bundled, create_text
from kilnheat.results import Result

CONFIG, SCAN = "kiln.yaml", "shell.csv"
_EXAMPLE, _EXAMPLE_SCAN = "dolomite.yaml", "dolomite_shell.csv"


def write_starter(directory: Path) -> Path:
    """The example's config and scan. Returns the config's path."""
    for name in (CONFIG, SCAN):
        if (directory / name).exists():
            raise InputError(f"{directory / name}: this file exists, and is left as it is.\nChoose another folder.")
    config, scan = ((bundled("configs") / name).read_text(encoding="utf-8") for name in (_EXAMPLE, _EXAMPLE_SCAN))
    create_text(directory / SCAN, scan)
    create_text(directory / CONFIG, config.replace(_EXAMPLE_SCAN, SCAN))
    return directory / CONFIG


def write_rating_config(result: Result, path: Path) -> None:
    """A config of this jacket, to edit and rate."""
    inputs = result.to_dict()["inputs"]
    jacket = inputs["jacket"]
    for name in ("min_diameter_m", "outlet_temperature_c", "end_m"):
        jacket.pop(name, None)
    jacket |= {
        "start_m": result.segments[0].start_m,
        "air_flow_kg_s": round(result.air_flow_kg_s, 6),
        "hood_m": round(result.hood_m, 5),
        "segments": [
            {"length_m": round(segment.end_m - segment.start_m, 5), "diameter_m": round(segment.diameter_m, 6)}
            for segment in result.segments
        ],
    }
    if result.damper:
        jacket["damper"] = {"side": result.damper.side, "loss_coefficient": round(result.damper.loss_coefficient, 4)}
    yaml, text = YAML(typ="safe", pure=True), io.StringIO()
    yaml.representer.sort_base_mapping_type_on_output = False
    yaml.dump(inputs, text)
    create_text(path, f"# A sized jacket, for `kilnheat rate` and `kilnheat run`.\n{text.getvalue()}")
