"""`hullgeo build` of the catamaran sample as it was released, as a whole process.

python -m benchmarks.build [--against COMMIT] [--rounds 5] [--file samples/catamaran.toml]
"""

import argparse
import os
import tempfile
from pathlib import Path

from benchmarks.timing import FROZEN_SAMPLES, compare_with, run_python, seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--against", metavar="COMMIT", default="6d5bf74")
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--file", type=Path, default=FROZEN_SAMPLES / "catamaran.toml")
    options = parser.parse_args()

    def build(code: Path) -> float:
        with tempfile.TemporaryDirectory() as folder:
            command = "-m", "hullgeo", "build", options.file.resolve(), "-o", folder
            return seconds(lambda: run_python(*command, code=code))

    print("With report.pdf, if this machine has a Chromium:", flush=True)
    compare_with(options.against, build, options.rounds)
    os.environ["HULLGEO_CHROMIUM"] = ""
    print("Without it:", flush=True)
    compare_with(options.against, build, options.rounds)


if __name__ == "__main__":
    main()
