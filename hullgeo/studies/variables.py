"""The numbers of a vessel by their paths, such as `hull.length` or `weight.Crew.cog.1`."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import reduce
from typing import Any

import numpy as np

from hullgeo.base.errors import InputError, located, suggest
from hullgeo.base.model import Model
from hullgeo.hulls.base import Hull
from hullgeo.vessel.names import same_name
from hullgeo.vessel.vessel import Vessel

Address = tuple[str | int, ...]
SPACING = "spacing"  # of a hull's centrelines, which it moves together


def find_address(vessel: Vessel, path: str) -> Address:
    """The fields and indices that a path names.

    An entry of a list is chosen by name or by number from 1; with neither, the first is meant.
    """
    words, address = [word.strip() for word in path.split(".")], []
    place: Any = vessel
    with located(f'vary "{path}"'):
        while words:
            step, used = _step(place, words)
            address.append(step)
            place, words = child_at(place, step), words[used:]
        if isinstance(place, Model | Mapping | tuple):
            raise InputError(f"this key has more than one number; add an index or key, as {path}.1")
        if isinstance(place, bool):
            raise InputError("this key is not a number; choose another key")
    return tuple(address)


def value_at(vessel: Vessel, address: Address) -> float | None:
    """The vessel's number or percentage at an address, or None if it has none there."""
    place = _stored_at(vessel, address)
    if isinstance(place, str):
        return float(place[:-1]) if place.endswith("%") else None
    return None if place is None else float(place)


def unit_at(vessel: Vessel, address: Address) -> str:
    return "%" if str(_stored_at(vessel, address)).endswith("%") else ""


def _stored_at(vessel: Vessel, address: Address) -> Any:
    return reduce(child_at, address, vessel)


def recipe_of(vessel: Vessel, addresses: Sequence[Address]) -> dict[str, Any]:
    """The inputs that rebuild a vessel, without its solids. Hulls are shaped for the new draft."""
    names = vessel.model_fields_set - {"shaped_for"} | {str(address[0]) for address in addresses}
    return {name: getattr(vessel, name) for name in sorted(names)}


def varied(
    recipe: Mapping[str, Any], addresses: Sequence[Address], values: Sequence[float]
) -> Vessel:
    return Vessel(**_changed(recipe, dict(zip(addresses, values, strict=True))))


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


def _changed(place: Any, changes: Mapping[Address, float]) -> Any:
    if () in changes:
        value = changes[()]
        if isinstance(place, str) and place.endswith("%"):
            return f"{np.format_float_positional(value, trim='-')}%"
        return int(value) if isinstance(place, int) and value == int(value) else value
    new: dict[Any, Any] = {}
    for step in dict.fromkeys(address[0] for address in changes):
        within = {address[1:]: value for address, value in changes.items() if address[0] == step}
        new[step] = _changed(child_at(place, step), within)
    if isinstance(place, Hull) and SPACING in new:
        lines = np.array(place.centrelines)
        spread = (lines - lines.mean()) * new.pop(SPACING) / child_at(place, SPACING)
        new["centrelines"] = (lines.mean() + spread).round(12).tolist()
    if isinstance(place, Model):
        return place.replace(**new)
    if isinstance(place, Mapping):
        return {**place, **new}
    return tuple(new.get(index, entry) for index, entry in enumerate(place))
