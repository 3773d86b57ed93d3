"""The words on the sheets, in each language. `sheet_words.toml` is their one table."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Mapping
from functools import cache
from importlib.resources import files

from frozendict import frozendict

from hullgeo.base.errors import InputError, did_you_mean

# A name in braces, and how its value is formatted.
_BLANK = re.compile(r"\{(\w+)(?::([^{}]*))?\}")


@cache
def words_in(language: str) -> Mapping[str, str]:
    table = tomllib.loads(files(__package__).joinpath("sheet_words.toml").read_text("utf-8"))
    return frozendict({key: texts[language] for key, texts in table.items()})


def key_of(name: str) -> str:
    """The key that a name stands for: "Body plan" for body_plan."""
    return "_".join(re.findall(r"[^\W_]+", name.casefold()))


def filled_in(key: str, text: str, values: Mapping[str, object]) -> str:
    """A key's text in any language. Each value is formatted as the English text formats it."""
    formats = dict(_BLANK.findall(words_in("en")[key]))
    return _BLANK.sub(lambda blank: format(values[blank[1]], formats[blank[1]]), text)


def checked_words(own: Mapping[str, str]) -> Mapping[str, str]:
    """The user's own words, by their keys."""
    english, checked = words_in("en"), {}
    for name, text in own.items():
        if (key := key_of(name)) not in english:
            by_text = {key_of(usual): each for each, usual in english.items()}
            near = f'use the key "{by_text[key]}"' if key in by_text else did_you_mean(key, english)
            raise InputError(f'has no "{name}"; {near or "see the keys in sheet_words.toml"}')
        if key in checked:
            raise InputError(f'gives "{key}" twice; remove one')
        if _blanks(text) != _blanks(english[key]):
            raise InputError(
                f'gives "{name}" other names in braces than its English text, "{english[key]}"; '
                "keep those names"
            )
        checked[key] = text
    return frozendict(checked)


def _blanks(text: str) -> set[str]:
    return {name for name, _ in _BLANK.findall(text)}
