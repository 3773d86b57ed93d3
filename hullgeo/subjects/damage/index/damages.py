"""The damages of the SOLAS index, each with its probability, and the three drafts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from hullgeo.base.errors import InputError, located
from hullgeo.floating.condition import solid_condition
from hullgeo.floating.floating import free_surface_correction, metacentric_heights
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.floating.waterplanes import waterplanes
from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.geometry.kernel.cut import cut
from hullgeo.subjects.damage.index.probability import DamageLengths, v_factor
from hullgeo.subjects.damage.size_limits import refuse_many_zones
from hullgeo.subjects.damage.zones import TOUCH, SpaceMap, main_bulkheads
from hullgeo.vessel.lengths import subdivision_length
from hullgeo.vessel.vessel import Vessel

DRAFT_NAMES, DRAFT_WEIGHTS = ("deepest", "partial", "light"), (0.4, 0.4, 0.2)


@dataclass(frozen=True)
class ZoneDamage:
    """Zones `first` to `last`, from 0, breached as far in as `b` and no further.

    `p` is for those zones, and `r` the share of that which falls to this penetration.
    """

    first: int
    last: int
    b: float
    p: float
    r: float
    hit: Flags


def zone_limits(layout: SpaceMap) -> Floats:
    """The x of the ends of the subdivision length, and of the limits between them."""
    vessel, length = layout.vessel, subdivision_length(layout.vessel)
    aft, forward = length.aft, length.forward
    if vessel.subdivision.zones is None:
        inner = main_bulkheads(vessel)[1:-1]
    else:
        with located("subdivision: zones"):
            inner = np.unique([vessel.datum.locate("x", x) for x in vessel.subdivision.zones])
    within = (inner > aft + 3 * TOUCH) & (inner < forward - 3 * TOUCH)
    refuse_many_zones(int(within.sum()) + 1)
    return np.hstack([aft, inner[within], forward])


def zone_damages(layout: SpaceMap, limits: Floats, side: int) -> Iterator[ZoneDamage]:
    lengths = DamageLengths(limits[-1] - limits[0], layout.breadth)
    places = (limits - limits[0]).tolist()
    for first in range(len(limits) - 1):
        for last in range(first, len(limits) - 1):
            if abs(p := lengths.of_zones(places, first, last)) < 1e-12:
                continue
            outer = 0.0
            for b, hit in _penetrations(layout, side, limits[first], limits[last + 1]):
                inner = lengths.of_zones(places, first, last, b)
                yield ZoneDamage(first, last, b, p, (inner - outer) / p, hit)
                outer = inner


def _penetrations(
    layout: SpaceMap, side: int, aft: float, forward: float
) -> Iterator[tuple[float, Flags]]:
    """Each penetration b, with the spaces it breaches. Bulkheads within B/20 count as the outer."""
    between, half = (layout.x > aft) & (layout.x < forward), layout.breadth / 2
    x, depths = layout.x[between], layout.depths(side)[between]
    shares = np.diff(np.r_[aft, (x[1:] + x[:-1]) / 2, forward])[:, None] * np.isfinite(depths)
    mean = (np.nan_to_num(depths, posinf=0) * shares).sum(axis=0) / (shares.sum(axis=0) + 1e-300)
    b = np.minimum(mean, 2 * depths.min(axis=0, initial=np.inf)).clip(0)
    b[layout.exposed(side)[between].any(axis=0) & (b < half - TOUCH)] = 0
    b[~shares.any(axis=0)] = np.inf
    barrier = -np.inf
    for depth in np.unique(b[(b > TOUCH) & (b < half - TOUCH)]):
        if depth > barrier + layout.breadth / 20:
            barrier = depth
            yield float(depth), b < depth
    yield half, b < half - TOUCH


def heights_of(
    layout: SpaceMap, hit: Flags, waterline: float
) -> Iterator[tuple[float, float, Flags]]:
    """Each deck above water at which the damage may end: its z, its v, and what is breached."""
    lower = 0.0
    for deck in np.unique(layout.bottom[hit & (layout.bottom > waterline + TOUCH)].round(3)):
        if lower < (v := v_factor(deck - waterline)) < 1:
            yield float(deck), v - lower, hit & (layout.bottom < deck - TOUCH)
            lower = v
        elif v >= 1:
            hit = hit & (layout.bottom < deck - TOUCH)
    yield float(layout.top[hit].max(initial=waterline)), 1 - lower, hit


def three_drafts(
    vessel: Vessel,
    loads: Sequence[LoadedVessel],
    lightest: LoadedVessel | None,
    rise: float = 0.0,
    trim: float | None = None,
) -> list[LoadedVessel]:
    """The dry ship at the deepest, the partial and the light draft, with G raised by `rise`.

    All three have the `trim`, in m; by default they are level, but for the `lightest` load's trim.
    Unless KG is stated, each takes the highest fluid KG of the `loads` that float nearest to it,
    or a higher one if a load between two drafts would have less GM than the index assumes.
    """
    stated, deepest, keel = vessel.subdivision, vessel.design_draft, vessel.datum.keel
    if stated.light_draft is not None:
        light, light_trim = stated.light_draft, 0.0
        if not keel < light <= deepest:
            raise InputError(
                f"subdivision: light_draft = {light:g} must lie between the keel and the design "
                f"draft, {deepest:g} m"
            )
    elif lightest:
        light, light_trim = min(lightest.draft + keel, deepest), lightest.trim
    else:
        raise InputError("there is no load; add one, or give light_draft and kg in [subdivision]")
    drafts = np.array([deepest, light + 0.6 * (deepest - light), light])
    trims = (0, 0, light_trim) if trim is None else (trim, trim, trim)
    planes = [waterplanes(vessel, d, t) for d, t in zip(drafts[:, None], trims, strict=True)]
    cuts = [cut(vessel.extreme_solid.tree, plane) for plane in planes]
    km = np.array([(below.centroid[2] + below.inertia[1] / below.volume)[0] for below in cuts])
    if stated.kg:
        heights = np.array([vessel.datum.locate_level(each) for each in stated.kg])
    else:
        heights = km - _least_gm(loads, drafts - keel, km)
    case, found = loads[0].condition.case if loads else vessel.case_or_first(None), []
    for plane, below, kg in zip(planes, cuts, heights, strict=True):
        up, buoyancy = plane.normal[:, 0], below.centroid[:, 0]
        cog = buoyancy + up * (kg + rise - buoyancy[2]) / up[2]
        load = solid_condition(vessel, case, float(below.volume[0]) * vessel.density, cog)
        found.append(LoadedVessel(vessel, load))
    return found


def fluid_gm(load: LoadedVessel) -> float:
    """The upright GM, with the worst free surfaces of fuel and water."""
    return float(metacentric_heights(load.upright)[1]) - load.allowance


def _least_gm(loads: Sequence[LoadedVessel], drafts: Floats, km: Floats) -> Floats:
    """GM at the three drafts, so low that no load has less than the line between them."""
    gm = km - _heights_of_g(loads, drafts)
    for load in loads:
        shares = np.array([np.interp(load.draft, drafts[::-1], one[::-1]) for one in np.eye(3)])
        if (excess := shares @ gm - fluid_gm(load)) > 1e-3:
            gm[shares > 0.01] -= excess / shares[shares > 0.01].sum()
    return np.asarray(gm)


def _heights_of_g(loads: Sequence[LoadedVessel], drafts: Floats) -> tuple[float, ...]:
    if not loads:
        raise InputError("there is no load; add one, or give kg in [subdivision]")
    floating = np.array([load.draft for load in loads])
    fluid = np.array(
        [
            load.condition.cog[2]
            + free_surface_correction(load.condition, load.upright)
            + load.allowance
            for load in loads
        ]
    )
    off = np.abs(floating[:, None] - drafts)
    # A load counts for every draft that it is about as near to as to any.
    near = off <= off.min(axis=1, keepdims=True) + 0.01 * drafts[0]
    order = floating.argsort()
    between = np.interp(drafts, floating[order], fluid[order])
    return tuple(
        float(fluid[own].max()) if own.any() else kg
        for own, kg in zip(near.T, between, strict=True)
    )
