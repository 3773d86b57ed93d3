"""The engine from the user's list, and its gear."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from hullgeo.vessel.propulsion import Engine, Propulsion

_OVERSPEED = 1.01  # of the rated rpm: what rounding a gear ratio may add


@dataclass(frozen=True)
class EngineMatch:
    """An engine matched to a screw, with its `rpm` and `available` kW at the service speed.

    `faults` say why it will not do. `most_available` is the kW of the strongest engine that will.
    """

    engine: Engine | None = None
    gear_ratio: float = np.nan
    rpm: float = np.nan
    available: float = np.nan
    faults: tuple[str, ...] = ()
    most_available: float = np.nan


def choose_engine(given: Propulsion, power: float, rpm: float) -> EngineMatch:
    """The smallest engine that gives `power` in kW to a screw at `rpm`; or else the largest."""
    by_size = sorted(given.engines, key=lambda engine: engine.power)
    matches = [_match(engine, given, power, rpm) for engine in by_size]
    if able := [match for match in matches if not match.faults]:
        return replace(able[0], most_available=max(match.available for match in able))
    return matches[-1] if matches else EngineMatch()


def _match(engine: Engine, given: Propulsion, power: float, rpm: float) -> EngineMatch:
    """Match one engine. Below its rated rpm it is taken to give its rated torque, and no more."""
    fixed = given.gear_ratio if given.gearbox else 1.0
    ratio = fixed or (engine.rpm or np.nan) / rpm
    turns, available, faults = ratio * rpm, engine.power, []
    if engine.rpm and turns > _OVERSPEED * engine.rpm:
        faults.append(f'"{engine.name}" would turn at {turns:.0f} rpm, over its {engine.rpm:g}')
    elif engine.rpm:
        available *= min(turns / engine.rpm, 1)
    if available < power * (1 - 1e-9):
        slowed = f" at {turns:.0f} rpm" if available < 0.999 * engine.power else ""
        faults.append(f'"{engine.name}" gives {available:.1f} kW{slowed}, of {power:.1f} needed')
    return EngineMatch(engine, ratio, turns, available, tuple(faults))
