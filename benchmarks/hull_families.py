"""The generated hulls: seeded samples of each family, the fit to public hulls, and their speed.

    python -m benchmarks.hull_families [speed] [samples] [panels] [fit] [--count 200]

`--parent FILE DRAFT` adds a hull to fit. The public ones need HULLGEO_REFERENCE_DATA. Times are
CPU times, and all of it takes about ten minutes.
"""

import argparse
import os
import re
import statistics
import tempfile
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path

import numpy as np

import hullgeo as hg
from benchmarks.timing import print_table
from hullgeo.geometry.developable import RuledStrip
from hullgeo.hulls.conflicts import without_explaining
from hullgeo.subjects.fit.likeness import unlikeness
from hullgeo.subjects.plates.shell import find_plating
from tests.hull_samples import FAMILIES, FROM_FIGURES, distorted, faults, seeded_hulls

PUBLIC = {
    "KVLCC2": ("kvlcc2_half.stl", {"draft": 20.8}),
    "Series 60": ("series60.csv", {"draft": 1.066667}),
    "Sysser 1": ("SYSSER01_Z0WL.stl", {"draft": 0, "units": "mm"}),
    "DTMB 5415": ("dtmb5415.stl", {"draft": 6.15}),
    "A tanker's wetted panels": ("tanker.gdf", {}),
}
# Of which parent: the scale along x, y and z, and how far her shoulders move towards her ends.
DISTORTED = {
    "KVLCC2, fuller and shallower": ("KVLCC2", (0.87, 0.78, 0.8), 0.1),
    "KVLCC2, made finer": ("KVLCC2", (0.6, 0.52, 0.52), -0.2),
    "Series 60, filled out": ("Series 60", (7, 8.5, 7), 0.2),
}
FAULTS = ("refused", "missed", "open", "crossed", "unfair")


def speed_rows() -> Iterator[list[str]]:
    for family in FAMILIES:
        took = []
        for hull in seeded_hulls(family, 21):
            start = time.process_time()
            with without_explaining():
                hg.hydrostatic_table(hg.Vessel(hulls=hull))
            took.append(1000 * (time.process_time() - start))
        # The first also pays for the imports.
        yield [family, f"{statistics.median(took[1:]):.0f}", f"{max(took[1:]):.0f}"]


def sample_rows(count: int) -> Iterator[list[str]]:
    for family in FAMILIES:
        found = Counter[str]()
        for hull in seeded_hulls(family, count):
            try:
                with without_explaining():
                    found.update(faults(hull))
            except hg.InputError:
                found["refused"] += 1
        yield [family, str(count), *(str(found[fault]) for fault in FAULTS)]


def panel_rows(count: int) -> Iterator[list[str]]:
    """Each boat's worst panel, against its strake of the true surface."""
    found = []
    for hull in seeded_hulls("hard chine, by deadrise", count):
        vessel = hg.Vessel(hulls=hull)
        plating, (shape,) = find_plating(vessel), vessel.shapes
        plates, side = {plate.name: plate for plate in plating.plates}, shape.surfaces[0]
        seams = side.points(np.linspace(0, 1, 2001), np.r_[0, side.v.breaks, 1]).transpose(2, 0, 1)
        errors = []
        for name, edges in zip(shape.strakes, pairwise(seams), strict=True):
            true, plate = RuledStrip(*edges), plates[f"{name} S"]
            cut = sorted(edge.length for edge in plate.pattern.edges)[-2:]
            edges = [np.linalg.norm(np.diff(e), axis=0).sum() for e in (true.one, true.other)]
            length = np.abs(np.divide(cut, sorted(edges)) - 1).max()
            errors.append(
                [length, abs(plate.area / true.area_and_centre[0] - 1), plate.pattern.strain]
            )
        mismatch = max(seam.mismatch for seam in plating.seams)
        found.append([*100 * np.max(errors, axis=0), 1000 * mismatch])
    names = ["Edge length, %", "Area, %", "Strain, %", "Mismatch, mm"]
    for name, values in zip(names, np.transpose(found), strict=True):
        yield [name, f"{np.median(values):.3f}", f"{values.max():.3f}"]


def fit_row(name: str, parent: hg.Vessel) -> list[str]:
    start = time.process_time()
    fitted = hg.fit(parent)
    took, (row,) = time.process_time() - start, fitted.table.rows
    with tempfile.TemporaryDirectory() as folder:
        text = hg.save(fitted.vessel, Path(folder) / "hull.toml").read_text()
    errors = [np.nan if row[key] is None else row[key] for key in ("volume_error", "kn_error")]
    return [
        *(name, row["type"], f"{fitted.unlikeness:.2f}", f"{errors[0]:z.3f}", f"{errors[1]:.2f}"),
        *(str(len(re.findall(r"\d+(?:\.\d+)?(?:e-\d+)?", text))), f"{took:.0f}"),
    ]


def show_fits(others: Sequence[Sequence[str]]) -> None:
    parents = {}
    if folder := os.environ.get("HULLGEO_REFERENCE_DATA"):
        parents = {
            name: hg.load(Path(folder) / file, **options)
            for name, (file, options) in PUBLIC.items()
        }
        rows = []
        for file, draft, keys in FROM_FIGURES:
            made = hg.Vessel(hulls=hg.Ship(**keys), draft=draft)
            real = hg.load(Path(folder) / file, draft=draft)
            rows.append([file, f"{unlikeness(real.solid, made.solid, draft):.2f}"])
        print_table(["From published figures alone", "Unlikeness, %"], rows)
        parents |= {name: distorted(parents[of], *how) for name, (of, *how) in DISTORTED.items()}
    parents |= {Path(file).name: hg.load(file, draft=float(draft)) for file, draft in others}
    head = ["Parent", "Type", "Unlikeness, %", "Volume, %", "KN, % of beam", "Numbers", "s"]
    print_table(head, (fit_row(*each) for each in parents.items()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("parts", nargs="*", help="speed, samples, panels or fit [all]")
    parser.add_argument("--count", type=int, default=200, help="hulls in each sample")
    parser.add_argument("--parent", nargs=2, action="append", default=[], help="one more to fit")
    options = parser.parse_args()
    parts = options.parts or ["speed", "samples", "panels", "fit"]
    if "speed" in parts:
        print_table(["Hull and its table", "Median, ms", "Slowest, ms"], speed_rows())
    if "samples" in parts:
        print_table(["Family", "Hulls", *map(str.title, FAULTS)], sample_rows(options.count))
    if "panels" in parts:
        print_table(["Unrolled panels", "Median", "Worst"], panel_rows(options.count // 10))
    if "fit" in parts:
        show_fits(options.parent)


if __name__ == "__main__":
    main()
