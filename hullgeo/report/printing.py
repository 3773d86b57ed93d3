"""The report as a PDF, printed by a Chromium of the user's machine."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from hullgeo.base.errors import OutputError

_COMMANDS = (
    *("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"),
    *("microsoft-edge", "microsoft-edge-stable", "msedge", "/snap/bin/chromium"),
)
_MACOS_FOLDERS = ("/Applications", "~/Applications")
_MACOS_BROWSERS = ("Google Chrome", "Chromium", "Microsoft Edge")
_WINDOWS_FOLDERS = ("PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA")  # environment variables
_WINDOWS_BROWSERS = (
    "Google/Chrome/Application/chrome.exe",
    "Chromium/Application/chrome.exe",
    "Microsoft/Edge/Application/msedge.exe",
)
# A separate instance of the browser, which makes no network requests.
_FLAGS = (
    *("--headless", "--disable-gpu", "--no-first-run", "--disable-extensions", "--disable-sync"),
    *("--disable-background-networking", "--disable-component-update", "--disable-quic"),
    *("--host-resolver-rules=MAP * ~NOTFOUND", "--no-pdf-header-footer", "--disable-pdf-tagging"),
    # These save over a second on processes, and parts of a window, that printing does not use.
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess",
    *("--enable-features=NetworkServiceInProcess2", "--disable-software-rasterizer"),
)
# Without this, the browser lays out the whole report for the screen before it prints.
_NOT_ON_SCREEN = b"<style>@media screen { section, table { display: none; } }</style>"
_TIMEOUT = 180  # s


def find_chromium() -> str | None:
    """The browser that HULLGEO_CHROMIUM names (none, if it is empty), or the first one found."""
    named = os.environ.get("HULLGEO_CHROMIUM")
    if named is not None:
        return named or None
    on_macos = [
        os.path.expanduser(f"{folder}/{name}.app/Contents/MacOS/{name}")  # noqa: PTH111
        for name in _MACOS_BROWSERS
        for folder in _MACOS_FOLDERS
    ]
    on_windows = [
        str(Path(folder, program))
        for program in _WINDOWS_BROWSERS
        for folder in filter(None, map(os.environ.get, _WINDOWS_FOLDERS))
    ]
    return next(filter(None, map(shutil.which, [*_COMMANDS, *on_macos, *on_windows])), None)


def printed(page: bytes, chromium: str, name: str = "report", *, is_paged: bool = False) -> bytes:
    """The PDF of an HTML page. One that `is_paged` measures its text, and makes its own pages."""
    if not is_paged:
        page = page.replace(b"</head>", _NOT_ON_SCREEN + b"</head>", 1)
    # A browser in a snap has a private /tmp, and sees only the home's folders that are not hidden.
    # It may be started by a script, so that only a failed attempt shows what it is.
    parents = [None, os.environ.get("HOME")] if sys.platform == "linux" else [None]
    with suppress(OSError, subprocess.TimeoutExpired):
        for parent in parents:
            with tempfile.TemporaryDirectory(
                prefix="hullgeo-", dir=parent, ignore_cleanup_errors=True
            ) as folder:
                content = _print_in(Path(folder), page, chromium)
            if content.rstrip().endswith(b"%%EOF"):
                return content
    raise OutputError(f"{chromium} could not print the {name}; print {name}.html from your browser")


def _print_in(folder: Path, page: bytes, chromium: str) -> bytes:
    source, pdf = folder / "report.html", folder / "report.pdf"
    source.write_bytes(page)
    # Chromium will not start as root with its sandbox, and the page is our own.
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    places = f"--user-data-dir={folder / 'profile'}", f"--print-to-pdf={pdf}"
    command, quiet = [chromium, *_FLAGS, *as_root, *places, source.as_uri()], subprocess.DEVNULL
    subprocess.run(command, stdin=quiet, stdout=quiet, stderr=quiet, timeout=_TIMEOUT)
    return pdf.read_bytes() if pdf.exists() else b""
