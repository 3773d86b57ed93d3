"""Mirror images and the search for KG, against each damage and each KG judged for itself."""

import numpy as np
import pytest

import hullgeo as hg
from hullgeo.floating.condition import choose_condition
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.subjects.damage.symmetry import mirror_images

PORT = dict(name="A", x=(22, 38), y=(2, 6), z=(2, 4), density=1)
STARBOARD = PORT | dict(name="B", y=(-6, -2))


def barge(tcg=0.0, **more):
    return hg.Vessel(
        hulls=[hg.Pontoon(length=60, beam=12, depth=8)],
        draft=3,
        weights=[hg.Weight(name="All", mass=2214, cog=(30, tcg, 4))],
        **more,
    )


@pytest.mark.parametrize(
    ("change", "mass", "tcg", "is_shared"),
    [
        ({}, 50, 0, True),
        (dict(density=0.75), 0, 0, True),
        (dict(density=0.75), 50, 0, False),
        (dict(group="ballast"), 50, 0, False),
        (dict(x=(26, 34), z=(1, 5)), 0, 0, False),  # the same volume and centre
        ({}, 50, 5e-4, False),
    ],
)
def test_the_two_sides_share_results_only_if_they_are_alike(change, mass, tcg, is_shared):
    case = hg.Case(name="Loaded", fill={name: dict(mass=mass) for name in "AB"})
    vessel = barge(tcg, tanks=[PORT, STARBOARD | change], cases=[case])
    afloat = LoadedVessel(vessel, choose_condition(vessel, None, None, None))
    assert bool(mirror_images(afloat)) == is_shared


def with_wings(openings):
    return barge(
        bulkheads=[hg.Bulkhead(x=x) for x in (8, 16, 24, 36, 44, 52)],
        compartments=[
            dict(name="Wing", x=(24, 36), y=(3.5, 6), mirror=True),
            dict(name="Middle", x=(24, 36), y=(-3.5, 3.5)),
        ],
        openings=openings,
        service=dict(passengers=50, crowding_offset=4),
        subdivision=dict(rule="solas-90", survival_craft_moment=0, equalisation_time=3),
    )


def with_overflows(vent):
    """From KG 3.68 m a holed wing heels her over 7°. From about 4.4 m it overflows, and passes."""
    overflow = dict(joins=["Wing S", "Wing P"], kind="weathertight")
    overflows = (dict(name=f"Overflow {y}", at=(30, y, 4.1), **overflow) for y in (-5, 5))
    return with_wings([*overflows, dict(name="Vent", at=(57, 5, vent), mirror=True)])


@pytest.mark.slow
@pytest.mark.parametrize("criteria", ["damage-solas-90", "damage-named"])
def test_a_limiting_curve_allows_for_a_list_towards_the_damage(criteria):
    vessel = with_overflows(9).replace(damages=[dict(name="Side", floods=["Wing S"])])
    table = hg.limiting_curves(vessel, criteria=criteria, displacements=[2200, 2214], trims=[0])
    limit = table.rows[-1]["kg"]

    def passes(kg):
        cog = 30, -(5.5 - kg) * np.tan(np.radians(0.5)), kg  # KM is 5.5 m
        return hg.damage_stability(vessel, displacement=2214, cog=cog).passed

    assert passes(limit) and passes(limit - 0.5) and not passes(limit + 0.02)


@pytest.mark.slow
@pytest.mark.parametrize("vent", [6.1, 9])
def test_every_kg_below_the_limit_passes_though_a_higher_one_would_cross_flood(vent):
    vessel = with_overflows(vent)

    def passes(kg):
        return hg.damage_stability(vessel, displacement=2214, cog=(30, 0, kg)).passed

    table = hg.limiting_kg(vessel, criteria="damage-solas-90", displacements=[2214], lcg=30)
    limit = table.rows[0]["kg"]
    assert all(map(passes, np.linspace(limit - 1, limit, 4))) and not passes(limit + 2e-3)
    assert passes(4.6) == (vent == 9)


@pytest.mark.slow
def test_a_stage_that_fails_names_the_opening_that_ends_its_range():
    vessel = with_wings([dict(name="Duct", at=(30, 0, 0.5), joins=["Wing S", "Wing P"])])
    rows = {row["name"]: row for row in hg.check(vessel, criteria="solas-90", damage="Wing S").rows}
    assert 'the unprotected "Duct" floods' in rows["Range while flooding"]["reason"]
