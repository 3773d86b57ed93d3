"""The x of every frame, web frame and transverse bulkhead."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil, floor
from typing import Literal

import numpy as np

from hullgeo.hulls.datum import Datum
from hullgeo.hulls.panels import ZONES
from hullgeo.subjects.plates.framing.sizes import Sizes, web_of
from hullgeo.subjects.plates.framing.slices import Slicer
from hullgeo.subjects.structure.scantlings.survey import Partition

_SAME_PLACE = 0.01  # m
_CROWDED = 0.25  # of the spacing: a frame that is nearer to a bulkhead or an end is moved
_LEAST_AREA = 0.005  # m²: the tip of a bow has no frame


@dataclass(frozen=True, eq=False)
class Station:
    """A frame, a web frame or a bulkhead, whose plate is `thickness` mm about `x`.

    `name` is its place, as "F12" or "F12+0.25". A frame may have `bulkheads` in a part of it.
    """

    name: str
    x: float
    kind: Literal["frame", "web", "bulkhead"]
    thickness: float
    bulkheads: tuple[Partition, ...] = ()


def place_stations(sizes: Sizes, hull: Slicer) -> tuple[Station, ...]:
    """The stations from aft, no further apart than the frames that were judged."""
    datum, across = sizes.survey.built.datum, dict[float, list[Partition]]()
    for wall in sizes.survey.bulkheads:
        if wall.cutout.axis == 0:
            across.setdefault(round(wall.cutout.at, 9), []).append(wall)
    whole = [
        x
        for x, walls in across.items()
        if sum(wall.area for wall in walls) > 0.98 * hull.region(0, x).area
    ]
    kinds: dict[float, Literal["frame", "web", "bulkhead"]] = dict.fromkeys(across, "bulkhead")
    for x, is_web in _frames(sizes, hull, whole):
        x = next((at for at in across if abs(at - x) < _SAME_PLACE), x)
        kinds[x] = "web" if is_web else "frame"
    stations = []
    for x, kind in sorted(kinds.items()):
        walls = tuple(across.get(x, ()))
        plates = [sizes.bulkhead(wall.name, x)[0] or 0.0 for wall in walls]
        if kind != "bulkhead":
            members = (sizes.across(zone, x, is_web=kind == "web") for zone in ZONES)
            plates += [web_of(member)[1] for member in members if member]
        name = place_name(x, datum, sizes.frame_spacing or sizes.web_spacing)
        stations.append(Station(name, x, kind, max(plates), walls))
    return tuple(stations)


def _frames(sizes: Sizes, hull: Slicer, bulkheads: list[float]) -> Iterator[tuple[float, bool]]:
    """Each frame's x, and whether it is a web frame."""
    webs = sizes.web_spacing
    if not (pitch := sizes.frame_spacing or webs):
        return
    every = max(floor(webs / pitch + 1e-6), 1) if webs else 0
    origin, (aft, forward) = sizes.survey.built.datum.ap, hull.solid.bounds[:, 0]
    walls = np.array([aft, *bulkheads, forward])
    for number in range(ceil((aft - origin) / pitch), floor((forward - origin) / pitch) + 1):
        x = origin + number * pitch
        wall = float(walls[np.abs(walls - x).argmin()])
        if abs(x - wall) < _SAME_PLACE:
            continue
        if abs(x - wall) < _CROWDED * pitch:
            x = (wall + x + np.sign(x - wall) * pitch) / 2
        x = round(float(x), 9)
        if np.abs(walls - x).min() > _SAME_PLACE and hull.region(0, x).area > _LEAST_AREA:
            yield x, bool(every) and number % every == 0


def place_name(x: float, datum: Datum, pitch: float | None) -> str:
    """An x as a vessel file would give it. With no `frame_spacing`, frames count by `pitch`."""
    spacing = datum.frame_spacing or pitch or 1.0
    number = floor((x - datum.ap + 5e-4) / spacing)
    beyond = round(x - datum.ap - number * spacing, 3)
    return f"F{number}+{beyond:g}" if beyond > 0 else f"F{number}"
