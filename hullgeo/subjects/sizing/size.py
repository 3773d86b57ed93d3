"""Sizing a vessel from its owner's brief, and the tables that show how it was done."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from hullgeo.base.calls import naming_wrong_arguments
from hullgeo.base.errors import InputError
from hullgeo.base.model import SEA_WATER
from hullgeo.base.table import Column, Table
from hullgeo.floating.particulars import particulars
from hullgeo.readers.parent_ships import load_parents
from hullgeo.readers.sources import Readable, is_readable
from hullgeo.subjects.sizing import rules_of_thumb as usual
from hullgeo.subjects.sizing.dimensions import MainDimensions
from hullgeo.subjects.sizing.first_vessel import first_vessel
from hullgeo.subjects.sizing.plots import REGRESSIONS
from hullgeo.subjects.sizing.regression import UNITS
from hullgeo.vessel.brief import OwnersBrief, ParentShip
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_SMALL_CARGO_BOAT = 30  # m


@dataclass(frozen=True)
class Sizing:
    """The sized `vessel`, the `table` of its first figures, and the `regressions` behind them.

    >>> hg.size(displacement=40, speed=9).table.type
    'round_bilge'
    """

    vessel: Vessel
    table: Table
    regressions: Table


@naming_wrong_arguments
def size(
    *,
    speed: float,
    payload: float | None = None,
    displacement: float | None = None,
    parents: Readable | Sequence[ParentShip] = (),
    type: str | None = None,
    name: str = "New design",
) -> Sizing:
    """A first vessel for a `speed` in knots, and a `payload` or `displacement` in t.

    The payload is the whole deadweight. `parents` is a table of similar ships, or the ships
    themselves. `type` is "ship", "round_bilge", "hard_chine" or "catamaran", by default the
    monohull that suits the brief. `name` is the vessel's. The result is a `Sizing`. Its `table` has
    notices of all that was assumed, and the `length`, `beam`, `draft`, `depth` and `lcb` in m; the
    `displacement` and what is left for the `lightship`, in t; `cb`, `cm`, `cp` and `cwp`; and
    `froude` and `length_to_depth`. To compare with, it has the `usual_cp` at that speed, and the
    usual `steel_mass` of a small cargo boat in t. `beam` is overall, and `hull_beam` is the beam
    that is given to the `[[hull]]`.

    >>> sized = hg.size(displacement=40, speed=9)
    >>> afloat = hg.floating_position(sized.vessel)
    >>> round(afloat.displacement, 2), round(afloat.draft, 2) == round(sized.table.draft, 2)
    (40.0, True)
    """
    ships: Any = load_parents(parents) if is_readable(parents) else parents
    given: dict[str, Any] = {
        "payload": payload,
        "displacement": displacement,
        "type": type,
        "parents": tuple(ships),
    }
    brief = OwnersBrief(speed=speed, **{k: v for k, v in given.items() if v not in (None, ())})
    sized = MainDimensions(brief, SEA_WATER)
    vessel, assumed = first_vessel(sized, name)
    notices = [*getattr(ships, "notices", ()), *sized.notices, *assumed]
    values = _figures(sized, vessel)
    return Sizing(
        vessel, Table(f"{name}: first size", values, notices=notices), regressions(vessel)
    )


@type_checked(Vessel)
def regressions(vessel: Vessel) -> Table:
    """Each regression that the vessel's `[brief]` is sized by, in the order of use.

    The columns are its `name` and `formula`, the `count` of parents, `r2` and the slope's `t`, and
    the value `x` that it is read at, with the result `y`.

    >>> ships = [hg.ParentShip(length=5 * m ** (1 / 3), displacement=m) for m in (8, 27, 64)]
    >>> brief = hg.OwnersBrief(displacement=30, speed=8, parents=ships)
    >>> vessel = hg.Vessel(hulls=[hg.Pontoon(length=15, beam=4, depth=1)], brief=brief)
    >>> hg.regressions(vessel).formula.tolist()
    ['5 × displacement^0.3333']
    """
    sized = _sized_again(vessel)
    columns = [
        *(Column("name", "Regression"), Column("formula", "Formula"), Column("count", "Parents")),
        *(Column("r2", "r²", "", 4), Column("t", "t", "", 2)),
        *(Column("x", "Read at"), Column("y", "Gives")),
    ]
    rows = [(r.name, r.formula, len(r.x), r.r2, r.t, x, r(x)) for r, x in sized.used]
    title = f"{vessel.name}: regressions on the parent ships"
    return Table.of_rows(title, columns, rows, notices=sized.notices, sources=vessel.sources)


@type_checked(Vessel)
def regression_points(vessel: Vessel) -> Table:
    """The `x`, `y` and `fitted` y of each parent in each `regression`, for `plot` to draw.

    Each parent has its `name`, and `x_label` and `y_label` say what the axes are. The row at which
    a regression is read for this vessel has `is_brief`.

    >>> ships = [hg.ParentShip(length=5 * m ** (1 / 3), displacement=m) for m in (8, 27, 64)]
    >>> brief = hg.OwnersBrief(displacement=30, speed=8, parents=ships)
    >>> vessel = hg.Vessel(hulls=[hg.Pontoon(length=15, beam=4, depth=1)], brief=brief)
    >>> hg.regression_points(vessel).x.tolist()
    [8.0, 27.0, 64.0, 30.0]
    """
    rows: list[tuple[Any, ...]] = []
    for line, at in _sized_again(vessel).used:
        heading = f"{line.of} = {line.formula}; r² {line.r2:.3f}, t {line.t:.2f}"
        labels = [f"{key.capitalize()} ({UNITS[key]})" for key in (line.on, line.of)]
        for name, x, y in zip(line.names, line.x, line.y, strict=True):
            rows.append((heading, name, x, y, line(x), False, *labels))
        rows.append((heading, vessel.name, at, line(at), line(at), True, *labels))
    if not rows:
        raise InputError("the brief has no parents; add each as a [[brief.parent]]")
    keys = ("regression", "name", "x", "y", "fitted", "is_brief", "x_label", "y_label")
    columns = [Column(key, key.replace("_", " ").capitalize()) for key in keys]
    return Table.of_rows(
        f"{vessel.name}: parent ships", columns, rows, sources=vessel.sources, _plotter=REGRESSIONS
    )


def _sized_again(vessel: Vessel) -> MainDimensions:
    if vessel.brief is None:
        raise InputError("the vessel has no brief; make it with size, or add [brief]")
    return MainDimensions(vessel.brief, vessel.density)


def _figures(sized: MainDimensions, vessel: Vessel) -> dict[Column, Any]:
    """The vessel's figures as built, and then the customary figures to compare with."""
    built, payload = particulars(vessel), sized.brief.payload or np.nan
    hull_beam = vessel.hulls[0].model_dump()["beam"]
    values = {
        Column("type", "Type"): sized.kind,
        Column("length", "Waterline length", "m"): built.lwl,
        Column("hull_beam", "Hull's beam, as in the vessel file", "m"): hull_beam,
        Column("beam", "Beam overall, as built", "m"): built.beam,
        Column("draft", "Draft", "m"): built.draft,
        Column("depth", "Depth", "m"): built.depth,
        Column("displacement", "Displacement", "t", 2): built.displacement,
        Column("payload", "Payload", "t", 2): payload,
        Column("lightship", "Left for the lightship", "t", 2): built.displacement - payload,
        Column("speed", "Speed", "kn", 2): sized.brief.speed,
        Column("froude", "Fn"): usual.froude_number(sized.brief.speed, built.lwl),
        **{Column(key, key.capitalize()): built[key] for key in ("cb", "cm", "cp", "cwp")},
        Column("lcb", "LCB", "m"): built.lcb,
        Column("length_to_depth", "L/D", "", 2): built.lwl / built.depth,
    }
    if sized.kind == "ship":
        cm = usual.merchant_midship(sized.cb)
        values[Column("usual_cb", "Usual Cb at this Fn")] = usual.merchant_block(sized.froude)
        values[Column("usual_cm", "Usual Cm at this Cb")] = cm
        values[Column("usual_cwp", "Usual Cwp at this Cb")] = usual.merchant_waterplane(sized.cb)
    else:
        prismatic = usual.yacht_prismatic(sized.brief.speed, sized.length)
        values[Column("usual_cp", "Usual Cp at this speed")] = prismatic
    if sized.kind in ("ship", "round_bilge") and sized.length < _SMALL_CARGO_BOAT:
        steel = usual.steel_mass(sized.length, sized.beam, sized.draft)
        values[Column("steel_mass", "Usual steel of a cargo boat", "t", 2)] = steel
    return values
