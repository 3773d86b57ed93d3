"""Writing the page's edits: into a vessel file, or into a new one beside a bare hull file."""

from __future__ import annotations

from itertools import accumulate, count
from pathlib import Path

from hullgeo.base.errors import OutputError
from hullgeo.base.model import Model
from hullgeo.live.file_text import FileText
from hullgeo.live.pushes import PushEdits
from hullgeo.live.saved_design import Changes, SavedDesign
from hullgeo.readers.files import stem_of
from hullgeo.readers.vessel_file import load_content
from hullgeo.vessel.paths import SPACING, Address, child_at, value_at
from hullgeo.vessel.vessel import Vessel


def edited_content(
    path: Path, saved: SavedDesign, text: FileText, changes: Changes, pushes: PushEdits
) -> bytes:
    """The vessel file with the edits. It must read back as the design that the page shows."""
    vessel, shown = saved.vessel, saved.with_changes(changes, pushes)
    numbers: dict[Address, float] = {}
    for key, value in changes.items():
        if (slider := saved.sliders[key]).address[-1] == SPACING:
            numbers |= {each: value_at(shown, each) or 0.0 for each in slider.numbers(vessel)}
        elif slider.is_stated:
            numbers[slider.address] = value
    tables = text.changed(numbers)
    for key, value in changes.items():
        if not (slider := saved.sliders[key]).is_stated:
            address = slider.address if slider.case is None else slider.entry  # a bare percentage
            tables.add_key(_in_file(vessel, address), value)
    for number, hull in enumerate(vessel.hulls):
        listed = _in_file(vessel, ("hulls", number, "changes"))
        for push in pushes.added_to(number):
            tables.add_table(listed, {"type": "push", **push.figures})
        for index in reversed(range(len(hull.changes))):
            if pushes.removes(number, index):
                tables.remove_table((*listed, index))
    content = tables.text.encode(tables.encoding)
    if load_content(path, content) != shown:
        raise OutputError(f"{path}: the file would not load as shown; edit it by hand")
    return content


def new_vessel_file(vessel: Vessel) -> Path | None:
    """A free name beside her hull file, if she is a bare hull file on disk."""
    if not vessel.is_bare or not vessel.hulls[0].sources:
        return None
    hull = vessel.hulls[0].sources[0]
    endings = (f"-{number}" if number > 1 else "" for number in count(1))
    paths = (hull.with_name(f"{stem_of(hull)}{ending}.toml") for ending in endings)
    return next(path for path in paths if not path.exists() and not path.is_symlink())


def _in_file(vessel: Vessel, address: Address) -> Address:
    """An address in the file's keys, such as `hull` for `hulls`."""
    places = accumulate(address[:-1], child_at, initial=vessel)
    return tuple(
        place.file_key(str(step)) if isinstance(place, Model) else step
        for place, step in zip(places, address, strict=True)
    )
