"""A vessel's mass and centre of gravity, from a load case or from the caller's figures."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from hullgeo.base.errors import InputError, SinkingError, located, some_of
from hullgeo.base.model import to_positive
from hullgeo.base.notices import Note
from hullgeo.base.table import Table
from hullgeo.floating import columns as common
from hullgeo.floating.arguments import number, numbers
from hullgeo.floating.equilibrium import find_equilibria
from hullgeo.floating.free_surfaces import (
    NOMINALLY_FULL,
    Allowance,
    as_nominally_full,
    consumable_kind,
    consumables_allowance,
    fsm_at_five_degrees,
    is_cargo,
    takes_allowance,
)
from hullgeo.floating.hydrostatics import kg_notices
from hullgeo.floating.icing import ice_on
from hullgeo.floating.liquids import Liquids
from hullgeo.floating.lost_buoyancy import LostBuoyancy
from hullgeo.floating.states import Loads, States
from hullgeo.floating.tanks import Contents, contents, filled_share, greatest_fsm, tape_notices
from hullgeo.geometry.arrays import Floats
from hullgeo.vessel.cache import cached
from hullgeo.vessel.cases import worst_surfaces_in
from hullgeo.vessel.loading import Case, Weight
from hullgeo.vessel.names import all_named
from hullgeo.vessel.tanks import TankBody
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_LIQUID = re.compile(r"(?i)\b(fuel|diesel|petrol|water|oil)\b")
_ALLOWANCE = "Allowance for consumables"
_NOTABLE_RISE = 2e-3  # m, of G
_LEAST_IMMERSION = 1e-6  # of the hull's volume; below it rounding would spoil the centres


@dataclass(frozen=True, eq=False)
class Condition:
    """A load that the vessel can carry, in t and m³, with G in the upright position.

    `liquids` shift with heel. `rise` is the rise of G in m that stands for other free surfaces.
    If the load `has_allowance`, G rises for the `allowance` of its consumables as well.

    The IS Code gives full cargo tanks an ullage. Their liquids are among `heeling_liquids`, for the
    GZ curve, and `cargo_rise` is what they take from GM. `tanks` are all that hold anything, and
    `slack` those with a free surface. `provisos` are what a verdict on this load would rest on.
    `ice` has the weights that the case's icing adds. The `empty_slack` tanks hold nothing, yet have
    their worst free surface in `rise`.

    A damaged vessel has `lost` some buoyancy, and founders beyond `steepest_trim` radians.
    `looseness` is as in `Loads`.
    """

    case: Case
    description: str
    displacement: float
    volume: float
    cog: Floats
    notices: tuple[str, ...]
    liquids: Liquids | None = None
    rise: float = 0.0
    items: list[tuple[str | float, ...]] = field(default_factory=list)
    heeling_liquids: Liquids | None = None
    cargo_rise: float = 0.0
    tanks: tuple[Contents, ...] = ()
    slack: tuple[Contents, ...] = ()
    provisos: tuple[str, ...] = ()
    lost: LostBuoyancy | None = None
    steepest_trim: float = np.inf
    looseness: float = 1.0
    has_allowance: bool = False
    ice: tuple[Weight, ...] = ()
    empty_slack: tuple[TankBody, ...] = ()

    def at_heels(self, heels: Floats) -> Loads:
        """The load at each of these heels in radians, for its righting levers."""
        return self._loads(heels, self.rise, self.heeling_liquids or self.liquids)

    def at_rest(self, heels: Floats) -> Loads:
        """The load at each of these heels in radians, for the floating position and GM."""
        return self._loads(heels, self.rise + self.cargo_rise, self.liquids)

    def _loads(self, heels: Floats, rise: float, liquids: Liquids | None) -> Loads:
        cog = (self.cog + [0, 0, rise + self.allowance_rise])[:, None].repeat(len(heels), axis=1)
        volumes = np.full(len(heels), self.volume)
        return Loads(volumes, cog, heels, liquids, self.lost, self.steepest_trim, self.looseness)

    @cached_property
    def allowance(self) -> Allowance:
        """The allowance for the free surfaces that fuel and water may have on the voyage."""
        return consumables_allowance(self.tanks, self.slack)

    @property
    def allowance_rise(self) -> float:
        """The rise of G in m for the allowance, if the load has it."""
        return self.allowance.moment / self.displacement if self.has_allowance else 0.0


@type_checked(Vessel)
def loading_table(vessel: Vessel, *, case: str | None = None) -> Table:
    """The weights and liquids of the named `case`, and their sum in the last row.

    With one case or none, no name is needed. The columns are `name`; a tank's `fill` in percent;
    `mass` in t; the centre `lcg`, `tcg` and `vcg` in m; and the free-surface moment that counts,
    `fsm`, in t·m. If the case's criteria allow for the worst free surfaces of fuel and water, the
    row "Allowance for consumables" has that further moment, and no mass.

    >>> hull = hg.Pontoon(length=40, beam=10, depth=3)
    >>> lightship = hg.Weight(name="Lightship", mass=820, cog=(20, 0, 2))
    >>> cargo = hg.Weight(name="Cargo", mass=180, cog=(20, 0, 4))
    >>> total = hg.loading_table(hg.Vessel(hulls=[hull], weights=[lightship, cargo])).rows[-1]
    >>> total["mass"], round(total["vcg"], 3)
    (1000.0, 2.36)
    """
    condition = choose_condition(vessel, case, None, None)
    items = list(condition.items)
    if condition.allowance_rise:
        items.append((_ALLOWANCE, np.nan, 0.0, *condition.cog, condition.allowance.moment))
    fsm = sum(float(item[-1]) for item in items)
    return Table.of_rows(
        f"{vessel.name}: loading, {condition.description}",
        [common.NAME, common.FILL, common.MASS, common.LCG, common.TCG, common.VCG, common.FSM],
        [*items, ("Total", np.nan, condition.displacement, *condition.cog, fsm)],
        notices=[*vessel.notices, *condition.notices],
        sources=vessel.sources,
    )


def choose_condition(
    vessel: Vessel, case: str | None, displacement: float | None, cog: Iterable[float] | None
) -> Condition:
    """The named case, or the given load. With neither, the vessel's only load case."""
    if displacement is not None or cog is not None:
        if case is not None:
            raise InputError("give either a case, or a displacement and a cog, but not both")
        if displacement is None or cog is None:
            raise InputError("a displacement and a cog go together; give both")
        centre = numbers("cog", cog)
        if len(centre) != 3:
            raise InputError(f"cog has {len(centre)} values; give x, y and z")
        return solid_condition(
            vessel, Case(name=""), number("displacement", displacement, to_positive), centre
        )
    if case is not None:
        return _weigh(vessel, all_named("case", case, vessel.cases)[0])
    if len(vessel.cases) > 1:
        raise InputError(f"name a case: {', '.join(case.name for case in vessel.cases)}")
    if not (vessel.all_weights or vessel.cases):
        raise InputError("there is no load; give a displacement and a cog, or add a [[weight]]")
    return _weigh(vessel, vessel.case_or_first(None))


def solid_condition(vessel: Vessel, case: Case, displacement: float, cog: Floats) -> Condition:
    """A load of one mass with no liquids. `case` gives its name and service."""
    volume = float(displaced_volumes(vessel, np.array([displacement]))[0])
    load = "{:.7g} t at ({:z.3f}, {:z.3f}, {:z.3f})".format(float(f"{displacement:.5g}"), *cog)
    notices = [
        f"G at {axis} = {at:g} m lies outside the hull ({low:g} to {high:g} m); check its origin"
        for axis, at, low, high in zip("xy", cog, *vessel.solid.bounds, strict=False)
        if not low <= at <= high
    ] + kg_notices(vessel, cog[2])
    description = f"{case.name}, {load}" if case.name else load
    return Condition(case, description, displacement, volume, cog, tuple(notices))


def displaced_volumes(vessel: Vessel, displacements: Floats) -> Floats:
    """The displaced volume for each displacement. A load that the hull cannot carry is refused."""
    capacity = vessel.extreme_solid.volume * vessel.density
    if displacements.max() >= capacity * (1 - 1e-12):
        raise SinkingError(
            f"a displacement of {displacements.max():.7g} t would sink the hull, which carries "
            f"{capacity:.7g} t when wholly under water; lighten it, or check the units"
        )
    if displacements.min() < _LEAST_IMMERSION * capacity:
        raise InputError(
            f"a displacement of {displacements.min():g} t is under a millionth of the "
            f"{capacity:.7g} t that the hull can carry; check the units"
        )
    return displacements / vessel.density


def mass_in(vessel: Vessel, case: Case) -> float:
    """A case's displacement in t, whether or not the hull can carry it."""
    return sum(weight.mass for weight in vessel.weights_in(case)) + liquid_mass_in(vessel, case)


def liquid_mass_in(vessel: Vessel, case: Case) -> float:
    """The mass in t of the liquids in a case's tanks."""
    return sum(
        filled_share(space, fill) * space.capacity * space.density
        for space, fill in vessel.fills_in(case)
    )


def float_upright(vessel: Vessel, condition: Condition) -> States:
    """The floating position with no heel and free trim. It is cached for each load."""
    loads = condition.at_rest(np.zeros(1))
    return cached(
        vessel, ("upright", condition), lambda: find_equilibria(vessel.extreme_solid, loads)
    )


def _weigh(vessel: Vessel, case: Case) -> Condition:
    """The load of one of the vessel's own cases, cached by the case's name."""
    return cached(vessel, ("case", case.name), lambda: _weigh_at_trim(vessel, case))


def _weigh_at_trim(vessel: Vessel, case: Case) -> Condition:
    """Trim may narrow a slack tank's surface. The allowance must then make up for that too."""
    condition = _weigh_with_ice(vessel, case)
    in_use = [tank for tank in condition.slack if consumable_kind(tank.space)]
    least = _NOTABLE_RISE * condition.displacement
    if not (
        condition.has_allowance and condition.liquids and sum(t.fsm[0] for t in in_use) > least
    ):
        return condition
    axes, worst = (
        float_upright(vessel, condition).planes.axes,
        worst_surfaces_in(case, vessel.spaces),
    )
    pairs = [(t, contents(t.space, t.share, axes).fsm) for t in in_use if t.space not in worst]
    if sum(tank.fsm[0] - fsm[0] for tank, fsm in pairs) <= least:
        return condition
    return _sum_up(vessel, case, list(condition.ice), {tank.space: fsm for tank, fsm in pairs})


def _weigh_with_ice(vessel: Vessel, case: Case) -> Condition:
    condition = _sum_up(vessel, case, [])
    if not case.icing:
        return condition
    upright = find_equilibria(vessel.extreme_solid, condition.at_rest(np.zeros(1)))
    return _sum_up(vessel, case, ice_on(vessel, case, upright.planes))


def _sum_up(
    vessel: Vessel, case: Case, ice: list[Weight], trimmed: Mapping[TankBody, Floats] | None = None
) -> Condition:
    with located(f'case "{case.name}"' if case.name else "the weights"):
        shares = [(space, filled_share(space, fill)) for space, fill in vessel.fills_in(case)]
        tanks = [contents(space, np.array([share])) for space, share in shares if share]
        worst = worst_surfaces_in(case, vessel.spaces)
        tanks = [_at_its_worst(tank) if tank.space in worst else tank for tank in tanks]
        tanks = [replace(tank, fsm=(trimmed or {}).get(tank.space, tank.fsm)) for tank in tanks]
        empty = [space for space in worst if not dict(shares).get(space)]
        solid_from = case.solid_fill / 100 - 1e-12
        slack = [tank for tank in tanks if tank.share[0] < solid_from or tank.space in worst]
        full = [tank for tank in tanks if tank.share[0] >= solid_from and tank.space not in worst]
        shifting = [t for t in slack if case.free_surface == "shifting" and t.space not in worst]
        cargo = [as_nominally_full(tank) for tank in full if is_cargo(tank.space)]
        cargo_fsm = {tank.space.name: fsm_at_five_degrees(tank) for tank in cargo}
        pools = [tank for tank in full if tank.space.tank.open]
        fsm = {tank.space.name: tank.fsm[0] for tank in (*slack, *pools)} | cargo_fsm

        weights = vessel.weights_in(case) + ice
        fills = {each.weight: 100 * each.share for each in vessel._bulk_in(case)}
        items: list[tuple[str | float, ...]] = [
            (w.name, fills.get(w, np.nan), w.mass, *vessel.datum.locate_point(w.cog), w.fsm)
            for w in weights
        ]
        items += [(s.name, 0.0, 0.0, *s.solid.centroid, greatest_fsm(s)) for s in empty]
        for tank in tanks:
            name = tank.space.name
            items.append(
                (name, 100 * tank.share[0], tank.mass[0], *tank.centre[:, 0], fsm.get(name, 0.0))
            )
        figures = np.array([item[2:] for item in items], float).reshape(-1, 5)
        if not (mass := float(figures[:, 0].sum())):
            raise InputError("nothing has any mass; add a [[weight]]")
        condition = solid_condition(vessel, case, mass, figures[:, 0] @ figures[:, 1:4] / mass)

    is_said = any(slip.path[-1] == "cog" for slip in vessel._slips)  # that G is astray, and why
    notices = [*(() if is_said else condition.notices), *vessel.weight_notices]
    notices += [n for each in vessel.fills_in(case) for n in tape_notices(*each, is_level=True)]
    notices += [line for each in vessel._bulk_in(case) for line in each.conflicts]
    if cargo:
        notices.append(
            Note(
                f"full cargo tanks have the free surface of a 98 % fill, as the IS Code asks: "
                f"{some_of(cargo_fsm)}"
            )
        )
    has_allowance = bool(tanks) and takes_allowance(vessel, case)
    if has_allowance and (in_use := consumables_allowance(tanks, slack).tanks):
        notices.append(
            Note(
                f"GM and GZ allow for the worst free surface of {some_of(in_use)}, "
                "as the criteria ask"
            )
        )
    constant = figures[:, 4].sum() - sum(t.fsm[0] for t in shifting) - sum(cargo_fsm.values())
    return replace(
        condition,
        notices=tuple(notices),
        liquids=_liquids(shifting, vessel.density),
        rise=float(constant / mass),
        items=items,
        heeling_liquids=_liquids([*shifting, *cargo], vessel.density) if cargo else None,
        cargo_rise=sum(cargo_fsm.values()) / mass,
        tanks=tuple(tanks),
        slack=tuple(slack),
        provisos=_left_out([t for t in full if t.space.name not in fsm], weights, mass),
        has_allowance=has_allowance,
        ice=tuple(ice),
        empty_slack=tuple(empty),
    )


def _at_its_worst(tank: Contents) -> Contents:
    return replace(tank, fsm=tank.fsm.clip(min=greatest_fsm(tank.space)))


def _left_out(solid: list[Contents], weights: list[Weight], mass: float) -> tuple[str, ...]:
    """The free surfaces that the IS Code would count, and this load does not."""
    provisos = []
    if names := [tank.space.name for tank in solid if tank.share[0] < NOMINALLY_FULL - 1e-9]:
        provisos.append(f"solid_fill leaves out the free surface of {some_of(names)}")
    if names := [
        weight.name
        for weight in weights
        if _LIQUID.search(weight.name)
        and weight.group != "lightship"
        and "fsm" not in weight.model_fields_set
        and weight.mass > 0.01 * mass
    ]:
        provisos.append(f"no free surface is given for {some_of(names)}, by a tank or an fsm")
    return tuple(provisos)


def _liquids(tanks: list[Contents], sea: float) -> Liquids | None:
    liquids = []
    for tank in tanks:
        solid = tank.space.solid
        weight = tank.space.density * tank.space.tank.permeability / sea
        liquids.append((solid, tank.share[0] * solid.volume, weight, tank.centre[:, 0]))
    return Liquids.of(liquids)
