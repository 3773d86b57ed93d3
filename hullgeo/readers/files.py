"""The one place where files are read and decoded."""

from __future__ import annotations

import codecs
import gzip
import io
import os
import re
import sys
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from charset_normalizer import from_bytes

from hullgeo.base.checksums import checksum_of
from hullgeo.base.errors import InputError, did_you_mean
from hullgeo.readers.released_text import released_code_page

FilePath = str | os.PathLike[str]

MOST_BYTES = 4 << 30  # a text STL of some 15 million triangles
# Text meshes pack by 30 to 1 at the most. What packs far better is no hull.
_BEST_PACKING, _ALWAYS_UNPACKED = 100, 256 << 20
_COPIES = 4  # of a file, as bytes, text and numbers, that reading it holds at once

_TOO_MUCH = "which is more than can be read here; export a coarser one"

# Offered more code pages, the library takes Western text for one of them, and that spoils the
# characters in "9½" and "Höhe". Latin-1 takes the five bytes that cp1252 leaves undefined.
_ENCODINGS = ["utf_8", "utf_16", "utf_32", "cp1252", "latin_1"]


@dataclass(frozen=True)
class FileContent:
    """A file's `data`, unpacked if it is gzipped, and the SHA-256 of its bytes as stored."""

    data: bytes
    checksum: str


def suffix_of(path: Path) -> str:
    """The extension that tells a file's format, in lower case and seen through `.gz`."""
    return Path(path.name.lower().removesuffix(".gz")).suffix


def stem_of(path: Path) -> str:
    return Path(path.stem).stem if path.suffix.lower() == ".gz" else path.stem


def read_file(path: Path) -> FileContent:
    try:
        _require_room(path.stat().st_size)
        stored = path.read_bytes()
    except FileNotFoundError:
        raise InputError(f"no such file; {_nearest_file(path)}") from None
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}; check the path") from None
    return content_of(stored)


def read_stream(file: IO[bytes]) -> bytes:
    """All that is left in a file object. One that has no end is refused when it is too large."""
    parts, size = [], 0
    try:
        while part := file.read(1 << 20):
            parts.append(part)
            _require_room(size := size + len(part))
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"cannot be read: {error}; check the file object") from error
    return b"".join(parts)


def content_of(stored: bytes) -> FileContent:
    _require_room(len(stored))
    data = _unpack(stored) if stored.startswith(b"\x1f\x8b\x08") else stored
    if not data or data.isspace():
        raise InputError("the file is empty; save it again")
    return FileContent(data, checksum_of(stored))


def decode_text(data: bytes, encoding: str | None = None) -> tuple[str, list[str]]:
    """The text with plain line ends, and a notice if it is not Unicode and has no `encoding`."""
    notices = []
    if encoding is not None and not data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = _decode_as(data, encoding)
    else:
        # With no sample to judge by, the library takes the first encoding that fits every byte.
        guess = from_bytes(
            data, steps=1, chunk_size=0, cp_isolation=_ENCODINGS, preemptive_behaviour=False
        )[0]
        text = str(guess)
        if not guess.encoding.startswith("utf"):
            encoding = released_code_page(data) or guess.encoding
            text = data.decode(encoding)
            notices.append(
                f"the text is not UTF-8 and was read as {encoding}; "
                "if names look wrong, set encoding"
            )
    # NULs at every second place are halves of UTF-16 letters. Readers refuse any other as damage.
    # If the library is offered UTF-16 without its mark, it takes some Western text for that.
    text = re.sub(r"\0(?:(?=[^\0]\0)|(?<=\0[^\0]\0))", "", text.lstrip("\ufeff").rstrip("\x1a\0"))
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"), notices


@contextmanager
def blaming_encoding(notices: list[str]) -> Iterator[None]:
    """Add the `notices` of `decode_text` to an input error, which a wrong encoding may cause."""
    added = tuple(notices)
    try:
        yield
    except InputError as error:
        error.args = ("; ".join([str(error), *added]),)
        raise


def _nearest_file(path: Path) -> str:
    with suppress(OSError):
        if remedy := did_you_mean(path.name, (entry.name for entry in path.parent.iterdir())):
            return remedy
    return "check the path"


def _require_room(size: int) -> None:
    if size > (most := _most_bytes()):
        raise InputError(f"the file exceeds {most >> 20:,} MiB, {_TOO_MUCH}")


def _most_bytes() -> int:
    """The largest file that can be read: `MOST_BYTES`, or less if memory is short."""
    memory = [_COPIES * MOST_BYTES]
    if sys.platform != "win32":
        import resource

        memory += [os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")]
        memory += [
            resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA)
        ]
    return min(size for size in memory if size > 0) // _COPIES


def _unpack(data: bytes) -> bytes:
    def parts() -> Iterator[bytes]:
        stream = gzip.GzipFile(fileobj=io.BytesIO(data))
        while part := stream.read(1 << 20):
            yield part

    likely = max(_ALWAYS_UNPACKED, _BEST_PACKING * len(data))
    most, size = min(_most_bytes(), likely), 0
    try:
        for part in parts():  # measured first, so that a refused file takes no memory
            if (size := size + len(part)) > most:
                reason = "which no hull file of this size does; check it"
                raise InputError(
                    f"the file unpacks to over {most >> 20:,} MiB, "
                    f"{reason if most == likely else _TOO_MUCH}"
                )
        return b"".join(parts())
    except (OSError, EOFError, zlib.error):
        raise InputError("the gzip archive is damaged or cut short; copy it again") from None


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeError:
        raise InputError(f'the text is not in encoding = "{encoding}"; name another') from None
    except (LookupError, ValueError):
        raise InputError(
            f'unknown encoding "{encoding}"; name one such as cp1252, cp1251, gbk or shift_jis'
        ) from None
