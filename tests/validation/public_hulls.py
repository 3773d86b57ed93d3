"""Our figures for the public hulls beside the known ones, as the manual's validation page has them.

`python -m tests.validation.public_hulls FOLDER` prints the rows of that page's tables.
"""

import sys
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

import numpy as np
import shapely

import hullgeo as hg

DTMB = "DTMB 5415, draft 6.15 m"
DTMB_LOAD = {"displacement": 8635, "cog": (71.67, 0, 7.555)}
DTMB_MESH = dict(
    volume="8386.465", wetted_area="2985.38", waterplane_area="2092.626", lcb="70.2823",
    lcf="64.1195", kb="3.6630", bmt="5.8224", bml="299.420",
)  # fmt: skip
SYSSER = dict(volume="0.0376136", waterplane_area="0.558566")


@dataclass(frozen=True)
class Comparison:
    """`known` is text, since our figure is printed to as many decimals."""

    hull: str
    figure: str
    ours: float
    known: str

    @property
    def rounded(self):
        return f"{self.ours:.{len(self.known.partition('.')[2])}f}"

    @property
    def percent(self):
        return round(100 * (self.ours / float(self.known) - 1), 2) + 0.0  # never -0.00

    def __str__(self):
        known = "" if self.rounded == self.known else f" ({self.known})"
        return f"{self.figure} {self.rounded}{known}"


def as_rows(comparisons):
    """One row for each hull, with the range of its differences."""
    rows = []
    for hull, (*figures,) in groupby(comparisons, lambda each: each.hull):
        percents = [each.percent for each in figures]
        span = " to ".join(f"{end:+.2f}" for end in sorted({min(percents), max(percents)}))
        rows.append(f"| {hull} | {', '.join(map(str, figures))} | {span} |")
    return "\n".join(rows)


def compare(hull, vessel, **known):
    found = hg.particulars(vessel)
    return [Comparison(hull, f"`{key}`", found[key], value) for key, value in known.items()]


def ghs_volume_and_lcb(path, draft):
    """Of hull_30fr.gf, from its 30 sections by the trapezoidal rule, with no use of hullgeo."""
    lines = iter(path.read_text().splitlines()[6:])
    x, areas = [], []
    for _ in range(30):
        at, count = next(lines).split(",")
        points = [0.3048 * np.array(next(lines).split(","), float) for _ in range(int(count))]
        section = shapely.make_valid(shapely.Polygon(points if len(points) > 3 else None))
        x.append(-0.3048 * float(at))
        areas.append(section.intersection(shapely.box(-99, -99, 99, draft)).area)
    volume = -np.trapezoid(areas, x)
    return volume, -np.trapezoid(np.multiply(areas, x), x) / volume


def published(folder):
    """Against what was published for the true form, which a file only approximates."""
    dtmb = hg.load(folder / "dtmb5415.stl", draft=6.15)
    yield from compare(DTMB, dtmb, volume="8424")
    from_ghs = {10: "0.339", 20: "0.674", 30: "0.993", 40: "1.077", 50: "0.924", 60: "0.625"}
    levers = hg.gz_curve(dtmb, **DTMB_LOAD, heels=list(from_ghs)).gz
    for (heel, known), lever in zip(from_ghs.items(), levers, strict=True):
        yield Comparison("DTMB 5415, GZ at 8,635 t", f"{heel}°:", lever, known)

    kvlcc2 = hg.load(folder / "kvlcc2_half.stl", draft=20.8)
    yield from compare("KVLCC2, draft 20.8 m", kvlcc2, volume="312622")

    length, beam, draft = 20, 2.6667, 1.066667
    (row,) = hg.hydrostatic_table(hg.load(folder / "series60.csv"), draft).rows
    volume, aft = row["volume"], 100 * (0.5 - row["lcb"] / length)
    yield Comparison("Series 60", "Cb", volume / (length * beam * draft), "0.600")
    yield Comparison("Series 60", "Cp", volume / (length * row["max_section_area"]), "0.614")
    yield Comparison("Series 60", "LCB in % aft of midships", aft, "1.50")

    yield from compare("SYSSER 1, STL", hg.load(folder / "SYSSER01_Z0WL.stl", units="mm"), **SYSSER)
    yield from compare("SYSSER 1, IGES", hg.load(folder / "SYSSER01_Z0WL.igs"), **SYSSER)
    yield from compare("SYSSER 1, STEP", hg.load(folder / "SYSSER01_Z0WL.stp"), **SYSSER)
    yield from compare("Wigley hull", hg.load(folder / "wigley.stl.gz"), volume="0.0027778")


def same_file(folder):
    """Against figures that were worked out from the same file by other means."""
    yield from compare(DTMB, hg.load(folder / "dtmb5415.stl", draft=6.15), **DTMB_MESH)
    yield from compare("Wigley hull", hg.load(folder / "wigley.stl.gz"), volume="0.0027689")
    tanker = dict(volume="92312", waterplane_area="10222", lcb="3.93", kb="-4.816")
    yield from compare("Tanker, WAMIT panels", hg.load(folder / "tanker.gdf"), **tanker)
    cylinder = hg.load(folder / "nemoh_cylinder.dat")
    yield from compare("Cylinder, Nemoh panels", cylinder, volume="776.46")
    volume, _ = ghs_volume_and_lcb(folder / "hull_30fr.gf", 6)
    ship = hg.load(folder / "hull_30fr.gf", draft=6)
    yield from compare("GHS sections, draft 6 m", ship, volume=f"{volume:.1f}")
    yacht = hg.load(folder / "yacht_offsets.csv", draft=2)
    yield from compare("Yacht's offsets, draft 2 m", yacht, volume="98.756")
    skiff = hg.load(folder / "skiff_ft_in_eighths.csv")
    yield from compare("Skiff's offsets", skiff, loa="3.658", beam="1.295")


if __name__ == "__main__":
    for table in (published, same_file):
        print(as_rows(table(Path(sys.argv[1]))), end="\n\n")
