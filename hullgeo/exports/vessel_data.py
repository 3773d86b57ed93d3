"""A vessel as plain data: the tables of a vessel file."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from hullgeo.base.checksums import checksum_of
from hullgeo.base.errors import InputError
from hullgeo.base.model import Model
from hullgeo.base.notices import warnings_in
from hullgeo.hulls.base import Hull
from hullgeo.hulls.panels import MATERIALS
from hullgeo.readers.equipment_file import EquipmentFile
from hullgeo.readers.hull_file import HullFile
from hullgeo.readers.hull_types import APPENDAGE_TYPES
from hullgeo.readers.named_file import as_base64, to_content
from hullgeo.readers.vessel_file import FORMAT, TANK_FILE_KEYS
from hullgeo.readers.vessel_origin import SAME_FILE, file_tables
from hullgeo.vessel.hull_files import read_again
from hullgeo.vessel.loading import Fill
from hullgeo.vessel.vessel import Vessel

NamedFile = HullFile | EquipmentFile


@dataclass(frozen=True)
class Tables:
    """Turns a vessel into tables of the keys that she states, since a stated default may count.

    `file_keys` gives the keys that stand for the `path` of a hull on disk. TOML has no `nulls`.
    """

    file_keys: Callable[[NamedFile], dict[str, str]]
    nulls: bool = False

    def of(self, vessel: Vessel) -> dict[str, Any]:
        return {"format": FORMAT, **self._table(vessel)}

    def _table(self, model: Model) -> dict[str, Any]:
        table: dict[str, Any] = {}
        if isinstance(model, Hull):
            table["type"] = model.type_name
        for name, field in type(model).model_fields.items():
            value = getattr(model, name)
            if name not in model.model_fields_set or field.exclude:
                continue
            if isinstance(model, NamedFile) and name in ("path", "content", "filename"):
                if value is not None:
                    table |= self.file_keys(model) if name == "path" else {name: self._plain(value)}
            elif name == "shape" and not isinstance(value, EquipmentFile):
                table |= _as_shape(self._table(value)) if value else {}
            elif name.endswith("material") and value is not None:
                table[name] = next((word for word, d in MATERIALS.items() if d == value), value)
            elif value is not None or self.nulls:
                table[model.file_key(name)] = self._plain(value)
        return table

    def _plain(self, value: Any) -> Any:
        if isinstance(value, Fill) and value.percent is not None:
            return value.percent
        if isinstance(value, Model):
            return self._table(value)
        if isinstance(value, Mapping):
            return {key: self._plain(each) for key, each in value.items()}
        if isinstance(value, tuple):
            return [self._plain(each) for each in value]
        if isinstance(value, bytes):
            return as_base64(value)
        return value.tolist() if isinstance(value, np.ndarray) else value


def _as_shape(hull: dict[str, Any]) -> dict[str, Any]:
    """The keys that give a tank this shape. Those of a plain file stand in the tank's own table."""
    own = {key: value for key, value in hull.items() if key not in ("type", "symmetry")}
    is_plain = hull.get("symmetry") == "none" and own.keys() <= {"path", *TANK_FILE_KEYS}
    return own if is_plain else {"shape": hull}


def content_read(hull: NamedFile) -> str:
    """The bytes that a hull was read from, in base64. They are not kept, so are read again."""
    return as_base64(read_again(hull, hull._file_name))


def vessel_to_data(vessel: Vessel) -> dict[str, Any]:
    """See `Vessel.to_dict`."""
    for hull in vessel._all_hulls:
        if type(hull) not in APPENDAGE_TYPES.values():
            raise InputError(
                f"a {type(hull).__name__} is not one of hullgeo's hulls; give its shape as a Mesh"
            )
    tables = Tables(lambda hull: {"filename": str(hull.path), "content": content_read(hull)}, True)
    document, seen = tables.of(vessel), set[str]()
    refer = cache(lambda content: SAME_FILE + checksum_of(to_content(content)))
    for table in file_tables(document):  # a GHS file would be there once more for each tank
        if (content := table.get("content")) in seen:
            table["content"] = refer(content)
        elif content:
            seen.add(content)
    origin = {
        "notices": [str(each) for each in vessel.source_notices],
        "warnings": [str(each) for each in warnings_in(vessel.source_notices)],
        "bare": vessel.is_bare,
        "shaped_for": vessel.shaped_for and list(vessel.shaped_for),
        "resistance_method": vessel.powering.default_method,
    }
    origin = {key: value for key, value in origin.items() if value}
    has_fittings = any(isinstance(hull, HullFile) and hull.fittings for hull in vessel.hulls)
    return document | ({"origin": origin} if origin or has_fittings else {})
