"""Each resistance method's factors and forces, from which the total is built."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.floating.loaded_vessel import GRAVITY
from hullgeo.floating.wetted import WettedHull
from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.powering.resistance.holtrop import HoltropHull
from hullgeo.subjects.powering.resistance.michell import wave_resistance
from hullgeo.vessel.settings import Powering

SLENDER = 9.5  # L/B: where Holtrop's hulls end, and thin-ship theory is the better guess
_BLUNT = 0.85  # of the box round the wetted hull
_FULLEST_SHIP = 0.9  # Cp
_SQUARE_PLAN = 0.95  # Cwp
_SQUARE_END = 0.9  # the drag coefficient of a long body with a flat end, on that end's area
_LEAST_THIN = 7
_BASE_DRAG = 0.2  # of a wet transom; Holtrop's figure at rest
# Insel and Molland's k and β, at L/B1 = 9 and 11; β at S/B1 = 1 to 5.
_K = (0.30, 0.17)
_BETA = ((1.60, 1.57, 1.54, 1.52, 1.50), (2.35, 2.32, 2.29, 2.27, 2.25))


@dataclass(frozen=True)
class TowingRun:
    """Hulls at speeds in m/s, in water of a density in t/m³, with a trim in m.

    Each of the `appendages` is a wetted area in m² and its form factor.
    """

    hulls: Sequence[WettedHull]
    speeds: Floats
    density: float
    trim: float
    powering: Powering
    appendages: Sequence[tuple[float, float]] = ()

    @property
    def main(self) -> WettedHull:
        return max(self.hulls, key=lambda hull: hull.solid.volume)

    @property
    def froude(self) -> Floats:
        return np.asarray(self.speeds / np.sqrt(GRAVITY * self.main.length))

    @property
    def pressure(self) -> Floats:
        """The dynamic pressure, in kPa."""
        return self.density / 2 * self.speeds**2


@dataclass(frozen=True)
class ResistanceTerms:
    """One method's factors, and its forces in kN. `wave` is summed over the hulls, each alone.

    `faults` name the method's limits that are exceeded. `unlike` describes the hull, if it is so
    unlike the method's hulls that the result means nothing.
    """

    form_factor: float
    wave: Floats
    interference: Floats | float = 1.0
    transom: Floats | float = 0.0
    bulb: Floats | float = 0.0
    correlation: float = 0.0
    faults: list[str] = field(default_factory=list)
    unlike: str = ""
    notices: tuple[str, ...] = ()


def displacement_method(hulls: Sequence[WettedHull]) -> str:
    """The name of the method that suits these hulls at speeds at which they do not plane."""
    if all(_is_barge(hull) for hull in hulls):
        return "barge"
    if len(hulls) == 1:
        return "holtrop" if hulls[0].length < SLENDER * hulls[0].beam else "michell"
    return "insel-molland" if _are_twins(hulls) else "michell"


def _is_barge(hull: WettedHull) -> bool:
    """Whether a hull is fuller or squarer than a ship, or box-like and too slender for Holtrop."""
    if hull.solid.volume / hull.solid.extent.prod() < 0.7:
        return False
    form = HoltropHull.measured(hull, 0.0)
    if hull.length >= SLENDER * hull.beam:
        return bool(hull.solid.volume / hull.solid.extent.prod() > _BLUNT)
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
    residuary = np.zeros(len(run.speeds))
    for hull in run.hulls:
        largest = hull.solid.sections.largest(np.zeros(1), 0.0)
        block = hull.solid.volume / (hull.length * hull.beam * largest.depth[0])
        towed = 0.147 * min(block, 1) * largest.area[0] * run.speeds ** (1.74 + 0.15 * run.speeds)
        residuary += np.maximum(
            towed * run.density / 1.025, _SQUARE_END * run.pressure * hull.blunt_area
        )
    faults = [] if all(map(_is_barge, run.hulls)) else ["the hull is not a barge"]
    rough = "barge is a rough formula for towing, and is unconfirmed from its source"
    return ResistanceTerms(1.0, residuary, correlation=0.0004, faults=faults, notices=(rough,))


def _holtrop(run: TowingRun) -> ResistanceTerms:
    if len(run.hulls) > 1:
        raise InputError(f'holtrop is for one hull, not {len(run.hulls)}; use method "michell"')
    form = HoltropHull.measured(run.main, run.trim)
    if not form.has_a_value:
        raise InputError(
            f"holtrop has no value for a hull with Cp {form.cp:.2f} and LCB {form.lcb:+.1f} %; "
            'use method "barge"'
        )
    water = run.speeds, run.density
    return ResistanceTerms(
        form.form_factor(run.powering.stern_shape),
        form.wave(*water),
        transom=form.transom(*water),
        bulb=form.bulb(*water),
        correlation=form.correlation,
        faults=form.outside_range,
        unlike=_unlike_holtrops(form),
    )


def _michell(run: TowingRun) -> ResistanceTerms:
    """Thin-ship terms. A transom's drag is the lesser of its static pressure and a wet base's."""
    together, alone = wave_resistance(run.hulls, run.speeds, run.density)
    transom = sum(
        area * np.minimum(run.density * GRAVITY * depth, _BASE_DRAG * run.pressure)
        for area, depth, _ in (hull.transom for hull in run.hulls)
    )
    ratio = min(hull.length / hull.beam for hull in run.hulls)
    faults = []
    if ratio < _LEAST_THIN:
        faults.append(f"L/B is {ratio:.1f}, under {_LEAST_THIN}")
    if max(hull.solid.volume / hull.solid.extent.prod() for hull in run.hulls) > _BLUNT:
        faults.append("the ends are blunt")
    unlike = f"a hull with L/B {ratio:.1f}" if ratio < _LEAST_THIN / 2 else ""
    return ResistanceTerms(1.0, alone, together / alone, transom, faults=faults, unlike=unlike)


def _insel_molland(run: TowingRun) -> ResistanceTerms:
    """A catamaran's terms. The form factor is from hulls with transoms, and includes their drag."""
    if not _are_twins(run.hulls):
        raise InputError('insel-molland is for two like hulls; use method "michell"')
    hull, thin = run.main, _michell(run)
    slender = hull.length / hull.beam
    apart = (run.hulls[1].centreline - run.hulls[0].centreline) / hull.beam
    faults = thin.faults
    if 9 <= slender <= 11 and 1 <= apart <= 5:
        beta = np.interp(slender, (9, 11), [np.interp(apart, range(1, 6), row) for row in _BETA])
        factor = float(1 + beta * np.interp(slender, (9, 11), _K))
    else:
        factor = max(3.03 * (hull.length / hull.solid.volume ** (1 / 3)) ** -0.4, 1)
        if run.powering.form_factor is None:
            faults.append(
                f"L/B1 {slender:.2f} with S/B1 {apart:.2f} is off its table, "
                "so the form factor follows from the slenderness alone"
            )
    return ResistanceTerms(factor, thin.wave, thin.interference, faults=faults, unlike=thin.unlike)


def _are_twins(hulls: Sequence[WettedHull]) -> bool:
    return len(hulls) == 2 and abs(hulls[0].solid.volume / hulls[1].solid.volume - 1) < 0.1


BY_PARTS: dict[str, Callable[[TowingRun], ResistanceTerms]] = {
    "holtrop": _holtrop,
    "michell": _michell,
    "insel-molland": _insel_molland,
    "barge": _barge,
}
