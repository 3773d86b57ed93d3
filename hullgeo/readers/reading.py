"""What every reader of hull files is told, and what it gives back."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.surfaces import Surface
from hullgeo.hulls.landmarks import Landmarks

METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}

_MOST_NAMED = 12


@dataclass(frozen=True)
class Options:
    """The user's options for a hull file, as `HullFile` describes it. Lengths are in metres.

    `axes` turns rows of the file's coordinates into ship axes. A `rescaled` hull gets its beam and
    depth afterwards, so its table may be in any measure. A file that is not `on_disk` leaves
    nothing there, so it is not cached. `centreplane` is the y, in ship axes, about which
    halves are drawn; the hull that is given back is not moved.
    """

    units: str | None = None
    lpp: float | None = None
    waterlines: tuple[float, ...] | None = None
    smooth: bool = True
    bottom: float | None = None
    beam: float | None = None
    draft: float | None = None
    sheet: str | None = None
    encoding: str | None = None
    part: str | None = None
    fittings: bool | None = None
    layers: tuple[str, ...] | None = None
    on_disk: bool = True
    rescaled: bool = False
    centreplane: float = 0.0
    axes: Floats = field(default_factory=lambda: np.eye(3))


class Place(NamedTuple):
    """A row or a column of a table. `axis` is "row" or "column", and `number` counts from 0."""

    sheet: str
    axis: str
    number: int


@dataclass(frozen=True)
class Taken:
    """How rows or columns of a table were taken. In its `meaning`, "{}" stands for `at`, in m."""

    places: tuple[Place, ...]
    heading: str
    role: str
    meaning: str
    at: float = np.nan


@dataclass(frozen=True)
class Reading:
    """A mesh as the file has it, not yet repaired.

    The mesh is `in_metres` if the reader knew the units. `symmetry` is what the file declares.
    `rim` holds the points round a top that the reader closed, and `surfaces` follow a loft.
    The format of a mesh that is `afloat` puts the water at z = 0. The hull holds on to
    `parsed`, so that the parsed file stays in its reader's weak cache. `points` are the file's own
    points, if the mesh was lofted through them. `remedy` starts with "; " and ends a refusal of the
    mesh: it tells what the reader left out.
    """

    vertices: Floats
    triangles: Indices
    notices: tuple[str, ...] = ()
    in_metres: bool = False
    up: str = "z"
    symmetry: str | None = None
    rim: Floats | None = None
    surfaces: tuple[Surface, ...] = ()
    afloat: bool = False
    parsed: object = None
    points: Floats | None = None
    remedy: str = ""
    waterline: float | None = None  # in m, if the file has the water at another z than 0
    taken: tuple[Taken, ...] = ()
    landmarks: Landmarks = field(default_factory=Landmarks)

    def warped(self, move: Callable[[Floats], Floats]) -> Reading:
        """The reading with its vertices, rim, points and surfaces moved."""
        rim, own = (None if each is None else move(each) for each in (self.rim, self.points))
        surfaces = tuple(surface.warped(move) for surface in self.surfaces)
        return replace(self, vertices=move(self.vertices), rim=rim, points=own, surfaces=surfaces)


def listed(names: Iterable[str]) -> str:
    """Names for a notice: each once, and only the first dozen."""
    distinct = list(dict.fromkeys(names))
    more = f" and {len(distinct) - _MOST_NAMED} more" if len(distinct) > _MOST_NAMED else ""
    return ", ".join(" ".join(name.split())[:60] for name in distinct[:_MOST_NAMED]) + more
