"""The panel mesh of Hydrostar: keywords, numbered nodes, and panels of three or four corners.

The readers of Snoopy and Capytaine are not used, since they are under the GPL.
"""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from hullgeo.base.errors import InputError, located
from hullgeo.base.notices import Note
from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.repair.symmetry import mirror, onto_plane
from hullgeo.geometry.topology import drop_unused
from hullgeo.readers.files import decode_text
from hullgeo.readers.meshes.panel_meshes import leading_numbers
from hullgeo.readers.polygons import joined, split_polygons
from hullgeo.readers.reading import Options, Reading, listed

# A keyword that starts with NUM gives a body or a tank, and its first and last panel.
_WETTED, _ABOVE_WATER = ("NUMPANEL", "NUMFHULL"), "NUMFPONT"
_NOT_HULL = {
    "NUMFSWAT": "lids",
    "NUMTANK": "tank walls",
    "NUMFTANK": "tank walls",
    "NUMFPLATE": "thin plates",
    "NUMFCSF": "control surfaces",
}
_MOVES = ("TRANS", "ROTA", "NODE0")
_SYMMETRIES = {0: "", 1: "y", 2: "xy"}


@dataclass
class _File:
    """The nodes and panels by their numbers, and each other keyword with its numbers."""

    nodes: dict[float, list[float]] = field(default_factory=dict)
    panels: dict[float, list[float]] = field(default_factory=dict)
    keywords: list[tuple[str, list[float]]] = field(default_factory=list)


def read_hydrostar(data: bytes, options: Options) -> Reading:
    """The hulls of all bodies, under and above the water, with z = 0 at the free surface."""
    file, notices = _parse(decode_text(data)[0]), list[str]()
    bodies = _bodies(file, notices)
    vertices = np.reshape(list(file.nodes.values()), (-1, 3))
    places = {number: place for place, number in enumerate(file.nodes)}
    try:
        panels = [[places[corner] for corner in panel] for panel in file.panels.values()]
    except KeyError as error:
        raise InputError(f"a panel uses node {error.args[0]:g}, which is not listed") from None
    if level := next((v[0] for key, v in file.keywords if key.startswith("ZFSURF") and v), 0):
        vertices[:, 2] -= level
        notices.append(Note(f"the file's free surface, at z = {level:g}, became z = 0"))

    symmetries = {body: _symmetry(file, body) for body in bodies}
    common = set(symmetries.values())
    points, triangles = list[Floats](), list[Indices]()
    for body, is_own in bodies.items():
        own = [panels[number] for number in np.flatnonzero(is_own)]
        mesh = drop_unused(vertices, split_polygons(vertices, *joined(own)))
        for axis in ("xy".index(name) for name in symmetries[body] if len(common) > 1):
            with located(f"body {body:g}"):
                mesh = mirror(onto_plane(mesh[0], axis), mesh[1], axis)
        triangles.append(mesh[1] + sum(map(len, points)))
        points.append(mesh[0])
    if len(bodies) > 1:
        notices.append(f"the file has {len(bodies)} bodies, which float here as one rigid vessel")
    symmetry = (common.pop() or None) if len(common) == 1 else "none"
    mesh = np.concatenate(points), np.concatenate(triangles)
    return Reading(*mesh, tuple(notices), symmetry=symmetry, afloat=True)


def _parse(text: str) -> _File:
    file, block, is_numbered = _File(), "", False
    for number, line in enumerate(text.upper().split("\n"), start=1):
        key, *words = line.partition("#")[0].replace(",", " ").split() or [""]
        if key == "ENDFILE":
            break
        if key.startswith("END"):
            block = ""
        elif key in ("COORDINATES", "PANEL", "PANELS"):
            block, form = key, "".join(words).removeprefix("TYPE") or "0"
            is_numbered = form == "1"
            if form != "0" and (key == "COORDINATES" or not is_numbered):
                raise InputError(f"line {number}: this type cannot be read; export it as TYPE 0")
        elif key and block:
            with located(f"line {number}"):
                _add_row(file, block, leading_numbers(line), is_numbered)
        elif key.startswith(_MOVES):
            raise InputError(
                f"line {number}: {key[:20]} moves or renumbers the nodes, which is not done here; "
                "export the mesh with its nodes in place"
            )
        elif key:
            file.keywords.append((key, leading_numbers(" ".join(words))))
    if block:
        raise InputError(f"the file is cut short inside its {block}; export it again")
    if not file.panels:
        raise InputError(
            "this is not a Hydrostar mesh, since it has no PANEL; "
            "if it is WAMIT's table of stiffness, give the GDF instead"
        )
    return file


def _add_row(file: _File, block: str, row: list[float], is_numbered: bool) -> None:
    if block == "COORDINATES":
        rows, what, is_whole = file.nodes, "node", len(row) == 4
    else:
        row = row[:5] if is_numbered else [len(file.panels) + 1, *row]
        rows, what, is_whole = file.panels, "panel", len(row) in (4, 5)
    if not is_whole:
        raise InputError(f"this {what} has too few or too many numbers; correct it")
    if row[0] in rows:
        raise InputError(f"{what} {row[0]:g} is listed twice; give each its own number")
    rows[row[0]] = row[1:]


def _bodies(file: _File, notices: list[str]) -> dict[float, Flags]:
    """Which panels are the hull of each body. With no ranges, all that are nothing else."""
    numbers = np.array(list(file.panels))
    bodies: dict[float, Flags] = {}
    others: dict[str, Flags] = {}
    for key, values in file.keywords:
        if key.startswith("NUM"):
            if len(values) < 3:
                raise InputError(f"{key[:20]} needs a body, and its first and last panel; add them")
            body, first, last = values[:3]
            within = (numbers >= first) & (numbers <= last)
            if key not in (*_WETTED, _ABOVE_WATER):
                what = next((v for k, v in _NOT_HULL.items() if key.startswith(k)), key[:20])
                others[what] = others.get(what, False) | within
            elif last and within.sum() < last - first + 1:
                raise InputError(
                    f"{key} names the panels {first:g} to {last:g}, and the file has only "
                    f"{within.sum()} of them; export it again"
                )
            elif within.any():
                bodies[body] = bodies.get(body, False) | within
    spare = ~np.any([np.zeros(len(numbers), bool), *bodies.values(), *others.values()], axis=0)
    if not any(key in _WETTED for key, _ in file.keywords):
        bodies[1] = bodies.get(1, False) | spare
    elif spare.any():
        notices.append(f"{spare.sum()} panels are in no body's range, and were left out")
    if left_out := [f"{what} ({each.sum()})" for what, each in others.items() if each.any()]:
        notices.append(
            Note(f"these panels are not the hull, and were left out: {listed(left_out)}")
        )
    if not any(each.any() for each in bodies.values()):
        raise InputError("no panel is part of a hull; correct NUMPANEL")
    return bodies


def _symmetry(file: _File, body: float) -> str:
    """The axes in which a body is mirrored. A keyword that names no body is for them all."""
    given = [values for key, values in file.keywords if key.startswith("SYMMETRY") and values]
    flag = [0, *(values[-1] for values in given if len(values) == 1 or values[0] == body)][-1]
    if flag not in _SYMMETRIES:
        raise InputError(f"the symmetry of body {body:g} is {flag:g}; it must be 0, 1 or 2")
    return _SYMMETRIES[int(flag)]
