"""A ship's run: the counter with a transom or a cruiser stern, and a deadwood and boss or a skeg.

The hull proper ends on the counter's line, which leaves the keel and rises aft. What lies between
that line and the sternpost is deadwood, faired broadly into the hull, or a skeg with a fillet.
"""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.hulls.ship.form import ShipForm
from hullgeo.hulls.ship.waterlines import (
    HALF_SIDING,
    Extension,
    Waterlines,
    highness,
    lowness,
    usual_fineness,
)
from hullgeo.hulls.sides import tan


def run(form: ShipForm, level: Floats, t: Floats, half: Floats, corrections: Floats) -> Floats:
    """The x and y of the afterbody, (2, variants, columns, rows), from the stern forward.

    The last three arguments are those of `Waterlines.trace`.
    """
    start = form.shoulders[0]
    transom = _transom(form, form.height(form.transom_x, 0.0, level))
    counter = _counter(form, level, start, transom)
    low, high = lowness(level / form.draft), highness(level / form.draft)
    usual = usual_fineness(form.aft, start / form.length)
    crowding: Floats | float = 0.0
    if form.buttock_flow:
        fineness = 0.7 * usual - 0.8 + 0.7 * low + 1.5 * form.stern_sections * (0.45 - high)
        flat_of_side = 0.42 * np.exp(0.12 * form.stern_sections) * np.tanh(1.5 * high)
        extensions, bluntest = _skeg(form, level, counter), 0.15
        if extensions:
            crowding = 0.8 * np.tanh(extensions[0].length / form.draft)
    else:
        vee = 1.1 * (0.45 + form.stern_sections)
        fineness = usual + 0.7 * (low - 0.15) + vee * (0.55 - high)
        flat_of_side = 0.2 * np.exp(0.4 * form.stern_sections) * high
        extensions, bluntest = _deadwood(form, level, counter), 0.4
    if not form.quarter:  # a cruiser stern is round in plan at the deck
        fineness -= 1.5 * ((level / form.depth - 0.4) / 0.6).clip(0) ** 3

    siding = HALF_SIDING * form.beam
    reach, cut = (start - counter) * (1 - flat_of_side), np.zeros_like(level)
    if form.quarter:
        cut = (transom - counter) / reach
        cut = np.where(level > form.transom_level, cut.clip(1e-9, 0.9), 0)
    extensions = [Extension(siding, 3 * siding), *extensions]
    lines = Waterlines(reach, fineness, extensions, cut, bluntest, crowding, form.filling)
    outward, y = lines.trace(t, half, corrections, form.upward(level))
    x = (counter + reach - outward)[None].repeat(len(y), axis=0)
    for _ in range(4 if form.transom_rake and form.quarter else 0):
        # A row is not quite level.
        miss = _transom(form, form.height(x[:, :1], y[:, :1], level)) - x[:, :1]
        x += miss * (cut > 0) * (1 - t[:, None] ** 4) ** 2
    return np.array([x, y])


def _counter(form: ShipForm, level: Floats, start: float, transom: Floats) -> Floats:
    """The x at which each waterline of the hull proper ends. `transom` is its x on the transom.

    The line is carried on past the transom, and the farther it goes the wider the transom is.
    """
    foot, wet = form.transom_level, min(form.transom_level, form.draft)
    first = 0.0 if form.tuck > 0 else form.transom_x
    hollow, turn = (0.28, 0.3) if form.buttock_flow else (0.1, 0.2)
    wanted, room = (1 - hollow + turn) * wet / tan(form.counter_angle), 0.9 * (start - first)
    slope = (1 + (wanted / room) ** 8) ** -0.125 / tan(form.counter_angle)
    share = (level / wet).clip(0, 1)
    rising = (1 - share) - hollow * (1 - share) ** 2 + turn * (1 - np.sqrt(share)) ** 3
    x, over = first + slope * wet * rising, (level - wet).clip(0)
    if not form.quarter:
        overhang = max(-form.transom_x, 1e-3 * form.length)
        reached = np.tanh(slope * over / overhang) / np.tanh(slope * (form.depth - wet) / overhang)
        return np.asarray(x - overhang * reached)
    if foot > wet:  # a parabola from the waterline to the transom's foot
        share = (over / (foot - wet)).clip(max=1)
        bend = -form.transom_x - slope * (foot - wet)
        x = x - slope * (foot - wet) * share - bend * share**2
        slope += 2 * bend / (foot - wet)
    over, farthest = (level - foot).clip(0), form.quarter * start
    # A transom wider than the counter's own slope can make it needs a hollow above its foot.
    height = form.depth - foot
    hollow = 1.5 * max(1 - slope * height / farthest, 0)
    gained = np.tanh(slope * over / farthest + hollow * (over / height) ** 2)
    raked = form.transom_x - transom
    return np.asarray(x - (farthest + raked.clip(0)) * gained)


def _transom(form: ShipForm, z: Floats) -> Floats:
    return form.transom_x - tan(form.transom_rake) * (z - form.draft - form.tuck)


def _deadwood(form: ShipForm, level: Floats, counter: Floats) -> list[Extension]:
    """The deadwood, which swells round the shaft, and the boss."""
    arch = min(form.sternpost + 1.2 * form.boss_diameter - max(form.transom_x, 0), form.draft)
    length = _ramp(counter - _post(form, level), arch)
    width = 0.06 * form.beam * np.exp(3 * (form.aft - 0.7) - 0.6 * form.stern_sections)
    deadwood = Extension(width * _swell(form, level), 0.1 * form.length, length, blend=0.72)
    return [deadwood, *_boss(form, level, counter - length)]


def _skeg(form: ShipForm, level: Floats, counter: Floats) -> list[Extension]:
    """The skeg: a slab, or with a boss, a gondola that swells round a single shaft."""
    if not form.skeg_width:
        return []
    arch = min(form.sternpost + 1.2 * form.boss_diameter - max(form.transom_x, 0), form.draft)
    if not form.boss_diameter:
        length = _ramp(counter - form.sternpost, 0.25 * arch)
        width = form.skeg_width / 2 * np.tanh(length / form.skeg_width)
        return [Extension(width, 4 * form.skeg_width, length, blend=0.17)]
    length = _ramp(counter - _post(form, level), arch)
    width = form.skeg_width / 2 * np.tanh(length / form.skeg_width) * _swell(form, level)
    gondola = Extension(width, 8 * form.skeg_width, length, blend=0.4)
    return [gondola, *_boss(form, level, counter - length)]


def _shaft_over_keel(form: ShipForm) -> float:
    return form.shaft_height - form.keel_height(form.sternpost)


def _post(form: ShipForm, level: Floats) -> Floats:
    """The x of the sternpost, which stands forward of the boss and is cut away at the heel."""
    heel = 0.5 * _shaft_over_keel(form) * lowness(1.5 * level / form.draft)
    return form.sternpost + 1.2 * form.boss_diameter + heel


def _swell(form: ShipForm, level: Floats) -> Floats:
    """A factor on the width, which is 1 at the shaft and less above and below it."""
    off_shaft = form.height(form.sternpost, 0.0, level) - form.shaft_height
    return np.asarray(np.exp(-0.8 * (off_shaft / _shaft_over_keel(form)) ** 2))


def _boss(form: ShipForm, level: Floats, profile: Floats) -> list[Extension]:
    """The boss, which stands aft of the x of `profile` and ends at `sternpost`."""
    if not (diameter := form.boss_diameter):
        return []
    z = form.height(form.sternpost, 0.0, level)
    tube = np.exp(-(((z - form.shaft_height) / (0.6 * diameter)) ** 4))
    cone = (1 - ((z - form.shaft_height) / (2.2 * diameter)) ** 2).clip(0) ** 4
    at_shaft = np.interp(form.shaft_height, z, profile)
    beyond = np.clip(at_shaft - form.sternpost, 0, 2 * diameter) * (0.35 * tube + 0.65 * cone)
    blend = 0.1 if form.buttock_flow else 0.2
    return [Extension(diameter / 2 * tube, diameter / 3, beyond, blend, 2 * diameter)]


def _ramp(value: Floats, rounding: float) -> Floats:
    """The greater of a value and 0, with the corner rounded over this distance to each side."""
    share = ((value + rounding) / (2 * rounding)).clip(0, 1)
    return np.asarray(np.where(value > rounding, value, rounding * share**3 * (2 - share)))
