"""The waterlines of one end of a ship, from the profile to the shoulder.

A waterline's share of the midship half-breadth is W = (1 - (1 - s)ᵖ)^q, where s runs from 0 at its
end to 1 at the shoulder. It is blunt for q = ½, straight for 1 and hollow for more. Its length and
q change smoothly with height, and that makes the sections U or V.

A bulb, a deadwood or a skeg draws the waterline's end out beyond the hull proper, and gives it a
thickness of its own, which is added in squares and so fades into the hull with no corner.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.interpolation import bezier

CORRECTIONS_ALONG = 4  # in each row of a correction; the rows go from the keel up
HALF_SIDING = 0.004  # of the beam: the radius of the stem and of the sternpost

_SHOULDER = 2.3  # p: over 2, so that a waterline leaves the flat of side without a jolt


@dataclass(frozen=True)
class Extension:
    """A bulb, deadwood or skeg that stands out beyond the hull proper, for each row.

    It is `length` long, and the share `blend` of the columns is drawn out with it. It rounds off to
    `half_breadth` within `rounding` of the profile, and has died away by about `fading` from it.
    """

    half_breadth: Floats | float
    rounding: Floats | float
    length: Floats | float = 0.0
    blend: float = 1.0
    fading: float = np.inf


@dataclass(frozen=True)
class Waterlines:
    """The waterlines of one end of a ship. Arrays are (rows,) or (columns, rows).

    `reach` is from the shoulder to the end of the hull proper, and `fineness` the logarithm of what
    q is over `bluntest`. `cut` is the share of the reach that lies abaft a transom.
    `crowding` gathers the first columns closer still, for the small fillet of a skeg. `spread` is
    the logarithm of a factor on p, which fills a waterline out without blunting its end.
    """

    reach: Floats
    fineness: Floats
    extensions: list[Extension]
    cut: Floats | float = 0.0
    bluntest: float = 0.4
    crowding: Floats | float = 0.0
    spread: Floats | float = 0.0

    def trace(
        self, t: Floats, half: Floats, correction: tuple[float, ...], upward: Floats
    ) -> tuple[Floats, Floats]:
        """The distance from the shoulder and the half-breadth, each (columns, rows).

        `t` places the columns, from 0 at the end. `half` is the midship half-breadth of each row,
        and `upward` the row's place among the rows of the correction.
        """
        shares = column_shares(t) ** (1 + self.crowding * (1 - t[:, None]) ** 2)
        s = self.cut + (1 - self.cut) * shares
        outward, fineness = self.reach * (1 - s), self.fineness
        for part in self.extensions:
            outward = outward + part.length * (1 - (t[:, None] / part.blend) ** 2).clip(0) ** 3
        if correction:
            table = np.reshape(correction, (-1, CORRECTIONS_ALONG, 1))
            fineness = fineness - bezier(bezier(table, upward), s**0.7)
        rest = (1 - s).clip(0)
        share = (1 - rest ** (_SHOULDER * np.exp(self.spread))).clip(0) ** (
            self.bluntest + np.exp(fineness)
        )
        inward, squares = (outward[0] - outward).clip(0), np.zeros_like(share)
        for part in self.extensions:
            rounded = -np.expm1(-2 * inward / part.rounding) / (1 + (inward / part.fading) ** 3)
            squares += part.half_breadth**2 * rounded
        return outward, np.sqrt((half * share) ** 2 + squares * (1 - share) ** 2 * rest**3)


def column_shares(t: Floats) -> Floats:
    """The s of each column, (columns, 1). They crowd at the end, where an extension joins."""
    return np.asarray(t**2 * (t + 0.02) / (t + 0.4) * (1.4 / 1.02) * (1.6 - 0.6 * t))[:, None]


def usual_fineness(prismatic: float, share: float) -> float:
    """The default fineness of an end with this share of the length, in a half of this Cp."""
    fullness = 1 - (1 - prismatic) * 0.5 / share
    return float(np.clip(-0.5 - 8 * (fullness - 0.7), -4, 2.5))


def lowness(share: Floats) -> Floats:
    """A weight for each share of the draft, which is 1 at the keel and 0 well above it.

    It falls as a root, so that sections leave the flat of bottom level.
    """
    return np.asarray(1 - np.sqrt(-np.expm1(-share.clip(0) / 0.3)))


def highness(share: Floats) -> Floats:
    """The share of the draft, levelling off above the water."""
    return np.asarray(share / (1 + (share / 1.5) ** 4) ** 0.25)
