"""The structure that joins the hulls of a multihull."""

from __future__ import annotations

from dataclasses import replace
from typing import Annotated

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.kinds import Place
from hullgeo.base.model import NotNegative, require_within
from hullgeo.geometry.lofts import prism
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import group_rows
from hullgeo.hulls.base import Hull, HullBody, HullContext
from hullgeo.hulls.datum import Coordinate, Range, locate_range
from hullgeo.hulls.panels import Panel, Plating, box_panels


class CrossDeck(Hull):
    """A slab that joins hulls side by side, from the height `wet_deck` up to `top`.

    Lengths are in m. `x` and `y` are its ranges, by default the aft 88 % of Lpp and between the
    outermost centrelines. Over the last `ramp` metres forward the wet deck rises by two thirds of
    the slab's depth. `plating` is a `Plating`. The other keys are those of `Box`.

    >>> floats = hg.Pontoon(length=20, beam=2, depth=2, centrelines=[-3, 3])
    >>> deck = hg.CrossDeck(wet_deck=1.5, x=(0, 20), ramp=0)
    >>> round(hg.particulars(hg.Vessel(draft=1, hulls=[floats, deck])).total_volume, 3)
    200.0
    """

    type_name = "cross_deck"

    wet_deck: Annotated[Coordinate, Place("z")]
    top: Annotated[Coordinate, Place("z")] = "100%"
    x: Range = ("0%", "88%")
    y: Range | None = None
    ramp: NotNegative | None = None
    plating: Plating | None = None

    @property
    def is_relative(self) -> bool:
        return True

    def _unchanged(self, setting: HullContext) -> HullBody:
        assert setting.datum is not None
        if self.y is None and not setting.multihull:
            raise InputError("there are no hulls side by side to join; give centrelines, or its y")
        aft, forward = locate_range("x", self.x, setting.datum)
        bottom, top = (setting.datum.locate_level(z) for z in (self.wet_deck, self.top))
        sides = self.y or setting.outermost
        right, left = setting.datum.at(bottom, top).locate_sides(sides, (aft, forward))
        if bottom >= top:
            raise InputError(f"wet_deck = {bottom:g} must lie below the top, at z = {top:g}")
        rise = 2 / 3 * (top - bottom)
        ramp = min(4 * rise, (forward - aft) / 4) if self.ramp is None else self.ramp
        require_within("ramp", ramp, 0, forward - aft)

        panels = box_panels((aft, right, bottom), (forward, left, top))
        if ramp:
            panels.append(Panel.at("ramp", (forward - ramp, 0, bottom), (rise, 0, -ramp)))
        panels = [replace(panel, name=f"cross deck {panel.name}") for panel in panels]
        profile = [(aft, top), (aft, bottom), (forward - ramp, bottom)]
        profile += [(forward, bottom + rise if ramp else bottom), (forward, top)]
        solid = _slab(profile, right, left)
        return HullBody(solid, panels=(self.plating or Plating()).cover(panels))


def _slab(profile: list[tuple[float, float]], right: float, left: float) -> Solid:
    """The solid between two values of y whose profile has these corners, as x and z."""
    corners = np.round(profile, 12) + 0.0
    lying = prism(corners[group_rows(corners)[0], ::-1], round(right, 12), round(left, 12))
    return Solid(np.roll(lying.vertices, -1, axis=1), lying.triangles)
