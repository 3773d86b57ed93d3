"""Commented vessel files to start from."""

from __future__ import annotations

from importlib.resources import files
from pathlib import Path

from hullgeo.base.errors import InputError, OutputError, suggest
from hullgeo.base.writing import write_whole, writer_for
from hullgeo.readers.files import FilePath

KINDS = (
    *("cargo-ship", "trawler", "tug", "planing", "sailing-yacht"),
    *("catamaran", "monohull", "flat-plate", "pontoon"),
)


def write_starter(kind: str, path: FilePath | None = None) -> Path:
    """Write a commented vessel file that builds as it is, and return its path.

    `kind` is "cargo-ship", "trawler", "tug", "planing", "sailing-yacht", "catamaran", "monohull",
    "flat-plate" or "pontoon". `path` is by default the kind's name with .toml. No file is written
    over.

    >>> hg.write_starter("pontoon").name
    'pontoon.toml'
    """
    name = kind.strip().casefold().replace("_", "-")
    if name not in KINDS:
        raise InputError(f'unknown kind "{kind}"; {suggest(name, KINDS)}')
    stem = name.replace("-", "_")
    path = Path(f"{stem}.toml" if path is None else path)
    read = writer_for(
        path, {".toml": files("hullgeo").joinpath("starters", f"{stem}.toml").read_bytes}
    )
    if path.resolve().exists():
        raise OutputError(f"{path}: this file exists; choose another name with -o")
    write_whole({path: read()}, [])
    return path
