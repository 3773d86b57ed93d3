import csv
import hashlib
import re
from pathlib import Path

import openpyxl
import pytest

import hullgeo as hg
from hullgeo.subjects.reporting import Drawing
from tests import shapes
from tests.samples import sample


def headings(built):
    return re.findall(r"<h2>([^<]*?) *<", built.report.read_text("utf-8"))


def test_build_writes_everything_under_the_files_stem(run, barge):
    done = run("build", barge)
    assert (done.status, done.err.splitlines()[0]) == (0, "[1/6] hydrostatics")
    folder = Path("output/barge")
    assert {"report.html", "tables.xlsx", "hydrostatics.csv", "lines.dxf", "hull.stl"} < {
        path.name for path in folder.iterdir()
    }
    rows = list(csv.DictReader((folder / "gz_1_departure.csv").read_text().splitlines()))
    assert float(rows[2]["gz"]) == pytest.approx(0.394234, abs=1e-6)
    page = (folder / "report.html").read_text("utf-8")
    assert hashlib.sha256(barge.read_bytes()).hexdigest() in page
    assert f"hullgeo {hg.__version__}" in page
    assert '<td class="text not-checked">' in page  # never a pass, since no criteria are named
    assert all(
        link.startswith(("data:", "#")) for link in re.findall(r'(?:src|href)="(.*?)"', page)
    )


@pytest.mark.slow
def test_the_published_catamaran_has_every_section(tmp_path):
    vessel = sample("catamaran")
    built = hg.build(vessel, tmp_path)
    assert headings(built) == [
        *("Hydrostatics", "Section areas and Bonjean curves", "Cross curves", "Tanks"),
        *(case.name for case in vessel.cases),
        *(
            "The vessel",
            "Limiting KG",
            "Freeboard",
            "Subdivision and damage",
            "Hull girder",
            "Scantlings",
        ),
        *("Resistance and power", "Propeller, engine and rudder"),
        *("Weights", "Outfit", "Economics", "Drawings"),
        *("Notices and assumptions", "Appendix: the long tables", "Appendix: the workings"),
    ]
    assert built.report.read_text("utf-8").count("meets hsc-multihull, load-line") == 5
    sheets = openpyxl.load_workbook(tmp_path / "tables.xlsx", read_only=True).sheetnames
    assert set(sheets) == {"Notices", *(path.stem for path in tmp_path.glob("*.csv"))}


@pytest.mark.slow
def test_a_bare_hull_gets_a_report_and_the_same_one_twice(tmp_path):
    path = shapes.save(shapes.v_prism(), tmp_path / "hull.stl")
    one, other = (hg.build(hg.load(path), tmp_path / str(n), workers=n) for n in (1, 2))
    assert headings(one)[:3] == ["Hydrostatics", "Section areas and Bonjean curves", "Cross curves"]
    assert "60 % of the depth" in one.report.read_text("utf-8")
    for first, second in zip(one.files, other.files, strict=True):
        assert first.suffix not in (".csv", ".html") or first.read_bytes() == second.read_bytes()


@pytest.mark.slow
def test_names_stay_text_and_a_failure_shows(tmp_path):
    name = '=<script>$\\x$"&{{ 7 }}\x07</script>'
    vessel = shapes.pontoons(
        name=name,
        draft=5,
        weights=[hg.Weight(name=name, mass=10250, cog=(50, 0, 9.1))],
        cases=[hg.Case(name=name, criteria="imo-general")],
        limits=[hg.Limit(quantity="area", heels=(0, 10), min=0, name=name)],
    )
    built = hg.build(vessel, tmp_path)
    page = built.report.read_text("utf-8")
    assert (built.verdict, page.count("</script>")) == ("fail", 2)
    assert "<h1>=&lt;script&gt;" in page
    summary = page[: page.index("</header>")]
    assert "The vessel does not meet the criteria" in summary
    assert "imo-general: GM" in summary and "0.067 against 0.150 m" in summary  # 2.5 + 400/60 - 9.1
    book = openpyxl.load_workbook(tmp_path / "tables.xlsx")
    assert all(cell.data_type != "f" for sheet in book for row in sheet for cell in row)


def test_a_case_with_bad_input_writes_nothing(barge, tmp_path):
    vessel = hg.load(barge)
    misnamed = vessel.replace(cases=[vessel.cases[0].replace(criteria="imo-genral")])
    with pytest.raises(hg.InputError, match='case "Departure"'):
        hg.build(misnamed, tmp_path / "out")
    assert not (tmp_path / "out").exists()


def crash(*_, **__):
    return 1 / 0


@pytest.fixture
def hasty(monkeypatch):
    """A build in which the drawings and the body of the report all fail, which makes it quick."""

    def too_large(*_):
        raise hg.InputError("it does not fit")

    lines, ga = (
        Drawing("lines", "Lines plan", too_large),
        Drawing("ga", "General arrangement", crash),
    )
    monkeypatch.setattr("hullgeo.subjects.lines.report.DRAWINGS", [lines])
    monkeypatch.setattr("hullgeo.subjects.arrangement.report.DRAWINGS", [ga])
    monkeypatch.setattr("hullgeo.report.build.Report", too_large)


def test_what_fails_is_a_notice_and_the_rest_is_written(hasty, barge, tmp_path):
    built = hg.build(hg.load(barge), tmp_path / "out")
    names = {path.name for path in built.files}
    assert {"hydrostatics.csv", "tables.xlsx", "hull.stl", "report.html"} < names
    assert "lines.pdf" not in names
    assert "the lines plan is left out: it does not fit" in built.notices
    assert "the general arrangement is left out, for a fault" in built.report.read_text("utf-8")
    (crashed,) = built.crashes  # input that does not fit is no crash
    assert crashed.startswith("the general arrangement is left out")


@pytest.mark.parametrize(
    ("target", "lost"),
    [
        ("report.results.cross_curves", "cross_curves.csv"),
        ("report.results.gz_curve", "gz_1_departure.csv"),
        ("subjects.weights.report.weight_summary", "weight_summary.csv"),
        ("report.build.workbook_bytes", "tables.xlsx"),
    ],
)
@pytest.mark.slow
def test_a_crash_keeps_what_was_made_and_exits_non_zero(
    target, lost, hasty, barge, run, monkeypatch
):
    monkeypatch.setattr("hullgeo.subjects.arrangement.report.DRAWINGS", [])
    monkeypatch.setattr(f"hullgeo.{target}", crash)
    done = run("build", barge, "-o", "out")
    assert done.status == 3 and "ZeroDivisionError" in done.err.splitlines()[-1]
    names = {path.name for path in Path("out").iterdir()}
    assert lost not in names and {"hydrostatics.csv", "weights.csv", "hull.stl"} < names


@pytest.mark.slow
def test_a_plot_that_crashes_costs_the_report_nothing_else(barge, tmp_path, monkeypatch):
    monkeypatch.setattr("hullgeo.report.page.righting_plot", crash)
    built = hg.build(hg.load(barge), tmp_path / "out")
    page = built.report.read_text("utf-8")
    assert len(built.crashes) == 1 and 'alt="Hydrostatic curves"' in page
    assert "This report is not complete" in page[: page.index("</header>")]


def test_a_chromium_that_fails_costs_only_the_pdf(hasty, barge, tmp_path, monkeypatch):
    monkeypatch.setenv("HULLGEO_CHROMIUM", str(tmp_path / "missing"))
    built = hg.build(hg.load(barge), tmp_path / "out")
    assert any(notice.startswith("report.pdf is left out") for notice in built.notices)
    assert built.report.exists()


@pytest.mark.slow
def test_only_its_own_stale_files_are_removed(hasty, barge, tmp_path):
    folder = hg.build(hg.load(barge), tmp_path / "out").directory
    for name in ("gz_9_mine.csv", "float_1_departure.csv"):
        (folder / name).write_text("The user's own")
    barge.write_text(barge.read_text().replace("Departure", "Arrival"))
    built = hg.build(hg.load(barge), folder)
    left = {path.name for path in folder.glob("*.*")} - {path.name for path in built.files}
    assert left - {".hullgeo-build"} == {"gz_9_mine.csv", "float_1_departure.csv"}
    assert any("float_1_departure.csv is of an earlier build" in line for line in built.notices)


def test_a_folder_that_cannot_be_written_is_found_first(run, barge):
    done = run("build", barge, "-o", barge / "out")
    assert (done.status, done.err.count("\n"), "is a file" in done.err) == (2, 1, True)
