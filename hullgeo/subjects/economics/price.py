"""The build price: the core cost by group, the additions to it, and the yard's corrections."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import dropwhile
from typing import Any

import numpy as np

from hullgeo.base.errors import InputError, located, some_of
from hullgeo.base.notices import Note
from hullgeo.base.table import Column, Table
from hullgeo.base.workings.page import FROM_FILE, UNSHOWN, Page, step
from hullgeo.floating.columns import NAME
from hullgeo.subjects.powering.propulsion.service import heavier_case
from hullgeo.subjects.weights.estimate import WeightEstimate
from hullgeo.vessel.economics import Addition, Economics
from hullgeo.vessel.names import same_name
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

GROUP = Column("group", "Group")


@dataclass(frozen=True)
class Entry:
    """One line of a price or a budget."""

    name: str
    group: str
    amount: float


class Accounts(Table):
    """A table of money. In HTML, long amounts have a space between their thousands."""

    def select(self, *keys: str, where: Any = slice(None)) -> Accounts:
        part = super().select(*keys, where=where)
        values, axes = {c: part[c.key] for c in part.columns}, part.columns[: len(part.axes)]
        return Accounts(
            part.title,
            values,
            axes=axes,
            notices=part.notices,
            sources=part.sources,
            _plotter=part._plotter,
        )

    def to_html(self, *, width: int = 120) -> str:
        def grouped(found: re.Match[str]) -> str:
            return found[1] + f"{int(found[2]):,}".replace(",", "\N{NARROW NO-BREAK SPACE}")

        return re.sub(r'(<td class="number">-?)(\d{5,})', grouped, super().to_html(width=width))


def currency_of(vessel: Vessel) -> str:
    own = vessel.economics.currency if vessel.economics else None
    priced = vessel.prices.currency if vessel.prices else ""
    if own and priced and not same_name(own, priced):
        raise InputError(f'economics: currency = "{own}", and [prices] is in "{priced}"; use one')
    return own or priced


def table_of_entries(vessel: Vessel, title: str, entries: list[Entry], notices: list[str]) -> Table:
    columns = [NAME, GROUP, Column("amount", "Amount", currency_of(vessel), 0)]
    rows = [(entry.name, entry.group, float(entry.amount)) for entry in entries]
    return Accounts.of_rows(
        f"{vessel.name}: {title}", columns, rows, notices=notices, sources=vessel.sources
    )


@type_checked(Vessel)
def build_price(vessel: Vessel) -> Table:
    """Each part of the build price, in the vessel's currency. The last row is the whole "Price".

    The columns are `name`, `group` and `amount`. The core cost is that of the weights at
    `[prices]`, unless `[economics]` gives it.

    >>> barge = hg.Vessel(
    ...     hulls=[hg.Pontoon(length=40, beam=10, depth=3)],
    ...     economics=hg.Economics(core={"Structure": 400e3, "Outfit": 100e3}, yard_profit=10),
    ... )
    >>> hg.build_price(barge).rows[-1]
    {'name': 'Price', 'group': 'total', 'amount': 550000.0}
    """
    price = Price(vessel)
    return table_of_entries(vessel, "build price", price.entries, price.notices)


class Price:
    """The entries of the build price, which are worked out on the `page`."""

    def __init__(self, vessel: Vessel, page: Page = UNSHOWN) -> None:
        self.vessel, self.given, self.page = vessel, vessel.economics or Economics(), page
        self.stated = partial(page.given, source=FROM_FILE)
        self.notices, self.money = list(vessel.notices), currency_of(vessel)
        self.entries = [] if self.given.price else self._built_up()
        self.total = self.given.price or self._sum_of_entries()
        self.entries.append(Entry("Price", "total", self.total))

    @cached_property
    def _estimate(self) -> WeightEstimate:
        estimate = WeightEstimate(self.vessel, None, bill=self.page)
        if estimate.totals:  # they may add a notice
            self.notices += estimate.notices
        return estimate

    def _entry(self, name: str, group: str, amount: float, symbol: str, label: str = "") -> Entry:
        return Entry(name, group, step(amount, symbol, label or name, self.money))

    def _built_up(self) -> list[Entry]:
        given, page = self.given, self.page
        page.heading("The core cost")
        entries = []
        for number, (name, cost) in enumerate((given.core or self._measured_core()).items(), 1):
            cost = self.stated(cost, f"C{number}", name, self.money)  # unless it is worked out
            entries.append(self._entry(name, "core", cost, f"C{number}"))
        core = {entry.name: entry.amount for entry in entries}
        additions = list(enumerate(given.additions, start=1))
        page.heading("Additions, and the subtotal")
        entries += [self._added(each, n, core) for n, each in additions if not each.last]
        subtotal = self._entry("Subtotal", "total", sum(each.amount for each in entries), "S")
        entries.append(subtotal)
        page.heading("Corrections, and the price")
        for name, tag, percent in (
            ("Yard's profit", "y", given.yard_profit),
            ("Inflation", "i", given.inflation),
            ("Sales tax", "t", given.sales_tax),
        ):
            if percent:
                share = self.stated(percent, f"k{tag}", f"{name}, over the subtotal", "%")
                amount, label = subtotal.amount * share / 100, f"{name}, {percent:g} %"
                entries.append(self._entry(label, "correction", amount, f"S{tag}", name))
        return entries + [self._added(each, n, core) for n, each in additions if each.last]

    def _sum_of_entries(self) -> float:
        """The subtotal, and all that comes after it."""
        parts = (each.amount for each in dropwhile(lambda e: e.group != "total", self.entries))
        return step(sum(parts), "P", "Price of the vessel", self.money)

    def _measured_core(self) -> dict[str, float]:
        if self.vessel.prices is None and not any(w.cost for w in self.vessel.weights):
            raise InputError(
                "the price is not known; give [prices], or price or core in [economics]"
            )
        core = dict.fromkeys(("Structure", "Outfit", "Machinery", "Overhead"), 0.0)
        unpriced = []
        for item in self._estimate.items:
            if item.group not in ("structure", "lightship"):
                continue
            if not np.isfinite(item.cost):
                if item.mass:
                    unpriced.append(item.name)
            elif item.group == "structure":
                core["Structure"] += item.cost
            else:
                core[item.charge or "Outfit"] += item.cost
        if not any(core.values()):
            raise InputError("no part of the vessel has a price; give weights, and their [prices]")
        if not self.vessel.structure_weight:
            self.notices.append(
                Note("no [structure] is counted, so the hull is priced only as a weight")
            )
        if unpriced:
            self.notices.append(f"the price leaves out {some_of(unpriced)}; give their [prices]")
        self.notices += self._engine_notices()
        return {name: amount for name, amount in core.items() if amount}

    def _engine_notices(self) -> list[str]:
        vessel, prices = self.vessel, self.vessel.prices
        service = vessel.service_in(vessel.case_or_first(None))
        if prices and "power" in prices.model_fields_set:
            return heavier_case(vessel, None) if prices.power and service.power is None else []
        if not (service.speed or service.power or vessel.propulsion):
            return []
        return [
            "[prices] has no power, so nothing is counted for the engines; "
            "give it, as 0 if the cost of a weight covers them"
        ]

    def _added(self, addition: Addition, number: int, core: dict[str, float]) -> Entry:
        name, money, symbol = addition.name, self.money, f"A{number}"

        def stated(value: float, letter: str, words: str, unit: str) -> float:
            return self.stated(value, f"{letter}{number}", f"{name}: {words}", unit)

        if addition.amount is not None:
            return Entry(name, "addition", self.stated(addition.amount, symbol, name, money))
        share = 1.0
        if addition.percent is not None:
            share = stated(addition.percent, "a", f"share of the {addition.of}", "%") / 100
        with located(f'economics: addition "{name}"'):
            if addition.per_tonne is not None:
                mass = self._mass_of(addition.of)
                amount = share * mass * stated(addition.per_tonne, "p", "price of a tonne", money)
            elif addition.output:
                mass = self._mass_of(addition.of)
                hours = 1000 * mass / stated(addition.output, "q", "built in an hour", "kg")
                hours = step(hours, f"h{number}", f"{name}: working time", "h")
                amount = hours * stated(addition.hourly_wage or 0, "w", "cost of an hour", money)
            else:
                parts = [
                    v for k, v in core.items() if addition.of == "core" or same_name(k, addition.of)
                ]
                if not parts:
                    raise InputError(f'the core cost has no "{addition.of}"; give that its cost')
                amount = share * sum(parts)
        return self._entry(name, "addition", amount, symbol)

    def _mass_of(self, part: str) -> float:
        groups = {"structure": ["structure"], "outfit": ["lightship"]}
        mass = self._estimate.costs.mass_of(*groups.get(part, ["structure", "lightship"]))
        if not mass:
            raise InputError(f"the {part} has no mass; give [structure] and the weights")
        return step(mass, f"m{part[0]}", f"Mass of the {part}", "t")
