"""The loads on the hull girder, as curves and as their peaks."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.table import Column, Plotter, Table
from hullgeo.floating import columns as common
from hullgeo.floating.arguments import Numbers, numbers
from hullgeo.floating.condition import choose_condition
from hullgeo.floating.loaded_vessel import GRAVITY
from hullgeo.floating.waterplanes import drafts_at
from hullgeo.floating.waves.regular import Wave, choose_wave
from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.damage import named
from hullgeo.subjects.damage.curves.residual import Need
from hullgeo.subjects.structure.girder.beam import Girder, LoadCurves, even_stations
from hullgeo.subjects.structure.girder.plots import girder_plot
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

X = Column("x", "x", "m")
_CURVES = (
    Column("weight", "Weight", "t/m"),
    Column("buoyancy", "Buoyancy", "t/m"),
    Column("load", "Load", "kN/m", 2),
    Column("shear", "Shear", "kN", 1),
    Column("moment", "Moment", "kN·m", 0),
)
PEAKS = (
    *(Column("max_hogging", "Hogging", "kN·m", 0), Column("max_hogging_x", "At x", "m", 2)),
    *(Column("max_sagging", "Sagging", "kN·m", 0), Column("max_sagging_x", "At x", "m", 2)),
    *(Column("max_shear", "Shear", "kN", 1), Column("max_shear_x", "At x", "m", 2)),
    *(common.DRAFT_AP, common.DRAFT_FP, common.HEEL),
)
_ERRORS = (
    Column("closing_shear", "Shear at the bow", "%", 6),
    Column("closing_moment", "Moment at the bow", "%", 6),
    Column("wave_error", "Error of the wave's surface", "mm", 2),
)
_MOST_STATIONS = 2001


@type_checked(Vessel)
def strength(
    vessel: Vessel,
    *,
    case: str | None = None,
    stations: Numbers | None = None,
    wave_height: float | None = None,
    wave_length: float | None = None,
    crest: float | None = None,
    trough: float | None = None,
    wave: str | None = None,
    damage: str | None = None,
) -> Table:
    """The loads on the hull girder at each `x` of the `stations`, in the first or named `case`.

    The columns are `weight` and `buoyancy` in t/m, the net `load` downward in kN/m, `shear` in kN,
    and `moment` in kN·m, hogging positive. The default stations include the peaks.

    The water is still unless a wave argument is given: `wave_height` and `wave_length` in m, the x
    of a `crest` or a `trough`, or the form, `wave`, which is "sine" or "trochoid". By default the
    wave is a sine as long as Lpp and a twentieth as high, with its crest amidships.

    `damage` is as for `floating_position`; `status` and `reason` then say if the vessel floats.

    >>> hull = hg.Pontoon(length=60, beam=12, depth=6)
    >>> steel = hg.Weight(name="Lightship", mass=1614, cog=(30, 0, 3), x=(0, 60))
    >>> cargo = hg.Weight(name="Cargo", mass=600, cog=(30, 0, 5), x=(20, 40))
    >>> barge = hg.Vessel(hulls=[hull], weights=[steel, cargo])
    >>> hg.strength(barge, stations=[20, 30]).moment.round().tolist()
    [-19620.0, -29430.0]
    >>> hg.strength(barge, stations=30, wave_height=3, trough=30).moment.round().tolist()
    [-62439.0]
    """
    sea = choose_wave(vessel, wave, wave_height, wave_length, crest, trough)
    x = None if stations is None else numbers("stations", stations)
    if x is not None and len(x) > _MOST_STATIONS:
        raise InputError(f"there are {len(x)} stations; give at most {_MOST_STATIONS}")
    found = _solve(vessel, case, sea, damage, x)
    if found.girder and found.curves:
        x, figures = _at_stations(found.girder, found.curves, x)
        found.notices.extend(_beyond_the_ends(found.curves, x))
    else:
        x = even_stations(vessel, 10) if x is None else x
        figures = np.full((len(_CURVES), len(x)), np.nan)
    values: dict[Column, Any] = {X: x, **dict(zip(_CURVES, figures, strict=True))}
    values |= {column: [word] * len(x) for column, word in found.outcome.items()}
    draw = partial(girder_plot, vessel=vessel, curves=found.curves, stations=len(x))
    plotter = Plotter(draw, tuple(column.key for column in values))
    return Table(
        found.title,
        values,
        axes=[X],
        notices=found.notices,
        sources=vessel.sources,
        _plotter=plotter,
    )


@type_checked(Vessel)
def strength_summary(
    vessel: Vessel,
    *,
    case: str | None = None,
    wave_height: float | None = None,
    wave_length: float | None = None,
    crest: float | None = None,
    trough: float | None = None,
    wave: str | None = None,
    damage: str | None = None,
) -> Table:
    """The peaks of the shear and the bending moment, as one record.

    The arguments are those of `strength`, without the stations.

    `max_hogging` and `max_sagging` are in kN·m, `max_moment` is the greater, and `max_shear` is in
    kN. All four are sizes, without a sign; `max_hogging_x`, `max_sagging_x` and `max_shear_x` say
    where they are, in m. `draft_ap` and `draft_fp` are to the level midway between crest and
    trough, and `heel` is in degrees. `closing_shear` and `closing_moment` are what is left at the
    bow, in percent of the peaks, and `wave_error` is the most by which the surface that was used
    misses the wave, in mm.

    >>> hull = hg.Pontoon(length=60, beam=12, depth=6)
    >>> steel = hg.Weight(name="Lightship", mass=2214, cog=(30, 0, 3), x=(0, 60))
    >>> round(hg.strength_summary(hg.Vessel(hulls=[hull], weights=[steel]), crest=30).max_hogging)
    33009
    """
    sea = choose_wave(vessel, wave, wave_height, wave_length, crest, trough)
    found = _solve(vessel, case, sea, damage, None)
    columns = (Column("max_moment", "Greatest moment", "kN·m", 0), *PEAKS, *_ERRORS)
    figures = [np.nan] * len(columns)
    if curves := found.curves:
        peaks = peaks_of(vessel, curves)
        moment, shear = max(peaks[0], peaks[2]), peaks[4]
        least = 1e-6 * GRAVITY * vessel.density * curves.poise.volume
        closing = [
            100 * abs(curves.shear[-1]) / max(shear, least),
            100 * abs(curves.moment[-1]) / max(moment, least * vessel.lpp),
        ]
        figures = [moment, *peaks, *closing, 1000 * sea.error if sea else 0.0]
    values = dict(zip(columns, figures, strict=True)) | found.outcome
    return Table(found.title, values, notices=found.notices, sources=vessel.sources)


def peaks_of(vessel: Vessel, curves: LoadCurves) -> list[float]:
    """The figures under the `PEAKS`. A peak that is only rounding is 0, and has no place."""
    least = 1e-8 * GRAVITY * vessel.density * curves.poise.volume
    peaks = [(curves.peak_moment(sense), least * vessel.lpp) for sense in (1, -1)]
    figures = []
    for (x, value), noise in (*peaks, (curves.peak_shear(), least)):
        figures += [abs(value), x] if abs(value) > noise else [0.0, np.nan]
    drafts = [float(drafts_at(curves.poise.plane, x)[0]) for x in vessel.perpendiculars]
    return [*figures, *drafts, float(np.degrees(curves.poise.heel))]


@dataclass(frozen=True)
class _Solved:
    """The solved girder with its title and notices. A lost vessel has no girder and no curves."""

    title: str
    notices: list[str]
    outcome: dict[Column, str]
    girder: Girder | None = None
    curves: LoadCurves | None = None


def _solve(
    vessel: Vessel, case: str | None, wave: Wave | None, damage: str | None, x: Floats | None
) -> _Solved:
    if not (vessel.all_weights or vessel.cases):
        raise InputError("there is no load; add a [[weight]], spread with x = [from, to]")
    intact = choose_condition(vessel, vessel.name_or_first(case), None, None)
    load, notices = intact.description, [*vessel.notices, *intact.notices]
    damaged, outcome = None, {}
    if damage is not None:
        damaged = named.damage_to(vessel, intact, damage, Need(range=0, lever=0))
        load, notices = named.describe(damaged, damage), named.damage_notices(damaged, damage)
        outcome = dict(
            zip((named.STATUS, named.REASON), named.stated_outcome(damaged), strict=True)
        )
    title = f"{vessel.name}: hull girder, {load}, {wave.description if wave else 'in still water'}"
    if damaged and damaged.fate:
        return _Solved(title, notices, outcome)
    girder = Girder(vessel, intact, damaged, wave=wave, stations=() if x is None else x)
    notices += [*girder.notices, *(wave.notices if wave else [])]
    return _Solved(title, notices, outcome, girder, girder.curves(wave))


def _at_stations(girder: Girder, curves: LoadCurves, x: Floats | None) -> tuple[Floats, Floats]:
    """The curves at the stations, each of which is an edge of the girder or beyond its ends."""
    edges, hair = curves.x, 3e-9 * girder.vessel.solid.size
    if x is None:
        wanted = edges.searchsorted(girder.usual_stations - hair).clip(max=len(edges) - 1)
        peaks = [pick(c) for c in (curves.shear, curves.moment) for pick in (np.argmin, np.argmax)]
        x = edges[np.union1d(wanted, peaks)]
    at = edges.searchsorted(x - hair).clip(max=len(edges) - 1)
    load = GRAVITY * (curves.weight - curves.buoyancy)
    figures = np.array([curves.weight, curves.buoyancy, load, curves.shear, curves.moment])
    return x, figures[:, at] * (np.abs(edges[at] - x) < 2 * hair)


def _beyond_the_ends(curves: LoadCurves, x: Floats) -> list[str]:
    aft, forward = curves.x[[0, -1]]
    if (np.abs(x - x.clip(aft, forward)) < 1e-3 * (forward - aft)).all():
        return []
    return [
        f"some stations lie beyond the hull, x = {aft:z.5g} to {forward:.5g} m, and bear nothing"
    ]
