"""The report as a PDF, printed by a Chromium of the user's machine."""

from __future__ import annotations

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from hullgeo.base.errors import OutputError

_PROGRAMS = (
    *("chromium", "chromium-browser", "google-chrome", "chrome", "microsoft-edge", "msedge"),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
    r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
)
# A browser of its own, which asks nothing of the network.
_FLAGS = (
    *("--headless", "--disable-gpu", "--no-first-run", "--disable-extensions", "--disable-sync"),
    *("--disable-background-networking", "--disable-component-update", "--disable-quic"),
    *("--host-resolver-rules=MAP * ~NOTFOUND", "--no-pdf-header-footer", "--disable-pdf-tagging"),
    # It would spend over a second on processes, and parts of a window, that printing does not use.
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess",
    *("--enable-features=NetworkServiceInProcess2", "--disable-software-rasterizer"),
)
# Or it would lay the whole report out for the screen first.
_NOT_ON_SCREEN = b"<style>@media screen { section, table { display: none; } }</style>"
_MOST_SECONDS = 180


def find_chromium() -> str | None:
    """HULLGEO_CHROMIUM names the program, or if it is empty says that none is to be used."""
    named = os.environ.get("HULLGEO_CHROMIUM")
    if named is not None:
        return named or None
    return next(filter(None, map(shutil.which, _PROGRAMS)), None)


def printed(page: bytes, chromium: str) -> bytes:
    # Chromium will not start as root with its sandbox, and the page is our own.
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        source, pdf = Path(name, "report.html"), Path(name, "report.pdf")
        source.write_bytes(page.replace(b"</head>", _NOT_ON_SCREEN + b"</head>", 1))
        places = f"--user-data-dir={Path(name, 'profile')}", f"--print-to-pdf={pdf}"
        command = [chromium, *_FLAGS, *as_root, *places, source.as_uri()]
        quiet = subprocess.DEVNULL
        try:
            subprocess.run(command, stdin=quiet, stdout=quiet, stderr=quiet, timeout=_MOST_SECONDS)
            content = pdf.read_bytes()
        except (OSError, subprocess.TimeoutExpired):
            content = b""
    if not content.rstrip().endswith(b"%%EOF"):
        raise OutputError(f"{chromium} could not print it; print report.html from your browser")
    return content
