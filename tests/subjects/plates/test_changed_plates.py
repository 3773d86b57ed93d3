"""The plates of a changed hull: their shapes, their weight, and how they are drawn."""

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.subjects.lines.hull_curves import folds

PLATING = hg.Plating(material="steel", bottom=10, side=8, deck=6)
BARGE = hg.Pontoon(length=20, beam=6, depth=3, bow_length=4, bow_rise=2, plating=PLATING)
SIDE = hg.Push(at=(10, 3, 1.5), by=(0, 0.3, 0), reach=(3, 1, 1))
CHINE = hg.HardChine(length=12, beam=3.6, depth=1.8, camber=0, plating=PLATING)


def changed(hull, *changes, **keys):
    return hg.Vessel(draft=1, hulls=[hull.replace(changes=changes)], **keys)


def by_name(table, key):
    return dict(zip(table.plate.tolist(), table[key].tolist(), strict=True))


def test_an_insert_in_a_rake_cuts_it_in_three_and_lengthens_the_sides():
    vessel = changed(BARGE, hg.Insert(x=18, length=5))
    plates, rake = hg.plate_table(vessel), 6 * np.hypot(2, 1)
    side = 20 * 3 - 4 + 5 * 2
    assert by_name(plates, "area") == approx(
        {"bottom": 96, "side P": side, "side S": side, "deck": 150, "stern": 18, "bow": 6}
        | {"bow rake aft": rake, "bow rake insert": 30, "bow rake forward": rake}
    )
    assert by_name(plates, "thickness")["bow rake insert"] == 10
    assert plates.warnings == vessel.warnings


def test_a_plate_that_is_turned_but_stays_plane_is_listed():
    moves = [hg.LatticeMove(point=(i, 2, 2), by=(0, 1, 0)) for i in (1, 2)]
    flare = hg.Lattice(x=(0, 20), y=(-3, 3), z=(0, 3), count=(2, 2, 2), moves=moves)
    box = hg.Box(x=(0, 20), y=(-3, 3), z=(0, 3), plating=PLATING)
    areas = by_name(hg.plate_table(changed(box, flare)), "area")
    assert (areas["side P"], areas["deck"], areas["bow"]) == approx((20 * np.hypot(3, 1), 160, 21))


def test_a_bent_plate_is_named_and_left_out_but_keeps_its_weight():
    """[structure] has another thickness, which must count nowhere."""
    changes = SIDE, hg.Insert(x=9, length=2)
    vessel = changed(BARGE, *changes, structure=hg.Structure(thickness=20, framing=0))
    plates = hg.plate_table(vessel)
    assert any('left out: "side P", "side S";' in warning for warning in plates.warnings)
    bent = vessel.solid.area - plates.area.sum()
    assert bent > 2 * (22 * 3 - 4)
    (structure,) = vessel.all_weights
    assert structure.mass == approx(plates.mass.sum() + bent * 0.008 * 7.85)


def test_the_midship_section_has_a_bent_plate_at_its_own_thickness():
    vessel = changed(BARGE, SIDE.replace(at=(9, 3, 1.5)), structure=hg.Structure(thickness=20))
    z = np.linspace(-1, 1, 2001)
    side = 1 + np.hypot(np.diff(z), np.diff(0.3 * (1 - z**2) ** 3)).sum()
    area = 6 * 0.010 + 6 * 0.006 + 2 * side * 0.008
    assert hg.midship_section(vessel).section_area == approx(area, rel=1e-3)


def test_a_bent_hull_is_drawn_by_its_seams_alone():
    def lengths(vessel):
        lines = folds(vessel, np.zeros(1))
        return [sum(np.linalg.norm(np.diff(p.T), axis=0).sum() for p in e.pieces) for e in lines]

    assert lengths(changed(BARGE, SIDE)) == approx(lengths(changed(BARGE)))


def test_a_chine_hull_is_butted_at_an_insert():
    """The two old pieces make the old strake, and the new ones are the girth by the length."""
    before, vessel = changed(CHINE), changed(CHINE, hg.Insert(x=8, length=2))
    old, new = (by_name(hg.plate_table(each), "area") for each in (before, vessel))
    for strake in ("bottom {}P", "side {}S"):
        pieces = new[strake.format("aft ")] + new[strake.format("forward ")]
        assert pieces == approx(old[strake.format("")], rel=1e-5)
    (ring,) = hg.sections(before, x=[8])[0]
    girth = np.linalg.norm(np.diff(ring, axis=0), axis=1).sum()
    assert sum(area for name, area in new.items() if "insert" in name) == approx(2 * girth, 1e-3)
    seams = hg.seam_table(vessel)
    assert seams.mismatch.max() < 0.1
    outlines = hg.plate_table(vessel).corners.sum()
    assert 2 * len(seams) == outlines  # every edge has found its neighbour


def test_a_pushed_strake_is_left_out_and_the_others_stay():
    push = hg.Push(at=(4, 1.75, 1.3), by=(0, 0.05, 0), reach=(1, 0.4, 0.3))
    old, new = (hg.plate_table(changed(CHINE, *changes)) for changes in ([], [push]))
    kept = {name: area for name, area in by_name(old, "area").items() if "side" not in name}
    assert by_name(new, "area") == approx(kept)
    assert any('left out: "side P", "side S";' in warning for warning in new.warnings)


def test_a_tube_is_lengthened_or_butted_in_its_cone():
    tube = hg.Tube(length=10, diameter=2, nose_length=3)
    vessel = changed(tube, hg.Insert(x=8.5, length=2), hg.Insert(x=3, length=1))
    cone = np.pi * np.hypot(3, 1)
    assert by_name(hg.plate_table(vessel), "area") == approx(
        {"tube": 16 * np.pi, "nose aft": 0.75 * cone, "nose insert": 2 * np.pi}
        | {"nose forward": cone / 4},
        rel=1e-4,
    )
    with pytest.raises(hg.InputError, match="changes bend every plate"):
        hg.plate_table(changed(tube, hg.Push(at=(7, 1, 1), by=(0, 0.1, 0), reach=(1, 1, 1))))


def test_the_printed_planes_keep_the_changes():
    move = hg.LatticeMove(point=(3, 2, 2), by=(0, 0.2, 0))
    lattice = hg.Lattice(x=(4, 8), y=(-2, 2), z=(0, 2), count=(3, 2, 2), moves=[move])
    hull = hg.FlatPlate(length=8, beam=2.4, depth=1.6, hold="lcb")
    vessel = changed(hull, lattice, hg.Insert(name="Hold", x=3, length=0.05))
    text = f"format = 1\ndraft = 1\n{hg.plate_planes(vessel)}"
    (again,) = hg.load(text.encode(), format="toml").hulls
    assert (again.changes, again.hold) == (vessel.hulls[0].changes, ("lcb",))
