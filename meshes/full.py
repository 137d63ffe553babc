"""The three-dimensional mesh: the gap, the hood's ring and its duct, all in hexahedra."""

from pathlib import Path

import gmsh
import numpy as np

from cellmodel.physics import Array
from meshes import patches, sweep
from meshes.hood import DUCT_LENGTH, HoodSection
from meshes.offset import rise_of_layer


def write_full(section: HoodSection, path: Path) -> None:
    def beyond_ring(corners: Array) -> Array:
        return sweep.heights(section, corners) - section.ring_top

    def patch_of(corners: Array) -> str:
        in_duct = beyond_ring(corners) > 1e-6
        if in_duct.any():
            return patches.OUTLET if in_duct.all() else patches.DUCT
        return sweep.swept_patch(section, corners)

    with sweep.writing(path):
        surfaces = sweep.draw(section, -section.duct_angle / 2)
        for arc in section.arcs:
            surfaces = sweep.revolve(surfaces, arc)
        mouth = [
            (2, tag)
            for tag, corners in sweep.boundary().items()
            if np.abs(beyond_ring(corners)).max() < 1e-9
            and np.abs(np.arctan2(corners[:, 2], corners[:, 1])).max() < section.duct_angle / 2 + 1e-9
        ]
        length = DUCT_LENGTH * section.collector.duct
        gmsh.model.geo.extrude(mouth, 0, length, 0, numElements=[section.duct_layers], recombine=True)
        sweep.generate(patch_of)
        if section.geometry.eccentricity:
            _move_shell(section)


def _move_shell(section: HoodSection) -> None:
    """The jacket stays on the axis."""
    tags, flat, _ = gmsh.model.mesh.getNodes(returnParametricCoord=False)
    points = flat.reshape(-1, 3)
    height, angle = sweep.heights(section, points), np.arctan2(points[:, 2], points[:, 1])
    rise = rise_of_layer(section.geometry, height, angle)
    points[:, 1] += rise * np.cos(angle)
    points[:, 2] += rise * np.sin(angle)
    for tag, point in zip(tags[rise != 0].tolist(), points[rise != 0].tolist(), strict=True):
        gmsh.model.mesh.setNode(tag, point, [])
