"""Cargo loads what it stands on, and a row says what it rests on."""

from pathlib import Path

import pytest
from pytest import approx

import hullgeo as hg
from tests.subjects.structure.test_scantlings import BOX, EVEN, box, rows

MOVING = 9.81 * 1.11  # amidships, with the least acceleration of 4.C.1
OWN = EVEN | dict(mass=300, group="lightship")
TANK_TOP = dict(name="Tank top", z=1)


def cargo(mass, height, **values):
    return dict(name="Cargo", mass=mass, cog=(30, 0, height), x=(25, 35)) | values


def judged(*weights, decks=(), **given):
    structure = dict(rule="bki", counted=False) | given
    return rows(hg.scantlings(box(structure=structure, weights=[OWN, *weights], decks=decks)))


@pytest.mark.parametrize("heights", [(1, 4), (0, 4), None])
@pytest.mark.parametrize("stated", [{}, dict(inner_deck_load=20)])
def test_ore_loads_the_tank_top(heights, stated):
    found = judged(cargo(1200, 2.5, z=heights), decks=[TANK_TOP], inner_deck=7, **stated)
    row, load = found["Inner bottom"], MOVING * 1200 / 120
    assert (row["load"], row["required"]) == approx((load, 1.1 * 0.6 * load**0.5 + 1.5))
    assert row["status"] == "fail" and '"Cargo"' in row["reason"]
    assert "not by the cargo" in found["Plate floor"]["rests_on"]


def test_cargo_loads_only_the_deck_that_it_stands_on_and_a_default_load_is_named():
    decks = [TANK_TOP, dict(name="Tween", z=3.5)]
    found = judged(cargo(600, 4.5, z=(3.5, 5.5), y=(-3, 3)), decks=decks)
    for part in ("plating", "beam", "girder", "transverse"):
        assert found[f"Tween {part}"]["load"] == approx(MOVING * 600 / 60)
    assert "inner_deck_load of 17.5 kN/m² is assumed" in found["Inner bottom"]["rests_on"]
    assert any("an inner_deck_load" in text for text in hg.scantlings(box(decks=decks)).notices)


def test_cargo_loads_a_single_bottom():
    found, load = judged(cargo(1200, 2, z=(0, 4)), framing_system="longitudinal"), MOVING * 10
    assert found["Bottom longitudinal"]["load"] == approx(load)
    assert found["Bottom transverse"]["required"] == approx(0.75 * 2.4 * 12**2 * load)
    assert found["Bottom plating"]["required"] == approx(1.1 * 0.6 * load**0.5 + 1.5)


def test_weights_add_up_where_they_lie_on_one_another_and_a_trapezoid_has_its_peak():
    def load(*weights):
        return judged(*weights)["Deck transverse"]["load"] / MOVING

    lower, upper = cargo(300, 7, z=(6, 8)), cargo(300, 9, z=(8, 10), name="Upper")
    assert load(cargo(300, 7)) == approx(2.5)
    assert load(lower, upper) == approx(5)
    port = upper | dict(cog=(30, 3, 7), y=(0, 6), z=(6, 8))
    assert load(lower | dict(cog=(30, -3, 7), y=(-6, 0)), port) == approx(5)
    assert load(lower | dict(cog=(31, 0, 7))) == approx(2.5 * (1 + 6 / 10), 1e-5)


def test_a_weight_without_z_is_named_and_the_lightship_loads_no_deck():
    assert 'having no z, "Cargo"' in judged(cargo(300, 7))["Deck beam"]["rests_on"]
    for own in (dict(group="lightship"), dict(name="Light ship")):
        assert judged(cargo(900, 7, **own))["Deck beam"]["load"] == judged()["Deck beam"]["load"]


@pytest.mark.parametrize(("height", "member"), [(7, "Deck beam"), (2, "Floor")])
def test_a_large_weight_at_a_point_leaves_its_floor_unjudged(height, member):
    row = judged(cargo(200, height, x=None))[member]
    assert row["status"] == "incomplete" and '"Cargo" stands here at a point' in row["reason"]
    row = judged(cargo(10, height, x=None))[member]
    assert row["status"] == "pass" and '"Cargo", at a point' in row["rests_on"]


def test_cargo_on_a_deckhouse_leaves_its_top_unjudged():
    house = dict(name="House", x=(20, 40), y=(-4, 4), z=(6, 8.5))
    table = hg.scantlings(box(weights=[OWN, cargo(300, 9)], deckhouses=[house]))
    assert table.faults == ["House top", "House beam", "House girder"]


@pytest.mark.parametrize(("draft", "status"), [(2, "pass"), (3.029, "pass"), (3.031, "fail")])
def test_a_case_may_be_no_more_than_a_hundredth_deeper_than_the_scantling_draft(draft, status):
    load = OWN | dict(mass=1.025 * 720 * draft)
    vessel = box(structure=dict(rule="bki", counted=False), weights=[load])
    row = rows(hg.check(vessel, criteria="scantlings"))["Scantling draft"]
    assert (row["limit"], row["value"], row["status"]) == (approx(draft / 1.01), 3, status)


def hatched(**given):
    hatch = dict(name="Hatch", x=(25, 35), y=(-4.5, 4.5), z=(6, 7))
    return box((70, 12, 6), 4, dict(rule="bki", **given), deckhouses=[hatch])


def test_the_same_deck_needs_the_same_sheer_strake_and_a_chosen_one_tapers():
    chosen = hatched()
    found = rows(hg.scantlings(chosen))
    deck, ends = found["Deck plating"]["fitted"], 8  # 4.5 + 0.05 L, rounded
    stated = hatched(deck=deck)
    assert deck > ends + 2
    assert rows(hg.scantlings(stated))["Sheer strake"] == found["Sheer strake"]
    assert hg.midship_section(stated).deck_modulus == approx(
        hg.midship_section(chosen).deck_modulus
    )
    thickened = 0.6 * 0.97 * 70 * 12 - 10 * 9
    assert chosen.zones[2].mass == approx(7.85e-3 * (840 * ends + thickened * (deck - ends)))
    assert stated.zones[2].mass == approx(7.85e-3 * 840 * deck)


def test_a_transverse_at_a_hatch_and_a_bulb_flat_say_what_they_rest_on():
    table = hg.scantlings(hatched(members={"Main frame": "HP 300x12"}))
    assert "cantilever" in rows(table)["Deck transverse"]["rests_on"]
    assert any("coamings and cantilevers" in notice for notice in table.notices)
    frame = rows(table)["Main frame"]
    assert frame["unconfirmed"] and "bulb flat" in frame["rests_on"]
    assert "cantilever" not in judged()["Deck transverse"]["rests_on"]


@pytest.mark.parametrize("name", ["thin.csv", "thin.dxf"])
def test_failures_are_named_whatever_is_written(name, run):
    Path("box.toml").write_text(f'{BOX}[structure]\nrule = "bki"\nside = 5\n')
    done = run("scantlings", "box.toml", "-o", name)
    assert done.status == 1 and "these fail: Side plating" in done.err and Path(name).exists()


def test_long_figures_keep_their_columns_apart():
    vessel = box(weights=[EVEN], strength=dict(hogging=1234567))
    lines = hg.check(vessel, criteria="strength").to_text().splitlines()
    assert lines[3].split()[3:6] == ["1234567.000", "0.000", "1234567.000"]
    assert len(lines[2]) == lines[3].index(" kN·m")


def test_a_wave_is_described_as_it_was_placed():
    vessel = box(weights=[EVEN])
    assert hg.strength(vessel, trough=30).title.endswith("with a trough at x = 30")
    assert hg.strength(vessel, crest=30).title.endswith("with a crest at x = 30")
