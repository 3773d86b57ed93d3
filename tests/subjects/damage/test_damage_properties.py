"""What must hold of flooding on any curved hull. Each side is worked out in its own way."""

from functools import cache

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.floating.equilibrium import find_equilibria
from hullgeo.floating.states import Loads
from hullgeo.geometry.booleans import intersect, subtract, trim
from hullgeo.geometry.solid import box

HEELS = np.array([-25, 0, 10, 30, 50])
SEEDS = [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 6))]


@cache
def drawn(seed):
    """A hull, a load, and the ranges of a space that reaches her starboard side."""
    rng = np.random.default_rng(seed)
    length = rng.uniform(30, 90)
    beam = length / rng.uniform(4.5, 6)
    sizes = dict(length=length, beam=beam, depth=0.65 * beam)
    hull = hg.RoundBilge(**sizes, cb=rng.uniform(0.55, 0.7))
    vessel = hg.Vessel(hulls=[hull], draft=0.33 * beam)
    level = hg.particulars(vessel)
    load = dict(displacement=level.displacement, cog=(level.lcb, 0, level.kmt - 0.1 * beam))
    aft = rng.uniform(0.1, 0.7) * length
    x, y = (aft, aft + rng.uniform(0.08, 0.15) * length), (-beam, rng.uniform(-0.2, 0.3) * beam)
    return vessel, load, dict(x=x, y=y, z=(rng.uniform(-0.1, 0.15) * beam, beam))


def with_spaces(seed, permeability, *shapes):
    vessel, load, shape = drawn(seed)
    spaces = [
        dict(name=f"A{n}", permeability=permeability, **(shape | changes))
        for n, changes in enumerate(shapes or [{}])
    ]
    holed = hg.Vessel(hulls=vessel.hulls, draft=vessel.design_draft, compartments=spaces)
    return holed, load | dict(damage=",".join(space["name"] for space in spaces))


def region(seed):
    return box(*np.transpose(list(drawn(seed)[2].values())))


@pytest.mark.parametrize("seed", SEEDS)
def test_a_permeability_of_one_is_the_hull_with_the_space_cut_away(seed):
    vessel, how = with_spaces(seed, 1)
    volumes = np.full(len(HEELS), how["displacement"] / vessel.density)
    loads = Loads(volumes, np.outer(how["cog"], np.ones(len(HEELS))), np.radians(HEELS))
    states = find_equilibria(subtract(vessel.solid, [region(seed)]), loads)
    curve = hg.gz_curve(vessel, heels=HEELS, **how)
    assert curve.gz == approx(states.levers[1], abs=1e-7)
    assert curve.trim_angle == approx(np.degrees(states.trim), abs=1e-6)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_permeability_of_nothing_is_the_intact_ship(seed):
    vessel, how = with_spaces(seed, 0)
    damaged, intact = (hg.gz_curve(vessel, heels=HEELS, **x) for x in (how, drawn(seed)[1]))
    assert damaged.gz == approx(intact.gz, abs=1e-9)
    assert damaged.trim == approx(intact.trim, abs=1e-7)


@pytest.mark.parametrize("seed", SEEDS)
def test_splitting_a_compartment_changes_nothing(seed):
    rng, shape = np.random.default_rng(seed), drawn(seed)[2]
    (aft, forward), (bottom, top) = shape["x"], shape["z"]
    x, z = rng.uniform(aft, forward), rng.uniform(0.25, 0.5) * top
    parts = dict(x=(aft, x)), *(dict(x=(x, forward), z=z) for z in ((bottom, z), (z, top)))
    found = []
    for vessel, how in (with_spaces(seed, 0.85), with_spaces(seed, 0.85, *parts)):
        rest = hg.floating_position(vessel, **how)
        found.append([rest.heel, rest.trim, rest.gmt, *hg.gz_curve(vessel, heels=HEELS, **how).gz])
    assert found[1] == approx(found[0], abs=1e-6)


@pytest.mark.parametrize("seed", SEEDS)
def test_lost_buoyancy_and_added_weight_agree(seed):
    """The floodwater at each heel is cut out by a boolean, and weighed on the intact ship."""
    vessel, how = with_spaces(seed, 0.85)
    space, mass = intersect(vessel.solid, region(seed)), how["displacement"]
    for row in hg.gz_curve(vessel, heels=[5, 30], **how).rows:
        heel, by_stern = np.radians([row["heel"], row["trim_angle"]])
        up = np.array([np.tan(by_stern), np.sin(heel), np.cos(heel)]) * np.cos(by_stern)
        water = trim(space, up, up @ [vessel.midships, 0, row["draft"]])
        added = 0.85 * water.volume * vessel.density
        cog = (mass * np.array(how["cog"]) + added * water.centroid) / (mass + added)
        laden = hg.gz_curve(vessel, heels=row["heel"], displacement=mass + added, cog=cog)
        assert [laden.draft[0], laden.trim[0]] == approx([row["draft"], row["trim"]], abs=1e-6)
        assert laden.gz[0] * (mass + added) == approx(row["gz"] * mass, abs=1e-6 * mass)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_last_stage_lies_as_the_final_state_does(seed):
    vessel, how = with_spaces(seed, 0.85)
    final, stage = (hg.floating_position(vessel, **how, stage=share) for share in (None, 1))
    assert [stage.draft, stage.trim, stage.heel] == approx(
        [final.draft, final.trim, final.heel], abs=1e-4
    )


@pytest.mark.parametrize("seed", SEEDS)
def test_a_floodable_length_brings_the_margin_line_to_the_water(seed):
    vessel, load, shape = drawn(seed)
    centre = 0.5 * np.mean(shape["x"]) + 0.25 * vessel.lpp
    half = hg.floodable_length(vessel, centres=centre, permeability=0.9, **load).length[0] / 2
    holed, how = with_spaces(seed, 0.9, dict(x=(centre - half, centre + half), y=None, z=None))
    assert hg.floating_position(holed, **how).margin_line == approx(0, abs=1e-5)
