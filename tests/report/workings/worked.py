"""The vessels whose workings are tested, and a second way to work a page out."""

from functools import cache
from pathlib import Path

import numpy as np

import hullgeo as hg
from hullgeo.base.workings.arranging import SUBSCRIPTS
from hullgeo.base.workings.page import Page
from hullgeo.base.workings.traced import Traced

ROOT = Path(__file__).parents[3]
FILES = {
    **{f"{path.stem} starter": path for path in sorted(ROOT.glob("hullgeo/starters/*.toml"))},
    **{p.stem: p for p in sorted(ROOT.glob("samples/*.toml")) if not p.stem.endswith("_study")},
    "island_ferry": ROOT / "samples/jobs/island_ferry.toml",
}


def _built(rule, **keys):
    return dict(structure=hg.Structure(rule=rule, **keys))


# A vessel of FILES, with other tables.
VARIANTS = {
    "michell": ("tour_catamaran", dict(powering=hg.Powering(method="michell", air_drag=True))),
    "insel-molland": ("tour_catamaran", dict(powering=hg.Powering(method="insel-molland"))),
    "admiralty": ("yacht", dict(powering=hg.Powering(method="admiralty"))),
    "tested": ("yacht", dict(powering=hg.Powering(cw=[[2, 1e-3], [20, 4e-3]], form_factor=1.2))),
    "jets": ("planing starter", dict(propulsion=hg.Propulsion(waterjet=hg.Waterjet()))),
    "aluminium boat": (
        "planing starter",
        _built("iso-12215-5", material="aluminium", framing_system="longitudinal"),
    ),
    "plywood boat": ("flat_plate starter", _built("iso-12215-5", material="plywood")),
    "grp yacht": ("sailing_yacht starter", _built("iso-12215-5", material="grp")),
    "wet deck": ("tour_catamaran", _built("iso-12215-5", material="aluminium", counted=False)),
    "steel ship": (
        "cargo_ship starter",
        _built("bki", framing_system="longitudinal", deck_load=20),
    ),
    "planked yacht": ("sailing_yacht starter", _built("herreshoff", material=0.6, thickness=30)),
}
NAMES = [*FILES, *VARIANTS]


@cache
def vessel(name):
    if name in VARIANTS:
        base, tables = VARIANTS[name]
        return vessel(base).replace(**tables)
    return hg.load(FILES[name])


def as_asked(line):
    """An input as the code asks for it, before a repeated symbol is numbered."""
    return line.symbol.rstrip(SUBSCRIPTS), line.name, line.value


class ChangedPage(Page):
    """A page on which the calculation is given another value for one input."""

    def __init__(self, line, value):
        super().__init__("")
        self.line, self.value = line, value

    def given(self, value, symbol, name, *others, **options):
        is_it = (symbol, name) == as_asked(self.line)[:2] and not isinstance(value, Traced)
        if is_it and np.asarray(value).item() == self.line.value:
            value = self.value
        return super().given(value, symbol, name, *others, **options)


def reworked(page, changed):
    """Each line's value as a spreadsheet finds it, with some inputs changed."""
    values = {}

    def value_of(number):
        if isinstance(number, tuple):
            return [value_of(each) for each in number]
        if not isinstance(number, Traced):
            return number
        if number.operation == "line":
            return values[number.operands[1]]
        if number.operation == "root":
            return value_of(number.operands[0])
        return float(getattr(np, number.operation)(*value_of(number.operands)))

    with np.errstate(all="ignore"):
        for line in page.lines:
            own = changed.get(line, line.value)
            values[line] = own if line.formula is None else value_of(line.formula)
    return values
