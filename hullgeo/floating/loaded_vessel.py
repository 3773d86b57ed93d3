"""A vessel afloat under one load, with every figure that criteria need."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hullgeo.base.workings.traced import constant
from hullgeo.floating.condition import (
    Condition,
    choose_condition,
    displaced_volumes,
    float_upright,
    mass_in,
)
from hullgeo.floating.floating import least_freeboard, metacentric_heights, settle
from hullgeo.floating.righting import Curve, cached_curves
from hullgeo.floating.states import States
from hullgeo.floating.waterplanes import drafts_at, least_heights, trims_of
from hullgeo.floating.windage import Windage, measure_windage
from hullgeo.geometry.kernel.cut import cut_with_segments
from hullgeo.geometry.kernel.waterlines import Extents, measure_extents
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.loading import Service
from hullgeo.vessel.vessel import Vessel

GRAVITY = constant(9.81, "g", "Acceleration of gravity", "m/s²", "As the rules take it")
KNOT = constant(1852 / 3600, "kn", "One knot", "m/s", "1852 m in an hour")
AIR_DENSITY = 1.226  # kg/m³
_SAIL_COEFFICIENT = 1.1
_DELLENBAUGH_PRESSURE = 47.88  # Pa: 1 lb/ft²


class LoadedVessel:
    """A vessel under one load. Each figure is computed on first use. Draft and KG are moulded."""

    def __init__(self, vessel: Vessel, condition: Condition, *, whole: bool = False) -> None:
        self.vessel, self.condition = vessel, condition
        self._whole = whole or bool(vessel.limits or vessel.sails)
        self._laden: dict[object, LoadedVessel] = {}
        self.displacement = condition.displacement

    def with_weight(self, mass: float, cog: tuple[float, float, float]) -> LoadedVessel:
        """This load with one more weight on board, whose mass is in t."""
        if (mass, cog) not in self._laden:
            old, total = self.condition, self.displacement + mass
            share = self.displacement / total
            condition = replace(
                old,
                displacement=total,
                volume=float(displaced_volumes(self.vessel, np.array([total]))[0]),
                cog=share * old.cog + (1 - share) * np.array(cog),
                rise=share * old.rise,
                cargo_rise=share * old.cargo_rise,
            )
            self._laden[mass, cog] = LoadedVessel(self.vessel, condition)
        return self._laden[mass, cog]

    @cached_property
    def service(self) -> Service:
        return self.vessel.service_in(self.condition.case)

    @cached_property
    def upright(self) -> States:
        return float_upright(self.vessel, self.condition)

    @cached_property
    def rest(self) -> States:
        return settle(self.vessel.extreme_solid, self.condition, self.upright)

    @cached_property
    def sides(self) -> tuple[HeeledSide, ...]:
        gm = float(metacentric_heights(self.upright)[1])
        kg = float(self.condition.cog[2] - self.vessel.datum.keel)
        curves = cached_curves(self.vessel, self.condition, whole=self._whole)
        return tuple(HeeledSide(self, curve, gm, kg) for curve in curves)

    @cached_property
    def draft(self) -> float:
        return float(
            drafts_at(self.upright.planes, self.vessel.midships)[0] - self.vessel.datum.keel
        )

    @cached_property
    def _moulded(self) -> tuple[float, Extents]:
        """The volume and waterline of hull and sponsons; of all, if only a keel is in the water."""
        for solid in (self.vessel._sponsons.hull, self.vessel.extreme_solid):
            below, segments = cut_with_segments(solid.tree, self.upright.planes)
            if below.plane_area[0] > 0:
                break
        uncut = self.vessel._assembly.uncut.sponsons.hull
        if solid is self.vessel._sponsons.hull is not uncut:
            segments = cut_with_segments(uncut.tree, self.upright.planes)[1]
        return float(below.volume[0]), measure_extents(segments, 1)

    @property
    def _extents(self) -> Extents:
        return self._moulded[1]

    @property
    def block_coefficient(self) -> float:
        """The moulded Cb, on the waterline's length and overall breadth."""
        return self._moulded[0] / (self.waterline[0] * self.waterline[1] * self.draft)

    @property
    def keel_area(self) -> float:
        """The area of the bar and bilge keels in m²: as stated, or else as modelled."""
        if "keel_area" in self.service.model_fields_set:
            return self.service.keel_area
        return sum(body.keel_area for body in self.vessel.appendage_bodies)

    @cached_property
    def lightest(self) -> LoadedVessel:
        """The lightest load among the vessel's cases and this one."""
        vessel = self.vessel
        mass, name = _lightest_case(vessel)
        if mass >= self.displacement * (1 - 1e-9):
            return self
        return LoadedVessel(vessel, choose_condition(vessel, name, None, None))

    @cached_property
    def lightest_windage(self) -> Windage:
        """The windage with this load's sails and deck cargo, at the lightest waterline."""
        if self.lightest is self:
            return self.windage
        return measure_windage(self.vessel, self.lightest.upright.planes, self.condition.case)

    @property
    def allowance(self) -> float:
        """How far published criteria raise G, in m, if the load lacks their allowance."""
        wanted = self.condition.case.slack_consumables and not self.condition.has_allowance
        return self.condition.allowance.moment / self.displacement if wanted else 0.0

    @property
    def waterline(self) -> tuple[float, float]:
        """The upright waterline's length and overall breadth."""
        length, breadth = (self._extents.high - self._extents.low)[:, 0]
        return float(length), float(breadth)

    @property
    def is_multihull(self) -> bool:
        return bool(self._extents.summed_breadth[0] < 0.999 * self.waterline[1])

    @cached_property
    def windage(self) -> Windage:
        return measure_windage(self.vessel, self.upright.planes, self.condition.case)

    @property
    def freeboard(self) -> float:
        return least_freeboard(self.vessel, self.rest.planes)

    @property
    def opening_height(self) -> float:
        """The height of the lowest opening above the water at rest; infinite if there is none."""
        return float(least_heights(self.vessel.flooding_points[1], self.rest.planes)[0, 0])

    @property
    def trim(self) -> float:
        return float(trims_of(self.rest.planes, self.vessel)[0])

    def lever(self, moment: float) -> float:
        """The heeling lever in m of a moment in N·m."""
        return heeling_lever(moment, self.displacement)

    def lever_in_wind(self, knots: float) -> float:
        return self.sail_lever(AIR_DENSITY / 2 * _SAIL_COEFFICIENT * (knots * KNOT) ** 2)

    def sail_lever(self, pressure: float) -> float:
        """The upright heeling lever in m, for a pressure in Pa on the sails."""
        sails = self.windage.sails
        return self.lever(pressure * sails.area * (sails.height - self.windage.below.height))


@dataclass(frozen=True)
class HeeledSide:
    """The load heeled one way. `gm` is upright with free surfaces, and `kg` without."""

    afloat: LoadedVessel
    curve: Curve
    gm: float
    kg: float

    def raised(self, rise: float) -> HeeledSide:
        return HeeledSide(self.afloat, self.curve.raised(rise), self.gm - rise, self.kg + rise)

    @cached_property
    def with_allowance(self) -> HeeledSide:
        """This side as the rules judge it, with the worst free surfaces of fuel and water."""
        rise = self.afloat.allowance
        return replace(self.raised(rise), kg=self.kg) if rise else self

    def sail_heel(self, wind_speed: float) -> float | None:
        """The steady heel in a wind in knots, as the sails' moment falls with cos².

        It takes no account of openings.
        """
        return self.curve.watertight.less(self.afloat.lever_in_wind(wind_speed)).balance(0.0)

    @property
    def dellenbaugh_angle(self) -> float | None:
        lever = self.afloat.sail_lever(_DELLENBAUGH_PRESSURE)
        return float(np.degrees(lever / self.gm)) if self.gm > 0 else None


@once_per_vessel
def _lightest_case(vessel: Vessel) -> tuple[float, str | None]:
    masses = [(mass_in(vessel, case), case.name) for case in vessel.cases]
    return min((each for each in masses if each[0] > 0), default=(np.inf, None))


def heeling_lever(moment: float, displacement: float) -> float:
    """The lever in m of a moment in N·m, on a displacement in t."""
    return moment / (1000 * (GRAVITY * displacement))
