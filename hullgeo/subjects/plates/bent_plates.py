"""A hull's bent plates, and the frames that are marked on them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullgeo.hulls.base import HullBody
from hullgeo.hulls.panels import Panel, Plating
from hullgeo.hulls.tube import Tube
from hullgeo.subjects.plates.changed_plates import changed_patterns
from hullgeo.subjects.plates.patterns import Pattern, end_plate, unroll
from hullgeo.subjects.plates.strakes import Strake, chine_strakes, tube_strakes
from hullgeo.vessel.shell_plating import bent_plating
from hullgeo.vessel.vessel import Vessel


@dataclass(frozen=True)
class BentHull:
    """One hull's patterns, each with a panel that has its plating.

    `rounding` is the most by which the patterns stand off the sections of a table. `left_out`
    names the plates that the hull's changes bend.
    """

    patterns: tuple[Pattern, ...]
    panels: tuple[Panel, ...]
    rounding: float
    left_out: tuple[str, ...] = ()


def bent_hulls(vessel: Vessel) -> list[BentHull]:
    """Each copy of each hull that has strakes to unroll, and is not turned."""
    in_order = sorted(vessel.hulls, key=lambda hull: hull.is_relative)
    kinds = [hull for hull in in_order for _ in hull.centrelines]
    stations = np.array(list(frame_names(vessel)))
    found = []
    for hull, shape in zip(kinds, vessel.shapes, strict=False):
        if shape.is_turned:
            continue
        plain = shape.unchanged
        strakes, ends = (
            (tube_strakes(plain), []) if isinstance(hull, Tube) else _chine_plates(plain)
        )
        if shape.reshaping:
            patterns, left_out = changed_patterns(strakes, ends, shape.steps, stations)
        else:
            patterns, left_out = [*(unroll(strake, stations) for strake in strakes), *ends], []
        plating = bent_plating(shape) or Plating()
        panels = [Panel(p.name, (0.0, 1 - abs(p.facing), p.facing), 0.0) for p in patterns]
        if strakes:
            rounding = max(strake.rounding for strake in strakes)
            found.append(
                BentHull(tuple(patterns), plating.cover(panels), rounding, tuple(left_out))
            )
    return found


def frame_names(vessel: Vessel) -> dict[float, str]:
    """The x of each frame, or without frames of each tenth of Lpp, with its name."""
    spacing = vessel.frame_spacing or vessel.lpp / 10
    first, last = (vessel.body.bounds[:, 0] - vessel.datum.ap) / spacing
    every = int(np.ceil((last - first) / 150))
    return {
        vessel.datum.ap + n * spacing: f"F{n}" if vessel.frame_spacing else f"St {2 * n}"
        for n in range(int(np.ceil(first)), int(np.floor(last)) + 1)
        if n % every == 0
    }


def _chine_plates(shape: HullBody) -> tuple[list[Strake], list[Pattern]]:
    """The strakes of both sides and the deck, and the flat ends."""
    strakes, decks = chine_strakes(shape)
    if not strakes:
        return [], []
    deck = (shape.surfaces or shape.fitted_surfaces)[2]
    centre = float(deck.net[1].mean())
    sides = [each for strake in strakes for each in strake.with_port_twin(centre)]
    ends = []
    for name, at in (("transom", 0), ("bow transom", -1)):
        corners = np.column_stack(
            [strakes[0].strip.one[:, at], *(s.strip.other[:, at] for s in strakes)]
        )
        top = deck.points(np.array([-float(at)]), np.linspace(1, 0, 2 if decks else 33))[:, 0]
        if plate := end_plate(name, corners, top, centre, is_aft=at == 0):
            ends.append(plate)
    return [*sides, *decks], ends
