"""The signs of a safety plan, each framed in the square from -0.5 to 0.5.

They follow the pictures of IMO's signs, as simple strokes.
"""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.arrangement.symbols import BOX, oval


def _lines(*strokes: str) -> tuple[Floats, ...]:
    """Parse strokes, each written as x y x y ... in hundredths of the square."""
    return tuple(np.array(stroke.split(), float).reshape(-1, 2) / 100 for stroke in strokes)


def _ring(x: float = 0, y: float = 0, radius: float = 0.36) -> tuple[Floats, ...]:
    turns = np.radians([45, 135, 225, 315])
    bands = (np.outer([0.55, 1], (np.cos(a), np.sin(a))) * radius + (x, y) for a in turns)
    return oval(x, y, radius), oval(x, y, 0.55 * radius), *bands


def _small(strokes: tuple[Floats, ...], factor: float, x: float, y: float) -> tuple[Floats, ...]:
    return tuple(stroke * factor + (x, y) for stroke in strokes)


_JACKET = _lines(
    "-10 36 -24 36 -24 14 -32 2 -32 -36 32 -36 32 2 24 14 24 36 10 36 0 14 -10 36",
    "0 14 0 -36",
    "-32 -10 32 -10",
    "-32 -22 32 -22",
)
_SMALL_RING = _ring(-0.14, -0.14, 0.27)
_LIGHT = (
    oval(0.25, 0.25, 0.07),
    *_lines("25 36 25 44", "36 25 44 25", "33 33 40 40", "17 33 10 40", "33 17 40 10"),
)
_WAVES = _lines("-42 -32 -28 -38 -14 -32 0 -38 14 -32 28 -38 42 -32")
_INWARD = _lines("42 42 22 22", "22 36 22 22 36 22")

_PICTURES: dict[str, tuple[Floats, ...]] = {
    "muster_station": (
        *(stroke * (x, y) for stroke in _INWARD for x in (1, -1) for y in (1, -1)),
        oval(0, 0.15, 0.06),
        *_lines("0 9 0 -8", "-8 -24 0 -8 8 -24", "-11 -2 0 6 11 -2"),
    ),
    "lifebuoy": _ring(),
    "lifebuoy_light": (*_SMALL_RING, *_LIGHT),
    "lifebuoy_smoke": (
        *_SMALL_RING,
        *_LIGHT,
        *(
            oval(x, y, r)
            for x, y, r in ((-0.08, 0.24, 0.04), (-0.19, 0.29, 0.06), (-0.35, 0.34, 0.09))
        ),
    ),
    "lifebuoy_line": (*_SMALL_RING, *_lines("5 5 12 38 20 0 27 38 34 0 41 38")),
    "lifejacket": _JACKET,
    "child_lifejacket": (*_small(_JACKET, 0.7, 0, -0.15), oval(0, 0.25, 0.11)),
    "infant_lifejacket": (
        *_small(_JACKET, 0.55, -0.22, 0),
        oval(0.24, 0.16, 0.08),
        oval(0.24, -0.1, 0.11, 0.18),
    ),
    "raft": (
        *_lines("-36 -22 36 -22 41 -14 36 -6 -36 -6 -41 -14 -36 -22", "-32 -6 0 32 32 -6"),
        *_lines("-9 -6 0 14 9 -6"),
        *_WAVES,
    ),
    "lifeboat": (
        *_lines(
            "-42 0 42 0 30 -22 -32 -22 -42 0",
            "-34 0 -28 16 24 16 34 0",
            "-24 16 -24 27 -8 27 -8 16",
        ),
        *_WAVES,
    ),
    "rescue_boat": (
        *_lines(
            "-32 -6 42 2 26 -22 -32 -22 -32 -6", "-32 6 -42 6 -42 -6 -37 -6 -37 -26", "0 -2 0 14"
        ),
        oval(0, 0.21, 0.07),
        *_WAVES,
    ),
    "flare": (
        *_lines("-30 14 -22 32 0 40 22 32 30 14 -30 14 0 -18 30 14", "0 14 0 -18"),
        *_lines("-5 -18 5 -18 5 -40 -5 -40 -5 -18"),
    ),
    "radio": (
        *_lines(
            "-17 -40 17 -40 17 14 -17 14 -17 -40", "10 14 10 42", "-10 -4 10 -4 10 7 -10 7 -10 -4"
        ),
        oval(0, -0.22, 0.08),
    ),
    "line_thrower": _lines(
        "0 8 24 32 40 40 32 24 8 0 0 8", "4 4 -16 -8 -4 -20 -30 -22 -18 -34 -42 -38"
    ),
    "fire_pump": (oval(a=0.32), *_lines("-16 -27 32 0 -16 27 -16 -27", "-45 0 -32 0", "32 0 45 0")),
    "hydrant": (*_lines("-34 -28 -34 8 34 -28 34 8 -34 -28", "0 -10 0 26", "-18 26 18 26"),),
    "hose": (
        *(oval(-0.08, 0.08, radius) for radius in (0.1, 0.2, 0.3)),
        *_lines("22 8 22 -20", "16 -20 28 -20 22 -43 16 -20"),
    ),
    "extinguisher": _lines(
        "-14 -40 14 -40 14 14 5 24 -5 24 -14 14 -14 -40",
        "0 24 0 34",
        "-20 38 0 34 20 28 28 8",
        "28 8 22 -16 36 -16 28 8",
    ),
    "fire_outfit": _lines(
        "-42 -14 -28 -4 28 -4 42 -14 -42 -14",
        "-28 -4 -24 16 -10 28 10 28 24 16 28 -4",
        "-5 28 -5 -4",
        "5 28 5 -4",
        "-20 -14 -12 -34 12 -34 20 -14",
    ),
}
SIGNS = {kind: (*BOX, *strokes) for kind, strokes in _PICTURES.items()}
FOR_FIRE = ("fire_pump", "hydrant", "hose", "extinguisher", "fire_outfit")
