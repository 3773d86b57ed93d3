"""The generated hulls: seeded samples of each family, the fit to public hulls, and their speed.

    python -m benchmarks.hull_families [speed] [samples] [panels] [fit] [--against COMMIT]

`--against` puts that commit's times and unlikeness beside today's, in `speed` and `fit`.
`--parent FILE DRAFT` adds a hull to fit. The public ones need HULLGEO_REFERENCE_DATA. Times are
CPU times, and all of it takes about ten minutes.
"""

import argparse
import inspect
import json
import os
import re
import statistics
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import nullcontext
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np

import hullgeo as hg
from benchmarks.timing import PROJECT, code_at, compile_package, print_table, run_python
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

_JOB = """
from __future__ import annotations
import json, re, tempfile, time
from pathlib import Path
import numpy as np
import hullgeo as hg
"""


def run_job(code: Path, job: Callable[..., Any], *arguments: Any) -> Any:
    """A job's result, from a fresh process with that folder's code. It uses only public names."""
    sources = [inspect.getsource(each) for each in (distorted, job)]
    call = f"print(json.dumps({job.__name__}(*json.loads({json.dumps(arguments)!r}))))"
    return json.loads(run_python("-c", "\n".join([_JOB, *sources, call]), code=code))


def time_tables(hulls: Sequence[tuple[str, dict[str, Any]]]) -> list[float]:
    """The ms for each hull and its table, but for the first, which also pays for the imports."""
    took = []
    for name, keys in hulls:
        start = time.process_time()
        hg.hydrostatic_table(hg.Vessel(hulls=getattr(hg, name)(**keys)))
        took.append(1000 * (time.process_time() - start))
    return took[1:]


def show_speeds(against: str | None, earlier: Path | None) -> None:
    def row(family: str) -> list[str]:
        hulls = [
            (type(hull).__name__, {key: getattr(hull, key) for key in hull.model_fields_set})
            for hull in seeded_hulls(family, 21)
        ]
        took = run_job(PROJECT, time_tables, hulls)
        cells = [family, f"{(now := statistics.median(took)):.0f}", f"{max(took):.0f}"]
        if earlier:
            then = statistics.median(run_job(earlier, time_tables, hulls))
            cells += [f"{then:.0f}", f"{then / now:.2f}"]
        return cells

    more = [f"Median at {against}, ms", "Times as fast"] if earlier else []
    print_table(["Hull and its table", "Median, ms", "Slowest, ms", *more], map(row, FAMILIES))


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


def time_fit(file: str, options: Mapping[str, Any], distortion: Sequence[Any]) -> dict[str, Any]:
    """The fit's row, with its `seconds` and the count of the `numbers` in its file."""
    parent = hg.load(file, **options)
    parent = distorted(parent, *distortion) if distortion else parent
    start = time.process_time()
    fitted = hg.fit(parent)
    took, (row,) = time.process_time() - start, fitted.table.rows
    with tempfile.TemporaryDirectory() as folder:
        text = hg.save(fitted.vessel, Path(folder) / "hull.toml").read_text()
    return {**row, "seconds": took, "numbers": len(re.findall(r"\d+(?:\.\d+)?(?:e-\d+)?", text))}


def fit_row(name: str, parent: Sequence[Any], earlier: Path | None) -> list[str]:
    now = run_job(PROJECT, time_fit, *parent)
    volume, kn = (np.nan if now[key] is None else now[key] for key in ("volume_error", "kn_error"))
    cells = [name, now["type"], f"{now['unlikeness']:.3f}", f"{volume:z.3f}", f"{kn:.2f}"]
    cells += [str(now["numbers"]), f"{now['seconds']:.1f}"]
    if earlier:
        then = run_job(earlier, time_fit, *parent)
        gain = then["seconds"] / now["seconds"]
        cells += [f"{then['unlikeness']:.3f}", f"{then['seconds']:.1f}", f"{gain:.2f}"]
    return cells


def show_fits(others: Sequence[Sequence[str]], against: str | None, earlier: Path | None) -> None:
    parents: dict[str, tuple[Any, ...]] = {}
    if data := os.environ.get("HULLGEO_REFERENCE_DATA"):
        folder, rows = Path(data).resolve(), []
        parents = {name: (str(folder / file), keys, ()) for name, (file, keys) in PUBLIC.items()}
        for file, draft, keys in FROM_FIGURES:
            made = hg.Vessel(hulls=hg.Ship(**keys), draft=draft)
            real = hg.load(folder / file, draft=draft)
            rows.append([file, f"{unlikeness(real.solid, made.solid, draft):.2f}"])
        print_table(["From published figures alone", "Unlikeness, %"], rows)
        parents |= {name: (*parents[of][:2], how) for name, (of, *how) in DISTORTED.items()}
    for file, level in others:
        parents[Path(file).name] = str(Path(file).resolve()), {"draft": float(level)}, ()
    head = ["Parent", "Type", "Unlikeness, %", "Volume, %", "KN, % of beam", "Numbers", "s"]
    if earlier:
        head += [f"Unlikeness at {against}, %", f"s at {against}", "Times as fast"]
    print_table(head, (fit_row(name, parent, earlier) for name, parent in parents.items()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("parts", nargs="*", help="speed, samples, panels or fit [all]")
    parser.add_argument("--count", type=int, default=200, help="hulls in each sample")
    parser.add_argument("--parent", nargs=2, action="append", default=[], help="one more to fit")
    parser.add_argument("--against", metavar="COMMIT", help="time that commit's code too")
    options = parser.parse_args()
    parts = options.parts or ["speed", "samples", "panels", "fit"]
    compile_package()
    with code_at(options.against) if options.against else nullcontext() as earlier:
        if "speed" in parts:
            show_speeds(options.against, earlier)
        if "samples" in parts:
            print_table(["Family", "Hulls", *map(str.title, FAULTS)], sample_rows(options.count))
        if "panels" in parts:
            print_table(["Unrolled panels", "Median", "Worst"], panel_rows(options.count // 10))
        if "fit" in parts:
            show_fits(options.parent, options.against, earlier)


if __name__ == "__main__":
    main()
