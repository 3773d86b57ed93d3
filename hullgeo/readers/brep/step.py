"""What a STEP file shows. A body is chosen by its layer, its own name or the name of its part."""

from __future__ import annotations

import io
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import count
from typing import Any

from OCP import StepBasic, StepRepr, StepShape, StepVisual
from OCP.collections import Sequence_TCollection_AsciiString
from OCP.IFSelect import IFSelect_RetDone
from OCP.STEPConstruct import STEPConstruct
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_COMPOUND, TopAbs_EDGE, TopAbs_FACE, TopAbs_VERTEX, TopAbs_WIRE
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Iterator

from hullgeo.readers.brep.contents import Contents, left_out
from hullgeo.readers.brep.entities import Entities, loss_notices, not_whole, text_of
from hullgeo.readers.brep.meshing import has_part, tessellated
from hullgeo.readers.brep.step_labels import HIDINGS, Label, labels_of
from hullgeo.readers.cad import is_whole
from hullgeo.readers.layers import OnLayer, choose
from hullgeo.readers.reading import listed

_BODIES = (
    StepShape.StepShape_SolidModel,
    StepShape.StepShape_ShellBasedSurfaceModel,
    StepShape.StepShape_FaceBasedSurfaceModel,
    StepShape.StepShape_GeometricSet,
    StepShape.StepShape_FaceSurface,
    StepVisual.StepVisual_TessellatedSolid,
    StepVisual.StepVisual_TessellatedShell,
    StepVisual.StepVisual_TessellatedSurfaceSet,
)
_OWNERS = (
    *_BODIES,
    StepShape.StepShape_ConnectedFaceSet,
    StepShape.StepShape_OrientedFace,
    StepRepr.StepRepr_ConstructiveGeometryRepresentation,
)
_DEFINITION = re.compile(rb"((?:^|;)[ \t]*#)(\d{1,18})(?=\s*=)", re.MULTILINE)


def read_step(data: bytes, layers: Sequence[str] | None) -> Contents:
    reader, (data, repeats) = STEPControl_Reader(), _numbered_apart(data)
    if not is_whole(data, "STEP") or reader.ReadStream("", io.BytesIO(data)) != IFSelect_RetDone:
        raise not_whole("STEP")
    entities = Entities(reader)
    reader.TransferRoots()
    labels = labels_of(entities)
    walk = _Walk(entities, labels)
    choice = choose(walk.objects(), layers)
    notices = repeats + _losses(entities, labels, data)
    if walk.has_hidden_copies:
        notices.append(
            "the file hides some copies of a part, but all were read; "
            "delete the hidden copies, and export it again"
        )
    shapes = [(layer, shape) for layer, pieces in choice.items for shape in pieces]
    corners, curves = tessellated(shapes, notices)
    aids = entities.of_kind(StepRepr.StepRepr_ConstructiveGeometryRepresentation)
    marks = {"points": walk.points, "sets of construction geometry": len(aids)}
    notices += [*choice.notices, *left_out(marks)]
    units = [Sequence_TCollection_AsciiString() for _ in ("length", "angle", "solid angle")]
    reader.FileUnits(*units)
    unit = 0.001 if any(map(text_of, units[0])) else None  # Open CASCADE converts to mm
    return Contents(corners, curves, unit, notices, choice.remedy)


def _numbered_apart(data: bytes) -> tuple[bytes, list[str]]:
    """The file with a new number for each entity whose number is taken, and the warning of those.

    Open CASCADE reads memory that it never set if a number is defined twice, and may then crash.
    """
    numbers = [int(each) for _, each in _DEFINITION.findall(data)]
    if len(set(numbers)) == len(numbers):
        return data, []
    seen, repeated, unused = set[int](), list[str](), count(max(numbers) + 1)

    def renumbered(found: re.Match[bytes]) -> bytes:
        if (number := int(found[2])) in seen:
            repeated.append(f"#{number}")
            return b"%s%d" % (found[1], next(unused))
        seen.add(number)
        return found[0]

    return _DEFINITION.sub(renumbered, data), [
        f"these numbers each name two entities, and are taken to mean the first: {listed(repeated)}"
        "; export the file again"
    ]


def _shape_of(entities: Entities, number: int) -> Any:
    """The shape that an item became, or None."""
    item = entities.all[number]
    if not isinstance(item, StepRepr.StepRepr_RepresentationItem):
        return None
    process = entities.reader.WS().TransferReader().TransientProcess()
    return None if (shape := STEPConstruct.FindShape_s(process, item)).IsNull() else shape


def _losses(entities: Entities, labels: dict[int, Label], data: bytes) -> list[str]:
    """Warnings of the bodies that are not hidden, and did not become whole shapes."""

    @cache
    def identifiers() -> list[bytes]:
        return re.findall(rb"(#\d+)\s*=", data)

    def named(noun: str, number: int) -> str:
        """The noun, the entity's identifier in the file, and its first name."""
        label = labels.get(number, Label())
        found = [each.decode() for each in identifiers()[number - 1 : number]]
        sure = [each for each in found if entities.model.NextNumberForLabel(each) == number]
        return " ".join([noun, *sure, *(f'"{n}"' for n in (*label.names, *label.layers)[:1])])

    holders = entities.of_kind(StepShape.StepShape_ShapeRepresentation)
    bodies = {
        number: body
        for number, body in entities.of_kind(*_BODIES).items()
        if not any(isinstance(entities.all[n], _OWNERS) for n in entities.users(number))
    }
    failed = entities.not_loaded() | entities.not_transferred()
    for number, face in entities.of_kind(StepShape.StepShape_FaceSurface).items():
        if _shape_of(entities, number) is None and not isinstance(
            face, StepShape.StepShape_Subface
        ):
            failed.add(number)
    faulty = entities.above(failed, stops=bodies)
    lost, damaged = [], []
    for number, body in bodies.items():
        if labels.get(number, Label()).is_hidden:
            continue
        if (shape := _shape_of(entities, number)) is None or not _has_content(body, shape):
            lost.append(named("body", number))
        elif number in faulty:
            damaged.append(named("body", number))
    placings = entities.of_kind(StepShape.StepShape_ContextDependentShapeRepresentation)
    shapes = entities.of_kind(StepShape.StepShape_ShapeDefinitionRepresentation)
    parts = faulty & holders.keys() or faulty & {*placings, *shapes}
    damaged += [named("part", number) for number in sorted(parts)]
    files = entities.of_kind(StepBasic.StepBasic_DocumentFile).values()
    lost += [f'the other file "{text_of(file.Id())}"' for file in files]
    hidings = entities.of_kind(*HIDINGS).keys() & failed
    damaged += [named("layer or invisibility", number) for number in sorted(hidings)]
    # A member that is missing from a list is told of only here.
    if not (lost or damaged) and (faults := entities.model.GlobalCheck(True)).HasFailed():
        return [
            f'the file is damaged, and a part may be lost: "{text_of(faults.Fail(1))[:160]}"; '
            "export it again"
        ]
    return loss_notices(lost, damaged)


def _has_content(body: Any, shape: Any) -> bool:
    return isinstance(body, StepShape.StepShape_GeometricSet) or has_part(shape, "Face")


def _key(shape: Any) -> int:
    """What all copies of a shape have in common."""
    return hash(shape.Located(TopLoc_Location()))


class _Walk:
    """From the assembly down to the faces and curves, each of which inherits the labels above."""

    def __init__(self, entities: Entities, labels: dict[int, Label]) -> None:
        self.points, self.has_hidden_copies = 0, False
        self._whole = entities.reader.OneShape()
        self._labels: dict[int, Label] = defaultdict(Label)
        for number, label in labels.items():
            if (shape := _shape_of(entities, number)) is not None:
                self._labels[_key(shape)] |= label

    def objects(self) -> list[OnLayer[tuple[str, list[Any]]]]:
        bodies = [] if self._whole.IsNull() else list(self._bodies(self._whole, Label()))
        copies = Counter(_key(body) for body, _ in bodies)
        found = []
        for body, outer in bodies:
            groups = defaultdict(list)
            for piece, label in self._pieces(body, outer):
                groups[label].append(piece)
            # Hiding some faces of a solid opens no hole in it.
            is_seen = not all(label.is_hidden for label in groups)
            is_solid = has_part(body, "Solid")
            for label, pieces in groups.items():
                shown = replace(label, hidden=False, off=False) if is_seen and is_solid else label
                is_copied = copies[_key(body)] > 1
                self.has_hidden_copies |= shown.hidden_in_a_place and is_copied
                hidden = shown.hidden or (shown.hidden_in_a_place and not is_copied)
                layer, *within = (*shown.layers, *shown.names, "")
                state = "hidden" if shown.off else ""
                found.append(OnLayer((layer, pieces), layer, state, hidden, (*within[:-1],)))
        return found

    def _label(self, shape: Any, outer: Label) -> Label:
        return self._labels.get(_key(shape), Label()) | outer

    def _bodies(self, shape: Any, outer: Label) -> Iterator[tuple[Any, Label]]:
        if shape.ShapeType() == TopAbs_COMPOUND:
            for part in _children(shape):
                yield from self._bodies(part, self._label(shape, outer))
        elif shape.ShapeType() == TopAbs_VERTEX:
            self.points += 1
        else:
            yield shape, outer

    def _pieces(self, shape: Any, outer: Label) -> Iterator[tuple[Any, Label]]:
        label = self._label(shape, outer)
        if shape.ShapeType() in (TopAbs_FACE, TopAbs_WIRE, TopAbs_EDGE):
            yield shape, label
        else:
            for part in _children(shape):
                yield from self._pieces(part, label)


def _children(shape: Any) -> Iterator[Any]:
    parts = TopoDS_Iterator(shape)
    while parts.More():
        yield parts.Value()
        parts.Next()
