"""The midship section: plates, stiffeners and their sizes, with the tables of scantlings."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np
import shapely

from hullgeo.base.table import Table
from hullgeo.base.targets import Writable, Written
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.curves import section
from hullgeo.paper.sheets.border import in_a_row, put_on_paper, stacked, titled_table
from hullgeo.paper.sheets.callouts import Callout, write_callouts
from hullgeo.paper.sheets.cutouts import CUTOUTS, cutout_spaces
from hullgeo.paper.sheets.sheet import (
    BASELINE,
    CENTRELINE,
    DESIGN_WATERLINE,
    NAME_WIDTH,
    Canvas,
    Layer,
    Sheet,
    strokes_of,
)
from hullgeo.paper.sheets.sheet_files import write_sheet
from hullgeo.paper.sheets.views import draw_levels, entitle, main_dimension
from hullgeo.paper.text import text_width
from hullgeo.subjects.arrangement.layers import DECKHOUSES
from hullgeo.subjects.arrangement.symbols import oval
from hullgeo.subjects.structure.member_words import member_name
from hullgeo.subjects.structure.midship_framing import MidshipFraming
from hullgeo.subjects.structure.midship_lists import (
    figure_rows,
    notes,
    schedule_rows,
    schedule_title,
)
from hullgeo.subjects.structure.scantling_list import scantlings, section_figures
from hullgeo.subjects.structure.scantlings import rule as names
from hullgeo.subjects.structure.scantlings.strips import Strip
from hullgeo.subjects.structure.weights import scantlings_of
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

PLATING = Layer("PLATING", 7, 0.7)
SEAMS = Layer("SEAMS", 7, 0.25)
LONGITUDINALS = Layer("LONGITUDINALS", 7, 0.5)
FRAMING = Layer("FRAMING", 5, 0.3)
NEUTRAL_AXIS = Layer("NEUTRAL_AXIS", 3, 0.18, "CENTER")

_LISTS = 1.35  # the size of the tables' lettering, over the usual
_ALONG = (0.5, 0.35, 0.65, 0.2, 0.8)  # of a line's length: where a leader may touch it
_MIRROR = np.array([-1.0, 1.0])  # the section is seen from aft, so port is on the left


def midship_sheet(vessel: Vessel, *, paper: str = "A1") -> Sheet:
    """The midship sheet. The tables go beside or under the section, for the larger scale."""
    table, figures = scantlings(vessel), section_figures(vessel, scantlings_of(vessel))
    view, word = _View(vessel, table), vessel.title_block._word
    title, rows = schedule_title(vessel), schedule_rows(vessel, table)

    def arrangements(unit: float) -> Iterator[Canvas]:
        drawn, size = view.draw(unit), _LISTS * unit
        lists = [titled_table(word("midship_section").upper(), figure_rows(vessel, figures), size)]
        lists.append(notes(vessel, table, size))
        side = stacked([titled_table(title, rows, size), *lists], aligned=False)
        yield in_a_row([drawn, side], aligned=False)
        split = (len(rows) + 1) // 2 if len(rows) > 24 else len(rows)
        halves = [titled_table(title, rows[:split], size)]
        if rows[split:]:
            halves.append(titled_table(word("continued").upper(), [rows[0], *rows[split:]], size))
        below = in_a_row([*halves, *lists], aligned=False)
        whole = Canvas(unit)
        whole.add(below, (drawn.bounds[:, 0].mean() - below.bounds[:, 0].mean(), 0))
        yield stacked([drawn, whole], aligned=True)

    right, low, left, high = view.extent
    return put_on_paper(
        vessel, word("midship_section"), arrangements, (left - right, high - low), paper, (60, 40)
    )


class _View:
    """The drawing of the section. It is computed in y and z, and mirrored as it is drawn."""

    def __init__(self, vessel: Vessel, table: Table) -> None:
        self.vessel, self.framing = vessel, MidshipFraming(vessel)
        self._word = vessel.title_block._word
        self.halves = [self.framing.half(side) for side in (-1, 1)]
        self._failed = set(table.member[table.status == "fail"].tolist())
        self.above = list(self._erections())
        self.extent = shapely.total_bounds([self.framing.hull, *(r for _, r in self.above)])

    def _erections(self) -> Iterator[tuple[str, Any]]:
        """What the section cuts over the deck, by name."""
        vessel, x = self.vessel, self.framing.x
        under = self.framing.hull
        solids = [
            (span.superstructure.name, vessel.body)
            for span in (*vessel._erections.stated, *vessel._erections.tiers)
            if span.aft < x < span.forward
        ]
        solids += [
            (h.name, s) for h, s in zip(vessel.deckhouses, vessel.deckhouse_solids, strict=True)
        ]
        for name, solid in solids:
            if solid.bounds[0, 0] < x < solid.bounds[1, 0]:
                whole = section(solid, 0, x)
                if (region := whole - under.buffer(1e-6)).area > 1e-4:
                    under |= whole
                    yield name, region

    def draw(self, unit: float) -> Canvas:
        canvas, framing = Canvas(unit), self.framing

        def draw(layer: Layer, curves: Sequence[Floats]) -> None:
            canvas.draw(layer, [points * _MIRROR for points in curves])

        draw(PLATING, [strip.points for strip in framing.strips if strip.zone])
        draw(LONGITUDINALS, [self._end_on(strip) for strip in framing.strips if not strip.zone])
        draw(SEAMS, list(self._seams(unit)))
        draw(FRAMING, [points for half in self.halves for points in half.outlines])
        draw(FRAMING, [at + oval(0, 0, 1) * axes for at, *axes in self._manholes()])
        draw(
            FRAMING,
            [line + [side * 0.6 * unit, 0] for line in framing.pillars() for side in (-1, 1)],
        )
        for name, region in self.above:
            edges, girders = framing.under_roof(name, region)
            draw(DECKHOUSES, strokes_of(region.boundary - framing.hull.buffer(1e-4)))
            draw(FRAMING, edges)
            draw(LONGITUDINALS, [strip.points for strip in girders])
        for _, space in cutout_spaces(self.vessel):
            if space.bounds[0, 0] < framing.x < space.bounds[1, 0]:
                walls = section(space, 0, framing.x).boundary & framing.hull.buffer(1e-4)
                draw(CUTOUTS, strokes_of(walls))
        for body in self.vessel.appendage_bodies:
            if body.solid.bounds[0, 0] < framing.x < body.solid.bounds[1, 0]:
                draw(SEAMS, strokes_of(section(body.solid, 0, framing.x) - framing.hull))
        self._datum_lines(canvas)
        write_callouts(canvas, list(self._callouts()))
        canvas.break_at_text(CENTRELINE, DESIGN_WATERLINE, BASELINE, NEUTRAL_AXIS)
        return self._titled(canvas)

    def _end_on(self, strip: Strip) -> Floats:
        """A stiffener's line; or a timber's outline."""
        if not any(m.profile and m.profile.is_timber for m in self.framing.members.values()):
            return strip.points
        band = shapely.LineString(strip.points).buffer(strip.thickness / 2000, cap_style="flat")
        return np.asarray(band.exterior.coords)

    def _manholes(self) -> list[tuple[Floats, float, float]]:
        """The manholes to draw. With longitudinals there is a plate floor only at the web frame."""
        everywhere = scantlings_of(self.vessel).structure.framing_system == "transverse"
        return [h for h in self.framing.manholes() if everywhere or h[0][0] > self.framing.middle]

    def _seams(self, unit: float) -> Iterator[Floats]:
        """A tick across the shell where one plate ends and another runs on in line with it."""
        shell = [strip for strip in self.framing.strips if strip.zone in ("bottom", "side", "deck")]
        for strip in shell:
            end, way = strip.points[-1], _unit(strip.points[-1] - strip.points[-2])
            for other in shell:
                runs_on = _unit(other.points[1] - other.points[0]) @ way > 0.8
                if other is not strip and runs_on and np.allclose(other.points[0], end):
                    yield end + np.outer([-1.6, 1.6], [way[1], -way[0]]) * unit

    def _datum_lines(self, canvas: Canvas) -> None:
        vessel, unit, girder = self.vessel, canvas.unit, self.framing.girder
        right, low, left, high = self.extent
        span, axis = np.array([-left, -right]), scantlings_of(vessel).midship_section.neutral_axis
        draw_levels(canvas, vessel, span + np.array([-6, 0]) * unit)
        canvas.rule(CENTRELINE, 0, -self.framing.middle, (low - 8 * unit, high + 8 * unit))
        canvas.write(self._word("cl"), (-self.framing.middle, high), (0, 11))
        canvas.rule(NEUTRAL_AXIS, 1, axis, span + np.array([-9, 3]) * unit)
        places = [(span[0] + shift * unit, axis) for shift in (-10, -30)]
        canvas.write(
            self._word("neutral_axis", height=axis - vessel.moulded.keel), places, align="right"
        )
        keel, hull = vessel.moulded.keel, -np.array(self.framing.hull.bounds[::2])
        canvas.measure(
            main_dimension(vessel, "draft"), 1, (keel, vessel.design_draft), span[1], (4, 48)
        )
        canvas.measure(main_dimension(vessel, "depth"), 1, (keel, girder.deck), span[1], (4, 57))
        canvas.measure(main_dimension(vessel, "beam"), 0, hull, low, (-3, -24))
        for edges in girder.openings:
            canvas.measure(self._word("deck_opening"), 0, np.negative(edges), high, (2, 17))

    def _callouts(self) -> Iterator[Callout]:
        framing = self.framing
        for name in dict.fromkeys(strip.member for strip in framing.strips):
            strips = [strip for strip in framing.strips if strip.member == name]
            for thickness in dict.fromkeys(strip.thickness for strip in strips if strip.zone):
                lines = [strip.points for strip in strips if strip.thickness == thickness]
                size = f"{thickness:g} mm" if thickness else ""
                yield Callout(self._words(name, size), _spots(self._wet_first(name, lines), -1))
            if not strips[0].zone:
                yield Callout(self._words(name), self._tips(name))
        for half in self.halves:
            for name, edges in half.edges.items():
                if half is self.halves[0] or name not in self.halves[0].edges:
                    yield Callout(self._words(name), self._into_the_room(edges))
        if holes := self._manholes():
            spots = np.array([[at + [0, 1.4 * half], (0, 1)] for at, _, half in holes[::-1]])
            yield Callout(self._words(names.PLATE_FLOOR), spots * _MIRROR)
        for name, region in self.above:
            yield from self._house(name, region)

    def _wet_first(self, name: str, lines: list[Floats]) -> list[Floats]:
        """The lines to point at. For bottom plating, prefer those under water to a wet deck."""
        member = self.framing.members.get(name)
        wet = [points for points in lines if points[:, 1].min() < self.vessel.design_draft]
        return wet if wet and member and member.need.zone == "bottom" else lines

    def _tips(self, name: str) -> Floats:
        """The free ends of a member that is seen end on, from those halfway out to starboard."""
        member, strips = self.framing.members[name], self.framing.strips
        own = [strip.points for strip in strips if strip.member == name]
        profile = member.profile
        webs = own[:: 1 + bool(profile.flange) + profile.is_top_hat if profile else 1]
        target = self.framing.middle - np.ptp(self.extent[::2]) / 4
        webs.sort(
            key=lambda web: abs(web[0, 0] - target) + abs(web[0, 1] - self.vessel.design_draft)
        )
        ends = [web[1] if member.profile else web[0] + 0.8 * (web[1] - web[0]) for web in webs[:9]]
        spots = [[end, _unit(web[1] - web[0])] for end, web in zip(ends, webs, strict=False)]
        return np.asarray(np.array(spots) * _MIRROR)

    def _into_the_room(self, edges: list[Floats]) -> Floats:
        """Spots on the free edges for leaders, which point away from the nearest plate."""
        spots = _spots(edges, 1)
        plating = shapely.MultiLineString(
            [strip.points * _MIRROR for strip in self.framing.strips if strip.zone]
        )
        ahead, behind = (
            shapely.distance(plating, shapely.points(spots[:, 0] + way * spots[:, 1]))
            for way in (0.01, -0.01)
        )
        spots[ahead < behind, 1] *= -1
        return spots

    def _house(self, name: str, region: Any) -> Iterator[Callout]:
        right, low, left, high = region.bounds
        members = self.framing.members
        wall = [f"{name} {word}" for word in ("wall", "wall stiffener", "side", "frame")]
        top = [f"{name} {word}" for word in ("top", "beam", "girder")]
        shares = np.array(_ALONG)
        up = np.column_stack([np.full(len(shares), left), low + (high - low) * shares])
        across = np.column_stack([right + (left - right) * shares / 2, np.full(len(shares), high)])
        for parts, points, way in ((wall, up, (1, 0)), (top, across, (0, -1))):
            outline = shapely.shortest_line(region.boundary, shapely.points(points))
            points = shapely.get_coordinates(outline)[::2]
            spots = np.stack([points, np.tile(way, (len(points), 1))], axis=1) * _MIRROR
            if words := [self._words(part) for part in parts if part in members]:
                lines = [" ".join(each) for each in words]
                if max(map(text_width, lines)) > NAME_WIDTH:  # a size is never broken
                    lines = [line for each in words for line in each]
                yield Callout(tuple(lines), spots)
            elif parts is top:
                yield Callout((name,), spots * [[1, 1], [1, -1]])

    def _words(self, name: str, size: str | None = None) -> tuple[str, ...]:
        member = self.framing.members.get(name)
        if size is None and member:
            size = member.size.replace("x", "×")
            if member.need.kind != "plate" and not member.need.offsets:
                size = self._word("spaced_at", size=size, spacing=1000 * member.need.spacing)
        if member and member.need.kind == "strake":
            size = f"{1000 * member.need.depth:.0f} × {size}"
        if member and name in (names.CENTRE_GIRDER, names.KEEL_BAR) and not member.profile:
            size = f"{1000 * member.need.depth:.0f} × {member.size}"
        title = member_name(self.vessel, name, in_capitals=True)
        title = self._word("failing_member", member=title) if name in self._failed else title
        if size and name == names.DECK_TRANSVERSE and self.framing.girder.openings:
            return title, size, self._word("clear_of_hatch")
        return (title, size) if size else (title,)

    def _titled(self, canvas: Canvas) -> Canvas:
        middle, (right, _, left, _) = -self.framing.middle, self.extent
        bottom, has_webs = canvas.bounds[0, 1], self.framing.has_webs
        other = "at_ordinary_frame" if self.halves[0].outlines else "between_web_frames"
        for key, y in (("at_web_frame", -left), (other, -right)) if has_webs else ():
            canvas.write(self._word(key).upper(), ((y + middle) / 2, bottom), (0, -6), 3.2)
        view = self._word("midship_view", x=self.framing.x)
        return entitle(canvas, self._word("midship_section"), middle, view)


def _unit(vector: Floats) -> Floats:
    return np.asarray(vector / (np.hypot(*vector) or 1))


def _spots(lines: Sequence[Floats], hand: int) -> Floats:
    """Points along the longest lines, as drawn, with their normals to the left (+1) or right."""
    paths = [shapely.LineString(points) for points in lines]
    paths.sort(key=lambda path: (-round(path.length, 3), path.centroid.x))
    spots = []
    for path in paths[:2]:
        for share in _ALONG:
            at, ahead = shapely.get_coordinates(
                path.interpolate([share, share + 0.01], normalized=True)
            )
            way = _unit(ahead - at)
            spots.append([at, hand * np.array([-way[1], way[0]])])
    return np.asarray(np.array(spots) * _MIRROR)


@type_checked(Vessel)
def write_midship_section(
    vessel: Vessel, path: Writable, *, format: str | None = None, paper: str = "A1"
) -> Written:
    """Draw the plates and stiffeners amidships, with their sizes.

    `path` ends in .dxf, .pdf, .svg or .png, and is returned. `paper` is from "A4" to "A0".
    `path` may be a binary file object, and `format` takes the place of its extension.

    >>> hull = hg.Pontoon(length=40, beam=10, depth=3)
    >>> barge = hg.Vessel(draft=2, hulls=[hull], structure=hg.Structure(rule="bki"))
    >>> hg.write_midship_section(barge, "midship.dxf").name
    'midship.dxf'
    """
    return write_sheet(vessel, path, format, partial(midship_sheet, paper=paper))
