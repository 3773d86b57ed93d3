"""MARPOL Annex I, regulation 28: oil tankers."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from hullgeo.criteria.criterion import Criterion, at_most
from hullgeo.floating.hydrostatics import design_displacement
from hullgeo.geometry.arrays import Flags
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
from hullgeo.subjects.damage.survival import (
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
from hullgeo.vessel.names import same_name
from hullgeo.vessel.vessel import Vessel


def _breaches(layout: SpaceMap) -> Iterator[Breach]:
    """The damages of regulation 28. Up to 150 m they spare the machinery space, but no tank."""
    form, machinery = FreeboardForm(layout.vessel), machinery_spaces(layout.vessel)
    for breach in _at_side_and_bottom(layout, form):
        yield sparing(breach, machinery) if form.length <= 150 else breach
    if (deadweight := _deadweight(layout.vessel)) >= 20_000:
        aftmost = form.fp - (0.6 if deadweight >= 75_000 else 0.4) * form.length
        raked = _within_reach(layout, form) & on_the_shell(layout)
        yield from bottom_breaches(
            layout, "raking", raked, form.beam / 3, lambda aft, _: aft >= aftmost
        )


def _within_reach(layout: SpaceMap, form: FreeboardForm) -> Flags:
    """The spaces that a bottom damage can reach: (stations, columns, spaces)."""
    return layout.floors < layout.vessel.moulded.keel + min(form.beam / 15, 6) - TOUCH


def _at_side_and_bottom(layout: SpaceMap, form: FreeboardForm) -> Iterator[Breach]:
    main, machinery = main_bulkheads(layout.vessel), ends_of(machinery_spaces(layout.vessel))
    length, beam, longest = form.length, form.beam, standard_length(form.length)
    penetration = standard_penetration(beam)

    def placed(extent: float, side: int = 0, aftmost: float = layout.ends[0]) -> Span:
        """Where 28.1 lets a damage of this length fall."""
        bulkheads = bulkheads_at_side(layout, main, side, penetration) if side else main
        between = within_any(adjacent(bulkheads, 1, longest))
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
    reached = _within_reach(layout, form)
    fore_body = placed(longest, aftmost=form.fp - 0.3 * length)
    yield from bottom_breaches(layout, "bottom", reached, min(beam / 6, 10), fore_body)
    yield from bottom_breaches(layout, "bottom", reached, min(beam / 6, 5), placed(min(longest, 5)))


def _deadweight(vessel: Vessel) -> float:
    """The deadweight at the design draft. Every weight not marked as lightship counts in it."""
    lightship = [
        weight.mass
        for weight in vessel.all_weights
        if weight.group == "lightship" or same_name(weight.name, "lightship")
    ]
    return design_displacement(vessel) - sum(lightship)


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
    equalised=False,
)
