"""The one place where files are written: whole or not at all, and never over an input."""

from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from hullgeo.base.errors import OutputError

Handler = TypeVar("Handler")


def writer_for(path: Path, writers: Mapping[str, Handler]) -> Handler:
    """The writer that the extension asks for."""
    if path.suffix.lower() not in writers:
        raise OutputError(f"{path}: cannot write this kind of file; use {', '.join(writers)}")
    return writers[path.suffix.lower()]


def require_writable(folder: Path) -> None:
    """Find out now, and without leaving a trace, whether files can be written into a folder."""
    try:
        nearest = next(place for place in (folder, *folder.absolute().parents) if place.exists())
        if not nearest.is_dir():
            raise OutputError(f"{folder}: {nearest.name} is a file; choose another folder")
        with tempfile.TemporaryFile(dir=nearest):
            pass
    except OSError as error:
        raise OutputError(
            f"{folder}: cannot be written: {error.strerror}; choose another folder"
        ) from None


def write_whole(contents: Mapping[Path, bytes], inputs: Iterable[Path]) -> None:
    """Write every file in full before any takes its place, and none over an input."""
    inputs = [source for source in inputs if source.exists()]
    drafts: dict[Path, Path] = {}
    try:
        for path in contents:
            target = path.resolve()
            if target.exists() and any(target.samefile(source) for source in inputs):
                raise OutputError(f"{path}: this is an input file; choose another output name")
            if target.is_dir():
                raise OutputError(f"{path}: this is a folder; choose another output name")
        for path, content in contents.items():
            path.resolve().parent.mkdir(parents=True, exist_ok=True)
            drafts[path] = path.resolve().with_name(f".hullgeo-{os.urandom(8).hex()}.part")
            drafts[path].write_bytes(content)
            with suppress(OSError):  # a file that is replaced keeps its permissions
                shutil.copymode(path, drafts[path])
        for path, draft in drafts.items():
            draft.replace(path.resolve())
    except OSError as error:
        raise OutputError(
            f"{path}: cannot be written: {error.strerror}; "
            "close it if it is open, or choose another place"
        ) from None
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()
