"""Conversions between the user's drafts and trims and the kernel's planes."""

from __future__ import annotations

import numpy as np

from hullgeo.base.notices import recurring
from hullgeo.base.spacing import round_values
from hullgeo.floating.arguments import Numbers, numbers
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.kernel.planes import Planes, dot, earth_axes
from hullgeo.vessel.vessel import Vessel


def waterplanes(vessel: Vessel, drafts: Floats, trim: float, heel: float = 0.0) -> Planes:
    """The planes at these drafts, with a trim in m on the centreline and a heel in radians."""
    if not (trim or heel):
        return Planes.square_to(2, drafts.astype(float))
    axes = trimmed_axes(trim / vessel.lpp, heel).repeat(len(drafts), axis=2)
    return Planes(axes, axes[2, 0] * vessel.midships + axes[2, 2] * drafts)


def trimmed_axes(slope: float, heel: float) -> Floats:
    """The earth's axes, (3, 3, 1), for a trim as a share of Lpp and a heel in radians."""
    return earth_axes(np.array([heel]), np.array([np.arctan(slope * np.cos(heel))]))


def design_waterplane(vessel: Vessel, trim: float = 0.0) -> tuple[Planes, list[str]]:
    """The plane at the design draft, and the notices for any result that uses it."""
    draft = np.array([vessel.design_draft])
    plane = waterplanes(vessel, draft, trim)
    return plane, [*vessel.draft_notices, *rim_notices(vessel, plane, "draft", draft, " m")]


def drafts_at(planes: Planes, x: float) -> Floats:
    """The z of each plane on the centreline at x; NaN where the plane runs along the z axis."""
    forward, _, up = planes.normal
    drafts: Floats = (planes.offset - forward * x) / np.where(np.abs(up) > 1e-9, up, np.nan)
    return drafts


def trims_of(planes: Planes, vessel: Vessel) -> Floats:
    ap, fp = vessel.perpendiculars
    return drafts_at(planes, ap) - drafts_at(planes, fp)


def chosen_drafts(vessel: Vessel, drafts: Numbers | None) -> Floats:
    """The caller's drafts, or round ones from keel to deck with the design draft among them."""
    if drafts is not None:
        return numbers("drafts", drafts)
    keel, deck = vessel.datum.keel, vessel.datum.deck
    even = round_values(keel + 0.01 * (deck - keel), deck, 24)
    if vessel.draft_notices and vessel.design_draft != 0:
        return even
    distinct = np.abs(even - vessel.design_draft) > 1e-9
    return np.sort(np.append(even[distinct], vessel.design_draft))


def least_heights(points: Floats, planes: Planes) -> Floats:
    """The least height of the points over each plane, and that point's number: (2, planes)."""
    if not len(points):
        return np.full((2, len(planes)), np.inf)
    parts = np.array_split(planes.normal, 1 + len(planes) * len(points) // 2_000_000, axis=1)
    lowest = np.concatenate([(points @ normals).argmin(axis=0) for normals in parts])
    return np.array([dot(points[lowest].T, planes.normal) - planes.offset, lowest])


def rim_notices(vessel: Vessel, planes: Planes, name: str, values: Floats, unit: str) -> list[str]:
    """Notices if water covers a top or a hole that hullgeo closed. Each plane has its `values`."""
    closed = [("rim", vessel.rim, "the hull's top was open, and its rim", "the flat top")]
    if rims := [hole.rim for hole in vessel._holes if not hole.label]:
        closed.append(("hole", np.vstack(rims), "a hole in the mesh", "the plating"))
    closed += [(h.label, h.rim, h.label, "a cover") for h in vessel._holes if h.label]
    notices = []
    for topic, points, what, added in closed:
        awash = values[least_heights(points, planes)[0] < -1e-6 * vessel.solid.size]
        if len(awash):
            least = min(awash, key=abs) if name == "heel" else awash.min()
            said = (
                f"{what} is under water at a {name} of {least:.4g}{unit} "
                f"({len(awash)} of {len(values)} states); those results assume {added} added here"
            )
            severity = -abs(least) if name == "heel" else -least
            notices.append(recurring(said, (topic, name), severity))
    return notices
