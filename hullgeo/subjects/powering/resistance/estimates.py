"""Each method's columns, with the rows in which it is outside its range."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from hullgeo.base.keys import no_effect, stated_keys
from hullgeo.base.notices import Note
from hullgeo.base.table import Column, Table
from hullgeo.floating.loaded_vessel import GRAVITY, KNOT
from hullgeo.floating.wetted import WettedHull
from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.subjects.powering.resistance import expected_errors
from hullgeo.subjects.powering.resistance.forces import (
    Forces,
    admiralty_power,
    displacement_forces,
    planing_forces,
)
from hullgeo.subjects.powering.resistance.methods import BY_PARTS
from hullgeo.subjects.powering.resistance.run import TowingRun
from hullgeo.subjects.powering.resistance.savitsky import PlaningBoat
from hullgeo.vessel.settings import Powering

RESISTANCE = Column("resistance", "Resistance", "kN")
# Each method's range of Fn, and the Fn beyond which its figure would mean nothing.
FROUDE = {
    "holtrop": (0, 0.45, 0.8),
    "admiralty": (0, 0.4, 0.8),
    "molland": (0.2, 1, 1.5),
    "delft": (0.1, 0.75, 0.8),
    "michell": (0.2, 1, 1.5),
    "insel-molland": (0.2, 1, 1.5),
    "barge": (0, 0.2, 0.35),
}

_PLANING_CV = 2.0  # the beam's Fn
_TESTED = ("form_factor", "interference", "cw")
# The keys of [powering] that each method reads. All of them read the keys that are not here.
_AIR = ("air_drag", "air_drag_coefficient", "frontal_area")
_FRICTION = ("viscosity", "correlation", "appendage_area", "appendage_factor", *_AIR)
_PARTS = (*_FRICTION, *_TESTED, "wetted_area")
_READS = dict.fromkeys(BY_PARTS, _PARTS) | {
    "holtrop": (*_PARTS, "stern_shape"),
    "savitsky": (*_FRICTION, "chine_beam", "deadrise", "thrust_angle", "thrust_offset"),
    "admiralty": ("admiralty_coefficient",),
}


@dataclass(frozen=True)
class Estimate:
    """One method's columns, and where the method is outside its range.

    `faults` concern the hull's form. `off_range` has the rows in which each other fault occurs.
    Rows that are `far` outside the range get the message `too_far` in place of a figure. `error`
    is the error to expect, in percent, at the speeds that are in range.
    """

    columns: dict[Column, Any]
    faults: list[str]
    off_range: dict[str, Flags] = field(default_factory=dict)
    far: Flags | bool = False
    too_far: str = ""
    notices: tuple[str, ...] = ()
    error: Floats | float = np.nan


class Towing(NamedTuple):
    """A resistance table, its wetted hulls, and the `heading` with which its title begins."""

    table: Table
    hulls: list[WettedHull]
    heading: str


def unread_by(method: str, given: Powering) -> list[str]:
    """A warning, if `[powering]` has keys that only other methods read."""
    others = dict.fromkeys(k for keys in _READS.values() for k in keys if k not in _READS[method])
    if not (keys := stated_keys(given, others)):
        return []
    able = [name for name, read in _READS.items() if set(keys) <= set(read)]
    remedy = f'name a method such as "{able[0]}"' if able else ""
    return [no_effect(["powering"], keys, f"the resistance is by {method}", remedy)]


def by_parts(run: TowingRun, method: str) -> Estimate:
    terms, given = BY_PARTS[method](run), run.powering
    columns, notices = _columns(run, displacement_forces(run, terms)), terms.notices
    if np.isnan(columns[RESISTANCE]).any():
        notices += ("there is no result beyond the speeds of the test data",)
    off_range, far, too_far = _by_froude(run, method)
    if terms.unlike and given.cw is None:
        far, too_far = np.ones(len(run.speeds), bool), f"{method} says nothing of {terms.unlike}"
    error = terms.error if given.cw is None else np.nan
    return Estimate(columns, terms.faults, off_range, far, too_far, notices, error)


def admiralty(run: TowingRun, lpp: float) -> Estimate:
    """The Admiralty formula's shaft power, and the resistance that follows by the efficiency."""
    total, shaft, coefficient = admiralty_power(run, lpp)
    columns = {
        RESISTANCE: total,
        Column("shaft_power", "Shaft", "kW", 1): shaft,
        Column("admiralty_coefficient", "Coefficient", "", 1): coefficient,
    }
    faults = ["the vessel has more than one hull"] if len(run.hulls) > 1 else []
    return Estimate(columns, faults, *_by_froude(run, "admiralty"))


def savitsky(run: TowingRun, boat: PlaningBoat, *, has_chine: bool) -> Estimate:
    forces, state = planing_forces(run, boat)
    columns = _columns(run, forces) | {
        Column("running_trim", "Trim", "deg", 2): state.trim,
        Column("wetted_keel", "Wetted keel", "m"): state.keel,
        Column("wetted_chine", "Wetted chine", "m"): state.chine,
        Column("wetted_length_ratio", "Length over beam", "", 3): state.ratio,
    }
    length = run.main.length
    is_long = (state.keel > length) | (state.ratio > 4)
    off_range = {
        "the hull is not planing, and the figure is low": is_long & (state.cv < _PLANING_CV),
        "the hull runs so flat that the bow is wet": is_long & (state.cv >= _PLANING_CV),
        "the trim is not from 2° to 15°": (state.trim < 2) | (state.trim > 15),
        "the beam's Fn is not from 0.6 to 13": (state.cv < 0.6) | (state.cv > 13),
        "the chines are dry": state.chine <= 0,
    }
    far = ~(
        (state.cv >= 0.6) & (state.ratio <= 6) & (state.keel <= 1.6 * length) & (state.trim >= 1)
    )
    far |= run.froude < FROUDE["holtrop"][1]
    faults = [] if has_chine else ["the hull has no chine"]
    if boat.deadrise > 30:
        faults.append(f"the deadrise is {boat.deadrise:.0f}°, over 30°")
    notices: list[str] = [
        Note(
            f"savitsky takes a beam of {boat.beam:.3f} m at the chine and a deadrise of "
            f"{boat.deadrise:.1f}°, and leaves out spray and porpoising"
        )
    ]
    too_far = 'savitsky says nothing of a boat so far from planing; for low speeds name "holtrop"'
    # The comparison is of a model that planes. Near the hump the error is not known.
    error = np.where((state.cv >= _PLANING_CV) & (not faults), expected_errors.SAVITSKY, np.nan)
    return Estimate(columns, faults, off_range, far, too_far, tuple(notices), error)


def _columns(run: TowingRun, forces: Forces) -> dict[Column, Any]:
    appendages = float(sum(each.area for each in run.appendages))
    return {
        RESISTANCE: forces.total,
        **{Column(f"{n.lower()}_resistance", n, "kN"): force for n, force in forces.parts.items()},
        Column("cf", "Cf", "", 6): forces.cf,
        Column("cw", "Cw", "", 6): forces.cw,
        Column("form_factor", "1 + k"): forces.form_factor,
        Column("interference", "Interference"): forces.interference,
        Column("wetted_area", "Wetted area", "m²", 2): forces.area,
        Column("appendage_area", "Appendage area", "m²", 2): appendages,
    }


def _by_froude(run: TowingRun, method: str) -> tuple[dict[str, Flags], Flags, str]:
    low, high, most = FROUDE[method]
    outside = (run.froude < low - 5e-4) | (run.froude > high + 5e-4)
    knots = most * np.sqrt(GRAVITY * run.main.length) / KNOT
    too_far = f"{method} says nothing of speeds over Fn {most:g}, which here is {knots:.1f} kn"
    return {f"Fn is not from {low:g} to {high:g}": outside}, run.froude > most, too_far
