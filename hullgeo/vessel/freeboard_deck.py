"""The freeboard deck: the one that the user states, or else the one that is traced on the hull."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Annotated, NamedTuple

import numpy as np
from pydantic import PlainValidator, TypeAdapter, ValidationError

from hullgeo.base.errors import InputError, located
from hullgeo.base.kinds import Unchecked
from hullgeo.base.model import DumpedAsItIs, to_number
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.deck_line import DeckLine
from hullgeo.hulls.datum import Coordinate, Datum
from hullgeo.vessel.arrangement import DECK_STEP

_SHORT_WELL = 0.25  # of the length
_ON_THE_DECK = 0.01  # of the depth: a stated deck that is this near the hull's deck is on it
_OUTRIGGER = 0.1  # of the beam: a deck this far beyond the side belongs to another hull

_Points = tuple[tuple[Coordinate, Coordinate], ...]


def _to_freeboard_deck(value: object) -> float | str | _Points:
    if isinstance(value, str):
        return value
    if not isinstance(value, list | tuple | np.ndarray):
        return to_number(value)
    try:
        points: _Points = TypeAdapter(_Points).validate_python(list(value))
    except ValidationError:
        points = ()
    if len(points) < 2:
        raise InputError("must be a height, the name of a [[deck]], or two or more points [x, z]")
    return points


_IN_A_FILE = float | str | list[tuple[float | str, float | str]]
FreeboardDeck = Annotated[
    float | str | _Points,
    PlainValidator(_to_freeboard_deck, json_schema_input_type=_IN_A_FILE),
    DumpedAsItIs,
    Unchecked("`choose_deck` checks it against the hull"),
]


@dataclass(frozen=True)
class StatedDeck:
    """`points` along the deck's edge; or else its `z` amidships, which a `named` deck gave or not.

    `listed` are the heights of all the vessel's [[deck]] tables.
    """

    z: float | str = 0.0
    points: _Points = ()
    named: bool = False
    listed: tuple[float | str, ...] = ()

    def in_metres(self, datum: Datum) -> StatedDeck:
        with located("freeboard_deck"):
            points = tuple(datum.locate_in_profile(point) for point in self.points)
            if (np.diff([x for x, _ in points]) <= 0).any():
                raise InputError("its points must run from aft to forward, each at a greater x")
        with located("deck"):
            z, *listed = (datum.locate_level(z) for z in (self.z, *self.listed))
        return StatedDeck(z, points, self.named, tuple(listed))


class ChosenDeck(NamedTuple):
    """The deck `line` with the freeboard deck in it. `slip` says why a stated one was not used."""

    line: DeckLine
    warnings: tuple[str, ...] = ()
    slip: str = ""


def choose_deck(
    traced: DeckLine, stated: StatedDeck | None, midships: float, keel: float, waterline: float
) -> ChosenDeck:
    """The `stated` deck, which is in metres, if it is on the hull; or else the `traced` one."""
    if stated is None:
        return ChosenDeck(traced, _short_well(traced, midships))
    depth = float(traced.exposed(midships)) - keel
    z = _stated_heights(traced, stated, midships, DECK_STEP * depth)
    middle, found = float(np.interp(midships, traced.x, z)), traced.freeboard_deck(midships)
    if fault := _off_the_hull(traced, stated, z, depth, waterline):
        remedy = f"so the hull's own deck is used, at z = {found:z.3f} m amidships; correct it"
        return ChosenDeck(traced, slip=f"freeboard_deck {fault}, {remedy}")

    # The straight line between two points passes a little above a curved sheer.
    z = np.where(z - traced.z < DECK_STEP * depth, np.minimum(z, traced.z), z)
    reached = np.append(traced.x[traced.z - z > -_ON_THE_DECK * depth], traced.ends)
    ends = float(reached.min()), float(reached.max())
    decked = (ends[0] <= traced.x) & (traced.x <= ends[1])
    line = replace(traced, raised=np.where(decked, traced.z - z, 0.0), ends=ends)
    along = np.linspace(*traced.ends, 101)
    above = np.interp(along, traced.x, z) - traced.exposed(along)
    if (share := (above > _ON_THE_DECK * depth).mean()) > _SHORT_WELL:
        warning = (
            f"freeboard_deck lies up to {above.max():.3g} m above the hull's deck along "
            f"{100 * share:.0f} % of the length, so the real deck goes under water sooner than the "
            "results say; state the lower deck, unless that stretch is closed in"
        )
        return ChosenDeck(line, (warning,))
    on_the_deck = (np.abs(line.raised) < _ON_THE_DECK * depth) & decked
    is_listed = any(abs(float(each) - middle) < _ON_THE_DECK * depth for each in stated.listed)
    if stated.named or is_listed or (on_the_deck[1:] & on_the_deck[:-1] & ~traced.steps).any():
        return ChosenDeck(line)
    warning = (
        f"freeboard_deck is at z = {middle:z.3f} m amidships, where the hull has no deck, so all "
        "above it counts as a superstructure; if there is a deck inside, add it as a [[deck]]"
    )
    return ChosenDeck(line, (warning,))


def _stated_heights(traced: DeckLine, stated: StatedDeck, midships: float, near: float) -> Floats:
    """The stated deck's z at each station.

    A height that is `near` a stretch of the hull's deck has the hull's sheer. Any other is level.
    """
    if stated.points:
        return np.asarray(np.interp(traced.x, *np.array(stated.points, float).T))
    # The sheer is taken to the hull's very ends, so that a platform there can be the stated deck.
    levels = np.append(0, (np.diff(traced.z) * traced.steps).cumsum())
    sheer = traced.z - levels
    z = sheer - np.interp(midships, traced.x, sheer) + float(stated.z)
    gaps = (traced.z - z)[1:][~traced.steps]
    if not gaps.size or abs(gap := gaps[np.abs(gaps).argmin()]) > near:
        return np.full(len(z), float(stated.z))
    return np.asarray(z + gap if stated.named else z)


def _off_the_hull(
    traced: DeckLine, stated: StatedDeck, z: Floats, depth: float, waterline: float
) -> str:
    """Why the stated deck cannot be a deck of this hull, if it cannot."""
    (aft, forward), reach = traced.x[[0, -1]], 0.1 * np.ptp(traced.x)
    for at, _ in stated.points:
        if not aft - reach <= float(at) <= forward + reach:
            return f"has a point at x = {at:g} m, beyond the hull ({aft:z.4g} to {forward:z.4g} m)"
    x = np.linspace(*traced.ends, 101)
    heights = np.interp(x, traced.x, z)
    if heights.min() <= waterline:
        return f"is at z = {heights.min():z.4g} m, which is not above the design waterline"
    above = heights - traced.exposed(x)
    over_all = heights - traced.freeboard_deck(x) - traced.raised.max()
    if (above > _ON_THE_DECK * depth).mean() > 0.5 or over_all.max() > DECK_STEP * depth:
        return f"lies up to {above.max():.4g} m above the hull's deck at side"
    return ""


def _short_well(line: DeckLine, midships: float) -> tuple[str, ...]:
    """A warning if the lowest stretch of deck, which sets the freeboard deck, is short."""
    length, middles = np.ptp(line.ends), (line.x[1:] + line.x[:-1]) / 2
    is_low = (np.abs(line.raised[1:]) < 1e-3 * length) & ~line.steps
    low = np.diff(line.x.clip(*line.ends)) * is_low
    if not 0 < low.sum() < _SHORT_WELL * length:
        return ()
    z = float(line.freeboard_deck(midships))
    main = z + np.median(np.interp(np.linspace(*line.ends), line.x, line.raised))
    return (
        f"the freeboard deck is taken from a low deck only {low.sum():.1f} m long, at x = "
        f"{middles[low.argmax()]:z.0f} m, which puts it at z = {z:z.3f} m amidships; to confirm "
        f"this, or to take the main deck at z = {main:z.3f} m, set freeboard_deck",
    )


def edge_points(rim: Floats, line: DeckLine, deck: DeckLine, depth: float) -> Floats:
    """The points, (points, 3), along the edge of the freeboard `deck`, and round any outriggers.

    `rim` has the points round all the hull's own decks, and `line` is the exposed deck at side.
    Where the freeboard deck is the exposed one, the rim is used, since it has every corner.
    """
    x, y, z = rim.T
    right, left = (np.interp(x, line.x, side) for side in (line.starboard, line.port))
    reach, hair = _OUTRIGGER * float((line.port - line.starboard).max()), 1e-3 * depth
    on_outrigger = (y < right - reach) | (y > left + reach)
    is_exposed = np.abs(np.interp(x, line.x, line.raised)) < hair
    on_deck = is_exposed & (z > deck.exposed(x.clip(*deck.ends)) - DECK_STEP * depth)
    decked = (deck.ends[0] <= deck.x) & (deck.x <= deck.ends[1])
    sides = [np.column_stack([deck.x, y, deck.z])[decked] for y in (deck.starboard, deck.port)]
    return np.vstack([rim[on_deck | on_outrigger], *sides])
