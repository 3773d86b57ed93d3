"""The hull families' solvers: the edits that they refuse, how soon, and how smooth they are.

    python -m benchmarks.hull_solvers [edits] [refusals] [slopes]

Times are CPU times, and all of it takes about five minutes. `refusals` needs Linux or macOS.
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import hullgeo as hg
from benchmarks.timing import compile_package, print_table
from hullgeo.hulls.base import Hull
from hullgeo.hulls.conflicts import without_explaining
from tests.starter_hulls import (
    FOLDER,
    NAMES,
    RESULTS,
    edits_in_step,
    single_edits,
    slopes,
    starter_hull,
)

REFUSED = {
    "cargo_ship": ["cb = 0.95", "beam = 10", 'lcb = "62%"'],
    "catamaran": ["beam = 0.8"],
    "flat_plate": ["beam = 2", "displacement = 35"],
    "monohull": ["draft = 0.7"],
    "planing": ["deadrise_forward = 70", "displacement = 14"],
    "sailing_yacht": ["beam = 2", "cp = 0.45"],
    "trawler": ["beam = 6.24", "beam = 5", "length = 17", "draft = 2"],
    "tug": ["cb = 0.8", "beam = 6"],
}
FIGURES = [
    "length",
    "beam",
    "depth",
    "draft",
    "displacement",
    "cb",
    "cp",
    "lcb",
    "deadrise",
    "stem_rake",
    "transom_width",
]
STEPS = (1e-6, 1e-4, 1e-3)


def is_refused(hull: Hull, changes: dict[str, object]) -> bool:
    try:
        with without_explaining():
            hg.Vessel(hulls=hull.replace(**changes))
    except hg.InputError:
        return True
    return False


def edit_rows() -> Iterator[list[str]]:
    for name in NAMES:
        hull = starter_hull(name)
        groups = single_edits(hull, (0.8, 0.9, 1.1, 1.25)), edits_in_step(hull)
        verdicts = [[is_refused(hull, changes) for changes in group] for group in groups]
        yield [name, *(f"{sum(each)} of {len(each)}" for each in verdicts)]


def refusal_rows() -> Iterator[list[str]]:
    """`hullgeo info` of a starter with one line changed, as a whole process."""
    compile_package()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "vessel.toml"
        for name, line in ((name, line) for name, lines in REFUSED.items() for line in lines):
            text = (FOLDER / f"{name}.toml").read_text("utf-8")
            key = line.split()[0]
            path.write_text(re.sub(rf"(?m)^(# )?{key} = .*", line, text, count=1), "utf-8")
            start = sum(os.times()[2:4])
            command = [sys.executable, "-m", "hullgeo", "info", str(path)]
            said = subprocess.run(command, capture_output=True, text=True).stderr
            took = sum(os.times()[2:4]) - start
            yield [name, line, f"{took:.2f}", said.strip().partition("hull 1: ")[2]]


def slope_rows() -> Iterator[list[str]]:
    """The worst disagreement with a step of 1e-5, in % of a result for each 100 % of a figure."""
    hulls = {name: starter_hull(name) for name in NAMES}
    hulls["monohull with mesh_lines"] = hulls["monohull"].replace(mesh_lines=(60, 32))
    hulls["hard chine, by Cb"] = hg.HardChine(length=12, beam=3.6, depth=1.8, draft=0.7, cb=0.4213)
    for name, hull in hulls.items():
        keys = [key for key in FIGURES if getattr(hull, key, None)]
        usual = np.array([slopes(hull, key, 1e-5) for key in keys])
        row = [name]
        for step in STEPS:
            apart = 100 * np.abs([slopes(hull, key, step) for key in keys] - usual)
            key, result = np.unravel_index(np.nanargmax(apart), apart.shape)
            row.append(f"{apart[key, result]:.3f} ({RESULTS[result]} by {keys[key]})")
        yield row


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("parts", nargs="*", help="edits, refusals or slopes [all]")
    parts = parser.parse_args().parts or ["edits", "refusals", "slopes"]
    if "edits" in parts:
        print_table(["Refused", "One figure", "With the displacement in step"], edit_rows())
    if "refusals" in parts:
        print_table(["Starter", "Edit", "s", "Refusal"], refusal_rows())
    if "slopes" in parts:
        print_table(["Slopes apart, %", *(f"Step of {step:g}" for step in STEPS)], slope_rows())


if __name__ == "__main__":
    main()
