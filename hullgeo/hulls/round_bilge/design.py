"""Fitting a round-bilge hull to stated figures, as the kernel measures them on the final mesh.

The curves are fitted first, which is cheap. The mesh that is built on them is then measured, and
the curves are fitted again to aims that make up for the difference. Points on the sections are the
control points of a cubic B-spline surface, which adds no inflections to those of the curves.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.immersed_sections import immersed_sections
from hullgeo.geometry.interpolation import fair_curve
from hullgeo.geometry.kernel.cut import cut_with_segments
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.lofts import welded
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.surfaces import Surface, mesh_parameters, spread_parameters
from hullgeo.hulls.fitting import EXACT, ShapeParameter, ShapeParameters, is_hasty
from hullgeo.hulls.round_bilge.curves import Layout, estimate_figures, trace_curves
from hullgeo.hulls.round_bilge.skin import (
    LENGTHWISE,
    WATERLINE,
    Dimensions,
    make_mesh,
    make_surfaces,
    side_net,
)
from hullgeo.hulls.sides import wetted_tree

_MOST_ROUNDS = 14
_DECK_STRIPS = 8
_CLOSE = {"cb": 1e-6, "lcb": 1e-5, "lcf": 2e-5, "cwp": 2e-5, "cm": 2e-5, "entrance": 1e-3}
_CLOSE |= {"transom": 1e-4, "beam": 1e-6, "length": 1e-6, "deck_beam": 1e-4}
_CURVES_CLOSE, _PULL_FADES = 2e-7, (1.3e-7, 2.3e-7)  # other values would change saved hulls
_ORDINATES_CLOSE, _SHOULDER_CLOSE = 2e-3, 1e-2  # of the largest


@dataclass(frozen=True)
class FormTargets:
    """The targets of a fit. `aims` are figures of `estimate_figures`.

    `ordinates` are section areas at even stations, with 1 for the largest.
    """

    size: Dimensions
    layout: Layout
    parameters: Mapping[str, ShapeParameter]
    aims: Mapping[str, float]
    ordinates: Floats | None
    tolerance: float
    mesh_lines: tuple[int, int] | None = None


def design(targets: FormTargets) -> tuple[Solid, tuple[Surface, ...]] | None:
    """The hull and its surfaces, or None if no fair hull meets the targets."""
    parameters = ShapeParameters(targets.parameters, fading=_PULL_FADES)
    aims, grid, best, least, tolerance = dict(targets.aims), None, None, np.inf, _CURVES_CLOSE
    size, layout, ordinates = targets.size, targets.layout, targets.ordinates
    for _ in range(_MOST_ROUNDS):
        if ordinates is not None:
            layout = replace(layout, areas=area_curve(ordinates))
        if not parameters.meet(partial(estimate_figures, layout=layout), aims, tolerance):
            break
        net = side_net(trace_curves(parameters.values, layout, LENGTHWISE.sites), size)
        grid = grid or _choose_grid(make_surfaces(net, size), targets)
        surfaces = make_surfaces(_settled(net, grid[0], size), size)
        solid = make_mesh(surfaces, *grid)

        peak = float(parameters.values["peak"][0, 0]) * (1 - layout.parallel) + layout.parallel / 2
        found, areas = _measure(solid, targets, peak)
        misses = {name: aim - found[name] for name, aim in targets.aims.items()}
        misses |= {name: 1 - found[name] for name in ("length", "beam")}
        if size.deck_beam > size.beam:
            misses["deck_beam"] = 1 - found["deck_beam"]
        area_misses = (
            np.zeros(1) if targets.ordinates is None else np.pad(targets.ordinates[1:-1] - areas, 1)
        )
        if ordinates is not None:  # nothing can make up for the rounded shoulder of a flat top
            area_misses[(ordinates == 1) & (area_misses > 0) & (area_misses < _SHOULDER_CLOSE)] = 0
        worst = max(map(abs, misses.values()))
        if best and worst > least:
            break
        if np.abs(area_misses).max() <= _ORDINATES_CLOSE and all(
            abs(miss) <= _CLOSE[name] for name, miss in misses.items()
        ):
            if not _is_sound(net):
                break
            best, least = (solid, surfaces, found), worst
            if worst <= EXACT or is_hasty():
                break

        tolerance = min(_CURVES_CLOSE, worst / 100)
        aims = {name: aim + misses[name] - parameters.misses[name] for name, aim in aims.items()}
        size = replace(size, length=size.length / found["length"], beam=size.beam / found["beam"])
        size = replace(size, deck_beam=max(size.deck_beam / found["deck_beam"], size.beam))
        if ordinates is not None and not best and np.abs(area_misses).max() > _ORDINATES_CLOSE / 2:
            ordinates = (ordinates + area_misses).clip(0, 1)
    return _trued(*best) if best else None


def area_curve(ordinates: Floats) -> Callable[[Floats], Floats]:
    """A curve through ordinates at even stations, which does not overshoot them."""
    return partial(fair_curve, np.linspace(0, 1, len(ordinates)), ordinates)


def _choose_grid(surfaces: tuple[Surface, ...], targets: FormTargets) -> tuple[Floats, Floats, int]:
    fuller_side = surfaces[targets.size.asymmetry < 0]
    if targets.mesh_lines:
        u, v = spread_parameters(fuller_side, targets.mesh_lines, (0.5, WATERLINE))
        return u, v, _DECK_STRIPS if targets.size.camber else 1
    u, v = mesh_parameters(fuller_side, 0.8 * targets.tolerance)  # the fit will change it a little
    u[np.abs(u - 0.5).argmin()] = 0.5  # so that the depth is exact amidships
    return u, v, 2 * int(np.ceil(np.sqrt(targets.size.camber / targets.tolerance) * 0.7)) or 1


def _settled(net: Floats, u: Floats, size: Dimensions) -> Floats:
    """Bring the keel and deck back to their heights, as a spline falls short of its net."""
    x, y, z = net
    keel = (LENGTHWISE.at(u) @ z[:, 0]).min()
    deck = (LENGTHWISE.at(np.array([0.5])) @ z[:, -1])[0]
    below, above = size.draft / (size.draft - keel), (size.depth - size.draft) / (deck - size.draft)
    stretch = np.where(z < size.draft, below, above)
    lean = x[0] * (stretch[0] - 1) * (1 - 2 * LENGTHWISE.sites[:, None]).clip(0) ** 2
    return np.array([x + lean, y, size.draft + (z - size.draft) * stretch])


def _measure(solid: Solid, targets: FormTargets, peak: float) -> tuple[dict[str, float], Floats]:
    """The mesh's figures in proportion to the target dimensions, and its inner ordinates."""
    size = targets.size
    tree = wetted_tree(solid, size.draft)
    below, segments = cut_with_segments(tree, Planes.square_to(2, np.array([size.draft])))
    x, y = segments.ends.reshape(2, -1)
    length, beam = x.max(), np.ptp(y)
    abaft = x < length * (1 - 1e-9)
    # A point fades out of the mean as it moves away from the stem, so that the angle does not jump.
    weights = ((x[abaft] - min(0.985 * length, x[abaft].max())) / (0.004 * length) + 0.5).clip(0, 1)
    slopes = np.abs(y[abaft] / (length - x[abaft]))
    slope = np.average(slopes, weights=weights) / (beam / 2) * length

    found = {
        "length": length / size.length,
        "beam": beam / size.beam,
        "deck_beam": solid.extent[1] / max(size.deck_beam, beam),
        "cb": below.volume[0] / (length * beam * size.draft),
        "cwp": below.plane_area[0] / (length * beam),
        "lcb": below.centroid[0, 0] / length,
        "lcf": below.plane_centroid[0, 0] / length,
        "entrance": np.log(slope) / 10,
        "transom": np.ptp(y[x < x.min() + 1e-9 * length]) / beam,
    }
    if targets.ordinates is None and "cm" not in targets.aims:
        return found, np.zeros(0)
    stations = peak + np.linspace(-0.02, 0.02, 5)
    if targets.ordinates is not None:
        stations = np.append(stations, np.linspace(0, 1, len(targets.ordinates))[1:-1])
    areas = immersed_sections(solid, length * stations, size.draft)[0]
    return found | {"cm": areas.max() / (beam * size.draft)}, areas[5:] / areas.max()


def _trued(
    solid: Solid, surfaces: tuple[Surface, ...], found: Mapping[str, float]
) -> tuple[Solid, tuple[Surface, ...]]:
    """Scale away the last millionth, so that the length and beam are exact."""
    scale = np.array([1 / found["length"], 1 / found["beam"], 1])
    solid = welded(solid).transformed(np.diag(scale))
    return solid, tuple(surface.mapped(scale, np.zeros(3)) for surface in surfaces)


def _is_sound(net: Floats) -> bool:
    """Whether the stations keep their order and the sections keep rising, so that none cross."""
    return bool((np.diff(net[0], axis=0) > 0).all() and (np.diff(net[2], axis=1) > -1e-12).all())
