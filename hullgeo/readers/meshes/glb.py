"""GLB scenes, through trimesh. The header tells what the library would pass over."""

from __future__ import annotations

import io
import json
from typing import Any

import numpy as np

from hullgeo.base.errors import InputError, some_of
from hullgeo.base.notices import Note
from hullgeo.readers.reading import Options, Reading, listed

HULL_NODE = "Hull"
BUOYANT_MESH = "Buoyant hull"  # in no node; it is there if the hull shows a dry cutout

_FAN = 6  # a primitive's mode
_ONE = {5120: 127, 5121: 255, 5122: 32767, 5123: 65535}  # as each type of normalized integer
_COMPRESSIONS = {"KHR_draco_mesh_compression", "EXT_meshopt_compression", "KHR_meshopt_compression"}


def read_glb(data: bytes, options: Options) -> Reading:
    """Every mesh that is shown, each in its place; of a scene that hullgeo wrote, the hull."""
    import trimesh

    try:
        end = 20 + int.from_bytes(data[12:16], "little")
        header = json.loads(data[20:end])
        _require_readable(header)
        notices = _keep_shown(header)
        notices += _keep_own_hull(header)
        _scale_normalized(header)
        text = json.dumps(header).encode()
        text += b" " * (-len(text) % 4)
        sizes = np.array([20 + len(text) + len(data) - end, len(text)], "<u4").tobytes()
        shown = io.BytesIO(data[:8] + sizes + data[16:20] + text + data[end:])
        scene: Any = trimesh.load_scene(shown, "glb", process=False, skip_materials=True)
        mesh = scene.to_mesh()
        vertices, triangles = np.array(mesh.vertices, float), np.array(mesh.faces, np.intp)
        vertices.take(triangles, axis=0)
    except InputError:
        raise
    except Exception as error:  # trimesh lets whatever its parsers meet come through
        raise InputError("this is not a whole GLB file; export it again") from error
    if notices and not len(triangles):
        raise InputError(f"the scene shows no triangles: {notices[0]}")
    # glTF prescribes that y is up.
    return Reading(vertices.reshape(-1, 3), triangles.reshape(-1, 3), tuple(notices), up="y")


def _require_readable(header: dict[str, Any]) -> None:
    """A hull file is read alone, and trimesh would give zeros for a mesh that is compressed."""
    names = [str(buffer.get("uri", "data:")) for buffer in header.get("buffers", ())]
    if others := [name[:60] for name in names if not name.startswith("data:")]:
        raise InputError(
            f"the mesh is in another file, {some_of(others)}, which is not read; "
            "export one GLB with its buffers embedded"
        )
    if packed := _COMPRESSIONS.intersection(header.get("extensionsRequired", ())):
        raise InputError(f"the mesh is compressed by {min(packed)}; export it with no compression")


def _keep_shown(header: dict[str, Any]) -> list[str]:
    """Take the meshes off hidden nodes. Gives notices of all that is left out, or may be wrong."""
    nodes, meshes = header.get("nodes", []), header.get("meshes", [])
    scene = header.get("scenes", [{}])[header.get("scene", 0)]
    shown, waiting = set(), list(scene.get("nodes", ()))
    while waiting:
        node = nodes[number := waiting.pop()]
        is_visible = node.get("extensions", {}).get("KHR_node_visibility", {}).get("visible", True)
        if is_visible and number not in shown:
            shown.add(number)
            waiting += node.get("children", ())
    found: dict[str, list[str]] = {}
    for number, node in enumerate(nodes):
        node.pop("camera", None)  # or trimesh drops the node's mesh and its transform
        if "mesh" in node:
            mesh = meshes[node["mesh"]]
            name = str(node.get("name") or mesh.get("name") or f"node {number}")
            if number in shown:
                faults = _faults(node, mesh, header["accessors"])
            else:
                faults = ["are hidden or in another scene, and were left out: {}"]
                del node["mesh"]
            for fault in faults:
                found.setdefault(fault, []).append(name)
    return [f"these meshes {fault.format(listed(names))}" for fault, names in found.items()]


def _keep_own_hull(header: dict[str, Any]) -> list[str]:
    """Of a scene that hullgeo wrote, leave only the buoyant hull."""
    nodes = [node for node in header.get("nodes", ()) if "mesh" in node]
    names = [mesh.get("name") for mesh in header.get("meshes", ())]
    extras = header.get("scenes", [{}])[header.get("scene", 0)].get("extras")
    others = [node for node in nodes if names[node["mesh"]] != HULL_NODE]
    if not isinstance(extras, dict) or "hullgeo" not in extras or others == nodes:
        return []
    for node in nodes:
        if names[node["mesh"]] != HULL_NODE:
            del node["mesh"]
        elif BUOYANT_MESH in names:
            node["mesh"] = names.index(BUOYANT_MESH)
    for number in set(range(len(names))) - {node.get("mesh") for node in nodes}:
        header["meshes"][number]["primitives"] = []  # or trimesh would still read them
    return [Note(f"{len(others)} parts other than the hull were not read")] if others else []


def _scale_normalized(header: dict[str, Any]) -> None:
    """trimesh takes normalized positions as whole numbers, so a node must scale each part."""
    nodes, meshes = header.get("nodes", []), header.get("meshes", [])
    for node in [node for node in nodes if "mesh" in node]:
        parts = [p for p in meshes[node["mesh"]]["primitives"] if "POSITION" in p["attributes"]]
        places = [header["accessors"][part["attributes"]["POSITION"]] for part in parts]
        ones = [_ONE.get(p["componentType"], 1) if p.get("normalized") else 1 for p in places]
        if max(ones, default=1) == 1:
            continue
        del node["mesh"]
        for part, one in zip(parts, ones, strict=True):
            node.setdefault("children", []).append(len(nodes))
            nodes.append({"mesh": len(meshes), "scale": [1 / one] * 3})
            meshes.append({"primitives": [part]})


def _faults(node: dict[str, Any], mesh: dict[str, Any], accessors: list[Any]) -> list[str]:
    parts = mesh["primitives"]
    places = [
        accessors[p["attributes"]["POSITION"]] for p in parts if "POSITION" in p["attributes"]
    ]
    is_morphed = any(node.get("weights", mesh.get("weights", ())))
    faults = {
        "have fans of triangles, which were not read: {}; export plain triangles": any(
            part.get("mode") == _FAN for part in parts
        ),
        "were read without their skin, morphs or sparse changes: {}; apply those, and export": (
            "skin" in node or is_morphed or any("sparse" in place for place in places)
        ),
        "were read once, without their instances: {}; export each as a node": (
            "EXT_mesh_gpu_instancing" in node.get("extensions", ())
        ),
    }
    return [fault for fault, is_found in faults.items() if is_found]
