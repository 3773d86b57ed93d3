"""The figures of a GZ curve, and the heel under sail."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note, recurring
from hullgeo.base.table import Column, Table
from hullgeo.floating import columns as common
from hullgeo.floating import plots
from hullgeo.floating.arguments import Numbers, numbers
from hullgeo.floating.condition import choose_condition
from hullgeo.floating.floating import (
    FREE_SURFACE,
    FREEBOARD,
    flooding_notices,
    free_surface_correction,
)
from hullgeo.floating.flooding import flooding_model, refuse_stage
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.floating.stability import NOTABLE_TRIM
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel


@type_checked(Vessel)
def stability_summary(
    vessel: Vessel,
    *,
    case: str | None = None,
    displacement: float | None = None,
    cog: Iterable[float] | None = None,
    damage: str | None = None,
    stage: float | None = None,
) -> Table:
    """The main figures of the GZ curve: a row for each `side`, if the two differ.

    The load is the named `case`, or a `displacement` in t with its `cog` as (x, y, z) in m. With
    one case or none, neither is needed. Lengths are in m and angles in degrees. An angle that is
    never reached is undefined.

    - `displacement` in t, and the least `freeboard`.
    - `gmt` upright, and `gmt_solid`, without the `free_surface_correction`.
    - `consumables_allowance`, which published criteria would still take from GM for the worst free
      surfaces of fuel and water. It is 0 in a case that they judge, whose load has it already.
    - `max_gz`, `max_gz_angle` and the `range`, which end at the `downflooding_angle`; the `opening`
      that floods there; and the `deck_edge_angle`.
    - With every opening closed: the `vanishing_angle`; `positive_area` and `negative_area` up to
      180°, in m·rad; and `area_ratio`, one over the other, which is undefined if the vessel rights
      itself from any heel.
    - `windage_area` in m², and its centre, `windage_x` and `windage_z`.

    With a `damage` and its `stage`, as for `floating_position`, the figures run from the `heel` at
    rest to the side of the list, and `area` is that of the 20° beyond it in m·rad.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> row = hg.stability_summary(barge, displacement=820, cog=(20, 0, 2)).rows[0]
    >>> round(row["gmt"], 3), round(row["deck_edge_angle"], 1)
    (3.167, 11.3)
    """
    condition = choose_condition(vessel, case, displacement, cog)
    if damage is not None:
        return flooding_model().summary(vessel, condition, damage, stage)
    refuse_stage(stage)
    afloat = LoadedVessel(vessel, condition, whole=True)
    correction = free_surface_correction(afloat.condition, afloat.upright)
    wind = afloat.windage.above
    rows = []
    for side in afloat.sides:
        curve, flooded = side.curve, side.curve.flooded_opening
        over, under = curve.areas_to_180
        angles = [
            curve.peak()[0],
            curve.watertight.loss(0.0),
            curve.deck_edge(),
            curve.downflooding,
        ]
        rows.append(
            (
                *(curve.side, afloat.displacement, side.gm, side.gm + correction, correction),
                *(curve.peak()[1], *np.array(angles, float)),
                "" if flooded is None else vessel.flooding_points[0][flooded],
                *(afloat.freeboard, wind.area, wind.x, wind.z),
                *(curve.range, afloat.allowance),
                *(over, under, over / under if under > 1e-6 else np.nan),
            )
        )
    columns = [
        *(common.SIDE, common.DISPLACEMENT, common.GMT, common.GMT_SOLID, FREE_SURFACE),
        *(Column("max_gz", "Max GZ", "m"), Column("max_gz_angle", "At", "deg", 2)),
        Column("vanishing_angle", "Vanishes", "deg", 2),
        Column("deck_edge_angle", "Deck edge", "deg", 2),
        *(Column("downflooding_angle", "Downflooding", "deg", 2), Column("opening", "Opening")),
        *(FREEBOARD, Column("windage_area", "Windage", "m²", 2)),
        *(Column("windage_x", "Windage x", "m"), Column("windage_z", "Windage z", "m")),
        Column("range", "Range", "deg", 2),
        Column("consumables_allowance", "Allowance not in the load", "m"),
        Column("positive_area", "Positive area", "m·rad", 4),
        Column("negative_area", "Negative area", "m·rad", 4),
        Column("area_ratio", "Ratio", "", 2),
    ]
    title = f"{vessel.name}: stability, {afloat.condition.description}"
    notices = afloat_notices(afloat) + afloat.windage.notices(afloat.displacement)
    return Table.of_rows(title, columns, rows, notices=notices, sources=vessel.sources)


@type_checked(Vessel)
def sail_heel(
    vessel: Vessel,
    *,
    wind_speeds: Numbers | None = None,
    case: str | None = None,
    displacement: float | None = None,
    cog: Iterable[float] | None = None,
) -> Table:
    """The steady heel under sail at each wind speed, on the worse tack.

    `wind_speeds` are in knots, by default from 5 to 40. The load is the named `case`, or a
    `displacement` in t with its `cog` as (x, y, z) in m. With one case or none, neither is needed.

    The columns are `wind_speed`; `heel` in degrees, undefined where the wind capsizes the vessel;
    and the `dellenbaugh_angle` in degrees, which is the same in every row.

    >>> hull = hg.Pontoon(length=40, beam=10, depth=3)
    >>> sail = hg.Sail(name="Main", area=300, centre=(20, 15))
    >>> barge = hg.Vessel(draft=2, hulls=[hull], sails=[sail])
    >>> heeled = hg.sail_heel(barge, wind_speeds=[10, 20], displacement=820, cog=(20, 0, 2))
    >>> round(float(heeled.heel[1] / heeled.heel[0]), 1)  # twice the wind, four times the heel
    4.0
    """
    afloat = LoadedVessel(vessel, choose_condition(vessel, case, displacement, cog))
    if not afloat.windage.sails.area:
        raise InputError("no sail is set; add a [[sail]], or name it in the case's sails")
    speeds = numbers("wind_speeds", range(5, 41, 5) if wind_speeds is None else wind_speeds)
    heels = np.array([[side.sail_heel(s) for s in speeds] for side in afloat.sides], float).max(
        axis=0
    )
    floods = min(side.curve.end for side in afloat.sides)
    notices = afloat_notices(afloat)
    if (lost := speeds[~(heels < floods)]).size:
        notices.append(f"the vessel floods or capsizes from a wind of {lost.min():g} kn")
    wind = Column("wind_speed", "Wind", "kn", 1)
    angles = np.full(len(speeds), afloat.sides[0].dellenbaugh_angle, float)
    return Table(
        f"{vessel.name}: heel under sail, {afloat.condition.description}",
        {
            wind: speeds,
            common.HEEL: heels,
            Column("dellenbaugh_angle", "Dellenbaugh", "deg", 2): angles,
        },
        axes=[wind],
        notices=notices,
        sources=vessel.sources,
        _plotter=plots.SAIL_HEEL,
    )


def afloat_notices(afloat: LoadedVessel) -> list[str]:
    vessel = afloat.vessel
    notices = [*vessel.notices, *afloat.condition.notices]
    notices += flooding_notices(vessel, afloat.rest.planes)
    if afloat.freeboard < 0 and np.abs(afloat.rest.loads.heel[0]) < np.pi / 2:
        depth = -afloat.freeboard
        said = f"at {afloat.displacement:.6g} t the freeboard deck is {depth:.3f} m under water"
        notices.append(recurring(f"{said} at rest", "wet deck edge", depth))
    if (trim := max(side.curve.steepest_trim for side in afloat.sides)) > NOTABLE_TRIM:
        said = f"at {afloat.displacement:.6g} t the trim reaches {trim:.0f}° under heel"
        notices.append(recurring(f"{said}; check the LCG", "steep trim", trim))
    if len(vessel.rim):
        notices.append(Note("the hull's top was open, so its rim counts as an opening"))
    elif vessel._holes and not vessel.openings:
        way = (
            "over the rim of a dry cutout" if vessel._holes[0].label else "through the mesh's holes"
        )
        notices.append(f"no opening is given, so the vessel floods only {way}")
    elif not vessel.openings:
        notices.append("no opening is given, so the vessel is taken as watertight at every heel")
    return notices
