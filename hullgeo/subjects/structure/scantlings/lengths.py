"""How long the frames and the longitudinals are as they are built, for their weight."""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from hullgeo.geometry.arrays import Flags, Indices
from hullgeo.subjects.structure.scantlings.girths import Stretches

_SHARPEST = 2.0  # the tangent of half a corner's turn; a sharper corner is filled solid


def longitudinal_length(spans: Stretches, spacing: float, zone: int) -> float:
    """The length of a zone's longitudinals, which divide each strake evenly at its widest.

    As the strake narrows, some end as soon as they can, and some run on until every second one
    can end. The length is the mean of both ways.
    """
    needed = np.maximum(np.ceil(spans.length / spacing - 1e-6), 1)
    strakes, widest = _strakes(spans), np.zeros(len(needed))
    np.maximum.at(widest, strakes, needed)
    halvings = np.floor(np.log2(widest[strakes] / needed))
    counts = (needed + np.ceil(widest[strakes] / 2**halvings)) / 2 - 1
    counts += np.isclose(spans.end[:, None], spans.girths.bilges, rtol=0, atol=1e-6).any(axis=1)
    stations = np.unique(spans.x)
    edges = np.r_[stations[0], stations, stations[-1]]
    steps = np.interp(spans.x, stations, (edges[2:] - edges[:-2]) / 2)
    return float((counts * steps * spans.slant) @ (spans.length_in(zone) / spans.length))


def _strakes(spans: Stretches) -> Indices:
    """A number for each span, which it shares with the nearest span of the next station."""
    numbers, middles = np.arange(len(spans.x)), [1, 1j] @ spans.samples.mean(axis=1)
    stations = np.split(numbers.copy(), np.flatnonzero(np.diff(spans.x)) + 1)
    for aft, forward in pairwise(stations):
        apart = np.abs(middles[aft, None] - middles[forward])
        nearest = apart.argmin(axis=0)
        is_mutual = apart.argmin(axis=1)[nearest] == np.arange(len(forward))
        numbers[forward[is_mutual]] = numbers[aft[nearest[is_mutual]]]
    return numbers


def corners(spans: Stretches, is_framed: Flags, zone: int, other: int) -> float:
    """The m that a zone's frames lose at corners, for each m that the `other` zone's stand in.

    It is the sum of the tangents of half of each turn. A curve is many corners within one zone.
    """
    framed, total = set(spans.x[is_framed].tolist()), 0.0
    for outline in (each for each in spans.girths.outlines if each.x in framed):
        pieces, before = np.diff(outline.points @ [1, 1j]), np.roll(outline.zone, 1)
        turns = np.tan(np.angle(pieces * np.roll(pieces, 1).conj()) / 2).clip(-_SHARPEST, _SHARPEST)
        for own, theirs in ((outline.zone, before), (before, outline.zone)):
            total += float(turns[(own == zone) & (theirs == other)].sum())
    return total
