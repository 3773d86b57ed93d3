import json
import shlex
import subprocess
import sys

import pytest
from pytest import approx

KEYS = {
    "hydrostatics": "draft volume displacement lwl bwl wetted_area waterplane_area "
    "max_section_area lcb tcb kb lcf bmt bml kmt kml tpc mtc cb cp cm cwp cb_overall",
    "hydrostatics --bonjean": "x draft area",
    "hydrostatics --section-areas": "x draft area",
    "float": "displacement draft draft_ap draft_fp trim heel gmt free_surface_correction",
    "float --draft-ap 3 --draft-fp 2": "displacement draft draft_ap draft_fp trim heel gmt lcb",
    "gz": "heel gz kn displacement draft trim trim_angle",
    "kn": "displacement heel kn",
    "plates": "plate corners area thickness mass",
    "plates --seams": "plate neighbour length fold flagged",
    "plates --corners": "plate x y z u v",
    "offsets": "x z_keel z_5 y_deck z_deck",
    "gz --summary": "gmt gmt_solid max_gz vanishing_angle downflooding_angle windage_area",
    "float --weights": "name mass lcg tcg vcg fsm",
    "check --criteria imo-general": "case rule clause name limit value unit margin status",
    "check --limiting-kg --criteria imo-general --displacements 9000": "displacement kg rule name",
    "hydrostatics --trims 0,1 --kg 7": "trim draft displacement lcb lcg",
    "hydrostatics --deadweight": "draft displacement deadweight fresh_deadweight tpc mtc freeboard",
    "kn --trims 0,1 --heels 10": "trim displacement heel kn",
    "kn --flooding-angles --displacements 9000": "trim downflooding_angle opening deck_edge_angle",
    "check --limiting-kg --criteria imo-general --displacements 9000 --trims 1": "trim kg",
    "check --envelope --criteria imo-general --displacements 9000 --trims 1": "curve trim kg gmt",
    "info": "name loa lpp beam depth draft displacement",
}


@pytest.mark.parametrize("command", KEYS)
def test_every_table_prints_for_people_and_for_programs(run, barge, command):
    document = json.loads(run(*command.split(), barge, "--json").out)
    assert list(document)[:4] == ["rows", "units", "notices", "warnings"]
    assert set(KEYS[command].split()) <= set(document["rows"][0]) == set(document["units"])
    assert run(*command.split(), barge).out.startswith("Barge: ")


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("1,2,5", [1, 2, 5]),
        ("0:0.3:0.1", [0, 0.1, 0.2, 0.3]),
        ("-10:15:10,40", [-10, 0, 10, 15, 40]),
        ("10:0:-5", [10, 5, 0]),
    ],
)
def test_lists_include_their_end(run, barge, text, values):
    assert [row["heel"] for row in run("gz", barge, "--heels", text, "--json").rows] == values


def test_a_load_and_a_density_by_flags(run, barge):
    flags = ["--displacement", 10000, "--cog", "50,-0.5,7", "--density", 1]
    assert run("float", barge, *flags, "--json").rows[0]["heel"] == approx(12.1555, abs=5e-5)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("gz barge.toml --displacement 30000 --cog 50,0,7", "would sink the hull"),
        ("float barge.toml --displacement -5 --cog 50,0,7", "displacement = -5 must be greater"),
        ("float barge.toml --displacement nan --cog 50,0,7", "displacement = nan"),
        ("float barge.toml --displacement 5 --cog 50,nan,7", "--cog"),
        ("float barge.toml --displacement 5 --cog 50,7", "give x, y and z"),
        ("float barge.toml --displacement 5", "give both"),
        ("float barge.toml --case Arrival", 'no case is named "Arrival"'),
        ("float barge.toml --draft-ap 3", "--draft-fp"),
        ("float barge.toml --draft-ap 30 --draft-fp 30", "do not cut the hull"),
        ("float barge.toml --draft-ap 3 --draft-fp 3 --case Departure", "--case does not go"),
        ("gz barge.toml --heels 0:200:50", "outside -180° to 180°"),
        ("gz barge.toml --heels 0:90", "from:to:step"),
        ("gz barge.toml --heels 0:90:1e-9", "over 100,000 values"),
        ("kn barge.toml --displacements 1e-9", "check the units"),
        ("hydrostatics barge.toml --trim inf", "trim = inf"),
        ("hydrostatics barge.toml --density 0", "density = 0"),
        ("hydrostatics barge.toml --drafs 1", "--drafts"),
        ("hydrostatics barge.toml -o table.doc", "use .csv, .xlsx, .json"),
        ("hydrostatics barge.toml -o barge.toml/table.csv", "cannot be written"),
        ("hydrostatics brage.toml", 'no such file; did you mean "barge.toml"?'),
        ("hydrostatics missing.stl --units yards", "units"),
        ("hydrostatics .", "cannot be read"),
        ("hydrostatics", "FILE"),
        ("hydrostatic barge.toml", "hydrostatics"),
    ],
)
def test_bad_input_is_one_line_and_status_2(run, barge, line, cause):
    result = run(*shlex.split(line))
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
    assert cause in result.err


def test_check_exits_1_on_a_failed_or_an_incomplete_row(run, barge):
    statuses = [
        run("check", barge, *flags.split()).status
        for flags in (
            "--criteria imo-general,imo-weather",
            "--criteria imo-general --displacement 10250 --cog 50,0,9.1",
            "--criteria imo-passenger",
            "--criteria imo-genral",
            "",
        )
    ]
    assert statuses == [0, 1, 1, 2, 2]


def test_help_loads_no_numerical_library():
    command = [sys.executable, "-X", "importtime", "-m", "hullgeo", "--help"]
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "hydrostatics" in result.stdout
    assert "numpy" not in result.stderr
