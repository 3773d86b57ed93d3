"""The base classes of every type of hull."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Hashable, Mapping
from functools import cached_property
from pathlib import Path
from typing import Annotated, Any, ClassVar, Self
from weakref import WeakValueDictionary

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    InstanceOf,
    PlainSerializer,
    SerializationInfo,
)

from hullgeo.base.calls import naming_wrong_arguments
from hullgeo.base.errors import InputError
from hullgeo.base.kinds import Place
from hullgeo.base.model import (
    Entries,
    Model,
    NotNegative,
    Number,
    Positive,
    Vector,
    count_of,
    entries,
)
from hullgeo.hulls.body import HullBody as HullBody
from hullgeo.hulls.body import HullContext as HullContext
from hullgeo.hulls.changes.applying import AnyChange, Held, apply_changes
from hullgeo.hulls.changes.change import Flotation
from hullgeo.hulls.conflicts import Conflict, Value, explained
from hullgeo.hulls.datum import Coordinate
from hullgeo.hulls.landmarks import Landmarks

_CONTEXTS_PER_HULL = 8
_CHANGE_KEYS = frozenset({"changes", "hold"})
_LAST_MADE = "_last_made"  # a cache of the figures that gave a hull, to name an edit that does not
_BODIES: WeakValueDictionary[Hashable, HullBody] = WeakValueDictionary()


def _at_least_one(centrelines: tuple[float, ...]) -> tuple[float, ...]:
    if not centrelines:
        raise InputError("must hold at least one y")
    if len(set(centrelines)) < len(centrelines):
        raise InputError("must not hold a y twice")
    return centrelines


Centrelines = Annotated[tuple[Number, ...], AfterValidator(_at_least_one)]
Angle = Annotated[NotNegative, Field(le=75)]
_Degrees = Annotated[Number, Field(ge=-360, le=360)]
Rotation = Annotated[
    tuple[_Degrees, _Degrees, _Degrees], count_of(3, "[about x, about y, about z] in degrees")
]
Coefficient = Annotated[Positive, Field(lt=1)]
Correction = Annotated[tuple[Annotated[Number, Field(ge=-10, le=10)], ...], Field(max_length=48)]


class _BodyCache(dict[Hashable, HullBody]):
    """A hull's cached bodies. A pickle leaves them out, since studies send hulls very often."""

    def add(self, key: Hashable, body: HullBody) -> HullBody:
        self[key] = body
        for oldest in list(self)[:-_CONTEXTS_PER_HULL]:
            self.pop(oldest, None)
        return body

    def __reduce__(self) -> tuple[Any, ...]:
        return _BodyCache, ()


class Hull(Model):
    """A body of the vessel. A copy stands at each y in `centrelines`, moved by `offset`.

    Its `changes` are made first, in its own coordinates. `hold` names the figures, "displacement"
    and "lcb", that are then brought back to those of the unchanged hull. Each copy is turned
    last, by `rotation` about `pivot`. `dry` is for a cutout.
    """

    type_name: ClassVar[str]

    name: str | None = None
    centrelines: Centrelines = (0.0,)
    offset: Vector = (0.0, 0.0, 0.0)
    rotation: Rotation = (0.0, 0.0, 0.0)
    pivot: Annotated[Vector, Place("xyz")] | None = None
    buoyant: bool = True
    dry: bool | None = None
    changes: Entries[AnyChange] = entries("change", "changes")
    hold: Held = ()

    def shape(self, setting: HullContext) -> HullBody:
        """The hull's body with its changes, about its own centreline."""
        return self._changed(self._unchanged, setting)

    def _shape_afloat(self, setting: HullContext) -> HullBody:
        """The shape as a buoyant hull, and not as a tank or an appendage."""
        return self._changed(self._unchanged_afloat, setting)

    @abstractmethod
    def _unchanged(self, setting: HullContext) -> HullBody:
        """The body that the hull's type gives, before the changes."""

    def _unchanged_afloat(self, setting: HullContext) -> HullBody:
        return self._unchanged(setting)

    def _changed(self, make: Callable[[HullContext], HullBody], setting: HullContext) -> HullBody:
        if not self.changes:
            return make(setting)
        key = make.__name__, setting
        if (body := self._changed_bodies.get(key)) is None:
            body = apply_changes(make(setting), self.changes, self.hold, self._flotation(setting))
        return self._changed_bodies.add(key, body)

    def _flotation(self, setting: HullContext) -> Flotation:
        mass_per_volume = setting.density * len(self.centrelines)
        return Flotation(self._draft(setting), mass_per_volume, offset=self.offset)

    @cached_property
    def _changed_bodies(self) -> _BodyCache:
        return _BodyCache()

    def _draft(self, setting: HullContext) -> float | None:
        """The z of the design waterline in the hull's own coordinates, if there is one."""
        return None if setting.draft is None else setting.draft - self.offset[2]

    @naming_wrong_arguments
    def replace(self, **changes: Any) -> Self:
        """A copy with some values changed, validated again."""
        copy = super().replace(**changes)
        if changes and changes.keys() <= _CHANGE_KEYS:  # a variant shares what was read or fitted
            caches = vars(self).keys() - type(self).model_fields.keys() - {"_changed_bodies"}
            vars(copy).update({name: vars(self)[name] for name in caches})
        elif _LAST_MADE in vars(self):
            vars(copy)[_LAST_MADE] = vars(self)[_LAST_MADE]
        return copy

    @property
    def is_relative(self) -> bool:
        """Whether the hull is placed by frames or percentages, and so follows the other hulls."""
        return False

    @property
    def sources(self) -> tuple[Path, ...]:
        """The files that the hull is read from."""
        return ()

    @property
    def _file_name(self) -> Path | None:
        """What messages call the hull's file, whether that is on disk or in memory."""
        return None

    @property
    def _checksums(self) -> tuple[tuple[Path, str], ...]:
        """Each of the `sources`, with the SHA-256 of the bytes that were read."""
        return ()

    @property
    def _fitting_names(self) -> tuple[str, ...]:
        """The tanks and openings that the hull's file is asked to bring."""
        return ()

    @property
    def _landmarks(self) -> Landmarks:
        """The perpendiculars and the bar keel that the hull's file marks."""
        return Landmarks()


def _not_a_table(value: object) -> object:
    if isinstance(value, Mapping):
        raise InputError(
            "is a dictionary, not a hull; give a hull such as hg.Pontoon(...), "
            "or carry the vessel by to_dict and from_dict"
        )
    return value


def _dump(hull: Hull, info: SerializationInfo) -> dict[str, Any]:
    """All the hull's keys, and its type. pydantic would give only the keys of `Hull`."""
    names = ("mode", "include", "exclude", "exclude_unset", "exclude_defaults", "exclude_none")
    return {"type": hull.type_name} | hull.model_dump(**{n: getattr(info, n) for n in names})


AnyHull = Annotated[InstanceOf[Hull], BeforeValidator(_not_a_table), PlainSerializer(_dump)]


class FormHull(Hull):
    """A hull that is fitted to figures at a draft: its own, or else the vessel's.

    `displacement` is that of all its copies together.
    """

    draft: Positive | None = None
    displacement: Positive | None = None
    lcb: Coordinate | None = None

    def _unchanged(self, setting: HullContext) -> HullBody:
        """The hull's body. Equal hulls share one, for as long as any of those hulls exists."""
        # The key holds the hull's values and not the hull, which holds the body.
        key = type(self), tuple(each for each in self if each[0] not in _CHANGE_KEYS), setting
        body = _BODIES[key] = _BODIES.get(key) or self._generate_or_explain(setting)
        if not self._bodies:
            vars(self)[_LAST_MADE] = self._figures(setting)
        return self._bodies.add(setting, body)

    def _generate_or_explain(self, setting: HullContext) -> HullBody:
        try:
            return self._generate(setting)
        except Conflict as error:
            given = self._figures(setting)
            last = vars(self).get(_LAST_MADE, given)
            before = {key: last.get(key) for key, value in given.items() if value != last.get(key)}
            raise explained(
                error, given, lambda changes: self.replace(**changes)._generate(setting), before
            ) from None

    def _figures(self, setting: HullContext) -> dict[str, Value]:
        """The numbers and percentages that are given, with the draft."""
        given = {**dict(self), "name": None, "draft": self._draft(setting)}
        return {
            key: value
            for key, value in given.items()
            if isinstance(value, float) or (isinstance(value, str) and value.endswith("%"))
        }

    @abstractmethod
    def _generate(self, setting: HullContext) -> HullBody: ...

    @cached_property
    def _bodies(self) -> _BodyCache:
        return _BodyCache()

    def block_mass(self, setting: HullContext, volume: float) -> float:
        """The displacement in t of all the hull's copies, if each has this volume."""
        return volume * setting.density * len(self.centrelines)

    def _draft(self, setting: HullContext) -> float | None:
        return self.draft or super()._draft(setting)

    def draft_in(self, setting: HullContext, depth: float) -> float:
        if (draft := self._draft(setting)) is None:
            raise InputError('"draft" is missing; give it for the vessel or for this hull')
        if not 0 < draft < depth:
            raise InputError(f"draft = {draft:g} must lie between 0 and the depth, {depth:g}")
        return draft
