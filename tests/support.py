"""What several test modules share."""

import subprocess
import sys
from pathlib import Path

import numpy as np

from kilnheat.config import load_config

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests/data"
EXAMPLE = ROOT / "configs/dolomite.yaml"


def table(name):
    return np.genfromtxt(DATA / f"{name}.csv", delimiter=",", names=True)


def changed(config, **groups):
    """A copy with keys replaced, or removed by None."""
    config = dict(config)
    for group, keys in groups.items():
        if isinstance(keys, dict):
            keys = {name: value for name, value in (config.get(group, {}) | keys).items() if value is not None}
        config[group] = keys
    return config


def example(**groups):
    return changed(load_config(EXAMPLE).inputs(), **groups)


def small_kiln(**groups):
    """Quick to solve: two steps on a coarse mesh."""
    shell = [{"length_m": 1.5, "temperature_c": value} for value in (260, 310, 280)]
    config = {
        "kiln": {"diameter_m": 1.5, "shell": shell},
        "jacket": {"min_diameter_m": 1.55},
        "cfd": {"refinement": 0.5},
    }
    return changed(config, **groups)


def as_rating(result, pieces=1, **jacket):
    """The config that rates a sized jacket, with each segment cut into `pieces`."""
    keys = {
        "min_diameter_m": None,
        "outlet_temperature_c": None,
        "air_flow_kg_s": result.air_flow_kg_s,
        "hood_m": result.hood_m,
        "damper": {"side": result.damper.side, "loss_coefficient": result.damper.loss_coefficient},
        "segments": [
            {"length_m": (segment.end_m - segment.start_m) / pieces, "diameter_m": segment.diameter_m}
            for segment in result.segments
            for _ in range(pieces)
        ],
    }
    return changed(result.inputs, jacket=keys | jacket)


def column(result, name):
    return np.array([getattr(segment, name) for segment in result.segments])


def cli(*arguments, **options):
    command = [sys.executable, "-m", "kilnheat", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=False, **options)
