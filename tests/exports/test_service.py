"""The sample web service, from eight threads with no file written; and what threads share."""

import io
import json
import os
import re
import runpy
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from pytest import approx

import hullgeo as hg
from tests.samples import SAMPLES

SERVICE = SAMPLES / "web_service.py"
BARGE = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
# A DXF holds its times of creation and change, and two random identifiers.
STAMPS = rb"\$TDU?(CREATE|UPDATE)\n.*\n.*|\{[0-9A-F-]{36}\}|@ \d{4}-\S+"


def written(write, subject, format, **options):
    write(subject, file := io.BytesIO(), format=format, **options)
    return file.getvalue()


def serve_and_ask(folder):
    """Run in a new process, so that the eight threads also make the first imports."""
    opened = []

    def audit(event, arguments):
        writes = event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)
        if writes or event in ("os.mkdir", "tempfile.mkstemp", "tempfile.mkdtemp"):
            opened.append(str(arguments[0]))

    sys.addaudithook(audit)
    if sys.platform != "win32":  # the hook cannot see what a library in C writes
        import resource

        resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0))
    service = runpy.run_path(str(SERVICE))
    requests = [
        (f"{route}?format={hull.suffix}&draft=0.5", hull.read_bytes())
        for hull in sorted(Path(folder).iterdir())
        for route in service["ROUTES"]
    ]
    server = service["start"]()

    def ask(request):
        status, warnings, body = service["post"](server, *request)
        return status, warnings, re.sub(STAMPS, b"", body) if ".dxf?" in request[0] else body

    try:
        sys.setswitchinterval(1e-4)
        with ThreadPoolExecutor(8) as pool:
            together = list(pool.map(ask, requests))
        alone = list(map(ask, requests))
        named = b'format = 1\n[[hull]]\ntype = "file"\npath = "a.stl"'
        refused = ask(("/table.csv?format=toml", named))
    finally:
        server.shutdown()
    by_service = list(opened)
    Path(os.devnull).write_bytes(b"")
    return {
        "statuses": [status for status, _, _ in together],
        "differ": [r[0] for r, a, b in zip(requests, together, alone, strict=True) if a != b],
        "barge": [body.decode("latin-1")[:20_000] for _, _, body in together[:3]],
        "refused": [refused[0], refused[2].decode()],
        "opened": by_service,
        "hook_works": opened[-1:] == [os.devnull],
    }


@pytest.mark.slow
def test_the_sample_service_gives_eight_threads_what_it_gives_one_and_writes_no_file(tmp_path):
    written(hg.write_lines_plan, BARGE, "dxf")  # ezdxf saves its list of fonts once a machine
    (tmp_path / "a.stl").write_bytes(written(hg.export, BARGE, "stl"))
    (tmp_path / "b.csv").write_bytes((SAMPLES / "yacht_offsets.csv").read_bytes())
    (tmp_path / "c.toml").write_bytes(written(hg.write_starter, "planing", "toml"))
    (tmp_path / "d.glb").write_bytes(written(hg.export, BARGE, "glb", scale=0.5))
    code = (
        "import json, sys; from tests.exports.test_service import serve_and_ask;"
        "print(json.dumps(serve_and_ask(sys.argv[1])))"
    )
    command = [sys.executable, "-B", "-c", code, tmp_path]
    done = subprocess.run(command, cwd=SAMPLES.parent, capture_output=True, text=True, timeout=220)
    assert done.returncode == 0, done.stderr
    found = json.loads(done.stdout)
    assert found["statuses"] == [200] * 12
    assert found["differ"] == []
    assert found["opened"] == [] and found["hook_works"]
    assert found["refused"][0] == 400 and "folder=" in found["refused"][1]
    table, drawing, model = found["barge"]
    keys, first = (line.split(",") for line in table.splitlines()[:2])
    row = dict(zip(keys, first, strict=True))
    assert float(row["volume"]) == approx(40 * 10 * float(row["draft"]))
    assert "$ACADVER" in drawing and model.startswith("glTF")


@pytest.mark.slow
def test_the_sample_service_runs_as_a_script_from_any_folder(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(SERVICE), run_name="__main__")
    assert capsys.readouterr().out.startswith("(200, ")


@pytest.fixture
def in_threads():
    def run(jobs):
        with ThreadPoolExecutor(8) as pool:
            return list(pool.map(lambda job: job(), jobs))

    before = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    yield run
    sys.setswitchinterval(before)


@pytest.mark.slow
def test_threads_draw_the_same_pictures_and_leave_matplotlibs_settings(in_threads):
    import matplotlib

    table = hg.hydrostatic_table(BARGE).select("draft", "volume")
    jobs = [
        lambda: written(hg.write_table, table, "svg"),
        lambda: written(hg.write_lines_plan, BARGE, "pdf", stations=[20], waterlines=[1]),
    ]
    alone, settings = [job() for job in jobs], matplotlib.rcParams.copy()
    assert in_threads(jobs * 4) == alone * 4
    assert dict.items(matplotlib.rcParams) == dict.items(settings)


@pytest.mark.slow
def test_threads_keep_their_own_units_in_step_and_leave_standard_error(in_threads):
    def length(format, **options):
        data = written(hg.export, BARGE, format, **options)
        return hg.load(data, format=format).solid.extent[0]

    jobs = [
        lambda: length("step", out_units="in"),
        lambda: length("step", out_units="mm"),
        *[lambda: length("msh")] * 2,
    ]
    stream = sys.stderr
    assert in_threads(jobs * 4) == approx([40] * 16)
    assert sys.stderr is stream
