"""The text of a vessel file, as plain data."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Mapping
from typing import Any

from hullgeo.base.errors import InputError
from hullgeo.readers.files import decode_text

_DEEPEST = 16
_TOO_DEEP = f"lists or tables are nested over {_DEEPEST} deep; check the brackets"


def parse_content(content: bytes) -> dict[str, Any]:
    """The tables of a vessel file, with their keys as they were typed."""
    return parse_text(decode_text(content)[0])


def in_plain_spelling(text: str) -> str:
    """The text as TOML: [[Hull]] and [[hull]] are one list, and a no-break space is a space."""
    text = re.sub(r"(?m)^[ \t]*\[\[[A-Za-z. \t]+\]\]", lambda header: header[0].lower(), text)
    text = re.sub(r"(?im)(=[ \t]*)(true|false)(?=[ \t]*(#|$))", lambda m: m[0].lower(), text)
    return text.replace("\xa0", " ")


def parse_text(text: str) -> dict[str, Any]:
    text = in_plain_spelling(text)
    try:
        document = tomllib.loads(text)
    except RecursionError:
        raise InputError(_TOO_DEEP) from None
    except tomllib.TOMLDecodeError as error:
        place = re.search(r" \(at line (\d+), column \d+\)", str(error))
        if place is None:
            raise InputError(f"{error}; check the quotes and brackets") from None
        line = text.split("\n")[int(place[1]) - 1].strip()
        fault = str(error)[: place.start()].lower()
        raise InputError(f"line {place[1]}: {fault} in {line[:60]!r}; {_hint(line)}") from None
    tables: dict[str, Any] = plain_copy(document)
    return tables


def plain_copy(value: Any, depth: int = 0) -> Any:
    """A copy made of dictionaries and lists, which a reader may take apart."""
    if depth >= _DEEPEST:
        raise InputError(_TOO_DEEP)
    if isinstance(value, Mapping):
        return {str(key): plain_copy(each, depth + 1) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [plain_copy(each, depth + 1) for each in value]
    if isinstance(value, str) and not value.isascii() and re.search("[\ud800-\udfff]", value):
        raise InputError(f"{value!a:.60} is not valid Unicode; correct that text")
    return value


def _hint(line: str) -> str:
    if header := re.match(r"\[\[(\w+)\]\]\s*(#|$)", line):
        return f'add this one as a line of the list "{header[1]} = [...]" above it'
    if "\\" in line:
        return "write a path with / or in 'single quotes'"
    if re.search(r"=\s*-?\d+,\d", line):
        return "write decimals with a point"
    if re.search(r"[=\[,]\s*-?(\.\d|\d+\.(?!\d))", line):
        return "write a digit on each side of the point, as 0.5"
    if re.search("[“”‘’]", line):  # noqa: RUF001
        return "use straight quotes"
    return 'write each key once, as name = "text", length = 0.5 or x = [0, 1]'
