"""How long sizing and rating take: python -m benchmarks.speed"""

import statistics
import subprocess
import sys
import timeit
from collections.abc import Callable
from pathlib import Path

import kilnheat
from kilnheat.files import bundled


def main() -> None:
    sizing, rating = bundled("configs") / "dolomite.yaml", bundled("configs") / "dolomite_rating.yaml"
    command = [str(Path(sys.executable).with_name("kilnheat")), "size", str(sizing)]
    tasks: dict[str, Callable[[], object]] = {
        "kilnheat.size(path)": lambda: kilnheat.size(sizing),
        "kilnheat.rate(path)": lambda: kilnheat.rate(rating),
        "kilnheat size, from the shell": lambda: subprocess.run(command, capture_output=True, check=True),
    }
    for name, task in tasks.items():
        print(f"{name:32}{1e3 * statistics.median(timeit.repeat(task, number=1, repeat=21)):7.1f} ms, median of 21")


if __name__ == "__main__":
    main()
