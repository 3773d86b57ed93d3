"""Machinery and fittings for mooring, towing, fishing and lifting."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hullgeo.scene.finishes import (
    BLACK,
    CANVAS,
    DARK_GREY,
    GREY,
    MACHINERY,
    ORANGE,
    RUBBER,
    SIGNAL_RED,
    STEEL,
    WHITE,
    YELLOW,
)
from hullgeo.scene.parts import Finish
from hullgeo.scene.primitives import Painted, ball, beam, block, extruded, ring, rod, tube, turned

_NET = Finish("Net", "#2f7d5b", 0.0)


def crane(length: float, width: float, height: float) -> Iterator[Painted]:
    """The pedestal is at the after end, and the jib reaches up to the forward end."""
    x, radius = -0.4 * length, min(0.1 * length, width / 2, 0.2 * height)
    post, depth = min(0.55 * height, 7 * radius), 0.8 * radius
    pedestal = [(0, radius), (0.05, radius), (0.2, 0.62 * radius), (0.88, 0.62 * radius)]
    yield turned((x, 0, 0), (x, 0, 0.55 * post), pedestal), WHITE
    yield rod((x, 0, 0.48 * post), (x, 0, 0.56 * post), 0.85 * radius), DARK_GREY
    yield beam((x, 0, 0.56 * post), (x, 0, post + depth / 2), radius, 1.15 * radius, 0.8), YELLOW
    heel = np.array([x - 0.5 * radius, 0, post])
    jib = np.array([length / 2 - depth / 3, 0, height - depth / 3]) - heel
    yield beam(heel, heel + 0.62 * jib, 0.7 * radius, depth, 0.85), YELLOW
    yield beam(heel + 0.6 * jib, heel + jib, 0.45 * radius, 0.52 * depth, 0.85), YELLOW
    foot, head = np.array([x + 0.45 * radius, 0, 0.62 * post]), heel + 0.36 * jib
    yield rod(foot, (foot + head) / 2, 0.2 * radius), DARK_GREY
    yield rod(foot, head, 0.11 * radius), STEEL
    tip, across = heel + jib, np.array([0, 0.26 * radius, 0])
    hook = tip - [0, 0, 0.25 * height]
    yield rod(tip - across, tip + across, depth / 3), DARK_GREY
    yield rod(tip, hook, 0.035 * radius, 4), BLACK
    yield ball(hook, 0.22 * radius), SIGNAL_RED


def gantry(length: float, width: float, height: float) -> Iterator[Painted]:
    """A portal across the deck, with a block under each end of its beam."""
    bar = min(0.07 * height, 0.1 * width, 0.4 * length)
    top, reach = height - bar / 2, length / 2 - 0.55 * bar
    for side in (1, -1):
        y, inner = side * (width - bar) / 2, side * 0.4 * width
        for x in (-reach, reach):
            yield (
                block((x - 0.55 * bar, x + 0.55 * bar), (y - bar / 2, y + bar / 2), (0, bar)),
                ORANGE,
            )
            yield beam((x, y, bar / 2), (0, inner, top), 0.8 * bar, 0.8 * bar), ORANGE
        knee = (0, inner + 0.15 * (y - inner), 0.82 * top), (0, 0.6 * inner, top)
        yield beam(*knee, 0.5 * bar, 0.5 * bar), ORANGE
        sheave, across = np.array([0, 0.45 * inner, top - 1.4 * bar]), np.array([0, 0.25 * bar, 0])
        yield rod(sheave - across, sheave + across, 0.7 * bar), DARK_GREY
        yield rod(sheave, sheave + [0, 0, 1.4 * bar], 0.12 * bar, 4), DARK_GREY
    yield block((-bar / 2, bar / 2), (-0.44 * width, 0.44 * width), (height - bar, height)), ORANGE


def _drum(radius: float, half: float, z: float, wound: Finish) -> Iterator[Painted]:
    """A drum with its flanges, on two cheeks."""
    yield rod((0, -half, z), (0, half, z), 0.7 * radius), wound
    cheek = [(-radius, 0), (radius, 0), (0.25 * radius, z + 0.1), (-0.25 * radius, z + 0.1)]
    for side in (1, -1):
        yield rod((0, side * half, z), (0, side * (half + 0.04), z), radius), MACHINERY
        yield extruded(cheek, 1, (side * (half + 0.05), side * (half + 0.12))), DARK_GREY


def winch() -> Iterator[Painted]:
    yield block((-0.5, 0.5), (-0.5, 0.6), (0, 0.06)), DARK_GREY
    yield from _drum(0.36, 0.3, 0.44, GREY)
    yield block((-0.28, 0.28), (0.42, 0.6), (0.06, 0.62)), MACHINERY
    yield turned((0, -0.42, 0.44), (0, -0.6, 0.44), [(0, 0.15), (0.5, 0.1), (1, 0.15)]), BLACK


def net_drum() -> Iterator[Painted]:
    yield from _drum(0.9, 0.95, 1.1, _NET)
    yield rod((0, 1.07, 1.1), (0, 1.2, 1.1), 0.22), MACHINERY
    yield rod((0, -1.07, 1.1), (0, -1.2, 1.1), 0.12), MACHINERY


def windlass() -> Iterator[Painted]:
    yield block((-0.45, 0.45), (-0.55, 0.55), (0, 0.06)), DARK_GREY
    yield rod((0, -0.17, 0.45), (0, 0.17, 0.45), 0.35), MACHINERY
    yield block((-0.3, 0.3), (-0.16, 0.16), (0.06, 0.45)), MACHINERY
    gypsy = [(0, 0.28), (0.12, 0.28), (0.2, 0.18), (0.28, 0.28), (0.4, 0.28)]
    warping_head = [(0.41, 0.08), (0.55, 0.08), (0.56, 0.18), (0.78, 0.12), (1, 0.18)]
    for side in (1, -1):
        yield turned((0, side * 0.17, 0.45), (0, side * 0.8, 0.45), gypsy + warping_head), BLACK
        yield beam((0.1, side * 0.3, 0.62), (0.42, side * 0.3, 0.08), 0.06, 0.06), GREY


def _post(x: float, y: float, radius: float, height: float) -> Painted:
    profile = [(0, radius), (0.86, radius), (0.87, 1.3 * radius), (1, 1.3 * radius)]
    return turned((x, y, 0.03), (x, y, height), profile), BLACK


def bollard() -> Iterator[Painted]:
    yield block((-0.35, 0.35), (-0.125, 0.125), (0, 0.04)), BLACK
    yield from (_post(x, 0, 0.08, 0.35) for x in (-0.19, 0.19))


def bitt() -> Iterator[Painted]:
    yield block((-0.25, 0.25), (-0.7, 0.7), (0, 0.05)), BLACK
    yield from (_post(0, y, 0.15, 1.2) for y in (-0.42, 0.42))
    yield rod((0, -0.8, 0.8), (0, 0.8, 0.8), 0.1), BLACK


def cleat() -> Iterator[Painted]:
    horn = [(0, 0.008), (0.25, 0.02), (0.75, 0.02), (1, 0.008)]
    yield turned((-0.15, 0, 0.06), (0.15, 0, 0.06), horn), STEEL
    for x in (-0.05, 0.05):
        yield turned((x, 0, 0), (x, 0, 0.06), [(0, 0.03), (1, 0.014)]), STEEL


def towing_hook() -> Iterator[Painted]:
    """The hook trails aft from its post."""
    yield block((0.2, 0.8), (-0.3, 0.3), (0, 0.05)), BLACK
    yield _post(0.5, 0, 0.2, 1.1)
    yield beam((0.5, 0, 0.72), (-0.3, 0, 0.72), 0.3, 0.26, 0.7), YELLOW
    bend = [(-0.25, 0.72), (-0.42, 0.6), (-0.6, 0.58), (-0.73, 0.7), (-0.73, 0.86), (-0.63, 0.98)]
    yield tube(np.insert(bend, 1, 0, axis=1), [0.08, 0.08, 0.08, 0.07, 0.06, 0.03], 12), SIGNAL_RED


def fender() -> Iterator[Painted]:
    """A tyre on two lanyards."""
    yield ring((0, 0, 0.45), 1, 0.31, 0.28), RUBBER
    for x in (-0.2, 0.2):
        yield rod((x, 0, 0.7), (x, 0.13, 1), 0.012, 4), CANVAS
