"""A ship's entrance: stem, forefoot, flare, knuckle and bulb."""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.hulls.ship.form import ShipForm
from hullgeo.hulls.ship.waterlines import (
    HALF_SIDING,
    Extension,
    Waterlines,
    column_shares,
    highness,
    lowness,
    usual_fineness,
)
from hullgeo.hulls.sides import tan


def entrance(form: ShipForm, level: Floats, t: Floats, half: Floats, corrections: Floats) -> Floats:
    """The x and y of the forebody, (2, variants, columns, rows), from the stem aft.

    The last three arguments are those of `Waterlines.trace`.
    """
    start, draft = form.shoulders[1], form.draft
    keel, top = form.keel_height(form.length), form.depth + form.sheer_forward
    # Above the water the shape goes by true heights, so that the sheer only trims it.
    along = form.stem_head + (start - form.stem_head) * column_shares(t)
    z = form.height(np.where(level > draft, along, form.length), 0.0, level)
    wet = np.where(level > draft, z, level) / draft

    flared = z
    if form.knuckle:
        knuckle = form.height(along, 0.0, np.array(form.knuckle_level))
        flared = np.minimum(z, knuckle + 0.12 * (z - knuckle))
    flaring = ((flared - 0.25 * draft) / (top - form.knuckle - 0.25 * draft)).clip(0)
    flaring = form.bow_spread * flaring**3
    fineness = usual_fineness(form.fore, 1 - start / form.length) - 0.35 * flaring
    fineness = fineness + 0.75 * (lowness(wet) - 0.15)
    fineness += 1.3 * (form.bow_sections - 0.15) * (0.55 - highness(wet))
    flat_of_side = 0.12 * np.exp(0.6 * form.bow_sections) * highness(wet)

    siding = (
        HALF_SIDING
        * form.beam
        * (1 + 4 * np.tanh(1.5 * ((z - draft) / (top - draft)).clip(0)) ** 2)
    )
    extensions = [Extension(siding, 2 * siding)]
    if form.bulb:
        nose = form.bulb_length - _stem(form, np.array(form.bulb_height), keel, top)
        extensions.append(_bulb(form, z[0], keel, float(nose)))
    stem = form.length + _stem(form, z, keel, top)
    spread = 0.28 * flaring + form.filling
    lines = Waterlines((stem - start) * (1 - flat_of_side), fineness, extensions, spread=spread)
    outward, y = lines.trace(t, half, corrections, form.upward(level))
    return np.array(np.broadcast_arrays(stem - lines.reach + outward, y))


def _stem(form: ShipForm, z: Floats, keel: float, top: float) -> Floats:
    """How far forward of the waterline's end the stem is, without the bulb."""
    over, freeboard = z - form.draft, top - form.draft
    if form.bulb:  # it rises upright from the bulb, and is hollow
        neck = 0.25 * form.draft
        raked = (over + neck).clip(0) ** 1.6 - neck**1.6
        raked *= freeboard / ((freeboard + neck) ** 1.6 - neck**1.6)
        left = 1 - ((z - keel) / (form.bulb_height - keel)).clip(0, 1)
        cutaway = 1 - np.sqrt(1 - left**2)
    else:
        raked = 0.85 * over + 0.15 * over.clip(0) ** 2 / freeboard
        left = 1 - ((z - keel) / (form.draft - keel)).clip(0, 1)
        cutaway = (1 - np.sqrt(1 - left**2)) * left
    return np.asarray(tan(form.stem_rake) * raked - form.forefoot * cutaway)


def _bulb(form: ShipForm, z: Floats, keel: float, length: float) -> Extension:
    """The bulb: in profile two ellipses that meet at the nose, with a fillet up to the stem."""
    under = form.bulb_height - keel
    over = min(1.4 * under, form.draft - form.bulb_height)
    off_nose = (z - form.bulb_height) / np.where(z < form.bulb_height, under, over)
    squared = (1 - off_nose**2).clip(0)
    filleted = squared**2 * (2 / (squared + 1)) ** 1.5
    outline = np.where(off_nose < 0, np.sqrt(squared), filleted)
    # A bulb that lies high is narrow below, so that it does not slam when the ship is light.
    narrowing = 0.6 * np.clip(under / (form.draft - keel) - 0.25, 0, 0.5)
    width = form.bulb * form.beam / 2
    return Extension(
        half_breadth=width
        * outline
        * (1 + narrowing * np.tanh(2 * (z - form.bulb_height) / under)),
        rounding=(width + 0.4 * form.bulb_length + 0.5 * form.bulb_drop) * (outline + 0.02),
        length=length * outline,
        blend=0.1 + 0.45 * form.bulb / (form.bulb + 0.045),
        fading=0.04 * form.length * form.draft / form.bulb_drop if form.bulb_drop else np.inf,
    )
