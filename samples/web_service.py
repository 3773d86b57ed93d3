"""A small web service: a hull is posted, and a table, a drawing or a model comes back.

`python samples/web_service.py` starts the service, posts the sample yacht to it, and stops.
The service writes no file. Python's `http.server` is not made for the open internet. There, put the
same calls in a web framework, and limit each request's time and memory.
"""

import io
import json
import threading
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import hullgeo as hg

LARGEST = 50_000_000  # bytes


def table(vessel, out):
    result = hg.hydrostatic_table(vessel)
    hg.write_table(result, out, format="csv")
    return "text/csv", result.warnings


def lines(vessel, out):
    hg.write_lines_plan(vessel, out, format="dxf")
    return "image/vnd.dxf", vessel.warnings


def model(vessel, out):
    return "model/gltf-binary", hg.export(vessel, out, format="glb").warnings


ROUTES = {"/table.csv": table, "/lines.dxf": lines, "/hull.glb": model}


class Service(BaseHTTPRequestHandler):
    timeout = 60  # s

    def do_POST(self):
        url, size = urlsplit(self.path), self.headers.get("Content-Length", "")
        if not size.isdecimal() or int(size) > LARGEST:
            return self.send_error(413)
        data, query, out = self.rfile.read(int(size)), dict(parse_qsl(url.query)), io.BytesIO()
        if (route := ROUTES.get(url.path)) is None:
            return self.send_error(404)
        try:
            # Name each option. A client must never be able to set `folder`.
            vessel = hg.load(data, format=query.get("format"), draft=query.get("draft"))
            kind, warnings = route(vessel, out)
        except hg.HullgeoError as error:
            return self.reply(400, "text/plain; charset=utf-8", str(error).encode(), [])
        return self.reply(200, kind, out.getvalue(), warnings)

    def reply(self, status, kind, body, warnings):
        self.send_response(status)
        self.send_header("Content-Type", kind)
        self.send_header("Content-Length", str(len(body)))
        self.send_header("Hullgeo-Warnings", json.dumps(warnings))
        self.end_headers()
        self.wfile.write(body)


def start(port=0):
    server = ThreadingHTTPServer(("127.0.0.1", port), Service)
    threading.Thread(target=server.serve_forever).start()
    return server


def post(server, route, data):
    connection = HTTPConnection(*server.server_address)
    connection.request("POST", route, data)
    with connection.getresponse() as reply:
        return reply.status, reply.getheader("Hullgeo-Warnings"), reply.read()


if __name__ == "__main__":
    server = start()
    hull = Path(__file__).with_name("yacht_offsets.csv").read_bytes()
    print(post(server, "/table.csv?format=csv&draft=0.5", hull))
    server.shutdown()  # leave out these two lines to go on serving
    server.server_close()
