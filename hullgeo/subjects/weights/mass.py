"""A load's mass properties, hydrostatic stiffness and natural periods."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from hullgeo.base.notices import Note
from hullgeo.base.table import Column, Table
from hullgeo.floating import columns as common
from hullgeo.floating.condition import choose_condition
from hullgeo.floating.floating import flooding_notices, heel_notices, metacentric_heights
from hullgeo.floating.inertia import mass_matrix, measure_inertia
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.floating.stability import state_notices
from hullgeo.floating.stiffness import HEAVE, MOTIONS, PITCH, ROLL, stiffness_matrix
from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.weights.added_mass import added_mass
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_RADII = [Column(f"k{axis}{axis}", f"k{axis}{axis}", "m") for axis in "xyz"]
_INERTIA = {
    Column(f"i{pair}", f"I{pair}", "t·m²", 1): ("xyz".index(pair[0]), "xyz".index(pair[1]))
    for pair in ("xx", "yy", "zz", "xy", "xz", "yz")
}
_STIFFNESS = {
    Column("c33", "C33, heave", "kN/m", 1): (HEAVE, HEAVE),
    Column("c44", "C44, roll", "kN·m/rad", 1): (ROLL, ROLL),
    Column("c55", "C55, pitch", "kN·m/rad", 1): (PITCH, PITCH),
    Column("c34", "C34", "kN/rad", 1): (HEAVE, ROLL),
    Column("c35", "C35", "kN/rad", 1): (HEAVE, PITCH),
    Column("c45", "C45", "kN·m/rad", 1): (ROLL, PITCH),
}
_PERIODS = {
    motion: Column(f"{MOTIONS[motion]}_period", f"Natural period of {MOTIONS[motion]}", "s", 2)
    for motion in (HEAVE, ROLL, PITCH)
}
_METHOD = Note(
    "the periods are estimates at zero speed, with added mass by strip theory; the weather "
    "criterion has its own roll period, by the IS Code's formula"
)


class MassProperties(Table):
    """The record that `mass_properties` returns, with the arrays `inertia` and `stiffness`.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> body = hg.mass_properties(barge, displacement=820, cog=(20, 0, 2))
    >>> body.inertia.shape, round(float(body.stiffness[2, 2]), 1)
    ((3, 3), 4022.1)
    """

    @property
    def inertia(self) -> Floats:
        """The (3, 3) inertia matrix about G in t·m², in ship axes."""
        return self._symmetric(3, _INERTIA)

    @property
    def stiffness(self) -> Floats:
        """The (6, 6) stiffness about G in kN, m and radians: surge, sway, heave, and on to yaw."""
        return self._symmetric(6, _STIFFNESS)

    def _symmetric(self, size: int, places: dict[Column, tuple[int, int]]) -> Floats:
        matrix = np.zeros((size, size))
        for column, place in places.items():
            matrix[place] = matrix[place[::-1]] = self[column.key]
        return matrix


@type_checked(Vessel)
def mass_properties(
    vessel: Vessel,
    *,
    case: str | None = None,
    displacement: float | None = None,
    cog: Iterable[float] | None = None,
) -> MassProperties:
    """The mass, inertia, stiffness and natural periods at rest, as one record.

    The load is the named `case`, or a `displacement` in t with its `cog` as (x, y, z) in m. With
    one case or none, neither is needed. A `displacement` is given usual radii, with a warning.

    - `mass` in t, and G as `lcg`, `tcg` and `vcg` in m.
    - The radii of gyration `kxx`, `kyy` and `kzz` in m, about G and in ship axes.
    - The inertia matrix in t·m²: `ixx`, `iyy`, `izz`, `ixy`, `ixz` and `iyz`. `ixz` is -∫xz dm.
    - `gmt` and `gml` in m, as `floating_position` gives them.
    - The stiffness about G with free surfaces, in kN, m and radians: `c33`, `c44`, `c55`, `c34`,
      `c35` and `c45`. Heave is up, roll is starboard down, and pitch is bow down.
    - `heave_period`, `roll_period` and `pitch_period` in s, which are estimates with added mass.
      If one is undefined, `reason` says why.

    >>> hull = hg.Pontoon(length=40, beam=10, depth=3)
    >>> block = hg.Weight(name="Load", mass=820, cog=(20, 0, 1.5), x=(0, 40), z=(0, 3))
    >>> body = hg.mass_properties(hg.Vessel(hulls=[hull], weights=[block]))
    >>> round(body.kxx, 3), round(body.roll_period, 1)  # kxx² = (10² + 3²) / 12
    (3.014, 4.2)
    """
    condition = choose_condition(vessel, case, displacement, cog)
    afloat = LoadedVessel(vessel, condition)
    inertia, stiffness = measure_inertia(vessel, condition), stiffness_matrix(afloat)
    inertia_matrix, stiffness = _without_noise(inertia.matrix), _without_noise(stiffness)
    radii = np.sqrt(inertia_matrix.diagonal() / condition.displacement)
    gml, gmt = metacentric_heights(afloat.rest)
    heel = float(np.degrees(afloat.rest.loads.heel[0]))
    gmt_upright = float(metacentric_heights(afloat.upright)[1])

    periods, of_periods = _periods(afloat, inertia_matrix, stiffness)
    reason = ""
    if abs(heel) > 90:
        periods, reason = dict.fromkeys(periods, np.nan), "no periods: the vessel capsizes"
    elif min(gmt_upright, gmt) <= 0:
        periods[_PERIODS[ROLL]], reason = np.nan, "no roll period: GM is not positive upright"
    values = {
        common.MASS: condition.displacement,
        **dict(zip((common.LCG, common.TCG, common.VCG), condition.cog, strict=True)),
        **dict(zip(_RADII, radii, strict=True)),
        **{column: inertia_matrix[place] for column, place in _INERTIA.items()},
        common.GMT: gmt,
        common.GML: gml,
        **{column: stiffness[place] for column, place in _STIFFNESS.items()},
        **periods,
        Column("reason", "Reason"): reason,
    }
    notices = [
        *(*vessel.notices, *condition.notices, *inertia.notices, *of_periods),
        *heel_notices(heel, gmt_upright),
        *state_notices(vessel, afloat.rest),
        *flooding_notices(vessel, afloat.rest.planes),
        _METHOD,
    ]
    title = f"{vessel.name}: mass properties, {condition.description}"
    return MassProperties(title, values, notices=notices, sources=vessel.sources)


def _periods(
    afloat: LoadedVessel, inertia: Floats, stiffness: Floats
) -> tuple[dict[Column, float], list[str]]:
    """The three periods, and the notices of their added mass."""
    vessel, water = afloat.vessel, afloat.rest.planes
    axes = water.axes[:, :, 0]
    added, notices = added_mass(vessel.extreme_solid, water, afloat.condition.cog)
    masses = mass_matrix(afloat.displacement, axes @ inertia @ axes.T) + vessel.density * added
    periods = {column: natural_period(each, masses, stiffness) for each, column in _PERIODS.items()}
    return periods, notices


def natural_period(motion: int, masses: Floats, stiffness: Floats) -> float:
    """The undamped period in s of heave, roll or pitch, from two (6, 6) matrices.

    The vessel rolls and pitches about its centre of flotation, and is free to surge, sway and yaw.
    """
    shape, free = np.eye(6)[motion], [0, 1, 5]
    if motion != HEAVE:
        shape[HEAVE] = -stiffness[HEAVE, motion] / stiffness[HEAVE, HEAVE]
    shape[free] = np.linalg.lstsq(masses[np.ix_(free, free)], -masses[free] @ shape)[0]
    restoring = shape @ stiffness @ shape
    return (
        float(2 * np.pi * np.sqrt(shape @ masses @ shape / restoring)) if restoring > 0 else np.nan
    )


def _without_noise(matrix: Floats) -> Floats:
    """The matrix with zero for each coupling that is only rounding, as in a symmetric vessel."""
    scale = np.sqrt(np.abs(matrix.diagonal()))
    return np.where(np.abs(matrix) < 1e-9 * np.outer(scale, scale), 0.0, matrix)
