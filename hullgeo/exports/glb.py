"""The vessel as a glTF scene for viewers and modellers: y up, shaded, with named parts."""

from __future__ import annotations

import json
from collections.abc import Iterator
from itertools import chain, count
from struct import pack
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hullgeo.exports.export_mesh import ExportMesh
from hullgeo.geometry.booleans import subtract
from hullgeo.geometry.meshing.shading import shade
from hullgeo.geometry.solid import Solid, box, side_by_side, split_quadrilaterals
from hullgeo.readers.meshes.scenes import HULL_NODE
from hullgeo.vessel.vessel import Vessel

Y_UP = np.array([[1.0, 0, 0], [0, 0, 1], [0, -1, 0]])
_VECTORS: dict[str, Any] = {"type": "VEC3", "componentType": 5126}  # of 32-bit floats
_INDICES = {"type": "SCALAR", "componentType": 5125}  # of 32-bit unsigned integers
_COLOURS = {
    "hull": (0.16, 0.3, 0.45, 1.0),
    "structure": (0.45, 0.5, 0.55, 1.0),
    "deckhouse": (0.85, 0.85, 0.82, 1.0),
    "tank": (0.85, 0.5, 0.12, 1.0),
}


def other_parts(vessel: Vessel) -> list[tuple[str, str, Solid]]:
    """The kind, name and solid of all that is not in the buoyant solid."""
    buoyant = [solid for solid, _ in vessel.buoyant_parts]
    houses = zip(vessel.deckhouses, vessel.deckhouse_solids, strict=True)
    return [
        *(("structure", "Structure", s.solid) for s in vessel.shapes if s.solid not in buoyant),
        *(("deckhouse", house.name, solid) for house, solid in houses if not house.buoyant),
        *(("structure", name, solid) for name, solid in _open_structure(vessel)),
        *(("deckhouse", w.name, box(*w.extent(vessel.datum))) for w in vessel.weights if w.z),
        *(("tank", space.name, space.solid) for space in vessel.spaces),
    ]


def _open_structure(vessel: Vessel) -> Iterator[tuple[str, Solid]]:
    """Open superstructures, free-flooding appendages and bulwarks."""
    if not all(each.buoyant for each in vessel.superstructures):
        for piece in filter(None, [subtract(vessel.body, [vessel.solid])]):
            yield "Open superstructure", piece
    for body in vessel.appendage_bodies:
        if not body.buoyant:
            yield body.name, body.solid
    for bulwark in vessel.bulwarks:
        # A sheet with two faces, since it has no thickness.
        here = np.arange(len(bulwark.foot) - 1)
        above = here + len(bulwark.foot)
        wall = split_quadrilaterals(np.column_stack([here, here + 1, above + 1, above]))
        sheet = Solid(np.vstack([bulwark.foot, bulwark.top]), wall)
        yield "Bulwark", side_by_side([sheet, Solid(sheet.vertices, wall[:, ::-1])])


def glb_bytes(skin: ExportMesh, vessel: Vessel) -> bytes:
    """A hull that is cut comes alone."""
    parts = [("hull", HULL_NODE, Solid(skin.vertices, skin.triangles))]
    if not (skin.cuts.wetted or skin.cuts.half):
        parts += [(kind, name, skin.frame.placed(s)) for kind, name, s in other_parts(vessel)]
    scene = _Scene()
    for kind, name, solid in parts:
        scene.add(kind, name, solid)
    return scene.as_glb()


class _Scene:
    """Meshes in the form of glTF 2.0. Importing trimesh takes ten times as long as writing one."""

    def __init__(self) -> None:
        self._arrays: list[bytes] = []
        self._views: list[dict[str, Any]] = []
        self._accessors: list[dict[str, Any]] = []
        self._meshes: list[dict[str, Any]] = []

    def add(self, kind: str, name: str, solid: Solid) -> None:
        """A name that is taken gets a number."""
        vertices, normals, triangles = shade(solid)
        points = (vertices @ Y_UP.T).astype("<f4")
        extent = {"min": points.min(axis=0).tolist(), "max": points.max(axis=0).tolist()}
        primitive = {
            "attributes": {
                "POSITION": self._store(points, _VECTORS | extent),
                "NORMAL": self._store((normals @ Y_UP.T).astype("<f4"), _VECTORS),
            },
            "indices": self._store(triangles.ravel().astype("<u4"), _INDICES),
            "material": list(_COLOURS).index(kind),
        }
        taken = {"world", *(mesh["name"] for mesh in self._meshes)}
        names = chain([name], (f"{name}_{number}" for number in count(1)))
        free = next(each for each in names if each not in taken)
        self._meshes.append({"name": free, "primitives": [primitive]})

    def as_glb(self) -> bytes:
        data, finish = b"".join(self._arrays), {"metallicFactor": 0.0, "roughnessFactor": 0.55}
        layout = {
            "asset": {"version": "2.0", "generator": "hullgeo"},
            "scene": 0,
            "scenes": [{"nodes": [*range(len(self._meshes))], "extras": {"hullgeo": HULL_NODE}}],
            "nodes": [{"name": mesh["name"], "mesh": n} for n, mesh in enumerate(self._meshes)],
            "meshes": self._meshes,
            "materials": [
                {"name": kind, "pbrMetallicRoughness": {"baseColorFactor": colour, **finish}}
                for kind, colour in _COLOURS.items()
            ],
            "accessors": self._accessors,
            "bufferViews": self._views,
            "buffers": [{"byteLength": len(data)}],
        }
        text = json.dumps(layout).encode()
        text += b" " * (-len(text) % 4)
        chunks = pack("<I4s", len(text), b"JSON") + text + pack("<I4s", len(data), b"BIN") + data
        return pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks

    def _store(self, values: NDArray[Any], form: dict[str, Any]) -> int:
        """It returns the number of their accessor."""
        number, start = len(self._arrays), sum(map(len, self._arrays))
        self._arrays.append(values.tobytes())
        self._views.append({"buffer": 0, "byteOffset": start, "byteLength": values.nbytes})
        self._accessors.append({"bufferView": number, "count": len(values), **form})
        return number
