"""The folder of a build, and the list in it by which the next build knows its own files."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Collection, Mapping
from pathlib import Path

from hullgeo.base.writing import write_whole

_LIST = ".hullgeo-build"


def fill_folder(folder: Path, contents: Mapping[str, bytes], inputs: Collection[Path]) -> list[str]:
    """Write these files, and remove what an earlier build wrote and this one does not.

    One that has been changed since is the user's now, and stays. The notices say which those are.
    """
    earlier = _earlier_files(folder)
    listing = {name: _checksum(content) for name, content in contents.items()}
    files = {**contents, _LIST: json.dumps(listing, indent=1).encode()}
    write_whole({folder / name: content for name, content in files.items()}, inputs)

    notices = []
    for path, checksum in earlier.items():
        if path.name in contents or not path.is_file() or path.resolve() in inputs:
            continue
        try:
            if _checksum(path.read_bytes()) == checksum:
                path.unlink()
            else:
                notices.append(f"{path} is of an earlier build, and was kept as it has been edited")
        except OSError as error:
            notices.append(f"{path} is of an earlier build, and stays: {error.strerror}")
    return notices


def _earlier_files(folder: Path) -> dict[Path, object]:
    try:
        listing = dict(json.loads((folder / _LIST).read_bytes()))
        return {folder / name: value for name, value in listing.items() if Path(name).name == name}
    except (OSError, ValueError, TypeError):
        return {}


def _checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
