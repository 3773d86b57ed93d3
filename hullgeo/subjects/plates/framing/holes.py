"""Limber holes and lightening holes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.plates.framing.frames import Band
from hullgeo.subjects.plates.framing.plates import Plate, lines
from hullgeo.subjects.plates.framing.strakes import Strip
from hullgeo.subjects.structure.scantlings.members import Member

_LIMBER, _LIMBER_SHARE = 0.04, 0.15  # its greatest radius: in m, and of the floor's depth
_LEAST_LIMBER = 0.01  # m
_LIGHTENED_FROM = 0.18  # m of web
_HOLE = 1 / 3  # of the web's depth
_LEVEL = 0.005  # m


def limber_holes(plate: Plate, strips: Sequence[Strip], depth: float) -> Iterator[Any]:
    """Half-round holes at the lowest place of each bottom: beside a keel, or at the bilges."""
    radius = max(min(_LIMBER, _LIMBER_SHARE * depth), _LEAST_LIMBER)
    taken = shapely.union_all(plate.cuts)
    for strip in strips:
        lowest = strip.ring.points[:, 1].min()
        if strip.points[:, 1].min() > lowest + _LEVEL or strip.zone == "deck" or strip.is_end:
            continue
        if strip.points[:, 1].argmin() not in (0, len(strip.points) - 1) and (
            strip.points[[0, -1], 1].min() > lowest + _LEVEL
        ):
            tries = [np.array([0.5])]  # a round bottom
        else:
            shares = radius * np.arange(2.0, 7.0) / strip.width
            shares, (first, last) = shares[shares < 0.5], strip.points[[0, -1], 1]
            is_level = abs(first - last) < _LEVEL
            if not is_level and _has_flat(strips, strip):
                continue
            tries = [shares] * bool(first < last + _LEVEL) + [1 - shares] * bool(last < first + _LEVEL)
        for shares in tries:
            holes = shapely.buffer(shapely.points(strip.at(shares)[0]), radius, quad_segs=6)
            clear = [hole for hole in holes if not hole.dwithin(taken, radius / 2)]
            yield from (h for h in clear[:1] if (plate.region & h).area > 0.4 * h.area)


def _has_flat(strips: Sequence[Strip], beside: Strip) -> bool:
    low = beside.ring.points[:, 1].min() + _LEVEL
    return any(s.ring is beside.ring and s.points[:, 1].max() < low < s.width + low - 0.1 for s in strips)


def lightening_holes(plate: Plate, band: Band, plating: float) -> Iterator[Any]:
    """Round holes of a third of a web's depth, if it keeps its judged modulus on `plating` mm.

    They lie in the middle half of each span, where the shear force is under half of the greatest.
    """
    need, radius = band.member.need, _HOLE * band.depth / 2
    if band.depth < _LIGHTENED_FROM or _modulus_with_hole(band.member, plating) < need.required:
        return
    feet = lines(shapely.MultiLineString(band.feet))
    if max(shapely.LineString(foot).length for foot in feet) > 1.3 * need.span:
        feet = band.feet
    solid = plate.outline
    for foot in map(shapely.LineString, feet):
        if foot.length > 1.3 * need.span:
            continue
        taken: list[Any] = []
        # From the middle outward, so that both sides are alike.
        for out in np.arange(1.5 * radius, foot.length / 4, radius / 4):
            for centre in _beside(foot, foot.length / 2 + np.array([-out, out]), band.depth / 2):
                around = centre.buffer(1.9 * radius)
                if solid.contains(around) and not any(centre.dwithin(c, 2.99 * radius) for c in taken):
                    if not any(centre.dwithin(c, 5 * radius) and c.x * centre.x > 0 for c in taken):
                        taken.append(centre)
        yield from (centre.buffer(radius, quad_segs=8) for centre in taken)


def _beside(foot: Any, places: Floats, offset: float) -> Any:
    """The points at this offset on both sides of a line."""
    behind, ahead = (
        shapely.get_coordinates(shapely.line_interpolate_point(foot, places + step))
        for step in (-1e-3, 1e-3)
    )
    normals = (ahead - behind)[:, ::-1] * [-1, 1] / 2e-3
    middles = (behind + ahead) / 2
    return shapely.points(np.vstack([middles + offset * normals, middles - offset * normals]))


def _modulus_with_hole(member: Member, plating: float) -> float:
    """A member's modulus in cm³, without the middle of its web. A plate floor has no limit."""
    if not (profile := member.profile):
        return np.inf
    web = profile.depth - profile.flange
    strip = min(15 * plating, 1000 * member.need.spacing)  # the least that any rule counts
    layers = [
        (strip, -plating, 0.0),
        (profile.web, 0.0, web * (1 - _HOLE) / 2),
        (profile.web, web * (1 + _HOLE) / 2, web),
        (profile.breadth, web, profile.depth),
    ]
    whole = [*layers, (profile.web, web * (1 - _HOLE) / 2, web * (1 + _HOLE) / 2)]
    return member.fitted * _modulus(layers) / _modulus(whole)


def _modulus(layers: Sequence[tuple[float, float, float]]) -> float:
    width, foot, top = np.transpose(layers)
    area, first, second = (width @ (top**n - foot**n) / n for n in (1, 2, 3))
    axis = first / area
    return float((second - area * axis**2) / max(top.max() - axis, axis - foot.min()))
