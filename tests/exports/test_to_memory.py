"""Every writer of one file puts in a file object what it puts at a path; and a full disk."""

import errno
import inspect
import io
import os
import subprocess
import sys
import tempfile

import pytest
from openpyxl import load_workbook
from pytest import approx

import hullgeo as hg
from hullgeo.exports.export import FORMATS
from tests.samples import SAMPLES

BARGE = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
LINE = hg.MooringLine(name="Bow", at=(40, 5, 3), bearing=45, slope=30, mirror=True)
BUOY = hg.Appliance(type="lifebuoy", deck="Main deck", at=(2, 4))
# For each writer: what it writes, and a format.
WRITERS = {
    "export": (lambda: BARGE, "stl"),
    "save": (lambda: BARGE, "toml"),
    "write_starter": (lambda: "tug", "toml"),
    "write_table": (lambda: hg.particulars(BARGE), "csv"),
    "write_lines_3d": (lambda: BARGE, "dxf"),
    "write_lines_plan": (lambda: BARGE, "svg"),
    "write_general_arrangement": (lambda: BARGE, "pdf"),
    "write_workings": (lambda: BARGE, "xlsx"),
    "write_rendering": (lambda: BARGE, "jpg"),
    "write_plates": (lambda: BARGE, "svg"),
    "write_frames": (lambda: BARGE.replace(frame_spacing=10), "svg"),
    "write_midship_section": (lambda: BARGE.replace(structure=hg.Structure(rule="bki")), "svg"),
    "write_safety_plan": (lambda: BARGE.replace(safety=hg.Safety(appliances=[BUOY])), "svg"),
    "write_mooring_plan": (
        lambda: BARGE.replace(
            mooring=hg.Mooring(depth=10, wind_speed=50, current_speed=1, lines=[LINE])
        ),
        "svg",
    ),
}
WITH_A_RESULT = {"lengthen": ({"at": 20, "by": 4}, "toml"), "write_booklet": ({}, "html")}
EACH = [pytest.param(n, marks=[pytest.mark.slow] * (i > 3)) for i, n in enumerate(WRITERS)]
BY_TEMPORARY_FILE = (".vtk", ".vtu", ".igs", ".iges")  # as the manual lists them
on_linux = pytest.mark.platforms("linux")


@pytest.mark.slow
def test_every_public_function_with_a_path_is_a_reader_or_is_tested_here():
    functions = {name: f for name in hg.__all__ if inspect.isfunction(f := getattr(hg, name))}
    with_path = {name for name, f in functions.items() if "path" in inspect.signature(f).parameters}
    with_path |= {name for name in functions if name.startswith("write_")}
    assert with_path - {"load", "load_weights", "load_parents"} == {*WRITERS, *WITH_A_RESULT}


@pytest.mark.slow
@pytest.mark.parametrize("name", WITH_A_RESULT)
def test_a_writer_that_has_a_result_of_its_own_takes_a_file_object(name, tmp_path):
    options, format = WITH_A_RESULT[name]
    getattr(hg, name)(BARGE, path=(file := io.BytesIO()), format=format, **options)
    getattr(hg, name)(BARGE, path=(path := tmp_path / "out.png"), format=format, **options)
    assert file.getvalue() == path.read_bytes() != b""


@pytest.mark.parametrize("name", EACH)
def test_a_writer_takes_a_file_object_and_a_format(name, tmp_path, monkeypatch):
    write, subject, format = getattr(hg, name), WRITERS[name][0](), WRITERS[name][1]
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "none"))
    result = write(subject, file := io.BytesIO(), format=format)
    assert name == "export" or result is file
    assert list(tmp_path.iterdir()) == []
    path = tmp_path / "out.png"
    assert os.fspath(write(subject, path=path, format=f".{format.upper()}")) == str(path)
    if format == "dxf":  # it holds the time
        assert file.getvalue().count(b"VERTEX") == path.read_bytes().count(b"VERTEX") > 0
    else:
        assert file.getvalue() == path.read_bytes()


@pytest.mark.parametrize("name", EACH)
def test_what_cannot_be_written_gets_one_line(name, tmp_path):
    write, subject, format = getattr(hg, name), WRITERS[name][0](), WRITERS[name][1]
    (closed := io.BytesIO()).close()
    empty = io.BytesIO()
    for given, kind, words in [
        (io.StringIO(), format, 'text mode; open it with "wb"'),
        (closed, format, "is closed"),
        (io.BufferedReader(io.BytesIO()), format, "not writable"),
        (b"out", format, "bytes is not a file"),
        (empty, None, f'needs a format; give format= as one of .*"{format}"'),
        (empty, "docx", 'cannot write format "docx"; use'),
    ]:
        with pytest.raises(hg.OutputError, match=rf"\A.*{words}.*\Z"):
            write(subject, given, format=kind)
    assert empty.getvalue() == b""


@pytest.mark.slow
@pytest.mark.parametrize("suffix", FORMATS)
def test_an_export_to_memory_returns_its_record(suffix, tmp_path, monkeypatch):
    on_disk = hg.export(BARGE, tmp_path / f"barge{suffix}")
    if suffix not in BY_TEMPORARY_FILE:
        monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "none"))
    found = hg.export(BARGE, file := io.BytesIO(), format=suffix)
    assert (found.record, found.notices) == (on_disk.record, on_disk.notices)
    assert len(file.getvalue()) == approx(on_disk.path.stat().st_size, rel=0.01)
    assert (found.path, found.files) == (None, ())
    with pytest.raises(hg.OutputError, match="has no path"):
        os.fspath(found)


def test_a_workbook_needs_no_temporary_file(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "none"))
    table = hg.hydrostatic_table(BARGE, drafts=[1]).select("draft", "volume")
    data = hg.write_table(table, io.BytesIO(), format="xlsx").getvalue()
    rows = [list(row) for row in load_workbook(io.BytesIO(data))["Table"].values]
    assert rows == [["draft", "volume"], ["m", "m³"], [1, approx(400)]]


def test_failed_work_and_many_files_write_nothing():
    file = io.BytesIO()
    with pytest.raises(hg.SinkingError):
        hg.export(BARGE, file, format="stl", displacement=2000, cog=(20, 0, 1))
    with pytest.raises(hg.OutputError, match="OpenFOAM case is several files"):
        hg.export(BARGE, file, openfoam=True)
    with pytest.raises(hg.OutputError, match="a build is several files"):
        hg.build(BARGE, file)
    assert file.getvalue() == b""


def test_an_open_file_gives_its_format_and_gets_no_record(tmp_path):
    with (tmp_path / "barge.stl").open("wb") as file:
        hg.export(BARGE, file)
        assert hg.load(tmp_path / "barge.stl").solid.volume == approx(1200)
    assert [path.name for path in tmp_path.iterdir()] == ["barge.stl"]


def test_an_unbuffered_file_gets_every_byte_or_an_error():
    class Narrow(io.RawIOBase):
        def __init__(self, room):
            self.room, self.taken = room, b""

        def writable(self):
            return True

        def write(self, data):
            if len(self.taken) >= self.room:
                raise OSError(errno.ENOSPC, "No space left on device")
            self.taken += data[:7]
            return len(data[:7])

    whole = hg.save(BARGE, io.BytesIO(), format="toml").getvalue()
    assert hg.save(BARGE, Narrow(10_000), format="toml").taken == whole
    with pytest.raises(hg.OutputError, match="No space left on device; free some space"):
        hg.save(BARGE, Narrow(20), format="toml")


@on_linux
def test_a_pipe_is_never_replaced_by_a_file(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with pytest.raises(hg.OutputError, match="a device or a pipe"):
        hg.save(BARGE, pipe, format="toml")
    assert pipe.is_fifo()


def shell(line, folder, **options):
    line = line.replace("hullgeo", f'"{sys.executable}" -B -m hullgeo')
    environment = os.environ | {"PYTHONPATH": str(SAMPLES.parent)}
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    return subprocess.run(["sh", "-c", line], cwd=folder, env=environment, text=True, **options)


@on_linux
@pytest.mark.slow
@pytest.mark.parametrize(
    "line",
    [
        "hullgeo --help > /dev/full",
        "hullgeo --version > /dev/full",
        "hullgeo hydrostatics barge.toml > /dev/full",
        "ulimit -f 1; hullgeo hydrostatics barge.toml --json > out",
        "ulimit -f 1; hullgeo hydrostatics barge.toml -o old.xlsx",
        "ulimit -f 1; hullgeo export barge.toml -o old.igs",
        "ulimit -f 1; hullgeo export barge.toml -o old.vtk --edge 5",
        "ulimit -f 0; hullgeo hydrostatics old.msh",
    ],
)
def test_a_full_disk_gives_one_line_and_keeps_the_old_file(line, barge, tmp_path):
    old = [tmp_path / f"old.{kind}" for kind in ("xlsx", "igs", "vtk", "msh")]
    for path in old:
        path.write_text("old")
    done = shell(line, tmp_path)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1), done.stderr
    assert done.stderr.startswith("error: ") and "free some space" in done.stderr
    assert [path.read_text() for path in old] == ["old"] * 4
    assert {*tmp_path.iterdir()} - {*old, barge, tmp_path / "out"} == set()


@on_linux
@pytest.mark.slow
def test_a_closed_pipe_is_quiet_and_a_full_standard_error_is_exit_2(barge, tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    for line in ("hullgeo --version", "hullgeo hydrostatics barge.toml"):
        assert shell(line, tmp_path, stdout=writing).stderr == ""
    os.close(writing)
    assert shell("hullgeo --help > /dev/full 2>&1", tmp_path).returncode == 2
