"""Flooding where a space has several basins, and the sea is not in all of them."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from hullgeo.base.errors import some_of
from hullgeo.floating.righting import first_true
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.subjects.damage.permeability import Flooding
from hullgeo.vessel.basins import Sill
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.vessel import Vessel
from hullgeo.vessel.watertight import WatertightSpace

Spaces = tuple[WatertightSpace, ...]


def open_volumes(vessel: Vessel, flooding: Flooding) -> Flooding:
    """The flooding with each space's `solid` as the sea fills it: all but its dry basins."""
    volumes = {space: share for space, share in flooding.items() if not space.part_of}
    for whole, share in {s.part_of: share for s, share in flooding.items() if s.part_of}.items():
        parts, made = frozenset(s for s in flooding if s.part_of is whole), _partly_open(vessel)
        if parts not in made:
            made[parts] = replace(whole, solid=vessel._basins.open_to(parts, whole))
        volumes[made[parts]] = share
    return volumes


@once_per_vessel
def _partly_open(vessel: Vessel) -> dict[frozenset[WatertightSpace], WatertightSpace]:
    """The space that each set of flooded parts makes, so that damages share its solid."""
    return {}


def with_more(vessel: Vessel, flooding: Flooding, more: Flooding) -> Flooding:
    """Both floodings as one. A space whose parts are all flooded takes their place."""
    shares = {space.whole: share for space, share in (flooding | more).items()}
    return {space: shares[space.whole] for space in vessel._basins.joined([*flooding, *more])}


def over_sills(vessel: Vessel, flooding: Flooding, sills: Iterable[Sill]) -> Flooding:
    """The flooding once the sea has passed these sills."""
    beyond = {part: flooding[sill.source] for sill in sills for part in sill.parts}
    return with_more(vessel, flooding, beyond)


def under_water(sills: Iterable[Sill], planes: Sequence[Planes]) -> list[Sill]:
    """The sills that are under any of these planes."""
    return [sill for sill in sills if any((sill.heights(each) < 0).any() for each in planes)]


def first_spill(sills: Sequence[Sill], heels: Floats, planes: Planes) -> tuple[float, Sill] | None:
    """The first heel at which a sill is under water, and that sill. Each heel has its plane."""
    heights = np.array([sill.heights(planes) for sill in sills])
    least = heights.min(axis=0)
    if (wet := first_true(least < 0)) is None:
        return None
    around = [wet, max(wet - 1, 0)]
    return float(np.interp(0, least[around], heels[around])), sills[int(heights[:, wet].argmin())]


def run_down(vessel: Vessel, space: WatertightSpace, point: Floats, rest: Planes) -> Spaces:
    """The parts that water reaches from an opening. From a sill, it runs to the low side."""
    parts = vessel._basins.parts_under(space, point)
    heights = np.array([part.solid.centroid[:2] @ rest.normal[:2, 0] for part in parts])
    return tuple(p for p, z in zip(parts, heights, strict=True) if z < heights.min() + 1e-3)


def separate_waters(vessel: Vessel, flooding: Flooding, final: Planes) -> Flooding:
    """`open_volumes`, with a compartment in its parts if its floodwater stays under its sills."""
    volumes: Flooding = {}
    for space, share in open_volumes(vessel, flooding).items():
        parts = vessel._basins.parts_of(space)
        if space.tank or any(under_water(vessel._basins.sills([p]), [final]) for p in parts):
            parts = (space,)
        volumes |= dict.fromkeys(parts, share)
    return volumes


def ways_to_hole(vessel: Vessel, spaces: Sequence[WatertightSpace]) -> list[Spaces]:
    """The named spaces with every basin holed, and then with only those in some places.

    A place is a side, or an end. A space that has no basin there is holed all over.
    """
    places = {
        space: {p.name.removeprefix(space.name): p for p in vessel._basins.parts_of(space)}
        for space in spaces
    }
    labels = list(dict.fromkeys(label for parts in places.values() for label in parts if label))

    def holed(chosen: tuple[str, ...]) -> Iterator[WatertightSpace]:
        for space, parts in places.items():
            yield from [parts[label] for label in chosen if label in parts] or [space]

    choices = [(), *combinations(labels, 1), *combinations(labels, 2)]
    return list(dict.fromkeys(vessel._basins.joined(holed(chosen)) for chosen in choices))


def basins_holed_notices(vessel: Vessel, spaces: Collection[WatertightSpace]) -> list[str]:
    """A warning if a damage names a whole space that has several basins."""
    divided = [space for space in spaces if space in vessel._basins.divided]
    if not divided:
        return []
    one = vessel._basins.parts_of(divided[0])[0].name
    return [
        f"{some_of(space.name for space in divided)} is taken as holed in each of its basins; "
        f'a hole in only one may be worse, so try one by its name, such as "{one}"'
    ]
