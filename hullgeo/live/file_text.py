"""The position of each number in a vessel file, so that saving changes only those numbers.

A TOML editor would do for most files, but it regroups tables, and refuses some of the spellings
and encodings that `load` takes. Here each number is replaced by its serial number, and the file is
parsed as usual: that tells which key has which place in the text.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from hullgeo.base.errors import InputError
from hullgeo.base.model import Model
from hullgeo.live.table_text import TEXT, TableText, number_text
from hullgeo.readers.vessel_text import parse_content
from hullgeo.vessel.names import same_name
from hullgeo.vessel.paths import Address, child_at
from hullgeo.vessel.vessel import Vessel

_NUMBER = r"[-+]?\d[\d_]*(?:\.\d+)?(?:[eE][-+]?\d+)?"
# After "deck" or "shell" the number has its sign, or is left out. The table [[deck]] has no quotes.
_OFFSET = r"(?:[-+]\s*[\d.]+)?"
_BASE = r"""(?<=["'])(?i:deck|-?shell)\s*"""
_FIGURE = rf"(?P<base>{_BASE})?(?P<number>(?(base){_OFFSET}|{_NUMBER}))"
_VALUE = rf"""(?P<quote>["']?){_FIGURE}(?(quote)\s*%?(?P=quote))"""
# Comments and other text are matched too, so that the numbers in them are passed over.
_TOKEN = re.compile(rf"(?<=[=\[,\s]){_VALUE}(?=[^\S\r\n]*(?:[,\]}}#\r\n]|$))|#[^\r\n]*|{TEXT}")
_ENCODINGS = ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be", "latin-1")


class FileText:
    """The bytes of a vessel file, and the `vessel` that was read from them."""

    def __init__(self, content: bytes, vessel: Vessel) -> None:
        self.content, self._vessel = content, vessel
        self._encoding = next(name for name in _ENCODINGS if _reads_as(content, name))
        self._text = content.decode(self._encoding)
        self._numbers = [
            found for found in _TOKEN.finditer(self._text) if found["number"] is not None
        ]
        serials = {found.span(): f'"#{n}"' for n, found in enumerate(self._numbers)}
        self._tables = parse_content(self._replaced(serials).encode(self._encoding))

    def states(self, address: Address) -> bool:
        return self._find(address) is not None

    def changed(self, values: Mapping[Address, float]) -> TableText:
        """The file with these numbers. Comments that stood in a column stay in it."""
        edits = {}
        for address, value in values.items():
            found = self._find(address)
            if found is None:
                raise InputError(f"{'.'.join(map(str, address))} is not a number in the file")
            sign = "+" if found["base"] and value >= 0 else ""
            edits[found.span("number")] = sign + number_text(value)
        before, after = (text.splitlines(True) for text in (self._text, self._replaced(edits)))
        return TableText("".join(map(_realigned, before, after)), self._encoding)

    def _replaced(self, edits: Mapping[tuple[int, int], str]) -> str:
        pieces, done = [], 0
        for (start, end), new in sorted(edits.items()):
            pieces += [self._text[done:start], new]
            done = end
        return "".join([*pieces, self._text[done:]])

    def _find(self, address: Address) -> re.Match[str] | None:
        """The number at an address. A fill is a bare percentage, one level above its address."""
        place: Any = self._vessel
        typed: Any = self._tables
        for step in address:
            if isinstance(typed, dict | list):
                typed = _typed_child(place, typed, step)
            place = child_at(place, step)
        serial = re.fullmatch(r"#(\d+)", typed) if isinstance(typed, str) else None
        return self._numbers[int(serial[1])] if serial else None


def _typed_child(place: Any, typed: Any, step: str | int) -> Any:
    """The file's value for one step of an address, or None."""
    if isinstance(typed, dict):
        key = place.file_key(str(step)) if isinstance(place, Model) else str(step)
        return next((value for k, value in typed.items() if same_name(k, key)), None)
    if not isinstance(step, int):
        return None
    # A weight list stands for many weights, and then only names tell which is which.
    if any(isinstance(entry, dict) and _typed_child(None, entry, "path") for entry in typed):
        name = getattr(place[step], "name", None)
        if name and len(place) != len(typed):
            alike = [entry for entry in typed if _typed_child(None, entry, "name") == name]
            return alike[0] if len(alike) == sum(e.name == name for e in place) == 1 else None
    return typed[step] if len(typed) == len(place) else None


def _reads_as(content: bytes, encoding: str) -> bool:
    with suppress(UnicodeDecodeError):
        return encoding == "latin-1" or "format" in content.decode(encoding).casefold()
    return False


def _realigned(before: str, after: str) -> str:
    if before == after:
        return after
    comments = (found for found in _TOKEN.finditer(after) if found[0].startswith("#"))
    comment = next(comments, None)
    if comment is None or not after[: comment.start()].endswith("  "):
        return after
    column = comment.start() + len(before) - len(after)
    return (after[: comment.start()].rstrip(" ") + "  ").ljust(column) + after[comment.start() :]
