"""All that is cut for one vessel: her parts, numbered and nested, and her profiles, sawn."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.plates.cut_parts import CutPart, Kit, ProfileRun
from hullgeo.subjects.plates.nesting.bars import Piece, saw
from hullgeo.subjects.plates.nesting.materials import material_name
from hullgeo.subjects.plates.nesting.packing import nest
from hullgeo.subjects.plates.nesting.turns import Pose
from hullgeo.vessel.profiles import Profile
from hullgeo.vessel.stock import Stock

_TOLERANCE = 5e-5  # m: a point that is this near to the line through its neighbours is dropped
_MOST_NAMED = 4


@dataclass(frozen=True)
class StockSheet:
    """One sheet, of a `size` in m and a `thickness` in mm, and each part's pose by its number."""

    number: int
    density: float
    thickness: float
    size: tuple[float, float]
    poses: dict[int, Pose]

    @property
    def material(self) -> str:
        return material_name(self.density)


@dataclass(frozen=True)
class Bar:
    """One bar, and the pieces that are sawn from it."""

    number: int
    density: float
    profile: Profile
    pieces: list[Piece]

    @property
    def material(self) -> str:
        return material_name(self.density, self.profile)


@dataclass(frozen=True)
class CutJob:
    """`parts` and `runs` share one series of numbers. The first `plating` parts are the plating."""

    stock: Stock
    parts: dict[int, CutPart]
    plating: int
    runs: dict[int, ProfileRun]
    sheets: list[StockSheet]
    bars: list[Bar]
    notices: tuple[str, ...]

    def used_area(self, sheet: StockSheet) -> float:
        return float(sum(self.parts[number].outline.area for number in sheet.poses))

    def outlines_on(self, sheet: StockSheet) -> dict[int, Any]:
        """Each part's outline where it lies on the sheet."""
        return {
            number: shapely.transform(self.parts[number].outline, pose.move)
            for number, pose in sheet.poses.items()
        }


def plan_job(stock: Stock, plating: Kit, framing: Kit) -> CutJob:
    """Number the parts in the order of the kits, and nest them by material and thickness."""
    parts = dict(enumerate(map(_cleaned, (*plating.parts, *framing.parts)), 1))
    runs = dict(enumerate((*plating.profiles, *framing.profiles), len(parts) + 1))
    sheets = list(_sheets(stock, parts))
    notices = (*plating.notices, *framing.notices, *_oversize(stock, parts, sheets))
    return CutJob(stock, parts, len(plating.parts), runs, sheets, list(_bars(stock, runs)), notices)


def some_of(names: Sequence[str]) -> str:
    """The first few names, and a count of the rest."""
    rest = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + (f" and {rest} more" if rest > 0 else "")


def _cleaned(part: CutPart) -> CutPart:
    """The part without needless points, at which a cutter would slow down."""
    outline = shapely.remove_repeated_points(part.outline, _TOLERANCE).simplify(_TOLERANCE)
    outer, *holes = (_corners(shapely.get_coordinates(r)[:-1]) for r in shapely.get_rings(outline))
    outline = shapely.Polygon(outer, holes)
    if not outline.is_valid:
        raise AssertionError(f'the outline of "{part.name}" is not one sound polygon')
    return replace(part, outline=outline)


def _corners(points: Floats) -> Floats:
    """Douglas and Peucker's method may keep a point in the middle of a straight edge."""
    ring = points @ [1, 1j]
    chords = np.roll(ring, -1) - np.roll(ring, 1)
    aside = np.abs(((ring - np.roll(ring, 1)) * chords.conj()).imag)
    return np.asarray(points[aside > 0.1 * _TOLERANCE * np.abs(chords)])


def _sheets(stock: Stock, parts: dict[int, CutPart]) -> Iterator[StockSheet]:
    groups: dict[tuple[float, float], list[int]] = {}
    for number, part in parts.items():
        groups.setdefault((part.density, round(part.thickness, 6)), []).append(number)
    count = 0
    for (density, thickness), numbers in sorted(groups.items(), reverse=True):
        outlines = [parts[number].outline for number in numbers]
        for each in nest(outlines, stock._sheet_of(density), stock.gap / 1000, stock.margin / 1000):
            count += 1
            poses = {numbers[index]: pose for index, pose in sorted(each.poses.items())}
            yield StockSheet(count, density, thickness, each.size, poses)


def _oversize(stock: Stock, parts: dict[int, CutPart], sheets: list[StockSheet]) -> Iterator[str]:
    if names := [
        f'"{parts[number].name}" (sheet {sheet.number})'
        for sheet in sheets
        for number in sheet.poses
        if sheet.size != stock._sheet_of(sheet.density)
    ]:
        yield (
            f"these parts do not fit the stock, so each has a larger sheet: {some_of(names)}; "
            "order those sheets, or give a larger sheet in [stock]"
        )


def _bars(stock: Stock, runs: dict[int, ProfileRun]) -> Iterator[Bar]:
    groups: dict[tuple[float, Profile], dict[int, float]] = {}
    for number, run in runs.items():
        length = 1000 * np.linalg.norm(np.diff(run.path, axis=0), axis=1).sum()
        groups.setdefault((run.density, run.profile), {})[number] = float(length)
    count = 0
    for density, profile in sorted(groups, key=lambda key: (-key[0], -key[1].area, key[1].name)):
        for pieces in saw(groups[density, profile], 1000 * stock.bar_length, stock.kerf):
            count += 1
            yield Bar(count, density, profile, pieces)
