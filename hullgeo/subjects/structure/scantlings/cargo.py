"""What the weights stand on, and how hard they press on it. No rule is in here."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import pairwise, product
from math import prod

import numpy as np
import shapely

from hullgeo.base.errors import some_of
from hullgeo.subjects.structure.scantlings.rule import Requirement
from hullgeo.subjects.structure.scantlings.survey import Erection, Partition, Survey
from hullgeo.vessel.loading import Case, Weight
from hullgeo.vessel.names import same_name
from hullgeo.vessel.spread import Spread, spread_of


class HullFloor(Enum):
    DECK = auto()
    BOTTOM = auto()


DECK, BOTTOM = HullFloor.DECK, HullFloor.BOTTOM
Floor = HullFloor | Partition | Erection  # an inner deck is a Partition

_SUNK = 0.5  # m: a body whose foot is no further under a deck stands on it
_HAIR = 1e-6  # m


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


@dataclass(frozen=True)
class _Footprint:
    """The part of a weight that is on one floor. `x` and `y` are its ranges."""

    floor: Floor
    spread: Spread
    x: tuple[float, float]
    y: tuple[float, float]
    is_body: bool

    def load_at(self, x: float, y: float) -> float:
        if self.x[0] < x < self.x[1] and self.y[0] < y < self.y[1]:
            return 9.81 * self.spread.per_metre(x) / (self.y[1] - self.y[0])
        return 0.0


class Cargo:
    """The weights as loads on the floors, as the file lists them and as each case changes them.

    A lightship weight is taken as a part of the ship and loads no floor, unless it is a body.
    A weight with no group is cargo here, unless "Lightship" is in its name.
    """

    def __init__(self, survey: Survey) -> None:
        self.survey = survey
        loads = [survey.weights, *(_weights_in(case, survey.weights) for case in survey.cases)]
        distinct = dict.fromkeys(weight for load in loads for weight in load)
        placed = {weight: list(self._footprints(weight)) for weight in distinct}
        self._loads = [[part for weight in load for part in placed[weight]] for load in loads]
        self._pressures: dict[Floor, list[Pressure]] = {}
        self.left_out = list(
            dict.fromkeys(w.name for load in loads for w in load if w.mass and _is_lightship(w))
        )

    def pressures(self, floor: Floor) -> list[Pressure]:
        """The pressures on a floor wherever the greatest may be. Stacked weights add up."""
        if floor not in self._pressures:
            self._pressures[floor] = list(self._pressures_on(floor))
        return self._pressures[floor]

    def _pressures_on(self, floor: Floor) -> Iterator[Pressure]:
        for load in self._loads:
            parts = [p for p in load if p.floor is floor and not p.spread.is_point]
            along = sorted({x for part in parts for x in (part.x[0] + _HAIR, part.x[1] - _HAIR)})
            for x, y in product(along, sorted({part.y[0] + _HAIR for part in parts})):
                if here := [part for part in parts if part.load_at(x, y) > 0]:
                    names = tuple(part.spread.name for part in here)
                    guessed = tuple(part.spread.name for part in here if not part.is_body)
                    yield Pressure(sum(part.load_at(x, y) for part in here), x, names, guessed)

    def points(self, floor: Floor) -> dict[str, float]:
        """The weights on a floor that have no length, each with its greatest force in kN."""
        forces: dict[str, float] = {}
        for part in (part for load in self._loads for part in load):
            if part.floor is floor and part.spread.is_point:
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

    def _footprints(self, weight: Weight) -> Iterator[_Footprint]:
        if not weight.mass or _is_lightship(weight):
            return
        datum, is_body = self.survey.built.datum, bool(weight.z)
        spread, (low, high) = spread_of(weight, datum), weight.extent(datum)
        y, (aft, forward) = float(low[1] + high[1]) / 2, spread.ends
        foot = float(low[2]) - self.survey.built.moulded.keel + (_SUNK if is_body else _HAIR)
        centre = datum.locate_point(weight.cog)[2] - self.survey.built.moulded.keel
        if (inner := self.survey.inner_bottom) and inner.bounds[0, 2] < centre:
            foot = max(foot, float(inner.bounds[0, 2]))  # even if its z begins at the keel
        if spread.is_point:
            floor = self._floor_under(spread.lcg, y, foot)
            yield _Footprint(floor, spread, (aft, forward), (y, y), is_body)
            return
        steps = [float(x) for deck in self.survey.inner_decks for x in deck.bounds[:, 0]]
        steps += [x for house in self._erections for x in (house.aft, house.forward)]
        for ends in pairwise(sorted({aft, forward, *(x for x in steps if aft < x < forward)})):
            floor = self._floor_under(sum(ends) / 2, y, foot)
            middle, breadth = self._across(floor, *ends)
            if is_body and high[1] - low[1] < breadth:
                middle, breadth = y, float(high[1] - low[1])
            across = middle - breadth / 2, middle + breadth / 2
            yield _Footprint(floor, spread, ends, across, is_body)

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


def _is_lightship(weight: Weight) -> bool:
    if weight.group is None:
        return weight._is_named_lightship
    return weight.group == "lightship" and not weight.z


def _weights_in(case: Case, usual: Sequence[Weight]) -> list[Weight]:
    """A case's listed weights. The estimated structure and outfit are no cargo, and are absent."""
    gone = [*case.omit, *(weight.name for weight in case.weights)]
    remaining = [
        weight for weight in usual if not any(same_name(weight.name, name) for name in gone)
    ]
    weights = []
    for weight in (*remaining, *case.weights):
        factor = prod(f for name, f in case.scale.items() if same_name(name, weight.name))
        weights.append(weight if factor == 1 else weight.replace(mass=weight.mass * factor))
    return weights
