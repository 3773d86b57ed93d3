"""The commands, grouped by job in the order of `--help`."""

from collections.abc import Callable

from hullgeo.cli import concept, design, inclining, live, loads, outputs, tables
from hullgeo.subjects.damage import commands as damage
from hullgeo.subjects.structure import commands as structure

JOBS: dict[str, dict[str, Callable[..., int | None]]] = {
    "Start here": {
        "new": outputs.new,
        "view": live.view,
        "check": loads.check,
        "build": outputs.build,
    },
    "Shape the hull": {
        "size": concept.size,
        "fit": outputs.fit,
        "info": tables.info,
        "parts": tables.parts,
        "hydrostatics": tables.hydrostatics,
    },
    "Load and float her": {
        "weights": design.weights,
        "tanks": loads.tanks,
        "float": loads.float_,
        "gz": loads.gz,
        "kn": loads.kn,
        "incline": inclining.incline,
    },
    "Damage and structure": {
        "damage": damage.damage,
        "floodable": damage.floodable,
        "strength": structure.strength,
        "scantlings": structure.scantlings,
    },
    "Power, outfit and money": {
        "resistance": design.resistance,
        "propeller": concept.propeller,
        "outfit": concept.outfit,
        "mooring": concept.mooring,
        "economics": concept.economics,
    },
    "Try many designs": {"sweep": design.sweep, "optimize": design.optimize},
    "Draw and export": {
        "lines": outputs.lines,
        "ga": outputs.ga,
        "safety": concept.safety,
        "offsets": tables.offsets,
        "plates": tables.plates,
        "export": outputs.export,
        "schema": outputs.schema,
    },
}
WITHOUT_FILE = ("new", "size", "schema")
