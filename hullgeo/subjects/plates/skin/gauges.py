"""Each plate's thickness and material, as the scantlings judge it and the weight counts it."""

from __future__ import annotations

from dataclasses import dataclass

from hullgeo.base.errors import error_at
from hullgeo.base.notices import Note
from hullgeo.hulls.panels import ZONES
from hullgeo.subjects.plates.skin.patches import Patch
from hullgeo.subjects.structure.scantlings.members import Member
from hullgeo.subjects.structure.weights import plating_of, scantlings_of
from hullgeo.vessel.vessel import Vessel

# The words that a rule may have for each of ours, after the name of the house.
_MEMBER_WORDS = {
    "top": ("top",),
    "underside": ("top",),
    "front": ("front", "end", "wall"),
    "corner": ("front", "wall"),
    "aft wall": ("end", "wall"),
    "side": ("side", "wall"),
    "wall": ("front", "wall"),
}
_ONE_THICKNESS = (
    "a plate that is rolled through several zones has the thickness of the thickest, "
    "so it weighs more than its estimate"
)


@dataclass(frozen=True)
class Gauge:
    """A `thickness` in mm, and a `density` in t/m³."""

    thickness: float
    density: float


class Gauges:
    """Gives each patch its gauge, and gathers the `notices` about them."""

    def __init__(self, vessel: Vessel) -> None:
        self._scantlings, self._stated = scantlings_of(vessel), plating_of(vessel)
        self.notices: list[str] = []

    def of(self, patch: Patch) -> Gauge:
        sizes = {self._thickness(patch, zone) for zone in patch.zones}
        if len(sizes) > 1:
            self.notices.append(Note(_ONE_THICKNESS))
        thickness = max(sizes)
        return Gauge(thickness, patch.plating.material or self._stated.material_of(patch.zones[0]))

    def of_zone(self, zone: str) -> float:
        """A zone's thickness in mm where no hull has plating of its own."""
        if stated := self._stated.thickness_of(zone):
            return stated
        if not (judged := self._scantlings.plating.thickness_of(zone)):
            raise error_at("structure", f'"{zone}" is missing; give it in mm, or a thickness')
        self.notices.append(
            Note(f"the file gives the {zone} no thickness; that of scantlings is cut")
        )
        return judged

    def strake(self, name: str, thinnest: float) -> Member | None:
        """The keel or sheer strake, if it is given or weighed, and is thicker than its plating."""
        member, structure = self._scantlings.members.get(name), self._scantlings.structure
        if member is None or member.thickness <= thinnest:
            return None
        if member.is_given or structure.rule:
            return member
        if structure.is_built_to_rule:
            self.notices.append(
                f"scantlings asks for a {name.lower()} of {member.thickness:g} mm, which is "
                f'neither weighed nor cut; to have it, give "{name}" in the members of [structure]'
            )
        return None

    def _thickness(self, patch: Patch, zone: str) -> float:
        if zone in ZONES:
            return patch.plating.thickness_of(zone) or self.of_zone(zone)
        members, mean = self._scantlings.members, self.of_zone(zone)
        names = (f"{patch.owner} {word}" for word in _MEMBER_WORDS[patch.name])
        member = next((members[name] for name in names if name in members), None)
        return member.thickness if member and member.need.kind == "plate" else mean
