"""The tables and the notes beside the midship section."""

from __future__ import annotations

import textwrap

from hullgeo.base.notices import as_sentence
from hullgeo.base.table import Table
from hullgeo.criteria.verdicts import FAULTS
from hullgeo.paper.sheets.sheet import Canvas
from hullgeo.subjects.structure.member_words import member_name
from hullgeo.subjects.structure.scantling_list import figure
from hullgeo.subjects.structure.scantlings.sizing import RULES
from hullgeo.subjects.structure.weights import scantlings_of
from hullgeo.vessel.sheet_words import key_of
from hullgeo.vessel.vessel import Vessel


def schedule_title(vessel: Vessel) -> str:
    word, rule = vessel.title_block._word, scantlings_of(vessel).rule
    (name,) = (name for name, kind in RULES.items() if type(rule) is kind)
    return word("scantlings_by", rule=word(f"rule_{key_of(name)}")).upper()


def schedule_rows(vessel: Vessel, table: Table) -> list[list[str]]:
    word = vessel.title_block._word
    rows = [[*map(word, ("member", "clause", "size", "required", "fitted", "unit", "status"))]]
    for row in table.rows:
        name, status = member_name(vessel, row["member"]), word(key_of(row["status"]))
        status = status.upper() if row["status"] in FAULTS else status
        clause = row["clause"] + ("†" if row["unconfirmed"] else "")
        sizes = [figure(row[key], row["unit"]) for key in ("required", "fitted")]
        rows.append([name, clause, row["size"].replace("x", "×"), *sizes, row["unit"], status])
    return rows


def figure_rows(vessel: Vessel, record: Table) -> list[list[str]]:
    (row,), word = record.rows, vessel.title_block._word
    return [
        [word(f"figure_{c.key}"), f"{row[c.key]:z.{c.decimals}f}", c.unit] for c in record.columns
    ]


def notes(vessel: Vessel, table: Table, unit: float) -> Canvas:
    canvas, word = Canvas(unit), vessel.title_block._word
    texts = [word("sizes_note"), word("unconfirmed_note"), word("knees_note")]
    texts += [as_sentence(notice) for notice in table.notices]
    canvas.write(word("notes").upper(), (0, 0), (0, 4), 2.8, "left")
    line = 0
    for number, note in enumerate(texts, start=1):
        canvas.write(f"{number}.", (0, 0), (0, -2 - 3.4 * line), 1.8, "left")
        for text in textwrap.wrap(note, 56):
            canvas.write(text, (0, 0), (5, -2 - 3.4 * line), 1.8, "left")
            line += 1
    return canvas
