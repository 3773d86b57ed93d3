"""Every deck that a vessel has, listed or not, with what its plan shows."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.curves import section
from hullgeo.scene.deckhouses import standing_houses
from hullgeo.scene.floors import ONLY_DECK, floors_of
from hullgeo.scene.parts import Kind, ScenePart
from hullgeo.scene.placed import PlacedFitting
from hullgeo.scene.placing import placed_fittings
from hullgeo.scene.whole import scene_of
from hullgeo.subjects.arrangement.deck_plans import DeckPlan, deck_plans
from hullgeo.vessel.arrangement import Deck
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.decks import DeckLevel
from hullgeo.vessel.superstructure import SuperstructureSpan
from hullgeo.vessel.vessel import Vessel

_LOWEST_TIER = 1.6  # m: a lower deckhouse is a hatch or a trunk, and its bare top is no deck
_SAME_FLOOR = 0.3  # m: a thing that ends this near a deck is on it


@once_per_vessel
def every_deck(vessel: Vessel) -> tuple[DeckPlan, ...]:
    """The plans from the top down. None is empty, and no two are of one deck."""
    word = vessel.title_block._word
    plans = _without_doubles([plan for plan in deck_plans(vessel) if plan.outline])
    if not vessel.decks:
        plans = [replace(plan, title=word("main_deck")) for plan in plans]
    elif not any(plan.level.is_main for plan in plans):
        plans.append(_unlisted(floors_of(vessel).level(ONLY_DECK), word("main_deck")))
    plans += _raised_decks(vessel, plans)
    plans += _roofs(vessel, plans)
    cargo = [part for part in scene_of(vessel) if part.kind is Kind.CARGO]
    if not any(plan.level.is_inside for plan in plans):
        plans += _hold(vessel, cargo)
    plans = sorted((plan for plan in plans if plan.outline), key=lambda plan: -plan.level.z)

    items = [(item, _standing_on(item, plan, plans)) for plan in plans for item in plan.items]
    stairs = [(item, _arrival(item, plans)) for item, _ in items if item.landing is not None]
    stowed = [(part, _stowed_on(part, plans)) for part in cargo]
    return tuple(
        replace(
            plan,
            items=tuple(item for item, on in items if on is plan),
            stairs_down=tuple(item for item, on in stairs if on is plan),
            cargo=tuple(part for part, on in stowed if on is plan),
        )
        for plan in plans
    )


def _unlisted(level: DeckLevel, title: str) -> DeckPlan:
    return DeckPlan(Deck(name=title, z=level.z), level, level.outline, (), (), (), title)


def _without_doubles(plans: Sequence[DeckPlan]) -> list[DeckPlan]:
    """One plan for listed decks that are at one height and have one outline."""
    found: list[DeckPlan] = []
    for plan in plans:
        last = found[-1] if found else None
        if last and last.level.z - plan.level.z < 1e-3 and last.outline.equals(plan.outline):
            rooms, items = last.rooms + plan.rooms, last.items + plan.items
            title, others = f"{last.title} / {plan.title}", (*last.others, plan.deck)
            found[-1] = replace(last, rooms=rooms, items=items, title=title, others=others)
        else:
            found.append(plan)
    return found


def _is_shown(region: Any, plans: Sequence[DeckPlan]) -> bool:
    shown = shapely.union_all([plan.outline for plan in plans])
    return bool((region - shown).area <= 0.5 * region.area)


def _raised_decks(vessel: Vessel, plans: Sequence[DeckPlan]) -> Iterator[DeckPlan]:
    for span in vessel.superstructure_spans:
        line, title = vessel.moulded.deck_line, _name_of(span, vessel)
        ends = np.clip([span.aft, span.forward], *line.ends)
        z = float(line.exposed(np.linspace(*ends, 9)).min()) + span.superstructure.height
        level = DeckLevel._on_top_of(span, Deck(name=title, z=z), vessel._assembly)
        if not _is_shown(level.outline, [p for p in plans if span in p.level.superstructures]):
            yield _unlisted(level, title)


def _name_of(span: SuperstructureSpan, vessel: Vessel) -> str:
    word, part = vessel.title_block._word, span.superstructure
    at_ends = [np.isinf([each.aft, each.forward]).tolist() for each in vessel.superstructure_spans]
    own = np.isinf([span.aft, span.forward]).tolist()
    if sum(own) != 1 or at_ends.count(own) > 1:
        return word("top_of", name=part.name)
    if part.raised_quarterdeck:
        return word("raised_quarterdeck")
    return word("poop_deck") if own[0] else word("forecastle_deck")


def _roofs(vessel: Vessel, plans: Sequence[DeckPlan]) -> Iterator[DeckPlan]:
    """A plan for each height at which deckhouses have a roof that no other plan shows."""
    step = floors_of(vessel).level(ONLY_DECK).step
    tiers: dict[float, list[tuple[str, Any]]] = {}
    for each in standing_houses(vessel):
        z = float(each.whole.bounds[1, 2])
        roof = section(each.whole, 2, z - step / 50)
        beside = [p for p in plans if abs(p.level.z - z) < step and not p.level.is_main]
        is_deck = z - each.floor >= _LOWEST_TIER or _carries(roof, z, vessel)
        if is_deck and not _is_shown(roof, beside):
            z = next((other for other in tiers if abs(other - z) < min(step, _SAME_FLOOR)), z)
            tiers.setdefault(z, []).append((each.house.name, roof))
    for z, houses in tiers.items():
        names = ", ".join(dict.fromkeys(name for name, _ in houses))
        title = vessel.title_block._word("top_of", name=names)
        roofs = shapely.union_all([roof for _, roof in houses])
        yield _unlisted(DeckLevel._on_top_of(roofs, Deck(name=title, z=z), vessel._assembly), title)


def _carries(roof: Any, z: float, vessel: Vessel) -> bool:
    """Whether a fitting or another deckhouse stands on a roof."""
    feet = [(item.z, shapely.Point(item.feet[0])) for item in placed_fittings(vessel)]
    for each in standing_houses(vessel):
        feet.append((each.floor, shapely.box(*each.whole.bounds[:, :2].ravel())))
    return any(abs(foot - z) < 1e-3 and roof.intersects(place) for foot, place in feet)


def _hold(vessel: Vessel, cargo: Sequence[ScenePart]) -> Iterator[DeckPlan]:
    """A level cut through the hull, if she has anything in it."""
    keel, deck, word = vessel.datum.keel, vessel.datum.deck, vessel.title_block._word
    highest = 0.1 * keel + 0.9 * deck
    stowed = [part.bounds[1, 2] for part in cargo if part.bounds[0, 2] < highest]
    tops = [space.solid.bounds[1, 2] for space in vessel.spaces]
    if tops and stowed:
        title = word("hold_and_tanks")
    elif tops or stowed or vessel.bulkheads:
        title = word("tanks") if tops else word("hold") if stowed else word("below_deck")
    else:
        return
    z = float(min(np.median(tops or stowed or [(keel + deck) / 2]), highest))
    yield _unlisted(vessel.deck_level(Deck(name=title, z=z)), title)


def _floor_at(point: Any, z: float, plans: Sequence[DeckPlan]) -> DeckPlan | None:
    """The plan of the deck that is at this place and height."""
    gaps = [
        (abs(plan.level.height_at(point[:1])[0] - z), number)
        for number, plan in enumerate(plans)
        if plan.outline.dwithin(shapely.Point(point), _SAME_FLOOR)
    ]
    gap, number = min(gaps, default=(np.inf, 0))
    return plans[number] if gap < max(_SAME_FLOOR, plans[0].level.step) else None


def _standing_on(item: PlacedFitting, plan: DeckPlan, plans: Sequence[DeckPlan]) -> DeckPlan:
    """A fitting's own plan, or that of the roof which it has been put on."""
    if item.z - plan.level.z < _SAME_FLOOR or item.fitting.type in ("door", "stair"):
        return plan
    return _floor_at(item.feet[0], item.z, plans) or plan


def _arrival(stair: PlacedFitting, plans: Sequence[DeckPlan]) -> DeckPlan | None:
    named = (plan for plan in plans if stair.arrives and plan.is_of(stair.arrives))
    return next(named, None) or _floor_at(stair.landing, stair.z + stair.size[2], plans)


def _stowed_on(cargo: ScenePart, plans: Sequence[DeckPlan]) -> DeckPlan:
    """The highest deck that is under a cargo, or else the lowest of all."""
    bounds = cargo.bounds
    for plan in plans:
        is_under = plan.level.height_at(bounds[:, 0]).min() - plan.level.step <= bounds[0, 2]
        if is_under and plan.outline.intersects(shapely.box(*bounds[:, :2].ravel())):
            return plan
    return plans[-1]
