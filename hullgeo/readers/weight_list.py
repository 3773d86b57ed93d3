"""A list of weights in a spreadsheet or a text table."""

from __future__ import annotations

from itertools import pairwise
from typing import Any

from hullgeo.base.calls import naming_wrong_arguments
from hullgeo.base.errors import located
from hullgeo.base.notices import warnings_in
from hullgeo.readers.cells import Rows, describe_row, hidden_notices
from hullgeo.readers.headed_tables import (
    read_first_list,
    require_headings,
    require_plain_commas,
    without_dittos,
)
from hullgeo.readers.reading import listed
from hullgeo.readers.sources import Readable, Source
from hullgeo.readers.weight_columns import find_columns, with_groups, with_upper_row
from hullgeo.readers.weight_notes import note_warnings
from hullgeo.readers.weight_ranges import find_ends
from hullgeo.readers.weight_rows import Layout
from hullgeo.readers.weight_tables import counted_rows, group_of, is_estimate, is_loading_table
from hullgeo.readers.weight_totals import Item, leading_sums, without_totals
from hullgeo.vessel.loading import Weight


class WeightList(tuple[Weight, ...]):
    """The weights of a list, with `notices` of what was assumed or passed over in reading it."""

    notices: tuple[str, ...] = ()
    _checksum: str = ""  # of the file, as it was read

    @property
    def warnings(self) -> tuple[str, ...]:
        """The notices that say that a result may be wrong, or that the user must act."""
        return warnings_in(self.notices)


@naming_wrong_arguments
def load_weights(
    path: Readable,
    *,
    format: str | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
) -> WeightList:
    """Read name, mass, LCG, TCG and VCG from the CSV file or workbook at `path`.

    They are in t and m unless headed otherwise. A missing TCG is 0, and a quantity multiplies the
    mass. Columns such as "Aft end" and "Fwd end" give a weight's range `x`, and then its LCG may be
    left out. Rows of totals are passed over. `sheet` is a workbook's, by name or number, and
    `encoding` the code page of text that is not Unicode. The result is a tuple of weights that also
    has `notices` and `warnings`.

    The ends may also be headed with "limit" or "extent" for "end", or as "x min" and "x max",
    "LCG_min" and "LCG_max", "x1" and "x2", "From" and "To", or "Start" and "End", in the languages
    of a table of offsets. Such bare headings as "From" and "To" are a range only if most of the
    LCGs lie between them. Headings may take two rows, as "Centre of gravity" over "LCG" and "VCG".

    `path` may also be bytes or a binary file object. Their `format`, such as "csv" or "xlsx", need
    not be given, as the content shows it.

    >>> with open("weights.csv", "w") as file:
    ...     print("Name,Mass (kg),LCG,VCG", file=file)
    ...     print("Engine,1200,4,0.8", file=file)
    >>> hg.load_weights("weights.csv")[0].mass
    1.2
    """
    if_none = "no list of weights is here; head its columns name, mass, lcg, tcg and vcg"
    source = Source.of(path, format)
    weights, notices, checksum = read_first_list(source, sheet, encoding, _read_list, if_none)
    weights.notices, weights._checksum = notices, checksum
    return weights


def _read_list(rows: Rows, head: int, notices: list[str]) -> WeightList | None:
    """The weights under the row at `head`, or None if that row has the wrong headings."""
    headings = with_groups(rows[head], rows[head - 1]) if head else rows[head]
    columns = find_columns(headings)
    above = [row for row in rows[:head][-1:] if row[0].row + 1 == headings[0].row]
    titles = [cell for row in rows[:head] for cell in row]
    if above and "z" in columns and not columns.keys() & {"mass", "total"}:
        headings, titles = with_upper_row(rows[head], above[0]), titles[: -len(headings)]
        columns = find_columns(headings)
    if not ("z" in columns and columns.keys() & {"mass", "total"}):
        return None
    body = rows[head + 1 :]
    # Empty columns are gone from the rows, so a cell's place there is not its column.
    known = [headings.index(cell) for cell in columns.values()]
    units = body[:1] if body and not any(body[0][place].has_figure for place in known) else []
    if ends := find_ends([headings, *units], above):
        taken = [end.place for end in ends]
        columns = find_columns([cell for n, cell in enumerate(headings) if n not in taken])
    if not ("z" in columns and ("x" in columns or ends)):
        return None
    require_headings(headings, body)
    for over, row in pairwise(body):
        row[:] = without_dittos(row, over)
    if is_loading_table(headings, body):
        del columns["factor"]

    layout = Layout(columns, headings, units, titles)
    if units and (
        units[0][layout.places[layout.mass]].text
        or any(cell.merged and cell.text for cell in units[0])
        or (ends and ends[0].heading in units[0])
    ):
        body = body[1:]
    counted = counted_rows(body, notices) if is_estimate(headings) else body
    if ends:
        layout.ranges.use(ends, layout.scales["x"], counted)
    used = {*layout.places.values(), *(place for place, _ in layout.ranges.ends)}
    require_plain_commas([row[place] for row in counted for place in sorted(used)])
    items = without_totals(layout.items(counted))

    used |= {0} if "name" not in columns else {1} if is_estimate(headings) else set()
    notices += hidden_notices(item.row[place] for item in items for place in sorted(used))
    notices += layout.ranges.notices + leading_sums(items)
    footnotes = [row for row in body if not any(cell.has_figure for cell in row)]
    notices += note_warnings([titles, *footnotes], layout.scales)
    unused = [
        f'"{heading.written}"' if heading.text else f"the column under {heading.address}"
        for place, heading in enumerate(headings)
        if place not in used and not all(row[place].is_blank for row in body)
    ]
    read = {item.cell.row for item in items} | {headings[0].row}
    numbered = (row for row in rows if any(cell.has_figure and not cell.merged for cell in row))
    unused += [describe_row(row) for row in numbered if row[0].row not in read]
    if unused:
        notices.append(f"these were not used: {listed(unused)}")
    return WeightList(_weight(item, grouped=is_estimate(headings)) for item in items)


def _weight(item: Item, *, grouped: bool) -> Weight:
    keys: dict[str, Any] = {"name": item.name, "mass": item.mass, "fsm": item.fsm}
    if item.ends:
        keys["x"] = [end.coordinate for end in item.ends]
    if grouped:
        keys["group"] = group_of(item.row)
    with located(item.cell.address):
        return Weight(cog=(item.x.coordinate, item.y, item.z), **keys)
