"""Reading a DXF back, as another program would."""

import numpy as np
from ezdxf.fonts import fonts


def curves(document, *layers):
    lines = [e for e in document.modelspace().query("LWPOLYLINE") if e.dxf.layer in layers]
    return [np.array(line.get_points("xy")) for line in lines]


def texts(space):
    return [text.dxf.text for text in space.query("TEXT")]


def text_outline(text):
    """Its four corners by ezdxf's own font metrics, narrowed from its fallback font to Arial's."""
    height, font = text.dxf.height, fonts.make_font("DejaVuSans.ttf", 1)
    width = 0.85 * height * font.text_width(text.plain_text())
    x = np.array([0, 1, 1, 0]) * width - width * text.dxf.halign / 2
    corners = (x + np.array([-0.5j, -0.5j, 0.5j, 0.5j]) * height) * np.exp(
        1j * np.radians(text.dxf.rotation)
    )
    return np.column_stack([corners.real, corners.imag]) + np.array(text.dxf.align_point.vec2)
