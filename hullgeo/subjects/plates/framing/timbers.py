"""The frames and girders of a plywood boat, which are lengths of timber."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hullgeo.geometry.arrays import unit_rows
from hullgeo.subjects.plates.cut_parts import ProfileRun
from hullgeo.subjects.plates.framing.frames import Frame
from hullgeo.subjects.plates.framing.layout import Layout
from hullgeo.subjects.plates.framing.slices import in_space
from hullgeo.subjects.plates.framing.stiffeners import run_of

_SHORTEST = 0.05  # m


def timbers(layout: Layout) -> Iterator[ProfileRun]:
    """One length for each girder, and for each stretch of a frame between chines."""
    sizes = layout.sizes
    for station in layout.stations:
        for band in Frame(layout, station).bands if station.kind != "bulkhead" else ():
            for foot in band.feet:
                if np.ptp(foot, axis=0).max() > _SHORTEST:
                    inward = np.diff(foot, axis=0)[:, ::-1] * [-1, 1]
                    inward *= -1 if band.kind == "inner beam" else 1
                    name = f"{band.member.need.member} {station.name}"
                    path, webs = in_space(foot, 0, station.x), in_space(unit_rows(inward), 0, 0)
                    yield run_of(name, band.member, sizes, path, webs)
    floor = sizes.across("bottom", sizes.survey.built.moulded.midships, is_web=True)
    middle = layout.shell.hull.solid.centroid
    for girder in layout.girders:
        member = floor if girder.kind == "keel" else sizes.first(girder.member)
        for path in girder.paths if member else ():
            assert member
            webs = unit_rows(np.cross(np.diff(path, axis=0), np.eye(3)[girder.axis]))
            webs *= -1 if ((middle - path[1:]) * webs).sum() < 0 else 1
            yield replace(run_of(girder.name, member, sizes, path, webs), member=girder.member)
