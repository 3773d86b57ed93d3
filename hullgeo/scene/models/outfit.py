"""Boats, life-saving gear, the funnel, and the rest of what stands in the open."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

import numpy as np

from hullgeo.scene.finishes import (
    BLACK,
    DARK_GREY,
    GLASS,
    GREY,
    ORANGE,
    RUBBER,
    SIGNAL_RED,
    STEEL,
    TOPSIDES,
    WHITE,
    WOOD,
)
from hullgeo.scene.primitives import (
    Painted,
    beam,
    block,
    circle,
    extruded,
    loft,
    ring,
    rod,
    rounded,
    tiers,
    tube,
    turned,
)


def boat() -> Iterator[Painted]:
    """A rigid inflatable boat on chocks."""
    side = [(-2.1, 0.66, 0.6), (-1.75, 0.68, 0.6), (0.5, 0.68, 0.62), (1.15, 0.6, 0.66)]
    side += [(1.65, 0.42, 0.71), (1.95, 0.2, 0.75)]
    path = np.vstack([side, (2.04, 0, 0.76), np.multiply(side, [1, -1, 1])[::-1]])
    yield tube(path, [0.08, *[0.22] * 11, 0.08], 14), ORANGE
    stations = (-1.8, 0.62, 0.12), (0.5, 0.62, 0.12), (1.4, 0.42, 0.24), (2, 0.04, 0.58)
    sections = [
        [
            (x, 0, keel),
            (x, y, keel / 2 + 0.31),
            (x, y, 0.62),
            (x, -y, 0.62),
            (x, -y, keel / 2 + 0.31),
        ]
        for x, y, keel in stations
    ]
    yield loft(sections), GREY
    for x in (-1.2, 0.6):
        chock = [(-0.6, 0), (0.6, 0), (0.55, 0.36), (0, 0.14), (-0.55, 0.36)]
        yield extruded(chock, 0, (x - 0.06, x + 0.06)), WOOD
    yield extruded([(0, 0.6), (0.5, 0.6), (0.3, 1), (0, 0.92)], 1, (-0.22, 0.22)), WHITE
    yield block((-0.95, -0.25), (-0.18, 0.18), (0.6, 0.8)), DARK_GREY
    yield tiers(rounded(0.48, 0.32, 0.12), [(0.66, 0.9, -2), (0.92, 1, -2), (1, 0.7, -2)]), BLACK
    yield block((-2.08, -1.9), (-0.04, 0.04), (0.08, 0.68)), BLACK


def raft() -> Iterator[Painted]:
    """A canister, strapped into its cradle."""
    canister = [(0, 0.15), (0.02, 0.24), (0.08, 0.285), (0.92, 0.285), (0.98, 0.24), (1, 0.15)]
    yield turned((-0.6, 0, 0.4), (0.6, 0, 0.4), canister), WHITE
    cradle = [(-0.3, 0), (0.3, 0), (0.27, 0.3), (0, 0.15), (-0.27, 0.3)]
    for x in (-0.264, 0.264):
        yield rod((x - 0.03, 0, 0.4), (x + 0.03, 0, 0.4), 0.3), SIGNAL_RED
        yield extruded(cradle, 0, (x - 0.04, x + 0.04)), GREY


def lifebuoy() -> Iterator[Painted]:
    """It hangs upright on a stand."""
    yield ring((0, 0, 0.42), 1, 0.28, 0.13), ORANGE
    for x, z in circle(8)[1::2]:
        middle, along = np.array([0.275 * x, 0, 0.42 + 0.275 * z]), np.array([-z, 0, x]) * 0.04
        yield rod(middle - along, middle + along, 0.074, 12), WHITE
    yield block((-0.12, 0.12), (-0.05, 0.05), (0, 0.12)), GREY


def funnel() -> Iterator[Painted]:
    outline = rounded(1.6, 0.9, 0.36)

    def casing(low: float, high: float) -> list[tuple[float, float, float]]:
        return [(z, 1 - 0.09 * z, -0.07 * z) for z in (low, high)]

    yield tiers(outline, casing(0, 1.45)), WHITE
    yield tiers(outline, casing(1.45, 1.95)), TOPSIDES
    yield tiers(outline, casing(1.95, 2.2)), BLACK
    for x in (-0.36, 0.08):
        yield tube([(x, 0, 2.15), (x, 0, 2.33), (x - 0.12, 0, 2.45)], 0.11, 12), DARK_GREY


def ventilator() -> Iterator[Painted]:
    """A mushroom ventilator."""
    yield turned((0, 0, 0), (0, 0, 0.7), [(0, 0.22), (0.06, 0.22), (0.07, 0.16), (1, 0.16)]), WHITE
    yield turned((0, 0, 0.65), (0, 0, 0.9), [(0, 0.3), (0.5, 0.3), (0.85, 0.2), (1, 0.05)]), WHITE


def radar() -> Iterator[Painted]:
    yield turned((0, 0, 0), (0, 0, 0.3), [(0, 0.16), (1, 0.08)]), WHITE
    yield tiers(rounded(0.4, 0.32, 0.1), [(0.28, 1, 0), (0.44, 1, 0), (0.5, 0.6, 0)]), WHITE
    yield extruded(rounded(0.14, 0.1, 0.04) + [0, 0.55], 1, (-0.7, 0.7)), WHITE


def searchlight() -> Iterator[Painted]:
    yield turned((0, 0, 0), (0, 0, 0.35), [(0, 0.1), (0.2, 0.04), (1, 0.04)]), WHITE
    yield turned((-0.2, 0, 0.45), (0.19, 0, 0.45), [(0, 0.06), (0.25, 0.14), (1, 0.16)]), STEEL
    yield rod((0.19, 0, 0.45), (0.2, 0, 0.45), 0.14), GLASS


def fire_monitor() -> Iterator[Painted]:
    yield turned((-0.35, 0, 0), (-0.35, 0, 0.1), [(0, 0.2), (0.5, 0.2), (1, 0.1)]), SIGNAL_RED
    pipe = [(-0.35, 0, 0.05), (-0.35, 0, 0.55), (-0.3, 0, 0.68), (-0.18, 0, 0.76), (0.35, 0, 0.97)]
    yield tube(pipe, 0.08, 12), SIGNAL_RED
    yield turned(pipe[-1], (0.6, 0, 1.07), [(0, 0.1), (0.3, 0.1), (1, 0.045)]), STEEL


def outboard() -> Iterator[Painted]:
    """Its bracket is at the forward end."""
    cowl = [(1, 0.75, -0.03), (1.12, 1, -0.05), (1.45, 0.97, -0.06), (1.6, 0.7, -0.1)]
    yield tiers(rounded(0.7, 0.5, 0.2), cowl), BLACK
    yield tiers([0.2, 0.07] * circle(), [(0.2, 0.7, 0), (0.45, 0.8, 0), (1, 1.2, 0)]), DARK_GREY
    yield block((0.1, 0.4), (-0.14, 0.14), (0.68, 0.98)), DARK_GREY
    yield block((-0.35, 0.15), (-0.11, 0.11), (0.39, 0.41)), DARK_GREY
    yield turned((0.2, 0, 0.2), (-0.32, 0, 0.2), [(0, 0.015), (0.25, 0.07), (1, 0.045)]), DARK_GREY
    yield (
        extruded([(0.1, 0.16), (-0.14, 0.16), (-0.16, 0), (-0.04, 0)], 1, (-0.01, 0.01)),
        DARK_GREY,
    )
    for y, z in 0.17 * circle(3):
        yield beam((-0.25, 0, 0.2), (-0.27, y, 0.2 + z), 0.06, 0.06, 0.6), STEEL


def other() -> Iterator[Painted]:
    yield block((-0.5, 0.5), (-0.5, 0.5), (0, 1)), GREY


def car() -> Iterator[Painted]:
    body = [(-2.2, 0.25), (2.2, 0.25), (2.2, 0.7), (1, 0.92), (-2.15, 0.92)]
    yield extruded(body, 1, (-0.88, 0.88)), STEEL
    yield extruded([(-2, 0.92), (1, 0.92), (0.3, 1.45), (-1.6, 1.45)], 1, (-0.78, 0.78)), GLASS
    yield block((-1.62, 0.32), (-0.79, 0.79), (1.45, 1.5)), STEEL
    for x, side in product((-1.35, 1.35), (1, -1)):
        yield rod((x, side * 0.68, 0.32), (x, side * 0.9, 0.32), 0.32), RUBBER
