"""Opening the live page."""

from __future__ import annotations

import os
import threading
import webbrowser
from collections.abc import Callable
from pathlib import Path
from typing import Self

from hullgeo.base.errors import InputError, OutputError
from hullgeo.live.server import LOOPBACK, PageServer
from hullgeo.live.session import Session
from hullgeo.readers.files import FilePath
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel


class LivePage:
    """A page that `view` is serving, at the address `url`, until `close` or the end of a `with`.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> page = hg.view(barge, browser=False)
    >>> page.url.startswith("http://127.0.0.1:")
    True
    >>> page.close()
    """

    def __init__(self, server: PageServer) -> None:
        self._server = server
        self.url = f"http://{LOOPBACK}:{server.port}/{server.token}/"
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()

    def wait(self) -> None:
        """Serve until the page is closed from another thread, or until Ctrl-C."""
        while not self._server.session.closed.wait(0.5):  # Windows ignores Ctrl-C with no timeout
            pass

    def close(self) -> None:
        """Stop serving."""
        self._server.session.closed.set()
        self._server.shutdown()
        self._server.server_close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"LivePage({self.url})"


@type_checked(Vessel, str, os.PathLike, Callable)
def view(
    source: FilePath | Vessel | Callable[[], Vessel], *, port: int = 0, browser: bool = True
) -> LivePage:
    """Serve the live page of a design on this machine, and return at once.

    If `source` is the path of a vessel file, the page follows the file and can save to it. A hull
    file is followed, and so are the files of a function that returns a vessel: it is called again
    when they change. A `Vessel` is shown as it is. `port` is by default any free one, and with
    `browser` the page opens by itself. A script that has nothing else to do should `wait` on the
    result.

    >>> with hg.view(hg.write_starter("pontoon"), browser=False) as page:
    ...     page.url.count("/")
    4
    """
    if isinstance(port, bool) or not isinstance(port, int) or not 0 <= port < 65536:
        raise InputError(f"port = {port} is not a port; give a whole number up to 65535")
    session = Session(Path(source) if isinstance(source, str | os.PathLike) else source)
    try:
        page = LivePage(PageServer(session, port))
    except OSError as error:
        raise OutputError(f"port {port} cannot be used: {error.strerror}; choose another") from None
    if browser:  # some browsers do not return until they are closed
        threading.Thread(target=webbrowser.open, args=(page.url,), daemon=True).start()
    return page
