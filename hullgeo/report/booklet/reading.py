"""Tables with a column for each trim, and how a master reads a printed table."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from hullgeo.base.table import Column, Table
from hullgeo.geometry.arrays import Floats


def trim_columns(trims: Floats, values: Iterable[Floats], like: Column) -> dict[Column, Floats]:
    """A column for each trim, which is its label. The keys are that of `like`, with a number."""
    return {
        replace(like, key=f"{like.key}_{n}", label=f"{trim:+g}" if trim else "0"): each
        for n, (trim, each) in enumerate(zip(trims, values, strict=True))
    }


def read(table: Table, key: str, along: str, at: float) -> float:
    """A column's value where another has the value `at`, in a straight line between the rows."""
    given, wanted = table._as_printed(along), table._as_printed(key)
    known = np.isfinite(given) & np.isfinite(wanted)
    return float(np.interp(at, given[known], wanted[known]))
