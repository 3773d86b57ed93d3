"""A sheet as SVG. Text stays text."""

from __future__ import annotations

from html import escape

from hullgeo.paper.sheets.ink import ink_of, path_of
from hullgeo.paper.sheets.sheet import Sheet

FONT = "'DejaVu Sans', Verdana, sans-serif"

_ANCHORS = {"left": "start", "centre": "middle", "right": "end"}


def svg_bytes(sheet: Sheet) -> bytes:
    ink = ink_of(sheet)
    width, height = ink.size
    parts = [
        '<?xml version="1.0" encoding="utf-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" '
        f'viewBox="0 0 {width} {height}" font-family="{FONT}">',
        f'<rect width="{width}" height="{height}" fill="white"/>',
        f'<g transform="matrix(1 0 0 -1 0 {height})" fill="none" stroke-linejoin="round">',
    ]
    for strokes in ink.strokes:
        dashes = " ".join(f"{length:.3f}" for length in strokes.dashes) or "none"
        path = path_of(strokes.lines, "M%.2f %.2f", " %.2f %.2f")
        parts.append(
            f'<path stroke="{strokes.colour}" stroke-width="{strokes.pen:.3f}" '
            f'stroke-dasharray="{dashes}" d="{path}"/>'
        )
    parts.append("</g>")
    for each in ink.lettering:
        x, y = each.foot[0], height - each.foot[1]
        turn = f' transform="rotate({-each.angle:g} {x:.2f} {y:.2f})"' if each.angle else ""
        parts.append(
            f'<text x="{x:.2f}" y="{y:.2f}" font-size="{each.size:.2f}" '
            f'text-anchor="{_ANCHORS[each.align]}"{turn}>{escape(each.text, quote=False)}</text>'
        )
    return "\n".join([*parts, "</svg>\n"]).encode()
