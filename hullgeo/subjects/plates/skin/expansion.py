"""The shell expansion drawing: one side's girths, with its frames, strakes and butts."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.girth_grid import is_lopsided
from hullgeo.geometry.spans import runs_of
from hullgeo.hulls.base import Hull, HullBody
from hullgeo.hulls.cross_deck import CrossDeck
from hullgeo.paper.sheets.border import in_a_row, put_on_paper, stacked, titled_table
from hullgeo.paper.sheets.sheet import (
    DESIGN_WATERLINE,
    GRID,
    NORMAL,
    OUTLINE,
    SMALL,
    Canvas,
    Layer,
    Sheet,
)
from hullgeo.subjects.plates.cut_parts import MarkKind
from hullgeo.subjects.plates.skin.bodies import hulls_with_shapes
from hullgeo.subjects.plates.skin.expanded_shell import ExpandedShell, expand_shell
from hullgeo.vessel.vessel import Vessel

SEAMS, BUTTS = Layer("SEAMS", 7, 0.3), Layer("BUTTS", 7, 0.3)
WEB_FRAMES = Layer("WEB_FRAMES", 8, 0.25)
BULKHEADS = Layer("BULKHEADS", 5, 0.4, "DASHED")
LONGITUDINALS = Layer("LONGITUDINALS", 94, 0.13, "DASHED")

_MOST_NAMED = 16  # longitudinals; more names would hide the plates'

_Word = Callable[..., str]


def shell_expansion(vessel: Vessel, sheet: tuple[float, float], paper: str = "A1") -> Sheet:
    """The drawing, with plates that fit a sheet of this usable length and breadth in m."""
    word, room = vessel.title_block._word, np.sort(np.array(sheet, float))[::-1]
    hulls = _unlike_hulls(vessel)
    shells = [expand_shell(vessel, hull, shape, room) for hull, shape in hulls]
    notes = [word("expansion_note"), word("expansion_left_out")]
    notes += [word("expansion_sides_differ")] * any(is_lopsided(s.solid) for _, s in hulls)

    def arrangements(unit: float) -> Iterator[Canvas]:
        views, tables, remark = [], [], Canvas(unit)
        for number, ((hull, _), shell) in enumerate(zip(hulls, shells, strict=True), start=1):
            views.append(view := _view(shell, word, unit))
            if len(shells) > 1:
                name = hull.name or word("expansion_of_hull", number=number)
                view.write(name, view.bounds[[0, 1], [0, 1]], (0, 4), 2.8, "left")
            tables.append(_table(shell, word, room, unit))
        remark.write(" ".join(notes), (0, 0), (0, -1), NORMAL, "left", width=150)
        yield stacked([stacked(views, aligned=True), in_a_row([*tables, remark])])

    least = max(np.ptp(each.girths.x) for each in shells), sum(s.girths.total.max() for s in shells)
    return put_on_paper(vessel, word("shell_expansion"), arrangements, least, paper)


def _unlike_hulls(vessel: Vessel) -> list[tuple[Hull, HullBody]]:
    """The copy of each hull that is furthest to starboard. A fin or a cross deck is no hull."""
    fins, found = [fin for _, fin in vessel._assembly.fins], dict[int, tuple[Hull, HullBody]]()
    for hull, shape in sorted(
        hulls_with_shapes(vessel), key=lambda each: each[1].solid.centroid[1]
    ):
        if hull.buoyant and not isinstance(hull, CrossDeck) and all(shape is not f for f in fins):
            found.setdefault(id(hull), (hull, shape))
    return list(found.values())


def _view(shell: ExpandedShell, word: _Word, unit: float) -> Canvas:
    canvas, girths = Canvas(unit), shell.girths

    def laid(values: Floats) -> Floats:
        return np.column_stack([girths.x, girths.foot + values])

    def draw(layer: Layer, values: Floats, name: str = "") -> None:
        runs = [laid(values)[a:b] for a, b in runs_of(np.isfinite(values)) if b - a > 1]
        canvas.draw(layer, runs)
        if name and runs:
            run = max(runs, key=len)
            canvas.write(name, np.roll(run, -len(run) // 2, axis=0)[::3], (0, 1.8), SMALL)

    keel, deck = laid(0 * girths.total), laid(girths.total)
    canvas.draw(OUTLINE, [np.vstack([keel, deck[::-1], keel[:1]])])
    for letter, strake in shell.strakes.items():
        lower, upper, seam = laid(strake.lower), laid(strake.upper), np.full(len(keel), np.nan)
        for number, plate in enumerate(strake.plates, start=1):
            own = slice(plate.first, plate.last + 1)
            seam[own] = strake.upper[own]
            canvas.draw(BUTTS, [[lower[plate.first], upper[plate.first]]] * (number > 1))
            widths = (strake.upper - strake.lower)[own] * np.gradient(girths.x[own])
            x = np.average(girths.x[own], weights=widths)
            middle = x, np.interp(x, girths.x, (lower + upper)[:, 1] / 2)
            if canvas.write(f"{letter}{number}", middle, (0, 1.5), SMALL):
                canvas.write(f"{plate.thickness:g}", middle, (0, -1.5), SMALL)
        draw(SEAMS, np.where(strake.upper < girths.total, seam, np.nan))
    draw(DESIGN_WATERLINE, shell.waterline, word("dwl"))
    for kind, name, values in shell.lines:
        is_wall = kind == MarkKind.JOINT
        name = name.removesuffix(" S") if is_wall or len(shell.lines) <= _MOST_NAMED else ""
        draw(BULKHEADS if is_wall else LONGITUDINALS, values, name)
    _draw_frames(canvas, shell, word)
    canvas.write(word("deck_at_side"), deck[len(deck) // 2 :: 4], (0, 2.5))
    canvas.break_at_text(GRID, WEB_FRAMES, LONGITUDINALS, BULKHEADS, DESIGN_WATERLINE)
    return canvas


def _draw_frames(canvas: Canvas, shell: ExpandedShell, word: _Word) -> None:
    """Each frame, with its name and its girth below. Bulkheads and webs are lettered first."""
    girths, layers = shell.girths, {"bulkhead": BULKHEADS, "web": WEB_FRAMES, "frame": GRID}
    for frame in sorted(shell.frames, key=lambda each: list(layers).index(each.kind)):
        at = girths.x.searchsorted(frame.x)
        foot, head = girths.foot[at] + np.array([0, girths.total[at]])
        canvas.rule(layers[frame.kind], 0, frame.x, (foot, head))
        if canvas.write(frame.name, (frame.x, 0), (0, -2), SMALL, "right", 90):
            girth = f"{1000 * girths.total[at]:.0f}"
            canvas.write(girth, (frame.x, 0), (0, -20), SMALL, "right", 90)
        for wall in frame.bulkheads[:1]:
            canvas.write(wall.name, (frame.x, head), (0, 2), SMALL, "left", 90)
    for key, level in (("frames", -5), ("girth_in_mm", -23)):
        canvas.write(word(key), (girths.x[0], 0), (-4, level), align="right")


def _table(shell: ExpandedShell, word: _Word, sheet: Floats, unit: float) -> Canvas:
    rows = [[word(key) for key in ("strake", "strake_plates", "strake_width", "strake_thickness")]]
    for letter, strake in reversed(shell.strakes.items()):
        name = word(f"{strake.kind}_strake", letter=letter) if strake.kind else letter
        sizes = " / ".join(f"{t:g}" for t in sorted({plate.thickness for plate in strake.plates}))
        width = 1000 * (strake.upper - strake.lower).max()
        rows.append([name, str(len(strake.plates)), f"{width:.0f}", sizes])
    title = word("strakes_for_sheets", length=1000 * sheet[0], breadth=1000 * sheet[1])
    return titled_table(title, rows, unit)
