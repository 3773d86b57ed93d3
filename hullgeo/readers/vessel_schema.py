"""The vessel file as a JSON schema, by which editors complete and check its keys."""

from __future__ import annotations

from typing import Any

from pydantic.json_schema import GenerateJsonSchema, models_json_schema

from hullgeo.base.calls import naming_wrong_arguments
from hullgeo.readers.equipment_file import EquipmentFile
from hullgeo.readers.hull_types import APPENDAGE_TYPES, HULL_TYPES
from hullgeo.readers.vessel_file import FORMAT, LIST_FILE_KEYS, TANK_FILE_KEYS
from hullgeo.readers.vessel_origin import Origin
from hullgeo.vessel.vessel import Vessel

_TEXT = {"type": "string"}
_NOT_IN_FILES = ("source", "shaped_for", "source_lists", "source_notices")


class _Generator(GenerateJsonSchema):
    def is_instance_schema(self, schema: Any) -> dict[str, Any]:
        return {"title": "Hull"}


@naming_wrong_arguments
def vessel_schema() -> dict[str, Any]:
    """The JSON schema of a vessel file, by which an editor completes and checks its keys.

    It describes the result of `Vessel.to_dict` too. It has the keys in lower case.
    Ranges and conflicts are left to `load`.

    >>> hg.vessel_schema()["required"]
    ['format', 'hull']
    """
    classes = Vessel, Origin, EquipmentFile, *APPENDAGE_TYPES.values()
    models = [(model, "validation") for model in classes]
    tables = models_json_schema(models, schema_generator=_Generator)[1]["$defs"]  # type: ignore[arg-type]
    for table in tables.values():  # a Python example is no help in a vessel file
        table["description"] = table.get("description", "").partition(">>>")[0].strip()
    vessel = tables.pop("Vessel")
    keys, tank, case = (table["properties"] for table in (vessel, tables["Tank"], tables["Case"]))
    for key in _NOT_IN_FILES:
        del keys[key]
    for name, kind in APPENDAGE_TYPES.items():
        tables[kind.__name__]["properties"]["type"] = {"const": name}
        tables[kind.__name__].setdefault("required", []).append("type")
    for key, types in (
        ("hull", HULL_TYPES),
        ("cutout", HULL_TYPES),
        ("appendage", APPENDAGE_TYPES),
    ):
        keys[key]["items"] = {"anyOf": [{"$ref": f"#/$defs/{k.__name__}"} for k in types.values()]}

    # Keys and types that a vessel file may have, and that the models do not declare.
    listed = {"path": _TEXT, "group": tables["Weight"]["properties"]["group"]}
    _allow(tables["HullFile"]["properties"], "sheet", {"type": "integer"})
    listed |= {key: tables["HullFile"]["properties"][key] for key in LIST_FILE_KEYS}
    _allow(
        keys["weight"],
        "items",
        {"properties": listed, "required": ["path"], "additionalProperties": False},
    )
    del tables["Powering"]["properties"]["default_method"]
    tank |= {key: tables["HullFile"]["properties"][key] for key in ("path", *TANK_FILE_KEYS)}
    _allow(tables["Service"]["properties"], "design_category", {"enum": [*"ABCD"]})
    _allow(tables["Checks"]["properties"], "freeboard_type", {"enum": [*"AB"]})
    _allow(tables["Structure"]["properties"], "service_range", {"enum": [*"PLT"]})
    _allow(tables["Structure"]["properties"], "profiles", _TEXT)
    compartment = tables["Compartment"]["properties"]
    tank["shape"] = compartment["shape"] = keys["hull"]["items"]
    compartment |= {key: tank[key] for key in ("path", *TANK_FILE_KEYS)}
    tables.pop("EquipmentShape", None)
    for fitting in ("Equipment", "Hatch", "Door", "Stair"):
        shapes = [{"$ref": "#/$defs/EquipmentFile"}, {"type": "null"}]
        tables[fitting]["properties"]["shape"] = {"anyOf": shapes}
    _allow(tables["Damage"]["properties"], "floods", _TEXT)
    _allow(tables["Opening"]["properties"], "joins", _TEXT)
    case |= tables["Service"]["properties"]
    inclining = tables["Inclining"]["properties"]
    for fill in (case["fill"], inclining["fill"]):
        _allow(fill, "additionalProperties", {"type": ["number", "string"]})
    _allow(case, "icing", {"type": "boolean"})
    _allow(inclining, "pendulums", {"type": "number"})
    _allow(tables["Movement"]["properties"], "deflections", {"type": "number"})
    for key in ("omit", "sails", "criteria", "worst_free_surface"):
        _allow(case, key, _TEXT)
    study = tables["Study"]["properties"]
    _allow(study, "outputs", _TEXT)
    for key in ("vary", "at_least", "at_most"):
        _allow(study[key], "additionalProperties", {"type": "object"})
    _allow(tables["HullFile"]["properties"], "table_waterlines", {"type": "number"})
    for key in tables["TitleBlock"]["properties"]:
        tables["TitleBlock"]["properties"][key] = {}
    return {
        "$schema": _Generator.schema_dialect,
        **vessel,
        "title": "hullgeo vessel file",
        "description": "Hulls, with what they carry. Units are m, t and degrees.",
        "properties": {"format": {"const": FORMAT}, **keys, "origin": {"$ref": "#/$defs/Origin"}},
        "required": ["format", "hull"],
        "$defs": tables,
    }


def _allow(schema: dict[str, Any], key: str, other: dict[str, Any]) -> None:
    schema[key] = {"anyOf": [schema[key], other]}
