"""How a vessel shows herself in a notebook: her lines, a picture and her main particulars."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Iterable, Iterator
from html import escape

import numpy as np
import shapely

from hullgeo.base.errors import HullgeoError
from hullgeo.base.notices import warnings_in
from hullgeo.floating.hydrostatics import displacement_key
from hullgeo.floating.particulars import particulars
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.curves import silhouette, square_curves
from hullgeo.rendering.picture import encoded, render
from hullgeo.rendering.tracing import can_trace
from hullgeo.vessel.vessel import Vessel

_FIGURES = ("hulls", "loa", "lpp", "beam", "depth", "draft", "displacement", "cb", "lcb", "kmt")
_WIDTH, _HEIGHT, _GAP = 640, 400, 14  # px: the largest picture, and the space round each view
_SHADED_SIZE = 400  # px
_STYLE = """
path { fill: none; stroke: #24405c; stroke-linejoin: round; fill-rule: evenodd }
.hull { fill: #dce6ef } .fitted { fill: #f3f1ea } .line { stroke: #56748f; stroke-width: 0.6 }
.water { stroke: #0a84d6 }
"""

_Lines = list[tuple[str, list[Floats]]]  # each a class of `_STYLE`, with curves (points, 2) in m


def vessel_html(vessel: Vessel) -> str:
    """HTML with no script and no link. A part that cannot be made is replaced by the reason."""
    parts = []
    for make in (_picture, _shaded, _particulars) if can_trace() else (_picture, _particulars):
        try:
            parts.append(f"<div>{make(vessel)}</div>")
        except HullgeoError as error:
            parts.append(f"<p><b>Error:</b> {escape(str(error))}</p>")
    try:
        warnings = warnings_in([*vessel.notices, *vessel.draft_notices])
    except HullgeoError as error:
        warnings = (str(error),)
    return (
        f"<p><b>{escape(vessel.name)}</b></p>"
        '<div style="display: flex; flex-wrap: wrap; gap: 1.5em; align-items: flex-start">'
        f"{''.join(dict.fromkeys(parts))}</div>"
        + "".join(f"<p><b>Warning:</b> {escape(each)}</p>" for each in warnings)
    )


def _particulars(vessel: Vessel) -> str:
    keys = [displacement_key(vessel) if key == "displacement" else key for key in _FIGURES]
    return particulars(vessel).select(*keys).to_html()


def _shaded(vessel: Vessel) -> str:
    jpeg = b64encode(encoded(render(vessel, size=_SHADED_SIZE), "JPEG", quality=75)).decode()
    return f'<img alt="Perspective" style="max-width: 100%" src="data:image/jpeg;base64,{jpeg}">'


def _picture(vessel: Vessel) -> str:
    """The profile, with the plan below it and the body plan beside it, all to one scale."""
    profile, plan, body = views = _profile(vessel), _plan(vessel), _body_plan(vessel)
    (aft, keel), (fore, top) = _bounds(profile)
    breadths = np.array([_bounds(plan)[:, 1], _bounds(body)[:, 0]])
    starboard, port = breadths.min(), breadths.max()
    spans = np.array([fore - aft, top - keel]) + port - starboard
    scale = ((np.array([_WIDTH, _HEIGHT]) - 3 * _GAP) / spans).min()
    width, height = np.ceil(scale * spans + 3 * _GAP).astype(int)
    left, upper = _GAP - scale * aft, _GAP + scale * top
    origins = (
        (left, upper),
        (left, height - _GAP + scale * starboard),
        (width - _GAP - scale * port, upper),
    )
    paths = [
        f'<path class="{kind}" d="{_path(origin + each * [scale, -scale] for each in curves)}"/>'
        for view, origin in zip(views, origins, strict=True)
        for kind, curves in view
    ]
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}">'
        f'<style>{_STYLE}</style><rect width="100%" height="100%" rx="4" fill="white"/>'
        f"{''.join(paths)}</svg>"
    )
    # As an image, since notebooks strip an inline SVG from output that they do not trust.
    return (
        '<img alt="Profile, plan and body plan" style="max-width: 100%" '
        f'src="data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}">'
    )


def _profile(vessel: Vessel) -> _Lines:
    hull, seen = vessel.shapes[0].solid, vessel.silhouette
    middle, side = hull.bounds[:, 1].mean(), hull.bounds[1, 1]
    buttocks = square_curves(hull.tree, 1, np.linspace(middle, side, 5)[1:-1])
    return [
        ("fitted", [*_outline(seen.ship)]),
        ("fitted", [*_outline(seen.appendages)]),
        *(("fitted", [*_outline(silhouette(house, 1))]) for house in vessel.deckhouse_solids),
        ("hull", [*_outline(silhouette(vessel.body, 1))]),
        ("line", [curve[:, ::2] for curves in buttocks for curve in curves]),
        _water(vessel, 0),
    ]


def _plan(vessel: Vessel) -> _Lines:
    """The outline, with the waterlines up to the design draft as if the deck were glass."""
    heights = np.linspace(vessel.datum.keel, vessel.design_draft, 4)[1:]
    *lower, design = square_curves(vessel.solid.tree, 2, heights)
    return [
        ("fitted", [*_outline(silhouette(vessel.solid, 2))]),
        ("hull", [*_outline(silhouette(vessel.body, 2))]),
        *(("fitted", [*_outline(silhouette(house, 2))]) for house in vessel.deckhouse_solids),
        ("line", [curve[:, :2] for curves in lower for curve in curves]),
        ("water", [curve[:, :2] for curve in design]),
    ]


def _body_plan(vessel: Vessel) -> _Lines:
    """The view from ahead, with the fore body's sections on the right and the rest on the left."""
    stations = np.linspace(*vessel.perpendiculars, 13)
    halves: list[Floats] = []
    for x, curves in zip(stations, square_curves(vessel.body.tree, 0, stations), strict=True):
        side = 1e9 if x > vessel.midships else -1e9
        for curve in curves:
            line = shapely.LineString(curve[:, 1:])
            half = shapely.clip_by_rect(line, min(side, 0), -1e9, max(side, 0), 1e9)
            halves += map(shapely.get_coordinates, shapely.get_parts(half))
    return [
        ("fitted", [*_outline(silhouette(vessel.solid, 0))]),
        *(("fitted", [*_outline(silhouette(house, 0))]) for house in vessel.deckhouse_solids),
        ("hull", [*_outline(silhouette(vessel.body, 0))]),
        ("line", halves),
        _water(vessel, 1),
    ]


def _water(vessel: Vessel, axis: int) -> tuple[str, list[Floats]]:
    ends = vessel.solid.bounds[:, axis] + np.array([-0.01, 0.01]) * vessel.solid.size
    return "water", [np.column_stack([ends, [vessel.design_draft] * 2])]


def _outline(region: shapely.Geometry) -> Iterator[Floats]:
    return map(shapely.get_coordinates, shapely.get_rings(shapely.get_parts(region)))


def _bounds(view: _Lines) -> Floats:
    points = np.vstack([curve for _, curves in view for curve in curves])
    return np.array([points.min(axis=0), points.max(axis=0)])


def _path(curves: Iterable[Floats]) -> str:
    """Curves in px as SVG path data, without the points that would not show."""
    light = (shapely.LineString(curve).simplify(0.1).coords for curve in curves)
    return "".join("M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in points) for points in light)
