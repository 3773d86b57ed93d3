"""A vessel's length, as each rule defines it. A rule asks here, and never measures it again.

A stated `ap` is taken for the axis of the rudder stock. Only `between_perpendiculars`,
`load_line_length`, `class_length` and `equipment_length` depend on it.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.cropping import crossing_points
from hullgeo.geometry.solid import Solid
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.moulded import Moulded
from hullgeo.vessel.vessel import Vessel

HIGHEST_DAMAGE = 12.5  # m over the deepest draft: SOLAS II-1/7-2.6


@dataclass(frozen=True)
class RuleLength:
    """A `length` in m, and the x of its `forward` end."""

    length: float
    forward: float

    @property
    def aft(self) -> float:
        return self.forward - self.length

    @property
    def midships(self) -> float:
        return self.forward - self.length / 2


def between_perpendiculars(vessel: Vessel) -> RuleLength:
    """Lpp, for a rule that names it."""
    return RuleLength(vessel.lpp, vessel.datum.fp)


def waterline_length(vessel: Vessel) -> RuleLength:
    """The moulded length on the design waterline. It is the L of SOLAS 90, II-1/2."""
    return _spanning(np.array(vessel.moulded._waterline_ends))


@once_per_vessel
def load_line_length(vessel: Vessel) -> RuleLength:
    """The L of the Load Line Convention, regulation 3(1), or else `[checks] freeboard_length`.

    On the waterline at 85 % of the least depth, it is 96 % of the whole length, or the length from
    the stem to the rudder stock if that is greater. The IS Code, MARPOL, the Tonnage Convention and
    today's SOLAS define L in the same words.
    """
    moulded, stated = vessel.moulded, vessel.checks.freeboard_length
    line, z = moulded.deck_line, moulded.keel + load_line_draft(vessel)
    x = crossing_points(moulded._uncut, 2, z)[:, 0]
    if vessel.freeboard_deck is not None:  # a lower deck may then lie under this waterline
        x = np.append(x, line.x[(line.z < z) & (line.raised < 0)])
    if not x.size:
        return RuleLength(stated or vessel.lpp, vessel.datum.fp)
    whole = _spanning(x)
    to_stock = 0.0 if vessel.ap is None else whole.forward - vessel.ap
    return RuleLength(stated or max(0.96 * whole.length, to_stock), whole.forward)


def load_line_draft(vessel: Vessel) -> float:
    """85 % of the least moulded depth, in m over the baseline."""
    moulded = vessel.moulded
    line = moulded.deck_line
    x = np.interp(np.linspace(0.05, 0.95, 37), (0, 1), moulded._waterline_ends)
    return 0.85 * (float(line.freeboard_deck(x.clip(*line.ends)).min()) - moulded.keel)


@once_per_vessel
def subdivision_length(vessel: Vessel) -> RuleLength:
    """SOLAS's Ls, II-1/2.1: the greatest moulded length of all that a damage can flood."""
    moulded = vessel.moulded
    ceiling = moulded.waterline + HIGHEST_DAMAGE
    solids = moulded._uncut, vessel._assembly.uncut.solid
    hull, whole = (points_below(solid, ceiling) for solid in solids)
    on_deck = whole[whole[:, 2] > moulded.deck]
    return _spanning(np.append(hull[:, 0], on_deck[:, 0]))


@once_per_vessel
def hsc_length(vessel: Vessel) -> RuleLength:
    """The HSC Code's L: the hull's length at or below the design waterline, without appendages."""
    x = points_below(vessel.moulded._uncut, vessel.moulded.waterline)[:, 0]
    return _spanning(x) if x.size else waterline_length(vessel)


def class_length(moulded: Moulded) -> RuleLength:
    """The rule length of IACS UR S2: from the stem to the rudder stock, within 96 to 97 % of Lwl.

    It is 97 % where no `ap` is stated.
    """
    aft, forward = moulded._waterline_ends
    least, most = np.multiply([0.96, 0.97], forward - aft)
    return RuleLength(float(np.clip(forward - moulded.perpendiculars[0], least, most)), forward)


def equipment_length(vessel: Vessel) -> RuleLength:
    """The length of the equipment number's side area: Lpp, but no less than the class length."""
    lengths = between_perpendiculars(vessel), class_length(vessel.moulded)
    return max(lengths, key=lambda each: each.length)


def hull_length(vessel: Vessel) -> RuleLength:
    """ISO 8666's LH: the length of the hull over all, without rudders and keels."""
    return _spanning(vessel.body.bounds[:, 0])


def _spanning(x: Floats) -> RuleLength:
    # Rounding takes off the last digit's noise, so that a length of 70 m is not under 70 m.
    return RuleLength(round(float(np.ptp(x)), 12), round(float(x.max()), 12))


def points_below(solid: Solid, z: float) -> Floats:
    return np.vstack([solid.vertices[solid.vertices[:, 2] < z], crossing_points(solid, 2, z)])
