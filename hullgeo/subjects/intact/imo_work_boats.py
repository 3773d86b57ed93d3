"""Fishing vessels and offshore supply vessels by the 2008 IS Code, B 2.1 and B 2.4."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hullgeo.criteria.criterion import Criterion, at_least
from hullgeo.criteria.provisos import unconfirmed
from hullgeo.floating.loaded_vessel import HeeledSide, LoadedVessel
from hullgeo.floating.waterplanes import drafts_at
from hullgeo.subjects.freeboard.form import FreeboardForm
from hullgeo.subjects.freeboard.load_line import standard_height
from hullgeo.subjects.intact.imo_general import (
    PEAK_ANGLE,
    area_to_the_peak,
    areas_and_lever,
    least_gm,
)
from hullgeo.subjects.intact.imo_weather import PRESSURE, imo_weather
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.lengths import load_line_length, waterline_length
from hullgeo.vessel.vessel import Vessel

# Pa, by the height in m of the centre of the windage above the water.
_FISHING_PRESSURE = ((1, 2, 3, 4, 5, 6), (316, 386, 429, 460, 485, 504))


def imo_fishing(side: HeeledSide) -> Iterator[Criterion]:
    afloat, length = side.afloat, load_line_length(side.afloat.vessel).length
    yield from areas_and_lever(side)
    yield PEAK_ANGLE.by_peak(side)
    if length >= 70 or _has_complete_superstructure(afloat.vessel):
        consent = "a GM under 0.35 m needs the consent of the flag state" if side.gm < 0.35 else ""
        yield least_gm(side, "B 2.1.3.1", 0.15).resting_on(consent)
    else:
        yield least_gm(side, "B 2.1.3.1", 0.35)

    pressure = fishing_pressure(afloat)
    for criterion in imo_weather(side, pressure):
        criterion = criterion.noting(f"the wind's pressure is {pressure:.0f} Pa")
        if pressure < PRESSURE:
            criterion = criterion.resting_on(unconfirmed("that the lesser wind holds up to 45 m"))
        yield criterion


def fishing_pressure(afloat: LoadedVessel) -> float:
    """The wind's pressure in Pa, which is less on a low vessel under 45 m."""
    if load_line_length(afloat.vessel).length >= 45:
        return PRESSURE
    return float(np.interp(afloat.windage.above.height, *_FISHING_PRESSURE))


def imo_supply(side: HeeledSide) -> Iterator[Criterion]:
    length = load_line_length(side.afloat.vessel).length
    faults = (
        [] if 24 <= length <= 100 else [f"the rule is for 24 to 100 m, and L is {length:.1f} m"]
    )
    _, _, from_30_to_40, lever = areas_and_lever(side)
    for criterion in (
        area_to_the_peak(side, "B 2.4.5.2.1"),
        replace(from_30_to_40, clause="B 2.4.5.2.2"),
        replace(lever, clause="B 2.4.5.2.3"),
        at_least("B 2.4.5.2.4", "Angle of greatest GZ", "deg", 15).by_peak(side),
        least_gm(side, "B 2.4.5.2.5", 0.15),
        stern_freeboard(side, "B 2.4.4.2").resting_on(unconfirmed("a freeboard of 0.005 L aft")),
    ):
        yield criterion.beyond_range(faults)


def stern_freeboard(side: HeeledSide, clause: str) -> Criterion:
    """The least freeboard at side between the after ends of the deck and of the waterline."""
    vessel, waterplane = side.afloat.vessel, side.afloat.upright.planes
    line = vessel.moulded.deck_line
    places = np.clip([line.ends[0], waterline_length(vessel).aft], *line.ends)
    decks = np.minimum(line.freeboard_deck(places), line.exposed(places))
    least = float((decks - [drafts_at(waterplane, x)[0] for x in places]).min())
    limit = 0.005 * load_line_length(vessel).length
    return at_least(clause, "Freeboard at the stern", "m").judged(least, limit)


@once_per_vessel
def _has_complete_superstructure(vessel: Vessel) -> bool:
    """Whether an enclosed superstructure of the Load Line standard height runs from end to end."""
    if not (vessel._erections.spans or vessel.deckhouses):
        return False
    form = FreeboardForm(vessel)
    return bool(form.erections.height.min() >= standard_height(form))
