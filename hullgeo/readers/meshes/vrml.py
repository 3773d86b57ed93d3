"""VRML scenes, version 1 and 97: the faces that are shown, each in its place.

PyVRML97 and VTK are not used, since they read no VRML 1.
"""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.repair.make_solid import require_few_enough
from hullgeo.geometry.solid import box
from hullgeo.readers.files import decode_text
from hullgeo.readers.meshes.vrml_syntax import Node, parse
from hullgeo.readers.polygons import ended_by_negatives, split_polygons
from hullgeo.readers.reading import Options, Reading, listed

_MOST_NODES = 200_000  # counting each USE, by which a few lines can stand for millions
_SEPARATORS = ("Separator", "WWWAnchor", "Anchor", "Billboard", "Collision")
_MOVES = ("Transform", "Translation", "Rotation", "Scale", "MatrixTransform")
# The nodes that have no surface. Any other that is not read is named in a warning.
_NO_SURFACE = (
    *("Light", "Camera", "Sensor", "Interpolator", "Info", "Binding", "Material", "Normal"),
    *("Texture2", "Texture2Transform", "TextureCoordinate2", "ShapeHints", "FontStyle", "Text"),
    *("IndexedLineSet", "PointSet", "Viewpoint", "Background", "Fog", "Sound", "Script"),
)


@dataclass
class _State:
    """What a node is placed by. In VRML 1, a node changes it for the nodes that follow."""

    matrix: Floats
    points: Floats
    name: str = ""


def read_vrml(data: bytes, options: Options) -> Reading:
    """The indexed faces and the boxes. CAD programs keep their own axes here, so z is up."""
    text = decode_text(data)[0].lstrip()
    if not text.startswith(("#VRML V1", "#VRML V2")):
        raise InputError('this is not VRML 1 or 97, which start with "#VRML"; export one of those')
    scene = _Scene(is_first_version=text.startswith("#VRML V1"))
    try:
        with np.errstate(all="ignore"):  # repair refuses a coordinate that is no number
            scene.visit(parse(text), _State(np.eye(4), np.zeros((0, 3))))
    except InputError:
        raise
    except (ValueError, IndexError, OverflowError, RecursionError) as error:
        fault = f": {error}" if type(error) in (ValueError, IndexError) else ""
        raise InputError(f"this is not a whole VRML file{fault[:120]}; export it again") from error
    notices = []
    if scene.unread:
        notices.append(f"these nodes were not read: {listed(scene.unread)}; export them as faces")
    if scene.hidden:
        notices.append(f"a switch hides these nodes, which were left out: {listed(scene.hidden)}")
    if not scene.triangles:
        raise InputError(
            f"the scene shows no faces; {(notices or ['export the hull as faces'])[0]}"
        )
    return Reading(np.concatenate(scene.vertices), np.concatenate(scene.triangles), tuple(notices))


@dataclass
class _Scene:
    is_first_version: bool
    vertices: list[Floats] = field(default_factory=list)
    triangles: list[Indices] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)
    hidden: list[str] = field(default_factory=list)
    visits: int = 0
    vertex_count: int = 0
    triangle_count: int = 0

    def visit(self, node: Node, state: _State) -> None:
        self.visits += 1
        if self.visits > _MOST_NODES:
            raise InputError(f"the scene has over {_MOST_NODES:,} nodes; export the hull alone")
        kind, children = node.kind, node.nodes("children")
        if kind in _SEPARATORS or not self.is_first_version:
            state = replace(state, name=node.name or state.name)
        before = state.matrix
        if kind in _MOVES:
            state.matrix = state.matrix @ _matrix(node)
        elif kind == "Shape":
            children = node.nodes("geometry")
        elif kind == "LOD":  # the first level has the most detail
            children = (node.nodes("level") or children)[:1]
        elif kind == "Switch":
            children = self._chosen(node)
        elif kind == "Coordinate3":
            state.points = _points(node)
        elif kind == "IndexedFaceSet":
            points = next(map(_points, node.nodes("coord")), state.points)
            corners, counts = ended_by_negatives(node.numbers("coordIndex").astype(np.intp))
            used, corners = np.unique(corners, return_inverse=True)  # VRML 1 shares its points
            self._add(points[used], split_polygons(points[used], corners, counts), state)
        elif kind in ("Box", "Cube"):
            sides = [node.numbers(key, 2)[0] for key in ("width", "height", "depth")]
            solid = box(-(half := node.numbers("size", *sides).reshape(3) / 2), half)
            self._add(solid.vertices, solid.triangles, state)
        elif kind not in (*_SEPARATORS, "Group", "TransformSeparator"):
            children = []
            if node.is_prototype or not kind.endswith(_NO_SURFACE):
                self.unread.append(f"{kind} {node.name or state.name}")
        for child in children:
            self.visit(child, state)
        if kind == "TransformSeparator":
            state.matrix = before

    def _chosen(self, switch: Node) -> list[Node]:
        choices = switch.nodes("choice") or switch.nodes("children")
        which = switch.numbers("whichChild" if self.is_first_version else "whichChoice", -1)[0]
        if self.is_first_version and which == -3:  # all of them
            return choices
        self.hidden += [
            node.name or switch.name or node.kind
            for number, node in enumerate(choices)
            if number != which and not node.kind.endswith(_NO_SURFACE)
        ]
        return [node for number, node in enumerate(choices) if number == which]

    def _add(self, points: Floats, triangles: Indices, state: _State) -> None:
        self.triangle_count += len(triangles)
        require_few_enough(self.triangle_count)
        way = -1 if np.linalg.det(state.matrix) < 0 else 1
        self.triangles.append(triangles[:, ::way] + self.vertex_count)
        self.vertices.append(points @ state.matrix[:3, :3].T + state.matrix[:3, 3])
        self.vertex_count += len(points)


def _points(node: Node) -> Floats:
    return node.numbers("point").reshape(-1, 3)


def _matrix(node: Node) -> Floats:
    """A transform scales along its own axes, turns about its centre, and then moves."""
    if node.kind == "MatrixTransform":
        return node.numbers("matrix", *np.eye(4).ravel()).reshape(4, 4).T
    turn, axes = (_turn(node.numbers(key, 0, 0, 1, 0)) for key in ("rotation", "scaleOrientation"))
    scale = node.numbers("scale", *node.numbers("scaleFactor", 1, 1, 1)).reshape(3)
    centre, shift = (node.numbers(key, 0, 0, 0).reshape(3) for key in ("center", "translation"))
    matrix = np.eye(4)
    matrix[:3, :3] = turn @ axes @ np.diag(scale) @ axes.T
    matrix[:3, 3] = shift + centre - matrix[:3, :3] @ centre
    return matrix


def _turn(rotation: Floats) -> Floats:
    """The matrix of an axis and an angle. A right angle that was printed short is made exact."""
    axis, angle = rotation.reshape(4)[:3], rotation[3]
    cross = np.cross(np.eye(3), axis / (np.linalg.norm(axis) or 1))
    turn = np.eye(3) + np.sin(angle) * cross + (1 - np.cos(angle)) * cross @ cross
    return np.asarray(turn.round() if np.abs(turn - turn.round()).max() < 2e-5 else turn)
