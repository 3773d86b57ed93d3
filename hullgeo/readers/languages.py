"""The usual headings of offsets and weight lists in other languages, put into English.

Each pattern lists Indonesian, Portuguese, Spanish, French, German and Dutch, in lower case and
without accents. Phrases stand before the words that they hold.
"""

from __future__ import annotations

import re
import unicodedata
from functools import cache

_ENGLISH = {
    "wl": (
        r"garis air|linhas? (?:d|de) ?agua|lineas? de (?:agua|flotacion)|lignes? d ?eau"
        r"|wasserlinien?|waterlijn(?:en)?|(?:ga|la|le|l a)(?= -?[.,]?\d| (?:no|nr|[ivx]+)\b)"
    ),
    "cwl": r"kwl|flottaison|flotacion",
    "baseline": r"garis dasar|linha (?:de )?base|linea (?:de )?base|ligne de base|basis\w*",
    "fp": (
        r"(?:forward|fore|fwd) perp\w*|garis tegak depan|perpendicular (?:de |a )?vante|pp av"
        r"|perpendiculaire avant|vordere[nms]? lot|voor ?loodlijn|ppv|ppav|pproa|pppr|vl|vlot|vll"
    ),
    "ap": (
        r"(?:aft|after) perp\w*|garis tegak belakang|perpendicular (?:de |a )?re|pp ar"
        r"|perpendiculaire arriere|hintere[nms]? lot|achter ?loodlijn|ppr|ppar|ppopa|pppp|hl|hlot"
    ),
    "full breadths": r"(?:gesamt|voll)breiten?|totaalbreedte[ns]?",
    "inner chine": r"innen(?:kimm|knick)|binnen(?:kim|knik)",
    "outer chine": r"aussen(?:kimm|knick)|buiten(?:kim|knik)",
    "inner": r"inboard|intern[ao]|interior|interieure?|innen|inneren?|binnen(?:ste)?",
    "outer": r"outboard|luar|extern[ao]|exterior|exterieure?|aussen|ae?usseren?|buiten(?:ste)?",
    "half breadths": (
        r"setengah lebar|meias? (?:bocas?|larguras?)|semi ?(?:bocas?|mangas?|anchos?)"
        r"|medias? mangas?|demie?s? largeurs?|halbe? ?breiten?|halve breedte[ns]?|aufma(?:ss)e?"
    ),
    "breadths": r"lebar|bocas?|larguras?|mangas?|anchos?|largeurs?|breiten?|breedte[ns]?",
    "heights": r"tinggi|ketinggian|alturas?|cotas?|hauteurs?|hoe?hen?|hoogte[ns]?",
    "draft": r"sarat|calado|tirant d eau|tiefgang|diepgang",
    "station": (
        r"stasiun|gading|estacao|estacoes|balizas?|cavernas?|secc?ao|estacion(?:es)?|cuadernas?"
        r"|seccion(?:es)?|couples?|spant(?:en)?|spt|ordinaat"
    ),
    "distance": r"jarak|posisi|distancias?|posicao|posicion|absciss?[ae]|a[bf]stand|positie",
    "length": r"panjang|comprimento|eslora|longueur|lae?nge|lengte",
    "deck": r"geladak|dek|conves|borda|tosado|cubierta|regala|pont|livet|schandeck|zeeg",
    "keel": r"lunas|dasar|quilha|fundo|quilla|fondo|quille|fond|kiel|boden|vlak|bodem",
    "chine": r"quina|codillo|pantoque|bouchain|kimm?|knick|knik",
    "buttock": r"plano do alto|schnitt|verticaal",
    "bow": r"haluan|proa|roda|etrave|bug|vorsteven|boeg|voorsteven",
    "stern": r"buritan|popa|espelho|espejo|tableau|heck|spiegel",
    "above": r"di atas|acima|sobre|au dessus|ue?ber|boven",
    "below": r"di bawah|abaixo|debajo|bajo|sous|au dessous|unter|onder",
    "from": r"dari|a partir d[aeo]|desde|depuis|ab|vom|vanaf",
    "mm": r"milimet\w+",
    "cm": r"sentimeter|zentimeter",
    "m": r"metros?|metern",
    "ft": r"kaki|pes|pies|pieds|fuss|voet",
    "inches": r"inci|polegadas|pulgadas|pouces|zoll|duim",
    "mass": r"berat|massa|peso|masa|poids|masse|gewicht",
    "name": r"nama|uraian|nome|descricao|nombre|descripcion|nom|designation|bezeichnung|naam"
    r"|omschrijving",
    "qty": r"jumlah|quantidade|cantidad|quantite|anzahl|aantal",
}


@cache
def _patterns() -> list[tuple[re.Pattern[str], str]]:
    return [(re.compile(rf"\b(?:{words})\b"), english) for english, words in _ENGLISH.items()]


def in_english(words: str) -> str:
    """A heading in English. Its `words` must be in lower case, with single spaces between."""
    if not re.search("[a-z]", words):  # as in most cells of a table
        return words
    for pattern, english in _patterns():
        words = pattern.sub(english, words)
    return words


def without_accents(text: str) -> str:
    if text.isascii():
        return text
    return "".join(c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))
