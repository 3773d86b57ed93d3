"""Transverse sections, kept as their exact area below any height: the Bonjean curves."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.geometry.arrays import Floats, Indices, Runs, expand_ranges, ranked
from hullgeo.geometry.kernel.cut import find_segments
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.kernel.tree import Tree

# A level's key is its section's number followed by this many bits of height.
_HEIGHT_BITS = 45


@dataclass(frozen=True)
class Sections:
    """Sections at the stations `x`, each a stack of layers in which its breadth is linear.

    `keys` sorts the layers by section and height. `layers` is (4, layers): the height of the
    layer's floor, the area below that floor, the breadth on it, and half the breadth's slope.
    `bottom` and `top` are each section's extent, infinite and reversed where there is none.
    """

    tree: Tree
    x: Floats
    bottom: Floats
    top: Floats
    keys: Indices
    layers: Floats

    @cached_property
    def from_aft(self) -> tuple[Indices, Floats]:
        """The sections' numbers in the order of their stations, and those stations."""
        order = self.x.argsort()
        return order, self.x.take(order)

    def area_below(self, section: Indices, z: Floats) -> Floats:
        """The area of each numbered section below a height; the two arguments broadcast."""
        z = z.clip(*self.tree.bounds[:, 2])
        key = (section << _HEIGHT_BITS) + _height_steps(self.tree, z)
        layer = self.keys.searchsorted(key, side="right") - 1
        return self._area_in(layer, z)

    def areas_below(self, z: Floats) -> Floats:
        """The area of every section below each height, (sections, heights).

        Counting the floors under each height is quicker than searching for each layer.
        """
        z = z.clip(*self.tree.bounds[:, 2])
        rising, (floors, section) = z.argsort(), self._floors
        under = floors.searchsorted(_height_steps(self.tree, z.take(rising)), side="right")
        # Layers are numbered right through the sections, so one running count serves them all.
        places, under = len(z) + 1, np.concatenate([[0], under, [len(floors)]])
        first_above = np.arange(places).repeat(under[1:] - under[:-1])
        counts = np.bincount(section * places + first_above, minlength=len(self.x) * places)
        counts[0] -= 1
        layer = counts.cumsum().reshape(-1, places).take(rising.argsort(), axis=1)
        return self._area_in(layer, z)

    @cached_property
    def _floors(self) -> tuple[Indices, Indices]:
        """The height of every layer's floor, in steps and rising, and its section."""
        section, steps = np.divmod(self.keys, 1 << _HEIGHT_BITS)
        order = steps.argsort(kind="stable")
        return steps.take(order), section.take(order)

    def _area_in(self, layer: Indices, z: Floats) -> Floats:
        floor, area, breadth, widening = self.layers.take(layer, axis=1, mode="clip")
        rise = z - floor
        total: Floats = area + rise * (breadth + rise * widening)
        return total

    def followed_by(self, more: Sections) -> Sections:
        return Sections(
            self.tree,
            np.concatenate([self.x, more.x]),
            np.concatenate([self.bottom, more.bottom]),
            np.concatenate([self.top, more.top]),
            np.concatenate([self.keys, more.keys + (len(self.x) << _HEIGHT_BITS)]),
            np.concatenate([self.layers, more.layers], axis=1),
        )


def cut_sections(tree: Tree, x: Floats) -> Sections:
    """The sections at these stations. One in a transverse face is the section just aft of it."""
    segments = find_segments(tree, Planes.square_to(0, x))
    y, z = segments.ends
    end_keys = (segments.plane << _HEIGHT_BITS) + _height_steps(tree, z)
    ground_keys = np.arange(len(x)) << _HEIGHT_BITS
    keys, level = ranked(np.append(end_keys, ground_keys))
    end_level, ground_level = level[: z.size].reshape(z.shape), level[z.size :]
    step = _height_step(tree)
    floor = ((keys & ((1 << _HEIGHT_BITS) - 1)) + np.floor(tree.bounds[0, 2] / step)) * step

    lower, upper = _layer_breadths(y, end_level, segments.sense, floor)
    thickness = np.diff(floor, append=np.inf)
    thickness[ground_level - 1] = 1.0  # above a section's top there is no breadth to multiply
    layer_area = (lower + upper) / 2 * thickness
    below = layer_area.cumsum() - layer_area
    below -= below.take(ground_level).take(keys >> _HEIGHT_BITS)

    runs = Runs(segments.plane, len(x))
    bottom = runs.reduce(z.min(axis=0), np.minimum, np.inf)
    top = runs.reduce(z.max(axis=0), np.maximum, -np.inf)
    layers = np.array([floor, below, lower, (upper - lower) / (2 * thickness)])
    return Sections(tree, x, bottom, top, keys, layers)


def _layer_breadths(y: Floats, level: Indices, sense: Floats, floor: Floats) -> list[Floats]:
    """The breadth at the floor and at the ceiling of every layer; `y` and `level` are (2, M)."""
    rise = level[1] - level[0]
    segment, layer = expand_ranges(level.min(axis=0), np.abs(rise))
    (y0, y1), (z0, z1) = y.take(segment, axis=1), floor.take(level).take(segment, axis=1)
    side = (sense * np.sign(rise)).take(segment)
    slope = (y1 - y0) / (z1 - z0)
    return [
        np.bincount(layer, side * (y0 + slope * (floor.take(at) - z0)), len(floor)).astype(float)
        for at in (layer, layer + 1)
    ]


def _height_step(tree: Tree) -> float:
    """A power of two, so that round heights stay exact, about 1e-13 of the solid's height."""
    height = tree.bounds[1, 2] - tree.bounds[0, 2]
    return float(2.0 ** (math.ceil(math.log2(height or 1)) + 1 - _HEIGHT_BITS))


def _height_steps(tree: Tree, z: Floats) -> Indices:
    step = _height_step(tree)
    steps: Floats = np.rint(z / step) - np.floor(tree.bounds[0, 2] / step)
    return np.maximum(steps, 0).astype(np.intp)
