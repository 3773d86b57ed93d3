"""The lines to scribe on a frame, a bulkhead, a girder or an inner deck."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from hullgeo.subjects.plates.cut_parts import Mark, MarkKind, ProfileRun
from hullgeo.subjects.plates.framing.layout import Layout
from hullgeo.subjects.plates.framing.plates import Plate, spans

_TOUCHING = 1e-3  # m


def marks_on(
    plate: Plate, layout: Layout, others: Sequence[Plate], stiffeners: Sequence[ProfileRun]
) -> Iterator[Mark]:
    """The centreline, the waterline, the frames, and the other parts that meet a plate's face."""
    survey, corners = layout.sizes.survey, np.reshape(plate.region.bounds, (2, 2))

    def line(axis: int, at: float, span: Sequence[float] | None = None) -> np.ndarray:
        column = axis - (axis > plate.axis)
        ends = corners[:, 1 - column] if span is None else np.array(span)
        return np.insert(ends[:, None], column, at, axis=1)

    if plate.axis != 1:
        for y in sorted({0.0, *survey.hulls.mean(axis=1).round(6).tolist()}):
            yield Mark(MarkKind.CENTRELINE, line(1, y), "CL")
    if plate.axis != 2:
        yield Mark(MarkKind.WATERLINE, line(2, survey.built.moulded.waterline), "WL")
    if plate.axis != 0:
        for station in layout.stations:
            if corners[0, 0] < station.x < corners[1, 0]:
                yield Mark(MarkKind.FRAME, line(0, station.x), station.name)
    faces = plate.faces[0] - _TOUCHING, plate.faces[1] + _TOUCHING
    for other in others:
        if other.axis not in (0, plate.axis):
            for span in spans(other, plate.axis, faces):
                yield Mark(MarkKind.JOINT, line(other.axis, other.at, span.tolist()), other.name)
    for run in stiffeners:
        yield Mark(MarkKind.JOINT, np.delete(run.path, plate.axis, axis=1), run.profile.name)
