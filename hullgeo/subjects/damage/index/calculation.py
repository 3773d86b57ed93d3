"""One calculation of the attained index: every damage at the three drafts, for one trim."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hullgeo.base.second_core import in_two_halves
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.geometry.arrays import Flags
from hullgeo.subjects.damage.curves.damaged_load import MANY
from hullgeo.subjects.damage.extents import spaces_of, sparing_the_bottom
from hullgeo.subjects.damage.index.damages import DRAFT_WEIGHTS, ZoneDamage, fluid_gm, heights_of
from hullgeo.subjects.damage.index.survival_factor import Flooded, Survived, survive
from hullgeo.subjects.damage.together import in_batches
from hullgeo.subjects.damage.zones import SpaceMap
from hullgeo.vessel.cache import cached
from hullgeo.vessel.watertight import WatertightSpace

AtDraft = tuple[int, tuple[WatertightSpace, ...]]  # a draft, from the deepest, and the open spaces

_DAMAGES_AT_ONCE = 120  # each is some ten floodings


@dataclass(frozen=True)
class Contribution:
    """One damage at one of the three drafts. `weight` is its probability in the whole index."""

    draft: int
    side: str
    damage: ZoneDamage
    height: float
    v: float
    weight: float
    worst: Survived

    @property
    def loss(self) -> float:
        return self.weight * (1 - self.worst.s)


@dataclass(eq=False)
class Calculation:
    """The index for the ship at her three `drafts`. Nothing is flooded until it is asked for.

    `damages` has those of each side, by its name. `tick` is called for each damage at each draft.
    """

    layout: SpaceMap
    damages: dict[str, list[ZoneDamage]]
    drafts: Sequence[LoadedVessel]
    tick: Callable[[], object]

    def __post_init__(self) -> None:
        # A study asks for the same index twice: as an output, and for its verdict.
        loads = (each.condition for each in self.drafts)
        key = "survivals", *((load.case.name, load.displacement, *load.cog) for load in loads)
        self._solved = cached(self.layout.vessel, key, dict[AtDraft, Survived])
        self.survived: dict[AtDraft, Survived] = {}  # those that a result has used

    def least_of_each(self, groups: Sequence[Sequence[AtDraft]]) -> list[tuple[int, Survived]]:
        """The least s in each group, with its draft. Nothing after an s of 0 counts."""
        self._solve(group[0] for group in groups)
        self._solve(each for group in groups if self._solved[group[0]].s for each in group)
        return [min(self._until_lost(group), key=lambda pair: pair[1].s) for group in groups]

    def _until_lost(self, group: Sequence[AtDraft]) -> Iterator[tuple[int, Survived]]:
        for flooding in group:
            self.survived[flooding] = found = self._solved[flooding]
            yield flooding[0], found
            if not found.s:
                return

    def _solve(self, floodings: Iterable[AtDraft]) -> None:
        wanted = [each for each in dict.fromkeys(floodings) if each not in self._solved]
        for some in in_batches(wanted):
            for flooding, found in zip(some, in_two_halves(self._survive, some, MANY), strict=True):
                self._solved[flooding] = replace(found, spaces=flooding[1])

    def _survive(self, floodings: Sequence[AtDraft]) -> list[Survived]:
        """Each result without its spaces, whose solids are too large to send."""
        cases = [Flooded(self.drafts[draft], spaces, draft) for draft, spaces in floodings]
        return [replace(each, spaces=()) for each in survive(cases, self.layout.breadth)]

    @cached_property
    def contributions(self) -> list[Contribution]:
        damages = [(side, damage) for side, own in self.damages.items() for damage in own]
        found: list[Contribution] = []
        for some in in_batches(damages, _DAMAGES_AT_ONCE):
            found += self._contributions_of(some)
            for _ in range(3 * len(some)):
                self.tick()
        return sorted(found, key=lambda each: each.draft)

    def _contributions_of(self, damages: Sequence[tuple[str, ZoneDamage]]) -> list[Contribution]:
        places, groups = [], []
        for draft, afloat in enumerate(self.drafts):
            waterline = afloat.draft + self.layout.vessel.datum.keel
            share = DRAFT_WEIGHTS[draft] / len(self.damages)
            for side, damage in damages:
                for height, v, hit in heights_of(self.layout, damage.hit, waterline):
                    places.append((draft, side, damage, height, v, share * damage.p * damage.r * v))
                    groups.append([(draft, spaces) for spaces in self._lesser(hit, waterline)])
        least = self.least_of_each(groups)
        return [Contribution(*place, s) for place, (_, s) in zip(places, least, strict=True)]

    def _lesser(self, hit: Flags, waterline: float) -> list[tuple[WatertightSpace, ...]]:
        """A damage and its lesser ones, with tanks both flooded and not flooded."""
        lesser = list(sparing_the_bottom(self.layout.top, hit, waterline))
        without_tanks = (each & self._is_dry for each in lesser)
        return [spaces_of(self.layout, flooded) for flooded in (*lesser, *without_tanks)]

    @cached_property
    def _is_dry(self) -> Flags:
        return np.array([space.use != "liquids" for space in self.layout.spaces])

    @property
    def partial_indices(self) -> list[float]:
        return [
            sum(each.weight * each.worst.s for each in self.contributions if each.draft == number)
            / weight
            for number, weight in enumerate(DRAFT_WEIGHTS)
        ]

    @property
    def attained(self) -> float:
        return float(np.dot(DRAFT_WEIGHTS, self.partial_indices))

    @property
    def worst_first(self) -> list[Contribution]:
        """The damages that lose some index: those that she does not survive, then by their loss."""
        losing = (each for each in self.contributions if each.loss > 0 and each.worst.spaces)
        return sorted(losing, key=lambda each: (each.worst.s > 0, -each.loss))

    @property
    def trim(self) -> float:
        """The trim at the deepest draft, in m by the stern."""
        return round(self.drafts[0].trim, 6) + 0.0

    def trim_from(self, load: LoadedVessel) -> float:
        """By how much a load's trim differs, in m, from this calculation's at the same draft."""
        return abs(load.trim - self._between_drafts(load.draft, lambda each: each.trim))

    def gm_at(self, draft: float) -> float:
        """The index's GM at a draft: linear between the three drafts (5-1), and level beyond."""
        return self._between_drafts(draft, fluid_gm)

    def _between_drafts(self, draft: float, figure: Callable[[LoadedVessel], float]) -> float:
        loads = self.drafts[::-1]
        return float(np.interp(draft, [load.draft for load in loads], list(map(figure, loads))))
