"""The keel and stem of a vee bottom, on which the floors' spans end."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hullgeo.geometry.topology import area_vectors
from hullgeo.subjects.structure.iso.basis import Basis
from hullgeo.subjects.structure.iso.boat import Boat
from hullgeo.subjects.structure.iso.members import least_thickness
from hullgeo.subjects.structure.scantlings.knuckles import KNUCKLE
from hullgeo.subjects.structure.scantlings.rule import KEEL_BAR, SHELL, Requirement
from hullgeo.vessel.profiles import Profile

_FLAT = 0.05  # the y of the bottom's unit normal, under which it has no crease
_LEAST_DEPTH, _OF_FLOOR = 0.1, 0.5  # m, and a share of the floors' depth


def keel(boat: Boat) -> Iterator[Requirement]:
    """A bar along each hull's centreline, if that is a knuckle. A laminate has none."""
    hull, length = boat.survey.built.girder, 0.0
    vectors, corners = area_vectors(hull.vertices, hull.triangles), hull.vertices[hull.triangles]
    _, out, up = vectors.T / (np.linalg.norm(vectors, axis=1) + 1e-300)
    for y in boat.survey.hulls.mean(axis=1):
        is_on = np.abs(corners[:, :, 1] - y) < 1e-5
        beside = (is_on.sum(axis=1) == 2) & (out > _FLAT) & (up < 0.5)
        if out[beside].max(initial=0) >= np.sin(np.radians(KNUCKLE / 2)):
            edges = corners[beside][is_on[beside]].reshape(-1, 2, 3)
            length += float(np.linalg.norm(np.diff(edges, axis=1), axis=2).sum())
    if length and boat.material.kind != "grp":
        yield Requirement(
            *(KEEL_BAR, "web", "bottom", "10.6", least_thickness(boat, "bottom")),
            basis=Basis(least_of="bottom"),
            on=SHELL["bottom"],
            note="the standard does not size a keel, so it follows the floors",
            length=length,
            offsets=tuple(boat.survey.hulls.mean(axis=1).tolist()),
        )


def under_floors(row: Requirement, floor: Profile) -> Requirement:
    """The keel with the depth, and the least thickness to choose, that suit the floors."""
    web = (floor.depth - floor.flange) / 1000
    depth = max(_OF_FLOOR * web, min(_LEAST_DEPTH, web))
    return replace(row, depth=round(depth, 3), least_chosen=floor.web)
