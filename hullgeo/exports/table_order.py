"""The order of a TOML file's tables and the comments over them, kept through an edit.

tomlkit gathers the tables of one name, and takes a comment over a table for the end of the table
before. So those comments are taken out and the tables are numbered, and both are put back later.
"""

from __future__ import annotations

import re
from typing import NamedTuple

_HEADER = re.compile(r"(?m)^[ \t]*(\[\[?[A-Za-z_. \t]+\]\]?)[ \t]*(?:#.*)?\n")
_NUMBER = re.compile(r"(?m)^#<table (\d+)>\n")


class _Block(NamedTuple):
    """A table's text: the empty lines and comments `over` it, its header's `line`, and the rest."""

    over: str
    line: str
    body: str

    @property
    def name(self) -> str:
        return "".join(self.line.split("#")[0].split()).casefold()


class TableOrder:
    """The tables of a `text` that ends in a line break. The top level is table 0."""

    def __init__(self, text: str) -> None:
        self._blocks = _blocks_of(text)
        self._gap = "\n" * any(block.over.startswith("\n") for block in self._blocks)

    @property
    def numbered(self) -> str:
        """The text to edit."""
        top, *tables = self._blocks
        return top.body + "".join(
            f"{block.line}#<table {number}>\n{block.body}" for number, block in enumerate(tables, 1)
        )

    def restored(self, edited: str) -> str:
        """The edited text in the old order. A new table follows the one that is before it now."""
        top, *tables = _blocks_of(edited, headings=False)
        numbers = [int(found[1]) if (found := _NUMBER.search(t.body)) else 0 for t in tables]
        texts, place = [[_trimmed(top.body)], *([] for _ in self._blocks[1:])], 0
        for index, (number, block) in enumerate(zip(numbers, tables, strict=True)):
            place = number or self._vacant(block.name, numbers, index) or place
            texts[place].append(block.line + _trimmed(_NUMBER.sub("", block.body)))
        return "".join(
            (block.over if own or block.over.strip() else "") + self._gap.join(own)
            for block, own in zip(self._blocks, texts, strict=True)
        )

    def _vacant(self, name: str, numbers: list[int], index: int) -> int:
        """The number of a removed table that the new one at `index` takes the place of, or 0."""
        alike = [number for number, block in enumerate(self._blocks) if block.name == name]
        before = max((number for number in numbers[:index] if number in alike), default=0)
        following = next((number for number in alike if number > before), 0)
        return 0 if following in numbers else following


def _blocks_of(text: str, *, headings: bool = True) -> list[_Block]:
    starts = list(_HEADER.finditer(text))
    ends = [*(found.start() for found in starts), len(text)]
    blocks, over = [], ""
    for found, end in zip([None, *starts], ends, strict=True):
        body = text[found.end() if found else 0 : end]
        cut = _heading_at(body) if headings and end < len(text) else len(body)
        blocks.append(_Block(over, found[0] if found else "", body[:cut]))
        over = body[cut:]
    return blocks


def _heading_at(body: str) -> int:
    """Where the next table's comments begin: at the first empty line, or else at the first."""
    lines = re.findall(r".*\n", body)
    last = max((n for n, line in enumerate(lines) if line.strip()[:1] not in "#"), default=-1)
    loose = range(last + 1, len(lines))
    return len("".join(lines[: next((n for n in loose if not lines[n].strip()), last + 1)]))


def _trimmed(body: str) -> str:
    """The text without the empty lines that tomlkit puts at its end."""
    return re.sub(r"(^|\n)\n+$", r"\1", body)
