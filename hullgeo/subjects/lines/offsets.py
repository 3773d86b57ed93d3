"""The table of offsets, measured from the solid."""

from __future__ import annotations

from typing import Any

import numpy as np

from hullgeo.base.notices import Note
from hullgeo.base.spacing import round_step, round_values
from hullgeo.base.table import Column, Table
from hullgeo.floating.arguments import Numbers, numbers, require_modest
from hullgeo.floating.columns import SIDE
from hullgeo.floating.section_areas import X
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.interpolation import subdivide
from hullgeo.geometry.kernel.cut import find_segments
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.kernel.tree import just_inside
from hullgeo.geometry.sections import cut_sections
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.spans import crossings
from hullgeo.subjects.lines.chine_offsets import KINDS, Creases, chine_offsets, crease_names
from hullgeo.subjects.lines.outlines import Outline, buttock_heights, measure_outlines, sections_at
from hullgeo.subjects.lines.separate_hulls import SeparateHulls, separate_hulls
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_AREA_TOLERANCE = 4e-3  # of the largest section: where areas bend more, stations are added
_BESIDE_A_STEP = 2e-4  # of the length

# These are left out of a table in which they would be empty.
_HULL = Column("hull", "Hull")
_HOLLOWS = [
    Column(f"{axis}_{name}", f"{name.title()} {axis}", "m")
    for name in ("well", "tunnel")
    for axis in "yz"
]
_BRIDGE = [Column("z_wet_deck", "Wet deck z", "m"), Column("z_cross_deck", "Cross deck z", "m")]

Row = tuple[Any, ...]


@type_checked(Vessel)
def offset_table(
    vessel: Vessel, *, stations: Numbers | None = None, waterlines: Numbers | None = None
) -> Table:
    """One row a station: half-breadths at the waterlines, heights of the buttocks, keel and deck.

    `stations` are x and `waterlines` z, and all is in m. The columns are `x`; `y_keel` and
    `z_keel`; a half-breadth at each waterline, such as `z_0.5`; `y_deck`, `z_deck` and `z_crown`;
    and a height at each buttock, such as `b_0.2_m`. A vessel that is not one symmetric hull gets a
    row for each side of each hull at a station, with y from the vessel's centreline and no
    buttocks. Its hulls are numbered from starboard to port, the same at every station. A chine adds
    `y_chine` and `z_chine`; a knuckle, a well, a tunnel and a cross deck add their columns too.
    Appendages and superstructures are left out. `load` reads the table back, once it is written.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> hg.offset_table(barge, stations=[20], waterlines=[1])["z_1"].round(3).tolist()
    [5.0]
    """
    hulls = separate_hulls(vessel)
    solid = hulls.solid
    x = _stations(vessel, hulls) if stations is None else numbers("stations", stations)
    z = _waterlines(vessel, solid) if waterlines is None else numbers("waterlines", waterlines)
    x, z = np.unique(x), np.unique(z)
    require_modest(x, z)
    outlines = measure_outlines(hulls, x, z)
    measured = [outline for each in outlines for outline in each if outline]

    columns = [
        *(Column("z_keel", "Keel z", "m"), Column("y_keel", "Keel y", "m")),
        *(Column(f"z_{height:.10g}", f"WL {height:.10g}", "m") for height in z),
        *(Column("y_deck", "Deck y", "m"), Column("z_deck", "Deck z", "m")),
        Column("z_crown", "Crown z", "m"),
    ]
    chines = [
        chine_offsets(vessel, hulls, hull, float(np.mean(hull.span)), x, own)
        for hull, own in zip(hulls.hulls, outlines, strict=True)
    ]
    counts = {kind: max(len(side[kind]) for two in chines for side in two) for kind in KINDS}
    chine_columns = [
        Column(f"{axis}_{name.replace(' ', '_')}", f"{name.title()} {axis}", "m")
        for kind, count in counts.items()
        for name in crease_names(kind, count)
        for axis in "yz"
    ]
    chine_cells = np.array([[_chine_cells(side, counts, len(x)) for side in two] for two in chines])
    lopsided = sum(np.nansum(np.abs(outline.y.sum(axis=0)[1:-1])) for outline in measured)
    if len(outlines) == 1 and lopsided <= 1e-3 * solid.extent[1] * x.size * z.size:
        buttocks = round_values(0, 0.99 * solid.bounds[1, 1], 10)
        columns = [X, *columns, *(Column(f"b_{y:.10g}_m", f"B {y:.10g}", "m") for y in buttocks)]
        columns += [*_HOLLOWS, *chine_columns]
        stations_cut = zip(x, outlines[0], chine_cells[0, 1], strict=True)
        rows = [(*_half_row(at, o, z, buttocks), *cells) for at, o, cells in stations_cut if o]
    else:
        columns = [X, SIDE, _HULL, *columns, *_HOLLOWS, *_BRIDGE, *chine_columns]
        rows = _side_rows(hulls, x, outlines, chine_cells)

    notices = list(vessel.notices)
    is_whole = solid is vessel._assembly.uncut.solid
    houses = not is_whole and any(house.buoyant for house in vessel.deckhouses)
    if vessel.cutouts:
        notices.append(Note("the table of offsets is of the fair hull, without the cutouts"))
    if vessel.superstructures:
        notices.append(
            Note(
                "the table of offsets is of the hull, "
                "without superstructures, deckhouses or appendages"
            )
        )
    elif houses or vessel.appendages:
        notices.append(
            Note("the table of offsets is of the hull, without deckhouses or appendages")
        )
    if any(outline.has_other_gaps for outline in measured):
        notices.append(
            "the offsets are of the outermost sides, and not the gaps beside fins or keels"
        )
    title = f"{vessel.name}: offsets"
    table = Table.of_rows(title, columns, rows, notices=notices, sources=vessel.sources)
    filled = table.rows
    idle = [
        c for c in (_HULL, *_HOLLOWS, *_BRIDGE) if all(r.get(c.key) in (None, "") for r in filled)
    ]
    return table.select(*(column.key for column in columns if column not in idle))


def _half_row(x: float, hull: Outline, z: Floats, buttocks: Floats) -> Row:
    halves, heights = (hull.y[1] - hull.y[0]) / 2, buttock_heights(hull, buttocks)
    # In the gap over a bulb, a blank would not say that there is no hull.
    halves[1:-1][np.isnan(halves[1:-1]) & (hull.keel < z) & (z < hull.deck)] = 0
    return (x, hull.keel, *halves, hull.deck, hull.crown, *heights, *hull.well, *hull.tunnel)


def _chine_cells(creases: Creases, counts: dict[str, int], stations: int) -> Floats:
    """The y and z of each chine and then of each knuckle, (stations, 2 × their number)."""
    cells = []
    for kind, count in counts.items():
        cells += [*creases[kind], np.full((2 * (count - len(creases[kind])), stations), np.nan)]
    return np.vstack(cells).T


def _side_rows(
    hulls: SeparateHulls, x: Floats, outlines: list[list[Outline | None]], chine_cells: Floats
) -> list[Row]:
    """A row for each side of each hull, with any cross deck measured halfway to the next hull."""
    rows = []
    for station, section in enumerate(sections_at(hulls.solid, x)):
        for number, hull in enumerate(hulls.hulls):
            if (outline := outlines[number][station]) is None:
                continue
            sides = ("starboard", "port"), outline.y, hull.limits, chine_cells[number, :, station]
            for side, y, limit, chines in zip(*sides, strict=True):
                bridge = crossings(section, 0, limit)
                rows.append(
                    (
                        *(x[station], f"{number + 1} {side}", hull.name or "", outline.keel, *y),
                        *(outline.deck, outline.crown, *outline.well, *outline.tunnel),
                        *(bridge[[0, -1]] if len(bridge) else (np.nan, np.nan)),
                        *chines,
                    )
                )
    return rows


def _stations(vessel: Vessel, hulls: SeparateHulls) -> Floats:
    """The default stations: 20 intervals, halves at the ends, overhangs, and more at bends."""
    solid, (aft, forward) = hulls.solid, hulls.solid.bounds[:, 0]
    x: Floats = vessel.datum.ap + np.r_[0:21, 0.5, 1.5, 18.5, 19.5] / 20 * vessel.lpp
    ends = np.append([aft, forward], _inner_ends(hulls))
    clear = np.abs(x[:, None] - ends).min(axis=1) > 0.004 * (forward - aft)
    x = np.union1d(ends, x[clear & (x > aft) & (x < forward)])
    for body in (solid, *(hull.solid for hull in hulls.hulls if hull.solid)):
        levels = np.array([vessel.design_draft, body.bounds[1, 2]])
        for _ in range(3 if body is solid else 2):
            halves = subdivide(x, 2)
            sections = cut_sections(body.tree, just_inside(body.tree, 0, halves))
            area = sections.area_below(np.arange(len(halves))[:, None], levels)
            bend = np.abs(area[1::2] - (area[2::2] + area[:-1:2]) / 2)
            bent = (bend > _AREA_TOLERANCE * area.max(axis=0) + 1e-12 * area.max()).any(axis=1)
            x = np.union1d(x, halves[1::2][bent & (np.diff(x) > 0.002 * (forward - aft))])
    return x


def _inner_ends(hulls: SeparateHulls) -> Floats:
    """A station each side of where a short hull or a cross deck ends."""
    solid, steps = hulls.solid, []
    for hull in hulls.hulls[: None if len(hulls.hulls) > 1 else 0]:
        x, y, _ = (hull.solid or solid).vertices.T
        within = x[(y >= hull.span[0]) & (y <= hull.span[1])]
        parting = Planes.square_to(1, np.array([hull.limits[1]]).clip(None, solid.bounds[1, 1] + 1))
        bridge = find_segments(solid.tree, parting).ends
        along = np.einsum("a,aem->em", parting.axes[:2, 0, 0], bridge).ravel()
        steps += [end(some) for some in (within, along) if len(some) for end in (np.min, np.max)]
    hair, (aft, forward) = _BESIDE_A_STEP * solid.extent[0], solid.bounds[:, 0]
    places = np.unique(steps)
    places = places[(np.diff(places, prepend=aft) > 4 * hair) & (places < forward - 4 * hair)]
    return np.append(places - hair, places + hair)


def _waterlines(vessel: Vessel, solid: Solid) -> Floats:
    """Round heights, twice as close under water, and the design waterline."""
    (bottom, top), draft = solid.bounds[:, 2], vessel.design_draft
    step = round_step(top - bottom, 12)
    above = round_values(bottom, top, 12)
    below = round_values(bottom, draft, 14)
    heights = np.union1d(below, above[above > draft])
    return np.union1d(heights[np.abs(heights - draft) > step / 20], [float(f"{draft:.5g}")])
