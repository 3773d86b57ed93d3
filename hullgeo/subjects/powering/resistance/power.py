"""The table of resistance and power against speed."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.model import to_positive
from hullgeo.base.notices import Note, recurring
from hullgeo.base.spacing import round_values
from hullgeo.base.table import Column, Table
from hullgeo.floating.arguments import Numbers, numbers
from hullgeo.floating.condition import Condition, choose_condition
from hullgeo.floating.loaded_vessel import GRAVITY, KNOT, LoadedVessel
from hullgeo.floating.waterplanes import design_waterplane, least_heights, trims_of
from hullgeo.floating.wetted import WettedHull, wetted_hulls
from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.geometry.kernel.cut import cut
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.subjects.powering.plots import RESISTANCE_CURVES
from hullgeo.subjects.powering.propulsion.duty import duty_of
from hullgeo.subjects.powering.propulsion.matching import Drive
from hullgeo.subjects.powering.resistance import estimates
from hullgeo.subjects.powering.resistance.by_propeller import (
    design_case,
    efficiency_notices,
    uses_propeller,
    with_screw,
)
from hullgeo.subjects.powering.resistance.estimates import FROUDE, RESISTANCE, Estimate, Towing
from hullgeo.subjects.powering.resistance.methods import TowingRun, displacement_method
from hullgeo.subjects.powering.resistance.savitsky import Bottom, PlaningBoat, can_plane
from hullgeo.vessel.cache import cached
from hullgeo.vessel.cutouts import Cutouts
from hullgeo.vessel.loading import Case
from hullgeo.vessel.settings import Powering
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

SPEED = Column("speed", "Speed", "kn", 2)
_PLANING = FROUDE["holtrop"][2]


@type_checked(Vessel)
def resistance(
    vessel: Vessel,
    speeds: Numbers | None = None,
    *,
    method: str | None = None,
    case: str | None = None,
) -> Table:
    """Calm-water resistance and power at `speeds` in knots, at the design draft or in a `case`.

    `method` is "holtrop", "michell", "insel-molland", "savitsky", "barge" or "admiralty". By
    default it is the one in the vessel's `powering`, or else the one that suits the hull. A method
    that is not named gives no figure far outside its range.

    The columns are `speed`, `froude`, `resistance` in kN, and `effective_power` and `brake_power`
    in kW, the last with the margin; the `method`; and a `remark` where it is outside its range. The
    parts, in kN, are `viscous_resistance`, `wave_resistance`, `transom_resistance`,
    `appendage_resistance` and `allowance_resistance`. Behind them are `cf`, `cw`, the `form_factor`
    1 + k, the hulls' `interference`, and `wetted_area` and `appendage_area` in m². "savitsky" adds
    `running_trim` in degrees, and `wetted_keel` and `wetted_chine` in m.

    If the vessel has a `propulsion`, the brake power is by the `overall_efficiency` of the screw
    that `propeller` gives. Otherwise, or if her `powering` states an `efficiency`, it is by that.

    >>> hull = hg.RoundBilge(length=40, beam=8, depth=4, draft=2.5, cb=0.55)
    >>> hg.resistance(hg.Vessel(hulls=[hull]), [10, 12]).method.tolist()
    ['holtrop', 'holtrop']
    """
    towing = tow(vessel, speeds, method, case)
    given = vessel.powering
    if not (vessel.propulsion or given.use_propeller):
        return towing.table
    flat = f"brake power is for a flat efficiency of {given.efficiency:g}"
    try:
        speed, drive = _design_point(vessel, towing if method is None else None, case)
    except InputError as error:
        if given.use_propeller:
            raise InputError(f"powering: use_propeller: {error}") from error
        return _noting(towing.table, [f"{flat}, since {error}"] if uses_propeller(vessel) else [])
    notices = efficiency_notices(vessel, drive)
    if not uses_propeller(vessel):
        return _noting(towing.table, notices)
    if not drive.is_in_the_series:
        unfit = f"Keller asks for an area ratio of {drive.least_area:.2f}; give a larger diameter"
        if given.use_propeller:
            raise InputError(
                f"powering: use_propeller finds no screw of the series, as {unfit}, "
                "or an efficiency"
            )
        # The lower efficiency is taken, so that a study gains nothing by a screw that does not fit.
        if drive.overall_efficiency > given.efficiency:
            return _noting(towing.table, [f"{flat}, since no screw of the series fits: {unfit}"])
        notices.append(f"brake power is for the widest blades, which cavitate: {unfit}")
        speed = 0.0  # that warning covers cavitation at every speed
    return _noting(with_screw(vessel, towing, drive.screw, speed), notices)


def _design_point(vessel: Vessel, known: Towing | None, case: str | None) -> tuple[float, Drive]:
    """Her design speed in knots, and the best screw there. `known` is her resistance in `case`."""
    first = design_case(vessel)
    if not (speed := vessel.service_in(vessel.case_or_first(first)).speed):
        raise InputError("the screw needs a speed; give it in [service]")

    def match() -> Drive:
        name = vessel.name_or_first(first)
        is_known = known and case == name and known.table.speed.tolist() == [speed]
        towing = known if known and is_known else tow(vessel, speed, None, name)
        return duty_of(vessel, towing.hulls, towing.table.rows[0]).best_drive()

    return speed, cached(vessel, "design screw", match)


def _noting(table: Table, notices: list[str]) -> Table:
    return Table(
        table.title,
        {column: table[column.key] for column in table.columns},
        axes=[SPEED],
        notices=[*table.notices, *notices],
        sources=table.sources,
        _plotter=RESISTANCE_CURVES,
    )


def tow(vessel: Vessel, speeds: Numbers | None, method: str | None, case: str | None) -> Towing:
    """The table of `resistance`, with the constant efficiency of `[powering]`."""
    powering = vessel.powering.replace(method=method) if method else vessel.powering
    condition = None if case is None else choose_condition(vessel, case, None, None)
    if condition is None:
        (plane, notices), state = design_waterplane(vessel), f"draft {vessel.design_draft:g} m"
    else:
        plane, state = LoadedVessel(vessel, condition).upright.planes, condition.case.name
        notices = list(condition.notices)
    hulls = wetted_hulls(vessel._assembly.uncut.sponsons.hull, plane)
    asked = None if speeds is None else numbers("speeds", speeds, to_positive)
    service = vessel.service_in(condition.case if condition else Case(name="")).speed
    fastest = max(service or 0.0, 0.0 if asked is None else float(asked.max()))
    chosen = powering.method or powering.default_method or usual_method(vessel, hulls, fastest)
    knots = _usual_speeds(hulls, chosen, service) if asked is None else asked
    trim, appendages = float(trims_of(plane, vessel)[0]), _appendages(vessel, plane, powering)
    run = TowingRun(hulls, knots * KNOT, vessel.density, trim, powering, appendages)
    if vessel.appendage_bodies and "appendage_area" in powering.model_fields_set:
        notices.append(
            Note("appendage_area takes the place of the area of the modelled appendages")
        )

    if wetted := _cutouts_under(vessel, plane):
        notices.append(
            f"the resistance is that of the hull without {wetted.names}; "
            "allow for the drag and the lost lift in the margin"
        )

    if chosen == "savitsky":
        found = _planing(vessel, run, plane, condition)
    elif chosen == "admiralty":
        found = estimates.admiralty(run, vessel.lpp)
    else:
        found = estimates.by_parts(run, chosen)
    blank = np.broadcast_to(found.far, knots.shape) & (powering.method is None)
    if blank.all():
        raise InputError(f"{found.too_far}; name a method to have its figure all the same")
    parts = {c: np.where(blank, np.nan, values) for c, values in found.columns.items()}
    effective = parts[RESISTANCE] * run.speeds
    brake = effective / powering.efficiency * (1 + powering.margin / 100)
    values = {
        SPEED: knots,
        Column("froude", "Fn"): run.froude,
        RESISTANCE: parts[RESISTANCE],
        Column("effective_power", "Effective", "kW", 1): effective,
        Column("brake_power", "Brake", "kW", 1): brake,
        **parts,
        Column("method", "Method"): np.full(len(knots), chosen),
        Column("remark", "Remark"): [_remark(found, row, blank[row]) for row in range(len(knots))],
    }
    notices += [
        *found.notices,
        *_range_notices(chosen, found, blank),
        *_unseen(vessel, plane, chosen),
    ]
    if blank.any():
        notices.append(f"{blank.sum()} rows are blank: {found.too_far}")
    heading = f"{vessel.name}: resistance by {chosen}, {state}"
    table = Table(
        f"{heading}, efficiency {powering.efficiency:g}, margin {powering.margin:g} %",
        values,
        axes=[SPEED],
        notices=[*vessel.notices, *estimates.unread_by(chosen, powering), *notices],
        sources=vessel.sources,
        _plotter=RESISTANCE_CURVES,
    )
    return Towing(table, hulls, heading)


def _cutouts_under(vessel: Vessel, water: Planes) -> Cutouts:
    """The cutouts that are open to the sea, and reach under this waterplane."""
    wet = vessel._assembly.cutouts.wet
    return Cutouts(tuple(b for b in wet if least_heights(b.solid.vertices, water)[0, 0] < 0))


def at_service_speed(vessel: Vessel, case: str | None) -> Table:
    """Resistance at the service speed: in this case, or the first, or else at the design draft."""
    if not (speed := vessel.service_in(vessel.case_or_first(case)).speed):
        raise InputError("resistance and power need a speed; give it in [service]")
    return resistance(vessel, speed, case=vessel.name_or_first(case))


def usual_method(vessel: Vessel, hulls: list[WettedHull], knots: float) -> str:
    """The name of the method that suits these wetted hulls, at speeds up to `knots`."""
    is_fast = knots * KNOT > _PLANING * np.sqrt(GRAVITY * hulls[0].length)
    if len(hulls) == 1 and is_fast and can_plane(hulls[0], vessel.moulded._uncut):
        return "savitsky"
    return displacement_method(hulls)


def _planing(
    vessel: Vessel, run: TowingRun, waterplane: Planes, load: Condition | None
) -> Estimate:
    """Savitsky's estimate. The bottom is measured at G, and taken as constant to the transom."""
    if len(run.hulls) > 1:
        raise InputError(f'savitsky is for one hull, not {len(run.hulls)}; use method "michell"')
    hull, given = vessel.moulded._uncut, run.powering
    below = cut(vessel.extreme_solid.tree, waterplane)
    usual_cog = below.centroid[0, 0], 0, vessel.moulded.keel + 0.55 * vessel.moulded.depth
    x, _, z = usual_cog if load is None else load.cog
    bottom, (area, _, foot) = Bottom.measured(hull, x), run.main.transom
    # The wetted hull is in the water's axes, in which B is right under G.
    lcg = run.main.solid.centroid[0] - (foot if area else run.main.ends[0])
    lcg += x - cut(hull.tree, waterplane).centroid[0, 0]
    boat = PlaningBoat(
        weight=float(below.volume[0]) * vessel.density * GRAVITY,
        beam=given.chine_beam or bottom.beam,
        deadrise=bottom.deadrise if given.deadrise is None else given.deadrise,
        lcg=float(lcg),
        vcg=float(z - bottom.keel),
        thrust_angle=given.thrust_angle,
        thrust_offset=given.thrust_offset,
    )
    found = estimates.savitsky(run, boat, has_chine=bottom.has_chine)
    if load is None:
        assumed = "with no case named, G is taken over B and at 55 % of the depth"
        return replace(found, notices=(*found.notices, assumed))
    return found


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
    faults = ["her form is out of range"] if found.faults else []
    return "; ".join(faults + [fault for fault, flags in found.off_range.items() if flags[row]])


def _appendages(vessel: Vessel, waterplane: Planes, given: Powering) -> list[tuple[float, float]]:
    """Each appendage's wetted area and form factor: as stated, or else as modelled."""
    if "appendage_area" in given.model_fields_set:
        return [(given.appendage_area, given.appendage_factor)]
    stated = given.appendage_factor if "appendage_factor" in given.model_fields_set else None
    return [
        (body.wetted_area(waterplane), body.form_factor or stated or body.usual_form_factor)
        for body in vessel.appendage_bodies
        if not (body._is_sponson and body.buoyant)  # it is part of the hull
    ]


def _unseen(vessel: Vessel, waterplane: Planes, method: str) -> Iterator[str]:
    """The notices of what a method cannot see of sponsons and spray rails."""
    tight = [body for body in vessel._sponsons.bodies if body.buoyant]
    if any(body.wetted_area(waterplane) > 1e-6 for body in tight):
        if method == "savitsky":
            yield "savitsky leaves out the drag and the lift of the sponsons"
        elif method == "holtrop":
            yield (
                "holtrop sees the sponsons only in the beam and the coefficients, and may give "
                "less drag than without them; do not judge them by it"
            )
        else:
            yield Note(f"{method} takes the sponsons as hull, and sees no eddies at their edges")
    if any(body._is_spray_rail for body in vessel.appendage_bodies):
        yield Note(
            "spray rails add the friction of what is wet at rest; "
            "their lift, and the spray that they turn aside, are left out"
        )


def _usual_speeds(hulls: list[WettedHull], method: str, service: float | None) -> Floats:
    """Round speeds over the method's range, or up to a little over the service speed."""
    unit = np.sqrt(GRAVITY * max(hull.length for hull in hulls)) / KNOT
    ranges = {
        "holtrop": (0.1, 0.45),
        "admiralty": (0.1, 0.45),
        "barge": (0.03, 0.2),
        "savitsky": (0.6, 2),
    }
    low, high = ranges.get(method, (0.2, 0.8))
    top = 1.15 * service if service else high * unit
    return np.union1d(round_values(min(low * unit, top / 2), top, 24), [service] if service else [])
