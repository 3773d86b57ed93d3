"""The blocks of equipment, in plan, each in the square from -0.5 to 0.5."""

from __future__ import annotations

import numpy as np

from hullgeo.base.caching import cache_per_object
from hullgeo.base.checksums import checksum_of
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.hidden_lines.view import FROM_ABOVE, Body, Scenery
from hullgeo.vessel.arrangement import Equipment
from hullgeo.vessel.equipment_shape import Figure


def _path(*coordinates: float) -> Floats:
    return np.reshape(coordinates, (-1, 2)).astype(float)


def _box(x0: float = -0.5, y0: float = -0.5, x1: float = 0.5, y1: float = 0.5) -> Floats:
    return _path(x0, y0, x1, y0, x1, y1, x0, y1, x0, y0)


def oval(x: float = 0, y: float = 0, a: float = 0.5, b: float | None = None) -> Floats:
    angles = np.radians(np.r_[0:360:15, 0])
    return np.column_stack([x + a * np.cos(angles), y + (b or a) * np.sin(angles)])


_CROSS = (_path(-0.5, -0.5, 0.5, 0.5), _path(-0.5, 0.5, 0.5, -0.5))
_RING = (oval(), oval(a=0.28))
_BOAT = _path(
    -0.5, -0.45, 0.1, -0.5, 0.35, -0.33, 0.5, 0, 0.35, 0.33, 0.1, 0.5, -0.5, 0.45, -0.5, -0.45
)
_SWING = np.radians(np.r_[0:91:10])

IN_PLAN: dict[str, tuple[Floats, ...]] = {
    "engine": (
        _box(-0.25),
        _box(-0.5, -0.28, -0.25, 0.28),
        *(oval(x, 0, 0.07, 0.16) for x in (-0.14, 0.04, 0.22, 0.39)),
    ),
    "generator": (_box(), _box(0, -0.35, 0.42, 0.35), oval(-0.24, 0, 0.17, 0.32)),
    "seat": (
        _path(-0.5, -0.46, 0.4, -0.46, 0.5, -0.3, 0.5, 0.3, 0.4, 0.46, -0.5, 0.46, -0.5, -0.46),
        _path(-0.28, -0.46, -0.28, 0.46),
    ),
    "table": (_box(), _box(-0.45, -0.42, 0.45, 0.42)),
    "dining": (
        oval(a=0.25),
        *(
            _box(x - 0.11, y - 0.11, x + 0.11, y + 0.11)
            for x, y in ((0.39, 0), (-0.39, 0), (0, 0.39), (0, -0.39))
        ),
    ),
    "berth": (
        _box(),
        _box(0.28, -0.36, 0.45, 0.36),
        _path(0.2, -0.5, 0.2, 0.5),
        _path(0.2, 0, -0.02, 0.5),
    ),
    "toilet": (_box(-0.5, -0.5, -0.22, 0.5), oval(0.14, 0, 0.36, 0.42), oval(0.14, 0, 0.22, 0.25)),
    "basin": (_box(), oval(0.05, 0, 0.33, 0.36)),
    "stove": (_box(), *(oval(x, y, 0.16) for x in (-0.23, 0.23) for y in (-0.23, 0.23))),
    "counter": (_box(), _path(-0.5, 0.3, 0.5, 0.3)),
    "console": (
        _box(-0.2),
        oval(-0.38, 0, 0.1, 0.16),
        *(_box(0, y - 0.11, 0.35, y + 0.11) for y in (-0.3, 0, 0.3)),
    ),
    "locker": (_box(), _CROSS[0]),
    "crane": (
        oval(-0.4, 0, 0.1, 0.5),
        _path(-0.4, -0.25, 0.5, -0.1, 0.5, 0.1, -0.4, 0.25, -0.4, -0.25),
    ),
    "winch": (
        _box(-0.3, -0.35, 0.3, 0.35),
        _box(y1=-0.35),
        _box(y0=0.35),
        *(_path(-0.3, y, 0.3, y) for y in (-0.18, 0, 0.18)),
    ),
    "bollard": (_box(), oval(-0.27, 0, 0.13, 0.36), oval(0.27, 0, 0.13, 0.36)),
    "lifebuoy": (
        *_RING,
        *(np.outer([0.28, 0.5], (np.cos(a), np.sin(a))) for a in np.radians([45, 135, 225, 315])),
    ),
    "raft": (
        _path(
            -0.4, -0.5, 0.4, -0.5, 0.5, -0.2, 0.5, 0.2, 0.4, 0.5,
            -0.4, 0.5, -0.5, 0.2, -0.5, -0.2, -0.4, -0.5,
        ),
        *(_path(x, -0.5, x, 0.5) for x in (-0.22, 0.22)),
    ),
    "boat": (_BOAT, _BOAT * [0.84, 0.62] - [0.02, 0], _path(-0.1, -0.3, -0.1, 0.3)),
    "funnel": (oval(), oval(-0.2, 0, 0.13, 0.23), oval(0.2, 0, 0.13, 0.23)),
    "pillar": (oval(),),
    "bench": (_box(), *(_path(x, -0.5, x, 0.5) for x in (-0.3, 0.1))),
    "bitt": (
        _box(-0.5, -0.44, 0.5, 0.44),
        _box(-0.2, -0.5, 0.2, 0.5),
        *(oval(0, y, 0.39, 0.12) for y in (-0.26, 0.26)),
    ),
    "car": (_box(), _box(-0.45, -0.43, 0.23, 0.43), _box(-0.37, -0.43, 0.07, 0.43)),
    "cleat": (_path(-0.5, 0, -0.2, 0.5, 0.2, 0.5, 0.5, 0, 0.2, -0.5, -0.2, -0.5, -0.5, 0),),
    "container": (_box(), *_CROSS),
    "fender": (_box(), *(_path(x, -0.5, x, 0.5) for x in (-0.2, 0.2))),
    "fire_monitor": (oval(-0.33, 0, 0.17, 0.5), _path(-0.3, 0.2, 0.5, 0.1, 0.5, -0.1, -0.3, -0.2)),
    "gantry": (_box(-0.11, -0.44, 0.11, 0.44), _box(y0=0.44), _box(y1=-0.44)),
    "net_drum": (
        _box(-0.35, -0.4, 0.35, 0.4),
        _box(y1=-0.4),
        _box(y0=0.4),
        *(line * [0.7, 0.8] for line in _CROSS),
    ),
    "other": (_box(),),
    "outboard": (oval(-0.06, 0, 0.44, 0.5), _path(0.3, 0.28, 0.5, 0.28, 0.5, -0.28, 0.3, -0.28)),
    "radar": (_box(-0.18, -0.5, 0.18, 0.5), oval(0, 0, 0.5, 0.12)),
    "searchlight": (_path(-0.5, -0.3, 0.5, -0.5, 0.5, 0.5, -0.5, 0.3, -0.5, -0.3),),
    "towing_hook": (
        _box(0.12),
        oval(0.31, 0, 0.16, 0.43),
        _path(0.12, 0.25, -0.2, 0.15, -0.5, 0.1, -0.5, -0.1, -0.2, -0.15, 0.12, -0.25),
    ),
    "ventilator": (oval(), *(0.707 * line for line in _CROSS)),
    "wheel": (_box(-0.5, -0.5, -0.38), oval(0.18, 0, 0.32, 0.13), _path(-0.38, 0, -0.14, 0)),
    "windlass": (
        _box(-0.5, -0.11, 0.5, 0.11),
        *(_box(-0.31, 0.11 * side, 0.31, 0.27 * side) for side in (1, -1)),
        *(_box(-0.2, 0.27 * side, 0.2, 0.5 * side) for side in (1, -1)),
    ),
    "hatch": (_box(), _box(-0.46, -0.46, 0.46, 0.46), *(0.92 * line for line in _CROSS)),
    "door": (
        _path(-0.5, 1, -0.5, 0, 0.5, 0),
        np.column_stack([np.cos(_SWING) - 0.5, np.sin(_SWING)]),
    ),
    "stair": (
        _box(),
        *(_path(x, -0.5, x, 0.5) for x in np.linspace(-0.4, 0.4, 9)),
        _path(-0.45, 0, 0.45, 0),
        _path(0.33, 0.2, 0.45, 0, 0.33, -0.2),
    ),
}  # fmt: skip

STAIR_DOWN = tuple(stroke * [-1, 1] for stroke in IN_PLAN["stair"])
BOX = (_box(),)


def symbol_of(fitting: Equipment) -> tuple[str, tuple[Floats, ...]]:
    """The name and the strokes of a fitting's block in plan: its type's, or the user's own."""
    if fitting.shape is None:
        return fitting.type.upper(), IN_PLAN[fitting.type]
    name, strokes = _own_symbol(fitting.shape._figure)
    return f"{fitting.type.upper()}_{name}", strokes


@cache_per_object(maxsize=1)
def _own_symbol(figure: Figure) -> tuple[str, tuple[Floats, ...]]:
    strokes = figure.strokes
    if figure.mesh:
        scale = figure.extent / figure.extent.max()  # creases are judged at its true proportions
        seen = Scenery([Body((figure.mesh.transformed(np.diag(scale)),))], 2e-3).seen(FROM_ABOVE)
        strokes = tuple(stroke / scale[:2] for stroke in seen[0]) or (_box(),)
    return checksum_of(np.vstack(strokes).round(6).tobytes())[:8].upper(), strokes
