"""From the defining curves to B-spline surfaces, and from those to a closed mesh."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.geometry.lofts import loose_sides
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.surfaces import Basis, Surface
from hullgeo.hulls.round_bilge.curves import Curves

_EVEN = np.linspace(0, 1, 33)
LENGTHWISE = Basis.over(0.5 * _EVEN + 0.25 * (1 - np.cos(np.pi * _EVEN)))  # closer at the ends
GIRTHWISE = Basis.over(np.linspace(0, 1, 22))
_ATHWART = Basis.over(np.array([0.0, 1.0]), degree=2)
WATERLINE = 14 / 21  # the v at which the sections leave the water

# A bow may flare out hollow above the water, and a stern should not.
_BOW_FLARE, _STERN_FLARE = 3.0, 1.2


@dataclass(frozen=True)
class Dimensions:
    """A hull's dimensions in m. `stem_slope` is the rake's tangent; `sheer` is (aft, forward)."""

    length: float
    beam: float
    deck_beam: float
    draft: float
    depth: float
    stem_slope: float
    forefoot: float
    stern_overhang: float
    sheer: tuple[float, float]
    camber: float
    asymmetry: float


def side_net(curves: Curves, size: Dimensions) -> Floats:
    """The control points of a symmetric hull's port side, (3, stations, girth)."""
    stations, v = LENGTHWISE.sites[:, None], GIRTHWISE.sites
    half, depth = size.beam / 2 * curves.breadth.T, size.draft * curves.depth.T
    corner_y, corner_z, hardness = curves.corner_y.T, curves.corner_z.T, curves.hardness.T
    forward, aft = curves.forward.T, curves.aft.T

    t = (v / WATERLINE).clip(max=1)
    keel, waterline = (1 - t) ** hardness, t**hardness
    across, up = (corner * (1 - keel - waterline) + waterline for corner in (corner_y, corner_z))

    sheer = np.where(stations < 0.5, *size.sheer) * (2 * stations - 1) ** 2
    freeboard = size.depth + sheer - size.draft
    t = ((v - WATERLINE) / (1 - WATERLINE)).clip(0)
    rise = freeboard * t * (0.6 + 0.4 * t)
    flare = half / depth * (1 - corner_y) / (1 - corner_z)
    gain = _deck_gain(curves.breadth.T, flare * freeboard, forward > 0, size)
    y = half * across + _topside(rise / freeboard, flare * freeboard, gain)
    z = size.draft - depth * (1 - up) + rise

    # Stem and transom take their rake from the stations near them leaning over.
    stem = size.stem_slope * (z - size.draft) - size.forefoot * _forefoot(up)
    stern = stern_slope(size) * (z - size.draft)
    return np.array([size.length * stations + forward**2 * stem - aft**2 * stern, y, z])


def stern_slope(size: Dimensions) -> float:
    return size.stern_overhang / (size.depth + size.sheer[0] - size.draft)


def mean_cutaway(size: Dimensions) -> float:
    """About how far the immersed stem stands aft of the forward perpendicular, by area."""
    return (0.4 * size.stem_slope * size.draft + 0.1 * size.forefoot) / size.length


def make_surfaces(net: Floats, size: Dimensions) -> tuple[Surface, Surface, Surface]:
    """The port side, the starboard side and the deck. A plane transom closes their aft ends."""
    port, starboard = (
        Surface(name, net, LENGTHWISE, GIRTHWISE).mapped([1, size.asymmetry + sign, 1], [0, 0, 0])
        for name, sign in (("port", 1), ("starboard", -1))
    )
    edges = port.net[:, :, -1], starboard.net[:, :, -1]
    crown = 2 * size.camber * (net[1, :, -1] / net[1, :, -1].max()) ** 2
    lean = stern_slope(size) * (1 - 2 * LENGTHWISE.sites).clip(0) ** 2
    middle = (edges[0] + edges[1]) / 2 + [-lean * crown, 0 * crown, crown]
    deck = Surface("deck", np.stack([edges[0], middle, edges[1]], 2), LENGTHWISE, _ATHWART)
    return port, starboard, deck


def make_mesh(surfaces: tuple[Surface, ...], u: Floats, v: Floats, deck_strips: int) -> Solid:
    """The mesh, which is yet to be `welded`."""
    port, starboard, deck = surfaces
    athwart = np.linspace(0, 1, deck_strips + 1)[1:-1]
    return loose_sides(port.points(u, v), starboard.points(u, v), deck.points(u, athwart))


def _deck_gain(breadth: Floats, straight: Floats, in_bow: Flags, size: Dimensions) -> Floats:
    """How much wider than the waterline the deck is; `straight` is what straight sides would gain.

    Towards the ends the deck is fuller than the waterline, as far as the sides' flare allows.
    """
    fuller = size.deck_beam / 2 * breadth * (2 / (1 + breadth.clip(max=1)) - 1)
    allowed = np.where(in_bow, _BOW_FLARE, _STERN_FLARE) * straight
    parallel = (size.deck_beam - size.beam) / 2 * breadth
    return np.asarray(parallel + fuller * allowed / (fuller + allowed + 1e-300))


def _topside(height: Floats, first_slope: Floats, gain: Floats) -> Floats:
    """Breadth gained at a share of the freeboard: `gain` in all, with no inflection on the way."""
    flaring = first_slope * height + (gain - first_slope) * height**2
    rounding = first_slope * gain * height / (gain + (first_slope - gain) * height + 1e-300)
    return np.where(first_slope > gain, rounding, flaring)


def _forefoot(up: Floats) -> Floats:
    """A parabola that leaves the stem at the waterline and is tangent to the keel."""
    return np.asarray((1 - np.sqrt(up.clip(0))) ** 2)
