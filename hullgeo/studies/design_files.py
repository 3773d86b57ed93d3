"""The mesh and the grid of points that a sweep makes of each design.

A worker hands back their bytes, since it may be on another computer.
"""

from __future__ import annotations

import io
from collections.abc import Iterable
from dataclasses import dataclass, field, fields, replace

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.model import to_positive
from hullgeo.base.notices import warnings_first
from hullgeo.exports.export_mesh import Cuts
from hullgeo.exports.frame import choose_frame
from hullgeo.exports.mesh_formats import MESH_FORMATS, mesh_file
from hullgeo.floating.arguments import number, numbers
from hullgeo.floating.waterplanes import design_waterplane
from hullgeo.geometry.girth_grid import girth_grid
from hullgeo.studies.trial import Outcome, Trial
from hullgeo.vessel.vessel import Vessel

DEFAULT_GRID = (64, 32)
_MOST_IN_A_ROW = 2000


@dataclass(frozen=True)
class MeshFiles:
    """Each design's buoyant solid, as `export` writes it."""

    suffix: str
    edge: float | None
    column = "mesh"

    @classmethod
    def of(cls, form: str | None, edge: float | None) -> MeshFiles:
        suffix = "." + str("stl" if form is None else form).strip().lower().lstrip(".")
        if suffix not in MESH_FORMATS:
            known = ", ".join(each[1:] for each in MESH_FORMATS)
            raise InputError(f'unknown mesh_format "{form}"; choose from {known}')
        return cls(suffix, None if edge is None else number("edge", edge, to_positive))

    def make(self, vessel: Vessel) -> tuple[bytes, list[str]]:
        frame = choose_frame(vessel, design_waterplane(vessel)[0], 1.0, "m", "ship", "x")
        made = mesh_file(self.suffix, vessel, frame, Cuts(), self.edge)
        assert isinstance(made.content, bytes)
        return made.content, made.notices

    def record(self) -> dict[str, object]:
        up = "+y" if self.suffix == ".glb" else "+z"
        return {"format": self.suffix[1:], "edge": self.edge, "up": up}


@dataclass(frozen=True)
class GridFiles:
    """The port side of each design's first buoyant hull, as a numpy array of one fixed size."""

    stations: int
    points: int
    column = "grid"
    suffix = ".npy"

    @classmethod
    def of(cls, size: Iterable[int] | None) -> GridFiles:
        counts = numbers("grid_size", DEFAULT_GRID if size is None else size)
        if len(counts) != 2 or not all(n % 1 == 0 and 2 <= n <= _MOST_IN_A_ROW for n in counts):
            raise InputError(
                "grid_size is the number of stations and of points on each, such as 64 and 32; "
                f"give two whole numbers from 2 to {_MOST_IN_A_ROW:,}"
            )
        return cls(int(counts[0]), int(counts[1]))

    def make(self, vessel: Vessel) -> tuple[bytes, list[str]]:
        hull = next(each for each in vessel.hulls if each.buoyant and not each.is_relative)
        solid, _ = vessel.buoyant_parts[int(np.argmax(hull.centrelines))]
        grid, warnings = girth_grid(solid, vessel.design_draft, self.stations, self.points)
        warnings += ["the grid is of the fair hull, without the cutouts"] * bool(vessel.cutouts)
        np.save(stream := io.BytesIO(), grid)
        return stream.getvalue(), warnings

    def record(self) -> dict[str, object]:
        return {"shape": [self.stations, self.points, 3], "up": "+z"}


Maker = MeshFiles | GridFiles


@dataclass(frozen=True)
class OutcomeWithFiles(Outcome):
    """An outcome with the bytes of the design's files, by their column."""

    contents: dict[str, bytes] = field(default_factory=dict)


@dataclass(frozen=True)
class TrialWithFiles(Trial):
    """A trial that also makes files. A design of which one cannot be made is not built."""

    makers: tuple[Maker, ...] = ()

    @classmethod
    def of(cls, trial: Trial, makers: Iterable[Maker]) -> TrialWithFiles:
        return cls(**{f.name: getattr(trial, f.name) for f in fields(trial)}, makers=tuple(makers))

    def _judge(self, vessel: Vessel) -> Outcome:
        outcome = super()._judge(vessel)
        made = {maker.column: maker.make(vessel) for maker in self.makers}
        said = [*outcome.notices, *(line for _, notices in made.values() for line in notices)]
        outcome = replace(outcome, notices=list(warnings_first(said)))
        return OutcomeWithFiles(**vars(outcome), contents={key: made[key][0] for key in made})


def split_off_files(outcome: Outcome) -> tuple[Outcome, dict[str, bytes]]:
    values = dict(vars(outcome))
    contents = values.pop("contents", {})
    return Outcome(**values), contents
