"""The anchors of `[anchoring]`, stowed at the bow, as parts of the scene."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.booleans import unite
from hullgeo.geometry.probing import crossings
from hullgeo.geometry.solid import Solid
from hullgeo.scene import finishes
from hullgeo.scene.parts import Finish, Kind, ScenePart
from hullgeo.scene.primitives import block, extruded, pieces_of, ring
from hullgeo.subjects.outfit.equipment_number import measure_equipment_number
from hullgeo.vessel.vessel import Vessel

_STEEL = 7850  # kg/m³
_GALVANISED = Finish("Galvanised steel", "#9aa1a6", 0.4)
_LEAST_BOWER = 45  # kg: a lighter anchor is lifted on deck by hand
_MOST_DRAWN = 4
# The eye, the two tips and the ends of the crown, of an anchor that is 1 long.
_EXTREMES = np.array([(0, 1), (-0.3, 0.6), (0.3, 0.6), (-0.33, 0), (0.33, 0), (0, 0.3)])


def anchor_parts(vessel: Vessel) -> Iterator[ScenePart]:
    """A pair hangs at the hawse pipes if the bow is high enough. Any others lie on the foredeck."""
    if not (given := vessel.anchoring):
        return
    count, mass = given.anchors, given.anchor_mass
    if count is None or mass is None:
        number = measure_equipment_number(vessel)
        table = number.required(given.chain_grade) | number.carried(given)
        count, mass = int(table.get("anchors", 2)), table.get("anchor_mass")
    if not (count and mass):
        return
    model = _stockless()
    count, length = min(count, _MOST_DRAWN), (mass / _STEEL / model.volume) ** (1 / 3)
    places = [_at_hawse(vessel, length, side) for side in (-1, 1)[:count] if mass >= _LEAST_BOWER]
    hung = [place for place in places if place is not None]
    hung = hung if len(hung) == len(places) else []
    stowed = [*hung, *_on_deck(vessel, length, count - len(hung))]
    for index, place in enumerate(stowed):
        solids = [(model, _GALVANISED)]
        if index < len(hung):
            solids.append((ring((0, 0.95, 0.02), 2, 0.14, 0.09), finishes.BLACK))
        pieces = pieces_of(
            (solid.transformed(length * place[1:].T).moved(place[0]), finish)
            for solid, finish in solids
        )
        name = f"Anchor {index + 1}" if len(stowed) > 1 else "Anchor"
        yield ScenePart(name, Kind.ANCHOR, pieces, type="anchor")


def _stockless() -> Solid:
    """An anchor 1 long, that lies on z = 0 with its crown at the origin and its shank along y."""
    crown = [(-0.33, 0.06), (-0.24, 0), (0.24, 0), (0.33, 0.06), (0.33, 0.16), (-0.33, 0.16)]
    fluke = np.array([(0.11, 0.1), (0.32, 0.1), (0.33, 0.3), (0.27, 0.62), (0.15, 0.34)])
    flukes = [extruded(fluke * [side, 1], 2, (0.03, 0.085)) for side in (1, -1)]
    shank = block((-0.04, 0.04), (0.1, 1), (0.02, 0.1))
    return unite([extruded(crown, 2, (0, 0.15)), shank, *flukes])


def _at_hawse(vessel: Vessel, length: float, side: int) -> Floats | None:
    """The crown and the three axes, (4, 3), of an anchor that lies against the shell, if it can."""
    line, hull = vessel._assembly.top_line, vessel.body
    x = min(line.ends[1], vessel.datum.fp) - max(0.035 * vessel.lpp, 0.8 * length)
    deck = float(line.exposed(x))
    room = deck - vessel.design_draft - length
    if room < 0.3 * length:
        return None
    crown = deck - length - min(0.35 * room, 0.6 * length)
    points = [(x + across, 0, crown + up) for across, up in length * _EXTREMES]
    met = [crossings(hull, 1, point) for point in points]
    if not all(map(len, met)):
        return None
    shell = np.array(points)
    shell[:, 1] = [each[0 if side < 0 else -1] for each in met]
    outward = np.linalg.svd(shell - shell.mean(axis=0))[2][2]
    outward *= np.sign(outward[1]) * side
    up = shell[0] - (foot := shell[3:5].mean(axis=0))
    up -= (up @ outward) * outward
    up /= np.linalg.norm(up)
    foot += ((shell - foot) @ outward).max() * outward
    return np.array([foot, np.cross(up, outward), up, outward])


def _on_deck(vessel: Vessel, length: float, count: int) -> Iterator[Floats]:
    """As `_at_hawse`, for anchors that lie on deck with their shanks aft, well forward."""
    line, hull = vessel._assembly.top_line, vessel.body
    x = line.ends[1] - 0.5 * length
    while count and x > vessel.midships:
        right, left = (float(np.interp(x, line.x, y)) for y in (line.starboard, line.port))
        inset = 0.45 * length
        rows = (
            [[right + inset, left - inset]]
            if count > 1
            else [[(right + left) / 2], [right + inset]]
        )
        for row in rows if left - right > 2 * inset * min(count, 2) else []:
            places = [_lying(hull, x, y, length, float(line.exposed(x))) for y in row]
            if all(place is not None for place in places):
                yield from (place for place in places if place is not None)
                count, x = count - len(row), x - length
                break
        x -= max(0.25 * length, 0.004 * vessel.lpp)


def _lying(hull: Solid, x: float, y: float, length: float, deck: float) -> Floats | None:
    points = np.array([(x - along, y + across, 0) for across, along in length * _EXTREMES])
    points[:, 2] = [crossings(hull, 2, point).max(initial=-np.inf) for point in points]
    if points[:, 2].min() < deck - 0.3 * length or np.ptp(points[:, 2]) > 0.3 * length:
        return None
    aft = points[0] - (foot := points[3:5].mean(axis=0))
    up = np.cross(points[4] - points[3], aft)
    aft, up = aft / np.linalg.norm(aft), up / np.linalg.norm(up)
    return np.array([foot, np.cross(aft, up), aft, up])
