"""Which sides of which hulls carry a sponson or a spray rail."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache, partial

from hullgeo.base.errors import InputError
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.appendages.shell import Shell, ShellPart
from hullgeo.hulls.datum import Datum
from hullgeo.vessel.moulded import Moulded


def shells_for(part: ShellPart, moulded: Moulded, datum: Datum) -> Iterator[list[Shell]]:
    """For each hull that carries the part, the sides that do."""
    afloat = [h.solid for h in moulded._hulls if h.solid.bounds[0, 2] < moulded.waterline]
    centrelines = list(part.centrelines)
    if centrelines == [0] and afloat and not _hulls_at(afloat, 0.0):  # a catamaran
        keels = [_keel_line(hull) for hull in afloat]
        centrelines = sorted({min(keels), max(keels)})
    for y in centrelines:
        hull, deck_line = moulded.solid, lambda: moulded.deck_line
        # A demihull is taken alone, so that the cross deck is not taken for its side.
        if y and len(afloat) > 1 and len(own := _hulls_at(afloat, y)) == 1:
            hull, deck_line = own[0], cache(partial(moulded._trace, own[0]))
        if not y and part.sides != "outboard":
            raise InputError(
                f'sides = "{part.sides}" is for a hull that stands off the centreline; '
                "leave it out, or give the centrelines of the hulls"
            )
        shells = [Shell(hull, y, side, datum, deck_line) for side in (1, -1)]
        yield [
            s for s in shells if part.sides in ("both", "inboard" if s.is_inboard else "outboard")
        ]


def _hulls_at(hulls: list[Solid], y: float) -> list[Solid]:
    return [hull for hull in hulls if hull.bounds[0, 1] < y < hull.bounds[1, 1]]


def _keel_line(hull: Solid) -> float:
    _, y, z = hull.vertices.T
    lowest = y[z <= z.min() + 1e-9 * hull.size]
    return round(float(lowest.min() + lowest.max()) / 2, 9)
