"""One walk over all the tables of a vessel, which checks each key by the markers in its type."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, get_args, get_origin

from hullgeo.base.errors import InputError
from hullgeo.base.kinds import Kind, Percentage, Place, Size, Unchecked, Zone
from hullgeo.base.model import Model, describe_entry, show_value
from hullgeo.hulls.base import Hull
from hullgeo.vessel.arrangement import Bulkhead
from hullgeo.vessel.slips.entries import doubt_entry
from hullgeo.vessel.slips.envelope import Envelope
from hullgeo.vessel.slips.slip import Doubt, Mistake, Slip
from hullgeo.vessel.slips.values import doubt_fractions, doubt_percentage, doubt_place, doubt_size

_DATUM = ("ap", "fp", "frame_spacing")


def find_slips(vessel: Model, envelope: Envelope) -> tuple[Slip, ...]:
    """Every slip in the keys that the vessel was given.

    A slip in a hull's dimensions or in the datum makes sound values seem wrong, so it comes alone.
    """
    slips = list(_walk(_Table((vessel,), (), ()), envelope))
    of_hulls = [slip for slip in slips if slip.path[0] == "hulls" and len(slip.path) == 2]
    return tuple(of_hulls or [slip for slip in slips if slip.path[0] in _DATUM] or slips)


@dataclass(frozen=True)
class _Table:
    """A table or an entry, as the last of `entries`, with the `labels` that a warning gives it."""

    entries: tuple[Model, ...]
    path: tuple[str, ...]
    labels: tuple[str, ...]

    def inner(self, name: str, entry: Model, label: str) -> _Table:
        return _Table((*self.entries, entry), (*self.path, name), (*self.labels, label))

    def slip(self, name: str, doubt: Doubt, subject: str = "") -> Slip:
        key, value = self.entries[-1].file_key(name), getattr(self.entries[-1], name)
        subject = subject or (key if _is_list(value) else f"{key} = {show_value(value)}")
        warning = ": ".join((*self.labels, f"{subject} {doubt.words}; {doubt.remedy}"))
        return Slip(doubt.mistake, (*self.path, name), self.entries, warning)


def _walk(table: _Table, envelope: Envelope) -> Iterator[Slip]:
    entry, doubted = table.entries[-1], set()
    given = entry.model_fields_set
    for name, (kind, zone) in kinds_of(type(entry)).items():
        if name not in given or (value := getattr(entry, name)) is None or isinstance(value, bool):
            continue
        if isinstance(value, Model):
            yield from _walk(table.inner(name, value, entry.file_key(name)), envelope)
        elif isinstance(value, Mapping):
            yield from _walk_by_name(table, name, kind, envelope)
        elif _is_list(value):
            yield from _walk_list(table, name, isinstance(kind, Unchecked), envelope)
        elif doubt := _doubt(table, name, value, kind, zone, envelope):
            doubted.add(name)
            yield table.slip(name, doubt)
    if not doubted and table.path != ("cutouts",):  # a cutout may have any proportions
        with suppress(InputError):  # a frame that cannot be placed is a slip of its own
            yield from (table.slip(*each) for each in doubt_entry(entry, envelope))


def _walk_by_name(
    table: _Table, name: str, kind: Kind | None, envelope: Envelope
) -> Iterator[Slip]:
    for key, value in getattr(table.entries[-1], name).items():
        label = f'{name} of "{key}"'
        if isinstance(value, Model):
            yield from _walk(table.inner(name, value, label), envelope)
        elif doubt := _doubt(table, name, value, kind, None, envelope):
            yield table.slip(name, doubt, f"{label} = {show_value(value)}")


def _walk_list(table: _Table, name: str, may_repeat: bool, envelope: Envelope) -> Iterator[Slip]:
    listed, key = getattr(table.entries[-1], name), table.entries[-1].file_key(name)
    first: dict[Model, int] = {}
    for index, entry in enumerate(listed):
        label = describe_entry(key, index, entry)
        original = index if len(listed) == 1 else first.setdefault(entry, index)
        if original == index or may_repeat:
            yield from _walk(table.inner(name, entry, label), envelope)
        else:
            words = f"is given twice, as entries {original + 1} and {index + 1}"
            remedy = "give it a count" if hasattr(entry, "count") else "name them apart"
            doubt = Doubt(Mistake.TWICE, words, f"delete one, or if there are two, {remedy}")
            yield table.slip(name, doubt, label)
    across = [each.x for each in listed if isinstance(each, Bulkhead) and each.y is None]
    if fractions := doubt_fractions(_flat(tuple(across)), envelope):
        yield table.slip(name, fractions, f"every {key}: x = {show_value(across)}")


def _doubt(
    table: _Table, name: str, value: Any, kind: Kind | None, zone: Zone | None, envelope: Envelope
) -> Doubt | None:
    if isinstance(kind, Size):
        # In a list of pairs, the first of each says where or when the second holds.
        sizes = [each[-1] if isinstance(each, tuple) else each for each in _listed(value)]
        doubt = doubt_size([each for each in sizes if not isinstance(each, str)], kind, envelope)
        places = [each[0] for each in _listed(value) if isinstance(each, tuple)]
        return doubt or (doubt_place(places, "x", zone, envelope) if zone and places else None)
    if isinstance(kind, Percentage):
        return doubt_percentage(_listed(value), kind)
    if isinstance(kind, Place) and (usual := _usual_zone(table)):
        if isinstance(value, tuple) and zone is None and usual is Zone.HULL:
            usual = Zone.TRIMMED  # the extent of what cuts the hull may overshoot it
        return doubt_place(_flat(value), kind.axes or name, zone or usual, envelope)
    return None


def _usual_zone(table: _Table) -> Zone | None:
    """The zone of a table's positions, or None if they are in a hull's own coordinates."""
    entry = table.entries[-1]
    if any(isinstance(outer, Hull) for outer in table.entries[:-1]):
        return None
    if table.path == ("cutouts",) and isinstance(entry, Hull):
        return None if any(entry.offset) else Zone.TRIMMED
    if isinstance(entry, Hull):
        is_fitted = table.path == ("appendages",) or entry.is_relative
        return Zone.ALOFT if is_fitted and not any(entry.offset) else None
    zone: Zone = getattr(entry, "_zone", Zone.ABOARD)
    return zone


def _is_list(value: Any) -> bool:
    """Whether the value is a list of tables."""
    return isinstance(value, tuple) and bool(value) and isinstance(value[0], Model)


def _listed(value: Any) -> tuple[Any, ...]:
    return value if isinstance(value, tuple) else (value,)


def _flat(value: Any) -> list[Any]:
    return [each for part in _listed(value) for each in _listed(part)]


@cache
def kinds_of(model: type[Model]) -> dict[str, tuple[Kind | None, Zone | None]]:
    """The kind and the zone of each key of a table, where its type has them."""
    kinds = {}
    for name, field in model.model_fields.items():
        markers = [*reversed(field.metadata), *markers_in(field.annotation)]
        kind = next((each for each in markers if isinstance(each, Kind)), None)
        kinds[name] = kind, next((each for each in markers if isinstance(each, Zone)), None)
    return kinds


def markers_in(annotation: Any) -> Iterator[Any]:
    """All the metadata of a type and of the types within it, from the outermost."""
    inner = get_args(annotation)
    if get_origin(annotation) is Annotated:
        yield from reversed(inner[1:])
        inner = inner[:1]
    for each in inner:
        yield from markers_in(each)
