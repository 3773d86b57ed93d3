"""Furniture, and what stands in the engine room and the wheelhouse."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

import numpy as np

from hullgeo.scene.finishes import (
    BLACK,
    CANVAS,
    DARK_GREY,
    FABRIC,
    GLASS,
    GREY,
    LINING,
    MACHINERY,
    STEEL,
    WHITE,
    WOOD,
    YELLOW,
)
from hullgeo.scene.primitives import Painted, block, circle, extruded, ring, rod, tiers, turned


def engine() -> Iterator[Painted]:
    for y in (-0.4, 0.4):
        yield block((-0.5, 1), (y - 0.05, y + 0.05), (0, 0.14)), DARK_GREY
    section = [(-0.2, 0.05), (0.2, 0.05), (0.4, 0.3), (0.33, 0.9), (-0.33, 0.9), (-0.4, 0.3)]
    yield extruded(section, 0, (-0.45, 0.95)), MACHINERY
    for x in (-0.28, 0.08, 0.44, 0.78):
        yield block((x - 0.14, x + 0.14), (-0.17, 0.17), (0.9, 1.05)), STEEL
    yield rod((-0.45, 0.33, 0.98), (0.9, 0.33, 0.98), 0.1), DARK_GREY
    yield turned((-0.45, 0, 0.4), (-1, 0, 0.4), [(0, 0.34), (0.35, 0.34), (1, 0.2)]), GREY


def generator() -> Iterator[Painted]:
    yield block((-0.65, 0.65), (-0.35, 0.35), (0, 0.12)), DARK_GREY
    yield block((0, 0.52), (-0.24, 0.24), (0.12, 0.68)), YELLOW
    yield block((0.55, 0.65), (-0.3, 0.3), (0.12, 0.8)), DARK_GREY
    yield rod((-0.58, 0, 0.36), (0, 0, 0.36), 0.24), YELLOW
    yield block((-0.5, -0.2), (-0.17, 0.17), (0.55, 0.78)), GREY


def seat() -> Iterator[Painted]:
    side = [(-0.2, 0.34), (0.27, 0.36), (0.27, 0.46), (-0.13, 0.45), (-0.2, 0.9), (-0.28, 0.9)]
    yield extruded(side, 1, (-0.22, 0.22)), FABRIC
    yield block((-0.1, 0.1), (-0.08, 0.08), (0, 0.36)), GREY
    for y in (-0.23, 0.23):
        yield block((-0.2, 0.15), (y - 0.02, y + 0.02), (0.56, 0.6)), DARK_GREY


def bench() -> Iterator[Painted]:
    yield block((-0.17, 0.27), (-0.9, 0.9), (0.41, 0.46)), WOOD
    yield (
        extruded([(-0.2, 0.55), (-0.16, 0.55), (-0.23, 0.85), (-0.27, 0.85)], 1, (-0.9, 0.9)),
        WOOD,
    )
    end = [(-0.24, 0), (0.22, 0), (0.22, 0.41), (-0.18, 0.41), (-0.26, 0.8), (-0.28, 0.8)]
    for y in (-0.75, 0.75):
        yield extruded(end, 1, (y - 0.02, y + 0.02)), GREY


def table() -> Iterator[Painted]:
    yield block((-0.6, 0.6), (-0.375, 0.375), (0.71, 0.75)), WOOD
    for x, y in product((-0.52, 0.52), (-0.3, 0.3)):
        yield block((x - 0.02, x + 0.02), (y - 0.02, y + 0.02), (0, 0.71)), GREY


def dining() -> Iterator[Painted]:
    yield rod((0, 0, 0.71), (0, 0, 0.75), 0.475), WOOD
    yield block((-0.05, 0.05), (-0.05, 0.05), (0, 0.71)), GREY
    chair = [(0.53, 0.38), (0.95, 0.38), (0.95, 0.75), (0.89, 0.75), (0.87, 0.45), (0.53, 0.45)]
    for axis, side in product((0, 1), (1, -1)):
        yield extruded(np.multiply(chair, [side, 1]), axis, (-0.2, 0.2)), FABRIC
        yield extruded(0.06 * circle(4) + np.roll([0, side * 0.74], axis), 2, (0, 0.38)), GREY


def berth() -> Iterator[Painted]:
    yield block((-1, 1), (-0.4, 0.4), (0, 0.28)), WOOD
    yield block((-0.97, 0.97), (-0.37, 0.37), (0.28, 0.41)), CANVAS
    yield block((-0.98, 0.4), (-0.38, 0.38), (0.29, 0.44)), FABRIC
    yield block((0.56, 0.9), (-0.29, 0.29), (0.41, 0.5)), CANVAS


def toilet() -> Iterator[Painted]:
    yield block((-0.325, -0.14), (-0.225, 0.225), (0, 0.5)), WHITE
    yield tiers([0.235, 0.19] * circle(), [(0, 0.65, 0), (0.2, 0.7, 0.02), (0.36, 1, 0.09)]), WHITE


def basin() -> Iterator[Painted]:
    yield block((-0.2, 0.2), (-0.25, 0.25), (0, 0.76)), WHITE
    yield tiers([0.13, 0.18] * circle(), [(0.76, 1, 0.02), (0.77, 1, 0.02)]), STEEL
    yield block((-0.18, -0.14), (-0.02, 0.02), (0.76, 0.85)), STEEL


def stove() -> Iterator[Painted]:
    yield block((-0.3, 0.29), (-0.3, 0.3), (0, 0.88)), STEEL
    yield block((0.29, 0.3), (-0.22, 0.22), (0.25, 0.65)), GLASS
    for x, y in product((-0.14, 0.14), repeat=2):
        yield rod((x, y, 0.88), (x, y, 0.9), 0.095), BLACK


def counter() -> Iterator[Painted]:
    yield block((-0.98, 0.98), (-0.28, 0.28), (0, 0.86)), LINING
    yield block((-1, 1), (-0.3, 0.3), (0.86, 0.9)), WOOD


def locker() -> Iterator[Painted]:
    yield block((-0.29, 0.29), (-0.29, 0.29), (0, 1.74)), LINING
    yield block((-0.3, 0.3), (-0.3, 0.3), (1.74, 1.8)), GREY
    yield block((0.29, 0.3), (0.15, 0.19), (0.8, 1.05)), DARK_GREY


def console() -> Iterator[Painted]:
    side = [(-0.1, 0), (0.35, 0), (0.35, 1.1), (0.2, 1.1), (-0.14, 0.82)]
    yield extruded(side, 1, (-0.8, 0.8)), DARK_GREY
    screen = [(-0.08, 0.86), (0.17, 1.065), (0.16, 1.085), (-0.09, 0.88)]
    for y in (-0.48, 0, 0.48):
        yield extruded(screen, 1, (y - 0.18, y + 0.18)), GLASS
    yield ring((-0.3, 0, 0.78), 0, 0.2, 0.04, 6), WOOD
    yield block((-0.31, -0.1), (-0.02, 0.02), (0.76, 0.8)), STEEL
    yield block((-0.31, -0.29), (-0.2, 0.2), (0.765, 0.795)), STEEL


def wheel() -> Iterator[Painted]:
    yield (
        turned((0.08, 0, 0), (0.08, 0, 0.9), [(0, 0.12), (0.1, 0.07), (0.85, 0.07), (1, 0.11)]),
        WHITE,
    )
    yield rod((-0.17, 0, 0.7), (0.08, 0, 0.7), 0.03), STEEL
    yield ring((-0.15, 0, 0.7), 0, 0.43, 0.04, 6), WOOD
    for y, z in 0.43 * circle(6)[:3]:
        yield rod((-0.15, y, 0.7 + z), (-0.15, -y, 0.7 - z), 0.01, 4), STEEL


def pillar() -> Iterator[Painted]:
    yield rod((0, 0, 0), (0, 0, 2), 0.06), WHITE
