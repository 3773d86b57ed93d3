"""The booklet's tables of what no load changes: the lightship, marks, openings and capacities."""

from __future__ import annotations

from dataclasses import dataclass, replace
from string import ascii_uppercase

import numpy as np

from hullgeo.base.errors import located
from hullgeo.base.table import Column, Table
from hullgeo.floating import columns as common
from hullgeo.floating.free_surfaces import (
    as_nominally_full,
    consumable_kind,
    fsm_at_five_degrees,
    is_cargo,
)
from hullgeo.floating.tanks import capacity_plan, contents
from hullgeo.vessel.fittings import Opening
from hullgeo.vessel.loading import Weight
from hullgeo.vessel.names import all_named
from hullgeo.vessel.tanks import TankBody
from hullgeo.vessel.vessel import Vessel
from hullgeo.vessel.watertight import WatertightSpace

NUMBER, MASS = Column("number", "No."), Column("mass", "Mass", "t", 2)
_CENTRE = common.LCG, common.TCG, common.VCG


@dataclass(frozen=True)
class Scale:
    """A scale of drafts, which reads 0 at z = `zero`. `factor` is its share of the trim."""

    name: str
    x: float
    y: float
    zero: float
    factor: float
    is_marked: bool


def scales_of(vessel: Vessel) -> list[Scale]:
    """The draft marks; or with none, the drafts above z = 0 at the perpendiculars and amidships."""
    marks = [(s.name, s.x, s.y, s.zero) for s in vessel._draft_scales]
    ap, fp = vessel.perpendiculars
    places = marks or [("AP", ap, 0, 0), ("Midships", vessel.midships, 0, 0), ("FP", fp, 0, 0)]
    return [
        Scale(name, x, y, z, (vessel.midships - x) / vessel.lpp, bool(marks))
        for name, x, y, z in places
    ]


def marks_table(vessel: Vessel) -> Table:
    columns = [Column("name", "Mark"), Column("x", "x", "m"), Column("y", "y", "m")]
    columns += [Column("zero", "Zero at z", "m"), Column("factor", "Trim factor", "", 4)]
    rows = [(s.name, *map(float, (s.x, s.y, s.zero, s.factor))) for s in scales_of(vessel)]
    return Table.of_rows("", columns, rows)


def is_lightship(weight: Weight) -> bool:
    """As in the weight estimate, a weight with no group is a part of the lightship."""
    return weight.group in (None, "lightship")


def lightship_table(vessel: Vessel) -> Table | None:
    """The lightship's weights, and their sum in the last row."""
    weights = [weight for weight in vessel.all_weights if is_lightship(weight) and weight.mass]
    if not weights:
        return None
    figures = np.array([(w.mass, *vessel.datum.locate_point(w.cog)) for w in weights], float)
    rows = [(weight.name, *row) for weight, row in zip(weights, figures, strict=True)]
    total = "Total", figures[:, 0].sum(), *np.average(figures[:, 1:], 0, figures[:, 0])
    return Table.of_rows("", [common.NAME, MASS, *_CENTRE], [*rows, total])


def closures_of(vessel: Vessel) -> list[str]:
    """How each opening is shut, if `[booklet]` says so."""
    given: dict[Opening, str] = {}
    for name, closure in vessel.booklet.closures.items() if vessel.booklet else ():
        with located("booklet: closures"):
            given |= dict.fromkeys(all_named("opening", name, vessel.openings), closure)
    return [given.get(opening, "") for opening in vessel.openings]


def tanks_table(vessel: Vessel) -> Table:
    """The capacity plan, with all that the master needs for free surfaces."""
    kinds = [kind for kind in dict.fromkeys(map(consumable_kind, vessel.spaces)) if kind]
    letters = {kind: ascii_uppercase[n % 26] * (1 + n // 26) for n, kind in enumerate(kinds)}
    plan, keys = (
        capacity_plan(vessel),
        ("volume", "density", "mass", "lcg", "tcg", "vcg", "max_fsm"),
    )
    columns = [NUMBER, common.NAME, Column("fluid", "Holds"), Column("kind", "Kind")]
    columns += [common.VOLUME, Column("density", "Density", "t/m³"), MASS, *_CENTRE]
    columns += [Column("max_fsm", "Max FSM", "t·m", 2), Column("full_fsm", "FSM full", "t·m", 2)]
    rows = [
        (
            *(f"T{number}", space.name, space.tank.fluid or ""),
            letters.get(consumable_kind(space), ""),
            *(row[key] for key in keys),
            _fsm_when_full(space),
        )
        for number, (space, row) in enumerate(zip(vessel.spaces, plan.rows, strict=True), start=1)
    ]
    return Table.of_rows("", columns, rows)


def _fsm_when_full(space: TankBody) -> float:
    if not (is_cargo(space) or space.tank.open):
        return 0.0
    full = contents(space, np.ones(1))
    return float(full.fsm[0]) if space.tank.open else fsm_at_five_degrees(as_nominally_full(full))


def dry_spaces(vessel: Vessel) -> list[WatertightSpace]:
    """The watertight spaces that are not tanks, if the file divides the hull."""
    if not (vessel.compartments or vessel.bulkheads):
        return []
    return [space for space in vessel.watertight_spaces if space.tank is None]


def hold_tables(vessel: Vessel) -> dict[str, Table]:
    """The level and the centre of a cargo by its volume, for each hold that a case stows."""
    stowed = {each.hold.name: each for case in vessel.cases for each in vessel._bulk_in(case)}
    columns = [Column("fill", "Fill", "%", 0), common.VOLUME, Column("level", "Level", "m")]
    tables = {}
    for name, cargo in stowed.items():
        fills = (replace(cargo, share=tenths / 10) for tenths in range(1, 11))
        rows = [(100 * each.share, each.volume, each.level, *each.centre) for each in fills]
        tables[name] = Table.of_rows("", [*columns, *_CENTRE], rows)
    return tables


def spaces_table(vessel: Vessel) -> Table | None:
    columns = [NUMBER, common.NAME, Column("use", "Use"), Column("aft", "From x", "m")]
    columns += [Column("forward", "To x", "m"), common.VOLUME, *_CENTRE]
    rows = [
        (f"C{n}", s.name, s.use, *s.solid.bounds[:, 0], s.solid.volume, *s.solid.centroid)
        for n, s in enumerate(dry_spaces(vessel), start=1)
    ]
    return Table.of_rows("", columns, rows) if rows else None
