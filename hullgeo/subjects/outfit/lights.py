"""The navigation lights that COLREG asks of her, and where each is fixed.

Their number and colours follow Rules 23, 24, 25, 27, 30 and 34. The heights and arcs of Annex I are
not checked.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.probing import crossings
from hullgeo.geometry.solid import Solid
from hullgeo.scene.deckhouses import StandingHouse, standing_houses
from hullgeo.scene.windows import wheelhouse_of
from hullgeo.vessel.vessel import Vessel

Colour = Literal["white", "red", "green", "yellow"]

_SMALL, _LARGE = 12, 50  # m overall
_LOWEST_HOUSE = 0.9  # m: a lower one is a trunk or a hatch
_AFTER_LIGHT_HIGHER = 4.5  # m
_TALLEST_POLE = 6  # m, on a house


@dataclass(frozen=True)
class Light:
    """A lantern `size` m tall, with its foot `at` a point. A post or an arm runs to its `root`."""

    name: str
    colour: Colour
    at: Floats
    root: Floats
    size: float
    is_screened: bool = False


@dataclass(frozen=True)
class _Staff:
    """One of her masts, or else a pole that is there only for lights."""

    x: float
    y: float
    foot: float
    head: float
    radius: float
    is_mast: bool


def navigation_lights(vessel: Vessel) -> list[Light]:
    """Her lights. A hull with no house and no mast is not yet arranged, and has none."""
    houses = [each for each in standing_houses(vessel) if _height(each) >= _LOWEST_HOUSE]
    if not (houses or vessel.masts):
        return []
    house = wheelhouse_of(vessel)
    if house not in houses:
        house = max(houses, key=lambda each: each.whole.bounds[1, 2], default=None)
    length = float(vessel.body.extent[0])
    size = float(np.clip(0.06 + 0.006 * length, 0.08, 0.4))
    services = [vessel.service_in(case) for case in vessel.cases or [vessel.case_or_first(None)]]
    tows = any(service.bollard_pull for service in services)
    has_engine = any(each.type in ("engine", "outboard") for each in vessel.equipment)
    has_way = any(service.speed for service in services) or bool(house and house.house.windows)
    is_powered = bool(vessel.propulsion or tows or has_engine or (has_way and not vessel.sails))
    return [
        *_aloft(vessel, house, length, size, is_powered=is_powered, tows=tows),
        *_sidelights(vessel, house, size),
        *_at_stern(vessel, length, size, tows=tows),
    ]


def _aloft(
    vessel: Vessel,
    house: StandingHouse | None,
    length: float,
    size: float,
    *,
    is_powered: bool,
    tows: bool,
) -> Iterator[Light]:
    masts = [
        _Staff(*mast._place(vessel.datum), mast.diameter / 2, is_mast=True) for mast in vessel.masts
    ]
    ahead = [mast for mast in masts if house and mast.x > house.whole.bounds[0, 0]]
    main = max(masts if vessel.sails else ahead, key=lambda mast: mast.head, default=None)
    if main is None and house:
        x, y, _ = house.whole.centroid
        main = _pole(vessel, x, y, float(np.clip(0.1 * length, 0.6, _TALLEST_POLE)))
    if (main := main or max(masts, key=lambda m: m.head, default=None)) is None:
        return
    step = min(max(0.04 * length, 2 * size), 2, (main.head - main.foot) / 5)
    # Under sail, the masthead light is below the headsail's halyard.
    top = main.head - (0.4 * (main.head - main.foot) if vessel.sails else step)
    fore, fore_z = main, top
    if is_powered and length >= _LARGE and (other := _second_staff(vessel, main, masts, house)):
        fore, aft = sorted([main, other], key=lambda staff: -staff.x)
        aft_z = top if aft is main else aft.head - step
        fore_z = min(
            fore.head - step, max(aft_z - _AFTER_LIGHT_HIGHER, (fore.foot + fore.head) / 2)
        )
        yield _on(aft, "After masthead light", "white", aft_z, size)
        yield _atop(aft, "Manoeuvring light", size)
    yield _atop(fore, "Anchor light", size)
    if is_powered:
        yield _on(fore, "Masthead light", "white", fore_z, size)
    if tows:
        yield _on(fore, "Masthead light for towing", "white", fore_z - step, size)
    if length >= _SMALL:
        for name, drop in (("Upper", 2), ("Lower", 3)):
            z, way = top - drop * step, 1 if vessel.sails else -1  # clear of a radar, or of a sail
            yield _on(main, f"{name} not-under-command light", "red", z, size, way)


def _second_staff(
    vessel: Vessel, main: _Staff, masts: list[_Staff], house: StandingHouse | None
) -> _Staff | None:
    """A mast that is well apart from the main one; or a pole on the house, or at her other end."""
    if apart := [mast for mast in masts if abs(mast.x - main.x) > vessel.lpp / 4]:
        return max(apart, key=lambda mast: mast.head)
    if house and main.x - house.whole.centroid[0] > vessel.lpp / 4:
        x, y, _ = house.whole.centroid
        return _pole(vessel, x, y, _TALLEST_POLE)
    is_aft = main.x > vessel.datum.ap + 0.7 * vessel.lpp
    for share in np.arange(0.03, 0.25, 0.02):
        x = main.x - (0.25 + share) * vessel.lpp if is_aft else vessel.datum.fp - share * vessel.lpp
        if (foot := _top_at(vessel, x, main.y)) is not None:
            height = main.head - foot + (2 if is_aft else -_AFTER_LIGHT_HIGHER)
            return _pole(vessel, x, main.y, float(np.clip(height, 3, np.inf if is_aft else 9)))
    return None


def _pole(vessel: Vessel, x: float, y: float, height: float) -> _Staff | None:
    foot = _top_at(vessel, x, y)
    return None if foot is None else _Staff(x, y, foot, foot + height, 0.02 * height, False)


def _atop(staff: _Staff, name: str, size: float) -> Light:
    root = staff.head - size if staff.is_mast else staff.foot
    at = np.array([staff.x, staff.y, staff.head])
    return Light(name, "white", at, np.append(at[:2], root), size)


def _on(staff: _Staff, name: str, colour: Colour, z: float, size: float, way: int = 1) -> Light:
    """A light on an arm, ahead of the staff, or with a `way` of -1 abaft it."""
    root = np.array([staff.x, staff.y, z])
    return Light(name, colour, root + [way * (staff.radius + 0.7 * size), 0, 0], root, size)


def _sidelights(vessel: Vessel, house: StandingHouse | None, size: float) -> Iterator[Light]:
    """On the house's sides, over its windows; or else on the deck's edge forward."""
    sides: tuple[tuple[int, str, Colour], ...] = (-1, "Starboard", "green"), (1, "Port", "red")
    for side, name, colour in sides:
        if house:
            own = min(size, 0.1 * min(_height(house), 2.5))
            x, z = house.whole.centroid[0], house.whole.bounds[1, 2] - 1.3 * own
            x += 0.1 * house.whole.extent[0]
            if len(walls := crossings(house.whole, 1, (x, 0, z))):
                root = np.array([x, walls[0 if side < 0 else -1], z])
                at = root + [0, 0.7 * side * own, 0]
                yield Light(f"{name} sidelight", colour, at, root, own, is_screened=True)
                continue
        line, x = vessel._assembly.top_line, vessel.datum.fp - 0.12 * vessel.lpp
        y = float(np.interp(x, line.x, line.port if side > 0 else line.starboard)) - side * size
        if (z := _top_at(vessel, x, y)) is not None:
            root = np.array([x, y, z])
            at = root + [0, 0, _guard_height(vessel, size)]
            yield Light(f"{name} sidelight", colour, at, root, size)


def _at_stern(vessel: Vessel, length: float, size: float, *, tows: bool) -> Iterator[Light]:
    """On a post, as far aft on her centreline as there is a deck."""
    line, y = vessel._assembly.top_line, float(vessel.body.bounds[:, 1].mean().round(6))
    for x in np.linspace(line.ends[0] + size, vessel.midships, 40).tolist():
        if (deck := _top_at(vessel, x, y)) is not None:
            lights: list[tuple[str, Colour]] = [("Stern light", "white")]
            lights += [("Towing light", "yellow")] if tows else []
            lights += [("After anchor light", "white")] if length >= _LARGE else []
            root, z = np.array([x, y, deck]), deck + _guard_height(vessel, size)
            for name, colour in lights:
                yield Light(name, colour, np.array([x, y, z]), root, size)
                root, z = np.array([x, y, z + size]), z + 2.5 * size
            return


def _guard_height(vessel: Vessel, size: float) -> float:
    """The height of a post that lifts a light over her bulwarks and railings."""
    return max([2 * size, *(max(d.bulwark or 0, d.railing or 0) for d in vessel.decks)])


def _top_at(vessel: Vessel, x: float, y: float) -> float | None:
    """The z of the highest deck or roof over a point, if there is one above the water."""
    solids: list[Solid] = [vessel.body, *vessel.deckhouse_solids]
    top = max(crossings(solid, 2, (x, y, 0)).max(initial=-np.inf) for solid in solids)
    return float(top) if top > vessel.design_draft else None


def _height(house: StandingHouse) -> float:
    return float(house.whole.bounds[1, 2] - house.floor)
