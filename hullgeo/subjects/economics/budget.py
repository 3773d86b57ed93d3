"""A year's revenue and running cost."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property, partial

from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note
from hullgeo.base.table import Table
from hullgeo.base.workings.page import FROM_FILE, UNSHOWN, Page, step
from hullgeo.subjects.economics.price import Entry, Price, currency_of, table_of_entries
from hullgeo.subjects.outfit.power_plant import plan_power_plant
from hullgeo.subjects.powering.propulsion.propeller import propeller
from hullgeo.subjects.powering.propulsion.service import heavier_case
from hullgeo.subjects.powering.service_power import power_source, service_power
from hullgeo.subjects.weights.estimate import weight_summary
from hullgeo.vessel.economics import Economics, Fare
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_DAYS_IN_A_YEAR = 366
_NOTABLY_MORE = 1.05


@type_checked(Vessel)
def yearly_budget(vessel: Vessel) -> Table:
    """Each revenue and running cost of a year; then their totals.

    The columns are `name`, `group` and `amount`, in the currency of the vessel's prices.

    >>> case = hg.Economics(price=1e6, trips=100, fares=[hg.Fare(name="Hire", price=2000)])
    >>> barge = hg.Vessel(hulls=[hg.Pontoon(length=40, beam=10, depth=3)], economics=case)
    >>> hg.yearly_budget(barge).rows[0]
    {'name': 'Hire', 'group': 'revenue', 'amount': 200000.0}
    """
    budget = Budget(vessel)
    revenue, cost = budget.total("revenue"), budget.running_cost
    totals = {"Revenue": revenue, "Running cost": cost, "Surplus": revenue - cost}
    entries = [*budget.entries, *(Entry(name, "total", amount) for name, amount in totals.items())]
    title = f"a year of {budget.trips:.4g} trips"
    return table_of_entries(vessel, title, entries, budget.notices)


class Budget:
    """A year's entries, in the groups "revenue", "crew", "upkeep", "fuel", "trip" and "other"."""

    def __init__(self, vessel: Vessel, page: Page = UNSHOWN) -> None:
        if vessel.economics is None:
            raise InputError("the vessel has no business case; add [economics]")
        self.vessel, self.page = vessel, page
        self.stated = partial(page.given, source=FROM_FILE)
        self.given: Economics = vessel.economics
        if not self.given.fares:
            raise InputError("economics: there is no revenue; add an [[economics.fare]]")
        self.service, self.price = vessel.service_in(vessel.case_or_first(None)), Price(vessel)
        self.notices, self._left_out = list(self.price.notices), list[str]()
        self.money = currency_of(vessel)
        page.heading("A year's revenue and running cost")
        source = FROM_FILE if self.given.price else "P of Build price"
        self.capital = page.given(self.price.total, "P", "Price of the vessel", self.money, source)
        self.trips, self._generators_fuel = self._trips(), 0.0
        self.sold = [self._sold(fare, n) for n, fare in enumerate(self.given.fares, start=1)]
        self.entries = [*self._revenues(), *self._standing(), *self._fuel(), *self._expenses()]
        if self._left_out:
            self.notices.append(
                f"[economics] has no {', '.join(self._left_out)}, so nothing is counted for that"
            )

    def total(self, *groups: str) -> float:
        return sum((entry.amount for entry in self.entries if entry.group in groups), 0.0)

    @property
    def running_cost(self) -> float:
        return self.total("crew", "upkeep", "fuel", "trip", "other")

    @property
    def cost_of_trips(self) -> float:
        """The cost that varies with the trips. Generators count only if trips follow from days."""
        return self.total("fuel", "trip") - (self._generators_fuel if self.given.trips else 0)

    @cached_property
    def _hours_at_sea(self) -> float:
        """The hours at sea of one trip."""
        if not self.service.speed:
            raise InputError("economics: trip_distance needs a speed; give it in [service]")
        miles = self.stated(self.given.trip_distance or 0, "s", "Distance of a trip", "nm")
        is_estimated = bool(self.given.fuel_price and self.service.power is None)
        speed = self.stated(self.service.speed, "V", "Speed", "kn", fixed=is_estimated)
        return step(miles / speed, "hs", "Time at sea in a trip", "h")

    def _trips(self) -> float:
        given, daily = self.given, self.given.operating_hours or 24
        if given.trips is None:
            if not given.operating_days:
                raise InputError("economics: give the trips in a year, or the operating_days")
            in_port = self.stated(given.port_hours or 0, "hp", "Time in port in a trip", "h")
            each_day = self.stated(daily, "hd", "Working hours in a day", "h") / (
                self._hours_at_sea + in_port
            )
            if given.operating_hours is None:
                self.notices.append(
                    "[economics] has no operating_hours, so the vessel works 24 hours a day, "
                    f"and makes {each_day:.3g} trips in each"
                )
            return step(each_day * self._days, "N", "Trips in a year")
        if given.trip_distance:
            hours = given.trips * (self._hours_at_sea + (given.port_hours or 0))
            if hours > daily * (given.operating_days or _DAYS_IN_A_YEAR):
                raise InputError(
                    f"economics: {given.trips:g} trips take {hours / daily:.0f} days "
                    f"of {daily:g} hours; give fewer"
                )
        return self.stated(given.trips, "N", "Trips in a year")

    @property
    def _days(self) -> float:
        return self.stated(self.given.operating_days or 0, "d", "Working days in a year")

    def _sold(self, fare: Fare, number: int) -> float:
        units = self.stated(self._units(fare), f"u{number}", f"{fare.name}: units in a trip")
        share = self.stated(fare.occupancy, f"o{number}", f"{fare.name}: occupancy", "%")
        return step(self.trips * units * share / 100, f"U{number}", f"{fare.name}: sold in a year")

    def _entry(self, name: str, group: str, amount: float, symbol: str, label: str = "") -> Entry:
        return Entry(name, group, step(amount, symbol, label or name, self.money))

    def _units(self, fare: Fare) -> float:
        if fare.units == "passengers":
            if self.service.passengers is None:
                raise InputError(f'economics: fare "{fare.name}" needs passengers in [service]')
            return self.service.passengers
        if fare.units == "payload":
            weights = weight_summary(self.vessel)
            self.notices += weights.notices
            if not weights.lightship:
                raise InputError(f'economics: fare "{fare.name}" needs the lightship; add weights')
            if weights.payload_capacity > _NOTABLY_MORE * weights.payload:
                self.notices.append(
                    f'fare "{fare.name}" is for all the payload that the design draft allows, '
                    "which is more than the first case carries"
                )
            return max(float(weights.payload_capacity), 0)
        return fare.units

    def _revenues(self) -> Iterator[Entry]:
        earned = []
        for number, (sold, fare) in enumerate(
            zip(self.sold, self.given.fares, strict=True), start=1
        ):
            price = self.stated(
                fare.price, f"p{number}", f"{fare.name}: price of a unit", self.money
            )
            label = f"{fare.name}: revenue"
            yield (entry := self._entry(fare.name, "revenue", sold * price, f"R{number}", label))
            earned.append(entry.amount)
        if withheld := self.given.withheld:
            amount = -sum(earned) * self.stated(withheld, "w", "Share that is withheld", "%") / 100
            yield self._entry(f"Withheld, {withheld:g} %", "revenue", amount, "Rw", "Withheld")

    def _standing(self) -> Iterator[Entry]:
        given = self.given
        crew = self.service.crew if given.crew is None else given.crew
        if given.monthly_wage is None:
            self._left_out.append("monthly_wage")
        elif given.monthly_wage:
            if not crew and given.crew is None:
                raise InputError("economics: a monthly_wage needs a crew; give it in [service]")
            wage = self.stated(given.monthly_wage, "wm", "Monthly wage", self.money)
            amount = 12 * self.stated(crew, "nc", "Crew") * wage
            yield self._entry(f"Crew of {crew:g}", "crew", amount, "Cc", "Wages for 12 months")
        for key, percent in (("maintenance", given.maintenance), ("insurance", given.insurance)):
            if percent is None:
                self._left_out.append(key)
            elif percent:
                name = key.capitalize()
                amount = (
                    self.capital
                    * self.stated(percent, f"k{key[0]}", f"{name}, over the price", "%")
                    / 100
                )
                yield self._entry(f"{name}, {percent:g} %", "upkeep", amount, f"C{key[0]}", name)

    def _fuel(self) -> Iterator[Entry]:
        """Fuel costs. The engines run at the brake power with its margin; no reserve is burnt."""
        given, service, plant = self.given, self.service, self.vessel.electrical
        listed = [expense.name for expense in given.expenses if "fuel" in expense.name.casefold()]
        if given.fuel_price is None and not listed:
            self._left_out.append("fuel_price")
        if not given.fuel_price:
            return
        if listed:
            self.notices.append(f'"{listed[0]}" is added to the fuel that fuel_price pays for')
        price = self.stated(given.fuel_price, "pf", "Price of a tonne of fuel", self.money)
        if service.speed != 0:
            if given.trip_distance is None:
                raise InputError("economics: fuel_price needs the trip_distance; add it")
            if "fuel_rate" not in service.model_fields_set:
                self.notices.append(
                    Note(f"[service] has no fuel_rate, so {service.fuel_rate:g} g/kWh is used")
                )
            power = self.page.given(self._power(), "PB", "Brake power", "kW", power_source(service))
            rate = self.stated(service.fuel_rate, "sfc", "Specific fuel consumption", "g/kWh")
            mass = step(
                self.trips * self._hours_at_sea * power * rate / 1e6, "mf", "Fuel in a year", "t"
            )
            case = self.vessel.name_or_first(None) if service.power is None else None
            used = f' in case "{case}"' if case else ""
            name = f"Engines' fuel{used}, {mass:.4g} t"
            yield self._entry(name, "fuel", mass * price, "Cf", "Engines' fuel")
        daily = plan_power_plant(self.vessel).daily_fuel if plant else None
        if daily is None or not given.operating_days:
            self.notices.append(
                "no fuel is counted for generators; give their fuel, and the operating_days"
            )
        else:
            rests = (given.operating_hours or 24) < 24
            if rests and plant and "hours" not in plant.model_fields_set:
                self.notices.append(
                    Note("[electrical] has no hours, so the generators run 24 a day")
                )
            mass = (
                self.page.given(
                    daily, "mg", "Generators' fuel in a day", "t", "The electrical load"
                )
                * self._days
            )
            self._generators_fuel = step(mass * price, "Cg", "Generators' fuel", self.money)
            yield Entry(f"Generators' fuel, {mass:.4g} t", "fuel", self._generators_fuel)

    def _power(self) -> float:
        if self.vessel.propulsion and (screw := propeller(self.vessel)).status == "fail":
            self.notices.append(f"the vessel may not reach its service speed: {screw.reason}")
        if self.service.power is not None:
            self.notices.append(
                Note("the fuel is for the power in [service], whatever the speed and size")
            )
        else:
            self.notices += heavier_case(self.vessel, None)
        power, notices = service_power(self.vessel, None)
        self.notices += notices
        return power

    def _expenses(self) -> Iterator[Entry]:
        for number, expense in enumerate(self.given.expenses, start=1):
            quantity = self.stated(expense.quantity, f"q{number}", f"{expense.name}: quantity")
            price = self.stated(expense.price, f"e{number}", f"{expense.name}: price", self.money)
            group, times = ("trip", self.trips) if expense.per == "trip" else ("other", 1)
            yield self._entry(expense.name, group, quantity * price * times, f"C{number}")
