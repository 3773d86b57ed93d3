"""The lines plan: profile, half-breadth plan and body plan, with diagonals, areas and offsets."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from string import ascii_uppercase

import numpy as np
import shapely

from hullgeo.base.spacing import round_step
from hullgeo.floating.arguments import Numbers
from hullgeo.floating.section_areas import areas_below
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.curves import silhouette
from hullgeo.paper.sheets import parts
from hullgeo.paper.sheets.border import put_on_paper
from hullgeo.paper.sheets.cutouts import CUTOUTS_HIDDEN, cutout_spaces
from hullgeo.paper.sheets.sheet import (
    CENTRELINE,
    DESIGN_WATERLINE,
    GRID,
    OUTLINE,
    SMALL,
    Canvas,
    Layer,
    Sheet,
    strokes_of,
)
from hullgeo.paper.sheets.views import beyond, draw_levels, entitle, main_dimension
from hullgeo.subjects.lines import hull_curves as hull
from hullgeo.subjects.lines.lines_grid import Grid, choose_grid
from hullgeo.subjects.lines.lines_layout import layouts
from hullgeo.subjects.lines.offsets_table import offset_rows
from hullgeo.subjects.lines.projections import (
    EDGES,
    Projected,
    project_body,
    project_diagonal,
    project_layers,
)
from hullgeo.vessel.vessel import Vessel

AREA_CURVE = Layer("AREA_CURVE", 7, 0.35)
PERPENDICULARS = Layer("PERPENDICULARS", 8, 0.18)

_BUTTOCKS = (hull.BUTTOCKS, hull.INNER_BUTTOCKS)


def lines_plan(
    vessel: Vessel,
    *,
    stations: Numbers | None = None,
    waterlines: Numbers | None = None,
    buttocks: Numbers | None = None,
    paper: str = "A1",
) -> Sheet:
    """The lines plan's sheet. The profile stands in ship axes, with the plan below it."""
    plan = _LinesPlan(vessel, choose_grid(vessel, stations, waterlines, buttocks))
    length, breadth, height = np.ptp(plan.window, axis=0)
    least, text = (length, breadth + height), (18, 100)
    title = plan.word("lines_plan")
    return put_on_paper(vessel, title, partial(plan.arrangements, paper), least, paper, text)


class _LinesPlan:
    """The curves, projected once, and the views that are drawn of them at any size of text."""

    def __init__(self, vessel: Vessel, grid: Grid) -> None:
        self.vessel, self.grid, self.curves = vessel, grid, hull.trace_lines(vessel, grid)
        self.word = vessel.title_block._word
        self.window = parts.bounds_with_parts(vessel)
        self.appendages = parts.appendage_solids(vessel)
        self.sponsons = parts.sponsons_in_plan(vessel)
        if self.sponsons:
            self.sponsons += parts.shell_part_cuts(vessel, 2, vessel.design_draft)
        self.on_stations = [(x, parts.shell_part_cuts(vessel, 0, x)) for x in grid.stations]
        self.cutouts = [space for _, space in cutout_spaces(vessel)]
        self.window[:, 0] = np.sort([*self.window[:, 0], *grid.stations])[[0, -1]]
        self.window[0, 1] *= grid.whole
        in_profile = (*_BUTTOCKS, *EDGES, hull.KEEL, hull.STEM, hull.DECK_CENTRE)
        self.in_profile = project_layers(self.curves, grid, in_profile, 1)
        in_plan = (hull.WATERLINES, DESIGN_WATERLINE, *EDGES)
        self.in_plan = project_layers(self.curves, grid, in_plan, 2)
        self.diagonals = [
            project_diagonal(c, grid) for c in self.curves if c.layer is hull.DIAGONALS
        ]
        self.in_bodies = [
            project_body(self.curves, grid, vessel.midships, side) for side in (-1, 1)
        ]
        has_sheer = any(c.layer is hull.SHEER and c.pieces for c in self.curves)
        self.outlines = [[], []] if has_sheer else self._silhouettes()
        aft, forward = self.window[:, 0]
        x = np.linspace(aft, forward, 161)
        drafts = np.full((len(x), 1), vessel.design_draft)
        self.areas = x, areas_below(vessel._sponsons.hull, x, drafts)[:, 0]
        self.offsets = offset_rows(vessel, grid, [self._station_name(x) for x in grid.stations])

    def arrangements(self, paper: str, unit: float) -> Iterator[Canvas]:
        plan = self._plan(unit)

        def along(step: float) -> list[Canvas]:
            if step:
                return [plan, self._diagonals(unit, with_areas=False), self._area_curve(unit, step)]
            return [plan, self._diagonals(unit, with_areas=True)]

        profile, body, title = self._profile(unit), self._body_plan(unit), self.word("offsets")
        return layouts(profile, body, along, title, self.offsets, paper)

    def _silhouettes(self) -> list[list[Floats]]:
        """The outlines in profile and plan, for a hull that has no deck edge to show them."""
        profile, plan = (strokes_of(silhouette(self.vessel.body, along)) for along in (1, 2))
        return [profile, [part for line in plan for part in beyond(line, 1, self.window[0, 1], 1)]]

    def _station_number(self, x: float) -> float:
        """The station's number, from 0 at the AP to 20 at the FP, to three figures."""
        return float(f"{round(20 * (x - self.vessel.datum.ap) / self.vessel.lpp, 6):z.3g}")

    def _is_fractional(self, x: float) -> bool:
        return not self._station_number(x).is_integer()

    def _station_name(self, x: float) -> str:
        number = self._station_number(x)
        return {0.0: self.word("ap"), 20.0: self.word("fp")}.get(number, f"{number:.3g}")

    def _buttock_offset(self, y: float) -> str:
        centre = self.grid.nearest_centreline(y)
        return f"{abs(y - centre) if centre else y:.4g}"

    def _buttock_name(self, y: float, *, outer: bool = True) -> str:
        centre = self.grid.nearest_centreline(y)
        key = "outer_buttock" if abs(y) > abs(centre) else "inner_buttock"
        is_plain = not centre or (key == "outer_buttock" and not outer)
        return self.word("buttock" if is_plain else key, offset=self._buttock_offset(y))

    def _stations(self, canvas: Canvas, span: Floats) -> None:
        """Rule and number the stations across a span of the view."""
        vessel = self.vessel
        canvas.rule(GRID, 0, self.grid.stations, span)
        places = [*vessel.perpendiculars, vessel.midships]
        canvas.rule(PERPENDICULARS, 0, places, span + np.array([-2, 3]) * canvas.unit)
        for x in sorted(self.grid.stations, key=self._is_fractional):
            size = SMALL if self._is_fractional(x) else 2.5
            canvas.write(self._station_name(x), (x, span[0]), (0, -4.5), size)

    def _waterlines(self, canvas: Canvas, span: Floats) -> None:
        draw_levels(canvas, self.vessel, span)
        canvas.rule(GRID, 1, self.grid.waterlines, span)
        for z in self.grid.waterlines:
            canvas.write(f"{self.word('wl')} {z:g}", (span[0], z), (-4, 0), SMALL, "right")

    def _draw(self, canvas: Canvas, projected: Projected) -> None:
        for curves, lines in projected:
            canvas.draw(curves.layer, lines)

    def _name_curves(self, canvas: Canvas, named: list[tuple[str, list[Floats]]]) -> None:
        """Write each name along its curve in the forebody, where the curves stand well apart."""
        for name, lines in named:
            for line in sorted(lines, key=lambda line: -line[:, 0].max())[:1]:
                along = np.append(0, np.hypot(*np.diff(line, axis=0).T).cumsum())
                places = np.transpose(
                    [np.interp(np.linspace(0, along[-1], 61), along, c) for c in line.T]
                )
                others = [other for text, group in named if text != name for other in group]
                room = _distances(places[1:-1], others).clip(max=6 * canvas.unit)
                away = np.abs(places[1:-1, 0] - self.vessel.midships - 0.25 * self.vessel.lpp)
                for best in 1 + np.lexsort((-away, room))[::-1][:8]:
                    run = complex(*(places[best + 1] - places[best - 1]))
                    run *= (1 if run.real >= 0 else -1) / (abs(run) or 1)
                    shift = (-1.7 * run.imag, 1.7 * run.real)
                    if room[best - 1] > 2.6 * canvas.unit and canvas.write(
                        name, places[best], shift, 1.6, angle=np.degrees(np.angle(run))
                    ):
                        break

    def _profile(self, unit: float) -> Canvas:
        canvas, vessel, (x, _, z) = Canvas(unit), self.vessel, self.window.T
        self._stations(canvas, z)
        self._waterlines(canvas, x)
        self._draw(canvas, self.in_profile)
        canvas.draw(OUTLINE, self.outlines[0])
        canvas.draw(parts.APPENDAGES, parts.outlines(self.appendages, 1))
        canvas.draw(CUTOUTS_HIDDEN, parts.outlines(self.cutouts, 1))
        canvas.measure(self.word("lpp"), 0, vessel.perpendiculars, z[0], (-8, -13))
        canvas.measure(self.word("loa"), 0, vessel.body.bounds[:, 0], z[1], (1, 11))
        # The midship symbol: a circle between two arcs.
        turn = np.exp(1j * np.linspace(0, 2 * np.pi, 25))
        centre = np.array([vessel.midships, z[1] + 6 * unit])
        arcs = [1.6 * turn[np.r_[:24, 0]], *(way * (2.6 + 2.6j * turn[2:11]) for way in (1, -1))]
        canvas.draw(
            PERPENDICULARS, [centre + unit * np.column_stack([arc.real, arc.imag]) for arc in arcs]
        )
        buttocks = [(c.position, lines) for c, lines in self.in_profile if c.layer in _BUTTOCKS]
        self._name_curves(
            canvas, [(self._buttock_name(y, outer=False), lines) for y, lines in buttocks]
        )
        return entitle(canvas, self.word("profile"), vessel.midships)

    def _plan(self, unit: float) -> Canvas:
        canvas, grid, (x, y, _) = Canvas(unit), self.grid, self.window.T
        self._stations(canvas, y)
        for at in np.union1d([0.0], grid.centrelines):
            canvas.rule(CENTRELINE, 1, at, x + np.array([-3, 3]) * unit)
            canvas.write(self.word("hull_cl" if at else "cl"), (x[0], at), (-4, 0), align="right")
        canvas.rule(GRID, 1, grid.buttocks, x)
        for at in grid.buttocks:
            canvas.write(self._buttock_name(at), (x[0], at), (-4, 0), SMALL, "right")
        self._draw(canvas, self.in_plan)
        canvas.draw(OUTLINE, self.outlines[1])
        below = parts.outlines(parts.fin_solids(self.vessel, with_rails=True), 2)
        canvas.draw(
            parts.APPENDAGES, [p for line in self.sponsons for p in beyond(line, 1, y[0], 1)]
        )
        canvas.draw(parts.APPENDAGES_BELOW, [p for line in below for p in beyond(line, 1, y[0], 1)])
        inside = parts.outlines(self.cutouts, 2)
        canvas.draw(CUTOUTS_HIDDEN, [p for line in inside for p in beyond(line, 1, y[0], 1)])
        names = {hull.WATERLINES: "wl", DESIGN_WATERLINE: "dwl", hull.SHEER: "deck"}
        chosen = [(c, lines) for c, lines in self.in_plan if c.layer in names]
        named = [
            (self.word(names[c.layer]) + f" {c.position:g}" * (c.layer is hull.WATERLINES), lines)
            for c, lines in chosen
        ]
        self._name_curves(canvas, named)
        title = self.word("plan" if grid.whole else "half_breadth_plan")
        return entitle(canvas, title, self.vessel.midships)

    def _body_plan(self, unit: float) -> Canvas:
        canvas, grid, vessel, (_, y, z) = Canvas(unit), self.grid, self.vessel, self.window.T
        ruled = np.sort([*y, *grid.buttocks])[[0, -1]]
        span = ruled if grid.whole else np.array([-ruled[1], ruled[1]])
        apart = (np.ptp(span) + 8 * unit) * grid.whole
        self._waterlines(canvas, span + [0, apart])
        for side, projected in zip((-1, 1), self.in_bodies, strict=True):
            # The text of both halves goes on the one canvas, which keeps it from overlapping.
            half, sign = Canvas(unit), 1 if grid.whole else side
            shift = np.array([apart * (side > 0), 0])
            middle = [0.0] if grid.whole or side > 0 else []
            for at in np.union1d(middle, grid.centrelines[grid.centrelines != 0]):
                half.rule(CENTRELINE, 0, sign * at, z + np.array([-2, 3]) * unit)
                canvas.write(self.word("cl"), shift + (sign * at, z[0]), (0, -4.5), SMALL)
            half.rule(GRID, 0, sign * grid.buttocks, z)
            for at in grid.buttocks:
                canvas.write(self._buttock_offset(at), shift + (sign * at, z[0]), (0, -4.5), SMALL)
            for letter, (centre, top, slope, limit) in zip(
                ascii_uppercase, grid.diagonals, strict=False
            ):
                run = min(min(y[1], limit) - centre, (top - z[0]) / np.tan(slope))
                end = np.array([sign * (centre + run), top - run * np.tan(slope)])
                half.draw(hull.DIAGONALS, [np.vstack([(sign * centre, top), end])])
                if side > 0:
                    canvas.write(letter, shift + end, (2 * sign, 0), SMALL)
            self._draw(half, projected)
            half.draw(parts.APPENDAGES, self._appendages_end_on(side))
            canvas.add(half, shift)
            self._name_stations(canvas, projected, sign, shift)
            end_name = self.word("forward" if side > 0 else "aft").upper()
            canvas.write(end_name, shift + (sign * y.mean(), z[1]), (0, 8))

        right = span[1] + apart
        parts.measure_beam(canvas, vessel, z[0], (-8, -13))
        canvas.measure(
            main_dimension(vessel, "draft"),
            1,
            (vessel.datum.keel, vessel.design_draft),
            right,
            (5, 12),
        )
        canvas.measure(
            main_dimension(vessel, "depth"),
            1,
            (vessel.datum.keel, vessel.moulded.deck),
            right,
            (5, 20),
        )
        return entitle(canvas, self.word("body_plan"), (span[0] + right) / 2)

    def _appendages_end_on(self, side: int) -> list[Floats]:
        """The appendages of the afterbody (-1) or forebody (+1), on that side of the body plan."""
        middle = self.vessel.midships
        fins = parts.fin_solids(self.vessel, with_rails=False)
        lines = parts.outlines([s for s in fins if (s.centroid[0] >= middle) == (side > 0)], 0)
        lines += [
            line for x, cut in self.on_stations if side * (x - middle) > -1e-9 for line in cut
        ]
        if self.grid.whole:
            return lines
        return [part * [side, 1] for line in lines for part in beyond(line, 0, 0.0, 1)]

    def _name_stations(
        self, canvas: Canvas, projected: Projected, sign: int, shift: Floats
    ) -> None:
        """Number the stations at the deck edge, or where they are too close there, at the keel."""
        cuts = [(c.position, lines) for c, lines in projected if c.layer is hull.STATIONS and lines]
        cuts.sort(key=lambda c: (self._is_fractional(c[0]), -abs(c[0] - self.vessel.midships)))
        named = [(self._station_name(x), lines) for x, lines in cuts]
        for name, lines in named:
            points = np.vstack(lines)
            centre = sign * self.grid.centrelines[-1]
            outer = points[sign * (points[:, 0] - centre) >= -1e-6]
            if len(outer):
                head = outer[(outer[:, 1] + 1e-3 * sign * outer[:, 0]).argmax()]
                foot = outer[outer[:, 1].argmin()]
                others = [line for other, group in named if other != name for line in group]
                head_room, foot_room = _distances(np.array([head, foot]), others) / canvas.unit
                is_named = head_room > 1.2 and canvas.write(name, shift + head, (0, 2), 1.6)
                if not is_named and foot_room > 2.2:
                    canvas.write(name, shift + foot, (2.5 * sign, 1.6), 1.6)

    def _diagonals(self, unit: float, *, with_areas: bool) -> Canvas:
        canvas, vessel = Canvas(unit), self.vessel
        reach = max((line[:, 1].max() for lines in self.diagonals for line in lines), default=unit)
        reach = max(reach, 20 * unit) if with_areas else reach
        canvas.rule(CENTRELINE, 1, 0, self.window[:, 0])
        self._stations(canvas, np.array([0, reach]))
        shares = np.linspace(0.3, 0.65, len(self.diagonals))
        for letter, share, lines in zip(ascii_uppercase, shares, self.diagonals, strict=False):
            canvas.draw(hull.DIAGONALS, lines)
            for line in sorted(lines, key=len)[-1:]:
                x, order = line[:, 0].min() + share * np.ptp(line[:, 0]), line[:, 0].argsort()
                canvas.write(
                    self.word("diagonal", letter=letter),
                    (x, np.interp(x, *line[order].T)),
                    (0, -2.5),
                    SMALL,
                )
        if not with_areas:
            return entitle(canvas, self.word("diagonals"), vessel.midships)
        self._draw_areas(canvas, 0.75 * reach)
        return entitle(canvas, self.word("diagonals_and_section_areas"), vessel.midships)

    def _area_curve(self, unit: float, step: float) -> Canvas:
        canvas = Canvas(unit)
        self._stations(canvas, np.array([0, 4 * step * unit]))
        self._draw_areas(canvas, 4 * step * unit)
        return entitle(canvas, self.word("section_areas"), self.vessel.midships)

    def _draw_areas(self, canvas: Canvas, height: float) -> None:
        x, area = self.areas
        step = round_step(max(area.max(), 1e-12), 5)
        marks = step * np.arange(max(np.ceil(area.max() / step), 1) + 1)
        stretch = height / marks[-1]
        canvas.rule(GRID, 1, marks * stretch, self.window[:, 0])
        for mark in marks:
            canvas.write(f"{mark:g} m²", (x[0], mark * stretch), (-4, 0), SMALL, "right")
        wet = np.convolve(area > 0, [1, 1, 1], "same") > 0
        if wet.any():
            canvas.draw(AREA_CURVE, [np.column_stack([x, area * stretch])[wet]])


def _distances(points: Floats, lines: list[Floats]) -> Floats:
    """The distance from each point to the nearest of the lines."""
    if not lines:
        return np.full(len(points), np.inf)
    return np.asarray(shapely.distance(shapely.points(points), shapely.MultiLineString(lines)))
