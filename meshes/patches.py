"""The names of a mesh's boundary patches. Segments count from 1, as in the report."""

from cellmodel.jacket.geometry import Side

OUTLET = "outlet"
SLOT = "slot"
STEPS = "steps"
FRONT, BACK = "front", "back"


def inlet(side: Side) -> str:
    return f"inlet_{side.label}"


def shell(segment: int) -> str:
    return f"shell_{segment + 1}"


def jacket(segment: int) -> str:
    return f"jacket_{segment + 1}"


def kind(name: str) -> str:
    """The patch's type in OpenFOAM."""
    if name in (FRONT, BACK):
        return "wedge"
    return "patch" if name == OUTLET or name in map(inlet, Side) else "wall"
