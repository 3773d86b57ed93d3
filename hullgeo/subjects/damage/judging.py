"""Judging a load under one damage, or under all that a rule asks for."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import chain

from hullgeo.base.errors import InputError, some_of, suggest
from hullgeo.criteria.criterion import (
    Criterion,
    at_least,
    in_one_clause,
    noting_allowance,
    set_key,
    worst_status,
)
from hullgeo.criteria.provisos import curve_provisos
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.floating.righting import is_mirrored
from hullgeo.subjects.damage.damaged_vessel import DamagedVessel
from hullgeo.subjects.damage.extents import Breach, distinct
from hullgeo.subjects.damage.named import spaces_in
from hullgeo.subjects.damage.permeability import as_described, by_rule, rule_permeability
from hullgeo.subjects.damage.piercings import piercing_proviso
from hullgeo.subjects.damage.residual import WHOLE_CURVE, Need
from hullgeo.subjects.damage.rules.hsc import HSC
from hullgeo.subjects.damage.rules.load_line import LOAD_LINE
from hullgeo.subjects.damage.rules.marpol import MARPOL
from hullgeo.subjects.damage.rules.solas_90 import SOLAS_90
from hullgeo.subjects.damage.sills import ways_to_hole
from hullgeo.subjects.damage.survival import (
    AFLOAT,
    Survival,
    reserve,
    stays_afloat,
)
from hullgeo.subjects.damage.zones import SpaceMap, main_bulkheads
from hullgeo.vessel.cases import worst_surfaces_in
from hullgeo.vessel.vessel import Vessel
from hullgeo.vessel.watertight import WatertightSpace, mirror_image

INDEX = "solas-2020"
RULES = {rule.name: rule for rule in (MARPOL, LOAD_LINE, SOLAS_90, HSC)}
RULE_NAMES = (*RULES, INDEX)

Progress = Callable[[int, int], object]  # called with the number done and the total

_FOR_MANY = Need(tolerance=1e-4, resolution=0.05)


def rule_named(vessel: Vessel, rule: str | None) -> str:
    """The key of the given rule, or else of the rule in `[subdivision]`."""
    if (name := rule or vessel.subdivision.rule) is None:
        raise InputError(f"no rule is named; choose from {', '.join(RULE_NAMES)}")
    if (key := set_key(name).removeprefix("damage-")) not in RULE_NAMES:
        raise InputError(f'unknown rule "{name}"; {suggest(key, RULE_NAMES)}')
    return key


def rules_for_named(vessel: Vessel) -> list[str]:
    """The rules that judge a `[[damage]]`: that of `[subdivision]`, and those that cases name.

    The index sets no limit on one damage, so with no other rule the list has only "", for none.
    """
    names = [set_key(name) for case in vessel.cases for name in case.criteria]
    asked = [vessel.subdivision.rule, *(rule for rule in RULES if f"damage-{rule}" in names)]
    return [rule for rule in dict.fromkeys(asked) if rule and rule in RULES] or [""]


@dataclass(frozen=True)
class Judged:
    """One damage to one load, as judged. If `mirrored`, it was computed on the other side."""

    breach: Breach
    damaged: DamagedVessel
    criteria: tuple[Criterion, ...]
    mirrored: bool = False
    is_named: bool = False

    @property
    def status(self) -> str:
        return worst_status(criterion.status for criterion in self.criteria)

    @property
    def governing(self) -> Criterion:
        return min(self.criteria, key=reserve)

    @property
    def rank(self) -> tuple[bool, float, float]:
        """A sort key: first those that sink or capsize her, and then the largest miss.

        Among equals the smallest damage is worst, since it is the most likely.
        """
        volume = sum(space.solid.volume for space in self.breach.spaces)
        return not self.damaged.fate, round(reserve(self.governing), 6), round(volume, 3)

    @property
    def floods(self) -> str:
        return ", ".join(space.name for space in self.breach.spaces)

    @property
    def note(self) -> str:
        """The words that name this damage in a row."""
        name = f'in damage "{self.breach.kind}", ' if self.is_named else ""
        return f"{name}with {in_one_clause(self.floods)} flooded"


def worst_first(judged: Iterable[Judged]) -> list[Judged]:
    """The one order of damages, for every table, row and picture."""
    return sorted(judged, key=lambda each: each.rank)


class Assessment:
    """A damage rule applied to one vessel, for any load. With no rule, she need only float."""

    def __init__(self, vessel: Vessel, rule: str) -> None:
        self.vessel, self.rule = vessel, RULES.get(rule, AFLOAT)
        self._bulkheads = main_bulkheads(vessel)

    @cached_property
    def breaches(self) -> list[Breach]:
        found = distinct(self.rule.breaches(SpaceMap(self.vessel)))
        if not found:
            raise InputError(
                f"no damage of {self.rule.name} breaches any space; check the subdivision"
            )
        return found

    def named(self, afloat: LoadedVessel, damage: str) -> Judged:
        """A named damage. A space with several basins is holed in the worst way."""
        ways = ways_to_hole(self.vessel, spaces_in(self.vessel, damage))
        return worst_first(self.judge(afloat, Breach(damage, way), named=True) for way in ways)[0]

    def all_named(self, afloat: LoadedVessel) -> list[Judged]:
        """Every damage of the vessel file. A load that the rule leaves out need only float."""
        assessment = Assessment(self.vessel, "") if self.rule.exemption(afloat) else self
        return [assessment.named(afloat, damage.name) for damage in self.vessel.damages]

    def rows(self, afloat: LoadedVessel, judged: Sequence[Judged]) -> list[Criterion]:
        """A load's rows: each criterion under its worst damage, or why none was tried."""
        if not judged and (reason := self.rule.exemption(afloat)):
            return [at_least("", "Damage stability", "").inapplicable(reason)]
        return worst_rows(judged)

    def judge(self, afloat: LoadedVessel, breach: Breach, *, named: bool = False) -> Judged:
        damaged = self._flood(afloat, breach, named)
        return _with_allowance(self._judge(afloat, breach.kind, damaged, named), {})

    @cached_property
    def _pierced(self) -> str:
        return piercing_proviso(self.vessel)

    def _flood(self, afloat: LoadedVessel, breach: Breach, named: bool) -> DamagedVessel:
        permeabilities = partial(as_described if named else by_rule, rule=self.rule.name)
        flooding, need = permeabilities(breach.spaces), WHOLE_CURVE if named else _FOR_MANY
        first = DamagedVessel(self.vessel, afloat.condition, flooding, need, allowance=True)
        return first.progressed(permeabilities)

    def _judge(
        self, afloat: LoadedVessel, kind: str, damaged: DamagedVessel, named: bool
    ) -> Judged:
        rule, flooding, ends = self.rule, damaged.steps[0].flooding, damaged.outcomes
        states = ends if rule.equalised else dict.fromkeys([*damaged.steps, *ends])
        sides = {
            state: [
                list(rule.criteria(Survival(afloat, state, curve, self._bulkheads)))
                for curve in ((None,) if state.fate else state.curves)
            ]
            for state in states
        }
        worst = min(ends, key=lambda end: (not end.fate, min(map(reserve, chain(*sides[end])))))
        criteria = [
            stays_afloat(worst),
            *(min(row, key=reserve) for row in zip(*chain(*sides.values()), strict=True)),
        ]
        if rule.stages:
            fails = any(criterion.status == "fail" for criterion in criteria)
            criteria += rule.stages(None if fails else damaged)
        every_space = self.vessel.watertight_spaces  # a row stands for all the rule's damages
        provisos = (
            *rule.provisos(afloat),
            *general_provisos(afloat, flooding if named else every_space, rule.name),
            self._pierced,
        )
        rows = tuple(each.resting_on(*provisos) for each in criteria)
        return Judged(Breach(kind, tuple(flooding)), worst, rows, is_named=named)

    def judge_all(self, afloat: LoadedVessel) -> Iterator[Judged]:
        """Judge every damage. With a symmetric vessel and load, mirror images share a result.

        Damages that open the same spaces, since a sill is under water, are given once.
        """
        if self.rule.exemption(afloat):
            return
        twins, done = mirror_images(afloat), dict[frozenset[WatertightSpace], Judged]()
        names = {space.name: twin.name for space, twin in twins.items()}

        def mirror_of(breach: Breach) -> Judged | None:
            return done.get(frozenset(twins[space] for space in breach.spaces)) if twins else None

        given: set[frozenset[WatertightSpace]] = set()
        for breach in self.breaches:
            if frozenset(breach.spaces) in given:
                continue
            if not (like := mirror_of(breach)):
                damaged = self._flood(afloat, breach, False)
                breach = replace(breach, spaces=tuple(damaged.steps[0].flooding))
                if frozenset(breach.spaces) in given:
                    continue
            given.add(frozenset(breach.spaces))
            if like := like or mirror_of(breach):
                yield _with_allowance(replace(like, breach=breach, mirrored=True), names)
            else:
                judged = self._judge(afloat, breach.kind, damaged, False)
                done[frozenset(breach.spaces)] = judged
                yield _with_allowance(judged, {})


def _with_allowance(judged: Judged, names: dict[str, str]) -> Judged:
    """Note the free-surface allowance. `names` maps the tanks of a mirrored damage."""
    damaged = judged.damaged
    if damaged.fate.sinks:
        return judged
    loads = damaged.intact, damaged.condition
    noted = tuple(noting_allowance(each, *loads, names) for each in judged.criteria)
    return replace(judged, criteria=noted)


def worst_of_each(judged: Sequence[Judged]) -> list[tuple[Criterion, Judged]]:
    """Each criterion under the damage that is worst for it.

    A damage that sinks or capsizes the vessel fails the first criterion. The other criteria are
    judged on the damages that the vessel survives.
    """
    ranked = worst_first(judged)
    survived = [each for each in ranked if not each.damaged.fate] or ranked
    first = next((each for each in ranked if each.criteria[0].status == "fail"), ranked[0])
    rows = [(first.criteria[0], first)]
    for number in range(1, len(ranked[0].criteria)):
        worst = min(survived, key=lambda each: _nearness(each.criteria[number]))
        rows.append((worst.criteria[number], worst))
    return rows


def _nearness(criterion: Criterion) -> tuple[float, float]:
    """The reserve; and among equals, such as all that float upright, the margin."""
    return round(reserve(criterion), 6), criterion.margin or 0.0


def worst_rows(judged: Sequence[Judged]) -> list[Criterion]:
    """Each criterion under its worst damage, with a note that names the damage."""
    rows, lost = [], sum(bool(each.damaged.fate) for each in judged)
    for number, (criterion, worst) in enumerate(worst_of_each(judged)):
        if criterion.unjudged in ("pass", "not applicable"):
            rows.append(criterion)
            continue
        damage = worst.breach.kind if worst.is_named else worst.floods
        criterion = replace(criterion, damage=damage).noting(worst.note)
        if lost and not number:
            criterion = criterion.noting(f"she is lost in {lost} of {len(judged)} damages")
        elif lost:
            criterion = criterion.resting_on("it is the worst of the damages that she survives")
        rows.append(criterion.to_side(worst.breach.side))
    return rows


def mirror_images(afloat: LoadedVessel) -> dict[WatertightSpace, WatertightSpace]:
    """Map each space to its mirror image. It is empty unless vessel and load are symmetric."""
    vessel, condition = afloat.vessel, afloat.condition
    spaces = list(dict.fromkeys([*vessel.watertight_spaces, *vessel._basins.parts]))
    hair = 1e-5 * vessel.solid.size
    twins = {space: twin for space in spaces if (twin := mirror_image(space, spaces))}
    if len(twins) < len(spaces) or max(abs(condition.cog[1]), abs(vessel.solid.centroid[1])) > hair:
        return {}
    if not vessel._assembly.has_symmetric_cutouts:
        return {}
    held = {tank.space: float(tank.mass[0]) for tank in condition.tanks}
    masses = {space: held.get(space.tank, 0.0) if space.tank else 0.0 for space in spaces}
    if any(
        abs(masses[space] - masses[twin]) > 1e-3 * masses[space] for space, twin in twins.items()
    ):
        return {}
    worst = worst_surfaces_in(condition.case, vessel.spaces)
    if any((space.tank in worst) != (twin.tank in worst) for space, twin in twins.items()):
        return {}
    inlets, images = set(), set()
    for inlet in vessel.inlets:
        x, y, z = inlet.point.round(6)
        inlets.add((x, y, z, inlet.unprotected, frozenset(inlet.joins)))
        images.add((x, -y, z, inlet.unprotected, frozenset(twins[s] for s in inlet.joins)))
    return twins if inlets == images and is_mirrored(vessel.rim) else {}


def general_provisos(
    afloat: LoadedVessel, spaces: Iterable[WatertightSpace], rule: str
) -> Iterator[str]:
    """What a pass under any rule of damage rests on, with these spaces flooded."""
    vessel = afloat.vessel
    unprotected = "no unprotected opening to the outside is given, so none ends her range"
    yield from curve_provisos(afloat, unprotected if vessel.openings else "")
    if vessel.openings and all(opening.kind == "unprotected" for opening in vessel.openings):
        yield "no weathertight opening, such as an air pipe or a hatch, is given"
    inner = [
        deck.name
        for deck in vessel.decks
        if deck.is_inside(vessel.datum) and "watertight" not in deck.model_fields_set
    ]
    if inner:
        yield f"deck {some_of(inner)} is taken as watertight"
    if any(space.kind == "unassigned" for space in vessel.watertight_spaces):
        yield "hull that belongs to no space is taken as void"
    low = [
        space.name
        for space in spaces
        if space.permeability is not None
        and space.permeability < rule_permeability(space.use, rule, draft=2)
    ]
    if low:
        yield f"the permeability of {some_of(low)} is stated below the rule's"
