"""The position and the GZ curve under one named damage, for `float`, `gz` and the live page."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from hullgeo.base.errors import some_of
from hullgeo.base.notices import Note
from hullgeo.base.table import Column, Table
from hullgeo.floating import columns as common
from hullgeo.floating.condition import Condition
from hullgeo.floating.equilibrium import find_equilibria
from hullgeo.floating.floating import GMT_UPRIGHT, figures_at_rest, heel_notices
from hullgeo.floating.flooding import FloodingModel
from hullgeo.floating.plots import GZ_CURVE
from hullgeo.floating.stability import LEVER_COLUMNS, held_trim, lever_figures
from hullgeo.floating.waves.levers import levers_on_wave
from hullgeo.floating.waves.regular import Wave
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.solid import Solid
from hullgeo.subjects.damage import named
from hullgeo.subjects.damage.curves.residual import WHOLE_CURVE, Need
from hullgeo.subjects.damage.damaged_vessel import DamagedVessel
from hullgeo.subjects.damage.one_damage import judge_under_damage
from hullgeo.subjects.damage.sills import first_spill
from hullgeo.vessel.vessel import Vessel

_SPILL_STEP = 2.0  # degrees between the heels at which the sills are tested


def _damaged_position(vessel: Vessel, intact: Condition, damage: str, stage: float | None) -> Table:
    damaged = named.damage_to(vessel, intact, damage, Need(range=0, lever=0), stage=stage)
    load, notices = damaged.condition, named.damage_notices(damaged, damage)
    # Floodwater is weighed at the middle of its space, and full cargo tanks really shift here.
    if load.liquids:
        shift = load.liquids.shift(Planes.square_to(2, np.zeros(1)).axes, None)
        load = replace(load, cog=load.cog + shift.moment[:, 0] / load.volume)
    load = replace(load, cargo_rise=0)
    if damaged.fate:
        afloat = find_equilibria(vessel.extreme_solid, intact.at_rest(np.zeros(1)))
        values = dict.fromkeys(figures_at_rest(vessel, intact, afloat, afloat), np.nan)
        margin = np.nan
    else:
        values = figures_at_rest(vessel, load, damaged.upright, damaged.rest, damaged=True)
        margin = damaged.margin_clearance
        notices += heel_notices(values[common.HEEL], values[GMT_UPRIGHT])
    more = {
        Column("margin_line", "Margin line above water", "m"): margin,
        named.INTACT_DISPLACEMENT: intact.displacement,
        named.FLOODS: ", ".join(space.name for space in damaged.flooding),
        **dict(zip((named.STATUS, named.REASON), named.stated_outcome(damaged), strict=True)),
    }
    title = f"{vessel.name}: floating position, {named.describe(damaged, damage, stage)}"
    return Table(title, {**values, **more}, notices=notices, sources=vessel.sources)


def _damaged_levers(
    vessel: Vessel,
    intact: Condition,
    damage: str,
    stage: float | None,
    heels: Floats,
    fixed_trim: float | None,
    sea: Wave | None,
) -> Table:
    trim_angle, trimming = held_trim(vessel, fixed_trim, sea)
    # To tell whether the vessel is lost needs no closer heels than those of the curve itself.
    need = Need(range=0, lever=0, resolution=2)
    damaged = named.damage_to(vessel, intact, damage, need, stage=stage)
    figures, steps = _stepped_levers(damaged, heels, trim_angle, sea)
    founders = np.isnan(figures[0])
    status, reason = named.stated_outcome(damaged)
    return Table(
        f"{vessel.name}: righting levers, {named.describe(damaged, damage, stage)}, {trimming}",
        {
            common.HEEL: heels,
            **dict(zip(LEVER_COLUMNS, figures, strict=True)),
            named.STATUS: [status] * len(heels),
            named.REASON: [
                reason or ("the vessel would founder at this heel" if x else "") for x in founders
            ],
        },
        axes=[common.HEEL],
        notices=[*named.damage_notices(damaged, damage), *steps, *(sea.notices if sea else [])],
        sources=vessel.sources,
        _plotter=GZ_CURVE,
    )


def _levers(damaged: DamagedVessel, heels: Floats, trim: float | None, sea: Wave | None) -> Floats:
    """The figures of `LEVER_COLUMNS` at each heel, or NaN where she sinks."""
    vessel, sunk = damaged.vessel, np.full((len(LEVER_COLUMNS), len(heels)), np.nan)
    if not damaged.load.has_buoyancy:
        return sunk
    states = find_equilibria(
        vessel.extreme_solid, damaged.condition.at_heels(np.radians(heels)), trim
    )
    if trim is None:
        damaged.load.learn_from(states)
    if damaged.sinking:
        return sunk
    if sea:
        flooding = {} if damaged.staged else damaged.open_volumes
        return levers_on_wave(vessel, states, sea, flooding, free_trim=trim is None)
    return np.where(states.founders, np.nan, lever_figures(vessel, states))


def _stepped_levers(
    damaged: DamagedVessel,
    heels: Floats,
    trim: float | None,
    sea: Wave | None,
    start: float | None = None,
) -> tuple[Floats, list[str]]:
    """`_levers`, with the lesser GZ once she has heeled from `start` until a sill is under water.

    By default she starts from rest. The notices say where each step is.
    """
    figures, notices = _levers(damaged, heels, trim, sea), list[str]()
    if not damaged.sills or damaged.fate:
        return figures, notices
    start = damaged.heel if start is None else start
    for side in (1, -1):
        path = np.arange(side * start, (side * heels).max() + _SPILL_STEP, _SPILL_STEP)
        if len(path) < 2:
            continue
        loads = damaged.condition.at_heels(side * np.radians(path))
        planes = find_equilibria(damaged.vessel.extreme_solid, loads, trim).planes
        found = first_spill(damaged.sills, path, planes)
        if found is None or not (beyond := (side * heels > found[0]).nonzero()[0]).size:
            continue
        spill, further = side * found[0], damaged.over([found[1]])
        other, more = _stepped_levers(further, heels[beyond], trim, sea, spill)
        lesser = ~(side * other[0] * further.scale > side * figures[0, beyond] * damaged.scale)
        figures[:, beyond[lesser]] = other[:, lesser]
        reaches = f"the sea passes a sill to {some_of(part.name for part in found[1].parts)}"
        notices += [Note(f"at a heel of {spill:.1f}° {reaches}, so GZ has a step there"), *more]
    return figures, notices


def _damaged_summary(vessel: Vessel, intact: Condition, damage: str, stage: float | None) -> Table:
    damaged = named.damage_to(vessel, intact, damage, WHOLE_CURVE, stage=stage)
    scale, outcome = damaged.scale, named.stated_outcome(damaged)
    rows = [("both", *[np.nan] * 9, "", *outcome)] if damaged.fate else []
    for curve in () if damaged.fate else damaged.curves:
        rest, (peak_at, peak), opening = curve.rest or 0.0, curve.peak(), curve.flooded_opening
        heel = curve.side * rest if rest else damaged.heel  # the vessel may loll to either side
        rows.append(
            (
                "starboard" if curve.side > 0 else "port",
                *(damaged.condition.displacement, heel, damaged.gm / scale),
                *(peak / scale, peak_at, curve.range, curve.area(rest, rest + 20) / scale),
                *np.array([curve.vanishing, curve.downflooding], float),
                "" if opening is None else damaged.unprotected[opening].name,
                *outcome,
            )
        )
    columns = [
        *(common.SIDE, common.DISPLACEMENT, common.HEEL, common.GMT),
        *(Column("max_gz", "Max GZ", "m"), Column("max_gz_angle", "At", "deg", 2)),
        *(Column("range", "Range", "deg", 2), Column("area", "Area in 20°", "m·rad", 4)),
        Column("vanishing_angle", "Vanishes", "deg", 2),
        *(Column("downflooding_angle", "Downflooding", "deg", 2), Column("opening", "Opening")),
        *(named.STATUS, named.REASON),
    ]
    title = f"{vessel.name}: stability, {named.describe(damaged, damage, stage)}"
    notices = named.damage_notices(damaged, damage)
    return Table.of_rows(title, columns, rows, notices=notices, sources=vessel.sources)


def _state(vessel: Vessel, intact: Condition, damage: str) -> tuple[list[Solid], Condition]:
    damaged = named.damage_to(vessel, intact, damage, Need(range=0, lever=0))
    return [space.solid for space in damaged.open_volumes], damaged.condition


def _downflooding(vessel: Vessel, intact: Condition, damage: str, side: int) -> float | None:
    damaged = named.damage_to(vessel, intact, damage, WHOLE_CURVE)
    curves = () if damaged.fate else damaged.curves
    alike = [curve for curve in curves if curve.side == side or len(curves) == 1]
    return alike[0].downflooding if alike else None


FLOODING = (
    FloodingModel(
        _damaged_position,
        _damaged_levers,
        _damaged_summary,
        judge_under_damage,
        _state,
        _downflooding,
    ),
)
