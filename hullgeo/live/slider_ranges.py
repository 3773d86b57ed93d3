"""A slider as the page draws it: its unit, its value and its range."""

from __future__ import annotations

from functools import cached_property, reduce

import numpy as np

from hullgeo.base.spacing import round_step
from hullgeo.floating.hydrostatics import measure_upright
from hullgeo.hulls.datum import AXES, FromHull
from hullgeo.live.sliders import DIMENSIONS, PARTS, SUBDIVISION_TITLES, Slider, key_of
from hullgeo.vessel.paths import SPACING, child_at, unit_at, value_at
from hullgeo.vessel.vessel import Vessel

_COEFFICIENTS = ("cb", "cp", "cm", "cwp")
_ANGLES = (
    *("half_entrance_angle", "counter_angle", "deadrise", "deadrise_transom", "deadrise_forward"),
    *("flare", "bow_flare", "tumblehome", "stem_rake", "transom_rake"),
)
# Every other figure is a length.
_UNITS = {
    **dict.fromkeys((*_COEFFICIENTS, "asymmetry", "chines", "bow_sections", "stern_sections"), ""),
    **dict.fromkeys(_ANGLES, "deg"),
    **dict.fromkeys(("shell_thickness", "thickness", "bottom", "side", "deck"), "mm"),
    "displacement": "t",
    "mass": "t",
    "density": "t/m³",
    "volume": "m³",
    "bulb_area": "m²",
    "percent": "%",
}
_LENGTHWISE = ("length", "overhang", "midbody", "forefoot", "run", "ramp", "sternpost")
_ATHWART = ("beam", "width", "breadth")


class SliderRanges:
    """Describes the sliders of one vessel."""

    def __init__(self, vessel: Vessel) -> None:
        self._vessel = vessel

    def for_page(self, slider: Slider) -> dict[str, object]:
        """A figure that is not stated has the `value` that the design has now, if that is known."""
        vessel, address = self._vessel, slider.address
        name = next(step for step in reversed(address) if isinstance(step, str))
        unit = (slider.is_stated and unit_at(vessel, address)) or _UNITS.get(name, "m")
        label, value, form = slider.label, self._value(slider), unit
        if slider.is_stated and (given := FromHull.of(reduce(child_at, address, vessel))):
            label, unit = f"{label} from {given.base}", "m"
        low, high = self._range(slider, name, value or 0.0, unit)
        step = 1.0 if name == "chines" else 10 ** np.floor(np.log10((high - low) / 60))
        coarse = max(step, round_step(high - low, 20))
        ends = np.floor(low / coarse + 1e-9) * coarse, np.ceil(high / coarse - 1e-9) * coarse
        return {
            "key": slider.key,
            "entry": key_of(slider.entry),
            "group": slider.group,
            "label": label,
            "case": slider.case,
            "is_stated": slider.is_stated,
            "is_listed": slider.is_listed,
            "changes_shape": slider.changes_shape,
            "value": value,
            "unit": unit,
            "form": form,
            "step": float(step),
            "low": round(float(ends[0]), 9),
            "high": round(float(ends[1]), 9),
        }

    def _value(self, slider: Slider) -> float | None:
        vessel, address = self._vessel, slider.address
        if slider.is_stated:
            return round(value_at(vessel, address) or 0.0, 10)  # a spacing is a difference
        if slider.case is not None:
            return 0.0
        if isinstance(default := reduce(child_at, address, vessel), int | float):
            return float(default)
        value = self._measured.get(address[-1])
        return None if value is None or not np.isfinite(value) else float(f"{value:.4g}")

    @cached_property
    def _measured(self) -> dict[str | int, float]:
        """The figures of her form. They are a hull's own only if no other hull is given in m."""
        vessel = self._vessel
        known: dict[str | int, float] = {"draft": vessel.design_draft}
        hull, *others = [hull for hull in vessel.hulls if not hull.is_relative]
        if others:
            return known
        moulded = vessel.replace(shell_thickness=None) if vessel.shell_thickness else vessel
        upright = measure_upright(moulded, np.array([vessel.design_draft]), 0.0)
        figures = {column.key: values[0] for column, values in upright.items()}
        known |= {key: figures[key] for key in (*_COEFFICIENTS, "displacement")}
        known |= {key: figures[key] - hull.offset[0] for key in ("lcb", "lcf")}
        return known | dict(zip(DIMENSIONS, vessel.shapes[0].solid.extent, strict=True))

    def _range(self, slider: Slider, name: str, value: float, unit: str) -> tuple[float, float]:
        vessel = self._vessel
        if name == "percent":
            return 0, 100
        if name == "density":
            return min(value, 1), max(value, 1.03)
        if slider.address == ("draft",) and (vessel.is_bare or value <= 0):
            keel, deck = vessel.datum.keel, vessel.datum.deck
            return min(keel + (deck - keel) / 10, value), max(deck - (deck - keel) / 10, value)
        if name in _COEFFICIENTS:
            return (max(value - 0.1, 0.05), min(value + 0.1, 1)) if value else (0.3, 1)
        if name in ("lcb", "lcf", "cog"):
            axis = int(slider.address[-1]) if name == "cog" else 0
            reach = (100 if unit == "%" else self._extent(AXES[axis])) * (0.06, 0.5, 0.4)[axis]
            middle = value if value or slider.is_stated else vessel.lpp / 2
            return middle - reach, middle + reach
        if slider.address[0] in PARTS and name in AXES:
            reach = 25 if unit == "%" else self._extent(name) / 4
            return value - reach, value + reach
        if slider.address[0] in SUBDIVISION_TITLES:
            axis_name = "z" if name == "at" else name
            share = 0.4 if axis_name == "z" else 0.125
            reach = share * (100 if unit == "%" else self._extent(axis_name))
            return value - reach, value + reach
        if slider.case is not None:
            return 0, 2 * value or 1
        if name in (*DIMENSIONS, "draft", "displacement", SPACING) and value > 0:
            return 0.8 * value, 1.2 * value
        if name == "chines":
            return 1, 3
        if name in ("asymmetry", "bow_sections", "stern_sections"):
            return min(value, -1), max(value, 1)
        if unit == "deg":
            return value - 15 if value < 0 else max(value - 15, 0), value + 15 if value else 30
        if name == "mass" and value > 0:
            return 0.5 * value, 1.5 * value
        return (min(2 * value, 0), max(2 * value, 0)) if value else (0, self._size(name, unit))

    def _extent(self, axis: str) -> float:
        vessel = self._vessel
        return {"x": vessel.lpp, "y": vessel.moulded.beam, "z": vessel.moulded.depth}[axis]

    def _size(self, name: str, unit: str) -> float:
        """A large value for a figure that has none yet."""
        hull = self._vessel.moulded
        if unit != "m":
            section = hull.beam * hull.depth
            return {"m²": section / 5, "t": section * hull.length / 2, "mm": 20}.get(unit, 1)
        if name.endswith(_LENGTHWISE):
            return hull.length / 4
        return (
            1.2 * self._vessel.shapes[0].solid.extent[1]
            if name.endswith(_ATHWART)
            else hull.depth / 2
        )
