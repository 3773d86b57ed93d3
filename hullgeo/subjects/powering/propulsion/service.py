"""The screw's operating point in one load case, with its assumptions and provisos."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from hullgeo.base.errors import InputError, located
from hullgeo.base.model import to_positive
from hullgeo.base.notices import Note
from hullgeo.floating.condition import mass_in
from hullgeo.floating.wetted import WettedHull
from hullgeo.subjects.powering.propulsion.duty import duty_of
from hullgeo.subjects.powering.propulsion.engine import EngineMatch, choose_engine
from hullgeo.subjects.powering.propulsion.matching import (
    LARGEST_DIAMETER,
    SHAFT_EFFICIENCY,
    USUAL_DIAMETER,
    Drive,
    Duty,
)
from hullgeo.subjects.powering.propulsion.series import PITCH_RATIOS, TESTED_AREAS, Screw
from hullgeo.subjects.powering.resistance.by_propeller import design_case, efficiency_notices
from hullgeo.subjects.powering.resistance.humps import hump_notices
from hullgeo.subjects.powering.resistance.towing import tow
from hullgeo.vessel.vessel import Vessel

_NOTABLY_HEAVIER = 1.05


@dataclass(frozen=True)
class Powered:
    """A vessel under power. `row` is from its resistance table; at the design draft, no `case`."""

    vessel: Vessel
    case: str | None
    hulls: list[WettedHull]
    row: dict[str, Any]
    duty: Duty
    drive: Drive
    notices: list[str]

    @property
    def brake_power(self) -> float:
        """The brake power in kW on each shaft, with the margin."""
        brake = self.drive.delivered_power / (SHAFT_EFFICIENCY * self.drive.gearing)
        return brake * (1 + self.vessel.powering.margin / 100)

    @cached_property
    def engine(self) -> EngineMatch:
        if not self.drive.is_in_the_series:
            return EngineMatch()
        return choose_engine(self.duty.given, self.brake_power, 60 * self.drive.point.revolutions)


class UnderWay(NamedTuple):
    """The vessel at one speed, for a screw or a jet to drive. `row` is its resistance."""

    case: str | None
    hulls: list[WettedHull]
    row: dict[str, Any]
    notices: Sequence[str]


def under_way(vessel: Vessel, speed: float | None, case: str | None) -> UnderWay:
    """The vessel at a speed in knots, by default the service speed of `case` or of the first."""
    if speed is None and not (speed := vessel.service_in(vessel.case_or_first(case)).speed):
        drive = "a waterjet" if vessel.propulsion and vessel.propulsion.waterjet else "a propeller"
        raise InputError(f"{drive} needs a speed; give it in [service]")
    with located("speed"):
        knots = to_positive(speed)
    name = vessel.name_or_first(case)
    table, hulls, _ = tow(vessel, knots, None, name)
    if (row := table.rows[0])["resistance"] is None:
        raise InputError(f"the resistance at {knots:g} kn is not known; give another speed")
    return UnderWay(name, hulls, row, table.notices)


def power(
    vessel: Vessel, speed: float | None, case: str | None, like: Screw | None = None
) -> Powered:
    """Match the best screw to the vessel; or drive her by the screw `like`."""
    name, hulls, row, of_resistance = under_way(vessel, speed, case)
    duty = duty_of(vessel, hulls, row)
    if like:
        drive = duty.driven_by(like.diameter, like.pitch_ratio, like.area_ratio)
    else:
        drive = duty.best_drive()
    notices = [*of_resistance, *_assumptions(duty, drive, row)]
    service = vessel.service_in(vessel.case_or_first(name)).speed
    if speed in (None, service) and name == design_case(vessel):
        notices += efficiency_notices(vessel, drive)
    return Powered(vessel, name, hulls, row, duty, drive, notices)


def harder_cases(vessel: Vessel, case: str | None) -> list[str]:
    """The names of the cases under way that are faster than `case`, or notably heavier."""
    used = vessel.case_or_first(case)
    speed, mass = vessel.service_in(used).speed or 0, mass_in(vessel, used)
    return [
        each.name
        for each in vessel.cases
        if (own := vessel.service_in(each).speed)
        and (own > speed or mass_in(vessel, each) > _NOTABLY_HEAVIER * mass)
    ]


def heavier_case(vessel: Vessel, case: str | None) -> list[str]:
    """A notice, if another case is notably heavier than `case`, which by default is the first."""
    if len(vessel.cases) < 2:
        return []
    used = vessel.case_or_first(case)
    masses = {each.name: mass_in(vessel, each) for each in vessel.cases}
    heaviest = max(masses, key=masses.__getitem__)
    if masses[heaviest] <= _NOTABLY_HEAVIER * masses[used.name]:
        return []
    return [
        f'the power is for case "{used.name}" of {masses[used.name]:.1f} t, but "{heaviest}" '
        f"weighs {masses[heaviest]:.1f} t, so put that case first if it is usual"
    ]


def _assumptions(duty: Duty, drive: Drive, row: dict[str, Any]) -> list[str]:
    given, screw = duty.given, drive.screw
    usual = f"{USUAL_DIAMETER} of the draft of {duty.form.stern_draft:.3f} m at the stern"
    taken = {
        "shafts": f"{duty.form.shafts}",
        "blades": f"{screw.blades}",
        "diameter": "" if given.rpm else usual,
        "shaft_depth": f"{drive.shaft_depth:.2f} m",
    }
    if given.centrelines:
        del taken["shafts"]
    assumed = [f"{k} as {v}" for k, v in taken.items() if v and k not in given.model_fields_set]
    notices: list[str] = (
        [Note(f"[propulsion] does not say, so hullgeo takes {', '.join(assumed)}")]
        if assumed
        else []
    )
    if row["method"] == "holtrop":
        notices += hump_notices(row["froude"])
    if drive.is_in_the_series and not given.pitch_ratio and screw.pitch_ratio in PITCH_RATIOS:
        notices.append("the best pitch is at the end of the series; try another diameter")
    return notices


def screw_provisos(found: Powered) -> list[str]:
    """What the screw's figures rest on."""
    return [*resistance_provisos(found.row), *screw_notices(found)]


def resistance_provisos(row: dict[str, Any]) -> list[str]:
    """What a screw or a jet rests on, if it is matched to this row of the resistance."""
    return [f"the resistance is outside the range of {row['method']}"] if row["remark"] else []


def screw_notices(found: Powered) -> list[str]:
    """The provisos of the screw itself. The resistance has its own notices."""
    given, form, screw = found.duty.given, found.duty.form, found.drive.screw
    provisos: list[str] = []
    method, inflow = found.row["method"], found.drive.inflow
    if method == "admiralty":
        provisos.append(
            Note("admiralty gives a power, so the resistance depends on the flat efficiency")
        )
    if given.wake is None or given.thrust_deduction is None:
        if len(found.hulls) > 1 or method in ("savitsky", "barge"):
            provisos.append("the wake and thrust deduction are those of a displacement monohull")
        elif form.shafts == 1:
            provisos.append(
                Note("one screw's wake and thrust deduction are unconfirmed rules of thumb")
            )
    keys = ("wake", "thrust_deduction")
    if none := [key for key in keys if getattr(given, key) is None and not getattr(inflow, key)]:
        provisos.append(f"the formulas give no {' or '.join(none)} for this screw, so 0 is taken")
    low, high = TESTED_AREAS[screw.blades]
    if found.drive.is_in_the_series and not low <= screw.area_ratio <= high:
        provisos.append(f"{screw.blades} blades were tested only at area ratios of {low} to {high}")
    if screw.diameter > LARGEST_DIAMETER * form.stern_draft * (1 + 1e-9):
        provisos.append(
            f"the screw is over {LARGEST_DIAMETER} of the draft at the stern, and may not find room"
        )
    if (below := found.drive.shaft_depth + screw.diameter / 2 - form.stern_draft) > 0.005:
        provisos.append(f"the tips reach {below:.2f} m under the keel")
    return provisos
