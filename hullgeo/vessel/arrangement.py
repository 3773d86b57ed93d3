"""The inputs of a general arrangement. None is buoyant; bulwarks and masts catch wind."""

from __future__ import annotations

from typing import Annotated, Any, ClassVar, Literal

import numpy as np
from pydantic import BeforeValidator, Field

from hullgeo.base.errors import InputError, located
from hullgeo.base.kinds import Size, Zone
from hullgeo.base.model import AnyCase, Model, Number, Positive, count_of
from hullgeo.geometry.arrays import Floats
from hullgeo.hulls.datum import Coordinate, Datum, FromHull, Range, locate_range
from hullgeo.hulls.outlines import Footprint, PlanPoint, locate_in_plan, rectangle
from hullgeo.vessel.equipment_shape import AnyShape
from hullgeo.vessel.quantities import LENGTH, Breadth, Length, one_of

DECK_STEP = 0.05  # of the depth: a part that starts or ends this near a deck is on that deck
FAR = 1e6  # m
_HALF_PLATE = 1e-3  # m: it gives a bulkhead an area in plan
_MOST_TRIANGLES = 1_000_000  # of all the copies of a user's own shape

# Length, width and height in m.
USUAL_SIZES = {
    "engine": (2.0, 0.9, 1.1),
    "generator": (1.3, 0.7, 0.8),
    "seat": (0.55, 0.5, 0.9),
    "table": (1.2, 0.75, 0.75),
    "dining": (1.9, 1.9, 0.75),
    "berth": (2.0, 0.8, 0.5),
    "toilet": (0.65, 0.45, 0.5),
    "basin": (0.4, 0.5, 0.85),
    "stove": (0.6, 0.6, 0.9),
    "counter": (2.0, 0.6, 0.9),
    "console": (0.7, 1.6, 1.1),
    "locker": (0.6, 0.6, 1.8),
    "crane": (5.0, 1.0, 3.5),
    "winch": (1.0, 1.2, 0.8),
    "bollard": (0.7, 0.25, 0.35),
    "lifebuoy": (0.72, 0.72, 0.72),
    "raft": (1.2, 0.6, 0.7),
    "boat": (4.5, 1.8, 1.0),
    "funnel": (1.6, 0.9, 2.5),
    "pillar": (0.12, 0.12, 2.0),
    "bench": (0.55, 1.8, 0.85),
    "bitt": (0.5, 1.6, 1.2),
    "car": (4.4, 1.8, 1.5),
    "cleat": (0.3, 0.06, 0.08),
    "container": (6.058, 2.438, 2.591),
    "fender": (0.9, 0.28, 1.0),
    "fire_monitor": (1.2, 0.4, 1.1),
    "gantry": (1.4, 5.0, 4.5),
    "net_drum": (1.8, 2.4, 2.0),
    "other": (1.0, 1.0, 1.0),
    "outboard": (0.8, 0.5, 1.6),
    "radar": (0.4, 1.4, 0.6),
    "searchlight": (0.4, 0.32, 0.6),
    "towing_hook": (1.6, 0.6, 1.1),
    "ventilator": (0.6, 0.6, 0.9),
    "wheel": (0.38, 0.9, 1.15),
    "windlass": (0.9, 1.6, 0.8),
    "hatch": (0.8, 0.8, 0.3),
    "door": (0.75, 0.75, 1.9),
    "stair": (2.2, 0.8, 2.4),
}

Count = Annotated[int, Field(ge=1, le=200, strict=True)]
Text = Annotated[str, BeforeValidator(str)]


class Deck(Footprint):
    """A level with a plan of its own, by its `name`, at the height `z`. Lengths are in m.

    Its outline comes from the solid, unless a shape is given: the ranges `x` and `y`; or the
    corners of an `outline`, each [x, y]; or a `centre` and a `diameter`. `railing` and `bulwark`
    are heights round its edge. A deck inside the hull separates the spaces above and below it, if
    it is `watertight`.

    >>> deck = hg.Deck(name="Main deck", z=3, railing=1)
    """

    name: str
    z: Annotated[Coordinate, Zone.ABOARD]
    railing: Breadth | None = None
    bulwark: Annotated[Positive, Size("m", 1, "girth", harmless=3)] | None = None
    watertight: bool = True

    def is_inside(self, datum: Datum) -> bool:
        step = DECK_STEP * (datum.deck - datum.keel)
        return datum.locate_roughly("z", self.z) < datum.deck - step

    def _level(self, datum: Datum) -> float:
        """The deck's z in m. One from "deck" is measured in its own plan, or else amidships."""
        given = FromHull.of(self.z)
        if not (given and (self.x or self.outline or self.centre)):
            return datum.locate_level(self.z)
        datum = datum.in_hull if given.offset < 0 else datum
        plan = self.corners_within(np.array([[-FAR] * 3, [FAR] * 3]), datum.at(self.z))
        return datum.locate_level(self.z, plan, top=True)

    def _datum(self, datum: Datum) -> Datum:
        """The datum of the deck's own plan, in which "shell" is at its height."""
        return datum.in_hull.at(self._level(datum)) if self.is_inside(datum) else datum


class Bulkhead(Model):
    """A bulkhead: across the hull at one `x`, or along it at one `y` over a range of `x`.

    It may have a `name`, and a range of height `z`, in m. With `mirror`, a longitudinal bulkhead
    stands on both sides. If it is `watertight`, it bounds the spaces that flood.

    >>> collision = hg.Bulkhead(name="Collision", x="95%")
    >>> wings = hg.Bulkhead(x=(10, 30), y=3, mirror=True)
    """

    _zone: ClassVar[Zone] = Zone.HULL

    name: str = ""
    x: Coordinate | Range
    y: Coordinate | None = None
    z: Range | None = None
    mirror: bool = False
    watertight: bool = True

    def model_post_init(self, context: Any, /) -> None:
        if isinstance(self.x, tuple) == (self.y is None):
            raise InputError("give one x; or for a longitudinal bulkhead, one y and a range of x")

    def _heights(self, datum: Datum, *, deck: float) -> tuple[float, float]:
        """Its range of z in m. If it ends at the deck, that end is at least as high as `deck`."""
        if self.z is None:
            return -np.inf, deck
        if not any(map(FromHull.of, self.z)):
            return locate_range("z", self.z, datum)
        faces = np.array([-_HALF_PLATE, _HALF_PLATE])
        if isinstance(self.x, tuple):
            plan = rectangle(locate_range("x", self.x, datum), self._side(datum) + faces)
        else:
            plan = rectangle(datum.locate("x", self.x) + faces, (-FAR, FAR))
        low, high = datum.in_hull.locate_heights(self.z, plan)
        return low, max(high, deck) if self.z[1] == "deck" else high

    @property
    def _ends_in_hull(self) -> bool:
        """Whether its top is given as the deck or under it, however high the sheer is there."""
        top = FromHull.of(self.z[1] if self.z else "deck")
        return top is not None and top.offset <= 0

    def _reaches_deck(self, datum: Datum) -> bool:
        if top := FromHull.of(self.z[1] if self.z else "deck"):
            return top.offset >= 0
        return self._heights(datum, deck=datum.deck)[1] >= datum.deck - 1e-6

    def _side(self, datum: Datum) -> float:
        """The y of a longitudinal bulkhead in m."""
        assert isinstance(self.x, tuple)
        along = locate_range("x", self.x, datum)
        return datum.in_hull.up_to(self.z).locate_side(self.y or 0.0, along, trimmed=True)


class Room(Footprint):
    """A space, by its `name`, on a `deck` and trimmed to it.

    Its plan, in m, is the ranges `x` and `y`; or the corners of an `outline`, each [x, y]; or a
    `centre` and a `diameter`. A range that is left out is unbounded. `count` splits it into equal
    rooms along x, and `mirror` copies it to the other side. An `open` room has no walls.

    >>> cabins = hg.Room(name="Cabin", deck="Main deck", x=(10, 22), y=(1, 4), count=4, mirror=True)
    """

    name: str
    deck: str
    count: Count = 1
    mirror: bool = False
    open: bool = False


class Equipment(Model):
    """An item on a `deck`, centred `at` an [x, y] in m, for the drawings and the 3D model.

    `type` is basin, bench, berth, bitt, boat, bollard, car, cleat, console, container, counter,
    crane, dining, engine, fender, fire_monitor, funnel, gantry, generator, lifebuoy, locker,
    net_drum, outboard, pillar, radar, raft, searchlight, seat, stove, table, toilet, towing_hook,
    ventilator, wheel, winch, windlass or other. It may have a `name`. `size` is its length, width
    and height in m, by default the type's usual ones, and `rotation` turns it from forward, in
    degrees. An `EquipmentFile` gives it a `shape` of the user's own.

    `count` repeats it along x and y, by `step` or else side by side. `mirror` copies it to the
    other side.

    >>> seats = hg.Equipment(type="seat", deck="Main deck", at=(12, 2), count=(5, 3), mirror=True)
    """

    type: Annotated[str, AnyCase, one_of(USUAL_SIZES)]
    deck: str
    at: PlanPoint
    name: str | None = None
    size: Annotated[tuple[Length, ...], Field(min_length=2, max_length=3)] | None = None
    rotation: Annotated[Number, Size("degrees", 720)] = 0.0
    count: Annotated[tuple[Count, Count], count_of(2, "[along x, along y]")] = (1, 1)
    step: Annotated[tuple[Number, Number], count_of(2, "[along x, along y]"), LENGTH] | None = None
    mirror: bool = False
    shape: AnyShape | None = None

    def model_post_init(self, context: Any, /) -> None:
        if self.shape and not self.size:
            raise InputError('"size" is missing; give the size that the shape is stretched to')
        if self.shape and (mesh := self.shape._figure.mesh):
            count = len(mesh.triangles) * self.count[0] * self.count[1] * (1 + self.mirror)
            if count > _MOST_TRIANGLES:
                raise InputError(
                    f"its shape makes {count:,} triangles in all, and {_MOST_TRIANGLES:,} is the "
                    "most; export a coarser mesh"
                )


class Hatch(Equipment):
    """A hatch in a deck.

    Its `type` is "hatch". The other keys are those of `Equipment`.

    >>> hatch = hg.Hatch(deck="Main deck", at=(20, 0), size=(6, 4))
    """

    type: Literal["hatch"] = "hatch"


class Door(Equipment):
    """A door with its middle `at` a wall that runs along x; it opens to port until it is turned.

    Its `type` is "door". The other keys are those of `Equipment`.

    >>> door = hg.Door(deck="Main deck", at=(7, 1.5), rotation=90)
    """

    type: Literal["door"] = "door"


class Stair(Equipment):
    """A stair that rises forward from its deck until it is turned.

    Its `type` is "stair". The other keys are those of `Equipment`.

    >>> stair = hg.Stair(deck="Main deck", at=(9, -2), rotation=180)
    """

    type: Literal["stair"] = "stair"


class Mast(Model):
    """A mast, by its `name`, `at` an [x, y], over the range `z`. These and `diameter` are in m.

    >>> mast = hg.Mast(name="Main mast", at=(11, 0), z=(3, 18), diameter=0.25)
    """

    name: str
    at: PlanPoint
    z: Annotated[Range, Zone.ALOFT]
    diameter: Breadth = 0.2

    def _place(self, datum: Datum) -> tuple[float, float, float, float]:
        """Its x and y, and the z of its foot and of its head, in m."""
        x, y, _ = datum.locate_point((*self.at, self.z[0]))
        return x, y, *datum.locate_upright(self.at, self.z)


def size_of(fitting: Equipment) -> tuple[float, ...]:
    """A fitting's length, width and height: as given, or else the usual ones of its type."""
    given = fitting.size or ()
    if len(given) == 2 and fitting.shape and fitting.shape._figure.mesh:
        length, width, height = fitting.shape._figure.extent.tolist()  # keep its proportions
        return *given, height * (given[0] * given[1] / (length * width)) ** 0.5
    return (*given, *USUAL_SIZES[fitting.type][len(given) :])


def steps_of(fitting: Equipment) -> tuple[float, float]:
    """The spacing of a fitting's copies along x and along y."""
    length, width, _ = size_of(fitting)
    return fitting.step or ((width, length) if fitting.rotation % 180 == 90 else (length, width))


def places_of(fitting: Equipment, datum: Datum) -> Floats:
    """The x and y of each copy of a fitting, (copies, 2), before it is mirrored.

    `datum` is that of its deck. A row that is measured from the shell follows the shell.
    """
    step = steps_of(fitting)
    with located(f'{fitting.type} on deck "{fitting.deck}"'):
        rows = datum.locate("x", fitting.at[0]) + step[0] * np.arange(fitting.count[0])
        firsts = np.array([locate_in_plan((x, fitting.at[1]), datum) for x in rows.tolist()])
    across = np.outer(np.arange(fitting.count[1]), [0, step[1]])
    return np.asarray((firsts[:, None] + across).reshape(-1, 2))
