"""The CPU time of `hullgeo booklet`, as a whole process. The aim is under 20 s for each.

python -m benchmarks.booklet [FILE ...]
"""

import argparse
import os
import tempfile
from pathlib import Path

from benchmarks.timing import PROJECT, compile_package, run_python, seconds

_STARTERS = ("trawler", "tug", "cargo_ship", "catamaran")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("files", nargs="*", type=Path, help="by default, four of the starters")
    starters = [PROJECT / "hullgeo" / "starters" / f"{name}.toml" for name in _STARTERS]
    compile_package()
    print("| Vessel | CPU | Wall, as .pdf |\n|---|---|---|")
    for file in parser.parse_args().files or starters:
        with tempfile.TemporaryDirectory() as folder:
            command = "-m", "hullgeo", "booklet", file.resolve(), "-o", Path(folder, "booklet.pdf")
            before = sum(os.times()[2:4])  # of the processes that have ended
            wall = seconds(lambda command=command: run_python(*command, code=PROJECT))
            print(f"| {file.stem} | {sum(os.times()[2:4]) - before:.1f} s | {wall:.1f} s |")


if __name__ == "__main__":
    main()
