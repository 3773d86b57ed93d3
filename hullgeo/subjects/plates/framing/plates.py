"""Flat plates that are square to an axis, and how they make room for one another."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.spans import merged_spans
from hullgeo.vessel.profiles import Profile

_FAR = 1e4  # m
_PLAY = 2.5e-4  # m on each side of a plate in its slot
_PASSES_THROUGH = 0.6  # of a web's depth: a shallower one passes through it uncut
_CRUMB = 2e-4  # m²


@dataclass(frozen=True, eq=False)
class Plate:
    """A shapely `region`, `thickness` mm about the plane where the coordinate `axis` is `at`.

    The region is in the other two coordinates. The flange of its `profile` runs along the lines of
    its `free_edge`. `cuts` are its notches and holes, and it is marked on the side `facing`.
    """

    name: str
    kind: str
    member: str
    axis: int
    at: float
    thickness: float
    region: Any
    profile: Profile | None = None
    free_edge: Any = None
    cuts: tuple[Any, ...] = ()
    facing: int = 1
    is_tight: bool = False

    @property
    def faces(self) -> tuple[float, float]:
        return self.at - self.thickness / 2000, self.at + self.thickness / 2000

    @property
    def outline(self) -> Any:
        return self.region - shapely.union_all(self.cuts) if self.cuts else self.region

    def less(self, others: Iterable[Plate]) -> Plate:
        """The plate without what the others take up."""
        taken = [footprint(other, self.axis, self.faces) for other in others]
        return replace(self, region=self.region - shapely.union_all(taken)) if taken else self

    def cut_by(self, cuts: Iterable[Any]) -> Plate:
        near = [cut for cut in cuts if self.region.intersects(cut)]
        return replace(self, cuts=(*self.cuts, *near))


def polygons(region: Any) -> list[Any]:
    """The pieces of a region, without crumbs, lines and points."""
    parts = shapely.get_parts(shapely.get_parts(region))
    return [part for part in parts if part.area > _CRUMB]


def area_of(region: Any) -> Any:
    """A region without crumbs, lines and points."""
    return shapely.union_all(found) if (found := polygons(region)) else shapely.Polygon()


def lines(geometry: Any) -> list[Floats]:
    """The lines of a geometry, joined end to end."""
    parts = [p for p in shapely.get_parts(geometry) if p.geom_type == "LineString" and p.length]
    merged = shapely.get_parts(shapely.line_merge(shapely.MultiLineString(parts))) if parts else ()
    return [shapely.get_coordinates(line) for line in merged]


def _box(plane: int, axis: int, across: Iterable[float], along: Iterable[float]) -> Any:
    """A rectangle in a plane square to the axis `plane`, with the range `across` on `axis`."""
    first = axis == min({0, 1, 2} - {plane})
    (u0, u1), (v0, v1) = (across, along) if first else (along, across)
    return shapely.box(u0, v0, u1, v1)


def spans(plate: Plate, axis: int, faces: tuple[float, float]) -> Floats:
    """The ranges of the third coordinate, (spans, 2), in which a plate crosses a slab."""
    column = int(axis != min({0, 1, 2} - {plate.axis}))
    bounds = np.reshape(plate.region.bounds, (2, 2))[:, column]
    if not (bounds[0] < faces[1] - 1e-9 and bounds[1] > faces[0] + 1e-9):
        return np.zeros((0, 2))
    parts = shapely.get_parts(plate.region & _box(plate.axis, axis, faces, (-_FAR, _FAR)))
    boxes = shapely.bounds(parts[shapely.area(parts) > 1e-10])
    return merged_spans(boxes[:, 1 - column :: 2].T, 1e-6)


def footprint(plate: Plate, axis: int, faces: tuple[float, float]) -> Any:
    """What a plate takes up of a slab that is square to an axis."""
    if plate.axis == axis:
        overlaps = plate.faces[0] < faces[1] - 1e-9 and faces[0] < plate.faces[1] - 1e-9
        return plate.region if overlaps else shapely.Polygon()
    boxes = [_box(axis, plate.axis, plate.faces, span) for span in spans(plate, axis, faces)]
    return shapely.union_all(boxes) if boxes else shapely.Polygon()


def slots(one: Plate, other: Plate) -> Iterator[tuple[Any, Any]]:
    """The slot in each of two webs wherever they cross. The deeper is slotted from the shell."""
    ours = spans(one, other.axis, other.faces)
    for theirs in spans(other, one.axis, one.faces) if len(ours) else ():
        for mine in ours:
            low, high = max(mine[0], theirs[0]), min(mine[1], theirs[1])
            if high <= low:
                continue
            depths = float(np.ptp(mine)), float(np.ptp(theirs))
            from_low = abs(mine[0] - theirs[0]) <= abs(mine[1] - theirs[1])
            shell, edge = (low, high) if from_low else (high, low)
            out = (-1 if from_low else 1) * 2 * _PLAY
            passes = min(depths) <= _PASSES_THROUGH * max(depths)
            meet = edge - out if passes else (shell + edge) / 2
            beyond = max(mine, theirs, key=np.ptp)[0 if from_low else 1] + out
            beyond = beyond if abs(beyond - shell) < 0.02 else shell + out
            ranges = [sorted((beyond, meet)), None if passes else sorted((meet, edge - 4 * out))]
            first, second = ranges if depths[0] >= depths[1] else ranges[::-1]
            yield _slot(one, other, first), _slot(other, one, second)


def _slot(plate: Plate, other: Plate, span: list[float] | None) -> Any:
    wide = other.faces[0] - _PLAY, other.faces[1] + _PLAY
    return _box(plate.axis, other.axis, wide, span) if span else shapely.Polygon()
