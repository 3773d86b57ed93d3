"""The planes of a hard-chine hull, from a few dimensions.

The midship section is a polygon from the keel over the chines to the deck edge, and each of its
sides is a strake. Towards each end that section slides inward and upward, and is cut off by the
centreline and the deck. Its sides keep their slopes, so all that they sweep is flat, the chines
run unbroken from end to end, and the stem takes its rake from the flare.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.kernel.cut import cut
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.hulls.fitting import ShapeParameter, ShapeParameters
from hullgeo.hulls.panels import Panel, enclose

_STRAKES = {
    1: ("bottom", "side"),
    2: ("bottom", "bilge", "side"),
    3: ("bottom", "lower bilge", "upper bilge", "side"),
}
_PRAM_RAKE = 0.5  # the tangent of the bow plate's angle to the vertical


@dataclass(frozen=True)
class Form:
    """The choices that the fit does not change. An end is blunt, with a plate, or pointed.

    With `long_ends`, the entrance may take most of the length, and the ends may be finer.
    """

    chines: int
    blunt_bow: bool
    blunt_stern: bool
    long_ends: bool = False


def fit_planes(stated: Mapping[str, float], form: Form, block: float) -> list[Panel] | None:
    """The plates of a hull with the stated figures, or None; `block` is L × B × T in tonnes."""
    length = stated["length"]
    parameters = ShapeParameters(_parameters(stated, form))
    aims = {"volume": stated["displacement"] / block} if "displacement" in stated else {}
    aims |= {"lcb": stated["lcb"] / length} if "lcb" in stated else {}

    def planes(values: Mapping[str, Floats], shape: int) -> list[Panel]:
        return _planes({**stated, **{k: float(v[shape, 0]) for k, v in values.items()}}, form)

    def figures(values: Mapping[str, Floats]) -> dict[str, Floats]:
        shapes = range(len(values["entrance"]))
        volume, lcb = np.transpose([_immersed(planes(values, n), stated) for n in shapes])
        return {"volume": volume / (length * stated["beam"] * stated["draft"]), "lcb": lcb / length}

    if _chine(stated, stated.get("deadrise", 0), stated.get("flare", 0)) is None:
        return None
    return (
        planes(parameters.values, 0) if not aims or parameters.meet(figures, aims, 1e-9) else None
    )


def _immersed(panels: list[Panel], size: Mapping[str, float]) -> tuple[float, float]:
    """The volume under water and its LCB. No solid is made, unless midships is nearly dry."""
    from scipy.spatial import ConvexHull, HalfspaceIntersection, QhullError

    length, draft = size["length"], size["draft"]
    planes = np.array([*((*p.normal, -p.offset) for p in panels), (0, 0, 1, -draft)])
    inside = np.array([length / 2, 0, 0.8 * draft])
    try:
        corners = HalfspaceIntersection(planes, inside).intersections - inside
        tetrahedra = corners[ConvexHull(corners).simplices]
    except QhullError:
        solid = enclose(panels, (length / 2, 0, 0.9 * size["depth"]))[0]
        below = cut(solid.tree, Planes.square_to(2, np.array([draft])))
        return below.volume[0], below.centroid[0, 0]
    volumes = np.abs(np.linalg.det(tetrahedra)) / 6
    return volumes.sum(), inside[0] + volumes @ tetrahedra[:, :, 0].sum(axis=1) / 4 / volumes.sum()


def _parameters(stated: Mapping[str, float], form: Form) -> dict[str, ShapeParameter]:
    """The shape parameters. Any values in their ranges keep the chine between keel and deck."""
    aspect = stated["beam"] / 2 / stated["depth"]
    most_deadrise, most_flare = np.degrees(np.arctan([0.65 / aspect, 0.5 * aspect])).clip(max=35)
    parameters = {
        "deadrise": ShapeParameter(0, min(12, most_deadrise / 2), most_deadrise).unless(
            stated.get("deadrise")
        ),
        "flare": ShapeParameter(0, min(14, most_flare / 2), most_flare).unless(stated.get("flare")),
        "bilge": ShapeParameter(0.1, 0.5, 0.85, give=0.7).unless(0.5 if form.chines == 1 else None),
        "entrance": ShapeParameter(0.1, 0.42, 0.55),
        "run": ShapeParameter(0.06, 0.28, 0.43),
        "bow_rise": ShapeParameter(0.05, 0.9 if form.blunt_bow else 0.4, 1.1, give=0.6),
        "bow_width": ShapeParameter(0.3, 0.6, 0.95, give=0.6).unless(None if form.blunt_bow else 0),
        "stern_rise": ShapeParameter(0.03, 0.55 if form.blunt_stern else 0.3, 0.95),
        "stern_width": ShapeParameter(0.45, 0.82, 0.98, give=0.6).unless(
            None if form.blunt_stern else 0
        ),
    }
    if form.long_ends:
        parameters["entrance"] = replace(parameters["entrance"], usual=0.55, high=0.88)
        parameters["bow_rise"] = replace(parameters["bow_rise"], usual=0.9, high=1.35, give=1.0)
        if form.blunt_stern:
            parameters["stern_width"] = replace(parameters["stern_width"], low=0.2, high=1.0)
    return parameters


def _chine(size: Mapping[str, float], deadrise: float, flare: float) -> Floats | None:
    """Where bottom and side meet, if that is between the centreline and the deck."""
    rise, lean = np.tan(np.radians([deadrise, flare]))
    y = (size["beam"] / 2 - lean * size["depth"]) / (1 - lean * rise) if lean * rise < 1 else 0
    return np.array([y, rise * y]) if y > 0 and rise * y < 0.95 * size["depth"] else None


def _midship_section(size: Mapping[str, float], chines: int) -> Floats:
    """Keel, chines and deck edge as (y, z). Bilge strakes fold equally, round a circle."""
    sheer = np.array([size["beam"] / 2, size["depth"]])
    corner = _chine(size, size["deadrise"], size["flare"])
    assert corner is not None
    if chines == 1:
        return np.array([(0, 0), corner, sheer])
    angles = np.radians(np.linspace(size["deadrise"], 90 - size["flare"], chines + 1))
    directions = np.column_stack([np.cos(angles), np.sin(angles)])
    reach = size["bilge"] * min(np.linalg.norm(corner), np.linalg.norm(sheer - corner))
    steps = directions[1:-1].cumsum(axis=0)
    steps *= reach * np.linalg.norm(directions[0] + directions[-1]) / np.linalg.norm(steps[-1])
    first = corner - reach * directions[0]
    return np.array([(0, 0), first, *(first + steps), sheer])


def _planes(size: Mapping[str, float], form: Form) -> list[Panel]:
    length, depth = size["length"], size["depth"]
    section = _midship_section(size, form.chines)
    strakes = [
        Panel.at(name, (0, *point), (0, dz, -dy))
        for name, point, (dy, dz) in zip(
            _STRAKES[form.chines], section, np.diff(section, axis=0), strict=False
        )
    ]
    panels = [*strakes, Panel.at("deck", (0, 0, depth), (0, 0, 1))]
    room = (0.99 - size["entrance"]) / 0.44 if form.long_ends else 1.0  # so the ends never meet
    for end, run, blunt, tip, outward in (
        ("bow", size["entrance"], form.blunt_bow, length, 1),
        ("stern", size["run"] * room, form.blunt_stern, 0, -1),
    ):
        # The section slides along a parabola, in straight legs.
        legs = 1 + (not blunt) + (form.chines > 1) if end == "stern" else 2 + (form.chines > 1)
        share = np.linspace(0, 1, legs + 1)[:, None]
        rise = size[f"{end}_rise"] * min(size.get("draft", depth / 2), 0.7 * depth)
        at_deck = np.interp(depth - rise, section[:, 1], section[:, 0])
        slide = share**2 * [0, (size[f"{end}_width"] - 1) * at_deck, rise]
        path = slide + np.eye(3)[0] * (tip + outward * (share - 1) * run * length)
        for leg in range(legs):
            name = f"{end} {leg + 1}" if legs > 1 else end
            panels += [_swept(strake, name, path[leg], path[leg + 1]) for strake in strakes]
        if blunt:
            name, rake = ("transom", 0) if end == "stern" else ("bow plate", _PRAM_RAKE)
            panels.append(Panel.at(name, (tip, 0, depth), (outward, 0, -rake)))
    return [side for panel in panels for side in panel.both_sides()]


def _swept(strake: Panel, place: str, start: Floats, end: Floats) -> Panel:
    """The plane that a strake's edge in the section sweeps, sliding from `start` to `end`."""
    normal, step = np.array(strake.normal), end - start
    point = strake.offset * normal + start
    return Panel.at(f"{strake.name}, {place}", point, normal - [normal @ step / step[0], 0, 0])
