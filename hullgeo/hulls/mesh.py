"""A hull given as triangles in memory."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import Annotated, Any

import numpy as np
from pydantic import PlainSerializer, PlainValidator

from hullgeo.base.errors import InputError
from hullgeo.base.frozen import read_only
from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.repair.make_solid import make_solid
from hullgeo.hulls.base import Hull, HullBody, HullContext
from hullgeo.hulls.imported import Holes, Wells, afloat, without_large_holes
from hullgeo.hulls.parent import Parent

_AS_LISTS = PlainSerializer(lambda rows: rows.tolist(), when_used="json")


def _rows_of_three(kind: type, form: str) -> PlainValidator:
    def convert(value: Any) -> Any:
        try:
            rows: Any = np.asarray(value).astype(kind, casting="same_kind")
        except (TypeError, ValueError):
            raise InputError(f"must be {form}") from None
        if rows.ndim != 2 or rows.shape[1] != 3:
            raise InputError(f"must be {form}")
        return read_only(rows)

    number: Any = float if kind is float else int
    return PlainValidator(convert, json_schema_input_type=list[tuple[number, number, number]])


class _Rows(str):
    __repr__ = str.__str__


class Mesh(Hull):
    """A mesh in metres and ship axes. It is checked and repaired as a mesh file is.

    `vertices` are rows of x, y and z. `triangles` are rows of three vertex numbers, counted from 0.
    The other keys are those of `Box`. `wells` and
    `holes` are as for `HullFile`.

    >>> corners = [(0, 0, 0), (12, 0, 3), (0, 2, 3), (0, -2, 3)]
    >>> hull = hg.Mesh(vertices=corners, triangles=[(0, 2, 1), (0, 1, 3), (0, 3, 2), (1, 2, 3)])
    >>> round(hg.particulars(hg.Vessel(draft=2, hulls=[hull])).total_volume, 3)
    24.0
    """

    type_name = "mesh"

    vertices: Annotated[Floats, _rows_of_three(float, "rows of x, y and z"), _AS_LISTS]
    triangles: Annotated[
        Indices, _rows_of_three(np.intp, "rows of three vertex numbers"), _AS_LISTS
    ]
    wells: Wells | None = None
    holes: Holes | None = None

    def __repr_args__(self) -> Iterator[tuple[str | None, Any]]:
        for name, value in super().__repr_args__():
            yield name, _Rows(f"<{len(value)} rows>") if isinstance(value, np.ndarray) else value

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and all(
            np.array_equal(value, getattr(other, name)) for name, value in self
        )

    def __hash__(self) -> int:
        return hash((self.vertices.shape, self.triangles.shape))

    def _unchanged(self, setting: HullContext) -> HullBody:
        return without_large_holes(self._shape)

    def _unchanged_afloat(self, setting: HullContext) -> HullBody:
        return self._afloat

    @cached_property
    def _afloat(self) -> HullBody:
        return afloat(self._shape, self.wells, self.holes)

    @cached_property
    def _shape(self) -> HullBody:
        if ((self.triangles < 0) | (self.triangles >= len(self.vertices))).any():
            raise InputError(f"triangles must number the vertices 0 to {len(self.vertices) - 1}")
        repaired = make_solid(self.vertices, self.triangles, large_holes=True)
        parent = Parent(repaired.solid, repaired.history)
        return HullBody(
            repaired.solid, repaired.notices, rim=repaired.rim, holes=repaired.holes, parent=parent
        )
