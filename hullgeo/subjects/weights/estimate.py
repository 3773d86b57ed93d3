"""The weight estimate: structure, listed items and consumables, against the displacement."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note
from hullgeo.base.table import Column, Table
from hullgeo.base.workings.formulas import sum_in_subtotals
from hullgeo.base.workings.page import FROM_FILE, UNSHOWN, Page, step
from hullgeo.floating import columns as common
from hullgeo.floating.hydrostatics import design_displacement
from hullgeo.floating.tanks import contents, filled_share
from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.powering.service_power import power_source, service_power
from hullgeo.subjects.structure.weights import weight_doubts, zones_of
from hullgeo.subjects.structure.worked_zones import worked_framing, worked_plating
from hullgeo.subjects.weights.costs import Costs
from hullgeo.vessel.loading import Weight
from hullgeo.vessel.names import same_name
from hullgeo.vessel.shell_plating import own_thicknesses
from hullgeo.vessel.structure import STRUCTURE
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_UNCOUNTED = "not counted"
_DEADWEIGHT = ("consumables", "payload", "ballast")
_SYMBOLS = {
    "Lightship": "LWT", "Consumables": "Wc", "Payload": "Wp", "Ballast": "Wb", "Deadweight": "DWT",
    "Weight": "W",
}  # fmt: skip
_FILL = "The tank as measured, at the fill of the case"
_CENTRE = "Vessel file, or measured"
_FUELS = ("diesel", "fuel", "petrol", "gasoline")


@dataclass(frozen=True)
class WeightItem:
    """One row of the estimate. A cost with no mass has a `charge`: "Machinery" or "Overhead"."""

    name: str
    group: str
    mass: float
    centre: Floats = field(default_factory=lambda: np.full(3, np.nan))
    cost: float = np.nan
    area: float = np.nan
    thickness: float = np.nan
    charge: str = ""


@type_checked(Vessel)
def weight_estimate(vessel: Vessel, *, case: str | None = None) -> Table:
    """Each plating zone, weight and consumable of a `case`, by default the first; then the totals.

    The columns are `name` and `group`; a zone's `area` in m² and `thickness` in mm; `mass` in t;
    the centre `lcg`, `tcg` and `vcg` in m; and the `cost` at the vessel's `[prices]`.

    >>> hull = hg.Pontoon(length=40, beam=10, depth=3)
    >>> barge = hg.Vessel(draft=2, hulls=[hull], structure=hg.Structure(thickness=10))
    >>> bottom = hg.weight_estimate(barge).rows[0]
    >>> round(bottom["area"], 3), round(bottom["mass"], 3)
    (400.0, 31.4)
    """
    estimate = WeightEstimate(vessel, case)
    rows = [
        (item.name, item.group, item.area, item.thickness, item.mass, *item.centre, item.cost)
        for item in estimate.items_and_totals
    ]
    columns = [
        *(common.NAME, Column("group", "Group"), common.AREA),
        Column("thickness", "Thickness", "mm", 1),
        *(common.MASS, common.LCG, common.TCG, common.VCG),
        estimate.cost_column,
    ]
    return Table.of_rows(
        estimate.title, columns, rows, notices=estimate.notices, sources=vessel.sources
    )


@type_checked(Vessel)
def weight_summary(vessel: Vessel, *, case: str | None = None) -> Table:
    """The totals of `weight_estimate` for a `case`, by default the first, as one record in t.

    - `lightship`, which includes the `structure_mass`; its centre, `lightship_lcg` and
      `lightship_vcg`, in m.
    - `deadweight`, which is `consumables`, `payload` and `ballast`.
    - `weight`, which is lightship and deadweight; the design `displacement`; and the `margin` by
      which the displacement is greater, also as `margin_percent`. With a `range` in her service it
      is for that voyage's consumables, whereas the set "weight-margin" takes the case's tanks.
    - `deadweight_capacity` and `payload_capacity`: what the design draft leaves room for.
    - `deck_area` in m², and the `cost` at the vessel's `[prices]`.

    >>> hull = hg.Pontoon(length=40, beam=10, depth=3)
    >>> steel = hg.Structure(thickness=10, framing=0)
    >>> totals = hg.weight_summary(hg.Vessel(draft=2, hulls=[hull], structure=steel))
    >>> round(totals.lightship, 3), round(totals.deadweight_capacity, 3)
    (86.35, 733.65)
    """
    estimate = WeightEstimate(vessel, case)
    totals = {key: item.mass for key, item in estimate.totals.items()}
    capacity = totals["displacement"] - totals["lightship"]
    masses = {
        "structure_mass": estimate.structure_mass,
        **totals,
        "deadweight_capacity": capacity,
        "payload_capacity": capacity - totals["consumables"] - totals["ballast"],
    }
    labels = {key: key.replace("_", " ").capitalize() for key in masses}
    if miles := estimate.service.range:
        labels["margin"] = f"Margin with consumables for {miles:g} nm"
    values = {Column(key, labels[key], "t"): mass for key, mass in masses.items()}
    lightship = estimate.totals["lightship"]
    margin = 100 * totals["margin"] / (totals["weight"] or np.nan)
    deck_area = sum(zone.area for zone in zones_of(vessel) if zone.key == "deck")
    values |= {
        Column("margin_percent", labels["margin"], "%", 2): margin,
        Column("lightship_lcg", "Lightship LCG", "m"): lightship.centre[0],
        Column("lightship_vcg", "Lightship VCG", "m"): lightship.centre[2],
        Column("deck_area", "Deck area", "m²", 2): deck_area,
        estimate.cost_column: lightship.cost,
    }
    return Table(estimate.title, values, notices=estimate.notices, sources=vessel.sources)


class WeightEstimate:
    """The items of a case. Their masses are worked out on the `page`, and their costs on `bill`."""

    def __init__(
        self, vessel: Vessel, case: str | None, page: Page = UNSHOWN, bill: Page = UNSHOWN
    ) -> None:
        self.vessel, self.case, self.page = vessel, vessel.case_or_first(case), page
        self.costs = Costs(vessel, bill)
        self.service, self.prices = vessel.service_in(self.case), vessel.prices
        self.title = f"{vessel.name}: weights" + (f", {self.case.name}" if self.case.name else "")
        if self.service.range:
            self.title += f", but with consumables for {self.service.range:g} nm"
        self.cost_column = Column("cost", "Cost", self.prices.currency if self.prices else "", 0)
        self.notices = [*vessel.notices, *vessel.draft_notices, *vessel.weight_notices]
        self.items = [*self._structure(), *self._listed(), *self._liquids()]
        self.items += list(self._charges())

    @property
    def items_and_totals(self) -> list[WeightItem]:
        return [*self.items, *self.totals.values()]

    @property
    def structure_mass(self) -> float:
        """The structure's mass in the case; or its estimate, if the vessel counts no structure."""
        group = "structure" if self.vessel.structure_weight else _UNCOUNTED
        return float(sum(item.mass for item in self.items if item.group == group))

    @cached_property
    def power(self) -> float:
        """Brake power in kW: as given, or else at the service speed."""
        power, notices = service_power(self.vessel, self.case.name or None)
        self.notices += notices
        return power

    @cached_property
    def totals(self) -> dict[str, WeightItem]:
        self.page.heading("Totals")

        def total(name: str, groups: Sequence[str], parts: Sequence[WeightItem] = ()) -> WeightItem:
            items = [item for item in self.items if item.group in groups]
            mass = sum_in_subtotals(
                [item.mass for item in parts or items], _SYMBOLS[name], name, "t"
            )
            mass = step(mass, _SYMBOLS[name], name, "t")
            centre = self._centre(items, name)
            cost = np.nansum([item.cost for item in items]) if "lightship" in groups else np.nan
            return WeightItem(name, "total", mass, centre, cost or np.nan)

        lightship = total("Lightship", ("structure", "lightship"))
        loads = {group: total(group.title(), (group,)) for group in _DEADWEIGHT}
        deadweight = total("Deadweight", _DEADWEIGHT, list(loads.values()))
        weight = total("Weight", ("structure", "lightship", *_DEADWEIGHT), [lightship, deadweight])
        displacement = self.page.given(
            design_displacement(self.vessel), "Δ", "Design displacement", "t"
        )
        margin = step(displacement - weight.mass, "Wm", "Margin of displacement over weight", "t")
        if displacement < weight.mass * (1 - 1e-9):
            miles = self.service.range
            voyage = f", with consumables for {miles:g} nm" if miles else ""
            self.notices.append(
                f"the vessel weighs {weight.mass - displacement:.4g} t more than it displaces "
                f"at the design draft{voyage}"
            )
        return {
            "lightship": lightship,
            **loads,
            "deadweight": deadweight,
            "weight": weight,
            "displacement": WeightItem("Design displacement", "total", displacement),
            "margin": WeightItem("Margin", "total", margin),
        }

    def _centre(self, items: Sequence[WeightItem], total: str) -> Floats:
        """The centre of the items that have one. The workings show the x and z of two totals."""
        page = self.page if total in ("Lightship", "Weight") else UNSHOWN
        placed = [
            item for item in items if np.isfinite(item.centre).all() and np.isfinite(item.mass)
        ]
        if not (
            mass := sum_in_subtotals([item.mass for item in placed], _SYMBOLS[total], total, "t")
        ):
            return np.full(3, np.nan)
        centre, numbers = [], {id(item): n for n, item in enumerate(self.items, start=1)}
        for axis, (letter, symbol) in enumerate(zip("xyz", ("LCG", "", "VCG"), strict=True)):
            on, moments = page if symbol else UNSHOWN, []
            for item in placed:
                words = f"{letter}{numbers[id(item)]}", f"{item.name}: {letter} of its centre"
                mass_of = item.mass if on.shown else float(item.mass)
                moments.append(mass_of * on.given(item.centre[axis], *words, "m", _CENTRE))
            tag = _SYMBOLS[total]
            named = f"M{letter}({tag})", f"{total}: moment in {letter}", "t·m"
            moment = sum_in_subtotals(moments, *named)
            if on.shown:
                moment = step(moment, *named)
                centre.append(step(moment / mass, f"{symbol}({tag})", f"{total}: {symbol}", "m"))
            else:
                centre.append(moment / mass)
        return np.array(centre, float)

    def _structure(self) -> Iterator[WeightItem]:
        """The plating and framing, which a case may scale, replace or omit like any weight."""
        vessel, zones = self.vessel, zones_of(self.vessel)
        plating = sum(zone.mass for zone in zones)
        self.notices += weight_doubts(vessel)
        if vessel.structure and any(own_thicknesses(vessel.shapes, z.key) for z in zones):
            self.notices.append(
                Note("a hull's own plating takes the place of [structure]'s thicknesses")
            )
        framing = sum(zone.framing for zone in zones) if vessel.structure else np.nan
        own = [weight.mass for weight in vessel.weights_in(self.case) if self._is_structure(weight)]
        group, factor = ("structure", own[0] / (plating + framing)) if own else (_UNCOUNTED, 1.0)
        self.page.heading("Structure" if own else "Structure, which is not counted in the totals")
        if abs(factor - 1) > 1e-12:
            factor = self.page.given(
                factor, "f", "The case's factor on the structure", "", FROM_FILE
            )
        else:
            factor = 1.0
        masses = []
        for number, zone in enumerate(zones, start=1):
            name = f"{zone.key.replace('_', ' ').capitalize()} plating"
            masses.append(worked_plating(zone, name, number, self.page))
            mass = factor * masses[-1]
            cost = self.costs.of_weight(name, group, mass)
            yield WeightItem(name, group, mass, zone.centre, cost, zone.area, zone.thickness)
        shares = [zone.framing if framing > 0 else zone.mass for zone in zones]
        centre = np.dot(shares, [zone.centre for zone in zones]) / sum(shares)
        if self.page.shown and vessel.structure and np.isfinite(framing):
            framing = worked_framing(vessel.structure, zones, masses, self.page)
        cost = self.costs.of_weight("Framing", group, factor * framing)
        yield WeightItem("Framing", group, factor * framing, np.array(centre), cost)

    def _is_structure(self, weight: Weight) -> bool:
        own = self.vessel.structure_weight
        return own is not None and (weight.name, weight.cog) == (own.name, own.cog)

    def _listed(self) -> Iterator[WeightItem]:
        weights = [w for w in self.vessel.weights_in(self.case) if not self._is_structure(w)]
        groups = [
            "structure"
            if same_name(w.name, STRUCTURE) and self.vessel.structure_weight
            else w.group
            for w in weights
        ]
        unsorted = [w.name for w, group in zip(weights, groups, strict=True) if not group]
        if unsorted := [name for name in unsorted if "light" not in name.casefold()]:
            more = f" and {len(unsorted) - 3} more" if len(unsorted) > 3 else ""
            self.notices.append(
                Note(f"weights with no group count as lightship: {', '.join(unsorted[:3])}{more}")
            )
        self.page.heading("Listed weights, and liquids")
        for number, (weight, given) in enumerate(zip(weights, groups, strict=True), start=1):
            group, centre = given or "lightship", self.vessel.datum.locate_point(weight.cog)
            cost = self.costs.of_weight(weight.name, group, weight.mass, weight.cost)
            charge = ""
            if not weight.mass and weight.name.startswith(("Price of ", "Overhead")):
                # The user has listed a charge of their own as a weight with no mass.
                charge = "Overhead" if weight.name == "Overhead" else "Machinery"
            mass = self.page.given(
                weight.mass, f"W{number}", f"{weight.name} ({group})", "t", FROM_FILE
            )
            yield WeightItem(weight.name, group, mass, np.array(centre), cost, charge=charge)

    def _liquids(self) -> Iterator[WeightItem]:
        """The tanks' contents. With a range, the voyage's needs replace the consumables."""
        for number, (space, fill) in enumerate(self.vessel.fills_in(self.case), start=1):
            group, share = space.tank.weight_group, filled_share(space, fill)
            if share and not (self.service.range and group == "consumables"):
                liquid = contents(space, np.array([share]))
                mass = self.page.given(
                    liquid.mass[0], f"T{number}", f"{space.name} ({group})", "t", _FILL
                )
                yield WeightItem(space.name, group, mass, liquid.centre[:, 0])
        if self.service.range:
            yield from self._voyage(self.service.range)

    def _voyage(self, miles: float) -> Iterator[WeightItem]:
        service = self.service
        if not service.speed:
            raise InputError("a range needs a speed; give it in [service]")
        self.page.heading("Consumables for the range")
        given = partial(self.page.given, source=FROM_FILE)
        power = self.page.given(self.power, "PB", "Brake power", "kW", power_source(service))
        speed = given(service.speed, "V", "Speed", "kn", fixed=service.power is None)
        hours = step(given(miles, "R", "Range", "nm") / speed, "h", "Time at sea", "h")
        burnt = (
            power
            * hours
            * given(service.fuel_rate, "sfc", "Specific fuel consumption", "g/kWh")
            / 1e6
        )
        reserve = given(service.fuel_reserve, "r", "Reserve of fuel", "%")
        fuel = step(burnt * (1 + reserve / 100), "Wf", "Fuel", "t")
        people = given(service.crew + (service.passengers or 0), "N", "Persons on board")
        days = step(np.ceil(hours / (24 + 1e-9)), "d", "Days at sea, rounded up")
        water, food = (
            step(
                people * days * given(rate, f"q{tag}", f"{name}, a person and day", "kg") / 1000,
                f"W{tag}",
                name,
                "t",
            )
            for rate, tag, name in (
                (service.water_rate, "w", "Fresh water"),
                (service.provisions_rate, "v", "Provisions"),
            )
        )
        for name, mass, words in (
            (f"Fuel for {miles:g} nm", fuel, _FUELS),
            ("Fresh water", water, ("fresh", "freshwater")),
            ("Provisions", food, ()),
        ):
            tanks = [
                s
                for s in self.vessel.spaces
                if s.tank.weight_group == "consumables" and s.tank.mentions(*words)
            ]
            room = np.array([space.capacity * space.density for space in tanks])
            if tanks and mass > 1.001 * room.sum():
                self.notices.append(
                    f"{name} is {mass:.4g} t, and the tanks hold {room.sum():.4g} t"
                )
            centres = np.reshape([space.solid.centroid for space in tanks], (-1, 3))
            if mass or self.page.shown:
                yield WeightItem(name, "consumables", mass, room @ centres / (room.sum() or np.nan))

    def _charges(self) -> Iterator[WeightItem]:
        """The costs that have no mass: engine power and overhead."""
        if self.prices is None:
            return
        costs = [item.cost for item in self.items if item.group in ("structure", "lightship")]
        if self.prices.power:
            source = power_source(self.service)
            costs.append(engines := self.costs.of_engines(self.prices.power, self.power, source))
            yield WeightItem(
                f"Price of {self.power:.0f} kW", "lightship", 0.0, cost=engines, charge="Machinery"
            )
        if self.prices.overhead:
            overhead = self.costs.of_overhead(self.prices.overhead, costs)
            yield WeightItem("Overhead", "lightship", 0.0, cost=overhead, charge="Overhead")
