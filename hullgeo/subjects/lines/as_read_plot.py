"""The points that a hull's file gave, drawn over the hull that was made of them."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np
import shapely

from hullgeo.base.table import Table
from hullgeo.geometry.arrays import Floats, bounds_of
from hullgeo.geometry.curves import silhouette, square_curves
from hullgeo.geometry.solid import Solid
from hullgeo.paper.plots.panels import GREY, INK, PALETTE
from hullgeo.paper.text import printable
from hullgeo.vessel.vessel import Vessel

if TYPE_CHECKING:
    from hullgeo.paper.plots.figures import Plot

_MOST_CUTS, _MOST_AS_VECTORS = 60, 5000
_WIDTH, _TALLEST, _MARGINS = 10.0, 3.6, 0.75  # inches


def plot_as_read(vessel: Vessel, _table: Table) -> Plot:
    """The body plan in two halves, the profile and the plan, each to a true scale."""
    from hullgeo.paper.plots.figures import Plot, figure_style

    solid = vessel._assembly.uncut.hulls
    points = np.vstack([shape.points for shape in vessel.shapes])
    bounds = bounds_of(np.vstack([solid.bounds, points]))
    length, beam, depth = np.ptp(bounds, axis=0)
    stations, levels = _cuts(solid, points, 0, 21), _cuts(solid, points, 2, 7)
    sections, waterlines = (
        square_curves(solid.tree, *cuts) for cuts in ((0, stations), (2, levels))
    )
    middle = solid.bounds[:, 0].mean() + 1e-6 * length  # the midship section is in the after body
    shapes = np.array([depth / beam / 2, depth / length, beam / length])
    heights = (shapes * _WIDTH).clip(0.6, _TALLEST)

    with figure_style():
        figure = Plot(figsize=(_WIDTH, heights.sum() + 3 * _MARGINS + 0.3), layout="constrained")
        panels = figure.subplot_mosaic("AF;SS;PP", height_ratios=heights)
        what = ", and in orange the points that were read" * bool(len(points))
        if any(len(shape.points) and shape.reshaping for shape in vessel.shapes):
            what += ", moved by its changes"
        title = f"{vessel.name}: the hull that was made{what}"
        figure.suptitle(printable(title), x=0.01, ha="left", fontsize=9, color="#555555")
        for key, title, aft in (("A", "After body", True), ("F", "Fore body", False)):
            own = (
                rings for x, rings in zip(stations, sections, strict=True) if (x <= middle) == aft
            )
            seen = points[(points[:, 0] <= middle) == aft]
            _view(panels[key], f"{title}, from ahead", (1, 2), own, seen, bounds)
        _view(panels["S"], "Profile", (0, 2), [], points, bounds)
        _view(panels["P"], "Plan", (0, 1), waterlines, points, bounds)
        for key, along in (("S", 1), ("P", 2)):
            for ring in shapely.get_rings(shapely.get_parts(silhouette(solid, along))):
                panels[key].fill(*shapely.get_coordinates(ring).T, fc="#17456b14", ec=INK, lw=1)
        for key in "AFS":
            panels[key].axhline(vessel.design_draft, color=GREY, linewidth=0.6, linestyle="--")
    return figure


def _cuts(solid: Solid, points: Floats, axis: int, count: int) -> Floats:
    """The planes that hold several of the points, or else `count` even ones."""
    places, counts = np.unique(points[:, axis].round(9), return_counts=True)
    places = places[counts > (2 if axis == 0 else 5)]
    if len(places) < 2:
        low, high = solid.bounds[:, axis].tolist()
        return np.asarray(np.linspace(low, high, count))
    return np.asarray(
        places[np.unique(np.linspace(0, len(places) - 1, _MOST_CUTS).round().astype(int))]
    )


def _view(
    axes: Any,
    title: str,
    seen: tuple[int, int],
    cuts: Iterable[list[Floats]],
    points: Floats,
    bounds: Floats,
) -> None:
    for rings in cuts:
        for ring in rings:
            axes.plot(*ring[:, seen].T, color=INK, linewidth=0.6)
    many = len(points) > _MOST_AS_VECTORS
    style = {"color": PALETTE[1], "markersize": 1 if many else 2.5, "rasterized": many}
    axes.plot(*points[:, seen].T, "o", markeredgewidth=0, **style)
    margin = (
        0.03 * np.ptp(bounds[:, seen], axis=0).max() ** 0.5 * np.ptp(bounds[:, seen], axis=0) ** 0.5
    )
    across, up = (bounds[:, seen] + [-margin, margin]).T
    axes.set(xlim=across, ylim=up, aspect="equal")
    axes.set(xlabel=f"{'xyz'[seen[0]]} (m)", ylabel=f"{'xyz'[seen[1]]} (m)")
    axes.set_title(title, loc="left", fontsize=9)
    axes.spines[["top", "right"]].set_visible(False)
