"""What the jacket's faces gain by radiation and lose through the insulation."""

from dataclasses import dataclass

import numpy as np

from cellmodel.jacket.design import Design
from cellmodel.physics import Array
from cellmodel.physics.radiation import concentric_exchange, slot_view_factor
from cfd.fields import Fields, Region
from meshes import patches


@dataclass(frozen=True)
class Irradiated:
    """A patch that gets exchange * (shell_temperature⁴ - T⁴) W/m² from the shell."""

    name: str
    faces: Region
    segment: int | None
    """None for the hood's slot."""
    shell_temperature: Array
    exchange: Array

    def radiation(self) -> Array:
        return self.exchange * (self.shell_temperature**4 - self.faces["T"] ** 4)


def irradiated(design: Design, fields: Fields) -> list[Irradiated]:
    """Each jacket face sees the shell opposite it. The slot's walls share the shell under the slot."""
    problem, geometry = design.problem, design.geometry
    names: dict[str, int | None] = {patches.jacket(index): index for index in range(len(geometry.diameters))}
    names[patches.SLOT] = None
    walls = []
    for name, segment in names.items():
        if (faces := fields.patches.get(name)) is None:  # A segment may lie wholly under the slot.
            continue
        ratio = geometry.shell_diameter / 2 / faces.radius
        exchange = ratio * concentric_exchange(problem.kiln.emissivity, problem.jacket_emissivity, ratio)
        if segment is None:
            view = slot_view_factor(faces.radius - faces.radius.min(), geometry.slot_width)
            mouth = 2 * np.pi * geometry.slot_width
            exchange *= view * mouth / faces.total(view / faces.radius)
        walls.append(Irradiated(name, faces, segment, problem.kiln.shell.at(faces.x), exchange))
    return walls


def share_under_slot(design: Design) -> Array:
    """The share of the slot's mouth that lies over each segment."""
    overlap = np.diff(np.clip(design.geometry.edges, *design.geometry.slot))
    return np.asarray(overlap / overlap.sum())
