"""The parts put back in the ship: they meet, do not pass through one another, and weigh right."""

from functools import cache
from pathlib import Path

import numpy as np
import pytest
import shapely
from pytest import approx

import hullgeo as hg
from hullgeo.subjects.plates.framing.kit import framing_kit
from hullgeo.subjects.plates.framing.layout import layout_of
from hullgeo.subjects.plates.nesting.masses import masses_of
from hullgeo.subjects.plates.skin.kit import skin_kit
from tests.refitting import clashes, neighbours, put_back, within_1_mm
from tests.samples import SAMPLES

pytestmark = pytest.mark.slow

FILES = {
    "pilot boat": SAMPLES.parent / "tests/cases/shapes/pilot_boat.toml",
    "flat plate": SAMPLES / "flat_plate.toml",
    "pontoon": Path(hg.__file__).parent / "starters/pontoon.toml",
}
ISO, SHEET = "iso-12215-5", (5.98, 1.98)
CASES = [("pilot boat", "bki"), ("pilot boat", ISO), ("flat plate", None), ("pontoon", ISO)]


@cache
def vessel_of(name, rule):
    vessel = hg.load(FILES[name])
    structure = (vessel.structure or hg.Structure()).replace(rule=rule)
    return vessel.replace(structure=structure) if rule else vessel


@cache
def kits_of(name, rule):
    return [make(vessel_of(name, rule), SHEET) for make in (framing_kit, skin_kit)]


@pytest.mark.parametrize("name, rule", CASES)
def test_the_parts_meet_and_none_passes_through_another(name, rule):
    framing, skin = kits_of(name, rule)
    solids, own = (
        put_back(framing, skin),
        {each.name for each in (*framing.parts, *framing.profiles)},
    )
    assert max(clashes(solids, own).values(), default=0) < 0.5  # mm

    # Each meets what it is welded to: a flange its web, a stiffener a plate, and a web the skin.
    plates, near = (
        {part.name for part in (*framing.parts, *skin.parts)},
        {name: [] for name in solids},
    )
    for one, other in neighbours(solids, 0.001):
        near[one].append(other)
        near[other].append(one)
    on_skin = {part.name for part in framing.parts if part.kind in ("frame", "skeg", "keel")}
    for each in own:
        wanted = [n for n in near[each] if n in plates and not (each in on_skin and n in own)]
        assert any(within_1_mm(solids[each], solids[other]) for other in wanted), each
    for part in framing.parts:
        assert (np.sort(np.ptp(part.placement.flat, axis=0)) <= np.sort(SHEET) + 1e-9).all()


@pytest.mark.parametrize("rule", ["bki", ISO])
def test_every_frames_edge_and_longitudinals_foot_lies_on_the_shell(rule):
    """All along, by the sections of the hull itself, and with no panel wider than was judged."""
    vessel = vessel_of("pilot boat", rule)
    layout, kit = layout_of(vessel), kits_of("pilot boat", rule)[0]
    hull = vessel.replace(appendages=[], deckhouses=[], structure=None, cases=[], openings=[])

    def outline(x):
        return shapely.LinearRing(hg.sections(hull, x=[x])[0][0][:, 1:])

    for station in layout.stations:
        here = [p for p in kit.parts if np.allclose(p.placement.in_ship[:, 0], station.x)]
        triangles = [p.placement.in_ship[p.placement.triangles, 1:] for p in here]
        plate = shapely.union_all(shapely.polygons(np.concatenate(triangles)))
        faces = [outline(station.x + way * station.thickness / 2000) for way in (-1, 1)]
        edge = shapely.intersection_all([shapely.Polygon(face) for face in faces]).boundary
        # It is open only at the notches, at the keel's slot, and at two limber holes.
        through = [
            each for each in layout.longitudinals if each.path[0, 0] < station.x < each.path[-1, 0]
        ]
        notches = (
            sum(1.5 * max(each.profile.breadth, each.profile.web) + 2 for each in through) / 1000
        )
        assert (edge - plate.buffer(0.001)).length < notches + 0.02 + 2 * 0.06, station.name
    for x in np.linspace(0.6, 12.9, 42):
        ring = outline(x)
        feet = [
            shapely.Point([np.interp(x, each.path[:, 0], each.path[:, n]) for n in (1, 2)])
            for each in layout.longitudinals
            if each.path[0, 0] <= x <= each.path[-1, 0]
        ]
        assert shapely.distance(ring, feet).max() < 0.001
        points = shapely.get_coordinates(ring.simplify(0.01))
        headings = np.diff(points, axis=0) @ [1, 1j]
        folds = np.abs(np.angle(headings / np.roll(headings, 1), deg=True))
        supports = np.sort(ring.project([*feet, *shapely.points(points[:-1][folds > 29])]))
        if x < 11.5:  # forward of this the panels taper to nothing
            assert np.diff(supports).max() < 0.3 + 0.002, x


@pytest.mark.parametrize("name, rule", [*CASES[:2], ("flat plate", ISO), ("pontoon", ISO)])
def test_the_parts_weigh_what_is_estimated(name, rule):
    vessel = vessel_of(name, rule)
    parts, runs = (
        [each for kit in kits_of(name, rule) for each in getattr(kit, key)]
        for key in ("parts", "profiles")
    )
    cut, estimate = (
        sum(each.mass for each in (*parts, *runs)),
        masses_of(vessel, parts, runs).estimate,
    )
    listed = hg.weight_estimate(vessel)
    is_structure = np.isin(listed.group, ["structure", "not counted"])
    structure = listed.mass[is_structure].sum()
    assert sum(estimate.values()) == approx(structure)
    assert cut == approx(structure - estimate["Welds, brackets and pillars"], rel=0.02)
    # With what is not cut, the pilot boat by BKI is 4.6 % apart, and the flat-plate boat 2.4 %.
    if rule == ISO and name != "flat plate":
        assert cut == approx(structure, rel=0.02)
