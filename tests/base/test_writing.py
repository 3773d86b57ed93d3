"""Files are replaced all together or not at all, whatever stops the writing."""

import errno
import os
import stat
import sys
from contextlib import contextmanager
from itertools import count
from pathlib import Path

import pytest

import hullgeo as hg
from hullgeo.base.folders import fill_folder
from hullgeo.base.writing import require_writable, write_whole

FIRST = {"a.csv": b"first a", "b.csv": b"first b", "stale.csv": b"first only", "z.csv": b"first z"}
SECOND = {"a.csv": b"second a", "new.csv": b"second only", "b.csv": b"b", "z.csv": b"second z"}


def files_in(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


@contextmanager
def held_open(path):
    """As Excel holds a CSV. Windows refuses to rename an open file; elsewhere that is imitated."""

    def refusing(call):
        def refuse(*paths):
            if path.resolve() in (Path(each).resolve() for each in paths):
                raise PermissionError(errno.EACCES, "Access is denied")
            call(*paths)

        return refuse

    with path.open("rb"), pytest.MonkeyPatch.context() as patch:
        if sys.platform != "win32":
            for name in ("replace", "unlink"):
                patch.setattr(os, name, refusing(getattr(os, name)))
        yield


@pytest.mark.parametrize("name", [*FIRST, ".hullgeo-build"])
def test_an_open_file_leaves_the_earlier_build_whole(tmp_path, name):
    fill_folder(tmp_path, FIRST, [])
    before = files_in(tmp_path)
    with held_open(tmp_path / name), pytest.raises(hg.OutputError, match="close it") as refusal:
        fill_folder(tmp_path, SECOND, [])
    assert str(refusal.value).startswith(f"{tmp_path / name}: ")
    assert files_in(tmp_path) == before
    assert fill_folder(tmp_path, SECOND, []) == []
    assert files_in(tmp_path).keys() - {".hullgeo-build"} == SECOND.keys()
    assert files_in(tmp_path).items() >= SECOND.items()


@pytest.mark.parametrize(
    ("output", "held"),
    [(("-o", "out/a.stl"), "out/a.stl.json"), (("--openfoam", "out"), "out/hull.json")],
)
def test_an_open_file_leaves_the_earlier_export_whole(run, barge, tmp_path, output, held):
    assert run("export", barge, *output).status == 0
    before = files_in(tmp_path)
    with held_open(tmp_path / held):
        done = run("export", barge, *output, "--scale", 2)
    assert (done.status, done.err.count("\n"), str(Path(held)) in done.err) == (2, 1, True)
    assert files_in(tmp_path) == before


@pytest.mark.parametrize("after", [False, True])
@pytest.mark.slow
def test_ctrl_c_at_each_rename_leaves_the_earlier_build_whole(tmp_path, monkeypatch, after):
    fill_folder(tmp_path, FIRST, [])
    before, replace = files_in(tmp_path), os.replace

    def interrupt(source, target):
        is_last = next(calls) == last
        try:
            if after or not is_last:
                replace(source, target)
        finally:
            # A process that is killed here cannot undo anything, and still must not mix designs.
            seen = {name: data for name, data in files_in(tmp_path).items() if name[0] != "."}
            assert seen.items() <= FIRST.items() or seen.items() <= SECOND.items()
            if is_last:
                raise KeyboardInterrupt

    monkeypatch.setattr(os, "replace", interrupt)
    for last in count():  # noqa: B007
        calls = count()
        try:
            fill_folder(tmp_path, SECOND, [])
            break
        except KeyboardInterrupt:
            assert files_in(tmp_path) == before
    assert last > len(FIRST) + len(SECOND)


def test_a_read_only_file_is_refused(tmp_path, monkeypatch):
    fill_folder(tmp_path, FIRST, [])
    before = files_in(tmp_path)
    (tmp_path / "b.csv").chmod(stat.S_IREAD)
    if os.access(tmp_path / "b.csv", os.W_OK):  # as it is for root
        monkeypatch.setattr(os, "access", lambda path, _: Path(path).name != "b.csv")
    with pytest.raises(hg.OutputError, match=r"b\.csv: this file is read-only"):
        fill_folder(tmp_path, SECOND, [])
    assert files_in(tmp_path) == before


def test_a_single_file_is_never_missing(tmp_path, monkeypatch):
    path, replace, present = tmp_path / "a.toml", os.replace, []
    path.write_bytes(b"old")
    monkeypatch.setattr(os, "replace", lambda *two: (replace(*two), present.append(path.exists())))
    write_whole({path: b"new"}, [])
    assert (present, files_in(tmp_path)) == ([True], {"a.toml": b"new"})


def test_a_folder_that_may_not_be_written_is_refused_at_once(tmp_path, monkeypatch):
    """Windows reports such a folder as writable, and refuses each new file in it."""
    attempts = count()

    def refuse(*_):
        assert next(attempts) < 5, "it keeps trying"
        raise PermissionError(errno.EACCES, "Access is denied")

    require_writable(tmp_path / "out")
    assert list(tmp_path.iterdir()) == []
    with monkeypatch.context() as patch, pytest.raises(hg.OutputError, match="Access is denied"):
        patch.setattr(os, "open", refuse)
        require_writable(tmp_path / "out")


@pytest.mark.parametrize("command", ["optimize", "fit"])
def test_a_long_search_looks_at_its_folder_first(run, barge, monkeypatch, command):
    monkeypatch.setattr(hg, command, lambda *_, **__: pytest.fail("the search began"))
    done = run(command, barge, "-o", barge / "best.toml")
    assert (done.status, done.err.count("\n"), "is a file" in done.err) == (2, 1, True)
