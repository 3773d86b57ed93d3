"""A row with the size that its load needs, and the worst of several rows."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from hullgeo.base.workings.formulas import maximum
from hullgeo.subjects.structure.bki import formulas
from hullgeo.subjects.structure.scantlings.rule import Requirement


def plated(row: Requirement, factor: float, k: float) -> Requirement:
    """The row with the thickness that its load needs."""
    return replace(row, required=formulas.plate(factor, row.spacing, row.load, k, row.clause))


def stiffened(row: Requirement, factor: float, k: float) -> Requirement:
    """The row with the modulus that its load needs."""
    return replace(row, required=formulas.modulus(factor, row.spacing, row.span, row.load, k))


def greatest(rows: Iterable[Requirement]) -> Requirement:
    rows = list(rows)
    worst = max(rows, key=lambda row: round(row.required, 9))
    return with_figure(worst, "required", maximum(*(row.required for row in rows)))


def most_loaded(rows: Iterable[Requirement]) -> Requirement:
    rows = list(rows)
    worst = max(rows, key=lambda row: round(row.load, 9))
    return with_figure(worst, "load", maximum(*(row.load for row in rows)))


def with_figure(row: Requirement, key: str, value: Any) -> Requirement:
    """The row with a figure that it has already, unless that is traced."""
    return row if value is getattr(row, key) else replace(row, **{key: value})


def no_thinner(row: Requirement, least: float, clause: str, unconfirmed: str = "") -> Requirement:
    required = maximum(row.required, least)
    if least <= row.required:
        return with_figure(row, "required", required)
    note = "the least thickness governs"
    return replace(row, required=required, clause=clause, note=note, unconfirmed=unconfirmed)
