"""The parts of a scene, and their materials. Everything is in ship axes, in m."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum, auto

import numpy as np

from hullgeo.geometry.arrays import Floats, bounds_of
from hullgeo.geometry.solid import Solid


class Kind(StrEnum):
    """What a part is. A drawing chooses its layer by this."""

    HULL = auto()  # the buoyant solid, as built; a scene has one
    STRUCTURE = auto()  # any other part of the hull, such as an open superstructure
    APPENDAGE = auto()
    DECKHOUSE = auto()
    DECK = auto()  # an inner deck or a canopy
    WALL = auto()  # a bulkhead, or the wall of a room
    WINDOW = auto()
    BULWARK = auto()
    RAILING = auto()
    MAST = auto()
    SAIL = auto()
    FITTING = auto()  # equipment, a hatch, a door or a stair
    PROPULSION = auto()
    ANCHOR = auto()
    LIGHT = auto()
    CARGO = auto()
    TANK = auto()


@dataclass(frozen=True)
class Finish:
    """What a surface looks like. `colour` is sRGB, and `gloss` runs from 0 for matt to 1."""

    name: str
    colour: str
    gloss: float = 0.3

    @property
    def rgb(self) -> Floats:
        return np.asarray(np.array(list(bytes.fromhex(self.colour.removeprefix("#")))) / 255)

    @property
    def linear(self) -> Floats:
        """Red, green and blue as shares of the light that is reflected."""
        return np.where(self.rgb < 0.04045, self.rgb / 12.92, ((self.rgb + 0.055) / 1.055) ** 2.4)


@dataclass(frozen=True)
class Piece:
    """One or more closed surfaces of one finish. They may overlap, and so may a part's pieces."""

    solid: Solid
    finish: Finish


@dataclass(frozen=True, eq=False)
class ScenePart:
    """One named thing aboard.

    `type` is a fitting's own, such as "crane", and `deck` names the deck that it stands on. A part
    that is `inside` the hull or a deckhouse shows only in a cut. A part that is too thin to
    outline, such as a railing, has `wires`, each (points, 3): a drawing shows these in its place,
    and it hides nothing there.
    """

    name: str
    kind: Kind
    pieces: tuple[Piece, ...]
    type: str = ""
    deck: str = ""
    inside: bool = False
    wires: tuple[Floats, ...] = ()

    @classmethod
    def of(cls, name: str, kind: Kind, solid: Solid, finish: Finish) -> ScenePart:
        return cls(name, kind, (Piece(solid, finish),))

    @property
    def bounds(self) -> Floats:
        """The least and the greatest x, y and z, (2, 3)."""
        return bounds_of(np.vstack([piece.solid.bounds for piece in self.pieces]))
