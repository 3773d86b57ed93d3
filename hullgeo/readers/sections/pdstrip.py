"""PDStrip's file of sections, usually geomet.out: the wetted hull, with y to port and z up.

The first line has the number of sections, T if they are halves or F if they are whole, and a
reference draft. Each section has its x, its number of points, its number of gaps, and the point
that each gap follows. Then come all its y, and all its z, on as many lines as they need. A gap
parts twin hulls, or a bulb from the hull above it.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from hullgeo.base.notices import Note
from hullgeo.geometry.arrays import Floats
from hullgeo.readers.curves.stations import Drawn, loft_curves
from hullgeo.readers.reading import Reading
from hullgeo.readers.sections.records import Records, is_number

_NEAR = 1e-3  # of the section's size


@dataclass(frozen=True)
class _Section:
    """The y and z of its `points`, (N, 2). A gap follows each point whose number is in `gaps`."""

    x: float
    points: Floats
    gaps: list[int]

    def curves(self) -> list[Floats]:
        """In space. A lone point beside a gap only starts the list, as on a catamaran's middle."""
        points = np.insert(self.points, 0, self.x, axis=1)
        return [piece for piece in np.split(points, self.gaps) if len(piece) > 1] or [points[:1]]


def read_pdstrip(records: Records, scale: float, *, smooth: bool) -> Reading:
    # The third value, the reference draft, only scales the frequencies that PDStrip works at.
    first, flag, *_ = records.words("the reference draft", 3)
    count, is_half = records.count(first, "the number of sections", 2), "t" in flag
    sections: list[_Section] = []
    for number in range(1, count + 1):
        section = _section(records, f"section {number}", scale, is_half=is_half)
        if any(section.x == other.x for other in sections):
            raise records.error(f"two sections stand at x = {section.x / scale:g}; keep one")
        sections.append(section)
    own = [curve for section in sections for curve in section.curves()]
    mirrored = [curve * [1, -1, 1] for curve in own if is_half and curve[:, 1].any()]
    reading = loft_curves(Drawn(own + mirrored, [], [], [], []), smooth=smooth, top="their tops")
    waterline = _waterline(sections, is_half=is_half)
    notices = [
        Note("the file was read as PDStrip's sections" + ", of one side" * is_half),
        *reading.notices,
        *records.rest(count),
    ]
    if waterline is not None:
        notices.append(
            Note(f"the sections end at z = {waterline:.4g} m, which was taken as the waterline")
        )
    return replace(
        reading,
        notices=tuple(notices),
        in_metres=True,
        points=np.concatenate(own),
        waterline=waterline,
    )


def _section(records: Records, name: str, scale: float, *, is_half: bool) -> _Section:
    head = records.words(name, 3)
    x = records.numbers(head[:1], f"the x of {name}")[0]
    size = records.count(head[1], f"the number of points of {name}", 1)
    number = records.count(head[2], f"the number of gaps of {name}", 0)
    head += records.words(f"the gaps of {name}", 3 + number - len(head))
    gaps = sorted(records.count(word, f"a gap of {name}", 1) for word in head[3 : 3 + number])
    if gaps and gaps[-1] >= size:
        raise records.error(f"a gap follows point {gaps[-1]} of {size} in {name}; correct it")
    words = records.words(f"the last point of {name}", 2 * size)
    if any(map(is_number, words[2 * size :][:1])):
        raise records.error(f"{name} has more than its {size} points; correct that number")
    points = records.numbers(words[: 2 * size], name).reshape(2, size).T
    if is_half and points[:, 0].min() * points[:, 0].max() < -_NEAR * np.ptp(points[:, 0]) ** 2:
        raise records.error(
            f"{name} has both sides, but the first line says that it has one; write F there"
        )
    return _Section(scale * x, scale * points, gaps)


def _waterline(sections: list[_Section], *, is_half: bool) -> float | None:
    """The height at which the sections end, but for those that close under water, if it is one."""
    tops = []
    for points in (section.points for section in sections):
        opening = points[-1, 0] if is_half else np.hypot(*(points[-1] - points[0]))
        if abs(opening) > _NEAR * np.ptp(points, axis=0).max():
            tops.append(points[-1, 1])
    depth = np.ptp(np.concatenate([section.points[:, 1] for section in sections]))
    return float(min(tops)) if tops and np.ptp(tops) <= _NEAR * depth else None
