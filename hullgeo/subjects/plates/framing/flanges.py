"""The flange of a tee or an angle whose web is cut from plate. It is a flat bar."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from hullgeo.subjects.plates.cut_parts import ProfileRun
from hullgeo.subjects.plates.framing.bars import side_of, tangents
from hullgeo.subjects.plates.framing.plates import Plate, footprint, lines
from hullgeo.subjects.plates.framing.slices import Slicer, in_space
from hullgeo.vessel.profiles import Profile

_SHORTEST = 0.1  # m
_BUTT = 8e-4  # m between two flanges, end to end


def flanges_of(
    plate: Plate, in_the_way: Sequence[Plate], hull: Slicer, density: float
) -> Iterator[tuple[ProfileRun, Plate]]:
    """Each length of flange along a plate's free edge, as a run and as the room that it takes."""
    profile, axis = plate.profile, plate.axis
    if not (profile and profile.flange and plate.free_edge):
        return
    breadth, half = profile.breadth / 1000, profile.flange / 2000
    way = -1 if axis == 1 and plate.at > 0 else 1  # an angle's flange points forward, or inboard
    first = plate.at - way * (breadth / 2 if profile.is_built_up else plate.thickness / 2000)
    middle = first + way * breadth / 2
    faces = middle - breadth / 2, middle + breadth / 2
    free = hull.inside(axis, middle, profile.breadth).buffer(-1.01 * half)
    for other in in_the_way:
        is_apart = other.axis == axis and abs(other.at - middle) > breadth + other.thickness / 1000
        if not is_apart and (taken := footprint(other, axis, faces)).area:
            is_flange_beside = other.axis == axis and not other.kind
            free -= taken.buffer(_BUTT if is_flange_beside else 0.999 * half, join_style="mitre")
    bar = Profile(f"FB {profile.breadth:.3g}x{profile.flange:.3g}", profile.breadth, profile.flange)
    for edge in lines(plate.free_edge & plate.region.buffer(1e-5, join_style="mitre")):
        edge = shapely.get_coordinates(shapely.LineString(edge).simplify(5e-5))
        normals = tangents(edge)[:, ::-1] * [-1, 1]
        beside = (edge + half * normals)[1:] / 2 + (edge + half * normals)[:-1] / 2
        if shapely.contains_xy(plate.region, *beside.T).mean() > 0.5:
            normals = -normals
        for line in lines(shapely.LineString(edge + half * normals) & free):
            run = shapely.LineString(line).simplify(1e-5)
            if run.length > _SHORTEST:
                path = in_space(shapely.get_coordinates(run), axis, first)
                web = np.tile(way * np.eye(3)[axis], (len(path), 1))
                name, side = f"{plate.name} flange", side_of(path[:, 1] + web[:, 1] * breadth / 2)
                room = run.buffer(half, cap_style="flat")
                yield (
                    ProfileRun(name, plate.member, side, density, bar, path, web),
                    Plate(name, "", "", axis, middle, profile.breadth, room),
                )
