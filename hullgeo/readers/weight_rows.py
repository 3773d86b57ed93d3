"""How each row of a weight list becomes an item."""

from __future__ import annotations

import re
from math import copysign

from hullgeo.hulls.datum import FromHull
from hullgeo.readers.cells import Cell, Rows, require_values
from hullgeo.readers.headed_tables import number_in
from hullgeo.readers.reading import METRES
from hullgeo.readers.weight_columns import column_scales, with_side_read
from hullgeo.readers.weight_places import Measure, Place, Ruler
from hullgeo.readers.weight_ranges import Ranges
from hullgeo.readers.weight_totals import TOTAL, Item


class Layout:
    """The columns of one list, with their units, and how a row of it becomes an item."""

    def __init__(
        self, columns: dict[str, Cell], headings: list[Cell], units: Rows, titles: list[Cell]
    ) -> None:
        self.columns, self.mass = columns, "total" if "total" in columns else "mass"
        self.places = {key: headings.index(cell) for key, cell in columns.items()}
        said = {
            key: " ".join(row[place].text for row in [headings, *units])
            for key, place in self.places.items()
        }
        self.scales = column_scales(columns, said, self.mass, titles)
        self.ranges = Ranges(None)
        if "x" in columns:
            self.ranges.lcg = self.places["x"], Ruler.under(said["x"], self.scales["x"])

    def items(self, rows: Rows) -> list[Item]:
        found: list[Item] = []
        for row in rows:
            cells = {key: row[place] for key, place in self.places.items()}
            name, mass = cells.get("name", row[0]), cells[self.mass]
            texts = [cell.text for cell in row[: self.places[self.mass] + 1]]
            total = any(re.match(TOTAL, text) for text in texts)
            needed = [cells[key] for key in (self.mass, "x", "z") if key in cells]
            if all(cell.is_blank for cell in needed) or (total and (mass.is_blank or mass.fault)):
                continue
            if any(re.fullmatch(rf"{TOTAL}\W*", text) for text in texts):
                continue
            if all(cell.merged or cell.is_blank for cell in (name, *cells.values())):
                continue  # the item above is several rows high
            if not name.text and row is rows[-1] and any(item.name for item in found):
                raise name.error('the last row has no name; name it, or call it "Total"')
            require_values([name])
            if total:
                origin = Place(Measure.METRES, 0)
                found.append(Item(row, mass, name.written, self._tonnes(cells), origin, total=True))
                continue
            for cell in (mass, cells.get("fsm")):
                if cell and cell.merged and cell.number:
                    raise cell.error(
                        "it is merged with another cell, so its amount would count twice; "
                        "give each item its own"
                    )
            tonnes, (x, ends) = self._tonnes(cells), self.ranges.read(row)
            y, z = (self._from_hull(cells, key) or self._figure(cells, key) for key in "yz")
            fsm = self._figure(cells, "fsm")
            centred = "x" not in cells or cells["x"].is_blank
            found.append(Item(row, mass, name.written, tonnes, x, y, z, fsm, ends, centred))
        return found

    def _tonnes(self, cells: dict[str, Cell]) -> float:
        count = 1.0
        if self.mass == "mass":
            if "factor" in cells and cells["factor"].text.strip("0.,%- "):
                raise cells["factor"].error(
                    f'"{self.columns["factor"].written}" would not be applied; '
                    'add a column "Total mass" that includes it'
                )
            count = number_in(cells["count"], 1.0) if "count" in cells else 1.0
        return count * self.scales["mass"] * number_in(cells[self.mass])

    def _from_hull(self, cells: dict[str, Cell], key: str) -> str | None:
        """A cell such as "deck+1.2", whose number is in its column's unit, as a coordinate."""
        text = cells[key].text.replace(" ", "").replace(",", ".") if key in cells else ""
        if (given := FromHull.of(text)) is None:
            return None
        if self.scales[key] < 0 or given.axis != key:
            raise cells[key].error(
                '"deck" is for a VCG, and "shell" for a TCG that is positive to port; give a length'
            )
        return str(FromHull(given.base, round(given.offset * self.scales[key], 12)))

    def _figure(self, cells: dict[str, Cell], key: str) -> float:
        if key not in cells:
            return 0.0
        scale = self.scales[key]
        cell = with_side_read(cells[key], scale) if key == "y" else cells[key]
        if cell.percent:
            raise cell.error("it is a percentage; give a length, as only an x may be a percentage")
        number = number_in(cell, None if key == "z" else 0.0)
        return number * (copysign(METRES[cell.unit], scale) if cell.unit else scale)
