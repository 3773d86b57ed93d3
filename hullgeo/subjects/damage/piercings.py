"""Stairs, hatches and doors that pass through a watertight boundary, with no opening to say so.

They belong to the general arrangement, and let no water through of themselves.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, product

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.vessel.arrangement import Equipment, places_of, size_of
from hullgeo.vessel.cells import contains
from hullgeo.vessel.decks import DeckLevel
from hullgeo.vessel.flooding import find_inlets
from hullgeo.vessel.names import all_named
from hullgeo.vessel.vessel import Vessel
from hullgeo.vessel.watertight import WatertightSpace

_BESIDE = 0.1  # m; a door as near as this to a wall is in it
_CLEAR = 0.05  # m, above and below a level deck
_OVER_CAMBER = 0.6  # m
_NEAR = 1.0  # m beyond a fitting's own size, within which an opening may stand for it


def piercing_notices(vessel: Vessel) -> list[str]:
    """A notice for each pair of spaces that a fitting joins, and one for all ways outside."""
    notices, outside = [], []
    for spaces, (kind, (x, y, _)) in _undeclared(vessel).items():
        names = [f'"{space.name}"' for space in spaces]
        if len(names) == 1:
            outside.append(f"{names[0]} by the {kind} at ({x:g}, {y:g})")
        else:
            notices.append(
                f"the {kind} at ({x:g}, {y:g}) leads between {' and '.join(names)}, but is taken "
                "as watertight; give an [[opening]] there that joins them"
            )
    if outside:
        notices.append(
            "these ways in from outside are taken as watertight, so give each an [[opening]] "
            f"that joins its space: {', '.join(outside)}"
        )
    return notices


def piercing_proviso(vessel: Vessel) -> str:
    """The proviso for fittings that pierce a boundary without an opening, or "" if none does."""
    kinds = sorted({kind for kind, _ in _undeclared(vessel).values()})
    return f"a {' or '.join(kinds)} that has no [[opening]] is taken as watertight" if kinds else ""


def _undeclared(vessel: Vessel) -> dict[tuple[WatertightSpace, ...], tuple[str, Floats]]:
    """The type and place of the first fitting between each two spaces, or one and the outside."""
    fittings = [each for each in vessel.fittings if each.type in ("stair", "hatch", "door")]
    if not fittings:
        return {}
    spaces, levels = vessel.watertight_spaces, list(map(vessel.deck_level, vessel.decks))
    # A watertight opening also declares the fitting, so every kind of opening counts here.
    openings = [each.replace(kind="unprotected") for each in vessel.openings]
    inlets = find_inlets(openings, np.zeros((0, 3)), vessel.datum, vessel._floodable)
    low, high = np.transpose([space.solid.bounds for space in spaces], (1, 0, 2))

    def space_at(point: Floats) -> WatertightSpace | None:
        around = ((low <= point) & (point <= high)).all(axis=1).nonzero()[0]
        return next((spaces[n] for n in around if contains(spaces[n].solid, point)), None)

    found: dict[tuple[WatertightSpace, ...], tuple[str, Floats]] = {}
    for fitting in fittings:
        level = vessel.deck_level(all_named("deck", fitting.deck, vessel.decks)[0])
        given, size = fitting.size or (), size_of(fitting)
        for foot in _feet(vessel, fitting, level):
            if fitting.type == "door":
                probes = [
                    foot + (*way, size[2] / 2) for way in product((-_BESIDE, _BESIDE), repeat=2)
                ]
            elif fitting.type == "hatch":
                under = _CLEAR if level.is_inside else level.step
                probes = [foot - (0, 0, under), _over(foot, foot[2], level.is_inside)]
            else:
                head = _stair_head(vessel, levels, foot, size[2], stated=len(given) == 3)
                probes = [_over(foot, foot[2], level.is_inside), head]
            # Shift the probes, since a fitting on the centreline may be right over a bulkhead.
            sides = dict.fromkeys(space_at(probe + 1e-3) for probe in probes)
            given_here = {
                frozenset(space.whole for space in inlet.joins)
                for inlet in inlets
                if np.linalg.norm(inlet.point - probes, axis=1).min() < max(size) + _NEAR
            }
            for pair in combinations(sides, 2):
                ends = tuple(space for space in spaces if space in pair)
                leads_in = len(ends) == 1 and frozenset() in given_here
                if not (leads_in or frozenset(ends) in given_here):
                    found.setdefault(ends, (fitting.type, foot))
    return found


def _feet(vessel: Vessel, fitting: Equipment, level: DeckLevel) -> Iterator[Floats]:
    """The middle of each copy of a fitting, at the height of its deck's edge."""
    for x, y in places_of(fitting, level._datum):
        for across in (y, -y) if fitting.mirror else (y,):
            yield np.array([x, across, level.height_at(np.array([x]))[0]])


def _stair_head(
    vessel: Vessel, levels: list[DeckLevel], foot: Floats, height: float, *, stated: bool
) -> Floats:
    """A point over the next deck up, or over the stair's top if it is `stated` to end lower."""
    x, line = foot[:1], vessel.moulded.deck_line
    decks = [(float(level.height_at(x)[0]), level.is_inside) for level in levels]
    decks.append((float(line.exposed(x.clip(*line.ends))[0]), False))
    above = [deck for deck in decks if deck[0] > foot[2] + _OVER_CAMBER]
    top = foot[2] + height
    if not above or (stated and top < min(above)[0] - _OVER_CAMBER):
        return _over(foot, top, True)
    return _over(foot, *min(above))


def _over(foot: Floats, z: float, is_level: bool) -> Floats:
    return np.append(foot[:2], z + (_CLEAR if is_level else _OVER_CAMBER))
