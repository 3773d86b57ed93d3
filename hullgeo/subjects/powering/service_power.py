"""The brake power at the service speed, on which her fuel and the price of her engines rest."""

from __future__ import annotations

from contextlib import suppress

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.subjects.powering.resistance.power import at_service_speed
from hullgeo.vessel.loading import Service
from hullgeo.vessel.vessel import Vessel

_AGREE = 0.1  # the share by which a stated power may differ from the estimate without a warning


def service_power(vessel: Vessel, case: str | None) -> tuple[float, list[str]]:
    """The power of all shafts in kW, and its notices: as [service] states it, or as estimated."""
    if (stated := vessel.service_in(vessel.case_or_first(case)).power) is not None:
        return stated, _disagreement(vessel, case, stated)
    table = at_service_speed(vessel, case)
    if np.isnan(power := float(table.brake_power[0])):
        raise InputError("the service speed is beyond the test data; give the power in [service]")
    return power, list(table.notices)


def power_source(service: Service) -> str:
    """Where the workings say that this power is from."""
    return "Vessel file: power" if service.power is not None else "PB of Resistance and power"


def _disagreement(vessel: Vessel, case: str | None, stated: float) -> list[str]:
    with suppress(InputError):  # the power may be stated because it cannot be estimated
        needed = at_service_speed(vessel, case).brake_power[0] if vessel.propulsion else stated
        if abs(stated / needed - 1) > _AGREE:
            return [
                f"service: the fuel and price are for power = {stated:g} kW, but the service speed "
                f"needs {needed:.0f} kW; leave out power to use that"
            ]
    return []
