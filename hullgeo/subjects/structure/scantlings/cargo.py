"""What the weights stand on, and how hard they press on it. No rule is in here."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import chain, pairwise

import numpy as np
import shapely

from hullgeo.base.errors import some_of
from hullgeo.subjects.structure.scantlings.footprints import HAIR, SAME_LOAD, Footprint, peak_loads
from hullgeo.subjects.structure.scantlings.rule import Requirement
from hullgeo.subjects.structure.scantlings.survey import Erection, Partition, Survey
from hullgeo.vessel.cases import scaled, unscaled_weights
from hullgeo.vessel.loading import Case, Weight
from hullgeo.vessel.spread import spread_of


class HullFloor(Enum):
    DECK = auto()
    BOTTOM = auto()


DECK, BOTTOM = HullFloor.DECK, HullFloor.BOTTOM
Floor = HullFloor | Partition | Erection  # an inner deck is a Partition
Measure = Callable[[float, float], float]  # of a static load, and its x

_SUNK = 0.5  # m: a body whose foot is no further under a deck stands on it


@dataclass(frozen=True)
class Pressure:
    """A static `load` in kN/m² at `x`, from the weights of these `names`.

    The `guessed` weights have no z: they stand on the first floor under their centre, and cover its
    whole breadth.
    """

    load: float
    x: float
    names: tuple[str, ...]
    guessed: tuple[str, ...]


class Cargo:
    """The weights as loads on the floors, as the file lists them and as each case changes them.

    A lightship weight is taken as a part of the ship and loads no floor, unless it is a body.
    A weight with no group is cargo here, unless "Lightship" is in its name.
    """

    def __init__(self, survey: Survey) -> None:
        self.survey = survey
        in_cases = (tuple(_weights_in(case, survey.weights)) for case in survey.cases)
        loads = dict.fromkeys([tuple(survey.weights), *in_cases])
        distinct = dict.fromkeys(weight for load in loads for weight in load)
        placed = {weight: list(self._footprints(weight)) for weight in distinct}
        self._loads = [[pair for weight in load for pair in placed[weight]] for load in loads]
        self._peaks: dict[Floor, list[tuple[float, float, float, list[Footprint]]]] = {}
        self._pressures: dict[tuple[Floor, int], Pressure] = {}
        self.left_out = list(
            dict.fromkeys(w.name for load in loads for w in load if w.mass and _is_lightship(w))
        )

    def heaviest(self, floor: Floor, measure: Measure | None = None) -> Pressure | None:
        """The greatest pressure on a floor, or the greatest by a `measure`. Stacks add up."""
        if not (peaks := self._peaks_on(floor)):
            return None
        sizes = np.array([measure(load, x) if measure else load for load, x, _, _ in peaks])
        place = int((sizes >= sizes.max() * (1 - SAME_LOAD)).argmax())
        if (floor, place) not in self._pressures:
            self._pressures[floor, place] = _pressure_at(*peaks[place][1:])
        return self._pressures[floor, place]

    def _peaks_on(self, floor: Floor) -> list[tuple[float, float, float, list[Footprint]]]:
        """The `peak_loads` of each load, with the parts that make them."""
        if floor not in self._peaks:
            self._peaks[floor] = []
            for load in self._loads:
                parts = [p for under, p in load if under is floor and not p.spread.is_point]
                self._peaks[floor] += [(*peak, parts) for peak in peak_loads(parts)]
        return self._peaks[floor]

    def points(self, floor: Floor) -> dict[str, float]:
        """The weights on a floor that have no length, each with its greatest force in kN."""
        forces: dict[str, float] = {}
        for under, part in chain(*self._loads):
            if under is floor and part.spread.is_point:
                name = part.spread.name
                forces[name] = max(forces.get(name, 0.0), 9.81 * part.spread.mass)
        return forces

    def with_points(
        self, row: Requirement, floor: Floor, spacing: float, bay: float, *, is_stated: bool
    ) -> Requirement:
        """Name in the row each weight that has no length, since such a weight gives no pressure.

        A weight is named if it is more than one panel is sized for. If it is more than a `bay`
        between webs is sized for, the row cannot be judged, unless the floor's load `is_stated`.
        """
        forces, on_a_metre = self.points(floor), row.load * bay
        large = [name for name, force in forces.items() if force > on_a_metre * self.survey.beam]
        if large and not is_stated:
            remedy = 'give it x and z, or group = "lightship" if it is part of the vessel'
            return replace(row, lacks=f"{some_of(large)} stands here at a point: {remedy}")
        if named := [name for name, force in forces.items() if force > on_a_metre * spacing]:
            return row.assuming(f"the load of {some_of(named)}, at a point, is left out")
        return row

    def _footprints(self, weight: Weight) -> Iterator[tuple[Floor, Footprint]]:
        if not weight.mass or _is_lightship(weight):
            return
        datum, is_body = self.survey.built.datum, bool(weight.z)
        spread, (low, high) = spread_of(weight, datum), weight.extent(datum)
        y, (aft, forward) = float(low[1] + high[1]) / 2, spread.ends
        foot = float(low[2]) - self.survey.built.moulded.keel + (_SUNK if is_body else HAIR)
        centre = datum.locate_point(weight.cog)[2] - self.survey.built.moulded.keel
        if (inner := self.survey.inner_bottom) and inner.bounds[0, 2] < centre:
            foot = max(foot, float(inner.bounds[0, 2]))  # even if its z begins at the keel
        if spread.is_point:
            floor = self._floor_under(spread.lcg, y, foot)
            yield floor, Footprint(spread, (aft, forward), (y, y), is_body)
            return
        steps = [float(x) for deck in self.survey.inner_decks for x in deck.bounds[:, 0]]
        steps += [x for house in self._erections for x in (house.aft, house.forward)]
        for ends in pairwise(sorted({aft, forward, *(x for x in steps if aft < x < forward)})):
            floor = self._floor_under(sum(ends) / 2, y, foot)
            middle, breadth = self._across(floor, *ends)
            if is_body and high[1] - low[1] < breadth:
                middle, breadth = y, float(high[1] - low[1])
            across = middle - breadth / 2, middle + breadth / 2
            yield floor, Footprint(spread, ends, across, is_body)

    @property
    def _erections(self) -> list[Erection]:
        return [*self.survey.superstructures, *self.survey.deckhouses]

    def _floor_under(self, x: float, y: float, height: float) -> Floor:
        if height >= self.survey.deck_height(x):
            roofs = [
                house
                for house in self._erections
                if house.aft <= x <= house.forward
                and abs(y - house.middle) <= house.breadth / 2
                and house.roof <= height
            ]
            return max(roofs, key=lambda house: house.roof) if roofs else DECK
        # A weight on a multihull's centreline is shared between her hulls.
        places = [y, *self.survey.hulls.mean(axis=1)] if self.survey.is_multihull else [y]
        for deck in reversed(self.survey.inner_decks):
            is_over = shapely.intersects_xy(deck.cutout.region, x, places).any()
            if is_over and deck.bounds[0, 2] <= height:
                return deck
        return BOTTOM

    def _across(self, floor: Floor, aft: float, forward: float) -> tuple[float, float]:
        """The y of a floor's middle, and its mean breadth between two x."""
        survey = self.survey
        if isinstance(floor, Erection):
            return floor.middle, floor.breadth
        if isinstance(floor, Partition):
            right, left = floor.bounds[:, 1]
            area = (floor.cutout.region & shapely.box(aft, right, forward, left)).area
            return float(right + left) / 2, max(area / (forward - aft), 0.1)
        line = survey.built.erections.strength_deck
        breadth = float(line.breadth(np.linspace(aft, forward, 9).clip(*line.ends)).mean())
        if floor is BOTTOM:
            breadth = min(breadth, survey.beam)
        return float(survey.hulls.mean()), max(breadth, 0.1)


def _pressure_at(x: float, y: float, parts: Sequence[Footprint]) -> Pressure:
    here = [(part, load) for part in parts if (load := part.load_at(x, y)) > 0]
    names = tuple(part.spread.name for part, _ in here)
    guessed = tuple(part.spread.name for part, _ in here if not part.is_body)
    return Pressure(sum(load for _, load in here), x, names, guessed)


def _is_lightship(weight: Weight) -> bool:
    if weight.group is None:
        return weight._is_named_lightship
    return weight.group == "lightship" and not weight.z


def _weights_in(case: Case, usual: Sequence[Weight]) -> list[Weight]:
    """A case's listed weights. The estimated structure and outfit are no cargo, and are absent."""
    return scaled(unscaled_weights(case, usual), case.scale)
