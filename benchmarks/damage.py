"""Damage stability as whole processes, beside a release's code. Linux only.

python -m benchmarks.damage [rules] [growth] [limits] [optimize] [--against COMMIT] [--rounds 3]
"""

import argparse
import json
import statistics
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import hullgeo as hg
from benchmarks.timing import PROJECT, code_at, compile_package, print_table, run_python

RELEASED = PROJECT / "tests" / "released" / "2bcd488"
CARGO_SHIP = RELEASED / "starters" / "cargo_ship.toml"
CATAMARAN, PONTOON = (RELEASED / "samples" / f"{name}.toml" for name in ("catamaran", "pontoon"))

_COMMAND = """
import contextlib, io, sys
from hullgeo.cli.main import main
sys.argv = ["hullgeo", *{arguments!r}]
with contextlib.redirect_stdout(io.StringIO()):
    assert main() in (0, 1)
results = 0
"""
_BARGE = """
import numpy as np, hullgeo as hg
vessel = hg.Vessel(
    hulls=[hg.Pontoon(length=140, beam=20, depth=10)],
    draft=5,
    bulkheads=[hg.Bulkhead(x=x) for x in np.linspace(0, 140, {count} + 1)[1:-1]],
    openings=[hg.Opening(name="Vent", at=(70, 5, 12), mirror=True)],
    subdivision=hg.Subdivision(light_draft=3, kg=(6, 6, 6)),
)
results = len(hg.damage_stability(vessel, rule={rule!r}, displacement=14350, cog=(70, 0, 6)))
"""
_USAGE = """
import json, os
peak = int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0])
print(json.dumps([sum(os.times()[:4]), peak * 1024 / 1e6, results]))
"""


class Usage(NamedTuple):
    """The seconds and peak megabytes of one process, and the number of results that it gave."""

    wall: float
    cpu: float
    megabytes: float
    results: int

    def __str__(self) -> str:
        return f"{self.wall:.1f} s, {self.cpu:.1f} s of CPU, {self.megabytes:.0f} MB"


def measure(script: str, code: Path) -> Usage:
    start = time.perf_counter()
    *printed, figures = run_python("-c", script + _USAGE, code=code).splitlines()
    wall = time.perf_counter() - start
    for line in printed:
        print(line)
    return Usage(wall, *json.loads(figures))


def command(*arguments: object) -> str:
    return _COMMAND.format(arguments=list(map(str, arguments)))


def by_turns(name: str, script: str, release: Path, rounds: int = 1) -> list[str]:
    pairs = [(measure(script, release), measure(script, PROJECT)) for _ in range(rounds)]
    then, now = (
        Usage(*map(statistics.median, zip(*runs, strict=True))) for runs in zip(*pairs, strict=True)
    )
    return [name, str(then), str(now), f"{then.wall / now.wall:.1f}", f"{then.cpu / now.cpu:.1f}"]


def rules(release: Path, rounds: int) -> Iterator[list[str]]:
    yield by_turns("The cargo starter's index", command("damage", CARGO_SHIP), release, rounds)
    yield by_turns("The catamaran's `hsc`, 5 cases", command("damage", CATAMARAN), release)


def limits(release: Path) -> Iterator[list[str]]:
    flags = "--limiting-kg", "--criteria", "damage-solas-90", "--displacements", "1500,1800,2000"
    yield by_turns("The pontoon's limiting KG", command("check", PONTOON, *flags), release)


def growth(release: Path) -> Iterator[list[str]]:
    for rule, counts in (("marpol", (10, 100)), ("solas-2020", (6, 60))):
        for label, code in (("release", release), ("today", PROJECT)):
            few, many = (measure(_BARGE.format(rule=rule, count=count), code) for count in counts)
            more = many.results / few.results
            yield [
                f"`{rule}`, {counts[0]} and {counts[1]} compartments, {label}",
                *(f"{each.results} damages: {each}" for each in (few, many)),
                *(f"{many.cpu / few.cpu:.1f}", f"{many.cpu / few.cpu / more:.2f}"),
            ]


def optimum() -> None:
    """Three bulkheads start away from the ends of the tanks, and `optimize` moves them."""
    spans = {"Hold 4": (32, 44), "Hold 3": (49, 61), "Hold 2": (65, 77)}  # percent of Lpp
    paths = {f"bulkhead.{name}.x": span for name, span in spans.items()}
    start = hg.load(CARGO_SHIP).replace({path: low + 1 for path, (low, _) in paths.items()})
    vary = [word for path, (a, b) in paths.items() for word in ("--vary", f"{path}={a}:{b}")]
    with tempfile.TemporaryDirectory() as folder:
        first, best = Path(folder, "first.toml"), Path(folder, "best.toml")
        hg.save(start, first)
        aim = ["--maximize", "damage.attained_index", "--criteria", "damage-solas-2020"]
        aim += ["--most-designs", "60"]
        usage = measure(command("optimize", first, *vary, *aim, "-o", best), PROJECT)
        before, after = (hg.damage_stability(hg.load(each)).summary for each in (first, best))
    indices = f"{before.attained_index:.4f} to {after.attained_index:.4f}"
    print(f"\nThree bulkheads of the cargo starter take its index from {indices}: {usage}")


def main() -> None:
    jobs = ["rules", "growth", "limits", "optimize"]
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("jobs", nargs="*", help=f"some of {', '.join(jobs)}; by default all")
    parser.add_argument("--against", metavar="COMMIT", default="2bcd488")
    parser.add_argument("--rounds", type=int, default=3, help="of the cargo starter's index")
    options = parser.parse_args()
    if unknown := set(chosen := options.jobs or jobs) - set(jobs):
        parser.error(f"no job is named {unknown.pop()}")
    compile_package()
    head = ["Job", options.against, "Today", "Times as fast", "By CPU"]
    with code_at(options.against) as release:
        if "rules" in chosen:
            print_table(head, rules(release, options.rounds))
        if "growth" in chosen:
            print_table(
                ["Barge", "Few", "Many", "Times the CPU", "For each damage"], growth(release)
            )
        if "limits" in chosen:
            print_table(head, limits(release))
    if "optimize" in chosen:
        optimum()


if __name__ == "__main__":
    main()
