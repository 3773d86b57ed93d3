"""The profile, the front view and the midship section of a general arrangement."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.curves import section, silhouette
from hullgeo.geometry.solid import Solid
from hullgeo.paper.sheets import parts
from hullgeo.paper.sheets.cutouts import CUTOUTS, CUTOUTS_HIDDEN, cutout_rims, cutout_spaces
from hullgeo.paper.sheets.lettering import write_within
from hullgeo.paper.sheets.parts import depth_in_view
from hullgeo.paper.sheets.sheet import (
    CENTRELINE,
    DESIGN_WATERLINE,
    OUTLINE,
    SMALL,
    Canvas,
    Layer,
    Symbol,
    strokes_of,
)
from hullgeo.paper.sheets.views import beyond, draw_levels, entitle, project
from hullgeo.subjects.arrangement import plans as shared
from hullgeo.subjects.arrangement.deck_plans import DeckPlan, PlacedFitting
from hullgeo.subjects.arrangement.subdivision import (
    draw_subdivision_in_profile,
    draw_subdivision_in_section,
)
from hullgeo.subjects.arrangement.symbols import BOX, FROM_SIDE
from hullgeo.subjects.lines.hull_curves import KNUCKLES, SHEER, folds
from hullgeo.vessel.silhouette import bulwark_profile
from hullgeo.vessel.vessel import Vessel

RAILINGS = Layer("RAILINGS", 8, 0.13)
WINDOWS = Layer("WINDOWS", 7, 0.18)

_STANCHIONS = 1.5  # m apart


class Elevations:
    """The vessel's outlines, found once, and the three views that are drawn of them."""

    def __init__(self, vessel: Vessel, plans: Sequence[DeckPlan]) -> None:
        self.vessel, self.plans = vessel, plans
        is_united = vessel.superstructures or vessel.cutouts
        hulls = [vessel.body] if is_united else [shape.solid for shape in vessel.shapes]
        self.solids = [*hulls, *vessel.deckhouse_solids]
        self.appendages, self.cargo = parts.appendage_solids(vessel), parts.cargo_boxes(vessel)
        self.bottom = float(parts.bounds_with_parts(vessel)[0, 2])
        layered = [(OUTLINE, hull) for hull in hulls]
        layered += [(shared.DECKHOUSES, house) for house in vessel.deckhouse_solids]
        self.side, self.front = (parts.visible_outlines(layered, along, 1e-5) for along in (1, 0))
        self.hull = shapely.union_all([silhouette(solid, 1) for solid in hulls])
        knuckles = [
            p for c in folds(vessel, np.zeros(1)) if c.layer in (KNUCKLES, SHEER) for p in c.pieces
        ]
        self.knuckles = (
            project(knuckles, 1, (1, 0.0, -1)),
            project(_without_after_ends(knuckles, vessel), 0, (0, vessel.midships, 1)),
        )

    def profile(self, unit: float) -> Canvas:
        canvas, vessel = Canvas(unit), self.vessel
        x, bottom = vessel.body.bounds[:, 0], self.bottom
        draw_levels(canvas, vessel, x)
        bulwarks = shapely.union_all([bulwark_profile(each) for each in vessel.bulwarks])
        screen = bulwarks.buffer(-1e-3 * vessel.lpp)
        for layer, lines in self.side:
            canvas.draw(layer, _beside(lines, screen) if layer is shared.DECKHOUSES else lines)
        if bulwarks:
            canvas.draw(shared.DECKHOUSES, strokes_of(bulwarks.boundary - self.hull.buffer(1e-3)))
        canvas.draw(KNUCKLES, self.knuckles[0])
        canvas.draw(parts.COVERED_DECK, project(parts.covered_deck_lines(vessel), 1))
        canvas.draw(parts.APPENDAGES, parts.outlines(self.appendages, 1))
        self._cutouts_in_profile(canvas)
        for name, bounds in self.cargo:
            shared.draw_cargo(canvas, name, parts.seen_along(bounds, 1) - bulwarks)
        self._windows(canvas, 1)
        floor = bottom  # lower, if the name of a bulkhead takes several lines
        across = [b for b in vessel.bulkheads if b.y is None]
        places = np.array([shared.bulkhead_lines(b, vessel)[0][0, 0] for b in across])
        for bulkhead, at in zip(across, places, strict=True):
            low, high = shared.height_of(bulkhead, vessel)
            top = high if bulkhead.z else vessel.body.bounds[1, 2]
            line = shapely.LineString([(at, low), (at, top)])
            canvas.draw(shared.HIDDEN, strokes_of(line & self.hull))
            if bulkhead.name:
                room = np.abs(places[places != at] - at).min(initial=60 * unit) / unit - 1
                if canvas.write(bulkhead.name, (at, bottom), (0, -3), 1.5, width=max(room, 16)):
                    floor = min(floor, canvas.labels[-1].at[1] + 3 * unit)
        for box in {
            tuple(space.solid.bounds[:, ::2].ravel().round(6)): space for space in vessel.spaces
        }.values():
            shared.draw_tank(canvas, shared.HIDDEN_TANKS, silhouette(box.solid, 1))
        for plan in self.plans:
            self._deck_in_profile(canvas, plan)
        if vessel.is_subdivided:
            draw_subdivision_in_profile(canvas, vessel, self.hull)
        self._rig(canvas, 0)

        shared.draw_frame_scale(canvas, vessel, floor - 6 * unit)
        canvas.measure("Lpp", 0, vessel.perpendiculars, floor, (-13, -18))
        canvas.measure("Loa", 0, x, floor, (-13, -25))
        return entitle(canvas, "Profile", float(x.mean()))

    def _cutouts_in_profile(self, canvas: Canvas) -> None:
        """Each cutout's hidden outline, and the rims that are not wholly to port."""
        if spaces := [space for _, space in cutout_spaces(self.vessel)]:
            canvas.draw(CUTOUTS_HIDDEN, parts.outlines(spaces, 1))
            rims = [rim for rim in cutout_rims(self.vessel) if rim[:, 1].min() < 0]
            canvas.draw(CUTOUTS, project(rims, 1))

    def front_view(self, unit: float) -> Canvas:
        canvas = self._athwartships(unit)
        for layer, lines in self.front:
            canvas.draw(layer, lines)
        canvas.draw(KNUCKLES, self.knuckles[1])
        ship = shapely.union_all([silhouette(solid, 0) for solid in self.solids])
        hidden = ship.buffer(1e-5 * self.vessel.lpp)
        for solid in self.appendages:
            canvas.draw(parts.APPENDAGES, strokes_of(silhouette(solid, 0).boundary - hidden))
        canvas.draw(parts.APPENDAGES, strokes_of(parts.rails_from_ahead(self.vessel) & hidden))
        for _, bounds in self.cargo:
            canvas.draw(parts.CARGO, strokes_of(parts.seen_along(bounds, 0).boundary - hidden))
        self._windows(canvas, 0)
        self._rig(canvas, 1)
        for plan in (plan for plan in self.plans if plan.outline and not plan.level.is_inside):
            if self._is_main(plan) and plan.deck.railing:
                continue  # it would only veil what stands on the deck
            if plan.level.superstructures or (plan.level.is_main and plan.level.bulwarks):
                self._guard_from_ahead(canvas, plan, ship)
            elif not plan.level.standing or plan.outline.bounds[2] > plan.level.standing.bounds[2]:
                edge = np.array([(y, plan.level.z) for y in plan.outline.bounds[1::2]])
                if not self._is_main(plan):
                    canvas.draw(shared.DECKHOUSES, [edge])
                self._guard(canvas, plan, edge)
        return entitle(canvas, "Front view", 0)

    def midship_section(self, unit: float) -> Canvas:
        canvas, vessel, x = self._athwartships(unit), self.vessel, self.vessel.midships
        hull = section(vessel.body, 0, x)
        canvas.draw(OUTLINE, strokes_of(hull))
        for solid in (s for s in self.appendages if s.bounds[0, 0] < x < s.bounds[1, 0]):
            canvas.draw(parts.APPENDAGES, strokes_of(section(solid, 0, x)))
        for name, bounds in self.cargo:
            if bounds[0, 0] <= x <= bounds[1, 0]:
                shared.draw_cargo(canvas, name, parts.seen_along(bounds, 0))
        for house in (h for h in vessel.deckhouse_solids if h.bounds[0, 0] < x < h.bounds[1, 0]):
            walls = section(house, 0, x).boundary - hull.buffer(1e-6)
            canvas.draw(shared.DECKHOUSES, strokes_of(walls))
        for space in vessel.spaces:
            shared.draw_tank(canvas, shared.TANKS, section(space.solid, 0, x), space)
        if vessel.is_subdivided:
            draw_subdivision_in_section(canvas, vessel, x, hull)
        right = max(solid.bounds[1, 1] for solid in self.solids)
        right = max(right, vessel._sponsons.sides_with(vessel.body)[1])
        across = shapely.LineString([(x, -2 * right), (x, 2 * right)])
        for plan in self.plans:
            is_cut = plan.level.is_inside and vessel.cutouts
            floor = plan.outline - plan.level.cut_away if is_cut else plan.outline
            for line in strokes_of(across & floor):
                edge = np.column_stack([line[:, 1], plan.level.height_at(line[:, 0])])
                covered = bool(vessel._erections.spans) and not plan.level.is_exposed_at(x)
                if covered or not self._is_main(plan):
                    canvas.draw(shared.ROOMS, [edge])
                if not covered and (guard := max(plan.deck.bulwark or 0, plan.deck.railing or 0)):
                    layer = shared.DECKHOUSES if plan.deck.bulwark else RAILINGS
                    canvas.draw(layer, [[foot, foot + [0, guard]] for foot in edge[[0, -1]]])
            canvas.write(plan.deck.name, (right, plan.level.z), (24, 0), SMALL, "left", width=65)
        keel, bottom = vessel.datum.keel, self.bottom
        canvas.measure("Draft", 1, (keel, vessel.design_draft), right, (4, 10))
        canvas.measure("Depth", 1, (keel, vessel.moulded.deck), right, (4, 18))
        if keel - bottom > 0.05 * vessel.moulded.draft:
            canvas.measure("Extreme draft", 1, (bottom, vessel.design_draft), -right, (-4, -22))
        parts.measure_beam(canvas, vessel, bottom, (-2, -9))
        canvas.break_at_text(CENTRELINE, DESIGN_WATERLINE, shared.ROOMS)
        return entitle(canvas, "Midship section", 0)

    def _athwartships(self, unit: float) -> Canvas:
        canvas = Canvas(unit)
        draw_levels(canvas, self.vessel, self.vessel._sponsons.sides_with(self.vessel.body))
        top = max(solid.bounds[1, 2] for solid in self.solids)
        canvas.rule(CENTRELINE, 0, 0, (self.bottom - 3 * unit, top + 3 * unit))
        return canvas

    def _is_main(self, plan: DeckPlan) -> bool:
        """Whether the hull's own outline already shows this deck."""
        return plan.level.is_main or bool(plan.level.superstructures)

    def _deck_in_profile(self, canvas: Canvas, plan: DeckPlan) -> None:
        if plan.outline.is_empty:
            return
        aft, _, forward, _ = plan.outline.bounds
        x = np.linspace(
            aft + 1e-4, forward - 1e-4, int(np.clip((forward - aft) / _STANCHIONS, 2, 120)) + 1
        )
        edge = np.column_stack([x, plan.level.height_at(x)])
        if not self._is_main(plan):
            layer = shared.HIDDEN if plan.level.is_inside else shared.DECKHOUSES
            canvas.draw(layer, [edge[[0, -1]]])
        for run in plan.level.edges:
            self._railing(canvas, plan, _from_starboard(run))
        drawn: dict[tuple[Any, ...], PlacedFitting] = {}
        houses = plan.level.standing.buffer(-0.05)
        for item in plan.items:
            indoors = plan.level.is_inside or houses.contains(shapely.Point(item.at))
            sight_line = shapely.LineString([item.at, item.at - [0, self.vessel.body.size]])
            edge_on = item.fitting.type == "door" and item.fitting.rotation % 180 == 90
            unseen = indoors or houses.intersects(sight_line) or edge_on
            if item.fitting.type == "engine" or not unseen:
                drawn.setdefault((item.fitting.type, round(item.at[0], 3)), item)
        for item in drawn.values():
            kind, angle = item.fitting.type, np.radians(item.fitting.rotation)
            cos, sin = np.cos(angle), np.sin(angle)
            length = np.copysign(abs(cos) * item.size[0] + abs(sin) * item.size[1], cos + 1e-9)
            at = np.array([item.at[0], np.interp(item.at[0], *edge.T) + item.size[2] / 2])
            hidden = plan.level.is_inside or item.size[2] <= (plan.deck.bulwark or 0)
            layer = shared.HIDDEN if hidden else shared.EQUIPMENT
            name, strokes = f"{kind.upper()}_SIDE", FROM_SIDE.get(kind, BOX)
            canvas.symbols.append(Symbol(layer, name, strokes, at, (length, item.size[2])))

    def _guard(self, canvas: Canvas, plan: DeckPlan, edge: Floats) -> None:
        """A bulwark or a railing along a deck's edge."""
        if plan.deck.bulwark:
            canvas.draw(
                shared.DECKHOUSES, [np.vstack([edge[0], edge + [0, plan.deck.bulwark], edge[-1]])]
            )
        self._railing(canvas, plan, edge)

    def _railing(self, canvas: Canvas, plan: DeckPlan, edge: Floats) -> None:
        if height := plan.deck.railing:
            canvas.draw(RAILINGS, [edge + [0, share * height] for share in (0.5, 1)])
            count = int(np.clip(np.ptp(edge[:, 0]) / _STANCHIONS, 1, 120)) + 1
            along = np.linspace(edge[0, 0], edge[-1, 0], count)
            feet = np.column_stack([along, np.interp(along, *edge.T)])
            canvas.draw(RAILINGS, [[foot, foot + [0, height]] for foot in feet])

    def _guard_from_ahead(self, canvas: Canvas, plan: DeckPlan, ship: Any) -> None:
        """Draw the visible top of a bulwark or railing that follows the sheer, from ahead."""
        height = plan.deck.bulwark or plan.deck.railing
        layer = shared.DECKHOUSES if plan.deck.bulwark else RAILINGS
        hull = silhouette(self.vessel.body, 0)
        for run in plan.level.edges if height else []:
            forward = run[run[:, 0] >= run[np.abs(run[:, 1]).argmax(), 0], 1:]
            # A run that ends at a forecastle is hidden behind it.
            reaches_bow = run[:, 0].max() >= self.vessel.datum.fp
            if len(forward) > 1 and (reaches_bow or not self.vessel._erections.spans):
                line = np.vstack([forward[0], forward + [0, height], forward[-1]])
                hidden = hull if reaches_bow else ship
                canvas.draw(layer, strokes_of(shapely.LineString(line) - hidden))

    def _windows(self, canvas: Canvas, along: int) -> None:
        nearer, masts = shapely.Polygon(), self._masts(1 - along)
        pairs = zip(self.vessel.deckhouses, self.vessel.deckhouse_solids, strict=True)
        for house, solid in sorted(pairs, key=lambda pair: depth_in_view(pair[1], along)):
            wall, wall_depth = silhouette(solid, along), depth_in_view(solid, along)
            before = shapely.union_all([mast for depth, mast in masts if depth < wall_depth])
            for window in _window_row(solid, wall, house.windows) if house.windows else []:
                shown = [] if window.intersects(nearer) else strokes_of(window.boundary - before)
                canvas.draw(WINDOWS, shown)
            nearer |= wall

    def _masts(self, across: int) -> list[tuple[float, Any]]:
        """Each mast's depth in the view and its outline, with x (0) or y (1) across the sheet."""
        datum, found = self.vessel.datum, []
        for mast in self.vessel.masts:
            x, y, low, high = mast._place(datum)
            edges = (y if across else x) + mast.diameter * np.array([0.5, 0.3, -0.3, -0.5])
            outline = shapely.Polygon(np.column_stack([edges, [low, high, high, low]]))
            found.append((-x if across else y, outline))
        return found

    def _rig(self, canvas: Canvas, across: int) -> None:
        """The masts, less what stands before them, and in profile the sails."""
        datum, masts, along = self.vessel.datum, self._masts(across), 1 - across
        bodies = [*masts, *((depth_in_view(s, along), silhouette(s, along)) for s in self.solids)]
        for depth, mast in masts:
            before = shapely.union_all([body for other, body in bodies if other < depth])
            canvas.draw(shared.RIGGING, strokes_of(mast.boundary - before))
        for sail in (sail for sail in self.vessel.sails if sail.corners and not across):
            cloth = shapely.Polygon(
                [datum.locate_in_profile(corner) for corner in sail.corners or ()]
            )
            canvas.draw(shared.RIGGING, strokes_of(cloth))
            write_within(canvas, cloth, sail.name, f"{cloth.area:.1f} m²")


def _without_after_ends(curves: list[Floats], vessel: Vessel) -> list[Floats]:
    """The curves without the superstructures' after bulkheads, which are hidden from ahead."""
    hair = 1e-4 * vessel.lpp
    for span in vessel._erections.spans:
        if np.isfinite(span.aft):
            curves = [
                part
                for curve in curves
                for way in (1, -1)
                for part in beyond(curve, 0, span.aft + way * hair, way)
            ]
    return curves


def _beside(lines: list[Floats], screen: Any) -> list[Floats]:
    """The parts of these lines that a `screen` in front of them does not hide."""
    return strokes_of(shapely.MultiLineString(lines) - screen) if screen and lines else lines


def _from_starboard(run: Floats) -> Floats:
    """A deck's edge in profile, from aft forward."""
    return np.asarray(run[np.unique(run[:, 0], return_index=True)[1], ::2])


def _window_row(house: Solid, wall: Any, spacing: float) -> list[Any]:
    """Windows at eye height, evenly along a wall."""
    top = house.bounds[1, 2] - 0.16 * min(house.extent[2], 2.5)
    band = wall & shapely.box(-1e9, top - 0.33 * min(house.extent[2], 2.5), 1e9, top)
    left, low, right, high = band.bounds
    count = int(np.clip((right - left) // spacing, 1, 200))
    edges = (left + right - count * spacing) / 2 + spacing * np.arange(count)
    frame = wall.buffer(-0.1 * min(spacing, house.extent[2]))
    panes = shapely.intersection(
        shapely.box(edges + 0.15 * spacing, low, edges + 0.85 * spacing, high), frame
    )
    return [pane for pane in panes if pane.area > 0.2 * spacing * (high - low)]
