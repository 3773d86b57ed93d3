"""One load with some spaces flooded, and the water's spread through openings and over sills."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property

import numpy as np

from hullgeo.base.errors import InputError, located
from hullgeo.floating.condition import Condition, float_upright
from hullgeo.floating.equilibrium import States, find_equilibria
from hullgeo.floating.righting import is_mirrored
from hullgeo.floating.waterplanes import least_heights
from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.kernel.planes import Planes, earth_axes
from hullgeo.geometry.kernel.roots import rising_roots
from hullgeo.subjects.damage.breach import at_stage, open_to_sea, with_liquids_behind
from hullgeo.subjects.damage.permeability import Flooding
from hullgeo.subjects.damage.residual import (
    WHOLE_CURVE,
    Need,
    Residual,
    SteppedResidual,
    trace_residual,
)
from hullgeo.subjects.damage.sills import (
    first_spill,
    open_volumes,
    over_sills,
    run_down,
    separate_waters,
    under_water,
    with_more,
)
from hullgeo.vessel.basins import Sill
from hullgeo.vessel.flooding import Inlet
from hullgeo.vessel.vessel import Vessel
from hullgeo.vessel.watertight import WatertightSpace, mirror_image

MARGIN = 0.076  # m, from the bulkhead deck at side down to the margin line
_SMALL_LIST = 1.0  # degrees; with less list, the vessel may as well roll to the other side
_SMALL_HEEL = 4.0  # degrees, up to which GZ is near enough to a straight line
_SPILL_STEP = 0.25  # degrees between the heels at which the sills are tested
_SMALL_LEVER = 0.01  # m; flooding that leaves less than this upright counts as symmetric


class Fate(StrEnum):
    """How a damaged vessel is lost, in the words of a row's reason. Only `AFLOAT` is false."""

    AFLOAT = ""
    CAPSIZES = "she capsizes"
    SINKS = "she sinks"
    SINKS_BY_THE_HEAD = "she sinks by the head"
    SINKS_BY_THE_STERN = "she sinks by the stern"

    @property
    def sinks(self) -> bool:
        return self not in (Fate.AFLOAT, Fate.CAPSIZES)


@dataclass(eq=False, repr=False)
class DamagedVessel:
    """One load with some spaces flooded. Each figure is computed on first use, and cached.

    `intact` is the load before the damage, and `condition` is the load after it. The `curves` and
    `gm` are on the intact displacement. `before` is the state from which the water spread to make
    this one. With `allowance`, the load takes the allowance for consumables if it lacks it.
    `staged` is the load at an intermediate stage, with its floodwater as a weight.

    `flooding` may hold one part of a space. `open_volumes` is then all that the sea fills, and
    `sills` lead to the basins that are still dry.
    """

    vessel: Vessel
    intact: Condition
    flooding: Flooding
    need: Need = WHOLE_CURVE
    allowance: bool = False
    staged: Condition | None = None
    before: DamagedVessel | None = None

    def __post_init__(self) -> None:
        self.open_volumes = open_volumes(self.vessel, self.flooding)
        has_parts = not self.staged and any(space.part_of for space in self.flooding)
        self.sills = self.vessel._basins.sills(self.flooding) if has_parts else []
        self._other_outcomes: list[DamagedVessel] = []
        load = self.staged or with_liquids_behind(
            self.sills, self.intact, open_to_sea(self.intact, self.open_volumes)
        )
        self.condition = load = replace(load, looseness=1.0 if self.need.is_exact else 1e4)
        if self.allowance and load.case.slack_consumables and load.tanks:
            self.condition = replace(self.condition, has_allowance=True)
        self._known: States | None = None
        self._is_upright_solved = False
        self.scale = load.displacement / self.intact.displacement

    @property
    def has_buoyancy(self) -> bool:
        """Whether enough buoyancy is left to carry the load."""
        load = self.condition
        left = self.vessel.extreme_solid.volume - (load.lost.volume if load.lost else 0)
        return left > load.volume * (1 + 1e-6)

    def learn_from(self, states: States) -> None:
        """Reuse the states of a GZ curve, for the upright state and to start the residual curve."""
        if (level := (states.loads.heel == 0).nonzero()[0]).size and not self._is_upright_solved:
            self._known, self._is_upright_solved = states, True
            self.upright = states[level[:1]]

    @cached_property
    def upright(self) -> States | None:
        """The equilibrium at zero heel, or None if too little buoyancy is left."""
        self._is_upright_solved = True
        if not self.has_buoyancy:
            return None
        return find_equilibria(self.vessel.extreme_solid, self.condition.at_heels(np.zeros(1)))

    @cached_property
    def fate(self) -> Fate:
        if self.upright is None:
            return Fate.SINKS
        if self.upright.founders[0]:
            return Fate.SINKS_BY_THE_STERN if self.upright.trim[0] > 0 else Fate.SINKS_BY_THE_HEAD
        return Fate.CAPSIZES if self.leaning.rest is None else Fate.AFLOAT

    @cached_property
    def leaning(self) -> Residual:
        """The residual GZ curve to the side of the list, or to starboard if there is no list."""
        assert self.upright is not None
        return self._trace(-1 if self.upright.levers[1, 0] > 1e-9 * self.vessel.solid.size else 1)

    @cached_property
    def curves(self) -> tuple[Residual, ...]:
        """The `leaning` curve, and the opposite one if it differs and the vessel may lie there."""
        upright = (self.leaning.rest or 0.0) <= _SMALL_LIST
        if self._may_loll_either_way or (upright and not self._sides_are_alike):
            return self.leaning, self._opposite
        return (self.leaning,)

    @cached_property
    def _opposite(self) -> Residual:
        return self._trace(-self.leaning.side)

    @property
    def _may_loll_either_way(self) -> bool:
        """Whether the vessel could also loll to the other side, and lie differently there."""
        assert self.upright is not None
        unstable = self.upright.gz_slope[0] < 0
        return bool(unstable and not self._sides_are_alike and self._opposite.rest != 0)

    @cached_property
    def rest(self) -> States:
        """The state at rest. The vessel must not be lost."""
        return self._at_rest_on(self.leaning)

    @cached_property
    def _rests(self) -> list[States]:
        """Every state in which the vessel may come to rest."""
        if self._may_loll_either_way and self._opposite.rest is not None:
            return [self.rest, self._at_rest_on(self._opposite)]
        return [self.rest]

    def _at_rest_on(self, curve: Residual) -> States:
        solid = self.vessel.extreme_solid
        assert self.upright is not None and curve.rest is not None
        tolerance, found = self.need.tolerance**2 * 10, [self.upright]
        if curve.rest < 0.02 and abs(self.upright.levers[1, 0]) <= tolerance:
            return self.upright

        def righting(heels: Floats, _: Indices) -> tuple[Floats, Floats]:
            loads = self.condition.at_heels(curve.side * np.radians(heels))
            found.append(find_equilibria(solid, loads, guess=curve.guess(heels)))
            return curve.side * found[-1].levers[1], np.radians(found[-1].gz_slope)

        start = np.array([curve.rest])
        if not self.need.is_exact:
            righting(start, np.zeros(1, np.intp))
        else:
            rising_roots(righting, start, tolerance=tolerance, stride=0.5, subject="the list")
        return found[-1]

    @property
    def heel(self) -> float:
        """The heel at rest, in degrees to starboard."""
        return self.leaning.side * (self.leaning.rest or 0.0)

    @property
    def gm(self) -> float:
        """The slope of GZ at rest, with trim free."""
        return float(self.scale * self.rest.gz_slope[0])

    @property
    def gm_upright(self) -> float:
        assert self.upright is not None
        return float(self.scale * self.upright.gz_slope[0])

    @property
    def floods_evenly(self) -> bool:
        """Whether any list comes from the load or from a loll, and not from the flooding."""
        assert self.upright is not None
        return bool(abs(self.upright.levers[1, 0]) < _SMALL_LEVER or self._spaces_are_mirrored)

    @property
    def deck_clearance(self) -> float:
        """The least height of the bulkhead deck at side over the water."""
        return float(self._heights(bulkhead_deck(self.vessel)).min())

    @property
    def margin_clearance(self) -> float:
        return float(self._heights(bulkhead_deck(self.vessel) - [0, 0, MARGIN]).min())

    @cached_property
    def inlets(self) -> list[Inlet]:
        """The openings through which more water could get in."""
        return [inlet for inlet in self.vessel.inlets if not inlet.joins or self._leads_to(inlet)]

    def _leads_to(self, inlet: Inlet) -> list[WatertightSpace]:
        def is_wet(space: WatertightSpace) -> bool:
            parts = self.vessel._basins.parts_under(space, inlet.point)
            return any(each in self.flooding for each in (space.whole, *parts))

        return inlet.leads_to(list(filter(is_wet, inlet.joins)))

    @cached_property
    def unprotected(self) -> list[Inlet]:
        return [inlet for inlet in self.inlets if inlet.unprotected]

    def heights_of(self, inlets: Iterable[Inlet]) -> Floats:
        """The inlets' heights above water at rest, on the worse side if the vessel may loll."""
        return self._heights(_points(inlets))

    def _heights(self, points: Floats) -> Floats:
        planes = [rest.planes for rest in self._rests]
        return np.asarray(np.min([points @ p.normal[:, 0] - p.offset[0] for p in planes], axis=0))

    @property
    def immersed(self) -> list[Inlet]:
        if not self.inlets or (not self._may_loll_either_way and self._inlets_are_well_clear()):
            return []
        heights = self.heights_of(self.inlets)
        return [inlet for inlet, height in zip(self.inlets, heights, strict=True) if height < 0]

    @property
    def steps(self) -> list[DamagedVessel]:
        """Each state on the way, from the breach to this one."""
        return [*(self.before.steps if self.before else []), self]

    @property
    def spread(self) -> list[WatertightSpace]:
        """The spaces and parts that flooded through openings or over sills."""
        holed, basins = self.steps[0].flooding, self.vessel._basins
        partly = {space.part_of for space in holed}
        parts = (p for s in self.flooding for p in (basins.parts_of(s) if s in partly else [s]))
        return [part for part in parts if part not in holed]

    @property
    def outcomes(self) -> list[DamagedVessel]:
        """This final state, and any other in which the flooding may end.

        Water that only just tops a sill may stop before the far basin is full. Water may also pass
        a sill before her list lifts it clear. The pieces of one space may be joined by a duct. So
        both states count.
        """
        return [self, *self._other_outcomes]

    def stage(self, share: float, need: Need) -> DamagedVessel:
        """An intermediate stage of this flooding, with this share of the floodwater on board."""
        final = None if self.fate else self.rest.planes
        waters = separate_waters(self.vessel, self.flooding, final) if final else self.open_volumes
        staged = at_stage(self.intact, waters, final, share)
        return replace(self, need=need, staged=staged, before=None)

    def progressed(
        self, permeabilities: Callable[[list[WatertightSpace]], Flooding]
    ) -> DamagedVessel:
        """The final state, once the sea has passed every opening and sill that it reaches."""
        if not (self.sills or any(inlet.joins for inlet in self.inlets)):
            return self
        intact = [float_upright(self.vessel, self.intact).planes] if self.sills else []
        low = [*under_water(self.sills, intact), *(s for s in self.sills if s.is_unknown)]
        if drowned := self._under_any_list(low):
            return self.over(drowned).progressed(permeabilities)
        if self.fate:
            further = self.over(low).progressed(permeabilities) if low else self
            return further if further.fate else self
        topped = under_water(self.sills, [rest.planes for rest in self._rests]) if intact else []
        if drowned := [sill for sill in topped if sill in low]:  # never dry, so they hold nothing
            return self.over(drowned).progressed(permeabilities)
        if reached := self._reached():
            flooding = with_more(self.vessel, self.flooding, permeabilities(reached))
            return replace(self, flooding=flooding, before=self).progressed(permeabilities)
        if topped:
            final = replace(self.over(topped), before=self).progressed(permeabilities)
            final._other_outcomes.append(self)
            return final
        if low:
            self._other_outcomes = self.over(low).progressed(permeabilities).outcomes
        return self

    def over(self, sills: Iterable[Sill]) -> DamagedVessel:
        """The same vessel with the basins beyond these sills flooded too."""
        return replace(self, flooding=over_sills(self.vessel, self.flooding, sills))

    def _under_any_list(self, sills: list[Sill]) -> list[Sill]:
        """Those that stay under water at twice her list, if that is small; to save a GZ curve."""
        if not sills or self.upright is None or self.upright.founders[0]:
            return []
        lever, slope = self.upright.levers[1, 0], self.upright.gz_slope[0]
        if not abs(lever) < slope * np.radians(_SMALL_HEEL):
            return []
        axes = earth_axes(np.array([-2, -1, 0]) * lever / slope, self.upright.trim.repeat(3))
        planes = Planes.through(self.upright.below.plane_centroid.repeat(3, axis=1), axes)
        return [sill for sill in sills if sill.heights(planes).max() < -self._clearance]

    @property
    def _clearance(self) -> float:
        """A height in m that is more than the error of a waterplane that was only estimated."""
        return 0.02 * self.vessel.moulded.depth

    def _reached(self) -> list[WatertightSpace]:
        """The dry spaces and parts behind the openings that are under water."""
        if not any(inlet.joins for inlet in self.inlets):
            return []
        return [
            part
            for inlet in self.immersed
            for space in self._leads_to(inlet)
            for part in run_down(self.vessel, space, inlet.point, self.rest.planes)
        ]

    def _inlets_are_well_clear(self) -> bool:
        """Test the inlets in the known states on each side of rest, to save solving for rest."""
        curve = self.leaning
        planes = curve.planes_at(curve.heels_around(curve.rest or 0.0))
        heights = least_heights(_points(self.inlets), planes)[0]
        return bool(heights.min() > self._clearance)

    def _trace(self, side: int) -> Residual:
        return self._stepped(side, _points(self.unprotected), self.need)

    def _stepped(self, side: int, openings: Floats, need: Need, start: float = 0.0) -> Residual:
        """The curve to one side, with a step where a sill goes under water beyond `start`."""
        assert self.upright is not None
        solid, known = self.vessel.extreme_solid, self._known or self.upright
        curve = trace_residual(solid, self.condition, known, side, openings, need, self.scale)
        if not self.sills or curve.rest is None:
            return curve
        start = max(start, curve.rest)
        heels = np.append(np.arange(start, curve.end, _SPILL_STEP), max(start, curve.end))
        planes, deep = curve.planes_at(heels), -self._clearance
        # A sill that is well under water at rest makes another state, and not a step.
        sills = [s for s in self.sills if start > curve.rest or s.heights(planes)[0] > deep]
        if not sills or (found := first_spill(sills, heels, planes)) is None:
            return curve
        # What is enough of this curve may not be enough once it has a step.
        if need != (whole := replace(need, range=np.inf, lever=np.inf, rest_by=90)):
            return self._stepped(side, openings, whole, start)
        spill, further = found[0], self.over([found[1]])
        floats = further.upright is not None and not further.upright.founders[0]
        beyond = further._stepped(side, openings, need, spill) if floats else None
        return SteppedResidual(side, curve.samples, curve.scale, spill, beyond)

    @property
    def _spaces_are_mirrored(self) -> bool:
        spaces = list(self.flooding)
        return all(mirror_image(space, spaces) for space in spaces)

    @cached_property
    def _sides_are_alike(self) -> bool:
        assert self.upright is not None
        solid, surfaces = (
            self.vessel.extreme_solid,
            [tank.centre[:, 0] for tank in self.condition.slack],
        )
        return bool(
            abs(self.upright.levers[1, 0]) < 1e-4
            and abs(solid.centroid[1]) < 1e-6 * solid.size
            and is_mirrored(_points(self.unprotected))
            and is_mirrored(_points(self.inlets))
            and is_mirrored(np.reshape(surfaces, (-1, 3)).round(2))
            and self._spaces_are_mirrored
        )


def bulkhead_deck(vessel: Vessel) -> Floats:
    """Points, (points, 3), along both edges of the deck to which the bulkheads reach."""
    line, stated = vessel.moulded._freeboard_line, vessel.subdivision.bulkhead_deck
    z = line.z
    if stated is not None and stated != "deck":
        with located("subdivision: bulkhead_deck"):
            level, keel = vessel.datum.locate_level(stated), vessel.datum.keel
            if not keel < level <= max(z.max(), vessel.datum.deck) + 1e-3:
                raise InputError(
                    f"z = {level:g} m is outside the hull, whose side runs from {keel:g} to "
                    f"{z.max():.4g} m; give a z within it, or leave it out for the deck at side"
                )
        z = np.minimum(z, level)
    decked = (line.ends[0] <= line.x) & (line.x <= line.ends[1])
    x = line.x.copy()
    for end in vessel.moulded._uncut.bounds[:, 0]:  # its last stations stand a hair inside
        x[np.abs(x - end) < 2e-6 * vessel.solid.size] = end
    return np.vstack([np.column_stack([x, y, z])[decked] for y in (line.starboard, line.port)])


def _points(inlets: Iterable[Inlet]) -> Floats:
    return np.reshape([inlet.point for inlet in inlets], (-1, 3))
