"""The screws in the scene, and their clearance."""

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.scene.whole import scene_notices, scene_of
from hullgeo.subjects.powering.propulsion.blades import blades_of
from hullgeo.subjects.powering.propulsion.series import Screw
from tests.rays import is_inside
from tests.shapes import convex, vessel_of

# The bottom is flat across, and rises aft by 1 in 4, from z = 0 at x = 8 to z = 2 at x = 0.
PROFILE = [(0, 2), (8, 0), (34, 0), (40, 2), (40, 4), (0, 4)]
BARGE = vessel_of(
    convex([(x, y, z) for x, z in PROFILE for y in (-4, 4)]),
    draft=2.2,
    service=hg.Service(speed=4),
    powering=hg.Powering(method="barge"),
)


def driven(vessel=BARGE, **keys):
    usual = {"diameter": 1, "shaft_depth": 1.5, "pitch_ratio": 0.8}
    return vessel.replace(propulsion=hg.Propulsion(**usual | keys))


def parts_of(vessel, kind="propeller"):
    return [part for part in scene_of(vessel) if part.type == kind]


def hub_of(part):
    return part.pieces[0].solid.parts[-1]


def pitch_of(blade, centre, radius):
    """The helix through the two edges of a blade's section: positive if it is right-handed."""
    x, y, z = (blade.vertices - centre).T
    on = np.abs(np.hypot(y, z) - radius) < 1e-9
    angle = np.angle((y + 1j * z)[on] / (y + 1j * z)[on][0])
    edges = [angle.argmin(), angle.argmax()]
    return 2 * np.pi * np.diff(x[on][edges])[0] / np.diff(angle[edges])[0]


def test_twin_screws_have_their_diameter_blades_and_pitch_and_turn_outwards():
    vessel = driven(x=1, centrelines=(-2, 2), blades=5)
    assert hg.propeller(vessel).shafts == 2
    for part, side in zip(parts_of(vessel), (-1, 1), strict=True):
        *blades, _ = part.pieces[0].solid.parts
        centre = np.array([1, 2 * side, 0.7])
        assert len(blades) == 5 and all(blade.volume > 0 for blade in blades)
        assert np.hypot(*(blades[2].vertices - centre)[:, 1:].T).max() == approx(0.5)
        assert pitch_of(blades[0], centre, 0.35) == approx(-side * 0.8, rel=1e-6)
    for shaft, y in zip(parts_of(vessel, "shaft"), (-2, 2), strict=True):
        assert is_inside(vessel.solid, (shaft.bounds[1, 0], y + 0.01, 0.71))
        assert shaft.bounds[1, 2] > 2 - 1.5 / 4  # the bracket reaches the bottom


def test_the_blades_have_the_area_ratio():
    rings = blades_of(Screw(2, 1, 0.55, 4))[0].vertices.reshape(-1, 16, 3)
    x, y, z = np.moveaxis(rings[:, [0, 8]], 2, 0)
    radii, turn = np.hypot(y, z)[:, 0], np.angle((y + 1j * z)[:, 0] / (y + 1j * z)[:, 1])
    chords = np.hypot(x[:, 0] - x[:, 1], radii * turn)
    assert 4 * np.trapezoid(chords, radii) / np.pi == approx(0.55, rel=0.02)


@pytest.mark.parametrize(
    ("x", "words"),
    [(2, None), (2.9, "clears the hull by only 0.075 m"), (4, "reaches 0.20 m into the hull")],
)
def test_tip_clearance_under_a_sloping_bottom(x, words):
    vessel = driven(x=x)
    table = hg.propeller(vessel)
    assert table.tip_clearance == approx(2 - x / 4 - 0.7 - 0.5)
    assert [words in line for line in scene_notices(vessel)] == [True] * bool(words)
    assert set(scene_notices(vessel)) <= set(table.warnings)


def test_the_screw_is_at_the_depth_of_the_calculation_and_ahead_of_the_rudder():
    rudder = hg.Foil(name="Kemudi", x=1, z=0.1, chord=0.8)
    vessel = driven(BARGE.replace(appendages=[rudder]), shaft_depth=None)
    (screw,) = parts_of(vessel)
    assert hub_of(screw).centroid[1:] == approx([0, 2.2 - hg.propeller(vessel).shaft_depth])
    assert screw.pieces[0].solid.parts[0].bounds[0, 0] == approx(1.15)
    assert not scene_notices(vessel)
    (warning,) = scene_notices(driven(vessel, x=0.7))
    assert 'strikes appendage "Kemudi"' in warning


def test_screws_that_strike_a_skeg_or_each_other():
    skeg = hg.Skeg(x=(1.5, 9), z=0, thickness=0.1)
    assert "Skeg" in scene_notices(driven(BARGE.replace(appendages=[skeg]), x=2))[0]
    assert "the next one" in scene_notices(driven(x=1, centrelines=(-0.4, 0.4)))[0]
    with pytest.raises(hg.InputError, match="one y for each shaft"):
        hg.Propulsion(shafts=3, centrelines=(-1, 1))


def test_a_shaft_under_the_keel_rises_to_the_hull():
    """From 0.7 m under a flat bottom, 5° is the least whole slope that meets it within 10 m."""
    vessel = driven(x=9, shaft_depth=2.9)
    assert hg.propeller(vessel).tip_clearance == approx(0.7 / np.cos(np.radians(5)) - 0.5)


def test_a_catamaran_has_a_screw_in_each_hull():
    hull = BARGE.hulls[0].replace(centrelines=(-7, 7))
    screws = parts_of(driven(BARGE.replace(hulls=[hull])))
    assert [hub_of(screw).centroid[1] for screw in screws] == approx([-7, 7])


def test_another_place_for_the_screw_is_a_warning():
    vessel = BARGE.replace(service=hg.Service(speed=4, propeller_at=(1.2, 0.4)))
    assert "give shaft_depth = 1.80" in scene_notices(driven(vessel))[0]
    assert not scene_notices(driven(vessel, shaft_depth=1.8))


def test_a_design_that_fails_leaves_the_scene_whole():
    vessel = driven(BARGE.replace(service=None))
    assert [part.name for part in scene_of(vessel)] == ["Hull"]
    assert scene_notices(vessel)[0].startswith("no propeller is drawn: a propeller needs a speed")


@pytest.mark.slow
def test_ga_and_build_warn(tmp_path, capsys):
    from hullgeo.subjects.arrangement.commands import ga

    vessel = driven(x=4)
    ga(vessel, tmp_path / "ga.svg")
    assert "warning: the screw of 1.00 m reaches 0.20 m" in "".join(capsys.readouterr())
    assert (
        sum("reaches 0.20 m" in line for line in hg.build(vessel, tmp_path / "out").warnings) == 1
    )
