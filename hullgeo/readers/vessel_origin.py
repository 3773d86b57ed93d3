"""What `Vessel.to_dict` writes beside the keys of a vessel file, and how that is read back."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from hullgeo.base.checksums import checksum_of
from hullgeo.base.errors import InputError, located
from hullgeo.base.model import Density, Model, Number
from hullgeo.base.notices import Note
from hullgeo.readers.named_file import to_content
from hullgeo.vessel.settings import Method

SAME_FILE = "sha256:"  # and a checksum: a `content` that stands in full in another table


class Origin(Model):
    """What a vessel keeps from the way that she was made. Only `Vessel.from_dict` reads this table.

    `notices` are of the reading of her files, and `warnings` repeats those that are no notes. A
    `bare` vessel was loaded from a hull file alone. `shaped_for` is the draft and density that her
    hulls keep to, and `resistance_method` the method that a study chose for her. With this table,
    the tanks and openings of a GHS file are listed already, and are not taken from it again.
    """

    notices: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    bare: bool = False
    shaped_for: tuple[Number | None, Density] | None = None
    resistance_method: Method | None = None

    def added_to(self, values: dict[str, Any]) -> dict[str, Any]:
        """The arguments of `Vessel`, with those that no vessel file has."""
        notices = [each if each in self.warnings else Note(each) for each in self.notices]
        added: dict[str, Any] = {"source_notices": [*notices, *values["source_notices"]]}
        added |= {"shaped_for": self.shaped_for} if self.shaped_for else {}
        if self.bare and values["hulls"]:
            added["source"] = values["hulls"][0]._file_name
        if self.resistance_method and isinstance(powering := values.get("powering", {}), dict):
            added["powering"] = powering | {"default_method": self.resistance_method}
        return values | added


def share_contents(document: dict[str, Any]) -> None:
    """Put a file's bytes in the place of each `content` that refers to them."""
    tables = [table for table in file_tables(document) if isinstance(table.get("content"), str)]
    referring = [table for table in tables if table["content"].startswith(SAME_FILE)]
    if not referring:
        return
    with located("content"):
        texts = (table["content"] for table in tables)
        whole = [to_content(text) for text in texts if not text.startswith(SAME_FILE)]
    files = {SAME_FILE + checksum_of(content): content for content in whole}
    for table in referring:
        if table["content"] not in files:
            raise InputError(
                f'no table holds the file "{table["content"][:19]}..."; '
                "keep the hull or the tank that has its content in full"
            )
        table["content"] = files[table["content"]]


def file_tables(document: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """Each table that may hold a file."""
    fittings = "equipment", "hatch", "door", "stair"
    for key in ("hull", "appendage", "cutout", "tank", "compartment", *fittings):
        for table in listed if isinstance(listed := document.get(key), list) else []:
            if isinstance(table, dict):
                yield shape if isinstance(shape := table.get("shape"), dict) else table
