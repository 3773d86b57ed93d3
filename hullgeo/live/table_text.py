"""Adding keys and tables to a vessel file's text, and removing tables. The other lines stay.

Each table is given its serial number as a key, and the file is parsed as usual: that tells which
table has which place in the text.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import tomlkit

from hullgeo.base.errors import OutputError
from hullgeo.readers.vessel_text import parse_content
from hullgeo.vessel.names import same_name
from hullgeo.vessel.paths import Address

TEXT = r'"{3}[\s\S]*?"{3,5}' + r"|'{3}[\s\S]*?'{3,5}" + r'|"(?:\\.|[^"\\\r\n])*"' + r"|'[^'\r\n]*'"
_TOKEN = re.compile(rf"#[^\r\n]*|{TEXT}|[\w.+-]+|[^\s\x1a\0]")
_ENDING = r"(?:\r*\n|\r)"
_REST_OF_LINE = re.compile(r"[^\r\n\x1a\0]*")
_COMMENT_LINES = re.compile(rf"(?:{_ENDING}[ \t]*#[^\r\n]*)*")
_NEXT_HEADER = re.compile(rf"{_ENDING}[ \t]*\[")
_SERIAL = "\0"


@dataclass
class _Place:
    """A table's first character, the end of its header or brace, and the end of its last value."""

    start: int
    opened: int
    end: int
    is_inline: bool = False


@dataclass
class TableText:
    """A vessel file's `text`, which the methods change. An address is in the file's own keys."""

    text: str
    encoding: str

    def add_key(self, address: Address, value: object) -> None:
        """State a key that the file leaves out."""
        places, table = self._outline()
        place, depth = places[0], 0
        for count, step in enumerate(address[:-1], 1):
            if (table := _child(table, step)) is None:
                self.add_key(address[:count], _nested(address[count:], value))
                return
            if isinstance(table, dict) and _SERIAL in table:
                place, depth = places[table[_SERIAL]], count
        line = f"{'.'.join(_key(str(step)) for step in address[depth:])} = {_written(value)}"
        if place.is_inline:
            self._insert(place.end, f", {line}" if place.end > place.opened else f" {line} ")
        else:
            self._insert(self._line_end(place.end), f"\n{line}")

    def add_table(self, address: Address, values: Mapping[str, object]) -> None:
        """Add a table to the end of a list within an entry, such as a hull's `change`."""
        places, owner = self._find(address[:-1])
        place, listed = places[owner[_SERIAL]], _child(owner, address[-1])
        if listed is None and place.is_inline:
            self.add_key(address, [values])
        elif listed == []:
            self._insert(self._list_start(place, str(address[-1])), _written(values))
        elif listed and (last := places[listed[-1][_SERIAL]]).is_inline:
            self._insert(self._closed(last), f", {_written(values)}")
        else:
            end = max(places[serial].end for serial in _serials(listed or owner))
            header = ".".join(step for step in address if isinstance(step, str))
            lines = "".join(f"\n{key} = {_written(value)}" for key, value in values.items())
            self._insert(self._block_end(end), f"\n\n[[{header}]]{lines}")

    def remove_table(self, address: Address) -> None:
        """Remove one table of a list. Comments that have lines of their own stay."""
        places, table = self._find(address)
        place = places[table[_SERIAL]]
        if place.is_inline:
            after = next(self._tokens(end := self._closed(place)))
            if after[0] == ",":
                self.text = self.text[: after.start()] + self.text[after.end() :].lstrip(" ")
            self.text = self.text[: place.start] + self.text[end:]
        else:
            start, end = len(self.text[: place.start].rstrip()), self._line_end(place.end)
            kept = re.findall(rf"{_ENDING}[ \t]*#[^\r\n]*", self.text[start:end])
            self.text = self.text[:start] + "".join(kept) + self.text[end:]

    def _find(self, address: Address) -> tuple[list[_Place], Any]:
        places, table = self._outline()
        for step in address:
            table = _child(table, step)
        if not isinstance(table, dict) or _SERIAL not in table:
            raise OutputError(f"{address[0]}: its table was not found; edit the file by hand")
        return places, table

    def _outline(self) -> tuple[list[_Place], Any]:
        """The place of each table, and the parsed file, whose tables hold their serial numbers."""
        places, pieces, done = self._places(), [], 0
        for serial, place in enumerate(places[1:], 1):
            mark = f'"\\u0000" = {serial}'
            mark = mark + "," * (place.end > place.opened) if place.is_inline else f"\n{mark}"
            pieces += [self.text[done : place.opened], mark]
            done = place.opened
        return places, parse_content("".join([*pieces, self.text[done:]]).encode(self.encoding))

    def _places(self) -> list[_Place]:
        """The top level, and then each table in the order in which it is opened."""
        places = [section := _Place(0, 0, 0)]
        within: list[_Place | None] = []  # the open braces and brackets
        last = ""
        for token in self._tokens(0):
            sign, (start, end) = token[0], token.span()
            if sign == "[" and not within and last != "=":
                places.append(section := _Place(start, start, end))
            if sign in ("]", "}"):
                within.pop()
                if not within and section.opened == section.start > 0:
                    section.opened = end
            for place in filter(None, [section, *within]):
                place.end = end
            if sign == "{":
                places.append(_Place(start, end, end, is_inline=True))
            if sign in ("[", "{"):
                within.append(places[-1] if sign == "{" else None)
            last = sign
        return places

    def _tokens(self, start: int) -> Iterator[re.Match[str]]:
        return (token for token in _TOKEN.finditer(self.text, start) if token[0][0] != "#")

    def _closed(self, inline: _Place) -> int:
        return next(self._tokens(inline.end)).end()

    def _list_start(self, place: _Place, key: str) -> int:
        tokens = self._tokens(place.opened)
        next(token for token in tokens if same_name(token[0].strip("\"'"), key))
        return next(token for token in tokens if token[0] == "[").end()

    def _line_end(self, position: int) -> int:
        return _end_of(_REST_OF_LINE, self.text, position)

    def _block_end(self, position: int) -> int:
        """Past the comments that follow a table's last line, unless they head the next table."""
        end = self._line_end(position)
        past = _end_of(_COMMENT_LINES, self.text, end)
        return end if _NEXT_HEADER.match(self.text, past) else past

    def _insert(self, position: int, new: str) -> None:
        if not self.encoding.startswith("utf"):  # the code page is not known
            new = re.sub(r"[^\0-\x7f]", lambda letter: f"\\U{ord(letter[0]):08x}", new)
        ending = re.search(_ENDING, self.text)
        new = new.replace("\n", ending[0] if ending else "\n")
        self.text = self.text[:position] + new + self.text[position:]


def number_text(value: float) -> str:
    return np.format_float_positional(value + 0.0, trim="-")


def _end_of(pattern: re.Pattern[str], text: str, position: int) -> int:
    found = pattern.match(text, position)
    return found.end() if found else position


def _child(table: Any, step: str | int) -> Any:
    if isinstance(step, int):
        return table[step] if isinstance(table, list) and step < len(table) else None
    return next((value for key, value in (table or {}).items() if same_name(key, step)), None)


def _serials(parsed: Any) -> Iterator[int]:
    """The serial numbers of a table and of all the tables within it."""
    if isinstance(parsed, dict) and _SERIAL in parsed:
        yield parsed[_SERIAL]
    if isinstance(parsed, dict | list):
        for each in parsed.values() if isinstance(parsed, dict) else parsed:
            yield from _serials(each)


def _nested(address: Address, value: object) -> object:
    return {address[0]: _nested(address[1:], value)} if address else value


def _key(name: str) -> str:
    return tomlkit.key(name).as_string()


def _written(value: object) -> str:
    if isinstance(value, Mapping):
        return f"{{ {', '.join(f'{_key(k)} = {_written(each)}' for k, each in value.items())} }}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_written, value))}]"
    if isinstance(value, int | float):
        return number_text(value)
    return tomlkit.string(str(value)).as_string()
