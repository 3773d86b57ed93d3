"""No key is ignored: changing any key of the schema changes an output, or brings a notice.

The keys come from `vessel_schema`, so a new key fails here until it is covered. To cover it, state
it in a vessel of vessels.toml in which it has an effect. A key with a default needs only its table.
If its type does not suggest another value, give one in `CHANGES`.
"""

import copy
import re
import tomllib
from functools import cache
from pathlib import Path

import pytest

import hullgeo as hg
from hullgeo.readers.vessel_file import TANK_FILE_KEYS
from tests.keys.outputs import OUTPUTS, load

VESSELS = tomllib.loads(Path(__file__).with_name("vessels.toml").read_text("utf-8"))
SCHEMA = hg.vessel_schema()
_TYPED = ("hull", "appendage", "cutout")
FACTORS = (
    1.03,
    0.8,
    0.3,
    4,
)  # a small step keeps a hull feasible; a large one crosses a limit


class Together(dict):
    """Several keys that must be given at once."""


# Other values for the keys whose type suggests none, by the end of the key's path.
CHANGES = {
    "format": [2],
    "freeboard_deck": [3.5],
    "material": ["hdpe"],
    "deckhouse_material": ["steel"],
    "alloy": ["5754"],
    "stiffener_alloy": ["5754"],
    "plating.thickness": [3],
    "plating.bottom": [7],
    "plating.side": [7],
    "plating.deck": [7],
    "structure.deck": [9],
    "structure.rule": ["bki"],
    "structure.plies": [9],
    "structure.plates": [[20]],
    "structure.profiles": [["FB 200x20"]],
    "structure.members": [{"Main frame": "FB 200x20"}],
    "mesh.triangles": [[[0, 2, 4], [0, 4, 3], [0, 3, 2], [4, 2, 3]]],
    "pivot": [[1, 0, 0]],
    "ship.cm": [0.96],
    "foil.section": ["NACA 0020"],
    "sponson.centrelines": [[6]],
    "form_factor": [2.5],
    "file.path": ["wide_half.stl"],
    "file.sheet": [2],
    "file.layers": [["Long"]],
    "centreplane": [0.1],
    "file.format": ["ply"],
    "tank.format": ["ply"],
    "shape.format": ["ply"],
    "shape.path": ["other_blocks.dxf"],
    "shape.block": ["Right"],
    "filename": ["wedge.ply"],
    "content": [  # the wedge of vessels.toml, 2.5 m high
        "diAyIC0yIDIuNQp2IDkgMCAyLjUKdiAyIDIgMi41CnYgMiAwIDAKZiAxIDIg"
        "MwpmIDEgNCAyCmYgMiA0IDMKZiAzIDQgMQo="
    ],
    "shape.content": [  # the wedge, with its point to starboard
        "diAyIC0yIDIKdiA5IC0yIDIKdiAyIDIgMgp2IDIgMCAwCmYgMSAyIDMKZiAxIDQgMgpmIDIgNCAzCmYgMyA0IDEK"
    ],
    "encoding": ["cp850"],
    "part": ["HULL"],
    "tank.path": ["tall_cube.stl"],
    "compartment.path": ["tall_cube.stl"],
    "tank.fluid": ["fresh water"],
    "weight.path": ["other_weights.xlsx"],
    "weight.sheet": [2],
    "case.omit": [[]],
    "case.worst_free_surface": [["Fuel"]],
    "bulk.name": ["Spare"],
    "case.sails": [["Main"]],
    "case.criteria": [["trim"]],
    "limit.rule": ["owner"],
    "lever.rule": ["owner"],
    "damage.floods": [["Trunk"]],
    "opening.joins": [["Aft peak", "Store"]],
    "deck": ["Lower deck", "Roof"],
    "equipment.type": ["boat"],
    "appliance.type": ["radio"],
    "anchoring.towline_strength": [100],
    "brief.displacement": [2400],
    "study.outputs": [["beam"]],
    "study.minimize": ["volume"],
    "study.maximize": ["volume"],
    "checks.accept_outside_range": [[]],
    "title_block.words": [{"drawing": "Sheet"}],
}
CHANGES |= {f"paint.{key}": ["#1f5a3c"] for key in hg.Paint.model_fields}
for _list in ("surplus", "missing"):
    CHANGES[f"{_list}.cost"] = [100]
    CHANGES[f"{_list}.gyration"] = [[1, 1, 1]]
    CHANGES |= {f"{_list}.{k}": [Together(x=[0, 40], y=[-5, 5], z=[0, 8])] for k in "xyz"}

# These names are in no table or drawing. They tell the user which entry a message is about.
LABELS = {
    *("hull.cross_deck.name", "mast.name", "sail.name", "case.grain.name"),
    *("inclining.surplus.name", "inclining.missing.name"),
}
# The brief records what `size` was asked. These keys of it change only the remarks on the sizing.
REMARKED = {"brief.speed", "brief.type", "brief.parent.speed"}


def _forms(schema):
    """Each alternative that a schema allows."""
    if "$ref" in schema:
        yield from _forms(SCHEMA["$defs"][schema["$ref"].rpartition("/")[2]])
    elif "anyOf" in schema:
        for each in schema["anyOf"]:
            yield from _forms(each)
    else:
        yield schema


def _tables(schema):
    """The tables that a key may hold: alone, in a list, or by name."""
    for form in _forms(schema):
        if "properties" in form:
            yield form
        elif isinstance(inner := form.get("items") or form.get("additionalProperties"), dict):
            yield from _tables(inner)


def _keys(table, path=()):
    """The path and schema of each key. The type of a hull or an appendage is a step of its path."""
    for key, schema in table["properties"].items():
        if not (inner := list(_tables(schema))):
            yield (*path, key), schema
        for each in inner:
            kind = [each["properties"]["type"]["const"]] if key in _TYPED else []
            yield from _keys(each, (*path, key, *kind))


# Any type of hull may be an appendage or a cutout too. The same code then shapes it, so the box
# stands for all. It stands for every hull too in the keys that turn a part, and in `dry`.
# A hull's name and buoyancy are read without regard to its type, so the cross deck stands for all.
# The shape of equipment stands for that of a hatch, a door and a stair.
# A tank's shape is a hull too, and its file stands for a compartment's. `to_dict` writes `origin`.
# tests/vessel/test_plain_data.py shows that those keys have their effect.
# tests/hulls/changes/ has each key of a change against a closed form.
# tests/report/test_booklet.py finds each key of [booklet] in the booklet.
_HULL_TYPES = {path[1] for path, _ in _keys(SCHEMA) if path[0] == "hull"} - {"box"}
KEYS = {
    path: schema
    for path, schema in _keys(SCHEMA)
    if not (path[0] in _TYPED[1:] and path[1] in _HULL_TYPES)
    and not (path[0] == "hull" and path[1] != "box" and path[2] in ("rotation", "pivot", "dry"))
    and "origin" not in path
    and path[0] != "booklet"
    and not {"change", "hold"} & {*path}
    and ("shape" not in path[1:-1] or path[0] == "equipment")
    and not (path[0] == "compartment" and path[1] in {*TANK_FILE_KEYS} - {"units", "bow", "up"})
    and not (path[::2] in (("hull", "name"), ("hull", "buoyant")) and path[1] != "cross_deck")
}


def _tables_at(table, path, *, adding=()):
    """The tables of a document at this path. A missing table is made if it is among `adding`."""
    if not path:
        yield table
        return
    key, *rest = path
    kind = rest.pop(0) if key in _TYPED else None
    found = table.setdefault(key, {}) if key in adding else table.get(key, [])
    if isinstance(found, dict):
        found = list(found.values()) if key == "fill" else [found]
    for each in found:
        if isinstance(each, dict) and kind in (None, each.get("type")):
            yield from _tables_at(each, rest, adding=adding)


def _scaled(value, factor):
    """A value with one of its numbers changed: the first, or for a factor under 1 the middle."""
    if isinstance(value, int | float):
        return value * factor if value else 0.2 * factor
    places = list(value) if isinstance(value, dict) else range(len(value))
    place = places[0 if factor > 1 else len(places) // 2]
    changed = copy.copy(value)
    changed[place] = _scaled(value[place], factor)
    return changed


def _other_values(path, value):
    for size in range(len(path), 0, -1):
        if (given := CHANGES.get(".".join(path[-size:]))) is not None:
            return [each for each in given if each != value]
    forms = list(_forms(KEYS[path]))
    if choices := [each for form in forms for each in form.get("enum", ())]:
        return [each for each in choices if str(each).casefold() != str(value).casefold()]
    if any(form.get("type") == "boolean" for form in forms):
        return [not value]
    if isinstance(value, str) or path[-1] == "name":
        return ["Another name"]
    if value is None or value in ([], {}):
        return []
    if any(form.get("type") == "integer" for form in forms) and isinstance(value, int):
        return [value + 1, value * 4]
    if any(form.get("items", {}).get("type") == "integer" for form in forms) or path[-1] == "count":
        return [[value[0] + 1, *value[1:]]]
    return [_scaled(value, factor) for factor in FACTORS]


def _changes(path):
    """Each vessel's name, with a copy in which the key has another value; the likeliest first."""
    *where, key = path
    default = KEYS[path].get("default")
    # A case may give its own value for any key of the service.
    inherits = where in (["case"], ["case", "service"]) and ("service", key) in KEYS
    adding = {"service"} if inherits else set()
    for is_stated in (True, False):
        for name, vessel in VESSELS.items():
            document = {k: v for k, v in vessel.items() if k != "outputs"}
            tables = list(_tables_at(copy.deepcopy(document), where, adding=adding))
            for number, table in enumerate(tables):
                stated = vessel.get("service", {}) if inherits else table
                if (key in stated) != is_stated:
                    continue
                for value in _other_values(path, stated.get(key, default)):
                    changed = copy.deepcopy(document)
                    table = list(_tables_at(changed, where, adding=adding))[number]
                    table.update(value if isinstance(value, Together) else {key: value})
                    yield name, changed


@cache
def _unchanged(name, folder):
    return load({key: value for key, value in VESSELS[name].items() if key != "outputs"}, folder)


@cache
def _output(name, output, folder):
    return OUTPUTS[output](_unchanged(name, folder))


def _is_told(path, notices):
    """Whether new notices tell of this key. One that is about something else does not count."""
    names_it = re.compile(rf"\b{path[-1]}\b.* no effect").search
    return any(".".join(path) in REMARKED or names_it(each) for each in notices)


def _has_effect(path, folder):
    """Whether some change to the key changes an output, or brings a notice."""
    for name, document in _changes(path):
        outputs = VESSELS[name]["outputs"]
        unchanged = {output: _output(name, output, folder) for output in outputs}
        try:
            vessel = load(document, folder)
            for output, (before, said) in unchanged.items():
                after, notices = OUTPUTS[output](vessel)
                if after != before or _is_told(path, set(notices) - set(said)):
                    outputs.insert(0, outputs.pop(outputs.index(output)))  # try it first next time
                    return True
        except hg.InputError as error:
            if "const" in KEYS[path]:
                return True  # the schema allows one value, and another is refused
            if path[-1] in ("format", "filename") and "whole PLY file" in str(error):
                return True  # the key chose the reader
            print(f"{'.'.join(path)} in {name}: {error}")  # shown if the test fails
    return False


def _group(path):
    return ".".join(path[:2] if path[0] == "hull" else path[:1]) if len(path) > 1 else "top level"


@pytest.mark.slow
@pytest.mark.parametrize("group", dict.fromkeys(map(_group, KEYS)))
def test_changing_a_key_changes_an_output_or_brings_a_notice(group, folder):
    paths = [path for path in KEYS if _group(path) == group and ".".join(path) not in LABELS]
    assert [".".join(path) for path in paths if not _has_effect(path, folder)] == []


@pytest.mark.slow
@pytest.mark.parametrize("label", sorted(LABELS))
def test_a_message_names_the_entry_by_its_label(label, folder):
    path = tuple(label.split("."))
    _, document = next(_changes(path))
    next(_tables_at(document, path[:-1]))["misspelt"] = 1
    with pytest.raises(hg.InputError, match='"Another name": unknown key'):
        load(document, folder)
