"""The keys that name a file to read: its path, or else its bytes."""

from __future__ import annotations

from base64 import b64decode, b64encode
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field, PlainSerializer, PlainValidator, WithJsonSchema

from hullgeo.base.errors import InputError
from hullgeo.base.model import Model
from hullgeo.readers.sources import UNNAMED, Source, bytes_of


def to_content(value: object) -> bytes:
    if not isinstance(value, str):
        return bytes_of(value)
    try:
        return b64decode("".join(value.split()), validate=True)
    except ValueError:
        raise InputError("must be the file's bytes, or those bytes as base64") from None


def as_base64(content: bytes) -> str:
    return b64encode(content).decode()


Content = Annotated[
    bytes,
    PlainValidator(to_content),
    PlainSerializer(as_base64, when_used="json"),
    WithJsonSchema({"type": "string", "contentEncoding": "base64"}),
]


class NamedFile(Model):
    """A base of `HullFile` and `EquipmentFile`, which describe its keys."""

    path: Path | None = None
    content: Content | None = Field(default=None, repr=False)
    filename: str | None = None
    format: str | None = None

    def model_post_init(self, context: Any, /) -> None:
        if self.path is None and self.content is None:
            raise InputError('"path" is missing; add it')
        for key in ("content", "filename"):
            if self.path is not None and getattr(self, key) is not None:
                raise InputError(f"{key} does not go with path; leave one out")

    @property
    def sources(self) -> tuple[Path, ...]:
        """The file on disk that is read, if there is one."""
        return () if self.path is None else (self.path,)

    @property
    def _file_name(self) -> Path:
        return self.path or Path(self.filename or UNNAMED)

    @property
    def _source(self) -> Source:
        return Source(self._file_name, self.format, self.content)
