"""How the thickness that the hull girder adds to a plate falls off towards the ends."""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.spreading import spread_along
from hullgeo.geometry.topology import area_vectors
from hullgeo.hulls.panels import ZONES, zone_numbers
from hullgeo.subjects.structure.scantlings.survey import Survey

_PLACES, _SHARES = (0.1, 0.3, 0.7, 0.9), (0, 1, 1, 0)  # by x/L
MEAN_TAPER = 0.6  # over a strake, which is as wide over the whole length


def taper_at(survey: Survey, x: Floats) -> Floats:
    """The share of the added thickness that is left at each x."""
    aft, length = survey.rule_length
    return np.asarray(np.interp((x - aft) / length, _PLACES, _SHARES))


def mean_tapers(survey: Survey, opening: float | None) -> dict[str, float]:
    """The mean of `taper_at` over the deck's area, and over the bottom's. A hatch counts as 0.

    `opening` is a breadth amidships that stands for the hatches, and runs the whole length.
    """
    body, moulded = survey.built.erections.girder, survey.built.moulded
    aft, length = survey.rule_length
    vectors, x = area_vectors(body.vertices, body.triangles), body.vertices[body.triangles, 0]
    areas = np.linalg.norm(vectors, axis=1)
    zones = zone_numbers(vectors[:, 2] / (areas + 1e-300))
    edges = np.union1d(body.bounds[:, 0], aft + length * np.array(_PLACES))
    means = {}
    for zone in ("deck", "bottom"):
        own = zones == ZONES.index(zone)
        # The share is linear between the edges, so each part's is that at its centre.
        area, moment, _ = spread_along(x[own], areas[own], edges)
        left = float(area @ taper_at(survey, moment / (area + 1e-300)))
        if zone == "deck" and opening is not None:
            left *= 1 - opening / float(moulded.deck_line.breadth(moulded.midships))
        elif zone == "deck":
            for hatch in survey.deck_openings:
                along = taper_at(survey, np.linspace(hatch[0, 0], hatch[1, 0], 101))
                left -= float(np.ptp(hatch, axis=0).prod() * along.mean())
        means[zone] = max(left, 0.0) / max(float(area.sum()), 1e-300)
    return means
