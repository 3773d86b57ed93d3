"""One side of a hull, and the base class of the parts that are laid on it."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Annotated, Any, ClassVar, Literal

import numpy as np
from pydantic import Field
from pydantic.json_schema import SkipJsonSchema

from hullgeo.base.errors import InputError
from hullgeo.base.model import NotNegative, Vector, count_of, show_value
from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.chines import MESH_FOLD, PLATE_FOLD, find_chines
from hullgeo.geometry.deck_line import DeckLine
from hullgeo.geometry.decks import find_decks, find_transoms
from hullgeo.geometry.repair.rays import hits_through
from hullgeo.geometry.skins import Skin
from hullgeo.geometry.solid import MIRROR, Solid
from hullgeo.geometry.topology import area_vectors
from hullgeo.hulls.appendages.base import FittedPart
from hullgeo.hulls.datum import Datum

# Of the depth. A part stops this far short of the deck's edge, a transom or a chine, since
# surfaces that meet exactly in an edge of the hull do not unite reliably.
LIP = 0.002
TAPER_STEPS, MIDDLE_STEPS = 16, 40
# A taper runs on into the hull by half a step, so that it crosses the shell between two points.
OVERRUN = 1 / (2 * TAPER_STEPS - 1)
_MOST_TAPER = 0.95  # of the length, for both ends together
_LEAST_TRANSOM = 0.25  # of the half-breadth; the end of a skeg is none
_MOST_PLATES = 2000  # triangles; in a finer mesh, a slight fold is that of a curved surface
_ASKEW = 1e-10 * np.array([1, np.pi, 0])  # of the size: a ray must not run through an edge

EndLengths = NotNegative | Annotated[tuple[NotNegative, NotNegative], count_of(2, "[aft, forward]")]


@dataclass(frozen=True)
class Shell:
    """The port (+1) or starboard (-1) `side` of the `hull` that stands on a `centreline`.

    Its points are (x, half-breadth, z), as if it were the port side of a hull on y = 0.
    """

    hull: Solid
    centreline: float
    side: int
    datum: Datum
    deck_line: Callable[[], DeckLine]

    @property
    def lip(self) -> float:
        return LIP * (self.datum.deck - self.datum.keel)

    @property
    def is_inboard(self) -> bool:
        return self.side * self.centreline < 0

    @cached_property
    def solid(self) -> Solid:
        """The hull, moved and mirrored so that this side is to port of y = 0."""
        moved = self.hull.moved((0, -self.centreline, 0))
        return moved if self.side > 0 else moved.transformed(MIRROR)

    def half_breadths(self, x: Floats, z: Floats) -> Floats:
        """How far out the shell is at each x and z, or NaN where there is none."""
        solid, (x, z) = self.solid, np.broadcast_arrays(x, z)
        points = np.column_stack([z.ravel(), x.ravel(), np.zeros(x.size)]) + _ASKEW * solid.size
        hits = hits_through(solid.vertices[:, [2, 0, 1]], self._outward, points, np.eye(3)[2])
        # Beyond the vessel's centreline is the other hull.
        within = (hits.depth > 0) & (hits.depth < abs(self.centreline) if self.is_inboard else True)
        nearest = np.full(x.size, np.nan)
        np.fmin.at(nearest, hits.line[within], hits.depth[within])
        return nearest.reshape(x.shape)

    @cached_property
    def _outward(self) -> Indices:
        """The triangles that face this side, without those of a deck that is nearly level."""
        _, out, up = area_vectors(self.solid.vertices, self.solid.triangles).T
        return np.asarray(self.solid.triangles[out > 0.07 * up.clip(0)])

    @cached_property
    def chines(self) -> list[Floats]:
        """This side's chines, each as points (points, 3) from aft."""
        fold = MESH_FOLD if len(self.solid.triangles) > _MOST_PLATES else PLATE_FOLD
        return [line for line in find_chines(self.solid, fold) if self._is_on_side(line)]

    def _is_on_side(self, line: Floats) -> bool:
        x = np.array([line[[0, -1], 0].mean()])
        y, z = (np.interp(x, line[:, 0], line[:, axis]) for axis in (1, 2))
        return bool(0 < y[0] < self.half_breadths(x, z + self.lip)[0] + 5 * self.lip)

    def transom(self, way: int) -> Callable[[Floats], Floats] | None:
        """For a transom aft (-1) or forward (+1), the x at each z that is a lip short of it."""
        solid = self.solid if way < 0 else self.solid.transformed(np.diag([-1.0, 1, 1]))
        normals = area_vectors(solid.vertices, solid.triangles)
        areas, region = np.linalg.norm(normals, axis=1), find_decks(solid).region
        # A curved transom is a smooth region that faces aft. A flat one may be part of a larger.
        facing = np.bincount(region, -normals[:, 0])
        facing *= facing > 0.75 * np.bincount(region, areas)
        curved = (region == facing.argmax()) & (facing.max() > 0) & (normals[:, 0] < -0.5 * areas)
        flat = find_transoms(solid)
        is_curved = areas[curved].sum() > 1.01 * areas[flat].sum()
        if not (chosen := curved if is_curved else flat).any():
            return None
        rakes = -normals[chosen, 2] / normals[chosen, 0]
        rake = np.quantile(rakes, 0.5, weights=areas[chosen], method="inverted_cdf")
        faces = solid.triangles[chosen][is_curved | (np.abs(rakes - rake) < 0.02)]
        x, y, z = solid.vertices[faces].reshape(-1, 3).T
        if np.ptp(y) < _LEAST_TRANSOM * np.ptp(solid.vertices[:, 1].clip(0)):
            return None
        at_zero = (x - rake * z).max() + self.lip
        return lambda z: -way * (at_zero + rake * z)


@dataclass(frozen=True)
class Laid:
    """A part on one side of a hull, in that `Shell`'s coordinates. It reaches into the hull.

    `deck_edge` are the points, (points, 3), to which it moves the edge of the deck.
    """

    solid: Solid
    skin: Skin
    deck_edge: Floats = field(default_factory=lambda: np.zeros((0, 3)))
    notices: tuple[str, ...] = ()

    def placed_on(self, shell: Shell) -> Laid:
        """The part in the vessel's coordinates."""
        scale, shift = [1.0, shell.side, 1], [0, shell.centreline, 0]
        solid = self.solid if shell.side > 0 else self.solid.transformed(MIRROR)
        skin = Skin(tuple(surface.mapped(scale, shift) for surface in self.skin.surfaces))
        return Laid(solid.moved(shift), skin, self.deck_edge * scale + shift, self.notices)


@dataclass(frozen=True)
class Run:
    """The stations `x` of a part, and the share of each end's taper that is still to come there.

    `remaining` is 0 along the middle and 1 where the part meets the shell. `bends` numbers the
    stations where a taper ends. `transoms` holds each end that runs out at one.
    """

    x: Floats
    remaining: Floats
    bends: tuple[int, ...]
    transoms: dict[int, Callable[[Floats], Floats]]


class ShellPart(FittedPart):
    """An appendage that is laid on the shell, to port and to starboard, and tapers at its ends."""

    _reach: ClassVar[float] = 1.0  # of Lpp: how far an end runs on to meet a transom

    offset: SkipJsonSchema[Vector] = Field(default=(0.0, 0.0, 0.0), exclude=True)
    rotation: SkipJsonSchema[Vector] = Field(default=(0.0, 0.0, 0.0), exclude=True)
    pivot: SkipJsonSchema[None] = Field(default=None, exclude=True)
    end_length: EndLengths | None = None
    sides: Literal["outboard", "inboard", "both"] = "outboard"

    def model_post_init(self, context: Any, /) -> None:
        super().model_post_init(context)
        if any(self.offset) or any(self.rotation):
            raise InputError("it follows the shell; leave out offset and rotation")

    @abstractmethod
    def _laid_on(self, shell: Shell) -> Laid: ...

    def _run(self, shell: Shell, ends: tuple[float, float], z: Floats, usual: float) -> Run:
        """The stations between two x. `z` are its heights at those, and `usual` its taper.

        An end at or beyond a perpendicular runs on to a transom, if that is near enough.
        """
        datum, given, hair = shell.datum, self.end_length, 1e-6 * shell.hull.size
        tapers = (
            list(given) if isinstance(given, tuple) else [usual if given is None else given] * 2
        )
        places, limits, transoms = list(ends), [-np.inf, np.inf], {}
        for end, way, perpendicular in ((0, -1, datum.ap), (1, 1, datum.fp)):
            is_near = way * (places[end] - perpendicular) > -0.1 * (datum.fp - datum.ap)
            if not (is_near and (transom := shell.transom(way))):
                continue
            limits[end] = float(transom(z[end]))
            reaches = way * places[end] >= min(way * perpendicular - hair, way * limits[end])
            reaches &= way * (limits[end] - places[end]) < self._reach * (datum.fp - datum.ap)
            if reaches and not (isinstance(given, tuple) and given[end]):
                places[end], tapers[end], transoms[way] = limits[end], 0.0, transom
        aft, forward = np.clip(places, limits[0], limits[1])
        if aft >= forward:
            raise InputError("it lies beyond the end of the hull; change its x")
        if sum(tapers) > _MOST_TAPER * (forward - aft):
            raise InputError(
                f"end_length = {show_value(given)} is too long for its length of "
                f"{forward - aft:.4g} m; give the two ends less than "
                f"{_MOST_TAPER * (forward - aft):.4g} m together"
            )
        first, last = aft + tapers[0], forward - tapers[1]
        steps = np.linspace(0, 1, TAPER_STEPS + 1)[1:]
        # It stops short of a transom, and still runs into the hull.
        room = first - limits[0], limits[1] - last
        behind, ahead = (
            steps[: TAPER_STEPS * bool(taper)] * min(taper * (1 + OVERRUN), most)
            for taper, most in zip(tapers, room, strict=True)
        )
        x = np.r_[first - behind[::-1], np.linspace(first, last, MIDDLE_STEPS + 1), last + ahead]
        shares = steps * (1 + OVERRUN)
        remaining = np.r_[
            shares[: len(behind)][::-1], np.zeros(MIDDLE_STEPS + 1), shares[: len(ahead)]
        ]
        return Run(x, remaining, (len(behind), len(behind) + MIDDLE_STEPS), transoms)
