"""The parameters of a ship's shape, and how the grid's rows are bent to keel, floor and sheer.

The hull is first drawn with a level keel, a flat bottom and no sheer, so each row of the grid is a
waterline at some `level`. Then the rows under water are lifted to the raked keel and the rise of
floor, and those above it to the sheer. The design waterline stays where it is.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.interpolation import bezier_weights
from hullgeo.hulls.sides import sheer_line, tan

_DOME_LENGTH = 0.15  # of the length: how far aft a bulb that hangs below the keel reaches
_SURVEY = np.linspace(0, 1, 129)
_PARABOLA = bezier_weights(3, _SURVEY).T


@dataclass(frozen=True)
class ShipForm:
    """A ship's parameters, in m and degrees. Most are the keys of `Ship`.

    `fore` and `aft` are about the prismatic coefficients of the two halves. `bilge` is the share of
    its greatest size that the bilge has. `tuck` is the height of the transom's foot over the water,
    or under it if negative. `quarter`, `bow_spread` and `bulb` are sizes without a unit: of the
    transom, the flare forward and the bulb's section. `filling` fills out every waterline.
    """

    length: float
    beam: float
    depth: float
    draft: float
    fore: float
    aft: float
    parallel_midbody: float | None
    bilge: float
    deadrise: float
    flare: float
    keel_rake: float
    bow_sections: float
    stern_sections: float
    stem_rake: float
    forefoot: float
    bow_spread: float
    knuckle: float
    bulb: float
    bulb_length: float
    bulb_height: float
    bulb_drop: float
    buttock_flow: bool
    tuck: float
    counter_angle: float
    quarter: float
    transom_rake: float
    sternpost: float
    shaft_height: float
    boss_diameter: float
    skeg_width: float
    sheer_aft: float
    sheer_forward: float
    camber: float
    filling: float = 0.0
    bow_correction: tuple[float, ...] = ()
    stern_correction: tuple[float, ...] = ()
    section_correction: tuple[float, ...] = ()

    def height(self, x: Floats | float, y: Floats | float, level: Floats) -> Floats:
        """The z of a point of the row at this level."""
        along = x / self.length
        lift = self._keel_lift(along) + y * tan(self.deadrise)
        wet = np.minimum(level / self.draft, 1)
        lifted = level + lift * ((1 - wet) ** 2 * (1 + wet))
        if level.max() <= self.draft:
            return np.asarray(lifted)
        dry = np.maximum((level - self.draft) / (self.depth - self.draft), 0)
        ends = self.transom_x / self.length - 0.5, self.stem_head / self.length - 0.5
        sheer = sheer_line(np.asarray(along - 0.5), ends, self.sheer_aft, self.sheer_forward)
        return np.asarray(lifted + sheer * (dry**2 * (1.5 - dry / 2)))

    def keel_height(self, x: float) -> float:
        return float(self._keel_lift(x / self.length))

    def _keel_lift(self, along: Floats | float) -> Floats | float:
        """The keel's z at these shares of the length."""
        lift = self.keel_rake * (along - 0.5)
        if not self.bulb_drop:
            return lift
        near = np.clip(1 - (1 - along) / _DOME_LENGTH, 0, 1)
        return np.asarray(lift - self.bulb_drop * near**2 * (3 - 2 * near))

    def level_at(self, x: float, z: float) -> float:
        """The level of the row that passes this point of the centreplane."""
        levels = np.interp(_SURVEY, [0, 0.5, 1], [0, self.draft, self.depth])
        return float(np.interp(z, self.height(x, 0.0, levels), levels))

    @property
    def has_level_keel(self) -> bool:
        return not (self.keel_rake or self.bulb_drop)

    @property
    def stem_head(self) -> float:
        return self.length + tan(self.stem_rake) * (self.depth + self.sheer_forward - self.draft)

    @property
    def transom_x(self) -> float:
        """The x of the transom's foot. An immersed transom cuts the water at x = 0."""
        if self.tuck > 0:
            return -self.tuck / tan(self.counter_angle)
        return -self.tuck * tan(self.transom_rake)

    @cached_property
    def transom_level(self) -> float:
        return self.level_at(self.transom_x, self.draft + self.tuck) if self.tuck else self.draft

    @cached_property
    def knuckle_level(self) -> float:
        z = self.depth + self.sheer_forward - self.knuckle
        return self.level_at(self.stem_head, z) if self.knuckle else self.depth

    @cached_property
    def shoulders(self) -> tuple[float, float]:
        """The x at which the run begins, and the entrance."""
        run = np.interp(self.aft, (0.4, 0.7, 0.82, 0.99), (0.52, 0.5, 0.39, 0.1))
        entrance = np.interp(self.fore, (0.4, 0.64, 0.89, 0.99), (0.54, 0.5, 0.24, 0.07))
        ends = min(run + entrance, 0.99)
        if self.parallel_midbody is not None:
            ends = min(1 - self.parallel_midbody / self.length, 0.99)
        scale = self.length * (ends / (run + entrance))
        return float(run * scale), float(self.length - entrance * scale)

    def half_breadths(self, level: Floats, corrections: Floats) -> Floats:
        """The midship half-breadth under each correction and at each level: (variants, levels).

        The section has a straight floor and side, and a round bilge.
        """
        roots, y = _midship_section(self.beam, self.draft, self.deadrise, self.flare, self.bilge)
        dry = np.maximum(level - self.draft, 0)
        breadth = np.interp(np.sqrt(level), roots, y) + tan(self.flare) * dry
        if not corrections.size:
            return np.asarray(breadth[None].repeat(len(corrections), axis=0))
        shares = self.upward(np.append(level, self.draft))
        change = corrections @ bezier_weights(corrections.shape[1], shares)
        return np.asarray(breadth * np.exp(change[:, :-1] - change[:, -1:]))

    def upward(self, level: Floats) -> Floats:
        """The height scale of corrections: 0 at the keel and 1 at the deck, and finer low down."""
        return np.asarray(np.log1p(2 * level / self.draft) / np.log1p(2 * self.depth / self.draft))


@lru_cache(maxsize=8)  # most changes of a form leave it as it is
def _midship_section(
    beam: float, draft: float, deadrise: float, flare: float, bilge: float
) -> tuple[Floats, Floats]:
    """The roots of some levels up to the water, and the half-breadth at each."""
    half, rise, lean = beam / 2, tan(deadrise), tan(flare)
    corner, floor, side = bilge_tangents(beam, draft, deadrise, flare, bilge)
    # A circle's arc as a rational curve; it is an ellipse's if its tangents differ in length.
    weight = np.cos(np.radians(90 - deadrise - flare) / 2)
    pulls = _PARABOLA * [1, weight, 1]
    y, z = (pulls @ np.array([floor, corner, side]) / pulls.sum(axis=1, keepdims=True)).T
    above = side[1] + (draft - side[1]) * _SURVEY[4::4]
    y, z = np.append(y, half + (above - draft) * lean), np.append(z, above)
    levels = (z - y * rise).clip(0)
    for _ in range(5 if rise else 0):  # undo the lift that `height` will give
        wet = levels / draft
        miss = levels + y * rise * (1 - wet) ** 2 * (1 + wet) - z
        levels = (levels - miss / (1 - y * rise / draft * (1 - wet) * (1 + 3 * wet))).clip(0)
    levels[0] = 0
    return np.sqrt(levels), y


def bilge_tangents(
    beam: float, draft: float, deadrise: float, flare: float, size: float
) -> tuple[Floats, Floats, Floats]:
    """Where the lines of floor and side meet, and where the bilge leaves each, as (y, z).

    The bilge is round until it has taken all of the side under water, or of the floor.
    """
    rise, lean = tan(deadrise), tan(flare)
    y = (beam / 2 - draft * lean) / (1 - rise * lean)
    corner, waterline = np.array([y, y * rise]), np.array([beam / 2, draft])
    floor, side = np.hypot(*corner), np.hypot(*(waterline - corner))
    reach = size * max(floor, side)
    return (
        corner,
        corner * (1 - min(reach / floor, 0.97)),
        corner + (waterline - corner) * min(reach / side, 0.99),
    )
