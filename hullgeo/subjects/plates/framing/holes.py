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
    for strip, shares in _lowest_places(strips, radius):
        holes = shapely.buffer(shapely.points(strip.at(shares)[0]), radius, quad_segs=6)
        clear = [hole for hole in holes if not hole.dwithin(taken, radius / 2)]
        yield from (hole for hole in clear[:1] if (plate.region & hole).area > 0.4 * hole.area)


def _lowest_places(strips: Sequence[Strip], radius: float) -> Iterator[tuple[Strip, Floats]]:
    """For each hole, a strip and the shares of its width at which it may lie, the best first."""
    for ring in dict.fromkeys(strip.ring for strip in strips):
        low = ring.points[:, 1].min() + _LEVEL
        own = [s for s in strips if s.ring is ring and not s.is_end and s.points[:, 1].min() < low]
        flats = [s for s in own if s.points[:, 1].max() < low and s.width > 4 * radius]
        for strip in flats or own:
            shares = radius * np.arange(2.0, 7.0) / strip.width
            first, last = strip.points[[0, -1], 1] < low
            tries = [shares[shares < 0.5]] * int(first) + [1 - shares[shares < 0.5]] * int(last)
            yield from ((strip, each) for each in tries or [np.array([0.5])])


def lightening_holes(plate: Plate, band: Band, plating: float) -> Iterator[Any]:
    """Round holes of a third of a web's depth, if it keeps its judged modulus and web area.

    They lie in the middle half of its length, away from the greatest shear. `plating` is in mm.
    """
    need, radius = band.member.need, _HOLE * band.depth / 2
    if band.depth < _LIGHTENED_FROM or _modulus_with_hole(band.member, plating) < need.required:
        return
    profile = band.member.profile
    if profile and (1 - _HOLE) * 10 * band.depth * profile.web < need.web_area:  # cm²
        return
    feet = lines(shapely.MultiLineString(band.feet))
    if max(shapely.LineString(foot).length for foot in feet) > 1.3 * need.span:
        feet = band.feet
    solid = plate.outline
    for foot in (line for line in map(shapely.LineString, feet) if line.length <= 1.3 * need.span):
        for way in (-1, 1):  # from the middle outward, so that both sides are alike
            outs, last = np.arange(band.depth, foot.length / 4, radius / 4), -np.inf
            places = foot.length / 2 + way * outs
            for out, pair in zip(outs, _beside(foot, places, band.depth / 2), strict=True):
                for centre in pair if out - last > 5 * radius else ():
                    if solid.contains(centre) and not solid.boundary.dwithin(centre, 1.9 * radius):
                        last = out
                        yield centre.buffer(radius, quad_segs=8)


def _beside(foot: Any, places: Floats, offset: float) -> Any:
    """For each place along a line, the points at this offset on its two sides."""
    behind, ahead = (
        shapely.get_coordinates(shapely.line_interpolate_point(foot, places + step))
        for step in (-1e-3, 1e-3)
    )
    normals = (ahead - behind)[:, ::-1] * [-1, 1] / 2e-3
    middles = (behind + ahead) / 2
    return shapely.points(np.stack([middles + way * offset * normals for way in (-1, 1)], axis=1))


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
