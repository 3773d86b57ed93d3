"""The masts and sails as parts of the scene."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.geometry.solid import Solid
from hullgeo.scene import finishes
from hullgeo.scene.floors import floors_of
from hullgeo.scene.models.outfit import radar
from hullgeo.scene.parts import Kind, ScenePart
from hullgeo.scene.primitives import Painted, beam, block, extruded, loft, pieces_of, rod, turned
from hullgeo.vessel.arrangement import Mast
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.vessel import Vessel

_HEAD = 0.6  # of a mast's diameter at its foot
_BELLY = 0.07  # of a sail's width
_CLOTH = 0.005  # m
_ON_MAST = 0.5  # m: a sail's corner that is this near a mast is made fast to it


@dataclass(frozen=True)
class PlacedMast:
    """A mast that rises from `foot` to `head`. `gap` is its height over what is under it."""

    mast: Mast
    x: float
    y: float
    foot: float
    head: float
    gap: float

    def at(self, share: float) -> Floats:
        return np.array([self.x, self.y, self.foot + share * (self.head - self.foot)])


@once_per_vessel
def placed_masts(vessel: Vessel) -> tuple[PlacedMast, ...]:
    placed = []
    for mast in vessel.masts:
        x, y, foot, head = mast._place(vessel.datum)
        floors, point = floors_of(vessel), np.array([x, y])
        under = [foot - z for z, _ in floors.all_at(point) if z <= foot + 1e-6]
        is_housed = np.isfinite(floors.ceilings(point[None], np.array([foot]))[0])
        gap = 0.0 if is_housed else max(min(under, default=np.inf), 0.0)
        placed.append(PlacedMast(mast, x, y, foot, head, gap))
    return tuple(placed)


def largest_gap(vessel: Vessel) -> float:
    """The most, in m, by which a mast is taken down to the deck, as camber may leave a gap."""
    return max(0.3, 0.05 * vessel.moulded.depth)


def rig_parts(vessel: Vessel) -> Iterator[ScenePart]:
    masts = placed_masts(vessel)
    sails = [
        (sail.name, np.array([vessel.datum.locate_in_profile(corner) for corner in sail.corners]))
        for sail in vessel.sails
        if sail.corners and len(sail.corners) > 2
    ]
    for mast in masts:
        radius, foot = mast.mast.diameter / 2, mast.at(0)
        foot[2] -= mast.gap * (mast.gap <= largest_gap(vessel))
        painted = [(turned(foot, mast.at(1), [(0, radius), (1, _HEAD * radius)]), finishes.WHITE)]
        if any(_on(mast, corners).any() for _, corners in sails):
            spreaders, rigging = _standing_rigging(mast, vessel)
            painted += spreaders
            yield from rigging
        else:
            painted += _signal_gear(mast, vessel)
        yield ScenePart(mast.mast.name, Kind.MAST, pieces_of(painted))
    for name, corners in sails:
        if shapely.Polygon(corners).buffer(0).area:
            own = max(masts, key=lambda mast: _on(mast, corners).sum(), default=None)
            yield from _sail(name, corners, own if own and _on(own, corners).any() else None)


def _on(mast: PlacedMast, corners: Floats) -> Flags:
    x, z = corners.T
    is_near = np.abs(x - mast.x) <= mast.mast.diameter / 2 + _ON_MAST
    return np.asarray(is_near & (mast.foot <= z) & (z <= mast.head + _ON_MAST))


def _signal_gear(mast: PlacedMast, vessel: Vessel) -> Iterator[Painted]:
    """A yard; and on a tall mast on a deckhouse, a radar, unless she has one of her own."""
    height, radius = mast.head - mast.foot, mast.mast.diameter / 2
    half = np.array([0, min(0.22 * height, 10 * radius, 0.3 * vessel.moulded.beam), 0])
    yard = [(0, 0.2 * radius), (0.5, 0.4 * radius), (1, 0.2 * radius)]
    yield turned(mast.at(0.75) - half, mast.at(0.75) + half, yard), finishes.WHITE
    place = shapely.Point(mast.x, mast.y)
    is_on_house = any(
        shapely.box(*house.bounds[:, :2].ravel()).contains(place)
        and abs(mast.foot - house.bounds[1, 2]) <= largest_gap(vessel)
        for house in vessel.deckhouse_solids
    )
    if is_on_house and height >= 2 and not any(e.type == "radar" for e in vessel.equipment):
        scale, (x, y, z) = min(height / 4, 1.6), mast.at(0.35)
        reach, side = radius + 0.9 * scale, 0.3 * scale
        yield block((x, x + reach), (y - side, y + side), (z - side / 6, z)), finishes.WHITE
        strut = (x, y, z - 0.7 * scale), (x + 0.75 * reach, y, z - side / 6)
        yield beam(*strut, side / 4, side / 4), finishes.WHITE
        for solid, finish in radar():
            vertices = scale * solid.vertices + [x + reach - side, y, z]
            yield Solid(vertices, solid.triangles), finish


def _standing_rigging(mast: PlacedMast, vessel: Vessel) -> tuple[list[Painted], list[ScenePart]]:
    """The spreaders, and the shrouds that lead over them to the deck's edge."""
    line, height = vessel._assembly.top_line, mast.head - mast.foot
    x = float(np.clip(mast.x - 0.02 * height, *line.ends))
    spreaders, wires = [], []
    for edge in (line.port, line.starboard):
        out = 0.94 * (float(np.interp(x, line.x, edge)) - mast.y)
        shroud = [np.array([x, mast.y + out, float(line.exposed(x))])]
        for share, spread in ((0.36, 0.7), (0.68, 0.5)):
            shroud.append(mast.at(share) + [(x - mast.x) * spread, out * spread, 0])
            spar = rod(mast.at(share), shroud[-1], 0.14 * mast.mast.diameter, 12)
            spreaders.append((spar, finishes.WHITE))
        wires += [np.array([*shroud, mast.at(0.97)]), np.array([shroud[0], mast.at(0.36)])]
    legs = [rod(a, b, 5e-4 * height, 4) for wire in wires for a, b in pairwise(wire)]
    pieces = pieces_of((leg, finishes.GREY) for leg in legs)
    return spreaders, [
        ScenePart(f"{mast.mast.name} shrouds", Kind.MAST, pieces, wires=tuple(wires))
    ]


def _sail(name: str, corners: Floats, mast: PlacedMast | None) -> Iterator[ScenePart]:
    """The cloth; and a boom, if its luff is on a mast and its clew is aft of that."""
    y = mast.y if mast else 0.0
    yield ScenePart.of(name, Kind.SAIL, _cloth(corners, y), finishes.CANVAS)
    if mast is None:
        return
    luff, aft = corners[_on(mast, corners)], corners[~_on(mast, corners) & (corners[:, 0] < mast.x)]
    if len(luff) > 1 and len(aft) == len(corners) - len(luff) > 0:
        (x, z), radius = aft[aft[:, 1].argmin()], 0.33 * mast.mast.diameter
        boom = rod((mast.x, y, luff[:, 1].min() - radius), (x, y, z - radius), radius)
        yield ScenePart.of(f"{name} boom", Kind.MAST, boom, finishes.WHITE)


def _cloth(corners: Floats, y: float) -> Solid:
    """A thin solid that bellies to port. From the side it is the sail's own outline."""
    outline = shapely.Polygon(corners).buffer(0)
    if outline.area < 0.999 * outline.convex_hull.area:
        return extruded(outline, 1, (y - _CLOTH, y + _CLOTH))
    edge = shapely.get_coordinates(outline.exterior.segmentize(outline.length / 24))[:-1]
    middle = shapely.get_coordinates(outline.centroid)[0]
    depth = _BELLY * 4 * outline.area / outline.length
    shares = [0.02, 0.25, 0.5, 0.7, 0.87, 1]
    rings = [
        np.insert(middle + s * (edge - middle), 1, y + depth * (1 - s**2) + face * _CLOTH, axis=1)
        for face in (1, -1)
        for s in shares[::face]
    ]
    return loft(rings)
