"""A hull's bent plates, and the frames that are marked on them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.hulls.base import HullBody
from hullgeo.hulls.panels import Panel, Plating
from hullgeo.hulls.tube import Tube
from hullgeo.subjects.plates.patterns import Pattern, end_plate, unroll
from hullgeo.subjects.plates.strakes import chine_strakes, tube_strakes
from hullgeo.vessel.shell_plating import bent_plating
from hullgeo.vessel.vessel import Vessel


@dataclass(frozen=True)
class BentHull:
    """One hull's patterns, each with a panel that has its plating.

    `rounding` is the most by which the patterns stand off the sections of a table.
    """

    patterns: tuple[Pattern, ...]
    panels: tuple[Panel, ...]
    rounding: float


def bent_hulls(vessel: Vessel) -> list[BentHull]:
    """Each copy of each hull that has strakes to unroll, and is not turned."""
    in_order = sorted(vessel.hulls, key=lambda hull: hull.is_relative)
    kinds = [hull for hull in in_order for _ in hull.centrelines]
    stations = np.array(list(frame_names(vessel)))
    found = []
    for hull, shape in zip(kinds, vessel.shapes, strict=False):
        if shape.is_turned:
            continue
        if isinstance(hull, Tube):
            patterns, rounding = [unroll(s, stations) for s in tube_strakes(shape)], 0.0
        else:
            patterns, rounding = _chine_patterns(shape, stations)
        plating = bent_plating(shape) or Plating()
        panels = [Panel(p.name, (0.0, 1 - abs(p.facing), p.facing), 0.0) for p in patterns]
        if patterns:
            found.append(BentHull(tuple(patterns), plating.cover(panels), rounding))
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


def _chine_patterns(shape: HullBody, stations: Floats) -> tuple[list[Pattern], float]:
    strakes, decks = chine_strakes(shape)
    if not strakes:
        return [], 0.0
    deck = (shape.surfaces or shape.fitted_surfaces)[2]
    centre = float(deck.net[1].mean())
    sides = [each for strake in strakes for each in strake.with_port_twin(centre)]
    patterns = [unroll(strake, stations) for strake in (*sides, *decks)]
    for name, at in (("transom", 0), ("bow transom", -1)):
        corners = np.column_stack(
            [strakes[0].strip.one[:, at], *(s.strip.other[:, at] for s in strakes)]
        )
        top = deck.points(np.array([-float(at)]), np.linspace(1, 0, 2 if decks else 33))[:, 0]
        if plate := end_plate(name, corners, top, centre, is_aft=at == 0):
            patterns.append(plate)
    return patterns, max(strake.rounding for strake in strakes)
