"""The vessel as a glTF scene for viewers and modellers: y up, shaded, with named parts."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hullgeo.exports.export_mesh import ExportMesh
from hullgeo.geometry.booleans import subtract
from hullgeo.geometry.meshing.shading import shade
from hullgeo.geometry.solid import Solid, box, side_by_side, split_quadrilaterals
from hullgeo.readers.meshes.glb import HULL_NODE
from hullgeo.vessel.vessel import Vessel

Y_UP = np.array([[1.0, 0, 0], [0, 0, 1], [0, -1, 0]])
_COLOURS = {
    "hull": (0.16, 0.3, 0.45, 1.0),
    "structure": (0.45, 0.5, 0.55, 1.0),
    "deckhouse": (0.85, 0.85, 0.82, 1.0),
    "tank": (0.85, 0.5, 0.12, 1.0),
}


def other_parts(vessel: Vessel) -> list[tuple[str, str, Solid]]:
    """The kind, name and solid of all that is not in the buoyant solid."""
    buoyant = [solid for solid, _ in vessel.buoyant_parts]
    houses = zip(vessel.deckhouses, vessel.deckhouse_solids, strict=True)
    rest = (shape.solid for shape in vessel.shapes if shape.solid not in buoyant)
    left = filter(None, map(vessel._assembly.cutouts.left_of, rest))
    return [
        *(("structure", "Structure", solid) for solid in left),
        *(("deckhouse", house.name, solid) for house, solid in houses if not house.buoyant),
        *(("structure", name, solid) for name, solid in _open_structure(vessel)),
        *(("deckhouse", w.name, box(*w.extent(vessel.datum))) for w in vessel.weights if w.z),
        *(("tank", space.name, space.solid) for space in vessel.spaces),
    ]


def _open_structure(vessel: Vessel) -> Iterator[tuple[str, Solid]]:
    """Open superstructures, free-flooding appendages and bulwarks."""
    if not all(each.buoyant for each in vessel.superstructures):
        whole = vessel._assembly.uncut
        rest = subtract(whole.body, [whole.solid])
        if piece := rest and whole.cutouts.left_of(rest):
            yield "Open superstructure", piece
    for body in vessel.appendage_bodies:
        if not body.buoyant:
            yield body.name, body.solid
    for bulwark in vessel.bulwarks:
        # A sheet with two faces, since it has no thickness.
        here = np.arange(len(bulwark.foot) - 1)
        above = here + len(bulwark.foot)
        wall = split_quadrilaterals(np.column_stack([here, here + 1, above + 1, above]))
        sheet = Solid(np.vstack([bulwark.foot, bulwark.top]), wall)
        yield "Bulwark", side_by_side([sheet, Solid(sheet.vertices, wall[:, ::-1])])


def glb_bytes(skin: ExportMesh, vessel: Vessel) -> bytes:
    """The hull and the other parts, or a cut hull alone. A repeated name gets a number."""
    import trimesh
    from trimesh.exchange.gltf import export_glb
    from trimesh.util import unique_name
    from trimesh.visual import TextureVisuals
    from trimesh.visual.material import PBRMaterial

    parts = [("hull", HULL_NODE, Solid(skin.vertices, skin.triangles))]
    if not (skin.cuts.wetted or skin.cuts.half):
        parts += [(kind, name, skin.frame.placed(s)) for kind, name, s in other_parts(vessel)]
    scene = trimesh.Scene(metadata={"hullgeo": HULL_NODE})
    for kind, name, solid in parts:
        vertices, normals, triangles = shade(solid)
        material = PBRMaterial(
            name=kind, baseColorFactor=_COLOURS[kind], metallicFactor=0.0, roughnessFactor=0.55
        )
        mesh = trimesh.Trimesh(
            vertices @ Y_UP.T,
            triangles,
            vertex_normals=normals @ Y_UP.T,
            visual=TextureVisuals(material=material),
            process=False,
        )
        unique = unique_name(name, {str(scene.graph.base_frame), *scene.geometry})
        scene.add_geometry(mesh, node_name=unique, geom_name=unique)
    return bytes(export_glb(scene, include_normals=True))
