"""Notices of keys that only some sets of criteria read, when none of those sets is judged."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from hullgeo.base.errors import some_of
from hullgeo.base.keys import PlacedTable, no_effect, stated_keys, tables_in
from hullgeo.criteria.criterion import set_key
from hullgeo.criteria.sets import built_in_sets, known_sets
from hullgeo.vessel.loading import Case
from hullgeo.vessel.vessel import Vessel


def unread_notices(vessel: Vessel, also: Iterable[str] = (), within: str = "") -> Iterator[str]:
    """A warning for each key that no set reads, of those that the file asks for or `also` names.

    With `within`, only the tables whose path in the file starts so are looked at.
    """
    readers: dict[str, dict[str, list[str]]] = {}
    for each in built_in_sets().values():
        for table, key in (path.split(".") for path in each.keys):
            readers.setdefault(table, {}).setdefault(key, []).append(each.name)
    named, known = {*map(set_key, also)}, known_sets(vessel).values()
    judged = [
        (case, [each for each in known if each.name in named or each.is_wanted(vessel, case)])
        for case in vessel.cases or [Case(name="")]
    ]
    for placed in tables_in(vessel):
        table = placed.path.rpartition(".")[2]
        if table not in readers or not placed.path.startswith(within):
            continue
        unread: dict[tuple[str, str], list[str]] = {}
        for key in stated_keys(placed.table, readers[table]):
            path = f"{table}.{key}"
            cases = [
                case
                for case, sets in judged
                if any(path in each.keys + each.keys_for(vessel) for each in sets)
            ]
            if not any(_holds_in(case, placed, key) for case in cases):
                unread.setdefault(_reason(placed, readers[table][key], cases), []).append(key)
        for (why, remedy), keys in unread.items():
            yield no_effect([placed.place], keys, why, remedy, on="any verdict")
    names = {each.name for _, sets in judged for each in sets}
    idle = [name for name in vessel.checks.accept_outside_range if set_key(name) not in names]
    if idle and "checks".startswith(within):
        why, remedy = "no set of that name is judged", "correct the name"
        yield no_effect(["checks"], ["accept_outside_range"], why, remedy, on=some_of(idle))


def _holds_in(case: Case, placed: PlacedTable, key: str) -> bool:
    """Whether a table's value holds in this case. A case's own service replaces the vessel's."""
    if placed.path == "service":
        return not (case.service and key in case.service.model_fields_set)
    return placed.parent is case or not isinstance(placed.parent, Case)


def _reason(placed: PlacedTable, sets: list[str], reading: list[Case]) -> tuple[str, str]:
    """Why a key has no effect, and the remedy. `reading` are the cases whose sets read it."""
    if reading and placed.path == "service":
        return "each case that needs a value gives its own", ""
    if len(sets) == 1:
        return f"{sets[0]} is not judged", "name that set among the criteria"
    return f"none of {', '.join(sets)} is judged", "name one of those sets among the criteria"
