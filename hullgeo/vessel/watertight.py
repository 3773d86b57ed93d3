"""Every space that the sea can flood: tanks, compartments, and what stands on the deck.

Together they fill the buoyant solid, but for its dry cutouts and all appendages except sponsons.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from hullgeo.base.errors import InputError, located
from hullgeo.base.model import describe_entry, show_value
from hullgeo.geometry.booleans import intersect, subtract, trim
from hullgeo.geometry.solid import MIRROR, Solid
from hullgeo.hulls.datum import Datum
from hullgeo.vessel.arrangement import Bulkhead, Deck
from hullgeo.vessel.assembly import Assembly
from hullgeo.vessel.cells import DIGITS, contains, find_cells, pieces_of, walls_of
from hullgeo.vessel.compartments import Compartment
from hullgeo.vessel.names import all_named, same_name
from hullgeo.vessel.tanks import Tank, TankBody, untrimmed_region

_SLIVER = 1e-6  # of the hull's volume


@dataclass(frozen=True, eq=False)
class WatertightSpace:
    """`solid` is its buoyant part. `permeability` is None unless the file states one.

    `kind` is "tank", "compartment", "superstructure", or "unassigned" for hull that belongs to no
    space. `pair` is the name that it shares with its mirror image. One basin of a space, with what
    lies above it, is a `part_of` that space: see `basins.py`.
    """

    name: str
    solid: Solid
    kind: str
    use: str = "void"
    permeability: float | None = None
    pair: str = ""
    tank: TankBody | None = None
    part_of: WatertightSpace | None = None
    _is_step: bool = False
    _in_sponson: bool = False

    @property
    def whole(self) -> WatertightSpace:
        return self.part_of or self

    def __repr__(self) -> str:
        return f"WatertightSpace({self.name!r}, {self.solid.volume:.6g} m³)"


@dataclass(frozen=True)
class Claim:
    """A space, and the untrimmed `region` that it takes from the hull.

    Regions are subtracted rather than spaces, whose faces on the shell would leave slivers.
    """

    space: WatertightSpace
    region: Solid
    rises: bool  # above the deck


def watertight_named(name: str, spaces: Sequence[WatertightSpace]) -> list[WatertightSpace]:
    """One compartment or tank, or both of a mirrored pair."""
    pair = [space for space in spaces if space.pair and same_name(space.pair, name)]
    return pair or all_named("compartment or tank", name, spaces)


def claim_spaces(
    compartments: Sequence[Compartment], tanks: Sequence[TankBody], built: Assembly
) -> list[Claim]:
    """The tanks, and the compartments that have a shape, less any tank wholly inside them."""
    claims = [claim for body in tanks if (claim := _claim_tank(body, built))]
    shaped, inboard = [], [claim for claim in claims if not claim.space._in_sponson]
    for index, entry in enumerate(compartments):
        if entry.at is None:
            with located(describe_entry("compartment", index, entry)):
                sides = (1, -1) if entry.mirror else (1,)
                shaped += [_claim_compartment(entry, side, inboard, built) for side in sides]
    for one, other in combinations([claim.space for claim in shaped], 2):
        common = intersect(one.solid, other.solid)
        if common and common.volume > _SLIVER * built.solid.volume:
            mirrored = one.pair and one.pair == other.pair
            raise InputError(
                f'compartments "{one.name}" and "{other.name}" overlap by {common.volume:.3g} m³; '
                + ("keep a mirrored one to one side" if mirrored else "move one")
            )
    return claims + shaped


def divide_hull(
    claims: Sequence[Claim],
    compartments: Sequence[Compartment],
    bulkheads: Sequence[Bulkhead],
    decks: Sequence[Deck],
    built: Assembly,
) -> tuple[WatertightSpace, ...]:
    """The claimed spaces, and those that the bulkheads and decks make of the rest; from aft."""
    datum, least, made = built.datum, _SLIVER * built.solid.volume, []
    hull, steps = _split_off_steps(compartments, built)
    for solid, above in [(hull, False), *((s, True) for s in (*_on_deck(built), *steps))]:
        in_hull = not above or solid in steps
        walls = walls_of(bulkheads, decks, datum, above_deck=above)
        for cell in find_cells(solid, walls):
            taken = [c for c in claims if (c.rises or in_hull) and _meet(cell, c.space.solid)]
            taken = [claim for claim in taken if not claim.space._in_sponson]
            free = subtract(cell, [claim.region for claim in taken])
            rest = intersect(solid, free) if free else None
            left_over = not walls or any(not c.space.tank for c in taken)
            kind = "superstructure" if above else "unassigned" if left_over else "compartment"
            for piece in pieces_of(rest) if rest else []:
                if piece.volume > least:
                    use = "accommodation" if above else "void"
                    made.append(WatertightSpace("", piece, kind, use, _is_step=above and in_hull))
    made += _in_sponsons(claims, bulkheads, built)
    for index, entry in enumerate(compartments):
        if entry.at is not None:
            with located(describe_entry("compartment", index, entry)):
                _name_by_point(entry, made, datum.in_hull)
    spaces = [*(claim.space for claim in claims), *_numbered(made)]
    return tuple(sorted(spaces, key=_place))


def _in_sponsons(
    claims: Sequence[Claim], bulkheads: Sequence[Bulkhead], built: Assembly
) -> list[WatertightSpace]:
    """The voids in the sponsons. The shell closes them, and transverse bulkheads divide them."""
    if (room := built.sponsons.room) is None:
        return []
    walls = [w for w in walls_of(bulkheads, (), built.datum, above_deck=False) if w.axis == 0]
    tanks = [claim.region for claim in claims if claim.space._in_sponson]
    free = [subtract(cell, tanks) for cell in find_cells(room, walls)]
    rests = [intersect(room, cell) for cell in free if cell]
    return [
        WatertightSpace("", piece, "compartment", _in_sponson=True)
        for rest in rests
        for piece in (pieces_of(rest) if rest else [])
        if piece.volume > _SLIVER * built.solid.volume
    ]


def _place(space: WatertightSpace) -> tuple[float, ...]:
    (aft, _, bottom), y = space.solid.bounds[0], space.solid.centroid[1]
    return round(aft, 3), round(bottom, 3), round(abs(y), 2), -y


def _meet(one: Solid, other: Solid) -> bool:
    low = np.maximum(one.bounds[0], other.bounds[0])
    high = np.minimum(one.bounds[1], other.bounds[1])
    return bool((high - low > 1e-7).all())


def _sided(region: Solid, side: int) -> Solid:
    region = region if side > 0 else region.transformed(MIRROR)
    return Solid(region.vertices.round(DIGITS), region.triangles)


def _claim_tank(body: TankBody, built: Assembly) -> Claim | None:
    """A tank's watertight space, or None if it has no buoyancy to lose, as on deck."""
    tank = body.tank
    rises = tank._rises
    room = built.sponsons.room if tank.in_sponson else None
    bounds = (room or (built.body if rises else built.hulls)).bounds
    region = untrimmed_region(tank, bounds, built.datum)
    mirrored = tank.mirror and region.centroid[1] * body.solid.centroid[1] < 0
    region = _sided(region, -1 if mirrored else 1)
    envelope = room or _envelope(built, region, rises)
    if (solid := intersect(envelope, region)) is None:
        return None
    stated = tank.permeability if "permeability" in tank.model_fields_set else None
    pair = tank.name if tank.mirror else ""
    space = WatertightSpace(body.name, solid, "tank", "liquids", stated, pair, body)
    return Claim(replace(space, _in_sponson=tank.in_sponson), region, rises)


def _envelope(built: Assembly, region: Solid, rises: bool) -> Solid:
    """The solid that a space is trimmed to: without appendages, and up to the deck if no `z`."""
    hull, whole = built.moulded_as_built, built.as_built
    stands_on_deck = (
        whole.bounds[1, 2] > built.datum.deck and built.solid is not built.moulded.solid
    )
    is_above = rises and stands_on_deck and region.bounds[1, 2] > built.datum.deck
    return built.without_sponsons if is_above else hull


def _claim_compartment(
    entry: Compartment, side: int, tanks: Sequence[Claim], built: Assembly
) -> Claim:
    shape = {key: getattr(entry, key) for key in ("x", "y", "z", "outline", "centre", "diameter")}
    as_tank = Tank(name=entry.name, shape=entry.shape, **shape)
    rises = as_tank._rises
    region = _sided(untrimmed_region(as_tank, built.solid.bounds, built.datum), side)
    within = []
    for claim in tanks:
        tank = claim.space.solid
        if (common := intersect(region, tank)) and common.volume > _SLIVER * built.solid.volume:
            if common.volume < tank.volume * (1 - 1e-6):
                raise InputError(
                    f'it overlaps tank "{claim.space.name}" by {common.volume:.3g} m³; '
                    "keep the tank wholly inside it or wholly outside"
                )
            within.append(claim.region)
    free = subtract(region, within)
    solid = intersect(_envelope(built, region, rises), free) if free else None
    if solid is None:
        raise InputError("nothing of it is inside the buoyant hull and outside the tanks; move it")
    return Claim(_as_named(WatertightSpace("", solid, "compartment"), entry), region, rises)


def _as_named(space: WatertightSpace, entry: Compartment) -> WatertightSpace:
    side = "P" if space.solid.centroid[1] > 0 else "S"
    return replace(
        space,
        name=f"{entry.name} {side}" if entry.mirror else entry.name,
        kind="compartment" if space.kind == "unassigned" else space.kind,
        use=entry.use,
        permeability=entry.permeability,
        pair=entry.name if entry.mirror else "",
    )


def _split_off_steps(
    compartments: Sequence[Compartment], built: Assembly
) -> tuple[Solid, list[Solid]]:
    """The hull below its forecastle and poop, and those, if they are modelled as steps in it.

    A compartment whose point lies in one says that the hull's spaces reach up there.
    """
    hull, steps = built.erections.split(built.moulded_as_built)
    if steps is None:
        return hull, []
    datum = built.datum.in_hull
    points = [datum.locate_point(entry.at) for entry in compartments if entry.at is not None]
    if any(contains(steps, np.array(point)) for point in points):
        return built.moulded_as_built, []
    return hull, pieces_of(steps)


def _on_deck(built: Assembly) -> list[Solid]:
    """The buoyant superstructures and deckhouses, as one solid for each group that touches."""
    cutouts, built = built.cutouts, built.uncut
    hull = built.moulded.solid
    others = [body.solid for body in built.all_appendages if not body._is_sponson]
    if built.solid.volume < hull.volume * (1 + 1e-4):
        return []
    upper = trim(built.without_sponsons, np.array([0.0, 0, -1]), -built.moulded.waterline)
    rest = subtract(upper, [hull, *others]) if upper else None
    rest = rest and cutouts.left_of(rest)
    return [
        piece for piece in (pieces_of(rest) if rest else []) if piece.volume > 1e-4 * hull.volume
    ]


def _name_by_point(entry: Compartment, made: list[WatertightSpace], datum: Datum) -> None:
    assert entry.at is not None
    first = None
    for side in (1, -1) if entry.mirror else (1,):
        point = np.array(datum.locate_point(entry.at)) * [1, side, 1]
        found = next((n for n, space in enumerate(made) if contains(space.solid, point)), None)
        if found is None:
            raise InputError(
                f"at = {show_value(entry.at)} is outside the hull, on a bulkhead, "
                "or in a tank or a shaped compartment; move it"
            )
        if side < 0 and found == first:
            raise InputError(
                "the space reaches across the centreline, so it is no pair; leave out mirror, "
                "or divide the space by a [[bulkhead]] with a y"
            )
        first = found
        if made[found].name:
            raise InputError(
                f'it is the same space as "{made[found].name}"; '
                "separate them by a watertight [[bulkhead]] or [[deck]], or drop one"
            )
        made[found] = _as_named(made[found], entry)


def _numbered(spaces: Sequence[WatertightSpace]) -> list[WatertightSpace]:
    """The spaces, with the unnamed ones numbered from aft. Mirror images share a number."""
    stems = {"compartment": "Space", "unassigned": "Unassigned", "superstructure": "Superstructure"}
    unnamed = sorted((space for space in spaces if not space.name), key=_place)
    unnamed.sort(key=lambda space: space._is_step)  # the others keep their released numbers
    named, counts = [space for space in spaces if space.name], Counter[str]()
    pairs: dict[WatertightSpace | None, str] = {}
    twins = mirror_twins(unnamed)
    for space in unnamed:
        twin = twins.get(space)
        stem = "Sponson" if space._in_sponson else stems[space.kind]
        if twin not in pairs:
            counts[stem] += 1
        pairs[space] = name = pairs.get(twin) or f"{stem} {counts[stem]}"
        if twin is None or twin is space:
            named.append(replace(space, name=name))
        else:
            side = "P" if space.solid.centroid[1] > 0 else "S"
            named.append(replace(space, name=f"{name} {side}", pair=name))
    return named


def mirror_twins(spaces: Sequence[WatertightSpace]) -> dict[WatertightSpace, WatertightSpace]:
    """Each space's mirror image across the centreline, if it has one. That may be itself."""
    volumes = np.array([space.solid.volume for space in spaces])
    centres, twins = np.array([space.solid.centroid for space in spaces]), {}
    for space, volume, centre in zip(spaces, volumes, centres, strict=True):
        near = np.abs(centres - centre * [1, -1, 1]).max(axis=1) < 2e-4 * space.solid.size
        for number in (near & (np.abs(volumes / volume - 1) < 1e-3)).nonzero()[0]:
            if ((other := spaces[number]).use, other.permeability) == (
                space.use,
                space.permeability,
            ):
                twins[space] = other
                break
    return twins
