"""The section swept into a wedge one cell thick, by Gmsh. The kiln's axis is x, and the wedge straddles +y."""

import math
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import gmsh

from meshes import patches
from meshes.grading import Stretch
from meshes.patches import WEDGE_ANGLE
from meshes.section import Section


def write_wedge(section: Section, path: Path) -> None:
    """Write the mesh in Gmsh's format 2.2, the only one that gmshToFoam reads."""
    with _session():
        surfaces = _draw(section, -WEDGE_ANGLE / 2)
        swept = gmsh.model.geo.revolve(surfaces, 0, 0, 0, 1, 0, 0, WEDGE_ANGLE, numElements=[1], recombine=True)
        gmsh.model.geo.synchronize()
        volumes = [entity for entity in swept if entity[0] == 3]
        named = defaultdict(list)
        for _, tag in gmsh.model.getBoundary(volumes, oriented=False):
            named[_patch_of(section, tag)].append(tag)
        for name, tags in sorted(named.items()):
            gmsh.model.addPhysicalGroup(2, tags, name=name)
        gmsh.model.addPhysicalGroup(3, [tag for _, tag in volumes], name="air")
        gmsh.model.mesh.generate(3)
        gmsh.option.setNumber("Mesh.MshFileVersion", 2.2)
        gmsh.write(str(path))


@contextmanager
def _session() -> Iterator[None]:
    gmsh.initialize(readConfigFiles=False, interruptible=False)
    try:
        gmsh.option.setNumber("General.Terminal", 0)
        gmsh.option.setNumber("Geometry.Tolerance", 1e-10)
        yield
    finally:
        gmsh.finalize()


def _draw(section: Section, angle: float) -> list[tuple[int, int]]:
    """The blocks as transfinite surfaces in the plane at `angle` round the axis."""
    geo, shell = gmsh.model.geo, section.geometry.shell_diameter / 2

    @cache
    def point(x: float, y: float) -> int:
        return int(geo.addPoint(x, (shell + y) * math.cos(angle), (shell + y) * math.sin(angle)))

    @cache
    def line(first: int, last: int, stretch: Stretch) -> int:
        tag = geo.addLine(first, last)
        geo.mesh.setTransfiniteCurve(tag, stretch.cells + 1, stretch.law, stretch.ratio)
        return int(tag)

    surfaces = []
    for block in section.blocks:
        x, low, high = block.x, block.left[0].start, block.left[-1].end
        corners = [point(x.start, low), point(x.end, low), point(x.end, high), point(x.start, high)]
        left, right = (
            [line(point(at, y.start), point(at, y.end), y) for y in ladder]
            for at, ladder in ((x.start, block.left), (x.end, block.right))
        )
        loop = [line(corners[0], corners[1], x), *right, -line(corners[3], corners[2], x), *(-up for up in left[::-1])]
        tag = geo.addPlaneSurface([geo.addCurveLoop(loop)])
        geo.mesh.setTransfiniteSurface(tag, cornerTags=corners)
        geo.mesh.setRecombine(2, tag)
        surfaces.append((2, tag))
    return surfaces


def _patch_of(section: Section, surface: int) -> str:
    corners = gmsh.model.getBoundary([(2, surface)], oriented=False, recursive=True)
    x, y, z = zip(*(gmsh.model.getValue(0, tag, []) for _, tag in corners), strict=True)
    if min(z) > 0 or max(z) < 0:
        return patches.FRONT if min(z) > 0 else patches.BACK
    height = sum(map(math.hypot, y, z)) / len(y) - section.geometry.shell_diameter / 2
    return section.patch_at(sum(x) / len(x), height, upright=max(x) - min(x) < 1e-9)
