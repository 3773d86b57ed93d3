"""A vessel in the rule's own terms, and the helpers that size its rows."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import ceil, sqrt

from hullgeo.base.errors import InputError
from hullgeo.subjects.structure.bki import formulas
from hullgeo.subjects.structure.scantlings.cargo import Cargo
from hullgeo.subjects.structure.scantlings.rule import (
    Requirement,
    is_aluminium,
    is_steel,
)
from hullgeo.subjects.structure.scantlings.survey import FrameStation, Survey
from hullgeo.vessel.structure import WELDED_ALLOYS, Structure

# By range of service: cRW, cRS, and the greatest L/H.
RANGES = {
    "unlimited": (1, 1, 16),
    "p": (0.9, 0.95, 16),
    "l": (0.75, 0.85, 18),
    "t": (0.6, 0.75, 19),
}
AFT, MIDSHIPS, FORWARD = 0.1, 0.5, 0.93  # of L
WELDED_5083 = (125.0, 275.0)  # N/mm²: proof stress and tensile strength
FRAMES_A_WEB = 4


@dataclass(frozen=True)
class Metal:
    k: float
    yield_stress: float

    @classmethod
    def of(cls, density: float, given: Structure) -> Metal | None:
        """The metal of this density, or None for a material that the rule does not cover."""
        if is_steel(density):
            stress = given.yield_stress or formulas.MILD_STEEL
            return cls(formulas.material_factor(stress), stress)
        if is_aluminium(density):
            proof, tensile = given.yield_stress, given.tensile_strength
            usual = WELDED_ALLOYS[given.alloy] if given.alloy else WELDED_5083
            proof, tensile = proof or usual[0], tensile or usual[1]
            return cls(635 / (proof + tensile), proof)
        return None


class RuleShip:
    """The vessel in BKI's terms. L begins at `aft`, and `spacing` is that of the stiffeners."""

    def __init__(self, survey: Survey, given: Structure, density: float) -> None:
        if (metal := Metal.of(density, given)) is None:
            raise InputError(
                f"BKI Volume II is for steel and aluminium, not a material of {density:g} t/m³; "
                'for a boat there is the rule "iso-12215-5", and for planking "herreshoff"'
            )
        self.survey, self.given, self.metal, self.k = survey, given, metal, metal.k
        moulded = survey.built.moulded
        self.aft, self.length = survey.rule_length
        self.draft, self.depth = moulded.draft, moulded.depth
        self.true_block = survey.volume / (self.length * survey.beam * self.draft)
        self.block = min(max(self.true_block, 0.6), 1.0)
        service = RANGES[given.service_range][0]
        self.sea = formulas.SeaLoads(self.length, self.draft, self.depth, self.block, service)
        self.frames = survey.built.datum.frame_spacing or min(self.length / 500 + 0.48, 1.0)
        self.spacing = given.stiffener_spacing or self.frames
        self.is_longitudinal = given.framing_system == "longitudinal"
        usual = FRAMES_A_WEB * (self.frames if self.is_longitudinal else self.spacing)
        self.web_spacing = given.web_spacing or usual
        if self.web_spacing < self.spacing:
            raise InputError(
                f"web_spacing = {self.web_spacing:g} is less than the stiffeners' "
                f"{self.spacing:g} m; widen it"
            )

    def at(self, x: float) -> float:
        return (x - self.aft) / self.length

    def x_of(self, at: float) -> float:
        return self.aft + at * self.length

    @cached_property
    def stations(self) -> dict[float, FrameStation]:
        """The stations at which the shell and the deck are sized, by x/L."""
        regions = {MIDSHIPS: (0.3, 0.7), AFT: (AFT, 0.3), FORWARD: (0.7, FORWARD)}
        return {
            at: self.survey.station(self.x_of(at), (self.x_of(first), self.x_of(last)))
            for at, (first, last) in regions.items()
        }

    def acceleration(self, at: float) -> float:
        """The acceleration factor av of 4.C.1, at a speed of √L knots at least."""
        base = 0.11 * max(self.survey.speed / sqrt(self.length), 1)
        if at < 0.2:
            return base * (1.5 + base - 5 * (0.5 + base) * max(at, 0))
        return base * (1 + (2.5 + base) / 0.3 * max(at - 0.7, 0))

    @cached_property
    def cargo(self) -> Cargo:
        return Cargo(self.survey)

    @property
    def has_hatches(self) -> bool:
        opening = self.given.deck_opening
        return bool(len(self.survey.deck_openings) if opening is None else opening)

    def bays(self, stretches: Sequence[float]) -> tuple[float, float]:
        """The longest span of beams between girders, and the share of the deck on the girders."""
        span, girders = divided(stretches, self.given.girder_spacing)
        return span, girders * span / sum(stretches)


def divided(stretches: Sequence[float], most: float | None) -> tuple[float, int]:
    """Cut each stretch evenly into parts up to `most`. Return the longest, and the cuts made."""
    counts = [max(ceil(length / most - 1e-6), 1) if most else 1 for length in stretches]
    longest = max(length / count for length, count in zip(stretches, counts, strict=True))
    return longest, sum(counts) - len(counts)


def plated(row: Requirement, factor: float, k: float) -> Requirement:
    """The row with the thickness that its load needs."""
    return replace(row, required=formulas.plate(factor, row.spacing, row.load, k))


def stiffened(row: Requirement, factor: float, k: float) -> Requirement:
    """The row with the modulus that its load needs."""
    return replace(row, required=formulas.modulus(factor, row.spacing, row.span, row.load, k))


def greatest(rows: Iterable[Requirement]) -> Requirement:
    return max(rows, key=lambda row: round(row.required, 9))


def no_thinner(row: Requirement, least: float, clause: str, unconfirmed: str = "") -> Requirement:
    if least <= row.required:
        return row
    note = "the least thickness governs"
    return replace(row, required=least, clause=clause, note=note, unconfirmed=unconfirmed)


def tiers(
    foot: float, supports: Iterable[float], head: float, most: float | None = None
) -> Iterator[tuple[float, float]]:
    """The middle and the length of each span between two heights; none is longer than `most`."""
    for low, high in pairwise([foot, *(z for z in supports if foot < z < head), head]):
        count = max(ceil((high - low) / most - 1e-9), 1) if most else 1
        span = (high - low) / count
        yield from ((low + (number + 0.5) * span, span) for number in range(count))
