"""The resistance table as people read it. Files and JSON keep every column."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from hullgeo.base.table import Table

_NAMED_ELSEWHERE = ("method", "other_method")  # in the title, and in a column's heading
_MAY_BE_CONSTANT = ("form_factor", "interference", "wetted_area", "appendage_area")
_PARTS = ("transom_resistance", "appendage_resistance", "allowance_resistance", "appendage_area")


def in_brief(table: Table) -> tuple[Table, str]:
    """The table without its empty and constant columns, and a line that gives the constants."""
    kept, constants = [], []
    for column in table.columns:
        key, values = column.key, {row[column.key] for row in table.rows} - {None}
        if key in _NAMED_ELSEWHERE or values == {""} or (key in _PARTS and values == {0}):
            continue
        if key in _MAY_BE_CONSTANT and len(values) == 1 and len(table) > 1:
            if (value := values.pop()) != 1 or column.unit:
                constants.append(f"{column.label.lower()} = {value:.4g} {column.unit}".strip())
        else:
            kept.append(key)
    return table.select(*kept), f"At every speed: {'; '.join(constants)}." if constants else ""
