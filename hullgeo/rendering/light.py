"""The sun and the sky, and the colour that they give a surface. Light is linear until `exposed`."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from hullgeo.rendering.tracing import Hits, Mesh, Singles, dot, single, unit

PATTERN = 5  # pixels each way; each pixel of such a square looks at another part of the sky
USUAL_OPENNESS = 0.8
_SUNLIGHT = single(0.84, 0.76, 0.63)
_SKYLIGHT = single(0.43, 0.52, 0.66)
_HORIZON, _ZENITH = single(0.78, 0.90, 1.0), single(0.05, 0.27, 0.66)
_SUN_RADIUS = 0.03  # radians; wider than the real one, for soft shadows
_REACH = 0.12  # of her size: what is further off hides no sky
_LIFT = 2e-4  # of her size: a ray starts this far off its surface


def _spiral(count: int, stride: int) -> Singles:
    """Directions that are spread evenly over a sphere, in a mixed order."""
    number = np.arange(count) * stride % count
    z, turn = 1 - (2 * number + 1) / count, number * np.pi * (3 - np.sqrt(5))
    ring = np.sqrt(1 - z**2)
    return np.array([ring * np.cos(turn), ring * np.sin(turn), z], np.float32)


SPREAD = _spiral(PATTERN**2, 7)


def sky(rise: Singles) -> Singles:
    """The sky's colour, by the sine of the angle above the horizon."""
    haze = 1 / (1 + 5.5 * rise.clip(0))
    return np.asarray(_ZENITH + (_HORIZON - _ZENITH) * haze)


@dataclass(frozen=True)
class Lighting:
    """The light on a mesh. `ground` is the colour of the sea or the floor, which lights her too."""

    mesh: Mesh
    sun: Singles
    ground: Singles

    def sunshine(self, points: Singles, normals: Singles, turn: NDArray[np.intp] | None) -> Singles:
        """1 where the sun shines, and 0 in shadow. `turn` chooses a place on the sun's disc."""
        lit = (dot(normals, self.sun) > 0).nonzero()[0]
        towards = self.sun
        if turn is not None:
            towards = (towards + _SUN_RADIUS * SPREAD).take(turn.take(lit), axis=1)
        shine = np.zeros(points.shape[1], np.float32)
        shine[lit] = self.mesh.is_clear(self._lifted(points, normals).take(lit, axis=1), towards)
        return shine

    def openness(self, points: Singles, normals: Singles, turn: NDArray[np.intp]) -> Singles:
        """How open one direction is, from 0 to 1. The mean of all turns is the share of sky."""
        towards = unit(1.02 * normals + SPREAD.take(turn, axis=1))
        far = self.mesh.distance(self._lifted(points, normals), towards)
        reach = _REACH * self.mesh.size
        return np.sqrt(np.minimum(far, reach) / reach)

    def colour(self, hits: Hits, sunshine: Singles | float, openness: Singles | float) -> Singles:
        normals, directions = hits.normals, hits.directions
        paint, gloss = self.mesh.colour.take(hits.triangles, 1), self.mesh.gloss[hits.triangles]
        shelter = np.float32(0.2) + np.float32(0.8) * openness
        light = self.ground + (_SKYLIGHT - self.ground) * (0.62 + 0.38 * normals[2])
        light *= shelter
        light += _SUNLIGHT * (dot(normals, self.sun).clip(0) * sunshine)

        facing = (-dot(normals, directions)).clip(0, 1)
        mirrored = directions + 2 * facing * normals
        grazing, polish = np.square(np.square(1 - facing)), gloss * gloss
        share = polish * (0.05 + 0.14 * polish * polish + 0.5 * grazing)
        above = (0.75 + 3 * mirrored[2]).clip(0, 1)
        surroundings = self.ground + (sky(np.abs(mirrored[2]) + 0.15) - self.ground) * above
        glint = np.exp((dot(mirrored, self.sun) - 1) * (4 + 120 * polish)) * (0.4 * polish)
        light *= paint
        light += (surroundings * shelter - light) * share + glint * sunshine
        return np.asarray(light)

    def _lifted(self, points: Singles, normals: Singles) -> Singles:
        return points + _LIFT * self.mesh.size * normals


def _film(steps: int, brightest: float) -> NDArray[np.uint8]:
    """sRGB for each step of light. The highlights are pressed together, so white keeps its form."""
    light, knee = np.linspace(0, brightest, steps), 0.6
    light = np.where(light < knee, light, knee + (1 - knee) * np.tanh((light - knee) / (1 - knee)))
    coded = np.where(light < 0.0031308, 12.92 * light, 1.055 * light ** (1 / 2.4) - 0.055)
    return np.asarray((255 * coded).round(), np.uint8)


_STEPS, _BRIGHTEST = 8192, 2.0
_FILM = _film(_STEPS, _BRIGHTEST)


def exposed(light: Singles) -> NDArray[np.uint8]:
    """Light as the bytes of sRGB."""
    return _FILM.take((light * (_STEPS / _BRIGHTEST)).astype(np.intp), mode="clip")
