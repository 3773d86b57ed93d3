"""A hull's list of changes: reading it, making the changes in order, and holding its figures."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import takewhile
from typing import Annotated, Literal

from pydantic import BeforeValidator

from hullgeo.base.errors import InputError, located, suggest
from hullgeo.base.model import AnyCase, describe_entry, show_value
from hullgeo.base.notices import prefixed
from hullgeo.hulls.body import HullBody
from hullgeo.hulls.changes.change import Change, Flotation
from hullgeo.hulls.changes.fullness import Fullness
from hullgeo.hulls.changes.insert import Insert
from hullgeo.hulls.changes.lattice import Lattice
from hullgeo.hulls.changes.push import Push
from hullgeo.hulls.changes.sliding import Sliding, figures_of
from hullgeo.hulls.parent import Parent

_TYPES: dict[str, type[Change]] = {
    "insert": Insert,
    "push": Push,
    "lattice": Lattice,
    "fullness": Fullness,
}


def _to_change(value: object) -> Change:
    if isinstance(value, Change):
        return value
    if not isinstance(value, Mapping):
        raise InputError("must be a table with a type; write [[hull.change]]")
    keys = {key: each for key, each in value.items() if str(key).casefold() != "type"}
    kind = next((each for key, each in value.items() if key not in keys), None)
    if kind is None:
        raise InputError(f'"type" is missing; choose from {", ".join(_TYPES)}')
    if (name := str(kind).strip().casefold()) not in _TYPES:
        raise InputError(f"unknown type {show_value(kind)}; {suggest(name, _TYPES)}")
    return _TYPES[name](**keys)


AnyChange = Annotated[Insert | Push | Lattice | Fullness, BeforeValidator(_to_change)]
Held = Annotated[
    tuple[Annotated[Literal["displacement", "lcb"], AnyCase], ...],
    BeforeValidator(lambda value: [value] if isinstance(value, str) else value),
]


def _check_held(hold: Sequence[str], changes: Sequence[Change]) -> None:
    """Refuse to hold a figure that a change sets."""
    for index, change in enumerate(changes):
        for key, held in (("cp", "displacement"), ("displacement",) * 2, ("lcb",) * 2):
            if held in hold and getattr(change, key, None) is not None:
                raise InputError(
                    f'hold = "{held}" would undo the {key} of '
                    f"{describe_entry('change', index, change)}; leave one of them out"
                )


def apply_changes(
    body: HullBody,
    changes: Sequence[Change],
    hold: Sequence[str],
    flotation: Flotation,
) -> HullBody:
    """The body after each change in turn, and with the figures in `hold` as they were before."""
    _check_held(hold, changes)
    if body.surfaces or (body.parent and body.fitted_surfaces):
        body = _refined_once(body, changes)
    original = body
    flotation = replace(flotation, keeps_triangles=bool(body.parent or body.surfaces))
    for index, change in enumerate(changes):
        place, said = describe_entry("change", index, change), body.notices
        with located(place):
            changed = change._applied(body, flotation)
        if changed is not body:
            body = replace(changed, notices=said + prefixed(place, changed.notices[len(said) :]))
            if isinstance(change, Insert):
                flotation = replace(flotation, keeps_triangles=False)
    if hold and body is not original:
        with located("hold"):
            body = _held(body, original, hold, flotation)
    if body.parent and not flotation.keeps_triangles:
        body = replace(body, parent=Parent(body.solid, None))
    return body


def _refined_once(body: HullBody, changes: Sequence[Change]) -> HullBody:
    """A curved body whose mesh is fine enough for the changes that come before any insert.

    Nothing has moved yet, so variants that differ only in how far they move share this mesh.
    """
    solid = body.solid
    for change in takewhile(lambda each: not (isinstance(each, Insert) and each.length), changes):
        solid = change._refined(solid)
    if solid is body.solid:
        return body
    return replace(body, solid=solid, parent=body.parent and Parent(solid, None))


def _held(
    body: HullBody, original: HullBody, hold: Sequence[str], flotation: Flotation
) -> HullBody:
    """The body with its sections slid as little as possible, to the original's figures."""
    before = figures_of(original, flotation)
    sliding = Sliding(body, flotation)
    if (shifts := sliding.solve({name: before[name] for name in hold})) is not None:
        return sliding.body(shifts)
    after = sliding.figures
    moves = " and ".join(f"{name} from {before[name]:.5g} to {after[name]:.5g}" for name in hold)
    raise InputError(
        f"the changes take the {moves}, and sliding the sections cannot undo that; "
        "make the changes smaller, or hold less"
    )
