"""The kinds of load that need limiting curves of their own, and their names."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from hullgeo.base.errors import InputError, some_of
from hullgeo.criteria.criterion import set_key
from hullgeo.criteria.plan import choose_sets
from hullgeo.criteria.sets import CriteriaSet, built_in_sets
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.floating.usual_range import loads_afloat
from hullgeo.vessel.loading import Case
from hullgeo.vessel.vessel import Vessel

_LIST_STEP, _MOST_LIST = 0.5, 3.0  # degrees


@dataclass(frozen=True)
class LoadKind:
    """The `cases` that have the same criteria, service and windage, and those that float.

    `rules` judge the GZ curve, `bounds` the drafts alone, and `damages` have their own search.
    """

    name: str
    cases: tuple[Case, ...]
    loads: tuple[LoadedVessel, ...]
    rules: tuple[CriteriaSet, ...]
    bounds: tuple[CriteriaSet, ...]
    damages: tuple[CriteriaSet, ...]

    @property
    def sets(self) -> tuple[CriteriaSet, ...]:
        return (*self.rules, *self.damages, *self.bounds)

    def usual_list(self, vessel: Vessel) -> float:
        """Half a degree, or as many halves as take in the cases; but within the file's limits."""
        stable = [each for each in self.loads if each.upright.gz_slope[0] > 0]
        heels = np.abs(np.degrees([each.rest.loads.heel[0] for each in stable]))
        most = heels[heels <= _MOST_LIST].max(initial=_LIST_STEP)
        names = [each.name for each in self.rules]
        limits = [
            0.98 * limit.max
            for limit in vessel.limits
            if limit.quantity == "list" and limit.max is not None
            if set_key(limit.rule or "own") in names
        ]
        return float(min([_LIST_STEP * np.ceil(most / _LIST_STEP - 1e-6), *limits]))


def load_kinds(vessel: Vessel, criteria: Sequence[str] | None, damage: bool) -> list[LoadKind]:
    """The kinds among a vessel's cases. A load line that one case names holds for them all."""
    chosen = {
        case.name: (case, choose_sets(vessel, case, criteria))
        for case in vessel.cases or [vessel.case_or_first(None)]
    }
    bounds = {each.name: each for _, sets in chosen.values() for each in sets if each.bounds_drafts}
    kinds: dict[object, LoadKind] = {}
    for case, sets in chosen.values():
        rules = tuple(each for each in sets if each.of_curve)
        damages = tuple(each for each in sets if each.curve_search and damage)
        if rules or damages:
            names = frozenset(each.name for each in (*rules, *damages))
            key = names, *features_of(vessel, case)
            kind = kinds.get(key) or LoadKind("", (), (), rules, tuple(bounds.values()), damages)
            loads = [each for each in loads_afloat(vessel) if each.condition.case.name == case.name]
            kinds[key] = replace(kind, cases=(*kind.cases, case), loads=(*kind.loads, *loads))
    if not kinds:
        known = [each.name for each in built_in_sets().values() if each.of_curve or each.kg_search]
        raise InputError(f"no criteria of stability are named; choose from {', '.join(known)}")
    found = list(kinds.values())
    names_given = [", ".join(_differences(vessel, kind, found)) for kind in found]
    return [
        replace(kind, name=_name(name, kind, names_given))
        for kind, name in zip(found, names_given, strict=True)
    ]


def features_of(vessel: Vessel, case: Case) -> tuple[object, ...]:
    """All in a case that moves its limiting KG, besides the criteria. Ice is only a weight."""
    cargo = frozenset((w.x, w.z) for w in vessel.weights_in(case) if w.z)
    bulk = vessel._bulk_in(case) if case.grain else ()
    stowage = frozenset((each.hold.name, each.grain, *each.conflicts) for each in bulk)
    return cargo, case.grain, stowage, vessel.service_in(case), *vessel.sails_in(case)


def _name(differences: str, kind: LoadKind, all_differences: Sequence[str]) -> str:
    if len(all_differences) == 1:
        return "All loads"
    if differences and all_differences.count(differences) == 1:
        return differences[0].upper() + differences[1:]
    if not differences and all_differences.count("") == 1:
        return "Other loads"
    like = f"as in {some_of(case.name for case in kind.cases)}"
    return f"Loads {differences}, {like}" if differences else f"Loads {like}"


def _stated(key: str, value: object) -> str:
    words = key.replace("_", " ")
    return f"{words} {value:g}" if isinstance(value, float) else f"{words} {value}"


def _differences(vessel: Vessel, kind: LoadKind, kinds: Sequence[LoadKind]) -> Iterator[str]:
    """Words for what this kind has, and some other kind lacks."""

    def traits(one: LoadKind) -> dict[str, list[str]]:
        case = one.cases[0]
        return {
            "with": [
                *["ice"] * all(each.icing for each in one.cases),
                *["grain"] * bool(case.grain),
                *(weight.name for weight in vessel.weights_in(case) if weight.z),
                *(sail.name for sail in vessel.sails_in(case)),
                *(_stated(key, value) for key, value in vessel.service_in(case) if value),
            ],
            "by": [each.name for each in (*one.rules, *one.damages)],
        }

    others = [traits(each) for each in kinds]
    for word, own in traits(kind).items():
        if special := [name for name in own if any(name not in each[word] for each in others)]:
            yield f"{word} {' and '.join(special)}"
