"""Vessels that differ only in their loads share one assembly, while any of them exists."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any
from weakref import WeakValueDictionary

from hullgeo.hulls.base import HullContext
from hullgeo.vessel.assembly import Assembly, assemble
from hullgeo.vessel.cut_assembly import take_cutouts
from hullgeo.vessel.finding_datum import StatedDatum

ShapeInputs = tuple[Sequence[Any], Sequence[Any], Sequence[Any], Sequence[Any], Sequence[Any]]

_ASSEMBLIES: WeakValueDictionary[Hashable, Assembly] = WeakValueDictionary()


@dataclass(frozen=True, eq=False)
class _Identity:
    """A key that matches one object only. Equal hulls may come from a file that has changed."""

    target: object

    def __hash__(self) -> int:
        return object.__hash__(self.target)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Identity) and other.target is self.target


def assemble_once(parts: ShapeInputs, setting: HullContext, given: StatedDatum) -> Assembly:
    """Assemble hulls, superstructures, deckhouses, appendages and cutouts, or reuse that."""
    key = *(tuple(map(_Identity, kind)) for kind in parts), setting, given
    assembly = _ASSEMBLIES.get(key)
    if assembly is None:
        assembly = _ASSEMBLIES[key] = take_cutouts(assemble(*parts, setting, given), parts[0])
    return assembly
