"""A sheet as PDF. Text stays text."""

from __future__ import annotations

import io
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from hullgeo.paper.sheets.figure import figure_of
from hullgeo.paper.sheets.ink import POINTS, Ink, ink_of, path_of
from hullgeo.paper.sheets.sheet import Sheet

_SHARES = {"left": 0.0, "centre": 0.5, "right": 1.0}  # of a text's width, left of its foot


def pdf_bytes(sheet: Sheet) -> bytes:
    """matplotlib takes ten times as long, but knows the machine's fonts for other scripts."""
    ink, font = ink_of(sheet), _font()
    letters = {ord(letter) for each in ink.lettering for letter in each.text}
    if font and letters <= font.face.charToGlyph.keys():
        return _plain_pdf(ink, font)
    from hullgeo.paper.plots.figures import figure_bytes

    return figure_bytes(figure_of(ink), "pdf")


def _plain_pdf(ink: Ink, font: Any) -> bytes:
    from reportlab.pdfgen.canvas import Canvas

    stream, size = io.BytesIO(), [POINTS * length for length in ink.size]
    page = Canvas(stream, size, invariant=True, initialFontName=font.fontName)
    page.setCreator("hullgeo")
    page.scale(POINTS, POINTS)
    page.setLineJoin(1)
    for strokes in ink.strokes:
        page.setStrokeColor(strokes.colour)
        page.setLineWidth(strokes.pen)
        page.setDash(strokes.dashes)
        page.addLiteral(path_of(strokes.lines, "%.3f %.3f m\n", "%.3f %.3f l\n") + "S")
    for each in ink.lettering:
        page.saveState()
        page.translate(*each.foot)
        page.rotate(each.angle)
        page.setFont(font.fontName, each.size)
        page.drawString(-_SHARES[each.align] * font.stringWidth(each.text, each.size), 0, each.text)
        page.restoreState()
    page.save()
    return stream.getvalue()


@cache
def _font() -> Any:
    """The DejaVu Sans that comes with matplotlib, found without importing that; or None."""
    from reportlab.pdfbase.pdfmetrics import registerFont
    from reportlab.pdfbase.ttfonts import TTFont

    package = find_spec("matplotlib")
    path = Path((package and package.origin) or "").parent / "mpl-data/fonts/ttf/DejaVuSans.ttf"
    if not path.is_file():
        return None
    font = TTFont("hullgeo-DejaVuSans", str(path))
    registerFont(font)
    return font
