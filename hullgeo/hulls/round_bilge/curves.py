"""The curves that define a round-bilge hull: waterline, keel, section shape and so area.

All is in proportion: stations run from 0 at the aft perpendicular to 1 at the forward one, and
breadths and depths are 1 at the largest section. Arrays are (shapes, stations).

A section runs from the keel K = (0, 0) to the waterline W = (1, 1), tangent to the two lines that
meet at its corner C. Its points are C + (1 - t)ᵏ (K - C) + tᵏ (W - C): a parabola for k = 2, and a
harder bilge for more. Such a section is always convex, and its area has a closed form.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats

# Towards the ends a section's corner moves to one of these, on the way to a straight V.
_BOW_POLE = (0.42, 0.36)
_STERN_POLE = (0.3, 0.2)

# The keel stays level for this share of the run, so that the largest section has the full draft.
_LEVEL_KEEL = 0.07


@dataclass(frozen=True)
class Layout:
    """The values that are fixed before the shape parameters are fitted.

    `corner` is that of the largest section. `areas` is the user's section-area curve, if any.
    `cutaway` is the mean distance of the immersed stem aft of the forward perpendicular.
    """

    corner: tuple[float, float]
    parallel: float
    cutaway: float
    areas: Callable[[Floats], Floats] | None = None


@dataclass(frozen=True)
class Curves:
    """The defining curves. `forward` and `aft` run from 0 at the largest section to 1 at an end."""

    forward: Floats
    aft: Floats
    breadth: Floats
    depth: Floats
    corner_y: Floats
    corner_z: Floats
    hardness: Floats

    @property
    def area(self) -> Floats:
        return (
            self.breadth
            * self.depth
            * section_fullness(self.corner_y - self.corner_z, self.hardness)
        )


def section_fullness(corner_reach: Floats | float, hardness: Floats | float) -> Floats:
    """A section's area over its breadth and depth; `corner_reach` is the corner's y less its z."""
    from scipy.special import beta

    return np.asarray(0.5 + corner_reach * (0.5 - hardness * beta(hardness, hardness + 1)))


def trace_curves(parameters: Mapping[str, Floats], layout: Layout, stations: Floats) -> Curves:
    entrance = parameters["peak"] * (1 - layout.parallel) + layout.parallel
    run = parameters["peak"] * (1 - layout.parallel)
    forward, aft = ((stations - entrance) / (1 - entrance)).clip(0), (1 - stations / run).clip(0)

    if layout.areas is None:
        to_bow = _ease(forward, parameters["bow_power"], parameters["bow_hollow"])
        to_stern = _ease(
            ((aft - _LEVEL_KEEL) / (1 - _LEVEL_KEEL)).clip(0),
            parameters["stern_power"],
            parameters["stern_hollow"],
        )
    else:
        given, transom = layout.areas(stations), layout.areas(np.zeros(1))
        to_bow, to_stern = (
            (1 - given) * (forward > 0),
            (1 - given) / max(1 - transom[0], 1e-9) * (aft > 0),
        )
        to_bow, to_stern = to_bow ** parameters["bow_power"], to_stern ** parameters["stern_power"]

    bow_v, stern_v = to_bow * parameters["bow_v"], to_stern * parameters["stern_v"]
    corner_y, corner_z = (
        middle + bow_v * (bow - middle) + stern_v * (stern - middle)
        for middle, bow, stern in zip(layout.corner, _BOW_POLE, _STERN_POLE, strict=True)
    )
    hardness = 2 + (parameters["hardness"] - 2) * (1 - bow_v - stern_v) ** 2
    depth = 1 - to_bow**2 * parameters["bow_rise"] - to_stern * (1 - parameters["immersion"])

    if layout.areas is None:
        breadth = (
            1
            - _ease(forward, parameters["entrance_power"], parameters["entrance_hollow"])
            - _ease(aft, parameters["run_power"], parameters["run_hollow"])
            * (1 - parameters["transom"])
        )
    else:
        largest = section_fullness(layout.corner[0] - layout.corner[1], parameters["hardness"])
        breadth = given * largest / (depth * section_fullness(corner_y - corner_z, hardness))
    return Curves(forward, aft, breadth.clip(0, 1), depth, corner_y, corner_z, hardness)


_STATIONS = (1 - np.cos(np.linspace(0, np.pi, 61))) / 2
_WEIGHTS = np.convolve(np.diff(_STATIONS), [0.5, 0.5])


def estimate_figures(parameters: Mapping[str, Floats], layout: Layout) -> dict[str, Floats]:
    """The form coefficients of the curves, close to those of the hull that is built on them."""
    curves = trace_curves(parameters, layout, _STATIONS)
    # The cutaway draws the forebody aft, and so shortens it.
    x = _STATIONS - layout.cutaway * curves.forward**2
    area = curves.area
    slices = (x[:, 1:] - x[:, :-1]) * (area[:, 1:] + area[:, :-1]) / 2
    cb, cwp = slices.sum(axis=1), curves.breadth @ _WEIGHTS
    return {
        "cb": cb,
        "cm": section_fullness(layout.corner[0] - layout.corner[1], parameters["hardness"][:, 0]),
        "cwp": cwp,
        "lcb": (slices * (x[:, 1:] + x[:, :-1]) / 2).sum(axis=1) / cb,
        "lcf": curves.breadth @ (_WEIGHTS * _STATIONS) / cwp,
        "entrance": np.log(curves.breadth[:, -4] / (1 - _STATIONS[-4]) + 1e-9) / 10,
        "transom": curves.breadth[:, 0],
    }


def _ease(distance: Floats, power: Floats, hollow: Floats) -> Floats:
    """A curve that starts level at 0 and rises to 1. It has an inflection only if `hollow` > 0."""
    hollow = np.where(np.abs(hollow) < 1e-9, 1e-9, hollow)
    return np.asarray(np.expm1(-hollow * distance**power) / np.expm1(-hollow))
