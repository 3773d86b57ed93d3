"""Where the waterjets lie across the transoms, and the room and the water that they have there."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from hullgeo.floating.wetted import WettedHull
from hullgeo.geometry.curves import section
from hullgeo.subjects.powering.propulsion.duty import driving_hulls
from hullgeo.subjects.powering.waterjets.service import JetDriven

FLANGE_OVER_INLET = 1.5  # of their diameters
_AHEAD = 0.005  # of the length: the transom is measured so far ahead of its foot


@dataclass(frozen=True)
class JetPlace:
    """A jet at `y`, on the nearest transom. Lengths are in m.

    `breadth` is that transom's under water, and `needed` the breadth that would hold this jet's
    flange. `draft` is the depth of the bottom under the jet.
    """

    y: float
    breadth: float
    needed: float
    draft: float


def place_jets(found: JetDriven) -> list[JetPlace]:
    """The jets from starboard to port: at `centrelines`, or else side by side on each transom."""
    hulls = sorted(driving_hulls(found.hulls), key=lambda hull: hull.centreline)
    flange, outlines = FLANGE_OVER_INLET * found.jets.inlet, list(map(_transom, hulls))
    middles = np.array([(each.bounds[0] + each.bounds[2]) / 2 for each in outlines])
    places = []
    for y in sorted(found.given.centrelines or _shared(middles, int(found.jets.count), flange)):
        nearest = int(np.argmin(abs(middles - y)))
        right, bottom, left, _ = outlines[nearest].bounds
        under = outlines[nearest] & shapely.LineString([(y, bottom - 1), (y, 1)])
        draft = min(-under.bounds[1], hulls[nearest].transom_draft) if under else 0.0
        places.append(JetPlace(y, left - right, 2 * abs(y - middles[nearest]) + flange, draft))
    return places


def _transom(hull: WettedHull) -> shapely.Geometry:
    """The wetted stern's outline, in y and in z from the water."""
    outline = section(hull.solid, 0, hull.transom[2] + _AHEAD * hull.length)
    return outline or shapely.Point(hull.centreline, 0)


def _shared(middles: np.ndarray, count: int, apart: float) -> list[float]:
    """The y of jets that are shared evenly about her middle. An odd one may lie between hulls."""
    each, rest = divmod(count, len(middles))
    shares = np.full(len(middles), each)
    shares[: rest // 2] += 1
    shares[len(middles) - rest // 2 :] += 1
    shares[len(middles) // 2] += rest % 2 * (len(middles) % 2)
    found = [middles.mean()] * (count - shares.sum())
    for middle, share in zip(middles, shares, strict=True):
        found += list(middle + apart * (np.arange(share) - (share - 1) / 2))
    return [round(float(y), 9) + 0.0 for y in found]
