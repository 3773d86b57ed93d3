"""Each resistance method against models in towing tanks. The errors are in percent."""

import csv
from functools import cache

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.geometry.booleans import simplify
from hullgeo.subjects.powering.resistance import expected_errors as expected
from hullgeo.subjects.powering.resistance import molland
from hullgeo.subjects.powering.resistance.delft import FRICTION_LENGTH, CanoeBody
from hullgeo.subjects.powering.resistance.holtrop import HoltropHull

KNOT, FRESH = 1852 / 3600, 1.14e-6
UNSOUND_YACHTS = {8, 9, 13, 19, 30, 32, 34}  # their resistance does not match their hydrostatics
slow = pytest.mark.slow


def _rows(path):
    return list(csv.DictReader(x for x in path.read_text("utf-8").splitlines() if x[0] != "#"))


def _rms(errors):
    return float(np.sqrt(np.nanmean(np.square(errors))))


def _ittc(reynolds):
    return 0.075 / (np.log10(reynolds) - 2) ** 2


@cache
def _solid(path, **options):
    return hg.load(path, **options).solid


def _model(solid, scale, draft, centrelines=(0,), viscosity=FRESH):
    hull = hg.Mesh(
        vertices=solid.vertices * scale, triangles=solid.triangles, centrelines=centrelines
    )
    tank = hg.Powering(viscosity=viscosity, correlation=0)
    return hg.Vessel(hulls=[hull], draft=draft, density=1, powering=tank)


def _coefficient_errors(model, length, froudes, measured, method, area=None):
    speeds = np.asarray(froudes) * np.sqrt(9.81 * length)
    found = hg.resistance(model, speeds / KNOT, method=method)
    total = found.resistance / (0.5 * speeds**2 * (area or found.wetted_area))
    return 100 * (1000 * total / measured - 1), found


def test_each_southampton_model_is_predicted_without_its_own_measurements():
    errors = {}
    for (name, form), totals in zip(molland.MODELS.items(), molland.measured_totals(), strict=True):
        friction = _ittc(molland.FROUDES * np.sqrt(9.81 * 1.6) * 1.6 / FRESH)
        own, unseen = (molland.series_curves(*form, out) + friction for out in ((), {name}))
        assert np.nanmax(np.abs(own / totals - 1)) < 1e-9
        errors[name] = 100 * (unseen / totals - 1)[:, 2:]
    assert _rms(list(errors.values())) == approx(3.2, abs=0.05)
    # Without 3b no model is nearly as full, so it is an extrapolation.
    assert _rms(errors.pop("3b")) == approx(6.3, abs=0.05)
    assert max(map(_rms, errors.values())) < 5


@slow
def test_the_southampton_models_made_from_their_parent(reference):
    parent = simplify(_solid(reference / "npl_parent.iges", bow="-x", draft=0), 0.002)
    errors = {method: [] for method in (None, "michell", "insel-molland")}
    for row in _rows(reference / "resistance_southampton_npl.csv"):
        beam = 1.6 / float(row["L_B"])
        scale = 1.6 / 30.5002, beam / 4.879, beam / float(row["B_T"]) / 1.681
        half = 0 if row["config"] == "mono" else 0.8 * float(row["config"][1:])
        model = _model(parent, scale, 0, (-half, half) if half else (0,))
        for method in errors if half else (None, "michell"):
            area = float(row["S_m2"]) * (2 if half else 1)
            point = [float(row["Fn"])], float(row["CT_e3"])
            (error,), found = _coefficient_errors(model, 1.6, *point, method, area)
            errors[method].append(error)
            assert method or (found.method[0], found.expected_error[0]) == ("molland", 4)
    # The report's wetted area leaves out the transom, and the mesh's fine keel counts as a fin.
    assert 0 < min(errors[None]) < _rms(errors[None]) < expected.MOLLAND
    assert _rms(errors["michell"]) == approx(expected.MICHELL, abs=1)
    assert _rms(errors["insel-molland"]) == approx(expected.INSEL_MOLLAND, abs=1)


def test_delft_on_the_sound_yachts(reference):
    forms = {int(row["sysser"]): row for row in _rows(reference / "dsyhs_hydrostatics.csv")}
    runs, errors = _rows(reference / "dsyhs_resistance.csv"), []
    for number in sorted(set(forms) - UNSOUND_YACHTS):
        length, beam, draft, volume, plan, wetted, _, cm, lcb, lcf = (
            float(value) for value in list(forms[number].values())[1:]
        )
        coefficients = 100 * lcb / length, cm, plan / (length * beam)
        form = HoltropHull(length, beam, draft, draft, volume, *coefficients, 0, 0, 0)
        own = [(r["v_ms"], r["rt_n"]) for r in runs if int(r["sysser"]) == number]
        speeds, measured = np.array(own, float).T
        froude = speeds / np.sqrt(9.81 * length)
        total = CanoeBody(form, 0.5 - lcf / length).residuary(froude) * volume * 9810
        total += 500 * speeds**2 * wetted * _ittc(speeds * FRICTION_LENGTH * length / FRESH)
        errors.append(100 * (total / measured - 1)[(froude > 0.149) & (froude < 0.751)])
    assert len(errors) == 44
    assert np.median(np.abs(np.concatenate(errors))) < 3
    assert _rms(np.concatenate(errors)) == approx(expected.DELFT, abs=1)


@slow
def test_delft_on_the_mesh_of_sysser_1(reference):
    yacht = _model(_solid(reference / "SYSSER01_Z0WL.stl", units="mm"), 1, 0)
    runs = [r for r in _rows(reference / "dsyhs_resistance.csv") if r["sysser"] == "1"]
    speeds, measured = np.array([(r["v_ms"], r["rt_n"]) for r in runs], float).T
    fast = speeds / np.sqrt(9.81 * 1.6) > 0.249
    found = hg.resistance(yacht, speeds[fast] / KNOT)
    assert set(found.method) == {"delft"}
    assert 1000 * found.resistance == approx(measured[fast], rel=0.1)


@slow
def test_dtmb_5415(reference):
    rows = [row for row in _rows(reference / "resistance_ships.csv") if row["hull"] == "DTMB5415"]
    froudes, measured = np.array([(row["Fn"], row["CT_e3"]) for row in rows], float).T
    scale = 5.72 / 142
    model = _model(_solid(reference / "dtmb5415.stl"), scale, 6.15 * scale, viscosity=1.0948e-6)
    own, found = _coefficient_errors(model, 5.72, froudes, measured, None)
    other, _ = _coefficient_errors(model, 5.72, froudes[1:], measured[1:], "molland")
    assert set(found.method) == {"holtrop"}
    assert np.abs(own).max() < expected.HOLTROP
    assert _rms(other) == approx(expected.MOLLAND_DRY_TRANSOM, abs=1)


@slow
def test_kvlcc2_is_high_by_holtrops_form_factor_and_his_bulb(reference):
    scale, speed = 5.5172 / 320, 0.142 * np.sqrt(9.81 * 5.5172)
    solid = _solid(reference / "kvlcc2_half.stl", draft=20.8)
    model = _model(solid, scale, 20.8 * scale, viscosity=speed * 5.5172 / 4.6e6)
    (error,), found = _coefficient_errors(model, 5.5172, [0.142], 4.11, None)
    assert error == approx(found.expected_error[0], abs=1.5)
    # All that the tank measured is less than Holtrop's viscous part alone.
    assert 4.11e-3 / found.cf[0] == approx(1.19, abs=0.01)
    assert found.form_factor[0] == approx(1.32, abs=0.01)
