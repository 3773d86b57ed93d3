"""The live page's sliders: which numbers of a vessel they change."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import get_args, get_origin

from hullgeo.base.errors import InputError
from hullgeo.base.model import Model
from hullgeo.hulls.appendages.sponson import Sponson
from hullgeo.hulls.base import FormHull, Hull
from hullgeo.hulls.changes.push import Push
from hullgeo.hulls.coordinates import AXES
from hullgeo.hulls.stating import check_fullness
from hullgeo.vessel.names import same_name
from hullgeo.vessel.paths import SPACING, Address, unit_at, value_at
from hullgeo.vessel.vessel import Vessel

DIMENSIONS = ("length", "beam", "depth")
PARTS = ("cutouts", "appendages")
SUBDIVISION_TITLES = {"bulkheads": "Bulkheads", "decks": "Decks", "openings": "Heights of openings"}
PUSH_KEYS = ("at", "by", "reach")

_LISTED_WEIGHTS, _MOST_WEIGHTS = 12, 100  # the heaviest
_FULLNESS = ("cb", "displacement", "cm", "cp", "section_areas")
_NO_SHAPE = (
    *("tolerance", "baseline", "centreplane", "sheet", "lpp", "material"),
    *("table_waterlines", "table_bottom", "table_beam", "table_draft"),
)


@dataclass(frozen=True)
class Slider:
    """One slider. `case` names its load case, if it affects only one.

    The design leaves out a figure unless it `is_stated`. The page shows a slider only when it is
    asked for, unless it `is_listed`.
    """

    address: Address
    group: str
    label: str
    case: str | None = None
    is_stated: bool = True
    is_listed: bool = True

    @property
    def key(self) -> str:
        return key_of(self.address)

    @property
    def entry(self) -> Address:
        """The hull, part, fill or other entry whose figure this is; or () for the vessel."""
        if len(self.address) == 1:
            return ()
        return self.address[: 4 if self.address[2] in ("changes", "fill") else 2]

    @property
    def changes_shape(self) -> bool:
        return self.address[0] in ("hulls", "draft", "density", *PARTS)

    def numbers(self, vessel: Vessel) -> list[Address]:
        """The file's numbers that the slider changes. A spacing moves every centreline."""
        if self.address[-1] != SPACING:
            return [self.address]
        hull = vessel.hulls[int(self.address[1])]
        return [(*self.address[:2], "centrelines", n) for n in range(len(hull.centrelines))]


def key_of(address: Address) -> str:
    """The path as a study would give it, with entries numbered from 1."""
    return ".".join(str(step + 1) if isinstance(step, int) else step for step in address)


def title_of(hull: Hull) -> str:
    return hull.name or hull.type_name.replace("_", " ").capitalize()


def sliders_of(vessel: Vessel) -> list[Slider]:
    """The sliders of the draft, hulls, cutouts, sponsons, subdivision, fills and main weights."""
    has_density = "density" in vessel.model_fields_set
    found = [
        Slider(("draft",), "Design", "draft", is_stated=vessel.draft is not None),
        Slider(("density",), "Design", "density", is_stated=has_density, is_listed=False),
        Slider(("shell_thickness",), "Design", "shell_thickness", is_listed=False),
    ]
    for index, hull in enumerate(vessel.hulls):
        found += _of_hull(hull, ("hulls", index))
    for address, part in parts_of(vessel):
        found += _of_part(part, address)
    found += [*_subdivision(vessel), *_fills(vessel), *_weights(vessel)]
    return [s for s in found if not s.is_stated or value_at(vessel, s.address) is not None]


def parts_of(vessel: Vessel) -> Iterator[tuple[Address, Hull]]:
    """The cutouts and the sponsons, each with its address."""
    for index, cutout in enumerate(vessel.cutouts):
        yield ("cutouts", index), cutout
    for index, appendage in enumerate(vessel.appendages):
        if isinstance(appendage, Sponson):
            yield ("appendages", index), appendage


def _of_part(part: Hull, address: Address) -> Iterator[Slider]:
    """The sizes that a part states, and both ends of each of its ranges."""
    group = f"Cutout: {title_of(part)}" if address[0] == "cutouts" else title_of(part)
    for axis in AXES:
        if axis in part.model_fields_set and isinstance(getattr(part, axis), tuple):
            for end, word in enumerate(("start", "end")):
                yield Slider((*address, axis, end), group, f"{axis} {word}")
    yield from (slider for slider in _figures(part, address, group) if slider.is_stated)


def _of_hull(hull: Hull, address: Address) -> Iterator[Slider]:
    group = title_of(hull)
    yield from _figures(hull, address, group)
    if len(hull.centrelines) > 1:
        yield Slider((*address, SPACING), group, SPACING)
    for index, change in enumerate(hull.changes):
        within = (*address, "changes", index)
        if isinstance(change, Push):
            for key in PUSH_KEYS:
                for axis, letter in enumerate("xyz"):
                    yield Slider((*within, key, axis), "Push", f"{key} {letter}")
        else:
            yield from _figures(change, within, f"{group}: {change.name or change.type}")


def _figures(model: Model, address: Address, group: str, within: str = "") -> Iterator[Slider]:
    for name, value in sorted(model, key=lambda each: each[0] not in DIMENSIONS):
        if name in _NO_SHAPE or isinstance(value, bool):
            continue
        slider = Slider((*address, name), group, within + model.file_key(name))
        if name not in model.model_fields_set or value is None:
            # A hull's own draft would pass for the vessel's.
            is_figure = _takes_number(type(model).model_fields[name].annotation)
            if is_figure and name != "draft" and not _is_settled(model, name):
                yield replace(slider, is_stated=False, is_listed=False)
        elif isinstance(value, Model):
            yield from _figures(value, slider.address, group, f"{slider.label}.")
        elif isinstance(value, int | float) or (name != "name" and unit_at(model, (name,))):
            yield slider


def _is_settled(model: Model, name: str) -> bool:
    """Whether a hull's other keys give this figure already, as `displacement` gives `cb`."""
    if isinstance(model, FormHull) and name in _FULLNESS:
        try:
            check_fullness([k for k in _FULLNESS if k == name or getattr(model, k, None)])
        except InputError:
            return True
    return False


def _takes_number(kind: object) -> bool:
    if get_origin(kind) is tuple:
        return False
    return kind in (float, int) or any(map(_takes_number, get_args(kind)))


def _subdivision(vessel: Vessel) -> Iterator[Slider]:
    """The places of the watertight bulkheads and decks, and the heights of the openings."""
    is_listed = bool(vessel.subdivision.rule or vessel.damages)

    def slider(name: str, *address: str | int) -> Slider:
        return Slider(address, SUBDIVISION_TITLES[str(address[0])], name, is_listed=is_listed)

    for n, wall in enumerate(vessel.bulkheads):
        if wall.watertight:
            axis = "x" if wall.y is None else "y"
            yield slider(f"{wall.name or f'Bulkhead {n + 1}'} {axis}", "bulkheads", n, axis)
    for n, deck in enumerate(vessel.decks):
        if deck.watertight and deck.is_inside(vessel.datum):
            yield slider(f"{deck.name} z", "decks", n, "z")
    for n, opening in enumerate(vessel.openings):
        if opening.kind != "watertight":
            yield slider(opening.name, "openings", n, "at", 2)


def _fills(vessel: Vessel) -> Iterator[Slider]:
    for number, case in enumerate(vessel.cases):
        for tank, fill in case.fill.items():
            measure = next(name for name, value in fill if value is not None)
            yield Slider(("cases", number, "fill", tank, measure), "Fills", tank, case.name)
        filled = [space for space, _ in vessel.fills_in(case)]
        empty = (
            space.name
            if any(same_name(space.tank.name, f.tank.name) for f in filled)
            else space.tank.name
            for space in vessel.spaces
            if all(space is not other for other in filled)
        )
        for tank in dict.fromkeys(empty):
            address = ("cases", number, "fill", tank, "percent")
            yield Slider(address, "Fills", tank, case.name, is_stated=False, is_listed=False)


def _weights(vessel: Vessel) -> Iterator[Slider]:
    aboard = set(map(id, vessel.all_weights))  # a measured lightship takes the place of some
    counted = [n for n, weight in enumerate(vessel.weights) if id(weight) in aboard]
    heaviest = sorted(counted, key=lambda n: -vessel.weights[n].mass)
    for index in sorted(heaviest[:_MOST_WEIGHTS]):
        name, is_listed = vessel.weights[index].name, index in heaviest[:_LISTED_WEIGHTS]
        yield Slider(("weights", index, "mass"), name, "mass", is_listed=is_listed)
        for axis, label in enumerate(("LCG", "TCG", "VCG")):
            address = ("weights", index, "cog", axis)
            yield Slider(address, name, label, is_listed=is_listed and label != "TCG")
