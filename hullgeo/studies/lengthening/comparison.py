"""The table of a vessel's figures before and after she is lengthened."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from hullgeo.base.errors import HullgeoError
from hullgeo.base.table import Column, Table
from hullgeo.floating.floating import floating_position
from hullgeo.floating.hydrostatics import displacement_key
from hullgeo.floating.particulars import particulars
from hullgeo.vessel.vessel import Vessel

_PARTICULARS = (
    *("loa", "lpp", "moulded_beam", "depth", "displacement", "cb", "cp", "lcb", "kmt"),
    *("wetted_area", "gross_tonnage"),
)
_AFLOAT = ("displacement", "draft", "trim", "gmt", "freeboard")
_COLUMNS = (
    *(Column("figure", "Figure"), Column("of", "Of"), Column("unit", "Unit")),
    *(Column("before", "Before"), Column("after", "After"), Column("change", "Change")),
    Column("key", "Key"),
)

_Row = tuple[Any, ...]


def compare(before: Vessel, after: Vessel, notices: Sequence[str]) -> Table:
    """The particulars, each tank whose capacity has changed, and each load case afloat."""
    old, new = particulars(before), particulars(after)
    keys = [displacement_key(before) if key == "displacement" else key for key in _PARTICULARS]
    rows, said = list(_rows(old, new, keys, "")), [*notices, *new.notices]
    for short, long in zip(before.spaces, after.spaces, strict=True):
        if abs(long.capacity - short.capacity) > 1e-4 * short.capacity:
            capacity = Column("capacity", "Capacity", "m³")
            rows.append(_row(capacity, long.name, short.capacity, long.capacity))
    names: list[str | None] = [case.name for case in before.cases]
    for name in names or ([None] if before.all_weights else []):
        try:
            old, new = (floating_position(each, case=name) for each in (before, after))
        except HullgeoError as error:
            said.append(f"{name or 'the load'} is left out of the table: {error}")
        else:
            rows += _rows(old, new, _AFLOAT, name or "Loaded")
            said += new.warnings
    title = f"{before.name}: before and after lengthening"
    return Table.of_rows(title, _COLUMNS, rows, notices=said, sources=before.sources)


def _rows(old: Table, new: Table, keys: Sequence[str], of: str) -> Iterator[_Row]:
    columns = {column.key: column for column in old.columns}
    return (_row(columns[key], of, float(old[key]), float(new[key])) for key in keys)


def _row(column: Column, of: str, old: float, new: float) -> _Row:
    return column.label, of, column.unit, old, new, np.subtract(new, old), column.key
