"""The faces of a hull that is two sides and a deck, with its superstructures.

A superstructure's walls grow from the deck's own edges, and its roof is that deck, moved. So all
the faces meet exactly, with no boolean between surfaces that are tangent.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.faces import SLACK, STRAIGHT, Flat, openings, smooth_patches
from hullgeo.geometry.raising import Tier
from hullgeo.geometry.reshaped_sides import END_NAMES
from hullgeo.geometry.surfaces import Basis, Surface

_NEARLY_PLANE = 5e-4  # of the size: a transom that is this close to a plane is made plane
_NEARLY_IN_LINE = 0.03  # of the height: a wall that is this close to its transom continues it
_LEAST_STRIP = 1e-4  # of the size: no narrower strip of deck is cut off
_UP_A_WALL = Basis.over(np.linspace(0, 1, 4))


def hull_faces(
    surfaces: Sequence[Surface], tiers: Sequence[Tier], size: float, bent: Sequence[Surface] = ()
) -> tuple[list[Surface], list[Flat]]:
    """The surfaces, and the planes that close their ends, from port, starboard and deck.

    `bent` are the ends that are surfaces already.
    """
    port, starboard, deck = surfaces
    ends, rakes = list(bent), list[float | None]()
    for end in (0, -1):
        if any(each.name == END_NAMES[end] for each in bent):
            rakes.append(None)
            continue
        (port, starboard, deck), rake = _with_plane_end((port, starboard, deck), end, size)
        rakes.append(rake)
        net = np.stack([port.net[:, end], starboard.net[:, end]], axis=1)
        if rake is None and (across := Surface("end", net, STRAIGHT, port.v)).has_area(
            SLACK * size
        ):
            ends.append(across)
    port, starboard, deck = map(_unfolded, (port, starboard, deck))
    closing = openings(smooth_patches([port, starboard, deck, *ends], SLACK * size), SLACK * size)
    walls, decks = list[Surface](), [deck]
    for tier in tiers:
        for x in np.ravel(tier.ranges):
            decks = [piece for each in decks for piece in _cut_at(each, x, size)]
        for number, piece in enumerate(decks):
            middle = piece.net[0, [0, -1], 0].mean()
            if any(aft < middle < forward for aft, forward in tier.ranges):
                own = [rakes[0] if number == 0 else 0, rakes[1] if piece is decks[-1] else 0]
                decks[number], around = _lifted(piece, tier, own)
                walls += around
    walls = [wall for wall in walls if wall.has_area(SLACK * size)]
    return [port, starboard, *decks, *ends, *walls], closing


def _with_plane_end(
    surfaces: Sequence[Surface], end: int, size: float
) -> tuple[Sequence[Surface], float | None]:
    """The surfaces with their edges round a transom moved into one plane, and its dx/dz.

    The rake is None if the end is a point, a line, or not nearly plane.
    """
    port, starboard, deck = nets = [surface.net.copy() for surface in surfaces]
    wide = np.abs(port[:, end] - starboard[:, end]).max(axis=0) > SLACK * size
    if not wide.any():
        return surfaces, None
    rows = np.convolve(wide, np.ones(3), "full")[1:-1] > 0  # with the points where the sides part
    edges = [(port, rows), (starboard, rows), (deck, np.full(deck.shape[2], rows[-1]))]
    x, _, z = np.hstack([net[:, end, chosen] for net, chosen in edges])
    rake = np.polyfit(z - z.mean(), x, 1)[0] if np.ptp(z) > SLACK * size else 0.0
    if np.abs(x - x.mean() - rake * (z - z.mean())).max() > _NEARLY_PLANE * size:
        return surfaces, None
    for net, chosen in edges:
        before = net[:, end].copy()
        # Points that are gathered on a moved one must go with it.
        gathered = (np.abs(before[:, :, None] - before[:, None, chosen]).max(axis=0) == 0).any(1)
        net[0, end, gathered] = x.mean() + rake * (before[2, gathered] - z.mean())
    return [replace(each, net=net) for each, net in zip(surfaces, nets, strict=True)], float(rake)


def _unfolded(surface: Surface) -> Surface:
    """The surface with its control points in order of x.

    A spline through a round stem overshoots it by a hair, and so folds back on itself there.
    """
    x = surface.net[0].copy()
    if len(x) < 6 or (x[1:-1] < x[0] - 0.01 * np.ptp(x)).any():  # its rows do not run forward
        return surface
    for end, beside, beyond in ((0, 1, 2), (-1, -2, -3)):
        least = x[end] + 0.02 * (x[beyond] - x[end])
        x[beside] = np.where((x[beside] - least) * (x[beyond] - x[end]) < 0, least, x[beside])
    x[1:-1].sort(axis=0)
    return replace(surface, net=np.array([x, *surface.net[1:]]))


def _cut_at(deck: Surface, x: float, size: float) -> list[Surface]:
    """The deck abaft and ahead of a station, each with its cut edge in an upright plane."""
    from scipy.optimize import brentq

    edge = deck.net[0, :, 0]
    if not min(edge[[0, -1]]) + _LEAST_STRIP * size < x < max(edge[[0, -1]]) - _LEAST_STRIP * size:
        return [deck]
    u = brentq(lambda at: deck.u.at(np.array([at]))[0] @ edge - x, 0, 1, xtol=1e-14)
    knots = np.array(deck.u.knots)
    near = knots[np.abs(deck.u.at(knots) @ edge - x) < _LEAST_STRIP * size]
    u = near[0] if len(near) else u
    pieces = []
    for piece, end in ((deck.between(0, u), -1), (deck.between(u, 1), 0)):
        # Near a raked transom the deck's lines lean with it, and so are not quite square.
        net, fading = piece.net.copy(), piece.u.sites if end else 1 - piece.u.sites
        straight = np.interp(piece.v.sites, (0, 1), net[0, end, [0, -1]])
        net[0] += fading[:, None] * (straight - net[0, end])
        pieces.append(replace(piece, net=net))
    return pieces


def _lifted(
    deck: Surface, tier: Tier, rakes: Sequence[float | None]
) -> tuple[Surface, list[Surface]]:
    """A piece of deck lifted as the mesh's is, and its four walls. `rakes` are of its two ends."""
    up = _UP_A_WALL if len(tier.walls) > 2 else STRAIGHT
    edges = deck.points(deck.u.sites, np.array([0.0, 1.0])).transpose(2, 1, 0)
    through = np.linalg.inv(up.at(up.sites)).T  # from points on a wall to its control points
    port, starboard = (_rise_at(edge, tier.walls, up.sites) @ through for edge in edges)
    for rise in (port, starboard):
        for end, rake in zip((0, -1), rakes, strict=True):
            run, _, height = rise[:, end]
            if rake is not None and abs(run[-1] - rake * height[-1]) < _NEARLY_IN_LINE * height[-1]:
                run[:] = rake * height
    across = deck.v.sites[:, None]
    nets = deck.net[..., None] + port[:, :, None] * (1 - across) + starboard[:, :, None] * across
    return replace(deck, name="superstructure deck", net=nets[..., -1]), [
        Surface("superstructure port", nets[:, :, 0], deck.u, up),
        Surface("superstructure starboard", nets[:, :, -1], deck.u, up),
        *(Surface("superstructure end", nets[:, end], deck.v, up) for end in (0, -1)),
    ]


def _rise_at(points: Floats, walls: Floats, shares: Floats) -> Floats:
    """The way up the mesh's walls from these points of their foot: (3, points, shares)."""
    start, step = walls[0, :, 0], walls[0, :, 1] - walls[0, :, 0]
    offsets = points[:, None] - start
    along = ((offsets * step).sum(axis=2) / ((step**2).sum(axis=1) + 1e-300)).clip(0, 1)
    edge = np.linalg.norm(offsets - along[..., None] * step, axis=2).argmin(axis=1)
    share = along[np.arange(len(points)), edge, None]
    rings = walls[:, edge, 0] * (1 - share) + walls[:, edge, 1] * share
    levels = np.linspace(0, 1, len(walls))
    weights = np.array([np.interp(shares, levels, one) for one in np.eye(len(walls))])
    return np.asarray((rings - rings[0]).T @ weights)
