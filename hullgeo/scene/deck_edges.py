"""The runs of a deck's edge that need a railing or a bulwark.

A run is (points, 3), on the deck, and has the deck on its left. One that goes all round is closed.
"""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely
from shapely.geometry.polygon import orient

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.spans import runs_of
from hullgeo.scene.floors import floors_of
from hullgeo.scene.placing import placed_fittings
from hullgeo.vessel.decks import DeckLevel
from hullgeo.vessel.vessel import Vessel

_INSET = 0.05  # m from the edge to a railing
_WALKWAY = 0.3  # m: a narrower ledge beside a deckhouse has no railing
_STEP = 0.3  # m: a smaller drop needs no guard
_BESIDE = 0.02  # m from the edge, where the deck is looked for
_TOLERANCE = 2e-4  # of the ship's length


def railing_runs(vessel: Vessel, level: DeckLevel) -> list[Floats]:
    """They stop at deckhouses and at the heads of stairs, and go round a well in the deck."""
    region = _open_deck(vessel, level) - level.cut_away
    walkway = _offset(_offset(region - level.standing, -_WALKWAY / 2), _WALKWAY / 2 + 1e-3)
    return _runs(vessel, level, region, _INSET, walkway - _stair_heads(vessel, level), steps=True)


def bulwark_runs(vessel: Vessel, level: DeckLevel) -> list[Floats]:
    """On the hull they follow the shell, and do not cross the end of a superstructure."""
    region = shapely.union_all(
        [shapely.Polygon(part.exterior) for part in _polygons(_open_deck(vessel, level))]
    )
    allowed = (
        region.envelope.buffer(1) - _offset(level.standing, 1e-3) - _stair_heads(vessel, level)
    )
    return _runs(vessel, level, region, 0, allowed, steps=not _is_on_hull(level))


def _stair_heads(vessel: Vessel, level: DeckLevel) -> Any:
    """The ways from the stairs in the open onto this deck."""
    gaps = []
    for stair in placed_fittings(vessel):
        if stair.landing is not None and not stair.inside:
            head = np.array([stair.z + stair.size[2]])
            if abs(head - floors_of(vessel).on(level, stair.landing[None]))[0] < 2 * _STEP:
                top_step = stair.in_plan((0.5 - min(0.5, stair.size[1] / 2 / stair.size[0]), 0))
                way = shapely.LineString([top_step, stair.landing])
                gaps.append(way.buffer(stair.size[1] / 2, cap_style="square"))
    return shapely.union_all(gaps) if gaps else shapely.Polygon()


def _is_on_hull(level: DeckLevel) -> bool:
    return level.is_main or bool(level.superstructures)


def _open_deck(vessel: Vessel, level: DeckLevel) -> Any:
    """The deck's outline, without any shell that shows beyond its edge from above."""
    if level.is_inside:
        return shapely.Polygon()
    if not _is_on_hull(level) or len(vessel.shapes) > 1:
        return level.outline
    built = vessel._assembly.uncut
    line = built.moulded.deck_line if level.is_main else built.top_line
    x = np.unique(line.x.clip(*line.ends))
    starboard, port = (
        np.column_stack([x, np.interp(x, line.x, y)]) for y in (line.starboard, line.port)
    )
    given = shapely.Polygon(level._corners) if level.is_main else level.outline
    return given & shapely.Polygon([*starboard, *port[::-1]]).buffer(0)


def _offset(region: Any, distance: float) -> Any:
    return region.buffer(distance, join_style="mitre")


def _polygons(region: Any) -> list[Any]:
    return [orient(part) for part in shapely.get_parts(region) if part.area > _WALKWAY**2]


def _runs(
    vessel: Vessel, level: DeckLevel, region: Any, inset: float, allowed: Any, *, steps: bool
) -> list[Floats]:
    """The runs `inset` from the region's edge. With `steps`, they guard a drop to another deck."""
    tolerance = _TOLERANCE * vessel.lpp
    parts = _polygons(_offset(region, -inset).simplify(min(tolerance / 2, _BESIDE / 4)))
    rings = [ring for part in parts for ring in (part.exterior, *part.interiors)]
    shapely.prepare(allowed)
    runs = []
    for ring in rings:
        pieces = shapely.line_merge(shapely.LineString(ring) & allowed, directed=True)
        for piece in shapely.get_parts(pieces):
            if piece.length > _WALKWAY:
                points = shapely.get_coordinates(piece.segmentize(vessel.lpp / 60))
                runs += _on_the_deck(vessel, level, points, inset, steps)
    return [_thinned(run, tolerance) for run in runs]


def _on_the_deck(
    vessel: Vessel, level: DeckLevel, points: Floats, inset: float, steps: bool
) -> list[Floats]:
    """A line in plan at the deck's height, without the legs beyond which nobody could fall."""
    points = points[np.append(True, np.hypot(*np.diff(points, axis=0).T) > 1e-4)]
    if not _is_on_hull(level):
        return [np.insert(points, 2, level.z, axis=1)]
    floors, legs = floors_of(vessel), np.diff(points, axis=0)
    lengths = np.hypot(*legs.T)
    ways, middles = legs / lengths[:, None], points[:-1] + legs / 2
    left = ways[:, ::-1] * [-1, 1]
    ends = np.array([points[:-1] + 1e-3 * legs, points[1:] - 1e-3 * legs]) + _BESIDE * left
    # Where a side leaves a step at an angle, the place beside its end is beyond the step.
    within = ends + np.array([ways, -ways]) * np.minimum(_BESIDE, lengths / 2)[:, None]
    probes = np.reshape([ends, within], (-1, 2))
    z, at_side = floors.on(level, probes), level.height_at(probes[:, 0])
    z, further = np.where(np.isnan(z), at_side, z).reshape(2, 2, -1)
    z, at_side = np.where(np.abs(further - z) > _STEP / 2, further, z), at_side.reshape(2, 2, -1)[0]
    beyond = floors.body.at(middles - (inset + 5 * _BESIDE) * left)
    is_across = np.abs(ways[:, 0]) < 1e-3
    goes_on = is_across & (beyond > z.mean(axis=0) - (_STEP if steps else np.inf))
    if not steps:  # a raked transom or a swim platform shows beyond the deck's own end
        goes_on &= beyond > at_side.mean(axis=0) - _STEP - _tallest(level)
    is_step = np.abs(z[1] - z[0]) > np.maximum(_STEP, lengths / 2)
    runs = [
        np.column_stack([points[first : last + 1], np.append(z[0, first:last], z[1, last - 1])])
        for first, last in runs_of(~goes_on & ~is_step)
        if lengths[first:last].sum() > _WALKWAY
    ]
    if len(runs) > 1 and np.array_equal(runs[-1][-1, :2], runs[0][0, :2]):  # where a ring began
        return [np.vstack([runs[-1][:-1], runs[0]]), *runs[1:-1]]
    return runs


def _tallest(level: DeckLevel) -> float:
    return max((span.superstructure.height for span in level.superstructures), default=0.0)


def _thinned(run: Floats, tolerance: float) -> Floats:
    """The run without the points that lie on a straight line between their neighbours."""
    if np.array_equal(run[0, :2], run[-1, :2]):
        run = np.vstack([run[:-1], run[0]])
    along = np.append(0, np.hypot(*np.diff(run[:, :2], axis=0).T).cumsum())
    kept = [
        shapely.get_coordinates(shapely.LineString(np.c_[along, column]).simplify(tolerance / 4))
        for column in run.T
    ]
    return np.asarray(run[np.isin(along, np.vstack(kept)[:, 0])])
