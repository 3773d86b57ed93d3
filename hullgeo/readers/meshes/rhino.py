"""Rhino models, through rhino3dm, which the `rhino` extra installs.

rhino3dm cannot mesh a surface, but Rhino saves a render mesh with each surface.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np

from hullgeo.base.errors import InputError, missing_extra
from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.repair.make_solid import require_few_enough
from hullgeo.geometry.solid import split_quadrilaterals
from hullgeo.readers.reading import Options, Reading, listed

_METRES = {
    "Millimeters": 0.001, "Centimeters": 0.01, "Decimeters": 0.1, "Meters": 1.0,
    "Inches": 0.0254, "Feet": 0.3048, "Yards": 0.9144,
}  # fmt: skip
_DEEPEST_BLOCK = 20
_REMEDY = (
    'in Rhino, shade the view and save without "Save small", or export the hull as STL or STEP'
)


def read_rhino(data: bytes, options: Options) -> Reading:
    """Every mesh, surface and extrusion that is shown, with those in blocks, in its own units."""
    try:
        import rhino3dm
    except ImportError:
        raise missing_extra("a Rhino model", "rhino") from None
    library: Any = rhino3dm
    is_model = data.startswith(b"3D Geometry File Format")
    if (model := library.File3dm.FromByteArray(data) if is_model else None) is None:
        raise InputError("this is not a whole Rhino model; save it again")

    counts = Counter[str]()
    shown = [each for each in model.Objects if not each.Attributes.IsInstanceDefinitionObject]
    vertices, triangles, first, total = [], [], 0, 0
    for points, faces in _meshes(library, model, shown, counts, 0):
        vertices.append(points)
        triangles.append(split_quadrilaterals(faces) + first)
        first, total = first + len(points), total + len(faces)
        require_few_enough(total)
    if unmeshed := counts.pop("unmeshed", 0):
        raise InputError(f"{unmeshed} of the surfaces were saved without a mesh; {_REMEDY}")
    if not vertices:
        raise InputError(
            "the model shows no meshes or surfaces; show the hull's, and save it again"
        )

    notices = []
    if shaded := counts.pop("shaded", 0):
        notices.append(
            f"{shaded} surfaces were read from Rhino's render meshes, which may be coarse; "
            "for truer figures export a fine STL, or STEP"
        )
    if counts:
        notices.append(
            f"these were not read: {listed(f'{n} {kind}' for kind, n in counts.items())}"
        )
    scale = _METRES.get(model.Settings.ModelUnitSystem.name)
    return Reading(
        np.concatenate(vertices) * (scale or 1),
        np.concatenate(triangles),
        tuple(notices),
        in_metres=scale is not None,
    )


def _meshes(
    library: Any, model: Any, objects: list[Any], counts: Counter[str], depth: int
) -> Iterator[tuple[Floats, Indices]]:
    """Vertices, and faces of four corners. `counts` tallies the surfaces, and what is left out."""
    for each in objects:
        shape = each.Geometry
        if not _is_shown(library, model, each.Attributes):
            counts["hidden objects"] += 1
        elif isinstance(shape, library.InstanceReference) and depth < _DEEPEST_BLOCK:
            block = model.InstanceDefinitions.FindId(shape.ParentIdefId)
            members = [model.Objects.FindId(key) for key in block.GetObjectIds()] if block else []
            if not members or not all(members):
                raise InputError("a block's content is in another file; embed it, and save again")
            move = np.array(
                [[getattr(shape.Xform, f"M{i}{j}") for j in range(4)] for i in range(3)]
            )
            for points, faces in _meshes(library, model, members, counts, depth + 1):
                yield points @ move[:, :3].T + move[:, 3], faces
        elif isinstance(shape, library.Mesh):
            yield _arrays(shape)
        elif isinstance(shape, library.Brep | library.Extrusion):
            for face in shape.Faces if isinstance(shape, library.Brep) else [shape]:
                mesh = face.GetMesh(library.MeshType.Any)
                counts["shaded" if mesh else "unmeshed"] += 1
                if mesh:
                    yield _arrays(mesh)
        elif isinstance(shape, library.Surface | library.SubD):
            counts["unmeshed"] += 1
        else:
            counts["curves" if isinstance(shape, library.Curve) else "points and notes"] += 1


def _is_shown(library: Any, model: Any, attributes: Any) -> bool:
    hidden = not attributes.Visible or attributes.Mode == library.ObjectMode.Hidden
    try:
        return not hidden and bool(model.Layers.FindIndex(attributes.LayerIndex).Visible)
    except (IndexError, AttributeError):  # a model that a script wrote may have no such layer
        return not hidden


def _arrays(mesh: Any) -> tuple[Floats, Indices]:
    points = np.reshape([(point.X, point.Y, point.Z) for point in mesh.Vertices], (-1, 3))
    faces = np.array([mesh.Faces[n] for n in range(len(mesh.Faces))], np.intp).reshape(-1, 4)
    return points, faces
