"""The true surfaces and the named planes of a hull that is changed."""

from __future__ import annotations

from dataclasses import replace

from hullgeo.geometry.parallel_body import surfaces_with_parallel_body
from hullgeo.geometry.warping import Warp
from hullgeo.hulls.body import HullBody


def warped_form(body: HullBody, warp: Warp) -> HullBody:
    """The body with its surfaces and planes moved. Its solid is still the old one."""
    return replace(
        body,
        surfaces=tuple(surface.warped(warp.moved) for surface in body.surfaces),
        fitted_surfaces=tuple(surface.warped(warp.moved) for surface in body.fitted_surfaces),
        skins=(),
    )


def lengthened_form(body: HullBody, x: float, length: float) -> HullBody:
    """The body with a parallel body in its surfaces and planes. Its solid is still the old one."""
    surfaces, fitted = (
        (each and surfaces_with_parallel_body(each, x, length)) or ()
        for each in (body.surfaces, body.fitted_surfaces)
    )
    return replace(body, surfaces=surfaces, fitted_surfaces=fitted, skins=())
