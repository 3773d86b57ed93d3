"""The words on the sheets, in each language. `sheet_words.toml` is their one table."""

from __future__ import annotations

import tomllib
from collections.abc import Mapping
from functools import cache
from importlib.resources import files

from frozendict import frozendict


@cache
def words_in(language: str) -> Mapping[str, str]:
    table = tomllib.loads(files(__package__).joinpath("sheet_words.toml").read_text("utf-8"))
    return frozendict({key: texts[language] for key, texts in table.items()})
