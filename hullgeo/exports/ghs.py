"""A GHS geometry file: the hull as one displacing part, each tank, and the openings as points."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from hullgeo.base.errors import InputError
from hullgeo.exports.frame import Frame
from hullgeo.exports.ghs_sections import Run, section_runs
from hullgeo.exports.job import MESH_OPTIONS, Format, Job, Output
from hullgeo.exports.meshes import lines_of
from hullgeo.geometry.arrays import Floats
from hullgeo.readers.ghs.records import DISPLACER, INTO_SHIP_AXES, TANK
from hullgeo.readers.languages import without_accents
from hullgeo.readers.reading import METRES, listed
from hullgeo.vessel.flooding import find_flooding_points
from hullgeo.vessel.tanks import TankBody
from hullgeo.vessel.vessel import Vessel

# The format's limits, in characters but for the last.
_TITLE, _PART_NAME, _DESCRIPTION, _FLUID, _POINT_NAME, _MOST_POINTS = 58, 12, 20, 12, 25, 99
_HULL_INTERVALS, _TANK_INTERVALS = 40, 8


@dataclass
class _File:
    """A GHS file's records. A shape comes before its component, and that before its part."""

    records: list[str] = field(default_factory=list)
    parts: set[str] = field(default_factory=set)
    shapes: int = 0

    def add_components(self, runs: list[Run], effectiveness: float) -> str:
        """Write each run as a shape and a component, and give the lines that list them."""
        numbers = range(self.shapes + 1, self.shapes + len(runs) + 1)
        for number, run in zip(numbers, runs, strict=True):
            self.records.append(f"*\nS{number}\n{len(run.x)}\n{_sections(run)}0.,0.,0.\n")
            share = run.sign * effectiveness
            self.records.append(f"**\nC{number}\n1\n{share:.6f}\n0.,0.,0.\nS{number}\n")
        self.shapes += len(runs)
        return f"{len(runs)}\n" + "".join(f"C{number}\n" for number in numbers)

    def part_name(self, name: str) -> str:
        """A unique name of capitals, digits and hyphens, with a suffix for the side."""
        words = re.findall(r"[A-Z0-9]+", without_accents(name).upper())
        side = f".{words.pop()}" if len(words) > 1 and words[-1] in ("P", "S", "C") else ""
        whole = "-".join(words) or "TANK"
        short, number = whole[:_PART_NAME].rstrip("-"), 1
        while short + side in self.parts:
            number += 1
            short = f"{whole[: _PART_NAME - len(str(number))]}{number}"
        self.parts.add(short + side)
        return short + side


def ghs_bytes(vessel: Vessel, frame: Frame) -> tuple[bytes, float, list[str]]:
    """The file; the volume in m³ that the hull's sections give by the trapezoidal rule; notices."""
    file, notices = _File(parts={"HULL"}), []
    runs = section_runs(frame.placed(vessel.solid), _HULL_INTERVALS)
    members = file.add_components(runs, 1)
    file.records.append(f"***\nHULL\nWATER\n{DISPLACER}\n{vessel.density:g}\n0.,0.,0.\n{members}")
    for space in vessel.spaces:
        try:
            _add_tank(file, space, frame)
        except InputError as error:
            notices.append(f'tank "{space.name}" is left out: {error}')

    names, points = _critical_points(vessel)
    if len(vessel.rim):
        notices.append("the GHS hull is closed over the open top; add critical points at its rim")
    for number, (name, point) in enumerate(zip(names[:_MOST_POINTS], points, strict=False), 1):
        text = _plain(name, _POINT_NAME) or "Opening"
        file.records.append(f"*CRT\n{number},{text}\n{_points(point[None], frame)}")
    if names[_MOST_POINTS:]:
        left = listed(names[_MOST_POINTS:])
        notices.append(f"GHS takes {_MOST_POINTS} critical points, so these are left out: {left}")

    head = f"{_plain(vessel.name, _TITLE) or 'Hull'}\nP:M\nN:{len(file.parts)}\n"
    text = "".join([head, *file.records, "****\n"])
    return text.replace("\n", "\r\n").encode(), sum(run.volume for run in runs), notices


def _critical_points(vessel: Vessel) -> tuple[tuple[str, ...], Floats]:
    """Her openings, and the points of each hole that go under first: upright, and to each side."""
    names, points = find_flooding_points(vessel.openings, np.zeros((0, 3)), vessel.datum)
    for number, hole in enumerate(vessel._holes, 1):
        heights = hole.rim[:, 2:] + hole.rim[:, 1:2] * [1, -1]  # as at 45° of heel
        lowest = hole.rim[np.unique([hole.rim[:, 2].argmin(), *heights.argmin(axis=0)])]
        names, points = (*names, *[f"Hole {number}"] * len(lowest)), np.vstack([points, lowest])
    return names, points


def _add_tank(file: _File, space: TankBody, frame: Frame) -> None:
    runs = section_runs(frame.placed(space.solid), _TANK_INTERVALS)
    members = file.add_components(runs, space.tank.permeability)
    name = f"{file.part_name(space.name)}\\{_plain(space.name, _DESCRIPTION)}"
    fluid = _plain(space.tank.fluid or "", _FLUID).upper() or "FLUID"
    pipe = space.sounding_pipe.points
    tube = _points(pipe, frame)
    file.records.append(
        f"***\n{name}\n{fluid}\n{TANK}\n{space.density:g}\n0.,0.,0.\n{members}{len(pipe)}\n{tube}"
    )


def _sections(run: Run) -> str:
    """The sections in feet aft and to starboard, anticlockwise from the bottom, seen from aft."""
    text = ""
    for x, outline in zip(run.x[::-1], run.outlines[::-1], strict=True):
        points = shapely.get_coordinates(shapely.orient_polygons(outline, exterior_cw=True))[1:]
        points = np.roll(points, -points[:, 1].argmin(), axis=0) * [-1, 1] / METRES["ft"]
        points = np.vstack([points, points[:1]])
        text += f"{-x / METRES['ft']:.6f},{len(points)}\n{lines_of('%.6f,%.6f', points)}"
    return text


def _points(points: Floats, frame: Frame) -> str:
    placed = frame.factor * (points - frame.origin) @ frame.turn.T
    return lines_of("%.6f,%.6f,%.6f", placed @ np.linalg.inv(INTO_SHIP_AXES))


def _plain(text: str, longest: int) -> str:
    plain = re.sub(r"[^\w .,()-]", " ", without_accents(text), flags=re.ASCII)
    return " ".join(plain.split())[:longest].strip()


def _geometry_file(job: Job) -> Output:
    content, volume, notices = ghs_bytes(job.vessel, job.frame)
    frame = replace(job.frame, units="ft", bow="-x", turn=np.diag([-1.0, -1, 1]))
    bounds = frame.placed(job.vessel.solid).bounds.tolist()
    record = frame.record() | {"bounds": bounds, "volume": volume / METRES["ft"] ** 3}
    return Output(content, record, notices)


_REFUSED = ("wetted", "half", "trim", "case", "displacement", "out_units", "out_bow")
GHS_FORMAT = Format(_geometry_file, (*MESH_OPTIONS, *_REFUSED))
