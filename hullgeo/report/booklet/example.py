"""The worked example: a load as the master works it out, from the tables as they are printed."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.base.table import Table
from hullgeo.floating.free_surfaces import NOMINALLY_FULL, consumable_kind
from hullgeo.floating.tanks import Contents, greatest_fsm
from hullgeo.report.booklet.conditions import LoadingCondition
from hullgeo.report.booklet.fixtures import is_lightship
from hullgeo.report.booklet.limits import Limits
from hullgeo.report.booklet.reading import read
from hullgeo.report.booklet.soundings import Soundings
from hullgeo.vessel.cases import worst_surfaces_in
from hullgeo.vessel.vessel import Vessel


@dataclass(frozen=True)
class Item:
    """A line of the form. A weight has no `tape`, `volume` or `density`."""

    name: str
    mass: float
    centre: tuple[float, ...]
    fsm: float
    tape: float | None = None
    volume: float | None = None
    density: float | None = None

    @property
    def moments(self) -> list[float]:
        return [round(self.mass * each, 2) for each in self.centre]


def lightship_item(vessel: Vessel, lightship: Table) -> Item:
    mass, *centre = (lightship._as_printed(key)[-1] for key in ("mass", "lcg", "tcg", "vcg"))
    fsm = sum(weight.fsm for weight in vessel.all_weights if is_lightship(weight))
    return Item("Lightship", mass, tuple(centre), fsm)


@dataclass(frozen=True)
class Example:
    """Each step is rounded as the form shows it, so that a reader gets the same figures.

    `soundings`, `tanks`, `lightship`, `hydrostatics` and `marks` are the booklet's tables.
    """

    condition: LoadingCondition
    soundings: Sequence[Soundings]
    tanks: Table | None
    lightship: Table | None
    hydrostatics: Mapping[float, Table]
    marks: Table
    limits: Limits | None
    deepest: float

    @property
    def sounded_trim(self) -> float:
        return round(float(self.condition.position.trim), 2)

    def items(self) -> list[Item]:
        vessel, load = self.condition.vessel, self.condition.afloat.condition
        weights, items = [*vessel.weights_in(load.case), *load.ice], []
        light = {weight for weight in vessel.all_weights if is_lightship(weight)}
        if self.lightship is not None and light.issubset(weights):
            items.append(lightship_item(vessel, self.lightship))
            weights = [weight for weight in weights if weight not in light]
        for weight in weights:
            centre = tuple(np.round(vessel.datum.locate_point(weight.cog), 3))
            items.append(Item(weight.name, round(weight.mass, 2), centre, round(weight.fsm, 2)))
        items += map(self._liquid, load.tanks)
        for space in load.empty_slack:
            fsm = round(greatest_fsm(space), 2)
            items.append(Item(f"{space.name}, empty, at its Max FSM", 0.0, (0.0,) * 3, fsm))
        return items

    def _liquid(self, tank: Contents) -> Item:
        assert self.tanks is not None
        load, spaces = self.condition.afloat.condition, self.condition.vessel.spaces
        place = [space.name for space in spaces].index(tank.space.name)
        tables, keys = self.soundings[place], ("volume", "density", "max_fsm", "full_fsm")
        capacity, density, most, when_full = (self.tanks._as_printed(key)[place] for key in keys)
        tape = tables.tape_for(float(tank.share[0]), self.sounded_trim)
        if tape is None:
            volume = capacity
            centre = tuple(self.tanks._as_printed(key)[place] for key in ("lcg", "tcg", "vcg"))
        else:
            volume, lcg = (
                round(tables.by_tape(key, tape, self.sounded_trim), 2) for key in ("volume", "lcg")
            )
            centre = lcg, *(round(tables.by_volume(key, volume), 2) for key in ("tcg", "vcg"))
        is_slack = tank.share[0] < NOMINALLY_FULL - 1e-9
        fsm = round(tables.by_volume("fsm", volume), 2) if is_slack else when_full
        is_in_use = tank.space.name in load.allowance.tanks or is_slack
        is_at_worst = tank.space in worst_surfaces_in(load.case, spaces)
        if is_at_worst or (load.has_allowance and consumable_kind(tank.space) and is_in_use):
            fsm = most
        name = f"T{place + 1} {tank.space.name}"
        return Item(name, round(volume * density, 2), centre, fsm, tape, volume, density)

    @cached_property
    def steps(self) -> dict[str, float]:
        """The figures of the form, by name. "a" and "b" are the trims on either side of hers."""
        items = self.items()
        mass, fsm = sum(each.mass for each in items), sum(each.fsm for each in items)
        moments = np.sum([each.moments for each in items], axis=0)
        lcg, tcg, kg = np.round(moments / mass, 3)
        rise = round(fsm / mass, 3)
        found = {"mass": mass, "fsm": fsm, "lcg": lcg, "tcg": tcg, "kg": kg, "rise": rise}
        found |= dict(zip(("x_moment", "y_moment", "z_moment"), moments, strict=True))
        found["fluid_kg"] = fluid_kg = kg + rise

        pages = [self._at_trim(trim, mass, kg) for trim in self.hydrostatics]
        first = int(np.clip(sum(page["balance"] > lcg for page in pages) - 1, 0, len(pages) - 2))
        a, b = pages[first : first + 2]
        found["share"] = share = round((a["balance"] - lcg) / (a["balance"] - b["balance"]), 3)
        for key in a:
            found |= {f"{key}_a": a[key], f"{key}_b": b[key]}
            found[key] = round(a[key] + share * (b[key] - a[key]), 3)
        found["gm"] = gm = found["kmt"] - fluid_kg
        found["list"] = np.degrees(np.arctan(-tcg / gm)) if gm > 0 else np.nan
        if self.limits:
            found |= self.limits.reading(mass, found["trim"])
            found["margin"] = found["limit"] - fluid_kg
        factors, zeros = self.marks._as_printed("factor"), self.marks._as_printed("zero")
        readings = found["draft"] + factors * found["trim"] - zeros
        return found | {f"mark_{place}": each for place, each in enumerate(readings)}

    @property
    def is_allowed(self) -> bool:
        found = self.steps
        assert self.limits
        lowest = self.limits.reading(found["mass"], found["trim"], "min_kg")["limit"]
        is_upright = abs(found["list"]) <= self.limits.rows.max_list[0]
        is_stable = found["margin"] >= 0 and not found["fluid_kg"] < lowest
        return bool(is_stable and is_upright and found["draft"] <= self.deepest)

    def _at_trim(self, trim: float, mass: float, kg: float) -> dict[str, float]:
        table, lpp = self.hydrostatics[trim], round(self.condition.vessel.lpp, 3)
        keys = "draft", "lcb", "kb", "kmt"
        page = {key: round(read(table, key, "displacement", mass), 3) for key in keys}
        balance = round(page["lcb"] + (kg - page["kb"]) * trim / lpp, 3)
        return {"trim": trim, **page, "balance": balance}
