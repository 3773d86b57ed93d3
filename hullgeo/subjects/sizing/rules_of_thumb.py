"""First estimates of form, for what the parent ships do not say."""

from __future__ import annotations

from dataclasses import dataclass
from math import sqrt

import numpy as np

from hullgeo.floating.loaded_vessel import GRAVITY, KNOT

MERCHANT_FROUDE = (0.15, 0.32)
# A yacht's Cp, at speeds in knots of 1.0 to 2.0 times the root of its waterline in feet.
_YACHT_CP = (0.52, 0.54, 0.58, 0.62, 0.64, 0.66, 0.68, 0.69, 0.69, 0.70, 0.70)


@dataclass(frozen=True)
class UsualForm:
    """The usual proportions of a type of hull. For a catamaran, they are those of one hull.

    `slenderness` is the length over the cube root of the volume; a ship has none.
    `cb_range` is what the type can be built with.
    """

    payload_share: float
    slenderness: float | None
    beam_to_draft: float
    cm: float
    cb_range: tuple[float, float]


USUAL_FORMS = {
    "ship": UsualForm(0.65, None, 2.5, 0.98, (0.5, 0.86)),
    "round_bilge": UsualForm(0.3, 5.5, 3.2, 0.75, (0.36, 0.62)),
    "hard_chine": UsualForm(0.25, 5.6, 5.0, 0.6, (0.34, 0.48)),
    "catamaran": UsualForm(0.2, 8.0, 1.8, 0.78, (0.4, 0.62)),
}


def froude_number(knots: float, length: float) -> float:
    return knots * KNOT / sqrt(GRAVITY * length)


def merchant_block(froude: float) -> float:
    """The usual Cb, held at the ends of its range."""
    fn = float(np.clip(froude, *MERCHANT_FROUDE))
    return -4.22 + 27.8 * sqrt(fn) - 39.1 * fn + 46.6 * fn**3


def merchant_midship(cb: float) -> float:
    return float(1.006 - 0.0056 * cb**-3.56)


def merchant_waterplane(cb: float) -> float:
    return cb / (0.471 + 0.551 * cb)


def merchant_lcb(froude: float) -> float:
    """The usual LCB, in percent of the length, forward of midships."""
    return 8.80 - 38.9 * float(np.clip(froude, *MERCHANT_FROUDE))


def yacht_prismatic(knots: float, length: float) -> float:
    return float(np.interp(knots / sqrt(length / 0.3048), np.linspace(1, 2, 11), _YACHT_CP))


def yacht_depth(length: float, draft: float) -> float:
    return draft / (0.545 + 0.001 * min(length, 50))


def steel_mass(length: float, beam: float, draft: float) -> float:
    """The usual steel mass in t of a small cargo boat."""
    return 0.102 * length * beam * draft


def merchant_length(volume: float, knots: float, beam_to_draft: float) -> float:
    """The length for a volume in m³, by the usual Cb and Watson's L/B: 4 at 30 m, 6.5 from 130."""
    from scipy.optimize import brentq

    def excess(length: float) -> float:
        beam = length / float(np.interp(length, (30, 130), (4, 6.5)))
        block = merchant_block(froude_number(knots, length))
        return block * length * beam**2 / beam_to_draft - volume

    return float(brentq(excess, volume ** (1 / 3), 20 * volume ** (1 / 3)))
