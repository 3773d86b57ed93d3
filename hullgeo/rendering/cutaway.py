"""The scene with its starboard side cut off."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely

from hullgeo.geometry.arrays import Flags
from hullgeo.geometry.booleans import trim
from hullgeo.geometry.solid import Solid
from hullgeo.scene import finishes
from hullgeo.scene.painting import surfaces_of
from hullgeo.scene.parts import Finish, Kind, Piece, ScenePart
from hullgeo.scene.surfaces import Surface
from hullgeo.scene.whole import scene_of
from hullgeo.vessel.vessel import Vessel

TO_STARBOARD = np.array([0.0, -1, 0])
_HOLLOW = (Kind.HULL, Kind.STRUCTURE, Kind.DECKHOUSE)
_OUTLINED = (Kind.TANK, Kind.CARGO)
_SHOWN_WHOLE = (Kind.FITTING, Kind.MAST, Kind.PROPULSION, Kind.LIGHT, Kind.ANCHOR)  # or not at all
_PLATING = 1 / 450  # of her size: plating is drawn this thick, so that it can be seen
_HAIR = 1e-4  # of her size


def cutting_plane(vessel: Vessel) -> float:
    """The y of the cut: the centreplane of her main hull, or of the starboard one of a pair."""
    middles = np.array([shape.solid.bounds[:, 1].mean() for shape in vessel.shapes])
    volumes = np.array([s.solid.volume for s in vessel.shapes])
    wet = np.array([s.solid.bounds[0, 2] < vessel.design_draft for s in vessel.shapes])
    volumes = volumes * wet if wet.any() else volumes
    return float(middles[volumes > 0.9 * volumes.max()].min()) - 3 * _HAIR * vessel.solid.size


def cut_surfaces(vessel: Vessel) -> Iterator[Surface]:
    """All that lies to port of the cut. Hulls and houses are hollow, and the rest is solid."""
    y, size = cutting_plane(vessel), vessel.solid.size
    for part in scene_of(vessel):
        if part.kind in _SHOWN_WHOLE:
            left = part if _stands_at(part) > y - size / 100 else replace(part, pieces=())
        else:
            cut = ((_to_port(piece.solid, y), piece.finish) for piece in part.pieces)
            left = replace(part, pieces=tuple(Piece(s, finish) for s, finish in cut if s))
        surfaces = surfaces_of(vessel, left)
        if part.kind in _HOLLOW:
            yield from _hollowed(surfaces, y, size)
        elif part.inside or part.kind is Kind.CARGO:
            yield from (_sunk(each, _HAIR * size) for each in surfaces)
            if part.kind in _OUTLINED:
                yield from _cut_edge(surfaces, y, size, _PLATING / 3)
        else:
            yield from surfaces


def _stands_at(part: ScenePart) -> float:
    """The y of a part's foot. A crane's jib may reach far from it."""
    y, z = np.vstack([piece.solid.vertices for piece in part.pieces])[:, 1:].T
    foot = y[z <= z.min() + 0.1 * np.ptp(z)]
    return float(foot.max() if part.inside else foot.mean())


def _to_port(solid: Solid, y: float) -> Solid | None:
    low, high = solid.bounds[:, 1]
    return solid if low >= y else None if high <= y else trim(solid, TO_STARBOARD, -y)


def _sunk(surface: Surface, depth: float) -> Surface:
    """A surface moved inward, so that it does not show through one that it touches."""
    return replace(surface, vertices=surface.vertices - depth * surface.normals)


def _hollowed(surfaces: list[Surface], y: float, size: float) -> Iterator[Surface]:
    """The surfaces with a lining, and with only the plating's edge in the plane of the cut."""
    for surface in surfaces:
        if not (is_cap := _is_cap(surface, y, size)).all():
            yield (skin := surface.only(~is_cap))
            yield replace(_sunk(skin, _HAIR * size / 2), finish=finishes.LINING)
    yield from _cut_edge(surfaces, y, size, _PLATING)


def _is_cap(surface: Surface, y: float, size: float) -> Flags:
    in_plane = np.abs(surface.vertices[:, 1] - y) < 1e-9 * size
    return np.asarray(in_plane[surface.triangles].all(axis=1))


def _cut_edge(surfaces: list[Surface], y: float, size: float, width: float) -> Iterator[Surface]:
    """A strip round the inside of the cut face, whose `width` is a share of her size."""
    caps = [each.vertices[each.triangles[_is_cap(each, y, size)]][:, :, ::2] for each in surfaces]
    if sum(map(len, caps)):
        section = shapely.union_all(shapely.make_valid(shapely.polygons(np.vstack(caps))))
        section = section.buffer(_HAIR * size, join_style="mitre")
        edge = section - section.buffer(-width * size, join_style="mitre")
        yield _flat(edge, y - _HAIR * size, finishes.CUT)


def _flat(area: shapely.Geometry, y: float, finish: Finish) -> Surface:
    """An area of x and z as a surface that faces to starboard."""
    triangles = shapely.orient_polygons(shapely.constrained_delaunay_triangles(area))
    corners = shapely.get_coordinates(triangles).reshape(-1, 4, 2)[:, :3].reshape(-1, 2)
    points, numbers = np.unique(corners, axis=0, return_inverse=True)
    normals = np.tile(TO_STARBOARD, (len(points), 1))
    return Surface(np.insert(points, 1, y, axis=1), normals, numbers.reshape(-1, 3), finish)
