"""What a society's rule gives back. A new rule is one subclass, listed in `sizing.RULES`.

A rule turns the measures of `survey.py` into requirements. The choice of sizes, the weight, the
section, the tables and the drawing then serve it too. `herreshoff.py` is the shortest example.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, Literal, Self

import numpy as np

from hullgeo.base.workings.page import UNSHOWN, Page
from hullgeo.criteria.criterion import Criterion
from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.structure.scantlings.girder_rule import GirderRule
from hullgeo.subjects.structure.scantlings.survey import FullLoad, Survey
from hullgeo.vessel.profiles import Profile, profile_named, usual_profiles
from hullgeo.vessel.structure import SHELL as SHELL
from hullgeo.vessel.structure import Structure

# The members of the midship section. A vessel file gives sizes by these names, so they are fixed.
LONGITUDINALS = {zone: f"{zone.capitalize()} longitudinal" for zone in (*SHELL, "inner bottom")}
KEEL, SHEER_STRAKE, INNER_BOTTOM = "Keel strake", "Sheer strake", "Inner bottom"
KEEL_BAR = "Keel"
CENTRE_GIRDER, SIDE_GIRDER = "Centre girder", "Side girder"
TRANSOM, BOW, WET_DECK = "Transom", "Bow", "Wet deck"  # each with its plating and stiffeners
WET_DECK_LONGITUDINAL, WET_DECK_BEAM = "Wet deck longitudinal", "Wet deck beam"
WET_DECK_TRANSVERSE = "Wet deck transverse"
BULKHEADS = "Bulkhead plating"
MAIN_FRAME, WEB_FRAME, SIDE_STRINGER = "Main frame", "Web frame", "Side stringer"
DECK_BEAM, DECK_GIRDER, DECK_TRANSVERSE = "Deck beam", "Deck girder", "Deck transverse"
FLOOR, PLATE_FLOOR, BOTTOM_TRANSVERSE = "Floor", "Plate floor", "Bottom transverse"
ALL_ZONES = (*SHELL, "bulkhead", "inner_deck", "superstructure", "deckhouse")
GIRDER_COUNTS_FROM = 65  # m; a shorter ship's hull girder need not be checked


@dataclass(frozen=True)
class Requirement:
    """One member: a thickness in mm, or for a stiffener or a girder a section modulus in cm³.

    `load` is in kN/m², with its centre at `x` and at `z` over the baseline; lengths are in m.
    `share` is the part of its `zone` that it plates or stiffens. A strake is a strip of another
    plate that is `depth` wide, a web is a plate that stands `depth` high, and a girder must be
    `depth` deep. All of these lie `on` a plate that is named before them. `unconfirmed` says what
    in it could not be checked against the rule's text, and `note` what governs it. A pass rests on
    what is `assumed`, and a member that `lacks` an input cannot pass.

    A plate that is a `part_of` another has that plate's thickness, and none is chosen thinner than
    `least_chosen`. A stiffener may need a `web_area` in cm² and an `inertia` in cm⁴, and be notched
    for the stiffeners that it `carries`. If its whole `length` in the vessel is measured, that
    gives its weight. It is shorter by so many times the height of the centroid of each member that
    it `meets` at a corner. A girder lies at each y of its `offsets`, and a stringer at each z.
    `basis` is what the rule keeps in order to work the member out again.
    """

    member: str
    kind: Literal["plate", "strake", "web", "stiffener", "girder"]
    zone: str
    clause: str
    required: float
    load: float = np.nan
    x: float = np.nan
    z: float = np.nan
    spacing: float = np.nan
    span: float = np.nan
    share: float = 1.0
    depth: float = 0.0
    on: str = ""
    unconfirmed: str = ""
    note: str = ""
    assumed: tuple[str, ...] = ()
    lacks: str = ""
    part_of: str = ""
    least_chosen: float = 0.0
    web_area: float = np.nan
    inertia: float = np.nan
    carries: str = ""
    length: float = np.nan
    meets: tuple[tuple[str, float], ...] = ()
    offsets: tuple[float, ...] = ()
    basis: Any = field(default=None, compare=False, repr=False)

    def assuming(self, proviso: str) -> Requirement:
        return replace(self, assumed=(*self.assumed, proviso))

    @property
    def is_profile(self) -> bool:
        return self.kind in ("stiffener", "girder")


@dataclass(frozen=True, eq=False)
class Place:
    """A `member` of a `zone` that stands on the y and z of `foot`, along the unit `inward`."""

    member: str
    zone: str
    foot: Floats
    inward: Floats


class Rule(ABC):
    """A rule as it applies to one vessel. `density` is that of the hull's material, in t/m³.

    A rule that `needs_load` is given the vessel's full `load`. It asks its `page` for its inputs,
    and `shared_steps` has the symbols that come before the members there, by their headings.
    """

    title: ClassVar[str]
    girder_clauses: ClassVar[Mapping[str, str]] = {}
    needs_load: ClassVar[bool] = False
    page: Page = UNSHOWN
    shared_steps: ClassVar[Mapping[str, Sequence[str]]] = {"Particulars": ()}
    unconfirmed_of_profiles: ClassVar[str] = "the breadth of plate that bends with a profile"

    def __init__(
        self, survey: Survey, structure: Structure, density: float, load: FullLoad | None = None
    ) -> None:
        self.survey, self.structure, self.density, self.load = survey, structure, density, load

    @abstractmethod
    def requirements(self, at_least: Mapping[str, float]) -> Iterator[Requirement]:
        """Every member. `at_least` has the thicknesses, by zone, that the hull girder needs."""

    def beside(
        self, need: Requirement, plates: Mapping[str, float], profiles: Mapping[str, Profile]
    ) -> Requirement:
        """A member's requirement, given the mm of the plates and the profiles fitted before it."""
        return need

    def on(self, page: Page) -> Self:
        """The same rule for the same vessel, which records its steps on a page."""
        twin = type(self)(self.survey, self.structure, self.density, self.load)
        twin.page = page
        return twin

    def worked(
        self, needs: Sequence[Requirement], plates: Mapping[str, float], page: Page
    ) -> Iterable[Requirement]:
        """Its `needs` again, as they are worked out on a page. `plates` are as for `beside`."""
        twin, clause = self.on(page), self.girder_clauses.get("modulus")
        raised = {n.zone: n.required for n in needs if n.clause == clause}
        at_least = {
            zone: page.given(t, "tG", "Thickness for the hull girder", "mm", "Found by trial")
            for zone, t in raised.items()
        }
        return [twin.beside(need, plates, {}) for need in twin.requirements(at_least)]

    def places_at(self, x: float) -> list[Place] | None:
        """Where the longitudinals and girders cross a section, if the rule lays them out itself."""
        return None

    def rounded(self, thickness: float) -> float:
        """The thinnest plate that the rule accepts for a calculated one, in whole half mm."""
        return float(np.ceil(2 * thickness - 1e-9) / 2)

    def stocked(self, need: Requirement, thickness: float) -> float:
        """The plate that is chosen for a calculated thickness, if the file lists no stock."""
        return self.rounded(thickness)

    def profiles(self, need: Requirement) -> Sequence[Profile]:
        """The profiles from which a stiffener is chosen."""
        return [profile_named(name) for name in self.structure.profiles or usual_profiles()]

    def lacks_plate_for(self, need: Requirement, profile: Profile) -> bool:
        """Whether the member's web is cut from a plate whose thickness is not in stock."""
        return False

    def modulus(self, need: Requirement, profile: Profile, plate: float) -> float:
        """A profile's section modulus in cm³, on plating of `plate` mm."""
        return profile.modulus(plate, need.spacing)

    def limits(
        self, need: Requirement, profile: Profile, plate: float, notch: float
    ) -> list[Criterion]:
        """A profile as judged for all but its modulus. Its web has notches `notch` mm deep."""
        return []

    def mass_a_metre(self, need: Requirement, profile: Profile) -> float:
        """A profile's mass in t/m."""
        return self.density_in(need.zone) * profile.area / 1e6

    def density_in(self, zone: str) -> float:
        """The density of a zone's plating in t/m³."""
        return (zone == "deckhouse" and self.structure.deckhouse_material) or self.density

    @property
    def densities(self) -> dict[str, float]:
        """The materials of the structure whose density the rule works out, by their keys."""
        return {}

    @property
    def extras(self) -> float:
        """What brackets, pillars and welds add, in percent of the stiffeners' mass."""
        return self.structure.extras

    @property
    def terms(self) -> dict[tuple[str, str, str], float]:
        """The figures that the rule's formulas start from, each by its key, label and unit."""
        return {}

    @property
    def girder(self) -> GirderRule | None:
        return None

    @property
    def least_depth(self) -> tuple[str, float] | None:
        """The clause that sets a least depth for the hull, and that depth in m."""
        return None

    @property
    def out_of_range(self) -> list[str]:
        """The ways in which the vessel is outside the range of the rule."""
        return []

    @property
    def beyond_scope(self) -> dict[str, str]:
        """The parts of the vessel that the rule cannot size, each with the reason."""
        return {}

    @property
    def notices(self) -> list[str]:
        """What was assumed, and what is left out."""
        return []


def is_steel(density: float) -> bool:
    return 7.5 <= density <= 8.1


def is_aluminium(density: float) -> bool:
    return 2.55 <= density <= 2.85
