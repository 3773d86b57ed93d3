"""Unions, differences and intersections of solids, by manifold3d in double precision."""

from __future__ import annotations

import os
import time
from collections.abc import Sequence
from typing import Any

import numpy as np
from manifold3d import Manifold, ManifoldError, Mesh64, OpType

from hullgeo.base.caching import cache_per_object
from hullgeo.base.errors import GeometryError
from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.solid import Solid, side_by_side
from hullgeo.geometry.topology import connect

_SETTLING = 0.1  # s
_last_used = 0.0


def _let_threads_settle() -> None:
    """manifold3d's threads hold locks for a moment after each call, and a fork then would hang."""
    time.sleep(max(0.0, _last_used + _SETTLING - time.monotonic()))


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_let_threads_settle)


def unite(solids: Sequence[Solid]) -> Solid:
    """One solid that counts every overlap once and has no faces where its parts touch."""
    if len(solids) == 1:
        return solids[0]
    low, high = np.transpose([solid.bounds for solid in solids], (1, 0, 2))
    reaches = (low[:, None] <= high + 1e-12 * np.abs(high).max()).all(axis=2)
    leaders, group = connect(len(solids), *(reaches & reaches.T).nonzero())
    groups = [[solids[i] for i in (group == number).nonzero()[0]] for number in range(len(leaders))]
    return side_by_side([_merge(members) for members in groups])


def subtract(solid: Solid, hollows: Sequence[Solid]) -> Solid | None:
    """What is left of a solid outside the hollows, if anything."""
    return _combine([solid, *hollows], "Subtract") if hollows else solid


def carve(solid: Solid, hollows: Sequence[Solid]) -> tuple[Solid | None, Indices]:
    """As `subtract`, with the number of the hollow that each triangle lies on, or else -1.

    A solid that loses nothing is given back as it is.
    """
    low, high = solid.bounds
    untouched = np.full(len(solid.triangles), -1)
    near = {
        number: _to_manifold(hollow).as_original()
        for number, hollow in enumerate(hollows)
        if ((hollow.bounds[0] < high) & (hollow.bounds[1] > low)).all()
    }
    if not near:
        return solid, untouched
    result = Manifold.batch_boolean([_to_manifold(solid), *near.values()], OpType.Subtract)
    left, mesh = _from_manifold(result), result.to_mesh64()
    if left is None or left.volume < 1e-9 * solid.volume:
        return None, untouched[:0]
    if abs(left.volume - solid.volume) < 1e-12 * solid.volume:
        return solid, untouched
    numbers = {hollow.original_id(): number for number, hollow in near.items()}
    owners = [numbers.get(each, -1) for each in mesh.run_original_id]
    return left, np.repeat(owners, np.diff(mesh.run_index).astype(np.intp) // 3)


def traced_union(
    solids: Sequence[tuple[Solid, Indices]], hollows: Sequence[tuple[Solid, Indices]]
) -> tuple[Solid, Indices]:
    """The union less the hollows. Each triangle keeps the number that it is given with.

    Where two solids have faces in one plane, the earlier keeps the overlap.
    """
    if len(solids) == 1 and not hollows:
        return solids[0]
    whole = _numbered(*solids[0])
    for solid in solids[1:]:
        whole += _numbered(*solid)
        whole.num_tri()  # unites them now, and so in this order
    for hollow in hollows:
        whole -= _numbered(*hollow)
    found = _from_manifold(whole)
    assert found is not None
    return found, np.array(whole.to_mesh64().face_id, dtype=np.intp)


def _numbered(solid: Solid, numbers: Indices) -> Any:
    triangles, ids = (np.array(a, dtype=np.uint64, order="C") for a in (solid.triangles, numbers))
    return Manifold(Mesh64(np.array(solid.vertices, order="C"), triangles, face_id=ids))


def intersect(one: Solid, other: Solid) -> Solid | None:
    """What two solids have in common, if that has any volume."""
    if (
        np.minimum(one.bounds[1], other.bounds[1]) <= np.maximum(one.bounds[0], other.bounds[0])
    ).any():
        return None
    common = _combine([one, other], "Intersect")
    least = 1e-9 * min(one.extent.prod(), other.extent.prod())
    return common if common and common.volume > least else None


def trim(solid: Solid, normal: Floats, offset: float) -> Solid | None:
    """The part that has `normal · p < offset`, closed in that plane, if there is any."""
    part = _to_manifold(solid).trim_by_plane(tuple(-normal), -offset)
    return _from_manifold(part)


def simplify(solid: Solid, tolerance: float) -> Solid:
    """The solid with fewer triangles, which stay within `tolerance` of its surface."""
    return _from_manifold(_to_manifold(solid).simplify(tolerance)) or solid


def as_manifold(solid: Solid) -> Solid:
    """The same surface with two triangles at each edge, by doubling vertices where it must."""
    return _from_manifold(_to_manifold(solid)) or solid


def _merge(solids: Sequence[Solid]) -> Solid:
    if len(solids) == 1:
        return solids[0]
    united = _combine(solids, "Add")
    assert united is not None
    return united


def _combine(solids: Sequence[Solid], operation: str) -> Solid | None:
    result = Manifold.batch_boolean([_to_manifold(s) for s in solids], getattr(OpType, operation))
    return _from_manifold(result)


@cache_per_object(maxsize=1)  # a hull is cut once for each of its tanks
def _to_manifold(solid: Solid) -> Any:
    vertices = np.array(solid.vertices, order="C")
    triangles = np.array(solid.triangles, dtype=np.uint64, order="C")
    try:
        return Manifold(Mesh64(vertices, triangles))
    except ManifoldError as error:
        raise GeometryError(
            f"bodies that touch or overlap could not be united ({error}); "
            "unite them in the modeller and export one closed surface"
        ) from error


def _from_manifold(manifold: Any) -> Solid | None:
    global _last_used
    mesh, _last_used = manifold.to_mesh64(), time.monotonic()
    if manifold.is_empty():
        return None
    vertices = np.array(mesh.vert_properties[:, :3], dtype=float)
    return Solid(vertices, np.array(mesh.tri_verts, dtype=np.intp))
