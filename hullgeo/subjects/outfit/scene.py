"""The anchors and the navigation lights as parts of the scene."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hullgeo.scene import finishes
from hullgeo.scene.parts import Finish, Kind, ScenePart
from hullgeo.scene.primitives import Painted, beam, block, pieces_of, rod, turned
from hullgeo.subjects.outfit.anchor_parts import anchor_parts
from hullgeo.subjects.outfit.lights import Light, navigation_lights
from hullgeo.vessel.vessel import Vessel

_LENSES = {
    "white": Finish("White lens", "#fff6d6", 0.9),
    "red": Finish("Red lens", "#d8202a", 0.9),
    "green": Finish("Green lens", "#14a44d", 0.9),
    "yellow": Finish("Yellow lens", "#f4c20d", 0.9),
}


def light_parts(vessel: Vessel) -> Iterator[ScenePart]:
    for light in navigation_lights(vessel):
        pieces = pieces_of([*_lantern(light), *_support(light)])
        yield ScenePart(light.name, Kind.LIGHT, pieces, type="light")


def _lantern(light: Light) -> Iterator[Painted]:
    foot, up, radius = light.at, np.array([0, 0, light.size]), 0.36 * light.size
    yield rod(foot, foot + 0.2 * up, radius), finishes.BLACK
    yield rod(foot + 0.2 * up, foot + 0.8 * up, 0.9 * radius), _LENSES[light.colour]
    yield turned(foot + 0.8 * up, foot + up, [(0, radius), (1, 0.6 * radius)]), finishes.BLACK


def _support(light: Light) -> Iterator[Painted]:
    (x, y, z), size = light.at, light.size
    if light.is_screened:
        wall, along = light.root[1], (x - 0.6 * size, x + 1.8 * size)
        out = np.sign(y - wall) * size
        # The shelf reaches into the wall, which may slope.
        yield block(along, (wall - 0.1 * out, y + 0.45 * out), (z - 0.08 * size, z)), finishes.BLACK
        yield block(along, (wall - 0.1 * out, wall + 0.2 * out), (z, z + size)), finishes.BLACK
    elif (height := z - light.root[2]) > 0:
        radius = max(0.02 * height, 0.12 * size)
        sunk = light.root - [0, 0, 0.2 * radius]
        yield turned(sunk, light.at, [(0, radius), (1, 0.6 * radius)]), finishes.WHITE
    else:
        under = np.array([0, 0, 0.05 * size])
        end = light.at + [0.4 * size * np.sign(x - light.root[0]), 0, 0]
        yield beam(light.root - under, end - under, 0.6 * size, 0.1 * size), finishes.WHITE


SCENE = (anchor_parts, light_parts)
