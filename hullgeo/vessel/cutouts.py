"""Cutouts: the tunnels, moonpools and wells that are taken out of a vessel."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from hullgeo.base.errors import InputError, located
from hullgeo.base.model import describe_entry
from hullgeo.base.notices import prefixed
from hullgeo.geometry.arrays import Indices
from hullgeo.geometry.booleans import carve
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.base import Hull, HullBody, HullContext
from hullgeo.hulls.placing import copies_of


@dataclass(frozen=True, eq=False)
class CutoutBody:
    """One copy of a cutout, whole. `name` is for tables, and `label` for messages."""

    name: str
    label: str
    entry: Hull
    shape: HullBody

    @property
    def solid(self) -> Solid:
        return self.shape.solid


@dataclass(frozen=True)
class Carved:
    """A `solid` with cutouts. `walls` numbers each triangle's cutout, and has -1 for the rest."""

    solid: Solid
    walls: Indices


@dataclass(frozen=True)
class Cutouts:
    """Some cutouts in their places. It is false if there are none."""

    bodies: tuple[CutoutBody, ...] = ()

    def __iter__(self) -> Iterator[CutoutBody]:
        return iter(self.bodies)

    def __len__(self) -> int:
        return len(self.bodies)

    @property
    def wet(self) -> Cutouts:
        """Those that are open to the sea."""
        return Cutouts(tuple(body for body in self if not body.entry.dry))

    @property
    def dry(self) -> Cutouts:
        """Those that keep their buoyancy."""
        return Cutouts(tuple(body for body in self if body.entry.dry))

    @property
    def names(self) -> str:
        return ", ".join(dict.fromkeys(body.label for body in self))

    def left_of(self, solid: Solid) -> Solid | None:
        """What is left of a solid, if anything. One that no cutout reaches is the same object."""
        return carve(solid, [body.solid for body in self])[0] if self else solid

    def cut(self, solid: Solid, what: str = "the hull") -> Solid:
        """What is left of a solid. It is an error if nothing is."""
        return self.carved(solid, what).solid if self else solid

    def carved(self, solid: Solid, what: str = "the hull") -> Carved:
        """As `cut`, with the walls marked."""
        left, walls = carve(solid, [body.solid for body in self])
        if left is None:
            alone = [body.label for body in self if not Cutouts((body,)).left_of(solid)]
            raise InputError(
                f"{alone[0] if alone else self.names}: nothing of {what} is left; "
                "check the cutout's place, and give its size in m"
            )
        return Carved(left, walls)


def place_cutouts(entries: Sequence[Hull], setting: HullContext) -> Cutouts:
    """Every copy of every cutout. `setting` holds the datum."""
    bodies = []
    for index, entry in enumerate(entries):
        label = describe_entry("cutout", index, entry)
        with located(label):
            shape = entry.shape(replace(setting, cuts=True))
        shape = replace(shape, notices=prefixed(label, shape.notices))
        name = entry.name or f"Cutout {index + 1}"
        bodies += [CutoutBody(name, label, entry, copy) for copy in copies_of(entry, shape)]
    return Cutouts(tuple(bodies))
