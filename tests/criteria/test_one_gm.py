"""A case has one GM and one GZ curve, with the allowance for consumables as a line of its load."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.criteria.sets import built_in_sets
from hullgeo.live.results import DesignResults
from hullgeo.subjects import declared

CASES = Path(__file__).parents[1] / "cases"

# A box of 40 x 10 m at a draft of 2 m in fresh water, with two full tanks of 10 x 4 x 1 m.
MOMENT = 2 * 10 * 4**3 / 12
BM, KG = 10**2 / (12 * 2), (720 * 3 + 80 * 0.5) / 800
SOLID = 1 + BM - KG
FLUID = SOLID - MOMENT / 800


def box(vessel=None, **case):
    return hg.Vessel(
        draft=2,
        density=1,
        hulls=[hg.Pontoon(length=40, beam=10, depth=5)],
        weights=[hg.Weight(name="Ship", mass=720, cog=(20, 0, 3))],
        tanks=[hg.Tank(name="Water", x=(15, 25), y=(1, 5), z=(0, 1), density=1, mirror=True)],
        cases=[hg.Case(name="Full", fill={"Water": 100}, **case)],
        **(vessel or {}),
    )


def gms(verdicts):
    return [row["value"] for row in verdicts.rows if row["name"].startswith("GM")]


def test_every_table_has_the_gm_and_gz_that_are_judged():
    limits = [hg.Limit(quantity="gm", min=1), hg.Limit(quantity="gz", heel=10, min=0.1)]
    vessel = box({"limits": limits}, criteria="imo-general")
    rest, verdicts = hg.floating_position(vessel), hg.check(vessel)
    (summary,) = hg.stability_summary(vessel).rows
    live = DesignResults(vessel, "Full", None, None, 0.0).position()["figures"]
    shown = next(each["value"] for each in live if each["key"] == "gmt")
    assert [rest.gmt, summary["gmt"], shown, *gms(verdicts)] == approx([FLUID] * 5)
    assert (rest.gmt_solid, rest.free_surface_correction) == approx((SOLID, MOMENT / 800))
    assert summary["consumables_allowance"] == 0

    heel = np.radians(10)
    wall_sided = np.sin(heel) * (FLUID + BM / 2 * np.tan(heel) ** 2)
    judged = next(row["value"] for row in verdicts.rows if row["name"] == "GZ at 10°")
    assert [hg.gz_curve(vessel, heels=[10]).gz[0], judged] == approx([wall_sided] * 2, abs=1e-5)
    assert not any("higher" in reason for reason in verdicts.reason)


def test_the_allowance_is_a_line_of_the_load():
    table = hg.loading_table(box(criteria="imo-general"))
    line, total = table.rows[-2:]
    assert (line["name"], line["mass"]) == ("Allowance for consumables", 0)
    assert [line["fsm"], total["fsm"]] == approx([MOMENT] * 2)
    assert table.mass[:-1] @ table.vcg[:-1] == approx(800 * KG)


@pytest.mark.parametrize("criteria", [(), "trim"])
def test_another_case_has_only_its_real_free_surfaces(criteria):
    vessel = box(criteria=criteria)
    assert hg.floating_position(vessel).gmt == approx(SOLID)
    assert "Allowance for consumables" not in hg.loading_table(vessel).name
    verdicts = hg.check(vessel, criteria="imo-general")
    assert gms(verdicts) == approx([FLUID])
    assert any(f"G is taken {MOMENT / 800:.3f} m higher" in each for each in verdicts.reason)


def test_a_set_that_the_file_calls_for_brings_the_allowance():
    grain = [hg.Grain(name="Hold", volumetric_moment=50, stowage_factor=1.4)]
    assert hg.floating_position(box(grain=grain)).gmt == approx(FLUID)
    assert hg.floating_position(box(grain=grain, slack_consumables=False)).gmt == approx(SOLID)


def test_a_damage_leaves_the_allowance_of_the_other_tanks_and_counts_it_once():
    """The case without criteria, whose G the rule itself raises, is the other method."""
    named, unnamed = box(criteria="damage-load-line"), box()
    rest, bare = (hg.floating_position(each, damage="Water S") for each in (named, unnamed))
    assert bare.gmt_upright - rest.gmt_upright == approx(MOMENT / 2 / 760, rel=1e-3)
    first, second = (
        gms(hg.check(each, damage="Water S", criteria="load-line")) for each in (named, unnamed)
    )
    assert first == approx(second) == [rest.gmt * 760 / 800]


def test_every_set_that_raises_g_is_declared():
    raising = {n for n, s in built_in_sets().items() if s.is_published or n.startswith("damage-")}
    assert {each.name for each in declared("allowance")} == raising


@pytest.mark.slow
def test_the_fishing_vessel_has_one_gm():
    """Her two GMs were 0.657 and 0.492 m: the second is the first less the allowance.

    They were of a loft that filled the gap over her stern bulb. Without that 0.38 m³, both are
    3.5 mm greater.
    """
    vessel = hg.load(CASES / "shapes/fishing_vessel.toml")
    pairs = []
    for case in vessel.cases:
        rest = hg.floating_position(vessel, case=case.name)
        line = hg.loading_table(vessel, case=case.name).rows[-2]
        assert gms(hg.check(vessel, case=case.name)) == approx([rest.gmt_upright])
        pairs.append((rest.gmt_upright + line["fsm"] / rest.displacement, rest.gmt_upright))
    assert approx((0.6605, 0.4955), abs=1e-3) in pairs


def test_a_tank_in_use_keeps_its_worst_free_surface_when_trim_wets_its_top():
    """Closed form: a box tank's greatest moment is its density × l b³ / 12."""
    tank = hg.Tank(name="Fuel", x=(5, 35), y=(-4, 4), z=(0, 1), density=1)
    ship = hg.Weight(name="Ship", mass=600, cog=(17, 0, 2))
    case = hg.Case(name="Trimmed", fill={"Fuel": 90}, criteria=["imo-general"])
    hull = hg.Pontoon(length=40, beam=10, depth=4)
    vessel = hg.Vessel(draft=2, hulls=[hull], tanks=[tank], weights=[ship], cases=[case])
    rest, total = hg.floating_position(vessel), hg.loading_table(vessel).rows[-1]
    assert rest.trim > 1 and total["fsm"] == pytest.approx(30 * 8**3 / 12, rel=1e-6)
    assert rest.free_surface_correction == pytest.approx(total["fsm"] / total["mass"], rel=0.03)
