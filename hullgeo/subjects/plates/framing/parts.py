"""A plate as the parts that are cut, with their marks."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import free_edges
from hullgeo.subjects.plates.cut_parts import CutPart, Mark, MarkKind, Placement
from hullgeo.subjects.plates.framing.bars import side_of
from hullgeo.subjects.plates.framing.butts import split_to_fit
from hullgeo.subjects.plates.framing.plates import Plate, area_of, lines, polygons
from hullgeo.subjects.plates.framing.slices import in_space

_WAYS = ("forward", "port", "up")
_THINNEST = 5e-4  # m: half the breadth of a sliver that is left off a part
_SHORTEST_MARK = 0.02  # m


def parts_of(
    plate: Plate, marks: Sequence[Mark], sheet: tuple[float, float], density: float
) -> Iterator[CutPart]:
    """The parts of a plate, none larger than the `sheet`. `marks` are in its coordinates."""
    members = [m for m in marks if m.kind not in (MarkKind.CENTRELINE, MarkKind.WATERLINE)]
    avoided = shapely.GeometryCollection(
        [*plate.cuts, *(shapely.LineString(mark.points) for mark in members)]
    )
    # The marked face looks along the axis `facing`, or else the part is drawn mirrored.
    flip = np.array([plate.facing * (-1 if plate.axis == 1 else 1), 1.0])
    words = [word for axis, word in enumerate(_WAYS) if axis != plate.axis]
    directions = tuple(zip(words, np.diag(flip) + 0.0, strict=True))
    for whole in polygons(_without_slivers(plate.outline)):
        for piece in split_to_fit(whole, sheet, avoided):
            outline = shapely.orient_polygons(shapely.transform(piece, lambda uv: uv * flip))
            flat, triangles = _triangles(outline)
            in_ship = in_space(flat * flip, plate.axis, plate.at)
            own = tuple(
                Mark(mark.kind, line * flip, mark.text)
                for mark in marks
                for line in lines(shapely.LineString(mark.points) & piece)
                if np.ptp(line, axis=0).max() > _SHORTEST_MARK
            )
            yield CutPart(
                *(plate.name, plate.kind, side_of(in_ship[:, 1]), density, plate.thickness),
                *(outline, Placement(flat, in_ship, triangles), directions, own),
                member=plate.member,
            )


def _without_slivers(region: Any) -> Any:
    """A region without the hairs that are left between cuts, and with no needless points."""
    region = area_of(region).simplify(1e-6)
    stout = region.buffer(-_THINNEST, join_style="mitre", mitre_limit=10)
    stout = stout.buffer(_THINNEST, join_style="mitre", mitre_limit=10)
    if region.difference(stout).area < 1e-8:
        return region
    return (region & stout.buffer(1e-6, join_style="mitre")).simplify(2e-6)


def _triangles(outline: Any) -> tuple[Floats, Indices]:
    """A polygon's corners, and anticlockwise triangles that cover it."""
    pieces = shapely.orient_polygons(
        shapely.get_parts(shapely.constrained_delaunay_triangles(outline))
    )
    corners = shapely.get_coordinates(pieces).reshape(-1, 4, 2)[:, :3]
    flat, numbers = np.unique(corners.reshape(-1, 2), axis=0, return_inverse=True)
    return flat, numbers.reshape(-1, 3)


def solid_of_plate(plate: Plate, piece: Any) -> Solid:
    """One polygon of a plate, with its thickness."""
    flat, top = _triangles(piece)
    start, end = free_edges(top).T
    count, faces = len(flat), plate.faces if plate.axis == 1 else plate.faces[::-1]
    sides = np.column_stack([end, start, start + count, end, start + count, end + count])
    vertices = np.vstack([in_space(flat, plate.axis, face) for face in faces])
    return Solid(vertices, np.vstack([top, top[:, ::-1] + count, sides.reshape(-1, 3)]))
