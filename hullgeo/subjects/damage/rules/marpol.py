"""MARPOL Annex I, regulation 28: oil tankers."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import pairwise

import numpy as np

from hullgeo.criteria.criterion import Criterion, at_most
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.subjects.damage.extents import (
    SIDES,
    Breach,
    Span,
    adjacent,
    bottom_breaches,
    bulkheads_at_side,
    clear_of,
    ends_of,
    machinery_spaces,
    on_the_shell,
    side_breaches,
    sparing,
    within_any,
)
from hullgeo.subjects.damage.rules.ballast import deadweight, is_in_ballast
from hullgeo.subjects.damage.steps import short_steps, straightened
from hullgeo.subjects.damage.survival import (
    TO_FLOAT,
    DamageRule,
    Survival,
    afloat_on_the_way,
    deck_is_dry,
    residual_stability,
    standard_length,
    standard_penetration,
    standard_provisos,
)
from hullgeo.subjects.damage.zones import TOUCH, SpaceMap, main_bulkheads
from hullgeo.subjects.freeboard.form import FreeboardForm


def _breaches(layout: SpaceMap) -> Iterator[Breach]:
    """The damages of regulation 28. Up to 150 m they spare the machinery space, but no tank."""
    form, machinery = FreeboardForm(layout.vessel), machinery_spaces(layout.vessel)
    for breach in _at_side_and_bottom(layout, form):
        yield sparing(breach, machinery) if form.length <= 150 else breach
    if (tonnes := deadweight(layout.vessel)) >= 20_000:
        aftmost = form.fp - (0.6 if tonnes >= 75_000 else 0.4) * form.length
        raked = _within_reach(layout) & on_the_shell(layout)
        yield from bottom_breaches(
            layout, "raking", raked, layout.beam / 3, lambda aft, _: aft >= aftmost
        )


def _within_reach(layout: SpaceMap) -> Flags:
    """The spaces that a bottom damage can reach: (stations, columns, spaces)."""
    return layout.floors < layout.vessel.moulded.keel + min(layout.beam / 15, 6) - TOUCH


def _at_side_and_bottom(layout: SpaceMap, form: FreeboardForm) -> Iterator[Breach]:
    layout, main, liable = _bulkheads(layout, form.length)
    machinery = layout.ends_of(machinery_spaces(layout.vessel))
    length, beam, longest = form.length, layout.beam, standard_length(form.length)
    penetration = standard_penetration(beam)

    def placed(extent: float, side: int = 0, aftmost: float = layout.ends[0]) -> Span:
        """Where 28.1 lets a damage of this length fall."""
        bulkheads = bulkheads_at_side(layout, main, side, penetration) if side else main
        spared = bulkheads[~(np.abs(bulkheads[:, None] - liable) < TOUCH).any(axis=1)]
        between = within_any([*adjacent(bulkheads, 1, longest), *adjacent(spared, 1, longest)])
        engines = [ends for ends in machinery if ends[1] < form.midships]
        alone, elsewhere = within_any(engines), clear_of(engines)

        def span(aft: float, forward: float) -> bool:
            if forward - aft > extent or aft < aftmost:
                return False
            if length <= 150:
                return between(aft, forward)
            return length > 225 or alone(aft, forward) or elsewhere(aft, forward)

        return span

    for side in SIDES:
        yield from side_breaches(layout, side, penetration, placed(longest, side))
    reached = _within_reach(layout)
    fore_body = placed(longest, aftmost=form.fp - 0.3 * length)
    yield from bottom_breaches(layout, "bottom", reached, min(beam / 6, 10), fore_body)
    yield from bottom_breaches(layout, "bottom", reached, min(beam / 6, 5), placed(min(longest, 5)))


def _bulkheads(layout: SpaceMap, length: float) -> tuple[SpaceMap, Floats, Floats]:
    """The layout with its short steps straightened, the main bulkheads, and the liable ones.

    Up to 150 m, a bulkhead that is nearer to another than a damage is long is liable to damage:
    46 CFR 172.065(d)(3)(ii). Up to 225 m, only those of the machinery space are spared.
    """
    main, longest = main_bulkheads(layout.vessel), standard_length(length)
    steps = short_steps(layout, main) if length <= 225 else []
    if length > 150:
        engines = np.ravel(ends_of(machinery_spaces(layout.vessel)))
        steps = [s for s in steps if (np.abs(engines - np.mean(s)) < np.ptp(s) / 2 + TOUCH).any()]
        return *straightened(layout, main, steps), np.zeros(0)
    plane = [x for x in main[1:-1] if not any(a - TOUCH < x < b + TOUCH for a, b in steps)]
    walls = [*steps, *((x, x) for x in plane)]
    liable = {
        wall
        for one, other in pairwise(sorted(walls))
        if other[0] - one[1] < longest - TOUCH
        for wall in (one, other)
    }
    layout, main = straightened(layout, main, [step for step in steps if step not in liable])
    return (
        layout,
        main,
        np.array([x for x in main if any(a - TOUCH < x < b + TOUCH for a, b in liable)]),
    )


def _exemption(afloat: LoadedVessel) -> str:
    in_ballast = is_in_ballast(afloat.vessel, afloat.condition)
    return "28.1 leaves out ballast conditions, and this case has no cargo" if in_ballast else ""


def _criteria(survival: Survival) -> Iterator[Criterion]:
    yield survival.openings("28.3.1")
    yield survival.heel(at_most("28.3.2", "Heel", "deg", 30 if deck_is_dry(survival) else 25))
    yield from residual_stability(survival, "28.3.3")


MARPOL = DamageRule(
    "marpol",
    "MARPOL Annex I, regulation 28",
    _breaches,
    _criteria,
    standard_provisos,
    partial(afloat_on_the_way, "28.3.4"),
    stage_need=TO_FLOAT,
    equalised=False,
    exemption=_exemption,
)
