"""The chine beam and the deadrise of a section, with hard chines or with round bilges."""

from __future__ import annotations

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.geometry.outlines import section_outlines
from hullgeo.subjects.structure.scantlings.survey import Survey

_TANGENT = np.radians(50)  # a round bilge has its chine where its slope is this


def measure_chines(survey: Survey, x: float) -> tuple[float, float]:
    """The chine beam in m, of all hulls together, and the widest hull's deadrise in degrees.

    The chine is where a line at 50° touches the section. The deadrise is from the keel to there.
    """
    moulded = survey.built.moulded
    (outline,) = section_outlines(moulded._uncut, np.array([x]))
    if not outline.size:
        raise InputError(f"the hull has no section at x = {x:.4g} m, where the rule measures it")
    y, z = outline[:, 0]
    gaps = (survey.hulls[1:, 0] + survey.hulls[:-1, 1]) / 2
    found = []
    for number, (right, left) in enumerate(survey.hulls):
        own = gaps.searchsorted(y) == number
        if survey.is_multihull:  # a wet deck is no part of a hull's bottom
            own &= (z <= moulded.waterline) | ((right <= y) & (y <= left))
        if own.any():
            ys, zs = y[own], z[own]
            chines = [np.argmax(side * ys * np.tan(_TANGENT) - zs) for side in (-1, 1)]
            beam = float(np.ptp(ys[chines]))
            if beam < 0.25 * (left - right):  # a deep vee has no chine
                beam, chines = float(left - right), []
            rise = (zs[chines].mean() if chines else moulded.waterline) - zs.min()
            found.append((beam, float(np.degrees(np.arctan2(rise, beam / 2)))))
    return sum(beam for beam, _ in found), max(found)[1]
