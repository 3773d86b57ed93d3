"""A canoe body: sections that hang between a rockered keel and the deck edge.

The keel leaves the water at both ends of the waterline and runs on into the overhangs, so the
waterline is only where the sea happens to cut the hull. Each section is a convex curve like that of
`curves.py`, here drawn all the way from the keel to the deck.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.interpolation import bezier
from hullgeo.hulls.sides import HullSide, sheer_line, tan

CORRECTIONS = tuple(f"{part}_correction" for part in ("keel", "deck", "floor", "bilge", "side"))

_LEVEL_KEEL = 0.06  # of the length, so that the largest section has the full draft
_BOW_CORNER = (0.75, 0.14)  # where a section's corner has moved to at the stem


@dataclass(frozen=True)
class CanoeForm:
    """A canoe body's parameters, in m and degrees. Most are the keys of `RoundBilge`.

    `spread` is the deck's beam over the waterline's, and `quarter` the transom's width over the
    deck's. `fore` and `aft` fill out both keel and deck at that end, and `fore_plan` and `aft_plan`
    the deck at the keel's expense. `counter` is how far the transom's foot is abaft the waterline.
    """

    length: float
    beam: float
    depth: float
    draft: float
    spread: float
    hardness: float
    fore: float
    aft: float
    fore_plan: float
    aft_plan: float
    quarter: float
    deadrise: float
    tumblehome: float
    bow_overhang: float
    counter: float
    transom_immersion: float
    transom_rake: float
    sheer_aft: float
    sheer_forward: float
    camber: float
    keel_correction: tuple[float, ...] = ()
    deck_correction: tuple[float, ...] = ()
    floor_correction: tuple[float, ...] = ()
    bilge_correction: tuple[float, ...] = ()
    side_correction: tuple[float, ...] = ()

    @property
    def transom_x(self) -> float:
        """The x of the transom's foot. An immersed transom cuts the water at x = 0."""
        return self.transom_immersion * tan(self.transom_rake) - self.counter

    @property
    def deepest(self) -> float:
        """The x forward of which the keel rises. It moves towards the fuller end."""
        return float(self.length * (0.49 + 0.1 * np.tanh((self.fore - self.aft) / 3)))

    def keel(self, x: Floats) -> Floats:
        """The keel's height at stations, before they lean to the stem."""
        first, deepest = self.transom_x + self.counter, self.deepest
        rising = deepest - 0.8 * _LEVEL_KEEL * self.length
        forward = ((x - deepest) / (self.length - deepest)).clip(0, 1)
        aft = ((rising - x) / (rising - first)).clip(0)
        change = bezier(self.keel_correction, self._along(np.append(x, first)))
        rise = _falling(forward, self.fore - self.fore_plan + change[:-1])
        power = 2 + np.exp(self.aft - self.aft_plan - 1)
        straightening = 0.25 * power  # so that the counter runs on nearly straight
        tail = (
            aft**power * (1 + straightening) / (1 + straightening * aft**power) ** (1 - 1 / power)
        )
        tail *= np.exp((change[-1] - change[:-1]) / 2) / (1 + straightening) ** (1 / power)
        return np.asarray(
            self.draft * (1 - np.sqrt(rise)) + (self.draft - self.transom_immersion) * tail
        )

    def columns(self, count: int) -> tuple[Floats, tuple[int, ...]]:
        """The stations, `count` in each half, and those at which the spacing changes."""
        t, deepest = np.linspace(0, 1, count + 1), self.deepest
        forward = deepest + (self.length - deepest) * (1 - (1 - t[1:]) ** 2 * (1 + 0.9 * t[1:]))
        if not self.counter:
            return np.append(np.interp(t, [0, 1], [self.transom_x, deepest]), forward), (count,)
        dry = count // 5  # one must stand where the waterline ends
        aft = np.interp(t, [0, t[dry], 1], [self.transom_x, 0, deepest])
        return np.append(aft, forward), (dry, count)

    def side(self, columns: int = 40, rows: int = 36) -> HullSide:
        x, breaks = self.columns(columns)
        keel, along = self.keel(x), self._along(x)
        widest = self.deepest - _LEVEL_KEEL * self.length
        forward = ((x - widest) / (self.length - widest)).clip(0, 1)
        aft = ((widest - x) / (widest - self.transom_x)).clip(0, 1)
        half = _falling(forward, self.fore / 2 + self.fore_plan + 0.1)
        half *= self.quarter + (1 - self.quarter) * _falling(
            aft, self.aft / 2 + self.aft_plan - 0.3
        )
        half *= self.spread * self.beam / 2 * np.exp(bezier(self.deck_correction, along) / 4)

        across, up = self._sections(forward, aft, along, np.linspace(0, 1, rows + 1))
        lean = ((x - self.deepest) / (self.length - self.deepest)).clip(0) ** 2.5
        ends = x + self.bow_overhang * lean - self.length / 2
        sheer = sheer_line(ends, (ends[0], ends[-1]), self.sheer_aft, self.sheer_forward)
        z = keel[:, None] + (self.depth + sheer - keel)[:, None] * up
        over = (z - self.draft) / (self.depth + self.sheer_forward - self.draft)
        spoon = min(0.3, 2 * self.bow_overhang / self.length)
        stem = self.bow_overhang * over * (1 + spoon * (1 - over.clip(-1))) * lean[:, None]
        stern = (
            tan(self.transom_rake) * (z - keel[:, None]) * (1 - along[:, None] / 0.5).clip(0) ** 3
        )
        points = np.array([x[:, None] + stem - stern, half[:, None] * across, z])
        return HullSide(points, self.camber, tan(self.transom_rake), breaks)

    def _along(self, x: Floats) -> Floats:
        return np.asarray((x - self.transom_x) / (self.length - self.transom_x)).clip(0, 1)

    def _sections(
        self, forward: Floats, aft: Floats, along: Floats, t: Floats
    ) -> tuple[Floats, Floats]:
        """Shares of the deck's half-breadth and of the height over the keel, (columns, rows)."""
        aspect = self.spread * self.beam / 2 / self.depth
        rise, lean = tan(self.deadrise) * aspect, -tan(self.tumblehome) / aspect
        y, vee = (1 - lean) / (1 - lean * rise), forward**2.5
        corner_y = (y + vee * (_BOW_CORNER[0] - y)) * np.exp(
            bezier(self.side_correction, along) / 4
        )
        # An end that must be very fine becomes more of a V as well.
        bow, stern = (0.3 / (1 + np.exp(end + 2)) for end in (self.fore, self.aft))
        corner_z = rise * y + vee * (_BOW_CORNER[1] - rise * y)
        corner_z = corner_z + (1 - corner_z) * (bow * forward**2 + stern * aft**2)
        odds = corner_z * np.exp(bezier(self.floor_correction, along))
        corner_z = odds / (1 - corner_z + odds)
        hardness = self.hardness + (1.8 - self.hardness) * vee
        hardness = (hardness - 1) * np.exp(bezier(self.bilge_correction, along))
        # The floor is rounder than the topsides are, which brings the turn of the bilge low.
        keel, deck = (1 - t) ** (1 + 1.8 * hardness[:, None]), t ** (1 + 0.9 * hardness[:, None])
        across, up = (c[:, None] * (1 - keel - deck) + deck for c in (corner_y, corner_z))
        return across, up


def _falling(distance: Floats, fullness: Floats | float) -> Floats:
    """A curve that starts level at 1 and falls to 0: a parabola at fullness 0, hollow for less."""
    square = 1.6 / (1 + 0.75 * np.exp(fullness))
    return np.where(distance < 1, 1 - square * distance**2 - (1 - square) * distance**4, 0)
