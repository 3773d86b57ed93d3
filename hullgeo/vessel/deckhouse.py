"""Deckhouses."""

from __future__ import annotations

from typing import Annotated, ClassVar

import numpy as np
from pydantic import Field

from hullgeo.base.errors import InputError
from hullgeo.base.kinds import Zone
from hullgeo.base.model import Number
from hullgeo.geometry.lofts import prism
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.datum import Datum, Range
from hullgeo.hulls.outlines import Footprint
from hullgeo.vessel.quantities import Length


class Deckhouse(Footprint):
    """A deckhouse over the range `z`. It is part of the buoyant solid only if `buoyant`.

    It has a `name`, and its plan, in m, is the ranges `x` and `y`; or the corners of an `outline`,
    each [x, y]; or a `centre` and a `diameter`. `front_rake` leans its front aft, in degrees.
    `windows` draws a row of them at that spacing. With a `z` such as ("deck", "deck+2.4") it stands
    on the deck with no gap.

    >>> house = hg.Deckhouse(name="Wheelhouse", x=(4, 9), y=(-2, 2), z=(3, 5.4), windows=1)
    """

    _zone: ClassVar[Zone] = Zone.ABOARD

    name: str
    z: Range
    front_rake: Annotated[Number, Field(ge=-45, le=75)] = 0.0
    buoyant: bool = False
    windows: Length | None = None

    def solid(self, datum: Datum) -> Solid:
        corners = self.corners(datum.at(*self.z))
        bottom, top = datum.locate_heights(self.z, corners)
        house = prism(corners, bottom, top)
        x, y, z = house.vertices.T
        lean = np.tan(np.radians(self.front_rake)) * (z - bottom) / np.ptp(x)
        if lean.max() >= 1:
            raise InputError(f"front_rake = {self.front_rake:g} leaves no roof; lessen it")
        return Solid(np.column_stack([x - lean * (x - x.min()), y, z]), house.triangles)
