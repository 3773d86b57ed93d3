"""The user's own mesh or DXF block for a piece of equipment."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np

from hullgeo.base.errors import InputError, located
from hullgeo.base.notices import prefixed, warnings_in
from hullgeo.geometry.arrays import Floats, Indices, bounds_of
from hullgeo.geometry.solid import Solid, split_quadrilaterals
from hullgeo.geometry.topology import area_vectors, drop_unused, free_edges, merge_vertices
from hullgeo.readers.hull_file import Direction, HullFile, Text
from hullgeo.readers.named_file import NamedFile
from hullgeo.readers.placing import ship_axes
from hullgeo.readers.reading import Reading
from hullgeo.vessel.equipment_shape import EquipmentShape, Figure

_FLAT = 1e-6  # of the greatest extent
_SKIN = 1e-4  # of the size


class EquipmentFile(NamedFile, EquipmentShape):
    """The `shape` of a piece of equipment, from a file. It is stretched to the equipment's `size`.

    `path` names a mesh in any format that `HullFile` reads, in any unit. `bow` and `up` say which
    of the file's axes point forward and upward. Of a DXF file, `block` names the block to take in
    place of the model space. A DXF drawing with no faces is the equipment's symbol in plan.

    In place of `path`, `content` is the file itself, and messages call it by its `filename`.
    `format`, such as "stl", takes the place of the extension. `sources` has the file on disk.

    >>> written = hg.export(hg.Vessel(hulls=[hg.Pontoon(length=4, beam=2, depth=1)]), "tender.stl")
    >>> shape = hg.EquipmentFile(path="tender.stl")
    >>> tender = hg.Equipment(type="boat", deck="Main", at=(5, 0), size=(3, 1.5), shape=shape)
    """

    block: Text | None = None
    bow: Direction = "x"
    up: Direction | None = None

    def model_post_init(self, context: Any, /) -> None:
        super().model_post_init(context)
        with located(self._file_name):
            self._figure  # noqa: B018  # so that a bad file is found on loading

    def __eq__(self, other: object) -> bool:
        """A file on disk equals the bytes that were read from it, under the same name."""
        return isinstance(other, EquipmentFile) and self._keys == other._keys

    def __hash__(self) -> int:
        return hash(self._keys)

    @property
    def _keys(self) -> tuple[object, ...]:
        return *self._checksums, self.format, self.block, self.bow, self.up

    @property
    def _as_hull(self) -> HullFile:
        return HullFile(**{key: getattr(self, key) for key in self.model_fields_set - {"block"}})

    @cached_property
    def _figure(self) -> Figure:
        content, curves = self._source.read(), list[Floats]()
        if self._source.suffix == ".dxf":
            from hullgeo.readers.curves.dxf_block import read_block  # ezdxf is slow to import

            reading, curves = read_block(content.data, self.block)
        elif self.block is not None:
            raise InputError("block is for a DXF file; leave it out")
        else:
            reading = self._as_hull._reading(content.data)[1]
        axes = ship_axes(self.bow, self.up or reading.up)
        notices = prefixed(self._file_name, warnings_in(reading.notices))
        return _figure_of(reading, curves, axes, content.checksum, tuple(notices))


def _figure_of(
    reading: Reading, curves: list[Floats], axes: Floats, checksum: str, notices: tuple[str, ...]
) -> Figure:
    vertices, triangles = drop_unused(reading.vertices.astype(float), reading.triangles)
    points = np.vstack(curves) if curves else vertices
    if not len(points) or not np.isfinite(points).all():
        raise InputError("it has no faces, or a coordinate is not a number; export it again")
    low, high = bounds_of(points @ axes)
    extent, middle = high - low, (low + high) / 2
    if extent[: 2 if curves else 3].min() <= _FLAT * extent.max():
        what = "length or no width in plan" if curves else "length, no width or no height"
        raise InputError(f"the shape has no {what}; check the file, and bow and up")
    if curves:
        strokes = tuple((curve @ axes - middle)[:, :2] / extent[:2] for curve in curves)
        return Figure(None, strokes, extent, checksum, notices)
    mesh = _seen_from_outside(*merge_vertices((vertices @ axes - middle) / extent, triangles))
    return Figure(mesh, (), extent, checksum, notices)


def _seen_from_outside(vertices: Floats, triangles: Indices) -> Solid:
    """A closed mesh with its faces outward. An open one is closed by giving it a thickness."""
    if not len(triangles):
        raise InputError("it has no face with any area; export it again")
    if len(rim := free_edges(triangles)):
        normals, count = np.zeros_like(vertices), len(vertices)
        np.add.at(normals, triangles, area_vectors(vertices, triangles)[:, None])
        back = vertices - _SKIN * normals / np.linalg.norm(normals, axis=1, keepdims=True).clip(
            1e-30
        )
        edge = split_quadrilaterals(np.column_stack([rim[:, ::-1], rim + count]))
        faces = np.vstack([triangles, triangles[:, ::-1] + count, edge])
        return Solid(np.vstack([vertices, back]), faces)
    solid = Solid(vertices, triangles)
    return solid if solid.volume >= 0 else Solid(vertices, triangles[:, ::-1])
