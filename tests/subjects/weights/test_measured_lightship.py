"""An inclining experiment that is read at the marks, and its lightship in the load cases."""

import pytest
from pytest import approx

import hullgeo as hg

# A box of 60 × 12 m at 3 m in fresh water: 2160 t and KM = 5.5 m. The readings give GM = 1.5 m.
DEFLECTION = 4000 * 60 / (2160 * 1.5)
TEST = dict(
    readings={"Aft P": 3.2, "Aft S": 3.2, "Stem": 3},
    density=1,
    pendulums=[4],
    movements=[
        dict(mass=10, distance=6, deflections=[DEFLECTION]),
        dict(mass=10, distance=-12, deflections=[-DEFLECTION]),
    ],
    surplus=[dict(name="Test weights", mass=60, cog=(30, 0, 7.5))],
    use_lightship=True,
)
LIGHTSHIP = 2100, 30, 0, (2160 * 4 - 60 * 7.5) / 2100
WEIGHTS = [
    dict(name="Engine", mass=90, cog=(8, 0, 2), group="lightship"),
    dict(name="Crane", mass=9, cog=(40, 0, 8), x=(39, 41), z=(6, 10), group="lightship"),
    dict(name="Cargo", mass=100, cog=(30, 0, 5), group="payload"),
]


def barge(test=(), **keys):
    marks = [dict(name="Aft", at=(3, 6, -0.2), mirror=True), dict(name="Stem", at=(60, 0, 0))]
    hull, keys = hg.Pontoon(length=60, beam=12, depth=6), dict(weights=WEIGHTS) | keys
    return hg.Vessel(draft=3, hulls=[hull], draft_marks=marks, inclining=TEST | dict(test), **keys)


def figures(row):
    return tuple(row[key] for key in ("mass", "lcg", "tcg", "vcg"))


def test_readings_give_what_the_same_drafts_and_list_give():
    """A list of 1 in 60, and a trim of 0.6 m. A tape is read at that trim and list."""
    tank = dict(name="Water", x=(10, 20), y=(-3, 3), density=1, sounding_at=(11, 3))
    readings = {"Aft P": 3.37, "Aft S": 3.57, "Stem": 2.7}
    read = barge(dict(readings=readings, fill={"Water": dict(tape=1)}), tanks=[tank])
    drafts = dict(readings={}, draft_ap=3.3, draft_fp=2.7, heel=0.9548412538721887)
    stated = barge(drafts | dict(fill={"Water": dict(volume=60 * 1.01)}), tanks=[tank])
    expected, found = hg.incline(stated).rows[0], hg.incline(read).rows[0]
    assert {key: found[key] for key in expected} == approx(expected)
    assert hg.mark_residuals(read).residual == approx([0, 0, 0], abs=1e-9)


def test_the_lightship_replaces_its_parts_and_keeps_their_windage():
    vessel = barge(structure=dict(material="steel", thickness=10))
    table = hg.loading_table(vessel)
    assert figures(table.rows[0]) == approx(LIGHTSHIP, abs=1e-9)
    assert table.mass[-1] == approx(2200) and hg.weight_summary(vessel).lightship == approx(2100)
    draft = hg.floating_position(vessel).draft
    assert hg.stability_summary(vessel).windage_area[0] == approx(60 * (6 - draft) + 8, rel=1e-3)
    assert hg.loading_table(vessel.replace(density=1.01)).mass[0] == approx(2100)
    assert "inclining: there is one pendulum; the standard test has two or more" in table.warnings
    assert hg.Vessel.from_dict(vessel.to_dict()) == vessel


@pytest.mark.parametrize(
    "keys, words",
    [
        (dict(weights=[dict(name="Crew", mass=1, cog=(9, 0, 7))]), "may or may not hold"),
        (dict(cases=[dict(name="A", omit="Crane")]), '"Crane" is in the measured lightship'),
        (dict(cases=[dict(name="A", weights=WEIGHTS[:1])]), '"Engine" is in the measured'),
        (dict(test=dict(density=None)), "needs the water's density"),
        (dict(test=dict(draft_ap=3)), "either draft_ap and draft_fp, or readings"),
    ],
)
def test_nothing_is_counted_twice_or_dropped_in_silence(keys, words):
    with pytest.raises(hg.InputError, match=words):
        barge(**keys)


def test_lengthening_writes_the_lightship_out_and_moves_marks_and_pipes(tmp_path):
    tank = dict(name="T", x=(40, 50), density=1, sounding_pipe=[(41, 0, 0), (42, 0, 6)])
    hg.save(
        barge(structure=dict(material="steel", thickness=10), tanks=[tank]), tmp_path / "a.toml"
    )
    hg.lengthen(hg.load(tmp_path / "a.toml"), at=30, by=6, mass=100, path=tmp_path / "b.toml")
    longer = hg.load(tmp_path / "b.toml")
    table = hg.loading_table(longer)
    assert figures(table.rows[0]) == approx((2100, 33, *LIGHTSHIP[2:]), abs=1e-5)
    assert table.mass[-1] == approx(2300) and longer.inclining is None
    assert longer.draft_marks[1].at[0] == 66
    assert longer.tanks[0].sounding_pipe == ((47, 0, 0), (48, 0, 6))


def test_the_lightship_keeps_the_radii_that_were_listed():
    listed = dict(name="Lightship", mass=1, cog=(9, 0, 1), gyration=(4, 15, 15))
    found = hg.mass_properties(barge(weights=[listed]))
    assert (found.mass, found.kxx, found.kyy) == approx((2100, 4, 15))


def test_a_study_of_the_hull_is_warned():
    table = hg.sweep(barge(), {"hull.beam": [13]}, outputs=["volume"], workers=1)
    assert any("which was of one hull" in each for each in table.warnings)
