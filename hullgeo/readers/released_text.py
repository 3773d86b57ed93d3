"""The migration that keeps released files open if their text is in a code page that is not Western.

Releases up to 0.2.0 guessed such code pages, so a saved vessel file need not name its `encoding`.

No library guesses well enough among all code pages: charset-normalizer read 63 of 252 short Western
samples as written, and chardet 32 of 65. Both spoil the ½ in an offset.
"""

from __future__ import annotations

import re

from charset_normalizer import from_bytes

# A few words are too little for the library to tell these two apart. Korean's syllables, and the
# common Chinese characters, each fill one block of their code page, which ends at this lead byte.
_LAST_LEAD_BYTES = {"cp949": rb"\xc8", "gbk": rb"\xd7"}


def released_code_page(data: bytes) -> str | None:
    """The code page that those releases took for text that is not Unicode; None for Western."""
    if not re.search(rb"[\x80-\xff]{3}", data):  # Western text has few accents in a row
        return None
    for name, last in _LAST_LEAD_BYTES.items():
        in_block = not re.sub(rb"[\x00-\x7f]+|[\xa1-\xa3\xb0-" + last + rb"][\xa1-\xfe]", b"", data)
        if in_block and "\ufffd" not in data.decode(name, "replace"):
            return name
    guess = from_bytes(data).best()
    return guess.encoding if guess else None
