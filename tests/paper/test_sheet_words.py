"""The sheets' words: one table, two languages, and the user's own."""

import ast
import re
from pathlib import Path

import pytest

import hullgeo as hg
from hullgeo.subjects.arrangement.general_arrangement import general_arrangement
from hullgeo.subjects.lines.lines_plan import lines_plan
from hullgeo.vessel.sheet_words import words_in

PACKAGE = Path(hg.__file__).parent
BLANK = re.compile(r"\{(\w+)[^}]*\}")


def _barge(**keys):
    return hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)], **keys)


def _texts(sheet):
    dimensions = [dimension.name for dimension in sheet.model.dimensions]
    return [label.text for label in (*sheet.model.labels, *sheet.frame.labels)] + dimensions


def test_both_languages_fill_in_the_same_names():
    for key, english in words_in("en").items():
        assert sorted(BLANK.findall(words_in("id")[key])) == sorted(BLANK.findall(english)), key


@pytest.mark.slow
def test_every_key_that_the_source_asks_for_is_in_the_table_with_its_names():
    asked = 0
    for path in PACKAGE.rglob("*.py"):
        source = path.read_text("utf-8")
        if not re.search(r"\._word\b|word: Callable", source):
            continue
        for node in ast.walk(ast.parse(source)):
            if not (isinstance(node, ast.Call) and node.args):
                continue
            name, key = getattr(node.func, "attr", getattr(node.func, "id", "")), node.args[0]
            if name in ("word", "_word") and isinstance(key, ast.Constant):
                given = {keyword.arg for keyword in node.keywords}
                assert set(BLANK.findall(words_in("en")[key.value])) == given, (path, key.value)
                asked += 1
    assert asked > 50


def test_a_lines_plan_in_indonesian_with_a_word_of_the_users():
    block = hg.TitleBlock(language="Indonesian", words={"Body plan": "Penampang"})
    texts = _texts(lines_plan(_barge(title_block=block)))
    assert {"Rencana garis", "TAMPAK SAMPING", "PENAMPANG", "Setengah lebar, lunas"} <= set(texts)


def test_a_value_is_formatted_alike_in_the_users_text_and_other_braces_stay_text():
    block = hg.TitleBlock(words={"strain": "{ {percent} {percent.real}"})
    assert block._word("strain", percent=1 / 3) == "{ 0.33 {percent.real}"


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ({"body_plans": "x"}, 'has no "body_plans".*body_plan'),
        ({"Length b.p.": "x"}, 'use the key "length_between_perpendiculars"'),
        ({"scale_bar": "Escala"}, "names in braces.*Scale 1:"),
        ({"profile": "{x}"}, "names in braces"),
        ({"profile": "a", "Profile": "b"}, "twice"),
    ],
)
def test_a_word_that_cannot_be_used_is_refused(words, message):
    with pytest.raises(hg.InputError, match=message):
        hg.TitleBlock(words=words)


def test_the_words_are_saved(tmp_path):
    vessel = _barge(title_block=hg.TitleBlock(language="id", words={"profile": "Perfil ñ"}))
    assert hg.load(hg.save(vessel, tmp_path / "barge.toml")).title_block == vessel.title_block


def test_a_name_keeps_its_letters():
    # In capitals, ß would become SS and µ a Greek M.
    deck, room = "Großdeck", "Meßraum µ"
    vessel = _barge(
        decks=[hg.Deck(name=deck, z=3)], rooms=[hg.Room(name=room, deck=deck, x=(5, 30))]
    )
    texts = " ".join(_texts(general_arrangement(vessel)))
    assert room in texts
    assert "GROSSDECK" not in texts
