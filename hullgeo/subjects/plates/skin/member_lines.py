"""The lines on the plating where the frames, longitudinals and girders stand."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.plates.cut_parts import MarkKind, ProfileRun
from hullgeo.subjects.plates.framing.layout import Layout
from hullgeo.subjects.plates.skin.plate_mesh import PlateMesh, densified, lines_in

_REACH = 0.01  # m: a member's path is straight between frames, and so leaves the plating a little
_SQUARE = 1e-4  # m
_FACING = 0.9  # the cosine between a web and the normal of the plate that it stands on

Line = tuple[MarkKind, str, Any]


class MemberLines:
    """Lays the members of a layout on any mesh, as flat shapely lines with their names."""

    def __init__(self, layout: Layout) -> None:
        self._stations = layout.stations
        self._paths = [(kind, name, densified(path)) for kind, name, path in member_paths(layout)]
        self._points = np.vstack([np.zeros((0, 3)), *(path for _, _, path in self._paths)])
        self._numbers = np.arange(len(self._paths)).repeat([len(each[2]) for each in self._paths])
        self._along: dict[PlateMesh, Any] = {}

    def frames(self, mesh: PlateMesh) -> Iterator[Line]:
        x = mesh.vertices[:, 0]
        low, high = x.min() + _SQUARE, x.max() - _SQUARE
        for station in self._stations:
            if low < station.x < high:
                name = " ".join([station.name, *(wall.name for wall in station.bulkheads[:1])])
                yield MarkKind.FRAME, name, mesh.contour(x, station.x)

    def longitudinals(self, mesh: PlateMesh) -> Iterator[Line]:
        for number, line in mesh.trace(self._points, self._numbers, _REACH):
            kind, name, _ = self._paths[number]
            yield kind, name, line

    def along(self, mesh: PlateMesh) -> Any:
        """All that runs along the hull, as one shapely collection."""
        if mesh not in self._along:
            self._along[mesh] = _together([line for _, _, line in self.longitudinals(mesh)])
        return self._along[mesh]

    def on(self, mesh: PlateMesh) -> Any:
        """All the members, as one shapely collection."""
        return _together([self.along(mesh), *(line for _, _, line in self.frames(mesh))])


class StiffenerLines:
    """Lays the stiffeners of transoms and houses on any mesh, each named by its profile."""

    def __init__(self, runs: Sequence[ProfileRun]) -> None:
        self._runs = [run for run in runs if run.is_on_wall]
        paths = [densified(run.path) for run in self._runs]
        self._points = np.vstack([np.zeros((0, 3)), *paths])
        self._numbers = np.arange(len(paths)).repeat([len(path) for path in paths])

    def on(self, mesh: PlateMesh) -> Iterator[Line]:
        for number, line in mesh.trace(self._points, self._numbers, _REACH):
            run = self._runs[number]
            if (run.web @ mesh.normals.T).min() < -_FACING:  # or only its end is on this plate
                yield MarkKind.JOINT, run.profile.name, line


def member_paths(layout: Layout) -> Iterator[tuple[MarkKind, str, Floats]]:
    """The feet of longitudinals and girders, and the edges of inner decks and of long bulkheads."""
    for each in layout.longitudinals:
        yield MarkKind.LONGITUDINAL, each.name, each.path
    for girder in layout.girders:
        yield from ((MarkKind.LONGITUDINAL, girder.name, path) for path in girder.paths)
    for wall in (*layout.sizes.survey.inner_decks, *layout.sizes.survey.bulkheads):
        plane = wall.cutout
        for edge in lines_in(plane.region.boundary) if plane.axis and plane.region.area else ():
            yield MarkKind.JOINT, wall.name, np.insert(edge, plane.axis, plane.at, axis=1)


def _together(lines: list[Any]) -> Any:
    return shapely.MultiLineString([part for part in shapely.get_parts(lines) if part.length])
