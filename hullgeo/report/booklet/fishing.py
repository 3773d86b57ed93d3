"""Which of a fishing vessel's standard conditions, of the IS Code, B 3.4, a booklet lacks."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from hullgeo.floating.tanks import filled_share
from hullgeo.vessel.loading import Case
from hullgeo.vessel.vessel import Vessel

_FULL, _LOW = 0.9, 0.15  # of the capacity for consumables; the Code's are 100 % and 10 %
_FULL_CATCH, _POOR_CATCH = 0.8, 0.5  # of the way from the least payload to the greatest


def missing_conditions(vessel: Vessel, cases: Sequence[Case]) -> list[str]:
    """The cases are told apart by their consumables and their payload, whatever their names."""
    payload = np.array([_payload(vessel, case) for case in cases])
    catch = (payload - payload.min()) / (np.ptp(payload) or np.nan)
    stores = np.array([_consumables_share(vessel, case) for case in cases])
    # With no tanks, nothing tells a departure from an arrival.
    full, some, low = ~(stores < _FULL), ~(stores <= _LOW), ~(stores > _LOW)
    found = {
        "departure for the grounds with full tanks": full & ~(catch > _POOR_CATCH),
        "departure from the grounds with a full catch": some & (catch >= _FULL_CATCH),
        "arrival with 10 % in the tanks and a full catch": low & (catch >= _FULL_CATCH),
        "arrival with 10 % in the tanks and 20 % of the catch": low & (catch <= _POOR_CATCH),
    }
    return [name for name, matches in found.items() if not matches.any()]


def _payload(vessel: Vessel, case: Case) -> float:
    solid = sum(weight.mass for weight in vessel.weights_in(case) if weight.group == "payload")
    return solid + _liquid(vessel, case, "payload")


def _consumables_share(vessel: Vessel, case: Case) -> float:
    tanks = (space for space in vessel.spaces if space.tank.weight_group == "consumables")
    capacity = sum(space.capacity * space.density for space in tanks)
    return _liquid(vessel, case, "consumables") / (capacity or np.nan)


def _liquid(vessel: Vessel, case: Case, group: str) -> float:
    return sum(
        filled_share(space, fill) * space.capacity * space.density
        for space, fill in vessel.fills_in(case)
        if space.tank.weight_group == group
    )
