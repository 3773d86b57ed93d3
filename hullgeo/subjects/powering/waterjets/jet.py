"""One waterjet by momentum theory, with its nozzle at the waterline. Units are m, s, t and kN."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from hullgeo.base.workings.page import FROM_FILE, UNSHOWN, Page, step
from hullgeo.base.workings.traced import constant
from hullgeo.floating.loaded_vessel import GRAVITY
from hullgeo.subjects.powering.propulsion.matching import GEAR_EFFICIENCY, SHAFT_EFFICIENCY
from hullgeo.subjects.powering.propulsion.series import OVER_VAPOUR
from hullgeo.vessel.propulsion import Propulsion, Waterjet

USUAL_JET_RATIO = constant(
    1.7, "rJ", "Jet speed over ship speed, to choose a nozzle", "", "Usual figure"
)
USUAL_WAKE, USUAL_DEDUCTION = 0.04, 0.02
NOZZLE_OVER_INLET = constant(0.62, "rN", "Diameter of nozzle over inlet", "", "Usual figure")
_NOZZLE_EFFICIENCY = constant(0.98, "ηN", "Efficiency of the nozzle", "", "Usual figure")
_THEORY = "Momentum theory"


@dataclass(frozen=True)
class JetPoint:
    """One jet at work. `power` is what the pump takes, in kW; the heads are in m."""

    thrust: Any
    jet_speed: Any
    flow: Any
    head: Any
    suction_head: Any
    power: Any
    overall_efficiency: Any


@dataclass(frozen=True)
class Jets:
    """`count` like jets. `transmission` is the efficiency from the engine to the pump."""

    count: float
    nozzle: float
    density: float
    wake: float
    thrust_deduction: float
    inlet_loss: float
    pump_efficiency: float
    transmission: float

    @classmethod
    def sized(
        cls,
        given: Propulsion,
        count: int,
        resistance: float,
        speed: float,
        density: float,
        page: Page = UNSHOWN,
    ) -> Jets:
        """The jets of the file, with the nozzle that suits this resistance if it gives none."""
        own = given.waterjet or Waterjet()

        def stated(value: float, symbol: str, name: str, unit: str = "") -> float:
            return page.given(value, symbol, name, unit, FROM_FILE)

        number = stated(count, "nJ", "Number of jets")
        wake = stated(USUAL_WAKE if given.wake is None else given.wake, "w", "Wake fraction")
        deduction = USUAL_DEDUCTION if given.thrust_deduction is None else given.thrust_deduction
        deduction = stated(deduction, "t", "Thrust deduction")
        if own.nozzle_diameter:
            nozzle = stated(own.nozzle_diameter, "DN", "Diameter of the nozzle", "m")
        else:
            momentum = density * speed**2 * USUAL_JET_RATIO * (USUAL_JET_RATIO - (1 - wake))
            area = resistance / ((1 - deduction) * number) / momentum
            nozzle = step(np.sqrt(4 * area / np.pi), "DN", "Diameter of the nozzle", "m", _THEORY)
        gears = SHAFT_EFFICIENCY * (GEAR_EFFICIENCY if given.gearbox else 1)
        return cls(
            *(number, nozzle, density, wake, deduction),
            stated(own.inlet_loss, "ζ", "Share of the inflow's energy that the inlet loses"),
            stated(own.pump_efficiency, "ηP", "Efficiency of the pump"),
            page.given(gears, "ηT", "Efficiency of the shaft and any gear", "", "Usual figure"),
        )

    @property
    def inlet(self) -> float:
        return step(self.nozzle / NOZZLE_OVER_INLET, "DI", "Diameter of the inlet", "m")

    @property
    def _area(self) -> float:
        return step(np.pi / 4 * self.nozzle**2, "AN", "Area of the nozzle", "m²")

    def driving(self, resistance: Any, speed: Any) -> JetPoint:
        """Each jet's state when all of them overcome this resistance."""
        thrust = resistance / ((1 - self.thrust_deduction) * self.count)
        thrust = step(thrust, "TJ", "Thrust of each jet", "kN")
        inflow = self._inflow(speed)
        jet = inflow / 2 + np.sqrt(inflow**2 / 4 + thrust / (self.density * self._area))
        return self._at(step(jet, "VJ", "Speed of the jet", "m/s", _THEORY), speed)

    def most_thrust(self, power: float, speed: float, thoma_number: float) -> tuple[float, bool]:
        """The resistance that the jets can overcome with a `power` in kW at each engine.

        The second value says whether cavitation is the limit, and not the power.
        """
        from scipy.optimize import brentq

        inflow = self._inflow(speed)
        at_power = brentq(lambda j: self._at(j, speed).power - power * self.transmission, 0.1, 1e3)
        head = self._at(at_power, speed).suction_head / thoma_number
        clean = np.sqrt(
            _NOZZLE_EFFICIENCY * (2 * GRAVITY * head + (1 - self.inlet_loss) * inflow**2)
        )
        thrust = self._at(min(at_power, clean), speed).thrust
        return float(thrust * self.count * (1 - self.thrust_deduction)), bool(clean < at_power)

    def _inflow(self, speed: Any) -> Any:
        return step(speed * (1 - self.wake), "VI", "Speed of the inflow", "m/s")

    def _at(self, jet: Any, speed: Any) -> JetPoint:
        inflow = self._inflow(speed)
        flow = step(self._area * jet, "Q", "Flow of each jet", "m³/s")
        ram = (1 - self.inlet_loss) * 0.5 * inflow**2 / GRAVITY
        ram = step(ram, "HR", "Head that the inlet recovers", "m", _THEORY)
        head = 0.5 * jet**2 / GRAVITY / _NOZZLE_EFFICIENCY - ram
        head = step(head, "H", "Head of the pump", "m", _THEORY)
        suction = OVER_VAPOUR / (self.density * GRAVITY) + ram
        suction = step(suction, "NPSH", "Suction head at the pump", "m", "Bernoulli's equation")
        power = self.density * GRAVITY * flow * head / self.pump_efficiency
        power = step(power, "PD", "Power that each pump takes", "kW", _THEORY)
        thrust = self.density * flow * (jet - inflow)
        useful = (1 - self.thrust_deduction) * thrust * speed
        with np.errstate(divide="ignore", invalid="ignore"):
            efficiency = step(useful * self.transmission / power, "η", "Overall efficiency")
        return JetPoint(thrust, jet, flow, head, suction, power, efficiency)
