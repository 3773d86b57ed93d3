"""The bulwarks in pieces that fit the stock. A bulwark is parted at each corner of its deck."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats, unit_rows
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import free_edges
from hullgeo.scene.floors import floors_of
from hullgeo.subjects.plates.skin.developing import laid_flat
from hullgeo.subjects.plates.skin.dividing import Divider
from hullgeo.subjects.plates.skin.gauges import Gauge
from hullgeo.subjects.plates.skin.member_lines import MemberLines
from hullgeo.subjects.plates.skin.patches import Patch
from hullgeo.subjects.plates.skin.pieces import Piece, developed
from hullgeo.subjects.plates.skin.plate_mesh import MIRROR, steps_along
from hullgeo.subjects.structure.bulwarks import BULWARK, bulwark_gauge, wall_mesh
from hullgeo.vessel.decks import Bulwark, DeckLevel
from hullgeo.vessel.vessel import Vessel

_CORNER = np.cos(np.radians(25))
_SHORTEST = 0.005  # m between two points of the foot
_BESIDE = 0.01  # m from the foot, where the deck is looked for
_SPARE = 0.01  # m: a bent piece is a little longer at mid-thickness
_ROWS = np.linspace(0, 1, 4)[:, None, None]  # enough to show the strain of a twist
_ACROSS = np.linspace(0, 1, 17)[:, None]  # enough to follow a camber


def bulwark_pieces(vessel: Vessel, members: MemberLines, sheet: Floats) -> Iterator[Piece]:
    """A wall that is the mirror image of an earlier one gets the images of its pieces."""
    if not (sizes := bulwark_gauge(vessel)):
        return
    for level in floors_of(vessel).levels:
        done: list[tuple[Floats, list[Piece]]] = []
        for wall in (wall for each in level.bulwarks for wall in _walls(each, level, vessel)):
            twins = (pieces for other, pieces in done if _are_images(wall, other))
            pieces = [piece.mirrored() for piece in next(twins, [])]
            title = f"{level.deck.name} bulwark"
            done.append((wall, pieces or list(_pieces(title, wall, Gauge(*sizes), members, sheet))))
            yield from done[-1][1]


def _are_images(one: Floats, other: Floats) -> bool:
    plans = (shapely.linestrings(wall[0, :, :2]) for wall in (one, other * MIRROR))
    return bool(shapely.hausdorff_distance(*plans) < _SHORTEST)


def _walls(bulwark: Bulwark, level: DeckLevel, vessel: Vessel) -> Iterator[Floats]:
    """The foot and the top, (2, points, 3), from corner to corner, with the deck on the left."""
    kept = [0]
    for number, point in enumerate(bulwark.foot):
        if np.linalg.norm((point - bulwark.foot[kept[-1]])[:2]) > _SHORTEST:
            kept.append(number)
    whole = np.array([bulwark.foot, bulwark.top])[:, kept]
    ways = unit_rows(np.diff(whole[0, :, :2], axis=0))
    beside = (whole[0, 1:, :2] + whole[0, :-1, :2]) / 2 + _BESIDE * ways[:, ::-1] * [-1, 1]
    if len(ways) and shapely.contains_xy(level.outline, *beside.T).mean() < 0.5:
        whole, ways = whole[:, ::-1], -ways[::-1]
    corners = 1 + np.flatnonzero((ways[1:] * ways[:-1]).sum(axis=1) < _CORNER)
    for first, last in pairwise([0, *corners, len(ways)] if len(ways) else []):
        wall = whole[:, first : last + 1]
        yield _over_camber(wall, level, vessel) if last == first + 1 else wall


def _over_camber(wall: Floats, level: DeckLevel, vessel: Vessel) -> Floats:
    """A straight wall, as across a transom, with its foot lifted onto the deck."""
    wall = wall[:, :1] + _ACROSS * (wall[:, 1:] - wall[:, :1])
    left = unit_rows(wall[0, -1, :2] - wall[0, 0, :2])[::-1] * [-1, 1]
    deck = floors_of(vessel).on(level, wall[0, 1:-1, :2] + _BESIDE / 10 * left)
    foot, top = wall[:, 1:-1, 2]
    wall[0, 1:-1, 2] = np.where((deck > foot + 1e-3) & (deck < top - _SHORTEST), deck, foot)
    return wall


def _pieces(
    title: str, wall: Floats, gauge: Gauge, members: MemberLines, sheet: Floats
) -> Iterator[Piece]:
    vertices, triangles = wall_mesh(wall[0] + _ROWS * (wall[1] - wall[0]))
    patch = Patch(
        BULWARK, Solid(vertices, triangles[:, ::-1]), np.arange(len(triangles)), (BULWARK,)
    )
    mesh = laid_flat(vertices, triangles)
    rim = shapely.multilinestrings(mesh.flat[free_edges(mesh.triangles)])
    frames = shapely.union_all([shapely.MultiLineString(), *(f[2] for f in members.frames(mesh))])
    divider = Divider(mesh, sheet - _SPARE, steps_along(frames, 0.1), np.zeros((0, 3)))
    for polygon in divider.divided(shapely.build_area(shapely.node(rim))).pieces:
        yield developed(title, patch, gauge, mesh, polygon, sheet)
