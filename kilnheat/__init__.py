"""Design a jacket that recovers a rotary kiln's shell heat, and check it with CFD.

What this module exports is the public API. Everything else is internal.
"""

from kilnheat.api import load, rate, run, size
from kilnheat.errors import InputError, RunError
from kilnheat.results import Result, Summary
from kilnheat.version import __version__

__all__ = ["InputError", "Result", "RunError", "Summary", "__version__", "load", "rate", "run", "size"]
