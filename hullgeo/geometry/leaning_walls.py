"""A prism whose plane walls each lean in by an amount of their own."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.lofts import fill_plane, signed_area
from hullgeo.geometry.solid import Solid

_STRAIGHT = 1e-9  # rad
_AT_ONCE = 1e-7  # of the height: walls that end this near to one another end together


@dataclass(frozen=True)
class Walls:
    """Walls round the anticlockwise polygon `foot`, (walls, 2). Each begins at its own corner.

    A wall's top edge is parallel to its foot, and lies further in by its `inset`.
    """

    foot: Floats
    insets: Floats

    @classmethod
    def upright(cls, outline: Floats) -> Walls:
        """The walls on a polygon that runs either way. Sides that are in line make one wall."""
        foot = outline[:: 1 if signed_area(outline) > 0 else -1]
        foot = foot[np.abs(cls(foot, np.zeros(len(foot))).turns) > _STRAIGHT]
        return cls(foot, np.zeros(len(foot)))

    @property
    def sides(self) -> Floats:
        """The vector along each wall's foot."""
        return np.roll(self.foot, -1, axis=0) - self.foot

    @property
    def normals(self) -> Floats:
        """Each wall's outward unit normal in plan."""
        sides = self.sides
        return np.asarray(sides[:, ::-1] * [1, -1] / np.hypot(*sides.T)[:, None])

    @property
    def turns(self) -> Floats:
        """The angle in radians through which the outline turns left at each corner."""
        after = self.sides @ [1, 1j]
        return np.asarray(np.angle(after / np.roll(after, 1)))

    def with_corners(self, setbacks: Floats, facets: Indices) -> Walls:
        """The walls with each corner replaced by `facets` chords of an arc that touches both walls.

        The arc begins its `setback` before the corner, and has the same size at every height.
        """
        normals, turns = self.normals, self.turns
        along = normals[:, ::-1] * [-1, 1]
        moves = _corner_moves(normals, self.insets)
        foot, owner = [], []
        for n, (corner, setback) in enumerate(zip(self.foot, setbacks, strict=True)):
            points = corner[None]
            if setback:
                radius = setback / np.tan(turns[n] / 2)
                centre = corner - setback * along[n - 1] - radius * normals[n - 1]
                angles = np.linspace(0, turns[n], facets[n] + 1)[:, None]
                points = centre + radius * (
                    np.cos(angles) * normals[n - 1] + np.sin(angles) * along[n - 1]
                )
            foot += list(points.round(12))
            owner += [n] * len(points)
        ring = np.array(foot)
        # Two arcs may take the whole of the wall between them.
        kept = np.hypot(*(np.roll(ring, -1, axis=0) - ring).T) > 1e-9 * np.ptp(ring)
        shaped = Walls(ring[kept], np.zeros(kept.sum()))
        return Walls(shaped.foot, -(moves[owner][kept] * shaped.normals).sum(axis=1))

    def solid(self, bottom: float, top: float) -> Solid | None:
        """The solid between two heights, or None if opposite walls meet below the top.

        A wall that its neighbours squeeze out ends in a point, and they then meet each other.
        """
        count, normals = len(self.foot), self.normals
        vertices = [np.append(corner, bottom) for corner in self.foot]
        standing = np.arange(count)
        starts, ends = [[n] for n in range(count)], [[(n + 1) % count] for n in range(count)]

        def add_corner(before: int, after: int, point: Floats, z: float) -> None:
            ends[before].append(len(vertices))
            starts[after].append(len(vertices))
            vertices.append(np.append(point, z))

        corners, reached = self.foot, 0.0
        while reached < 1:
            own = normals[standing]
            if len(own) < 3 or np.abs(_sines(own)).min() < _STRAIGHT:
                return None
            moves = _corner_moves(own, self.insets[standing])
            lengths, growth = (_along(own, each) for each in (corners, moves))
            left = np.divide(lengths, -growth, out=np.full(len(own), np.inf), where=growth < 0)
            step = float(left.min()) if left.min() < 1 - reached - _AT_ONCE else 1 - reached
            corners, stays = corners + step * moves, left > step + _AT_ONCE
            reached = 1.0 if step == 1 - reached else reached + step
            if stays.sum() < 3 or not _is_sound(corners[stays]):
                return None
            z = top if reached == 1 else bottom + reached * (top - bottom)
            for n in np.flatnonzero(stays):
                if reached == 1 or not stays[n - 1]:
                    before = n - 1
                    while not stays[before]:
                        starts[standing[before]].append(len(vertices))
                        before -= 1
                    add_corner(standing[before], standing[n], corners[n], z)
            standing, corners = standing[stays], corners[stays]

        points = np.array(vertices)
        roof = np.array([starts[wall][-1] for wall in standing])
        triangles = [fill_plane(self.foot)[:, ::-1], roof[fill_plane(corners)]]
        for normal, start, end in zip(normals, starts, ends, strict=True):
            ring = np.array([start[0], *end, *start[:0:-1]])
            flat = points[ring] @ [[-normal[1], 0], [normal[0], 0], [0, 1]]
            triangles.append(ring[fill_plane(flat)])
        return Solid(points, np.concatenate(triangles))


def _sines(normals: Floats) -> Floats:
    """The sine of the turn at the start of each wall."""
    before = np.roll(normals, 1, axis=0)
    return np.asarray(before[:, 0] * normals[:, 1] - before[:, 1] * normals[:, 0])


def _corner_moves(normals: Floats, insets: Floats) -> Floats:
    """How far the corner at the start of each wall moves in plan, as the walls move in."""
    pairs = np.stack([np.roll(normals, 1, axis=0), normals], axis=1)
    amounts = np.column_stack([np.roll(insets, 1), insets])
    return np.asarray(np.linalg.solve(pairs, -amounts[:, :, None])[:, :, 0])


def _along(normals: Floats, at_corners: Floats) -> Floats:
    """The difference between the vectors at each wall's two ends, measured along the wall."""
    change = np.roll(at_corners, -1, axis=0) - at_corners
    return np.asarray(change[:, 1] * normals[:, 0] - change[:, 0] * normals[:, 1])


def _is_sound(corners: Floats) -> bool:
    return signed_area(corners) > 0 and bool(shapely.Polygon(corners).is_valid)
