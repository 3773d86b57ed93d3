"""Finding a browser and printing with it, on mock browsers."""

import sys
import tempfile

import pytest

import hullgeo as hg
from hullgeo.report import printing

PAGE = b"<html><head></head><body>The report</body></html>"
# It prints only where `can_see` lets it, and else ends without an error, as Chromium does.
BROWSER = """\
import sys
from pathlib import Path
from urllib.request import url2pathname

options = dict(word.split("=", 1) for word in sys.argv if "=" in word)
pdf, profile = Path(options["--print-to-pdf"]), Path(options["--user-data-dir"])
page = Path(url2pathname(sys.argv[-1].removeprefix("file://")))
if all({can_see} for path in (pdf, profile, page)):
    profile.mkdir()
    pdf.write_bytes(b"%PDF" + page.read_bytes() + {end!r})
"""
IN_A_SNAP = "Path.home() in path.parents and path.relative_to(Path.home()).parts[0][0] != '.'"


@pytest.fixture
def machine(tmp_path, monkeypatch):
    """A machine with no browser, whose every folder is under `tmp_path`."""
    monkeypatch.delenv("HULLGEO_CHROMIUM")
    for name in ("PATH", "HOME", "PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA", "TMP"):
        (tmp_path / name).mkdir()
        if name != "PATH" or sys.platform != "win32":  # where Python's own libraries are on it
            monkeypatch.setenv(name, str(tmp_path / name))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "TMP"))
    monkeypatch.setattr(printing, "_COMMANDS", [c for c in printing._COMMANDS if "/" not in c])
    folders = [str(tmp_path) + f if f[0] == "/" else f for f in printing._MACOS_FOLDERS]
    monkeypatch.setattr(printing, "_MACOS_FOLDERS", folders)
    return tmp_path


def mock_browser(folder, can_see="True", end=b"%%EOF\n"):
    script = folder / "browser.py"
    script.write_text(f"#!{sys.executable}\n" + BROWSER.format(can_see=can_see, end=end))
    script.chmod(0o755)
    if sys.platform != "win32":
        return str(script)
    (folder / "browser.bat").write_text(f'@"{sys.executable}" "{script}" %*')
    return str(folder / "browser.bat")


not_on_windows = pytest.mark.platforms("linux", "darwin")


@pytest.mark.parametrize(
    "place",
    [
        "PROGRAMFILES/Google/Chrome/Application/chrome.exe",
        "PROGRAMFILES(X86)/Google/Chrome/Application/chrome.exe",
        "LOCALAPPDATA/Google/Chrome/Application/chrome.exe",
        "PROGRAMFILES/Microsoft/Edge/Application/msedge.exe",
        "PROGRAMFILES(X86)/Microsoft/Edge/Application/msedge.exe",
        "LOCALAPPDATA/Microsoft/Edge/Application/msedge.exe",
        *(
            pytest.param(place, marks=not_on_windows)
            for place in (
                "Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
                "HOME/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
                "PATH/chromium",
            )
        ),
    ],
)
def test_a_browser_is_found_where_it_is_installed(machine, monkeypatch, place):
    assert printing.find_chromium() is None
    (machine / place).parent.mkdir(parents=True, exist_ok=True)
    (machine / place).touch(0o755)
    assert printing.find_chromium() == str(machine / place)
    monkeypatch.setenv("HULLGEO_CHROMIUM", "")
    assert printing.find_chromium() is None


@pytest.mark.parametrize(
    "can_see",
    ["'TMP' in path.parts", pytest.param(IN_A_SNAP, marks=pytest.mark.platforms("linux"))],
)
def test_a_browser_prints_and_nothing_is_left_behind(machine, can_see):
    pdf = printing.printed(PAGE, mock_browser(machine, can_see))
    assert pdf.startswith(b"%PDF<html>") and b"The report" in pdf
    assert [*(machine / "HOME").iterdir(), *(machine / "TMP").iterdir()] == []


@pytest.mark.parametrize("fault", [dict(can_see="False"), dict(end=b"")])
def test_no_pdf_or_half_of_one_is_refused(machine, fault):
    with pytest.raises(hg.OutputError, match=r"print report\.html from your browser"):
        printing.printed(PAGE, mock_browser(machine, **fault))
    assert [*(machine / "HOME").iterdir(), *(machine / "TMP").iterdir()] == []
