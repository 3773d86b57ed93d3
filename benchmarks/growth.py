"""How each result grows with the count of weights, and with that of tanks and compartments.

python -m benchmarks.growth [--against COMMIT] [--only JOB ...]

Ten times the count may cost at most 15 times the time and memory. Each job runs in a fresh copy of
a process that has done its imports. The times are of the CPU, and the memory is what the job adds
to that process. Linux only. A booklet and a build of 20,000 weights are timed if `--only` names
them.
"""

import argparse
import json
import os
import random
import resource
import signal
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from itertools import pairwise
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[1]
COUNTS = {"weights": (200, 2000, 20_000), "spaces": (10, 100)}
DOCUMENTS = ("booklet", "build")
MOST_GROWTH = 15
LEAST_MEMORY = 5  # MB; less than this is not measured truly
MOST_MEMORY = 2000  # MB, at which a job is stopped
PATIENCE = {"today": 120, "then": 2}  # s, after which a job is stopped

COASTER = """
format = 1
name = "Coaster"
draft = 3.6
hull = [{type = "round_bilge", length = 58, beam = 11, depth = 4.8, cb = 0.72, cm = 0.97}]
structure = {rule = "bki", service_range = "L", stiffener_spacing = 0.6, web_spacing = 2.4}
opening = [{name = "Vent", at = [7, 2.5, 7.5], mirror = true}]
"""


def write_coaster(folder: Path, weights: int, spaces: int) -> Path:
    """A coaster with 900 t of spread weights, and that many slack tanks and compartments.

    One weight in ten is hold cargo, and one is deck cargo, which the load case lists.
    """
    draw, lines, rows = random.Random(0).uniform, [COASTER], ["Name,Mass,LCG,VCG,Aft end,Fwd end"]
    on_deck = []
    for n in range(weights):
        aft, forward = sorted((draw(2, 56), draw(2, 56)))
        y, z, body = draw(-0.2, 0.2), 2.5, ""
        if n % 10 == 9:  # in five rows along the deck
            length, y, z = 2000 / weights, n // 10 % 5 * 1.6 - 3.2 + y, 5
            aft = 8 + n // 50 * length
            forward = aft + draw(0.7, 0.9) * length
            body = f"\ny = [{y - 0.5}, {y + 0.5}]\nz = [4.8, {draw(5.5, 6)}]"
        name, mass, lcg = f"Item {n}", 900 / weights, aft + draw(0.4, 0.6) * (forward - aft)
        rows.append(f"{name},{mass},{lcg},{z},{aft},{forward}")
        keys = f'name = "{name}"\nmass = {mass}\ncog = [{lcg}, {y}, {z}]\nx = [{aft}, {forward}]'
        if body:
            on_deck.append(f"[[case.weight]]\n{keys}{body}")
        else:
            lines.append(f'[[weight]]\n{keys}\ngroup = "{"lightship" if n % 10 else "payload"}"')
    for n in range(spaces):
        x = f"x = [{8 + 42 * n / spaces}, {8 + 42 * (n + 1) / spaces}]"
        lines.append(f'[[tank]]\nname = "Tank {n}"\n{x}\nz = [0, 1]\nfluid = "diesel"')
        lines.append(f'[[compartment]]\nname = "Hold {n}"\n{x}\nz = [1, 4.8]')
    fill = ", ".join(f'"Tank {n}" = 50' for n in range(spaces))
    criteria = '["imo-general", "scantlings"]'
    lines.append(f'[[case]]\nname = "Loaded"\ncriteria = {criteria}\nfill = {{{fill}}}')
    (folder / "weights.csv").write_text("\n".join(rows))
    (folder / "coaster.toml").write_text("\n".join(lines + on_deck))
    return folder / "coaster.toml"


def jobs(kind: str, file: Path) -> dict[str, Callable[[object], object]]:
    """Each is given the vessel."""
    import hullgeo as hg

    of_both = {
        "load": lambda _: hg.load(file),
        "float": lambda vessel: hg.floating_position(vessel, case="Loaded"),
        "check": hg.check,
        "strength": lambda vessel: hg.strength(vessel, crest=29),
    }
    if kind == "spaces":
        return of_both | {"tanks": hg.capacity_plan, "floodable": hg.floodable_length}
    return of_both | {
        "list": lambda _: hg.load_weights(file.with_name("weights.csv")),
        "weights": hg.weight_estimate,
        "mass": lambda vessel: hg.mass_properties(vessel),
        "scantlings": hg.scantlings,
        "booklet": lambda vessel: hg.write_booklet(vessel, file.with_name("booklet.html")),
        "build": lambda vessel: hg.build(vessel, file.with_name("out"), pdf=False, workers=1),
    }


def megabytes(key: str) -> float:
    return int(Path("/proc/self/status").read_text().split(f"{key}:")[1].split()[0]) / 1000


def in_a_copy(job: Callable[[object], object], vessel: object, patience: int) -> list[float] | str:
    """The job's seconds and megabytes, or why it has none."""
    reading, writing = os.pipe()
    if not (child := os.fork()):
        try:
            signal.setitimer(signal.ITIMER_PROF, patience)
            most = int(1e6 * (megabytes("VmSize") + MOST_MEMORY))
            resource.setrlimit(resource.RLIMIT_AS, (most, most))
            before, start = megabytes("RssAnon"), time.process_time()
            job(vessel)
            added = megabytes("VmHWM") - megabytes("RssFile") - before
            found: object = [time.process_time() - start, max(added, LEAST_MEMORY)]
        except MemoryError:
            found = f"over {MOST_MEMORY} MB"
        except Exception as error:
            is_absent = isinstance(error, AttributeError) and error.obj is sys.modules["hullgeo"]
            found = "absent" if is_absent else type(error).__name__
        os.write(writing, json.dumps(found).encode())
        os._exit(0)
    os.close(writing)
    os.waitpid(child, 0)
    with os.fdopen(reading) as answer:
        return json.loads(answer.read() or f'"over {patience} s"')


def measure(patience: int, only: list[str]) -> dict[str, list[list[float] | str]]:
    """Each job's figures at each count, with whichever hullgeo this process imports."""
    import hullgeo as hg

    found: dict[str, list[list[float] | str]] = {}
    with tempfile.TemporaryDirectory() as folder:
        vessel = hg.load(write_coaster(Path(folder), 2, 1))
        hg.strength(vessel), hg.check(vessel)  # so that imports are not timed
        for kind, counts in COUNTS.items():
            for count in counts:
                file = write_coaster(Path(folder), **{"weights": 2, "spaces": 2, kind: count})
                vessel, with_file = None, jobs(kind, file)
                for name in ["load", *(name for name in with_file if name in only or not only)]:
                    own = found.setdefault(f"{kind}.{name}", [])
                    is_left_out = name in DOCUMENTS and count > 2000 and not only
                    if len(own) > counts.index(count) or is_left_out:
                        continue
                    if all(isinstance(each, list) for each in own) and (vessel or name == "load"):
                        own.append(in_a_copy(with_file[name], vessel, patience))
                    if name == "load" and isinstance(own[-1], list):
                        vessel = hg.load(file)
    return found


def cells(figures: list[list[float] | str]) -> Iterator[str]:
    shown = (f if isinstance(f, str) else f"{f[0]:.2f} s, {f[1]:.0f} MB" for f in figures)
    yield "; ".join(shown)
    if len(figures) < 2 or any(isinstance(each, str) for each in figures):
        yield "-"
    else:
        most = max(b / a for pair in pairwise(figures) for a, b in zip(*pair, strict=True))
        yield f"{most:.1f}" + (" MISSED" if most > MOST_GROWTH else "")


def main() -> None:
    from benchmarks.timing import code_at, print_table, run_python

    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--against", metavar="COMMIT")
    parser.add_argument("--only", nargs="+", metavar="JOB", default=[])
    options = parser.parse_args()

    def run(code: Path, patience: int) -> dict[str, list[list[float] | str]]:
        return json.loads(run_python(__file__, "--measure", patience, *options.only, code=code))

    runs = {"Today": run(PROJECT, PATIENCE["today"])}
    if options.against:
        with code_at(options.against) as folder:
            runs[options.against] = run(folder, PATIENCE["then"])
    for kind, counts in COUNTS.items():
        head = [f"With {'; '.join(f'{count:,}' for count in counts)} {kind}"]
        head += [words for name in runs for words in (name, "Most growth")]
        rows = (
            [
                key.partition(".")[2],
                *(cell for each in runs.values() for cell in cells(each.get(key, []))),
            ]
            for key in runs["Today"]
            if key.startswith(kind)
        )
        print_table(head, rows)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--measure"]:
        print(json.dumps(measure(int(sys.argv[2]), sys.argv[3:])))
    else:
        main()
