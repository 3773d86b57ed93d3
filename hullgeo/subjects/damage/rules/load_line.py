"""Load Line regulation 27: type A ships, and type B ships with a reduced freeboard."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from hullgeo.criteria.criterion import Criterion, at_least, at_most
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.subjects.damage.extents import (
    SIDES,
    Breach,
    Span,
    adjacent,
    bulkheads_at_side,
    clear_of,
    machinery_spaces,
    side_breaches,
    sparing,
    within_any,
)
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
from hullgeo.subjects.damage.zones import SpaceMap, main_bulkheads
from hullgeo.subjects.freeboard.form import FreeboardForm


def _breaches(layout: SpaceMap) -> Iterator[Breach]:
    """The damages of regulation 27. A `standard` of two compartments is that of a B-100 ship."""
    vessel = layout.vessel
    form, main, machinery = FreeboardForm(vessel), main_bulkheads(vessel), machinery_spaces(vessel)
    penetration, count = standard_penetration(layout.beam), vessel.subdivision.standard or 1
    spacing = standard_length(form.length) if count > 1 else 0.0
    layout, main = straightened(layout, main, short_steps(layout, main))
    alone, elsewhere = within_any(layout.ends_of(machinery)), clear_of(layout.ends_of(machinery))

    def placed(side: int) -> Span:
        """Where a damage may fall. The machinery space never floods with its neighbour."""
        bulkheads = bulkheads_at_side(layout, main, side, penetration)
        one, run = (within_any(adjacent(bulkheads, n, spacing)) for n in (1, count))
        return lambda *ends: one(*ends) or alone(*ends) or (run(*ends) and elsewhere(*ends))

    for side in SIDES:
        for breach in side_breaches(layout, side, penetration, placed(side)):
            yield sparing(breach, machinery) if form.length <= 150 else breach


def _criteria(survival: Survival) -> Iterator[Criterion]:
    yield survival.openings("27(13)(a)")
    yield survival.heel(at_most("27(13)(c)", "Heel", "deg", 17 if deck_is_dry(survival) else 15))
    yield survival.gm(at_least("27(13)(d)", "GM", "m", 0.0))
    yield from residual_stability(survival, "27(13)(e)")


def _provisos(afloat: LoadedVessel) -> Iterator[str]:
    yield from standard_provisos(afloat)
    summer = afloat.vessel.moulded.draft
    if abs(afloat.draft - summer) > 0.01 * summer or abs(afloat.trim) > 0.005 * afloat.vessel.lpp:
        yield "27(11) asks for a load that floats level at the summer draft, and this one does not"
    else:
        yield "the load is taken to be made up as 27(11) asks"


LOAD_LINE = DamageRule(
    "load-line",
    "Load Line regulation 27",
    _breaches,
    _criteria,
    _provisos,
    partial(afloat_on_the_way, "27(13)(f)"),
    stage_need=TO_FLOAT,
    equalised=False,  # 27(13)(b) lets the water spread no further
)
