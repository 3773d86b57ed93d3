"""Bulk cargo in its hold: its level, its centre, and whether the case's grain agrees with it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.base.errors import InputError, located
from hullgeo.base.model import describe_entry
from hullgeo.geometry.arrays import Floats, Indices, bounds_of
from hullgeo.geometry.cropping import surface_below
from hullgeo.geometry.kernel.cut import Cut, cut
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.kernel.roots import rising_roots
from hullgeo.geometry.solid import Solid
from hullgeo.vessel.bulk import Bulk
from hullgeo.vessel.heeling import Grain
from hullgeo.vessel.loading import Case, Weight
from hullgeo.vessel.names import same_name
from hullgeo.vessel.watertight import WatertightSpace, watertight_named

_FILLED = 0.95  # of the hold: with the voids under its deck, a filled hold has no less
_NOTABLE_FACTOR, _NOTABLE_SURFACE = 0.005, 0.05  # shares by which two figures may differ


@dataclass(frozen=True, eq=False)
class Stowage:
    """A cargo that fills a `share` of its `hold`. `grain` is the case's entry for that hold."""

    hold: WatertightSpace
    share: float
    stowage_factor: float
    grain: Grain | None

    @property
    def solid(self) -> Solid:
        """The whole hold."""
        return _solid_of(self.hold)

    @property
    def volume(self) -> float:
        return self.share * _capacity(self.hold)

    @property
    def mass(self) -> float:
        return self.volume / self.stowage_factor

    @cached_property
    def level(self) -> float:
        """The z of the cargo's surface."""
        solid, (low, high) = self.solid, self.solid.bounds[:, 2]
        if self.share == 1:
            return float(high)

        def surplus(z: Floats, _: Indices) -> tuple[Floats, Floats]:
            below = cut(solid.tree, Planes.square_to(2, z))
            return below.volume - self.share * solid.volume, below.plane_area

        start, tolerance = np.array([low + self.share * (high - low)]), 1e-11 * solid.volume
        found = rising_roots(
            surplus, start, tolerance=tolerance, low=low, high=high, subject="a cargo's level"
        )
        return float(found[0])

    @cached_property
    def _below(self) -> Cut:
        return cut(self.solid.tree, Planes.square_to(2, np.array([self.level])))

    @property
    def centre(self) -> Floats:
        return self.solid.centroid if self.share == 1 else self._below.centroid[:, 0]

    @cached_property
    def bounds(self) -> Floats:
        """The least and the greatest x, y and z of the cargo, (2, 3)."""
        shift = np.array([0, 0, self.level])
        vertices, triangles, _ = surface_below(self.solid.vertices - shift, self.solid.triangles)
        return np.asarray(bounds_of(vertices[triangles].reshape(-1, 3)) + shift)

    @cached_property
    def weight(self) -> Weight:
        name, x = f"Cargo in {self.hold.name}", tuple(self.bounds[:, 0])
        return Weight(
            name=name, mass=self.mass, cog=tuple(self.centre), x=x, fsm=0, group="payload"
        )

    @property
    def body(self) -> Weight:
        """The weight as a box that presses on its floor as the cargo does where it is deepest."""
        length, _, depth = np.ptp(self.bounds, axis=0)
        half = self.share * self.solid.volume / (length * depth) / 2
        y = self.centre[1] - half, self.centre[1] + half
        return self.weight.replace(y=y, z=tuple(self.bounds[:, 2]))

    @property
    def conflicts(self) -> Iterator[str]:
        """Where the hold's `grain` says something else than its cargo does."""
        if (grain := self.grain) is None:
            return
        said = f'grain "{grain.name}"'
        if abs(grain.stowage_factor / self.stowage_factor - 1) > _NOTABLE_FACTOR:
            yield (
                f"{said} has a stowage_factor of {grain.stowage_factor:g}, and its bulk has "
                f"{self.stowage_factor:g}; correct one"
            )
        if self.share < _FILLED and not grain.partly_filled and grain.volumetric_moment:
            yield (
                f"{said} counts as filled, but its bulk fills {100 * self.share:.0f} % of the "
                "hold; set partly_filled = true, with the moment for that level"
            )
        if grain.length and grain.breadth and self.share < 1:
            stated, true = grain.length * grain.breadth**3 / 12, self._below.inertia[1, 0]
            if stated < (1 - _NOTABLE_SURFACE) * true:
                yield (
                    f"the surface of {said} has a second moment of {stated:.4g} m⁴, and that of "
                    f"its bulk has {true:.4g} m⁴; correct its length and breadth"
                )


def stow(case: Case, spaces: Sequence[WatertightSpace]) -> tuple[Stowage, ...]:
    """The bulk cargo of a case, with one entry for each hold that has any."""
    stowed: dict[WatertightSpace, Stowage] = {}
    for index, bulk in enumerate(case.bulk):
        with located(describe_entry("bulk", index, bulk)):
            for hold in watertight_named(bulk.name, spaces):
                if hold in stowed:
                    raise InputError(f'"{hold.name}" has two cargoes; keep one')
                stowed[hold] = _stow(bulk, hold, case.grain)
    return tuple(each for each in stowed.values() if each.share)


def _stow(bulk: Bulk, hold: WatertightSpace, grains: Sequence[Grain]) -> Stowage:
    named = (g for name in (hold.name, bulk.name) for g in grains if same_name(g.name, name))
    grain, room = next(named, None), _capacity(hold)
    factor = bulk.stowage_factor or (grain.stowage_factor if grain else None)
    if factor is None:
        raise InputError('"stowage_factor" is missing; give it in m³/t')
    volume = (bulk.mass or 0) * factor or bulk.volume or (bulk.percent or 0) / 100 * room
    if volume > room * (1 + 1e-6):
        raise InputError(
            f'"{hold.name}" holds {room:.6g} m³, or {room / factor:.6g} t of this cargo; load less'
        )
    return Stowage(hold, min(1.0, round(volume / room, 9)), factor, grain)


def _solid_of(hold: WatertightSpace) -> Solid:
    return hold.tank.solid if hold.tank else hold.solid


def _capacity(hold: WatertightSpace) -> float:
    """A compartment's permeability is for flooding, and takes nothing from its room for cargo."""
    return hold.tank.capacity if hold.tank else hold.solid.volume
