"""What the freeboard rules measure of a vessel."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely

from hullgeo.base.workings.page import Page, step
from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.geometry.booleans import intersect, trim
from hullgeo.geometry.curves import section
from hullgeo.geometry.kernel.cut import cut
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.solid import Solid
from hullgeo.vessel import lengths
from hullgeo.vessel.cutouts import Cutouts
from hullgeo.vessel.erections import LEAST_HEIGHT
from hullgeo.vessel.superstructure import SuperstructureSpan, heights_at
from hullgeo.vessel.vessel import Vessel

_MOST_INSET = 0.04  # of the breadth; a house that stands further in is no superstructure
_PIECES = 20  # of the length, in each of which a deckhouse is measured against the deck
_AT_THE_END = 0.005  # of the length


@dataclass(frozen=True)
class Step:
    """One line of a freeboard calculation: its `correction` in m, and the `working` behind it.

    `proviso` is an assumption or an unconfirmed figure that the line rests on.
    """

    clause: str
    name: str
    correction: float
    working: str
    proviso: str = ""

    @classmethod
    def named(
        cls, symbol: str, clause: str, name: str, correction: float, working: str, proviso: str = ""
    ) -> Step:
        """A step whose correction is a line of the workings too. The NCVS has no `clause`."""
        label = name if symbol == "F1" else f"Correction: {name.lower()}"
        source = clause or "NCVS, chapter VI"
        return cls(clause, name, step(correction, symbol, label, "m", source), working, proviso)


@dataclass(frozen=True)
class Stretches:
    """The enclosed superstructures over the rule's length, in short stretches between `edges`.

    For each stretch, `height` is 0 where there is none, and `fullness` is its share of the breadth.
    """

    edges: Floats
    height: Floats
    fullness: Floats
    is_quarterdeck: Flags

    @property
    def lengths(self) -> Floats:
        return np.diff(self.edges)

    @property
    def enclosed_length(self) -> float:
        return float(self.lengths[self.height > 0].sum())

    def within(self, aft: float, forward: float) -> Floats:
        """How much of each stretch lies in this range."""
        return np.diff(self.edges.clip(aft, forward))

    def run_from(self, x: float) -> Flags:
        """The stretches of the unbroken superstructure that covers x, or nearly reaches it."""
        near = _AT_THE_END * float(np.ptp(self.edges))
        built = self.height > 0
        run = np.where(built, (~built).cumsum(), -1)
        touching = built & (self.within(x - near, x + near) > 0)
        if not touching.any():
            return touching
        nearest = np.abs(self.edges[:-1] + self.lengths / 2 - x)[touching].argmin()
        return np.asarray(run == run[touching][nearest])


class FreeboardForm:
    """The vessel as the freeboard rules measure her, in m.

    `draft` is 85 % of the least depth, at which L and the coefficients are taken. `length` is the
    Convention's unless `between_perpendiculars`. A stated `ap` is taken for the rudder stock.
    """

    def __init__(self, vessel: Vessel, *, between_perpendiculars: bool = False) -> None:
        self._vessel, moulded = vessel, vessel.moulded
        self.is_type_a = vessel.checks.freeboard_type == "a"
        self.deck_line = moulded.deck_line
        self.keel, self.beam = moulded.keel, moulded.beam
        self.draft = lengths.load_line_draft(vessel)
        self._plane = Planes.square_to(2, np.array([self.keel + self.draft]))
        below = cut(moulded.solid.tree, self._plane)
        measure = (
            lengths.between_perpendiculars if between_perpendiculars else lengths.load_line_length
        )
        self.length = vessel.checks.freeboard_length or measure(vessel).length
        self.fp = measure(vessel).forward
        self.ap, self.midships = self.fp - self.length, self.fp - self.length / 2
        self.depth = float(self.height_of_deck(self.midships))
        self.cb = float(below.volume[0]) / (self.length * self.beam * self.draft)

    def figures(self, page: Page) -> tuple[float, float, float]:
        """Her L, D and Cb, as inputs of the page."""
        return (
            page.given(self.length, "L", "Length for freeboard", "m"),
            page.given(self.depth, "D", "Depth for freeboard", "m"),
            page.given(self.cb, "Cb", "Block coefficient at 0.85 D"),
        )

    def height_of_deck(self, x: Floats | float) -> Floats:
        """The height of the freeboard deck at side, above the baseline."""
        return self.deck_line.freeboard_deck(x) - self.keel

    def height_in_the_open(self, x: Floats | float) -> Floats:
        """The height of the freeboard deck at side, or of the exposed deck where that is lower."""
        return np.minimum(self.height_of_deck(x), self.deck_line.exposed(x) - self.keel)

    @property
    def deck_in_doubt(self) -> str:
        """What to give, if the Convention may take a platform at an end for the freeboard deck."""
        if self._vessel.freeboard_deck is not None or self.deck_line.platform < LEAST_HEIGHT:
            return ""
        return (
            f"give freeboard_deck, since a short deck at one end lies "
            f"{self.deck_line.platform:.2f} m lower, and regulation 3(9) may take that deck"
        )

    def sheer_at(self, x: Floats | float) -> Floats:
        """The height of the freeboard deck at x, less its height amidships."""
        return self.height_of_deck(np.clip(x, *self.deck_line.ends)) - self.depth

    @property
    def provisos(self) -> list[str]:
        """A proviso for each kind of recess in the deck, since no freeboard is added for one."""
        return [*self._recess_in_hull, *self._cutouts_in_deck]

    @property
    def _cutouts_in_deck(self) -> list[str]:
        built, line, reaching = self._vessel._assembly, self.deck_line, []
        for body in built.cutouts:
            if space := intersect(built.uncut.hulls, body.solid):
                x, _, z = space.vertices.T
                if (z > line.freeboard_deck(x.clip(*line.ends)) - LEAST_HEIGHT / 10).any():
                    reaching.append(body)
        names = Cutouts(tuple(reaching)).names
        return [f"{names} opens the deck, and no freeboard is added for a recess"] * bool(reaching)

    @property
    def _recess_in_hull(self) -> list[str]:
        x = np.linspace(self.ap, self.fp, 51)
        line = self.deck_line
        wells = np.interp(x, line.x, line.well - line.raised.clip(max=0))
        if (wells > LEAST_HEIGHT).mean() < 0.05:
            return []
        return [
            f"a part of the deck lies {wells.max():.2f} m below the deck at side, and is taken as "
            "a recess for which nothing is added"
        ]

    @cached_property
    def forward_waterplane(self) -> float:
        """The coefficient of the waterplane forward of midships."""
        fore = trim(self._vessel.moulded.solid, np.array([-1.0, 0, 0]), -self.midships)
        area = cut(fore.tree, self._plane).plane_area[0] if fore else 0.0
        return float(area) / (self.length / 2 * self.beam)

    @cached_property
    def erections(self) -> Stretches:
        """Superstructures, steps in the hull's deck, and buoyant deckhouses of full breadth."""
        spans, marks = self._enclosed, [self.ap, self.fp, *self._vessel._erections.breaks]
        for house in self._houses:
            even = np.linspace(self.ap, self.fp, _PIECES + 1)
            aft, forward = house.bounds[:, 0]
            marks += [aft, forward, *even[(aft < even) & (even < forward)]]
        edges = np.unique(np.clip(marks, self.ap, self.fp))
        middles = (edges[1:] + edges[:-1]) / 2
        height, fullness = np.transpose([self.erection_at(x) for x in middles])
        quarterdecks = [span for span in spans if span.superstructure.raised_quarterdeck]
        is_quarterdeck = (height > 0) & (heights_at(quarterdecks, middles) >= height)
        return Stretches(edges, height, fullness, is_quarterdeck)

    def erection_at(self, x: float) -> tuple[float, float]:
        """The height at side of all that is enclosed over the freeboard deck, and its fullness."""
        stated = float(heights_at(self._enclosed, np.array([x]))[0])
        line = self.deck_line
        top = float(line.exposed(x)) + stated
        height = float(self._vessel._erections.heights(np.array([x]), enclosed=True)[0])
        more, fullness = self._houses_over(x, top)
        if height + more < LEAST_HEIGHT:
            return 0.0, 1.0
        if height - stated >= LEAST_HEIGHT:  # a step in the hull, which may be set in
            fullness = float(line.breadth(x) / max(np.interp(x, line.x, line.widest), 1e-9))
        elif stated:
            fullness = 1.0
        return height + more, min(fullness, 1.0)

    def _houses_over(self, x: float, deck: float) -> tuple[float, float]:
        """The height to which buoyant deckhouses at x have full breadth, and their fullness."""
        line, inset = self.deck_line, _MOST_INSET * self.beam * (1 + 1e-9)
        right, left = (float(np.interp(x, line.x, y)) for y in (line.starboard, line.port))
        houses = [house for house in self._houses if house.bounds[0, 0] <= x <= house.bounds[1, 0]]
        sides = np.array([house.bounds[:, 1] for house in houses])
        if not houses or sides.min() > right + inset or sides.max() < left - inset:
            return 0.0, 1.0
        region = shapely.union_all([section(house, 0, x) for house in houses])
        # A house may stand on the camber, a little above the deck at side.
        floor = deck + max(0.02 * self.depth, (left - right) / 40)
        levels = np.unique(
            [floor, *region.bounds[1::2], *(z for h in houses for z in h.bounds[:, 2])]
        )
        top, fullness, breadth = deck, 1.0, max(left - right, 1e-9)
        for low, high in pairwise(levels[levels >= floor]):
            width = (region & shapely.box(right - 1e-9, low, left, high)).area / (high - low)
            if not width or breadth - width > 2 * inset:
                break
            top, fullness = high, min(fullness, width / breadth)
        return float(top - deck), fullness

    @cached_property
    def _enclosed(self) -> list[SuperstructureSpan]:
        return [span for span in self._vessel.superstructure_spans if span.superstructure.buoyant]

    @cached_property
    def _houses(self) -> list[Solid]:
        pairs = zip(self._vessel.deckhouses, self._vessel.deckhouse_solids, strict=True)
        return [solid for house, solid in pairs if house.buoyant]
