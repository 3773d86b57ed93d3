"""The weights, tank fills, sails and service of one load case."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from hullgeo.base.errors import InputError
from hullgeo.vessel.fittings import Sail
from hullgeo.vessel.loading import Case, Fill, Service, Weight
from hullgeo.vessel.names import all_named, each_spaces_named, folded, require_named
from hullgeo.vessel.stowage import Stowage
from hullgeo.vessel.tanks import TankBody


def case_or_first(cases: Sequence[Case], name: str | None) -> Case:
    """The named case, or else the first. With no cases, an empty case with no name."""
    chosen = cases if name is None else all_named("case", name, cases)
    return chosen[0] if chosen else Case(name="")


def weights_in(case: Case, usual: Sequence[Weight]) -> list[Weight]:
    if not (case.omit or case.weights or case.scale):
        return list(usual)
    require_named("weight", case.omit, usual)
    weights = unscaled_weights(case, usual)
    require_named("weight", case.scale, weights)
    return scaled(weights, case.scale)


def unscaled_weights(case: Case, usual: Sequence[Weight]) -> list[Weight]:
    """The usual weights that the case neither omits nor replaces, and then its own."""
    gone = set(map(folded, [*case.omit, *(own.name for own in case.weights)]))
    return [*(weight for weight in usual if folded(weight.name) not in gone), *case.weights]


def scaled(weights: Sequence[Weight], factors: Mapping[str, float]) -> list[Weight]:
    """The weights, with the mass of each multiplied by the factors for its name."""
    by_name: dict[str, float] = {}
    for name, factor in factors.items():
        by_name[folded(name)] = by_name.get(folded(name), 1) * factor
    own = (by_name.get(folded(weight.name), 1) if factors else 1 for weight in weights)
    return [w if f == 1 else w.replace(mass=w.mass * f) for w, f in zip(weights, own, strict=True)]


def fills_in(case: Case, tanks: Sequence[TankBody]) -> list[tuple[TankBody, Fill]]:
    """Each filled tank with its fill. A fill for "Fuel P" overrides that of the pair, "Fuel"."""
    named = list(zip(each_spaces_named(case.fill, tanks), case.fill.values(), strict=True))
    named.sort(key=lambda pair: -len(pair[0]))
    fills = {tank.name: fill for bodies, fill in named for tank in bodies}
    return [(tank, fills[tank.name]) for tank in tanks if tank.name in fills]


def worst_surfaces_in(case: Case, tanks: Sequence[TankBody]) -> list[TankBody]:
    """The tanks to which a case gives their worst free surface."""
    named = [tank for pair in each_spaces_named(case.worst_free_surface, tanks) for tank in pair]
    return [tank for tank in tanks if tank in named]


def require_dry(bulk: Sequence[Stowage], fills: Sequence[tuple[TankBody, Fill]]) -> None:
    """Refuse bulk cargo in a tank that the case fills too."""
    wet = [tank for tank, fill in fills if fill.percent != 0]
    if both := [each.hold.name for each in bulk if each.hold.tank in wet]:
        raise InputError(f'tank "{both[0]}" has both a fill and bulk cargo; keep one')


def sails_in(case: Case, sails: Sequence[Sail]) -> list[Sail]:
    if case.sails is None:
        return list(sails)
    named = [sail for name in case.sails for sail in all_named("sail", name, sails)]
    return [sail for sail in sails if sail in named]


def service_in(case: Case, usual: Service) -> Service:
    if case.service is None:
        return usual
    return usual.replace(**case.service.model_dump(exclude_unset=True))
