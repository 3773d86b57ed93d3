"""Hatches, doors, stairs and containers, whose details keep their own size."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise, product

import numpy as np

from hullgeo.geometry.solid import Solid
from hullgeo.scene.finishes import DARK_GREY, GLASS, GREY, LINING, STEEL, WHITE, WOOD
from hullgeo.scene.parts import Finish, Piece
from hullgeo.scene.primitives import Painted, block, extruded, rod, rounded, tube

_RISER = 0.22  # m
_HANDRAIL = 0.9  # m over the treads
_PANEL = 2.5  # m: the length of one panel of a hatch cover
_CONTAINER = 2.59  # m high
_CONTAINERS = [
    Finish("Container, red", "#9c3d2e"),
    Finish("Container, blue", "#2e5f94"),
    Finish("Container, green", "#3c7556"),
    Finish("Container, grey", "#b9bcba"),
    Finish("Container, ochre", "#c48a33"),
]


def hatch(length: float, width: float, height: float) -> Iterator[Painted]:
    """A coaming, and a cover of one or more panels."""
    x, y = length / 2, width / 2
    lip, under = 0.04 * min(length, width, 2), height - min(0.3 * height, 0.25)
    yield block((lip - x, x - lip), (lip - y, y - lip), (0, under)), WHITE
    joints = np.linspace(-x, x, int(np.clip(length // _PANEL, 1, 24)) + 1)
    for aft, forward in pairwise(joints):
        ends = aft + lip / 3 * (aft > -x), forward - lip / 3 * (forward < x)
        yield block(ends, (-y, y), (under, height)), GREY
    for at, side in product(joints[1:-1], (1, -1)):
        yield block((at - lip, at + lip), (side * (y - lip), side * y), (0, under)), WHITE


def door(length: float, width: float, height: float) -> Iterator[Painted]:
    """A weathertight door with a light. It is shut, and shows on both faces of its wall."""
    sill = min(0.12, 0.1 * height)
    middle, tall = [0, (height + sill) / 2], height - sill
    yield extruded(rounded(length, tall, 0.16) + middle, 1, (-0.02, 0.02)), GREY
    yield extruded(rounded(0.89 * length, 0.955 * tall, 0.12) + middle, 1, (-0.03, 0.03)), WHITE
    light = rounded(0.45 * length, 0.22 * height, 0.08) + [0, 0.77 * height]
    yield extruded(light, 1, (-0.035, 0.035)), GLASS
    yield _handle(length, height), DARK_GREY


def inner_door(length: float, width: float, height: float) -> Iterator[Painted]:
    yield block((-length / 2, length / 2), (-0.03, 0.03), (0, height)), LINING
    yield block((-0.45 * length, 0.45 * length), (-0.04, 0.04), (0, 0.98 * height)), WOOD
    yield _handle(length, height), STEEL


def _handle(length: float, height: float) -> Solid:
    return block((0.22 * length, 0.38 * length), (-0.06, 0.06), (0.51 * height, 0.53 * height))


def stair(length: float, width: float, height: float) -> Iterator[Painted]:
    """Open treads between two stringers, with a handrail on each."""
    count, half = int(np.clip(round(height / _RISER), 1, 60)), length / 2
    going, rise, plate = length / count, height / count, min(0.04, 0.1 * width)
    for step in range(count):
        x, z, y = step * going - half, (step + 1) * rise, width / 2 - plate
        yield block((x, x + going), (-y, y), (z - min(0.04, rise / 2), z)), GREY
    stringer = [(-half, 0), (going - half, 0), (half, height - rise), (half, height)]
    stringer += [(half - going, height), (-half, rise)]
    for side in (1, -1):
        y = side * (width - plate) / 2
        yield extruded(stringer, 1, (y - plate / 2, y + plate / 2)), WHITE
        low, high = np.array([plate - half, y, rise]), np.array([half - going, y, height])
        end, up = np.array([half - plate, y, height]), np.array([0, 0, _HANDRAIL])
        yield tube([low, low + up, high + up, end + up, end], plate / 2, 12), WHITE
        yield rod((low + high) / 2, (low + high) / 2 + up, plate / 2, 12), WHITE


def container(length: float, width: float, height: float) -> Iterator[Painted]:
    """One container, or a stack of as many as the height holds."""
    x, y, post = length / 2, width / 2, min(0.16, 0.1 * min(length, width, height))
    levels = np.linspace(0, height, int(np.clip(round(height / _CONTAINER), 1, 12)) + 1)
    for tier, (low, high) in enumerate(pairwise(levels)):
        paint, inset = _CONTAINERS[2 * tier % len(_CONTAINERS)], post / 4
        walls = (inset - x, x - inset), (inset - y, y - inset)
        yield block(*walls, (low + post / 2, high - inset)), paint
        for along, across in product((x, -x), (y, -y)):
            corner = [(at, at - np.sign(at) * post) for at in (along, across)]
            yield block(corner[0], corner[1], (low, high)), paint


def repainted(stack: tuple[Piece, ...], number: int) -> tuple[Piece, ...]:
    """A stack of containers in other colours than those of its neighbours."""
    shift = number**2 // 3 + number - 1
    paints = (_CONTAINERS[(_CONTAINERS.index(p.finish) + shift) % len(_CONTAINERS)] for p in stack)
    return tuple(Piece(piece.solid, paint) for piece, paint in zip(stack, paints, strict=True))
