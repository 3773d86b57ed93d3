"""Savitsky's method of 1964, for a prismatic planing hull. Units are m, m/s, kN and degrees."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from hullgeo.floating.loaded_vessel import GRAVITY
from hullgeo.floating.wetted import WettedHull
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.outlines import section_outlines
from hullgeo.geometry.solid import Solid

ROUGHNESS = 0.0004
_LEAST_CHINE = np.radians(25)  # the turn of the section there
_TRIMS, _LENGTHS = (0.2, 30.0), (1e-3, 60.0)  # the ranges that are searched


@dataclass(frozen=True)
class Bottom:
    """A hull's bottom at one station: the beam at the chine, the deadrise, and the keel's z."""

    beam: float
    deadrise: float
    keel: float
    has_chine: bool

    @classmethod
    def measured(cls, hull: Solid, x: float) -> Bottom:
        """Measure at x. The chine is where the section turns past 45°, outside any chine flat."""
        (outline,) = section_outlines(hull, np.array([x]))
        (y0, y1), (z0, z1) = outline
        centre, keel, hair = (y0.min() + y0.max()) / 2, z0.min(), 1e-7 * hull.size
        chine = (y0 - z0).argmax()
        y, z = y0[chine], z0[chine]
        reach = 0.03 * (y - centre)
        near = np.hypot(y0 - y, z0 - z) <= reach + hair, np.hypot(y1 - y, z1 - z) <= reach + hair
        slopes = np.arctan2(z1 - z0, y1 - y0)[
            (near[0] | near[1]) & (np.hypot(y1 - y0, z1 - z0) > hair)
        ]
        deadrise = np.degrees(np.arctan2(z - keel, y - centre))
        return cls(2 * (y - centre), deadrise, keel, bool(np.ptp(slopes) > _LEAST_CHINE))


def can_plane(wetted: WettedHull, hull: Solid) -> bool:
    """Whether the hull has a transom in the water, and a chine in its afterbody."""
    area, _, transom = wetted.transom
    if not area:
        return False
    return Bottom.measured(hull, transom + 0.25 * wetted.length).has_chine


@dataclass(frozen=True)
class Planing:
    """The state at each speed. `ratio` is mean wetted length over beam; `cv` is the beam's Fn."""

    trim: Floats
    ratio: Floats
    cv: Floats
    cf: Floats
    area: Floats
    friction: Floats
    resistance: Floats
    keel: Floats
    chine: Floats


@dataclass(frozen=True)
class PlaningBoat:
    """A prismatic planing boat. `lcg` is from the transom and `vcg` from the keel.

    The thrust slopes `thrust_angle` to the keel, and passes `thrust_offset` below G.
    """

    weight: float
    beam: float
    deadrise: float
    lcg: float
    vcg: float
    thrust_angle: float = 0.0
    thrust_offset: float = 0.0

    def planing(
        self, speeds: Floats, density: float, viscosity: float, allowance: float
    ) -> Planing:
        """The state at the trim that balances the pitching moments, or NaN where no trim does."""
        cv = speeds / np.sqrt(GRAVITY * self.beam)
        lift = self.weight / (density / 2 * speeds**2 * self.beam**2)
        flat = _solve(lambda c, lift: self._with_deadrise(c) - lift, (lift, 2 * lift + 0.2), lift)
        water = density, viscosity, allowance

        def moment(trim: Floats, speeds: Floats, flat: Floats, cv: Floats) -> Floats:
            return self._at_trim(trim, speeds, flat, cv, water)[0]

        trim = _solve(moment, _TRIMS, speeds, flat, cv)
        trim = np.where(np.isin(trim, _TRIMS), np.nan, trim)
        return self._at_trim(trim, speeds, flat, cv, water)[1]

    def _with_deadrise(self, flat: Floats) -> Floats:
        return np.asarray(flat - 0.0065 * self.deadrise * flat**0.6)

    def _at_trim(
        self, trim: Floats, speeds: Floats, flat: Floats, cv: Floats, water: tuple[float, ...]
    ) -> tuple[Floats, Planing]:
        """The bow-down moment at a trim, and the running state there."""
        (density, viscosity, allowance), beam = water, self.beam
        tau = np.radians(trim)
        beta, slope = np.radians([self.deadrise, self.thrust_angle])

        def lift_over(ratio: Floats, trim: Floats, flat: Floats, cv: Floats) -> Floats:
            return np.asarray(trim**1.1 * (0.012 * ratio**0.5 + 0.0055 * ratio**2.5 / cv**2) - flat)

        ratio = _solve(lift_over, _LENGTHS, trim, flat, cv)
        dynamic = self._with_deadrise(0.012 * ratio**0.5 * trim**1.1)
        along_bottom = speeds * np.sqrt((1 - dynamic / (ratio * np.cos(tau))).clip(0.01))
        reynolds = (along_bottom * ratio * beam / viscosity).clip(1e3)
        cf, area = 0.075 / (np.log10(reynolds) - 2) ** 2, ratio * beam**2 / np.cos(beta)
        friction = density / 2 * along_bottom**2 * area * (cf + allowance)

        pressure_at = ratio * beam * (0.75 - 1 / (5.21 * cv**2 / ratio**2 + 2.39))
        thrust = (self.weight * np.sin(tau) + friction) / np.cos(slope)
        normal = self.weight * np.cos(tau) - thrust * np.sin(slope)
        moment = normal * (self.lcg - pressure_at) - thrust * self.thrust_offset
        moment += friction * (self.vcg - beam / 4 * np.tan(beta))
        resistance = self.weight * np.tan(tau) + friction / np.cos(tau)
        stagger = beam * np.tan(beta) / (2 * np.pi * np.tan(tau))
        keel, chine = ratio * beam + stagger, (ratio * beam - stagger).clip(0)
        return moment, Planing(trim, ratio, cv, cf, area, friction, resistance, keel, chine)


def _solve(
    rising: Callable[..., Floats], ends: tuple[Floats | float, Floats | float], *args: Floats
) -> Floats:
    """Where each function rises through zero; or the end beyond which it does so."""
    from scipy.optimize.elementwise import find_root

    found = find_root(rising, ends, args=args)
    root = np.where(found.success, found.x, ends[1])
    return np.where(rising(ends[0], *args) > 0, ends[0], root)
