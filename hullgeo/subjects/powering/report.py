"""Resistance and propulsion in the report."""

from __future__ import annotations

from contextlib import suppress

from hullgeo.base.errors import HullgeoError
from hullgeo.subjects.powering.brief import in_brief
from hullgeo.subjects.powering.propulsion.propeller import open_water, propeller
from hullgeo.subjects.powering.resistance.by_propeller import design_case
from hullgeo.subjects.powering.resistance.power import resistance
from hullgeo.subjects.reporting import BuildContext, NamedTables, Section, Tables
from hullgeo.vessel.vessel import Vessel


def _resistance(vessel: Vessel, build: BuildContext) -> NamedTables:
    """The resistance table, in the case that her propeller, fuel and price are for.

    Without a service speed it is at the design draft, and is given only if it adds no warning.
    """
    speed = vessel.service.speed if vessel.service else None
    if speed:
        yield "resistance", resistance(vessel, case=design_case(vessel))
    elif speed is None:
        with suppress(HullgeoError):
            table = resistance(vessel)
            if set(table.warnings) <= {*vessel.warnings, *vessel.draft_notices}:
                yield "resistance", table


def _brief(vessel: Vessel, tables: Tables) -> dict[str, object]:
    return dict(zip(("brief", "constants"), in_brief(tables["resistance"]), strict=True))


def _propeller(vessel: Vessel, build: BuildContext) -> NamedTables:
    if vessel.propulsion:
        yield "propeller", (table := propeller(vessel))
        if table.rows[0].get("rpm") is not None:
            yield "open_water", open_water(vessel)


SECTIONS = (
    Section("Resistance", _resistance, "powering/resistance.html", _brief, starts_page=False),
    Section("Propulsion", _propeller, "powering/propulsion.html"),
)
