"""The developable strakes of a hull: of a hard-chine boat, a table with chines, or a tube."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.developable import RuledStrip, match_rulings, points_at
from hullgeo.geometry.interpolation import fair_curve
from hullgeo.geometry.lofts import girth_shares
from hullgeo.geometry.surfaces import Surface
from hullgeo.hulls.base import HullBody
from hullgeo.hulls.hard_chine.strakes import BOTTOM_STRAKES, ChineBody, strake_names

RULINGS = np.linspace(0, 1, 401)

_STRAIGHT = 0.02  # of the beam: how far the section of a strake in a table may be from straight
_ON_CENTRELINE = 1e-6  # of the beam


@dataclass(frozen=True, eq=False)
class Strake:
    """A strake. Seen from outside, the strip's `other` edge lies to the left of its `one` edge.

    `ends` are the points, (3, points), of a curved stem or sternpost that stands beyond the first
    or the last ruling, in order from the one edge. `rounding` is the most by which the strake
    stands off the hull's own sections. `facing` is -1 if it is plated as bottom, 1 as deck, and 0
    as side.
    """

    name: str
    strip: RuledStrip
    ends: tuple[Floats, Floats] = field(default_factory=lambda: (np.zeros((3, 0)),) * 2)
    rounding: float = 0.0
    facing: float = 0.0

    def with_port_twin(self, centre: float) -> list[Strake]:
        """The mirror image of this starboard strake about y = `centre`, and then the strake."""

        def image(points: Floats) -> Floats:
            return np.asarray(points * [[1], [-1], [1]] + [[0], [2 * centre], [0]])[:, ::-1]

        strip = RuledStrip(image(self.strip.one), image(self.strip.other))
        ends = image(self.ends[1])[:, ::-1], image(self.ends[0])[:, ::-1]
        port = replace(self, name=f"{self.name} P", strip=strip, ends=ends)
        return [port, replace(self, name=f"{self.name} S")]


def chine_strakes(shape: HullBody) -> tuple[list[Strake], list[Strake]]:
    """The starboard strakes from the keel up, and the deck if it has no camber."""
    if isinstance(shape, ChineBody):
        _, side, deck = shape.surfaces
        seams = side.points(RULINGS, np.array([0, *side.v.breaks, 1])).transpose(2, 0, 1)
        pairs = zip(shape.strakes, pairwise(seams), strict=True)
        strakes = [Strake(name, RuledStrip(*pair)) for name, pair in pairs]
    elif shape.fitted_surfaces:
        _, side, deck = shape.fitted_surfaces
        strakes = _lofted_strakes(side, float(deck.net[1].mean()), float(shape.solid.extent[1]))
    else:
        return [], []
    strakes = [replace(s, facing=-1.0) if s.name in BOTTOM_STRAKES else s for s in strakes]
    crown = np.ptp(deck.net[2], axis=1).max()
    if not strakes or crown > 1e-9 * shape.solid.size:
        return strakes, []
    edge = strakes[-1].strip.other
    opposite = edge * [[1], [-1], [1]] + [[0], [2 * deck.net[1].mean()], [0]]
    return strakes, [Strake("deck", RuledStrip(edge, opposite), facing=1.0)]


def tube_strakes(shape: HullBody) -> list[Strake]:
    """The cylinder and the cones, each with its seam along the top."""
    x, y, z = shape.solid.vertices.T
    rings = []
    for at in np.unique(x):
        across, up = y[x == at], z[x == at]
        turn = 2 * np.pi * RULINGS
        radius, middle = np.ptp(up) / 2, (up.min() + up.max()) / 2
        centre = (across.min() + across.max()) / 2
        rings.append(
            np.array(
                [at + 0 * turn, centre - radius * np.sin(turn), middle + radius * np.cos(turn)]
            )
        )
    strakes = []
    for aft, forward in pairwise(rings):
        name = "tail" if not np.ptp(aft[2]) else "nose" if not np.ptp(forward[2]) else "tube"
        strakes.append(Strake(name, RuledStrip(aft, forward)))
    return strakes


def _lofted_strakes(side: Surface, centre: float, beam: float) -> list[Strake]:
    """A loft's strakes. Its control points lie on the loft, and its breaks are the knuckles."""
    rows = [0, *np.abs(side.v.sites - side.v.breaks[:, None]).argmin(axis=1), len(side.v.sites) - 1]
    strakes = []
    for name, (low, high) in zip(strake_names(len(rows) - 2), pairwise(rows), strict=False):
        lower, upper = side.net[:, :, low], side.net[:, :, high]
        bent = _off_line(side.net[:, :, low : high + 1], lower[:, :, None], upper[:, :, None])
        if len(rows) == 2 or np.percentile(bent.max(axis=1), 90) > _STRAIGHT * beam:
            return []
        first, last = _off_centre(upper, centre, beam) or (0, upper.shape[1] - 1)
        start, end = _off_centre(lower, centre, beam) or (first, last)
        one, other = (
            fair_curve(girth_shares(part.T), part.T, RULINGS[::4]).T
            for part in (lower[:, start : end + 1], upper[:, first : last + 1])
        )
        places = [
            fair_curve(np.linspace(0, 1, len(p)), p, RULINGS) for p in match_rulings(one, other)
        ]
        strip = RuledStrip(points_at(one, places[0]), points_at(other, places[1]))
        ends = lower[:, first:start][:, ::-1], lower[:, end + 1 : last + 1]
        points = strip.points(8).reshape(3, -1)
        at = [np.array([np.interp(points[0], s[0], c) for c in s]) for s in (lower, upper)]
        strakes.append(Strake(name, strip, ends, float(_off_line(points, *at).max())))
    return strakes


def _off_centre(seam: Floats, centre: float, beam: float) -> tuple[int, int] | None:
    """The numbers of the points at which a seam leaves the centreline and comes back to it."""
    wide = (np.abs(seam[1] - centre) > _ON_CENTRELINE * beam).nonzero()[0]
    return (max(wide[0] - 1, 0), min(wide[-1] + 1, seam.shape[1] - 1)) if len(wide) else None


def _off_line(points: Floats, start: Floats, end: Floats) -> Floats:
    """How far points are, in a section, from the line between two others."""
    (y, z), (across, up) = (points - start)[1:], (end - start)[1:]
    length = np.hypot(across, up)
    return np.asarray(
        np.abs(y * up - z * across) / np.maximum(length, 1e-6 * length.max() + 1e-300)
    )
