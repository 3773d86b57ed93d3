"""The waterjets in one load case: at the service speed, and on the way up to it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from hullgeo.base.notices import Note
from hullgeo.base.workings.page import step
from hullgeo.floating.loaded_vessel import GRAVITY, KNOT
from hullgeo.floating.wetted import WettedHull
from hullgeo.subjects.powering.propulsion.duty import driving_hulls
from hullgeo.subjects.powering.propulsion.service import under_way
from hullgeo.subjects.powering.resistance.by_propeller import design_case
from hullgeo.subjects.powering.resistance.towing import tow
from hullgeo.subjects.powering.waterjets.jet import JetPoint, Jets
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.propulsion import Engine, Propulsion, Waterjet
from hullgeo.vessel.vessel import Vessel

_HUMP_FROM, HUMP_TO = 0.35, 0.85  # Fn; and a share of the service speed
_LEAST_KNOTS = 20  # below which a screw is usually better
ASSUMED = Note(
    "the waterjets are by momentum theory with usual losses, and no maker's curves; "
    "the nozzle is at the waterline"
)


@dataclass(frozen=True)
class Hump:
    """Where the spare thrust is least: the `speed` in knots, and the forces there in kN.

    `doubt` says why the resistance on the way up may be higher, if it may.
    """

    speed: float
    resistance: float
    thrust: float
    cavitates: bool
    doubt: str

    @property
    def margin(self) -> float:
        return step(100 * (self.thrust / self.resistance - 1), "mH", "Thrust to spare", "%")


@dataclass(frozen=True)
class JetDriven:
    """A vessel under her jets. `row` is from her resistance table."""

    vessel: Vessel
    case: str | None
    hulls: list[WettedHull]
    row: dict[str, Any]
    jets: Jets
    notices: tuple[str, ...]

    @property
    def given(self) -> Propulsion:
        return self.vessel.propulsion or Propulsion()

    @property
    def waterjet(self) -> Waterjet:
        return self.given.waterjet or Waterjet()

    @cached_property
    def point(self) -> JetPoint:
        return self.jets.driving(self.row["resistance"], self.row["speed"] * KNOT)

    @property
    def brake_power(self) -> float:
        """The brake power in kW for each jet, with the margin."""
        power = self.point.power / self.jets.transmission
        return float(power * (1 + self.vessel.powering.margin / 100))

    @property
    def engine(self) -> Engine | None:
        """The smallest engine that is enough, or else the largest. A pump is made to suit it."""
        engines = sorted(self.given.engines, key=lambda engine: engine.power)
        able = (engine for engine in engines if engine.power >= self.brake_power * (1 - 1e-9))
        return next(able, engines[-1] if engines else None)

    @cached_property
    def hump(self) -> Hump | None:
        """None if she is too slow to have a hump below her service speed."""
        service = self.row["speed"]
        least = _HUMP_FROM * np.sqrt(GRAVITY * max(hull.length for hull in self.hulls)) / KNOT
        if least >= HUMP_TO * service:
            return None
        # The service speed comes last, so that the method is the one that she has there.
        speeds = np.append(np.linspace(least, HUMP_TO * service, 25), service)
        table = tow(self.vessel, speeds, None, self.case).table
        drag = table.resistance[:-1]
        is_sure = (table.remark == "")[:-1] & np.isfinite(drag)
        doubt = "" if is_sure.all() else f"some speeds are outside the range of {table.method[0]}"
        power = self.engine.power if self.engine else self.brake_power
        humps = [
            Hump(
                knots,
                force,
                *self.jets.most_thrust(power, knots * KNOT, self.waterjet.thoma_number),
                doubt,
            )
            for knots, force in zip(speeds.tolist(), drag.tolist(), strict=False)
            if np.isfinite(force)
        ]
        unknown = Hump(np.nan, np.nan, np.nan, cavitates=False, doubt=doubt)
        return min(humps, key=lambda hump: hump.margin, default=unknown)


def has_waterjets(vessel: Vessel) -> bool:
    return bool(vessel.propulsion and vessel.propulsion.waterjet)


def drive_by_jets(
    vessel: Vessel, speed: float | None, case: str | None, like: Jets | None = None
) -> JetDriven:
    """Size the jets for this speed in knots and this case; or drive her by the jets `like`."""
    name, hulls, row, of_resistance = under_way(vessel, speed, case)
    knots, given = row["speed"], vessel.propulsion or Propulsion()
    count = given.shafts or len(given.centrelines or driving_hulls(hulls))
    jets = like or Jets.sized(given, count, row["resistance"], knots * KNOT, vessel.density)
    notices = [*of_resistance, ASSUMED]
    if knots < _LEAST_KNOTS:
        notices.append(
            Note(f"under {_LEAST_KNOTS} kn a screw is usually more efficient than a jet")
        )
    return JetDriven(vessel, name, hulls, row, jets, tuple(notices))


@once_per_vessel
def design_jets(vessel: Vessel) -> JetDriven:
    """The jets at her service speed, in the first case that has one. All cases share them."""
    return drive_by_jets(vessel, None, design_case(vessel))
