"""The CPU time of `hullgeo cut`, as a whole process, and how much of its sheets it uses.

The aim for the pilot boat is under 20 s, and 55 % by area.

python -m benchmarks.cutting [FILE ...]
"""

import argparse
import csv
import os
import tempfile
from pathlib import Path
from statistics import fmean

from benchmarks.timing import PROJECT, compile_package, run_python

_FILES = (
    "tests/cases/shapes/pilot_boat.toml",
    "samples/flat_plate.toml",
    "hullgeo/starters/pontoon.toml",
)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("files", nargs="*", type=Path, help="by default, two boats and a barge")
    compile_package()
    print("| Vessel | Sheets | Used, by area | By mass | CPU |\n|---|---|---|---|---|")
    for file in parser.parse_args().files or [PROJECT / name for name in _FILES]:
        with tempfile.TemporaryDirectory() as folder:
            before = sum(os.times()[2:4])  # of the processes that have ended
            run_python("-m", "hullgeo", "cut", file.resolve(), "-o", folder, code=PROJECT)
            cpu = sum(os.times()[2:4]) - before
            lines = Path(folder, "order_list.csv").read_text("utf-8-sig").splitlines()
        plates = [row for row in csv.DictReader(lines) if row["thickness"]]
        counts = [int(row["count"]) for row in plates]
        used = [100 - float(row["waste"]) for row in plates]
        masses = [float(row["mass"]) for row in plates]
        by_area, by_mass = fmean(used, counts), fmean(used, masses)
        print(f"| {file.stem} | {sum(counts)} | {by_area:.0f} % | {by_mass:.0f} % | {cpu:.1f} s |")


if __name__ == "__main__":
    main()
