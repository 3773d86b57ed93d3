"""The outputs that a key may change, each reduced to plain values that can be compared."""

import json
from functools import partial

import numpy as np

import hullgeo as hg
from hullgeo.scene.painting import PaintScheme
from hullgeo.scene.whole import scene_of
from hullgeo.subjects.arrangement.general_arrangement import general_arrangement
from hullgeo.subjects.outfit.safety_plan import safety_plan

BOX = {"draft": 2, "hull": [{"type": "pontoon", "length": 40, "beam": 10, "depth": 4}]}


def _toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f'"{key}" = {_toml(each)}' for key, each in value.items()) + "}"
    return f"[{', '.join(map(_toml, value))}]" if isinstance(value, list) else json.dumps(value)


def load(document, folder):
    """Write the tables as a vessel file, and load it as a user would."""
    path = folder / "vessel.toml"
    tables = {"format": 1} | (document if "hull" in document else BOX | document)
    path.write_text("".join(f"{key} = {_toml(value)}\n" for key, value in tables.items()), "utf-8")
    return hg.load(path)


def _rounded(value):
    """A value without its last digits, which may differ by rounding alone."""
    return f"{round(value, 9) + 0.0:.9g}" if isinstance(value, float) else value


def _table(make):
    def values(vessel):
        table = make(vessel)
        tables = [table, table.verdicts] if isinstance(table, hg.DamageTable) else [table]
        rows = [[*map(_rounded, row.values())] for each in tables for row in each.rows]
        return (rows, dict(table.units)), table.notices

    return values


def _sheet(draw):
    def content(vessel):
        sheet = draw(vessel)
        model = sheet.model
        strokes = [(line.layer.name, line.points) for line in model.lines]
        strokes += [(s.name, np.vstack(s.exploded())) for s in model.symbols]
        words = [label.text for label in (*model.labels, *sheet.frame.labels)]
        return (words, [(name, points.round(6).tolist()) for name, points in strokes]), ()

    return content


def _mesh(vessel):
    return vessel.solid.vertices.round(7).tolist(), vessel.notices


def _scene(vessel):
    solids = [piece.solid for part in scene_of(vessel) for piece in part.pieces]
    return [(each.bounds.round(6).tolist(), round(each.area, 6)) for each in solids], ()


def _paint(vessel):
    return PaintScheme.of(vessel), ()


def _optimum(vessel):
    return _rounded(hg.optimize(vessel, workers=1, most_designs=30).objective), ()


# Each gives its content, and its notices. None holds a dump of the file.
OUTPUTS = {
    "mesh": _mesh,
    "drawing": _sheet(general_arrangement),
    "safety_plan": _sheet(safety_plan),
    "scene": _scene,
    "paint": _paint,
    "optimum": _optimum,
} | {
    name: _table(make)
    for name, make in {
        "particulars": hg.particulars,
        "parts": hg.part_table,
        "plates": hg.plate_table,
        "order": hg.order_table,
        "rooms": hg.room_table,
        "loading": hg.loading_table,
        "weights": hg.weight_estimate,
        "mass": hg.mass_properties,
        "tanks": hg.capacity_plan,
        "soundings": partial(hg.sounding_table, fills=[50], trim=1, heel=2),
        "tapes": partial(hg.tape_table, tapes=[0.5], trim=1, heel=2),
        "marks": hg.draft_marks,
        "stability": hg.stability_summary,
        "incline": hg.incline,
        "check": hg.check,
        "freeboard": hg.freeboard_table,
        "compartments": hg.compartment_table,
        "floodable": partial(hg.floodable_length, centres=[20], permeability=0.9),
        "named_damage": partial(hg.damage_stability, named=True),
        "damage": hg.damage_stability,
        "strength": hg.strength,
        "scantlings": hg.scantlings,
        "resistance": hg.resistance,
        "propeller": hg.propeller,
        "outfit": hg.outfit,
        "outfit_summary": hg.outfit_summary,
        "mooring": hg.mooring_table,
        "electrical": hg.electrical_loads,
        "price": hg.build_price,
        "budget": hg.yearly_budget,
        "cash_flow": hg.economics,
        "regressions": hg.regressions,
        "parents": hg.regression_points,
        "sweep": partial(hg.sweep, samples=2, workers=1),
    }.items()
}
