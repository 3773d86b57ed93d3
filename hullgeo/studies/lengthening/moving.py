"""Moving and stretching every part of a vessel as a parallel body is put into her."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import cycle
from typing import Any, TypeVar

import numpy as np

from hullgeo.base.errors import InputError, located
from hullgeo.base.kinds import Kind, Place, Size, Zone
from hullgeo.base.model import Model, describe_entry
from hullgeo.hulls.appendages.base import Appendage
from hullgeo.hulls.base import Hull, HullContext
from hullgeo.hulls.changes.fullness import Fullness
from hullgeo.hulls.changes.insert import Insert
from hullgeo.hulls.changes.sliding import figures_of
from hullgeo.hulls.cross_deck import CrossDeck
from hullgeo.hulls.datum import Datum, FromHull
from hullgeo.vessel.arrangement import Deck, Equipment, steps_of
from hullgeo.vessel.compartments import Subdivision
from hullgeo.vessel.fittings import Sail
from hullgeo.vessel.slips.walk import kinds_of

_Model = TypeVar("_Model", bound=Model)

_DECIMALS = 5  # of a coordinate in m
_ON_THE_CUT = 5e-5  # m


@dataclass
class Stretch:
    """A body of the length `by`, put in `at` an x. What is at that x or aft of it stays.

    `before` and `after` are the vessel's datums, and `hulls` are her own. `deck_rise` is how much
    higher the deck is at the new midships. `stretched` collects the places of the entries that
    reach across the cut, and `rows` those of the rows of fittings that do.
    """

    at: float
    by: float
    before: Datum
    after: Datum
    setting: HullContext
    hulls: tuple[Hull, ...]
    deck_rise: float = 0.0
    stretched: list[str] = field(default_factory=list)
    rows: list[str] = field(default_factory=list)

    def is_forward(self, x: float) -> bool:
        return x > self.at + _ON_THE_CUT

    def entry(self, entry: _Model, place: str) -> _Model:
        """A table or an entry of the vessel file, as it is in the longer vessel."""
        count, moved = len(self.stretched), entry
        if isinstance(entry, Hull) and (entry.changes or not _has_x_keys(entry)):
            moved = self._reshaped(entry, place)  # type: ignore[assignment]
        elif new := self.new_values(entry, place):
            moved = entry.replace(**new)
        if isinstance(entry, Equipment):
            first = self.before.locate("x", entry.at[0])
            last = first + steps_of(entry)[0] * (entry.count[0] - 1)
            if self.is_forward(first) != self.is_forward(last):
                self.rows.append(place)
        if isinstance(entry, Hull) and self._is_torn(entry, len(self.stretched) > count):
            raise InputError(
                f"{place}: it is turned, and it or its pivot lies across the cut; "
                "cut elsewhere, or leave out its rotation"
            )
        return moved

    def _is_torn(self, part: Hull, is_stretched: bool) -> bool:
        """Whether a turned part, with its pivot, lies on both sides of the cut."""
        if not any(part.rotation):
            return False
        if is_stretched or part.pivot is None:
            return is_stretched
        if isinstance(part, Appendage):
            x = self.before.locate("x", np.array(getattr(part, "x", 0.0), object).ravel()[0])
        else:
            x = part.shape(replace(self.setting, datum=self.before)).solid.centroid[0]
        return len({self.is_forward(each + part.offset[0]) for each in (x, part.pivot[0])}) > 1

    def new_values(self, entry: Model, place: str) -> dict[str, Any]:
        """The keys of a table that change."""
        new = {}
        for name, (kind, zone) in kinds_of(type(entry)).items():
            value, key = getattr(entry, name), entry.file_key(name)
            within = f"{place}: " if place else ""
            if isinstance(value, Model):
                moved: Any = self.entry(value, within + key)
            elif isinstance(value, tuple) and value and isinstance(value[0], Model):
                places = (within + describe_entry(key, *each) for each in enumerate(value))
                moved = tuple(map(self.entry, value, places))
            elif value is None or isinstance(value, Mapping):
                continue
            elif axes := _axes_of(name, value, kind, zone):
                moved = self._coordinates(value, axes, entry, place)
            else:
                continue
            if moved != value:
                new[name] = moved
        return new

    def _coordinates(self, value: Any, axes: str, entry: Model, place: str) -> Any:
        origin = entry.offset[0] if isinstance(entry, Hull) else 0.0
        given = np.array(value, object)
        pairs = list(zip(cycle(axes), given.ravel()))
        x = [self.before.locate("x", each) + origin for axis, each in pairs if axis == "x"]
        forward = [self.is_forward(each) for each in x]
        if isinstance(entry, Sail):  # a sail keeps its shape
            forward = [self.is_forward(float(np.mean(x)))] * len(x)
        if len(set(forward)) > 1:
            self.stretched.append(place)
        # A hull's percentages decide whether it sets the datum or follows it, so they stay such.
        keeps_form, shifts = any(entry is hull for hull in self.hulls), iter(forward)
        moved = [
            self.x(each, self.by * next(shifts), keeps_form)
            if axis == "x"
            else (self._z(each, entry, keeps_form) if axis == "z" else each)
            for axis, each in pairs
        ]
        return _as_tuples(np.array(moved, object).reshape(given.shape).tolist())

    def x(self, given: float | str, shift: float, keeps_form: bool = False) -> float | str:
        """An x that is moved forward. A frame stays a frame, and a percentage becomes metres."""
        x, datum = self.before.locate("x", given) + shift, self.after
        if abs(datum.locate("x", given) - x) < 1e-6:
            return given
        if isinstance(given, str) and given.startswith("F"):
            assert datum.frame_spacing
            frame, rest = divmod(round(x - datum.ap, _DECIMALS) + 1e-9, datum.frame_spacing)
            return f"F{frame:.0f}" + (f"+{_text(rest, _DECIMALS)}" if rest > 1e-5 else "")
        if isinstance(given, str) and keeps_form:
            return f"{_text(100 * (x - datum.ap) / (datum.fp - datum.ap), 8)}%"
        return round(x, _DECIMALS if isinstance(given, str) else 12)

    def _z(self, given: float | str, entry: Model, keeps_form: bool) -> float | str:
        """A z that is measured amidships stays at its height, though midships is another section.

        "deck" and "100%" of a hull are the deck itself, and follow it.
        """
        if (level := FromHull.of(given)) and level.offset and _is_measured_amidships(entry):
            return str(level._replace(offset=round(level.offset - self.deck_rise, _DECIMALS)))
        if str(given).endswith("%") and abs(self.after.deck - self.before.deck) > 1e-6:
            z = self.before.locate("z", given)
            if not keeps_form:
                return round(z, _DECIMALS)
            return given if given == "100%" else f"{_text(100 * z / self.after.deck, 8)}%"
        return given

    def _reshaped(self, hull: Hull, place: str) -> Hull:
        """A shape in its own coordinates: it gets an insert, or it is moved whole."""
        with located(place):
            if hull.is_relative:
                raise InputError("it has changes, and is placed by percentages; give it in metres")
            body = hull.shape(self.setting)
        aft, forward = body.solid.bounds[:, 0] + hull.offset[0]
        if not self.is_forward(forward):
            return hull
        if aft > self.at - _ON_THE_CUT:
            return hull.replace(offset=(round(hull.offset[0] + self.by, 12), *hull.offset[1:]))
        self.stretched.append(place)
        insert = Insert(x=round(self.at - hull.offset[0], 12), length=self.by)
        if not hull.hold or not hull.changes:
            return hull.replace(
                changes=(*hull.changes, insert), **({"hold": ()} if hull.hold else {})
            )
        # The figures that were held are those of the short hull, so they are met before the insert.
        held = figures_of(body, hull._flotation(self.setting))
        fullness = Fullness(displacement=round(held["displacement"], 7), lcb=round(held["lcb"], 7))
        return hull.replace(changes=(*hull.changes, fullness, insert), hold=())


def _is_measured_amidships(entry: Model) -> bool:
    """Whether "deck" in an entry is the deck at side amidships."""
    if isinstance(entry, Deck):
        return not (entry.x or entry.outline or entry.centre)
    return isinstance(entry, CrossDeck | Subdivision)


def _has_x_keys(hull: Hull) -> bool:
    """Whether a shape is placed by keys in the vessel's coordinates, as a box is."""
    kinds = [(name, each) for name, each in kinds_of(type(hull)).items() if name != "pivot"]
    return any(
        isinstance(kind, Place) and "x" in (kind.axes or [name]) for name, (kind, _) in kinds
    )


def _axes_of(name: str, value: Any, kind: Kind | None, zone: Zone | None) -> str:
    """The axis of each number of a key in turn, with "-" for one that is no coordinate; or ""."""
    if isinstance(kind, Place):
        return kind.axes or (name if name in ("x", "y", "z") else "")
    if name == "freeboard_deck" and isinstance(value, tuple):
        return "xz"
    return "x-" if isinstance(kind, Size) and zone and np.ndim(np.array(value, object)) == 2 else ""


def _as_tuples(value: Any) -> Any:
    return tuple(map(_as_tuples, value)) if isinstance(value, list) else value


def _text(number: float, decimals: int) -> str:
    return np.format_float_positional(number, decimals, trim="-")
