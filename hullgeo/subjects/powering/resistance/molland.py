"""The Southampton series: round-bilge hulls with a transom, alone and in pairs."""

from __future__ import annotations

import csv
from collections.abc import Collection
from dataclasses import replace
from functools import cache, partial
from importlib.resources import files

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note
from hullgeo.base.workings.page import Page, step
from hullgeo.base.workings.traced import constant
from hullgeo.floating.loaded_vessel import GRAVITY
from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.powering.resistance import expected_errors
from hullgeo.subjects.powering.resistance.holtrop import HoltropHull
from hullgeo.subjects.powering.resistance.run import ResistanceTerms, TowingRun
from hullgeo.subjects.powering.resistance.similarity import friction_coefficient, outside

# Each model's L/∇^⅓ and B/T, in the table's order.
MODELS = {
    "3b": (6.27, 2.0),
    "4a": (7.40, 1.5),
    "4b": (7.41, 2.0),
    "4c": (7.39, 2.5),
    "5a": (8.51, 1.5),
    "5b": (8.50, 2.0),
    "5c": (8.49, 2.5),
    "6a": (9.50, 1.5),
    "6b": (9.50, 2.0),
    "6c": (9.50, 2.5),
}
FROUDES, SPACINGS = np.linspace(0.2, 1, 17).round(2), (0.2, 0.3, 0.4, 0.5)
LEAST_SLENDERNESS, _MOST_SLENDERNESS = 4.5, 14  # as far as the trend is carried
LIKE_THE_SERIES = 0.35  # the least wetted transom, in shares of the largest section
_REPORT = "Molland, Wellicome and Couser 1994"
_BOOK = "Molland, Turnock and Hudson, Ship Resistance and Propulsion"
_MODEL_LENGTH = constant(1.6, "Lm", "Length of the models", "m", _REPORT)
_TANK_VISCOSITY = constant(1.14e-6, "νm", "Viscosity in the tank", "m²/s", "Fresh water at 15 °C")


@cache
def measured_totals() -> Floats:
    """CT, (models, 5, speeds): alone, and then at each spacing. It is NaN where not measured."""
    lines = files(__package__).joinpath("southampton.csv").read_text("utf-8").splitlines()
    _, *rows = csv.reader(line for line in lines if not line.startswith("#"))
    cells = [[float(cell or "nan") for cell in row[2:]] for row in rows]
    return np.asarray(np.reshape(cells, (len(MODELS), 5, len(FROUDES))) / 1000)


def model_friction(froude: Floats) -> Floats:
    speeds = step(np.sqrt(froude**2 * GRAVITY * _MODEL_LENGTH), "Vm", "Speed of the model", "m/s")
    return friction_coefficient(speeds * _MODEL_LENGTH / _TANK_VISCOSITY, "m", " of the model")


@cache
def _residuary() -> Floats:
    """CT less the friction. A row that ends early goes on as that at spacing 0.4 does."""
    table = measured_totals() - model_friction(FROUDES)
    for model, column, speed in np.argwhere(np.isnan(table)):
        guide = table[model, 3]
        table[model, column, speed] = (
            table[model, column, speed - 1] * guide[speed] / guide[speed - 1]
        )
    return table


def series_curves(slenderness: float, flatness: float, without: Collection[str] = ()) -> Floats:
    """The residuary coefficients of a hull with this L/∇^⅓ and B/T: (5, speeds).

    Their logarithms are interpolated, so each model gets its own measurements, and beyond the
    models the trend goes on. The table is read `without` the models of those names.
    """
    from scipy.interpolate import RBFInterpolator

    kept = [name not in without for name in MODELS]
    places = np.array([*MODELS.values(), (slenderness, flatness)])
    places[:, 0] = 60 / places[:, 0]  # so that the models are about as far apart as they are in B/T
    known = np.log(_residuary()[kept])
    between = RBFInterpolator(places[:-1][kept], known, kernel="linear", degree=1)
    return np.asarray(np.exp(between(places[-1:])[0]))


def _read_for(page: Page, form: HoltropHull, flatness: float, apart: float) -> tuple[float, float]:
    """The slenderness and the spacing. The series is read for these and B/T, so they are fixed."""
    given = partial(page.given, fixed=True)
    length = given(form.length, "L", "Waterline length", "m")
    volume = given(form.volume, "∇", "Volume of one hull", "m³")
    slenderness = replace(form, length=length, volume=volume).slenderness
    beam = given(form.beam, "B", "Waterline beam", "m")
    step(beam / given(form.beam / flatness, "Tm", "Deepest draft", "m"), "(B/T)", "Beam over draft")
    if not apart:
        return slenderness, 0.0
    apart = given(apart, "s", "Distance between the hulls' centrelines", "m")
    return slenderness, step(apart / length, "(s/L)", "Spacing of the hulls")


def molland(run: TowingRun) -> ResistanceTerms:
    """The model's resistance, less its viscous part, is the wave resistance of the ship."""
    if len(run.hulls) > 1 and not run.are_twins:
        raise InputError('molland is for one hull or two like hulls; use method "michell"')
    hull, page = run.main.twin or run.main, run.page
    form = HoltropHull.measured(hull, run.trim) if page.shown else run.form
    flatness = form.beam / float(-hull.solid.bounds[0, 2])  # the series has the deepest draft
    apart = abs(run.hulls[-1].centreline - run.hulls[0].centreline)
    slenderness, spacing = _read_for(page, form, flatness, apart)
    alone, *pairs = series_curves(
        float(np.clip(form.slenderness, LEAST_SLENDERNESS, _MOST_SLENDERNESS)),
        float(np.clip(flatness, 1.5, 2.5)),
    )
    factor, curve = np.maximum(2.76 * slenderness**-0.4, 1), alone
    if run.are_twins:
        # Beyond the widest spacing that was tested, each hull's effect on the other fades.
        share = min((SPACINGS[-1] / spacing) ** 2, 1)
        share = step(share, "fs", "Share of the interference at s/L 0.5", "", "hullgeo's own")
        paired = np.array([np.interp(spacing, SPACINGS, each) for each in np.transpose(pairs)])
        curve, in_pair = (
            alone + float(share) * (paired - alone),
            np.maximum(3.03 * slenderness**-0.4, 1),
        )
        factor = in_pair if share == 1 else factor + share * (in_pair - factor)
    if isinstance(run.powering.form_factor, float):
        factor = run.stated("form_factor", "(1+k)t", "Form factor, as stated")
    else:
        factor = step(factor, "(1+k)", "Form factor", "", _BOOK)

    tested = np.clip(run.froude, FROUDES[0], FROUDES[-1])
    tested = step(tested, "Fnm", "Froude number of the model, within the tests", "", _REPORT)
    residuary = np.interp(tested, FROUDES, curve)
    residuary = step(
        residuary, "CR", "Residuary coefficient of a model of these proportions", "", _REPORT
    )
    cw = np.maximum(residuary - (factor - 1) * model_friction(tested), 0)
    cw = step(cw, "CW", "Wave coefficient", "", _REPORT)
    faults = outside(("L/∇^⅓", form.slenderness, 6.2, 9.6), ("B/T", flatness, 1.45, 2.55))
    faults += outside(("Cp", form.cp, 0.58, 0.8))
    if run.are_twins and round(spacing, 2) < SPACINGS[0]:
        faults.append(f"the hulls are {spacing:.2f} L apart, under {SPACINGS[0]} L")
    errors, notices = (expected_errors.MOLLAND_DRY_TRANSOM, expected_errors.MOLLAND), []
    if form.transom_share < LIKE_THE_SERIES:
        notices.append(
            Note(
                f"molland: the wetted transom is {100 * form.transom_share:.0f} % of the largest "
                "section, and the series' is 52 %, so the figures are likely to be high"
            )
        )
    return ResistanceTerms(
        factor,
        cw * run.pressure * run.wetted_area,
        faults=faults,
        unlike=f"a hull with L/∇^⅓ {form.slenderness:.1f}" * (form.slenderness < LEAST_SLENDERNESS),
        notices=tuple(notices),
        error=np.nan if faults else np.interp(form.transom_share, (0.04, LIKE_THE_SERIES), errors),
    )
