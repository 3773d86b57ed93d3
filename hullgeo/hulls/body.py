"""A hull's built shape, and the vessel's values that it is built for."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from operator import methodcaller

import numpy as np

from hullgeo.base.deferred import map_items
from hullgeo.base.frozen import ReadOnlyArrays
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.repair.openings import Hole
from hullgeo.geometry.reshaping import Step, reshaped_line, shifted_step
from hullgeo.geometry.skins import Skin
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.surfaces import LEAST_CREASE, Surface
from hullgeo.geometry.warping import Warp
from hullgeo.hulls.datum import Datum
from hullgeo.hulls.panels import Panel
from hullgeo.hulls.parent import Parent


@dataclass(frozen=True)
class HullContext:
    """The vessel's values that shape a hull. Only a relative hull is given the datum.

    `outermost` is the least and the greatest y of the other hulls' centrelines. `cuts` is true
    for a cutout.
    """

    draft: float | None
    density: float
    outermost: tuple[float, float] = (0.0, 0.0)
    datum: Datum | None = None
    cuts: bool = False

    @property
    def multihull(self) -> bool:
        return self.outermost[0] < self.outermost[1]


@dataclass(frozen=True, eq=False)
class Reshaping:
    """How a changed hull came about: the `original` body, and the `steps` that changed it.

    Both are about the hull's own centreline, and `shift` then places them.
    """

    original: HullBody
    steps: tuple[Step, ...]
    shift: Floats = field(default_factory=lambda: np.zeros(3))

    @cached_property
    def placed_original(self) -> HullBody:
        return self.original.placed(self.shift) if self.shift.any() else self.original

    @property
    def bends(self) -> bool:
        return any(isinstance(step, Warp) for step in self.steps)

    @property
    def needs_surfaces(self) -> bool:
        """Whether the changed hull has curves that its mesh only comes close to."""
        body = self.original
        is_curved = body.surfaces or body.fitted_surfaces or body.skins
        return bool(is_curved or (body.panels and self.bends))


@dataclass(frozen=True)
class HullBody(ReadOnlyArrays):
    """One hull about its own centreline, and what was assumed or repaired to make it.

    `surfaces` are the true ones that the solid was meshed from: port, starboard and deck. A loft
    has `fitted_surfaces` instead, which follow its solid. `panels` are its named planes.
    `draft` is the one that it was designed for, and `deck` the height of the deck at side amidships
    if that may not be the section's top; its depth is then measured from `baseline`. A `handed`
    hull is mirrored to starboard. `rim` holds the points round a top that the input left open,
    and `waterline` is where the input has the water.

    All of these have the hull's changes. A changed hull has its `reshaping` too, and `bent_ends`
    for each end of its surfaces that is no longer plane.
    """

    solid: Solid
    notices: tuple[str, ...] = ()
    surfaces: Sequence[Surface] = ()
    fitted_surfaces: Sequence[Surface] = ()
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
    skins: Sequence[Skin] = ()  # the curved form of a hull that has no `surfaces`, for CAD
    points: Floats = field(default_factory=lambda: np.zeros((0, 3)))  # its file's own, if lofted
    is_turned: bool = False  # its sides are then no mirror images about a plane of constant y
    bent_ends: Sequence[Surface] = ()
    reshaping: Reshaping | None = None

    @property
    def unchanged(self) -> HullBody:
        """The body before its changes, in the same place, but never turned."""
        return self.reshaping.placed_original if self.reshaping else self

    @property
    def steps(self) -> list[Step]:
        """What makes this body of the `unchanged` one, unless it is turned."""
        done = self.reshaping
        return [shifted_step(step, done.shift) for step in done.steps] if done else []

    @property
    def whole_skins(self) -> tuple[Skin, ...]:
        """Its curved form as a part that carries no superstructure."""
        sides = self.surfaces or self.fitted_surfaces
        return (Skin((*sides, *self.bent_ends)),) if sides else tuple(self.skins)

    def creases(self, count: int) -> list[Floats]:
        """The chines or the knuckles of both sides' `surfaces`, as points from aft.

        Each has `count` points, and more along an insert.
        """
        if self.reshaping and not self.is_turned:
            return [reshaped_line(line, self.steps) for line in self.unchanged.creases(count)]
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
        mapped, done = methodcaller("mapped", scale, shift), self.reshaping
        return replace(
            self,
            solid=solid.moved(shift),
            rim=self.rim * scale + shift,
            holes=tuple(hole.warped(lambda rim: rim * scale + shift) for hole in self.holes),
            points=self.points * scale + shift,
            surfaces=map_items(mapped, self.surfaces),
            fitted_surfaces=map_items(mapped, self.fitted_surfaces),
            bent_ends=map_items(mapped, self.bent_ends),
            skins=map_items(methodcaller("moved", shift), self.skins),
            reshaping=done and replace(done, shift=done.shift + shift),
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
