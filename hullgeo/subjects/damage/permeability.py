"""The share of each kind of space that water can fill."""

from __future__ import annotations

from collections.abc import Iterable

from hullgeo.vessel.watertight import WatertightSpace

Flooding = dict[WatertightSpace, float]  # the spaces that are open to the sea, with permeabilities

_USUAL = {"void": 0.95, "accommodation": 0.95, "machinery": 0.85, "stores": 0.60, "liquids": 0.95}
# SOLAS II-1/7-3, at the deepest, the partial and the light draft.
_BY_DRAFT = {"cargo": (0.70, 0.80, 0.95), "ro-ro": (0.90, 0.90, 0.95)}
_BY_RULE = {
    "marpol": {"cargo": 0.95, "ro-ro": 0.95},  # it names neither, so they count as voids
    "load-line": {"stores": 0.95, "cargo": 0.95, "ro-ro": 0.95},
    "solas-90": {"cargo": 0.60, "ro-ro": 0.90},
    "hsc": {"cargo": 0.60, "ro-ro": 0.90},
}


def rule_permeability(use: str, rule: str | None, draft: int = 0) -> float:
    """A rule's permeability, by default SOLAS 2020's. `draft` is 0 (deepest) to 2 (light)."""
    if use in _BY_RULE.get(rule or "", {}):
        return _BY_RULE[rule or ""][use]
    return _BY_DRAFT[use][draft] if use in _BY_DRAFT else _USUAL[use]


def by_rule(spaces: Iterable[WatertightSpace], rule: str | None, draft: int = 0) -> Flooding:
    """Each space with the permeability that the file states, or else with the rule's."""
    return {
        space: rule_permeability(space.use, rule, draft)
        if space.permeability is None
        else space.permeability
        for space in spaces
    }


def as_described(spaces: Iterable[WatertightSpace], rule: str | None) -> Flooding:
    """The permeabilities for a named damage: as `by_rule`, but a tank has its own permeability."""
    return {
        space: space.tank.tank.permeability if space.tank else usual
        for space, usual in by_rule(spaces, rule).items()
    }
