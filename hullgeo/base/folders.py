"""A folder of outputs, and the manifest in it by which the next run knows its own files."""

from __future__ import annotations

import json
from collections.abc import Collection, Mapping
from pathlib import Path

from hullgeo.base.checksums import checksum_of
from hullgeo.base.writing import output_errors, write_whole


def fill_folder(
    folder: Path, contents: Mapping[str, bytes], inputs: Collection[Path], run: str = "build"
) -> list[str]:
    """Replace the files of an earlier `run` with these, or raise and leave the folder as it was.

    A file that only the earlier run wrote is removed, unless the user has edited it. The result
    has a notice for each such file that stays.
    """
    stale, notices = [], []
    for path, checksum in _earlier_files(folder, run).items():
        with output_errors(path):
            if path.name in contents or not path.is_file() or path.resolve() in inputs:
                continue
            if checksum_of(path.read_bytes()) == checksum:
                stale.append(path)
            else:
                notices.append(f"{path} is of an earlier {run}, and was kept as it has been edited")
    manifest = {name: checksum_of(content) for name, content in contents.items()}
    files = {_manifest(run): json.dumps(manifest, indent=1).encode(), **contents}
    write_whole({folder / name: content for name, content in files.items()}, inputs, stale)
    return notices


def users_files(folder: Path, contents: Mapping[str, bytes], run: str) -> list[str]:
    """The names among `contents` of other files than those that an earlier `run` left."""
    earlier, found = _earlier_files(folder, run), []
    for name, content in contents.items():
        with output_errors(path := folder / name):
            ours = (earlier.get(path), checksum_of(content))
            if path.is_file() and checksum_of(path.read_bytes()) not in ours:
                found.append(name)
    return found


def _manifest(run: str) -> str:
    return f".hullgeo-{run}"


def _earlier_files(folder: Path, run: str) -> dict[Path, object]:
    try:
        manifest = dict(json.loads((folder / _manifest(run)).read_bytes()))
        return {folder / name: value for name, value in manifest.items() if Path(name).name == name}
    except (OSError, ValueError, TypeError):
        return {}
