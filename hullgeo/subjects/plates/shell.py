"""The plates of a vessel's shell: flat plates as the united hulls leave them, and bent plates."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

import numpy as np
import shapely

from hullgeo.base.errors import InputError
from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.kernel.planes import axes_in_plane
from hullgeo.geometry.lofts import girth_shares, signed_area
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.base import HullBody
from hullgeo.hulls.panels import IN_PLANE, Panel
from hullgeo.subjects.plates.bent_plates import bent_hulls
from hullgeo.subjects.plates.patterns import Edge, Pattern, unit_vectors
from hullgeo.subjects.structure.weights import plating_of
from hullgeo.vessel.faces import face_grid, panel_faces
from hullgeo.vessel.shell_plating import wall_plating
from hullgeo.vessel.vessel import Vessel

_ALONG = np.linspace(0.02, 0.98, 49)  # where two edges are compared, in shares of their length


@dataclass(frozen=True)
class ShellPlate:
    """One connected plate. Its true shape is seen from outside, with u as near to x as can be.

    `rings` are its outline and then its holes, each (corners, 2), and `places` the same points in
    the ship, (corners, 3). A plate of a bent hull has its `pattern` too.
    """

    name: str
    panel: Panel
    area: float
    centroid: Floats
    rings: tuple[Floats, ...]
    places: tuple[Floats, ...]
    pattern: Pattern | None = None


@dataclass(frozen=True)
class Seam:
    """Where two plates meet. `fold` is the angle in degrees by which they depart from flat.

    `edges` are each plate's edges along the seam, numbered through its rings by their first
    corners, or as its pattern has them. `mismatch` is how much their lengths differ as they are
    cut.
    """

    plates: tuple[str, str]
    length: float
    fold: float
    edges: tuple[Indices, Indices]
    mismatch: float = 0.0


@dataclass(frozen=True)
class ShellPlating:
    """All the plates. `rounding` is the most that a bent plate stands off a table's sections.

    `left_out` names the plates that a change has bent, so that they have no true shape.
    """

    plates: tuple[ShellPlate, ...]
    seams: tuple[Seam, ...]
    curved_area: float
    rounding: float = 0.0
    left_out: tuple[str, ...] = ()


def find_plating(vessel: Vessel) -> ShellPlating:
    """The hulls' plates with their thicknesses; not superstructures, deckhouses or appendages."""
    solid = vessel.hull_solid
    shapes = [*vessel.shapes, *_walls(vessel)]
    found, grid, bent = panel_faces(solid, shapes), face_grid(solid), bent_hulls(vessel)
    warped = [p.name for shape in vessel.shapes for p in shape.panels if p.facets is not None]
    left_out = tuple(dict.fromkeys([*warped, *(name for hull in bent for name in hull.left_out)]))
    if left_out and not found and not any(hull.patterns for hull in bent):
        raise InputError(
            "the hull's changes bend every plate, so none can be laid flat; "
            "for frame templates use plates --frames"
        )
    if not bent and not (found and any(shape.panels for shape in vessel.shapes)):
        if any(shape.is_turned for shape in vessel.shapes):
            raise InputError("the plates of a turned hull are not unrolled; leave out its rotation")
        raise InputError(
            "the hull has no flat plates, and no chines between which to unroll them; "
            "for frame templates use plates --frames"
        )
    cover = plating_of(vessel).cover
    found = [(cover([panel])[0], polygon) for panel, polygon in found]
    bent = [replace(hull, panels=cover(hull.panels)) for hull in bent]
    panels = [panel for panel, _ in found] + [panel for hull in bent for panel in hull.panels]
    names = iter(_distinct([panel.name for panel in panels]))
    plates = tuple(_plate(next(names), *piece, grid) for piece in found)
    seams = list(_seams(plates, 10 * IN_PLANE * solid.size))
    for hull in bent:
        own = [
            _bent_plate(next(names), *each) for each in zip(hull.panels, hull.patterns, strict=True)
        ]
        plates += tuple(own)
        seams += _bent_seams([plate.name for plate in own], hull.patterns)
    curved = solid.area - sum(plate.area for plate in plates)
    # A bent plate is true, and so differs a little from the facets that stand for it.
    notable = curved > (3e-3 if bent else 1e-6) * solid.area
    rounding = max((hull.rounding for hull in bent), default=0.0)
    return ShellPlating(plates, tuple(seams), curved if notable else 0.0, rounding, left_out)


def _walls(vessel: Vessel) -> Iterator[HullBody]:
    """Each cutout inside out, so that its planes face as its walls do."""
    for body in vessel._assembly.cutouts:
        panels = [replace(p.reversed(), name=f"{body.name} {p.name}") for p in body.shape.panels]
        plated = wall_plating(body, vessel.shapes).cover(panels)
        yield HullBody(Solid(body.solid.vertices, body.solid.triangles[:, ::-1]), panels=plated)


def _bent_plate(name: str, panel: Panel, pattern: Pattern) -> ShellPlate:
    flat = np.hstack([edge.flat[:, :-1] for edge in pattern.edges]).T
    places = np.hstack([edge.points[:, :-1] for edge in pattern.edges]).T
    rings = (flat - flat.min(axis=0),)
    return ShellPlate(name, panel, signed_area(flat), pattern.centroid, rings, (places,), pattern)


def _bent_seams(names: list[str], patterns: tuple[Pattern, ...]) -> Iterator[Seam]:
    """The seams between one hull's bent plates. Each has the sharpest fold along it."""
    edges = [
        (name, np.array([place]), _sampled(edge))
        for name, pattern in zip(names, patterns, strict=True)
        for place, edge in enumerate(pattern.edges)
    ]
    for (name, place, one), (neighbour, other_place, other) in combinations(edges, 2):
        if np.abs(one.points - other.points[:, ::-1]).max() < 2e-3 * one.length:
            alike = (one.normals * other.normals[:, ::-1]).sum(axis=0)
            fold = float(np.degrees(np.arccos(alike.clip(-1, 1).min())))
            mismatch = abs(one.length - other.length)
            yield Seam((name, neighbour), one.length, fold, (place, other_place), mismatch)


def _sampled(edge: Edge) -> Edge:
    shares = girth_shares(edge.points.T)
    points, normals = (
        np.array([np.interp(_ALONG, shares, c) for c in each])
        for each in (edge.points, edge.normals)
    )
    return Edge(points, unit_vectors(normals), edge.flat)


def _distinct(names: list[str]) -> list[str]:
    totals, seen = Counter(names), Counter[str]()
    numbered = []
    for name in names:
        seen[name] += 1
        numbered.append(name if totals[name] == 1 else f"{name} ({seen[name]})")
    return numbered


def _plate(name: str, panel: Panel, polygon: Any, grid: float) -> ShellPlate:
    axes, least = axes_in_plane(panel.normal), np.array(polygon.bounds[:2])
    foot = panel.offset * np.array(panel.normal)
    plain = shapely.orient_polygons(polygon.simplify(1000 * grid))
    rings = tuple(_corners(ring, least) for ring in shapely.get_rings(plain))
    centroid = foot + shapely.get_coordinates(polygon.centroid)[0] @ axes
    places = tuple(foot + (ring + least) @ axes for ring in rings)
    return ShellPlate(name, panel, polygon.area, centroid, rings, places)


def _corners(ring: Any, origin: Floats) -> Floats:
    """A ring's corners, from that with the least u and then v. shapely's first is by chance."""
    corners: Floats = shapely.get_coordinates(ring)[:-1] - origin
    return np.roll(corners, -np.lexsort(corners.round(6).T[::-1])[0], axis=0)


def _seams(plates: tuple[ShellPlate, ...], slack: float) -> Iterator[Seam]:
    """The seams between flat plates: where two edges run along one line, in opposite directions."""
    edges = []
    for plate in plates:
        rings = plate.places
        edges.append((np.vstack(rings), np.vstack([np.roll(ring, -1, axis=0) for ring in rings])))
    for first, second in combinations(range(len(plates)), 2):
        (start, end), others = edges[first], np.array(edges[second])
        if (start.min(axis=0) > others[0].max(axis=0) + slack).any():
            continue
        length = np.linalg.norm(end - start, axis=1)[:, None]
        offsets = others[:, None] - start[:, None]  # (2 ends, edges, other edges, 3)
        way = (end - start) / length
        along = np.einsum("eijk,ik->eij", offsets, way)
        in_line = (np.linalg.norm(offsets - along[..., None] * way[:, None], axis=3) < slack).all(
            axis=0
        )
        overlap = (along[0].clip(0, length) - along[1].clip(0, length)).clip(0) * in_line
        shared, (mine, theirs) = float(overlap.sum()), (overlap > slack).nonzero()
        if shared > 10 * slack:
            one, other = np.array(plates[first].panel.normal), np.array(plates[second].panel.normal)
            fold = np.degrees(np.arctan2(np.linalg.norm(np.cross(one, other)), one @ other))
            yield Seam(
                (plates[first].name, plates[second].name), shared, float(fold), (mine, theirs)
            )
