"""A changed vessel, written as an edit of her own vessel file, so that its comments are kept."""

from __future__ import annotations

import re
from collections.abc import MutableMapping
from contextlib import suppress
from difflib import SequenceMatcher
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, Array, Table

from hullgeo.base.errors import InputError
from hullgeo.base.targets import Target, Writable
from hullgeo.exports.table_order import TableOrder
from hullgeo.exports.vessel_file import save, tables_to_save
from hullgeo.readers.files import decode_text
from hullgeo.readers.vessel_file import load_content
from hullgeo.readers.vessel_text import in_plain_spelling
from hullgeo.vessel.vessel import Vessel

_Plain = dict[str, Any]


def save_as_edit(vessel: Vessel, path: Writable, format: str | None = None) -> list[str]:
    """Save the vessel. The result has a warning if her file's comments could not be kept."""
    target = Target.of(path, format)
    target.choose({".toml": None})
    if vessel.source is None or vessel.is_bare:
        save(vessel, path, format=format)
        return []
    source, wanted = vessel.source, tables_to_save(vessel, vessel.source)
    with suppress(InputError, OSError, TOMLKitError):
        content = source.read_bytes()
        stated = tables_to_save(load_content(source, content), source)
        # The edit is tried in the old folder, since the new one may not exist yet.
        if tables_to_save(load_content(source, _edited(content, stated, wanted)), source) == wanted:
            moved = tables_to_save(vessel, target.name if target.file is None else None)
            target.write(_edited(content, stated, moved), vessel.sources)
            return []
    save(vessel, path, format=format)
    return [f"{source} could not be edited, so the new file lacks its comments; copy them"]


def _edited(content: bytes, stated: _Plain, wanted: _Plain) -> bytes:
    """A vessel file that has the `stated` tables, changed to have the `wanted` ones."""
    text = in_plain_spelling(decode_text(content)[0])
    order = TableOrder(text.rstrip("\n") + "\n")
    document = tomlkit.parse(order.numbered)
    structure = document.get(_key_in(document, "structure"), {})
    if isinstance(structure.get(_key_in(structure, "profiles")), str):
        # They are written out, since their file may not be found from the new folder.
        stated = stated | {"structure": stated["structure"] | {"profiles": None}}
    _edit_table(document, stated, wanted)
    edited = _aligned(order.restored(tomlkit.dumps(document)), text)
    has_returns = b"\r\n" in content.replace(b"\0", b"")  # in UTF-16 too
    return (edited.replace("\n", "\r\n") if has_returns else edited).encode()


def _key_in(table: MutableMapping[str, Any], key: str) -> str:
    """The key as the file spells it."""
    return next((each for each in table if each.strip().casefold() == key.casefold()), key)


def _edit_table(typed: Any, old: _Plain, new: _Plain) -> None:
    for key in old | new:
        spelt = _key_in(typed, key)
        if key not in new:
            typed.pop(spelt, None)
        elif key == "service" and key in old and spelt not in typed:  # a case has its keys itself
            _edit_table(typed, old[key], new[key])
        elif isinstance(typed.get(spelt), list) and _are_tables(new[key]) and old.get(key):
            _edit_list(typed[spelt], old[key], new[key])
        elif isinstance(typed.get(spelt), dict) and isinstance(old.get(key), dict):
            _edit_table(typed[spelt], old[key], new[key])
        elif _are_alike(typed.get(spelt), old.get(key), new[key]):
            _edit_array(typed[spelt], old[key], new[key])
        elif new[key] != old.get(key):
            _put(typed, spelt, new[key])


def _edit_list(typed: Any, old: list[_Plain], new: list[_Plain]) -> None:
    """Edit a list of tables. Those that came from a list or a hull file are written out."""
    if len(typed) != len(old) or any(_is_list_file(*each) for each in zip(typed, old, strict=True)):
        for index in reversed(range(len(typed))):
            if _key_in(typed[index], "name") not in typed[index]:
                del typed[index]
        for index, entry in enumerate(old):
            own = typed[index] if index < len(typed) else {}
            if own.get(_key_in(own, "name")) != entry.get("name"):
                typed.insert(index, _item(entry, inline=not isinstance(typed, AoT)))
    old = _matched_by_name(typed, old, new)
    for each in zip(typed, old, new, strict=False):
        _edit_table(*each)
    for entry in new[len(old) :]:
        typed.append(_item(entry, inline=not isinstance(typed, AoT)))


def _matched_by_name(typed: Any, old: list[_Plain], new: list[_Plain]) -> list[_Plain]:
    """Delete and insert tables, so that each that stays keeps its comments. Gives the entries."""
    before, after = ([entry.get("name") for entry in each] for each in (old, new))
    if len(typed) != len(old) or None in before + after:
        return old
    old = list(old)
    for change, start, end, first, last in SequenceMatcher(None, before, after).get_opcodes()[::-1]:
        if change != "equal":
            for index in reversed(range(start, end)):
                del typed[index]
            for index, entry in enumerate(new[first:last], start=start):
                typed.insert(index, _item(entry, inline=not isinstance(typed, AoT)))
            old[start:end] = new[first:last]
    return old


def _are_alike(typed: Any, old: Any, new: Any) -> bool:
    """Whether all three are arrays of one length."""
    are_lists = isinstance(typed, Array) and isinstance(old, list) and isinstance(new, list)
    return are_lists and len(typed) == len(old) == len(new)


def _edit_array(typed: Any, old: list[Any], new: list[Any]) -> None:
    """Edit an array value by value, since it may have a comment on each line."""
    for index, (was, wanted) in enumerate(zip(old, new, strict=True)):
        if _are_alike(typed[index], was, wanted):
            _edit_array(typed[index], was, wanted)
        elif wanted != was:
            typed[index] = _item(wanted, inline=True)


def _is_list_file(typed: Any, stated: _Plain) -> bool:
    return _key_in(typed, "path") in typed and "path" not in stated


def _are_tables(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and isinstance(value[0], dict)


def _put(typed: Any, key: str, value: Any) -> None:
    if _are_tables(value) and isinstance(typed, Table | tomlkit.TOMLDocument):
        typed[key] = AoT([_item(entry, inline=False) for entry in value])
    else:
        typed[key] = _item(value, inline=True)


def _item(value: Any, *, inline: bool) -> Any:
    """A value for tomlkit, in which a whole number has no ".0"."""
    if isinstance(value, dict):
        table = tomlkit.inline_table() if inline else tomlkit.table()
        table.update({key: _item(each, inline=True) for key, each in value.items()})
        return table
    if isinstance(value, list):
        array = tomlkit.array()
        array.extend(_item(each, inline=True) for each in value)
        return array
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _aligned(text: str, before: str) -> str:
    """The text with its comments in their old columns."""
    comment = re.compile(r"^(.*?\S)  +(#.*)$", re.MULTILINE)
    columns = {found[2]: found.start(2) - found.start() for found in comment.finditer(before)}
    kept = set(before.split("\n"))
    return comment.sub(
        lambda m: m[0] if m[0] in kept else f"{m[1]}  ".ljust(columns.get(m[2], 0)) + m[2], text
    )
