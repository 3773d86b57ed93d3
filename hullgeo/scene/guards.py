"""The railings and bulwarks round the decks, as parts of the scene."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from math import ceil

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.outlines import passages, section_outlines
from hullgeo.geometry.solid import Solid
from hullgeo.scene import finishes
from hullgeo.scene.deck_edges import bulwark_runs, railing_runs
from hullgeo.scene.floors import floors_of
from hullgeo.scene.parts import Kind, ScenePart
from hullgeo.scene.primitives import Painted, loft, pieces_of, rod, tube
from hullgeo.vessel.decks import DeckLevel
from hullgeo.vessel.vessel import Vessel

_STANCHIONS = 1.5  # m apart, at the most
_COURSE = 0.38  # m between rails, at the most
_CORNER = np.cos(np.radians(25))  # a sharper turn has a stanchion
_MOST_FLARE = 0.7  # outwards, in a unit of height


def guard_parts(vessel: Vessel) -> Iterator[ScenePart]:
    for level in floors_of(vessel).levels:
        deck, (wall, rail) = level.deck, (level.deck.bulwark or 0.0, level.deck.railing or 0.0)
        walls = (
            [_bulwark(run, level, vessel) for run in bulwark_runs(vessel, level)] if wall else []
        )
        if walls:
            plates = pieces_of(each for painted, _ in walls for each in painted)
            yield ScenePart(f"{deck.name} bulwark", Kind.BULWARK, plates, deck=deck.name)
        if walls and rail > wall:
            yield _railing([cap for _, cap in walls], rail - wall, deck.name, vessel)
        elif rail and (runs := railing_runs(vessel, level)):
            yield _railing(runs, rail, deck.name, vessel)


def _railing(runs: list[Floats], height: float, deck: str, vessel: Vessel) -> ScenePart:
    courses = np.linspace(0, height, min(ceil(height / _COURSE), 8) + 1)[1:]
    radius, up = 0.02 * float(np.clip(height, 0.7, 1.2)), np.array([0, 0, 1.0])
    post = rod(-radius * up, height * up, radius, 6)
    wires, solids = [], []
    for run in runs:
        for course in courses:
            wires.append(run + course * up)
            solids.append(tube(wires[-1], radius * (1.15 if course == height else 0.7), 6))
        for foot in _stanchions(run, max(_STANCHIONS, vessel.lpp / 100)):
            wires.append(np.array([foot, foot + height * up]))
            solids.append(Solid(post.vertices + foot, post.triangles))
    pieces = pieces_of((solid, finishes.WHITE) for solid in solids)
    return ScenePart(f"{deck} railing", Kind.RAILING, pieces, deck=deck, wires=tuple(wires))


def _stanchions(run: Floats, spacing: float) -> Floats:
    """Their feet: at the ends and corners of a run, and evenly between those."""
    legs = np.diff(run[:, :2], axis=0)
    lengths = np.hypot(*legs.T)
    along, ways = np.append(0, lengths.cumsum()), legs / lengths[:, None]
    corners = along[1:-1][(ways[1:] * ways[:-1]).sum(axis=1) < _CORNER]
    spans = pairwise([0, *corners, along[-1]])
    places = np.concatenate([np.linspace(a, b, ceil((b - a) / spacing) + 1)[1:] for a, b in spans])
    places = places if np.allclose(run[0], run[-1]) else np.append(0, places)
    places = places[np.diff(places, append=np.inf) > 0.1 * spacing]
    return np.column_stack([np.interp(places, along, column) for column in run.T])


def _bulwark(foot: Floats, level: DeckLevel, vessel: Vessel) -> tuple[list[Painted], Floats]:
    """A plate with its cap, and the line along the cap. The run has the deck on its left."""
    height, closed = level.deck.bulwark or 0.0, bool(np.allclose(foot[0], foot[-1]))
    inward = _inward(foot, closed)
    foot, inward = foot[: len(foot) - closed], inward[: len(foot) - closed]
    rake = level._rake(foot[:, 0])
    lean = np.column_stack([rake, _flare(foot, rake, closed, level, vessel), np.ones(len(foot))])
    plate, cap = 0.03 * min(height, 1.2), 0.05 * min(height, 1.2)

    def swept(*section: tuple[float, float]) -> Solid:
        rings = [foot + inside * inward + up * lean for inside, up in section]
        return loft(np.stack(rings, axis=1), closed=closed)

    under = height - cap
    plating = swept((0, 0), (plate, -plate), (plate, under), (0, under))
    rail = swept((-cap / 2, under), (2 * cap, under), (2 * cap, height), (-cap / 2, height))
    top = foot + 0.75 * cap * inward + height * lean
    painted = [(plating, finishes.TOPSIDES), (rail, finishes.WHITE)]
    return painted, np.vstack([top, top[: int(closed)]])


def _inward(run: Floats, closed: bool) -> Floats:
    """At each point, the level vector to a line that runs one unit to the left."""
    legs = np.diff(run[:, :2], axis=0)
    left = legs[:, ::-1] * [-1, 1] / np.hypot(*legs.T)[:, None]
    before = np.vstack([left[-1 if closed else 0], left])
    after = np.vstack([left, left[0 if closed else -1]])
    mitre = (before + after) / (1 + (before * after).sum(axis=1, keepdims=True)).clip(0.4)
    return np.insert(mitre, 2, 0, axis=1)


def _flare(foot: Floats, rake: Floats, closed: bool, level: DeckLevel, vessel: Vessel) -> Floats:
    """How far the shell leans to port under each point, in a unit of height, within the beam."""
    flare, height = np.full(len(foot), np.nan), level.deck.bulwark or 0.0
    if not (level.is_main or level.superstructures):
        return np.zeros(len(foot))
    body, drop = vessel._assembly.uncut.body, 0.05 * vessel.moulded.depth
    inside = body.bounds[:, 0] + np.array([1e-4, -1e-4]) * body.size
    stations, station_of = np.unique((foot[:, 0] - rake * drop).clip(*inside), return_inverse=True)
    outlines = section_outlines(body, stations)
    for index, (_, y, z) in enumerate(foot):
        sides = passages(outlines[station_of[index]], (0, z - drop), (1, 0)).ravel()
        if len(sides) and abs(out := y - sides[np.abs(sides - y).argmin()]) < 2 * drop:
            flare[index] = np.clip(out / drop, -_MOST_FLARE, _MOST_FLARE)
    # Across a transom it changes evenly from one side's to the other's.
    along = np.append(0, np.hypot(*np.diff(foot[:, :2], axis=0).T).cumsum())
    known = np.isfinite(flare)
    period = along[-1] + np.hypot(*(foot[0] - foot[-1])[:2]) if closed else None
    flare = (
        np.interp(along, along[known], flare[known], period=period) if known.any() else 0 * along
    )
    top = (foot[:, 1] + height * flare).clip(*body.bounds[:, 1])
    return np.asarray((top - foot[:, 1]) / height)
