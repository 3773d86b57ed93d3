"""`hullgeo render`, as a whole process and for a vessel that is loaded already.

python -m benchmarks.picture
"""

import io
import statistics
import tempfile
from functools import partial
from pathlib import Path

import hullgeo as hg
from benchmarks.timing import (
    PROJECT,
    compile_package,
    median_seconds,
    print_table,
    run_python,
    seconds,
)

ROUNDS = 5


def row(path: Path, view: str, folder: str) -> list[str]:
    command = "-m", "hullgeo", "render", path, "--view", view, "-o", Path(folder, "a.png")
    draw = partial(hg.write_rendering, view=view, format="png")
    loaded = [seconds(partial(draw, hg.load(path), io.BytesIO())) for _ in range(ROUNDS)]
    whole = median_seconds(lambda: run_python(*command), ROUNDS)
    return [path.stem, view, f"{statistics.median(loaded):.2f}", f"{whole:.2f}"]


def main() -> None:
    compile_package()
    with tempfile.TemporaryDirectory() as folder:
        trawler = hg.write_starter("trawler", Path(folder, "trawler.toml"))
        paths = trawler, PROJECT / "samples" / "catamaran.toml"
        rows = (row(path, view, folder) for path in paths for view in ("perspective", "cutaway"))
        print_table(["Vessel", "View", "Scene and picture, s", "Whole process, s"], rows)


if __name__ == "__main__":
    main()
