"""Finding a vessel's datum on her hulls: the perpendiculars, the baseline and the deck."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.geometry.booleans import unite
from hullgeo.geometry.cropping import crossing_points
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.base import HullBody
from hullgeo.hulls.datum import Datum
from hullgeo.vessel.freeboard_deck import StatedDeck
from hullgeo.vessel.moulded import Moulded, find_baseline


@dataclass(frozen=True)
class StatedDatum:
    """The datum as the user gave it. A `bare` hull file's assumed draft counts as given."""

    draft: float | None
    ap: float | None
    fp: float | None
    frame_spacing: float | None
    bare: bool
    freeboard_deck: StatedDeck | None = None


def mould(
    hulls: Sequence[HullBody],
    leading: Sequence[HullBody],
    united: Solid | None,
    first: Solid,
    datum: Datum,
    draft: float,
    deck: StatedDeck | None,
) -> tuple[Datum, Moulded]:
    """The datum and moulded figures of these hulls. `first` is the union of the `leading` ones."""
    main = [hull for hull in hulls if any(hull is each for each in leading)] or hulls
    if len(main) != len(leading):
        first = unite([hull.solid for hull in main])
        datum = replace(datum, deck=_top(first, main, (datum.ap + datum.fp) / 2))
    keel = find_baseline(main, first, (datum.ap + datum.fp) / 2, draft)
    drawn = datum.deck if all(hull.deck is not None for hull in main) else None
    united = united or unite([hull.solid for hull in hulls])
    stated = deck.in_metres(datum) if deck else None
    moulded = Moulded(hulls, united, (datum.ap, datum.fp), draft, keel, drawn, stated)
    return replace(datum, keel=keel), moulded


def find_datum(
    solid: Solid, shapes: Sequence[HullBody], ends: Sequence[float], given: StatedDatum
) -> Datum:
    ap, fp = ends[0] if given.ap is None else given.ap, ends[1] if given.fp is None else given.fp
    if ap >= fp:
        raise InputError(f"ap = {ap:g} must lie aft of fp = {fp:g}; x runs forward")
    keel, deck = float(solid.bounds[0, 2]), _top(solid, shapes, (ap + fp) / 2)
    return Datum(ap, fp, float(np.abs(solid.bounds[:, 1]).max()), keel, deck, given.frame_spacing)


def _top(solid: Solid, shapes: Sequence[HullBody], midships: float) -> float:
    """The z that is "100%": the deck at side if the hulls state it, or else the section's top."""
    if all(shape.deck is not None for shape in shapes):
        return max(shape.deck or 0.0 for shape in shapes)
    return depth_at(solid, midships)[1]


def waterline_ends(solid: Solid, draft: float) -> list[float]:
    x = crossing_points(solid, 2, draft)[:, 0]
    if not x.size:
        bottom, top = solid.bounds[:, 2]
        raise InputError(
            f"draft = {draft:g} does not cut the hull, which spans z = {bottom:g} to {top:g} m"
        )
    # Rounding takes off the last digit's noise, so that a pontoon's stern is at 0 exactly.
    return [round(float(end), 12) + 0.0 for end in (x.min(), x.max())]


def depth_at(solid: Solid, x: float) -> tuple[float, float]:
    """The bottom and top of the section at x, or of the whole solid where there is no section."""
    z = crossing_points(solid, 0, x)[:, 2]
    ends = (z.min(), z.max()) if z.size and z.min() < z.max() else solid.bounds[:, 2]
    return round(float(ends[0]), 12) + 0.0, round(float(ends[1]), 12) + 0.0
