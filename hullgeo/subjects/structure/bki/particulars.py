"""A vessel in the rule's own terms."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import ceil

from hullgeo.base.errors import InputError
from hullgeo.base.workings.formulas import as_step, maximum, minimum, sqrt
from hullgeo.base.workings.page import FROM_FILE, UNSHOWN, Page, step
from hullgeo.subjects.structure.bki import formulas
from hullgeo.subjects.structure.scantlings.cargo import Cargo
from hullgeo.subjects.structure.scantlings.rule import (
    is_aluminium,
    is_steel,
)
from hullgeo.subjects.structure.scantlings.survey import FrameStation, Survey
from hullgeo.vessel.structure import Structure, welded_strengths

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
_MATERIAL_FACTOR = "k", "Material factor", ""


@dataclass(frozen=True)
class Metal:
    k: float
    yield_stress: float

    @classmethod
    def of(cls, density: float, given: Structure, page: Page = UNSHOWN) -> Metal | None:
        """The metal of this density, or None for a material that the rule does not cover."""
        if is_steel(density):
            stress = given.yield_stress or formulas.MILD_STEEL
            stress = page.given(stress, "ReH", "Yield stress", "N/mm²", FROM_FILE, fixed=True)
            k = step(formulas.material_factor(stress), *_MATERIAL_FACTOR, "2.B")
            return cls(page.given(k, *_MATERIAL_FACTOR, "2.B"), stress)
        if is_aluminium(density):
            proof, tensile = given.yield_stress, given.tensile_strength
            usual = welded_strengths(given.alloy) if given.alloy else WELDED_5083
            proof = page.given(proof or usual[0], "Rp", "Proof stress", "N/mm²", FROM_FILE)
            tensile = page.given(tensile or usual[1], "Rm", "Tensile strength", "N/mm²", FROM_FILE)
            return cls(step(635 / (proof + tensile), *_MATERIAL_FACTOR, "2.D"), proof)
        return None


class RuleShip:
    """The vessel in BKI's terms. L begins at `aft`, and `spacing` is that of the stiffeners."""

    def __init__(self, survey: Survey, given: Structure, density: float, page: Page) -> None:
        if (metal := Metal.of(density, given, page)) is None:
            raise InputError(
                f"BKI Volume II is for steel and aluminium, not a material of {density:g} t/m³; "
                'for a boat there is the rule "iso-12215-5", and for planking "herreshoff"'
            )
        self.survey, self.given, self.metal, self.k = survey, given, metal, metal.k
        self.page, self.is_longitudinal = page, given.framing_system == "longitudinal"
        self._density = density
        moulded, (self.aft, length) = survey.built.moulded, survey.rule_length
        self.frames = survey.built.datum.frame_spacing or min(length / 500 + 0.48, 1.0)
        spacing = given.stiffener_spacing or self.frames
        webs = given.web_spacing or FRAMES_A_WEB * (
            self.frames if self.is_longitudinal else spacing
        )
        if webs < spacing:
            raise InputError(
                f"web_spacing = {webs:g} is less than the stiffeners' {spacing:g} m; widen it"
            )
        self.length = page.given(length, "L", "Rule length", "m", fixed=True)
        self.beam = self.measured(survey.beam, "B", "Rule breadth")
        self.draft = page.given(moulded.draft, "T", "Scantling draft", "m", FROM_FILE)
        self.depth = self.measured(moulded.depth, "H", "Depth")
        self.spacing = page.given(spacing, "a", "Spacing of stiffeners", "m", FROM_FILE)
        self.web_spacing = page.given(webs, "e", "Spacing of web frames", "m", FROM_FILE)
        volume = page.given(survey.volume, "∇", "Moulded volume", "m³")
        self.true_block = volume / (self.length * self.beam * self.draft)
        self.block = step(minimum(maximum(self.true_block, 0.6), 1.0), "CB", "Block coefficient")
        service = RANGES[given.service_range][0]
        service = page.given(service, "cRW", "Service range coefficient", "", "4.A.2.2")
        hull = self.length, self.draft, self.depth, self.block
        self.sea = formulas.SeaLoads(*hull, service, page)

    def measured(self, length: float, symbol: str, name: str) -> float:
        """A length in m, as an input of the page."""
        return self.page.given(length, symbol, name, "m")

    def stated(self, key: str, symbol: str, name: str, unit: str = "") -> float:
        """A key of the structure, or 0, as an input of the page."""
        value = getattr(self.given, key)
        return self.page.given(value, symbol, name, unit, FROM_FILE) if value else 0.0

    def deck_at(self, at: float) -> float:
        return self.measured(self.stations[at].deck, "zD", f"Height of the deck at {at:g} L")

    def side_foot(self, at: float) -> float:
        name = f"Height of the side's foot at {at:g} L"
        return self.measured(self.stations[at].side_foot, "zS", name)

    def at(self, x: float) -> float:
        return (x - self.aft) / float(self.length)

    def x_of(self, at: float) -> float:
        return self.aft + at * float(self.length)

    @cached_property
    def stations(self) -> dict[float, FrameStation]:
        """The stations at which the shell and the deck are sized, by x/L."""
        regions = {MIDSHIPS: (0.3, 0.7), AFT: (AFT, 0.3), FORWARD: (0.7, FORWARD)}
        return {
            at: self.survey.station(self.x_of(at), (self.x_of(first), self.x_of(last)))
            for at, (first, last) in regions.items()
        }

    @as_step("av", "Acceleration factor at {at:.2f} L", "", "4.C.1")
    def acceleration(self, at: float) -> float:
        """The acceleration factor av of 4.C.1, at a speed of √L knots at least."""
        speed = self.page.given(self.survey.speed, "v0", "Speed", "kn", FROM_FILE, fixed=True)
        base = 0.11 * maximum(speed / sqrt(self.length), 1)
        base = step(base, "F", "Acceleration factor amidships", "", "4.C.1")
        if (at := self.sea.place(at)) < 0.2:
            return base * (1.5 + base - 5 * (0.5 + base) * maximum(at, 0))
        return base * (1 + (2.5 + base) / 0.3 * maximum(at - 0.7, 0))

    @cached_property
    def unshown(self) -> RuleShip:
        """This ship in plain numbers, for a search that the workings do not show."""
        if not self.page.shown:
            return self
        return RuleShip(self.survey, self.given, self._density, UNSHOWN)

    @cached_property
    def cargo(self) -> Cargo:
        return Cargo(self.survey)

    @property
    def has_hatches(self) -> bool:
        opening = self.given.deck_opening
        return bool(len(self.survey.deck_openings) if opening is None else opening)

    def spans(self, of: str, tiers: Iterable[tuple[float, float]]) -> Iterator[tuple[float, float]]:
        """The middles and the lengths that `tiers` gives, as inputs of the page."""
        for z, span in tiers:
            yield (
                self.measured(z, "z", f"Middle of {of}"),
                self.measured(span, "l", f"Span of {of}"),
            )

    @cached_property
    def longitudinal_factor(self) -> float:
        return formulas.longitudinal_factor(self.length, self.page)

    @property
    def curve_factor(self) -> float:
        return self.stated("curve_factor", "cr", "Factor for a curved frame")

    def between_pillars(self, stretches: Sequence[float]) -> float:
        span, _ = divided(stretches, self.given.pillar_spacing)
        return self.measured(span, "l", "Span between sides, bulkheads and pillars")

    def bays(self, stretches: Sequence[float]) -> tuple[float, float]:
        """The longest span of beams between girders, and the share of the deck on the girders."""
        span, girders = divided(stretches, self.given.girder_spacing)
        return self.measured(span, "lb", "Span of beams between girders"), girders * span / sum(
            stretches
        )


def divided(stretches: Sequence[float], most: float | None) -> tuple[float, int]:
    """Cut each stretch evenly into parts up to `most`. Return the longest, and the cuts made."""
    counts = [max(ceil(length / most - 1e-6), 1) if most else 1 for length in stretches]
    longest = max(length / count for length, count in zip(stretches, counts, strict=True))
    return longest, sum(counts) - len(counts)


def tiers(
    foot: float, supports: Iterable[float], head: float, most: float | None = None
) -> Iterator[tuple[float, float]]:
    """The middle and the length of each span between two heights; none is longer than `most`."""
    for low, high in pairwise([foot, *(z for z in supports if foot < z < head), head]):
        count = max(ceil((high - low) / most - 1e-9), 1) if most else 1
        span = (high - low) / count
        yield from ((low + (number + 0.5) * span, span) for number in range(count))
