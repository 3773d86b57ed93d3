"""From an inclining experiment to the lightship and its centre of gravity."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from hullgeo.base.errors import InputError, error_at, located, some_of
from hullgeo.base.notices import Note, prefixed, warnings_in
from hullgeo.base.table import Column, Table
from hullgeo.floating import columns as common
from hullgeo.floating.equilibrium import find_equilibria
from hullgeo.floating.floating import FREE_SURFACE, KG
from hullgeo.floating.states import Loads
from hullgeo.floating.survey import Survey
from hullgeo.floating.tanks import contents, filled_share, tape_notices
from hullgeo.floating.waterplanes import waterplanes
from hullgeo.geometry.arrays import Floats
from hullgeo.hulls.appendages.sponson import Sponson
from hullgeo.subjects.weights.plots import READINGS
from hullgeo.vessel.appendages import is_retrofit
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.lightship import LIGHTSHIP
from hullgeo.vessel.loading import Case, Weight
from hullgeo.vessel.slips.slip import Mistake
from hullgeo.vessel.tanks import Tank
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

# The standard test of the 2008 IS Code, part B 8 and Annex 1.
_MOVEMENTS, _LEAST_HEEL, _MOST_HEEL, _LEAST_DEFLECTION = 6, 1.0, 4.0, 150
_MOST_MISSING = 0.02  # of the lightship
_NOTABLE_RESIDUAL = 0.03  # of the greatest tangent
_NOTABLE_FORM = 0.01  # of GM
_UNCHANGED_BY_RETROFIT = (
    *("name", "draft", "density", "shaped_for", "frame_spacing", "shell_thickness", "hulls"),
    *("superstructures", "deckhouses", "cutouts", "decks", "freeboard_deck", "draft_marks"),
)


@type_checked(Vessel)
def incline(vessel: Vessel) -> Table:
    """The result of the vessel's `[inclining]` experiment, as one record in t and m.

    As the vessel was inclined: `displacement`, `draft`, `trim`, `kmt`, the measured `gmt` with its
    standard error `gmt_error`, the `free_surface_correction`, and G as `lcg`, `tcg` and `kg`.
    `kg_by_levers` is KG from the true righting levers at each reading, which does not take the
    metacentre as fixed. Then `lightship`, with `lightship_lcg`, `lightship_tcg` and `lightship_kg`.
    Readings of the marks add the `heel` in degrees, and the `hog` and `greatest_residual` of
    `draft_survey`.

    >>> read = [(6, 73), (-12, -72)]
    >>> shifts = [hg.Movement(mass=10, distance=m, deflections=[mm]) for m, mm in read]
    >>> test = hg.Inclining(draft_ap=3, draft_fp=3, pendulums=[4], movements=shifts)
    >>> barge = hg.Vessel(hulls=[hg.Pontoon(length=60, beam=12, depth=6)], inclining=test)
    >>> round(hg.incline(barge).gmt, 3)
    1.495
    """
    test = _Experiment(vessel)
    survey, (mass, *centre) = test.survey, test.lightship
    values = {
        common.DISPLACEMENT: survey.displacement,
        common.DRAFT: survey.draft,
        common.TRIM: survey.trim,
        common.KMT: survey.kmt,
        common.GMT: test.gm,
        Column("gmt_error", "Standard error of GM", "m", 4): test.gm_error,
        FREE_SURFACE: test.free_surface,
        **dict(zip((common.LCG, common.TCG, KG), test.cog, strict=True)),
        Column("kg_by_levers", "KG by righting levers", "m"): test.kg_by_levers,
        Column("lightship", "Lightship", "t", 2): mass,
        **{
            Column(f"lightship_{name.lower()}", f"Lightship {name}", "m"): at
            for name, at in zip(("LCG", "TCG", "KG"), centre, strict=True)
        },
    }
    if readings := test.position.readings:
        values |= {common.HEEL: survey.heel, **readings.figures}
    title = f"{vessel.name}: inclining experiment, density {test.position.density:g} t/m³"
    return Table(title, values, notices=test.notices, sources=vessel.sources)


@type_checked(Vessel)
def inclining_readings(vessel: Vessel) -> Table:
    """Each pendulum's reading after each movement, against the straight line through them all.

    The columns are the heeling `moment` so far in t·m, the `movement` and the `pendulum` by number,
    the `deflection` in mm, its `tangent`, the `fitted` tangent, and the `residual` in mm.

    >>> read = [(6, 73), (-12, -72)]
    >>> shifts = [hg.Movement(mass=10, distance=m, deflections=[mm]) for m, mm in read]
    >>> test = hg.Inclining(draft_ap=3, draft_fp=3, pendulums=[4], movements=shifts)
    >>> barge = hg.Vessel(hulls=[hg.Pontoon(length=60, beam=12, depth=6)], inclining=test)
    >>> hg.inclining_readings(barge).moment.tolist()
    [0.0, 60.0, -60.0]
    """
    test = _Experiment(vessel)
    movement, pendulum = np.indices(test.tangents.shape)
    moment = Column("moment", "Moment", "t·m", 2)
    values = {
        moment: test.moments[movement],
        Column("movement", "Movement"): movement,
        Column("pendulum", "Pendulum"): pendulum + 1,
        Column("deflection", "Deflection", "mm", 1): test.deflections,
        Column("tangent", "Tangent", "", 5): test.tangents,
        Column("fitted", "Fitted", "", 5): test.fitted,
        Column("residual", "Residual", "mm", 1): (test.tangents - test.fitted) * test.lengths,
    }
    return Table(
        f"{vessel.name}: inclining readings, GM {test.gm:.3f} m",
        {column: array.ravel() for column, array in values.items()},
        axes=[moment],
        notices=test.notices,
        sources=vessel.sources,
        _plotter=READINGS,
    )


def _measured_lightship(vessel: Vessel) -> Iterator[Weight]:
    if vessel._is_lightship_measured:
        mass, *cog = _Experiment(vessel).lightship.tolist()
        x = tuple(vessel.hull_solid.bounds[:, 0].tolist())
        if not x[0] < cog[0] < x[1]:
            raise error_at("inclining", "the lightship's centre is off the hull; check the surplus")
        yield Weight(name=LIGHTSHIP, mass=mass, cog=cog, x=x, group="lightship")


@once_per_vessel
def _lightship_warnings(vessel: Vessel) -> tuple[str, ...]:
    """The experiment's warnings, if every load rests on it."""
    own = _Experiment(vessel).own_notices if vessel._is_lightship_measured else ()
    return prefixed("inclining", warnings_in(own))


WEIGHTS = (_measured_lightship,)
NOTICES = (_lightship_warnings,)


def _as_inclined(vessel: Vessel) -> Vessel:
    """The vessel, or her shape and tanks without the sponsons that were fitted since."""
    test = vessel.inclining
    if test is None or not any(map(is_retrofit, vessel.appendages)):
        return vessel
    if test.before_retrofit is None:
        raise error_at(
            "inclining",
            "a sponson is a retrofit; give before_retrofit = true if the vessel was inclined "
            "without it, or false if with it",
        )
    return _before_retrofit(vessel) if test.before_retrofit else vessel


@once_per_vessel
def _before_retrofit(vessel: Vessel) -> Vessel:
    appendages = tuple(each for each in vessel.appendages if not is_retrofit(each))
    has_sponsons = any(isinstance(each, Sponson) for each in appendages)
    return Vessel(
        **{key: getattr(vessel, key) for key in _UNCHANGED_BY_RETROFIT},
        ap=vessel.datum.ap,
        fp=vessel.datum.fp,
        appendages=appendages,
        tanks=tuple(
            tank
            for tank in vessel.tanks
            if not tank.in_sponson or (has_sponsons and _was_filled(tank, vessel))
        ),
    )


def _was_filled(tank: Tank, vessel: Vessel) -> bool:
    assert vessel.inclining is not None
    fills = vessel.fills_in(Case(name="", fill=vessel.inclining.fill))
    return any(space.tank == tank for space, _ in fills)


class _Experiment:
    """An inclining test. Readings are (movements + 1, pendulums); the first is before any shift."""

    def __init__(self, vessel: Vessel) -> None:
        if vessel.inclining is None:
            raise InputError(
                "there is no experiment; add [inclining] with its drafts and movements"
            )
        for slip in vessel._slips:
            if slip.path[0] == "inclining" and slip.mistake in (Mistake.PLACE, Mistake.SIZE):
                raise InputError(slip.warning)
        self.record = record = vessel.inclining
        self._given, vessel = vessel, _as_inclined(vessel)
        self.vessel, density = vessel, record.density or vessel.density
        with located("inclining"):
            drafts, marks = (record.draft_ap, record.draft_fp), record.readings or None
            self.position = Survey.of(vessel, drafts, marks, record.heel, density)
            self.survey = survey = Table("", self.position.figures)
            self._fills = fills = vessel.fills_in(Case(name="", fill=record.fill))
            shares = [
                (space, filled_share(space, fill, survey.trim, survey.heel))
                for space, fill in fills
            ]
            level = self._axes(np.radians(survey.heel))
            self.tanks = [contents(space, np.array([s]), level) for space, s in shares if s]
        self.moments = np.cumsum([0, *(each.mass * each.distance for each in record.movements)])
        self.lengths = 1000 * np.array(record.pendulums)
        readings = [each.deflections for each in record.movements]
        self.deflections = np.vstack([np.zeros(len(self.lengths)), readings])
        self.tangents = self.deflections / self.lengths

        # One slope serves all the pendulums, and each has a zero of its own.
        self._offsets = self.moments - self.moments.mean()
        self._spread = float(self._offsets @ self._offsets) * len(self.lengths)
        self.slope = float((self._offsets @ self.tangents).sum()) / (self._spread or np.inf)
        if self.slope <= 0:
            raise error_at(
                "inclining",
                "the vessel does not heel towards the weights; "
                "count distances and deflections as positive to starboard",
            )
        self.fitted = self.tangents.mean(axis=0) + self.slope * self._offsets[:, None]
        self.gm = 1 / (self.survey.displacement * self.slope)
        # The liquids' own moment grows with the weights', so its slope is their share of GM.
        shifted = float(self._offsets @ self._liquid_moments) * len(self.lengths) / self._spread
        self._stated_rise = sum(weight.fsm for weight in record.surplus) / self.survey.displacement
        self.free_surface = self.gm * shifted + self._stated_rise

    @property
    def _heels(self) -> Floats:
        return np.asarray(np.radians(self.survey.heel) + np.arctan(self.tangents.mean(axis=1)))

    def _axes(self, heel: float) -> Floats:
        return waterplanes(self.vessel, np.zeros(1), self.survey.trim, heel).axes

    @cached_property
    def _liquid_moments(self) -> Floats:
        """The liquids' moment in t·m to starboard at each reading, as they shift in their tanks."""
        moments = np.zeros(len(self.moments))
        for tank in self.tanks:
            y = [
                contents(tank.space, tank.share, self._axes(heel)).centre[1, 0]
                for heel in self._heels
            ]
            moments += tank.mass[0] * (tank.centre[1, 0] - np.array(y))
        return moments

    @property
    def gm_error(self) -> float:
        freedom = self.tangents.size - len(self.lengths) - 1
        variance = ((self.tangents - self.fitted) ** 2).sum() / freedom
        return float(self.gm * np.sqrt(variance / self._spread) / self.slope)

    @cached_property
    def cog(self) -> Floats:
        """The centre of gravity as inclined, which lies on the vertical through B."""
        kg, above = self.survey.kmt - self.gm - self.free_surface, self.position.above_buoyancy
        return np.array([above(kg)[0], above(kg + self._stated_rise)[1], kg])

    @cached_property
    def kg_by_levers(self) -> float:
        """The KG at which GZ best equals the heeling lever at each reading."""
        heels = self._heels
        fluid = (self.cog + [0, 0, self._stated_rise])[:, None].repeat(len(heels), axis=1)
        loads = Loads(np.full(len(heels), self.survey.volume), fluid, heels)
        left = find_equilibria(self.vessel.extreme_solid, loads).levers[1]
        left = (
            left - (self.moments + self._liquid_moments) * np.cos(heels) / self.survey.displacement
        )
        return float(self.cog[2] + np.polyfit(np.sin(heels), left, 1)[0])

    @cached_property
    def lightship(self) -> Floats:
        """The lightship's mass and centre, (4,)."""
        total = self.survey.displacement * np.append(1, self.cog)
        total += self._moments(self.record.missing) - self._moments(self.record.surplus)
        total -= sum(tank.mass[0] * np.append(1, tank.centre[:, 0]) for tank in self.tanks)
        if total[0] <= 0:
            raise error_at("inclining", "the surplus and the liquids weigh more than the vessel")
        return np.append(total[0], total[1:] / total[0])

    def _moments(self, weights: tuple[Weight, ...]) -> Floats:
        with located("inclining"):
            each = [w.mass * np.append(1, self.vessel.datum.locate_point(w.cog)) for w in weights]
        return np.asarray(sum(each, np.zeros(4)))

    @property
    def notices(self) -> list[str]:
        return [*self._given.notices, *self.own_notices]

    @cached_property
    def own_notices(self) -> list[str]:
        own = *self.position.notices, *self._reading_notices(), *self._weight_notices()
        tapes = [line for each in self._fills for line in tape_notices(*each, is_level=False)]
        earlier = Note("the experiment is of the hull without the sponsons that are a retrofit")
        return [*own, *tapes, *[earlier] * (self.vessel is not self._given)]

    def _reading_notices(self) -> Iterator[str]:
        if len(self.record.movements) < _MOVEMENTS:
            yield f"there are {len(self.record.movements)} movements; the standard test has 6 to 8"
        if len(self.lengths) < 2:
            yield "there is one pendulum; the standard test has two or more"
        mean = self.tangents.mean(axis=1)
        heels = np.degrees(np.arctan([-mean.min(), mean.max()]))
        if heels.min() < _LEAST_HEEL or heels.max() > _MOST_HEEL:
            yield (
                f"the vessel heeled {heels[0]:z.2f}° to port and {heels[1]:z.2f}° to starboard; "
                "the standard test has 1° to 4° each way"
            )
        if (least := np.abs(self.deflections).max(axis=0).min()) < _LEAST_DEFLECTION:
            yield f"a pendulum moved only {least:g} mm; lengthen it so that it moves 150 mm"
        residuals = np.abs(self.tangents - self.fitted).max(axis=1)
        if residuals.max() > _NOTABLE_RESIDUAL * np.abs(self.tangents).max():
            yield (
                f"the reading after movement {residuals.argmax()} lies off the line; "
                "check it, and look for wind, a taut mooring or a slack tank"
            )
        if abs(self.kg_by_levers - self.cog[2]) > max(_NOTABLE_FORM * self.gm, 0.005):
            yield (
                f"the metacentre moves with heel, so KG is {self.kg_by_levers:.3f} m by the "
                "righting levers; the lightship is computed from the usual KG"
            )

    def _weight_notices(self) -> Iterator[str]:
        record, lightship = self.record, self.lightship[0]
        if nearly := [
            t.space.name for t in self.tanks if 0.9 < t.share[0] < 1 or t.share[0] < 0.05
        ]:
            yield (
                f"the free surface of {some_of(nearly)} depends on the exact level; "
                "press such a tank up, strip it, or leave it well slack"
            )
        surplus, missing = (sum(w.mass for w in each) for each in (record.surplus, record.missing))
        heaviest = max(movement.mass for movement in record.movements)
        if surplus < heaviest:
            yield "the test weights still count as lightship; list them as [[inclining.surplus]]"
        if missing > _MOST_MISSING * lightship:
            share = 100 * missing / lightship
            yield f"{share:.1f} % of the lightship is missing; the usual limit is 2 %"
