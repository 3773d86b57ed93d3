"""A hull's built shape, and the vessel's values that it is built for."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from hullgeo.base.frozen import ReadOnlyArrays
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.repair.openings import Hole
from hullgeo.geometry.skins import Skin
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.surfaces import LEAST_CREASE, Surface
from hullgeo.hulls.datum import Datum
from hullgeo.hulls.panels import Panel
from hullgeo.hulls.parent import Parent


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
