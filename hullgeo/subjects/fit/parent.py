"""What is measured of a parent hull before any family is fitted to it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from hullgeo.base.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.curves import section, square_curves
from hullgeo.geometry.kernel.cut import find_segments
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.sections import cut_sections
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.sides import measure

_LEAST_FREEBOARD = 0.03  # of the draft


@dataclass(frozen=True, eq=False)
class Parent:
    """A hull in the axes of a generated one, whose `origin` is given in the parent's own axes.

    `length` and `beam` are the waterline's, which begins at x = 0.
    """

    solid: Solid
    origin: Floats
    length: float
    beam: float
    draft: float

    @classmethod
    def of(cls, solid: Solid, waterline: float) -> Parent:
        """Measure a parent, with z = 0 at the bottom of its midship section."""
        # A hull that ends at its waterline is measured just under its top.
        level = min(waterline, solid.bounds[1, 2] - 1e-7 * solid.size)
        x, y = find_segments(solid.tree, Planes.square_to(2, np.array([level]))).ends
        if not x.size or waterline > level + 1e-3 * solid.extent[2]:
            raise InputError(f"draft = {waterline:g} does not cut the hull; give the design draft")
        middle, centre = (x.min() + x.max()) / 2, (y.min() + y.max()) / 2
        waterplane = section(solid, 2, level)
        across = waterplane.intersection(shapely.LineString([(middle, y.min()), (middle, y.max())]))
        if across.length < 0.6 * np.ptp(y) or not across.intersects(shapely.Point(middle, centre)):
            raise InputError(
                "the vessel has more than one hull; fit each of them from a file of its own"
            )
        origin = np.array([x.min(), centre, cut_sections(solid.tree, np.array([middle])).bottom[0]])
        # Round figures, so that a file's noise does not turn up as an offset.
        decimals = 3 - int(np.floor(np.log10(np.ptp(y))))
        origin = origin.round(decimals) * (np.abs(origin) > 2e-4 * np.ptp(y)) + 0.0
        length, beam = round(x.max() - origin[0], decimals), round(np.ptp(y), decimals)
        return cls(solid.moved(-origin), origin, length, beam, waterline - origin[2])

    def moved(self, x: float, z: float) -> Parent:
        """A copy whose origin is `x` farther forward and `z` higher."""
        shift = np.array([x, 0, z])
        solid = self.solid.moved(-shift)
        return Parent(solid, self.origin + shift, self.length, self.beam, self.draft - z)

    @cached_property
    def figures(self) -> dict[str, float]:
        level = min(self.draft, self.solid.bounds[1, 2] - 1e-7 * self.solid.size)
        return measure(self.solid, self.length, self.beam, level)

    @property
    def has_topsides(self) -> bool:
        return bool(self.solid.bounds[1, 2] > (1 + _LEAST_FREEBOARD) * self.draft)

    @property
    def has_emerged_nose(self) -> bool:
        """Whether the hull is longest at or just above the water, as when a bulb emerges."""
        x, _, z = self.solid.vertices.T
        wet_nose = x[z < 0.9 * self.draft].max(initial=0)
        levels = np.linspace(self.draft, self.solid.bounds[1, 2], 12)[1:-1]
        cuts = square_curves(self.solid.tree, 2, levels) if self.has_topsides else []
        stem = [max(curve[:, 0].max() for curve in cut) for cut in cuts if cut]
        falls_aft = any(0.9 * self.length < end < 0.99 * self.length for end in stem)
        return falls_aft and bool(wet_nose < 1.003 * self.length)

    @property
    def has_stepped_deck(self) -> bool:
        """Whether the deck has a step steeper than 1 in 2, as at a forecastle or a poop."""
        top = self.profile(*np.linspace(0.02, 0.98, 193))[1]
        return bool(np.abs(np.diff(top)).max() > max(0.0025 * self.length, 0.04 * top.min()))

    def profile(self, *shares: float) -> tuple[Floats, Floats]:
        """The bottom and top of the sections at these shares of the waterline."""
        sections = cut_sections(self.solid.tree, self.length * np.array(shares))
        top = sections.top if self.has_topsides else np.full(len(shares), 1.3 * self.draft)
        return sections.bottom, np.maximum(top, (1 + _LEAST_FREEBOARD) * self.draft)
