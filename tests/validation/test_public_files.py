"""Hull files as their makers published them, against the figures known for each."""

import pytest
from pytest import approx

import hullgeo as hg
from tests.samples import SAMPLES
from tests.validation.public_hulls import as_rows, ghs_volume_and_lcb, published, same_file

SYSSER = dict(volume=0.0376136, waterplane_area=0.558566)


@pytest.mark.parametrize(
    ("name", "options", "known", "allowed"),
    [
        ("wigley.stl.gz", {}, dict(draft=0, volume=0.0027689), 0.002),
        ("kvlcc2_half.stl", dict(draft=20.8), dict(volume=312622), 0.005),
        ("SYSSER01_Z0WL.stl", dict(units="mm"), SYSSER, 0.005),
        ("SYSSER01_Z0WL.igs", {}, SYSSER, 0.005),
        ("SYSSER01_Z0WL.stp", {}, SYSSER, 0.005),
        ("tanker.gdf", {}, dict(volume=92312, lcb=3.93, kb=-4.816, waterplane_area=10222), 0.002),
        ("nemoh_cylinder.dat", {}, dict(volume=776.46), 0.002),
        ("skiff_ft_in_eighths.csv", {}, dict(loa=3.658, beam=1.295), 0.002),
        ("yacht_offsets.csv", dict(draft=2), dict(volume=98.756), 0.007),
    ],
)
def test_known_figures(reference, name, options, known, allowed):
    if name.endswith((".igs", ".stp")):
        pytest.importorskip("OCP", reason="the cad extra is not installed")
    found = hg.particulars(hg.load(reference / name, **options))
    assert {key: found[key] for key in known} == approx(known, rel=allowed)


def test_millimetres_are_a_question(reference):
    assert "--units mm" in hg.load(reference / "SYSSER01_Z0WL.stl").notices[0]


def test_series_60_against_todds_report(reference):
    draft = 1.066667
    smooth, straight = (
        hg.hydrostatic_table(hg.load(reference / "series60.csv", loft=loft), draft).rows[0]
        for loft in ("smooth", "straight")
    )
    block = 20 * 2.6667 * draft
    found = (smooth["volume"] / block, smooth["volume"] / (20 * smooth["max_section_area"]))
    assert found == approx((0.600, 0.614), abs=0.004)
    assert 5 * (10 - smooth["lcb"]) == approx(1.5, abs=0.1)
    assert straight["volume"] / block == approx(0.593, abs=0.001)


def test_a_numbered_table_asks_for_its_spacing(reference):
    path = reference / "numbered_offsets.txt"
    with pytest.raises(hg.InputError, match=r"--lpp.*--table-waterlines"):
        hg.load(path)
    assert hg.load(path, lpp=140, table_waterlines=2).solid.extent == approx((140, 22.5, 12))


@pytest.mark.parametrize("draft", [4, 6, 9, 15])
def test_ghs_sections_integrated_independently(reference, draft):
    volume, lcb = ghs_volume_and_lcb(reference / "hull_30fr.gf", draft)
    row = hg.hydrostatic_table(hg.load(reference / "hull_30fr.gf"), draft).rows[0]
    assert row["volume"] == approx(volume, rel=0.002)
    assert row["lcb"] == approx(lcb, abs=0.1)


@pytest.mark.parametrize("name", ["dtmb5415.stl", "tanker.gdf", "hull_30fr.gf", "kvlcc2_half.stl"])
def test_offsets_read_back(reference, tmp_path, name):
    vessel = hg.load(reference / name)
    back = hg.load(hg.write_table(hg.offset_table(vessel), tmp_path / "offsets.csv"))
    volumes = [hg.hydrostatic_table(v, [vessel.design_draft, 99]).volume for v in (back, vessel)]
    assert volumes[0] == approx(volumes[1], rel=0.003)


@pytest.mark.slow
@pytest.mark.parametrize("table", [published, same_file])
def test_the_manual_gives_our_figures_of_today(reference, table):
    if table is published:
        pytest.importorskip("OCP", reason="the cad extra is not installed")
    page = (SAMPLES.parent / "docs/methods/validation.md").read_text("utf-8")
    assert as_rows(table(reference)) in page
