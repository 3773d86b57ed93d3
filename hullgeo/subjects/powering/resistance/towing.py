"""The table of resistance against speed, with a constant efficiency."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.model import to_positive
from hullgeo.base.notices import Note, recurring
from hullgeo.base.spacing import round_values
from hullgeo.base.table import Column, Table
from hullgeo.floating.arguments import Numbers, numbers
from hullgeo.floating.loaded_vessel import GRAVITY, KNOT
from hullgeo.floating.wetted import WettedHull
from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.subjects.powering.plots import RESISTANCE_CURVES
from hullgeo.subjects.powering.resistance import estimates
from hullgeo.subjects.powering.resistance.choice import rival_method, usual_method
from hullgeo.subjects.powering.resistance.estimates import RESISTANCE, Estimate, Towing
from hullgeo.subjects.powering.resistance.forces import brake_power, effective_power
from hullgeo.subjects.powering.resistance.run import TowingRun
from hullgeo.subjects.powering.resistance.trial import Trial
from hullgeo.vessel.vessel import Vessel

SPEED = Column("speed", "Speed", "kn", 2)


def tow(vessel: Vessel, speeds: Numbers | None, method: str | None, case: str | None) -> Towing:
    """The table of `resistance`, with the constant efficiency of `[powering]`."""
    trial = Trial.of(vessel, method, case)
    powering, hulls = trial.powering, trial.hulls
    asked = None if speeds is None else numbers("speeds", speeds, to_positive)
    service = vessel.service_in(trial.case).speed
    fastest = max(service or 0.0, 0.0 if asked is None else float(asked.max()))
    named = powering.method or powering.default_method
    chosen = named or usual_method(vessel, hulls, fastest)
    knots = _usual_speeds(hulls, chosen, service) if asked is None else asked
    run = trial.run(knots * KNOT)

    found = _estimate(trial, run, chosen)
    blank = np.broadcast_to(found.far, knots.shape) & (powering.method is None)
    if blank.all():
        raise InputError(f"{found.too_far}; name a method to have its figure all the same")
    parts = {c: np.where(blank, np.nan, values) for c, values in found.columns.items()}
    effective = effective_power(parts[RESISTANCE], run.speeds)
    brake = brake_power(effective, powering.efficiency, powering.margin)
    is_off = np.any([np.isnan(effective), *found.off_range.values()], axis=0)
    rival = "" if named else rival_method(vessel, hulls, fastest, chosen)
    others, of_others = _second_opinion(trial, run, rival)
    values = {
        SPEED: knots,
        Column("froude", "Fn"): run.froude,
        RESISTANCE: parts[RESISTANCE],
        Column("expected_error", "Error to expect", "%", 0): np.where(is_off, np.nan, found.error),
        Column("effective_power", "Effective", "kW", 1): effective,
        Column("brake_power", "Brake", "kW", 1): brake,
        **parts,
        Column("method", "Method"): np.full(len(knots), chosen),
        **others,
        Column("remark", "Remark"): [_remark(found, row, blank[row]) for row in range(len(knots))],
    }
    notices = [*trial.notices, *found.notices, *_range_notices(chosen, found, blank), *of_others]
    notices += trial.left_out(chosen)
    if blank.any():
        notices.append(f"{blank.sum()} rows are blank: {found.too_far}")
    heading = f"{vessel.name}: resistance by {chosen}, {trial.name}"
    table = Table(
        f"{heading}, efficiency {powering.efficiency:g}, margin {powering.margin:g} %",
        values,
        axes=[SPEED],
        notices=[*vessel.notices, *estimates.unread_by(chosen, powering), *notices],
        sources=vessel.sources,
        _plotter=RESISTANCE_CURVES,
    )
    return Towing(table, hulls, heading)


def _estimate(trial: Trial, run: TowingRun, method: str) -> Estimate:
    if method == "admiralty":
        return estimates.admiralty(run, trial.vessel.lpp)
    if method != "savitsky":
        return estimates.by_parts(run, method)
    boat, bottom = trial.planing_boat(run)
    found = estimates.savitsky(run, boat, has_chine=bottom.has_chine)
    if trial.condition is None:
        assumed = "with no case named, G is taken over B and at 55 % of the depth"
        return replace(found, notices=(*found.notices, assumed))
    return found


def _second_opinion(
    trial: Trial, run: TowingRun, method: str
) -> tuple[dict[Column, Any], list[str]]:
    """The columns and the note of a second method, if there is one and it gives a figure."""
    with suppress(InputError):  # it may have no value for this hull
        if method and not np.all((found := _estimate(trial, run, method)).far):
            total = np.where(found.far, np.nan, found.columns[RESISTANCE])
            columns = {
                Column("other_method", "Other method"): np.full(len(total), method),
                Column("other_resistance", f"By {method}", "kN"): total,
            }
            note = f"the hull is near the range of {method} too, so both methods are shown"
            is_off = np.any([*found.off_range.values()], axis=0) & np.isfinite(total)
            if found.faults or is_off.any():
                rows = "all" if found.faults or is_off[np.isfinite(total)].all() else "some"
                note += f"; {rows} of its figures are outside that range, and may be far out"
            return columns, [Note(note)]
    return {}, []


def _range_notices(method: str, found: Estimate, blank: Flags) -> Iterator[str]:
    """One warning for the hull's form, and one for each limit that some speeds pass."""
    outside = f"{method} is outside its range"
    if found.faults:
        yield recurring(f"{outside}: {'; '.join(found.faults)}", method, len(found.faults))
    for fault, flags in found.off_range.items():
        if count := int((flags & ~blank).sum()):
            rows = "1 row" if count == 1 else f"{count} rows"
            yield recurring(f"{outside}: {fault} in {rows}", (method, fault), count)


def _remark(found: Estimate, row: int, is_blank: bool) -> str:
    if is_blank:
        return "far out of range"
    faults = ["the hull form is out of range"] if found.faults else []
    return "; ".join(faults + [fault for fault, flags in found.off_range.items() if flags[row]])


def _usual_speeds(hulls: list[WettedHull], method: str, service: float | None) -> Floats:
    """Round speeds over the method's range, or up to a little over the service speed."""
    unit = np.sqrt(GRAVITY * max(hull.length for hull in hulls)) / KNOT
    ranges = {
        "holtrop": (0.1, 0.45),
        "admiralty": (0.1, 0.45),
        "delft": (0.15, 0.6),
        "barge": (0.03, 0.2),
        "savitsky": (0.6, 2),
    }
    low, high = ranges.get(method, (0.2, 0.8))
    top = 1.15 * service if service else high * unit
    return np.union1d(round_values(min(low * unit, top / 2), top, 24), [service] if service else [])
