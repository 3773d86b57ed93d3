"""The screw that suits a hull at one speed, with as much of it given as the user likes."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.workings.page import FROM_FILE, UNSHOWN, Page, step
from hullgeo.base.workings.traced import Guard, constant
from hullgeo.subjects.powering.propulsion.inflow import Afterbody, Inflow, estimate_inflow
from hullgeo.subjects.powering.propulsion.series import (
    AREA_RATIOS,
    PITCH_RATIOS,
    TESTED_AREAS,
    OperatingPoint,
    Screw,
    keller_area,
)
from hullgeo.vessel.propulsion import Propulsion

USUAL_DIAMETER, LARGEST_DIAMETER = 0.65, 0.7  # of the draft at the stern
SHAFT_EFFICIENCY = constant(0.985, "ηS", "Efficiency of the shaft", "", "Usual figure")
GEAR_EFFICIENCY = constant(0.97, "ηG", "Efficiency of the gear", "", "Usual figure")
_SHAFT_HEIGHT = constant(0.55, "kh", "Shaft above the keel, in diameters", "", "Usual figure")
_SUNK = "Vessel file, with the sinkage of the stern"
_LEAST_ROOM = 0.1  # of the draft: a stern that is in the air still gets a screw, which fails


@dataclass(frozen=True)
class Drive:
    """One shaft's screw at work behind the hull. `least_area` is Keller's."""

    point: OperatingPoint
    inflow: Inflow
    least_area: float
    shaft_depth: float
    gearing: float

    @property
    def screw(self) -> Screw:
        return self.point.screw

    @property
    def delivered_power(self) -> float:
        power = self.point.power / self.inflow.rotative_efficiency
        return step(power, "PD", "Power delivered to each screw", "kW")

    @property
    def overall_efficiency(self) -> float:
        """Effective power over brake power, without any margin."""
        behind = self.inflow.hull_efficiency * self.inflow.rotative_efficiency
        overall = self.point.efficiency * behind * SHAFT_EFFICIENCY * self.gearing
        return step(overall, "η", "Overall efficiency, with the shaft and the gear")

    @property
    def cavitates(self) -> bool:
        return self.screw.area_ratio < self.least_area - 1e-9

    @property
    def is_in_the_series(self) -> bool:
        return self.least_area <= AREA_RATIOS[1]


@dataclass(frozen=True)
class Duty:
    """A `resistance` in kN to overcome at a `speed` in m/s, in water of a `density` in t/m³."""

    form: Afterbody
    given: Propulsion
    resistance: float
    speed: float
    density: float
    page: Page = UNSHOWN

    def driven_by(self, diameter: float, pitch_ratio: float, area: float | None = None) -> Drive:
        """The drive with this screw. If no area ratio is given, it is the least by Keller."""
        given, form, page = self.given, self.form, self.page
        inflow = estimate_inflow(form, given, diameter, pitch_ratio, page)
        shafts = page.given(form.shafts, "nS", "Number of shafts", "", FROM_FILE, fixed=True)
        thrust = self.resistance / ((1 - inflow.thrust_deduction) * shafts)
        thrust = step(thrust, "TS", "Thrust of each screw", "kN")
        if given.shaft_depth:
            depth = page.given(
                given.shaft_depth + form.sinkage, "h", "Depth of the shaft", "m", _SUNK
            )
        else:
            deeper = page.given(form.trimmed, "δT", "Draft at the stern, less T", "m")
            stern = step(form.draft + deeper, "TA", "Draft at the stern", "m")
            depth = step(stern - _SHAFT_HEIGHT * diameter, "h", "Depth of the shaft", "m")
        keller = given.keller_constant
        if keller is None:
            keller = 0.2 if form.shafts == 1 else 0.1
        keller = page.given(keller, "K", "Keller's constant", "", FROM_FILE)
        blades = page.given(given.blades, "Z", "Number of blades", "", FROM_FILE, fixed=True)
        least = keller_area(
            thrust, diameter, blades, np.maximum(depth, Guard(0)), keller, self.density
        )
        if area := area or given.area_ratio:
            area = page.given(area, "(AE/A0)", "Blade area ratio", "", FROM_FILE)
        else:
            area = np.minimum(np.maximum(least, TESTED_AREAS[given.blades][0]), AREA_RATIOS[1])
            area = step(
                area, "(AE/A0)", "Blade area ratio", "", "Keller's, within the tested series"
            )
        advance = step(self.speed * (1 - inflow.wake), "VA", "Speed of advance", "m/s")
        point = Screw(diameter, pitch_ratio, area, blades).giving(
            thrust, advance, self.density, page
        )
        return Drive(point, inflow, least, depth, GEAR_EFFICIENCY if given.gearbox else 1.0)

    def best_drive(self) -> Drive:
        given, draft = self.given, max(self.form.stern_draft, _LEAST_ROOM * self.form.draft)
        if not given.rpm:
            diameter = given.diameter or USUAL_DIAMETER * draft
            pitch = given.pitch_ratio or _best_pitch(
                lambda ratio: self.driven_by(diameter, ratio).point.efficiency
            )
            return self.driven_by(diameter, pitch)
        if given.diameter:
            return self._pitched_for_rpm(given.diameter)
        pitch = given.pitch_ratio or _best_pitch(lambda ratio: self._sized(ratio).efficiency)
        screw = self._sized(pitch).screw
        room = LARGEST_DIAMETER * draft
        if screw.diameter > room and not (given.pitch_ratio or given.delivered_power):
            return self._pitched_for_rpm(room)
        return self.driven_by(screw.diameter, pitch)

    def _sized(self, pitch_ratio: float) -> OperatingPoint:
        """The screw of this pitch that gives the thrust, or takes the power, at the given rpm."""
        from scipy.optimize import brentq

        revolutions, power = (self.given.rpm or 0) / 60, self.given.delivered_power

        def at_rpm(diameter: float) -> tuple[Drive, OperatingPoint]:
            drive = self.driven_by(diameter, pitch_ratio)
            advance = self.speed * (1 - drive.inflow.wake) / (revolutions * diameter)
            advance = min(advance, drive.screw.free_advance)
            return drive, OperatingPoint(drive.screw, advance, revolutions, self.density)

        def excess(diameter: float) -> float:
            drive, point = at_rpm(diameter)
            if power:
                return point.power / drive.inflow.rotative_efficiency - power
            return point.thrust - drive.point.thrust

        if not excess(0.01) < 0 < excess(30):
            raise InputError(f"propulsion: no screw works at rpm = {self.given.rpm:g}; correct it")
        return at_rpm(brentq(excess, 0.01, 30, xtol=1e-9))[1]

    def _pitched_for_rpm(self, diameter: float) -> Drive:
        from scipy.optimize import brentq

        def rpm_at(pitch_ratio: float) -> float:
            return 60 * self.driven_by(diameter, pitch_ratio).point.revolutions

        wanted, (fastest, slowest) = self.given.rpm or 0, map(rpm_at, PITCH_RATIOS)
        if not slowest <= wanted <= fastest:
            raise InputError(
                f"propulsion: no screw of {diameter:.3g} m drives the vessel at rpm = {wanted:g}; "
                f"give it from {slowest:.0f} to {fastest:.0f}, or another diameter"
            )
        return self.driven_by(diameter, brentq(lambda p: rpm_at(p) - wanted, *PITCH_RATIOS))


def _best_pitch(efficiency: Callable[[float], float]) -> float:
    """The curve may rise again towards the coarsest pitch, so a grid finds the right hill first."""
    from scipy.optimize import minimize_scalar

    grid = np.linspace(*PITCH_RATIOS, 10)
    found = [efficiency(ratio) for ratio in grid]
    top = int(np.argmax(found))
    bounds = grid[max(top - 1, 0)], grid[min(top + 1, len(grid) - 1)]
    best = minimize_scalar(lambda ratio: -efficiency(ratio), bounds=bounds, method="bounded")
    return float(best.x if -best.fun > found[top] else grid[top])
