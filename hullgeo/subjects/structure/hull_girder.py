"""The girder's sections against a rule's least values, and against the loads of the cases."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hullgeo.base.errors import some_of
from hullgeo.criteria.criterion import Criterion, at_least
from hullgeo.floating.condition import Condition
from hullgeo.floating.free_surfaces import is_cargo
from hullgeo.floating.waterplanes import drafts_at
from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.subjects.structure.girder.beam import Girder, LoadCurves
from hullgeo.subjects.structure.scantlings.girder_rule import GirderRule
from hullgeo.subjects.structure.scantlings.section import GirderSection
from hullgeo.subjects.structure.scantlings.sizing import Scantlings
from hullgeo.vessel.vessel import Vessel

_MOST_IN_POINTS = 0.25  # of the displacement; with more, the curves mean nothing
_SECTIONS_AT = (0.1, 0.2, 0.3, 0.4, 0.6, 0.7, 0.8, 0.9)  # of L, besides midships
_TOUCHING = 0.02  # of the depth: a tank that comes this near to the deck or the bottom reaches it
_IN_A_TANK = "2 to 3 mm are deducted for corrosion, as ballast or liquid cargo lies against it"


@dataclass(frozen=True)
class StillWater:
    """One load's still-water curves, computed on first use."""

    vessel: Vessel
    condition: Condition

    @cached_property
    def girder(self) -> Girder:
        return Girder(self.vessel, self.condition)

    @cached_property
    def curves(self) -> LoadCurves:
        return self.girder.curves()

    @property
    def draft(self) -> float:
        """The draft amidships, over the moulded baseline."""
        level = drafts_at(self.curves.poise.plane, self.vessel.midships)
        return float(level[0]) - self.vessel.moulded.keel


def with_point_weights(criterion: Criterion, girder: Girder) -> Criterion:
    """Add a proviso for large point weights. Too many falsify the moment, and void the verdict."""
    masses = girder.masses
    if not (names := some_of(spread.name for spread in masses.large_points)):
        return criterion
    if masses.point_share > _MOST_IN_POINTS:
        return replace(criterion, value=None).needing(f"spread {names} with x = [from, to]")
    proviso = f"the mass of {names} acts at a point"
    return criterion.noting(proviso).resting_on(proviso)


def least_section(
    rule: GirderRule, clauses: Mapping[str, str], section: GirderSection | None
) -> Iterator[Criterion]:
    """Judge the midship moduli and inertia. Without a section the rows have only their limits."""
    for key, name, unit, least in (
        ("deck_modulus", "Midship modulus at deck", "m³", rule.least_modulus),
        ("bottom_modulus", "Midship modulus at bottom", "m³", rule.least_modulus),
        ("inertia", "Midship inertia", "m⁴", rule.least_inertia),
    ):
        row = at_least(clauses[key.rpartition("_")[2]], name, unit, least)
        if section and section.openings and key != "bottom_modulus":
            breadth = float(np.diff(section.openings).sum())
            row = row.noting(f"{breadth:.4g} m of the deck is left out for openings")
        yield row.judged(getattr(section, key)) if section else row


def load_rows(rule: GirderRule, clauses: Mapping[str, str]) -> list[Criterion]:
    rows = [
        at_least(clauses["bending"], "Modulus for the loads", "m³"),
        at_least(clauses["shear"], "Shear area for the loads", "m²"),
    ]
    for zone in ("Deck", "Bottom") if rule.panels else ():
        rows.append(at_least(clauses["buckling"], f"{zone} against buckling", "mm"))
    return rows


def under_loads(
    rule: GirderRule, clauses: Mapping[str, str], sized: Scantlings, loads: Sequence[StillWater]
) -> Iterator[Criterion]:
    """Judge still water and the rule's wave together, at the worst place in the worst load."""
    places = [rule.aft + at * rule.length for at in _SECTIONS_AT]
    sections = sorted([sized.midship_section, *map(sized.section_at, places)], key=lambda s: s.x)
    pairs = [_under_load(rule, clauses, sections, load) for load in loads]
    for rows in zip(*pairs, strict=True):
        failed = [row for row in rows if row.status == "fail"]
        unjudged = [row for row in rows if row.unjudged]
        yield max(failed or unjudged or rows, key=lambda row: (row.limit or 0) / (row.value or 1))


def _wetted_by_tanks(vessel: Vessel, zone: str, x: Floats) -> Flags:
    """Whether a tank of ballast or liquid cargo reaches the deck or the bottom at each x."""
    moulded, is_wetted = vessel.moulded, np.zeros(len(x), bool)
    reach = _TOUCHING * moulded.depth
    for space in vessel.spaces:
        if space.tank.within_hull and (space.tank.weight_group == "ballast" or is_cargo(space)):
            (aft, _, low), (forward, _, high) = space.solid.bounds
            if high > moulded.deck - reach if zone == "deck" else low < moulded.keel + reach:
                is_wetted |= (aft <= x) & (x <= forward)
    return is_wetted


def _under_load(
    rule: GirderRule, clauses: Mapping[str, str], sections: list[GirderSection], load: StillWater
) -> list[Criterion]:
    curves, at = load.curves, [section.x for section in sections]
    x = np.union1d(curves.x[(at[0] < curves.x) & (curves.x < at[-1])], at)
    x = np.union1d(x, rule.aft + rule.length * np.array([0.65, 0.85]))
    moments = np.interp(x, curves.x, curves.moment) + rule.wave_moments(x)
    shears = np.interp(x, curves.x, curves.shear) + rule.wave_shears(x)
    case = f' in "{name}"' if (name := load.condition.case.name) else ""

    def along(key: str) -> Floats:
        return np.asarray(np.interp(x, at, [getattr(section, key) for section in sections]))

    def buckling(row: Criterion, zone: str, moment: Floats) -> Criterion:
        """Judge the plating of a zone against buckling, over the midship 0.4 L."""
        assert rule.panels is not None
        stress = moment / along(f"{zone}_modulus") / 1000
        fitted = np.interp(x, at, [section.thinnest(zone) for section in sections])
        is_wetted = _wetted_by_tanks(load.vessel, zone, x) & rule.deducts_for_tanks
        needed = rule.panels.thickness(zone, stress, is_wetted)
        counts = (np.abs((x - rule.aft) / rule.length - 0.5) < 0.2 + 1e-9) & np.isfinite(fitted)
        if not counts.any():
            return row.inapplicable(f"there is no {zone} there")
        place = int(np.where(counts, needed / fitted, 0).argmax())
        note = (
            f"{max(stress[place], 0):.0f} N/mm² compress the {zone} at x = {x[place]:.1f} m{case}"
        )
        row = row.judged(float(fitted[place]), float(needed[place]), note)
        return row.noting(_IN_A_TANK if is_wetted[place] else "")

    def worst(row: Criterion, forces: Floats, allowed: Floats, key: str) -> Criterion:
        fitted = along(key)
        needed = np.abs(forces) / allowed / 1000
        which, place = np.unravel_index((needed / fitted).argmax(), needed.shape)
        force, unit = forces[which, place], "kN·m" if key == "modulus" else "kN"
        sense = "" if key != "modulus" else " hogging" if force > 0 else " sagging"
        note = (
            f"{abs(force):.0f} {unit}{sense} with the rule's wave, at x = {x[place]:.1f} m{case}, "
            f"gives {abs(force) / fitted[place] / 1000:.0f} of {allowed[place]:.0f} N/mm²"
        )
        judged = row.judged(float(fitted[place]), float(needed[which, place]), note)
        return judged.resting_on("" if rule.panels else "buckling is not checked")

    bending, shear, *plates = load_rows(rule, clauses)
    rows = [
        worst(bending, moments, rule.permissible_bending(x), "modulus"),
        worst(shear, shears, np.full(len(x), rule.shear_stress), "shear_area"),
        *map(buckling, plates, ("deck", "bottom"), (-moments[1], moments[0])),
    ]
    return [with_point_weights(row, load.girder) for row in rows]
