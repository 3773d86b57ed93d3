"""Where a load's mass lies along the ship."""

from __future__ import annotations

import numpy as np

from hullgeo.base.errors import some_of
from hullgeo.base.notices import Note, recurring
from hullgeo.floating.condition import Condition
from hullgeo.floating.equilibrium import level_planes
from hullgeo.floating.tanks import Contents
from hullgeo.floating.waves.balance import Poise, slabs_of
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.kernel.planes import earth_axes
from hullgeo.geometry.slabs import wet_triangles
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.spreading import spread_along
from hullgeo.subjects.structure.weights import structure_layout
from hullgeo.vessel.spread import Spread, spread_of
from hullgeo.vessel.vessel import Vessel

LARGE_POINT = 0.05  # of the displacement


class Masses:
    """The weights, plating and liquids of one load. `intact` is that load before any damage."""

    def __init__(self, vessel: Vessel, intact: Condition, condition: Condition) -> None:
        self._condition, self._displacement = condition, intact.displacement
        self._bulk = vessel._bulk_in(intact.case)
        in_holds = [cargo.weight for cargo in self._bulk]
        weights = [weight for weight in vessel.weights_in(intact.case) if weight not in in_holds]
        layouts = [structure_layout(vessel, weight) for weight in weights]
        listed = [weight for weight, plates in zip(weights, layouts, strict=True) if not plates]
        self.spreads = [spread_of(weight, vessel.datum) for weight in listed if weight.mass]
        self.spreads += _unlisted(vessel, intact)
        parts = [spread.triangles for spread in self.spreads]
        parts += [(corners[..., 0], masses) for corners, masses in filter(None, layouts)]
        self._x = np.concatenate([np.empty((0, 3)), *(x for x, _ in parts)])
        self._masses = np.concatenate([np.empty(0), *(masses for _, masses in parts)])
        self._bulkheads = _square_to_x(self._x, self._masses, 1e-3 * self._displacement)

    @property
    def reach(self) -> Floats:
        """The x of the ends of all that has mass."""
        tanks = [tank.space.solid.bounds[:, 0] for tank in self._condition.tanks]
        x = np.concatenate([self._x.ravel(), *tanks, *(c.bounds[:, 0] for c in self._bulk)])
        return np.array([x.min(), x.max()])

    def steps(self, least: float = 0.0) -> list[float]:
        """The x at which a mass of more than this share of the displacement begins or ends."""
        mass = least * self._displacement
        ends = [spread.ends for spread in self.spreads if spread.mass > mass]
        ends += [
            tuple(t.space.solid.bounds[:, 0]) for t in self._condition.tanks if t.mass[0] > mass
        ]
        ends += [tuple(cargo.bounds[:, 0]) for cargo in self._bulk if cargo.mass > mass]
        return [float(x) for pair in ends for x in pair] + ([] if least else self._bulkheads)

    @property
    def large_points(self) -> list[Spread]:
        least = LARGE_POINT * self._displacement
        return [spread for spread in self.spreads if spread.is_point and spread.mass > least]

    @property
    def point_share(self) -> float:
        """The share of the displacement that is in large point weights."""
        return sum(spread.mass for spread in self.large_points) / self._displacement

    @property
    def notices(self) -> list[str]:
        notices = []
        if points := self.large_points:
            said = (
                f"large weights act at single points, which falsifies the shear and the moment: "
                f"{some_of(spread.name for spread in points)}, {100 * self.point_share:.0f} % of "
                "the displacement; spread each with x = [from, to]"
            )
            notices.append(recurring(said, "point weights", self.point_share))
        for spread in self.spreads:
            aft, forward = spread.ends
            if forward - aft < spread.forward - spread.aft - 1e-6:
                notices.append(
                    Note(
                        f'the centre of "{spread.name}" lies outside the middle third of its '
                        f"range, so it is spread as a triangle "
                        f"from x = {aft:.4g} to {forward:.4g} m"
                    )
                )
        return notices

    def fixed(self, edges: Floats) -> Floats:
        """The masses that do not shift, as `spread_along` gives them: (3, edges), in t and m."""
        total = spread_along(self._x, self._masses, edges)
        for tank in self._condition.tanks:
            if not self._shifts(tank):
                total += _liquid(tank, edges, 0.0, 0.0, _upright_surface(tank))
        for cargo in self._bulk:
            point = np.array([0, 0, cargo.level + (cargo.share == 1)])
            total += cargo.mass * _filling(cargo.solid, cargo.share, edges, 0.0, 0.0, point)
        return total

    def shifting(self, edges: Floats, poise: Poise) -> Floats:
        """The masses of the liquids that stay level: (3, edges), in t and m."""
        total = np.zeros((3, len(edges)))
        if liquids := self._condition.liquids:
            for tank in filter(self._shifts, self._condition.tanks):
                solid = tank.space.solid
                point = poise.slack.surfaces[:, liquids.tanks.index(solid), 0] + solid.tree.centre
                total += _liquid(tank, edges, poise.heel, poise.trim, point)
        return total

    def _shifts(self, tank: Contents) -> bool:
        liquids = self._condition.liquids
        return liquids is not None and tank.space.solid in liquids.tanks


def _unlisted(vessel: Vessel, intact: Condition) -> list[Spread]:
    """The masses that are not weights: ice along the hull, or a bare displacement at a point."""
    if not intact.items:
        lcg = float(intact.cog[0])
        return [Spread("the load", intact.displacement, lcg, lcg, lcg)]
    aft, forward = vessel.body.bounds[:, 0]
    return [Spread(ice.name, ice.mass, float(ice.cog[0]), aft, forward) for ice in intact.ice]


def _square_to_x(x: Floats, masses: Floats, least: float) -> list[float]:
    """The x of the bulkheads and the like that weigh more than `least` t."""
    flat = np.ptp(x, axis=1) < 1e-9
    places, which = np.unique(x[flat, 0], return_inverse=True)
    return [float(at) for at in places[np.bincount(which, masses[flat], len(places)) > least]]


def _upright_surface(tank: Contents) -> Floats:
    """A point on the liquid's surface when upright; for a full tank, a point above its top."""
    solid, level = tank.space.solid, earth_axes(np.zeros(1), np.zeros(1))
    if tank.share[0] >= 1:
        return np.asarray(solid.bounds[1] + 1)
    return np.append([0, 0], level_planes(solid, level, tank.share * solid.volume).offset)


def _liquid(tank: Contents, edges: Floats, heel: float, trim: float, point: Floats) -> Floats:
    """A tank's liquid by slabs, with `point` on its surface."""
    filling = _filling(tank.space.solid, tank.share[0], edges, heel, trim, point)
    return np.asarray(tank.mass[0] * filling)


def _filling(
    solid: Solid, share: float, edges: Floats, heel: float, trim: float, point: Floats
) -> Floats:
    """A tonne that fills a share of a solid up to `point`. Any remainder is a thin layer there."""
    up = earth_axes(np.array([heel]), np.array([trim]))[2, :, 0]
    ends = solid.bounds[:, 0]
    levels = (up @ point - np.sin(trim) * ends) / np.cos(trim)
    x, plan, depths = wet_triangles(slabs_of(solid, tuple(ends)).heeled(heel), levels)
    if share < 1 and (area := plan.sum()) > 1e-9 * np.abs(plan).sum():
        depths = depths + (share * solid.volume - plan @ depths.mean(axis=1)) / area
    amounts = spread_along(x, plan, edges, depths)
    return np.asarray(amounts / amounts[0].sum())
