"""Tank tables by the readings of a tape in the sounding pipe."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note, prefixed
from hullgeo.base.spacing import round_values
from hullgeo.base.table import Column, Table
from hullgeo.floating import columns as common
from hullgeo.floating import plots
from hullgeo.floating.arguments import Numbers, number, numbers, require_modest
from hullgeo.floating.hydrostatics import describe_trim
from hullgeo.floating.tanks import contents, require_on_tape, sounding_axes, tape_when_full, taped
from hullgeo.geometry.arrays import Floats
from hullgeo.vessel.names import spaces_named
from hullgeo.vessel.tanks import TankBody
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

TAPE, ULLAGE = Column("tape", "Tape", "m"), Column("ullage", "Ullage", "m")
CORRECTION = Column("correction", "Correction", "m³", 2)
_COLUMNS = (
    *(common.NAME, TAPE, ULLAGE, common.FILL, common.VOLUME, common.MASS),
    *(common.LCG, common.TCG, common.VCG, common.FSM),
)
_MOST_STEPS = 25
_NOTABLE = 5e-4  # of the capacity

Attitude = tuple[float, float]  # a trim in m and a heel in degrees


@type_checked(Vessel)
def tape_table(
    vessel: Vessel,
    tank: str | None = None,
    *,
    tapes: Numbers | None = None,
    ullages: Numbers | None = None,
    trim: float = 0.0,
    heel: float = 0.0,
    trims: Numbers | None = None,
    heels: Numbers | None = None,
) -> Table:
    """A tank's contents at each reading of a tape in its sounding pipe.

    `tank` is the name of one tank or of a mirrored pair; by default it is all. `tapes` are wet
    lengths in m along the pipe from its foot, by default round ones from empty to full. `ullages`
    are dry lengths from its top, in their place. `trim` is in m by the stern, and `heel` in
    degrees, starboard down.

    The columns are `name`, `tape` and `ullage`; `fill` in percent; `volume` in m³ and `mass` in t;
    the centre `lcg`, `tcg` and `vcg` in m; and the free-surface moment `fsm` in t·m. The notices
    say what the tank may hold at a reading of 0, and if it is not full at the top of the pipe.

    With `trims`, one tank's `volume` is a grid over the readings and `trim`. With `heels` it is a
    grid over the readings and `heel`, and so is the `correction` in m³ to the upright volume.

    >>> hull = hg.Pontoon(length=40, beam=10, depth=3)
    >>> tank = hg.Tank(name="Water", x=(10, 20), y=(-3, 3), density=1, sounding_at=(11, 0))
    >>> barge = hg.Vessel(draft=2, hulls=[hull], tanks=[tank])
    >>> hg.tape_table(barge, "Water", tapes=[1], trims=[0, 1]).volume.round(3).tolist()
    [[60.0, 54.0]]
    """
    trim, heel = number("trim", trim), number("heel", heel)
    if not vessel.spaces:
        raise InputError("there are no tanks; add a [[tank]]")
    if tapes is not None and ullages is not None:
        raise InputError("give tapes or ullages, but not both")
    if trims is not None and heels is not None:
        raise InputError("trims and heels each make a table of their own; give one of them")
    if (trims is not None and trim) or (heels is not None and heel):
        key = "heel" if trims is None else "trim"
        raise InputError(f"give {key} or {key}s, but not both")
    attitudes = [
        (float(each_trim), float(each_heel))
        for each_trim in numbers("trims", trim if trims is None else trims)
        for each_heel in numbers("heels", heel if heels is None else heels)
    ]
    spaces = vessel.spaces if tank is None else spaces_named(tank, vessel.spaces)
    given = None if tapes is None else numbers("tapes", tapes)
    dry = None if ullages is None else numbers("ullages", ullages)
    sounded = [_Soundings(space, attitudes, given, dry) for space in spaces]
    notices = [*vessel.notices, *(line for each in sounded for line in each.notices)]
    if trims is None and heels is None:
        return Table.of_rows(
            f"{vessel.name}: tape soundings, {_describe(attitudes[0])}",
            _COLUMNS,
            [row for each in sounded for row in each.rows()],
            notices=notices,
            sources=vessel.sources,
            _plotter=plots.TAPES,
        )
    if len(spaces) > 1:
        raise InputError(f'trims and heels are for one tank; name one, such as "{spaces[0].name}"')
    held = f"heel {heel:g}°" if heels is None else describe_trim(trim)
    values = sounded[0].by_trim() if heels is None else sounded[0].by_heel()
    title = f"{vessel.name}: tape soundings of {spaces[0].name}, {held}"
    return Table(title, values, axes=list(values)[:2], notices=notices, sources=vessel.sources)


def _describe(attitude: Attitude) -> str:
    return f"{describe_trim(attitude[0])}, heel {attitude[1]:g}°"


@dataclass(frozen=True)
class _Soundings:
    """One tank at several attitudes, with the tapes or the ullages that were asked for, if any."""

    space: TankBody
    attitudes: Sequence[Attitude]
    given_tapes: Floats | None
    given_ullages: Floats | None

    @cached_property
    def axes(self) -> list[Floats]:
        return [sounding_axes(self.space, *attitude) for attitude in self.attitudes]

    @cached_property
    def full_at(self) -> float:
        """The least tape at which the tank is full at every attitude, or else the pipe's length."""
        return max(tape_when_full(self.space, axes) for axes in self.axes)

    @cached_property
    def tapes(self) -> Floats:
        pipe = self.space.sounding_pipe
        if self.given_ullages is not None:
            require_on_tape(self.space, "an ullage", self.given_ullages, pipe.length)
            return (pipe.length - self.given_ullages).clip(0)
        if self.given_tapes is not None:
            longest = np.inf if pipe.runs_on else pipe.length
            require_on_tape(self.space, "a tape", self.given_tapes, longest)
            return self.given_tapes
        last = self.full_at or pipe.length
        steps = round_values(0, last, _MOST_STEPS)
        return np.concatenate([[0], steps[steps < last * (1 - 2e-3)], [last]])

    @property
    def ullages(self) -> Floats:
        """The dry lengths, which are undefined above the top of a pipe that runs on."""
        if self.given_ullages is not None:
            return self.given_ullages
        dry = self.space.sounding_pipe.length - self.tapes
        return np.where(dry > -1e-9, dry.clip(0), np.nan)

    def rows(self) -> list[tuple[str | float, ...]]:
        space, axes = self.space, self.axes[0]
        held = contents(space, taped(space, self.tapes, axes), axes)
        figures = [self.tapes, self.ullages, 100 * held.share, held.share * space.capacity]
        figures += [held.mass, *held.centre, held.free_fsm]
        return [(space.name, *row) for row in np.transpose(figures)]

    def by_trim(self) -> dict[Column, Floats]:
        return self._grid(common.TRIM, np.array(self.attitudes)[:, 0])

    def by_heel(self) -> dict[Column, Floats]:
        values, space = self._grid(common.HEEL, np.array(self.attitudes)[:, 1]), self.space
        upright = taped(space, self.tapes, sounding_axes(space, self.attitudes[0][0], 0.0))
        return values | {CORRECTION: values[common.VOLUME] - space.capacity * upright[:, None]}

    def _grid(self, across: Column, values: Floats) -> dict[Column, Floats]:
        require_modest(self.tapes, values)
        down = {TAPE: self.tapes} if self.given_ullages is None else {ULLAGE: self.ullages}
        return down | {across: values, common.VOLUME: self._volumes(self.tapes)}

    def _volumes(self, tapes: Floats) -> Floats:
        """The volumes, (tapes, attitudes)."""
        shares = [taped(self.space, tapes, axes) for axes in self.axes]
        return self.space.capacity * np.transpose(shares)

    @property
    def notices(self) -> Sequence[str]:
        return prefixed(f'tank "{self.space.name}"', self._notices())

    def _notices(self) -> Iterator[str]:
        pipe, capacity = self.space.sounding_pipe, self.space.capacity
        if pipe.warning:
            yield pipe.warning
        at_foot, at_top = self._volumes(np.array([0, pipe.length]))
        if at_foot.max() > _NOTABLE * capacity:
            yield Note(
                f"at a tape of 0 it may still hold {at_foot.max():.4g} m³ "
                f"({_describe(self.attitudes[at_foot.argmax()])})"
            )
        if at_top.min() < (1 - _NOTABLE) * capacity:
            yield Note(
                f"at an ullage of 0 it is not full, but holds {at_top.min():.4g} of "
                f"{capacity:.4g} m³ ({_describe(self.attitudes[at_top.argmin()])})"
            )
        if self.tapes.max() > max(self.full_at, pipe.length) * (1 + 1e-3):
            yield (
                f"a tape of {self.tapes.max():g} m is above the tank, which is full at "
                f"{self.full_at:.4g} m; check the reading"
            )
        for attitude, axes in zip(self.attitudes, self.axes, strict=True):
            if (np.diff(pipe.points @ axes[2, :, 0]) <= 0).any():
                yield f"a leg of its pipe does not rise ({_describe(attitude)}); do not sound there"
                break
