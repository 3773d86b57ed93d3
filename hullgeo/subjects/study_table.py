"""A table whose columns a study may ask for as outputs."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from hullgeo.base.table import Table
from hullgeo.vessel.vessel import Vessel


@dataclass(frozen=True)
class StudyTable:
    """`tabulate` takes a design and the name of a case. The output "name.key" is a column of it.

    The table should be a single record. Of several rows, the least value is taken.

    - `rank`: a key with no table's name is looked for in the tables from the lowest rank. A new
      table keeps the default, so that released keys keep their meaning. With None, the table must
      be named.
    - `judges_every_case`: where the study names no case, `tabulate` is given None in place of the
      first case.
    - `held` gives inputs that all designs of a study must share, from the vessel and the case.
    - `example_inputs` are what a plain barge needs to have this table. Its columns are found from
      that barge if the vessel herself does not float.
    """

    name: str
    tabulate: Callable[[Vessel, str | None], Table]
    rank: int | None = 100
    judges_every_case: bool = False
    held: Callable[[Vessel, str | None], Mapping[str, Any]] = lambda vessel, case: {}
    example_inputs: Mapping[str, Any] = field(default_factory=dict)
