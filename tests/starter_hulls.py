"""The starters' hulls as released, ordinary edits of them, and the slopes of their results."""

import tomllib
from pathlib import Path

import numpy as np

import hullgeo as hg

FOLDER = Path(__file__).parent / "released" / "2bcd488" / "starters"
NAMES = [
    "cargo_ship",
    "catamaran",
    "flat_plate",
    "monohull",
    "planing",
    "sailing_yacht",
    "trawler",
    "tug",
]
RESULTS = ("volume", "LCB", "KM", "wetted area", "KN at 30°", "resistance")

_KINDS = {kind.type_name: kind for kind in (hg.Ship, hg.RoundBilge, hg.HardChine, hg.FlatPlate)}
_DIMENSIONS = ("length", "beam", "depth", "draft")


def starter_hull(name):
    """The starter's first hull, with the vessel's draft as its own."""
    tables = tomllib.loads((FOLDER / f"{name}.toml").read_text("utf-8"))
    keys = tables["hull"][0]
    return _KINDS[keys.pop("type")](**keys, draft=tables["draft"])


def scaled(hull, factor, *keys):
    """The changes that multiply these keys, whether each is a number or a percentage."""
    values = {key: getattr(hull, key) for key in keys}
    return {
        key: f"{float(value[:-1]) * factor:.12f}%" if isinstance(value, str) else value * factor
        for key, value in values.items()
    }


def single_edits(hull, factors):
    """Changes of one figure. The LCB moves less: by 10 % for a factor of 1.25."""
    for factor in factors:
        for key in (*_DIMENSIONS, "displacement", "cb", "cp", "lcb"):
            if getattr(hull, key, None):
                yield scaled(hull, 1 + (factor - 1) / 2.5 if key == "lcb" else factor, key)


def edits_in_step(hull):
    """The length, the beam, or all dimensions by 0.8 and 1.25, with the displacement in step."""
    for factor in (0.8, 1.25):
        for keys, power in ((["length"], 1), (["beam"], 1), (_DIMENSIONS, 3)):
            mass = scaled(hull, factor**power, "displacement") if hull.displacement else {}
            yield scaled(hull, factor, *keys) | mass


def results(hull):
    """The `RESULTS` of a hull. The resistance is at one Froude number."""
    vessel = hg.Vessel(hulls=hull)
    found = hg.particulars(vessel)
    kn = hg.gz_curve(vessel, displacement=found.displacement, cog=(found.lcb, 0, 0), heels=[30]).gz
    planes = isinstance(hull, hg.HardChine)
    speed = (6.7 if planes else 1.5) * hull.length**0.5
    method = "savitsky" if planes else "insel-molland" if len(hull.centrelines) > 1 else "holtrop"
    drag = hg.resistance(vessel, [speed], method=method).resistance
    return np.array([found.volume, found.lcb, found.kmt, found.wetted_area, kn[0], drag[0]])


def slopes(hull, key, step):
    """By what share each result changes for a share of the figure, by a central difference."""
    less, more = (results(hull.replace(**scaled(hull, 1 + s, key))) for s in (-step, step))
    return (more - less) / (more + less) / step
