"""The size of the cells at the hull: small enough that no hull can slip between them."""

from __future__ import annotations

from collections.abc import Iterator
from math import floor, log10

from hullgeo.base.notices import Note
from hullgeo.exports.job import Job
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import connect, drop_unused

_USUAL_CELLS, _FEWEST_CELLS = 200, 20  # along the vessel
_OF_THICKNESS = 0.75  # the largest cell that keeps a body's shape
_LEAST_BODY = 0.01  # of the displacement; a smaller body, such as a rudder's tip, sets no limit


def choose_cell(job: Job, wet: Solid) -> tuple[float, list[str]]:
    """The cell size in m at full size, and its notices. `wet` is the solid under water."""
    vessel, water = job.vessel, job.frame.water
    bodies = [body for body in separate_bodies(wet) if body.volume > _LEAST_BODY * wet.volume]
    bodies += [
        solid
        for solid, shape in vessel.buoyant_parts
        if shape and (solid.vertices @ water[:3]).min() < water[3]
    ]
    largest = min(vessel.solid.size / _FEWEST_CELLS, *map(_largest_cell, bodies))
    wanted = job.edge or vessel.solid.size / _USUAL_CELLS
    cell, notices = min(wanted, _rounded_down(largest)), []
    if cell < wanted and job.edge:
        notices.append(
            f"edge = {wanted:g} m is too coarse to hold the hull, so the cells are {cell:g} m; "
            "give that edge or a smaller one"
        )
    elif cell < wanted:
        notices.append(Note(f"the hull is thin or shallow, so its cells are only {cell:g} m"))
    return cell, [*notices, *_thin_parts(job, cell)]


def separate_bodies(solid: Solid) -> Iterator[Solid]:
    """The parts of a solid that do not touch each other."""
    corners = solid.triangles
    firsts, body = connect(len(solid.vertices), corners[:, :2].ravel(), corners[:, 1:].ravel())
    for number in range(len(firsts)):
        yield Solid(*drop_unused(solid.vertices, corners[body[corners[:, 0]] == number]))


def _thin_parts(job: Job, cell: float) -> Iterator[str]:
    parts = [(each.name, each.solid) for each in job.vessel.appendage_bodies if each.buoyant]
    parts += [("a part of the hull", solid) for solid, shape in job.vessel.buoyant_parts if shape]
    parts += [(body.label, body.solid) for body in job.vessel._assembly.cutouts.wet]
    thin = {name: _thickness(solid) for name, solid in parts if _thickness(solid) < cell}
    if thin:
        names = ", ".join(f"{name} ({thickness:.2g} m)" for name, thickness in thin.items())
        yield (
            f"the mesh may lose parts that are thinner than its cells of {cell:.3g} m: {names}; "
            "if they matter, give a smaller edge, or refine the mesh round them"
        )


def _largest_cell(body: Solid) -> float:
    return _OF_THICKNESS * _thickness(body)


def _thickness(body: Solid) -> float:
    """The mean thickness: that of a plate with this volume and area."""
    return 2 * body.volume / body.area


def _rounded_down(size: float) -> float:
    """To two significant figures, so that the user can type it."""
    digits = 1 - floor(log10(size))
    return round(floor(size * 10.0**digits + 1e-9) / 10.0**digits, digits)
