"""What a DXF drawing shows: its curves and faces in place, each with its layer."""

from __future__ import annotations

import io
import logging
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import Any

import numpy as np
from ezdxf import disassemble, path, protocols, recover
from ezdxf.audit import AuditError
from ezdxf.document import Drawing
from ezdxf.lldxf import const
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.render.mesh import MeshBuilder
from ezdxf.xclip import XClip

from hullgeo.base.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.readers.layers import OnLayer
from hullgeo.readers.polygons import split_polygons
from hullgeo.readers.reading import listed

_CURVES = ("POLYLINE", "LWPOLYLINE", "SPLINE", "LINE", "ARC", "CIRCLE", "ELLIPSE", "MLINE")
_ANNOTATIONS = {
    *("DIMENSION", "ARC_DIMENSION", "LARGE_RADIAL_DIMENSION", "TOLERANCE", "ACAD_TABLE"),
    *("LEADER", "MLEADER", "MULTILEADER", "TEXT", "MTEXT", "RTEXT", "ATTDEF", "ATTRIB", "SHAPE"),
    *("HATCH", "MPOLYGON", "SOLID", "TRACE", "WIPEOUT", "XLINE", "RAY", "VIEWPORT", "LIGHT"),
    *("IMAGE", "OLEFRAME", "OLE2FRAME", "PDFUNDERLAY", "DWFUNDERLAY", "DGNUNDERLAY"),
}
# The findings of ezdxf's audit that remove an entity, or change a number.
_LOSSES = {
    AuditError.MISSING_SECTION_TAG,
    AuditError.MISSING_SECTION_NAME_TAG,
    AuditError.FOUND_TAG_OUTSIDE_SECTION,
    AuditError.REMOVED_INVALID_GRAPHIC_ENTITY,
    AuditError.REMOVED_ENTITY_WITH_INVALID_OWNER_HANDLE,
    AuditError.UNDEFINED_BLOCK,
    AuditError.UNDEFINED_BLOCK_NAME,
    AuditError.INVALID_INTEGER_VALUE,
    AuditError.INVALID_FLOATING_POINT_VALUE,
    AuditError.INVALID_EXTRUSION_VECTOR,
    AuditError.INVALID_MAJOR_AXIS,
    AuditError.INVALID_VERTEX_COUNT,
    AuditError.INVALID_SPLINE_DEFINITION,
    AuditError.INVALID_SPLINE_CONTROL_POINT_COUNT,
    AuditError.INVALID_SPLINE_FIT_POINT_COUNT,
    AuditError.INVALID_SPLINE_KNOT_VALUE_COUNT,
    AuditError.INVALID_SPLINE_WEIGHT_COUNT,
    AuditError.INVALID_MESH_DATA,
}
_SAG = 2e-4  # of a curve's size: how far the chords that stand for it may stray
_MOST_COPIES = 2_000_000  # of the entities in blocks

logging.getLogger("ezdxf").addHandler(logging.NullHandler())  # or ezdxf prints its repairs


class Form(Enum):
    CURVE = auto()
    FACES = auto()
    POINT = auto()
    ANNOTATION = auto()
    UNREAD = auto()


@dataclass(frozen=True)
class Entity:
    """The `points`, (N, 3), are a curve's, or the corners of triangles.

    `name` is what a notice calls the entity. A `doubt` says how it may differ from what is shown.
    """

    form: Form
    name: str
    points: Floats = field(default_factory=lambda: np.zeros((0, 3)))
    doubt: str = ""


@dataclass(frozen=True)
class Contents:
    """The model's `entities`, the header's $INSUNITS, and the layouts that have entities on paper.

    `losses` are ezdxf's words for what it removed or guessed.
    """

    entities: list[OnLayer[Entity]]
    unit: int
    papers: list[str]
    losses: list[str]
    blocks: list[str]

    @property
    def damage(self) -> list[str]:
        """The warning of the `losses`, if there are any."""
        if not self.losses:
            return []
        first, more = " ".join(self.losses[0].split()), len(self.losses) - 1
        return [
            f'the file is damaged, and a part may be lost: "{first[:160]}"'
            + (f" and {more} more" if more else "")
            + "; audit the drawing, and export it again"
        ]


def read_contents(data: bytes, block: str | None = None) -> Contents:
    """The contents of the model space, or else of the `block` of this name."""
    document: Any
    if data.startswith(b"AutoCAD Binary DXF"):
        document = Drawing.load(binary_tags_loader(data))
        auditor = document.audit()
    elif b"EOF" in data[-200:]:
        document, auditor = recover.read(io.BytesIO(data))
    else:
        raise ValueError("it is cut short")
    papers = [
        layout.name
        for layout in document.layouts
        if layout.is_any_paperspace and any(each.dxftype() != "VIEWPORT" for each in layout)
    ]
    losses = [each.message for each in (*auditor.errors, *auditor.fixes) if each.code in _LOSSES]
    blocks = [each.name for each in document.blocks if not each.name.startswith(("*", "_"))]
    if block is not None and block not in document.blocks:
        remedy = f"its blocks are {listed(blocks)}" if blocks else "it has none, so leave block out"
        raise InputError(f'there is no block "{block}"; {remedy}')
    space = document.modelspace() if block is None else document.blocks[block]
    entities = list(_Blocks(document).placed(space, ()))
    return Contents(entities, document.header.get("$INSUNITS", 0), papers, losses, blocks)


class _Blocks:
    """Puts the entities of blocks in place. Each block is read once."""

    def __init__(self, document: Any) -> None:
        self.document = document
        self.known: dict[str, list[OnLayer[Entity]]] = {}
        self.copies = 0
        self.layers = {
            layer.dxf.name.casefold(): (
                layer.dxf.name,
                "frozen" if layer.is_frozen() else "off" if layer.is_off() else "",
            )
            for layer in document.layers
        }

    def placed(self, entities: Iterable[Any], around: tuple[str, ...]) -> Iterator[OnLayer[Entity]]:
        """The entities in their own block's axes, which lies in the blocks `around`."""
        for entity in entities:
            # An entity of a type that ezdxf does not know has its properties as raw tags.
            given = entity.graphic_properties() if _is_unknown(entity) else entity.dxfattribs()
            name = given.get("layer", "0")
            layer, state = self.layers.setdefault(name.casefold(), (name, ""))
            own = OnLayer(entity, layer, state, bool(given.get("invisible")))
            if entity.dxftype() == "INSERT":
                yield from self._inserted(own, around)
            else:
                yield from (replace(own, item=each) for each in _read(entity))

    def _inserted(self, insert: OnLayer[Any], around: tuple[str, ...]) -> Iterator[OnLayer[Entity]]:
        entity, block = insert.item, insert.item.block()
        if block.block.is_xref:
            yield replace(insert, item=Entity(Form.UNREAD, f"the external reference {block.name}"))
            return
        if block.name.upper().startswith(("*D", "*T")):  # the picture of a dimension or a table
            yield replace(insert, item=Entity(Form.ANNOTATION, f"the block {block.name}"))
            return
        if block.name in around:
            raise InputError(f"the block {block.name} contains itself; audit the drawing")
        if block.name not in self.known:
            self.known[block.name] = list(self.placed(block, (*around, block.name)))
        inner = [_as_inserted(each, insert, nested=bool(around)) for each in self.known[block.name]]
        self.copies += entity.mcount * max(1, len(inner))
        if self.copies > _MOST_COPIES:
            raise InputError(
                f"the blocks hold over {_MOST_COPIES:,} entities; export the hull alone"
            )
        clip = XClip(entity)
        clipped = clip.has_clipping_path and clip.is_clipping_enabled
        doubt = f"the block {block.name} is clipped, but all of it was read" if clipped else ""
        for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
            matrix = np.array(list(copy.matrix44().rows()))[:, :3]
            for each in inner:
                points = each.item.points @ matrix[:3] + matrix[3]
                item = replace(each.item, points=points, doubt=each.item.doubt or doubt)
                yield replace(each, item=item)


def _is_unknown(entity: Any) -> bool:
    return not entity.dxf.is_supported("layer")


def _as_inserted(inner: OnLayer[Entity], insert: OnLayer[Any], *, nested: bool) -> OnLayer[Entity]:
    """Layer 0 takes the insert's layer. A frozen insert hides all else too; one that is off not."""
    if inner.layer == "0":
        inner = replace(inner, layer=insert.layer, state=insert.state)
    elif not (nested and insert.layer == "0"):
        inner = replace(inner, within=(*inner.within, insert.layer))
        if insert.state == "frozen" and not inner.state:
            inner = replace(inner, state=f"in a block on the frozen layer {insert.layer}")
    return replace(inner, hidden=inner.hidden or insert.hidden)


def _read(entity: Any) -> list[Entity]:
    kind = entity.dxftype()
    if kind in _ANNOTATIONS:
        return [Entity(Form.ANNOTATION, kind)]
    if kind == "POINT":
        return [Entity(Form.POINT, kind, np.array([entity.dxf.location], float))]
    if kind == "3DFACE":
        return [_faces(kind, [entity.wcs_vertices()])]
    if kind == "MESH":
        faces = _faces(kind, MeshBuilder.from_mesh(entity).faces_as_vertices())
        doubt = "a smoothed MESH was read without its smoothing, by its control points"
        return [replace(faces, doubt=doubt) if entity.dxf.subdivision_levels else faces]
    if kind == "POLYLINE" and entity.is_poly_face_mesh:
        return [_faces(kind, MeshBuilder.from_polyface(entity).faces_as_vertices())]
    if kind == "POLYLINE" and entity.is_polygon_mesh:
        return [_faces(kind, _grid_faces(entity))]
    if isinstance(entity, protocols.SupportsVirtualEntities):
        return _pictured(entity)
    return [_curve(entity) if kind in _CURVES else Entity(Form.UNREAD, kind)]


def _pictured(entity: Any) -> list[Entity]:
    """The lines of a multiline, or the picture that stands in for another program's object."""
    kind = entity.dxftype()
    parts = [part for each in protocols.virtual_entities(entity) for part in _read(each)]
    doubt = "" if kind in _CURVES else f"{kind} was read by its proxy picture, which may be coarse"
    shapes = [replace(part, doubt=doubt) for part in parts if len(part.points)]
    return shapes or [Entity(Form.UNREAD, kind)]


def _curve(entity: Any) -> Entity:
    kind = entity.dxftype()
    if kind == "POLYLINE":
        entity.vertices[:] = _on_the_curve(entity)
        if len(entity.vertices) == 1:
            return Entity(Form.CURVE, kind, np.array(list(entity.points_in_wcs()), float))
    if kind == "LWPOLYLINE" and len(entity) == 1:
        return Entity(Form.CURVE, kind, np.array(list(entity.vertices_in_wcs()), float))
    outline = path.make_path(entity)
    if kind.endswith("POLYLINE") and not len(entity):
        return Entity(Form.UNREAD, f"an empty {kind}")
    points = np.array(outline.control_vertices() or [outline.start], float)
    if not np.isfinite(points).all():
        return Entity(Form.UNREAD, f"a damaged {kind}")
    if size := np.ptp(points, axis=0).max():
        points = np.array(list(disassemble.make_primitive(entity, _SAG * size).vertices()), float)
    return Entity(Form.CURVE, kind, points)


def _on_the_curve(polyline: Any) -> list[Any]:
    """The vertices, without the control points of a fitted spline."""
    frame = const.VTX_SPLINE_FRAME_CONTROL_POINT
    return [each for each in polyline.vertices if not each.dxf.flags & frame]


def _grid_faces(mesh: Any) -> list[Floats]:
    """The faces of a polygon mesh, which may be fitted to control points, and closed both ways."""
    vertices, dxf = _on_the_curve(mesh), mesh.dxf
    fitted = len(vertices) < len(mesh.vertices)
    shape = (dxf.m_smooth_density, dxf.n_smooth_density) if fitted else (dxf.m_count, dxf.n_count)
    grid = np.array([each.dxf.location for each in vertices], float).reshape(*shape, 3)
    grid = np.pad(grid, [(0, int(mesh.is_m_closed)), (0, int(mesh.is_n_closed)), (0, 0)], "wrap")
    corners = grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]
    return list(np.stack(corners, axis=2).reshape(-1, 4, 3))


def _faces(kind: str, polygons: Iterable[Any]) -> Entity:
    rings = [list(polygon) for polygon in polygons]
    corners = np.array([corner for ring in rings for corner in ring], float).reshape(-1, 3)
    counts = np.array([len(ring) for ring in rings], np.intp)
    triangles = split_polygons(corners, np.arange(len(corners)), counts)
    if not len(triangles):
        return Entity(Form.UNREAD, f"an empty {kind}")
    return Entity(Form.FACES, kind, corners[triangles].reshape(-1, 3))
