"""The frames that PIAS writes as text: half sections from the keel up, with their knuckles.

Two frames at one x are a step. The first belongs to the part before it, and the second to the part
after it. A frame may have a tunnel, a bulb or a deckhouse.
"""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.booleans import unite
from hullgeo.geometry.lofts import signed_area
from hullgeo.geometry.repair.make_solid import make_solid
from hullgeo.hulls.lofting import Station, faired_section, loft, under_its_deck
from hullgeo.readers.curves.areas import area_notices, odd_station_notices
from hullgeo.readers.curves.drafting import at_places
from hullgeo.readers.reading import Reading
from hullgeo.readers.sections.records import Records

_KNUCKLE = {"1": True, "k": True, "0": False}
_NEAR = 1e-3  # of a frame's size
_LEAST_SHARE = 0.15  # of the mesh, for the part between two steps
_STRAIGHT = np.radians(10)


def read_pias(records: Records, scale: float, *, smooth: bool) -> Reading:
    count = records.count(records.words("the number of frames")[0], "the number of frames", 2)
    frames = [_frame(records, f"frame {number}", scale) for number in range(1, count + 1)]
    runs = _runs(frames)
    notices = [
        Note(f"the hull was lofted through the {count} frames of a PIAS file, and mirrored"),
        *records.rest(count),
    ]
    if steps := [run[0].x for run in runs[1:]]:
        notices.append(Note(f"the double frames {at_places(steps)} were read as steps"))
    if left := [each.x for each in frames if not any(each is s for run in runs for s in run)]:
        notices.append(Note(f"frames {at_places(left)} bound no part of the hull"))

    solids, rims = [], []
    for run in runs:
        drawn = [_as_drawn(frame, smooth=smooth) for frame in run]
        stations, decked = zip(*(under_its_deck(each) for each in drawn), strict=True)
        share = max(_LEAST_SHARE, (run[-1].x - run[0].x) / (runs[-1][-1].x - runs[0][0].x))
        vertices, triangles, edge, fitted = loft(stations, smooth=smooth, share=share)
        solids.append(make_solid(vertices, triangles, "none").solid)
        x, areas = np.transpose([(each.x, _area(each)) for each in drawn])
        notices += area_notices(solids[-1], x, areas, np.full(len(x), np.inf))
        notices += odd_station_notices(solids[-1], x)
        rims.append(edge[np.interp(edge[:, 0], x, decked) < 1])
    if len(rim := np.concatenate(rims)):
        notices.append(Note("the frames that have no deck were closed level across their tops"))
    solid = unite(solids)
    return Reading(
        solid.vertices,
        solid.triangles,
        tuple(notices),
        in_metres=True,
        rim=rim if len(rim) else None,
        surfaces=fitted if len(runs) == 1 else (),
        points=np.concatenate([np.insert(each.points, 0, each.x, axis=1) for each in frames]),
    )


def _frame(records: Records, name: str, scale: float) -> Station:
    x = records.numbers(_alone(records, f"the x of {name}"), f"the x of {name}")[0]
    what = f"the number of points of {name}"
    rows: list[Floats] = []
    knuckles = []
    for place in range(records.count(_alone(records, what)[0], what, 1)):
        words = records.words(f"the last point of {name}")
        if len(words) not in (2, 3) or (words[2:] and words[2] not in _KNUCKLE):
            raise records.error(
                f"point {place + 1} of {name} must be a breadth, a height, and 1 for a knuckle or "
                "0; correct it, or the number of points"
            )
        point = records.numbers(words[:2], name)
        if not rows or (point != rows[-1]).any():
            rows.append(point)
        if words[2:] and _KNUCKLE[words[2]]:
            knuckles.append(len(rows) - 1)
    points = scale * np.array(rows)
    near = _NEAR * np.ptp(points, axis=0).max()
    if points[:, 0].min() < -near:
        raise records.error(f"{name} has a negative breadth; give one side, with breadths from 0")
    points[points[:, 0] < 1e-3 * near, 0] = 0
    if points[0, 0] > near and np.hypot(*(points[-1] - points[0])) < near:
        raise records.error(
            f"{name} is closed beside the centreline; give one hull about its own centreline, "
            "and place it with centrelines"
        )
    if signed_area(np.vstack([points, points[[-1, 0]] * [0, 1]])) < 0:  # listed from the top down
        points, knuckles = points[::-1], [len(points) - 1 - each for each in knuckles]
    return Station(scale * x, points, tuple(sorted(set(knuckles))))


def _alone(records: Records, what: str) -> list[str]:
    if len(words := records.words(what)) > 1:
        raise records.error(
            f"{what} must stand alone here; check the number of points of the frame before it"
        )
    return words


def _runs(frames: list[Station]) -> list[list[Station]]:
    """The frames from aft, in runs from one double frame to the next."""
    x = np.array([frame.x for frame in frames])
    if x[0] > x[-1]:
        frames, x = frames[::-1], x[::-1]
    steps, hair = np.diff(x), 1e-6 * np.ptp(x)
    if steps.min() < -hair:
        raise InputError(
            f"the frames at x = {x[steps.argmin()]:g} and {x[steps.argmin() + 1]:g} are out of "
            "order; correct their x"
        )
    starts = [0, *((steps <= hair).nonzero()[0] + 1), len(frames)]
    runs = [frames[first:last] for first, last in pairwise(starts)]
    runs = [run for run in runs if len(run) > 1 and any(map(_area, run))]
    if not runs:
        raise InputError("a hull needs two frames or more, and some area; check the frames")
    return runs


def _as_drawn(frame: Station, *, smooth: bool) -> Station:
    """The frame's whole curve. Its knuckles are those that turn: PIAS may mark every point."""
    points = faired_section(frame) if smooth else frame.points
    points = points[np.append(True, np.diff(points, axis=0).any(axis=1))]
    steps = np.diff(points, axis=0) @ [1, 1j]
    turns = np.abs(np.angle(steps[1:] * steps[:-1].conj())) > _STRAIGHT
    marked = np.isin(points[1:-1] @ [1, 1j], frame.points[list(frame.knuckles)] @ [1, 1j])
    knuckles = tuple(((turns & marked).nonzero()[0] + 1).tolist())
    return replace(frame, points=points, knuckles=knuckles, drawn=True)


def _area(frame: Station) -> float:
    return abs(signed_area(np.vstack([frame.points, frame.points[::-1] * [-1, 1]])))
