"""The checks that need several keys of one entry. Each gives the key, and the doubt about it."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain

import numpy as np

from hullgeo.base.kinds import Size, Zone
from hullgeo.base.model import Model
from hullgeo.hulls.base import Hull
from hullgeo.hulls.box import Box
from hullgeo.hulls.cylinder import Cylinder
from hullgeo.hulls.pontoon import Pontoon
from hullgeo.vessel.deckhouse import Deckhouse
from hullgeo.vessel.fittings import Limit
from hullgeo.vessel.loading import Weight
from hullgeo.vessel.names import same_name
from hullgeo.vessel.slips.envelope import Envelope
from hullgeo.vessel.slips.slip import Doubt, Mistake
from hullgeo.vessel.slips.values import as_fraction, doubt_size, is_in_first_metre, outside

Doubts = Iterator[tuple[str, Doubt]]

_HEAVY = 0.1  # of what she displaces when wholly under water
_MOST_BALLAST = 0.25  # of the same
_MOST_OVERHANG = 0.02  # of the length
_LONGEST_STRUT = 50.0  # m: a shorter body may be as slender as it likes
_TIER = 3.5  # m
_LIMITS_IN_METRES = ("gm", "gz", "max_gz", "freeboard", "trim", "area")


def doubt_entry(entry: Model, envelope: Envelope) -> Doubts:
    if isinstance(entry, Weight) and entry.mass:
        yield from _centre(entry, envelope)
        yield from _spread(entry, envelope)
    elif isinstance(entry, Deckhouse):
        yield from _floor(entry, envelope)
    elif isinstance(entry, Limit):
        yield from _limit(entry, envelope)
    elif isinstance(entry, Hull):
        yield from _proportions(entry)


def _centre(weight: Weight, envelope: Envelope) -> Doubts:
    """A weight may be far from her only in the rig or on a hook: above her deck, and not heavy."""
    centre = envelope.datum.locate_point(weight.cog)
    low, high = envelope.limits(Zone.ABOARD)
    astray = [index for index in range(3) if not low[index] <= centre[index] <= high[index]]
    if astray:
        height = centre[2] - envelope.hull[1, 2]
        # Ballast may hang on a fin that is not drawn.
        hangs_below = astray == [2] and height < 0 and weight.mass < _MOST_BALLAST * envelope.mass
        overturns = 2 in astray and weight.mass * height > envelope.mass * envelope.girth / 4
        if overturns or (height < 0 and not hangs_below):
            index = 2 if overturns else astray[0]
            place = "xyz"[index], weight.cog[index], centre[index]
            yield "cog", outside(*place, envelope, Zone.ABOARD)
    elif (
        weight.mass > _HEAVY * envelope.mass
        and 0 < centre[0] < 1
        and is_in_first_metre(weight.cog[:1], envelope)
    ):
        yield "cog", as_fraction(centre[0])


def _spread(weight: Weight, envelope: Envelope) -> Doubts:
    """Deck cargo may overhang her ends, and so may a short item such as a bowsprit."""
    if not weight.x or weight.z:
        return
    aft, forward = (envelope.datum.locate("x", end) for end in weight.x)
    stern, stem = envelope.whole[:, 0]
    if max(stern - aft, forward - stem) <= _MOST_OVERHANG * envelope.length:
        return
    is_hull = weight.group == "lightship" or same_name(weight.name, "lightship")
    is_inside = is_hull or envelope.datum.locate_point(weight.cog)[2] < envelope.datum.deck
    if is_inside and min(forward, stem) - max(aft, stern) > envelope.length / 5:
        words = f"runs past the ends of the vessel, x = {stern:z.4g} to {stem:z.4g} m"
        remedy = "end it there, or for deck cargo that overhangs give its z too"
        yield "x", Doubt(Mistake.OVERHANG, words, remedy)


def _floor(house: Deckhouse, envelope: Envelope) -> Doubts:
    """A canopy or a raised wheelhouse may stand on pillars that the file leaves out."""
    floor, gap = envelope.datum.locate_roughly("z", house.z[0]), max(_TIER, envelope.girth / 2)
    if floor > envelope.hull[1, 2] + gap and floor > (top := envelope.top_under(floor)) + gap:
        words = f"is in the air, {floor - top:.3g} m above the rest of the vessel"
        yield "z", Doubt(Mistake.PLACE, words, "lower it, or give the deck that it stands on")


def _limit(limit: Limit, envelope: Envelope) -> Doubts:
    if limit.quantity == "area_ratio":
        return
    size = Size("m", 1, "length") if limit.quantity in _LIMITS_IN_METRES else Size("degrees", 360)
    for key in ("min", "max"):
        if doubt := doubt_size([getattr(limit, key) or 0], size, envelope):
            yield key, doubt


def _far_from_hull(hull: Hull, far: float) -> Doubts:
    """These are in the hull's own coordinates, which the envelope does not know."""
    if max(map(abs, hull.centrelines)) > far:
        yield "centrelines", Doubt(Mistake.PLACE, "is too large for the hull", "give it in m")
    for well in hull.moonpools if isinstance(hull, Pontoon) else ():
        ends = [*(well.x or ()), *(well.y or ()), *chain(*well.outline or ()), well.diameter or 0]
        if any(not isinstance(end, str) and abs(end) > far for end in ends):
            yield "moonpools", Doubt(Mistake.PLACE, "reaches far beyond the hull", "give it in m")


def _proportions(hull: Hull) -> Doubts:
    """A hull's main dimensions are the vessel's measure, so they are compared with each other."""
    keys = ("length", "beam", "depth", "diameter")
    sizes = {key: size for key in keys if (size := getattr(hull, key, None))}
    if isinstance(hull, Box) and not hull.is_relative:
        sizes = {key: float(np.ptp(getattr(hull, key))) for key in "xyz"}
    if sizes and not isinstance(hull, Cylinder):
        yield from _far_from_hull(hull, 10 * max(sizes.values()))
    if len(sizes) < (2 if "diameter" in sizes else 3):
        return
    *_, second, largest = sorted(sizes, key=sizes.__getitem__)
    slenderest = 300 if largest in ("length", "x") else 40
    if sizes[largest] > max(slenderest * sizes[second], _LONGEST_STRUT):
        words = f"is too large beside the {second} of {sizes[second]:g} m"
        yield largest, Doubt(Mistake.SIZE, words, "give both in m")
