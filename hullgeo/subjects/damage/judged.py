"""One damage as judged, and the worst of many."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from hullgeo.criteria.criterion import Criterion, in_one_clause, worst_status
from hullgeo.subjects.damage.damaged_vessel import DamagedVessel
from hullgeo.subjects.damage.extents import Breach
from hullgeo.subjects.damage.survival import reserve
from hullgeo.vessel.flooding import Inlet


@dataclass(frozen=True)
class Judged:
    """One damage to one load, as judged. If `mirrored`, it was computed on the other side."""

    breach: Breach
    damaged: DamagedVessel
    criteria: tuple[Criterion, ...]
    mirrored: bool = False
    is_named: bool = False

    @cached_property
    def status(self) -> str:
        return worst_status(criterion.status for criterion in self.criteria)

    @cached_property
    def governing(self) -> Criterion:
        return min(self.criteria, key=reserve)

    @cached_property
    def rank(self) -> tuple[bool, float, float]:
        """A sort key: first those that sink or capsize her, and then the largest miss.

        Among equals the smallest damage is worst, since it is the most likely.
        """
        volume = sum(space.solid.volume for space in self.breach.spaces)
        return not self.damaged.fate, round(reserve(self.governing), 6), round(volume, 3)

    @property
    def passed_openings(self) -> list[Inlet]:
        """The openings that no longer lead to a dry space, since the water has spread."""
        return [each for each in self.damaged.steps[0].inlets if each not in self.damaged.inlets]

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
            criterion = criterion.noting(f"the vessel is lost in {lost} of {len(judged)} damages")
        elif lost:
            criterion = criterion.resting_on(
                "this is the worst of the damages that the vessel survives"
            )
        rows.append(criterion.to_side(worst.breach.side))
    return rows
