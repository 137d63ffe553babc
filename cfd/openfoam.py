"""Finding and starting OpenFOAM's programs."""

import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from cfd.errors import CfdError

SOLVER = "rhoSimpleFoam"
PROGRAMS = ("gmshToFoam", "checkMesh", SOLVER)
INSTALL = "sudo apt-get install openfoam"
ALIAS = "case"
"""The case, as seen from a program's working directory."""

_DEBIAN_PROJECT_DIR = "/usr/share/openfoam"
# The solver frees and allocates whole fields all the time. Unless glibc keeps them, page faults take a third of a run.
_KEEP_MEMORY = {"MALLOC_TRIM_THRESHOLD_": str(2**31), "MALLOC_MMAP_THRESHOLD_": str(2**30)}
# Containers run as root, may show fewer cores than they have threads, and share those with other runs.
_OPEN_MPI = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "OMPI_MCA_hwloc_base_binding_policy": "none",
}
_PLAIN_PATH = re.compile(r"[\w./-]+", re.ASCII)


def missing_programs() -> list[str]:
    return [program for program in PROGRAMS if shutil.which(program) is None]


def require() -> None:
    if missing := missing_programs():
        raise CfdError(
            f"OpenFOAM is not installed: {', '.join(missing)} not found on the PATH.\nOn Debian or Ubuntu: {INSTALL}"
        )


def version() -> str | None:
    """As the solver gives it, or None if the solver does not start."""
    try:
        shown = subprocess.run(
            [SOLVER, "-help"], env=_environment("/"), cwd="/", capture_output=True, text=True, check=True, timeout=60
        )
    except (OSError, subprocess.SubprocessError):
        return None
    found = re.search(r"Using: OpenFOAM-\D*(\d+)", shown.stdout)
    return found[1] if found else "unknown version"


@contextmanager
def started(case: Path, program: str, *arguments: str, ranks: int = 1) -> Iterator[subprocess.Popen[bytes]]:
    """Run a program on the case with its output in `log.<program>`, and end it on leaving."""
    with _plain_alias(case) as alias, log_of(case, program).open("wb") as log:
        process = subprocess.Popen(
            [*_command(program, ranks), *arguments, "-case", alias],
            cwd=os.path.dirname(alias),  # Not the link itself, which mpirun would resolve.
            env=_environment(os.path.dirname(alias)),
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=subprocess.STDOUT,
        )
        try:
            yield process
        finally:
            process.terminate()
            process.wait()


def run(case: Path, program: str, *arguments: str) -> str:
    """Run a program to its end and return its log."""
    with started(case, program, *arguments) as process:
        if process.wait() != 0:
            raise failure(case, program, f"{program} failed")
    return log_of(case, program).read_text(errors="replace")


def log_of(case: Path, program: str) -> Path:
    return case / f"log.{program}"


def failure(case: Path, program: str, what: str) -> CfdError:
    log = log_of(case, program)
    # A C++ stack trace would push the lines that explain the failure out of view.
    lines = [line for line in log.read_text(errors="replace").splitlines() if line.strip() and line[0] != "#"]
    tail = "\n".join(f"    {line[:160]}" for line in lines[-15:])
    return CfdError(f"{what}.\nThe end of {log}:\n{tail}")


def _command(program: str, ranks: int) -> list[str]:
    if ranks == 1:
        return [program]
    if shutil.which("mpirun") is None:
        raise CfdError("mpirun is not on the PATH.\nSet cfd.ranks to 1, or: sudo apt-get install openmpi-bin")
    return ["mpirun", "-np", str(ranks), program, "-parallel"]


def _environment(directory: str) -> dict[str, str]:
    # OpenFOAM takes its directory from PWD, and Debian's build needs nothing else but the project directory.
    defaults = {"WM_PROJECT_DIR": _DEBIAN_PROJECT_DIR, **_KEEP_MEMORY, **_OPEN_MPI}
    return {**defaults, **os.environ, "PWD": directory}


@contextmanager
def _plain_alias(case: Path) -> Iterator[str]:
    """A link to the case, since OpenFOAM mangles paths with spaces, quotes or dollar signs."""
    parent = tempfile.gettempdir()
    with tempfile.TemporaryDirectory(prefix="kilnheat-", dir=parent if _PLAIN_PATH.fullmatch(parent) else "/tmp") as at:
        alias = Path(at, ALIAS)
        alias.symlink_to(case.resolve(), target_is_directory=True)
        yield str(alias)
