"""What no verdict may depend on, and the changes that can only make one worse."""

from functools import cache

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from tests import shapes

STABILITY = ["imo-general", "imo-wide-hull", "imo-weather", "imo-passenger", "imo-pontoon"]
STABILITY += ["hsc-multihull", "imo-fishing", "imo-supply"]
FREEBOARD = ["load-line", "bow-height", "ncvs"]
MOULDED = ("lpp", "moulded_beam", "depth", "moulded_draft", "cb", "cp", "cm", "cwp", "lwl", "bwl")


@cache
def design(seed):
    """A round-bilge ship, a barge, a ship from a mesh or a catamaran, near the limits."""
    rng = np.random.default_rng(seed)
    length, beam = rng.uniform(30, 60), rng.uniform(8, 11)
    depth = beam * rng.uniform(0.38, 0.55)
    draft, size = depth * rng.uniform(0.55, 0.8), dict(length=length, beam=beam, depth=depth)
    mesh = shapes.wigley(16, 6, length, beam, draft, depth - draft)
    hull = [
        hg.RoundBilge(**size, cb=0.6, camber=0.15, sheer_forward=rng.uniform(0, 1.5)),
        hg.Pontoon(**size, bow="raked"),
        hg.Mesh(vertices=mesh[0], triangles=mesh[1]),
        hg.Pontoon(**size | dict(beam=beam / 3), centrelines=(-beam / 3, beam / 3)),
    ][seed % 4]
    service = hg.Service(
        speed=14, wind_speed=50, turning_radius=120, passengers=150, crowding_offset=beam / 3
    )
    vessel = hg.Vessel(hulls=[hull], draft=draft, service=service)
    upright = hg.particulars(vessel)
    cog = (upright.lcb, 0, min(upright.kmt - rng.uniform(0.2, 0.9), 1.6 * depth))
    return vessel.replace(weights=[hg.Weight(name="Ship", mass=upright.displacement, cog=cog)])


@cache
def verdicts_of(seed):
    return hg.check(design(seed), criteria=STABILITY + FREEBOARD)


def negligible_parts(vessel, rng):
    """Parts that reach far from the hull, or stand where the rules measure, but are tiny."""
    (hull,), moulded = vessel.hulls, vessel.moulded
    x, y, deck = vessel.midships, hull.centrelines[-1], moulded.deck
    fin = hg.Box(x=(x - 0.01, x + 0.01), y=(y - 0.002, y + 0.002), z=(-rng.uniform(0.3, 2), 0.5))
    trunk = dict(x=(x - 0.01, x + 0.01), y=(y - 0.1, y + 0.1), z=(deck - 0.1, deck + 2.5))
    stem, half = moulded.deck_line.ends[1], moulded.beam / 2
    on_bow = trunk | dict(
        x=(vessel.datum.fp - 0.3, vessel.datum.fp - 0.28), z=(deck - 0.1, deck + 3)
    )
    across = dict(
        x=(x - 0.005, x + 0.005), y=(-0.99 * half, 0.99 * half), z=(deck - 0.05, deck + 2)
    )
    return [
        dict(hulls=[hull, fin]),
        dict(appendages=[fin]),
        dict(hulls=[hull, hg.Box(**trunk)]),
        dict(hulls=[hull, hg.Box(**across)]),
        dict(deckhouses=[hg.Deckhouse(name="Trunk", buoyant=True, **on_bow)]),
        dict(superstructures=[hg.Superstructure(name="Block", x=(stem - 0.02, stem), height=0.3)]),
    ]


@pytest.mark.parametrize("part", range(6))
@pytest.mark.parametrize("seed", range(4))
def test_a_negligible_part_changes_no_verdict_and_no_moulded_figure(seed, part):
    vessel = design(seed)
    changed = vessel.replace(**negligible_parts(vessel, np.random.default_rng(seed))[part])
    before, after = hg.particulars(vessel), hg.particulars(changed)
    assert [after[key] for key in MOULDED] == approx([before[key] for key in MOULDED], rel=3e-4)
    found, expected = hg.check(changed, criteria=STABILITY + FREEBOARD), verdicts_of(seed)
    assert list(found.status) == list(expected.status)
    of_form = np.isin(found.rule, FREEBOARD)
    assert found.limit[of_form] == approx(expected.limit[of_form], abs=0.005)
    assert found.value[of_form] == approx(expected.value[of_form], rel=0.01)


def worse_changes(vessel, rng):
    (ship,), moulded = vessel.weights, vessel.moulded
    x, deck = vessel.midships, moulded.deck
    at = (x, moulded.beam * rng.uniform(0.1, 0.5), deck + rng.uniform(0, 1.5))
    higher = np.add(ship.cog, (0, 0, rng.uniform(0.02, 0.4)))
    cargo = hg.Weight(
        name="Empties", mass=0, cog=(x, 0, deck + 1), x=(x - 8, x + 8), z=(deck, deck + 4)
    )
    return [
        dict(openings=[hg.Opening(name="Vent", at=at, mirror=True)]),
        dict(weights=[ship.replace(cog=higher)]),
        dict(decks=[hg.Deck(name="Main", z="100%", bulwark=rng.uniform(0.5, 2))]),
        dict(weights=[ship, cargo], masts=[hg.Mast(name="M", at=(x, 0), z=(deck, deck + 12))]),
    ]


@pytest.mark.parametrize("change", range(4))
@pytest.mark.parametrize(
    "seed", [*range(4), *(pytest.param(s, marks=pytest.mark.slow) for s in range(4, 28))]
)
def test_an_opening_a_higher_g_or_more_windage_never_turns_a_fail_into_a_pass(seed, change):
    vessel, before = design(seed), verdicts_of(seed)
    changed = vessel.replace(**worse_changes(vessel, np.random.default_rng(seed))[change])
    after = hg.check(changed, criteria=STABILITY + FREEBOARD)
    assert "fail" in before.status
    assert not ((before.status == "fail") & (after.status[: len(before)] == "pass")).any()
