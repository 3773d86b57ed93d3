"""The table of resistance and power against speed."""

from __future__ import annotations

from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note
from hullgeo.base.table import Table
from hullgeo.floating.arguments import Numbers
from hullgeo.floating.loaded_vessel import KNOT
from hullgeo.subjects.powering.plots import RESISTANCE_CURVES
from hullgeo.subjects.powering.propulsion.duty import duty_of
from hullgeo.subjects.powering.propulsion.matching import Drive
from hullgeo.subjects.powering.resistance.by_propeller import (
    design_case,
    efficiency_notices,
    uses_propeller,
    with_efficiency,
    with_screw,
)
from hullgeo.subjects.powering.resistance.estimates import Towing
from hullgeo.subjects.powering.resistance.towing import SPEED, tow
from hullgeo.subjects.powering.waterjets.service import ASSUMED, design_jets, has_waterjets
from hullgeo.vessel.cache import cached
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel


@type_checked(Vessel)
def resistance(
    vessel: Vessel,
    speeds: Numbers | None = None,
    *,
    method: str | None = None,
    case: str | None = None,
) -> Table:
    """Calm-water resistance and power at `speeds` in knots, at the design draft or in a `case`.

    `method` is "holtrop", "molland", "delft", "michell", "insel-molland", "savitsky", "barge" or
    "admiralty". By default it is the one in the vessel's `powering`, or else the one that suits the
    hull. A method that is not named gives no figure far outside its range. Near the boundary
    between two methods, the table also has the `other_method` and its `other_resistance`.

    The columns are `speed`, `froude`, `resistance` in kN, and `effective_power` and `brake_power`
    in kW, the last with the margin; the `method`; and a `remark` where it is outside its range.
    `expected_error` is the method's error against towing tanks in percent, or NaN if none is known.
    The parts, in kN, are `viscous_resistance`, `wave_resistance`, `transom_resistance`,
    `appendage_resistance`, `allowance_resistance` and, on request, `air_resistance`.

    Behind them are `cf`, `cw`, the `form_factor` 1 + k, the hulls' `interference`, and
    `wetted_area` and `appendage_area` in m². "savitsky" adds `running_trim` in degrees, and
    `wetted_keel` and `wetted_chine` in m.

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
    if has_waterjets(vessel):
        return _with_jets(vessel, towing)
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
        remedy = "give a larger diameter, or waterjets"
        unfit = f"Keller asks for an area ratio of {drive.least_area:.2f}; {remedy}"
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


def _with_jets(vessel: Vessel, towing: Towing) -> Table:
    towed, flat = towing.table, vessel.powering.efficiency
    try:
        found = design_jets(vessel)
    except InputError as error:
        return _noting(towed, [f"brake power is for a flat efficiency of {flat:g}, since {error}"])
    if not uses_propeller(vessel):
        unused = (
            f"powering: the power, fuel and price are for an efficiency of {flat:g}, but the jets "
            f"have {found.point.overall_efficiency:.3f}; leave out efficiency and use_propeller"
        )
        return _noting(towed, [unused])
    point = found.jets.driving(towed.resistance, towed.speed * KNOT)
    notices: list[str] = [ASSUMED]
    if len(speeds := towed.speed[point.suction_head < found.waterjet.thoma_number * point.head]):
        grade = Note if speeds.min() > found.row["speed"] else str
        notices.append(
            grade(f"the pumps cavitate at {speeds.min():g} kn, so it may not be reached")
        )
    drive = f"jets of {found.jets.nozzle:.2f} m at the nozzle"
    return with_efficiency(vessel, towing, point.overall_efficiency, drive, notices)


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


def at_service_speed(vessel: Vessel, case: str | None) -> Table:
    """Resistance at the service speed: in this case, or the first, or else at the design draft."""
    if not (speed := vessel.service_in(vessel.case_or_first(case)).speed):
        raise InputError("resistance and power need a speed; give it in [service]")
    return resistance(vessel, speed, case=vessel.name_or_first(case))
