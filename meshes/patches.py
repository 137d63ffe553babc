"""The names of a mesh's boundary patches. Segments count from 1, as in the report."""

import math

from cellmodel.jacket.geometry import Side

OUTLET = "outlet"
SLOT = "slot"
HOOD = "hood"
DUCT = "duct"
STEPS = "steps"
FRONT, BACK = "front", "back"
WEDGE_ANGLE = math.radians(1.0)
"""Between those two."""


def inlet(side: Side) -> str:
    return f"inlet_{side.label}"


def shell(segment: int) -> str:
    return f"shell_{segment + 1}"


def jacket(segment: int) -> str:
    return f"jacket_{segment + 1}"


def along_gap(name: str) -> bool:
    """Whether this is a patch of shell or jacket."""
    return name.startswith(("shell_", "jacket_"))


def kind(name: str) -> str:
    """The patch's type in OpenFOAM."""
    if name in (FRONT, BACK):
        return "wedge"
    return "patch" if name == OUTLET or name in map(inlet, Side) else "wall"
