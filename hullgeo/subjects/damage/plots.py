"""Pictures of damage: the flooded vessel with her GZ curve, floodable length, and the index."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from itertools import cycle, pairwise
from typing import TYPE_CHECKING, Any

import numpy as np
import shapely

from hullgeo.base.table import Plotter, Table
from hullgeo.criteria.criterion import Mark
from hullgeo.geometry.curves import plane_curves, section, silhouette
from hullgeo.paper.plots.panels import INK, PALETTE, panels_of, zero_line
from hullgeo.paper.sheets.sheet import strokes_of
from hullgeo.paper.text import printable
from hullgeo.subjects.damage.bulkhead_deck import MARGIN, bulkhead_deck
from hullgeo.subjects.damage.curves.stepped import SteppedResidual
from hullgeo.subjects.damage.damaged_vessel import DamagedVessel
from hullgeo.subjects.damage.zones import main_bulkheads
from hullgeo.vessel.vessel import Vessel
from hullgeo.vessel.watertight import WatertightSpace

if TYPE_CHECKING:
    from hullgeo.paper.plots.figures import Plot

_WATER, _FLOODED, _SPREAD, _FAINT = "#1f78c1", "#e9967a", "#f3d27a", "#9aa5ae"


class DamagePictures:
    """One vessel's outlines, found once for all her damages."""

    def __init__(self, vessel: Vessel) -> None:
        self.vessel, self._seen = vessel, cache(silhouette)

    def plot(self, damaged: DamagedVessel, title: str, marks: Sequence[Mark] = ()) -> Plot:
        """Draw the profile, plan and a section with flooded spaces and waterline, and GZ."""
        length, breadth, _ = self.vessel.solid.extent
        height = np.ptp(self.vessel.silhouette.ship.bounds[1::2])
        rows = [min(1.5, 8.3 * size / length) + 0.45 for size in (height, breadth)] + [2.1]
        with panels_of(title, 4, 4, sum(rows)) as (figure, panels):
            grid = figure.add_gridspec(3, 3, height_ratios=rows)
            for axes, place in zip(
                panels, (grid[0, :], grid[1, :], grid[2, 0], grid[2, 1:]), strict=True
            ):
                axes.set_subplotspec(place)
            profile, plan, across, levers = panels
            self._side_or_plan(profile, damaged, 1)
            self._side_or_plan(plan, damaged, 2)
            self._section(across, damaged)
            _levers(levers, damaged, marks)
        return figure

    def _side_or_plan(self, axes: Any, damaged: DamagedVessel, along: int) -> None:
        vessel = self.vessel
        for space in vessel.watertight_spaces:
            _outline(axes, self._seen(space.solid, along), color=_FAINT, linewidth=0.4)
        for space, colour in _colours(damaged).items():
            _fill(axes, self._seen(space.solid, along), colour)
        whole = vessel.silhouette.ship if along == 1 else self._seen(vessel.body, 2)
        _outline(axes, whole, color=INK, linewidth=0.9)
        _to_scale(axes, "Profile: x and z (m)" if along == 1 else "Plan: x and y (m)")
        if damaged.fate:
            return
        planes = damaged.rest.planes
        if along == 2:
            for curve in plane_curves(vessel.solid.tree, planes)[0]:
                axes.plot(*curve[:, :2].T, color=_WATER, linewidth=1.1)
            return
        (forward, port, up), offset = planes.normal[:, 0], planes.offset[0]
        x = vessel.solid.bounds[:, 0] + np.array([-0.02, 0.02]) * vessel.lpp
        axes.plot(x, (offset - forward * x) / up, color=_WATER, lw=1.3, label="Water, centreline")
        if abs(damaged.heel) > 0.5:
            y = vessel.solid.bounds[int(damaged.heel < 0), 1]
            side = (offset - forward * x - port * y) / up
            axes.plot(x, side, "--", color=_WATER, linewidth=0.9, label="At the low side")
        axes.legend(fontsize=7, loc="lower right", bbox_to_anchor=(1, 0.97), ncols=2)

    def _section(self, axes: Any, damaged: DamagedVessel) -> None:
        """Through the largest flooded space, seen from astern."""
        x = max(damaged.flooding, key=lambda space: space.solid.volume).solid.centroid[0]
        for space in self.vessel.watertight_spaces:
            if space.solid.bounds[0, 0] < x < space.solid.bounds[1, 0]:
                _outline(axes, section(space.solid, 0, x), color=_FAINT, linewidth=0.4)
        for space, colour in _colours(damaged).items():
            if space.solid.bounds[0, 0] < x < space.solid.bounds[1, 0]:
                _fill(axes, section(space.solid, 0, x), colour)
        _outline(axes, section(self.vessel.body, 0, x), color=INK, linewidth=0.9)
        if not damaged.fate:
            planes, y = damaged.rest.planes, 1.15 * self.vessel.solid.bounds[:, 1]
            forward, port, up = planes.normal[:, 0]
            axes.plot(y, (planes.offset[0] - forward * x - port * y) / up, color=_WATER, lw=1.3)
        axes.invert_xaxis()
        _to_scale(axes, f"At x = {x:.1f} m, from astern")


def _colours(damaged: DamagedVessel) -> dict[WatertightSpace, str]:
    """The colour of each flooded space. The holed ones come last, to be drawn on top."""
    holed = damaged.steps[0].flooding
    return dict.fromkeys(damaged.spread, _SPREAD) | dict.fromkeys(holed, _FLOODED)


def _levers(axes: Any, damaged: DamagedVessel, marks: Sequence[Mark]) -> None:
    if damaged.fate:
        axes.set_title(damaged.fate.capitalize(), loc="left", fontsize=10, color="#b3261e")
    if damaged.fate.sinks:
        axes.set_axis_off()
        return
    curve = damaged.leaning
    within = (curve.heels <= curve.end) | bool(damaged.fate)
    axes.plot(curve.heels, curve.gz, color=INK, linewidth=0.8, alpha=0.45)
    axes.plot(curve.heels[within], curve.gz[within], color=INK, linewidth=1.6)
    zero_line(axes)
    pens = cycle(PALETTE[1:])
    for mark in dict.fromkeys(marks):
        if mark.heels is None:
            label = f"{mark.label}, {mark.lever:.3f} m"
            axes.axhline(mark.lever, linestyle="--", color=next(pens), linewidth=1, label=label)
        else:
            span = np.linspace(*mark.heels, 100)
            levers = np.interp(span, curve.heels, curve.gz).clip(mark.lever)
            axes.fill_between(span, mark.lever, levers, fc="#5b9bd1", alpha=0.35, label=mark.label)
    floods = None if curve.flooded_opening is None else curve.downflooding
    spill = curve.spill if isinstance(curve, SteppedResidual) else None
    angles = ("At rest", curve.rest, ":"), ("Over a sill", spill, "--"), ("Floods", floods, "-.")
    for name, angle, dashes in angles:
        if angle is not None:
            label = f"{name}, {angle:.1f}°"
            axes.axvline(angle, color="#555555", linestyle=dashes, linewidth=0.9, label=label)
    side = "starboard" if curve.side > 0 else "port"
    axes.set(xlabel=f"Heel to {side} (deg)", ylabel="GZ (m)", xlim=(0, max(curve.heels[-1], 1)))
    if axes.get_legend_handles_labels()[0]:
        axes.legend(fontsize=7, loc="upper left", bbox_to_anchor=(1, 1))


def floodable_plot(table: Table, *, vessel: Vessel) -> Plot:
    """The curves over her profile. A compartment passes where its triangle's apex is under them."""
    with panels_of(table.title, 1, 1, 4.6) as (figure, (axes,)):
        shorter = not np.allclose(table.length, table.permissible_length, equal_nan=True)
        for share, colour in zip(
            dict.fromkeys(table.permeability), cycle(PALETTE[1:]), strict=False
        ):
            rows = (table.permeability == share).nonzero()[0]
            rows = rows[table.x[rows].argsort()]
            style, label = ".-" if len(rows) < 12 else "-", f"Permeability {share:g}"
            axes.plot(table.x[rows], table.length[rows], style, color=colour, lw=1.4, label=label)
            if shorter:
                permissible = table.permissible_length[rows]
                axes.plot(table.x[rows], permissible, "--", color=colour, lw=1, label="Permissible")
        _subdivision_under(axes, vessel)
        axes.set(xlabel="x of the compartment's middle (m)", ylabel="Length, and z (m)")
        axes.set_aspect("equal", adjustable="box")
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1))
    return figure


def _subdivision_under(axes: Any, vessel: Vessel) -> None:
    profile, bulkheads = silhouette(vessel.body, 1), main_bulkheads(vessel)
    _fill(axes, profile, "#e8edf1")
    _outline(axes, profile, color=INK, linewidth=0.9)
    edge = np.split(bulkhead_deck(vessel), 2)[0]
    axes.plot(edge[:, 0], edge[:, 2] - MARGIN, "-.", color=INK, linewidth=0.6, label="Margin line")
    for x in bulkheads[1:-1]:
        upright = shapely.LineString([(x, z) for z in vessel.body.bounds[:, 2]])
        _outline(axes, upright & profile, color=INK, linewidth=0.9)
    for count in (
        range(1, vessel.subdivision.compartments_flooded + 1) if len(bulkheads) > 2 else ()
    ):
        label = "Compartments" if count == 1 else f"{count} together"
        for aft, forward in zip(bulkheads, bulkheads[count:], strict=False):
            corners = (aft, (aft + forward) / 2, forward), (0, forward - aft, 0)
            axes.plot(*corners, "-" if count == 1 else ":", color="#444444", lw=0.7, label=label)
            label = ""


def index_plot(table: Table) -> Plot:
    """Each group of zones as a triangle on its length, shaded by the index that it loses."""
    from matplotlib import colormaps
    from matplotlib.cm import ScalarMappable
    from matplotlib.colors import Normalize

    limits = np.unique(np.r_[table.aft, table.forward])
    losses: dict[tuple[float, float], float] = {}
    for aft, forward, loss in zip(table.aft, table.forward, table.loss, strict=True):
        losses[aft, forward] = losses.get((aft, forward), 0.0) + loss
    shades = ScalarMappable(Normalize(0, max(*losses.values(), 1e-4)), colormaps["OrRd"])
    with panels_of(table.title, 1, 1, 3.6) as (figure, (axes,)):
        for (aft, forward), loss in losses.items():
            # Its own place is its triangle less those of the shorter groups within it.
            after, before = limits[limits > aft][0], limits[limits < forward][-1]
            spans = [(aft, forward), (aft, before), (after, before), (after, forward)]
            corners = [((a + b) / 2, b - a) for a, b in spans if b >= a]
            axes.fill(*np.transpose(corners), fc=shades.to_rgba(np.array(loss)), ec=_FAINT, lw=0.5)
        for number, ends in enumerate(pairwise(limits), start=1):
            axes.annotate(
                str(number), (np.mean(ends), 0), (0, 3), textcoords="offset points", ha="center"
            )
        axes.grid(False)
        axes.set(xlabel="x (m), with the zones numbered", ylabel="Length of the zones (m)")
        axes.set_ylim(bottom=0)
        figure.colorbar(shades, cax=axes.inset_axes((1.02, 0, 0.02, 1)), label="Index lost")
    return figure


INDEX_PLOTTER = Plotter(index_plot, ("aft", "forward", "loss"))


def _to_scale(axes: Any, title: str) -> None:
    axes.set_aspect("equal", adjustable="datalim")
    axes.grid(False)
    axes.set_title(printable(title), loc="left", fontsize=8, color="#555555")


def _outline(axes: Any, region: Any, **pen: Any) -> None:
    for stroke in strokes_of(region):
        axes.plot(*stroke.T, **pen)


def _fill(axes: Any, region: Any, colour: str) -> None:
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path

    polygons = [shapely.geometry.polygon.orient(p) for p in shapely.get_parts(region) if p.area]
    rings = [
        Path(shapely.get_coordinates(r), closed=True)
        for p in polygons
        for r in shapely.get_rings(p)
    ]
    if rings:
        axes.add_patch(PathPatch(Path.make_compound_path(*rings), fc=colour, ec="none"))
