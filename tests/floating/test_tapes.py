"""Soundings by tape, against closed forms for boxes and wedges."""

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg

HULL = hg.Pontoon(length=40, beam=10, depth=4)
BENT = [(12, 1, 0.1), (12, 1, 0.6), (12, 2.2, 2.2), (12, 2.2, 3.5)]  # legs of 0.5, 2 and 1.3 m
POINTS = [(x, y, z) for x in (10, 20) for y, z in ((0, 0), (3, 3), (-3, 3))]
FACES = [(0, 2, 1), (3, 4, 5), (0, 1, 4), (0, 4, 3), (1, 2, 5), (1, 5, 4), (2, 0, 3), (2, 3, 5)]


def barge(cases=(), **keys):
    tank = dict(name="T", density=1, x=(10, 20), y=(-3, 3), z=(0, 3)) | keys
    weights = [dict(name="Lightship", mass=600, cog=(20, 0, 2))]
    return hg.Vessel(draft=2, hulls=[HULL], tanks=[tank], weights=weights, cases=cases)


def in_box(point, trim, heel):
    """While the surface meets only its sides, a box holds its plan times its middle depth."""
    x, y, z = point
    return 60 * (z + trim / 40 * (x - 15) + np.tan(np.radians(heel)) * y)


@pytest.mark.parametrize("trim, heel", [(0, 0), (1, 0), (-0.6, 3), (0.5, -4)])
def test_a_bent_pipe_in_a_box(trim, heel):
    vessel = barge(sounding_pipe=BENT)
    wet = [(12, 1, 0.5), (12, 1.6, 1.4), (12, 2.2, 2.3)]
    table = hg.tape_table(vessel, "T", tapes=[0.4, 1.5, 2.6], trim=trim, heel=heel)
    assert table.volume == approx([in_box(point, trim, heel) for point in wet])
    assert table.ullage == approx([3.4, 2.3, 1.2])
    by_ullage = hg.tape_table(vessel, "T", ullages=table.ullage, trim=trim, heel=heel)
    assert by_ullage.volume == approx(table.volume)


def test_columns_for_trims_and_corrections_for_heel():
    vessel, point = barge(sounding_pipe=BENT, permeability=0.5), (12, 1.6, 1.4)
    by_trim = hg.tape_table(vessel, "T", tapes=[1.5], trims=[-1, 0, 1])
    assert 2 * by_trim.volume[0] == approx([in_box(point, trim, 0) for trim in (-1, 0, 1)])
    by_heel = hg.tape_table(vessel, "T", tapes=[1.5], trim=1, heels=[-2, 3])
    assert 2 * by_heel.correction[0] == approx(60 * 1.6 * np.tan(np.radians([-2, 3])))


@pytest.mark.parametrize("trim, heel", [(0, 0), (0.8, 0), (-0.8, 5)])
def test_a_vertical_pipe_stands_on_the_side_of_a_wedge(trim, heel):
    """A V with sides at 45°, filled to h on its centreline, has the section h² / (1 - tan²)."""
    vessel = barge(shape=hg.Mesh(vertices=POINTS, triangles=FACES), sounding_at=(12, 1))
    tangent, tapes = np.tan(np.radians(heel)), np.array([0, 0.4, 1])
    middle = 1 + tapes + tangent - 3 * trim / 40
    expected = 10 * (middle**2 + (10 * trim / 40) ** 2 / 12) / (1 - tangent**2)
    table = hg.tape_table(vessel, "T", tapes=tapes, trim=trim, heel=heel)
    assert table.volume == approx(expected)
    assert f"at a tape of 0 it may still hold {expected[0]:.4g} m³" in "".join(table.notices)
    assert hg.sounding_table(vessel, "T", soundings=[0.4]).volume == approx([1.6])


def test_the_usual_table_runs_from_zero_to_full_at_every_trim():
    table = hg.tape_table(barge(sounding_at=(12, 0)), "T", trims=[-1, 0, 1])
    assert (table.tape[0], table.tape[-1]) == approx((0, 3 + 8 / 40))
    assert (np.diff(table.volume, axis=0) >= 0).all() and table.volume.min() == 0
    assert table.volume[-1] == approx([180] * 3)
    # By the stern, a wedge of air 8 m long and 0.2 m deep is left when the pipe is full.
    assert "not full, but holds 175.2 of 180 m³ (trim 1 m by the stern" in "".join(table.notices)


def test_a_mirrored_tank_has_a_mirrored_pipe():
    pair = barge(y=(0.5, 3), mirror=True, sounding_pipe=BENT)
    port = hg.tape_table(pair, "T P", tapes=[1, 2], heel=3)
    assert hg.tape_table(pair, "T S", tapes=[1, 2], heel=-3).volume == approx(port.volume)


def test_a_fill_by_tape_or_ullage():
    fills = dict(level=dict(tape=1.5), read=dict(ullage=2.3, trim=1, heel=2))
    vessel = barge([dict(name=k, fill={"T": v}) for k, v in fills.items()], sounding_pipe=BENT)
    level, read = (hg.loading_table(vessel, case=name) for name in fills)
    assert (level.mass[1], read.mass[1]) == approx((84, in_box((12, 1.6, 1.4), 1, 2)))
    assert "read at level trim" in level.notices[0] and not read.notices


@pytest.mark.parametrize(
    "keys, words",
    [
        (dict(sounding_at=(25, 0)), "sounding_at lies outside the tank"),
        (dict(sounding_pipe=[(12, 0, -0.3), (12, 0, 3)]), "spans z = 0 to 3 m"),
        (dict(sounding_pipe=[(25, 0, 0), (12, 0, 3)]), "outside the tank's plan"),
    ],
)
def test_a_pipe_that_misses_its_tank_is_told(keys, words):
    assert words in hg.tape_table(barge(**keys), tapes=[1]).warnings[0]


def test_bad_pipes_and_readings_are_refused():
    with pytest.raises(hg.InputError, match="must rise"):
        hg.capacity_plan(barge(sounding_pipe=BENT[::-1]))
    for given in (dict(tapes=[-0.1]), dict(tapes=[3.9]), dict(ullages=[3.9])):
        with pytest.raises(hg.InputError, match=r"from 0 to 3\.800 m"):
            hg.tape_table(barge(sounding_pipe=BENT), **given)
    with pytest.raises(hg.InputError, match="go with a tape"):
        hg.Fill(percent=50, trim=1)


def test_a_bent_pipe_passes_through_a_ghs_file(tmp_path):
    hg.export(barge(sounding_pipe=BENT), path := tmp_path / "barge.gf")
    assert hg.tape_table(hg.load(path), tapes=[1.5]).volume == approx([84], rel=1e-3)


def test_a_pipe_on_the_shell_of_a_sponson_tank_is_in_the_sponson():
    pipe = [(20, "shell-0.2", 2.5), (20, "shell-0.2", "deck+1")]
    tank = dict(name="T", density=1, x=(18, 22), y=(0, "shell"), z=(2.5, 3.5), mirror=True)
    vessel = hg.Vessel(
        draft=2,
        hulls=[HULL],
        appendages=[hg.Sponson(x=(10, 30), z=(1, 4), width=1, taper_height=0.5)],
        tanks=[tank | dict(in_sponson=True, sounding_pipe=pipe)],
    )
    table = hg.tape_table(vessel, "T", tapes=[0.5], heel=5)
    assert table.volume == approx(4 * (0.5 + np.array([0.3, -0.3]) * np.tan(np.radians(5))))
    assert not table.warnings
