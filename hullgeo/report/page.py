"""report.html: one file, with nothing to fetch."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

import hullgeo
from hullgeo.base.table import Column, Table
from hullgeo.criteria.check import stability_rules
from hullgeo.criteria.righting_plot import righting_plot
from hullgeo.floating.condition import choose_condition
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.floating.stability import DEFAULT_HEELS, gz_curve
from hullgeo.geometry.arrays import Floats
from hullgeo.report.annexes import Picture
from hullgeo.report.appendix import Appendix
from hullgeo.report.findings import (
    NOT_CHECKED,
    Finding,
    finding_of,
    overall_status,
    provisos_of,
    subject_findings,
)
from hullgeo.report.results import Load, loads_of
from hullgeo.report.scene import scene_of
from hullgeo.subjects.damage.report import damage_parts, untried_rule
from hullgeo.subjects.structure.report import girder_cases_plot
from hullgeo.vessel.vessel import Vessel

if TYPE_CHECKING:
    from hullgeo.paper.plots.figures import Plot

_OVERVIEW = {
    "displacement": Column("displacement", "Displacement", "t", 2),
    "draft": Column("draft", "Draft", "m"),
    "trim": Column("trim", "Trim", "m"),
    "heel": Column("heel", "Heel", "deg", 2),
    "gmt_upright": Column("gmt", "GMt upright", "m"),
}


@dataclass(frozen=True)
class _Case:
    """`plot` is the address of its GZ curve."""

    finding: Finding
    ending: str
    criteria: Table | None
    plot: str
    levers: dict[str, Floats]


class Report:
    """Its sections are laid out at once. The `page` adds the drawings and the notices to them."""

    def __init__(self, vessel: Vessel, tables: Mapping[str, Table]) -> None:
        from jinja2 import Environment, PackageLoader, StrictUndefined

        templates = Environment(
            loader=PackageLoader("hullgeo.report"),
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        appendix = Appendix()
        cases = [_case(vessel, load, n, tables) for n, load in enumerate(loads_of(vessel), start=1)]
        findings = [*(case.finding for case in cases), *subject_findings(tables)]
        if rule := untried_rule(vessel, tables):
            findings.append(Finding(f"Damage by {rule}", "damage", NOT_CHECKED))
        self._known: dict[str, Any] = {
            "vessel": vessel,
            "tables": tables,
            "cases": cases,
            "findings": findings,
            "table": appendix.lay_out,
            "appendix": appendix.entries,
            "filled": _filled_columns,
            "scene": scene_of(vessel),
            "overview": _overview(cases, tables),
        }
        self._whole = templates.get_template("report.html")
        self._known["sections"] = templates.get_template("sections.html").render(
            self._known,
            hydrostatics=_telling_columns(tables["hydrostatics"]),
            damages=damage_parts(vessel, tables, _embedded),
            untried_rule=rule,
            plot=_embedded_plot,
            girder_cases=lambda peaks: _embedded(girder_cases_plot(vessel, peaks)),
        )

    def page(self, pictures: Sequence[Picture], notices: Sequence[str]) -> bytes:
        vessel, findings = self._known["vessel"], self._known["findings"]
        page = self._whole.render(
            self._known,
            version=hullgeo.__version__,
            checksums=[(path.name, checksum) for path, checksum in vessel._checksums],
            status=overall_status(findings),
            provisos=provisos_of(findings),
            sheets=[(each.title, each.name, _address(each.svg)) for each in pictures],
            notices=notices,
        )
        return page.encode("utf-8", "replace")


def _case(vessel: Vessel, load: Load, number: int, tables: Mapping[str, Table]) -> _Case:
    rules = stability_rules(vessel, load.case)
    afloat = LoadedVessel(vessel, choose_condition(vessel, load.name, None, None))
    figure, levers = righting_plot(afloat, rules), {"": tables[f"gz{load.ending}"].gz}
    if len(afloat.sides) > 1:
        port = gz_curve(vessel, case=load.name, heels=np.negative(DEFAULT_HEELS))
        levers = {" to starboard": levers[""], " to port": -port.gz}
    verdicts, own = tables.get("check"), None
    if verdicts is not None and load.case.name in verdicts.case:
        own = verdicts.select(where=verdicts.case == load.case.name)
    finding = finding_of(load.case.name or "The load", f"case-{number}", own)
    return _Case(finding, load.ending, own, _embedded(figure), levers)


def _filled_columns(table: Table) -> Table:
    rows = table.rows
    return table.select(*(k for k in table.units if any(row[k] not in (None, "") for row in rows)))


def _telling_columns(hydrostatics: Table) -> Table:
    """Without those that say nothing of a symmetric hull, or of a single one."""
    idle = [key for key in ("tcb", "tcf") if not (np.abs(hydrostatics[key]) > 5e-4).any()]
    if np.allclose(hydrostatics.cb, hydrostatics.cb_overall, equal_nan=True):
        idle += ["cb_overall", "cm_overall", "cwp_overall"]
    return hydrostatics.select(*(key for key in hydrostatics.units if key not in idle))


def _overview(cases: Sequence[_Case], tables: Mapping[str, Table]) -> Table:
    def row(case: _Case) -> tuple[Any, ...]:
        figures = np.array([tables[f"float{case.ending}"][key] for key in _OVERVIEW], float)
        return case.finding.subject, *figures

    columns = [Column("case", "Case"), *_OVERVIEW.values()]
    return Table.of_rows("", columns, [row(case) for case in cases])


def _embedded_plot(table: Table) -> str:
    from hullgeo.paper.plots.plot import plot

    return _embedded(plot(table))


def _embedded(figure: Plot) -> str:
    from hullgeo.paper.plots.figures import figure_bytes

    return _address(figure_bytes(figure, "svg"))


def _address(svg: bytes) -> str:
    """As an image of its own, whose styles and names cannot meet the page's."""
    return f"data:image/svg+xml;base64,{b64encode(svg).decode()}"
