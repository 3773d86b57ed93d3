"""The base classes of every type of hull."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Annotated, Any, ClassVar
from weakref import WeakValueDictionary

import numpy as np
from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    InstanceOf,
    PlainSerializer,
    SerializationInfo,
)

from hullgeo.base.errors import InputError
from hullgeo.base.frozen import ReadOnlyArrays
from hullgeo.base.kinds import Place
from hullgeo.base.model import Model, NotNegative, Number, Positive, Vector, count_of
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.repair.openings import Hole
from hullgeo.geometry.skins import Skin
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.surfaces import LEAST_CREASE, Surface
from hullgeo.hulls.datum import Coordinate, Datum
from hullgeo.hulls.panels import Panel
from hullgeo.hulls.parent import Parent

_CONTEXTS_PER_HULL = 8
_BODIES: WeakValueDictionary[Hashable, HullBody] = WeakValueDictionary()


@dataclass(frozen=True)
class HullContext:
    """The vessel's values that shape a hull. Only a relative hull is given the datum.

    `outermost` is the least and the greatest y of the other hulls' centrelines.
    """

    draft: float | None
    density: float
    outermost: tuple[float, float] = (0.0, 0.0)
    datum: Datum | None = None

    @property
    def multihull(self) -> bool:
        return self.outermost[0] < self.outermost[1]


@dataclass(frozen=True)
class HullBody(ReadOnlyArrays):
    """One hull about its own centreline, and what was assumed or repaired to make it.

    `surfaces` are the true ones that the solid was meshed from: port, starboard and deck. A loft
    has `fitted_surfaces` instead, which follow its solid. `panels` are its named planes.
    `draft` is the one that it was designed for, and `deck` the height of the deck at side amidships
    if that may not be the section's top; its depth is then measured from `baseline`. A `handed`
    hull is mirrored to starboard. `rim` holds the points round a top that the input left open,
    and `waterline` is where the input has the water.
    """

    solid: Solid
    notices: tuple[str, ...] = ()
    surfaces: tuple[Surface, ...] = ()
    fitted_surfaces: tuple[Surface, ...] = ()
    panels: tuple[Panel, ...] = ()
    draft: float | None = None
    deck: float | None = None
    baseline: float = 0.0
    handed: bool = False
    rim: Floats = field(default_factory=lambda: np.zeros((0, 3)))
    holes: tuple[Hole, ...] = ()  # that the input left in the plating
    parent: Parent | None = None  # of an imported hull
    waterline: float | None = None
    # A hull that has no chines gives the v of its knuckles, if any. The other breaks in its
    # surfaces, such as the edge of the flat of bottom, are then no creases, however they fold.
    knuckles: tuple[float, ...] | None = None
    skins: tuple[Skin, ...] = ()  # the curved form of a hull that has no `surfaces`, for CAD
    points: Floats = field(default_factory=lambda: np.zeros((0, 3)))  # its file's own, if lofted
    is_turned: bool = False  # its sides are then no mirror images about a plane of constant y

    def creases(self, count: int) -> list[Floats]:
        """The chines or the knuckles of both sides' `surfaces`, each (count, 3) from aft."""
        lines: list[Floats] = []
        for side in self.surfaces[:2]:
            if self.knuckles is None:
                spans = [(v, 0.0, 1.0) for v in side.creases()]
            else:
                spans = [(v, *span) for v in self.knuckles if (span := _where_folded(side, v))]
            for v, aft, forward in spans:
                lines.append(side.points(np.linspace(aft, forward, count), np.array([v]))[..., 0].T)
        return lines

    def placed(self, shift: Floats) -> HullBody:
        scale = np.array([1, -1 if self.handed and shift[1] < 0 else 1, 1.0])
        solid = self.solid.transformed(np.diag(scale)) if scale[1] < 0 else self.solid
        return replace(
            self,
            solid=solid.moved(shift),
            rim=self.rim * scale + shift,
            holes=tuple(hole.warped(lambda rim: rim * scale + shift) for hole in self.holes),
            points=self.points * scale + shift,
            surfaces=tuple(surface.mapped(scale, shift) for surface in self.surfaces),
            fitted_surfaces=tuple(s.mapped(scale, shift) for s in self.fitted_surfaces),
            skins=tuple(skin.moved(shift) for skin in self.skins),
            panels=tuple(panel.mapped(scale, shift) for panel in self.panels),
            draft=None if self.draft is None else self.draft + float(shift[2]),
            baseline=self.baseline + float(shift[2]),
            waterline=None if self.waterline is None else round(self.waterline + shift[2], 12),
            deck=None if self.deck is None else self.deck + float(shift[2]),
        )


def _where_folded(side: Surface, v: float) -> tuple[float, float] | None:
    """The range of u over which a knuckle shows. It runs out where the side has no flare."""
    u = np.linspace(0, 1, 201)
    folds = side.folds(u[1:-1])[np.abs(side.v.breaks - v).argmin()]
    folded = np.flatnonzero(folds > LEAST_CREASE)
    return (u[folded[0]], u[folded[-1] + 2]) if len(folded) else None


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


class _BodyCache(dict[HullContext, HullBody]):
    """A hull's cached bodies. A pickle leaves them out, since studies send hulls very often."""

    def __reduce__(self) -> tuple[Any, ...]:
        return _BodyCache, ()


class Hull(Model):
    """A body of the vessel. A copy stands at each y in `centrelines`, moved by `offset`.

    Each copy is then turned by `rotation` about `pivot`; see `placing.py`. `dry` is for a cutout.
    """

    type_name: ClassVar[str]

    name: str | None = None
    centrelines: Centrelines = (0.0,)
    offset: Vector = (0.0, 0.0, 0.0)
    rotation: Rotation = (0.0, 0.0, 0.0)
    pivot: Annotated[Vector, Place("xyz")] | None = None
    buoyant: bool = True
    dry: bool | None = None

    @abstractmethod
    def shape(self, setting: HullContext) -> HullBody: ...

    def _shape_afloat(self, setting: HullContext) -> HullBody:
        """The shape as a buoyant hull, and not as a tank or an appendage."""
        return self.shape(setting)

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

    def shape(self, setting: HullContext) -> HullBody:
        """The hull's body. Equal hulls share one, for as long as any of those hulls exists."""
        # The key holds the hull's values and not the hull, which holds the body.
        key = type(self), tuple(self), setting
        body = _BODIES[key] = _BODIES.get(key) or self._generate(setting)
        self._bodies[setting] = body
        for oldest in list(self._bodies)[:-_CONTEXTS_PER_HULL]:
            self._bodies.pop(oldest, None)
        return body

    @abstractmethod
    def _generate(self, setting: HullContext) -> HullBody: ...

    @cached_property
    def _bodies(self) -> _BodyCache:
        return _BodyCache()

    def block_mass(self, setting: HullContext, volume: float) -> float:
        """The displacement in t of all the hull's copies, if each has this volume."""
        return volume * setting.density * len(self.centrelines)

    def draft_in(self, setting: HullContext, depth: float) -> float:
        draft = self.draft
        if draft is None and setting.draft is not None:
            draft = setting.draft - self.offset[2]
        if draft is None:
            raise InputError('"draft" is missing; give it for the vessel or for this hull')
        if not 0 < draft < depth:
            raise InputError(f"draft = {draft:g} must lie between 0 and the depth, {depth:g}")
        return draft
