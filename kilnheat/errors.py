"""The two ways in which kilnheat fails. Their messages are written for the user."""


class InputError(ValueError):
    """Bad input, or a design that cannot exist. The command line exits with 2."""

    status = 2


class RunError(RuntimeError):
    """A run that failed, as when the solver is missing or diverges. The command line exits with 1."""

    status = 1


def shown(value: object) -> str:
    """A user's value, short and with nothing that a terminal would obey."""
    if isinstance(value, bool) or value is None:
        return "empty" if value is None else str(value).lower()
    if isinstance(value, float):
        return f"{value:.10g}"
    if isinstance(value, dict | list | tuple):
        return "a set of keys" if isinstance(value, dict) else "a list"
    text = repr(value) if isinstance(value, str) else str(value)
    return text if len(text) <= 60 else f"{text[:57]}..."
