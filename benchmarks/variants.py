"""Variants of two real ships: the time for each, and how well they keep the parent's figures.

    python -m benchmarks.variants

It needs HULLGEO_REFERENCE_DATA. Each time is the CPU time to make a variant and its particulars.
"""

import os
import statistics
import time
from pathlib import Path

import numpy as np

import hullgeo as hg
from benchmarks.timing import print_table
from tests.hulls.changes.real_ships import SHIPS, seeded_variants


def row(name: str, folder: Path) -> list[str]:
    parent, variants = seeded_variants(name, folder, 30)
    displacement, took, errors, alike = hg.particulars(parent).displacement, [], [], 0
    start = time.process_time()
    for variant in variants:
        errors.append(abs(hg.particulars(variant).displacement / displacement - 1))
        took.append(1000 * (time.process_time() - start))
        alike += np.array_equal(variant.solid.triangles, parent.solid.triangles)
        start = time.process_time()
    times = f"{statistics.median(took):.0f}", f"{max(took):.0f}"
    return [name, str(alike), f"{100 * max(errors):.0e}", *times]


def main() -> None:
    folder = Path(os.environ["HULLGEO_REFERENCE_DATA"])
    headings = ["Ship", "Same triangles, of 30", "Worst displacement, %", "Median ms", "Worst ms"]
    print_table(headings, [row(name, folder) for name in SHIPS])


if __name__ == "__main__":
    main()
