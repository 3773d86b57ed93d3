"""The girders and stringers that the file asks for. They run from bulkhead to bulkhead."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, product

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.hulls.panels import ZONES
from hullgeo.subjects.structure.iso import members, wet_deck
from hullgeo.subjects.structure.iso.basis import Loading
from hullgeo.subjects.structure.iso.boat import Boat
from hullgeo.subjects.structure.iso.craft import LoadedArea
from hullgeo.subjects.structure.scantlings import rule as names
from hullgeo.subjects.structure.scantlings.girths import Girths, Stretches, dividing
from hullgeo.subjects.structure.scantlings.knuckles import BOTTOM, DECK, SIDE, WET_DECK, Outline
from hullgeo.subjects.structure.scantlings.rule import Place, Requirement

_NEAR = 0.05  # m


@dataclass(frozen=True)
class _Line:
    """A member along a `zone`, in the planes where y, or for the side z, has these `offsets`."""

    name: str
    zone: int
    offsets: Sequence[float]

    def on(self, outline: Outline, offset: float) -> Floats:
        return outline.crossings(int(self.zone == SIDE), offset, [self.zone])


class Girders:
    def __init__(self, boat: Boat, girths: Girths) -> None:
        self.boat, self.girths = boat, girths

    @cached_property
    def lines(self) -> list[_Line]:
        boat, given, lines = self.boat, self.boat.given, []
        station = boat.survey.station(boat.moulded.midships)
        if "girder_spacing" in given.model_fields_set:
            hulls, most = boat.survey.hulls, given.girder_spacing
            under = [y for hull in hulls for y in dividing(hull, most)]
            centre = [y for y in under if np.isclose(y, hulls.mean(axis=1), atol=1e-6).any()]
            sides = station.walls[0], station.walls[-1]
            lines += [
                _Line(names.CENTRE_GIRDER, BOTTOM, centre),
                _Line(names.SIDE_GIRDER, BOTTOM, [y for y in under if y not in centre]),
                _Line(names.DECK_GIRDER, DECK, dividing(sides, most)),
            ]
        if given.stringer_spacing:
            heights = np.add([station.side_foot, station.deck], boat.moulded.keel)
            lines.append(
                _Line(names.SIDE_STRINGER, SIDE, dividing(heights, given.stringer_spacing))
            )
        return [line for line in lines if line.offsets]

    @cached_property
    def spans(self) -> Stretches:
        """The stretches of each section between knuckles, girders and longitudinal bulkheads."""
        return self.girths.between([self._supports(outline) for outline in self.girths.outlines])

    def _supports(self, outline: Outline) -> Floats:
        found = [line.on(outline, offset) for line in self.lines for offset in line.offsets]
        for wall in self.boat.survey.bulkheads:
            if wall.cutout.axis == 1:
                met = outline.crossings(0, wall.cutout.at, [BOTTOM, DECK, WET_DECK])
                feet = [(outline.x, z) for z in np.interp(met, outline.girth, outline.points[:, 1])]
                found.append(
                    met[[wall.cutout.region.dwithin(shapely.Point(p), 1e-3) for p in feet]]
                )
        return np.concatenate([np.zeros(0), *found])

    def places(self) -> Iterator[Place]:
        """A girder is upright, and a stringer level."""
        for line, outline in product(self.lines, self.girths.outlines):
            for at in np.concatenate([line.on(outline, offset) for offset in line.offsets]):
                foot, ahead = np.transpose(
                    [np.interp([at, at + 1e-4], outline.girth, each) for each in outline.points.T]
                )
                run, rise = np.sign(ahead - foot)
                inward = [-rise, 0] if line.zone == SIDE else [0, run]
                yield Place(line.name, ZONES[line.zone], foot, np.array(inward))

    def sized(
        self, plates: Mapping[int, Requirement], cargo: Callable[[int], float]
    ) -> Iterator[Requirement]:
        boat = self.boat
        for line in self.lines:
            runs = [run for offset in line.offsets for run in self._runs(line, offset)]
            if not (bays := [bay for run in runs for bay in self._bays(run)]):
                continue
            x, y, z, breadth, span = np.transpose(bays)
            on = LoadedArea.of_stiffener(1000 * breadth, 1000 * span)
            places = x, np.array([[y], [z]]), np.full((1, len(x)), line.zone)
            sea, load = (*places, wet_deck.LEAST_FOR_STIFFENERS), cargo(line.zone)
            row = members.stiffener(line.name, plates[line.zone], breadth.max(), is_deep=True)
            pressure = Loading(np.maximum(boat.pressure(on, *sea), load), sea, cargo=load)
            at = x, z - boat.moulded.keel
            row = members.stiffened(row, boat.material, pressure, breadth, span, at)
            note = "the member spans from bulkhead to bulkhead"
            yield replace(row, length=float(span.sum()), offsets=tuple(line.offsets), note=note)

    def _runs(self, line: _Line, offset: float) -> Iterator[Floats]:
        """Each unbroken run of a member: its x, y and z, and the breadth that it bears, (N, 4)."""
        girths, spans, rows = self.girths, self.spans, []
        for start, outline in girths.placed:
            for at in start + line.on(outline, offset):
                beside = np.minimum(np.abs(spans.start - at), np.abs(spans.end - at)) < 2e-3
                y, z = (np.interp(at, girths.girth, each) for each in girths.points.T)
                rows.append([outline.x, y, z, spans.length[beside].sum() / 2])
        found = np.reshape(rows, (-1, 4))
        # A stringer has a run on each side of each hull.
        centres = self.boat.survey.hulls.mean(axis=1)
        walls = np.sort([*centres, *(centres[1:] + centres[:-1]) / 2])
        numbers = walls.searchsorted(found[:, 1]) * (line.zone == SIDE)
        yield from (found[numbers == number] for number in np.unique(numbers))

    def _bays(self, run: Floats) -> Iterator[list[float]]:
        """The middle, the greatest breadth and the span of each part of a run between bulkheads."""
        x, held = run[:, 0], []
        for wall in self.boat.survey.bulkheads:
            if wall.cutout.axis == 0 and x[0] < wall.cutout.at < x[-1]:
                point = shapely.Point([np.interp(wall.cutout.at, x, each) for each in run.T[1:3]])
                held += [wall.cutout.at] * wall.cutout.region.dwithin(point, _NEAR)
        girth = np.append(0, np.linalg.norm(np.diff(run[:, :3], axis=0), axis=1).cumsum())
        for aft, forward in pairwise(sorted({x[0], *held, x[-1]})):
            along = np.linspace(aft, forward, 9)
            _, y, z, breadth = (np.interp(along, x, each) for each in run.T)
            span = float(np.ptp(np.interp([aft, forward], x, girth)))
            yield [along[4], y[4], z[4], breadth.max(), span]
