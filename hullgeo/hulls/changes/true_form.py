"""The true surfaces and the named planes of a hull that is changed.

A changed hull keeps its unchanged body and its steps, as `reshaping`. Its surfaces are worked out
from those when they are first needed. Its creases, unrolled plates and fresh meshes are the
unchanged ones, put through the steps.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from hullgeo.base.deferred import Deferred
from hullgeo.geometry.reshaped_sides import reshaped_sides
from hullgeo.geometry.reshaped_skins import reshaped_skin
from hullgeo.geometry.reshaping import ParallelBody, Step, clamped
from hullgeo.geometry.skins import Skin
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.surfaces import Surface
from hullgeo.geometry.warping import Warp
from hullgeo.hulls.body import HullBody, Reshaping
from hullgeo.hulls.changes.planes import lengthened_panels, warped_panels


def warped_form(body: HullBody, mesh: Solid, warp: Warp) -> HullBody:
    """The body with everything that has a shape moved. `mesh` is its solid, or that made finer."""
    solid = Solid(warp.moved(mesh.vertices), mesh.triangles)
    changed = _after(body, clamped(warp, mesh.bounds))
    return replace(changed, solid=solid, panels=warped_panels(body.panels, mesh, solid))


def lengthened_form(body: HullBody, solid: Solid, x: float, length: float) -> HullBody:
    """The body with a parallel body in its surfaces and planes. `solid` has it already."""
    step = ParallelBody(x, length)
    panels = lengthened_panels(body.panels, body.solid, solid, step)
    return replace(_after(body, step), solid=solid, panels=panels)


def _after(body: HullBody, step: Step) -> HullBody:
    """The body with its surfaces after one more step. Only CAD needs them, so they wait for it."""
    before = body.reshaping or Reshaping(body, ())
    original, steps = before.original, (*before.steps, step)
    reshaping = Reshaping(original, steps)
    if not (sides := original.surfaces or original.fitted_surfaces):
        skins = Deferred(partial(_skins, reshaping)) if reshaping.needs_surfaces else ()
        return replace(body, reshaping=reshaping, skins=skins)
    every = Deferred(partial(reshaped_sides, sides, steps))
    count = 3 if all(isinstance(each, Warp) for each in steps) else None
    changed = Deferred(partial(_part, every, slice(3)), count)
    return replace(
        body,
        reshaping=reshaping,
        surfaces=changed if original.surfaces else (),
        fitted_surfaces=() if original.surfaces else changed,
        bent_ends=Deferred(partial(_part, every, slice(3, None))),
    )


def _part(surfaces: Sequence[Surface], which: slice) -> Sequence[Surface]:
    return surfaces[which]


def _skins(reshaping: Reshaping) -> list[Skin]:
    solid = reshaping.original.solid
    (skin,) = reshaping.original.skins or [Skin(core=solid)]
    changed = reshaped_skin(skin, solid, reshaping.steps)
    return [changed] if changed else []
