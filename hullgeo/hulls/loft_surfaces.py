"""B-spline surfaces that follow a loft, for CAD programs."""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.lofts import girth_shares
from hullgeo.geometry.surfaces import Basis, Surface

_SPANS = 56  # round a section
_KNUCKLE = np.radians(18)
_MOST_KNUCKLES = 6
_SPECK = 1e-5  # of the length


def fit_surfaces(port: Floats, camber: Floats) -> tuple[Surface, ...]:
    """Port, starboard and deck, from the port side's grid, (3, stations, rows from the keel up).

    The control points lie on the loft, so the surfaces overshoot it nowhere. A row that is a
    knuckle over a third of the length stays sharp.
    """
    port = np.concatenate([port[:, :, :1] * [[[1]], [[0]], [[1]]], port], axis=2)
    for end in (0, -1):  # a stem head that is a point but for rounding must be one
        if np.ptp(port[:, end], axis=1).max() < _SPECK * np.ptp(port[0]):
            port[:, end] = port[:, end, -1:] * [[1], [0], [1]]
    # Where there is no breadth there is no hull: gather those rows on the keel.
    keel = ((port[1] > 0).argmax(axis=1) - 1).clip(0)
    for end, beside in ((0, 1), (-1, -2)):
        keel[end] = keel[end] if port[1, end].any() else keel[beside]
    rows = np.arange(port.shape[2]).clip(keel[:, None])
    sections = np.take_along_axis(port, rows[None], axis=2).transpose(1, 2, 0)

    ends = [0, *_knuckles(sections), port.shape[2] - 1]
    girths = np.linalg.norm(np.diff(sections, axis=1), axis=2).sum(axis=0)
    strakes = [(a, b) for a, b in pairwise(ends) if girths[a:b].any()]
    spans = [max(1, round(_SPANS * girths[a:b].sum() / girths.sum())) for a, b in strakes]
    breaks = np.arange(sum(spans) + 1)
    corners = np.cumsum(spans)[:-1].repeat(2)
    across = Basis.over(np.sort(np.append(breaks, corners)) / breaks[-1])
    net = []
    for section in sections:
        shares = [girth_shares(section[a : b + 1]) for a, b in strakes]
        starts = np.cumsum([0, *spans])
        at = np.concatenate([s + n * t for s, n, t in zip(starts, spans, shares, strict=False)])
        points = np.concatenate([section[a : b + 1] for a, b in strakes])
        net.append([np.interp(across.sites * breaks[-1], at, axis) for axis in points.T])

    side, degree = np.transpose(net, (1, 0, 2)), min(3, len(net) - 1)
    along = Basis.over(np.linspace(0, 1, len(net) - degree + 1), degree)
    other, edge = side * [[[1]], [[-1]], [[1]]], side[:, :, -1]
    crown = np.array([edge[0], 0 * edge[1], edge[2] + 2 * camber])
    deck = np.stack([edge, crown, other[:, :, -1]], axis=2)
    return (
        Surface("port", side, along, across),
        Surface("starboard", other, along, across),
        Surface("deck", deck, along, Basis.over(np.array([0.0, 1.0]), degree=2)),
    )


def _knuckles(sections: Floats) -> list[int]:
    votes = np.zeros(sections.shape[1])
    for section in sections:
        steps = np.diff(section[:, 1:], axis=0)
        moving = steps.any(axis=1).nonzero()[0]
        turns = np.abs(np.diff(np.unwrap(np.arctan2(*steps[moving].T))))
        votes[moving[:-1][turns > _KNUCKLE] + 1] += 1
    sharpest = votes.argsort()[-_MOST_KNUCKLES:]
    return sorted(sharpest[votes[sharpest] > len(sections) / 3].tolist())
