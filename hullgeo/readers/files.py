"""The one place where files are read and decoded."""

from __future__ import annotations

import codecs
import hashlib
import os
import re
import sys
import zlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from hullgeo.base.errors import InputError, did_you_mean

FilePath = str | os.PathLike[str]

MOST_BYTES = 4 << 30  # a text STL of some 15 million triangles
# Text meshes pack by 30 to 1 at the most. What packs far better is no hull.
_BEST_PACKING, _ALWAYS_UNPACKED = 100, 256 << 20
_COPIES = 4  # of a file, as bytes, text and numbers, that reading it holds at once

_TOO_MUCH = "which is more than can be read here; export a coarser one"

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@dataclass(frozen=True)
class FileContent:
    """A file's `data`, unpacked if it is gzipped, and the SHA-256 of its bytes as stored."""

    data: bytes
    checksum: str


def checksum_of(stored: bytes) -> str:
    return hashlib.sha256(stored).hexdigest()


def suffix_of(path: Path) -> str:
    """The extension that tells a file's format, in lower case and seen through `.gz`."""
    return Path(path.name.lower().removesuffix(".gz")).suffix


def stem_of(path: Path) -> str:
    return Path(path.stem).stem if path.suffix.lower() == ".gz" else path.stem


def read_file(path: Path) -> FileContent:
    try:
        if path.stat().st_size > (most := _most_bytes()):
            raise InputError(f"the file exceeds {most >> 20:,} MiB, {_TOO_MUCH}")
        stored = path.read_bytes()
    except FileNotFoundError:
        raise InputError(f"no such file; {_nearest_file(path)}") from None
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}; check the path") from None
    data = _unpack(stored) if stored.startswith(b"\x1f\x8b\x08") else stored
    if not data or data.isspace():
        raise InputError("the file is empty; save it again")
    return FileContent(data, checksum_of(stored))


def decode_text(data: bytes, code_page: str | None = None) -> tuple[str, list[str]]:
    """Text with plain line ends, and a notice if its encoding had to be guessed.

    `code_page` is the user's word on a file that has no byte-order mark.
    """
    notices = []
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
    if encoding is None and code_page is not None:
        data, encoding = _decode_as(data, code_page).encode("utf-8", "replace"), "utf-8"
    if encoding is None and data[:200].count(0) > len(data[:200]) / 4:
        encoding = "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        text, encoding = _decode_code_page(data)
        notices.append(
            f"the text is not UTF-8 and was read as {encoding}; if names look wrong, set encoding"
        )
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"), notices


def _nearest_file(path: Path) -> str:
    with suppress(OSError):
        if remedy := did_you_mean(path.name, (entry.name for entry in path.parent.iterdir())):
            return remedy
    return "check the path"


def _most_bytes() -> int:
    """`MOST_BYTES`, or less where the machine or a limit on the process leaves no room for that."""
    memory = [_COPIES * MOST_BYTES]
    if sys.platform != "win32":
        import resource

        memory += [os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")]
        memory += [
            resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA)
        ]
    return min(size for size in memory if size > 0) // _COPIES


def _unpack(data: bytes) -> bytes:
    import gzip
    import io

    def parts() -> Iterator[bytes]:
        stream = gzip.GzipFile(fileobj=io.BytesIO(data))
        while part := stream.read(1 << 20):
            yield part

    likely = max(_ALWAYS_UNPACKED, _BEST_PACKING * len(data))
    most, size = min(_most_bytes(), likely), 0
    try:
        for part in parts():  # measured first, so that nothing is held of what is refused
            if (size := size + len(part)) > most:
                reason = "which no hull file of this size does; check it"
                raise InputError(
                    f"it unpacks to over {most >> 20:,} MiB, "
                    f"{reason if most == likely else _TOO_MUCH}"
                )
        return b"".join(parts())
    except (OSError, EOFError, zlib.error):
        raise InputError("the gzip archive is damaged or cut short; copy it again") from None


def _decode_as(data: bytes, code_page: str) -> str:
    try:
        return data.decode(code_page)
    except UnicodeError:
        raise InputError(f'the text is not in encoding = "{code_page}"; name another') from None
    except (LookupError, ValueError):
        raise InputError(
            f'unknown encoding "{code_page}"; name one such as cp1252, cp1251, gbk or shift_jis'
        ) from None


def _decode_code_page(data: bytes) -> tuple[str, str]:
    """Western text has a few accents among plain letters; a detector needs more to go on."""
    if not re.search(rb"[\x80-\xff]{3}", data):
        with suppress(UnicodeDecodeError):
            return data.decode("cp1252"), "cp1252"
    # A few words are too little for the detector to tell these two apart. Korean's syllables, and
    # the common Chinese characters, each fill one block of their code page.
    for name, last in (("cp949", rb"\xc8"), ("gbk", rb"\xd7")):
        if not re.sub(rb"[\x00-\x7f]+|[\xa1-\xa3\xb0-" + last + rb"][\xa1-\xfe]", b"", data):
            with suppress(UnicodeDecodeError):
                return data.decode(name), name
    from charset_normalizer import from_bytes

    guess = from_bytes(data).best()
    return (str(guess), guess.encoding) if guess else (data.decode("latin-1"), "latin-1")
