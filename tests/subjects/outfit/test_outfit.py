"""Each set of the outfit, passing and failing, and what the samples carry."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.subjects.outfit.equipment_number import TACKLE, EquipmentNumber, locker_volume
from hullgeo.subjects.outfit.life_saving import lifebuoys_for
from hullgeo.subjects.outfit.mooring import line_shares
from hullgeo.subjects.outfit.power_plant import lamps_for
from hullgeo.subjects.outfit.services import crew_estimate
from tests.samples import sample


def barge(length=40, beam=10, depth=3, **tables):
    hull = hg.Pontoon(length=length, beam=beam, depth=depth)
    load = hg.Weight(name="Lightship", mass=length * beam, cog=("50%", 0, 1))
    return hg.Vessel(draft=2, hulls=[hull], weights=[load], **tables)


def stowed(kind, count=1, y=4, **keys):
    return hg.Appliance(type=kind, deck="Main deck", at=(10, y), count=count, **keys)


def rows(vessel, criteria=None):
    return {row["name"]: row for row in hg.outfit(vessel, criteria=criteria).rows}


def faults(vessel, criteria):
    return {name for name, row in rows(vessel, criteria).items() if row["status"] != "pass"}


# Just enough for a small cargo ship with a crew of 8.
ENOUGH = {
    "Lifebuoys": stowed("lifebuoy", 2),
    "Lifebuoys with lights": stowed("lifebuoy_light", 2),
    "Lifebuoys with smoke": stowed("lifebuoy_smoke", 2),
    "Lifebuoys with lines, port": stowed("lifebuoy_line"),
    "Lifebuoys with lines, starboard": stowed("lifebuoy_line", y=-4),
    "Lifejackets": stowed("lifejacket", 8),
    "Places in rafts to port": stowed("raft", 2, persons=8),
    "Places in rafts to starboard": stowed("raft", 2, y=-4, persons=8),
    "Rescue boats": stowed("rescue_boat"),
    "Rocket flares": stowed("flare", 12),
    "Portable radios": stowed("radio", 2),
    "Line throwers": stowed("line_thrower"),
    "Fire pumps": stowed("fire_pump", 2),
    "Fire hoses": stowed("hose", 3),
    "Portable extinguishers": stowed("extinguisher", 3),
    "Firefighters' outfits": stowed("fire_outfit", 2),
}
SAFETY = ["life-saving", "fire-equipment"]


def equipped(appliances=None, size=(), passengers=0, crew=8, **keys):
    listed = list(ENOUGH.values()) if appliances is None else appliances
    service = hg.Service(passengers=passengers, crew=crew)
    safety = hg.Safety(appliances=listed, **{"watch": 0} | keys)
    return barge(*size, service=service, safety=safety)


def test_just_enough_passes_in_check_too():
    verdicts = hg.check(equipped(), criteria=SAFETY)
    assert verdicts.passed and hg.outfit(equipped(), criteria=SAFETY).passed
    assert "guidance only" in verdicts.reason[0]
    assert not hg.check(equipped(crew=9), criteria=SAFETY).passed


@pytest.mark.parametrize("name", ENOUGH)
def test_one_fewer_fails(name):
    fewer = {key: each for key, each in ENOUGH.items() if key != name}
    if ENOUGH[name].count > 1:
        fewer[name] = ENOUGH[name].replace(count=ENOUGH[name].count - 1)
    assert rows(equipped(list(fewer.values())), SAFETY)[name]["status"] == "fail"


def test_lifebuoys_by_length():
    lengths = (57, 60, 100, 120, 150, 180, 200, 240)
    assert [lifebuoys_for(x, is_passenger_ship=True) for x in lengths] == [
        *(8, 12, 12, 18, 18, 24, 24, 30)
    ]
    assert [lifebuoys_for(x, is_passenger_ship=False) for x in lengths] == [
        *(8, 8, 10, 10, 12, 12, 14, 14)
    ]


def test_one_large_raft_on_a_side_is_not_enough():
    rafts = [stowed("raft", persons=25, mirror=True)]
    lost = "Places on a side, one raft lost"
    assert lost in faults(equipped(rafts), "life-saving")
    assert lost not in faults(equipped(rafts, rafts_movable=True), "life-saving")


def test_a_raft_on_the_centreline_serves_one_side():
    found = rows(equipped([stowed("raft", y=0, persons=25)]), "life-saving")
    assert [found[f"Places in rafts to {side}"]["fitted"] for side in ("port", "starboard")] == [
        25,
        0,
    ]


@pytest.mark.parametrize("keys", [dict(size=(90, 14, 6)), dict(tanker=True)])
def test_a_long_ship_or_a_tanker_needs_lifeboats(keys):
    boats = {"Places in lifeboats to port", "Places in lifeboats to starboard"}
    listed = [*ENOUGH.values(), stowed("radio")]  # from 500 GT she needs a third
    assert faults(equipped(listed, **keys), "life-saving") == boats
    listed += [stowed("lifeboat", persons=8, mirror=True)]
    assert not faults(equipped(listed, **keys), "life-saving")


def test_a_large_passenger_ship():
    found = rows(equipped(size=(100, 30, 6), passengers=370, crew=30), SAFETY)
    expected = {
        "Lifebuoys": 12,
        "Lifejackets": 420,
        "Children's lifejackets": 37,
        "Infants' lifejackets": 10,
        "Places in lifeboats to port": 150,
        "Places in all craft to port": 200,
        "Places in all craft": 500,
        "Rescue boats to starboard": 1,
        "Fire pumps": 3,
        "Portable extinguishers": 5,
        "Firefighters' outfits": 2 + 2 * 2 + 2 * 3,
    }
    assert {name: found[name]["required"] for name in expected} == expected
    assert found["Sprinkler system"]["status"] == found["Fire hoses"]["status"] == "incomplete"


def test_one_hydrant_and_one_hose_do_not_pass():
    ferry = equipped([stowed("hydrant"), stowed("hose")], passengers=20)
    assert "Fire hoses" in faults(ferry, "fire-equipment")


def test_a_smaller_complement_in_safety_hides_nothing():
    ferry = equipped(passengers=50, crew=4)
    fewer = ferry.replace(safety=ferry.safety.replace(passengers=4))
    assert rows(fewer, "life-saving")["Lifejackets"]["required"] == 57  # 54 persons, and 5 %


def test_a_small_tankers_outfits_and_hoses():
    """II-2/10.10.2.3 adds two outfits. By 10.2.3.2.3.2, 63.4 m needs three hoses and a spare."""
    tanker = hg.load(Path(__file__).parents[2] / "cases/verdicts/tanker_fire.toml")
    found = {row["name"]: row for row in hg.check(tanker, criteria="fire-equipment").rows}
    for name in ("Firefighters' outfits", "Fire hoses"):
        assert (found[name]["limit"], found[name]["status"]) == (4, "fail")


def test_the_watch_needs_lifejackets_of_its_own():
    for count, status in ((7, "fail"), (8, "incomplete"), (9, "pass")):
        vessel = equipped([stowed("lifejacket", count)], watch=None)
        assert rows(vessel, "life-saving")["Lifejackets"]["status"] == status


def test_a_passenger_ship_has_rafts_besides_her_boats_and_boats_to_tow_them():
    """III/21.1.1.2 asks for rafts for 25 %, and 21.3.1 for a boat to each six rafts."""
    boats = stowed("lifeboat", persons=200, mirror=True)
    found = rows(equipped([boats], passengers=292), "life-saving")["Places in rafts"]
    assert (found["required"], found["status"]) == (75, "fail")
    rafts = stowed("raft", 20, persons=12, mirror=True)
    small = equipped([rafts, stowed("rescue_boat")], passengers=140)
    found = rows(small, "life-saving")["Boats to marshal the rafts"]
    assert (found["required"], found["fitted"]) == (3, 1)  # 148 persons fill 13 rafts


def test_a_long_cargo_ship_has_a_raft_near_each_end():
    """III/31.1.4. Her only craft are at x = 10 on 120 m."""
    aft = stowed("raft", persons=8)
    for craft, distance in (([aft], 110), ([aft, aft.replace(at=(115, 0))], 10)):
        found = rows(equipped(craft, size=(120,)), "life-saving")["From either end to a craft"]
        assert (found["required"], found["fitted"]) == (100, distance)


def test_an_appliance_that_is_off_her_is_not_counted():
    boat = ENOUGH["Rescue boats"].replace(at=(46, 0))
    vessel = equipped(list((ENOUGH | {"Rescue boats": boat}).values()))
    assert faults(vessel, "life-saving") == {"Rescue boats", "Appliances that are aboard"}
    with pytest.raises(hg.InputError, match="Boat deck"):
        hg.outfit(equipped([boat.replace(deck="Boat deck")]))


def test_an_appliance_is_counted_only_on_its_own_deck():
    decks = [hg.Deck(name="Main deck", z=3), hg.Deck(name="Roof", z=5)]
    house = hg.Deckhouse(name="House", x=(5, 15), y=(-3, 3), z=(3, 5))

    def counted(kind, name, *at):
        safety = hg.Safety(appliances=[hg.Appliance(type=kind, deck="Roof", at=at)])
        vessel = equipped().replace(decks=decks, deckhouses=[house], safety=safety)
        return rows(vessel, SAFETY)[name]["fitted"]

    assert [counted("lifebuoy", "Lifebuoys", 10, y) for y in (3.4, 3.6)] == [1, 0]
    assert [counted("rescue_boat", "Rescue boats", x, 0) for x in (16.9, 20)] == [1, 0]


def test_with_no_input_nothing_passes():
    sets = [*SAFETY, "anchoring", "mooring", "electrical", "hotel"]
    found = hg.outfit(barge(), criteria=sets)
    assert set(found.status) == {"incomplete", "not applicable"} and found.faults == sets
    assert "give passengers and crew in [service]" in found.reason


@pytest.mark.parametrize(
    ("terms", "number", "anchor"),
    [
        ((2050.7, 9.55, 29, 480.9), 763.4, 2280),
        ((81.19, 3.2, 6, 26), 59.75, 180),
        ((20, 3.668, 9.92, 45), 84.64, 240),
        ((707.5, 10.15, 16.8, 290), 449.4, 1290),
    ],
)
def test_equipment_numbers(terms, number, anchor):
    found = EquipmentNumber(*terms)
    assert (found.value, found.row.anchor_mass) == (approx(number, rel=2e-4), anchor)


def test_the_table_rises_and_a_windy_ship_has_more_lines():
    assert (np.diff(TACKLE, axis=0) >= 0).all()
    lines = [
        EquipmentNumber(1000, 0, 0, area).required(1)["line_count"] for area in (90, 110, 130, 140)
    ]
    assert lines == [3, 4, 5, 6]


def test_small_formulas():
    assert locker_volume(110, 11) == approx(0.272, abs=5e-4)
    assert lamps_for(200, 4.95 * 1.87, 2640) == approx(1.349, abs=5e-4)
    assert crew_estimate(57.924, 16.8, 4.5, 6865.63) == approx(31.81, abs=5e-3)


def test_only_wide_houses_count_and_those_side_by_side_once():
    houses = [
        hg.Deckhouse(name="Aft", x=(2, 10), y=(-4, 4), z=(3, 6)),
        hg.Deckhouse(name="Fore", x=(20, 30), y=(-4, 4), z=(3, 5)),
        hg.Deckhouse(name="Narrow", x=(4, 8), y=(-1, 1), z=(6, 9)),
    ]
    found = hg.outfit_summary(barge(deckhouses=houses))
    assert found.equipment_number == approx(820 ** (2 / 3) + 2 * 4 * 10 + (40 + 24 + 20) / 10)


def test_anchors_from_the_table_join_her_weights_and_follow_her():
    tackle = hg.Anchoring(from_table=True, cog=("95%", 0, 3))
    vessel = barge(anchoring=tackle)
    assert not faults(vessel, "anchoring")
    mass = 2 * 0.36 + 0.0219e-3 * 19**2 * 247.5
    assert hg.floating_position(vessel).displacement == approx(400 + mass)
    assert barge(60, anchoring=tackle).all_weights[-1].mass > mass
    light = barge(anchoring=tackle.replace(anchor_mass=359))
    assert faults(light, "anchoring") == {"Mass of each anchor"}


def test_beyond_the_table_she_is_incomplete():
    large = barge(200, 40, 15, anchoring=hg.Anchoring(from_table=True))
    assert hg.outfit(large, criteria="anchoring").verdict == "incomplete"


HELD = "Directions from which the vessel is held"


def moored(places=((40, 5, 45), (0, 5, 135)), **keys):
    lines = [
        hg.MooringLine(name=f"L{b}", at=(x, y, 2), bearing=b, slope=30, mirror=True, **keys)
        for x, y, b in places
    ]
    return barge(mooring=hg.Mooring(depth=10, wind_speed=50, current_speed=0, lines=lines))


def greatest_tension(middle, half_span):
    """By hand, for four lines at 45°: each takes its share, and all tighten until none pushes."""
    angles, bearings = np.radians(np.arange(360))[:, None], np.radians([45, -45, 135, -135])
    pressure = 1.226e-3 / 2 * (50 * 1852 / 3600) ** 2
    loads = pressure * (40 * np.abs(np.sin(angles)) + 10 * np.abs(np.cos(angles)))
    arms = (half_span - 5) / np.sqrt(2) * np.array([1, -1, -1, 1])
    levers = (20 - middle + 0.2 * 40 * np.cos(angles)) * np.sin(angles)
    shares = np.cos(angles - bearings) / 2 + levers / (4 * arms)
    return (loads * (shares - shares.min(axis=1, keepdims=True))).max() / np.cos(np.pi / 6)


def test_a_mooring_is_judged_in_its_worst_weather():
    worst = greatest_tension(20, 20)
    assert hg.mooring_table(moored()).tension == approx(worst, rel=1e-6)
    strong, weak = (moored(holding=k * worst, strength=1.01 * worst) for k in (1.01, 0.99))
    assert not faults(strong, "mooring") and len(faults(weak, "mooring")) == 4 + 1
    for vessel, status in ((strong, "pass"), (weak, "fail"), (moored(), "incomplete")):
        assert set(hg.mooring_table(vessel).status) == {status}
    assert "L45 P: holding of the anchor is" in " ".join(hg.mooring_table(weak).notices)


def test_lines_at_one_end_must_bear_the_moment_that_yaws_her():
    enough = 2 * greatest_tension(20, 20)
    vessel = moored([(40, 5, 45), (39, 5, 135)], holding=enough, strength=enough)
    assert hg.mooring_table(vessel).tension.max() == approx(greatest_tension(39.5, 0.5), rel=1e-6)
    assert HELD in faults(vessel, "mooring")


@pytest.mark.parametrize("x", [20, 40])
def test_lines_from_one_point_let_her_swing(x):
    vessel = moored([(x, 0, 45), (x, 0, 135)], holding=1e4, strength=1e4)
    assert faults(vessel, "mooring") == {HELD}
    assert set(hg.mooring_table(vessel).status) == {"fail"}


@pytest.mark.parametrize("at", [(-2, 5, 2), (0, 7, 2), (0, 5, 20)])
def test_a_fairlead_off_her_is_refused(at):
    berth = moored().mooring
    lines = [berth.lines[0], berth.lines[1].replace(at=at)]
    with pytest.raises(hg.InputError, match=r'"L135": its fairlead at .* is off the vessel'):
        hg.mooring_table(barge(mooring=berth.replace(lines=lines)))


def test_lines_that_all_lead_forward_do_not_hold_her():
    found = faults(moored([(40, 5, 45)], holding=1e4, strength=1e4), "mooring")
    assert found == {HELD}


def test_the_lines_balance_the_load():
    bearings = np.radians([10, 70, 150, 200, 290])
    arms = np.array([0.3, -0.4, 0.4, -0.3, 0.1])
    for direction in np.radians(np.arange(0, 360, 17)):
        shares = line_shares(bearings, arms, direction, 0.05)
        assert (shares >= 0).all() and shares @ arms == approx(0.05)
        assert shares @ np.exp(1j * bearings) == approx(np.exp(1j * direction), abs=1e-6)


def powered(*generators, load=50, **keys):
    sets = [hg.Generator(name=f"G{n}", **each) for n, each in enumerate(generators)]
    loads = [hg.Consumer(name="All", watts=2000 * load, factor=0.5)]
    return barge(electrical=hg.Electrical(loads=loads, generators=sets, **keys))


def test_generators():
    stopped = {"The same, the largest stopped"}
    assert not faults(powered(dict(power=50, count=2)), "electrical")
    assert not faults(powered(dict(power=25, count=3)), "electrical")
    assert faults(powered(dict(power=100), dict(power=20)), "electrical") == stopped
    assert faults(powered(dict(power=100)), "electrical") == {"Generators", *stopped}
    assert faults(powered(dict(kva=60, count=2)), "electrical") == stopped
    assert faults(powered(dict(power=50, count=2), power_factor=0.7), "electrical") == stopped


@pytest.mark.parametrize(("load", "mass"), [(30, 2 * 1), (50, 2 * 1.5), (100, 3 * 1.5)])
def test_generators_are_chosen_on_request_and_weighed(load, mass):
    listed = dict(power=60, mass=1.5), dict(power=40, mass=1)
    vessel = powered(*listed, load=load, choose_generators=True, cog=(5, 0, 1))
    assert not faults(vessel, "electrical")
    assert vessel.all_weights[-1].mass == mass


def test_lamps_are_counted_by_rooms_and_join_the_load():
    room = hg.Room(name="Toilet", deck="Main", x=(2, 6.95), y=(0, 1.87))
    vessel = powered(dict(power=60, count=2), lamp_lumens=2640, lamp_watts=20)
    vessel = vessel.replace(decks=[hg.Deck(name="Main", z=3)], rooms=[room])
    assert hg.lamp_table(vessel).lamps.tolist() == [2]
    assert hg.electrical_loads(vessel).load[-1] == approx(50.04)
    dim = vessel.replace(electrical=vessel.electrical.replace(lamps=1))
    assert faults(dim, "electrical") == {"Lamps"}


def test_the_resort_reports_the_truth():
    resort = sample("pontoon")
    summary, found = hg.outfit_summary(resort), rows(resort)
    expected = dict(equipment_number=763.4, wind_load=184.2, electrical_load=110.569)
    expected |= dict(electrical_kva=138.2, fresh_water=104.51, sewage=120.19)
    assert {key: summary[key] for key in expected} == approx(expected, rel=1e-3)
    assert summary.current_load == approx(14.2, abs=0.05)
    lines = hg.mooring_table(resort)
    assert lines.tension_abeam == approx(162.1, rel=1e-3)
    assert lines.length == approx(2 * 13.716)
    counts = {"Lifebuoys": 8, "Lifebuoys with lights": 6, "Lifejackets": 125}
    counts |= {"Children's lifejackets": 10, "Infants' lifejackets": 3}
    assert {name: found[name]["required"] for name in counts} == counts
    for name in ("Places in lifeboats to port", "Continuous rating, all running"):
        assert found[name]["status"] == "fail"
    assert found["Bow P: holding of the anchor"]["status"] == "fail"
    assert hg.outfit(resort, criteria="hotel").passed
    longer = resort.replace(hotel=resort.hotel.replace(days=8))
    assert hg.outfit(longer, criteria="hotel").status.tolist()[:2] == ["fail", "fail"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "number", "jackets", "rafts"),
    [
        ("tour_catamaran", 84.64, 57, "of rafts for 25, each side needs 3"),
        ("catamaran", 449.4, 38, "of rafts for 15, each side needs 3"),
        ("flat_plate", 59.75, 5, "of rafts for 6, each side needs 1"),
        ("yacht", 71, 17, "of rafts for 10, each side needs 2"),
    ],
)
def test_the_other_samples_have_too_few_rafts(name, number, jackets, rafts):
    found = rows(sample(name))
    assert hg.outfit_summary(sample(name)).equipment_number == approx(number, rel=2e-3)
    assert (found["Lifebuoys"]["required"], found["Lifejackets"]["required"]) == (8, jackets)
    side = found["Places in rafts to starboard"]
    assert side["status"] == "fail" and rafts in side["reason"]
    anchors = "incomplete" if name == "flat_plate" else "fail"
    assert found["Mass of each anchor"]["status"] == anchors
    if name == "tour_catamaran":
        small = [found[f"{whose} lifejackets"]["required"] for whose in ("Children's", "Infants'")]
        assert small == [5, 2]


@pytest.mark.parametrize("name", ["mooring", "propulsion"])
def test_a_set_of_her_own_keeps_its_name(name):
    limit = hg.Limit(rule=name, quantity="vanishing_angle", min=10)
    verdicts = hg.check(barge(limits=[limit]), criteria=name)
    assert verdicts.passed and verdicts.limit.tolist() == [10]


def test_a_number_that_is_just_met_does_not_bind_a_search():
    vessel = barge(anchoring=hg.Anchoring(from_table=True))
    keys = dict(minimize="equipment_number", criteria="anchoring", workers=1, most_designs=12)
    best = hg.optimize(vessel, {"hull.beam": (8, 12)}, **keys)
    assert best.passed and "binds" not in best.table.status
