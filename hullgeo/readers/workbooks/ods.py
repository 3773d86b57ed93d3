"""ODS, from its XML. No library gives its errors, and what is hidden or merged, with its values.

python-calamine, for one, gives neither the merged cells nor the hidden rows.
"""

from __future__ import annotations

import io
import zipfile
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from hullgeo.readers.cell_faults import UNCALCULATED, Fault
from hullgeo.readers.workbooks.sheet import Percent, Sheet, span

_NUMBERS = {"float": float, "currency": float, "percentage": Percent}


def read(data: bytes) -> dict[str, Sheet]:
    # Names keep their prefixes, which are the same in every program's files.
    parser, tree = expat.ParserCreate(), TreeBuilder()
    parser.StartElementHandler, parser.EndElementHandler = tree.start, tree.end
    parser.CharacterDataHandler = tree.data
    parser.Parse(zipfile.ZipFile(io.BytesIO(data)).read("content.xml"), True)
    root = tree.close()
    hidden_styles = {
        style.get("style:name")
        for style in root.iter("style:style")
        if any(each.get("table:display") == "false" for each in style)
    }
    return {
        table.attrib["table:name"]: _read_sheet(
            table, table.get("table:style-name") in hidden_styles
        )
        for body in root.iter("office:spreadsheet")
        for table in body
        if table.tag == "table:table"
    }


def _read_sheet(table: Element, hidden: bool) -> Sheet:
    sheet = Sheet(hidden)
    for columns, column in _repeated(table.iter("table:table-column"), "columns"):
        if column.get("table:visibility", "visible") != "visible":
            sheet.hidden_columns.append(columns)
    for rows, row in _repeated(table.iter("table:table-row"), "rows"):
        if row.get("table:visibility", "visible") != "visible":
            sheet.hidden_rows.append(rows)
        for columns, cell in _repeated(iter(row), "columns"):
            sheet.put(rows, columns, _value(cell))
            height, width = (_count(cell, f"{way}-spanned") for way in ("rows", "columns"))
            if height * width > 1:
                sheet.merged.append((span(rows.start, height), span(columns.start, width)))
    return sheet


def _repeated(elements: Iterator[Element], way: str) -> Iterator[tuple[range, Element]]:
    """Each element, with the rows or columns that it stands for."""
    places = span(0, 0)
    for element in elements:
        places = span(places.stop, _count(element, f"{way}-repeated"))
        yield places, element


def _count(element: Element, what: str) -> int:
    return int(element.get(f"table:number-{what}", 1))


def _value(cell: Element) -> Any:
    kind = cell.get("office:value-type")
    text = "\n".join(_text(each) for each in cell if each.tag == "text:p")
    if cell.get("calcext:value-type") == "error" or (
        "table:formula" in cell.attrib and text.startswith(("#", "Err:")) and kind != "string"
    ):
        return Fault(text)
    if kind in _NUMBERS and "office:value" in cell.attrib:
        return _NUMBERS[kind](cell.attrib["office:value"])
    # A formula that gives empty text has an empty paragraph.
    if "table:formula" in cell.attrib and not len(cell) and kind != "string":
        return UNCALCULATED
    if kind in ("date", "time", "boolean"):  # its text, such as 1/2, may look like a number
        return cell.get(f"office:{kind}-value")
    return cell.get("office:string-value") or text


def _text(element: Element) -> str:
    if element.tag in ("text:s", "text:tab", "text:line-break"):
        return " "
    return (element.text or "") + "".join(_text(each) + (each.tail or "") for each in element)
