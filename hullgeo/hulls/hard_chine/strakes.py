"""From seams to a hull: a developable strake between each two of them."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.developable import match_rulings, points_at
from hullgeo.geometry.interpolation import bending, spaced_by
from hullgeo.hulls.base import HullBody
from hullgeo.hulls.hard_chine.lines import inside_flat
from hullgeo.hulls.panels import Plating
from hullgeo.hulls.sides import HullSide

_SURVEY = np.linspace(0, 1, 385)
_ROWS = 4  # in each strake


@dataclass(frozen=True)
class ChineBody(HullBody):
    """A hull whose `surfaces` are ruled between breaks. `strakes` are their names from the keel."""

    strakes: tuple[str, ...] = ()
    plating: Plating | None = None


def with_chine_flat(seams: list[Floats], width: float) -> list[Floats]:
    """The seams, with the inner edge of a level flat inside the lowest chine."""
    if not width:
        return seams
    x, y, z = seams[1]
    return [seams[0], np.array([x, inside_flat(y, width), z]), *seams[1:]]


BOTTOM_STRAKES = ("bottom", "chine flat")


def strake_names(chines: int, chine_flat: bool = False) -> tuple[str, ...]:
    bilges = ["bilge"] if chines == 2 else [f"bilge {n}" for n in range(1, chines)]
    return (*BOTTOM_STRAKES[: 2 if chine_flat else 1], *bilges, "side")


def choose_rulings(seams: list[Floats], columns: int = 110) -> Floats:
    """Where the rulings meet each seam, (seams, columns + 1). They run on from strake to strake."""
    from scipy.interpolate import PchipInterpolator

    places = [_SURVEY]
    for lower, upper in pairwise(seams):
        places.append(PchipInterpolator(*match_rulings(lower, upper))(places[-1]))
    curves = np.stack([points_at(*each) for each in zip(seams, places, strict=True)], axis=1)
    bends, runs = bending(curves).max(axis=0), np.linalg.norm(np.diff(curves), axis=0).max(axis=0)
    steps = bends / (bends.sum() or 1) + runs / runs.sum()
    chosen = spaced_by(_SURVEY, steps, np.array([0.0, 1.0]), columns)
    return np.array([PchipInterpolator(_SURVEY, each)(chosen) for each in places])


def chine_side(seams: list[Floats], rulings: Floats, camber: float = 0.0) -> HullSide:
    edges = [points_at(*each) for each in zip(seams, rulings, strict=True)]
    for edge, seam in zip(edges, seams, strict=True):
        edge[:, [0, -1]] = seam[:, [0, -1]]
    return side_between(edges, camber)


def side_between(edges: list[Floats], camber: float = 0.0) -> HullSide:
    """The side whose rulings join like points of the edges, which are each (3, rulings)."""
    short = np.arange(_ROWS - 1, -1, -1) / _ROWS
    strakes = [high[:, :, None] - (high - low)[:, :, None] * short for low, high in pairwise(edges)]
    points = np.concatenate([edges[0][:, :, None], *strakes], axis=2)
    (foot, _, keel), (head, _, deck) = points[:, 0, 0], points[:, 0, -1]
    breaks = tuple(range(_ROWS, _ROWS * len(strakes), _ROWS))
    return HullSide(points, camber, (foot - head) / (deck - keel), (), breaks)
