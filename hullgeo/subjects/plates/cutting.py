"""Sheets for the workshop: plates at their true shape, and frame templates."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.targets import Writable, Written
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.curves import section
from hullgeo.paper.sheets.border import GAP, PAPERS, put_on_paper
from hullgeo.paper.sheets.sheet import (
    CENTRELINE,
    DESIGN_WATERLINE,
    SMALL,
    Canvas,
    Layer,
    Sheet,
    strokes_of,
)
from hullgeo.paper.sheets.sheet_files import write_sheet
from hullgeo.subjects.plates.bent_plates import frame_names
from hullgeo.subjects.plates.patterns import Pattern
from hullgeo.subjects.plates.shell import ShellPlate, find_plating
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

CUT = Layer("CUT", 7, 0.35)
RULINGS = Layer("RULINGS", 8, 0.13, "DASHED")
FRAME_MARKS = Layer("FRAME_MARKS", 5, 0.18)

_MOST_FRAMES = 600


def plate_sheet(vessel: Vessel, *, paper: str = "A1") -> Sheet:
    """Each plate from outside, with every edge's length in mm and its fold to the neighbour."""
    plating = find_plating(vessel)
    folds: dict[str, dict[int, list[float]]] = {plate.name: {} for plate in plating.plates}
    for seam in plating.seams:
        for name, edges in zip(seam.plates, seam.edges, strict=True):
            for edge in set(edges.tolist()):
                folds[name].setdefault(edge, []).append(round(seam.fold, 1))

    frames, word = frame_names(vessel), vessel.title_block._word
    notes = [word("plates_note")]
    if any(plate.pattern for plate in plating.plates):
        notes += [word("bent_plates_note"), *[word("cutouts_note")] * bool(vessel.cutouts)]
    if plating.left_out:
        notes.append(word("plates_left_out", names=", ".join(plating.left_out)))

    def blocks(unit: float) -> list[Canvas]:
        drawn = [
            _bent_plate(plate, plate.pattern, folds[plate.name], frames, word, unit)
            if plate.pattern
            else _plate(plate, folds[plate.name], unit)
            for plate in plating.plates
        ]
        return sorted(
            drawn, key=lambda block: -round(float(np.ptp(block.bounds[:, 1])) / unit / 10)
        )

    sizes = np.array([np.ptp(plate.rings[0], axis=0) for plate in plating.plates])
    return _packed(vessel, word("plates"), " ".join(notes), blocks, sizes, paper)


def frame_sheet(vessel: Vessel, *, paper: str = "A1") -> Sheet:
    """The moulded section at every frame, seen from ahead."""
    if vessel.frame_spacing is None:
        raise InputError("frame templates need frames; give frame_spacing in a vessel file")
    first, last = (vessel.body.bounds[:, 0] - vessel.datum.ap) / vessel.frame_spacing
    frames = range(int(np.ceil(first - 1e-9)), int(np.floor(last + 1e-9)) + 1)
    if len(frames) > _MOST_FRAMES:
        raise InputError(
            f"there are {len(frames)} frames, over {_MOST_FRAMES}; widen frame_spacing"
        )
    regions = {
        n: section(vessel.body, 0, vessel.datum.ap + n * vessel.frame_spacing) for n in frames
    }
    contours = {
        n: strokes_of(region)
        for n, region in regions.items()
        if region.area > 1e-7 * vessel.body.size**2
    }
    if not contours:
        raise InputError("no frame cuts the hull; check frame_spacing")

    def blocks(unit: float) -> list[Canvas]:
        return [_frame(vessel, frame, lines, unit) for frame, lines in contours.items()]

    sizes = np.array([np.ptp(np.vstack(lines), axis=0) for lines in contours.values()])
    title, note = map(vessel.title_block._word, ("frame_templates", "frame_templates_note"))
    return _packed(vessel, title, note, blocks, sizes, paper)


def _plate(plate: ShellPlate, folds: dict[int, list[float]], unit: float) -> Canvas:
    canvas, edge = Canvas(unit), 0
    for ring in plate.rings:
        canvas.draw(CUT, [np.vstack([ring, ring[:1]])])
        for start, end in zip(ring, np.roll(ring, -1, axis=0), strict=True):
            _label_edge(canvas, (start + end) / 2, complex(*(end - start)), folds.get(edge, []))
            edge += 1
    return _captioned(canvas, plate, "")


def _bent_plate(
    plate: ShellPlate,
    pattern: Pattern,
    folds: dict[int, list[float]],
    frames: dict[float, str],
    word: Callable[..., str],
    unit: float,
) -> Canvas:
    canvas = Canvas(unit)
    canvas.draw(
        CUT, [np.hstack([*(e.flat[:, :-1] for e in pattern.edges), pattern.edges[0].flat[:, :1]]).T]
    )
    canvas.draw(RULINGS, list(pattern.rulings))
    canvas.draw(FRAME_MARKS, [line for _, line in pattern.marks])
    for number, edge in enumerate(pattern.edges):
        middle = (edge.flat.shape[1] - 1) // 2
        start, end = edge.flat.T[middle : middle + 2]
        way = complex(*(end - start))
        run = edge.length * way / (abs(way) or 1)
        _label_edge(canvas, (start + end) / 2, run, folds.get(number, []))
    for x, line in pattern.marks:
        if np.ptp(line, axis=0).max() > 5 * unit:
            canvas.write(frames[x], line[len(line) // 2], (2.6, 0), 1.6)
    strain = word("strain", percent=100 * pattern.strain)
    return _captioned(canvas, plate, f", {strain}" if pattern.rulings else "")


def _label_edge(canvas: Canvas, middle: Floats, run: complex, folds: list[float]) -> None:
    """Write an edge's length and folds outside it. `run` has its length and its direction."""
    if abs(run) <= 3 * canvas.unit:
        return
    way, angles = run / abs(run), " / ".join(f"{fold:g}°" for fold in dict.fromkeys(folds))
    upright = way.real > 1e-9 or (way.real > -1e-9 and way.imag > 0)
    angle = np.degrees(np.angle(way if upright else -way))
    text = f"{1000 * abs(run):.0f}" + (f" ({angles})" if angles else "")
    for out in (2, 4.6, 7.2):
        if canvas.write(text, middle, (out * way.imag, -out * way.real), 1.6, angle=angle):
            break


def _captioned(canvas: Canvas, plate: ShellPlate, remark: str) -> Canvas:
    low, high = canvas.bounds
    thickness = f", {plate.panel.thickness:g} mm" if plate.panel.thickness else ""
    under = (low[0] + high[0]) / 2, low[1]
    canvas.write(plate.name, under, (0, -3), width=max((high[0] - low[0]) / canvas.unit, 60))
    under = under[0], canvas.bounds[0, 1]
    canvas.write(f"{plate.area:.3f} m²{thickness}{remark}", under, (0, -1.9), SMALL)
    return canvas


def _frame(vessel: Vessel, frame: int, contours: list[Floats], unit: float) -> Canvas:
    canvas = Canvas(unit)
    canvas.draw(CUT, contours)
    low, high = canvas.bounds
    canvas.rule(CENTRELINE, 0, 0, (min(low[1], vessel.datum.keel), max(high[1], vessel.datum.deck)))
    canvas.rule(DESIGN_WATERLINE, 1, vessel.design_draft, (low[0] - unit, high[0] + unit))
    x = vessel.datum.ap + frame * (vessel.frame_spacing or 0)
    canvas.write(f"F{frame}, x {x:z.5g}", (0, min(low[1], vessel.datum.keel)), (0, -3), SMALL)
    return canvas


def _packed(
    vessel: Vessel,
    title: str,
    note: str,
    blocks: Callable[[float], Sequence[Canvas]],
    sizes: Floats,
    paper: str,
) -> Sheet:
    """The blocks in rows as wide as the paper, each row standing on one line."""
    width, height, text_unit = PAPERS.get(paper.strip().upper(), PAPERS["A1"])

    def arrangements(unit: float) -> Iterator[Canvas]:
        room, gap = (width - 22) / text_unit * unit - 8 * unit, 0.6 * GAP * unit
        rows: list[list[tuple[Canvas, Floats]]] = [[]]
        for block in blocks(unit):
            used = sum(np.ptp(bounds[:, 0]) + gap for _, bounds in rows[-1])
            if rows[-1] and used + np.ptp(block.bounds[:, 0]) > room:
                rows.append([])
            rows[-1].append((block, block.bounds))
        whole, floor = Canvas(unit), 0.0
        for row in rows:
            floor, wall = floor - max(np.ptp(bounds[:, 1]) for _, bounds in row) - gap, 0.0
            for block, bounds in row:
                whole.add(block, (wall, floor) - bounds[0])
                wall += np.ptp(bounds[:, 0]) + gap
        whole.write(note, (0, 0), (0, 1), align="left", width=room / unit)
        yield whole

    side = float(np.sqrt(sizes.prod(axis=1).sum() * width / height))
    return put_on_paper(
        vessel, title, arrangements, (max(sizes[:, 0].max(), side), sizes[:, 1].max()), paper
    )


@type_checked(Vessel)
def write_plates(
    vessel: Vessel, path: Writable, *, format: str | None = None, paper: str = "A1"
) -> Written:
    """Draw each plate at its true shape, as a closed contour on the layer CUT.

    An unrolled plate has its RULINGS and FRAME_MARKS on those layers. `path` ends in .dxf, .pdf,
    .svg or .png, and is returned. `paper` is from "A4" to "A0".
    `path` may be a binary file object, and `format` takes the place of its extension.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> hg.write_plates(barge, "plates.svg").name
    'plates.svg'
    """
    return write_sheet(vessel, path, format, partial(plate_sheet, paper=paper))


@type_checked(Vessel)
def write_frames(
    vessel: Vessel, path: Writable, *, format: str | None = None, paper: str = "A1"
) -> Written:
    """Draw the moulded section at each frame, as closed contours on the layer CUT.

    The frames are at the vessel's `frame_spacing`. `path` ends in .dxf, .pdf, .svg or .png, and is
    returned. `paper` is from "A4" to "A0".
    `path` may be a binary file object, and `format` takes the place of its extension.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> hg.write_frames(barge.replace(frame_spacing=10), "frames.svg").name
    'frames.svg'
    """
    return write_sheet(vessel, path, format, partial(frame_sheet, paper=paper))
