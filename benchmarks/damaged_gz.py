"""What damage adds to the cost of a GZ curve, on a 120 m cargo ship.

python -m benchmarks.damaged_gz
"""

import statistics
import time
from collections.abc import Callable
from itertools import pairwise

import numpy as np

import hullgeo as hg
from benchmarks.timing import print_table

LIMITS = (6, 16, 26, 36, 46, 56, 66, 76, 86, 98, 112)


def cargo_ship(limits: tuple[float, ...] = LIMITS) -> hg.Vessel:
    """Twelve zones. Those between the peaks have a double bottom, and the holds wing tanks."""
    hull = hg.RoundBilge(length=120, beam=20, depth=10.6, cb=0.72, cm=0.97)
    tanks = []
    for number, x in enumerate(pairwise(limits), start=1):
        ballast = {"x": x, "fluid": "sea water", "mirror": True}
        if x[1] > 25:
            tanks.append(hg.Tank(name=f"Bottom {number}", y=(0, 10.5), z=(-1, 1.5), **ballast))
        if 20 < x[0] < 95:
            tanks.append(hg.Tank(name=f"Wing {number}", y=(7.5, 10.5), z=(1.5, 20), **ballast))
    holds = [
        hg.Compartment(name=f"Hold {number}", at=(np.mean(x), 0, 7), use="cargo")
        for number, x in enumerate(pairwise(limits[2:]), start=1)
    ]
    return hg.Vessel(
        name="Cargo ship",
        draft=7.5,
        hulls=[hull],
        tanks=tanks,
        compartments=holds,
        bulkheads=[hg.Bulkhead(x=x) for x in limits],
        openings=[hg.Opening(name="Vent", at=(12, 6, 15), mirror=True)],
        subdivision=hg.Subdivision(light_draft=4.2, kg=(7.4, 7.4, 7.6)),
    )


def cpu_seconds(action: Callable[[], object], repeats: int = 15) -> float:
    times = []
    for _ in range(repeats):
        start = time.process_time()
        action()
        times.append(time.process_time() - start)
    return statistics.median(times)


def time_the_curves() -> None:
    rows = []
    finer = (6, *np.linspace(16, 46, 16), 56, *np.linspace(66, 112, 24))
    for vessel in (cargo_ship(), cargo_ship(finer)):
        level = hg.particulars(vessel)
        load = {"displacement": level.displacement, "cog": (level.lcb, 0, 7.4)}
        intact = cpu_seconds(lambda v=vessel, load=load: hg.gz_curve(v, **load))
        amidships = [s for s in vessel.watertight_spaces if 46 < s.solid.centroid[0] < 66]
        starboard = [space.name for space in amidships if space.solid.centroid[1] < 1]
        for names in (starboard[:1], starboard[:3], starboard):
            how = load | {"damage": ",".join(names)}
            damaged = cpu_seconds(lambda v=vessel, how=how: hg.gz_curve(v, **how))
            figures = (
                f"{1000 * intact:.1f} ms",
                f"{1000 * damaged:.1f} ms",
                f"{damaged / intact:.1f}",
            )
            rows.append(
                (str(len(names)), str(len(vessel.watertight_spaces) - len(names)), *figures)
            )
    print_table(["Flooded", "Dry", "Intact", "Damaged", "Ratio"], rows)


if __name__ == "__main__":
    time_the_curves()
