"""Judging a vessel by every set: those of the rules, and that of her propulsion."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from hullgeo.criteria.check import judge_cases
from hullgeo.criteria.criterion import Criterion
from hullgeo.criteria.verdicts import Verdicts
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.subjects.damage.sets import DamageSets
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel


@type_checked(Vessel)
def check(
    vessel: Vessel,
    *,
    case: str | None = None,
    criteria: str | Iterable[str] | None = None,
    displacement: float | None = None,
    cog: Iterable[float] | None = None,
    damage: str | None = None,
) -> Verdicts:
    """Judge her by the criteria of her load cases, each on its worse side.

    By default every case is judged. `case` names one; or a `displacement` in t with its `cog` as
    (x, y, z) in m is a load of its own. `criteria` names sets, such as "imo-general" or
    "imo-weather", in place of those that the cases name. An unknown name gets the list of all.

    A set such as "damage-marpol" tries every damage of that rule. With `damage`, she is judged
    under that one alone: by the rule of damage that the case or her `[subdivision]` names, or else
    by the case's sets of stability.

    The result has one row a criterion, and `passed` says whether she meets them all. The columns
    are those of `Verdicts`.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> hg.check(barge, criteria="imo-pontoon", displacement=820, cog=(20, 0, 2)).verdict
    'pass'
    """
    damage_sets = DamageSets(vessel, own_load=displacement is not None)
    return judge_cases(damage_sets, judge_propulsion, case, criteria, displacement, cog, damage)


def judge_propulsion(afloat: LoadedVessel) -> Iterator[Criterion]:
    """The set "propulsion". The methods of resistance are loaded only if the set is named."""
    from hullgeo.subjects.powering.propulsion.criteria import propulsion

    return propulsion(afloat)
