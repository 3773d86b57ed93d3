"""Drawings as DXF R2010."""

from __future__ import annotations

import io
import re
import threading
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from hullgeo.paper.sheets.sheet import DASHES, DIMENSIONS, NORMAL, TEXT, Canvas, Layer, Line, Sheet

_STYLE = "HULLGEO"
_SHEET = Layer("SHEET", 7, 0.18)
_VIEWPORT = Layer("VIEWPORT", 8, 0.0)
_UNDATED = threading.Lock()  # ezdxf's options are shared by all threads


def dxf_bytes(sheet: Sheet) -> bytes:
    """A DXF with model space at full size in metres, and one layout that shows it to scale.

    The border and the title block stand in model space, as one block that the layout shows with
    the rest. LibreCAD has no layouts, and would draw a paper-space frame over the model in mm.
    """
    from ezdxf import zoom

    document = _new_document(sheet.model.unit)
    _add_dimension_style(document, sheet.model.unit)
    model, metres, size = document.modelspace(), sheet.scale / 1000, np.array(sheet.size, float)
    _draw(document, model, sheet.model)
    _draw(document, document.blocks.new(_SHEET.name), sheet.frame)
    low = sheet.centre - metres * sheet.window.mean(axis=0)
    high = low + metres * size
    model.add_blockref(_SHEET.name, tuple(low), _on(document, _SHEET)).set_scale(metres)
    model.reset_extents((*low, 0), (*high, 0))
    zoom.window(model, tuple(low), tuple(high))

    document.layouts.rename("Layout1", sheet.paper)
    paper = document.paperspace(sheet.paper)
    paper.page_setup(size=sheet.size, margins=(0, 0, 0, 0), units="mm", name=f"ISO_{sheet.paper}")
    paper.add_viewport(
        center=tuple(size / 2),
        size=tuple(size),
        view_center_point=tuple((low + high) / 2),
        view_height=size[1] * metres,
        dxfattribs=_on(document, _VIEWPORT),
    )
    document.layers.get(_VIEWPORT.name).dxf.plot = 0
    # LibreCAD takes its page from these, in the drawing's units.
    paper.dxf.limmin, paper.dxf.limmax = (0, 0), tuple(size / 1000)
    document.header["$PSVPSCALE"] = 1 / sheet.scale
    document.header["$PINSBASE"] = (*(-low / sheet.scale), 0)
    return _bytes(document)


def curves_dxf_bytes(lines: Iterable[Line], size: float) -> bytes:
    """A DXF of 3D polylines, in metres and ship axes."""
    document = _new_document(size / 700)
    for line in lines:
        points, closed = _opened(line.points)
        document.modelspace().add_polyline3d(
            points.tolist(), close=closed, dxfattribs=_on(document, line.layer)
        )
    return _bytes(document)


def cutter_dxf_bytes(canvas: Canvas, heading: str, layer: Layer) -> bytes:
    """A canvas that is in m, under a heading on a `layer`. It has no date, so it is repeatable."""
    from ezdxf import options, units, zoom  # type: ignore[attr-defined]

    lines = [Line(line.layer, (1000 * line.points).round(3) + 0.0) for line in canvas.lines]
    labels = [
        replace(each, at=(1000 * each.at).round(3), height=round(1000 * each.height, 3))
        for each in canvas.labels
    ]
    drawn = Canvas(1000 * canvas.unit, lines, labels)
    (left, bottom), (right, top) = drawn.bounds.tolist()
    height = (right - left) / 100
    with _UNDATED:
        was_fixed = options.write_fixed_meta_data_for_testing
        options.write_fixed_meta_data_for_testing = True
        try:
            document = _new_document(drawn.unit)
            document.units, model = units.MM, document.modelspace()
            _draw(document, model, drawn)
            attributes = _on(document, layer) | {"style": _STYLE, "insert": (left, top + height)}
            model.add_text(_plain(heading), height=height, dxfattribs=attributes)
            model.reset_extents((left, bottom, 0), (right, top + 2 * height, 0))
            zoom.window(model, (left, bottom), (right, top + 2 * height))
            for name in sorted(document.entitydb.dxf_types_in_use()):  # or a set orders them
                document.classes.add_class(name)
            return _bytes(document)
        finally:
            options.write_fixed_meta_data_for_testing = was_fixed


def _new_document(unit: float) -> Any:
    from ezdxf import units
    from ezdxf.filemanagement import new

    document = new("R2010", units=units.M)
    document.header["$LTSCALE"] = 1
    document.header["$PSLTSCALE"] = 0
    document.header["$LWDISPLAY"] = 1
    document.styles.add(_STYLE, font="arial.ttf")
    for name, dashes in DASHES.items():
        pattern = [
            sum(dashes) * unit,
            *(length * unit * (-1) ** n for n, length in enumerate(dashes)),
        ]
        document.linetypes.add(name, pattern, description=name.title())
    return document


def _add_dimension_style(document: Any, unit: float) -> None:
    """Dimensions have ticks for arrows, and the true distance in metres to three decimals."""
    sizes = {
        "dimtxt": NORMAL,
        "dimtsz": 1.0,
        "dimasz": 1.5,
        "dimexe": 1.5,
        "dimexo": 0.0,
        "dimgap": 0.6 * NORMAL,
    }
    fixed = {
        "dimscale": 1,
        "dimlfac": 1,
        "dimdec": 3,
        "dimzin": 0,
        "dimdsep": ord("."),
        "dimtad": 1,
        "dimtih": 0,
        "dimtoh": 0,
    }
    attributes = {key: size * unit for key, size in sizes.items()} | fixed | {"dimtxsty": _STYLE}
    document.dimstyles.add(_STYLE, dxfattribs=attributes).copy_to_header(document)


def _on(document: Any, layer: Layer) -> dict[str, Any]:
    """The attributes of an entity on a layer, which is defined when it is first used."""
    if layer.name not in document.layers:
        weight = round(100 * layer.weight)
        document.layers.add(
            layer.name, color=layer.colour, linetype=layer.linetype, lineweight=weight
        )
    return {"layer": layer.name}


def _draw(document: Any, space: Any, canvas: Canvas) -> None:
    from ezdxf.enums import TextEntityAlignment

    for line in canvas.lines:
        _add_polyline(space, line.points, _on(document, line.layer))
    for symbol in canvas.symbols:
        if symbol.name not in document.blocks:
            block = document.blocks.new(symbol.name)
            for stroke in symbol.strokes:
                _add_polyline(block, stroke, {})
        placing = {"xscale": symbol.size[0], "yscale": symbol.size[1], "rotation": symbol.angle}
        space.add_blockref(
            symbol.name, tuple(symbol.at), dxfattribs=_on(document, symbol.layer) | placing
        )
    for label in canvas.labels:
        attributes = _on(document, TEXT) | {"style": _STYLE}
        text = space.add_text(
            _plain(label.text), height=label.height, rotation=label.angle, dxfattribs=attributes
        )
        align = TextEntityAlignment[f"MIDDLE_{label.align.upper().replace('CENTRE', 'CENTER')}"]
        text.set_placement(tuple(label.at), align=align)
    for dimension in canvas.dimensions:
        space.add_linear_dim(
            tuple(dimension.line[0]),
            *map(tuple, dimension.ends),
            angle=90 * dimension.axis,
            text=f"{dimension.name} <>",
            dimstyle=_STYLE,
            dxfattribs=_on(document, DIMENSIONS),
        ).render()


def _add_polyline(space: Any, points: Any, attributes: dict[str, Any]) -> None:
    points, closed = _opened(points)
    polyline = space.add_lwpolyline([], close=closed, dxfattribs=attributes)
    # Appending copies the whole array for each point, so set them all at once.
    polyline.lwpoints.set(np.hstack([points, np.zeros((len(points), 3))]))


def _opened(points: Any) -> tuple[Any, bool]:
    closed = len(points) > 3 and np.array_equal(points[0], points[-1])
    return points[: -1 if closed else None], closed


def _bytes(document: Any) -> bytes:
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue().encode("utf-8", "replace")


def _plain(text: str) -> str:
    """Escape the codes that a DXF reader would act on: %%, %<, ^, \\U+, \\M+, and control bytes."""
    text = re.sub(r"[\x00-\x1f\x7f]", " ", text).replace("^", "^ ")
    text = re.sub(r"%{2,}|%(?=<)", lambda run: "%%%" * len(run[0]), text)
    return re.sub(r"\\(?=[UuMm]\+)", r"\\U+005C", text)
