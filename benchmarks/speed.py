"""The kernel beside NavalToolbox, through the public functions of both.

    python -m benchmarks.speed [MESH] [--subdivisions 0 2 3] [--rounds 1] [--against COMMIT]

The two programs take turns with the hull loaded, and every call gets inputs that neither has seen.
A cell takes rounds until it has run for a few seconds, so the peer's slowest calls are made once.
"""

import argparse
import json
import platform
import statistics
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import navaltoolbox as peer
import numpy as np
import trimesh

import hullgeo as hg
from benchmarks.timing import (
    PROJECT,
    code_at,
    compile_package,
    median_seconds,
    peak_megabytes,
    print_table,
    run_python,
    seconds,
)

HEELS = [float(heel) for heel in range(0, 91, 5)]
OUR_CALLS_A_ROUND = 7
LEAST_SECONDS = 6  # for each cell, so that a quick one gets many rounds
GENERATED = hg.Vessel(
    hulls=[hg.RoundBilge(length=60, beam=10, depth=6, draft=3.5, cb=0.55, tolerance=0.009)]
)

Task = tuple[Callable[[], object], Callable[[], object]]


class Contest:
    """One STL file, loaded in both programs, and loads that suit it."""

    def __init__(self, path: Path) -> None:
        self.path, self.vessel = path, hg.load(path)
        self.theirs = peer.Vessel(peer.Hull(str(path)))
        self.random = np.random.default_rng(0)
        design = hg.particulars(hg.load(path))  # a copy, so that ours has nothing kept from it
        self.keel, self.depth = design.draft - 0.6 * design.depth, design.depth
        self.displacement = design.displacement
        self.cog = (design.lcb + 0.01 * design.lpp, 0.0, design.kb + 0.6 * design.bmt)

    def fresh(self, low: float, high: float, count: int) -> np.ndarray:
        return np.linspace(low, high, count) * self.random.uniform(0.98, 1.02)

    def drafts(self) -> np.ndarray:
        return self.keel + self.depth * self.fresh(0.05, 0.9, 50)

    def loads(self, low: float, high: float, count: int) -> np.ndarray:
        return self.displacement * self.fresh(low, high, count)

    def our_gz(self, vessel: hg.Vessel) -> object:
        load = self.loads(1, 1, 1)[0]
        return hg.gz_curve(vessel, displacement=load, cog=self.cog, heels=HEELS)

    def their_gz(self, vessel: object) -> object:
        kilograms = 1000 * self.loads(1, 1, 1)[0]
        return peer.StabilityCalculator(vessel).gz_curve(kilograms, self.cog, HEELS)

    def tasks(self) -> list[Task]:
        hydrostatics = peer.HydrostaticsCalculator(self.theirs)
        stability, lcg = peer.StabilityCalculator(self.theirs), self.cog[0]
        return [
            (
                lambda: hg.hydrostatic_table(self.vessel, self.drafts()),
                lambda: [hydrostatics.from_draft(draft) for draft in self.drafts()],
            ),
            (lambda: self.our_gz(self.vessel), lambda: self.their_gz(self.theirs)),
            (
                lambda: hg.cross_curves(
                    self.vessel, displacements=self.loads(0.4, 1.2, 10), heels=HEELS, lcg=lcg
                ),
                lambda: stability.kn_curve(list(1000 * self.loads(0.4, 1.2, 10)), HEELS, lcg=lcg),
            ),
            (
                lambda: self.our_gz(hg.load(self.path)),
                lambda: self.their_gz(peer.Vessel(peer.Hull(str(self.path)))),
            ),
            (
                lambda: hg.hydrostatic_table(hg.load(self.path), self.drafts()),
                lambda: self.their_table(peer.Vessel(peer.Hull(str(self.path)))),
            ),
        ]

    def their_table(self, vessel: object) -> object:
        return [peer.HydrostaticsCalculator(vessel).from_draft(draft) for draft in self.drafts()]


def race(task: Task, rounds: int) -> str:
    ours, theirs = [], []
    while len(theirs) < rounds or sum(ours) + sum(theirs) < LEAST_SECONDS:
        ours += [seconds(task[0]) for _ in range(OUR_CALLS_A_ROUND)]
        theirs.append(seconds(task[1]))
    us, them = 1000 * statistics.median(ours), 1000 * statistics.median(theirs)
    return f"{figure(us)} / {figure(them)} = **{figure(them / us)}×**"


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 10 else f"{value:.2g}"


def race_rows(paths: list[Path], rounds: int) -> Iterator[list[str]]:
    for path in paths:
        contest = Contest(path)
        count = len(contest.vessel.solid.triangles)
        yield [f"{count:,}", *(race(task, rounds) for task in contest.tasks())]


def print_our_times(path: str) -> None:
    """The median seconds of each task, with whichever hullgeo this process has imported."""
    tasks = Contest(Path(path)).tasks()
    print(json.dumps([median_seconds(ours, OUR_CALLS_A_ROUND) for ours, _ in tasks]))


def rows_beside(commit: str, paths: list[Path]) -> Iterator[list[str]]:
    """Our own times with a commit's code and today's, in fresh processes that take turns."""
    script = (
        "import sys; sys.path.append(sys.argv[1]); "
        "from benchmarks.speed import print_our_times; print_our_times(sys.argv[2])"
    )
    with code_at(commit) as folder:
        for path in paths:
            runs = [
                [
                    json.loads(run_python("-c", script, PROJECT, path, code=c))
                    for c in (folder, PROJECT)
                ]
                for _ in range(3)
            ]
            pairs = 1000 * np.median(runs, axis=0).T
            cells = [f"{figure(now)} / {figure(then)} = {then / now:.2f}×" for then, now in pairs]
            yield [f"{len(hg.load(path).solid.triangles):,}", *cells]


def process_rows(original: Path, finest: Path) -> Iterator[list[str]]:
    compile_package()
    for arguments in (["--help"], ["hydrostatics", original]):
        took = median_seconds(lambda a=arguments: run_python("-m", "hullgeo", *a), 5)
        yield [f"`hullgeo {' '.join(Path(a).name for a in arguments)}`", f"{took:.2f} s"]
    code = (
        f"import hullgeo as hg, numpy as np; v = hg.load({str(finest)!r})\n"
        "hg.cross_curves(v, displacements=np.linspace(0.2, 0.6, 10) * v.solid.volume)"
    )
    if sys.platform == "linux":
        count = (finest.stat().st_size - 84) // 50
        yield [f"Load and KN, 10 × 19, on {count:,} triangles", f"{peak_megabytes(code):.0f} MB"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("mesh", nargs="?", type=Path, help="a hull file [a generated hull]")
    parser.add_argument("--subdivisions", nargs="+", type=int, default=[0, 2, 3])
    parser.add_argument("--rounds", type=int, default=1, help="the fewest for a cell")
    parser.add_argument("--against", metavar="COMMIT", help="time that commit of hullgeo too")
    options = parser.parse_args()

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        original = options.mesh or hg.export(GENERATED, folder / "generated.stl").path
        solid = hg.load(original).solid

        def subdivided(times: int) -> Path:
            mesh = trimesh.Trimesh(solid.vertices, solid.triangles, process=False)
            for _ in range(times):
                mesh = mesh.subdivide()
            mesh.export(folder / f"{times}.stl")
            return folder / f"{times}.stl"

        box = hg.Vessel(hulls=[hg.Pontoon(length=100, beam=20, depth=10)])
        paths = [hg.export(box, folder / "box.stl").path, *map(subdivided, options.subdivisions)]
        print(f"{original.name}: Python {platform.python_version()}, numpy {np.__version__}")
        print("Median ms, hullgeo / NavalToolbox = times faster")
        head = ["50 drafts", "GZ, 19 heels", "KN, 10 × 19", "Load and GZ", "Load and 50 drafts"]
        print_table(["Triangles", *head], race_rows(paths, options.rounds))
        if options.against:
            print(f"\nMedian ms, today / {options.against} = times faster")
            print_table(["Triangles", *head], rows_beside(options.against, paths))
        finest = subdivided(max(options.subdivisions) + 1)
        print_table(["Whole process", "Measured"], process_rows(original, finest))


if __name__ == "__main__":
    main()
