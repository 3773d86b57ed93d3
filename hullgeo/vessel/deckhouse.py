"""Deckhouses."""

from __future__ import annotations

from dataclasses import replace
from typing import Annotated, Any, ClassVar

import numpy as np
from pydantic import Field

from hullgeo.base.errors import InputError
from hullgeo.base.kinds import Zone
from hullgeo.base.model import NotNegative, Number, count_of, show_value
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.booleans import trim, unite
from hullgeo.geometry.leaning_walls import Walls
from hullgeo.geometry.lofts import prism
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.datum import Datum, Range
from hullgeo.hulls.outlines import Footprint
from hullgeo.vessel.quantities import BREADTH, Length

_FACET = np.pi / 16  # rad: the most that one facet of a rounded corner turns
_LEAST_CORNER = np.radians(15)  # a smaller turn is part of a curve already
_VISOR_SHARE, _THICKEST_VISOR = 0.05, 0.1  # of the height; m

_Rake = Annotated[Number, Field(ge=-45, le=75)]
_AftAndForward = Annotated[tuple[NotNegative, NotNegative], count_of(2, "[aft, forward]")]
_CornerSize = Annotated[NotNegative | _AftAndForward, BREADTH]


class Deckhouse(Footprint):
    """A deckhouse over the range `z`. It is part of the buoyant solid only if `buoyant`.

    It has a `name`, and its plan, in m, is the ranges `x` and `y`; or the corners of an `outline`,
    each [x, y]; or a `centre` and a `diameter`. With a `z` such as ("deck", "deck+2.4") it stands
    on the deck with no gap.

    - `front_rake`, `aft_rake` and `side_slope` lean those walls inwards, in degrees.
    - `corner_radius` rounds its corners, and `corner_cut` cuts that length from each wall at a
      corner. Each is in m, for all corners or as [aft, forward].
    - `visor` is how far the roof reaches forward of the front, in m.
    - `windows` or `portholes` is the spacing of a row of them, in m.

    >>> house = hg.Deckhouse(name="Wheelhouse", x=(4, 9), y=(-2, 2), z=(3, 5.4), windows=1)
    >>> shaped = house.replace(front_rake=-10, corner_cut=(0, 0.6), visor=0.4)
    """

    _zone: ClassVar[Zone] = Zone.ABOARD

    name: str
    z: Range
    front_rake: _Rake = 0.0
    buoyant: bool = False
    windows: Length | None = None
    portholes: Length | None = None
    aft_rake: _Rake = 0.0
    side_slope: _Rake = 0.0
    corner_radius: _CornerSize = 0.0
    corner_cut: _CornerSize = 0.0
    visor: Annotated[NotNegative, BREADTH] = 0.0

    def model_post_init(self, context: Any, /) -> None:
        if self.windows and self.portholes:
            raise InputError("give windows or portholes, not both")
        if np.multiply(self.corner_radius, self.corner_cut).any():
            raise InputError(
                "a corner is either rounded or cut; leave out corner_radius or corner_cut, or "
                "give each as [aft, forward] with one 0"
            )

    def solid(self, datum: Datum) -> Solid:
        corners = self.corners(datum.at(*self.z))
        bottom, top = datum.locate_heights(self.z, corners)
        house = self._squeezed(corners, bottom, top)
        walls = Walls.upright(corners)
        is_twisted = self.front_rake and np.abs(walls.normals.prod(axis=1)).max() > 1e-12
        if self._is_shaped:
            house = self._shaped(self._raked(walls, house), bottom, top)
        elif is_twisted:
            # Where plane walls would cross, each keeps its fold, so that the file still opens.
            house = self._raked(walls, house).solid(bottom, top) or house
        return self._with_visor(house) if self.visor else house

    @property
    def _is_shaped(self) -> bool:
        return bool(self._stated("aft_rake", "side_slope", "corner_radius", "corner_cut"))

    def _squeezed(self, corners: Floats, bottom: float, top: float) -> Solid:
        """The prism with its roof shortened by the front's rake. That twists an oblique wall."""
        house = prism(corners, bottom, top)
        x, y, z = house.vertices.T
        lean = np.tan(np.radians(self.front_rake)) * (z - bottom) / np.ptp(x)
        if lean.max() >= 1:
            raise InputError(f"front_rake = {self.front_rake:g} leaves no roof; lessen it")
        return Solid(np.column_stack([x - lean * (x - x.min()), y, z]), house.triangles)

    def _raked(self, walls: Walls, squeezed: Solid) -> Walls:
        """Plane walls that hold the volume of the `squeezed` house.

        Each leans as the middle of its twisted wall does, and the oblique ones a little more or
        less, to make up the volume.
        """
        (bottom, top), x = squeezed.bounds[:, 2], walls.foot[:, 0]
        run, normals = np.tan(np.radians(self.front_rake)) * (top - bottom), walls.normals
        insets = run * (x + walls.sides[:, 0] / 2 - x.min()) / np.ptp(x) * normals[:, 0]
        oblique = np.abs(normals.prod(axis=1))
        if not run or oblique.max() <= 1e-12:
            return replace(walls, insets=insets)

        def excess(more: float) -> float:
            solid = replace(walls, insets=insets + more * oblique).solid(bottom, top)
            return (solid.volume if solid else 0.0) / squeezed.volume - 1

        from scipy.optimize import root_scalar

        more = root_scalar(excess, x0=0.0, x1=1e-3 * run, method="secant", xtol=1e-12).root
        is_found = abs(excess(more)) < 1e-10
        return replace(walls, insets=insets + (more * oblique if is_found else 2 * np.ptp(x)))

    def _shaped(self, walls: Walls, bottom: float, top: float) -> Solid:
        forward, across = walls.normals.T
        aft, side = np.tan(np.radians([self.aft_rake, self.side_slope])) * (top - bottom)
        insets = walls.insets + aft * forward.clip(max=0) ** 2 + side * across**2
        if solid := self._with_corners(replace(walls, insets=insets)).solid(bottom, top):
            return solid
        keys = self._stated("front_rake", "aft_rake", "side_slope")
        raise InputError(f"with {keys} its walls meet below the roof; let them lean less")

    def _with_corners(self, walls: Walls) -> Walls:
        """The walls with their outer corners rounded or cut."""
        x, turns = walls.foot[:, 0], walls.turns
        end = (x > (x.min() + x.max()) / 2).astype(int)
        radius, cut = (
            np.broadcast_to(size, 2)[end] * (turns > _LEAST_CORNER)
            for size in (self.corner_radius, self.corner_cut)
        )
        setbacks = cut + radius * np.tan(turns / 2)
        keys = self._stated("corner_radius", "corner_cut")
        if keys and not setbacks.any():
            raise InputError(f"{keys} finds no corner in this plan; leave it out")
        lengths = np.hypot(*walls.sides.T)
        if (short := setbacks + np.roll(setbacks, -1) > lengths * (1 + 1e-9)).any():
            raise InputError(
                f"{keys} takes more than the whole of a wall {lengths[short].min():.3g} m long; "
                "make it smaller"
            )
        facets = np.where(radius, np.ceil(turns / _FACET - 1e-9), 1).astype(np.intp)
        return walls.with_corners(setbacks, facets)

    def _with_visor(self, house: Solid) -> Solid:
        """The house with a copy of its topmost slice, moved forward."""
        top = house.bounds[1, 2]
        thickness = min(_VISOR_SHARE * house.extent[2], _THICKEST_VISOR)
        roof = trim(house, np.array([0, 0, -1.0]), thickness - top)
        assert roof is not None
        if self.visor > roof.extent[0] / 2:
            raise InputError(
                f"visor = {self.visor:g} is more than half of the roof's length of "
                f"{roof.extent[0]:.3g} m; make it smaller"
            )
        return unite([house, roof.moved((self.visor, 0, 0))])

    def _stated(self, *keys: str) -> str:
        """Those of the keys that are not 0, with their values, for a message."""
        values = {key: getattr(self, key) for key in keys}
        return " and ".join(f"{k} = {show_value(v)}" for k, v in values.items() if np.any(v))
