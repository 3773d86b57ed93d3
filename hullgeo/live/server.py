"""The page's server. It answers only this machine, and only whoever has its address.

It is the standard library's server, since it has a few routes and one user.
"""

from __future__ import annotations

import json
import secrets
import socketserver
import sys
from collections.abc import Callable
from functools import partial
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from importlib.resources import files
from typing import Any

from hullgeo.base.errors import HullgeoError
from hullgeo.live.session import KINDS, Question, Session

LOOPBACK = "127.0.0.1"

_MOST_BYTES = 1 << 20  # of a request's body
_SCRIPT = "text/javascript"
# These are all the files that it serves: no part of an address ever becomes a path.
_FILES = {
    "": ("live/page/index.html", "text/html"),
    "page.css": ("live/page/page.css", "text/css"),
    **{
        script.name: (f"live/page/{script.name}", _SCRIPT)
        for script in files("hullgeo").joinpath("live/page").iterdir()
        if script.name.endswith(".js")
    },
    "viewer.css": ("report/templates/viewer.css", "text/css"),
    "viewer.js": ("report/templates/viewer.js", _SCRIPT),
    "painter.js": ("report/templates/painter.js", _SCRIPT),
}
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "connect-src 'self'; img-src data:; base-uri 'none'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class _HttpError(Exception):
    def __init__(self, status: HTTPStatus, reason: str) -> None:
        self.status, self.reason = status, reason


def _page_file(name: str) -> tuple[bytes, str]:
    if name not in _FILES:
        raise _HttpError(HTTPStatus.NOT_FOUND, "there is no such page")
    path, kind = _FILES[name]
    return files("hullgeo").joinpath(path).read_bytes(), kind


class PageServer(socketserver.ThreadingTCPServer):
    daemon_threads = True
    request_queue_size = 32
    # On Windows this option would let another program take the port.
    allow_reuse_address = sys.platform != "win32"

    def __init__(self, session: Session, port: int) -> None:
        self.session, self.token = session, secrets.token_urlsafe(24)
        super().__init__((LOOPBACK, port), _Handler)
        self.port: int = self.server_address[1]

    def handle_error(self, request: Any, client_address: Any) -> None:
        if not isinstance(sys.exception(), OSError):  # an OSError is only a closed page
            super().handle_error(request, client_address)


class _Handler(BaseHTTPRequestHandler):
    server: PageServer
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True
    timeout = 60

    def do_GET(self) -> None:
        self._respond(_page_file)

    def do_POST(self) -> None:
        self._respond(self._answer)

    def _respond(self, produce: Callable[[str], tuple[bytes, str]]) -> None:
        try:
            self._send(HTTPStatus.OK, *produce(self._authorized_name()))
        except _HttpError as error:
            self.close_connection = True  # or a body that was not read would pass for a request
            self._send(error.status, f"{error.reason}\n".encode(), "text/plain")

    def _authorized_name(self) -> str:
        """Check the host, origin and token, and return the part of the path after the token."""
        port = "" if self.server.port == 80 else f":{self.server.port}"
        host, own = self.headers.get_all("Host", []), (LOOPBACK + port, "localhost" + port)
        if len(host) != 1 or host[0].casefold() not in own:
            raise _HttpError(HTTPStatus.FORBIDDEN, "this page is served to its own address alone")
        if self.headers.get_all("Origin", []) not in ([], [f"http://{host[0].casefold()}"]):
            raise _HttpError(HTTPStatus.FORBIDDEN, "another site may not use this page")
        token, slash, name = self.path.partition("?")[0].removeprefix("/").partition("/")
        is_ours = secrets.compare_digest(token.encode(), self.server.token.encode())
        if not (is_ours and slash) or self.server.session.closed.is_set():
            raise _HttpError(HTTPStatus.FORBIDDEN, "open the whole address that hullgeo printed")
        return name

    def _answer(self, name: str) -> tuple[bytes, str]:
        session = self.server.session
        if name not in (*KINDS, "design", "save", "pick"):
            raise _HttpError(HTTPStatus.NOT_FOUND, "there is no such request")
        size = self.headers.get("Content-Length", "")
        if self.headers.get_content_type() != "application/json" or not size.isdecimal():
            raise _HttpError(HTTPStatus.BAD_REQUEST, "a request must be JSON, with its length")
        if len(size) > 9 or int(size) > _MOST_BYTES:
            raise _HttpError(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, "the request is too long")
        try:
            asked = json.loads(self.rfile.read(int(size)))
            if name == "design":
                work = partial(session.describe, int(asked["after"]))
            elif name in ("save", "pick"):
                work = partial(session.save if name == "save" else session.pick, Question(**asked))
            else:
                work = partial(session.answer, name, Question(**asked))
        except (HullgeoError, ValueError, TypeError, LookupError, OverflowError, RecursionError):
            raise _HttpError(HTTPStatus.BAD_REQUEST, "the request is not valid") from None
        return json.dumps(work()).encode(), "application/json"

    def _send(self, status: HTTPStatus, body: bytes, kind: str) -> None:
        self.send_response(status)
        described = {"Content-Type": f"{kind}; charset=utf-8", "Content-Length": str(len(body))}
        for name, value in (_HEADERS | described).items():
            self.send_header(name, value)
        if self.close_connection:
            self.send_header("Connection", "close")
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, format: str, *args: Any) -> None:
        """Log nothing, because each line would contain the token."""
