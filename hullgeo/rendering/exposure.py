"""The vessel drawn over her backdrop.

Each pixel casts one ray at her, one at the sun and one at the sky. Neighbours on the same patch
then share what they found. Only the pixels on an edge cast more rays, which smooth it.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import shapely
from numpy.typing import NDArray

from hullgeo.geometry.arrays import Flags
from hullgeo.rendering.backdrop import SHALLOW, Backdrop
from hullgeo.rendering.light import PATTERN, USUAL_OPENNESS, exposed
from hullgeo.rendering.tracing import NOTHING, Hits, Singles

Pixels = NDArray[np.intp]
Bytes = NDArray[np.uint8]

_BATCH = 1 << 15  # rays; arrays of this length stay in the processor's cache
_TILE = 16  # pixels
# Places within a pixel, of which no two share a row or a column.
_PLACES = [((n + 0.5) / 5 - 0.5, ((2 * n + 3) % 5 + 0.5) / 5 - 0.5) for n in (0, 1, 3, 4)]


class Exposure:
    """One picture. A pixel's number counts along the rows.

    `dry_area` is where the sea does not reach, in plan.
    """

    def __init__(self, backdrop: Backdrop, dry_area: shapely.Geometry) -> None:
        self.camera, self.lighting = backdrop.camera, backdrop.lighting
        self.mesh = self.lighting.mesh
        is_level = not self.camera.axes[2, 2]
        self._dry_area = dry_area
        self._hides = (
            self._under_sea if backdrop.is_sea and not (is_level or backdrop.cut) else None
        )
        self._sea_tints = backdrop.is_sea and is_level
        self._behind = backdrop.picture()
        self._patches = np.full(self._behind.shape[1], NOTHING, np.int32)

    def picture(self) -> Bytes:
        """Red, green and blue, (3, height, width)."""
        colours = self._behind.copy()
        found = [self._look(batch) for batch in _batches(self._covered())]
        shares = self._shared(np.hstack([f[0] for f in found]), np.hstack([f[2] for f in found]))
        start = 0
        for pixels, hits, _ in found:
            sunshine, openness = shares[:, start : start + len(pixels)]
            for band, values in zip(colours, self._shaded(hits, sunshine, openness), strict=True):
                band[pixels] = values
            start += len(pixels)
        smooth = colours.copy()
        for batch in _batches(self._edges()):
            smooth[:, batch] = self._smoothed(batch, colours)
        return smooth.reshape(3, self.camera.height, self.camera.width)

    def _covered(self) -> Pixels:
        """The pixels of the tiles that the box of any triangle reaches."""
        width, height = self.camera.width, self.camera.height
        tiles = np.array([[width], [height]]) // _TILE + 1
        corners = self.camera.project(self.mesh.vertices).take(self.mesh.corners, axis=1) / _TILE
        left, top = corners.min(axis=1).astype(int).clip(0, tiles - 1)
        right, bottom = corners.max(axis=1).astype(int).clip(0, tiles - 1) + 1
        marks = np.zeros(tiles[::-1, 0] + 1, int)
        for row, column, sign in (
            (top, left, 1),
            (top, right, -1),
            (bottom, left, -1),
            (bottom, right, 1),
        ):
            np.add.at(marks, (row, column), sign)
        is_covered = marks.cumsum(axis=0).cumsum(axis=1) > 0
        return np.flatnonzero(is_covered.repeat(_TILE, 0).repeat(_TILE, 1)[:height, :width])

    def _rays(self, pixels: Pixels, right: float = 0, down: float = 0) -> tuple[Singles, Singles]:
        row = pixels // self.camera.width
        column = (pixels - row * self.camera.width).astype(np.float32)
        return self.camera.rays(column + (0.5 + right), row.astype(np.float32) + (0.5 + down))

    def _look(self, pixels: Pixels) -> tuple[Pixels, Hits, Singles]:
        """The pixels that see her, what they see, and their samples of the sun and the sky."""
        hits = self.mesh.cast(*self._rays(pixels), self._hides)
        pixels = pixels[hits.rays]
        self._patches[pixels] = self.mesh.patch[hits.triangles]
        row, column = np.divmod(pixels, self.camera.width)
        at = hits.points, hits.normals, row % PATTERN * PATTERN + column % PATTERN
        return pixels, hits, np.array([self.lighting.sunshine(*at), self.lighting.openness(*at)])

    def _shared(self, pixels: Pixels, samples: Singles) -> Singles:
        """The mean of the samples round each pixel, on its own patch."""
        place = np.zeros(len(self._patches), np.int32)
        place[pixels] = np.arange(len(pixels))
        own, sums = self._patches[pixels], np.vstack([samples, np.ones_like(samples[0])])
        for stride in (1, self.camera.width):
            before, sums = sums, sums.copy()
            for step in range(-(PATTERN // 2), PATTERN // 2 + 1):
                if step:
                    beside = pixels + step * stride
                    alike = self._patches.take(beside, mode="clip") == own
                    sums += before.take(place.take(beside, mode="clip"), axis=1) * alike
        sunshine, openness, count = sums
        lacking = (PATTERN**2 - count) / 6  # a narrow patch has too few samples to go by
        return np.array(
            [sunshine / count, (openness + USUAL_OPENNESS * lacking) / (count + lacking)]
        )

    def _shaded(self, hits: Hits, sunshine: Singles, openness: Singles | float) -> Bytes:
        light = self.lighting.colour(hits, sunshine, openness)
        if self._sea_tints:
            light += (0.6 * SHALLOW - light) * (np.float32(0.22) * (hits.points[2] < 0))
        return exposed(light)

    def _edges(self) -> Pixels:
        """The pixels that have a neighbour on another patch."""
        patches = self._patches.reshape(self.camera.height, self.camera.width)
        is_edge = np.zeros(patches.shape, bool)
        for marks, each in (is_edge, patches), (is_edge.T, patches.T):
            differs = each[1:] != each[:-1]
            marks[1:] |= differs
            marks[:-1] |= differs
        return np.flatnonzero(is_edge)

    def _smoothed(self, pixels: Pixels, colours: Bytes) -> Bytes:
        """Each further ray takes the colour of a pixel nearby that sees the same patch."""
        total = colours.take(pixels, axis=1).astype(np.uint16)
        for right, down in _PLACES:
            patches = self.mesh.patches(*self._rays(pixels, right, down), self._hides)
            beside, below = int(np.sign(right)), int(np.sign(down)) * self.camera.width
            source = np.full(len(pixels), NOTHING)
            for step in (beside + below, below, beside, 0):
                alike = self._patches.take(pixels + step, mode="clip") == patches
                source = np.where(alike, pixels + step, source)
            seen = colours.take(source, axis=1, mode="clip")
            lone = (source == NOTHING).nonzero()[0]
            seen[:, lone] = self._behind[:, pixels[lone]]
            lone = lone[patches[lone] != NOTHING]
            hits = self.mesh.cast(*self._rays(pixels[lone], right, down))
            sunshine = self.lighting.sunshine(hits.points, hits.normals, None)
            seen[:, lone[hits.rays]] = self._shaded(hits, sunshine, USUAL_OPENNESS)
            total += seen
        return ((total + len(_PLACES) // 2) // (len(_PLACES) + 1)).astype(np.uint8)

    def _under_sea(self, origins: Singles, directions: Singles, far: Singles) -> Flags:
        is_under = origins[2] + far * directions[2] < 0
        if not self._dry_area.is_empty:
            start, way = origins[:, is_under], directions[:, is_under]
            x, y, _ = start - way * (start[2] / way[2])
            is_under[is_under] = ~shapely.contains_xy(self._dry_area, x, y)
        return np.asarray(is_under)


def _batches(pixels: Pixels) -> Iterator[Pixels]:
    return (pixels[start : start + _BATCH] for start in range(0, len(pixels), _BATCH))
