"""The part of the record of `propeller` that is the same for screws and for waterjets."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from math import nan
from typing import Any

from hullgeo.base.table import Column, Table
from hullgeo.criteria.criterion import Criterion, worst_status
from hullgeo.criteria.slips import PROPULSION, withheld_table
from hullgeo.criteria.verdicts import FAULTS
from hullgeo.vessel.propulsion import Engine
from hullgeo.vessel.vessel import Vessel


def engine_figures(engine: Engine | None, available: float, needed: float) -> dict[Column, Any]:
    """The chosen engine, with the power that it has `available` and that is `needed`, in kW."""
    return {
        Column("engine", "Engine"): engine.name if engine else "",
        Column("engine_power", "Engine rating", "kW", 1): engine.power if engine else nan,
        Column("engine_margin", "Engine margin", "%", 1): 100 * (available / needed - 1),
    }


def judged_record(
    vessel: Vessel,
    drive: str,
    speed: float,
    case: str | None,
    figures: Mapping[Column, Any],
    rows: Sequence[Criterion],
    rests_on: str,
    notices: Iterable[str],
) -> Table:
    """The `figures` of a `drive`, such as "waterjets", with the status and faults of its `rows`."""
    status = worst_status(row.status for row in rows)
    faults = [row.reason for word in FAULTS for row in rows if row.status == word]
    values = {
        **figures,
        Column("status", "Status"): status,
        Column("reason", "Reason"): "; ".join(faults),
        Column("rests_on", "Assumptions"): "" if status == "fail" else rests_on,
    }
    name = vessel.name_or_first(case)
    title = f"{vessel.name}: {drive} at {speed:g} kn" + (f", {name}" if name else "")
    table = Table(title, values, notices=notices, sources=vessel.sources)
    return withheld_table(table, vessel, PROPULSION, case)
