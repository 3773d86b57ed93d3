"""Savitsky's method of 1964, for a prismatic planing hull. Units are m, m/s, kN and degrees."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, fields

import numpy as np

from hullgeo.base.workings.page import UNSHOWN, Page, step
from hullgeo.base.workings.traced import Guard, constant
from hullgeo.floating.loaded_vessel import GRAVITY
from hullgeo.floating.wetted import WettedHull
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.outlines import section_outlines
from hullgeo.geometry.solid import Solid
from hullgeo.subjects.powering.resistance.similarity import friction_coefficient

ROUGHNESS = constant(0.0004, "ΔCF", "Allowance for roughness", "", "ATTC 1947")
_PAPER = "Savitsky 1964"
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
        self,
        speeds: Floats,
        density: float,
        viscosity: float,
        allowance: float,
        page: Page = UNSHOWN,
    ) -> Planing:
        """The state at the trim that balances the pitching moments, or NaN where no trim does."""
        cv = step(speeds / np.sqrt(GRAVITY * self.beam), "CV", "Speed coefficient", "", _PAPER)
        lift = self.weight / (0.5 * density * speeds**2 * self.beam**2)
        lift = step(lift, "CLβ", "Lift coefficient", "", _PAPER)
        water = density, viscosity, allowance
        # The solvers take plain numbers.
        plain, plain_water = (
            PlaningBoat(*(float(getattr(self, f.name)) for f in fields(self))),
            tuple(map(float, water)),
        )
        at, needed, at_cv = (np.asarray(each) for each in (speeds, lift, cv))

        def ratio_at(trim: Floats, flat: Floats, cv: Floats) -> Floats:
            return _solve(lambda r, t, f, c: _flat_lift(t, r, c) - f, _LENGTHS, trim, flat, cv)

        def moment(trim: Floats, speeds: Floats, flat: Floats, cv: Floats) -> Floats:
            return plain._running(trim, ratio_at(trim, flat, cv), speeds, cv, plain_water)[0]

        flat = _solve(lambda c, n: plain._with_deadrise(c) - n, (needed, 2 * needed + 0.2), needed)
        trim = _solve(moment, _TRIMS, at, flat, at_cv)
        trim = np.where(np.isin(trim, _TRIMS), np.nan, trim)
        ratio = ratio_at(trim, flat, at_cv)
        if page.shown:
            name = "the root of CL0 - 0.0065 × β × CL0^0.6 = CLβ"
            flat = page.root(lambda c: self._with_deadrise(c) - lift, flat, name)
            flat = step(flat, "CL0", "Lift coefficient of a flat plate", "", _PAPER)

            def trim_at(ratio: Floats) -> Floats:
                return step(
                    (flat / _flat_lift(1, ratio, cv)) ** (1 / 1.1), "τ", "Trim", "deg", _PAPER
                )

            def unbalanced(ratio: Floats) -> Floats:
                return self._running(trim_at(ratio), ratio, speeds, cv, water)[0]

            ratio = page.root(unbalanced, ratio, "the root of MG = 0, with MG as below")
            ratio = step(ratio, "λ", "Mean wetted length over beam", "", _PAPER)
            trim = trim_at(ratio)
        return self._running(trim, ratio, speeds, cv, water)[1]

    def _with_deadrise(self, flat: Floats) -> Floats:
        return flat - 0.0065 * self.deadrise * flat**0.6

    def _running(
        self, trim: Floats, ratio: Floats, speeds: Floats, cv: Floats, water: tuple[float, ...]
    ) -> tuple[Floats, Planing]:
        """The bow-down moment at a trim and a wetted length, and the running state there."""
        (density, viscosity, allowance), beam = water, self.beam
        tau, beta, slope = (
            np.radians(trim),
            np.radians(self.deadrise),
            np.radians(self.thrust_angle),
        )
        dynamic = step(0.012 * ratio**0.5 * trim**1.1, "CLd", "Dynamic part of CL0", "", _PAPER)
        slowed = np.maximum(1 - self._with_deadrise(dynamic) / (ratio * np.cos(tau)), Guard(0.01))
        along = step(speeds * np.sqrt(slowed), "V1", "Mean speed along the bottom", "m/s", _PAPER)
        cf = friction_coefficient(np.maximum(along * ratio * beam / viscosity, Guard(1e3)))
        area = step(ratio * beam**2 / np.cos(beta), "S", "Wetted area", "m²", _PAPER)
        friction = 0.5 * density * along**2 * area * (cf + allowance)
        friction = step(friction, "Df", "Friction", "kN", _PAPER)

        centre = ratio * beam * (0.75 - 1 / (5.21 * cv**2 / ratio**2 + 2.39))
        centre = step(centre, "lp", "Centre of pressure, from the transom", "m", _PAPER)
        thrust = (self.weight * np.sin(tau) + friction) / np.cos(slope)
        thrust = step(thrust, "Th", "Thrust that holds the speed", "kN", _PAPER)
        normal = self.weight * np.cos(tau) - thrust * np.sin(slope)
        moment = normal * (self.lcg - centre) - thrust * self.thrust_offset
        moment += friction * (self.vcg - beam / 4 * np.tan(beta))
        moment = step(
            moment, "MG", "Pitching moment about G, nil at the running trim", "kN·m", _PAPER
        )
        resistance = self.weight * np.tan(tau) + friction / np.cos(tau)
        stagger = beam * np.tan(beta) / (2 * np.pi * np.tan(tau))
        keel, chine = ratio * beam + stagger, np.maximum(ratio * beam - stagger, 0)
        return moment, Planing(trim, ratio, cv, cf, area, friction, resistance, keel, chine)


def _flat_lift(trim: Floats | float, ratio: Floats, cv: Floats) -> Floats:
    return trim**1.1 * (0.012 * ratio**0.5 + 0.0055 * ratio**2.5 / cv**2)


def _solve(
    rising: Callable[..., Floats], ends: tuple[Floats | float, Floats | float], *args: Floats
) -> Floats:
    """Where each function rises through zero; or the end beyond which it does so."""
    from scipy.optimize.elementwise import find_root

    found = find_root(rising, ends, args=args)
    root = np.where(found.success, found.x, ends[1])
    return np.where(rising(ends[0], *args) > 0, ends[0], root)
