"""A vessel's structure as a rule sizes it, and the weight that follows."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from math import floor

import numpy as np

from hullgeo.base.errors import InputError, located, suggest
from hullgeo.criteria.criterion import set_key
from hullgeo.subjects.structure.bki.volume_two import VolumeTwo
from hullgeo.subjects.structure.iso.small_craft import SmallCraft
from hullgeo.subjects.structure.plating import Framing, own_plating
from hullgeo.subjects.structure.scantlings.herreshoff import Herreshoff
from hullgeo.subjects.structure.scantlings.members import Member, fit_members
from hullgeo.subjects.structure.scantlings.rule import ALL_ZONES, KEEL, SHELL, Requirement, Rule
from hullgeo.subjects.structure.scantlings.section import GirderSection, cut_girder
from hullgeo.subjects.structure.scantlings.survey import FullLoad, Survey
from hullgeo.subjects.structure.scantlings.taper import MEAN_TAPER, mean_tapers, taper_at
from hullgeo.vessel.shell_plating import shell_densities
from hullgeo.vessel.structure import Structure

BKI, ISO = "bki", "iso-12215-5"
RULES: dict[str, type[Rule]] = {BKI: VolumeTwo, ISO: SmallCraft, "herreshoff": Herreshoff}

_MIDSHIP_REACH, _OTHER_REACH = 0.2, 0.05  # of Lpp, each way
_THICKEST = 60.0  # mm; the girder gets no more than this by itself


class Scantlings:
    """A vessel's members by one rule."""

    def __init__(
        self, survey: Survey, structure: Structure, rule: type[Rule], load: FullLoad | None = None
    ) -> None:
        self.survey, self.structure = survey, structure
        self.rule = rule(survey, structure, hull_density(survey, structure), load)
        self._sections: dict[tuple[float, bool], GirderSection] = {}

    @cached_property
    def members(self) -> dict[str, Member]:
        """The members by name. A chosen deck or bottom is thickened to suit the hull girder.

        The load cases play no part: no plate may buckle under the moment of the least modulus.
        """
        members, at_least = self._for_local_loads, dict[str, float]()
        with located("structure"):
            while more := self._thickening(members, at_least):
                at_least |= more
                # Stiffeners stay as they are, since their plating is thinner towards the ends.
                thicker = fit_members(self.rule, at_least, self._own_plating)
                members = members | {name: m for name, m in thicker.items() if not m.profile}
        return members

    @cached_property
    def _own_plating(self) -> dict[str, tuple[float, bool]]:
        return own_plating(self.survey.built)

    @cached_property
    def _for_local_loads(self) -> dict[str, Member]:
        with located("structure"):
            return fit_members(self.rule, {}, self._own_plating)

    def _tapered(self, share: float, by_name: Mapping[str, float]) -> dict[str, Member]:
        """The members with only a share of the girder's added thickness: `by_name` or `share`."""
        tapered = {}
        for name, member in self.members.items():
            left = by_name.get(name, share)
            added = member.thickness - self._for_local_loads[name].thickness
            tapered[name] = replace(member, thickness=member.thickness - (1 - left) * added)
        return tapered

    def _thickening(
        self, members: Mapping[str, Member], so_far: Mapping[str, float]
    ) -> dict[str, float]:
        free = {zone: members.get(SHELL[zone]) for zone in ("deck", "bottom")}
        girder, moulded = self.rule.girder, self.survey.built.moulded
        if girder is None or all(plate is None or plate.is_given for plate in free.values()):
            return {}
        section, stock = self._cut(members, moulded.midships), self.structure.plates
        moduli = {"deck": section.deck_modulus, "bottom": section.bottom_modulus}
        # In mm, and on the short side, so that no step overshoots.
        spread = moulded.depth * self.survey.built.hulls.extent[1] / 1000
        short = {zone: (girder.least_modulus - moduli[zone]) / spread / 2 for zone in moduli}
        if girder.panels:
            for zone, modulus in moduli.items():
                stress = np.array(girder.bending_stress * girder.least_modulus / modulus)
                lacking = float(girder.panels.thickness(zone, stress)) - section.thinnest(zone)
                short[zone] = max(short[zone], lacking / 4)
        if max(short.values()) <= 0 and section.inertia < girder.least_inertia:
            short[min(moduli, key=moduli.__getitem__)] = 1e-9
        for zone, plate in free.items():
            if plate and not plate.is_given and short[zone] > 0:
                step = max(floor(2 * short[zone]), 1) / 2
                thicker = max(plate.thickness, so_far.get(zone, 0)) + step
                if thicker <= (max(stock) if stock else _THICKEST):
                    return {zone: thicker}
        return {}

    def _thicknesses(self, members: Mapping[str, Member]) -> dict[str, float | None]:
        """Each zone's mean thickness, or the file's thickness where the rule sizes nothing."""
        found = {}
        for zone in ALL_ZONES:
            plates = [m for m in members.values() if (m.need.zone, m.need.kind) == (zone, "plate")]
            found[zone] = self.structure.thickness_of(zone)
            if plates:
                total = sum(plate.need.share * plate.thickness for plate in plates)
                found[zone] = round(total / sum(plate.need.share for plate in plates), 9)
        return found

    def _cut(
        self, members: Mapping[str, Member], x: float, *, every_strake: bool = False
    ) -> GirderSection:
        moulded = self.survey.built.moulded
        reach = (_MIDSHIP_REACH if x == moulded.midships else _OTHER_REACH) * moulded.length
        if not (every_strake or self.structure.rule):
            members = {n: m for n, m in members.items() if m.is_given or m.need.kind != "strake"}
        thicknesses, opening = self._thicknesses(members), self.structure.deck_opening
        places = self.rule.places_at(x)
        return cut_girder(self.survey, members, thicknesses, x, reach, opening, places)

    def section_at(self, x: float, *, every_strake: bool = False) -> GirderSection:
        """The cached section at x. Strakes neither given nor weighed need `every_strake`."""
        if (x, every_strake) not in self._sections:
            members = self._tapered(float(taper_at(self.survey, np.array(x))), {})
            self._sections[x, every_strake] = self._cut(members, x, every_strake=every_strake)
        return self._sections[x, every_strake]

    @property
    def midship_section(self) -> GirderSection:
        return self.section_at(self.survey.built.moulded.midships)

    @cached_property
    def plating(self) -> Structure:
        """The structure with a thickness for every zone that can be given one."""
        return self._filled_in(self.members)

    @cached_property
    def mean_plating(self) -> Structure:
        """The `plating` for weight: the girder's addition tapers off, and is not in the hatches."""
        return self._filled_in(self._on_average)

    @cached_property
    def _on_average(self) -> dict[str, Member]:
        if self.members is self._for_local_loads:
            return self.members
        shares = mean_tapers(self.survey, self.structure.deck_opening)
        return self._tapered(MEAN_TAPER, {SHELL[zone]: share for zone, share in shares.items()})

    def _filled_in(self, members: Mapping[str, Member]) -> Structure:
        """The structure with the members' thicknesses filled in.

        Hatches, and bulkheads that are not watertight, are as thick as the rest of their zone. If
        they are the whole zone, they are as the deck and the side would be for their local loads.
        """
        found, local = self._thicknesses(members), self._thicknesses(self._for_local_loads)
        if any(member.profile for member in members.values()):
            found["bulkhead"] = found["bulkhead"] or local["side"]
            if not self.survey.deckhouses:
                found["deckhouse"] = found["deckhouse"] or local["deck"]
        return self.structure.replace(**found, **self.rule.densities)

    @cached_property
    def framing(self) -> dict[str, Framing] | None:
        """The framing by zone, or None if the file states it or the rule sizes no stiffeners."""
        given, members = self.structure, self._on_average
        stiffened = any(member.profile for member in members.values())
        if "framing" in given.model_fields_set or not stiffened:
            return None
        found = {}
        for zone in ALL_ZONES:
            own = [member for member in members.values() if member.need.zone == zone]
            on_each, measured = np.sum([(0, 0), *map(self._stiffening, own)], axis=0).tolist()
            strakes = sum(self._strake_volume(m) for m in own if m.need.kind == "strake")
            factor = 1 + self.rule.extras / 100
            besides = factor * measured + self.rule.density_in(zone) * strakes
            found[zone] = Framing(factor * on_each, besides)
        return found

    def framing_by_member(self, areas: Mapping[str, float]) -> Iterator[tuple[Requirement, float]]:
        """The t of each member in the `framing`, without the extras, given each zone's m²."""
        for member in self._on_average.values():
            need, (on_each, mass) = member.need, self._stiffening(member)
            if need.kind == "strake":
                mass = self.rule.density_in(need.zone) * self._strake_volume(member)
            if need.zone in areas and need.kind != "plate":
                yield need, on_each * areas[need.zone] + mass

    def _stiffening(self, member: Member) -> tuple[float, float]:
        """A member's t on each m² of its zone; or its whole mass, if its length is measured."""
        need, a_metre = member.need, 0.0
        if member.profile:
            a_metre = self.rule.mass_a_metre(need, member.profile)
        elif need.kind == "web":
            a_metre = self.rule.density_in(need.zone) * member.thickness / 1000 * need.depth
        if np.isfinite(need.length):
            met = [(self.members[name].profile, times) for name, times in need.meets]
            lost = sum(times * profile._centroid / 1000 for profile, times in met if profile)
            return 0.0, a_metre * max(need.length - lost, need.length / 2)
        return (a_metre and need.share * a_metre / need.spacing), 0.0

    def _strake_volume(self, strake: Member) -> float:
        """The volume in m³ that a strake adds to the plating that it lies in."""
        count = len(self.survey.hulls) if strake.need.member == KEEL else 2
        thicker = max(strake.thickness - self._on_average[strake.need.on].thickness, 0) / 1000
        return count * self.survey.built.moulded.length * strake.need.depth * thicker


def hull_density(survey: Survey, structure: Structure) -> float:
    """The least density of the hulls' plating: their own, or else the structure's."""
    return min(shell_densities(survey.built, structure))


def rule_named(name: str) -> type[Rule]:
    key = set_key(str(name))
    if key not in RULES:
        raise InputError(f'unknown rule "{str(name).strip().casefold()}"; {suggest(key, RULES)}')
    return RULES[key]
