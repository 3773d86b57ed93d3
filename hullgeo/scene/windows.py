"""The windows and portholes of deckhouses and superstructures."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.cropping import crop
from hullgeo.geometry.lofts import signed_area
from hullgeo.geometry.probing import crossings
from hullgeo.geometry.solid import Solid, side_by_side, split_quadrilaterals
from hullgeo.scene import finishes
from hullgeo.scene.deckhouses import StandingHouse, standing_houses
from hullgeo.scene.house_walls import Wall, covered, walls_of
from hullgeo.scene.panes import PROUD, Row, glass, panes_in
from hullgeo.scene.parts import Kind, ScenePart
from hullgeo.vessel.superstructure import SuperstructureSpan
from hullgeo.vessel.vessel import Vessel

_STOREY, _LOWEST_STOREY = 2.6, 1.9  # m
_SMOOTH = np.cos(np.radians(12))  # walls that fold less are facets of one curved wall
_MAY_HIDE = (Kind.FITTING, Kind.MAST, Kind.CARGO, Kind.ANCHOR)
_REACH = 0.3  # m


def window_parts(vessel: Vessel, others: Sequence[ScenePart]) -> Iterator[ScenePart]:
    """The glass of each house and superstructure, clear of the doors and such among `others`."""
    fittings = [
        piece.solid
        for part in others
        if part.kind in _MAY_HIDE and (part.type == "door" or not part.inside)
        for piece in part.pieces
    ]
    houses = [
        each for each in standing_houses(vessel) if each.house.windows or each.house.portholes
    ]
    found = [(each.house.name, [*_in_house(vessel, each, fittings)]) for each in houses]
    for span in vessel.superstructure_spans:
        found.append((span.superstructure.name, [*_in_sides(vessel, span, fittings)]))
    for name, panes in found:
        if panes:
            yield ScenePart.of(f"{name} windows", Kind.WINDOW, side_by_side(panes), finishes.GLASS)


def wheelhouse_of(vessel: Vessel) -> StandingHouse | None:
    """The house that she is steered from: the highest that has windows."""
    glazed = [each for each in standing_houses(vessel) if each.house.windows]
    return max(glazed, key=lambda each: each.whole.bounds[1, 2], default=None)


def _in_house(vessel: Vessel, standing: StandingHouse, fittings: list[Solid]) -> Iterator[Solid]:
    house, whole = standing.house, standing.whole
    levels = _storeys(vessel, standing)
    rows = [
        Row.in_tier(
            *tier,
            house.windows or house.portholes or 0,
            is_round=not house.windows,
            is_bridge=standing is wheelhouse_of(vessel) and tier[1] == levels[-1],
        )
        for tier in pairwise(levels)
    ]
    reach = whole.bounds + [[-_REACH], [_REACH]]
    reach[0, 2] = rows[0].sill - _REACH
    solids = [
        crop(vessel.body, *reach[:, 0]),
        *(s for s in vessel.deckhouse_solids if s is not whole),
    ]
    walls = walls_of(whole)
    hidden = dict(
        zip(walls, covered(walls, _near(solids, reach), _near(fittings, reach)), strict=True)
    )
    for row in rows:
        for wall in walls:
            band = wall.up_to(row.sill), wall.up_to(row.head)
            for corners in panes_in(row, wall.outline, hidden[wall], *band):
                corners = corners[:: 1 if signed_area(corners) > 0 else -1]
                yield glass(corners, wall.placed(corners), wall.axes[2])
        for run in _curved_runs(row, walls, hidden):
            yield from _in_curve(row, run)


def _storeys(vessel: Vessel, standing: StandingHouse) -> list[float]:
    """The z of each floor in a house, and of its roof: her decks, or else even storeys."""
    floor, roof = standing.floor, float(standing.whole.bounds[1, 2])
    levels = [floor]
    if roof - floor >= 2 * _LOWEST_STOREY:
        for z in sorted(vessel.deck_level(deck).z for deck in vessel.decks):
            if levels[-1] + _LOWEST_STOREY <= z <= roof - _LOWEST_STOREY:
                levels.append(z)
    found = []
    for low, high in pairwise([*levels, roof]):
        count = max(int((high - low) / _STOREY + 0.3), 1)
        found += np.linspace(low, high, count + 1)[:-1].tolist()
    return [*found, roof]


def _curved_runs(row: Row, walls: list[Wall], hidden: dict[Wall, Any]) -> Iterator[list[Wall]]:
    """Each chain, from left to right, of clear facets that are too narrow for a pane."""
    ends = {}
    for wall in walls:
        sill, head = wall.ends_at(row.sill), wall.ends_at(row.head)
        if sill is None or head is None:
            continue
        band = shapely.multipoints((np.vstack([sill, head]) - wall.origin) @ wall.axes[:2].T)
        is_narrow = np.linalg.norm(sill[1] - sill[0]) < 0.4 * row.spacing + row.mullion
        if is_narrow and not (band.convex_hull & hidden[wall]).area:
            ends[wall] = [tuple(end) for end in (sill.round(6) + 0.0).tolist()]
    starting = {left: wall for wall, (left, _) in ends.items()}
    following = {
        wall: after
        for wall, (_, right) in ends.items()
        if (after := starting.get(right)) and after.axes[2] @ wall.axes[2] > _SMOOTH
    }
    firsts = [wall for wall in following if wall not in following.values()]
    # A round house has no first facet, so it begins dead aft.
    for wall in [*firsts, *sorted(following, key=lambda wall: ends[wall][0])]:
        run = [wall]
        while (after := following.pop(run[-1], None)) and after is not wall:
            run.append(after)
        if len(run) > 2:
            yield run


def _in_curve(row: Row, run: list[Wall]) -> Iterator[Solid]:
    """Panes that are bent to a chain of facets."""
    sill, head = (
        np.array([run[0].ends_at(z)[0], *(wall.ends_at(z)[1] for wall in run)])  # type: ignore[index]
        for z in (row.sill, row.head)
    )
    girth = np.append(0, np.linalg.norm(np.diff(sill + head, axis=0), axis=1).cumsum() / 2)
    normals = np.array([wall.axes[2] for wall in run])
    normals = np.vstack([normals[0], (normals[1:] + normals[:-1]) / 2, normals[-1]])
    for start, end in row.spans(row.mullion / 2, girth[-1] - row.mullion / 2):
        along = np.r_[start, girth[(start + 1e-6 < girth) & (girth < end - 1e-6)], end]
        half = np.full(len(along), 0.5)
        if row.is_round:
            along = (start + end) / 2 - (end - start) / 2 * np.cos(np.linspace(0.2, np.pi - 0.2, 8))
            half = np.sin(np.linspace(0.2, np.pi - 0.2, 8)) / 2
        low, high, outward = (
            np.column_stack([np.interp(along, girth, each) for each in values.T])
            for values in (sill, head, normals)
        )
        middle, up = (low + high) / 2, (high - low) * half[:, None]
        yield _bent_glass(middle - up, middle + up, outward)


def _bent_glass(low: Floats, high: Floats, outward: Floats) -> Solid:
    """The pane between a lower and an upper edge, as a chain of straight pieces."""
    inner, outer = -PROUD / 4 * outward, PROUD * outward
    rings = np.stack([low + inner, high + inner, high + outer, low + outer], axis=1)
    index = np.arange(4 * len(low)).reshape(-1, 4)
    after = np.roll(index, -1, axis=1)
    sides = np.stack([index[:-1], after[:-1], after[1:], index[1:]], axis=-1).reshape(-1, 4)
    return Solid(
        rings.reshape(-1, 3), split_quadrilaterals(np.vstack([sides, index[0, ::-1], index[-1]]))
    )


def _in_sides(vessel: Vessel, span: SuperstructureSpan, fittings: list[Solid]) -> Iterator[Solid]:
    """The panes in a superstructure's two sides. Their row follows the sheer."""
    part, line, body = span.superstructure, vessel._assembly.top_line, vessel.body
    if not (spacing := part.windows or part.portholes):
        return
    row = Row.in_tier(0, part.height, spacing, is_round=not part.windows)
    deck = vessel.moulded.deck_line
    # Near a pointed end the side turns away, and there is no room behind it.
    roomy = line.x[line.breadth(line.x) > 0.35 * line.breadth(line.x).max()]
    aft, forward = (
        max(span.aft, roomy.min(), deck.ends[0]),
        min(span.forward, roomy.max(), deck.ends[1]),
    )
    for start, end in row.spans(aft + 3 * row.mullion, forward - 3 * row.mullion):
        outline = row.shaped(shapely.box(start, row.sill, end, row.head))
        corners = shapely.get_coordinates(shapely.orient_polygons(outline))[:-1]
        x, z = corners[:, 0], corners[:, 1] + deck.exposed(corners[:, 0])
        met = [crossings(body, 1, (a, 0, b)) for a, b in zip(x, z, strict=True)]
        for side in (-1, 1) if all(map(len, met)) else ():
            placed = np.column_stack([x, [each[0 if side < 0 else -1] for each in met], z])
            # From port, x runs to the left.
            flat, placed = (corners * [-side, 1])[::-side], placed[::-side]
            normal = np.cross(placed - placed[0], np.roll(placed, -1, axis=0) - placed[0]).sum(
                axis=0
            )
            normal /= np.linalg.norm(normal)
            pane = glass(flat, placed, normal)
            if np.ptp(placed @ normal) < 4 * PROUD and not _near(fittings, pane.bounds):
                yield pane


def _near(solids: Sequence[Solid], box: Floats) -> list[Solid]:
    return [s for s in solids if ((s.bounds[0] < box[1]) & (box[0] < s.bounds[1])).all()]
