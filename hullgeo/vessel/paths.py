"""The keys of a vessel by their paths, such as `hull.length` or `weight.Crew.cog.1`.

`Vessel.replace`, the studies and the live page all change a vessel through this module.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from functools import reduce
from itertools import accumulate
from typing import Any

import numpy as np

from hullgeo.base.errors import InputError, located, some_of, suggest
from hullgeo.base.model import Model, show_value, to_number
from hullgeo.hulls.base import Hull
from hullgeo.hulls.datum import FromHull
from hullgeo.vessel.equipment_shape import EquipmentShape
from hullgeo.vessel.hull_files import fittings_from, read_again
from hullgeo.vessel.names import same_name

Address = tuple[str | int, ...]
Changes = Mapping[Address, Any]
SPACING = "spacing"  # of a hull's centrelines, which it moves together

_RESHAPING = {"hulls", "draft", "density"}
_NOT_MOVING = {
    "name",
    "buoyant",
    "dry",
    "wells",
    "holes",
}  # the keys of a hull that leave it in place


def find_address(vessel: Model, path: str) -> Address:
    """The fields and indices that a path names.

    An entry of a list is chosen by name or by number from 1; with neither, the first is meant.
    """
    words, address = [word.strip() for word in path.split(".")], []
    place: Any = vessel
    while words:
        step, used = _step(place, words)
        address.append(step)
        place, words = child_at(place, step), words[used:]
    return tuple(address)


def find_number(vessel: Model, path: str) -> Address:
    """The address of one number, which a study can vary."""
    with located(f'vary "{path}"'):
        place = _stored_at(vessel, address := find_address(vessel, path))
        if isinstance(place, Model | Mapping | tuple):
            raise InputError(f"this key has more than one number; add an index or key, as {path}.1")
        if isinstance(place, bool):
            raise InputError("this key is not a number; choose another key")
    return address


def by_address(vessel: Model, changes: Mapping[str, Any], keywords: Mapping[str, Any]) -> Changes:
    """The changes that are given by path, and those that are given as keywords of `Vessel`."""
    found: list[tuple[Address, Any]]
    found = [((name,), value) for name, value in vessel.fold_keys(keywords).items()]
    for path, value in changes.items():
        with located(f'"{path}"'):
            address = find_address(vessel, path)
            if any(other[: len(address)] == address[: len(other)] for other, _ in found):
                raise InputError("another change sets this key too; keep one")
            if address[-1] == "path" and isinstance(value, str):  # it may have come in a request
                raise InputError("text cannot name a new file here; give a pathlib.Path")
        found.append((address, value))
    return dict(found)


def value_at(vessel: Model, address: Address) -> float | None:
    """The vessel's number, percentage or offset from the hull at an address, or else None."""
    place = _stored_at(vessel, address)
    if given := FromHull.of(place):
        return given.offset
    if isinstance(place, str):
        return float(place[:-1]) if place.endswith("%") else None
    return None if place is None else float(place)


def unit_at(vessel: Model, address: Address) -> str:
    if given := FromHull.of(_stored_at(vessel, address)):
        return f"m from {given.base}"
    return "%" if str(_stored_at(vessel, address)).endswith("%") else ""


def _stored_at(vessel: Model, address: Address) -> Any:
    return reduce(child_at, address, vessel)


def recipe_of(vessel: Model, addresses: Iterable[Address]) -> dict[str, Any]:
    """The inputs that rebuild a vessel, without its solids.

    If a hull, the draft or the density is to change, the hulls are shaped for the draft anew.
    """
    addresses = list(addresses)
    _check_hull_files(vessel, addresses)
    changing = {str(address[0]) for address in addresses}
    names = vessel.model_fields_set - ({"shaped_for"} if changing & _RESHAPING else set())
    return {name: getattr(vessel, name) for name in sorted(names | changing)}


def _check_hull_files(vessel: Model, addresses: Collection[Address]) -> None:
    """A hull that changes is read again, so its file must be the same. Its fittings stay behind."""
    for address in addresses:
        for place, key in zip(accumulate(address, child_at, initial=vessel), address, strict=False):
            if not isinstance(place, Hull | EquipmentShape):
                continue
            for path in place.sources if key != "path" else ():
                read_again(place, path)
            if not isinstance(place, Hull) or address[0] != "hulls" or key in _NOT_MOVING:
                continue
            kept = [kind for kind in ("tanks", "openings") if (kind,) not in addresses]
            if names := fittings_from(place, [e for kind in kept for e in getattr(vessel, kind)]):
                raise InputError(
                    f"{place._file_name}: its tanks and critical points, {some_of(names)}, cannot "
                    f"follow the hull's new {key}; load it from a vessel file without fittings"
                )


def changed(place: Any, changes: Changes) -> Any:
    """A recipe, or any part of one, with new values at some addresses within it."""
    if () in changes:
        return _in_form_of(place, changes[()])
    new: dict[Any, Any] = {}
    for step in dict.fromkeys(address[0] for address in changes):
        within = {address[1:]: value for address, value in changes.items() if address[0] == step}
        new[step] = changed(child_at(place, step), within)
    if isinstance(place, Hull) and SPACING in new:
        lines, spacing = np.array(place.centrelines), new.pop(SPACING)
        if "centrelines" in new:
            raise InputError("spacing and centrelines settle each other; leave one of them out")
        try:
            if to_number(spacing) <= 0:
                raise InputError("must be greater than 0")
            spread = (lines - lines.mean()) * to_number(spacing) / child_at(place, SPACING)
        except InputError as error:
            raise InputError(f"spacing = {show_value(spacing)} {error}") from None
        new["centrelines"] = (lines.mean() + spread).round(12).tolist()
    if isinstance(place, Model):
        return place.replace(**new)
    if isinstance(place, Mapping):
        return {**place, **new}
    return tuple(new.get(index, entry) for index, entry in enumerate(place))


def _in_form_of(old: Any, value: Any) -> Any:
    """A new number takes the old value's form: a percentage, from the hull, or a whole number."""
    try:
        number = to_number(value)
    except InputError:  # the key's own check will judge it
        return value
    if isinstance(value, str):
        return value
    if given := FromHull.of(old):
        return str(FromHull(given.base, number))
    if isinstance(old, str) and old.endswith("%"):
        return f"{np.format_float_positional(number, trim='-')}%"
    return int(number) if isinstance(old, int) and number.is_integer() else value


def _step(place: Any, words: list[str]) -> tuple[str | int, int]:
    """The field, key or index that the next word names, and how many words that used."""
    word = words[0]
    if isinstance(place, Hull) and word.casefold() == SPACING:
        if len(place.centrelines) < 2:
            raise InputError("the hull has one centreline, and so no spacing; give it two")
        return SPACING, 1
    if isinstance(place, Model):
        return next(iter(type(place).fold_keys({word: None}, in_file=True))), 1
    if isinstance(place, Mapping):
        if (key := next((key for key in place if same_name(key, word)), None)) is None:
            raise InputError(f'there is no "{word}"; {suggest(word, place)}')
        return key, 1
    if not isinstance(place, tuple) or not place:
        raise InputError(f'the vessel has nothing that holds "{word}"; add it to the file first')
    if word.isdecimal():
        if not 1 <= int(word) <= len(place):
            raise InputError(f"there is no entry {word}; count from 1 to {len(place)}")
        return int(word) - 1, 1
    names = [getattr(entry, "name", None) or "" for entry in place]
    named = [index for index, name in enumerate(names) if same_name(name, word)]
    if not named and len(words) > 1 and any(names) and not hasattr(place[0], word.casefold()):
        raise InputError(f'no entry is named "{word}"; {suggest(word, filter(None, names))}')
    return (named[0], 1) if named else (0, 0)


def child_at(place: Any, step: str | int) -> Any:
    """The field, item or entry of `place` that one step of an address names."""
    if isinstance(place, Hull) and step == SPACING:
        return float(np.ptp(place.centrelines)) / (len(place.centrelines) - 1)
    return getattr(place, str(step)) if isinstance(place, Model) else place[step]
