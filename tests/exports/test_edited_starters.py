"""The starters follow an edit of the hull's main figures.

Each part's place is checked by vertical and level rays through the bare triangles, which share no
code with the coordinates "deck" and "shell".
"""

import re
import tomllib
from itertools import product

import numpy as np
import pytest

import hullgeo as hg
from hullgeo.exports.starters import KINDS
from tests.rays import crossings, is_inside, top_of

# The power of the factor for each figure that the user changes.
EDITS = {
    "length": {"length": 1, "displacement": 1},
    "beam": {"beam": 1, "displacement": 1},
    "depth": {"depth": 1},
    "all": {"length": 1, "beam": 1, "depth": 1, "draft": 1, "displacement": 3},
}
QUICK = [("monohull", "depth", 0.8), ("pontoon", "all", 0.8)]
CASES = [
    pytest.param(*case, marks=[] if case in QUICK else pytest.mark.slow)
    for case in product(KINDS, EDITS, (0.8, 1.25))
]


def edited(kind, edit, factor, folder):
    """The starter with the first figure of each name changed in its text."""
    path = hg.write_starter(kind, folder / "edited.toml")
    text = path.read_text("utf-8")
    for key, power in EDITS[edit].items():
        if found := re.search(rf"(?m)^{key} = ([\d.]+)", text):
            new = f"{float(found[1]) * factor**power:.6g}"
            text = text[: found.start(1)] + new + text[found.end(1) :]
    path.write_text(text, "utf-8")
    return hg.load(path)


def floor_points(house):
    """A grid of points on a deckhouse's floor, a little inside its walls."""
    floor = house.vertices[house.vertices[:, 2] == house.bounds[0, 2]]
    x, y = np.linspace(floor.min(axis=0) + 1e-3, floor.max(axis=0) - 1e-3, 5).T[:2]
    return [(*at, house.bounds[0, 2]) for at in product(x, y)]


def faults_of(vessel):
    """A line for each part that is in the air, is buried, or sticks out."""
    body, houses, datum = vessel.body, vessel.deckhouse_solids, vessel.datum
    for number, (house, solid) in enumerate(zip(vessel.deckhouses, houses, strict=True)):
        for x, y, z in floor_points(solid):
            if top_of([body], x, y) == -np.inf:
                yield f"{house.name} overhangs the side"
            if top_of([body, *houses[:number]], x, y) < z - 1e-6:
                yield f"{house.name} has a gap under it"
            if top_of([body], x, y) > solid.bounds[1, 2] - 0.05:
                yield f"{house.name} is buried"
    for mast in vessel.masts:
        x, y, foot, head = mast._place(datum)
        if not foot - 1e-4 <= top_of([body, *houses], x, y) <= foot + 0.1 * (head - foot):
            yield f"{mast.name} does not stand on a deck or a roof"
    for opening in vessel.openings:
        x, y, z = datum.locate_point(opening.at)
        # It is in a deckhouse's wall or roof, or on a pipe or a trunk that stands on the deck.
        deck, roof = top_of([body], x, y), max(top_of(houses, x + way, y) for way in (-1e-3, 1e-3))
        if not deck - 1e-4 <= z <= (roof + 1e-4 if roof > deck else deck + 2.6):
            yield f"{opening.name} is off the vessel"
    for space in vessel.spaces:
        middle = space.solid.centroid
        if not all(is_inside(body, at) for at in 0.01 * middle + 0.99 * space.solid.vertices[::40]):
            yield f"{space.name} sticks out"
    for part in vessel.appendage_bodies:
        points = part.solid.vertices[:: len(part.solid.vertices) // 100 + 1]
        inside = [is_inside(body, at) for at in points]
        if all(inside) or not any(inside):
            yield f"{part.name} is not fixed to the hull, or is hidden in it"
        if part.solid.bounds[0, 0] < body.bounds[0, 0] or any(
            z > top_of([body], x, y) > -np.inf for x, y, z in points
        ):
            yield f"{part.name} sticks out astern or through the deck"
    for weight in vessel.weights:
        x, y, z = datum.locate_point(weight.cog)
        if not vessel.solid.bounds[0, 2] < z < top_of([body], x, y) + 1.01:
            yield f"{weight.name} is not aboard"
    for sail in vessel.sails:
        for x, z in map(datum.locate_in_profile, sail.corners):
            if not top_of([body], x, 0) < z <= vessel.masts[0]._place(datum)[3]:
                yield f"{sail.name} is under the deck or over the mast"
    for bulwark in vessel.bulwarks:
        for x, y, z in bulwark.foot[3:-3:10]:
            if np.abs(crossings(body, 2, (x, 0.98 * y)) - z).min(initial=9) > 0.05:
                yield f"the bulwark of {bulwark.deck} is off the deck"


@pytest.mark.parametrize(("kind", "edit", "factor"), CASES)
def test_a_starter_follows_an_edit(kind, edit, factor, tmp_path):
    vessel = edited(kind, edit, factor, tmp_path)
    assert vessel.warnings == ()
    assert set(faults_of(vessel)) == set()
    named = {space.name for space in vessel.watertight_spaces} if vessel.compartments else set()
    assert {each.name for each in vessel.compartments} <= named
    assert {each.deck for each in vessel.bulwarks} == {d.name for d in vessel.decks if d.bulwark}


@pytest.mark.slow
@pytest.mark.parametrize(("edit", "factor"), [("depth", 0.8), ("all", 0.8), ("beam", 1.25)])
@pytest.mark.parametrize("kind", ["catamaran", "round_bilge"])
def test_a_sized_vessel_follows_an_edit(kind, edit, factor):
    parents = [
        hg.ParentShip(
            length=15 * s, beam=4.4 * s, draft=1.1 * s, depth=2.2 * s, displacement=35 * s**3
        )
        for s in (0.8, 1, 1.3)
    ]
    first = hg.size(speed=10, displacement=40, type=kind, parents=parents * (kind != "catamaran"))
    vessel, changes = first.vessel, {}
    for key, power in EDITS[edit].items():
        path, owner = (key, vessel) if key == "draft" else (f"hull.{key}", vessel.hulls[0])
        changes[path] = getattr(owner, key) * factor**power
    vessel = vessel.replace(changes)
    assert (vessel.warnings, set(faults_of(vessel))) == ((), set())


def test_the_rays_find_parts_that_are_given_in_metres_and_left_behind():
    vessel = hg.Vessel(
        draft=1,
        hulls=[hg.Pontoon(length=20, beam=4, depth=2)],
        deckhouses=[hg.Deckhouse(name="House", x=(4, 8), y=(-2.5, 2.5), z=(2.5, 4))],
        masts=[hg.Mast(name="Mast", at=(12, 0), z=(2.5, 6))],
        openings=[hg.Opening(name="Vent", at=(10, 2.4, 3))],
    )
    assert set(faults_of(vessel)) == {
        "House overhangs the side",
        "House has a gap under it",
        "Mast does not stand on a deck or a roof",
        "Vent is off the vessel",
    }


@pytest.mark.parametrize("kind", KINDS)
def test_a_table_can_be_added_to_any_list_of_a_starter(kind, tmp_path):
    text = hg.write_starter(kind, tmp_path / "new.toml").read_text("utf-8")
    lists = {key: len(rows) for key, rows in tomllib.loads(text).items() if isinstance(rows, list)}
    longer = tomllib.loads(text + "".join(f"[[{key}]]\n" for key in lists))
    assert "equipment" in lists and all(len(longer[key]) == n + 1 for key, n in lists.items())
