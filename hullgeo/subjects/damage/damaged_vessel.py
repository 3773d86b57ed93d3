"""One load with some spaces flooded: her fate, her curves and her state at rest."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hullgeo.floating.condition import Condition
from hullgeo.floating.righting import is_mirrored
from hullgeo.floating.states import States
from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.damage.breach import open_to_sea, with_liquids_behind
from hullgeo.subjects.damage.bulkhead_deck import MARGIN, bulkhead_deck
from hullgeo.subjects.damage.curves.damaged_load import DamagedLoad
from hullgeo.subjects.damage.curves.residual import WHOLE_CURVE, Need, Residual
from hullgeo.subjects.damage.fate import Fate
from hullgeo.subjects.damage.permeability import Flooding
from hullgeo.subjects.damage.sills import (
    open_volumes,
    over_sills,
)
from hullgeo.subjects.damage.spills import curve_with_steps
from hullgeo.subjects.damage.symmetry import twin_spaces
from hullgeo.vessel.basins import Sill
from hullgeo.vessel.flooding import Inlet
from hullgeo.vessel.vessel import Vessel
from hullgeo.vessel.watertight import WatertightSpace

_SMALL_LIST = 1.0  # degrees; with less list, the vessel may as well roll to the other side
_SMALL_LEVER = 0.01  # m; flooding that leaves less than this upright counts as symmetric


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
        self.other_outcomes: list[DamagedVessel] = []
        load = self.staged or with_liquids_behind(
            self.sills, self.intact, open_to_sea(self.intact, self.open_volumes)
        )
        allows = load.has_allowance or bool(
            self.allowance and load.case.slack_consumables and load.tanks
        )
        looseness = 1.0 if self.need.is_exact else 1e3
        self.condition = replace(load, looseness=looseness, has_allowance=allows)
        self.scale = load.displacement / self.intact.displacement
        self.load = DamagedLoad(self.vessel.extreme_solid, self.condition, self.need, self.scale)

    @property
    def upright(self) -> States:
        """The equilibrium at zero heel. The load must have buoyancy."""
        return self.load.upright

    @cached_property
    def sinking(self) -> Fate:
        """How the vessel sinks, if she does. It needs no GZ curve."""
        if not self.load.has_buoyancy:
            return Fate.SINKS
        if self.upright.founders[0]:
            return Fate.SINKS_BY_THE_STERN if self.upright.trim[0] > 0 else Fate.SINKS_BY_THE_HEAD
        return Fate.AFLOAT

    @cached_property
    def fate(self) -> Fate:
        return self.sinking or (Fate.CAPSIZES if self.leaning.rest is None else Fate.AFLOAT)

    @cached_property
    def _lever(self) -> float:
        """GZ upright, to starboard."""
        return float(self.upright.levers[1, 0])

    @property
    def side(self) -> int:
        """The side of the list, or +1 for starboard if there is no list."""
        return -1 if self._lever > 1e-9 * self.vessel.solid.size else 1

    @cached_property
    def leaning(self) -> Residual:
        """The residual GZ curve to the `side` of the list."""
        return curve_with_steps(self, self.side, self.openings, self.need)

    @cached_property
    def _opposite(self) -> Residual:
        return curve_with_steps(self, -self.side, self.openings, self.need)

    @cached_property
    def may_lie_either_way(self) -> bool:
        """Whether the curve to the other side differs, and may count."""
        return (self._is_nearly_upright or self._is_unstable) and not self._sides_are_alike

    @cached_property
    def curves(self) -> tuple[Residual, ...]:
        """The `leaning` curve, and the opposite one if it differs and the vessel may lie there."""
        if self.may_lie_either_way and (self._is_nearly_upright or self._may_loll_either_way):
            return self.leaning, self._opposite
        return (self.leaning,)

    @property
    def _is_nearly_upright(self) -> bool:
        return (self.leaning.rest or 0.0) <= _SMALL_LIST

    @cached_property
    def _is_unstable(self) -> bool:
        return self.gm_upright < 0

    @property
    def _may_loll_either_way(self) -> bool:
        """Whether the vessel could also loll to the other side, and lie differently there."""
        return self._is_unstable and not self._sides_are_alike and self._opposite.rest != 0

    @property
    def resting_curves(self) -> tuple[Residual, ...]:
        """The curves on which the vessel may come to rest. She must not be lost."""
        if self._may_loll_either_way and self._opposite.rest is not None:
            return self.leaning, self._opposite
        return (self.leaning,)

    @property
    def rest(self) -> States:
        """The state at rest. The vessel must not be lost."""
        return self.load.rest_on(self.leaning)

    @property
    def rests(self) -> list[States]:
        """Every state in which the vessel may come to rest."""
        return [self.load.rest_on(curve) for curve in self.resting_curves]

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
        return float(self.scale * self.upright.gz_slope[0])

    @property
    def floods_evenly(self) -> bool:
        """Whether any list comes from the load or from a loll, and not from the flooding."""
        return bool(abs(self._lever) < _SMALL_LEVER or self._spaces_are_mirrored)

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
        return [inlet for inlet in self.vessel.inlets if not inlet.joins or self.dry_behind(inlet)]

    def dry_behind(self, inlet: Inlet) -> list[WatertightSpace]:
        """The dry spaces to which an inlet leads."""

        def is_wet(space: WatertightSpace) -> bool:
            parts = self.vessel._basins.parts_under(space, inlet.point)
            return any(each in self.flooding for each in (space.whole, *parts))

        return inlet.leads_to(list(filter(is_wet, inlet.joins)))

    @cached_property
    def unprotected(self) -> list[Inlet]:
        return [inlet for inlet in self.inlets if inlet.unprotected]

    @cached_property
    def openings(self) -> Floats:
        """The points of the `unprotected` inlets."""
        return _points(self.unprotected)

    def heights_of(self, inlets: Iterable[Inlet]) -> Floats:
        """The inlets' heights above water at rest, on the worse side if the vessel may loll."""
        return self._heights(_points(inlets))

    def _heights(self, points: Floats) -> Floats:
        planes = [rest.planes for rest in self.rests]
        return np.asarray(np.min([points @ p.normal[:, 0] - p.offset[0] for p in planes], axis=0))

    @property
    def immersed(self) -> list[Inlet]:
        if self.inlets_are_well_clear:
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
        return [self, *self.other_outcomes]

    def over(self, sills: Iterable[Sill]) -> DamagedVessel:
        """The same vessel with the basins beyond these sills flooded too."""
        return replace(self, flooding=over_sills(self.vessel, self.flooding, sills))

    @property
    def rough_height(self) -> float:
        """A height in m that is more than the error of a waterplane that was only estimated."""
        return 0.02 * self.vessel.moulded.depth

    @cached_property
    def inlets_are_well_clear(self) -> bool:
        """Test the inlets in the known states on each side of rest, to save solving for rest."""
        if not self.inlets or self._may_loll_either_way:
            return not self.inlets
        curve = self.leaning
        planes = curve.planes_at(curve.heels_around(curve.rest or 0.0))
        return bool(
            (_points(self.inlets) @ planes.normal - planes.offset).min() > self.rough_height
        )

    @property
    def _spaces_are_mirrored(self) -> bool:
        twins = twin_spaces(self.vessel)
        return all(twins.get(space) in self.flooding for space in self.flooding)

    @cached_property
    def _sides_are_alike(self) -> bool:
        solid, slack = self.vessel.extreme_solid, self.condition.slack
        return bool(
            abs(self._lever) < 1e-4
            and self._spaces_are_mirrored
            and abs(solid.centroid[1]) < 1e-6 * solid.size
            and is_mirrored(self.openings)
            and is_mirrored(_points(self.inlets))
            and is_mirrored(np.reshape([tank.centre[:, 0] for tank in slack], (-1, 3)).round(2))
        )


def _points(inlets: Iterable[Inlet]) -> Floats:
    return np.reshape([inlet.point for inlet in inlets], (-1, 3))
