"""The vessel file's `[paint]` table."""

from __future__ import annotations

import re
from typing import Annotated

from pydantic import AfterValidator

from hullgeo.base.errors import InputError
from hullgeo.base.model import Model


def _to_colour(text: str) -> str:
    if not re.fullmatch("#[0-9a-fA-F]{6}", text):
        raise InputError(f'"{text}" is not a colour; give red, green and blue, as "#1d3f66"')
    return text


Colour = Annotated[str, AfterValidator(_to_colour)]


class Paint(Model):
    """Her colours in pictures, 3D views and GLB files, each in sRGB as "#rrggbb".

    `bottom` is the antifouling, `boot_top` the band at the design waterline, and `topsides` the
    shell above it. `deck` is for the decks, and `superstructure` for all that is otherwise white.

    >>> hg.Paint(topsides="#1f5a3c").topsides
    '#1f5a3c'
    """

    bottom: Colour | None = None
    boot_top: Colour | None = None
    topsides: Colour | None = None
    deck: Colour | None = None
    superstructure: Colour | None = None
