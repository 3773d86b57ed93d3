"""The record of an inclining experiment."""

from __future__ import annotations

from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from hullgeo.base.errors import InputError
from hullgeo.base.kinds import Place, Size, Unchecked, Zone
from hullgeo.base.model import (
    ByName,
    Density,
    Entries,
    Model,
    NotNegative,
    Number,
    Positive,
    empty_mapping,
    entries,
)
from hullgeo.vessel.loading import AnyFill, Weight

_AS_LIST = BeforeValidator(lambda value: [value] if isinstance(value, int | float) else value)
_Draft = Annotated[Number, Place("z"), Zone.WATERLINE]


class Movement(Model):
    """One shift of a test weight: its `mass` in t, and the `distance` in m that it moves.

    `deflections` are then read in mm, one a pendulum, from where each hung before the first shift.
    Distances and deflections are positive to starboard.

    >>> shift = hg.Movement(mass=10, distance=6, deflections=[73, 64])
    """

    mass: Annotated[Positive, Size("t", 0.5, "mass")]
    distance: Annotated[Number, Size("m", 4, "girth")]
    deflections: Annotated[tuple[Number, ...], _AS_LIST, Size("mm", 5000)]


class Inclining(Model):
    """An inclining experiment: the vessel's state, and the readings.

    `draft_ap` and `draft_fp` are in m at the perpendiculars, above z = 0. In their place,
    `readings` has those of the draft marks in m, by name. `heel` is the list before the first
    shift, in degrees to starboard, and `density` that of the water. `pendulums` are their lengths
    in m. `movements` lists each `Movement` in order. `fill` has the tanks, as in a load case.
    `surplus` weights were on board and are no part of the lightship, as the test weights and people
    are; `missing` ones are still to come.

    With `use_lightship`, the measured lightship takes the place of the vessel's lightship weights.
    If a sponson is a `retrofit`, `before_retrofit` says whether the vessel was inclined without it.

    >>> read = [(6, 73), (-12, -72)]
    >>> shifts = [hg.Movement(mass=10, distance=m, deflections=[mm]) for m, mm in read]
    >>> test = hg.Inclining(draft_ap=3, draft_fp=3, pendulums=[4], movements=shifts)
    """

    draft_ap: _Draft | None = None
    draft_fp: _Draft | None = None
    readings: Annotated[ByName[NotNegative], Size("m", 2, "girth")] = empty_mapping()
    pendulums: Annotated[tuple[Annotated[Positive, Field(le=50)], ...], _AS_LIST]
    heel: Annotated[Number, Field(ge=-10, le=10)] = 0.0
    density: Density | None = None
    fill: ByName[AnyFill] = empty_mapping()
    movements: Annotated[Entries[Movement], Unchecked("a shift may be repeated")] = entries(
        "movement", "movements"
    )
    surplus: Entries[Weight] = ()
    missing: Entries[Weight] = ()
    use_lightship: bool = False
    before_retrofit: bool | None = None

    def model_post_init(self, context: Any, /) -> None:
        if (self.draft_ap, self.draft_fp).count(None) != (2 if self.readings else 0):
            raise InputError("give either draft_ap and draft_fp, or readings of the draft marks")
        if self.use_lightship and self.density is None:
            raise InputError("use_lightship needs the water's density in the experiment; give it")
        if len(self.movements) < 2 or not self.pendulums:
            raise InputError("it needs a pendulum, and two or more [[inclining.movement]]")
        for number, movement in enumerate(self.movements, start=1):
            if len(movement.deflections) != len(self.pendulums):
                raise InputError(
                    f"movement {number} has {len(movement.deflections)} deflections for "
                    f"{len(self.pendulums)} pendulums; give one for each"
                )
