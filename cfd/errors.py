"""How a CFD run fails."""


class CfdError(Exception):
    """The message says what went wrong and what to do, and is fit to show to a user."""
