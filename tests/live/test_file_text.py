"""Saving changes the numbers, and not one byte besides."""

import pytest

from hullgeo.live.design import WatchedDesign

TEXT = """\
# A 100 m barge; length = 100
format = 1
name = "Barge 5"   # draft = 5
draft = 5          # loaded

[[Hull]]
type = "pontoon"
LENGTH = 1_00      # overall
beam = 8
depth = 1e1
centrelines = [
    -6,  # starboard
    6.0,
]

[[weight]]
name = "Café, 3"
mass = 4000
cog = ["50%", 0, 7]

[[hull]]
type = "cross_deck"
wet_deck = 8
buoyant = FALSE

[[tank]]
name = "1"
x = [40, 60]
y = [3, 9]
z = [0, 2]
fluid = "diesel"

[[case]]
name = "Departure"
fill = { "1" = 50 }

[[case]]
name = "Arrival"
[case.fill]
1 = { mass = 20 }"""
CHANGES = {
    "draft": 5.25,
    "hulls.1.length": 110,
    "hulls.1.depth": 10.5,
    "hulls.1.spacing": 13,
    "hulls.2.wet_deck": 8.5,
    "weights.1.cog.1": 48.5,
    "cases.1.fill.1.percent": 75,
    "cases.2.fill.1.mass": 12.5,
}
EDITS = {
    "draft = 5          #": "draft = 5.25       #",
    "1_00      #": "110       #",
    "1e1": "10.5",
    "-6,  #": "-6.5,  #",
    "6.0,": "6.5,",
    "wet_deck = 8": "wet_deck = 8.5",
    "50%": "48.5%",
    "= 50 }": "= 75 }",
    "mass = 20": "mass = 12.5",
}


@pytest.mark.parametrize(
    ("encoding", "ending"),
    [
        ("utf-8", "\n"),
        ("utf-8-sig", "\r\n"),
        ("utf-16", "\r\n"),
        ("utf-16-be", "\n"),
        ("cp1252", "\r\n"),
        ("utf-8", "\r"),
    ],
)
def test_only_the_numbers_change(tmp_path, encoding, ending):
    path, expected = tmp_path / "a.toml", TEXT
    for old, new in EDITS.items():
        expected = expected.replace(old, new)
    path.write_bytes(TEXT.replace("\n", ending).encode(encoding))
    path.chmod(0o640)
    mode = path.stat().st_mode
    design = WatchedDesign(path)
    design.save(design.version, CHANGES)
    assert path.read_bytes() == expected.replace("\n", ending).encode(encoding)
    assert path.stat().st_mode == mode
    assert design.saved.vessel.hulls[0].centrelines == (-6.5, 6.5)
    assert [each.name for each in tmp_path.iterdir()] == ["a.toml"]


def test_a_weight_beside_a_list_is_found_by_its_name(barge):
    (barge.parent / "list.csv").write_text("name,mass,x,y,z\nA,1,50,0,5\nB,2,50,0,5\n")
    listed = '[[weight]]\npath = "list.csv"\n[[weight]]'
    barge.write_text(barge.read_text().replace("[[weight]]", listed))
    design = WatchedDesign(barge)
    assert [key for key in design.saved.sliders if "mass" in key] == ["weights.3.mass"]
    design.save(design.version, {"weights.3.mass": 9000})
    assert [weight.mass for weight in design.saved.vessel.weights] == [1, 2, 9000]
