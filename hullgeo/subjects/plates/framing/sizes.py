"""The judged members, by the place that each has in the framing."""

from __future__ import annotations

from hullgeo.subjects.structure.scantlings import rule as names
from hullgeo.subjects.structure.scantlings.members import Member
from hullgeo.subjects.structure.scantlings.sizing import Scantlings
from hullgeo.vessel.shell_plating import own_thicknesses

WET_DECK = "wet deck"

# The members that stand across the hull in each zone. The first that the rule has is taken.
_AT_FRAME = {
    "bottom": (names.FLOOR, names.MAIN_FRAME),
    "side": (names.MAIN_FRAME,),
    "deck": (names.DECK_BEAM,),
    WET_DECK: (names.WET_DECK_BEAM, names.FLOOR, names.MAIN_FRAME),
}
_AT_WEB = {
    "bottom": (names.BOTTOM_TRANSVERSE, names.FLOOR, names.WEB_FRAME, names.MAIN_FRAME),
    "side": (names.WEB_FRAME, names.MAIN_FRAME),
    "deck": (names.DECK_TRANSVERSE, names.DECK_BEAM),
}
_AT_WEB[WET_DECK] = (names.WET_DECK_TRANSVERSE, names.WET_DECK_BEAM, *_AT_WEB["bottom"])
_AFT_PART, _FORWARD_PART = 0.2, 0.75  # of the rule length, for frames that differ at the ends


class Sizes:
    """A vessel's members. One that her rule does not size is None."""

    def __init__(self, scantlings: Scantlings) -> None:
        self.scantlings, self.members = scantlings, scantlings.members
        self.survey, self.density = scantlings.survey, scantlings.rule.density

    def first(self, *wanted: str) -> Member | None:
        return next((self.members[name] for name in wanted if name in self.members), None)

    def longitudinal(self, zone: str) -> Member | None:
        if zone == WET_DECK:
            return self.first(names.WET_DECK_LONGITUDINAL, names.LONGITUDINALS["bottom"])
        return self.first(names.LONGITUDINALS[zone])

    def plating(self, name: str, zone: str) -> float:
        """The thickest that a zone's plating is in mm, as the member `name` or as a hull's own."""
        member = self.first(name)
        usual = member.thickness if member else self.scantlings.plating.thickness_of(zone)
        return max([usual or 0.0, *own_thicknesses(self.survey.built.shapes, zone)])

    def density_of(self, member: str) -> float:
        """The density in t/m³ of a member's profile, which may not be that of its plating."""
        need, profile = self.members[member].need, self.members[member].profile
        assert profile
        return round(self.scantlings.rule.mass_a_metre(need, profile) / profile.area * 1e6, 9)

    def across(self, zone: str, x: float, *, is_web: bool) -> Member | None:
        """The floor, frame or beam of the frame at x."""
        member = self.first(*(_AT_WEB if is_web else _AT_FRAME)[zone])
        if member and member.need.member == names.MAIN_FRAME:
            aft, length = self.survey.rule_length
            at = (x - aft) / length
            end = "aft" if at < _AFT_PART else "forward" if at > _FORWARD_PART else ""
            return self.first(f"{names.MAIN_FRAME}, {end}") or member
        return member

    @property
    def is_of_timber(self) -> bool:
        """Whether the frames are sawn from timber, and not cut from sheets."""
        floor = self.first(*_AT_WEB["bottom"])
        return bool(floor and floor.profile and floor.profile.is_timber)

    @property
    def frame_spacing(self) -> float | None:
        """The judged spacing of the ordinary frames. Longitudinal framing has none."""
        return self._spacing(names.MAIN_FRAME, names.DECK_BEAM)

    @property
    def web_spacing(self) -> float | None:
        return self._spacing(names.WEB_FRAME, names.DECK_TRANSVERSE, names.BOTTOM_TRANSVERSE)

    def _spacing(self, *wanted: str) -> float | None:
        return min(
            (self.members[n].need.spacing for n in wanted if n in self.members), default=None
        )

    def bulkhead(self, name: str, x: float | None) -> tuple[float | None, Member | None]:
        """A bulkhead's thickness in mm, and its stiffener. One along the hull has no `x`."""
        collision = self.first("Collision bulkhead plating")
        is_it = collision and x is not None and abs(collision.need.x - x) < 1e-6
        kinds = ["Bulkhead", "Collision bulkhead"]
        if is_it or "collision" in name.casefold():
            kinds.reverse()
        plate = self.first(*(f"{kind} plating" for kind in kinds))
        thickness = plate.thickness if plate else self.scantlings.plating.thickness_of("bulkhead")
        return thickness, self.first(*(f"{kind} stiffener" for kind in kinds))


def web_of(member: Member) -> tuple[float, float]:
    """The depth in m of a member's web, without its flange, and the web's thickness in mm."""
    if profile := member.profile:
        return (profile.depth - profile.flange) / 1000, profile.web
    return member.need.depth, member.thickness
