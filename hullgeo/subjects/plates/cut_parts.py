"""What a yard cuts: flat parts from sheets, and lengths of profile.

The moulded surface is the inside of the plating. A frame ends on it, and a plate lies outside it.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum, auto
from typing import Any, Literal

import numpy as np

from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.vessel.profiles import Profile

Side = Literal["port", "starboard", "centre"]


class MarkKind(StrEnum):
    FRAME = auto()
    LONGITUDINAL = auto()
    WATERLINE = auto()
    CENTRELINE = auto()
    JOINT = auto()  # where another part meets this one
    BEND = auto()


@dataclass(frozen=True, eq=False)
class Mark:
    """A line to scribe on a part, (points, 2), and the short `text` beside it, such as "F12"."""

    kind: MarkKind
    points: Floats
    text: str = ""


@dataclass(frozen=True, eq=False)
class Placement:
    """A part's surface at mid-thickness, as `triangles` (N, 3) that cover its outline.

    Their corners are `flat`, (V, 2), and `in_ship`, (V, 3). They run anticlockwise when they are
    flat, so in the ship their normals point out of the marked face.
    """

    flat: Floats
    in_ship: Floats
    triangles: Indices


@dataclass(frozen=True, eq=False)
class CutPart:
    """One part, seen from its marked face. Lengths are in m, and `thickness` is in mm.

    `name` is the part's own in the vessel, such as "Side 2 P" or "Floor F7", and `kind` is one word
    such as "shell", "deck", "frame", "floor", "bulkhead" or "girder". `outline` is one shapely
    polygon, with its holes. `density` is in t/m³. `directions` has a unit vector on the part for
    each of "forward", "up" and "port" that lies in it. A part of the framing names its `member` of
    the scantlings.
    """

    name: str
    kind: str
    side: Side
    density: float
    thickness: float
    outline: Any
    placement: Placement
    directions: tuple[tuple[str, Floats], ...]
    marks: tuple[Mark, ...] = ()
    member: str = ""

    @property
    def mass(self) -> float:
        """The mass in t."""
        return float(self.outline.area * self.thickness / 1000 * self.density)


@dataclass(frozen=True, eq=False)
class ProfileRun:
    """One length of profile for a `member` of the scantlings, such as "Bottom longitudinal".

    Its foot runs along `path`, (points, 3), and its web stands along the unit vectors `web`. An
    angle's flange points along the cross product of the path's direction and the web. The
    stiffener of a transom or a house `is_on_wall`, and is scribed on that plating.
    """

    name: str
    member: str
    side: Side
    density: float
    profile: Profile
    path: Floats
    web: Floats
    is_on_wall: bool = False

    @property
    def mass(self) -> float:
        """The mass in t."""
        length = np.linalg.norm(np.diff(self.path, axis=0), axis=1).sum()
        return float(length * self.profile.area / 1e6 * self.density)


@dataclass(frozen=True)
class Kit:
    """Parts and profiles, with the notices about them. A notice names whatever is left out."""

    parts: tuple[CutPart, ...] = ()
    profiles: tuple[ProfileRun, ...] = ()
    notices: tuple[str, ...] = ()
