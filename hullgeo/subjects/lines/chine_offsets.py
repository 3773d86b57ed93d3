"""The half-breadth and height of each chine and knuckle at the stations of a table of offsets."""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.chines import MESH_FOLD, PLATE_FOLD, find_chines
from hullgeo.geometry.solid import Solid
from hullgeo.subjects.lines.outlines import Outline
from hullgeo.subjects.lines.separate_hulls import SeparateHull, SeparateHulls
from hullgeo.vessel.vessel import Vessel

_MOST_CHINES = 6  # on one side
_ALONG = 1201  # points
_LOWEST_KNUCKLE = 0.65  # of the way from keel to deck
KINDS = ("chine", "knuckle")

# For each of the kinds, the lines of one side from the keel up.
Creases = dict[str, list[Floats]]


def chine_offsets(
    vessel: Vessel,
    hulls: SeparateHulls,
    hull: SeparateHull,
    centre: float,
    x: Floats,
    outlines: list[Outline | None],
) -> tuple[Creases, Creases]:
    """One hull's chines and knuckles to starboard and to port of y = `centre`.

    Each crease is its y and z at the stations `x`, (2, stations), and NaN beyond its ends.
    """
    keel, deck = np.transpose([(o.keel, o.deck) if o else (np.nan,) * 2 for o in outlines])
    slack, found = 1e-3 * np.fmax.reduce(deck - keel), []
    for kind, points in _trace(vessel, hull, hull.solid or hulls.solid):
        within = np.abs(x - x.clip(points[0, 0], points[-1, 0])) < 1e-6 * np.ptp(points[:, 0])
        y, z = (np.where(within, np.interp(x, points[:, 0], c), np.nan) for c in points.T[1:])
        # The keel's rows give the edge of a flat bottom. That is a chine if it is broad and rises.
        broad = np.abs(points[:, 1] - centre).max() > 0.3 * np.ptp(hull.span)
        on_side = (z > keel + slack) | (broad and np.ptp(points[:, 2]) > slack)
        on_side &= (z < deck - slack) & (np.abs(y - centre) > slack)
        on_side &= (y > hull.limits[0]) & (y < hull.limits[1])
        if on_side.sum() > within.sum() / 3:
            is_dry = points[:, 2].min() > vessel.design_draft
            is_high = np.median((z - keel)[on_side] / (deck - keel)[on_side]) > _LOWEST_KNUCKLE
            found.append((kind, is_dry and is_high, np.array([y, z])))
    # A hull that does not name its creases has a round bilge if all are high in its topsides.
    unnamed = "knuckle" if all(in_topsides for _, in_topsides, _ in found) else "chine"

    def round_the_girth(chine: Floats) -> float:
        """A crease's sort key, from the keel up. A chine flat's inner edge comes first."""
        return float(np.nanmedian(chine[1] - keel + 0.01 * np.abs(chine[0] - centre)))

    def on_one_side(sign: int) -> Creases:
        own = [(k or unnamed, c) for k, _, c in found if sign * (np.nanmean(c[0]) - centre) > 0]
        own = sorted(own[:_MOST_CHINES], key=lambda entry: round_the_girth(entry[1]))
        return {kind: [line for named, line in own if named == kind] for kind in KINDS}

    return on_one_side(-1), on_one_side(1)


def crease_names(kind: str, count: int) -> list[str]:
    return [kind] if count == 1 else [f"{kind} {number + 1}" for number in range(count)]


def _trace(vessel: Vessel, hull: SeparateHull, solid: Solid) -> list[tuple[str | None, Floats]]:
    """Each crease's kind, if that is known, and its points, (points, 3), from aft.

    A generated hull knows its own creases, however slight.
    """
    right, left = hull.limits
    own = [s for s in vessel.shapes if right < s.solid.bounds[0, 1] < s.solid.bounds[1, 1] < left]
    if own and all(shape.surfaces for shape in own):
        return [
            ("chine" if shape.knuckles is None else "knuckle", line)
            for shape in own
            for line in shape.creases(_ALONG)
        ]
    plated = all(shape.panels for shape in vessel.shapes)
    triangles = len(vessel._assembly.uncut.solid.triangles)
    least_fold = PLATE_FOLD if plated or triangles < 300 else MESH_FOLD
    return [("chine" if plated else None, line) for line in find_chines(solid, least_fold)]
