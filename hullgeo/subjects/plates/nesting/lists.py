"""The lists of parts, of saw cuts, and of the plates and profiles to order."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from hullgeo.base.table import Column, Table
from hullgeo.floating import columns as common
from hullgeo.subjects.plates.nesting.gathering import job_of
from hullgeo.subjects.plates.nesting.job import Bar, CutJob, StockSheet
from hullgeo.subjects.plates.nesting.masses import masses_of
from hullgeo.subjects.plates.nesting.materials import grade_of, material_name
from hullgeo.subjects.plates.nesting.turns import Pose, snuggest_angle
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_NUMBER, _PART, _SIDE = Column("number", "No."), Column("part", "Part"), Column("side", "Side")
_MATERIAL, _THICKNESS = Column("material", "Material"), Column("thickness", "Thickness", "mm", 1)
_LENGTH, _WIDTH = Column("length", "Length", "m"), Column("width", "Width", "m")
_SMALL_MASS = replace(common.MASS, decimals=4)


@type_checked(Vessel)
def cut_table(vessel: Vessel) -> Table:
    """The parts that are cut from sheets, one row a part.

    The columns are the `part` by name; the `number` that is marked on it; its `kind`, `side` and
    `material`; its `thickness` in mm; the `length` and `width` in m of the least rectangle round
    it; its `area` in m² and `mass` in t; the `cut_length` of its edges in m; and the number of
    the `sheet` that it lies on.

    >>> hull = hg.Pontoon(length=4, beam=1.8, depth=0.9, plating=hg.Plating(thickness=5))
    >>> parts = hg.cut_table(hg.Vessel(draft=0.4, frame_spacing=0.5, hulls=[hull]))
    >>> round(max(parts.area.tolist()), 1)  # the bottom, or the deck
    7.2
    """
    job = job_of(vessel)
    sheet_of = {number: sheet.number for sheet in job.sheets for number in sheet.poses}
    rows = []
    for number, part in job.parts.items():
        outline = part.outline
        points = Pose(snuggest_angle(outline)).turn(shapely.get_coordinates(outline))
        names = (part.name, number, part.kind, part.side, material_name(part.density))
        figures = (float(part.thickness), *np.ptp(points, axis=0), outline.area, part.mass)
        rows.append((*names, *figures, outline.length, sheet_of[number]))
    columns = [
        *(_PART, _NUMBER, Column("kind", "Kind"), _SIDE, _MATERIAL, _THICKNESS, _LENGTH, _WIDTH),
        *(common.AREA, _SMALL_MASS, Column("cut_length", "Cut", "m", 2), Column("sheet", "Sheet")),
    ]
    return _table(vessel, "parts to cut", columns, rows)


@type_checked(Vessel)
def bar_table(vessel: Vessel) -> Table:
    """The cutting list of the profiles, one row a piece, in the order of the bars.

    The columns are the `bar` by number, with its `profile` and `material`; the `number`, the name
    of the `part` and the `side` of the run that the piece is for; the `piece` by number, of the
    run's count of `pieces`, which are butted; and its `length` in m and `mass` in t.

    >>> hull = hg.Pontoon(length=4, beam=1.8, depth=0.9, plating=hg.Plating(thickness=5))
    >>> pieces = hg.bar_table(hg.Vessel(draft=0.4, frame_spacing=0.5, hulls=[hull]))
    >>> all(pieces.length <= 6)
    True
    """
    job = job_of(vessel)
    rows = [
        (
            *(bar.number, bar.profile.name, bar.material, piece.number),
            *(job.runs[piece.number].name, job.runs[piece.number].side, piece.place, piece.count),
            *(piece.length / 1000, piece.length / 1000 * _mass_per_metre(bar)),
        )
        for bar in job.bars
        for piece in bar.pieces
    ]
    columns = [
        *(Column("bar", "Bar"), Column("profile", "Profile"), _MATERIAL, _NUMBER, _PART, _SIDE),
        *(Column("piece", "Piece"), Column("pieces", "Of"), _LENGTH, _SMALL_MASS),
    ]
    return _table(vessel, "profiles to saw", columns, rows)


@type_checked(Vessel)
def order_table(vessel: Vessel) -> Table:
    """The sheets and bars to order, one row a size.

    The columns are the `item`, such as "Plate 5" or "FB 60x6", its `material`, and the `grade`
    that the scantlings count on, such as "5083-H111"; a plate's `thickness` in mm;
    the `length` and `width` in m of one, and their `count`; the `mass` in t of
    them all, and the `net_mass` of the parts; and the `waste` in percent. The waste includes
    what is left whole of the least used sheet or bar: its `offcut_length` and `offcut_width` in m.

    >>> hull = hg.Pontoon(length=4, beam=1.8, depth=0.9, plating=hg.Plating(thickness=5))
    >>> order = hg.order_table(hg.Vessel(draft=0.4, frame_spacing=0.5, hulls=[hull]))
    >>> "Plate 5" in order.item
    True
    """
    job = job_of(vessel)
    rows = [_plate_row(vessel, job, sheets) for sheets in _sheets_by_size(job)]
    rows += [_bar_row(vessel, job, bars) for bars in _bars_by_size(job)]
    columns = [
        *(Column("item", "Item"), _MATERIAL, Column("grade", "Grade")),
        *(_THICKNESS, _LENGTH, _WIDTH, Column("count", "Count")),
        *(common.MASS, Column("net_mass", "Net mass", "t"), Column("waste", "Waste", "%", 1)),
        *(Column("offcut_length", "Offcut", "m", 2), Column("offcut_width", "by", "m", 2)),
    ]
    return _table(vessel, "plates and profiles to order", columns, rows)


@type_checked(Vessel)
def cut_mass_table(vessel: Vessel) -> Table:
    """The mass of the parts and profiles beside the estimated structure, one row a member.

    The columns are the `member`, the mass that is `cut`, its `estimate`, and their `difference`,
    all in t. A mass is NaN where one side lacks the member. The last row is the total.
    By ISO 12215-5 the estimate is a little heavier: it has the welds, and counts a frame's corner
    in both members that meet there.

    >>> hull = hg.Pontoon(length=4, beam=1.8, depth=0.9, plating=hg.Plating(thickness=5))
    >>> masses = hg.cut_mass_table(hg.Vessel(draft=0.4, frame_spacing=0.5, hulls=[hull]))
    >>> round(masses.estimate.tolist()[0], 3)  # 24.84 m² of 5 mm steel
    0.975
    """
    job = job_of(vessel)
    rows = [
        (name, cut, estimate, float(np.nansum([cut, -estimate])))
        for name, cut, estimate in masses_of(vessel, job.parts.values(), job.runs.values()).rows
    ]
    masses = [Column(key, key.capitalize(), "t") for key in ("cut", "estimate", "difference")]
    return _table(vessel, "mass of the parts", [Column("member", "Member"), *masses], rows)


def _sheets_by_size(job: CutJob) -> list[list[StockSheet]]:
    groups: dict[object, list[StockSheet]] = {}
    for sheet in job.sheets:
        groups.setdefault((sheet.density, sheet.thickness, sheet.size), []).append(sheet)
    return list(groups.values())


def _bars_by_size(job: CutJob) -> list[list[Bar]]:
    groups: dict[object, list[Bar]] = {}
    for bar in job.bars:
        groups.setdefault((bar.density, bar.profile), []).append(bar)
    return list(groups.values())


def _plate_row(vessel: Vessel, job: CutJob, sheets: list[StockSheet]) -> tuple[Any, ...]:
    last = sheets[-1]
    per_area = last.thickness / 1000 * last.density
    used = shapely.total_bounds(list(job.outlines_on(last).values()))[2:] + job.stock.gap / 1000
    offcuts = np.maximum(last.size - np.diag(used), 0)  # at its end, and along its side
    whole, net = len(sheets) * math.prod(last.size), sum(map(job.used_area, sheets))
    return (
        *(f"Plate {last.thickness:g}", last.material, grade_of(vessel, last.density)),
        *(
            float(last.thickness),
            *last.size,
            len(sheets),
            *_masses(whole * per_area, net * per_area),
        ),
        *max(offcuts.tolist(), key=math.prod),
    )


def _bar_row(vessel: Vessel, job: CutJob, bars: list[Bar]) -> tuple[Any, ...]:
    length, per_metre = job.stock.bar_length, _mass_per_metre(bars[0])
    net = sum(piece.length for bar in bars for piece in bar.pieces) / 1000
    least = min(sum(piece.length + job.stock.kerf for piece in bar.pieces) for bar in bars) / 1000
    return (
        *(bars[0].profile.name, bars[0].material, grade_of(vessel, bars[0].density, is_bar=True)),
        *(np.nan, length, np.nan, len(bars)),
        *_masses(len(bars) * length * per_metre, net * per_metre),
        *(max(length - least, 0.0), np.nan),
    )


def _masses(mass: float, net: float) -> tuple[float, float, float]:
    return mass, net, 100 * (1 - net / mass)


def _mass_per_metre(bar: Bar) -> float:
    return bar.profile.area / 1e6 * bar.density


def _table(
    vessel: Vessel, subject: str, columns: Sequence[Column], rows: Sequence[Sequence[Any]]
) -> Table:
    title, notices = f"{vessel.name}: {subject}", job_of(vessel).notices
    return Table.of_rows(title, columns, rows, notices=notices, sources=vessel.sources)
