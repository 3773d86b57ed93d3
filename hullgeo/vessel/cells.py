"""The cells into which watertight bulkheads and decks divide a solid.

Every plate's plane and edges make a grid of boxes. Two boxes belong to one cell where water can
pass between them: where their common face is inside the solid, and no plate covers it.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.booleans import unite
from hullgeo.geometry.curves import section
from hullgeo.geometry.solid import Solid, box
from hullgeo.geometry.topology import connect, drop_unused
from hullgeo.hulls.datum import Datum, locate_range
from hullgeo.vessel.arrangement import DECK_STEP, FAR, Bulkhead, Deck

DIGITS = 9  # a frame and the same place in metres must be one plane


@dataclass(frozen=True)
class Wall:
    """A watertight plate square to an axis. `outline` is (corners, 2), in the other two axes."""

    axis: int
    at: float
    outline: Floats


def walls_of(
    bulkheads: Sequence[Bulkhead], decks: Sequence[Deck], datum: Datum, *, above_deck: bool
) -> list[Wall]:
    """The watertight walls in the hull, or with `above_deck` the walls that reach above it.

    A bulkhead that ends at the deck follows its sheer and camber, and one that ends at a
    perpendicular runs on to the shell.
    """
    walls, step = [], DECK_STEP * (datum.deck - datum.keel)
    for bulkhead in (each for each in bulkheads if each.watertight):
        low, high = bulkhead._heights(datum, deck=datum.deck)
        if above_deck and (bulkhead._ends_in_hull or high <= datum.deck + step):
            continue
        if not above_deck and bulkhead._reaches_deck(datum):
            high = FAR
        heights = (-FAR if low <= datum.keel else low, high)
        if not isinstance(bulkhead.x, tuple):
            walls.append(Wall(0, datum.locate("x", bulkhead.x), _rectangle((-FAR, FAR), heights)))
            continue
        aft, forward = locate_range("x", bulkhead.x, datum)
        ends = (-FAR if aft <= datum.ap else aft, FAR if forward >= datum.fp else forward)
        y = bulkhead._side(datum)
        for at in (y, -y) if bulkhead.mirror else (y,):
            walls.append(Wall(1, at, _rectangle(ends, heights)))
    for deck in decks:
        if deck.watertight and deck.is_inside(datum) and not above_deck:
            outline = deck.corners_within(np.array([[-FAR] * 3, [FAR] * 3]), deck._datum(datum))
            walls.append(Wall(2, deck._level(datum), outline))
    return [Wall(w.axis, round(w.at, DIGITS), w.outline.round(DIGITS)) for w in walls]


def find_cells(solid: Solid, walls: Sequence[Wall]) -> Iterator[Solid]:
    """Each cell, before it is trimmed to the solid."""
    grid = [_grid_lines(solid, walls, axis) for axis in range(3)]
    number = np.arange(np.prod([len(lines) - 1 for lines in grid]))
    number = number.reshape([len(lines) - 1 for lines in grid])
    inside, links = np.zeros(number.size, bool), [np.zeros((2, 0), np.intp)]
    middles = solid.vertices[solid.triangles].mean(axis=1)
    inside[number[tuple(grid[a].searchsorted(middles[:, a]) - 1 for a in range(3))]] = True
    for axis in range(3):
        for place in range(1, len(grid[axis]) - 1):
            within, passable = _faces(solid, walls, grid, axis, place)
            pairs = np.array([number.take(place - 1, axis), number.take(place, axis)])
            inside[pairs[:, within]] = True
            links.append(pairs[:, passable])
    one, other = np.hstack(links)
    cell = connect(number.size, one, other)[1].reshape(number.shape)
    cell[~inside.reshape(number.shape)] = -1
    for label in np.unique(cell[cell >= 0]):
        yield _region(grid, cell, label)


def pieces_of(solid: Solid) -> list[Solid]:
    """The separate pieces of a solid. A hollow stays with the piece that surrounds it."""
    corners = solid.triangles
    part = connect(len(solid.vertices), corners[:, :2].ravel(), corners[:, 1:].ravel())[1]
    shells = [corners[part[corners[:, 0]] == label] for label in np.unique(part[corners[:, 0]])]
    if len(shells) == 1:
        return [solid]
    bodies = [Solid(*drop_unused(solid.vertices, shell)) for shell in shells]
    outer = {n: [shells[n]] for n, body in enumerate(bodies) if body.volume > 0}
    for shell, hollow in zip(shells, bodies, strict=True):
        if hollow.volume < 0:
            around = [n for n in outer if contains(bodies[n], hollow.vertices[0])]
            if around:
                outer[min(around, key=lambda n: bodies[n].volume)].append(shell)
    return [
        bodies[n] if len(parts) == 1 else Solid(*drop_unused(solid.vertices, np.vstack(parts)))
        for n, parts in outer.items()
    ]


def contains(solid: Solid, point: Floats) -> bool:
    """Whether a point is inside a solid, by the solid angle of the surface seen from the point."""
    if (point < solid.bounds[0]).any() or (point > solid.bounds[1]).any():
        return False
    rays = solid.vertices - point
    rays /= np.linalg.norm(rays, axis=1, keepdims=True) + 1e-300
    a, b, c = rays[solid.triangles.T]
    angles = np.arctan2((a * np.cross(b, c)).sum(axis=1), 1 + (a * b + b * c + c * a).sum(axis=1))
    return bool(angles.sum() > 1.5 * np.pi)


def _rectangle(across: tuple[float, float], up: tuple[float, float]) -> Floats:
    return np.column_stack([np.take(across, [0, 1, 1, 0]), np.take(up, [0, 0, 1, 1])])


def _grid_lines(solid: Solid, walls: Sequence[Wall], axis: int) -> Floats:
    places = [wall.at for wall in walls if wall.axis == axis]
    for wall in (wall for wall in walls if wall.axis != axis):
        edges = np.insert(wall.outline, wall.axis, wall.at, axis=1)[:, axis]
        places += [edges.min(), edges.max()]
    (low, high), hair = solid.bounds[:, axis], 1e-7 * solid.size
    return np.unique([low - 1, high + 1, *(at for at in places if low + hair < at < high - hair)])


def _faces(
    solid: Solid, walls: Sequence[Wall], grid: Sequence[Floats], axis: int, place: int
) -> tuple[Flags, Flags]:
    """Which of the grid's faces in one plane are inside the solid, and which of those are open."""
    at, (across, up) = grid[axis][place], (grid[other] for other in range(3) if other != axis)
    faces = shapely.box(across[:-1, None], up[:-1], across[1:, None], up[1:])
    plates = [shapely.Polygon(w.outline) for w in walls if w.axis == axis and w.at == at]
    whole = section(solid, axis, at)

    def reached(region: Any) -> Flags:
        return np.asarray(shapely.area(shapely.intersection(faces, region)) > 1e-8 * solid.size**2)

    return reached(whole), reached(whole - shapely.union_all(plates))


def _region(grid: Sequence[Floats], cell: Indices, label: int) -> Solid:
    def between(low: Indices, high: Indices) -> Solid:
        return box(*([grid[a][corner[a]] for a in range(3)] for corner in (low, high + 1)))

    members = np.argwhere(cell == label)
    low, high = members.min(axis=0), members.max(axis=0)
    if np.isin(cell[tuple(map(slice, low, high + 1))], (label, -1)).all():
        return between(low, high)
    return unite([between(member, member) for member in members])
