"""The capacity plan, and sounding and ullage tables."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from hullgeo.base.caching import cache_per_object
from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note, prefixed
from hullgeo.base.table import Column, Table
from hullgeo.floating import columns as common
from hullgeo.floating import plots
from hullgeo.floating.arguments import Numbers, number, numbers
from hullgeo.floating.equilibrium import level_planes
from hullgeo.floating.hydrostatics import describe_trim
from hullgeo.floating.newton import volume_tolerance
from hullgeo.floating.waterplanes import trimmed_axes, waterplanes
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.filling import MOST_PAIRS, filling_levels
from hullgeo.geometry.kernel.cut import Cut, cut
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.solid import Copy, Solid
from hullgeo.vessel.loading import Fill
from hullgeo.vessel.names import spaces_named
from hullgeo.vessel.tanks import TankBody
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_COLUMNS = (
    *(
        common.NAME,
        common.FILL,
        Column("sounding", "Sounding", "m"),
        Column("ullage", "Ullage", "m"),
    ),
    *(common.VOLUME, common.MASS, common.LCG, common.TCG, common.VCG, common.FSM),
    Column("density", "Density", "t/m³"),
)


@dataclass(frozen=True)
class Contents:
    """A tank at several fills. `share` runs from 0 to 1, and `centre` is (3, fills)."""

    space: TankBody
    share: Floats
    sounding: Floats
    centre: Floats
    fsm: Floats

    @property
    def mass(self) -> Floats:
        return self.share * self.space.capacity * self.space.density

    @property
    def free_fsm(self) -> Floats:
        """`fsm` where there is a free surface, which a full tank has only if it is open."""
        return np.asarray(self.fsm * ((self.share < 1) | self.space.tank.open))

    def rows(self) -> list[tuple[str | float, ...]]:
        space, height = self.space, self.space.solid.extent[2]
        figures = [
            100 * self.share,
            self.sounding,
            height - self.sounding,
            self.share * space.capacity,
        ]
        return [
            (space.name, *row, space.density)
            for row in np.transpose([*figures, self.mass, *self.centre, self.free_fsm])
        ]


@type_checked(Vessel)
def capacity_plan(vessel: Vessel) -> Table:
    """Every tank when it is full, one row a tank.

    `max_fsm` is its greatest free-surface moment at any whole percent of filling, in t·m. The other
    columns are those of `sounding_table`.

    >>> hull = hg.Pontoon(length=40, beam=10, depth=3)
    >>> tank = hg.Tank(name="Water", x=(10, 20), y=(-3, 3), z=(0, 2), density=1)
    >>> plan = hg.capacity_plan(hg.Vessel(draft=2, hulls=[hull], tanks=[tank]))
    >>> round(plan.rows[0]["volume"], 3), round(plan.rows[0]["max_fsm"], 3)
    (120.0, 180.0)
    """
    if not vessel.spaces:
        raise InputError("there are no tanks; add a [[tank]]")
    tables = [contents(space, np.linspace(0.01, 1, 100)) for space in vessel.spaces]
    rows = [(*table.rows()[-1], table.fsm.max()) for table in tables]
    columns = [*_COLUMNS, Column("max_fsm", "Max FSM", "t·m")]
    title = f"{vessel.name}: tank capacities"
    return Table.of_rows(title, columns, rows, notices=vessel.notices, sources=vessel.sources)


@type_checked(Vessel)
def sounding_table(
    vessel: Vessel,
    tank: str | None = None,
    *,
    fills: Numbers | None = None,
    soundings: Numbers | None = None,
    trim: float = 0.0,
    heel: float = 0.0,
) -> Table:
    """A tank's contents at each level.

    `tank` is the name of one tank or of a mirrored pair; by default it is all. The levels are
    `fills` in percent, by default every 5 %, or else `soundings` in m. `trim` is in m by the stern,
    and `heel` in degrees, starboard down.

    The columns are the tank's `name`; `fill` in percent; `sounding`, the surface's height at the
    pipe over the tank's lowest point, and `ullage`, its depth below the highest, in m; the liquid's
    `volume` in m³, `mass` in t and `density` in t/m³; its centre `lcg`, `tcg` and `vcg` in m; and
    its free-surface moment `fsm` in t·m.

    >>> hull = hg.Pontoon(length=40, beam=10, depth=3)
    >>> tank = hg.Tank(name="Water", x=(10, 20), y=(-3, 3), z=(0, 2), density=1)
    >>> barge = hg.Vessel(draft=2, hulls=[hull], tanks=[tank])
    >>> hg.sounding_table(barge, "Water", soundings=[0.5, 1]).volume.round(3).tolist()
    [30.0, 60.0]
    """
    trim, heel = number("trim", trim), number("heel", heel)
    _require_soundable(heel)
    if fills is not None and soundings is not None:
        raise InputError("give fills or soundings, but not both")
    percent = numbers("fills", [*range(0, 100, 5), 98, 100] if fills is None else fills)
    if percent.min() < 0 or percent.max() > 100:
        raise InputError("fills are percentages; give them from 0 to 100")
    axes = waterplanes(vessel, np.zeros(1), trim, np.radians(heel)).axes
    rows = []
    for space in vessel.spaces if tank is None else spaces_named(tank, vessel.spaces):
        shares = (
            percent / 100
            if soundings is None
            else sounded(space, numbers("soundings", soundings), axes)
        )
        rows += contents(space, shares, axes).rows()
    title = f"{vessel.name}: soundings, {describe_trim(trim)}, heel {heel:g}°"
    return Table.of_rows(
        title,
        _COLUMNS,
        rows,
        notices=vessel.notices,
        sources=vessel.sources,
        _plotter=plots.SOUNDINGS,
    )


@cache_per_object(maxsize=1)
def greatest_fsm(space: TankBody) -> float:
    """A tank's greatest free-surface moment in t·m, at any whole percent of filling."""
    return float(contents(space, np.linspace(0.01, 1, 100)).fsm.max())


_LEVEL = np.eye(3)[:, :, None]


def contents(space: TankBody, shares: Floats, axes: Floats = _LEVEL) -> Contents:
    """A tank's contents at each fill. `fsm` is the limit from below, so a full box has one."""
    solid, (forward, port, up) = space.solid, axes[2, :, 0]
    if axes is _LEVEL:
        original, side, shift = solid.copy_of or Copy(solid)
        offset, liquid = _level_liquid(original, tuple(shares))
        liquid = replace(
            liquid, centroid=liquid.centroid * [[1], [side], [1]] + [[0], [shift], [0]]
        )
    else:
        offset, liquid = _liquid(solid, shares, axes)
    centre = np.where(
        shares > 0, np.where(shares < 1, liquid.centroid, solid.centroid[:, None]), np.nan
    )
    sounding = (offset - forward * space.pipe[0] - port * space.pipe[1]) / up - solid.bounds[0, 2]
    fsm = space.density * space.tank.permeability * liquid.inertia[1] * (shares > 0)
    return Contents(space, shares, sounding, centre, fsm)


@cache_per_object(maxsize=2)  # for the second of a mirrored pair
def _level_liquid(solid: Solid, shares: tuple[float, ...]) -> tuple[Floats, Cut]:
    return _liquid(solid, np.array(shares), _LEVEL)


def _liquid(solid: Solid, shares: Floats, axes: Floats) -> tuple[Floats, Cut]:
    heights = solid.vertices @ axes[2, :, 0]
    offset = np.where(shares < 1, heights.min(), heights.max())
    slack = (shares > 0) & (shares < 1)
    volume = shares[slack] * solid.volume
    if len(volume) * len(solid.triangles) > MOST_PAIRS:
        offset[slack] = level_planes(solid, axes.repeat(len(volume), axis=2), volume).offset
    elif len(volume):
        tolerance = volume_tolerance(solid, volume) / 10
        offset[slack] = filling_levels(solid, axes[2, :, 0], volume, tolerance)
    # A top that is flat but for rounding must still count as flat.
    inside = np.minimum(offset, heights.max() - 1e-10 * solid.size)
    return offset, cut(solid.tree, Planes(axes.repeat(len(shares), axis=2), inside))


def sounded(space: TankBody, soundings: Floats, axes: Floats = _LEVEL) -> Floats:
    """The share of a tank that is full at each sounding."""
    height = space.solid.extent[2]
    if soundings.min() < 0 or soundings.max() > height * (1 + 1e-9):
        raise InputError(
            f'tank "{space.name}" is sounded from 0 to {height:.4g} m; keep within that'
        )
    points = np.array(np.broadcast_arrays(*space.pipe, space.solid.bounds[0, 2] + soundings))
    return _share_below(space, points, axes)


def taped(space: TankBody, tapes: Floats, axes: Floats = _LEVEL) -> Floats:
    """The share of a tank that is full at each wet length of the tape in its pipe."""
    return _share_below(space, space.sounding_pipe.point_at(tapes), axes)


def require_on_tape(space: TankBody, kind: str, readings: Floats, longest: float) -> None:
    """Refuse a reading that is negative, or longer than `longest` by more than its rounding."""
    if (wrong := readings[(readings < 0) | (readings > longest + 5e-4)]).size:
        raise InputError(
            f'tank "{space.name}": {kind} of {wrong[0]:g} m is not in its pipe; '
            f"give it from 0 to {space.sounding_pipe.length:.3f} m"
        )


def sounding_axes(space: TankBody, trim: float, heel: float) -> Floats:
    """The earth's axes at a trim in m by the stern, and a heel in degrees."""
    _require_soundable(heel)
    return trimmed_axes(trim / space.lpp, np.radians(heel)) if trim or heel else _LEVEL


def _require_soundable(heel: float) -> None:
    if abs(heel) >= 90:
        raise InputError(f"a sounding means nothing at a heel of {heel:g}°; give one under 90°")


def _share_below(space: TankBody, points: Floats, axes: Floats) -> Floats:
    planes = Planes.through(points, axes.repeat(points.shape[1], axis=2))
    return np.round(cut(space.solid.tree, planes).volume / space.solid.volume, 13).clip(0, 1)


def filled_share(space: TankBody, fill: Fill, trim: float = 0.0, heel: float = 0.0) -> float:
    """The share that a fill takes. A tape was read at its own trim and heel, or else at these."""
    if fill.percent is not None:
        return fill.percent / 100
    if fill.sounding is not None:
        return float(sounded(space, np.array([fill.sounding]))[0])
    if fill._is_taped:
        trim = trim if fill.trim is None else fill.trim
        heel = heel if fill.heel is None else fill.heel
        return _taped_share(space, fill, sounding_axes(space, trim, heel))
    most, unit = (
        (space.capacity, "m³") if fill.mass is None else (space.capacity * space.density, "t")
    )
    amount = fill.mass or fill.volume or 0.0
    if amount > most * (1 + 1e-9):
        raise InputError(
            f'tank "{space.name}" holds {most:.6g} {unit}, not {amount:g}; lessen its fill'
        )
    return min(1.0, round(amount / most, 12))


def _taped_share(space: TankBody, fill: Fill, axes: Floats) -> float:
    length, reading = space.sounding_pipe.length, np.array([fill.tape or fill.ullage or 0.0])
    if fill.tape is None:
        require_on_tape(space, "an ullage", reading, length)
        return float(taped(space, length - reading, axes)[0])
    require_on_tape(space, "a tape", reading, max(length, tape_when_full(space, axes)))
    return float(taped(space, reading, axes)[0])


def tape_when_full(space: TankBody, axes: Floats) -> float:
    """The least tape at which a tank is full, or else the length of its pipe."""
    up = axes[2, :, 0]
    return space.sounding_pipe.tape_at(up, (space.solid.vertices @ up).max())


def tape_notices(space: TankBody, fill: Fill, *, is_level: bool) -> tuple[str, ...]:
    """The notices of a fill by tape. If `is_level`, one that gives no trim is taken as so read."""
    if not fill._is_taped:
        return ()
    notices = [space.sounding_pipe.warning] if space.sounding_pipe.warning else []
    if is_level and fill.trim is None:
        notices.append(Note("its tape is taken as read at level trim; give the fill a trim"))
    if fill.tape == 0:
        notices.append(Note("a tape of 0 is taken as liquid up to the foot of the pipe"))
    return prefixed(f'tank "{space.name}"', notices)
