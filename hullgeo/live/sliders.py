"""The live page's sliders: which numbers of a vessel they change, and over what range."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from hullgeo.base.model import Model
from hullgeo.base.spacing import round_step
from hullgeo.vessel.paths import SPACING, Address, unit_at, value_at
from hullgeo.vessel.vessel import Vessel

_MOST_WEIGHTS = 12  # the heaviest
_DIMENSIONS = ("length", "beam", "depth")
_COEFFICIENTS = ("cb", "cp", "cm", "cwp")
_NO_SHAPE = (
    *("tolerance", "baseline", "sheet", "lpp", "material"),
    *("table_waterlines", "table_bottom", "table_beam", "table_draft"),
)
_ANGLES = (
    *("half_entrance_angle", "counter_angle", "deadrise", "deadrise_transom", "deadrise_forward"),
    *("flare", "bow_flare", "tumblehome", "stem_rake", "transom_rake"),
)
# Every other figure is a length.
_UNITS = {
    **dict.fromkeys((*_COEFFICIENTS, "asymmetry", "chines", "bow_sections", "stern_sections"), ""),
    **dict.fromkeys(_ANGLES, "deg"),
    **dict.fromkeys(("thickness", "bottom", "side", "deck"), "mm"),
    "displacement": "t",
    "mass": "t",
    "volume": "m³",
    "bulb_area": "m²",
    "percent": "%",
}


@dataclass(frozen=True)
class Slider:
    """One slider. `case` names its load case, if it affects only one."""

    address: Address
    group: str
    label: str
    case: str | None = None

    @property
    def key(self) -> str:
        """The slider's path as a study would give it, with entries numbered from 1."""
        return ".".join(str(step + 1) if isinstance(step, int) else step for step in self.address)

    @property
    def changes_shape(self) -> bool:
        return self.address[0] in ("hulls", "draft")

    def numbers(self, vessel: Vessel) -> list[Address]:
        """The file's numbers that the slider changes. A spacing moves every centreline."""
        if self.address[-1] != SPACING:
            return [self.address]
        hull = vessel.hulls[int(self.address[1])]
        return [(*self.address[:2], "centrelines", n) for n in range(len(hull.centrelines))]

    def for_page(self, vessel: Vessel) -> dict[str, object]:
        value = round(value_at(vessel, self.address) or 0.0, 10)  # a spacing is a difference
        name = next(step for step in reversed(self.address) if isinstance(step, str))
        unit = unit_at(vessel, self.address) or _UNITS.get(name, "m")
        low, high = self._range(vessel, name, value, unit)
        step = 1.0 if name == "chines" else 10 ** np.floor(np.log10((high - low) / 60))
        coarse = max(step, round_step(high - low, 20))
        ends = np.floor(low / coarse + 1e-9) * coarse, np.ceil(high / coarse - 1e-9) * coarse
        return {
            "key": self.key,
            "group": self.group,
            "label": self.label,
            "case": self.case,
            "value": value,
            "unit": unit,
            "step": float(step),
            "low": round(float(ends[0]), 9),
            "high": round(float(ends[1]), 9),
        }

    def _range(self, vessel: Vessel, name: str, value: float, unit: str) -> tuple[float, float]:
        if name == "percent":
            return 0, 100
        if name in _COEFFICIENTS:
            return max(value - 0.1, 0.05), min(value + 0.1, 1)
        if name in ("lcb", "cog"):
            upward = self.address[-1] == 2
            whole = 100 if unit == "%" else vessel.moulded.depth if upward else vessel.lpp
            reach = whole * (0.4 if upward else 0.06)
            return value - reach, value + reach
        if self.case is not None:
            return 0, 2 * value or 1
        if name in (*_DIMENSIONS, "draft", "displacement", SPACING) and value > 0:
            return 0.8 * value, 1.2 * value
        if name == "chines":
            return 1, 3
        if name in ("asymmetry", "bow_sections", "stern_sections"):
            return min(value, -1), max(value, 1)
        if unit == "deg":
            return value - 15 if value < 0 else max(value - 15, 0), value + 15
        if name == "mass" and value > 0:
            return 0.5 * value, 1.5 * value
        return min(2 * value, 0), max(2 * value, 0) if value else 1


def sliders_of(vessel: Vessel) -> list[Slider]:
    """A slider for each stated figure of the hulls, the draft, the main weights and the fills."""
    found = [Slider(("draft",), "Design", "draft")]
    for index, hull in enumerate(vessel.hulls):
        group = hull.name or hull.type_name.replace("_", " ").capitalize()
        found += _figures(hull, ("hulls", index), group)
        if len(hull.centrelines) > 1:
            found.append(Slider(("hulls", index, SPACING), group, SPACING))
    for number, case in enumerate(vessel.cases):
        for tank, fill in case.fill.items():
            measure = next(name for name, value in fill if value is not None)
            found.append(Slider(("cases", number, "fill", tank, measure), "Fills", tank, case.name))
    heaviest = sorted(enumerate(vessel.weights), key=lambda each: -each[1].mass)[:_MOST_WEIGHTS]
    for index, weight in sorted(heaviest, key=lambda each: each[0]):
        found.append(Slider(("weights", index, "mass"), weight.name, "mass"))
        found.append(Slider(("weights", index, "cog", 0), weight.name, "LCG"))
        found.append(Slider(("weights", index, "cog", 2), weight.name, "VCG"))
    return [slider for slider in found if value_at(vessel, slider.address) is not None]


def _figures(model: Model, address: Address, group: str, within: str = "") -> Iterator[Slider]:
    for name, value in sorted(model, key=lambda each: each[0] not in _DIMENSIONS):
        if name not in model.model_fields_set or name in _NO_SHAPE or isinstance(value, bool):
            continue
        label = within + model.file_key(name)
        if isinstance(value, Model):
            yield from _figures(value, (*address, name), group, f"{label}.")
        elif isinstance(value, int | float) or (name != "name" and unit_at(model, (name,))):
            yield Slider((*address, name), group, label)
