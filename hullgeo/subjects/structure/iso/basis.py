"""What a member was sized from, kept so that its worst place can be worked out for a reader."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.subjects.structure.iso.pressures import Value


@dataclass(frozen=True)
class Loading:
    """The `pressure` at each place of a member. It is the greatest of those that are named here.

    `sea` has the arguments of `Boat.pressure`, and `house` is a deckhouse's face. `water` and
    `tank` are heads in m. `cargo` is its pressure at sea, and `inner` that on an inner deck.
    """

    pressure: Value
    sea: tuple[Floats, Floats, Indices, float] | None = None
    house: str = ""
    water: Value = 0.0
    tank: Value = 0.0
    cargo: float = 0.0
    inner: float = 0.0


@dataclass(frozen=True)
class Basis:
    """A member's `needs` at each place, by the fields of a requirement.

    `sizes` are its breadth, length and crown there, in mm. A plate is no thinner than the least
    plate of the zone `least_of`.
    """

    loading: Loading = Loading(0.0)
    sizes: tuple[Value, Value, Value] = (0.0, 0.0, 0.0)
    needs: Mapping[str, Value] = field(default_factory=dict)
    least_of: str = ""
