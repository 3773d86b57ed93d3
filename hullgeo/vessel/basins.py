"""The basins of a watertight space: low parts that water joins only over a sill.

A space that spans a catamaran has a basin in each hull, and its sill is the wet deck. The space is
divided into `parts`, one for each basin, so that a damage can hole one and not the other.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.booleans import trim, unite
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.sills import sill_levels
from hullgeo.geometry.solid import Solid, side_by_side
from hullgeo.vessel.cells import pieces_of
from hullgeo.vessel.moulded import Moulded
from hullgeo.vessel.watertight import WatertightSpace

_LOWEST_SILL = 1 / 3  # of the design draft; a lower sill is under water in any load
_SHALLOWEST = 0.05  # of the hull's depth, so that a cambered deck makes no basins
_SMALLEST = 2e-4  # of the hull's volume
_HAIR = 1e-5  # m


@dataclass(frozen=True, eq=False)
class Basin:
    """A whole space, or what lies under one side of a sill.

    If a sill divides it, its `solid` is the `inner` basins and the `rest`. Its `catchment` is the
    part of the space from which water runs down into it. It `is_in_pieces` if nothing joins its
    inner basins, as when one range of x makes a compartment of two separate hulls.
    """

    solid: Solid
    catchment: Solid
    inner: tuple[Basin, ...] = ()
    rest: tuple[Solid, ...] = ()
    is_in_pieces: bool = False

    @cached_property
    def lowest(self) -> tuple[Basin, ...]:
        """The basins within this one that no sill divides."""
        return tuple(low for basin in self.inner for low in basin.lowest) or (self,)

    @cached_property
    def _rim(self) -> Floats:
        points = self.solid.vertices
        return np.asarray(points[points[:, 2] > self.solid.bounds[1, 2] - _HAIR / 2])

    def rim_heights(self, planes: Planes) -> Floats:
        """The least height of the basin's rim over each plane."""
        return np.asarray((self._rim @ planes.normal).min(axis=0) - planes.offset)


@dataclass(frozen=True)
class Sill:
    """Where water may pass from one of the `wet` basins to the `dry` one, flooding its `parts`.

    It `is_unknown` between separate pieces, since the file does not show how they are joined.
    """

    wet: tuple[Basin, ...]
    dry: Basin
    parts: tuple[WatertightSpace, ...]
    source: WatertightSpace
    is_unknown: bool

    def heights(self, planes: Planes) -> Floats:
        """The sill's height over each plane. Water must cover a rim on both sides to pass."""
        if self.is_unknown:
            return np.full(len(planes), np.inf)
        leaving = np.min([basin.rim_heights(planes) for basin in self.wet], axis=0)
        return np.asarray(np.maximum(leaving, self.dry.rim_heights(planes)))


class Basins:
    """The basins of all the spaces. `parts` lists the spaces, with each divided one in parts."""

    def __init__(self, spaces: Sequence[WatertightSpace], moulded: Moulded) -> None:
        self._floor = moulded.keel + _LOWEST_SILL * (moulded.waterline - moulded.keel)
        self._shallowest = _SHALLOWEST * moulded.depth
        self._smallest = _SMALLEST * moulded.solid.volume
        in_hull = (space for space in spaces if space.kind != "superstructure")
        wholes = {space: self._divide(space.solid, space.solid) for space in in_hull}
        self.divided = {space: basin for space, basin in wholes.items() if basin.inner}
        self._part: dict[Basin, WatertightSpace] = {}
        for space, basin in self.divided.items():
            for low, label in zip(basin.lowest, _labels(basin), strict=True):
                self._part[low] = replace(
                    space, name=f"{space.name} {label}", solid=low.catchment, pair="", part_of=space
                )
        self.parts = tuple(part for space in spaces for part in self.parts_of(space))

    def parts_of(self, space: WatertightSpace) -> tuple[WatertightSpace, ...]:
        """One part for each basin, or else the space itself."""
        return self._parts_in(self.divided[space]) if space in self.divided else (space,)

    def parts_under(self, space: WatertightSpace, point: Floats) -> tuple[WatertightSpace, ...]:
        """The part whose basin lies in way of a point. Over a sill, it is all the parts."""
        for low in self.divided[space].lowest if space in self.divided else ():
            least, most = low.solid.bounds[:, :2]
            if ((least - _HAIR <= point[:2]) & (point[:2] <= most + _HAIR)).all():
                return (self._part[low],)
        return self.parts_of(space)

    def joined(self, spaces: Iterable[WatertightSpace]) -> tuple[WatertightSpace, ...]:
        """The same spaces, with a whole space in place of all its parts."""
        listed = dict.fromkeys(spaces)
        if not self.divided:
            return tuple(listed)

        def is_complete(whole: WatertightSpace) -> bool:
            return whole in listed or all(part in listed for part in self.parts_of(whole))

        return tuple(dict.fromkeys(s.whole if is_complete(s.whole) else s for s in listed))

    def open_to(self, flooded: Collection[WatertightSpace], whole: WatertightSpace) -> Solid:
        """What the sea can fill of a space whose parts are not all flooded."""

        def pieces(basin: Basin) -> Iterator[Solid]:
            if not basin.inner:
                yield basin.solid
            yield from basin.rest
            for inner in basin.inner:
                if self._is_wet(inner, flooded):
                    yield from pieces(inner)

        return side_by_side(list(pieces(self.divided[whole])))

    def sills(self, flooded: Collection[WatertightSpace]) -> list[Sill]:
        """The sills between the flooded parts and the dry basins of the same spaces."""

        def within(basin: Basin) -> Iterator[Sill]:
            wet = tuple(inner for inner in basin.inner if self._is_wet(inner, flooded))
            source = next(part for part in self._parts_in(basin) if part in flooded)
            for inner in basin.inner:
                if inner in wet:
                    yield from within(inner)
                else:
                    yield Sill(wet, inner, self._parts_in(inner), source, basin.is_in_pieces)

        wholes = dict.fromkeys(space.part_of for space in flooded if space.part_of)
        return [sill for whole in wholes for sill in within(self.divided[whole])]

    def _parts_in(self, basin: Basin) -> tuple[WatertightSpace, ...]:
        return tuple(self._part[low] for low in basin.lowest)

    def _is_wet(self, basin: Basin, flooded: Collection[WatertightSpace]) -> bool:
        return any(part in flooded for part in self._parts_in(basin))

    def _divide(self, solid: Solid, catchment: Solid) -> Basin:
        """Divide a solid into its pieces or at its highest sill, and each of its basins again."""
        large, small = self._pieces(solid)
        if len(large) > 1:
            inner = tuple(self._divide(piece, piece) for piece in large)
            return Basin(solid, catchment, inner, small, is_in_pieces=True)
        up = np.array([0.0, 0, 1])
        for level in sill_levels(solid, self._floor, self._shallowest)[::-1] - _HAIR:
            below, above = trim(solid, up, level), trim(solid, -up, -level)
            large, small = self._pieces(below) if below else ((), ())
            if above and len(large) > 1:
                catchments = _catchments(catchment, large, level)
                inner = tuple(self._divide(piece, catchments[piece]) for piece in large)
                return Basin(solid, catchment, inner, (above, *small))
        return Basin(solid, catchment)

    def _pieces(self, solid: Solid) -> tuple[tuple[Solid, ...], tuple[Solid, ...]]:
        """The pieces that are large enough to be basins, from starboard, and the others."""
        pieces = sorted(pieces_of(solid), key=lambda piece: tuple(piece.centroid[1::-1].round(2)))
        large = tuple(piece for piece in pieces if piece.volume > self._smallest)
        return large, tuple(piece for piece in pieces if piece not in large)


def _catchments(whole: Solid, basins: Sequence[Solid], level: float) -> dict[Solid, Solid]:
    """Share a solid among its basins, which lie under `level`, by upright planes between them."""
    if len(basins) == 1:
        return {basins[0]: whole}
    for axis in (1, 0):
        ordered = sorted(basins, key=lambda basin: basin.bounds[0, axis])
        for count in range(1, len(ordered)):
            before = max(basin.bounds[1, axis] for basin in ordered[:count])
            after = ordered[count].bounds[0, axis]
            if before < after:
                # Across her, the sill goes with the outer basin: a damage meets that one first.
                clear = min(_HAIR, (after - before) / 2)
                at = np.clip(0 if axis else (before + after) / 2, before + clear, after - clear)
                normal = np.eye(3)[axis]
                one, other = trim(whole, normal, at), trim(whole, -normal, -at)
                assert one and other
                first = _catchments(one, ordered[:count], level)
                return first | _catchments(other, ordered[count:], level)
    # No plane parts them, so the largest takes all that is above the sill.
    largest = max(basins, key=lambda basin: basin.volume)
    above = trim(whole, np.array([0.0, 0, -1]), _HAIR / 2 - level)
    assert above
    return {basin: basin for basin in basins} | {largest: unite([largest, above])}


def _labels(whole: Basin) -> list[str]:
    """Each lowest basin's side, S, C or P, if they differ; and its place on that side."""
    middles = np.array([low.solid.centroid for low in whole.lowest])
    sides = (middles[:, 1] / (0.05 * whole.solid.extent[1])).clip(-1, 1).astype(int)
    labels = np.full(len(sides), "", object)
    for side in set(sides):
        x, y, _ = middles[sides == side].T
        is_abreast = np.ptp(y) > np.ptp(x)
        places = [f"basin {number + 1}" for number in range(len(x))] if len(x) > 1 else [""]
        if len(x) == 2 and (side or not is_abreast):
            places = ["inner", "outer"] if is_abreast else ["aft", "forward"]
        order = (np.abs(y) if is_abreast else x).argsort(kind="stable").argsort()
        letter = "SCP"[side + 1] if np.ptp(sides) else ""
        labels[sides == side] = [f"{letter} {places[number]}".strip() for number in order]
    return list(labels)
