"""Which walls of a tank are not cut, since they are no shell, bulkhead or deck."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import shapely

from hullgeo.base.errors import some_of
from hullgeo.geometry.arrays import unit_rows
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import area_vectors
from hullgeo.subjects.plates.skin.plate_mesh import TriangleFinder
from hullgeo.subjects.structure.scantlings.survey import Survey
from hullgeo.vessel.vessel import Vessel

_NEAR = 0.02  # m between a wall and the plate that is taken for it
_SPECK = 1e-3  # m²
_MOST_TANKS = 3


def missing_walls(vessel: Vessel, survey: Survey) -> Iterator[str]:
    """A warning with the place of each missing wall, if there is any."""
    if not vessel.spaces:
        return
    hull = survey.built.girder
    shell = TriangleFinder(hull.vertices[hull.triangles])
    walls = {space.name: list(_bare(space.solid, shell, survey)) for space in vessel.spaces}
    if names := [name for name, places in walls.items() if places]:
        told = [f'"{name}" ({", ".join(walls[name])})' for name in names]
        which = ", ".join(told) if len(names) <= _MOST_TANKS else some_of(names)
        yield (
            f"these tanks have walls that are not cut: {which}; "
            "add a [[bulkhead]] or a [[deck]] at each wall, unless the tank is built apart"
        )


def _bare(tank: Solid, shell: TriangleFinder, survey: Survey) -> Iterator[str]:
    corners, vectors = tank.vertices[tank.triangles], area_vectors(tank.vertices, tank.triangles)
    areas = np.linalg.norm(vectors, axis=1)
    is_free = (areas > 1e-9) & (shell.nearest(corners.mean(axis=1), 1e-3) < 0)
    corners, areas = corners[is_free], areas[is_free]
    is_square = np.abs(unit_rows(vectors[is_free])) > 1 - 1e-6
    plates = [each.cutout for each in (*survey.bulkheads, *survey.inner_decks) if each.watertight]
    for axis, letter in enumerate("xyz"):
        faces = corners[is_square[:, axis]]
        levels = faces[:, 0, axis].round(3) + 0.0
        for at in np.unique(levels):
            wall = shapely.polygons(np.delete(faces[levels == at], axis, axis=2))
            near = [p.region for p in plates if p.axis == axis and abs(p.at - at) < _NEAR]
            plated = shapely.union_all([shapely.Polygon(), *near]).buffer(_NEAR)
            if shapely.area(shapely.difference(wall, plated)).sum() > _SPECK:
                yield f"{letter} = {at:g}"
    if areas[~is_square.any(axis=1)].sum() > _SPECK:
        yield "its slanted or curved walls"
