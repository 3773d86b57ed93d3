"""The vessel file's `[title_block]` table."""

from __future__ import annotations

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator

from hullgeo.base.model import ByName, Model, empty_mapping
from hullgeo.vessel.arrangement import Text
from hullgeo.vessel.sheet_words import checked_words, filled_in, key_of, words_in

_LANGUAGES = {"english": "en", "indonesian": "id", "indonesia": "id", "bahasa_indonesia": "id"}


def _to_code(language: Any) -> Any:
    if not isinstance(language, str):
        return language
    return _LANGUAGES.get(key_of(language), language.strip().casefold())


class TitleBlock(Model):
    """The text of the drawings' title blocks, besides the vessel's name, and the sheets' language.

    `designer`, `client`, `project`, `revision` and `date` are all text. `language` is "en" for
    English or "id" for Indonesian. `words` replaces any of the sheets' words, by its key.

    >>> block = hg.TitleBlock(project="Harbour barge", language="id", words={"profile": "Profil"})
    """

    designer: Text = ""
    client: Text = ""
    project: Text = ""
    revision: Text = ""
    date: Text = ""
    language: Annotated[Literal["en", "id"], BeforeValidator(_to_code)] = "en"
    words: Annotated[ByName[str], AfterValidator(checked_words)] = empty_mapping()

    def _word(self, key: str, /, **values: object) -> str:
        """The sheets' text for a key of `sheet_words.toml`, with its names in braces filled in."""
        return filled_in(key, self.words.get(key, words_in(self.language)[key]), values)
