"""What lies round her: the sea and the sky, or a plain floor. Either is at z = 0."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from hullgeo.geometry.arrays import Floats
from hullgeo.rendering.camera import Camera
from hullgeo.rendering.light import PATTERN, USUAL_OPENNESS, Lighting, exposed, sky
from hullgeo.rendering.tracing import Singles, dot, single, unit

SEA_LIGHT, FLOOR_LIGHT = single(0.16, 0.24, 0.30), single(0.42, 0.42, 0.42)
DEEP = single(0.004, 0.052, 0.11)
SHALLOW = single(0.06, 0.26, 0.45)
_FLOOR = single(0.93, 0.94, 0.96)
_UP = single(0, 0, 1)
_COLUMNS = 800  # the backdrop is soft, so it is drawn this wide or at half size, and enlarged
_RIPPLES = 9


@dataclass(frozen=True)
class Backdrop:
    """`cut` is the plane that opens her in a cut-away, as its normal and its offset."""

    lighting: Lighting
    camera: Camera
    is_sea: bool
    cut: tuple[Floats, float] | None = None

    def picture(self) -> NDArray[np.uint8]:
        """The whole frame without the vessel, but with her shadow and reflection: (3, pixels)."""
        camera = self.camera
        width = min(camera.width, max(_COLUMNS, camera.width // 2))
        height = max(1, round(camera.height * width / camera.width))
        row, column = np.indices((height, width), np.float32).reshape(2, -1) + np.float32(0.5)
        rays = camera.rays(column * (camera.width / width), row * (camera.height / height))
        origins, directions = np.broadcast_arrays(*rays)
        if camera.is_parallel and not camera.axes[2, 2]:
            light = self._seen_level(origins[2], row / height)
        else:
            light = self._seen_from_above(origins, directions, (height, width))
        bands = (Image.fromarray(band.reshape(height, width)) for band in exposed(light))
        size = camera.width, camera.height
        return np.array([band.resize(size, Image.Resampling.BILINEAR) for band in bands]).reshape(
            3, -1
        )

    def _seen_level(self, z: Singles, down: Singles) -> Singles:
        if not self.is_sea:
            return _FLOOR * (1.15 - 0.3 * down)
        return np.where(z > 0, sky(0.22 * z / max(z.max(), 1e-9)), self._under_water(-z))

    def _under_water(self, depth: Singles) -> Singles:
        return np.asarray(
            DEEP + (SHALLOW - DEEP) / (1 + depth.clip(0) * (9 / self.lighting.mesh.size))
        )

    def _seen_from_above(
        self, origins: Singles, directions: Singles, shape: tuple[int, int]
    ) -> Singles:
        size = self.lighting.mesh.size
        far = origins[2] / np.maximum(-directions[2], 1e-3)
        points = origins + far * directions
        points[2] = 0
        sunshine, openness = self._shadows(points, shape)
        if not self.is_sea:
            return np.asarray(_FLOOR * (0.08 + 0.74 * openness * openness + 0.18 * sunshine))
        normals = _ripples(points / size, far / size)
        facing = (-dot(normals, directions)).clip(0, 1)
        mirrored = directions + 2 * facing * normals
        mirrored[2] = np.abs(mirrored[2])
        seen = 0.85 * sky(1.3 * mirrored[2] + 0.2)
        near = self._near(points, 1.5)
        hits = self.lighting.mesh.cast(points.take(near, axis=1), mirrored.take(near, axis=1))
        image = np.zeros_like(seen)
        image[:, near[hits.rays]] = self.lighting.colour(hits, 1.0, USUAL_OPENNESS)
        image[:, near[hits.rays]] -= seen[:, near[hits.rays]]
        seen += _blurred(image, shape, (3, 3, 3))
        body = DEEP * (0.25 + 0.55 * openness + 0.3 * sunshine)
        light = body + (seen - body) * (0.1 + 0.66 * np.square(np.square(1 - facing)))
        haze = np.exp(-150 * (-directions[2]).clip(0))
        is_sky = (0.5 + directions[2] / (3 * self.camera.pitch)).clip(0, 1)
        light += (sky(2.2 * directions[2]) - light) * np.maximum(0.3 * haze, is_sky)
        return self._cut_open(light, origins, directions) if self.cut else light

    def _cut_open(self, light: Singles, origins: Singles, directions: Singles) -> Singles:
        """The sea is cut in the same plane as the vessel."""
        assert self.cut
        normal, offset = single(*self.cut[0]), float(self.cut[1])
        far = (offset - dot(origins, normal)) / np.minimum(dot(directions, normal), -1e-6)
        z = origins[2] + far * directions[2]
        pixel = 3 * self.camera.pitch * far
        return np.asarray(light + (self._under_water(-z) - light) * (0.5 - z / pixel).clip(0, 1))

    def _near(self, points: Singles, reach: float) -> NDArray[np.intp]:
        """The points that lie within so many of her sizes from her, in plan."""
        mesh = self.lighting.mesh
        low, high = (mesh.bounds + reach * mesh.size * np.array([[-1], [1]])).tolist()
        x, y = points[:2]
        return np.asarray(
            ((low[0] < x) & (x < high[0]) & (low[1] < y) & (y < high[1])).nonzero()[0]
        )

    def _shadows(self, points: Singles, shape: tuple[int, int]) -> Singles:
        """The share of the sun and of the sky that each point gets."""
        near = self._near(points, 0.6)
        row, column = np.divmod(near, shape[1])
        turn, points = row % PATTERN * PATTERN + column % PATTERN, points.take(near, axis=1)
        up = _UP.repeat(len(near), axis=1)
        shares = np.ones((2, shape[0] * shape[1]), np.float32)
        shares[0, near] = self.lighting.sunshine(points, up, turn)
        shares[1, near] = self.lighting.openness(points, up, turn)
        return _blurred(shares, shape, (PATTERN,) * (2 if self.is_sea else 6))


def _blurred(bands: Singles, shape: tuple[int, int], widths: tuple[int, ...]) -> Singles:
    """Running means of these widths, down the columns and along the rows by turns."""
    bands = bands.reshape(-1, *shape)
    for number, width in enumerate(widths):
        bands = bands.swapaxes(1, 2) if number % 2 else bands
        padded = np.pad(bands, [(0, 0), (width // 2,) * 2, (0, 0)], mode="edge")
        rows = [padded[:, step : step + bands.shape[1]] for step in range(width)]
        bands = np.asarray(sum(rows[1:], rows[0]) / width, np.float32)
        bands = bands.swapaxes(1, 2) if number % 2 else bands
    return bands.reshape(len(bands), -1)


def _ripples(points: Singles, far: Singles) -> Singles:
    """The normals of calm water. Lengths are in her sizes; short waves fade out with distance."""
    normals = _UP.repeat(points.shape[1], axis=1)
    x, y = points[:2]
    sway = np.sin(9 * x + 4 * y) + np.sin(13 * y - 6 * x)
    for number in range(_RIPPLES):
        waves, heading = 40 * 1.38**number, 2.4 * number + 0.5
        along, across = float(np.cos(heading)), float(np.sin(heading))
        slope = np.sin(waves * along * x + waves * across * y + (1 + 0.4 * number) * sway)
        slope *= 0.0062 / (1 + np.square(far * far * (waves / 900)))
        normals[0] += along * slope
        normals[1] += across * slope
    return unit(normals)
