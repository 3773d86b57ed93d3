"""Forecastles, poops and raised quarterdecks: the hull's own sides, carried up."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Annotated, Any

import numpy as np

from hullgeo.base.errors import InputError, located
from hullgeo.base.kinds import Size, Unchecked, Zone
from hullgeo.base.model import Model, Positive, describe_entry, show_value
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.decks import open_decks
from hullgeo.geometry.raising import Decked, Tier, lift
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import surface_moments
from hullgeo.hulls.datum import Datum, Range, locate_range
from hullgeo.vessel.moulded import Moulded
from hullgeo.vessel.quantities import Length

_AT_THE_END = 1e-3  # of Lpp


class Superstructure(Model):
    """The hull's sides carried up by `height` m over the range `x`, with their flare and sheer.

    It has a `name`. An end at or beyond a perpendicular runs on to the stem or the stern. An open
    superstructure is not `buoyant`, and counts for windage, plating and tonnage only. A
    `raised_quarterdeck` has a front bulkhead with no doors, and so the Load Line Convention's lower
    standard height. The flare stops at `max_beam` in m, by default the hull's own greatest beam.
    `windows` or `portholes` is the spacing of a row of them in its sides, in m.

    >>> forecastle = hg.Superstructure(name="Forecastle", x=("80%", "100%"), height=2.3)
    """

    name: str
    x: Annotated[Range, Zone.TRIMMED]
    height: Annotated[Positive, Size("m", 2, "girth", least=0.002)]
    buoyant: bool = True
    raised_quarterdeck: bool = False
    max_beam: Annotated[Positive, Unchecked("a large figure keeps all the flare")] | None = None
    windows: Length | None = None
    portholes: Length | None = None

    def model_post_init(self, context: Any, /) -> None:
        if self.windows and self.portholes:
            raise InputError("give windows or portholes, not both")


@dataclass(frozen=True)
class SuperstructureSpan:
    """A superstructure in its place. An end that runs on to the hull's is infinite."""

    superstructure: Superstructure
    aft: float
    forward: float


@dataclass(frozen=True)
class RaisedHull:
    """A hull with superstructures, and the area and moments, (4,), of the deck that they cover."""

    solid: Solid
    covered: Floats
    tiers: tuple[Tier, ...] = ()


def place_superstructures(
    superstructures: Sequence[Superstructure], hull: Solid, datum: Datum, moulded: Moulded
) -> tuple[SuperstructureSpan, ...]:
    spans, (stern, stem) = [], hull.bounds[:, 0]
    near = _AT_THE_END * (datum.fp - datum.ap)
    for index, each in enumerate(superstructures):
        with located(describe_entry("superstructure", index, each)):
            aft, forward = locate_range("x", each.x, datum)
            if aft >= stem or forward <= stern:
                raise InputError(
                    f"x = {show_value(each.x)} lies outside the hull ({stern:.5g} to {stem:.5g} m)"
                )
            if each.height > hull.size:
                raise InputError(
                    f"height = {each.height:g} is more than the hull's length; give it in m"
                )
            aft = -np.inf if aft <= max(datum.ap, stern) + near else aft
            forward = np.inf if forward >= min(datum.fp, stem) - near else forward
            if each.raised_quarterdeck and np.isfinite(aft):
                raise InputError(
                    'a raised quarterdeck begins at the stern; let its x start at "0%"'
                )
            breadth = moulded._traced.breadth(np.linspace(max(aft, stern), min(forward, stem)))
            if each.max_beam and each.max_beam < 0.99 * breadth.max():
                raise InputError(
                    f"max_beam = {each.max_beam:g} is less than the deck's {breadth.max():.4g} m; "
                    "for a house that stands in from the sides, use a [[deckhouse]]"
                )
            spans.append(SuperstructureSpan(each, aft, forward))
    return tuple(spans)


def heights_at(spans: Sequence[SuperstructureSpan], x: Floats) -> Floats:
    """The height of the tallest of these superstructures at each x."""
    heights = [
        span.superstructure.height * ((span.aft <= x) & (x <= span.forward)) for span in spans
    ]
    return np.asarray(np.max([np.zeros(len(x)), *heights], axis=0))


def carry_up(
    hull: Solid, spans: Sequence[SuperstructureSpan], moulded: Moulded, part_of: Solid | None = None
) -> RaisedHull:
    """Add superstructures by lifting the deck tier by tier, so that they may touch or overlap.

    A hull that is `part_of` a larger solid need not have a deck under each of them.
    """
    covered, tiers = np.zeros(4), []
    if not spans:
        return RaisedHull(hull, covered)
    mesh, reached = Decked(hull.vertices, hull.triangles, open_decks(hull, moulded.waterline)), 0.0
    for height in sorted({span.superstructure.height for span in spans}):
        tier = [span for span in spans if span.superstructure.height >= height]
        for x in sorted({end for span in tier for end in (span.aft, span.forward)}):
            if np.isfinite(x):
                mesh = mesh.cut_at(x)
        for span in tier:
            if not part_of and not mesh.between([(span.aft, span.forward)]).any():
                raise InputError(
                    f'superstructure "{span.superstructure.name}": the hull has no deck with an '
                    "edge there; move it, or use a buoyant [[deckhouse]]"
                )
        ranges = _merged(tier)
        if not (lifted := mesh.between(ranges)).any():
            break
        if not reached:
            covered = surface_moments(mesh.vertices, mesh.triangles[lifted])
        room = partial(_room_outboard, tier, part_of or hull)
        mesh, walls = lift(mesh, ranges, height - reached, moulded._traced.sheer_slope, room)
        tiers.append(Tier(ranges, walls))
        reached = height
    return RaisedHull(mesh.solid if tiers else hull, covered, tuple(tiers))


def _merged(spans: Sequence[SuperstructureSpan]) -> tuple[tuple[float, float], ...]:
    """The spans' ranges of x, with those that touch or overlap joined."""
    ranges: list[tuple[float, float]] = []
    for aft, forward in sorted((span.aft, span.forward) for span in spans):
        if ranges and aft <= ranges[-1][1]:
            ranges[-1] = ranges[-1][0], max(forward, ranges[-1][1])
        else:
            ranges.append((aft, forward))
    return tuple(ranges)


def _room_outboard(spans: Sequence[SuperstructureSpan], hull: Solid, points: Floats) -> Floats:
    """How far each point may move to starboard and to port, within the greatest beam there."""
    x, y, _ = points.T
    beam = np.full(len(x), hull.extent[1])
    for span in spans:
        if stated := span.superstructure.max_beam:
            beam = np.where((span.aft <= x) & (x <= span.forward), stated, beam)
    return np.asarray(beam / 2 + np.outer([1, -1], y - hull.bounds[:, 1].mean())).clip(0)
