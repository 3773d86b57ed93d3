"""What `float`, `gz`, `check` and the live page ask of the subject that floods a vessel."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from hullgeo.base.errors import InputError
from hullgeo.base.table import Table
from hullgeo.floating.condition import Condition
from hullgeo.floating.waves.regular import Wave
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.solid import Solid
from hullgeo.subjects import declared
from hullgeo.vessel.vessel import Vessel


@dataclass(frozen=True)
class FloodingModel:
    """Functions of the vessel, her intact load and the name of a damage.

    `position`, `levers` and `summary` give the tables of `floating_position`, `gz_curve` and
    `stability_summary`, and take their further arguments. `verdicts` takes the names of some sets
    of criteria, and gives each set's name with a criterion, and then the notices. `state` gives the
    flooded spaces and the load that is left. `downflooding` gives that angle to one side, +1 for
    starboard.
    """

    position: Callable[[Vessel, Condition, str, float | None], Table]
    levers: Callable[
        [Vessel, Condition, str, float | None, Floats, float | None, Wave | None], Table
    ]
    summary: Callable[[Vessel, Condition, str, float | None], Table]
    verdicts: Callable[
        [Vessel, Condition, str, tuple[str, ...] | None], tuple[list[tuple[str, Any]], list[str]]
    ]
    state: Callable[[Vessel, Condition, str], tuple[list[Solid], Condition]]
    downflooding: Callable[[Vessel, Condition, str, int], float | None]


def flooding_model() -> FloodingModel:
    model: FloodingModel = declared("flooding")[0]
    return model


def refuse_stage(stage: float | None) -> None:
    if stage is not None:
        raise InputError("a stage is one of flooding; name the damage too")
