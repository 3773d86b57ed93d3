"""The saved design: reloaded as its files change, varied by the sliders, and saved again."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from hullgeo.base.errors import HullgeoError, InputError, OutputError
from hullgeo.base.writing import write_whole
from hullgeo.hulls.cross_deck import CrossDeck
from hullgeo.live.file_text import FileText
from hullgeo.live.sliders import Slider, sliders_of
from hullgeo.readers.files import read_file
from hullgeo.readers.vessel_file import load, load_content
from hullgeo.vessel.paths import changed, recipe_of, value_at
from hullgeo.vessel.vessel import Vessel

Changes = Mapping[str, float]  # by the sliders' keys
Source = Path | Vessel | Callable[[], Vessel]


class _VesselCache:
    """A cache of one vessel, which is valid while the `changes` stay the same."""

    changes: Changes | None = None
    _vessel: Vessel

    def get(self, changes: Changes, make: Callable[[], Vessel]) -> Vessel:
        if changes != self.changes:
            self._vessel, self.changes = make(), dict(changes)
        return self._vessel


@dataclass
class SavedDesign:
    """A design as it was loaded. `text` is None unless the sliders can be saved to its file."""

    vessel: Vessel
    text: FileText | None
    sliders: dict[str, Slider]
    spaces: list[str]
    _shaped: _VesselCache = field(default_factory=_VesselCache, repr=False)
    _loaded: _VesselCache = field(default_factory=_VesselCache, repr=False)

    def with_changes(self, changes: Changes) -> Vessel:
        """The changed vessel. Its hulls are cached, so a change of load does not reshape them."""
        of_hulls = self._of_hulls(changes)
        of_load = {key: value for key, value in changes.items() if key not in of_hulls}
        vessel = self.vessel
        if of_hulls:
            vessel = self._shaped.get(of_hulls, partial(self._varied, vessel, of_hulls))
        if of_load:
            vessel = self._loaded.get(changes, partial(self._varied, vessel, of_load))
        return vessel

    def sketch(self, changes: Changes) -> Vessel | None:
        """A quick preview of the changed shape, or None if no preview would be accurate.

        Uniting a multihull with its cross deck takes as long as shaping it. If that deck is clear
        of the water, the vessel has the same look and particulars without the union.
        """
        of_hulls = self._of_hulls(changes)
        if of_hulls and of_hulls != self._shaped.changes and _can_sketch(self.vessel):
            with suppress(HullgeoError):  # the full vessel will raise it again
                unjoined = tuple(
                    hull.replace(buoyant=False) if isinstance(hull, CrossDeck) else hull
                    for hull in self.vessel.hulls
                )
                sketch = self._varied(self.vessel, of_hulls, hulls=unjoined)
                return sketch if _is_accurate(sketch) else None
        return None

    def _of_hulls(self, changes: Changes) -> Changes:
        if unknown := changes.keys() - self.sliders.keys():
            raise InputError(f'there is no slider "{min(unknown)}"; load the page again')
        return {key: value for key, value in changes.items() if self.sliders[key].changes_shape}

    def _varied(self, vessel: Vessel, changes: Changes, **instead: object) -> Vessel:
        new = {self.sliders[key].address: value for key, value in changes.items()}
        return Vessel._rebuilt(changed(recipe_of(vessel, new) | instead, new), vessel._loaded_files)


class WatchedDesign:
    """`saved` is the last design that loaded, and `error` what is wrong with the files now.

    `version` counts the loads that succeeded, and `revision` all of them.
    """

    def __init__(self, source: Source) -> None:
        self._source = source
        self._watched = [source] if isinstance(source, Path) else []
        self._seen = self._stamps()
        self.saved, self.error = self._read(), ""
        self.version = self.revision = 1
        self._watch()

    @property
    def has_changed(self) -> bool:
        """Whether any of the vessel's files differs from what was last read."""
        return self._stamps() != self._seen

    def reload(self) -> None:
        self._seen = self._stamps()
        try:
            self.saved, self.error = self._read(), ""
            self.version += 1
            self._watch()
        except Exception as error:  # shown on the page, which must keep running
            self.error = describe_fault(error)
        self.revision += 1

    def save(self, version: int, changes: Changes) -> None:
        """Write the sliders' values into the file that was read as this `version`."""
        saved, path = self.saved, self._source
        if saved.text is None or not isinstance(path, Path):
            raise OutputError("this design has no vessel file to save to")
        edited = OutputError(f"{path}: the file was edited meanwhile, so nothing was saved")
        if version != self.version:
            raise edited
        shown = saved.with_changes(changes)
        numbers = [address for key in changes for address in saved.sliders[key].numbers(shown)]
        content = saved.text.changed({each: value_at(shown, each) or 0.0 for each in numbers})
        if load_content(path, content) != shown:
            raise OutputError(f"{path}: the file would not load as shown; edit it by hand")
        if _content(path) != saved.text.content:
            raise edited
        write_whole({path: content}, ())
        self.reload()

    def _read(self) -> SavedDesign:
        source, text = self._source, None
        if not isinstance(source, Path):
            vessel = source if isinstance(source, Vessel) else source()
        elif source.suffix.lower() != ".toml":
            vessel = load(source)
        else:
            content = _content(source)
            vessel = load_content(source, content) if content.strip() else load(source)
            with suppress(InputError):
                text = FileText(content, vessel)
        sliders = [
            slider
            for slider in sliders_of(vessel)
            if text is None or all(map(text.states, slider.numbers(vessel)))
        ]
        spaces = [space.name for space in vessel._floodable] if vessel.is_subdivided else []
        return SavedDesign(vessel, text, {slider.key: slider for slider in sliders}, spaces)

    def _watch(self) -> None:
        if not isinstance(self._source, Vessel):
            known = {path.resolve() for path in self._watched}
            self._watched += [path for path in self.saved.vessel.sources if path not in known]
            self._seen += self._stamps()[len(self._seen) :]

    def _stamps(self) -> list[object]:
        return [_stamp(path) for path in self._watched]


def describe_fault(error: Exception) -> str:
    return str(error) if isinstance(error, HullgeoError) else f"a fault in hullgeo: {error!r}"


def _can_sketch(vessel: Vessel) -> bool:
    """Whether the vessel has a cross deck to unite, and nothing that is built on the union."""
    houses = [house for house in vessel.deckhouses if house.buoyant]
    parts = vessel.superstructures or vessel.appendages or vessel.cutouts
    if houses or parts or vessel.compartments:
        return False
    return any(isinstance(h, CrossDeck) and h.buoyant for h in vessel.hulls)


def _is_accurate(sketch: Vessel) -> bool:
    """Whether every part that the preview's solid lacks is above the design waterline."""
    buoyant = [solid for solid, _ in sketch.buoyant_parts]
    others = [shape.solid for shape in sketch.shapes if shape.solid not in buoyant]
    return all(solid.bounds[0, 2] > sketch.design_draft for solid in others)


def _content(path: Path) -> bytes:
    """A file's bytes, or none if it cannot be read."""
    with suppress(InputError):
        return read_file(path).data
    return b""


def _stamp(path: Path) -> object:
    """A value that changes with a file: a vessel file's bytes, or another's time and size."""
    if path.suffix.lower() == ".toml":
        return _content(path)
    with suppress(OSError):
        status = path.stat()
        return status.st_mtime_ns, status.st_size
    return None
