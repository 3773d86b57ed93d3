"""What is wrong with a table of parent ships: figures that cannot be true, or that are missing."""

from __future__ import annotations

from hullgeo.base.errors import InputError
from hullgeo.base.model import SEA_WATER
from hullgeo.subjects.sizing.regression import FEWEST_PARENTS
from hullgeo.vessel.brief import OwnersBrief, ParentShip

# Wide enough for a catboat, a canal barge and a racing yacht; feet for metres fall outside them.
_LENGTH_TO_BEAM, _CATAMARAN_LENGTH_TO_BEAM = (1.5, 15.0), (1.0, 15.0)
_SLENDERNESS, _CATAMARAN_SLENDERNESS = 12.0, 14.0  # the most length, over the volume's cube root
_BEAMY, _LEAST_BLOCK = 2.5, 0.1  # L/B and Cb: a fin keel gives so low a Cb, but on a finer hull
_UNITS = 'a column is read in m or t unless its own heading gives the unit, as "Beam (ft)"'
_HEADINGS = {"payload": '"Payload" or "DWT"', "displacement": '"Displacement"'}


def check_parents(brief: OwnersBrief) -> list[str]:
    """A notice of the parents that cannot exist. If most of them cannot, the brief is refused."""
    faults = [
        (str(number), fault)
        for number, ship in enumerate(brief.parents, start=1)
        if (fault := _fault_of(ship, is_catamaran=brief.type == "catamaran"))
    ]
    if not faults:
        return []
    numbers, (first, fault) = ", ".join(number for number, _ in faults), faults[0]
    message = (
        f"the figures of parent {numbers} cannot all be true of one ship: "
        f"parent {first} {fault}; {_UNITS}"
    )
    if 2 * len(faults) > len(brief.parents):
        raise InputError(message)
    return [message]


def _fault_of(ship: ParentShip, *, is_catamaran: bool) -> str:
    length, beam, draft, mass = ship.length, ship.beam, ship.draft, ship.displacement
    low, high = _CATAMARAN_LENGTH_TO_BEAM if is_catamaran else _LENGTH_TO_BEAM
    if length and beam and not low <= length / beam <= high:
        return f"is {length:.4g} m long and {beam:.4g} m wide"
    for word, height in (("draft", draft), ("depth", ship.depth)):
        if beam and height and height > (1.1 if word == "draft" else 1.25) * beam:
            return f"has a {word} of {height:.4g} m on a beam of {beam:.4g} m"
    if mass and ship.payload and ship.payload >= mass:
        return f"carries {ship.payload:.6g} t and displaces {mass:.6g} t"
    least = mass or ship.payload
    if length and beam and draft and least and least > 1.05 * SEA_WATER * length * beam * draft:
        return f"has {least:.6g} t in {length:.4g} by {beam:.4g} by {draft:.4g} m"
    if length and beam and draft and mass and not is_catamaran:
        block = mass / (SEA_WATER * length * beam * draft)
        if length < _BEAMY * beam and block < _LEAST_BLOCK:
            return f"displaces only {mass:.6g} t in {length:.4g} by {beam:.4g} by {draft:.4g} m"
    most = _CATAMARAN_SLENDERNESS if is_catamaran else _SLENDERNESS
    if length and mass and length > most * (mass / SEA_WATER) ** (1 / 3):
        return f"displaces only {mass:.6g} t on a length of {length:.4g} m"
    return ""


def why_no_length(brief: OwnersBrief) -> str:
    """The error for parents from which no length follows."""
    keys = [key for key in _HEADINGS if getattr(brief, key)]
    if any(getattr(ship, key) for ship in brief.parents for key in keys):
        return (
            f"too few parents have both a length and a {' or '.join(keys)}; "
            f"give {FEWEST_PARENTS} or more, of different sizes"
        )
    others = [key for key in _HEADINGS if any(getattr(ship, key) for ship in brief.parents)]
    return (
        f"the parents have no {' or '.join(keys)}; add a column {_HEADINGS[keys[0]]} to their table"
        + (f", or give the {others[0]}, which they have" if others else "")
    )
