"""Fin keels and rudders, with a NACA section."""

from __future__ import annotations

import re
from typing import Annotated

import numpy as np
from pydantic import Field, PlainValidator

from hullgeo.base.errors import InputError
from hullgeo.base.kinds import Size
from hullgeo.base.model import Model, Number, Positive
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.booleans import unite
from hullgeo.geometry.skins import Outline, Skin, ruled, smooth, smooth_basis
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.surfaces import Surface
from hullgeo.hulls.appendages.base import Appendage, Fitted, hull_above, require_metres, skin
from hullgeo.hulls.datum import Coordinate, Datum, Range

_POINTS_A_SIDE = 24
_POINTS_ROUND_A_BULB = 32
# Along the chord from the leading edge, closer at both ends.
_ALONG = (1 - np.cos(np.linspace(0, np.pi, _POINTS_A_SIDE + 1))) / 2
_POWERS = np.array([0.5, 1, 2, 3, 4])
_NACA = np.array([0.2969, -0.1260, -0.3516, 0.2843, -0.1036])
_BULB_ENDS = 1e-4, 1 - 2e-3  # each end is a small flat, not a point


def _to_section(value: object) -> str:
    text = f"{value:04d}" if isinstance(value, int) else str(value)
    found = re.fullmatch(r"(?:NACA)?[ _-]*00(\d\d)", text.strip().upper())
    if not found or not 1 <= int(found[1]) <= 40:
        raise InputError('must be a symmetric four-digit section, "NACA 0001" to "NACA 0040"')
    return f"NACA 00{found[1]}"


def naca_thickness(along: Floats) -> Floats:
    """The thickness over its greatest, in the form of the series that closes its trailing edge."""
    powers = along[:, None] ** _POWERS
    return np.asarray(10 * powers @ _NACA).clip(0)


def _smooth_side(first: float, last: float, spans: int) -> Floats:
    """The control points of the thickness between two shares of the chord, (points, 2)."""
    root = np.linspace(np.sqrt(first), np.sqrt(last), spans + 1)  # in which the nose is smooth
    rate = 20 * _POWERS * root[:, None] ** (2 * _POWERS - 1) @ _NACA
    points = np.column_stack([root**2, naca_thickness(root**2).round(12)])
    return smooth(points, np.ptp(root) * np.column_stack([2 * root, rate]))


class BallastBulb(Model):
    """A body of revolution on a foil's tip, with a NACA profile.

    `length` and `diameter` are in m. Its middle is `forward` of the middle of the tip's chord by so
    many m. Its mass is one of the weights.

    >>> keel = hg.Foil(x=6.5, z=-1.5, chord=1.8, bulb=hg.BallastBulb(length=2.4, diameter=0.45))
    """

    length: Positive
    diameter: Annotated[Positive, Size("m", 2, "girth")]
    forward: Annotated[Number, Size("m", 1, "length")] = 0.0


class Foil(Appendage):
    """A fin keel or a rudder. Lengths are in m and angles in degrees.

    `x` is the leading edge at the root. `z` is the tip alone, for a fin that fills up to the hull,
    or [tip, root] for a blade that hangs clear. `chord` is at the root, and `taper` the tip's chord
    over it. `sweep` leans the leading edge aft, and `cant` the tip away from y = 0. `section` is a
    symmetric four-digit NACA one, and `bulb` a `BallastBulb`.

    `form_factor` is Holtrop's 1 + k2 for its drag, and `damps_roll` says whether it is keel area in
    the weather criterion. The other keys are those of `Box`.

    >>> keel = hg.Foil(x=6.5, z=-1.5, chord=1.8, taper=0.6, sweep=20, section="NACA 0012")
    """

    type_name = "foil"

    x: Coordinate
    z: Coordinate | Range
    chord: Positive
    taper: Annotated[Positive, Field(le=3)] = 1.0
    sweep: Annotated[Number, Field(ge=-60, le=75)] = 0.0
    cant: Annotated[Number, Field(ge=-60, le=60)] = 0.0
    section: Annotated[str, PlainValidator(_to_section)] = "NACA 0012"
    bulb: BallastBulb | None = None

    def fitted(self, hull: Solid, datum: Datum, centreline: float) -> Fitted:
        nose, thickness = datum.locate("x", self.x), int(self.section[-2:]) / 100
        require_metres(hull.size, chord=self.chord, bulb=self.bulb.length if self.bulb else 0)
        if isinstance(self.z, tuple):
            tip, root = datum.locate_upright((nose, centreline), self.z)
            buried = None
        else:
            x = nose - self.chord * np.linspace(0, 1, 9)
            bottom, inside = hull_above(hull, x, centreline, thickness * self.chord)
            tip = datum.locate_point((nose, centreline, self.z))[2]
            root, buried = float(bottom.min()), float(inside.max())
        if self.bulb:
            tip += self.bulb.diameter / 2
        if (span := root - tip) <= 0:
            raise InputError(
                f"its tip leaves it no span below its root at z = {root:.4g}; lower it"
            )

        outward = np.tan(np.radians(self.cant)) * (-1 if centreline < 0 else 1)
        tip_nose = nose - span * np.tan(np.radians(self.sweep))
        tip_y, tip_chord = centreline + span * outward, self.taper * self.chord
        # Level sections of a canted blade are thicker than its true ones.
        level = thickness * np.hypot(1, outward)
        sections = [(tip_nose, tip_y, tip, tip_chord), (nose, centreline, root, self.chord)]
        if buried is not None:
            sections.append((nose, centreline, buried, self.chord))
        blade = skin(np.array([_section(*each, level) for each in sections]))
        skins = [_smooth_blade(sections, level)]
        area = span * np.hypot(1, outward) * (self.chord + tip_chord) / 2
        if self.bulb:
            middle = tip_nose - tip_chord / 2 + self.bulb.forward
            blade = unite([blade, _bulb(self.bulb, (middle, tip_y, tip))])
            skins.append(_smooth_bulb(self.bulb).moved((middle, tip_y, tip)))
        return Fitted(blade, tuple(skins), float(area))


def _section(nose: float, y: float, z: float, chord: float, thickness: float) -> Floats:
    along = np.append(_ALONG, _ALONG[-2:0:-1])
    side = np.where(np.arange(len(along)) <= _POINTS_A_SIDE, 1, -1)
    half = side * chord * thickness / 2 * naca_thickness(along)
    return np.column_stack([nose - chord * along, y + half, np.full(len(along), z)])


def _bulb(bulb: BallastBulb, middle: tuple[float, float, float]) -> Solid:
    along = _ALONG.clip(*_BULB_ENDS)
    radius = bulb.diameter / 2 * naca_thickness(along)[:, None]
    angles = np.linspace(0, 2 * np.pi, _POINTS_ROUND_A_BULB, endpoint=False)
    x = np.broadcast_to(bulb.length * (0.5 - along)[:, None], (len(along), len(angles)))
    return skin(np.stack([x, radius * np.cos(angles), radius * np.sin(angles)], axis=2) + middle)


def _smooth_blade(sections: list[tuple[float, float, float, float]], thickness: float) -> Skin:
    """`sections` are each the x, y and z of a nose, and a chord."""
    # An edge where it is thickest keeps its two sides apart in a coarse mesh.
    side = [_smooth_side(a, b, spans=6) * [-1, thickness / 2] for a, b in ((0, 0.3), (0.3, 1))]
    outline = Outline.closed(*side, *(piece[::-1] * [1, -1] for piece in side[::-1]))
    unit = np.pad(outline.points, ((0, 0), (0, 1)))
    return ruled("blade", [nose + chord * unit for *nose, chord in sections], outline.basis)


def _smooth_bulb(bulb: BallastBulb) -> Skin:
    (along, thickness), circle = _smooth_side(*_BULB_ENDS, spans=12).T[:, :, None], Outline.circle()
    y, z = bulb.diameter / 2 * thickness * circle.points.T[:, None]
    net = np.array(np.broadcast_arrays(bulb.length * (0.5 - along), y, z))
    return Skin((Surface("bulb", net, smooth_basis(len(along)), circle.basis),))
