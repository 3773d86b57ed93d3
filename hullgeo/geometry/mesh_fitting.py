"""B-spline surfaces that are fitted to a meshed hull, for CAD programs."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from hullgeo.base.caching import cache_per_object
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.deviation import sample_gaps
from hullgeo.geometry.interpolation import subdivide
from hullgeo.geometry.shell_chart import Chart, chart_of
from hullgeo.geometry.solid import Solid, grid_cells, split_quadrilaterals
from hullgeo.geometry.surfaces import Basis, Surface
from hullgeo.geometry.warped_surfaces import halved, spans_of

FARTHEST = 2e-3  # of the size: surfaces that stray farther from the mesh are not its hull

_CLOSE = 3e-4  # of the size: no span is halved for less
# The first spans along and across, in 128ths. They are shorter at the profile.
_BREAKS = ([0, 1, 2, *range(4, 125, 4), 126, 127, 128], [0, 1, 2, *range(4, 129, 4)])
_HALVINGS = 3
_STIFFNESS, _RIM_WEIGHT = 0.5, 10.0
_ACROSS = Basis.over(np.array([0.0, 1.0]), degree=2)


@dataclass(frozen=True)
class MeshFit:
    """Port, starboard, deck and any transom. Their greatest `gap` to the mesh is at `place`."""

    surfaces: tuple[Surface, ...]
    gap: float
    place: Floats


@cache_per_object(maxsize=4)
def fit_to_mesh(solid: Solid) -> MeshFit | None:
    """The surfaces of a symmetric hull that is one shell, one deck and perhaps a transom."""
    centre = np.array([0, solid.bounds[:, 1].mean(), 0])
    if (chart := chart_of(solid.moved(-centre))) is None:
        return None
    port = _side(chart, _CLOSE * solid.size)
    starboard = Surface("starboard", port.net * [[[1]], [[-1]], [[1]]], port.u, port.v)
    surfaces = [each.mapped([1, 1, 1], centre) for each in (port, starboard, *_lids(port, chart))]
    reach, sheets = 2 * FARTHEST * solid.size, _meshed(surfaces)
    both = [sample_gaps(*pair, reach) for pair in ((solid, sheets), (sheets, solid))]
    points, _, gaps = (np.concatenate(each) for each in zip(*both, strict=True))
    return MeshFit(tuple(surfaces), float(gaps.max()), points[gaps.argmax()])


def _side(chart: Chart, close: float) -> Surface:
    """The port side. Its spans are halved where it misses the chart's points."""
    bases = [Basis.over(np.divide(breaks, 128)) for breaks in _BREAKS]
    for _ in range(_HALVINGS):
        net = _net(chart, bases, chart.uv)
        uv, misses, slopes = _nearest(chart, bases, net)
        far = misses > close
        spans = [
            spans_of(basis)[1:-1].searchsorted(at[far])
            for basis, at in zip(bases, uv.T, strict=True)
        ]
        sizes = np.linalg.norm(slopes[far], axis=2).T
        sizes *= [np.diff(spans_of(basis))[span] for basis, span in zip(bases, spans, strict=True)]
        bases = [
            halved(basis, np.isin(np.arange(len(spans_of(basis)) - 1), span[is_long]))
            for basis, span, is_long in zip(bases, spans, sizes > sizes[::-1] / 2, strict=True)
        ]
    net = _net(chart, bases, _nearest(chart, bases, _net(chart, bases, chart.uv))[0])
    net = np.moveaxis(net, 2, 0).copy()
    net[1] = net[1].clip(close / 20)  # the two sides may meet only at the profile
    net[1, :, 0] = net[1, -1] = 0
    net[1, 0] *= chart.has_transom
    return Surface("port", net, *bases)


def _net(chart: Chart, bases: list[Basis], uv: Floats) -> Floats:
    """The control points, (u, v, 3), by least squares. A slight stiffness keeps them fair."""
    from scipy import sparse
    from scipy.interpolate import NdBSpline
    from scipy.linalg import solveh_banded

    counts = [len(basis.sites) for basis in bases]
    design = NdBSpline.design_matrix(uv, tuple(np.array(basis.knots) for basis in bases), 3)
    design.resize(len(uv), counts[0] * counts[1])
    weights = np.sqrt(chart.area.clip(1e-2 * chart.area.mean()) / chart.area.mean())
    weights[(chart.uv % 1 == 0).any(axis=1)] *= _RIM_WEIGHT
    weighted = design.T @ sparse.diags_array(weights)
    along, across = (_bending(basis) for basis in bases)
    stiffness = _STIFFNESS * sparse.kronsum(across, along)
    lower = sparse.tril(weighted @ design + stiffness).tocoo()
    bands = np.zeros((3 * counts[1] + 4, design.shape[1]))
    bands[lower.row - lower.col, lower.col] = lower.data
    net = solveh_banded(bands, weighted @ chart.points, lower=True)
    return np.asarray(net).reshape(*counts, 3)


def _bending(basis: Basis) -> Any:
    """The matrix that sums each control point's squared distance from its neighbours' chord."""
    from scipy import sparse

    steps = np.diff(basis.sites)
    share = steps[1:] / (steps[1:] + steps[:-1])
    shape = len(share), len(share) + 2
    rows = sparse.diags_array(
        [share, -np.ones_like(share), 1 - share], offsets=[0, 1, 2], shape=shape
    )
    return rows.T @ rows


def _nearest(chart: Chart, bases: list[Basis], net: Floats) -> tuple[Floats, Floats, Floats]:
    """For each point, the uv that is nearer to it, its distance from there, and the slopes."""
    from scipy.interpolate import NdBSpline

    spline = NdBSpline(tuple(np.array(basis.knots) for basis in bases), net, 3)
    slopes = np.stack([spline(chart.uv, nu=order) for order in ((1, 0), (0, 1))], axis=1)
    free = slopes * (chart.uv % 1 != 0)[:, :, None]  # a point of the rim stays on its edge
    square = free @ free.transpose(0, 2, 1)
    square += np.eye(2) * (1e-2 * square + 1e-12)
    misses = chart.points - spline(chart.uv)
    uv = (chart.uv + np.linalg.solve(square, free @ misses[:, :, None])[:, :, 0]).clip(0, 1)
    return uv, np.linalg.norm(chart.points - spline(uv), axis=1), slopes


def _lids(port: Surface, chart: Chart) -> list[Surface]:
    """The deck and any transom: parabolas from side to side, through the mesh's centreline."""
    top = int((chart.crown[:, 2] - chart.crown[:, 0]).argmax()) if chart.has_transom else 0
    lids = [("deck", port.net[:, :, -1], port.u, chart.crown[top:], 0)]
    lids += [("transom", port.net[:, 0], port.v, chart.crown[: top + 1], -1)] * chart.has_transom
    found = []
    for name, edge, basis, centreline, corner in lids:
        line = shapely.LineString(np.vstack([centreline, centreline[-1]])[:, ::2])
        nearest = shapely.shortest_line(line, shapely.points(edge[::2].T))
        crown = np.insert(shapely.get_coordinates(nearest)[::2].T, 1, 0, axis=0)
        crown[:, corner] = chart.crown[top] * [1, 0, 1]
        middle = np.where(edge[1] > 0, 2 * crown - edge * [[1], [0], [1]], edge)
        net = np.stack([edge, middle, edge * [[1], [-1], [1]]], axis=2)
        found.append(Surface(name, net, basis, _ACROSS))
    return found


def _meshed(surfaces: list[Surface]) -> Solid:
    """Triangles on the surfaces, which need not meet."""
    vertices, triangles, count = [], [], 0
    for surface in surfaces:
        u, v = (subdivide(spans_of(b), 2 if b.degree > 2 else 8) for b in (surface.u, surface.v))
        vertices.append(surface.points(u, v).reshape(3, -1).T)
        triangles.append(count + split_quadrilaterals(grid_cells(len(u), len(v))))
        count += len(vertices[-1])
    return Solid(np.vstack(vertices), np.vstack(triangles))
