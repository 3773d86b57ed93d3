"""A disk cache of meshes that took long to make, so that the next command can reuse them.

An entry is a checksum and then the numbers. An entry that is missing, corrupt or cannot be written
only costs the time to make the mesh.
"""

from __future__ import annotations

import hashlib
import os
import re
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import numpy as np
from platformdirs import user_cache_path

import hullgeo
from hullgeo.geometry.arrays import Floats

MOST_BYTES = 500_000_000

_OFF = ("off", "0", "no", "none", "false")
_ENTRY = re.compile(r"[0-9a-f]{64}\.mesh(\.[0-9a-f]{16}\.part)?")  # nothing else is ever removed
_CHECKSUM_BYTES = 32


def cache_folder() -> Path | None:
    """The folder that HULLGEO_CACHE names, or the user's cache folder; None if caching is off."""
    if not (given := os.environ.get("HULLGEO_CACHE", "").strip()):
        return user_cache_path("hullgeo", appauthor=False)
    return None if given.casefold() in _OFF else Path(given).expanduser()


def cached_corners(data: bytes, settings: object, make: Callable[[], Floats]) -> Floats:
    """The corners, (triangles, 3, 3), that `make` gives for a file's `data`.

    The `repr` of `settings` must hold everything else that the corners depend on.
    """
    folder = None
    with suppress(OSError, RuntimeError):  # as when the user has no home folder
        folder = cache_folder()
    if folder is None:
        return make()
    key = repr((hullgeo.__version__, settings, hashlib.sha256(data).hexdigest()))
    entry = folder / f"{hashlib.sha256(key.encode()).hexdigest()}.mesh"
    if (corners := _read(entry)) is None:
        corners = make()
        with suppress(OSError):
            _write(entry, corners.astype("<f8").tobytes())
            _drop_least_used(folder)
    return corners


def _checksum(entry: Path, numbers: bytes) -> bytes:
    return hashlib.sha256(entry.name.encode() + numbers).digest()


def _read(entry: Path) -> Floats | None:
    try:
        content = entry.read_bytes()
    except OSError:
        return None
    numbers = content[_CHECKSUM_BYTES:]
    if content[:_CHECKSUM_BYTES] != _checksum(entry, numbers):
        return None
    with suppress(OSError):
        os.utime(entry)
    return np.frombuffer(numbers, "<f8").reshape(-1, 3, 3)


def _write(entry: Path, numbers: bytes) -> None:
    if len(numbers) + _CHECKSUM_BYTES > MOST_BYTES:
        return
    entry.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    draft = entry.with_name(f"{entry.name}.{os.urandom(8).hex()}.part")
    try:
        draft.write_bytes(_checksum(entry, numbers) + numbers)
        draft.replace(entry)
    finally:
        draft.unlink(missing_ok=True)


def _drop_least_used(folder: Path) -> None:
    entries = []
    for path in folder.iterdir():
        if _ENTRY.fullmatch(path.name):
            with suppress(OSError):  # another command may have removed the entry
                status = path.stat()
                entries.append((status.st_mtime_ns, status.st_size, path))
    total = 0
    for _, size, path in sorted(entries, reverse=True):
        total += size
        if total > MOST_BYTES:
            with suppress(OSError):
                path.unlink()
