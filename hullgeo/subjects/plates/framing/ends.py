"""Where a longitudinal has room, and how it ends.

A run has a row for each of its points: x, y and z, and the inward normal of the shell.
"""

from __future__ import annotations

import numpy as np
import shapely

from hullgeo.geometry.arrays import Flags, Floats, unit_rows
from hullgeo.subjects.plates.framing.bars import square_to
from hullgeo.subjects.plates.framing.slices import Slicer
from hullgeo.subjects.plates.framing.stations import Station
from hullgeo.subjects.plates.framing.strakes import Shell
from hullgeo.subjects.structure.scantlings.knuckles import FACES_AN_END
from hullgeo.vessel.profiles import Profile

ELBOW_ROOM = 0.02  # m between a longitudinal and one on the plating that faces it
_SAME_POINT = _OFF_THE_SHELL = 0.002  # m
_STEP = 0.04  # m


def has_room(rows: Floats, profile: Profile, shell: Shell, hull: Slicer) -> Flags:
    """Whether there is room, at each point of each section, for this profile and one facing it."""
    room = np.zeros(rows.shape[:2], bool)
    beyond = rows[..., 1:3] + (profile.depth / 500 + ELBOW_ROOM) * unit_rows(rows[..., 4:])
    for number, x in enumerate(rows[:, 0, 0] if rows.size else ()):
        region = hull.region(0, float(x))
        room[number] = shapely.contains_xy(region, *beyond[number].T)
        if hull is not shell.hull:  # it has cutouts
            bar = shapely.linestrings(np.stack([rows[number, :, 1:3], beyond[number]], axis=1))
            cut = shell.hull.region(0, float(x)) - region.buffer(_OFF_THE_SHELL)
            room[number] &= ~shapely.dwithin(cut, bar, profile.breadth / 1000 + _STEP)
    feet = rows[..., :3]
    tops, margin = feet + profile.depth / 1000 * rows[..., 3:], profile.breadth / 1000 + ELBOW_ROOM
    for plane, reach in shell.plates:
        foot, top = (points[..., plane.axis] - plane.at for points in (feet, tops))
        is_near = np.minimum(np.abs(foot), np.sign(foot) * top) < margin
        points = shapely.points(np.delete(tops[is_near], plane.axis, axis=1))
        room[is_near] &= ~shapely.dwithin(plane.region, points, reach + ELBOW_ROOM)
    return room


def without_doubles(run: Floats) -> Floats:
    """A run's rows, of a point and its normal, with one row for points that nearly coincide."""
    group = np.append(0, np.diff(run[:, 0]) > _SAME_POINT).cumsum()
    rows = np.array([run[group == number].mean(axis=0) for number in range(group[-1] + 1)])
    rows[[0, -1]] = run[[0, -1]]
    return rows


def finished(
    run: Floats, frame: Station | None, profile: Profile, hull: Slicer, *, butts: bool
) -> Floats:
    """The run with its last end up to the plating that it meets, or else through its frame.

    If it `butts`, it stops at the frame's near face.
    """
    if frame:
        heading, corners = _end_of(run, profile)
        ahead = (run[-1, 0] + corners[:, 0] - frame.x) * np.sign(heading[0])
        half = frame.thickness / 2000
        more = -half - ahead.max() if butts else half - ahead.min()
        return _moved_on(run, more / abs(heading[0]))
    while (more := _room_ahead(run, profile, hull)) > 2 * _STEP:
        longer = _moved_on(run, _STEP)
        edge, end = hull.region(0, float(longer[-1, 0])).boundary, shapely.Point(longer[-1, 1:3])
        if not shapely.dwithin(edge, end, _STEP / 4):  # the shell turns away, as at a round corner
            return run
        run = longer
        run[-1, 1:3] = shapely.shortest_line(edge, end).coords[0]
    return _moved_on(run, more)


def meets_an_end(run: Floats, profile: Profile, hull: Slicer) -> bool:
    """Whether a run's last end is on a transom or a bow plate."""
    return _to_plating(run, profile, hull)[1] < _STEP


def _end_of(run: Floats, profile: Profile) -> tuple[Floats, Floats]:
    """A run's last heading, and points round its square end, from its last point."""
    heading = unit_rows(run[-1, :3] - run[-2, :3])
    web, half = square_to(run[-1, 3:], heading), max(profile.breadth, profile.web / 2) / 1000
    ups, outs = (_OFF_THE_SHELL, profile.depth / 1000), np.linspace(-half, half, 5)
    return heading, np.array(
        [up * web + out * np.cross(heading, web) for up in ups for out in outs]
    )


def _room_ahead(run: Floats, profile: Profile, hull: Slicer) -> float:
    """How far a run is from a transom that is near; or less than 0, if it cuts other plating."""
    to_any, to_end = _to_plating(run, profile, hull)
    return to_any if to_end < min(1, to_any + _STEP) else min(to_any, 0.0)


def _to_plating(run: Floats, profile: Profile, hull: Slicer) -> tuple[float, float]:
    """How far ahead a run would meet any plating, and a transom or a bow plate."""
    heading, corners = _end_of(run, profile)
    back = min(4 * profile.depth / 1000, np.ptp(run[:, 0]) / 2)
    starts, (x, y, _) = run[-1, :3] - back * heading + corners, np.abs(hull.normals.T)
    is_end = x > np.maximum(3 * y, FACES_AN_END)
    return hull.reach(starts, heading, x >= 0) - back, hull.reach(starts, heading, is_end) - back


def _moved_on(run: Floats, distance: float) -> Floats:
    heading = unit_rows(run[-1, :3] - run[-2, :3])
    end = run[-1] + np.append(distance * heading, np.zeros(3))
    return np.vstack([run[(end[0] - run[:, 0]) * np.sign(heading[0]) > _SAME_POINT], end])
