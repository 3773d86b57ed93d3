"""The lines on the plating where the frames, longitudinals and girders stand."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import shapely

from hullgeo.subjects.plates.cut_parts import MarkKind
from hullgeo.subjects.plates.framing.layout import Layout
from hullgeo.subjects.plates.skin.plate_mesh import PlateMesh, densified

_REACH = 0.01  # m: a member's path is straight between frames, and so leaves the plating a little
_SQUARE = 1e-4  # m

Line = tuple[MarkKind, str, Any]


class MemberLines:
    """Lays the members of a layout on any mesh, as flat shapely lines with their names."""

    def __init__(self, layout: Layout) -> None:
        self._stations = layout.stations
        self._paths = [(each.name, densified(each.path)) for each in layout.longitudinals]
        self._girders = [(g, densified(path)) for g in layout.girders for path in g.paths]
        self._along: dict[PlateMesh, Any] = {}

    def frames(self, mesh: PlateMesh) -> Iterator[Line]:
        x = mesh.vertices[:, 0]
        low, high = x.min() + _SQUARE, x.max() - _SQUARE
        for station in self._stations:
            if low < station.x < high:
                name = " ".join([station.name, *(wall.name for wall in station.bulkheads[:1])])
                yield MarkKind.FRAME, name, mesh.contour(x, station.x)

    def longitudinals(self, mesh: PlateMesh) -> Iterator[Line]:
        for name, path in self._paths:
            yield MarkKind.LONGITUDINAL, name, mesh.trace(path, _REACH)
        for girder, path in self._girders:
            yield MarkKind.LONGITUDINAL, girder.name, mesh.trace(path, _REACH)

    def along(self, mesh: PlateMesh) -> Any:
        """All that runs along the hull, as one shapely collection."""
        if mesh not in self._along:
            self._along[mesh] = _together([line for _, _, line in self.longitudinals(mesh)])
        return self._along[mesh]

    def on(self, mesh: PlateMesh) -> Any:
        """All the members, as one shapely collection."""
        return _together([self.along(mesh), *(line for _, _, line in self.frames(mesh))])


def _together(lines: list[Any]) -> Any:
    return shapely.MultiLineString([part for part in shapely.get_parts(lines) if part.length])
