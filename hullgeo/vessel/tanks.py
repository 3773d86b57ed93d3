"""Tanks, and the spaces that they take in the hull."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

import numpy as np
from pydantic import Field

from hullgeo.base.errors import InputError, located, suggest
from hullgeo.base.frozen import ReadOnlyArrays
from hullgeo.base.kinds import Place, Zone
from hullgeo.base.model import Density, Positive, describe_entry, show_value
from hullgeo.geometry.arrays import Floats, bounds_of
from hullgeo.geometry.booleans import intersect
from hullgeo.geometry.cropping import crop
from hullgeo.geometry.lofts import prism
from hullgeo.geometry.solid import MIRROR, Solid, are_mirror_images, box
from hullgeo.hulls.base import AnyHull, HullContext
from hullgeo.hulls.datum import AXES, Datum, Point, Range
from hullgeo.hulls.outlines import Footprint, PlanPoint, locate_in_plan, rectangle
from hullgeo.hulls.placing import turned
from hullgeo.vessel.assembly import Assembly
from hullgeo.vessel.cutouts import Cutouts
from hullgeo.vessel.loading import Group
from hullgeo.vessel.sounding_pipes import SoundingPipe, stated_pipe, vertical_pipe

MESH_OVERLAP = 2e-3  # of the lesser tank: the facets of two that share a curved wall may cross

FLUIDS = {
    "sea water": 1.025,
    "ballast": 1.025,
    "fresh water": 1.0,
    "sewage": 1.0,
    "diesel": 0.85,
    "fuel oil": 0.95,
    "lube oil": 0.9,
    "petrol": 0.75,
    "gasoline": 0.75,
}


class Tank(Footprint):
    """A tank, by its `name`. It is trimmed to the hull unless `within_hull` is false.

    - Its plan, in m, is the ranges `x` and `y`; or the corners of an `outline`, each [x, y]; or a
      `centre` and a `diameter`. `z` is its range of height. An omitted range is unbounded, and so
      is an end at "shell" or "deck". Or it is any hull, as `shape`.
    - It holds a `fluid`, such as "diesel", "fresh water" or "ballast", or one of a `density` in
      t/m³. `permeability` is the share of it, from 0 to 1, that the liquid can fill.
    - With `in_sponson` it is trimmed to the sponsons, and not to the hull.
    - With `mirror` there are two, "Fuel P" and "Fuel S".
    - An `open` tank, such as a pool, has a free surface when full.
    - `sounding_at` is the [x, y] of a vertical pipe. `sounding_pipe` gives any pipe by its points,
      each [x, y, z], from its foot to its top.
    - `group` is as for `Weight`.

    >>> fuel = hg.Tank(name="Fuel", x=(10, 20), y=(0.5, 4.5), fluid="diesel", mirror=True)
    """

    name: str
    z: Range | None = None
    shape: AnyHull | None = None
    fluid: str | None = None
    density: Density | None = None
    permeability: Annotated[Positive, Field(le=1)] = 1.0
    mirror: bool = False
    within_hull: bool = True
    in_sponson: bool = False
    open: bool = False
    sounding_at: Annotated[PlanPoint, Zone.ABOARD] | None = None
    sounding_pipe: Annotated[tuple[Point, ...], Place("xyz"), Zone.ABOARD] | None = None
    group: Group | None = None

    @property
    def _zone(self) -> Zone:  # type: ignore[override]
        return Zone.TRIMMED if self.within_hull else Zone.ABOARD

    @property
    def _ends_at_deck(self) -> bool:
        return self.within_hull and self.z is not None and self.z[1] == "deck"

    @property
    def _rises(self) -> bool:
        """Whether it may reach up into a superstructure."""
        return bool(self.z or self.shape) and not self._ends_at_deck

    def _datum(self, datum: Datum) -> Datum:
        """The datum of its plan and its heights."""
        if self.within_hull or not self.z:
            return datum.in_hull.up_to(self.z)
        return datum.at(*self.z)

    def mentions(self, *words: str) -> bool:
        return bool({*words} & {*re.findall("[a-z]+", f"{self.name} {self.fluid}".casefold())})

    @property
    def weight_group(self) -> str:
        return self.group or (
            "ballast" if self.mentions("ballast", "sea", "seawater") else "consumables"
        )

    @property
    def fluid_density(self) -> float:
        fluid = " ".join((self.fluid or "").casefold().replace("_", " ").replace("-", " ").split())
        if self.density is None and self.fluid is None:
            raise InputError('"density" is missing; give it, or name the fluid')
        if self.density is None and fluid not in FLUIDS:
            raise InputError(
                f'unknown fluid "{self.fluid}"; give its density, or {suggest(fluid, FLUIDS)}'
            )
        return self.density or FLUIDS[fluid]


@dataclass(frozen=True, eq=False)
class TankBody(ReadOnlyArrays):
    """One tank as built: a mirrored pair makes two. `pipe` is the x and y of its sounding.

    `pipe_points` are those of its `sounding_pipe`, if they were given. A trim is over `lpp`.
    """

    name: str
    tank: Tank
    solid: Solid
    density: float
    pipe: tuple[float, float]
    lpp: float
    pipe_points: Floats | None = None

    @property
    def capacity(self) -> float:
        return self.tank.permeability * self.solid.volume

    @cached_property
    def sounding_pipe(self) -> SoundingPipe:
        if self.pipe_points is not None:
            return stated_pipe(self.solid, self.pipe_points)
        return vertical_pipe(self.solid, *self.pipe, is_stated=self.tank.sounding_at is not None)


@dataclass(frozen=True)
class _Envelope:
    """The hulls that tanks are trimmed to. The `parts` are `united` only for a tank across two."""

    parts: Sequence[Solid]
    united: Callable[[], Solid]

    @property
    def bounds(self) -> Floats:
        return bounds_of(np.concatenate([part.bounds for part in self.parts]))

    def trim(self, region: Solid) -> Solid | None:
        met, (aft, forward) = self._met_by(region), region.bounds[:, 0]
        hull = met[0] if len(met) == 1 else self.united()
        margin = 1e-3 * hull.size
        return intersect(crop(hull, aft - margin, forward + margin), region)

    def is_mirrored_at(self, region: Solid) -> bool:
        """Whether the region lies in one hull, and its mirror image in that hull's."""
        here, across = self._met_by(region), self._met_by(region.transformed(MIRROR))
        return len(here) == len(across) == 1 and are_mirror_images(here[0], across[0])

    def _met_by(self, region: Solid) -> list[Solid]:
        low, high = region.bounds
        return [p for p in self.parts if ((p.bounds[0] < high) & (p.bounds[1] > low)).all()]


def build_spaces(tanks: Sequence[Tank], built: Assembly) -> tuple[TankBody, ...]:
    """Build every tank's solid. A tank with no `z` stops at the hull's own deck."""
    spaces, datum, built = [], built.datum, built.uncut
    hulls = _Envelope([shape.solid for shape in built.shapes], lambda: built.hulls)
    for index, tank in enumerate(tanks):
        raised = built.superstructures and tank._rises
        hull = _Envelope([built.body], lambda: built.body) if raised else hulls
        with located(describe_entry("tank", index, tank)):
            hull = _sponsons(tank, built) if tank.in_sponson else hull
            region = untrimmed_region(tank, hull.bounds, datum)
            solids = _trimmed(tank, region, hull)
            if tank.within_hull:
                solids = _less_cutouts(solids, built.cutouts)
            pair = [
                _space(tank, *each, datum, built) for each in zip(solids, (1, -1), strict=False)
            ]
        spaces += sorted(pair, key=lambda space: space.name)
    for first, second, volume in overlaps([space.solid for space in spaces]):
        one, other = spaces[first], spaces[second]
        meshed = one.tank.shape or other.tank.shape
        if not meshed or volume > MESH_OVERLAP * min(one.solid.volume, other.solid.volume):
            remedy = "keep a mirrored tank to one side" if one.tank is other.tank else "move one"
            raise InputError(
                f'tanks "{one.name}" and "{other.name}" overlap by {volume:.3g} m³; {remedy}'
            )
    return tuple(spaces)


def _sponsons(tank: Tank, built: Assembly) -> _Envelope:
    if (room := built.sponsons.room) is None:
        raise InputError("in_sponson is true, but there is no buoyant sponson; add one")
    if not tank.within_hull:
        raise InputError("in_sponson trims it, and within_hull = false does not; drop one")
    if tank.y and (tank.y[0] == "shell" or tank.y[1] == "-shell"):
        raise InputError('in a sponson, "shell" is its outer side; write y = [0, "shell"]')
    return _Envelope([room], lambda: room)


def overlaps(solids: Sequence[Solid]) -> Iterator[tuple[int, int, float]]:
    """The indices of each pair of solids that overlap, and the volume that they share."""
    low, high = np.reshape([solid.bounds for solid in solids], (-1, 2, 3)).transpose(1, 2, 0)
    # Boxes that only touch, to within rounding, need no boolean.
    margin = 1e-10 * (high - low)
    low, high = low + margin, high - margin
    order = low[0].argsort(kind="stable")
    reach = low[0, order].searchsorted(high[0, order])
    pairs = []
    for place, one in enumerate(order):
        later = order[place + 1 : reach[place]]
        meeting = (low[1:, later] < high[1:, one, None]) & (high[1:, later] > low[1:, one, None])
        pairs += [sorted((int(one), int(other))) for other in later[meeting.all(axis=0)]]
    for first, second in sorted(pairs):
        if common := intersect(solids[first], solids[second]):
            yield first, second, common.volume


def untrimmed_region(tank: Tank, bounds: Floats, datum: Datum) -> Solid:
    """The tank before it is trimmed to the hull, which has these `bounds`."""
    drawn = None
    if tank.shape:
        setting = HullContext(None, 1.0, datum=datum if tank.shape.is_relative else None)
        placed = tank.shape.shape(setting).placed(np.array(tank.shape.offset))
        drawn = turned(tank.shape, placed, 0, tank.shape.offset).solid
    size = np.ptp(bounds, axis=0).max()
    low, high = (drawn.bounds if drawn else bounds) + [[-size], [size]]
    in_plan = tank.outline is not None or tank.centre is not None or tank.diameter is not None
    if not (tank.within_hull or drawn or (tank.z and (in_plan or (tank.x and tank.y)))):
        raise InputError("a tank that is not trimmed to the hull needs x, y and z; give them all")
    datum, limits = tank._datum(datum), np.array([low, high])
    is_whole = not tank.within_hull and (in_plan or (tank.x and tank.y))
    plan = tank.corners(datum) if is_whole else tank.corners_within(limits, datum)
    low[:2], high[:2] = plan.min(axis=0), plan.max(axis=0)
    if tank.z:
        # The deck trims a tank that reaches it, and so gives it the sheer and the camber.
        heights = (tank.z[0], high[2]) if tank._ends_at_deck else tank.z
        # A sponson is beside the deck, so its tank is measured on the deck across from it.
        under = rectangle((low[0], high[0]), limits[:, 1]) if tank.in_sponson else plan
        low[2], high[2] = datum.locate_heights(heights, under)
    for axis, (least, most), start, end in zip(AXES, bounds.T, low, high, strict=True):
        if tank.within_hull and (ends := getattr(tank, axis)) and (start >= most or end <= least):
            raise InputError(
                f"{axis} = {show_value(ends)} lies outside the hull ({least:.5g} to {most:.5g} m)"
            )
    region = prism(plan, low[2], high[2]) if in_plan else box(low, high)
    if drawn and not (region := intersect(drawn, region)):  # type: ignore[assignment]
        raise InputError("its ranges leave nothing of its mesh; check them")
    return region


def _trimmed(tank: Tank, region: Solid, hull: _Envelope) -> list[Solid | None]:
    """The tank, and then its mirror image if it has one."""
    first = hull.trim(region) if tank.within_hull else region
    if not (tank.mirror and first):
        return [first]
    if tank.within_hull and not hull.is_mirrored_at(region):
        return [first, hull.trim(region.transformed(MIRROR))]
    return [first, first.transformed(MIRROR)]


def _less_cutouts(solids: list[Solid | None], cutouts: Cutouts) -> list[Solid | None]:
    return [solid and cutouts.cut(solid, "the tank") for solid in solids]


def _space(tank: Tank, solid: Solid | None, side: int, datum: Datum, built: Assembly) -> TankBody:
    if solid is None and tank.in_sponson:
        raise InputError("it lies outside the sponsons; move it")
    if solid is None:
        raise InputError(
            "it lies outside the hull; move it, or for a deck tank set within_hull = false"
        )
    name = f"{tank.name} {'P' if solid.centroid[1] > 0 else 'S'}" if tank.mirror else tank.name
    lowest = solid.vertices[solid.vertices[:, 2] <= solid.bounds[0, 2] + 1e-9 * solid.size]
    x, y, _ = (lowest.min(axis=0) + lowest.max(axis=0)) / 2
    if tank.sounding_at:
        x, y = np.multiply(locate_in_plan(tank.sounding_at, tank._datum(datum)), [1, side])
    points = None if tank.sounding_pipe is None else _pipe_points(tank, datum) * [1, side, 1]
    if points is not None:
        if tank.in_sponson:
            points[:, 1] = side * _pipe_in_sponson(tank, points * [1, side, 1], solid, built)
        if tank.sounding_at and np.hypot(*(points[0, :2] - [x, y])) > 1e-3 * solid.size:
            raise InputError("sounding_at is not at the foot of sounding_pipe; leave it out")
        x, y = points[0, :2]
    pipe, lpp = (float(x), float(y)), datum.fp - datum.ap
    return TankBody(name, tank, solid, tank.fluid_density, pipe, lpp, points)


def _pipe_in_sponson(tank: Tank, points: Floats, solid: Solid, built: Assembly) -> Floats:
    """The y of the points, with "shell" as the sponson's side at the nearest height of the tank."""
    hair, sponsons = 1e-6 * solid.size, built.uncut.sponsons
    heights = points[:, 2].clip(*(solid.bounds[:, 2] + [hair, -hair]))
    places = zip(tank.sounding_pipe or (), points, heights, strict=True)
    return np.array([sponsons.locate_side(given[1], (x, y, z)) for given, (x, y, _), z in places])


def _pipe_points(tank: Tank, datum: Datum) -> Floats:
    points = np.array([datum.locate_point(point) for point in tank.sounding_pipe or ()], float)
    if len(points) < 2 or (np.diff(points[:, 2]) <= 0).any():
        raise InputError("sounding_pipe must rise; give two or more points, from its foot up")
    return points
