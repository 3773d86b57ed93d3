"""The parts of the resistance, in kN, and the power that follows from their sum."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property, reduce
from operator import add
from typing import Any

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.workings.page import DEFINITION, FROM_FILE, step, within
from hullgeo.base.workings.traced import constant
from hullgeo.floating.loaded_vessel import KNOT
from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.powering.resistance.run import ResistanceTerms, TowingRun, WetAppendage
from hullgeo.subjects.powering.resistance.savitsky import ROUGHNESS, Planing, PlaningBoat
from hullgeo.subjects.powering.resistance.similarity import friction_coefficient

HORSEPOWER = constant(0.7457, "hp", "One horsepower", "kW", DEFINITION)
_AIR_DENSITY = constant(
    1.225e-3, "ρA", "Density of the air", "t/m³", "Standard atmosphere, at 15 °C"
)
_LEAST_REYNOLDS = 1e4
_DELFT = "Keuning and Katgert 2008"  # the one method that takes a share of the length
_STEPS = {
    "Viscous": ("RV", "Viscous resistance"),
    "Wave": ("RW", "Wave resistance"),
    "Transom": ("RTR", "Resistance of the transom"),
    "Appendage": ("RAPP", "Resistance of the appendages"),
    "Allowance": ("RA", "Allowance from model to ship"),
    "Air": ("RAA", "Resistance of still air"),
}


@dataclass(frozen=True)
class Forces:
    """Each of the `parts` by its name, and the coefficients behind them.

    `sources` has the source of each part that is more than its coefficient's definition.
    """

    parts: dict[str, Any]
    cf: Any
    cw: Any
    form_factor: Any
    interference: Any
    area: Any
    sources: dict[str, str] = field(default_factory=dict)

    @cached_property
    def named(self) -> dict[str, Any]:
        """The parts, each as a step."""
        return {
            name: step(force, *_STEPS[name], "kN", self.sources.get(name, DEFINITION))
            for name, force in self.parts.items()
        }

    @property
    def total(self) -> Floats:
        total: Floats = step(reduce(add, self.named.values()), "RT", "Total resistance", "kN")
        return total


def displacement_forces(run: TowingRun, terms: ResistanceTerms) -> Forces:
    """A method's terms, with any that the user has from tests in their place."""
    given, area, cf = run.powering, run.wetted_area, _friction(run, terms.length_share)
    form = _tested(run, "form_factor", "(1+k)", "Form factor", terms.form_factor)
    interference = _tested(
        run, "interference", "τ", "Interference of the waves", terms.interference
    )
    correlation = _tested(run, "correlation", "CA", "Correlation allowance", terms.correlation)
    cw = _tested(run, "cw", "CW", "Wave coefficient", terms.wave / (run.pressure * area))
    is_own = given.cw is None  # a measured Cw holds the bulb and the transom
    treated, their_drag = terms.appendages
    others = [each for each in run.appendages if each not in treated]
    wave = interference * (terms.wave if is_own else cw * run.pressure * area)
    parts = {
        "Viscous": form * cf * run.pressure * area,
        "Wave": wave + (terms.bulb if is_own else 0),
        "Transom": terms.transom if is_own else 0.0,
        "Appendage": _appendage_drag(run, others, cf) + their_drag,
        "Allowance": correlation * run.pressure * area if correlation else 0.0,
    }
    return Forces(parts | _air_drag(run), cf, cw, form, interference, area)


def planing_forces(run: TowingRun, boat: PlaningBoat) -> tuple[Forces, Planing]:
    """Savitsky's forces. The wave resistance is the drag of the bottom's pressure, W tan τ."""
    allowance = _tested(run, "correlation", "CA", "Correlation allowance", ROUGHNESS)
    state = boat.planing(run.speeds, run.density, run.viscosity, allowance, run.page)
    pressure = boat.weight * np.tan(np.radians(state.trim))
    friction = state.friction / np.cos(np.radians(state.trim))
    parts = {
        "Viscous": friction * state.cf / (state.cf + allowance),
        "Wave": pressure,
        "Transom": 0.0,
        "Appendage": _appendage_drag(run, list(run.appendages), state.cf),
        "Allowance": friction * allowance / (state.cf + allowance),
    }
    cw = pressure / (run.pressure * state.area)
    sources = dict.fromkeys(("Viscous", "Wave", "Allowance"), "Savitsky 1964")
    return Forces(parts | _air_drag(run), state.cf, cw, 1.0, 1.0, state.area, sources), state


def admiralty_power(run: TowingRun, lpp: float) -> tuple[Floats, Floats, Any]:
    """The resistance that follows from the Admiralty formula, its shaft power and coefficient."""
    knots, given, source = run.speeds / KNOT, run.page.given, "The Admiralty formula"
    usual = 10 * (np.sqrt(given(lpp, "Lpp", "Length between perpendiculars", "m")) + 150 / knots)
    coefficient = _tested(run, "admiralty_coefficient", "Ac", "Admiralty coefficient", usual)
    coefficient = step(coefficient, "Ac", "Admiralty coefficient", "", source)
    volume = given(
        sum(hull.solid.volume for hull in run.hulls), "∇all", "Volume of all hulls", "m³"
    )
    mass = step(volume * run.density, "Δ", "Displacement", "t")
    shaft = HORSEPOWER * mass ** (2 / 3) * knots**3 / coefficient
    shaft = step(shaft, "PS", "Shaft power", "kW", source)
    total = (
        shaft * run.stated("efficiency", "ηF", "Overall efficiency, as a flat figure") / run.speeds
    )
    return step(total, "RT", "Total resistance", "kN"), shaft, coefficient


def effective_power(resistance: Floats, speeds: Floats) -> Floats:
    return step(resistance * speeds, "PE", "Effective power", "kW")


def brake_power(effective: Floats, efficiency: Floats | float, margin: float) -> Floats:
    """The power of all engines in kW, with a margin in percent."""
    power: Floats = effective / efficiency * (1 + margin / 100)
    return step(power, "PB", "Brake power of all engines, with the margin", "kW")


def _friction(run: TowingRun, length_share: float) -> Floats:
    """Cf of each kind of hull on its own length, and the mean of these by wetted area."""
    kinds, given = Counter(hull.twin or hull for hull in run.hulls), run.page.given
    if np.ptp([hull.length for hull in kinds]) < 1e-9 * run.main.length:
        kinds = Counter([run.main.twin or run.main])
    if np.min(run.speeds) * min(hull.length for hull in kinds) / run.viscosity < _LEAST_REYNOLDS:
        slowest = np.min(run.speeds) / KNOT
        raise InputError(f"{slowest:g} kn is too slow for the friction line; omit it")
    areas: list[float] = []
    cfs: list[Floats] = []
    for number, (hull, count) in enumerate(kinds.items(), start=1):
        tag = str(number) if len(kinds) > 1 else ""
        length = given(hull.length, f"L{tag}", "Waterline length", "m")
        if length_share != 1:
            length = step(length_share * length, "LF", "Length for the friction", "m", _DELFT)
        cfs.append(friction_coefficient(run.speeds * length / run.viscosity, tag))
        if tag:
            areas.append(
                given(
                    count * hull.wetted_area,
                    f"S{tag}",
                    "Wetted area of the hulls of that length",
                    "m²",
                )
            )
    if not areas:
        return cfs[0]
    mean: Floats = reduce(add, (area * cf for area, cf in zip(areas, cfs, strict=True))) / sum(
        areas
    )
    return step(mean, "CF", "Mean friction coefficient")


def _appendage_drag(run: TowingRun, appendages: list[WetAppendage], cf: Floats) -> Any:
    given = run.page.given
    area = sum(
        given(each.area, f"Sa{number}", f"{each.name}: wetted area", "m²")
        * given(each.form_factor, f"ka{number}", f"{each.name}: form factor", "", FROM_FILE)
        for number, each in enumerate(appendages, start=1)
    )
    return cf * run.pressure * area if appendages else 0.0


def _air_drag(run: TowingRun) -> dict[str, Floats]:
    if not run.frontal_area:
        return {}
    area = run.page.given(run.frontal_area, "AV", "Area above the water, from ahead", "m²")
    coefficient = run.stated("air_drag_coefficient", "CAA", "Drag coefficient in air")
    return {"Air": 0.5 * (_AIR_DENSITY * run.speeds**2) * area * coefficient}


def _tested(run: TowingRun, key: str, symbol: str, name: str, own: Any) -> Any:
    """The user's figure in place of the method's own. Test data are not extrapolated."""
    if (factor := getattr(run.powering, key)) is None:
        return own
    if not isinstance(factor, tuple):
        return run.stated(key, f"{symbol}t", f"{name}, as stated")
    knots, values = np.transpose(factor)
    read = np.interp(run.speeds / KNOT, knots, values)
    read = within(read, run.speeds, knots[0] * KNOT * (1 - 1e-12), knots[-1] * KNOT * (1 + 1e-12))
    read = step(read, f"{symbol}t", f"{name}, as tested", "", f"Vessel file: {key}")
    is_tested = (run.speeds >= knots[0] * KNOT) & (run.speeds <= knots[-1] * KNOT)
    return read if np.all(is_tested) else np.where(is_tested, read, np.nan)
