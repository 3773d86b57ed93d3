"""What the draft marks read when the vessel floats under a load."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from hullgeo.base.errors import some_of
from hullgeo.base.table import Column, Table
from hullgeo.floating import columns as common
from hullgeo.floating.condition import choose_condition
from hullgeo.floating.floating import floating_position
from hullgeo.floating.mark_readings import READING, scales_of
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_PLACE = Column("x", "x", "m"), Column("y", "y", "m"), Column("zero", "Zero at z", "m")


@type_checked(Vessel)
def draft_marks(
    vessel: Vessel,
    *,
    case: str | None = None,
    displacement: float | None = None,
    cog: Iterable[float] | None = None,
    damage: str | None = None,
    stage: float | None = None,
) -> Table:
    """What each draft mark reads at rest, with the vessel's trim and heel.

    The load is the named `case`, or a `displacement` in t with its `cog` as (x, y, z) in m. With
    one case or none, neither is needed. `damage` and `stage` are as for `floating_position`.

    The columns are the mark's `name`, its `reading`, its `x` and `y`, and the z of its `zero`, all
    in m. A scale that is clear of the water reads less than 0. If the vessel capsizes, the readings
    are undefined.

    >>> aft = hg.DraftMark(name="Aft", at=(2, 0, -0.35))
    >>> barge = hg.Vessel(hulls=[hg.Pontoon(length=40, beam=10, depth=3)], draft_marks=[aft])
    >>> hg.draft_marks(barge, displacement=820, cog=(20, 0, 2)).reading.round(3).tolist()
    [2.35]
    """
    scales, cog = scales_of(vessel), None if cog is None else tuple(cog)
    rest = floating_position(
        vessel, case=case, displacement=displacement, cog=cog, damage=damage, stage=stage
    )
    x, y, zero = np.transpose([(scale.x, scale.y, scale.zero) for scale in scales])
    slope = np.tan(np.radians(rest.heel)) if abs(rest.heel) < 90 else np.nan
    readings = rest.draft + rest.trim * (vessel.midships - x) / vessel.lpp - slope * y - zero
    names, notices = np.array([scale.name for scale in scales]), list(rest.notices)
    if (dry := names[readings < 0]).size:
        notices.append(f"the water is below the zero of the draft mark {some_of(dry.tolist())}")
    values = {common.NAME: names, READING: readings, **dict(zip(_PLACE, (x, y, zero), strict=True))}
    values |= {c: [rest[c.key]] * len(names) for c in rest.columns if c.key in ("status", "reason")}
    load = choose_condition(vessel, case, displacement, cog).description
    title = f"{vessel.name}: draft marks, {load}" + (f", damage {damage}" if damage else "")
    return Table(title, values, axes=[common.NAME], notices=notices, sources=vessel.sources)
