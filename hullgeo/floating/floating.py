"""The vessel at rest: the position under a load."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from hullgeo.base.errors import ConvergenceError
from hullgeo.base.table import Column, Table
from hullgeo.floating import columns as common
from hullgeo.floating.condition import Condition, choose_condition, float_upright
from hullgeo.floating.equilibrium import find_equilibria
from hullgeo.floating.flooding import flooding_model, refuse_stage
from hullgeo.floating.newton import LEVER_TOLERANCE
from hullgeo.floating.stability import state_notices
from hullgeo.floating.states import States
from hullgeo.floating.waterplanes import (
    drafts_at,
    least_heights,
    trims_of,
)
from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.kernel.cut import Cut
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.kernel.roots import rising_roots
from hullgeo.geometry.solid import Solid
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

KG = Column("kg", "KG", "m")
FREEBOARD = Column("freeboard", "Least freeboard", "m")
GMT_UPRIGHT = Column("gmt_upright", "GMt upright", "m")
FREE_SURFACE = Column("free_surface_correction", "Free-surface correction", "m")

_SCAN_STEP = np.radians(1.0)
_SCAN_BLOCK = 16


@type_checked(Vessel)
def floating_position(
    vessel: Vessel,
    *,
    case: str | None = None,
    displacement: float | None = None,
    cog: Iterable[float] | None = None,
    damage: str | None = None,
    stage: float | None = None,
) -> Table:
    """The drafts, trim, heel and GM at rest, as one record.

    The load is the named `case`, or a `displacement` in t with its `cog` as (x, y, z) in m. With
    one case or none, neither is needed. The vessel starts upright and settles at the first stable
    heel. If it could loll either way, it lolls to starboard. The columns are in m, unless another
    unit is given:

    - `displacement` in t, and its `volume` in m³.
    - `draft` amidships, `draft_ap` and `draft_fp`; `trim` by the stern; the least `freeboard`.
    - `trim_angle`, and `heel` with starboard down, in degrees.
    - B as `lcb`, `tcb` and `kb`; G as `lcg`, `tcg` and `kg`; the centre of flotation, `lcf`.
    - `waterplane_area` and `wetted_area` in m².
    - `gmt` at that heel, `gmt_upright` upright, and `gml`. Both GMt allow for free surfaces;
      `gmt_solid` is without the `free_surface_correction`. That includes any allowance for
      consumables that `loading_table` lists.

    `damage` names a `[[damage]]`, or spaces between commas, and `stage` a share of its floodwater
    from 0 to 1. The record then has the spaces that it `floods`, and the height of the
    `margin_line` above the water. If the vessel sinks or capsizes, `status` is "fail", `reason`
    says so, and no figure of the position is defined. A damaged GMt is the slope of the GZ curve
    with trim free.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> rest = hg.floating_position(barge, displacement=820, cog=(20, 0, 2))
    >>> round(rest.draft, 3), round(rest.gmt, 3)
    (2.0, 3.167)
    """
    condition = choose_condition(vessel, case, displacement, cog)
    if damage is not None:
        return flooding_model().position(vessel, condition, damage, stage)
    refuse_stage(stage)
    upright = float_upright(vessel, condition)
    rest = settle(vessel.extreme_solid, condition, upright)
    values = figures_at_rest(vessel, condition, upright, rest)
    heel, gmt_upright = values[common.HEEL], values[GMT_UPRIGHT]
    notices = [
        *condition.notices,
        *heel_notices(heel, gmt_upright),
        *state_notices(vessel, rest),
        *flooding_notices(vessel, rest.planes),
    ]
    return Table(
        f"{vessel.name}: floating position, {condition.description}",
        values,
        notices=[*vessel.notices, *notices],
        sources=vessel.sources,
    )


def figures_at_rest(
    vessel: Vessel, load: Condition, upright: States, rest: States, *, damaged: bool = False
) -> dict[Column, float]:
    gml, gmt = metacentric_heights(rest, damaged=damaged)
    correction = free_surface_correction(load, rest)
    return position_figures(
        vessel, rest.planes, rest.below, float(np.degrees(rest.loads.heel[0]))
    ) | {
        **dict(zip((common.LCG, common.TCG, KG), load.cog, strict=True)),
        common.GMT: gmt,
        GMT_UPRIGHT: float(metacentric_heights(upright, damaged=damaged)[1]),
        common.GMT_SOLID: gmt + correction,
        common.GML: gml,
        FREE_SURFACE: correction,
    }


def settle(solid: Solid, condition: Condition, upright: States) -> States:
    """The first stable equilibrium that the vessel reaches as it heels from upright."""
    tolerance = LEVER_TOLERANCE * solid.size / 100
    gz = upright.levers[1, 0]
    if abs(gz) <= tolerance and upright.gz_slope[0] >= -tolerance:
        return upright
    side = -1.0 if gz > tolerance else 1.0

    def righting(angles: Floats, _: Indices | None = None) -> tuple[Floats, Floats]:
        states = find_equilibria(solid, condition.at_rest(side * angles))
        return side * states.levers[1], states.gz_slope

    def first_rise(start: float, step: float, depth: int) -> tuple[float, float] | None:
        angles = start + step * np.arange(_SCAN_BLOCK + 1)
        lever, slope = righting(angles)
        for index in range(_SCAN_BLOCK):
            if lever[index + 1] > tolerance:
                return angles[index], angles[index + 1]
            # A hump between two samples may rise just far enough to give an equilibrium.
            humped = depth and slope[index] > 0 > slope[index + 1]
            if humped and (found := first_rise(angles[index], step / _SCAN_BLOCK, depth - 1)):
                return found
        return None

    for start in np.arange(0, 2 * np.pi, _SCAN_BLOCK * _SCAN_STEP):
        if found := first_rise(float(start), _SCAN_STEP, 2):
            low, high = found
            angle = rising_roots(
                righting,
                np.array([high]),
                tolerance=tolerance,
                low=low,
                high=high,
                subject="the list",
            )
            heel = side * np.where(angle > np.pi + 1e-6, angle - 2 * np.pi, angle.clip(max=np.pi))
            return find_equilibria(solid, condition.at_rest(heel))
    raise ConvergenceError("the vessel comes to rest at no heel; check the centre of gravity")


def position_figures(
    vessel: Vessel, planes: Planes, below: Cut, heel: float
) -> dict[Column, float]:
    ap, fp = vessel.perpendiculars
    return {
        common.DISPLACEMENT: below.volume[0] * vessel.density,
        common.VOLUME: below.volume[0],
        common.DRAFT: drafts_at(planes, vessel.midships)[0],
        common.DRAFT_AP: drafts_at(planes, ap)[0],
        common.DRAFT_FP: drafts_at(planes, fp)[0],
        common.TRIM: trims_of(planes, vessel)[0],
        common.TRIM_ANGLE: np.degrees(np.arctan2(planes.normal[0, 0], planes.axes[0, 0, 0])),
        common.HEEL: heel,
        **dict(zip((common.LCB, common.TCB, common.KB), below.centroid[:, 0], strict=True)),
        common.LCF: below.plane_centroid[0, 0],
        common.WATERPLANE_AREA: below.plane_area[0],
        common.WETTED_AREA: below.surface_area[0],
        FREEBOARD: least_freeboard(vessel, planes),
    }


def metacentric_heights(states: States, *, damaged: bool = False) -> Floats:
    """GMl and GMt of one state along the heeled ship's z axis, as KM less KG is upright.

    If `damaged`, or with any lost buoyancy, GMt is the slope of GZ with trim free.
    That slope is less where the waterplane is asymmetric, since heel then causes trim.
    """
    heights: Floats = states.metacentric_heights[:2, 0] * np.abs(np.cos(states.trim[0]))
    if damaged or states.loads.lost:
        heights[1] = states.gz_slope[0]
    return heights


def free_surface_correction(condition: Condition, states: States) -> float:
    """How much the free surfaces take from `metacentric_heights`' GMt."""
    rise = condition.rise + condition.cargo_rise + condition.allowance_rise
    constant = rise * states.planes.normal[2, 0]
    return float(
        (states.slack.inertia[1, 0] / condition.volume + constant) * abs(np.cos(states.trim[0]))
    )


def least_freeboard(vessel: Vessel, waterplane: Planes) -> float:
    return float(least_heights(vessel._sponsons.deck_edge, waterplane)[0, 0])


def flooding_notices(vessel: Vessel, waterplane: Planes) -> list[str]:
    names, points = vessel.flooding_points
    height, lowest = least_heights(points, waterplane)[:, 0]
    return [f'"{names[int(lowest)]}" is {-height:.3f} m under water at rest'] if height < 0 else []


def heel_notices(heel: float, gmt_upright: float) -> list[str]:
    if abs(heel) > 90:
        return [f"the vessel capsizes under this load, and comes to rest at {heel:.1f}°"]
    if gmt_upright < 0 and heel:
        side = "starboard" if heel > 0 else "port"
        return [
            f"GM is {gmt_upright:.3f} m upright, so the vessel lolls {abs(heel):.2f}° to {side}; "
            "it may also loll to the other side"
        ]
    return []
