"""How an exported hull floats, and the axes, origin and units that it is written in."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from hullgeo.base.errors import InputError, suggest
from hullgeo.base.model import to_positive
from hullgeo.floating.arguments import number, numbers
from hullgeo.floating.waterplanes import drafts_at
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.solid import Solid
from hullgeo.readers.reading import METRES
from hullgeo.vessel.vessel import Vessel

ORIGINS = ("ship", "waterline", "midships", "fp")
_BOWS = {"x": (1, 0), "+x": (1, 0), "-x": (-1, 0), "y": (0, 1), "+y": (0, 1), "-y": (0, -1)}


@dataclass(frozen=True)
class Frame:
    """A point p in ship axes is written as `factor * turn @ (p - origin)`; z is then vertical.

    `water` is the waterplane in ship axes: its upward normal and its offset.
    """

    turn: Floats
    origin: Floats
    scale: float
    units: str
    bow: str
    water: Floats

    @property
    def factor(self) -> float:
        return self.scale / METRES[self.units]

    @property
    def waterline(self) -> float:
        """The water's z, as written."""
        height = self.water[3] - self.water[:3] @ self.origin
        return float(self.factor * round(height, 12)) + 0.0

    @property
    def is_upright(self) -> bool:
        return bool(abs(self.water[1]) < 1e-6)

    def placed(self, solid: Solid) -> Solid:
        return solid.moved(-self.origin).transformed(self.factor * self.turn)

    def describe(self) -> str:
        return f"hullgeo: units {self.units}, bow {self.bow}, scale {self.scale:g}"

    def record(self) -> dict[str, Any]:
        return {
            "units": self.units,
            "scale": self.scale,
            "axes": {"bow": self.bow, "up": "+z", "from_ship_axes": (self.turn + 0.0).tolist()},
            "origin": self.origin.tolist(),
            "waterline": self.waterline,
        }


def choose_frame(
    vessel: Vessel,
    waterplane: Planes,
    scale: float,
    units: str,
    origin: str | Iterable[float],
    bow: str,
) -> Frame:
    units, bow = (str(word).strip().casefold() for word in (units, bow))
    if units not in METRES:
        raise InputError(f'unknown out_units "{units}"; choose from {", ".join(METRES)}')
    if bow not in _BOWS:
        raise InputError(f'unknown out_bow "{bow}"; choose from x, -x, y, -y')
    cos, sin = _BOWS[bow]
    earth = waterplane.axes[:, :, 0]
    if np.isnan(drafts_at(waterplane, 0)[0]):
        raise InputError("the vessel floats on its side; export it at a draft instead")
    return Frame(
        np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]]) @ earth,
        _origin(vessel, waterplane, origin),
        number("scale", scale, to_positive),
        units,
        bow if len(bow) == 2 else f"+{bow}",
        np.append(earth[2], waterplane.offset),
    )


def _origin(vessel: Vessel, waterplane: Planes, origin: str | Iterable[float]) -> Floats:
    """The origin in ship axes. With "ship", the hull turns about the waterline amidships."""
    if isinstance(origin, str) and "," not in origin:
        name = origin.strip().casefold()
        if name not in ORIGINS:
            raise InputError(f'unknown out_origin "{origin}"; {suggest(name, ORIGINS)}')
        x = {"waterline": 0.0, "fp": vessel.datum.fp}.get(name, vessel.midships)
        afloat = np.array([x, 0, drafts_at(waterplane, x)[0]])
        return afloat - afloat @ waterplane.axes[:, :, 0] if name == "ship" else afloat
    point = numbers("out_origin", origin.split(",") if isinstance(origin, str) else origin)
    if len(point) != 3:
        raise InputError(f"out_origin must be x, y and z in m, or one of {', '.join(ORIGINS)}")
    return point
