"""Text in any encoding gives the same numbers, and `encoding` gives the right names."""

import pytest

import hullgeo as hg
from hullgeo.readers.files import decode_text

LEGACY = {
    "cp1251": "Главный двигатель",
    "cp1250": "Silnik główny",
    "gbk": "船员及行李",
    "shift_jis": "予備燃料タンク",
    "big5": "燃油許功",
    "cp949": "주기관",
    "cp874": "เครื่องยนต์",
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252"])
@pytest.mark.parametrize(
    "word", ["9½", "Höhe", "Estação", "Åsa Öberg", "€", "\u20130,5", "2\u2019 6”"]
)
def test_western_text_is_read_as_written(encoding, word):
    for text in (word, f"Name,Mass\n{word},1\n", f"{word};;;;\n" * 40, "0;1.5\n" * 900 + word):
        found, notices = decode_text(text.encode(encoding))
        assert (found, len(notices)) == (text, encoding == "cp1252")


@pytest.mark.parametrize(("encoding", "name"), LEGACY.items())
def test_another_code_page_gives_the_same_numbers_and_a_notice(tmp_path, encoding, name):
    text = "Name,Mass,LCG,VCG\n" + "".join(f"{name},{n},{2 * n},1.5\n" for n in (7, 20, 50))
    (path := tmp_path / "weights.csv").write_bytes(text.encode(encoding))
    guessed, named = hg.load_weights(path), hg.load_weights(path, encoding=encoding)
    for weights in (guessed, named):
        assert [(w.mass, *w.cog) for w in weights] == [(n, 2 * n, 0, 1.5) for n in (7, 20, 50)]
    assert "was read as" in guessed.notices[0] and "set encoding" in guessed.notices[0]
    assert (named[0].name, named.notices) == (name, ())


def test_a_vessel_file_that_its_encoding_spoils_names_the_option(barge):
    barge.write_bytes(barge.read_text().replace("Barge", "予備船").encode("shift_jis"))
    with pytest.raises(hg.InputError, match="set encoding"):
        hg.load(barge)
    assert hg.load(barge, encoding="shift_jis").name == "予備船"


@pytest.mark.parametrize(
    "data",
    [
        b"Name,Mass,LCG,VCG\nHull,1\0\0\0\0,2,3\n",
        b"Name,Mass,LCG,VCG\nHull,1\0.5,2,3\n",
        "Name,Mass,LCG,VCG\nТопливо,1,2,3\n".encode("utf-16-le"),  # noqa: RUF001
    ],
)
def test_a_table_with_zeroed_or_split_letters_is_refused(tmp_path, data):
    (path := tmp_path / "weights.csv").write_bytes(data)
    with pytest.raises(hg.InputError, match="not a text table"):
        hg.load_weights(path)


@pytest.mark.parametrize(
    ("encoding", "waterline"),
    [
        ("gbk", "水线"),
        ("cp949", "수선"),
        ("cp932", "喫水線 "),
        ("cp950", "水線"),
        ("cp1251", "Ватерлиния "),
    ],
)
def test_a_table_that_the_releases_read_without_its_encoding_still_opens(
    tmp_path, encoding, waterline
):
    text = f"x,{waterline}0,{waterline}0.5,{waterline}1.5\n0,2,2,2\n5,2,2,2\n10,2,2,2\n"
    (path := tmp_path / "a.csv").write_bytes(text.encode(encoding))
    assert hg.load(path).solid.volume == pytest.approx(10 * 4 * 1.5)


def test_a_byte_order_mark_comes_before_the_encoding_that_is_named():
    assert decode_text("Топливо".encode("utf-16"), "cp1251") == ("Топливо", [])
