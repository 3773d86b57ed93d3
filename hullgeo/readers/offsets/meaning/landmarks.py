"""The perpendiculars and the bar keel that a table marks."""

from __future__ import annotations

import re

import numpy as np

from hullgeo.hulls.landmarks import Landmarks
from hullgeo.readers.offsets.labels import words_of
from hullgeo.readers.offsets.meaning.lines import bar_keel_depths
from hullgeo.readers.offsets.meaning.measures import Form, Meaning, Role


def landmarks_of(meaning: Meaning) -> Landmarks:
    return Landmarks(_station(meaning, "a"), _station(meaning, "f"), _bar_keel(meaning))


def _station(meaning: Meaning, end: str) -> float | None:
    """The x of the station named as "AP" or "0 (AP)" is, but not as "AP-1200" is."""
    for names in meaning.layout.of("station")[:1]:
        for cell, x in zip(names.cells, meaning.x, strict=False):
            is_named = re.search(rf"\b{end} ?p\b", words_of(cell.text))
            if is_named and not re.search(r"(?i)p\.? ?[-+]|\b(of|from)\b", cell.text):
                return float(x)
    return None


def _bar_keel(meaning: Meaning) -> tuple[float, float, float] | None:
    keels = [each.series for each in meaning.of(Role.LINE_Z) if each.name == "keel"]
    for other in meaning.layout.of("line_z") if keels and meaning.form is Form.GRID else ():
        if (depths := bar_keel_depths(keels[0], other, meaning.scales.z)) is not None:
            x = meaning.x[depths > 0]
            return float(x.min()), float(x.max()), float(np.mean(depths[depths > 0]))
    return None
