"""The hydrostatic table."""

from __future__ import annotations

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note
from hullgeo.base.table import Column, Table
from hullgeo.floating import columns as common
from hullgeo.floating import plots, trim_plots
from hullgeo.floating.arguments import Numbers, number, numbers, require_modest
from hullgeo.floating.waterplanes import chosen_drafts, design_waterplane, rim_notices, waterplanes
from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.geometry.kernel.cut import Cut, Segments, cut, cut_with_segments
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.kernel.waterlines import measure_extents
from hullgeo.geometry.solid import Solid
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_HAIR = 2e-13  # of the size
_DRAFTS_AT_ONCE = 256  # bounds the memory that waterline segments take

LWL = Column("lwl", "Lwl", "m")
BWL = Column("bwl", "Bwl", "m")
MAX_SECTION_AREA = Column("max_section_area", "Max section", "m²", 2)
TCF = Column("tcf", "TCF", "m")
BMT = Column("bmt", "BMt", "m")
BML = Column("bml", "BMl", "m")
KML = Column("kml", "KMl", "m")
TPC = Column("tpc", "TPC", "t/cm")
MTC = Column("mtc", "MTC", "t·m/cm")
CB, CP, CM, CWP = (Column(label.lower(), label, "", 4) for label in ("Cb", "Cp", "Cm", "Cwp"))
CB_OVERALL, CM_OVERALL, CWP_OVERALL = (
    Column(f"{column.key}_overall", f"{column.label} overall", "", 4) for column in (CB, CM, CWP)
)


@type_checked(Vessel)
def hydrostatic_table(
    vessel: Vessel,
    drafts: Numbers | None = None,
    *,
    trim: float = 0.0,
    kg: float | None = None,
    trims: Numbers | None = None,
) -> Table:
    """Upright hydrostatics, one row a draft.

    `drafts` are in m above z = 0, midway between the perpendiculars; by default they are round ones
    from keel to deck. `trim` is in m by the stern. The columns are in m, unless another unit is
    given:

    - `draft`, the `volume` in m³, and the `displacement` in t.
    - `lwl` and `bwl`, the waterplane's length and overall breadth.
    - `wetted_area`, `waterplane_area` and `max_section_area` in m².
    - The centre of buoyancy `lcb`, `tcb` and `kb`, and that of flotation `lcf` and `tcf`. They are
      in ship axes, so LCB is from x = 0.
    - The metacentric radii `bmt` and `bml`, and the metacentres' heights `kmt` and `kml`.
    - `tpc` in t/cm, and `mtc` in t·m/cm.
    - `cb`, `cp`, `cm` and `cwp`, on the hulls' summed waterline breadths; and `cb_overall`,
      `cm_overall` and `cwp_overall`, on `bwl`.

    With a `shell_thickness`, `volume` and `displacement` are still without the shell, and the table
    gains `extreme_volume` and `extreme_displacement`, which is a load's mass. The centres,
    metacentres, `tpc`, `mtc`, and the wetted and waterplane areas are then extreme too.

    With `kg` in m the table gains `gmt` and `gml`, and `mtc` uses GMl in place of BMl.

    With `trims` in place of `trim`, the rows are repeated for each, after the column `trim`. A load
    floats at a row's trim if its LCG is `lcb` + (KG - `kb`) × `trim` / Lpp. With `kg`, that is the
    column `lcg`.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> table = hg.hydrostatic_table(barge, [1, 2])
    >>> table.displacement.round(3).tolist(), table.kmt.round(3).tolist()
    ([410.0, 820.0], [8.833, 5.167])
    """
    drafts, trim = chosen_drafts(vessel, drafts), number("trim", trim)
    kg = None if kg is None else number("kg", kg)
    if trims is not None:
        if trim:
            raise InputError("give either trim or trims, but not both")
        return _at_trims(vessel, drafts, numbers("trims", trims), kg)
    parts = [
        measure_upright(vessel, drafts[first : first + _DRAFTS_AT_ONCE], trim, kg)
        for first in range(0, len(drafts), _DRAFTS_AT_ONCE)
    ]
    values = parts[0]
    if len(parts) > 1:
        values = {column: np.concatenate([part[column] for part in parts]) for column in values}
    volume = values[common.EXTREME_VOLUME if common.EXTREME_VOLUME in values else common.VOLUME]
    notices = immersion_notices(vessel, drafts, volume) + shell_notices(vessel)
    if abs(trim) > vessel.lpp / 5:
        notices.append(f"a trim of {trim:g} m is over a fifth of the length; it is in metres")
    notices += kg_notices(vessel, kg)
    if len(vessel.rim) or vessel._holes:
        notices += rim_notices(vessel, waterplanes(vessel, drafts, trim), "draft", drafts, " m")
    return Table(
        f"{vessel.name}: hydrostatics, {describe_trim(trim)}, density {vessel.density:g} t/m³",
        values,
        axes=[common.DRAFT],
        notices=[*vessel.notices, *notices],
        sources=vessel.sources,
        _plotter=plots.HYDROSTATICS,
    )


def _at_trims(vessel: Vessel, drafts: Floats, trims: Floats, kg: float | None) -> Table:
    require_modest(trims, drafts)
    tables = [hydrostatic_table(vessel, drafts, trim=trim, kg=kg) for trim in trims.tolist()]
    values = {common.TRIM: trims.repeat(len(drafts))} | {
        column: np.concatenate([table[column.key] for table in tables])
        for column in tables[0].columns
    }
    if kg is not None:
        slope = values[common.TRIM] / vessel.lpp
        values[common.LCG] = values[common.LCB] + (kg - values[common.KB]) * slope
    rule = f"a load has this trim if its LCG is LCB + (KG - KB) × trim / {vessel.lpp:.5g} m"
    return Table(
        f"{vessel.name}: hydrostatics at each trim, density {vessel.density:g} t/m³",
        values,
        axes=[common.TRIM],
        notices=[*(notice for table in tables for notice in table.notices), Note(rule)],
        sources=vessel.sources,
        _plotter=trim_plots.HYDROSTATICS,
    )


def measure_upright(
    vessel: Vessel, drafts: Floats, trim: float, kg: float | None = None
) -> dict[Column, Floats]:
    """Every hydrostatic column. A figure that needs a volume or a waterplane is NaN without it."""
    solid, hair = vessel.extreme_solid, _HAIR * vessel.extreme_solid.size
    # A flat deck that is a rounding error off its height still lies in the waterplane there.
    at_deck = (np.abs(drafts - solid.bounds[1, 2]) < hair) & (not trim)
    planes = waterplanes(vessel, drafts - 2 * hair * at_deck, trim)
    below, segments = cut_with_segments(solid.tree, planes)
    afloat = below.volume > 1e-13 * solid.volume
    pierces = afloat & (below.plane_area > 1e-13 * solid.area)
    volume, area = below.volume * afloat, below.plane_area * pierces
    lcb, tcb, kb = _only(afloat, below.centroid)
    lcf, tcf, _ = _only(pierces, below.plane_centroid)
    bml, bmt = below.inertia[:2] * pierces / _only(afloat, volume)
    kml, kmt = kb + np.array([bml, bmt]) * planes.normal[2]  # M stands vertically over B

    slope = -trim / vessel.lpp
    lines = drafts - slope * vessel.midships, slope
    hull, uncut = vessel._sponsons.hull, vessel._assembly.uncut.sponsons.hull
    if uncut is solid:
        form = _form(solid, below, segments, *lines)
    else:
        whole_below, waterlines = cut_with_segments(uncut.tree, planes)
        left = whole_below if hull is uncut else cut(hull.tree, planes)
        form = _form(hull, left, waterlines, *lines, uncut)
        # Below the moulded hull or above it, the figures are those of what is in the water.
        if (beyond := form[LWL] == 0).any():
            whole = _form(solid, below, segments, *lines)
            form = {column: np.where(beyond, whole[column], form[column]) for column in form}

    values = {
        common.DRAFT: drafts,
        **_displaced(vessel, planes, volume),
        LWL: form.pop(LWL),
        BWL: form.pop(BWL),
        common.WETTED_AREA: below.surface_area * afloat,
        common.WATERPLANE_AREA: area,
        MAX_SECTION_AREA: form.pop(MAX_SECTION_AREA),
        common.LCB: lcb,
        common.TCB: tcb,
        common.KB: kb,
        common.LCF: lcf,
        TCF: tcf,
        BMT: bmt,
        BML: bml,
        common.KMT: kmt,
        KML: kml,
        TPC: area * vessel.density / 100,
        MTC: volume * vessel.density * (bml if kg is None else kml - kg) / (100 * vessel.lpp),
        **form,
    }
    return values if kg is None else values | {common.GMT: kmt - kg, common.GML: kml - kg}


def _displaced(vessel: Vessel, planes: Planes, volume: Floats) -> dict[Column, Floats]:
    """The volume and displacement; with a shell, both without it and with it, which is `volume`."""
    if vessel.shell_thickness is None:  # 0 keeps the columns, for a sweep that starts there
        return {common.VOLUME: volume, common.DISPLACEMENT: volume * vessel.density}
    moulded = cut(vessel.solid.tree, planes).volume
    moulded = moulded * (moulded > 1e-13 * vessel.solid.volume)
    return {
        common.VOLUME_WITHOUT_SHELL: moulded,
        common.DISPLACEMENT_WITHOUT_SHELL: moulded * vessel.density,
        common.EXTREME_VOLUME: volume,
        common.EXTREME_DISPLACEMENT: volume * vessel.density,
    }


def displacement_key(vessel: Vessel) -> str:
    """The key of the hydrostatic column that equals the mass of her load."""
    return (common.EXTREME_DISPLACEMENT if vessel.shell_thickness else common.DISPLACEMENT).key


def shell_notices(vessel: Vessel) -> list[str]:
    """The note that says which hydrostatic columns count the shell, if she has one."""
    if not vessel.shell_thickness:
        return []
    return [
        Note(
            f"a load's mass is the extreme displacement, with {vessel.shell_thickness:g} mm of "
            "shell; the centres, metacentres, TPC and MTC count the shell too, but drafts, "
            "dimensions and coefficients are moulded"
        )
    ]


def _form(
    hull: Solid,
    below: Cut,
    segments: Segments,
    heights: Floats,
    slope: float,
    uncut: Solid | None = None,
) -> dict[Column, Floats]:
    """The waterline's size and the coefficients. `heights` are the waterlines' at x = 0.

    The dimensions are those of the `uncut` hull, which the `segments` are then cut from.
    """
    extents = measure_extents(segments, len(heights))
    largest = hull.sections.largest(heights, slope)
    deepest = largest if uncut is None or uncut is hull else uncut.sections.largest(heights, slope)
    afloat = below.volume > 1e-13 * hull.volume
    pierces = afloat & (below.plane_area > 1e-13 * hull.area)
    volume, area = below.volume * afloat, below.plane_area * pierces
    lwl, bwl = (extents.high - extents.low) * pierces
    length, breadth, overall = _only(pierces, np.array([lwl, extents.summed_breadth, bwl]))
    section, depth = _only(largest.area > 0, np.array([largest.area, deepest.depth]))
    return {
        LWL: lwl,
        BWL: bwl,
        MAX_SECTION_AREA: largest.area * afloat,
        CB: volume / (length * breadth * depth),
        CP: volume / (length * section),
        CM: section / (breadth * depth),
        CWP: area / (length * breadth),
        CB_OVERALL: volume / (length * overall * depth),
        CM_OVERALL: section / (overall * depth),
        CWP_OVERALL: area / (length * overall),
    }


def design_displacement(vessel: Vessel) -> float:
    """The mass in t that she floats at her design draft, with any shell."""
    below = cut(vessel.extreme_solid.tree, design_waterplane(vessel)[0])
    return float(below.volume[0]) * vessel.density


def kg_notices(vessel: Vessel, kg: float | None) -> list[str]:
    if kg is None or abs(kg - vessel.datum.keel) < 2 * vessel.solid.size:
        return []
    return [f"G at z = {kg:g} m lies far from the hull; it is in metres"]


def describe_trim(trim: float) -> str:
    return f"trim {abs(trim):g} m by the {'stern' if trim > 0 else 'head'}" if trim else "level"


def immersion_notices(vessel: Vessel, drafts: Floats, volume: Floats) -> list[str]:
    """Notices of the drafts that leave the hull dry or put all of it under water."""
    bottom, top = vessel.extreme_solid.bounds[:, 2]
    dry = volume <= 1e-13 * vessel.extreme_solid.volume
    sunk = (volume >= (1 - 1e-12) * vessel.extreme_solid.volume) & (
        drafts > top + _HAIR * vessel.extreme_solid.size
    )
    notices = []
    if dry.any():
        notices.append(
            f"nothing is immersed at a draft of {drafts[dry].max():g} m or less; "
            f"the hull's lowest point is at z = {bottom:g} m"
        )
    if sunk.any():
        notices.append(
            f"the hull is wholly under water at a draft of {drafts[sunk].min():g} m or more; "
            f"its highest point is at z = {top:g} m"
        )
    return notices


def _only(defined: Flags, values: Floats) -> Floats:
    return np.where(defined, values, np.nan)
