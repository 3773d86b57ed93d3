import re
import tomllib

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.geometry.booleans import intersect, trim
from hullgeo.geometry.solid import box
from hullgeo.subjects.fit.likeness import unlikeness
from hullgeo.subjects.fit.parent import Parent
from tests.hull_samples import FROM_FIGURES, distorted
from tests.samples import SAMPLES, sample


def by_booleans(one, other, draft):
    """Unlikeness by another road than the product's."""
    one, other = (trim(solid, np.array([0, 0, 1.0]), draft) for solid in (one, other))
    return 100 * (one.volume + other.volume - 2 * intersect(one, other).volume) / one.volume


def test_unlikeness_of_two_boxes():
    one, other = box((0, -2, 0), (10, 2, 3)), box((0, -2, 0.5), (10, 3, 9))
    assert unlikeness(one, other, 2) == approx(100 * (4 * 0.5 + 1.5) / 8)


@pytest.mark.slow
def test_a_canoe_body_is_found_again_in_its_own_axes(run, tmp_path):
    hull = hg.RoundBilge(rocker=True, length=10, beam=3.2, depth=1.7, cb=0.38, offset=(-4, 0, -0.6))
    parent = hg.Vessel(hulls=hull, draft=0)
    hg.export(parent, tmp_path / "yacht.stl")
    (row,) = run(
        "fit", "yacht.stl", "--draft", 0, "--type", "Round-Bilge", "-o", "a.toml", "--json"
    ).rows
    fitted = hg.load(tmp_path / "a.toml")
    assert by_booleans(parent.solid, fitted.solid, 0) == approx(row["unlikeness"], abs=0.02)
    assert row["unlikeness"] < 0.3
    assert "yacht" not in (tmp_path / "a.toml").read_text()
    swept = hg.sweep(fitted, {"hull.cb": [0.37, 0.39]}, outputs=["cb"], workers=1)
    assert swept.cb == approx([0.37, 0.39], abs=1e-3)


def test_what_cannot_be_fitted_is_refused(run, barge):
    with pytest.raises(hg.InputError, match="more than one hull"):
        hg.fit(sample("catamaran"))
    assert 'did you mean "ship"' in run("fit", barge, "--type", "shp", "-o", "a.toml").err
    assert "this file was read" in run("fit", barge, "-o", barge).err
    assert ".toml" in run("fit", barge, "-o", "a.stl").err


def test_a_bulb_out_of_the_water_and_a_step_in_the_deck_are_seen():
    ship = sample("cargo-ship")
    laden, light = (Parent.of(ship.hull_solid, draft) for draft in (7.5, 3.5))
    assert (laden.has_emerged_nose, light.has_emerged_nose) == (False, True)
    assert (laden.has_stepped_deck, Parent.of(ship.body, 7.5).has_stepped_deck) == (False, True)


def fitted_file(parent, path, **options):
    """The fitted vessel as it loads again, checked against her parent."""
    result, found = hg.fit(parent, **options), hg.particulars(parent)
    text = hg.save(result.vessel, path).read_text()
    assert len(re.findall(r"\d+(?:\.\d+)?", text)) <= 80
    assert {"length", "beam", "depth", "cb", "lcb"} < tomllib.loads(text)["hull"][0].keys()
    fitted = hg.load(path)
    apart = by_booleans(parent.solid, fitted.solid, parent.design_draft)
    assert apart == approx(result.unlikeness, abs=0.03)
    assert apart < 1
    assert hg.particulars(fitted).volume == approx(found.volume, rel=1e-3)
    ours, theirs = (
        hg.cross_curves(each, displacements=[found.displacement], heels=[10, 20, 30, 40]).kn
        for each in (fitted, parent)
    )
    assert ours == approx(theirs, abs=0.01 * found.bwl)
    return fitted


@pytest.mark.slow
def test_a_bulk_carrier_in_other_axes_is_fitted_and_can_be_varied(reference, tmp_path):
    bulker = distorted(hg.load(reference / "kvlcc2_half.stl", draft=20.8), (0.87, 0.78, 0.8), 0.1)
    fitted = fitted_file(bulker, tmp_path / "hull.toml")
    (hull,) = fitted.hulls
    changes = dict(beam=0.9 * hull.beam, cb=hull.cb - 0.02, bulb_length=1.3 * hull.bulb_length)
    varied = hg.particulars(fitted.replace(hulls=[hull.replace(**changes)]))
    assert (varied.bwl, varied.cb) == approx((changes["beam"], changes["cb"]), rel=1e-3)


@pytest.mark.slow
def test_a_real_canoe_body_in_millimetres(reference, tmp_path):
    parent = hg.load(reference / "SYSSER01_Z0WL.stl", draft=0, units="mm")
    fitted_file(parent, tmp_path / "hull.toml", type="round_bilge")


@pytest.mark.slow
def test_the_yacht_sample_is_faired():
    from hullgeo.geometry.curves import square_curves
    from tests.fairness import reversals

    def wobbles(vessel):
        counts = []
        for curve, *_ in square_curves(vessel.solid.tree, 1, np.array([0.5, 1, 1.5, 2])):
            x, _, z = curve[curve[:, 2] < 2.2].T
            along = np.linspace(0.5, 17, 80)
            slopes = np.diff(np.interp(along, np.sort(x), z[x.argsort()])) / np.diff(along)
            counts.append(reversals(np.arctan(slopes)[along[1:] < 13], np.radians(1)))
        return sum(counts)

    table = hg.load(SAMPLES / "yacht_offsets.csv", draft=2)
    result = hg.fit(table)
    assert result.unlikeness < 2.5
    assert wobbles(result.vessel) <= 4 < wobbles(table)


@pytest.mark.parametrize(("name", "draft", "keys"), FROM_FIGURES)
def test_from_figures_alone(reference, name, draft, keys):
    made = hg.Vessel(hulls=hg.Ship(**keys), draft=draft)
    assert by_booleans(hg.load(reference / name, draft=draft).solid, made.solid, draft) < 5
