"""Each resistance method's factors and forces, from which the total is built."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.workings.page import step
from hullgeo.base.workings.traced import constant
from hullgeo.floating.loaded_vessel import GRAVITY
from hullgeo.floating.wetted import WettedHull
from hullgeo.subjects.powering.resistance import expected_errors
from hullgeo.subjects.powering.resistance.delft import delft
from hullgeo.subjects.powering.resistance.holtrop import HoltropHull
from hullgeo.subjects.powering.resistance.michell import wave_resistance
from hullgeo.subjects.powering.resistance.molland import molland
from hullgeo.subjects.powering.resistance.run import ResistanceTerms, TowingRun

SLENDER = 9.5  # L/B: where Holtrop's hulls end, and thin-ship theory is the better guess
_BLUNT = 0.85  # of the box round the wetted hull
_FULLEST_SHIP = 0.9  # Cp
_SQUARE_PLAN = 0.95  # Cwp
_SQUARE_END = constant(0.9, "CD", "Drag coefficient of a long body's flat end", "", "Usual figure")
_LEAST_THIN = 7
_BASE_DRAG = constant(0.2, "CDT", "Drag coefficient of a wet transom", "", "Holtrop's c6, at rest")
_SEA = constant(1.025, "ρS", "Density of the sea, for which the formula is", "t/m³", "Usual figure")
_BARGE_ALLOWANCE = constant(0.0004, "CA", "Allowance for roughness", "", "ATTC 1947")
# Insel and Molland's k and β, at L/B1 = 9 and 11; β at S/B1 = 1 to 5.
_K = (0.30, 0.17)
_BETA = ((1.60, 1.57, 1.54, 1.52, 1.50), (2.35, 2.32, 2.29, 2.27, 2.25))
_FADE = 2  # in L/B1 or S/B1: so far off that table, the form factor is by the slenderness alone
_FULL_SHIP = 0.78  # Cp: Holtrop's form factor is too high for a tanker's model
_TOWAGE = "A towage formula, unconfirmed"
_TRANSOM = "The lesser of the static pressure that it loses, and a base drag"
_INTEGRAL = "Michell's integral, at this speed"


def is_barge(hull: WettedHull) -> bool:
    """Whether a hull is fuller or squarer than a ship, or box-like and too slender for Holtrop."""
    if hull.solid.volume / hull.solid.extent.prod() < 0.7:
        return False
    if hull.length >= SLENDER * hull.beam:
        return bool(hull.solid.volume / hull.solid.extent.prod() > _BLUNT)
    form = HoltropHull.measured(hull, 0.0)
    return form.cwp > _SQUARE_PLAN or not form.has_a_value or bool(_unlike_holtrops(form))


def _unlike_holtrops(form: HoltropHull) -> str:
    if form.length < 2.2 * form.beam:
        return f"a hull with L/B {form.length / form.beam:.1f}"
    if form.beam > 10 * form.draft:
        return f"a hull with B/T {form.beam / form.draft:.0f}"
    return "" if 0.45 <= form.cp <= _FULLEST_SHIP else f"a hull with Cp {form.cp:.2f}"


def _barge(run: TowingRun) -> ResistanceTerms:
    """The residuary resistance of the formula that towage approvals use, for each hull alone.

    The formula was made for raked and spoon bows, so a square bow has at least a flat end's drag.
    """
    residuary: Any = 0.0
    given = run.page.given
    for number, hull in enumerate(run.hulls, start=1):
        largest, tag = hull.solid.sections.largest(np.zeros(1), 0.0), str(number)
        block = hull.solid.volume / (hull.length * hull.beam * largest.depth[0])
        block = given(min(block, 1), f"CB{tag}", "Block coefficient")
        section = given(largest.area[0], f"AM{tag}", "Area of the largest section", "m²")
        blunt = given(hull.blunt_area, f"AF{tag}", "Area that faces ahead", "m²")
        towed = 0.147 * block * section * run.speeds ** (1.74 + 0.15 * run.speeds)
        own = np.maximum(towed * run.density / _SEA, _SQUARE_END * run.pressure * blunt)
        residuary += step(own, f"RR{tag}", "Residuary resistance of a hull", "kN", _TOWAGE)
    faults = [] if all(map(is_barge, run.hulls)) else ["the hull is not a barge"]
    rough = "barge is a rough formula for towing, and is unconfirmed from its source"
    return ResistanceTerms(
        1.0, residuary, correlation=_BARGE_ALLOWANCE, faults=faults, notices=(rough,)
    )


def _holtrop(run: TowingRun) -> ResistanceTerms:
    if len(run.hulls) > 1:
        raise InputError(f'holtrop is for one hull, not {len(run.hulls)}; use method "michell"')
    form = run.form
    if not form.has_a_value:
        raise InputError(
            f"holtrop has no value for a hull with Cp {form.cp:.2f} and LCB {form.lcb:+.1f} %; "
            'use method "barge"'
        )
    water = run.speeds, run.density
    error = expected_errors.HOLTROP_FULL_SHIP if form.cp > _FULL_SHIP else expected_errors.HOLTROP
    return ResistanceTerms(
        form.form_factor(run.stated("stern_shape", "Cstern", "Shape of the stern")),
        form.wave(*water),
        transom=form.transom(*water),
        bulb=form.bulb(*water),
        correlation=form.correlation,
        faults=form.outside_range,
        unlike=_unlike_holtrops(form),
        error=np.nan if form.outside_range else error,
    )


def _michell(run: TowingRun) -> ResistanceTerms:
    """Thin-ship terms. A transom's drag is the lesser of its static pressure and a wet base's."""
    speeds, given = np.atleast_1d(run.speeds), run.page.given
    together, alone = wave_resistance(run.hulls, speeds, 2.0) / speeds**2
    wave = given(alone, "AW", "Wave resistance of the hulls apart, over q", "m²", _INTEGRAL)
    interference = given(together / alone, "τ", "Interference of the waves", "", _INTEGRAL)
    transom: Any = 0.0
    for number, (area, depth, _) in enumerate((hull.transom for hull in run.hulls), start=1):
        area = given(area, f"AT{number}", "Wetted area of a transom", "m²")
        depth = given(depth, f"hT{number}", "Depth of its centre", "m")
        drag = area * np.minimum(run.density * GRAVITY * depth, _BASE_DRAG * run.pressure)
        transom += step(drag, f"RTR{number}", "Drag of that transom", "kN", _TRANSOM)
    ratio = min(hull.length / hull.beam for hull in run.hulls)
    faults = []
    if ratio < _LEAST_THIN:
        faults.append(f"L/B is {ratio:.1f}, under {_LEAST_THIN}")
    if max(hull.solid.volume / hull.solid.extent.prod() for hull in run.hulls) > _BLUNT:
        faults.append("the ends are blunt")
    return ResistanceTerms(
        *(1.0, wave * run.pressure, interference, transom),
        faults=faults,
        unlike=f"a hull with L/B {ratio:.1f}" if ratio < _LEAST_THIN / 2 else "",
        error=np.nan if faults else expected_errors.MICHELL,
    )


def _insel_molland(run: TowingRun) -> ResistanceTerms:
    """A catamaran's terms. The form factor is from hulls with transoms, and includes their drag."""
    if not run.are_twins:
        raise InputError('insel-molland is for two like hulls; use method "michell"')
    hull, thin = run.main, _michell(run)
    slender = hull.length / hull.beam
    apart = (run.hulls[1].centreline - run.hulls[0].centreline) / hull.beam
    beta = np.interp(slender, (9, 11), [np.interp(apart, range(1, 6), row) for row in _BETA])
    tabled = 1 + beta * np.interp(slender, (9, 11), _K)
    by_slenderness = max(3.03 * (hull.length / hull.solid.volume ** (1 / 3)) ** -0.4, 1)
    beyond = min(max(9 - slender, slender - 11, 1 - apart, apart - 5, 0) / _FADE, 1)
    factor, faults = float(tabled + beyond * (by_slenderness - tabled)), thin.faults
    if beyond and run.powering.form_factor is None:
        faults.append(
            f"L/B1 {slender:.2f} with S/B1 {apart:.2f} is off its table, "
            "so the form factor leans on the slenderness"
        )
    return ResistanceTerms(
        run.page.given(factor, "(1+k)", "Form factor, 1 + βk", "", "Insel and Molland 1992"),
        *(thin.wave, thin.interference),
        faults=faults,
        unlike=thin.unlike,
        error=expected_errors.INSEL_MOLLAND,
    )


BY_PARTS: dict[str, Callable[[TowingRun], ResistanceTerms]] = {
    "holtrop": _holtrop,
    "molland": molland,
    "delft": delft,
    "michell": _michell,
    "insel-molland": _insel_molland,
    "barge": _barge,
}
