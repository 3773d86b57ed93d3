"""The warnings of things that stand on nothing."""

import io
from pathlib import Path

import numpy as np
import pytest

import hullgeo as hg
from hullgeo.scene.fittings import fitting_parts
from hullgeo.scene.interior import interior_parts
from hullgeo.scene.rig import rig_parts
from hullgeo.scene.unsupported import unsupported

ROOT = Path(__file__).parents[2]
MAIN = hg.Deck(name="Main", z=3)
BARGE = hg.Vessel(
    draft=1,
    hulls=[hg.Pontoon(length=40, beam=10, depth=3)],
    deckhouses=[hg.Deckhouse(name="House", x=(10, 20), y=(-3, 3), z=(3, 5.5))],
    decks=[MAIN],
)
CRANE = hg.Equipment(type="crane", deck="Main", at=(1.2, -2))
CANOPY = hg.Deck(name="Canopy", z=5.5, x=(25, 30), y=(-2, 2))
PILLAR = hg.Equipment(type="pillar", deck="Main", at=(27, 0))


@pytest.mark.parametrize(
    ("changes", "start"),
    [
        (
            {"equipment": [CRANE]},
            "the crane at (1.2, -2) stands on nothing: its base at (-0.8, -2)",
        ),
        (
            {"equipment": [CRANE.replace(type="seat", at=(39, 0), count=(4, 1), step=(0.8, 0))]},
            "the seat at (40.6, 0), like 1 more of its copies, is off Main",
        ),
        (
            {"equipment": [CRANE.replace(type="fender", at=(5, 0))]},
            "the fender at (5, 0) hangs on nothing",
        ),
        (
            {
                "equipment": [CRANE.replace(type="container")]
            },  # 6 m long, so 1.8 m is over the stern
            "the container at (1.2, -2) hangs over the edge of Main",
        ),
        ({"stairs": [hg.Stair(deck="Main", at=(30, 0))]}, "the stair at (30, 0) arrives nowhere"),
        (
            {"stairs": [hg.Stair(deck="Main", at=(8.9, 0), size=(2.2, 0.8, 1.5))]},
            "the stair at (8.9, 0) arrives nowhere: no deck is at its head, (10, 0), 1.5 m above",
        ),
        ({"doors": [hg.Door(deck="Main", at=(8, 0))]}, "the door at (8, 0) is in no wall"),
        ({"masts": [hg.Mast(name="M", at=(22, 0), z=(5.5, 9))]}, 'mast "M" is in the air, 2.5 m'),
        ({"masts": [hg.Mast(name="M", at=(22, 5.2), z=(3, 9))]}, 'mast "M" has no deck under it'),
        ({"decks": [MAIN, CANOPY]}, 'deck "Canopy" at z = 5.5 m stands on nothing'),
    ],
)
def test_a_thing_on_nothing_gets_one_warning(changes, start):
    vessel = BARGE.replace(**changes)
    (warning,) = unsupported(vessel)
    assert warning.startswith(start)
    parts = [*fitting_parts(vessel), *rig_parts(vessel), *interior_parts(vessel)]
    assert parts
    assert all(np.isfinite(part.bounds).all() for part in parts)  # it is shown all the same


def test_what_is_carried_gets_none():
    vessel = BARGE.replace(
        decks=[MAIN, CANOPY],
        equipment=[
            CRANE.replace(rotation=180),
            CRANE.replace(type="cleat", at=(5, "shell")),
            CRANE.replace(type="container", at=(37.5, 4)),
            PILLAR,
        ],
        stairs=[hg.Stair(deck="Main", at=(8.9, 0)), hg.Stair(deck="Main", at=(14, 3.4))],
        doors=[hg.Door(deck="Main", at=(15, -3)), hg.Door(deck="Main", at=(15, 0))],
        masts=[hg.Mast(name=str(z), at=(15, 0), z=(z, 9)) for z in (0.5, 3, 5.5)],
    )
    assert unsupported(vessel) == ()


@pytest.mark.slow
@pytest.mark.parametrize(
    "path",
    sorted([*ROOT.glob("samples/*.toml"), *ROOT.glob("hullgeo/starters/*.toml")]),
    ids=lambda path: f"{path.parent.name}/{path.stem}",
)
def test_no_starter_or_sample_gets_one(path):
    assert unsupported(hg.load(path)) == ()


@pytest.mark.slow
def test_the_warning_is_given_where_the_crane_is_shown(tmp_path, run):
    vessel = BARGE.replace(equipment=[CRANE])
    (warning,) = unsupported(vessel)
    assert warning not in vessel.notices
    assert warning in hg.export(vessel, io.BytesIO(), format="glb").warnings
    path = hg.save(vessel, tmp_path / "barge.toml")
    for command, *rest in (("ga", "a.svg"), ("render", "a.png", "--size", "64"), ("build", "out")):
        assert run(command, path, "-o", tmp_path / rest[0], *rest[1:]).err.count(warning) == 1
