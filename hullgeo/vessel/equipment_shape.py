"""The user's own shape for a piece of equipment. `readers/equipment_file.py` reads one."""

from __future__ import annotations

from abc import abstractmethod
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from pydantic import BeforeValidator, InstanceOf, PlainSerializer, SerializationInfo

from hullgeo.base.errors import InputError
from hullgeo.base.frozen import ReadOnlyArrays
from hullgeo.base.model import Model
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.solid import Solid


@dataclass(frozen=True, eq=False)
class Figure(ReadOnlyArrays):
    """A `mesh`, or else `strokes` in plan, each (points, 2), stretched to the range -0.5 to 0.5.

    `extent` is the length, width and height that it had in its file, and `checksum` is that file's.
    """

    mesh: Solid | None
    strokes: tuple[Floats, ...]
    extent: Floats
    checksum: str
    notices: tuple[str, ...] = ()


class EquipmentShape(Model):
    """The base of `EquipmentFile`."""

    @property
    @abstractmethod
    def sources(self) -> tuple[Path, ...]:
        """The files on disk that it was read from."""

    @property
    @abstractmethod
    def _file_name(self) -> Path: ...

    @property
    @abstractmethod
    def _figure(self) -> Figure: ...

    @property
    def _checksums(self) -> tuple[tuple[Path, str], ...]:
        return ((self._file_name, self._figure.checksum),)


def _is_read(value: object) -> object:
    """Only the reader of vessel files may turn a name into a file, as it knows the folder."""
    if not isinstance(value, EquipmentShape):
        raise InputError('must be an EquipmentFile, as hg.EquipmentFile(path="crane.stl")')
    return value


def _dump(shape: EquipmentShape, info: SerializationInfo) -> dict[str, Any]:
    return shape.model_dump(mode=info.mode, exclude_unset=info.exclude_unset)


AnyShape = Annotated[InstanceOf[EquipmentShape], BeforeValidator(_is_read), PlainSerializer(_dump)]
