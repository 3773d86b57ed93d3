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
from hullgeo.geometry.interpolation import bezier_weights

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
        self, t: Floats, half: Floats, corrections: Floats, upward: Floats
    ) -> tuple[Floats, Floats]:
        """The distance from the shoulder, (columns, rows), and the half-breadths of some variants.

        `t` places the columns, from 0 at the end. `upward` is each row's place among the rows of a
        correction. The variants have the midship half-breadths `half`, (variants, rows), and the
        `corrections`, (variants, entries). Their half-breadths are (variants, columns, rows).
        """
        shares = column_shares(t) ** (1 + self.crowding * (1 - t[:, None]) ** 2)
        s = self.cut + (1 - self.cut) * shares
        outward, fineness = self.reach * (1 - s), self.fineness
        for part in self.extensions:
            outward += part.length * np.maximum(1 - (t[:, None] / part.blend) ** 2, 0) ** 3
        if corrections.size:
            up = bezier_weights(corrections.shape[1] // CORRECTIONS_ALONG, upward)
            weights = up[:, None, None] * bezier_weights(CORRECTIONS_ALONG, s**0.7)
            fineness = fineness - np.tensordot(corrections, weights.reshape(-1, *outward.shape), 1)
        rest = np.maximum(1 - s, 0)
        share = np.maximum(1 - rest ** (_SHOULDER * np.exp(self.spread)), 0) ** (
            self.bluntest + np.exp(fineness)
        )
        inward, squares = np.maximum(outward[0] - outward, 0), np.zeros_like(outward)
        for part in self.extensions:
            rounded = -np.expm1(-2 * inward / part.rounding)
            if part.fading < np.inf:
                rounded /= 1 + _cubed(inward / part.fading)
            squares += part.half_breadth**2 * rounded
        hull = half[:, None] * share
        return outward, np.sqrt(hull**2 + squares * _cubed(rest) * (1 - share) ** 2)


def _cubed(values: Floats) -> Floats:
    """numpy takes a cube as it takes any power, which is ten times as slow as this."""
    return values * values * values


def column_shares(t: Floats) -> Floats:
    """The s of each column, (columns, 1). They crowd at the end, where an extension joins."""
    return np.asarray(t**2 * (t + 0.02) / (t + 0.4) * (1.4 / 1.02) * (1.6 - 0.6 * t))[:, None]


def usual_fineness(prismatic: float, share: float) -> float:
    """The default fineness of an end with this share of the length, in a half of this Cp."""
    fullness = 1 - (1 - prismatic) * 0.5 / share
    return min(max(-0.5 - 8 * (fullness - 0.7), -4.0), 2.5)


def lowness(share: Floats) -> Floats:
    """A weight for each share of the draft, which is 1 at the keel and 0 well above it.

    It falls as a root, so that sections leave the flat of bottom level.
    """
    return np.asarray(1 - np.sqrt(-np.expm1(-np.maximum(share, 0) / 0.3)))


def highness(share: Floats) -> Floats:
    """The share of the draft, levelling off above the water."""
    return np.asarray(share / (1 + (share / 1.5) ** 4) ** 0.25)
