"""The inertia of a load about its centre of gravity, from its weights, plating and liquids."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from hullgeo.base.errors import located, some_of
from hullgeo.base.notices import Note, recurring
from hullgeo.floating.condition import Condition
from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.geometry.covariance import covariance, covariance_below
from hullgeo.subjects import declared
from hullgeo.vessel.gyration import stated_radii, usual_radii, variances_of
from hullgeo.vessel.loading import Weight
from hullgeo.vessel.spread import Spread
from hullgeo.vessel.vessel import Vessel

_NOTABLE_LACK = 0.05  # of a moment of inertia
_UNUSUAL_RATIO = 2.5  # to a usual radius
_RADII = ("kxx", "kyy", "kzz")


@dataclass(frozen=True)
class Inertia:
    """The inertia `matrix` in t·m² about G, in ship axes. It may be `assumed` from usual radii."""

    matrix: Floats
    assumed: bool
    notices: tuple[str, ...]


@dataclass(frozen=True)
class _Part:
    """One mass, with its own `covariance`. Along the `unknown` axes it was given no size."""

    name: str
    mass: float
    centre: Floats
    covariance: Floats
    unknown: Flags = field(default_factory=lambda: np.zeros(3, bool))


def measure_inertia(vessel: Vessel, condition: Condition) -> Inertia:
    """The load's inertia. Its liquids are solid, and lie as they do when the vessel is upright."""
    if not condition.items:
        return usual_inertia(vessel, condition.displacement, "the load is only a mass and a centre")
    case = condition.case
    if case.gyration:
        with located(f'case "{case.name}"'):
            radii = stated_radii(case.gyration, vessel.moulded)
        stated = Note("the radii of gyration are those that the case states")
        notices = (*_unusual(vessel, radii), stated)
        return Inertia(np.diag(condition.displacement * radii**2), False, notices)
    parts = list(_parts(vessel, condition))
    moments = np.zeros((3, 3))
    for part in parts:
        arm = part.centre - condition.cog
        moments += part.mass * (part.covariance + np.outer(arm, arm))
    matrix = np.trace(moments) * np.eye(3) - moments
    notices = tuple(_point_notices(vessel, parts, matrix))
    if not notices and any(weight.gyration for weight in vessel.weights_in(case)):
        notices = tuple(_unusual(vessel, np.sqrt(matrix.diagonal() / condition.displacement)))
    return Inertia(matrix, False, notices)


def usual_inertia(vessel: Vessel, mass: float, reason: str) -> Inertia:
    """The inertia of a mass in t with the usual radii, and a warning that gives this `reason`."""
    radii = usual_radii(vessel.moulded)
    said = (
        f"{reason}; usual radii of gyration are assumed: kxx = {radii[0]:.4g} m, and "
        f"kyy = kzz = {radii[1]:.4g} m; for the real ones, name a case, and give it a gyration"
    )
    return Inertia(np.diag(mass * radii**2), True, (said,))


def mass_matrix(mass: float, inertia: Floats) -> Floats:
    """A rigid body's (6, 6) matrix about its centre of gravity."""
    matrix = mass * np.eye(6)
    matrix[3:, 3:] = inertia
    return matrix


def _parts(vessel: Vessel, condition: Condition) -> Iterator[_Part]:
    weights = vessel.weights_in(condition.case)
    bulk = {each.weight: each for each in vessel._bulk_in(condition.case)}
    yield from (_weight(vessel, weight) for weight in weights if weight.mass and weight not in bulk)
    for weight, cargo in bulk.items():
        own = covariance_below(cargo.solid, cargo.level)
        yield _Part(weight.name, weight.mass, cargo.centre, own)
    for ice in condition.ice:
        centre, bounds = np.array(ice.cog), vessel.body.bounds.copy()
        bounds[:, 2] = centre[2]
        yield _Part(ice.name, ice.mass, centre, _spread_within(bounds, centre))
    for tank in condition.tanks:
        solid = tank.space.solid
        own = covariance_below(solid, solid.bounds[0, 2] + tank.sounding[0])
        yield _Part(tank.space.name, float(tank.mass[0]), tank.centre[:, 0], own)


def _weight(vessel: Vessel, weight: Weight) -> _Part:
    named = weight.name, weight.mass, np.array(vessel.datum.locate_point(weight.cog))
    if weight.gyration:
        with located(f'weight "{weight.name}"'):
            radii = stated_radii(weight.gyration, vessel.moulded)
        return _Part(*named, np.diag(variances_of(radii)))
    for layout_of in declared("layouts"):
        if plates := layout_of(vessel, weight):
            return _Part(*named, covariance(*plates))
    bounds = weight.extent(vessel.datum)
    return _Part(*named, _spread_within(bounds, named[2]), bounds[0] == bounds[1])


def _spread_within(bounds: Floats, centre: Floats) -> Floats:
    """The covariance of a mass that is spread along each axis as it is along the hull girder."""
    axes = zip(centre.tolist(), *bounds.tolist(), strict=True)
    return np.diag([Spread("", 1.0, *each).variance for each in axes])


def _unusual(vessel: Vessel, radii: Floats) -> Iterator[str]:
    """A warning if a whole vessel's radii suggest that a `gyration` was given in the wrong way."""
    ratios = radii / usual_radii(vessel.moulded)
    if not 1 / _UNUSUAL_RATIO < ratios.min() <= ratios.max() < _UNUSUAL_RATIO:
        shares = 100 * radii[:2] / [vessel.moulded.beam, vessel.moulded.length]
        yield (
            f"the radii of gyration are unusual: kxx is {shares[0]:.0f} % of the beam, and kyy "
            f'{shares[1]:.0f} % of Lpp; check that each gyration is in m, or written as "25%"'
        )


def _point_notices(vessel: Vessel, parts: list[_Part], matrix: Floats) -> Iterator[str]:
    """A warning if the weights that have no size would add notably to the inertia.

    Each is taken as a small copy of a usual vessel, with a size that suits its share of the mass.
    """
    masses = np.array([part.mass for part in parts])
    unknown = np.array([part.unknown for part in parts])
    own = (masses * (masses / masses.sum()) ** (2 / 3))[:, None] * unknown
    own *= variances_of(usual_radii(vessel.moulded))
    lacking = own.sum(axis=1, keepdims=True) - own
    shares = lacking / (matrix.diagonal() + lacking.sum(axis=0))
    if (short := shares.sum(axis=0) > _NOTABLE_LACK).any():
        blame = shares[:, short].max(axis=1)
        names = [parts[n].name for n in np.argsort(-blame) if blame[n] > 0.05 * blame.max()]
        radii = ", ".join(name for name, each in zip(_RADII, short, strict=True) if each)
        said = (
            f"point weights make the radii of gyration too small ({radii}), and so the periods too "
            f"short: {some_of(names)}; give each its ranges x, y and z or its gyration, or give "
            'the case a gyration, such as ["37%", "25%", "25%"]'
        )
        yield recurring(said, "small radii", shares.sum(axis=0).max())
