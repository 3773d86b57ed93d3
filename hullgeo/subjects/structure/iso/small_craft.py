"""The standard as a whole: its members, and the boats that it is made for."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from math import ceil

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.workings.page import Page
from hullgeo.criteria.criterion import Criterion
from hullgeo.subjects.structure.iso import erections, keel, partitions, profiles, remarks
from hullgeo.subjects.structure.iso.boat import Boat
from hullgeo.subjects.structure.iso.ends import ends
from hullgeo.subjects.structure.iso.materials import Material, kind_of
from hullgeo.subjects.structure.iso.shell import Shell
from hullgeo.subjects.structure.iso.worst_place import SHARED_STEPS, worked_again
from hullgeo.subjects.structure.scantlings import rule as names
from hullgeo.subjects.structure.scantlings.knuckles import BOTTOM
from hullgeo.subjects.structure.scantlings.rule import Place, Requirement, Rule
from hullgeo.vessel.profiles import Profile, profile_named
from hullgeo.vessel.shell_plating import shell_densities

SHORTEST, LONGEST, FASTEST = 2.5, 24.0, 50.0  # the length of the hull in m, and knots
_WELDS = 3.0  # percent of the stiffeners' mass


class SmallCraft(Rule):
    title = "ISO 12215-5 (2008 edition, preliminary)"
    needs_load = True
    shared_steps = SHARED_STEPS
    unconfirmed_of_profiles = ""

    @cached_property
    def boat(self) -> Boat:
        assert self.load is not None
        density = shell_densities(self.survey.built, self.structure)[0]
        return Boat(self.survey, self.structure, density, self.load, self.page)

    @cached_property
    def _shell(self) -> Shell:
        return Shell(self.boat, self.boat.girths_at(self.boat.stations))

    def places_at(self, x: float) -> list[Place]:
        return list(Shell(self.boat, self.boat.girths_at(np.array([x]))).places())

    def beside(
        self, need: Requirement, plates: Mapping[str, float], profiles: Mapping[str, Profile]
    ) -> Requirement:
        if need.member == names.KEEL_BAR:
            floor = names.BOTTOM_TRANSVERSE if self.boat.is_longitudinal else names.FLOOR
            return keel.under_floors(need, profiles[floor])
        return need

    def requirements(self, at_least: Mapping[str, float]) -> Iterator[Requirement]:
        boat, shell = self.boat, self._shell
        rows = [*shell.plates.values(), *shell.stiffening()]
        if not any(row.member == names.CENTRE_GIRDER for row in rows) and BOTTOM in shell.zones:
            rows += keel.keel(boat)
        rows += ends(boat)
        rows += [*partitions.inner_decks(boat), *partitions.bulkheads(boat)]
        rows += [*partitions.tanks(boat), *erections.superstructures(boat)]
        if boat.house_material:
            rows += erections.deckhouses(boat, boat.house_material)
        for row in rows:
            if row.kind == "plate":
                row = replace(row, least_chosen=self._thickest(row.zone, rows))
            yield remarks.with_provisos(boat, row, self._material(row.zone))

    def worked(
        self, needs: Sequence[Requirement], plates: Mapping[str, float], page: Page
    ) -> list[Requirement]:
        for need in needs:
            again = worked_again(need, self.boat, self.boat, self._material(need.zone))
            if not np.isclose(again.required, need.required, rtol=1e-7):
                raise RuntimeError(f"the workings of {need.member} miss a load of its table")
        shown = self.on(page)
        materials = {need.zone: shown._material(need.zone) for need in needs}
        return [worked_again(need, self.boat, shown.boat, materials[need.zone]) for need in needs]

    def _thickest(self, zone: str, rows: Sequence[Requirement]) -> float:
        """One thickness is chosen for a whole zone, and none under that of the thinnest deck."""
        craft = self.boat.craft
        least: float = self._material(zone).least_thickness("deck", 0, craft.mass, craft.length)
        own = [row.required for row in rows if (row.zone, row.kind) == (zone, "plate")]
        return max(own if zone in ("bottom", "side") else [least, *own])

    def _material(self, zone: str) -> Material:
        if zone in names.SHELL:
            return self.boat.material
        return (zone == "deckhouse" and self.boat.house_material) or self.boat.inner_material

    def stocked(self, need: Requirement, thickness: float) -> float:
        material = self._material(need.zone)
        if need.kind == "web" and material.kind == "plywood":  # a timber
            return float(ceil(thickness))
        return float(material.stocked(thickness))

    def profiles(self, need: Requirement) -> Sequence[Profile]:
        material = self._material(need.zone)
        listed = [profile_named(name) for name in self.structure.profiles or ()]
        suitable = [profile for profile in listed if profiles.suits(profile, material)]
        if listed and not suitable and material.kind == self.boat.material.kind:
            example = profiles.EXAMPLES[material.kind]
            raise InputError(f'profiles: none is for {material.kind}; list such as "{example}"')
        return suitable or profiles.with_webs_of(material.kind, self.structure.plates or ())

    def lacks_plate_for(self, need: Requirement, profile: Profile) -> bool:
        is_frame = need.member in (names.MAIN_FRAME, names.DECK_BEAM) or need.zone == "inner_deck"
        is_cut = (is_frame or need.kind == "girder") and not (
            profile.is_timber or profile.is_top_hat
        )
        return is_cut and profile.web not in (self.structure.plates or (profile.web,))

    def modulus(self, need: Requirement, profile: Profile, plate: float) -> float:
        material = self._material(need.zone)
        if not profiles.suits(profile, material):
            raise InputError(
                f'members: "{need.member}" cannot be {profile.name} on {material.kind}; '
                f'give such as "{profiles.EXAMPLES[material.kind]}"'
            )
        return profiles.with_plating(need, profile, plate, material)[0]

    def limits(
        self, need: Requirement, profile: Profile, plate: float, notch: float
    ) -> list[Criterion]:
        return list(profiles.limits(need, profile, plate, notch, self._material(need.zone)))

    def mass_a_metre(self, need: Requirement, profile: Profile) -> float:
        return profiles.mass_a_metre(profile, self._material(need.zone))

    @property
    def densities(self) -> dict[str, float]:
        given, found = self.structure, {}
        if "material" not in given.model_fields_set or kind_of(given.material):
            found["material"] = self.boat.inner_material.density
        if given.deckhouse_material and self.boat.house_material:
            found["deckhouse_material"] = self.boat.house_material.density
        return found

    @property
    def extras(self) -> float:
        """No span counts on a bracket or a pillar, so by default there are only the joints."""
        return self.structure.extras if "extras" in self.structure.model_fields_set else _WELDS

    @property
    def terms(self) -> dict[tuple[str, str, str], float]:
        return remarks.terms(self.boat)

    @property
    def out_of_range(self) -> list[str]:
        faults = {
            f"a hull under {SHORTEST:g} m": self.boat.hull_length < SHORTEST - 1e-6,
            f"a hull over {LONGEST:g} m": self.boat.hull_length > LONGEST + 1e-6,
            f"over {FASTEST:g} knots": self.survey.speed > FASTEST,
            "a multihull": self.survey.is_multihull or self.survey.has_outriggers,
        }
        return [fault for fault, is_so in faults.items() if is_so]

    @property
    def beyond_scope(self) -> dict[str, str]:
        found, kind = {}, self.boat.material.kind
        weighed = self.structure.replace(**self.densities if self.structure.rule else {})
        if set(map(kind_of, shell_densities(self.survey.built, weighed))) != {kind}:
            found["Hulls of another material"] = f"the shell is sized only as {kind}"
        if self.survey.deckhouses and not self.boat.house_material:
            found["Deckhouses"] = "they are not of aluminium, steel, plywood or GRP"
        return found

    @property
    def notices(self) -> list[str]:
        return remarks.notices(self.boat)
