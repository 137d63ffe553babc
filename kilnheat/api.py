"""The public functions. A config is the path of a YAML file, or a mapping with the same keys."""

import os
from collections.abc import Callable
from pathlib import Path

from kilnheat.config import Source, load_config
from kilnheat.designing import rated, sized
from kilnheat.launch import launch
from kilnheat.records import read_stored, result_of
from kilnheat.results import Result, Summary


def size(config: Source) -> Result:
    """Propose the diameters with which each segment takes what the bare shell loses there."""
    loaded = load_config(config)
    return result_of(sized(loaded), loaded)


def rate(config: Source) -> Result:
    """Predict what the config's segments do at its air flow."""
    loaded = load_config(config)
    return result_of(rated(loaded), loaded)


def run(config: Source, out: str | os.PathLike[str], *, progress: Callable[[str], None] | None = None) -> Summary:
    """Size or rate, mesh, solve, compare, and write `report.html` in `out`. `progress` gets each line of news."""
    return launch(load_config(config), Path(out), progress or (lambda line: None))


def load(path: str | os.PathLike[str]) -> Result | Summary:
    """Open a stored `design.json` or `summary.json`."""
    return read_stored(Path(path))
