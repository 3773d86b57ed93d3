"""The sliders of cutouts and sponsons, and which figure a refusal names."""

import pytest

import hullgeo as hg
from hullgeo.live.design import WatchedDesign

BARGE = """\
format = 1
draft = 2
hull = [{ type = "box", x = [0, 30], y = [-4, 4], z = [0, 3] }]
appendage = [{ type = "sponson", x = ["10%", "90%"], z = [1, "deck"], width = 0.5 }]
cutout = [{ name = "Well", type = "box", x = [10, 14], y = [-1, 1], z = [-1, "deck+1"] }]
"""


def test_a_cutout_and_a_sponson_are_resized_and_saved(tmp_path):
    (path := tmp_path / "a.toml").write_text(BARGE)
    design = WatchedDesign(path)
    whole = hg.particulars(design.saved.vessel).volume
    longer = hg.particulars(design.saved.with_changes({"cutouts.1.x.2": 16}))
    assert whole - longer.volume == pytest.approx(2 * 2 * 2)  # a box
    design.save(1, {"appendages.1.width": 0.75, "appendages.1.x.1": 20, "cutouts.1.z.2": 2})
    assert path.read_text() == BARGE.replace("0.5", "0.75").replace("10%", "20%").replace(
        "+1", "+2"
    )
    assert hg.particulars(design.saved.vessel).beam == pytest.approx(8 + 2 * 0.75)


def test_a_bulkhead_a_deck_and_an_opening_are_moved_and_saved(tmp_path):
    text = "\n".join(BARGE.splitlines()[:3]) + (
        '\nbulkhead = [{ x = "50%" }]\nopening = [{ name = "Vent", at = [5, 0, "deck+0.7"] }]'
        '\n[[deck]]\nname = "Tank top"\nz = 1.2\n'
    )
    (path := tmp_path / "a.toml").write_text(text)
    design = WatchedDesign(path)
    design.save(1, {"bulkheads.1.x": 40, "decks.1.z": 1.5, "openings.1.at.3": 0.9})
    assert path.read_text() == text.replace("50", "40").replace("1.2", "1.5").replace(".7", ".9")
    volumes = sorted(space.solid.volume for space in design.saved.vessel.watertight_spaces)
    assert volumes == pytest.approx([12 * 8 * 1.5] * 2 + [18 * 8 * 1.5] * 2)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("good", "refused", "named"),
    [
        ({"beam": 1.3, "displacement": 28}, {"beam": 1.2, "displacement": 28}, "beam = 1.2"),
        ({"displacement": 28}, {"length": 10, "displacement": 28}, "length = 10"),
        ({"beam": 1.9, "displacement": 38}, {"displacement": 38}, "beam = 1.6"),
    ],
)
def test_a_refusal_names_the_figure_that_was_moved_last(tmp_path, good, refused, named):
    saved = WatchedDesign(hg.write_starter("catamaran", tmp_path / "a.toml")).saved
    saved.with_changes({f"hulls.1.{key}": value for key, value in good.items()})
    with pytest.raises(hg.InputError, match=f"hull 1: {named} cannot be met"):
        saved.with_changes({f"hulls.1.{key}": value for key, value in refused.items()})
