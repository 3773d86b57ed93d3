"""The rules of damage as sets of criteria, for `check`."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from functools import cache, partial

from hullgeo.base.errors import some_of
from hullgeo.criteria.criterion import Criterion, at_least
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.subjects.damage.breach import open_to_sea
from hullgeo.subjects.damage.damage_stability import index_table, judged_table, worst_rows
from hullgeo.subjects.damage.damage_table import DamageTable
from hullgeo.subjects.damage.index.attained import SubdivisionIndex, is_passenger_ship, survive
from hullgeo.subjects.damage.judging import DAMAGE_SETS, INDEX, Assessment, Judged, general_provisos
from hullgeo.subjects.damage.named import spaces_in, subdivision_notices
from hullgeo.subjects.damage.permeability import by_rule
from hullgeo.subjects.damage.piercings import piercing_proviso
from hullgeo.subjects.damage.survival import GIVE_OPENINGS, noting_allowance
from hullgeo.vessel.vessel import Vessel


class DamageSets:
    """It keeps what one vessel's load cases share, and what it has judged, for her tables.

    With `own_load`, the index takes its KG from the load that is judged, and not from her cases.
    """

    def __init__(self, vessel: Vessel, *, own_load: bool = False) -> None:
        self.vessel, self._own_load = vessel, own_load
        self._assessment = cache(partial(Assessment, vessel))
        self._judged: dict[tuple[str, str], list[Judged]] = {}
        self._index: SubdivisionIndex | None = None

    def judge(
        self, name: str, afloat: LoadedVessel, damage: str | None
    ) -> list[tuple[Criterion, str]]:
        """Each criterion with its side: under this damage, or at its worst under the rule's own."""
        rule = DAMAGE_SETS[name]
        if rule == INDEX and damage is not None:
            return [(survival_factor(afloat, damage), "both")]
        if rule == INDEX:
            index = self._index_for(afloat)
            return [(criterion, "both") for criterion in (*index.criteria, *index.covers(afloat))]
        if damage is None:
            return worst_rows(self._all(rule, afloat))
        judged = self._assessment(rule).named(afloat, damage)
        return [(criterion, judged.breach.side) for criterion in judged.criteria]

    def table(self, rule: str, loads: Sequence[LoadedVessel]) -> DamageTable:
        """Every damage of a rule, for these loads."""
        if rule == INDEX:
            return index_table(self._index_for(loads[0]), loads)
        judged = [self._all(rule, afloat) for afloat in loads]
        return judged_table(self._assessment(rule), loads, judged)

    @property
    def notices(self) -> list[str]:
        return subdivision_notices(self.vessel)

    def left_out(self, judged: Mapping[str, Collection[str]]) -> list[str]:
        """Say so if her own rule is not among the sets that each of these cases was `judged` by."""
        rule = self.vessel.subdivision.rule
        cases = [case for case, sets in judged.items() if f"damage-{rule}" not in sets]
        if not (rule and cases):
            return []
        where = f" in {some_of(cases)}" if len(cases) < len(judged) else ""
        return [
            f"her [subdivision] rule, {rule}, was not checked{where}; "
            f'run hullgeo damage, or name "damage-{rule}" among the criteria'
        ]

    def _all(self, rule: str, afloat: LoadedVessel) -> list[Judged]:
        if (key := (rule, afloat.condition.description)) not in self._judged:
            self._judged[key] = list(self._assessment(rule).judge_all(afloat))
        return self._judged[key]

    def _index_for(self, afloat: LoadedVessel) -> SubdivisionIndex:
        if self._index is None:
            self._index = SubdivisionIndex(self.vessel, [afloat] if self._own_load else None)
        return self._index


def survival_factor(afloat: LoadedVessel, damage: str) -> Criterion:
    """The index sets no limit on one damage, so this asks for the s of 1 that regulation 9 does."""
    vessel, spaces = afloat.vessel, spaces_in(afloat.vessel, damage)
    found = survive(afloat, spaces, vessel.moulded.beam)
    criterion = at_least("7-2", "Survival factor s", "", 1.0)
    kind = "passenger" if is_passenger_ship(afloat) else "cargo"
    judged = criterion.judged(found.s if found.s or not found.reason else None, reason=found.reason)
    if found.awash and judged.status == "pass":
        return judged.needing(f"her deck is under water, so {GIVE_OPENINGS}")
    judged = judged.resting_on(*general_provisos(afloat, spaces, INDEX), piercing_proviso(vessel))
    left = open_to_sea(afloat.condition, by_rule(spaces, INDEX))
    judged = noting_allowance(judged, afloat.condition, left)
    return judged.noting(f"it is for a {kind} ship, with the permeabilities of the deepest draft")
