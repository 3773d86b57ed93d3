"""The limiting curves of a stability booklet: a load that they allow meets its criteria."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from hullgeo.base.errors import InputError, some_of
from hullgeo.base.model import to_positive
from hullgeo.base.notices import Note
from hullgeo.base.table import Column, Table
from hullgeo.criteria import safe_tables
from hullgeo.criteria.limit_grid import LimitGrid, SafeTable, Traces
from hullgeo.criteria.limit_plots import LoadPoint, limits_plotter
from hullgeo.criteria.limit_search import Limit
from hullgeo.criteria.load_kinds import LoadKind, load_kinds
from hullgeo.criteria.ranges import how_to_accept, is_accepted
from hullgeo.criteria.sets import known_sets
from hullgeo.criteria.slips import slips_under
from hullgeo.criteria.verdicts import CRITERION, REASON, RULE
from hullgeo.floating import columns as common
from hullgeo.floating.arguments import Numbers, names_in, number, numbers
from hullgeo.floating.floating import free_surface_correction
from hullgeo.floating.liquid_shift import excess_moments
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.floating.trimmed import chosen_trims
from hullgeo.floating.usual_range import upright_trim, usual_masses, usual_trims
from hullgeo.geometry.arrays import Floats
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_COLUMNS = (
    *(Column("curve", "Curve"), common.TRIM, common.DISPLACEMENT, common.DRAFT),
    *(Column("kg", "Highest KG", "m"), Column("gmt", "Least GM", "m")),
    *(Column("min_kg", "Lowest KG", "m"), Column("max_list", "Greatest list", "deg", 2)),
    *(Column("exact_kg", "Exact limit", "m"), RULE, CRITERION, REASON),
)
_MOST_LIST = 10.0  # degrees
_KEPT = 4  # results for one vessel
_HOW = (
    "interpolate linearly, and compare the KG or GM with every free-surface moment of the loading "
    "table, the allowance for consumables included; ice is a weight of the load; a load is not "
    "allowed outside the table, or next to a value that is undefined"
)


@dataclass(frozen=True)
class _Curve:
    """One kind of load's table, with a row of `_COLUMNS` for each trim and displacement."""

    kind: LoadKind
    table: SafeTable
    rows: list[dict[str, Any]]
    notices: list[str]


@type_checked(Vessel)
def limiting_curves(
    vessel: Vessel,
    *,
    displacements: Numbers | None = None,
    trims: Numbers | None = None,
    case: str | None = None,
    criteria: str | Iterable[str] | None = None,
    max_list: float | None = None,
    damage: bool = True,
    envelope: bool = False,
) -> Table:
    """The highest fluid KG and least GM for any load, safe to interpolate in trim and displacement.

    Each `curve` is for the cases that share their criteria, service and windage, and is named for
    them; `case` picks its own curve. `criteria` names other sets, as for `check`. Without `damage`,
    the rules of damage are left out. `displacements` in t and `trims` in m by the stern are by
    default those of `usual_range`, with more at the load line and where a case needs them. The
    limits allow for liquids that shift, and for a list of `max_list` degrees: by default 0.5, or
    that of the cases.

    The columns are `curve`, `trim`, `displacement` and `draft`; the highest `kg` and least `gmt` in
    m, which are undefined where no load is allowed; `min_kg`, if a low KG can fail too; `max_list`;
    `exact_kg`, the limit at that very point for a solid load with no list; the `rule` and `name`
    of the criterion that governs; and a `reason`. With `envelope` there is one row for each
    displacement, which holds at every trim of the range, and `trim` is the one that governs.

    >>> hull = hg.Pontoon(length=40, beam=10, depth=3)
    >>> barge = hg.Vessel(draft=2, hulls=[hull], limits=[hg.Limit(quantity="gm", min=1)])
    >>> curve = hg.limiting_curves(barge, displacements=[780, 820], trims=[0, 0.5], envelope=True)
    >>> curve.kg.round(2).tolist(), curve.exact_kg.round(2).tolist()
    ([4.32, 4.16], [4.33, 4.17])
    """
    masses = each_trim = None
    if displacements is not None:
        masses = tuple(np.unique(numbers("displacements", displacements, to_positive)))
    if trims is not None:
        each_trim = tuple(np.unique(chosen_trims(vessel, trims)))
    heel = None if max_list is None else number("max_list", max_list)
    if heel is not None and not 0 <= heel <= _MOST_LIST:
        raise InputError(f"max_list = {heel:g} is outside 0° to {_MOST_LIST:g}°; it is in degrees")
    name = None if case is None else vessel.case_or_first(case).name
    key = each_trim, masses, names_in(criteria), heel, damage
    store = _results(vessel)
    if key not in store:
        for oldest in list(store)[: 1 - _KEPT]:
            del store[oldest]
        store[key] = _curves(vessel, *key)
    curves = [
        each
        for each in store[key]
        if name is None or any(one.name == name for one in each.kind.cases)
    ]
    if not curves:
        raise InputError(f'case "{name}" has no criteria of stability; name a set in its criteria')
    return _table(vessel, curves, envelope)


@once_per_vessel
def _results(vessel: Vessel) -> dict[object, list[_Curve]]:
    return {}


def _table(vessel: Vessel, curves: Sequence[_Curve], envelope: bool) -> Table:
    rows = [row for each in curves for row in (_envelope(each) if envelope else each.rows)]
    low, high = np.transpose([each.table.trims[[0, -1]] for each in curves])
    span = f"every trim from {low.max():g} to {high.min():g} m" if envelope else "each trim"
    by = ", ".join(dict.fromkeys(one.name for each in curves for one in each.kind.sets))
    notices = [*vessel.notices, *(notice for each in curves for notice in each.notices), Note(_HOW)]
    if (lost := np.array([row["exact_kg"] - row["kg"] for row in rows]))[np.isfinite(lost)].size:
        notices.append(
            Note(
                f"the highest KG is {np.nanmin(lost):.3f} to {np.nanmax(lost):.3f} m under the "
                "exact limit of a solid load, to allow for a list, for shifting liquids and for "
                "interpolation"
            )
        )
    points = [
        LoadPoint(each.kind.name, load.condition.case.name, load.displacement, *_fluid(load))
        for each in curves
        for load in each.kind.loads
    ]
    return Table.of_rows(
        f"{vessel.name}: limiting curves at {span}, by {by}",
        _COLUMNS,
        [[row[column.key] for column in _COLUMNS] for row in rows],
        notices=notices,
        sources=vessel.sources,
        _plotter=limits_plotter(points, envelope),
    )


def _fluid(load: LoadedVessel) -> tuple[float, float]:
    """A case's KG and GM, with its free surfaces."""
    kg = load.condition.cog[2] + free_surface_correction(load.condition, load.upright)
    return float(kg), float(load.upright.metacentric_heights[1, 0])


def _envelope(curve: _Curve) -> Iterator[dict[str, Any]]:
    table = curve.table
    for place in range(len(table.masses)):
        rows = curve.rows[place :: len(table.masses)]
        yield rows[int(table.kg[:, place].argmin())] | {
            "gmt": table.gm[:, place].max(),
            "min_kg": table.lowest[:, place].max(),
            "exact_kg": np.min([row["exact_kg"] for row in rows]),
        }


def _curves(
    vessel: Vessel,
    trims: Sequence[float] | None,
    masses: Sequence[float] | None,
    criteria: Sequence[str] | None,
    heel: float | None,
    damage: bool,
) -> list[_Curve]:
    kinds, curves = load_kinds(vessel, criteria, damage), []
    first_trims = usual_trims(vessel) if trims is None else np.array(trims)
    first_masses = usual_masses(vessel) if masses is None else np.array(masses)
    excess, traces = excess_moments(vessel, first_trims), Traces()
    for kind in kinds:
        grid = LimitGrid(
            vessel, kind, kind.usual_list(vessel) if heel is None else heel, excess, traces
        )
        own_trims, own_masses = first_trims, first_masses
        if masses is None:
            own_masses = _with_deepest(grid, own_trims, own_masses)
            missed = [load.displacement for load in _missed(grid, own_trims, own_masses)]
            own_masses = np.union1d(own_masses, [_rounded(mass, np.ceil) for mass in missed])
        if trims is None:
            own_trims = _for_cases(grid, own_trims, own_masses)
        if masses is None:
            own_masses = _up_to_the_last(grid, own_trims, own_masses)
        table = grid.table(own_trims, own_masses)
        curves.append(_Curve(kind, table, list(_rows(grid, table)), list(_notices(grid, table))))
    return curves


def _rounded(mass: float, way: np.ufunc) -> float:
    """A displacement to five figures, and to no more than the two decimals that are printed."""
    decimals = 4 - int(np.floor(np.log10(mass)))
    scale = 10.0 ** (min(decimals, 2) if mass >= 1 else decimals)
    return round(float(way(mass * scale) / scale), 12)


def _with_deepest(grid: LimitGrid, trims: Floats, masses: Floats) -> Floats:
    """The displacements, with the greatest that the load line and its like allow at every trim."""
    if not (grid.kind.bounds or grid.searches):
        return masses
    deepest = grid.heaviest(safe_tables.halved(trims), masses[0], masses[-1])
    return masses if deepest is None else np.union1d(masses, _rounded(deepest, np.floor))


def _missed(grid: LimitGrid, trims: Floats, masses: Floats) -> Iterator[LoadedVessel]:
    """The cases that are within the limit at their own point, and that the table would refuse."""
    table = grid.first_table(trims, masses)
    for load in grid.kind.loads:
        point, kg = (upright_trim(load), load.displacement), _fluid(load)[0]
        is_inside = trims[0] <= point[0] <= trims[-1] and point[1] <= masses[-1]
        if is_inside and not kg <= (read := safe_tables.read(table, trims, masses, *point)):
            limit = grid.limit(point).kg
            if np.isfinite(limit) and (np.isnan(read) or kg <= limit - 2 * grid.guard):
                yield load


def _for_cases(grid: LimitGrid, trims: Floats, masses: Floats) -> Floats:
    """The trims, with those of the cases that need them, and less those at which all loads fail."""
    found = np.array([upright_trim(load) for load in _missed(grid, trims, masses)])
    trims = np.union1d(trims, np.copysign(np.ceil(100 * np.abs(found)) / 100, found))
    allowed = np.flatnonzero(np.isfinite(grid.first_table(trims, masses)).any(axis=1))
    return trims[allowed[0] : allowed[-1] + 1] if len(allowed) else trims


def _up_to_the_last(grid: LimitGrid, trims: Floats, masses: Floats) -> Floats:
    """The displacements, less the heaviest ones at which all loads fail."""
    allowed = np.flatnonzero(np.isfinite(grid.first_table(trims, masses)).any(axis=0))
    return masses[: allowed[-1] + 1] if len(allowed) else masses


def _rows(grid: LimitGrid, table: SafeTable) -> Iterator[dict[str, Any]]:
    vessel, kind = grid.vessel, grid.kind
    lacks = [s for each in kind.sets for s in slips_under(vessel, each.reads, kind.cases[0].name)]
    lacks += [clause for each in kind.sets for clause in each.unchecked_in_limits(vessel)]
    points = product(table.trims.tolist(), table.masses.tolist())
    figures = zip(table.kg.flat, table.gm.flat, table.lowest.flat, table.limits, strict=True)
    for point, (kg, gm, lowest, limit) in zip(points, figures, strict=True):
        clauses = [*["this limit is incomplete"] * bool(lacks), *lacks, *_clauses(limit, kg)]
        values = (
            *(kind.name, *point, grid.loads[point].draft + vessel.datum.keel, kg, gm, lowest),
            *(grid.heel, grid.exact_kg(point), limit.rule, limit.governing.name),
            "; ".join(dict.fromkeys(clauses)),
        )
        yield {column.key: value for column, value in zip(_COLUMNS, values, strict=True)}


def _clauses(limit: Limit, kg: float) -> list[str]:
    if limit.governing.status == "incomplete":
        return ["the criterion is incomplete", limit.governing.reason]
    if np.isnan(limit.kg):
        return ["no KG passes"]
    if np.isnan(kg):
        return ["no KG passes a little way from here"]
    return [*limit.governing.notes, *limit.provisos]


def _notices(grid: LimitGrid, table: SafeTable) -> Iterator[str]:
    vessel, kind = grid.vessel, grid.kind
    curve = f'the limiting curve "{kind.name}"'
    for name, search in grid.searches.items():
        yield from (f"{name}: {proviso}" for proviso in search.provisos)
    for each in kind.sets:
        yield from each.unchecked_in_limits(vessel)
    used = [each.name for each in kind.sets]
    if others := [
        each
        for each in known_sets(vessel).values()
        if each.name not in used and not each.of_vessel
        if any(each.is_wanted(vessel, case) for case in kind.cases)
    ]:
        names = ", ".join(each.name for each in others)
        if any(each.of_curve or each.curve_search for each in others):
            yield (
                f"the limiting KG curves leave out {names}, which may lower them; "
                "run check on each load"
            )
        else:
            yield Note(f"{curve} leaves out {names}")
    for limit in table.limits:
        if limit.governing.status == "incomplete":
            governing = limit.governing
            yield f"{limit.rule}: {governing.name} is incomplete; {governing.reason}"
    for rule in dict.fromkeys(rule for limit in table.limits for rule in limit.out_of_range):
        if not is_accepted(vessel, rule):
            yield (
                f"{curve} uses {rule} outside its range, so a load that it allows may be "
                f"incomplete in check; name a set that suits the vessel, or {how_to_accept(rule)}"
            )
    if np.isnan(table.kg).all():
        yield f"{curve} allows no load; see its reasons"
    elif (gaps := np.isnan(table.kg).any(axis=0)).any():
        masses = ", ".join(f"{mass:g}" for mass in table.masses[gaps])
        yield Note(f"{curve} allows no load at {masses} t, at some trim or at all")
    if np.isfinite(table.lowest).any():
        yield f"under {curve} a low KG can fail too; keep KG over the lowest KG as well"
    if listing := [
        load.condition.case.name
        for load in kind.loads
        if abs(np.degrees(load.rest.loads.heel[0])) > grid.heel + 1e-6
    ]:
        yield f"{curve} does not hold for {some_of(listing)}, whose list is over {grid.heel:g}°"
    if not vessel._has_stated_openings:
        yield "no opening is given, so the vessel is taken as watertight at every heel"
    if any(case.name for case in kind.cases):
        names = ", ".join(f'"{case.name}"' for case in kind.cases)
        yield Note(f"{curve} is for loads like {names}, with no more deck cargo or sail")
    yield Note(
        f"{curve} is for trims from {table.trims[0]:g} to {table.trims[-1]:g} m, "
        f"and for a list of up to {grid.heel:g}°"
    )
