"""Noticing that a design's files have changed."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from hullgeo.base.errors import InputError
from hullgeo.readers.files import read_file
from hullgeo.readers.sources import Folder
from hullgeo.readers.vessel_text import parse_content


class WatchedFiles:
    """Files, each with its stamp of the time when the design was last read."""

    def __init__(self) -> None:
        self._seen: dict[Path, object] = {}

    @property
    def have_changed(self) -> bool:
        return any(_stamp(path) != stamp for path, stamp in self._seen.items())

    def add(self, paths: Iterable[Path]) -> None:
        # Another thread may be looking through the old dictionary.
        new = {path.absolute() for path in paths} - self._seen.keys()
        self._seen = self._seen | {path: _stamp(path) for path in new}

    def mark_as_read(self) -> None:
        """Call it before the design is read. It adds the files that a vessel file names, since
        one that is missing or faulty is in no vessel's `sources`."""
        self._seen = {path: _stamp(path) for path in self._seen}
        for path, stamp in self._seen.items():
            if isinstance(stamp, bytes):
                with suppress(InputError):
                    folder = Folder(path.parent, confined=False)
                    self.add(map(folder.file, _named_files(parse_content(stamp))))


def content_of(path: Path) -> bytes:
    """A file's bytes, or none if it cannot be read."""
    with suppress(InputError):
        return read_file(path).data
    return b""


def _named_files(tables: object) -> Iterator[str]:
    if isinstance(tables, dict):
        for key, value in tables.items():
            if isinstance(value, str) and key.casefold() in ("path", "profiles"):
                yield value
    if isinstance(tables, dict | list):
        for each in tables.values() if isinstance(tables, dict) else tables:
            yield from _named_files(each)


def _stamp(path: Path) -> object:
    """A value that changes with a file: a vessel file's bytes, or another's time, size and mode."""
    if path.suffix.lower() == ".toml":
        return content_of(path)
    with suppress(OSError):
        status = path.stat()
        return status.st_mtime_ns, status.st_size, status.st_mode
    return None
