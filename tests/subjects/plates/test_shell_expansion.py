"""The shell expansion: its girths in closed form, and the strakes that it lays."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.subjects.plates.skin.expanded_shell import expand_shell
from hullgeo.subjects.plates.skin.expansion import shell_expansion
from hullgeo.subjects.plates.skin.kit import skin_kit
from hullgeo.subjects.structure.weights import scantlings_of

SHEET = (5.98, 1.98)


def starter(name):
    return hg.load(Path(hg.__file__).parent / f"starters/{name}.toml")


def expanded(vessel):
    return expand_shell(vessel, vessel.hulls[0], vessel.shapes[0], np.array(SHEET))


def test_the_girths_of_a_half_cylinder():
    trough = hg.Pontoon(length=8, beam=4, depth=2, bilge="round", bilge_size=2)
    vessel = hg.Vessel(draft=1, frame_spacing=0.5, hulls=[trough], structure={"thickness": 6})
    shell = expanded(vessel)
    # A quarter circle of radius 2, whose facets are 0.01 % shorter; the water is 60° round it.
    assert shell.girths.total == approx(np.pi, rel=1.1e-4)
    assert shell.waterline == approx(2 * np.pi / 3, abs=6e-4)  # a facet's sagitta

    drawing = shell_expansion(vessel, SHEET, paper="A3").model
    frames = [line.points for line in drawing.lines if line.layer.name == "GRID"]
    assert np.unique(np.vstack(frames)[:, 0]) == approx(np.arange(1, 16) / 2)
    assert np.ptp(np.vstack(frames)[:, 1]) == approx(np.pi, rel=1.1e-4)
    assert [label.text for label in drawing.labels].count("3141") == 15


@pytest.mark.slow
def test_a_ships_strakes_cover_her_side_and_fit_the_stock():
    vessel = starter("cargo_ship")
    shell, members = expanded(vessel), scantlings_of(vessel).members
    girths, strakes = shell.girths, list(shell.strakes.values())
    assert sum(strake.upper - strake.lower for strake in strakes) == approx(girths.total)
    frames, before = np.array([frame.x for frame in shell.frames]), np.zeros(0)
    for strake in strakes:
        assert (strake.upper - strake.lower).max() < SHEET[1]
        seam = np.linalg.norm(np.diff(girths.points(strake.upper)), axis=0)
        inner = [plate for plate in strake.plates if 15 < girths.x[plate.first] < 105]
        assert all(seam[plate.first : plate.last].sum() < SHEET[0] for plate in inner)
        butts = girths.x[[plate.first for plate in inner[1:]]]
        assert np.abs(butts[:, None] - frames).min() > 0.08
        assert np.abs(butts[:, None] - before).min(initial=9) > 0.7
        before = butts
    amidships = girths.x.searchsorted(vessel.midships)
    thicknesses = [
        next(plate.thickness for plate in strake.plates if plate.last >= amidships)
        for strake in (strakes[0], strakes[1], strakes[-2], strakes[-1])
    ]
    names = "Keel strake", "Bottom plating", "Side plating", "Sheer strake"
    assert thicknesses == [members[name].thickness for name in names]
    # The tank top meets the shell at its own height.
    tank_top = next(values for _, name, values in shell.lines if name == "Tank top")
    heights = girths.points(np.nan_to_num(tank_top))[2, np.isfinite(tank_top)]
    assert np.median(heights) == approx(vessel.decks[0].z, abs=0.01)


@pytest.mark.slow
def test_a_round_bilge_catamaran_gets_a_drawing_with_longitudinals_and_no_plates():
    structure = hg.Structure(material="aluminium", framing_system="longitudinal", counted=False)
    vessel = starter("catamaran").replace(structure=structure, title_block={"language": "id"})
    kit, sheet = skin_kit(vessel, SHEET), shell_expansion(vessel, SHEET)
    assert not kit.parts and "shell expansion" in kit.notices[0]
    layers = {line.layer.name for line in sheet.model.lines}
    assert layers >= {"OUTLINE", "SEAMS", "BUTTS", "LONGITUDINALS", "DESIGN_WATERLINE"}
    assert "Bukaan kulit" in [label.text for label in sheet.frame.labels]
