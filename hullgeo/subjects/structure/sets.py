"""The sets about the structure, for `check`."""

from collections.abc import Callable, Iterator

from hullgeo.criteria.criterion import Criterion
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.subjects.structure.iacs_s11 import iacs_s11
from hullgeo.subjects.structure.permissible import permissible_loads
from hullgeo.subjects.structure.rows import scantlings_set

STRENGTH = "strength"  # the one that a damage has a part in
STRUCTURE_SETS: dict[str, Callable[[LoadedVessel], Iterator[Criterion]]] = {
    STRENGTH: permissible_loads,
    "iacs-s11": iacs_s11,
    "scantlings": scantlings_set,
}
