"""Righting levers at large angles: the GZ curve and the cross curves."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.model import to_positive
from hullgeo.base.notices import recurring
from hullgeo.base.spacing import round_values
from hullgeo.base.table import Column, Table
from hullgeo.floating import columns as common
from hullgeo.floating import plots
from hullgeo.floating.arguments import Numbers, heel_angles, number, numbers, require_modest
from hullgeo.floating.condition import choose_condition, displaced_volumes
from hullgeo.floating.equilibrium import find_equilibria, level_planes
from hullgeo.floating.flooding import flooding_model, refuse_stage
from hullgeo.floating.hydrostatics import describe_trim, design_displacement, kg_notices
from hullgeo.floating.newton import INTACT_LAST_STEP
from hullgeo.floating.states import Loads, States
from hullgeo.floating.trimmed import chosen_trims, every_pair, upright_at
from hullgeo.floating.waterplanes import drafts_at, rim_notices, trims_of
from hullgeo.floating.waves.levers import levers_on_wave
from hullgeo.floating.waves.regular import Wave, choose_wave
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.kernel.cut import cut
from hullgeo.geometry.kernel.planes import Planes, dot
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

GZ = Column("gz", "GZ", "m")
LEVER_COLUMNS = (GZ, common.KN, common.DISPLACEMENT, common.DRAFT, common.TRIM, common.TRIM_ANGLE)

DEFAULT_HEELS = range(0, 91, 5)
NOTABLE_TRIM = 30  # degrees


@type_checked(Vessel)
def gz_curve(
    vessel: Vessel,
    *,
    case: str | None = None,
    displacement: float | None = None,
    cog: Iterable[float] | None = None,
    heels: Numbers | None = None,
    fixed_trim: float | None = None,
    damage: str | None = None,
    stage: float | None = None,
    wave_height: float | None = None,
    wave_length: float | None = None,
    crest: float | None = None,
    trough: float | None = None,
    wave: str | None = None,
) -> Table:
    """The righting lever at each heel.

    The load is the named `case`, or a `displacement` in t with its `cog` as (x, y, z) in m. With
    one case or none, neither is needed. `heels` are in degrees, starboard down, from -180 to 180;
    by default every 5° up to 90°. The trim is free unless `fixed_trim` gives it in m by the stern,
    upright; it is then held as that angle.

    The columns are `heel`; the levers `gz` and `kn` in m; `displacement` in t; `draft` and `trim`
    in m; and `trim_angle` in degrees. A positive GZ rights a positive heel.

    `damage` and `stage` are as for `floating_position`. GZ is then on the `displacement` that is
    left when breached tanks have lost their contents, and is undefined if the vessel sinks.

    `wave_height`, `wave_length`, `crest`, `trough` and `wave` put the vessel on a longitudinal
    wave, as for `strength`.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> curve = hg.gz_curve(barge, displacement=820, cog=(20, 0, 2), heels=[5, 10])
    >>> curve.gz.round(3).tolist()
    [0.277, 0.561]
    """
    sea = choose_wave(vessel, wave, wave_height, wave_length, crest, trough)
    condition = choose_condition(vessel, case, displacement, cog)
    heels = heel_angles(DEFAULT_HEELS if heels is None else heels)
    trim_angle, trimming = held_trim(vessel, fixed_trim, sea)
    if damage is not None:
        return flooding_model().levers(vessel, condition, damage, stage, heels, fixed_trim, sea)
    refuse_stage(stage)
    loads = replace(condition.at_heels(np.radians(heels)), last_step=INTACT_LAST_STEP)
    states = find_equilibria(vessel.extreme_solid, loads, trim_angle)
    figures = lever_figures(vessel, states)
    notices = [*vessel.notices, *condition.notices, *state_notices(vessel, states)]
    if sea:
        figures = levers_on_wave(vessel, states, sea, {}, free_trim=trim_angle is None)
        notices += sea.notices
    return Table(
        f"{vessel.name}: righting levers, {condition.description}, {trimming}",
        {
            common.HEEL: heels,
            **dict(zip(LEVER_COLUMNS, figures, strict=True)),
        },
        axes=[common.HEEL],
        notices=notices,
        sources=vessel.sources,
        _plotter=plots.GZ_CURVE,
    )


def lever_figures(vessel: Vessel, states: States) -> Floats:
    return np.array(
        [
            states.levers[1],
            _kn(states),
            states.below.volume * vessel.density,
            drafts_at(states.planes, vessel.midships),
            trims_of(states.planes, vessel),
            np.degrees(states.trim),
        ]
    )


@type_checked(Vessel)
def cross_curves(
    vessel: Vessel,
    *,
    displacements: Numbers | None = None,
    heels: Numbers | None = None,
    lcg: float | None = None,
    fixed_trim: float | None = None,
    trims: Numbers | None = None,
    kg: float | None = None,
) -> Table:
    """KN, the righting lever for a G on the baseline, at each displacement and heel.

    `displacements` are in t, and `heels` in degrees, starboard down. `lcg` is the x of G in m, by
    default the level LCB at each displacement. The trim is free unless `fixed_trim` gives it in m
    by the stern.

    The table has the axes `displacement` and `heel`, and the grid `kn` in m, which is displacements
    × heels. For any KG, GZ = KN - KG sin(heel).

    `trims` are upright trims in m by the stern, in place of `lcg` and `fixed_trim`. G is placed to
    give each, and the vessel is then free to trim. The table gains `trim` as its first axis. The
    free trim depends a little on the height of G, so `kg` in m may give the usual one.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> hg.cross_curves(barge, displacements=[820], heels=[5, 10]).kn.round(3).tolist()
    [[0.452, 0.908]]
    """
    if displacements is None:
        displacements = _default_displacements(vessel)
    displacements = numbers("displacements", displacements, to_positive)
    heels = heel_angles(DEFAULT_HEELS if heels is None else heels)
    require_modest(displacements, heels)
    volumes = displaced_volumes(vessel, displacements)
    height = 0.0 if kg is None else number("kg", kg)
    axes = {common.DISPLACEMENT: displacements, common.HEEL: heels}
    if trims is None:
        cog = np.zeros((3, len(volumes))) + [[0], [0], [height]]
        cog[0] = level_lcb(vessel, volumes) if lcg is None else number("lcg", lcg)
        centre = "LCG at the level LCB" if lcg is None else f"LCG {cog[0, 0]:g} m"
    elif lcg is not None or fixed_trim is not None:
        raise InputError("trims set the LCG and leave the trim free; give no lcg or fixed_trim")
    else:
        axes = {common.TRIM: chosen_trims(vessel, trims), **axes}
        pairs = every_pair(axes[common.TRIM], displacements)
        require_modest(pairs[0], heels)
        upright = upright_at(vessel, *pairs, height).loads
        volumes, cog, centre = upright.volume, upright.cog * [[1], [0], [1]], "from each trim"
    trim_angle, trimming = held_trim(vessel, fixed_trim)

    loads = Loads(
        volumes.repeat(len(heels)),
        cog.repeat(len(heels), axis=1),
        np.tile(np.radians(heels), len(volumes)),
        last_step=INTACT_LAST_STEP,
    )
    states = find_equilibria(vessel.extreme_solid, loads, trim_angle)
    trimming += "" if kg is None else f" for a KG of {height:.4g} m"
    return Table(
        f"{vessel.name}: cross curves, {centre}, {trimming}",
        {**axes, common.KN: _kn(states).reshape([len(each) for each in axes.values()])},
        axes=axes,
        notices=[*vessel.notices, *kg_notices(vessel, kg), *state_notices(vessel, states)],
        sources=vessel.sources,
        _plotter=plots.CROSS_CURVES,
    )


def state_notices(vessel: Vessel, states: States) -> list[str]:
    """Notices about floating states: a rim under water, or a very steep trim."""
    notices = rim_notices(vessel, states.planes, "heel", np.degrees(states.loads.heel), "°")
    steepest = np.abs(states.trim).argmax()
    trim, heel = np.degrees([states.trim[steepest], states.loads.heel[steepest]])
    if abs(trim) <= NOTABLE_TRIM:
        return notices
    said = (
        f"the vessel trims {abs(trim):.0f}° by the {'stern' if trim > 0 else 'head'} at a heel of "
        f"{heel:.4g}°; check the LCG and the reserve of buoyancy"
    )
    return [*notices, recurring(said, "steep trim", abs(trim))]


def _kn(states: States) -> Floats:
    return -dot(states.planes.axes[1], states.below.centroid)


def held_trim(
    vessel: Vessel, fixed_trim: float | None, sea: Wave | None = None
) -> tuple[float | None, str]:
    """The angle to hold in radians, if any, and the words for it and for a wave."""
    if sea:
        angle, words = held_trim(vessel, fixed_trim)
        return angle, f"{words}, {sea.description}"
    if fixed_trim is None:
        return None, "trim free"
    trim = number("fixed_trim", fixed_trim)
    return float(np.arctan(trim / vessel.lpp)), f"held {describe_trim(trim).replace('trim', 'at')}"


def level_lcb(vessel: Vessel, volumes: Floats) -> Floats:
    planes = level_planes(vessel.extreme_solid, Planes.square_to(2, volumes).axes, volumes)
    lcb: Floats = cut(vessel.extreme_solid.tree, planes).centroid[0]
    return lcb


def _default_displacements(vessel: Vessel) -> Floats:
    """Round displacements up to that at nine tenths of the depth, and to twice the design one."""
    keel, deck = vessel.datum.keel, vessel.datum.deck
    deepest = np.array([max(keel + 0.9 * (deck - keel), vessel.design_draft)])
    volume = cut(vessel.extreme_solid.tree, Planes.square_to(2, deepest)).volume[0]
    if not vessel.draft_notices:  # or a catamaran's would nearly all be beyond its working range
        volume = min(volume, 2 * design_displacement(vessel) / vessel.density)
    return round_values(0, min(volume, 0.95 * vessel.extreme_solid.volume) * vessel.density, 16)
