"""The sets of outfit criteria, for `check` and as one table of required against fitted."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial

import numpy as np

from hullgeo.base.errors import InputError, suggest
from hullgeo.base.table import Column
from hullgeo.criteria.criterion import Criterion, set_key
from hullgeo.criteria.requirements import RequirementTable
from hullgeo.criteria.sets import CriteriaSet
from hullgeo.criteria.slips import OUTFIT, slips_under, withheld
from hullgeo.criteria.verdicts import FAULTS
from hullgeo.floating.arguments import names_in
from hullgeo.subjects.outfit.anchoring import anchoring
from hullgeo.subjects.outfit.fire import fire_equipment
from hullgeo.subjects.outfit.life_saving import life_saving
from hullgeo.subjects.outfit.mooring import mooring
from hullgeo.subjects.outfit.services import electrical, hotel
from hullgeo.vessel.loading import Case
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

# Each set, with the table of the vessel file that it reads.
_SETS: dict[str, tuple[str, Callable[[Vessel], Iterator[Criterion]]]] = {
    "life-saving": ("safety", life_saving),
    "fire-equipment": ("safety", fire_equipment),
    "anchoring": ("anchoring", anchoring),
    "mooring": ("mooring", mooring),
    "electrical": ("electrical", electrical),
    "hotel": ("hotel", hotel),
}
_ALWAYS_NEEDED = ("life-saving", "fire-equipment", "anchoring", "electrical")
_COLUMNS = (
    *(Column("rule", "Set"), Column("clause", "Clause"), Column("name", "Item")),
    *(Column("required", "Required", decimals=1), Column("fitted", "Fitted", decimals=1)),
    *(Column("unit", "Unit"), Column("status", "Status")),
    *(Column("reason", "Reason"), Column("rests_on", "Assumptions")),
)


def _tables_of(name: str) -> tuple[str, ...]:
    """The tables that a set reads, as for `CriteriaSet.reads`."""
    table = _SETS[name][0]
    return (table,) if table in ("anchoring", "mooring") else (table, *OUTFIT)


def _has_table(table: str, vessel: Vessel, case: Case) -> str:
    return f"the file has [{table}]" if getattr(vessel, table) else ""


SETS = tuple(
    CriteriaSet(
        name,
        of_vessel=judge,
        asked_for=partial(_has_table, table),
        counts_items=True,
        reads=_tables_of(name),
    )
    for name, (table, judge) in _SETS.items()
)


class OutfitTable(RequirementTable):
    """A table with one row an item. People see its reasons as numbered notes.

    The columns are those of `outfit`. `passed`, `verdict` and `faults` are as for `Verdicts`.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> hg.outfit(barge, criteria="anchoring").verdict
    'incomplete'
    """

    @property
    def faults(self) -> list[str]:
        """The sets that have a row which fails or is incomplete."""
        return list(dict.fromkeys(self.rule[np.isin(self.status, FAULTS)].tolist()))


def described_sets(vessel: Vessel) -> list[str]:
    """The names of the sets whose tables are in the vessel file."""
    return [name for name, (table, _) in _SETS.items() if getattr(vessel, table)]


@type_checked(Vessel)
def outfit(vessel: Vessel, *, criteria: str | Iterable[str] | None = None) -> OutfitTable:
    """The required outfit against the fitted outfit, at the design draft and full complement.

    `criteria` names some of "life-saving", "fire-equipment", "anchoring", "mooring", "electrical"
    and "hotel". By default it is all, but the mooring and the hotel only if the vessel has those
    tables. The columns are `rule`, `clause`, `name`, `required`, `fitted`, `unit`, `status`,
    `reason` and `rests_on`, as in `check`. The result's `passed` says whether all is met.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> row = hg.outfit(barge, criteria="anchoring").rows[1]
    >>> row["name"], row["required"], row["status"]
    ('Mass of each anchor', 360.0, 'incomplete')
    """
    usual = [name for name in _SETS if name in (*_ALWAYS_NEEDED, *described_sets(vessel))]
    rows = []
    for name in dict.fromkeys(map(set_key, names_in(criteria) or usual)):
        if name not in _SETS:
            raise InputError(f'unknown set "{name}"; {suggest(name, _SETS)}')
        slips = slips_under(vessel, _tables_of(name))
        for row in (withheld(each, slips) for each in _SETS[name][1](vessel)):
            figures = np.array([row.limit, row.value], float)
            verdict = (row.status, row.reason, row.rests_on)
            rows.append((name, row.clause, row.name, *figures, row.unit, *verdict))
    notices = [*vessel.notices, *vessel.draft_notices]
    return OutfitTable.of_rows(
        f"{vessel.name}: outfit", _COLUMNS, rows, notices=notices, sources=vessel.sources
    )
