"""Small vessels that a careless reading of the rules would pass, each worked independently."""

from pathlib import Path

import numpy as np
import pytest
import shapely
from pytest import approx
from scipy.integrate import simpson
from scipy.optimize import brentq, minimize_scalar

import hullgeo as hg
from tests import shapes
from tests.validation.test_exact_cases import clipped_lever

VESSELS = Path(__file__).parent / "vessels"


def load(name):
    return hg.load(VESSELS / f"{name}.toml")


def rows(vessel, **keys):
    return {row["name"]: row for row in hg.check(vessel, **keys).rows}


def below(sections, heel, volume):
    """The centre, across the water, of what lies lowest in prisms of (section, length)."""
    turned = [(shapely.affinity.rotate(s, heel, origin=(0, 0)), length) for s, length in sections]

    def parts(level):
        return [(s & shapely.box(-99, -99, 99, level), length) for s, length in turned]

    level = brentq(lambda z: sum(s.area * length for s, length in parts(z)) - volume, -50, 50)
    return -sum(s.area * length * s.centroid.x for s, length in parts(level) if s.area) / volume


def test_the_curve_ends_where_she_floods():
    sections = [(shapely.box(-5, 0, 5, 3), 40), (shapely.box(-2.5, 3, 2.5, 9), 36)]

    def gz(heel):
        return below(sections, heel, 800) - 3.1 * np.sin(np.radians(heel))

    peak = minimize_scalar(lambda heel: -gz(heel), bounds=(10, 25))
    vessel = load("peak_after_flooding")
    found, (summary,) = rows(vessel), hg.stability_summary(vessel).rows
    angle, lever = found["Angle of greatest GZ"], found["Greatest GZ from 30°"]
    assert (angle["value"], angle["status"]) == (approx(peak.x, abs=0.05), "fail")
    assert (lever["value"], summary["max_gz"]) == approx((gz(30), -peak.fun), abs=2e-4)
    assert "the vessel floods at 35.0°" in angle["reason"]
    assert summary["range"] == approx(summary["downflooding_angle"])


def test_no_lever_area_range_or_heel_lies_beyond_the_flooding_angle():
    """A box that floods at 5.7°, and would pass everything if she did not."""
    limits = [
        hg.Limit(quantity="gz", heel=20, min=0.1),
        hg.Limit(quantity="vanishing_angle", min=40),
        hg.Limit(quantity="max_gz", min=0.5),
    ]
    service = hg.Service(passengers=3000, crowding_offset=8, speed=0)
    checks = hg.Checks(accept_outside_range="imo-pontoon")
    closed = shapes.pontoons(limits=limits, service=service, checks=checks)
    keys = dict(displacement=10250, cog=(50, 0, 7.6))
    keys["criteria"] = ["imo-general", "imo-pontoon", "imo-passenger", "own"]
    assert hg.check(closed, **keys).passed
    found = rows(
        closed.replace(openings=[hg.Opening(name="V", at=(9, 10, 6), mirror=True)]), **keys
    )
    passing = {name for name, row in found.items() if row["status"] == "pass"}
    assert passing == {"GM", "Heel in wind, against half the freeboard"}
    assert found["Range of stability"]["value"] == approx(np.degrees(np.arctan(0.1)), abs=0.01)
    assert "floods" in found["Heel from crowding"]["reason"]


@pytest.mark.parametrize("fill", [98, 100])
@pytest.mark.parametrize("method", ["shifting", "constant"])
def test_a_full_cargo_tank_has_the_free_surface_of_98_percent(fill, method):
    vessel = load("cargo_at_98")
    vessel = vessel.replace(
        cases=[vessel.cases[0].replace(fill={"Cargo": fill}, free_surface=method)]
    )
    cargo = 1080 * fill / 100
    mass = 581.6 + cargo
    kg, draft = (581.6 * 5.1 + cargo * (1 + fill / 50)) / mass, mass / 410
    # At 5° the ullage is a triangle of 0.8 m² in the section.
    surface = np.sqrt(1.6 / np.tan(np.radians(5))) / np.cos(np.radians(5))
    gm = draft / 2 + 100 / 12 / draft - kg - 0.9 * 30 * surface**3 / 12 / mass

    def gz(heel):
        shift = below([(shapely.box(-5, 1, 5, 5), 30)], heel, 1176) - 2.96 * np.sin(
            np.radians(heel)
        )
        return clipped_lever(shapely.box(-5, 0, 5, 7), 10 * draft, kg, heel) - shift * 1058.4 / mass

    heels = np.r_[0:2:0.125, 2:30.1:1]
    found = rows(vessel)
    assert found["GM"]["value"] == approx(gm, abs=1e-4)
    area = simpson([gz(heel) for heel in heels], x=np.radians(heels))
    assert found["Area 0° to 30°"]["value"] == approx(area, abs=5e-5)
    rest = hg.floating_position(vessel)
    assert (rest.heel, rest.gmt) == approx((0, gm), abs=1e-4)
    assert hg.gz_curve(vessel, heels=10).gz == approx(gz(10), abs=1e-6)
    if fill == 98:
        assert (gm, area) == approx((0.255, 0.0443), abs=1e-3)
        assert found["Area 0° to 30°"]["status"] == "fail"


def test_the_worst_pair_of_each_consumable_is_taken_as_slack():
    def tank(name, x, y, fluid, **keys):
        return hg.Tank(name=name, x=x, y=y, z=(0, 2), fluid=fluid, **keys)

    tanks = [
        tank("Wing port", (0, 10), (2, 8), "diesel"),
        tank("Wing starboard", (0, 10), (-8, -2), "diesel"),
        tank("Centre", (10, 20), (-3.5, 3.5), "diesel"),
        tank("Day", (20, 22), (-1, 1), "diesel"),
        tank("Water", (30, 40), (1, 5), "fresh water", mirror=True),
        tank("Spare", (40, 60), (-9, 9), "lube oil"),
        tank("Ballast", (60, 90), (-9, 9), "sea water"),
    ]
    fill = {each.name: 100 for each in tanks} | {"Day": 50, "Spare": 0}
    weights = [hg.Weight(name="Ship", mass=9000, cog=(50, 0, 7))]
    case = hg.Case(name="Full", fill=fill, criteria="imo-general")
    vessel = shapes.pontoons(tanks=tanks, weights=weights, cases=[case])
    rest, moment = hg.floating_position(vessel), 2 * 10 * (0.85 * 6**3 + 4**3) / 12
    found = rows(vessel)["GM"]
    bare = hg.floating_position(vessel.replace(cases=[case.replace(criteria=())]))
    assert [found["value"], rest.gmt] == approx([bare.gmt - moment / rest.displacement] * 2)
    assert '"Wing port", "Wing starboard", "Water P", "Water S"' in " ".join(rest.notices)

    found = rows(vessel.replace(cases=[case.replace(slack_consumables=False)]))["GM"]
    assert found["value"] == approx(bare.gmt)
    assert "is left out" in found["rests_on"]


def test_a_slack_consumable_has_its_greatest_moment_whatever_its_level():
    hull = hg.Mesh(vertices=shapes.v_prism()[0], triangles=shapes.v_prism()[1])
    vessel = hg.Vessel(
        hulls=[hull],
        tanks=[hg.Tank(name="Fuel", x=(10, 20), z=(0, 2), density=0.8)],
        weights=[hg.Weight(name="Ship", mass=200, cog=(15, 0, 2))],
        cases=[hg.Case(name="Arrival", fill={"Fuel": 25})],
    )
    (summary,) = hg.stability_summary(vessel).rows
    assert summary["consumables_allowance"] == approx(0.8 * 10 * (4**3 - 2**3) / 12 / 208)


def test_the_hsc_wind_is_that_of_the_lightest_waterline():
    pressure = 500 * (60 * 1852 / 3600 / 26) ** 2
    moment = 20 * 2.2 * (1.9 - 0.4) + 16 * 2 * (4 - 0.4)
    lever, radius = 1.5 * pressure * moment / (9800 * 98.4), 40 * (1.5**3 / 12 + 1.5 * 1.6**2) / 96

    def gz(heel):  # wall-sided
        return np.sin(heel) * (0.8 + radius - 1.55 + radius / 2 * np.tan(heel) ** 2)

    heel = np.degrees(brentq(lambda heel: gz(heel) - lever, 0, 0.4))
    found = rows(load("hsc_wind"), case="full")["Heel in a gust"]
    assert (found["value"], found["status"]) == (approx(heel, abs=0.005), "fail")
    assert heel == approx(11.43, abs=0.005)


@pytest.mark.parametrize(("name", "height"), [("bow_trunk", 4 + 0.8 - 3), ("bow_short", 4 - 3)])
def test_bow_height_is_to_a_long_enough_deck_at_side(name, height):
    found = rows(load(name))["Bow height"]
    assert (found["value"], found["status"]) == (approx(height), "fail")


def test_a_flat_deck_costs_freeboard_by_the_ncvs():
    (found,) = hg.check(load("ncvs_flat_deck")).rows
    needed = 0.24 * 1.68 / 1.36 + 2.5 * 60 * 0.75 / 600
    assert (found["limit"], found["value"], found["status"]) == (
        approx(needed),
        approx(0.35),
        "fail",
    )
    lighter = hg.check(load("ncvs_flat_deck"), criteria="ncvs", displacement=300, cog=(15, 0, 1))
    assert "unconfirmed" in lighter.rests_on[0]


def test_a_brick_that_overhangs_is_named_and_a_true_forecastle_fails():
    vessel = load("forecastle_overhangs")
    verdicts = hg.check(vessel)
    assert any("overhangs" in line and "[[superstructure]]" in line for line in verdicts.notices)
    assert "overhangs" in verdicts.rests_on[0]
    forecastle = hg.Superstructure(name="Forecastle", x=(13, 22.7), height=2.3)
    trimmed = vessel.replace(deckhouses=[], superstructures=[forecastle])
    assert not trimmed.notices
    assert hg.check(trimmed).verdict == "fail"


def test_a_bulwark_catches_wind():
    vessel = load("bulwark")
    bare = hg.stability_summary(vessel.replace(decks=[]))
    assert bare.windage_area == approx(27.4, abs=0.05)
    assert hg.stability_summary(vessel).windage_area == approx(bare.windage_area + 30 * 1.5, 1e-5)


def test_deck_cargo_with_no_shape_is_named_and_with_one_catches_wind():
    vessel = load("deck_cargo")
    verdicts = hg.check(vessel)
    assert all('no wind acts on "Deck cargo"' in text for text in verdicts.rests_on)
    assert any("Deck cargo" in line for line in verdicts.notices)

    hull, cargo = vessel.weights
    shaped = vessel.replace(weights=[hull, cargo.replace(x=(10, 40), z=(4, 10))])
    draft = 1000 / 512.5
    moment = 50 * (4 - draft) * 2 + 30 * 6 * (7 - draft / 2)
    radius, lever = 100 / 12 / draft, 504 * moment / 9810 / 1000
    gm = draft / 2 + radius - 4.5
    heel = brentq(lambda h: np.sin(h) * (gm + radius / 2 * np.tan(h) ** 2) - lever, 0, 0.3)
    found = rows(shaped)["Heel in a steady wind"]
    assert found["value"] == approx(np.degrees(heel), abs=0.005)
    assert "Deck cargo" not in found["reason"]


def test_a_skeg_is_no_part_of_the_moulded_hull_however_it_is_given():
    as_hull = load("skeg_as_hull")
    hull, skeg = as_hull.hulls
    bare, proper = as_hull.replace(hulls=[hull]), as_hull.replace(hulls=[hull], appendages=[skeg])
    assert any("[[appendage]]" in line for line in as_hull.notices)
    assert not proper.notices
    verdicts, waves = hg.check(bare), hg.resistance(bare, 12).wave_resistance
    lateral = (shapely.box(8, -1, 20, 1.5) - bare.silhouette.ship).area
    for vessel in (as_hull, proper):
        found = hg.particulars(vessel)
        assert (found.depth, round(found.cb, 3)) == (5.2, 0.56)
        assert found.cb == approx(hg.particulars(bare).cb)
        assert found.volume - found.moulded_volume == approx(lateral * 0.02, rel=0.01)
        assert hg.floating_position(vessel).kg == approx(0.8 * 5.2)
        # Its lateral area lowers the centre that the wind's lever runs to, and little else.
        assert hg.check(vessel).limit == approx(verdicts.limit, rel=0.01)
        assert hg.freeboard_table(vessel).freeboard == approx(hg.freeboard_table(bare).freeboard)
        power = hg.resistance(vessel, 12)
        assert power.wave_resistance == approx(waves)
        assert power.appendage_area == approx(2 * lateral + 14 * 0.02, rel=0.01)


def test_a_released_file_with_a_fin_for_a_hull_keeps_its_solid():
    """There "100%" took in the camber, and what floats stays where that put it."""
    house = hg.Deckhouse(name="H", x=(5, 9), y=(-1, 1), z=("100%", 8), buoyant=True)
    vessel = load("skeg_as_hull").replace(deckhouses=[house])
    assert vessel.deckhouse_solids[0].bounds[0, 2] == approx(5.399, abs=1e-3)


def test_a_planing_boat_gets_a_planing_method():
    vessel = load("planing")
    table = hg.resistance(vessel, 32, case="Full")
    assert (table.method, table.remark) == ("savitsky", "")
    assert 0.12 < table.resistance / (9.81 * hg.floating_position(vessel).displacement) < 0.2
    assert "Fn is not from" in hg.resistance(vessel, 32, method="holtrop").remark[0]


@pytest.fixture
def doubtful():
    tanks = [hg.Tank(name="Ballast", x=(40, 60), z=(0, 2), fluid="sea water")]
    weights = [
        hg.Weight(name="Ship", mass=9000, cog=(50, 0, 6)),
        hg.Weight(name="Fuel oil", mass=400, cog=(50, 0, 3)),
    ]
    case = hg.Case(name="A", fill={"Ballast": 90}, solid_fill=85, criteria="imo-general")
    return shapes.pontoons(draft=5, tanks=tanks, weights=weights, cases=[case])


def test_what_a_pass_rests_on_is_in_its_row(doubtful):
    verdicts = hg.check(doubtful)
    assert verdicts.passed
    words = ['free surface of "Ballast"', 'given for "Fuel oil"', "no opening is given"]
    assert [any(word in text for text in verdicts.provisos) for word in words] == [True] * 3
    assert all(word in verdicts.reason[0] and word in verdicts.to_text() for word in words)
    assert "opening" not in verdicts.rests_on[-1]  # GM needs none


@pytest.mark.slow
def test_and_in_the_reports_summary(doubtful, tmp_path):
    page = hg.build(doubtful, tmp_path).report.read_text("utf-8")
    summary = page[: page.index("</header>")]
    assert "with assumptions" in summary
    assert "No opening is given" in summary


def test_many_small_weights_in_the_open_are_named_together():
    vessel = load("deck_cargo")
    boxes = [hg.Weight(name=f"Box {n}", mass=4, cog=(25, 0, 5)) for n in range(8)]
    verdicts = hg.check(vessel.replace(weights=[vessel.weights[0], *boxes]))
    assert '"Box 3" and 4 more' in verdicts.rests_on[0]


@pytest.mark.parametrize("at", [(30, 5, 5800), (300, 5, 5), (30, 5000, 5)])
def test_an_opening_that_is_nowhere_near_her_is_no_clean_pass(at):
    vessel = shapes.pontoons(openings=[hg.Opening(name="Vent", at=at)])
    verdicts = hg.check(vessel, criteria="imo-general", displacement=5000, cog=(50, 0, 5))
    assert any('opening "Vent": at = ' in line for line in verdicts.notices)
    assert verdicts.verdict == "incomplete" and 'opening "Vent": at = ' in verdicts.reason[0]


@pytest.mark.parametrize(
    ("name", "is_cargo"),
    [("Cargo 1", True), ("No. 2 cargo tank", True), ("Fuel under cargo hold", False)],
)
def test_only_a_name_that_begins_with_cargo_makes_a_cargo_tank(name, is_cargo):
    vessel = load("cargo_at_98")
    tanks, cases = (
        [vessel.tanks[0].replace(name=name, group=None)],
        [hg.Case(name="A", fill={name: 99})],
    )
    summary = hg.stability_summary(vessel.replace(tanks=tanks, cases=cases))
    assert (summary.consumables_allowance[0] == 0) == is_cargo


def test_a_roll_that_capsizes_her_to_windward_does_not_lessen_area_a():
    barge = hg.Vessel(draft=1.2, hulls=[hg.Pontoon(length=40, beam=10, depth=2)])
    sections, volume = [(shapely.box(-5, 0, 5, 2), 40)], 40 * 10 * 1.2
    found = rows(barge, criteria="imo-weather", displacement=1.025 * volume, cog=(20, 0, 6.5))
    # Her GZ is gone by 20°, and the Code's roll is 29° even with the least s of its table.
    assert 0 < below(sections, 20, volume) < 6.5 * np.sin(np.radians(20))
    assert 109 * 0.8 * np.sqrt((0.73 + 0.6 * (6.5 / 1.2 - 1)) * 0.035) > 29
    assert found["Heel in a steady wind"]["status"] == "pass"
    assert found["Area b, against area a"]["status"] == "fail"
    assert (
        "to windward is beyond the range of stability" in found["Area b, against area a"]["reason"]
    )
