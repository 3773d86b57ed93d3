"""The rule as a whole: its members, its hull girder, and the vessels that it is made for."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from math import ceil, sqrt
from typing import ClassVar

from hullgeo.base.errors import some_of
from hullgeo.base.notices import Note
from hullgeo.base.workings.page import step
from hullgeo.floating.loaded_vessel import KNOT
from hullgeo.subjects.structure.bki import erections, formulas, framing, hull, partitions
from hullgeo.subjects.structure.bki.cargo_loads import on_top
from hullgeo.subjects.structure.bki.particulars import FRAMES_A_WEB, RANGES, WELDED_5083, RuleShip
from hullgeo.subjects.structure.scantlings.buckling import STEEL_MODULUS, PlatePanels
from hullgeo.subjects.structure.scantlings.girder_rule import GirderRule
from hullgeo.subjects.structure.scantlings.rule import (
    GIRDER_COUNTS_FROM,
    SHEER_STRAKE,
    SHELL,
    Requirement,
    Rule,
    is_aluminium,
)
from hullgeo.vessel.profiles import Profile

_ROUNDING = 0.2  # mm: an excess over a half millimetre that is dropped


class VolumeTwo(Rule):
    title = "BKI Volume II"
    girder_clauses: ClassVar = {
        "modulus": "5.C.2",
        "inertia": "5.C.3",
        "bending": "5.C.1",
        "shear": "5.C.6",
        "buckling": "6.B.2",
        "draft": "4",
    }
    shared_steps: ClassVar = {
        "Particulars": ["L", "B", "H", "T", "∇", "CB", "v0", "cRW", "a", "e", "k", "ReH", "Rp"],
        "Factors of the loads": ["c0", "cL", "p0", "cF", "cD", "av", "σLB", "m"],
        "Least thicknesses": ["tmin", "tDmin"],
    }

    @cached_property
    def ship(self) -> RuleShip:
        return RuleShip(self.survey, self.structure, self.density, self.page)

    def requirements(self, at_least: Mapping[str, float]) -> Iterator[Requirement]:
        ship, unconfirmed = self.ship, []
        if self.structure.service_range == "t":
            unconfirmed.append("the factor of range T")
        if is_aluminium(self.density):
            unconfirmed.append("the factor of aluminium")
        if ship.true_block < ship.block:
            unconfirmed.append("the least block coefficient")
        for row in (*hull.hull_plates(ship, at_least), *self._other_members):
            parts = filter(None, [row.unconfirmed, *unconfirmed])
            yield replace(row, unconfirmed=", ".join(parts))

    @cached_property
    def _other_members(self) -> list[Requirement]:
        ship = self.ship
        rows = [
            *framing.bottom_framing(ship),
            *framing.side_framing(ship),
            *framing.deck_framing(ship),
        ]
        rows += [*partitions.inner_decks(ship), *partitions.bulkheads(ship)]
        rows += erections.superstructures(ship)
        if metal := erections.house_metal(ship, self.density):
            rows += erections.deckhouses(ship, metal)
        tops = {
            f"{house.name} {part}": house
            for house in (*self.survey.superstructures, *self.survey.deckhouses)
            for part in ("top", "beam", "girder")
        }
        return [on_top(ship, r, tops[r.member]) if r.member in tops else r for r in rows]

    def beside(
        self, need: Requirement, plates: Mapping[str, float], profiles: Mapping[str, Profile]
    ) -> Requirement:
        if need.member == SHEER_STRAKE:
            return hull.beside_the_deck(self.ship, need, plates[SHELL["deck"]])
        return need

    def rounded(self, thickness: float) -> float:
        return ceil(2 * (thickness - _ROUNDING) - 1e-9) / 2

    @property
    def terms(self) -> dict[tuple[str, str, str], float]:
        ship = self.ship
        return {
            ("rule_length", "Rule length L", "m"): ship.length,
            ("rule_beam", "Rule breadth B", "m"): self.survey.beam,
            ("rule_cb", "Rule block coefficient", ""): ship.block,
            ("stiffener_spacing", "Stiffener spacing a", "m"): ship.spacing,
            ("web_spacing", "Web frame spacing", "m"): ship.web_spacing,
            ("material_factor", "Material factor k", ""): ship.k,
            ("wave_coefficient", "Wave coefficient c0", ""): ship.sea.c0,
            ("basic_load", "Basic load p0", "kN/m²"): ship.sea.basic(),
        }

    @cached_property
    def girder(self) -> GirderRule:
        ship, length, beam = self.ship, self.ship.length, self.ship.beam
        service = RANGES[self.structure.service_range][1]
        modulus = formulas.wave_coefficient(length) * length**2 * beam * (ship.block + 0.7) / 1e6
        modulus *= self.page.given(service, "cRS", "Service range coefficient", "", "5.C.2")
        modulus = step(modulus, "W0", "Least modulus in mild steel", "m³", "5.C.2")
        stiffness = 3 if is_aluminium(self.density) else 1  # steel's Young's modulus over its own
        panels = PlatePanels(
            ship.spacing, ship.is_longitudinal, ship.metal.yield_stress, STEEL_MODULUS / stiffness
        )
        return GirderRule(
            *(ship.aft, length, beam, ship.block, ship.sea.c0 * ship.sea.cl),
            least_modulus=ship.k * modulus,
            least_inertia=0.03 * length * modulus * stiffness,
            bending_stress=min(18.5 * sqrt(length), 175) / ship.k,
            shear_stress=110 / ship.k,
            at_ends=0.5,
            panels=panels if length >= GIRDER_COUNTS_FROM else None,
        )

    @property
    def least_depth(self) -> tuple[str, float]:
        return "1.A.1", self.ship.length / RANGES[self.structure.service_range][2]

    @property
    def out_of_range(self) -> list[str]:
        faults, survey = [], self.survey
        if self.ship.length < 24:
            faults.append("under 24 m (see Volume VII)")
        if survey.is_multihull:
            faults.append("a multihull")
        if survey.speed * KNOT >= 3.7 * survey.volume ** (1 / 6):
            faults.append("a high-speed craft")
        if is_aluminium(self.density):
            faults.append("a hull of aluminium")
        return faults

    @property
    def notices(self) -> list[str]:
        given, ship = self.structure, self.ship
        left_out = "fatigue, slamming, the heads in tanks, pillars, "
        left_out += "and the covers, coamings and cantilevers of hatches"
        buckling = "the buckling of stiffeners and sides" if self.girder.panels else "buckling"
        left_out = f"{buckling}, {left_out}"
        if self.survey.is_multihull:
            left_out = f"the wet deck, the cross structure, {left_out}"
        notices: list[str] = [Note(f"{self.title} is applied in part: {left_out} are not checked")]
        assumed = []
        if "service_range" not in given.model_fields_set:
            assumed.append("an unlimited service_range")
        if not (given.stiffener_spacing or self.survey.built.datum.frame_spacing):
            assumed.append(f"a stiffener_spacing of {ship.spacing:.3f} m")
        if not given.web_spacing:
            assumed.append(f"a web_spacing of {FRAMES_A_WEB} frames")
        if "girder_spacing" not in given.model_fields_set:
            assumed.append(f"a girder_spacing of up to {given.girder_spacing:g} m")
        if self.survey.inner_decks and not given.inner_deck_load:
            assumed.append("an inner_deck_load of 7 kN/m² for each m of headroom and at least 15")
        if self.survey.deckhouses or self.survey.superstructures:
            assumed.append("a pillar at every web frame under the girders of upper decks")
        is_known = given.alloy or (given.yield_stress and given.tensile_strength)
        if is_aluminium(self.density) and not is_known:
            assumed.append("welded 5083 alloy of {:g} and {:g} N/mm²".format(*WELDED_5083))
        if assumed:
            notices.append(Note(f"assumed, where [structure] says nothing: {', '.join(assumed)}"))
        if own := some_of(ship.cargo.left_out):
            notices.append(Note(f"these weights are taken as lightship, and load no deck: {own}"))
        return notices

    @property
    def beyond_scope(self) -> dict[str, str]:
        if self.survey.deckhouses and not erections.house_metal(self.ship, self.density):
            return {"Deckhouses": "they are not of steel or aluminium"}
        return {}
