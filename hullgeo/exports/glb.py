"""The vessel as a glTF scene for viewers and modellers: y up, shaded, with named parts.

The hull is one mesh with the very triangles of the other formats, so its paint is a small texture.
trimesh packs the arrays. It gives each mesh one material, so the list of nodes is made here.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import count
from typing import Any

import numpy as np
from PIL import Image

from hullgeo.exports.export_mesh import ExportMesh
from hullgeo.exports.frame import Frame
from hullgeo.geometry.arrays import Floats, bounds_of
from hullgeo.geometry.solid import Solid
from hullgeo.readers.meshes.glb import BUOYANT_MESH, HULL_NODE
from hullgeo.scene import finishes
from hullgeo.scene.painting import Coat, PaintScheme, coated, surfaces_of
from hullgeo.scene.parts import Finish, Kind, ScenePart
from hullgeo.scene.surfaces import Surface, joined
from hullgeo.scene.whole import scene_of
from hullgeo.vessel.vessel import Vessel

Y_UP = np.array([[1.0, 0, 0], [0, 0, 1], [0, -1, 0]])
_METALS = (finishes.STEEL, finishes.BRONZE)
_FLUSH = (Kind.TANK, Kind.CARGO, Kind.DECK, Kind.WALL)  # inside her, these reach the shell
_GAP = 1.5e-4  # of her size
_BAND = 32  # rows of the texture, for each band of the shell
_LINEAR, _CLAMPED = 9729, 33071  # as glTF numbers them


@dataclass(frozen=True)
class _Node:
    """A part, in the `groups` from the outermost in. `transform` has more keys for its node."""

    name: str
    groups: tuple[str, ...]
    surfaces: Sequence[Surface]
    transform: dict[str, list[float]]


def glb_bytes(skin: ExportMesh, vessel: Vessel) -> bytes:
    """The hull and the other parts, or a cut hull alone. A repeated name gets a number."""
    import trimesh
    from trimesh.exchange.gltf import export_glb
    from trimesh.visual import TextureVisuals
    from trimesh.visual.material import PBRMaterial

    frame, scene = skin.frame, trimesh.Scene(metadata={"hullgeo": HULL_NODE})

    def add(surface: Surface, visual: Any = None) -> None:
        placed = frame.placed(Solid(surface.vertices, surface.triangles))
        normals = surface.normals @ (Y_UP @ frame.turn).T
        mesh = trimesh.Trimesh(
            placed.vertices @ Y_UP.T, placed.triangles, vertex_normals=normals, process=False
        )
        mesh.visual = visual or mesh.visual
        scene.add_geometry(mesh, geom_name=str(len(scene.geometry)))

    is_whole, built = not (skin.cuts.wetted or skin.cuts.half), vessel._assembly
    shows_recesses = is_whole and bool(built.cutouts.dry)
    scheme = PaintScheme.of(vessel)
    hull, places = _hull(vessel, built.as_built if shows_recesses else skin.shown, scheme)
    add(hull, TextureVisuals(places, PBRMaterial(baseColorTexture=_texture(scheme))))
    others = [part for part in scene_of(vessel) if part.kind is not Kind.HULL] if is_whole else []
    gap = _GAP * vessel.solid.size
    nodes = [
        _Node(part.name, _groups(part), surfaces_of(vessel, part), _shrunk(part, frame, gap))
        for part in others
    ]
    for node in nodes:
        for surface in node.surfaces:
            add(surface)
    if shows_recesses:
        add(coated(vessel, skin.shown)[0])
    arrange = partial(_arrange, nodes=[node for node in nodes if node.surfaces])
    return bytes(export_glb(scene, include_normals=True, tree_postprocessor=arrange))


def _hull(vessel: Vessel, solid: Solid, scheme: PaintScheme) -> tuple[Surface, Floats]:
    """The hull, and each vertex's place in the texture: across by its coat, and up by its z."""
    surface, coats = coated(vessel, solid)
    parts = [surface.only(coats == coat) for coat in Coat]
    across = np.repeat(np.add(list(Coat), 0.5) / 4, [len(each.vertices) for each in parts])
    hull, (foot, head) = joined(parts), scheme.levels
    return hull, np.column_stack([across, (1 + (hull.vertices[:, 2] - foot) / (head - foot)) / 4])


def _texture(scheme: PaintScheme) -> Image.Image:
    """A column for each coat. The last column and band are repeated, to make powers of two."""
    white = scheme.superstructure
    bands = [*scheme.bands, scheme.bands[-1]][::-1]
    colours = np.array([[each.rgb for each in (band, scheme.deck, white, white)] for band in bands])
    return Image.fromarray((255 * colours).round().astype(np.uint8).repeat(_BAND, axis=0))


def _shrunk(part: ScenePart, frame: Frame, gap: float) -> dict[str, list[float]]:
    """A transform that draws a part back from the shell, through which it would flicker."""
    if not (part.inside and part.kind in _FLUSH):
        return {}
    low, high = bounds_of(np.vstack([frame.placed(p.solid).vertices for p in part.pieces]) @ Y_UP.T)
    scale = 1 - 2 * gap / np.maximum((high - low) / frame.factor, 20 * gap)
    return {"scale": scale.tolist(), "translation": ((1 - scale) * (low + high) / 2).tolist()}


def _groups(part: ScenePart) -> tuple[str, str]:
    """Tanks and all else that is inside can be hidden together."""
    place = "Inside" if part.inside else "Outside"
    plural = part.kind not in (Kind.STRUCTURE, Kind.PROPULSION, Kind.CARGO)
    return place, f"{place} {part.kind}{'s' * plural}"


def _arrange(tree: dict[str, Any], nodes: Sequence[_Node]) -> None:
    """Give each part one node and one mesh. `tree` has a mesh for each surface, in their order."""
    primitives = iter([mesh["primitives"][0] for mesh in tree["meshes"]])
    top: dict[str, Any] = {"children": [0]}
    made: list[dict[str, Any]] = [{"name": HULL_NODE, "mesh": 0}]
    meshes = [{"name": HULL_NODE, "primitives": [next(primitives)]}]
    groups, numbers = dict[str, dict[str, Any]](), dict[Finish, int]()
    taken = {HULL_NODE, BUOYANT_MESH, "world", *(name for node in nodes for name in node.groups)}

    def attach(node: dict[str, Any], parent: dict[str, Any]) -> dict[str, Any]:
        parent["children"].append(len(made))
        made.append(node)
        return node

    for node in nodes:
        parent = top
        for group in node.groups:
            parent = groups[group] = groups.get(group) or attach(
                {"name": group, "children": []}, parent
            )
        names = (f"{node.name}_{number}" if number else node.name for number in count())
        taken.add(name := next(each for each in names if each not in taken))
        attach({"name": name, "mesh": len(meshes), **node.transform}, parent)
        materials = [numbers.setdefault(each.finish, len(numbers) + 1) for each in node.surfaces]
        own = [next(primitives) | {"material": number} for number in materials]
        meshes.append({"name": name, "primitives": own})
    meshes += [{"name": BUOYANT_MESH, "primitives": [spare]} for spare in primitives]

    paint = _material(Finish("Hull paint", "#ffffff", finishes.TOPSIDES.gloss))
    paint["pbrMetallicRoughness"]["baseColorTexture"] = {"index": 0}
    tree.update(nodes=made, meshes=meshes, materials=[paint, *map(_material, numbers)])
    filters = {"magFilter": _LINEAR, "minFilter": _LINEAR}
    tree["samplers"] = [filters | {"wrapS": _CLAMPED, "wrapT": _CLAMPED}]
    tree["textures"][0]["sampler"] = 0
    tree["scenes"][0]["nodes"] = top["children"]


def _material(finish: Finish) -> dict[str, Any]:
    factors = {
        "baseColorFactor": [*finish.linear.round(5).tolist(), 1],
        "metallicFactor": 0.8 if finish in _METALS else 0,
        "roughnessFactor": round(0.9 - 0.85 * finish.gloss, 3),
    }
    return {"name": finish.name, "pbrMetallicRoughness": factors}
