"""The saved design: reloaded as its files change, and saved again."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from hullgeo.base.errors import HullgeoError, InputError, OutputError
from hullgeo.base.writing import write_whole
from hullgeo.exports.vessel_file import save
from hullgeo.live.file_text import FileText
from hullgeo.live.pushes import NO_PUSHES, PushEdits
from hullgeo.live.saved_design import Changes, SavedDesign
from hullgeo.live.saving import edited_content, new_vessel_file
from hullgeo.live.watching import WatchedFiles, content_of
from hullgeo.readers.vessel_file import load, load_content
from hullgeo.vessel.vessel import Vessel

Source = Path | Vessel | Callable[[], Vessel]


class WatchedDesign:
    """`saved` is the last design that loaded, and `error` what is wrong with the files now.

    `version` counts the loads that succeeded, and `revision` all of them.
    """

    def __init__(self, source: Source) -> None:
        self._source, self._files = source, WatchedFiles()
        self._files.add([source] if isinstance(source, Path) else [])
        self.saved, self.error = self._read(), ""
        self.version = self.revision = 1

    @property
    def has_changed(self) -> bool:
        """Whether any of the vessel's files differs from what was last read."""
        return self._files.have_changed

    @property
    def new_file(self) -> Path | None:
        """The vessel file that saving would make for a bare hull file."""
        return None if isinstance(self._source, Vessel) else new_vessel_file(self.saved.vessel)

    def reload(self) -> None:
        try:
            self.saved, self.error = self._read(), ""
            self.version += 1
        except Exception as error:  # shown on the page, which must keep running
            self.error = describe_fault(error)
        self.revision += 1

    def save(self, version: int, changes: Changes, pushes: PushEdits = NO_PUSHES) -> None:
        """Write the edits of this `version`. A bare hull's new vessel file is followed from now."""
        saved, path = self.saved, self._source
        edited = OutputError(
            f"{saved.vessel.source}: the file was edited meanwhile, so nothing was saved; "
            "look at the design, and save again"
        )
        if version != self.version:
            raise edited
        if saved.text is not None and isinstance(path, Path):
            content = edited_content(path, saved, saved.text, changes, pushes)
            if content_of(path) != saved.text.content:
                raise edited
            write_whole({path: content}, ())
        elif self.new_file:
            shown = saved.with_changes(changes, pushes)
            path = self.new_file  # asked again, since shaping her takes time
            save(shown, path)
            self._source = path
            self._files.add([path])
        else:
            raise OutputError("this design has no vessel file to save to")
        self.reload()

    def _read(self) -> SavedDesign:
        source, text = self._source, None
        self._files.mark_as_read()
        if not isinstance(source, Path):
            vessel = source if isinstance(source, Vessel) else source()
        elif source.suffix.lower() != ".toml":
            vessel = load(source)
        else:
            content = content_of(source)
            vessel = load_content(source, content) if content.strip() else load(source)
            with suppress(InputError):
                text = FileText(content, vessel)
        if not isinstance(source, Vessel):
            self._files.add(vessel.sources)
        saved = SavedDesign(vessel, text)
        saved.description  # noqa: B018  # so that a design that has none is not taken
        return saved


def describe_fault(error: Exception) -> str:
    return str(error) if isinstance(error, HullgeoError) else f"a fault in hullgeo: {error!r}"
