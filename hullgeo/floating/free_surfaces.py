"""The free surfaces that the 2008 IS Code, B 3.1, asks for beyond those that a load really has."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hullgeo.base.caching import cache_per_object
from hullgeo.floating.tanks import Contents, contents, greatest_fsm
from hullgeo.geometry.kernel.planes import earth_axes
from hullgeo.subjects import declared
from hullgeo.vessel.loading import Case
from hullgeo.vessel.tanks import TankBody
from hullgeo.vessel.vessel import Vessel

NOMINALLY_FULL = 0.98
_CARGO = re.compile(
    r"(?i)\W*(no\W*)?\d*\W*cargo(?![a-z])"
)  # "No. 2 cargo", and not "Fuel under cargo"
_CARGO_HEEL = np.radians(5)


@dataclass(frozen=True)
class Allowance:
    """A further free-surface moment in t·m, and the tanks that it is for."""

    moment: float = 0.0
    tanks: tuple[str, ...] = ()


def is_cargo(space: TankBody) -> bool:
    tank = space.tank
    named = not tank.group and _CARGO.match(tank.name)
    return not tank.open and (tank.group == "payload" or bool(named))


def as_nominally_full(tank: Contents) -> Contents:
    """A cargo tank with the ullage that B 3.1.2 gives it."""
    return contents(tank.space, tank.share.clip(max=NOMINALLY_FULL))


def fsm_at_five_degrees(tank: Contents) -> float:
    """A tank's free-surface moment in t·m at 5° of heel, to the worse side."""
    heeled = (earth_axes(np.array([side * _CARGO_HEEL]), np.zeros(1)) for side in (1, -1))
    return max(float(contents(tank.space, tank.share, axes).fsm[0]) for axes in heeled)


def takes_allowance(vessel: Vessel, case: Case) -> bool:
    """Whether the allowance for consumables is part of a case's load, since its criteria ask."""
    return case.slack_consumables and any(
        each.is_wanted(vessel, case) for each in declared("allowance")
    )


def consumables_allowance(tanks: Sequence[Contents], slack: Sequence[Contents]) -> Allowance:
    """The extra moment that gives the tanks in use their greatest free-surface moments.

    The tanks in use are every slack tank of a consumable (B 3.1.3), and of each kind of
    consumable the one tank or pair that has the greatest effect (B 3.1.4).
    """
    kinds: dict[object, list[Contents]] = {}
    for tank in tanks:
        if (key := consumable_kind(tank.space)) is not None:
            kinds.setdefault(key, []).append(tank)
    counted = {tank.space.name: float(tank.fsm[0]) for tank in slack}
    moment, names = 0.0, []
    for kind in kinds.values():
        greatest = {tank.space.name: greatest_fsm(tank.space) for tank in kind}
        pairs = _pairs(*(tank.space for tank in kind))
        worst = max(pairs, key=lambda pair: sum(greatest[name] for name in pair))
        for name, most in greatest.items():
            more = most - counted.get(name, 0.0)
            if (name in worst or name in counted) and more > 1e-6 * most:
                moment += more
                names.append(name)
    return Allowance(moment, tuple(names))


def consumable_kind(space: TankBody) -> object:
    """A key for the kind of consumable, or None. Fresh water and sewage differ."""
    if space.tank.weight_group != "consumables" or space.tank.open or is_cargo(space):
        return None
    waste = space.tank.mentions("sewage", "grey", "gray", "black", "waste", "sludge", "bilge")
    return space.density, waste


@cache_per_object(maxsize=16)
def _pairs(first: TankBody, *others: TankBody) -> list[list[str]]:
    """Each tank's name, with the name of any tank opposite it across the centreline."""
    tanks = first, *others
    low, high = np.transpose([tank.solid.bounds for tank in tanks], (1, 2, 0))
    sides = np.sign(np.round([tank.solid.centroid[1] for tank in tanks], 3))
    shared = np.minimum(high[:, None], high[..., None]) - np.maximum(low[:, None], low[..., None])
    larger = np.maximum((high - low)[:, None], (high - low)[..., None])
    overlap = np.where(sides * sides[:, None] < 0, (shared / larger)[::2].min(axis=0), 0)
    names, twins = [tank.name for tank in tanks], overlap.argmax(axis=1)
    return [
        [names[one], names[other]] if overlap[one, other] > 0.5 else [names[one]]
        for one, other in enumerate(twins)
    ]
