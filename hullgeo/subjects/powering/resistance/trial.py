"""A vessel made ready for towing: her waterplane in a case, and all that is measured there."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note
from hullgeo.base.workings.page import FROM_FILE, UNSHOWN, Page, step
from hullgeo.floating.condition import Condition, choose_condition
from hullgeo.floating.loaded_vessel import GRAVITY, LoadedVessel
from hullgeo.floating.waterplanes import design_waterplane, drafts_at, least_heights, trims_of
from hullgeo.floating.wetted import WettedHull, wetted_hulls
from hullgeo.floating.windage import frontal_areas
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.kernel.cut import cut
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.subjects.powering.resistance.run import TowingRun, WetAppendage
from hullgeo.subjects.powering.resistance.savitsky import Bottom, PlaningBoat
from hullgeo.vessel.cache import cached
from hullgeo.vessel.cutouts import Cutouts
from hullgeo.vessel.loading import Case
from hullgeo.vessel.settings import Powering
from hullgeo.vessel.vessel import Vessel

_CASE = "The load case"


@dataclass(frozen=True)
class Trial:
    """`condition` is her load, or None at the design draft. `notices` are of that waterplane."""

    vessel: Vessel
    powering: Powering
    condition: Condition | None
    plane: Planes
    notices: tuple[str, ...]

    @classmethod
    def of(cls, vessel: Vessel, method: str | None, case: str | None) -> Trial:
        powering = vessel.powering.replace(method=method) if method else vessel.powering
        if case is None:
            plane, notices = design_waterplane(vessel)
            return cls(vessel, powering, None, plane, tuple(notices))
        load = choose_condition(vessel, case, None, None)
        plane = LoadedVessel(vessel, load).upright.planes
        return cls(vessel, powering, load, plane, tuple(load.notices))

    @property
    def name(self) -> str:
        load = self.condition
        return load.case.name if load else f"draft {self.vessel.design_draft:g} m"

    @property
    def case(self) -> Case:
        return self.condition.case if self.condition else Case(name="")

    @cached_property
    def hulls(self) -> list[WettedHull]:
        """The wetted hulls. They are kept for the case, with all that is measured on them."""
        solid, key = self.vessel._assembly.uncut.sponsons.hull, self.condition and self.case.name
        return cached(self.vessel, ("wetted hulls", key), lambda: wetted_hulls(solid, self.plane))

    def run(self, speeds: Floats, page: Page = UNSHOWN) -> TowingRun:
        """The run at speeds in m/s."""
        vessel, given, frontal = self.vessel, self.powering, 0.0
        if given.air_drag and not (frontal := given.frontal_area or 0.0):
            draft = float(drafts_at(self.plane, vessel.midships)[0])
            frontal = frontal_areas(vessel, draft, self.case)[0]
        density = page.given(vessel.density, "ρ", "Density of the water", "t/m³", FROM_FILE)
        trim = float(trims_of(self.plane, vessel)[0])
        return TowingRun(self.hulls, speeds, density, trim, given, self._appendages, frontal, page)

    @cached_property
    def _appendages(self) -> list[WetAppendage]:
        """Each appendage's wetted area and form factor: as stated, or else as modelled."""
        given = self.powering
        if "appendage_area" in given.model_fields_set:
            return [WetAppendage("Appendages", given.appendage_area, given.appendage_factor)]
        stated = given.appendage_factor if "appendage_factor" in given.model_fields_set else None
        return [
            WetAppendage(
                body.name,
                body.wetted_area(self.plane),
                body.form_factor or stated or body.usual_form_factor,
                body if body.kind == "foil" and not (body.form_factor or stated) else None,
            )
            for body in self.vessel.appendage_bodies
            if not (body._is_sponson and body.buoyant)  # it is part of the hull
        ]

    def planing_boat(self, run: TowingRun) -> tuple[PlaningBoat, Bottom]:
        """The bottom is measured at G, and taken as constant to the transom."""
        if len(run.hulls) > 1:
            raise InputError(
                f'savitsky is for one hull, not {len(run.hulls)}; use method "michell"'
            )
        vessel, stated, given = self.vessel, self.powering, run.page.given
        hull, below = vessel.moulded._uncut, cut(vessel.extreme_solid.tree, self.plane)
        usual_cog = below.centroid[0, 0], 0, vessel.moulded.keel + 0.55 * vessel.moulded.depth
        x, _, z = usual_cog if self.condition is None else self.condition.cog
        bottom, (area, _, foot) = Bottom.measured(hull, x), run.main.transom
        # The wetted hull is in the water's axes, in which B is right under G.
        lcg = run.main.solid.centroid[0] - (foot if area else run.main.ends[0])
        lcg += x - cut(hull.tree, self.plane).centroid[0, 0]
        mass = given(float(below.volume[0]) * vessel.density, "Δ", "Displacement", "t", _CASE)

        def unless(key: str, measured: float, symbol: str, name: str, unit: str) -> float:
            if getattr(stated, key) is None:
                return given(measured, symbol, name, unit)
            return run.stated(key, symbol, name, unit)

        boat = PlaningBoat(
            weight=step(mass * GRAVITY, "W", "Weight", "kN"),
            beam=unless("chine_beam", bottom.beam, "b", "Beam at the chine", "m"),
            deadrise=unless("deadrise", bottom.deadrise, "β", "Deadrise", "deg"),
            lcg=given(float(lcg), "LCG", "G, forward of the transom", "m", _CASE),
            vcg=given(float(z - bottom.keel), "VCG", "G, above the keel", "m", _CASE),
            thrust_angle=run.stated("thrust_angle", "ε", "Slope of the thrust to the keel", "deg"),
            thrust_offset=run.stated("thrust_offset", "f", "Line of the thrust, below G", "m"),
        )
        return boat, bottom

    def left_out(self, method: str) -> Iterator[str]:
        """The notices of what a method cannot see."""
        vessel = self.vessel
        if vessel.appendage_bodies and "appendage_area" in self.powering.model_fields_set:
            yield Note("appendage_area takes the place of the area of the modelled appendages")
        if wetted := _cutouts_under(vessel, self.plane):
            yield (
                f"the resistance is that of the hull without {wetted.names}; "
                "allow for the drag and the lost lift in the margin"
            )
        yield from _unseen(vessel, self.plane, method)


def _cutouts_under(vessel: Vessel, water: Planes) -> Cutouts:
    """The cutouts that are open to the sea, and reach under this waterplane."""
    wet = vessel._assembly.cutouts.wet
    return Cutouts(tuple(b for b in wet if least_heights(b.solid.vertices, water)[0, 0] < 0))


def _unseen(vessel: Vessel, waterplane: Planes, method: str) -> Iterator[str]:
    """The notices of what a method cannot see of sponsons and spray rails."""
    tight = [body for body in vessel._sponsons.bodies if body.buoyant]
    if any(body.wetted_area(waterplane) > 1e-6 for body in tight):
        if method == "savitsky":
            yield "savitsky leaves out the drag and the lift of the sponsons"
        elif method == "holtrop":
            yield (
                "holtrop sees the sponsons only in the beam and the coefficients, and may give "
                "less drag than without them; do not judge them by it"
            )
        else:
            yield Note(f"{method} takes the sponsons as hull, and sees no eddies at their edges")
    if any(body._is_spray_rail for body in vessel.appendage_bodies):
        yield Note(
            "spray rails add the friction of what is wet at rest; "
            "their lift, and the spray that they turn aside, are left out"
        )
