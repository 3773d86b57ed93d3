"""The verdicts of the report's first page: one for each load case and each other subject."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from hullgeo.base.errors import some_of
from hullgeo.base.table import Table
from hullgeo.criteria.criterion import clauses_of, distinct_clauses, worst_status
from hullgeo.criteria.verdicts import FAULTS, Verdicts, printed_figures

NOT_CHECKED = "not checked"


@dataclass(frozen=True)
class Finding:
    """The verdict on one load case or subject. `faults` each say what fails, with its figures."""

    subject: str
    status: str
    faults: tuple[str, ...] = ()
    remark: str = ""
    provisos: tuple[str, ...] = ()


def finding_of(subject: str, judged: Table | None) -> Finding:
    """Sum up any table whose rows have a `status` as one finding.

    A row that falls short is told by its `name` and its `reason`, or by its `required` and `fitted`
    figures with their `unit`.
    """
    rows = (
        [row for row in judged.rows if row["status"] != "not applicable"]
        if judged is not None
        else []
    )
    if unknown := {row["status"] for row in rows} - {"pass", *FAULTS}:
        raise ValueError(f"{subject} has the unknown status {some_of(sorted(unknown))}")
    status = _worst_judged({row["status"] for row in rows})
    failing = [row for row in rows if row["status"] in FAULTS]
    faults = tuple(dict.fromkeys(_fault(row, isinstance(judged, Verdicts)) for row in failing))
    rules = dict.fromkeys(row["rule"] for row in rows if "rule" in row)
    met = [rule for rule in rules if all(row["rule"] != rule for row in failing)]
    rests_on = (row.get("rests_on") or "" for row in rows if row["status"] == "pass")
    provisos = distinct_clauses(rests_on)
    remark = f"meets {', '.join(met)}" if met else ""
    return Finding(subject, status, faults, remark, tuple(provisos))


def overall_status(findings: Iterable[Finding]) -> str:
    return _worst_judged({finding.status for finding in findings})


def _worst_judged(statuses: set[str]) -> str:
    return worst_status(statuses) if statuses & {*FAULTS, "pass"} else NOT_CHECKED


def provisos_of(findings: Iterable[Finding]) -> dict[str, list[str]]:
    """Map each proviso to the subjects whose pass rests on it."""
    found: dict[str, list[str]] = {}
    for finding in findings:
        for proviso in finding.provisos:
            found.setdefault(proviso, []).append(finding.subject)
    return found


def _fault(row: Mapping[str, Any], is_criterion: bool) -> str:
    name = row.get("name") or row.get("member")
    if not name:
        return str(row.get("reason", row["status"]))
    named = f"{row['rule']}: {name}" if "rule" in row else name
    limit, value = ("limit", "value") if is_criterion else ("required", "fitted")
    if row.get(limit) is None or row.get(value) is None:
        return f"{named} ({clauses_of(row['reason'])[0]})" if row.get("reason") else named
    needed, has = (
        printed_figures(dict(row))[:2]
        if is_criterion
        else (f"{row[k]:.4g}" for k in (limit, value))
    )
    unit = "" if row["unit"] in ("", "category") else f" {row['unit']}"
    return f"{named}, {has} against {needed}{unit}"
