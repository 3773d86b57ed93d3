"""The words on the midship section."""

import pytest

import hullgeo as hg
from hullgeo.subjects.structure.member_words import member_name
from hullgeo.subjects.structure.midship_lists import figure_rows, schedule_rows
from hullgeo.subjects.structure.midship_section import midship_sheet
from tests.report.workings.worked import vessel

INDONESIAN = hg.TitleBlock(language="id")
HULLS = [hg.Pontoon(length=40, beam=10, depth=3)]


@pytest.mark.parametrize(
    ("name", "wanted"),
    [
        ("Main frame, aft", "Gading utama, buritan"),
        ("Floor, web area", "Wrang, luas bilah"),
        ("Mess, aft wall stiffener, web area", "Penegar dinding Mess, aft, luas bilah"),
        ("Mess top 2", "Pelat atap Mess 2"),
    ],
)
def test_a_members_name_is_put_together_from_its_parts(name, wanted):
    assert member_name(hg.Vessel(draft=2, hulls=HULLS, title_block=INDONESIAN), name) == wanted


@pytest.mark.slow
@pytest.mark.parametrize("name", ["steel ship", "wet deck", "grp yacht", "plywood boat", "pontoon"])
def test_every_row_has_its_words(name):
    table, figures = hg.scantlings(vessel(name)), hg.midship_section(vessel(name))
    english = [row[0] for row in schedule_rows(vessel(name), table)[1:]]
    assert english == table.member.tolist()
    other = vessel(name).replace(title_block=INDONESIAN)
    assert not set(english) & {row[0] for row in schedule_rows(other, table)}
    assert not {c.label for c in figures.columns} & {row[0] for row in figure_rows(other, figures)}


@pytest.mark.slow
def test_the_sheet_in_indonesian_keeps_the_letters_of_a_name():
    house = hg.Deckhouse(name="Meßraum µ", x=(15, 25), y=(-3, 3), z=(3, 5.4))
    structure = hg.Structure(rule="bki", bottom=5)
    sheet = midship_sheet(
        hg.Vessel(
            draft=2, hulls=HULLS, deckhouses=[house], structure=structure, title_block=INDONESIAN
        )
    )
    text = " ".join(label.text for label in (*sheet.model.labels, *sheet.frame.labels))
    for words in (
        "PELAT ALAS (TIDAK MEMENUHI)",
        "Dinding Meßraum µ",
        "UKURAN KONSTRUKSI",
        "CATATAN",
    ):
        assert words in text
    assert "MESSRAUM" not in text and "PLATING" not in text
    assert {"Lebar", "Tinggi", "Sarat"} <= {each.name for each in sheet.model.dimensions}
