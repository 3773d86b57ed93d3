"""Surfaces as one mesh that rays are cast at, by Embree.

In this package, vectors are (3, N) in single precision, in earth axes: forward, to port and up.

embreex is called directly. A million rays at the catamaran's hull took 0.18 s; through trimesh 0.32
s and its import; and by manifold3d 8.3 s. embreex (BSD) and Embree (Apache 2.0) take 45 MB. There
are wheels for macOS, and for x86-64 Linux and Windows. On other machines hullgeo installs without
it.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from importlib.util import find_spec
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hullgeo.base.errors import OutputError
from hullgeo.geometry.arrays import Flags, bounds_of
from hullgeo.geometry.topology import connect
from hullgeo.scene.surfaces import Surface, joined

Singles = NDArray[np.float32]
Numbers = NDArray[np.int32]
Hides = Callable[[Singles, Singles, Singles], Flags]  # of rays: their origins, directions, lengths
NOTHING = -1


def can_trace() -> bool:
    """Whether Embree is installed. It has no wheel for some machines."""
    return find_spec("embreex") is not None


def single(*values: float) -> Singles:
    """A vector or a colour as a column, (3, 1)."""
    return np.array(values, np.float32)[:, None]


def dot(one: Singles, other: Singles) -> Singles:
    product: Singles = one[0] * other[0] + one[1] * other[1] + one[2] * other[2]
    return product


def unit(vectors: Singles) -> Singles:
    return np.asarray(vectors / np.sqrt(dot(vectors, vectors) + 1e-30))


class Hits(NamedTuple):
    """Where rays met the mesh. `rays` numbers those that did; the rest is for these alone."""

    rays: NDArray[np.intp]
    triangles: Numbers
    points: Singles
    normals: Singles  # smooth, and on the side that the ray came from
    directions: Singles


class Mesh:
    """All the surfaces. A triangle's `patch` numbers the smooth stretch of one finish it is in."""

    def __init__(self, surfaces: Sequence[Surface]) -> None:
        if not can_trace():
            raise OutputError(
                "a shaded picture needs the package embreex, which is not installed; "
                "install it, or export a .glb file and open that in a viewer"
            )
        from embreex.mesh_construction import TriangleMesh
        from embreex.rtcore_scene import EmbreeScene

        whole = joined(surfaces)
        self.vertices = np.ascontiguousarray(whole.vertices.T, np.float32)
        self.bounds = bounds_of(whole.vertices)
        self.size = float(np.ptp(self.bounds, axis=0).max())
        self.corners = np.ascontiguousarray(whole.triangles.T)
        self._normals = np.ascontiguousarray(whole.normals.T, np.float32)
        counts = [len(each.triangles) for each in surfaces]
        self.colour = np.array([s.finish.linear for s in surfaces], np.float32).T.repeat(counts, 1)
        self.gloss = np.array([s.finish.gloss for s in surfaces], np.float32).repeat(counts)
        a, b, c = self.corners
        patches = connect(len(whole.vertices), np.append(a, a), np.append(b, c))[1]
        self.patch: Numbers = patches[a].astype(np.int32)
        self._scene: Any = EmbreeScene()
        TriangleMesh(self._scene, self.vertices.T.copy(), whole.triangles.astype(np.int32))

    def cast(self, origins: Singles, directions: Singles, hides: Hides | None = None) -> Hits:
        """The first hit of each ray, unless something else `hides` it."""
        origins, directions = _full(origins, directions)
        found = self._first(origins, directions, hides)
        rays = (found["primID"] >= 0).nonzero()[0]
        triangles, u, v, far = (found[key].take(rays) for key in ("primID", "u", "v", "tfar"))
        directions = directions.take(rays, axis=1)
        a, b, c = (self._normals.take(each, axis=1) for each in self.corners.take(triangles, 1))
        normals = unit(a + u * (b - a) + v * (c - a))
        normals *= -np.sign(dot(found["Ng"].take(rays, axis=0).T, directions))
        return Hits(rays, triangles, origins.take(rays, 1) + far * directions, normals, directions)

    def patches(self, origins: Singles, directions: Singles, hides: Hides | None) -> Numbers:
        """The patch that each ray meets, or `NOTHING`."""
        triangles = self._first(*_full(origins, directions), hides)["primID"]
        return np.where(triangles >= 0, self.patch[triangles], NOTHING)

    def _first(self, origins: Singles, directions: Singles, hides: Hides | None) -> Any:
        found = self._scene.run(origins.T, directions.T, output=1)
        if hides:
            found["primID"][hides(origins, directions, found["tfar"])] = NOTHING
        return found

    def distance(self, origins: Singles, directions: Singles) -> Singles:
        """How far each ray goes before it meets the mesh; very far if it never does."""
        far: Singles = self._scene.run(*(e.T for e in _full(origins, directions)), query="DISTANCE")
        return far

    def is_clear(self, origins: Singles, directions: Singles) -> Flags:
        found = self._scene.run(*(each.T for each in _full(origins, directions)), query="OCCLUDED")
        return np.asarray(found < 0)


def _full(origins: Singles, directions: Singles) -> tuple[Singles, Singles]:
    """Both for each ray, where one was common to all."""
    count = directions.shape[1] if origins.shape[1] == 1 else origins.shape[1]
    one, other = (e if e.shape[1] == count else e.repeat(count, 1) for e in (origins, directions))
    return one, other
