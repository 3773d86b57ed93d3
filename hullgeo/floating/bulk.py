"""The table of a load case's bulk cargo."""

from __future__ import annotations

from hullgeo.base.errors import InputError
from hullgeo.base.table import Column, Table
from hullgeo.floating import columns as common
from hullgeo.floating.condition import choose_condition
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_COLUMNS = (
    *(common.NAME, Column("stowage_factor", "Stowage factor", "m³/t"), common.FILL),
    *(common.VOLUME, common.MASS, Column("level", "Level", "m")),
    *(common.LCG, common.TCG, common.VCG),
)


@type_checked(Vessel)
def bulk_table(vessel: Vessel, *, case: str | None = None) -> Table:
    """The bulk cargo of the named `case`, one row a hold. With one case, no name is needed.

    The columns are the hold's `name`; `stowage_factor` in m³/t; `fill` in percent; `volume` in m³
    and `mass` in t; and in m, the z of the cargo's `level` and its centre `lcg`, `tcg` and `vcg`.

    >>> hull, hold = hg.Pontoon(length=40, beam=10, depth=3), hg.Compartment(name="A", x=(10, 30))
    >>> case = hg.Case(name="Laden", bulk=[hg.Bulk(name="A", mass=320, stowage_factor=1.25)])
    >>> hg.bulk_table(hg.Vessel(hulls=[hull], compartments=[hold], cases=[case])).level.round(3)
    array([2.])
    """
    condition = choose_condition(vessel, case, None, None)
    rows = [
        (s.hold.name, s.stowage_factor, 100 * s.share, s.volume, s.mass, s.level, *s.centre)
        for s in vessel._bulk_in(condition.case)
    ]
    if not rows:
        raise InputError("the load has no bulk cargo; add a [[case.bulk]]")
    title = f"{vessel.name}: bulk cargo, {condition.description}"
    notices = [*vessel.notices, *condition.notices]
    return Table.of_rows(title, _COLUMNS, rows, notices=notices, sources=vessel.sources)
