"""Laying a mesh flat with the least strain, while its edges keep their true lengths.

A strake between two chines is a `RuledStrip`, and comes out as that unrolls. A cambered deck with
sheer, or a wall that was lifted from it, has no straight rulings, and needs a mesh.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from hullgeo.geometry.arrays import Floats, Indices, unit_rows
from hullgeo.geometry.kernel.planes import axes_in_plane
from hullgeo.geometry.topology import area_vectors, drop_unused
from hullgeo.subjects.plates.skin.plate_mesh import PlateMesh, steps_along

_EDGE_WEIGHT = 10.0  # m: an edge resists stretching as a strip of plate of this width would
_SETTLED = 1e-6  # m
_MOST_STEPS = 12


def laid_flat(vertices: Floats, triangles: Indices) -> PlateMesh:
    """Lay out connected triangles, which run anticlockwise when they are seen from inside.

    u runs forward, or else up. A tube is slit along its top. The triangles keep their order.
    """
    vertices, triangles = drop_unused(vertices, triangles)
    outward = -area_vectors(vertices, triangles)
    mean = unit_rows(outward.sum(axis=0))
    if np.ptp(vertices @ mean) < 1e-7 * np.ptp(vertices, axis=0).max() and mean.any():
        flat = vertices @ axes_in_plane(-mean).T
        return _squared(PlateMesh(vertices, np.tile(mean, (len(vertices), 1)), triangles, flat))
    normals = _vertex_normals(vertices, triangles, unit_rows(outward))
    triangles, copied = _slit(triangles, outward)
    vertices, normals = (np.vstack([each, each[copied]]) for each in (vertices, normals))
    mesh = PlateMesh(vertices, normals, triangles, _conformal(vertices, triangles))
    return _squared(mesh.laid(relaxed(mesh, vertices)))


def relaxed(mesh: PlateMesh, surface: Floats, outline: Any = None) -> Floats:
    """The flat places of least strain for the mesh, with its vertices moved to `surface`.

    The edges of an `outline`, which lies on the flat mesh, keep their lengths.
    """
    from scipy import sparse
    from scipy.sparse.linalg import spsolve

    corners = surface[mesh.triangles]
    slopes, (along, across), areas = _gradients(corners), _axes(corners), mesh.areas
    # Three gauges in each triangle, as in a rosette, and one along each step of the outline.
    ways = [np.cos(turn) * along + np.sin(turn) * across for turn in np.radians([0, 60, 120])]
    cells, weights = [np.arange(len(areas))] * 3, [areas] * 3
    if outline is not None:
        middles, steps = steps_along(outline.boundary)
        cells.append(under := mesh.cells_at(middles))
        ends = [mesh.values_at(surface, middles + way * steps, under) for way in (-0.5, 0.5)]
        ways.append(unit_rows(ends[1] - ends[0]))
        weights.append(_EDGE_WEIGHT * np.linalg.norm(steps, axis=1))
    cell, root = np.concatenate(cells), np.sqrt(np.concatenate(weights))
    terms = np.einsum("nkj,nj->nk", slopes[cell], np.vstack(ways))
    rows, columns = np.arange(len(cell)).repeat(3), mesh.triangles[cell]
    flat, held = mesh.flat.copy(), _held(mesh.flat)
    places = np.tile(rows, 2), np.append(2 * columns, 2 * columns + 1)
    for _ in range(_MOST_STEPS):
        laid = np.einsum("nk,nkj->nj", terms, flat[columns])
        entries = (root * unit_rows(laid).T)[:, :, None] * terms
        rates = sparse.csr_matrix((entries.ravel(), places), (len(cell), flat.size))
        misses = root * (1 - np.linalg.norm(laid, axis=1))
        move = spsolve((rates.T @ rates + sparse.diags(held)).tocsc(), rates.T @ misses)
        flat += move.reshape(-1, 2)
        if np.abs(move).max() < _SETTLED:
            break
    return flat


def strains(flat: Floats, in_ship: Floats) -> Floats:
    """Each triangle's greatest stretch or shrinkage, from its corners flat and in the ship."""
    rates = np.linalg.pinv(flat[:, 1:] - flat[:, :1]) @ (in_ship[:, 1:] - in_ship[:, :1])
    return np.asarray(np.abs(np.linalg.svd(rates, compute_uv=False) - 1).max(axis=1))


def bend_angles(normals: Floats, of: Floats) -> Floats:
    """The angles in radians `of` some normals, about the axis round which all `normals` turn.

    They jump from π to -π where a normal points up, if the normals go all the way round.
    """
    unit, sizes = unit_rows(normals), np.linalg.norm(normals, axis=1)
    spread = np.cov(unit.T, aweights=sizes, ddof=0)
    is_round = np.linalg.eigvalsh(spread)[1] > 0.5 * np.linalg.eigvalsh(spread)[2] > 0.01
    axis = np.linalg.eigh(spread if is_round else normals.T @ unit)[1][:, 0]
    start = normals.sum(axis=0)
    if is_round:
        start = np.array([0, 0, -1.0] if abs(axis[2]) < 0.9 else [1.0, 0, 0])
    start = unit_rows(start - (start @ axis) * axis)
    return np.asarray(np.arctan2(of @ np.cross(axis, start), of @ start))


def _slit(triangles: Indices, outward: Floats) -> tuple[Indices, Indices]:
    """The triangles of a tube with a slit along it, and the vertices that are copied for that."""
    angles = bend_angles(outward, outward)
    is_before, is_after = angles > 2.5, angles < -2.5
    shared = np.intersect1d(triangles[is_before], triangles[is_after])
    copied = np.setdiff1d(shared, triangles[~is_before & ~is_after])  # but not a cone's tip
    numbers = np.arange(triangles.max() + 1)
    numbers[copied] = len(numbers) + np.arange(len(copied))
    return np.where(is_after[:, None], numbers[triangles], triangles), copied


def _conformal(vertices: Floats, triangles: Indices) -> Floats:
    """The flat places that keep the angles best (Lévy and others, 2002), at the true area."""
    from scipy import sparse
    from scipy.sparse.linalg import spsolve

    corners, count = vertices[triangles], len(vertices)
    along, across = _axes(corners)
    areas = np.linalg.norm(area_vectors(vertices, triangles), axis=1)
    terms = np.einsum("nkj,nj->nk", _gradients(corners), along + 1j * across)
    places = np.arange(len(triangles)).repeat(3), triangles.ravel()
    rates = sparse.csc_matrix(((np.sqrt(areas)[:, None] * terms).ravel(), places))
    first = np.linalg.norm(vertices - vertices.mean(axis=0), axis=1).argmax()
    second = np.linalg.norm(vertices - vertices[first], axis=1).argmax()
    free = np.setdiff1d(np.arange(count), [first, second])
    found, left = np.zeros(count, complex), rates[:, free].conj().T
    found[second] = 1
    found[free] = spsolve((left @ rates[:, free]).tocsc(), -left @ (rates @ found))
    a, b, c = found[triangles].T
    found *= np.sqrt(2 * areas.sum() / np.abs(((b - a).conj() * (c - a)).imag).sum())
    return np.column_stack([found.real, found.imag])


def _squared(mesh: PlateMesh) -> PlateMesh:
    """The mesh turned on the flat so that u runs forward, or else up, about its middle."""
    slopes = np.average(mesh.slopes(mesh.vertices), axis=0, weights=mesh.areas)
    sizes = np.linalg.norm(slopes, axis=0)
    u, v = unit_rows(slopes[:, 0 if sizes[0] > 0.4 else 1 + int(sizes[2] > 0.3)])
    middle = np.average(mesh.flat[mesh.triangles].mean(axis=1), axis=0, weights=mesh.areas)
    return mesh.laid((mesh.flat - middle) @ [[u, -v], [v, u]]) if u or v else mesh


def _held(flat: Floats) -> Floats:
    """Springs on the flat coordinates that keep a plate from sliding and turning."""
    springs, axis = np.full(flat.shape, 1e-13), np.ptp(flat, axis=0).argmax()
    springs[flat[:, axis].argmin()] = springs[flat[:, axis].argmax(), 1 - axis] = 1
    return springs.ravel()


def _vertex_normals(vertices: Floats, triangles: Indices, normals: Floats) -> Floats:
    sides = unit_rows(np.roll(vertices[triangles], -1, axis=1) - vertices[triangles])
    angles = np.arccos((-sides * np.roll(sides, 1, axis=1)).sum(axis=2).clip(-1, 1))
    sums = np.zeros_like(vertices)
    np.add.at(sums, triangles, angles[..., None] * normals[:, None])
    return unit_rows(sums)


def _gradients(corners: Floats) -> Floats:
    """The gradient of each corner's barycentric coordinate, (N, 3 corners, 3)."""
    normal = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    facing = np.roll(corners, -2, axis=1) - np.roll(corners, -1, axis=1)
    return np.asarray(np.cross(normal[:, None], facing) / (normal**2).sum(axis=1)[:, None, None])


def _axes(corners: Floats) -> tuple[Floats, Floats]:
    along = unit_rows(corners[:, 1] - corners[:, 0])
    return along, unit_rows(np.cross(np.cross(along, corners[:, 2] - corners[:, 0]), along))
