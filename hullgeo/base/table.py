"""The one result type: named columns with their units, and the notices that go with them."""

from __future__ import annotations

import reprlib
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from itertools import product
from math import isfinite
from pathlib import Path
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from hullgeo.base.calls import naming_wrong_arguments
from hullgeo.base.errors import InputError, also_a, suggest
from hullgeo.base.layout import html_record, html_rows, lay_out_record, lay_out_rows
from hullgeo.base.notices import as_lists, notes_in, printed_lines, warnings_first, warnings_in


@dataclass(frozen=True)
class Column:
    """What a column holds. `decimals` is for printing only: values are never rounded."""

    key: str
    label: str
    unit: str = ""
    decimals: int = 3

    @property
    def heading(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label


@dataclass(frozen=True)
class Plotter:
    """How a table is plotted: `draw` takes the table and returns a matplotlib figure.

    A selection from the table keeps its plotter if it keeps the `columns` that `draw` reads.
    `draw_columns` draws the columns that the user names, if plain curves do not suit them.
    Tables are pickled, so `draw` is a module's function or a `functools.partial` of one.
    """

    draw: Callable[[Table], Any]
    columns: tuple[str, ...]
    draw_columns: Callable[[Table, Sequence[str]], Any] | None = None


class Table:
    """An immutable result. Each column is an attribute, and `table["key"]` too.

    `axes` names the columns that the others vary over. With none, every column is a single value.
    With one, each is an array. With more, those are the axes and the others are grids over
    them. An undefined number is NaN in an array and None in `rows`.

    `title` says what it is, `units` has each column's unit, and `sources` the files that it came
    from. Read its `warnings`: they say that a result may be wrong, or that you must act, and
    nothing else prints them. `notices` has the warnings, and then the notes on method.
    `write_table` saves it, and `plot` draws it.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> table = hg.hydrostatic_table(barge, [1, 2])
    >>> table.volume.round().tolist(), table.units["volume"], table.rows[0]["draft"]
    ([400.0, 800.0], 'm³', 1.0)
    """

    title: str
    columns: tuple[Column, ...]
    axes: tuple[str, ...]
    notices: tuple[str, ...]
    sources: tuple[Path, ...]
    _values: dict[str, NDArray[Any]]
    _plotter: Plotter | None

    def __init__(
        self,
        title: str,
        values: Mapping[Column, Any],
        *,
        axes: Iterable[Column] = (),
        notices: Iterable[str] = (),
        sources: Iterable[Path] = (),
        _plotter: Plotter | None = None,
    ) -> None:
        arrays = {column.key: np.array(value) for column, value in values.items()}
        for array in arrays.values():
            array.flags.writeable = False
        self._set_fields(
            title=title,
            columns=tuple(values),
            axes=tuple(column.key for column in axes),
            notices=warnings_first(notices),
            sources=tuple(sources),
            _values=arrays,
            _plotter=_plotter,
        )

    def _set_fields(self, **fields: object) -> None:
        """Set the immutable fields. Only a constructor calls this, as in a frozen dataclass."""
        for name, value in fields.items():
            object.__setattr__(self, name, value)

    @classmethod
    def of_rows(
        cls,
        title: str,
        columns: Sequence[Column],
        rows: Sequence[Sequence[Any]],
        *,
        notices: Iterable[str] = (),
        sources: Iterable[Path] = (),
        _plotter: Plotter | None = None,
    ) -> Self:
        """A table from its rows, whose first column is its axis."""
        values = {column: [row[place] for row in rows] for place, column in enumerate(columns)}
        return cls(
            title, values, axes=columns[:1], notices=notices, sources=sources, _plotter=_plotter
        )

    def __setattr__(self, name: str, value: object) -> None:
        raise also_a(AttributeError, "a Table cannot be changed; change its rows, or to_pandas()")

    def __delattr__(self, name: str) -> None:
        self.__setattr__(name, None)

    def __setitem__(self, key: str, value: object) -> None:
        raise also_a(TypeError, "a Table cannot be changed; change its rows, or to_pandas()")

    def __getattr__(self, key: str) -> Any:
        if key.startswith("_"):
            raise AttributeError(key)
        try:
            return self[key]
        except KeyError as error:
            raise also_a(AttributeError, str(error)) from None

    def __getitem__(self, key: str) -> Any:
        if not isinstance(key, str):
            remedy = "give one column's name, or use rows or select()"
            kind = KeyError if isinstance(key, Hashable) else TypeError
            raise also_a(kind, f"a Table has no item {reprlib.repr(key)}; {remedy}")
        if key not in self._values:
            raise also_a(KeyError, f'no column "{key}"; {suggest(key, self._values)}')
        array = self._values[key]
        return array if array.ndim else array.item()

    def __contains__(self, key: object) -> bool:
        return isinstance(key, str) and key in self._values

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._values]

    def __len__(self) -> int:
        return int(np.prod([len(self._values[axis]) for axis in self.axes]))

    @property
    def warnings(self) -> tuple[str, ...]:
        """The notices that say that a result may be wrong, or that the user must act."""
        return warnings_in(self.notices)

    @property
    def units(self) -> dict[str, str]:
        return {column.key: column.unit for column in self.columns}

    @property
    def rows(self) -> list[dict[str, Any]]:
        """One dictionary of plain values a row. A grid's first axis varies slowest."""
        grids = np.meshgrid(*(self._values[axis] for axis in self.axes), indexing="ij")
        arrays = self._values | dict(zip(self.axes, grids, strict=True))
        cells = [map(_plain, array.ravel().tolist()) for array in arrays.values()]
        return [dict(zip(arrays, row, strict=True)) for row in zip(*cells, strict=True)]

    def to_dict(self) -> dict[str, Any]:
        """The table as `--json` prints it."""
        return {"rows": self.rows, "units": self.units, **as_lists(self.notices)}

    def to_pandas(self) -> Any:
        """The `rows` as a DataFrame, with the title, units, notices and warnings in its `attrs`."""
        try:
            import pandas
        except ImportError:
            raise InputError("to_pandas needs pandas; run pip install pandas") from None
        frame = pandas.DataFrame(self.rows, columns=list(self.units))
        frame = frame.astype({k: float for k, a in self._values.items() if a.dtype.kind == "f"})
        frame.attrs = {"title": self.title, "units": self.units, **as_lists(self.notices)}
        return frame

    @naming_wrong_arguments
    def select(self, *keys: str, where: Any = slice(None)) -> Table:
        """A table of these columns, axes first, or of all. With one axis, `where` picks rows."""
        columns = {column.key: column for column in self.columns}
        if unknown := [key for key in keys if key not in columns]:
            raise InputError(f'no column "{unknown[0]}"; {suggest(unknown[0], columns)}')
        chosen = {columns[key]: self._values[key] for key in keys or columns}
        if len(self.axes) == 1:
            chosen = {column: _picked(values, where) for column, values in chosen.items()}
        axes = list(chosen)[: len(self.axes)]
        kind = Table if keys else type(self)
        plotter = self._plotter
        if plotter and not set(plotter.columns) <= set(keys or columns):
            plotter = None
        return kind(
            self.title,
            chosen,
            axes=axes,
            notices=self.notices,
            sources=self.sources,
            _plotter=plotter,
        )

    @naming_wrong_arguments
    def to_text(self, *, width: int = 100) -> str:
        """The table for people, in blocks of at most `width` characters, without its notices."""
        if not self.axes:
            return f"{self.title}\n\n{lay_out_record(self._fields())}"
        parts = [
            (f"{caption}\n" if caption else "")
            + lay_out_rows(cells, width, [kind != "number" for kind in kinds])
            for caption, cells, kinds in self._grids()
        ]
        return "\n\n".join([self.title, *parts])

    @naming_wrong_arguments
    def to_html(self, *, width: int = 120) -> str:
        """The table as HTML, without its title. All text is escaped."""
        if not self.axes:
            return html_record(self._fields())
        return "\n".join(
            (f'<p class="caption">{escape(caption)}</p>' if caption else "")
            + html_rows(cells, 1 if caption else 2, kinds, width)
            for caption, cells, kinds in self._grids()
        )

    def _as_printed(self, key: str) -> NDArray[np.float64]:
        """A column of numbers, rounded as a reader of the printed table has them."""
        column, values = next(c for c in self.columns if c.key == key), self._values[key]
        read = [np.nan if text == "-" else float(text) for text in _texts(column, values)]
        return np.reshape(read, values.shape)

    def _fields(self) -> list[tuple[str, str, str]]:
        return [(c.label, _texts(c, self._values[c.key])[0], c.unit) for c in self.columns]

    def _grids(self) -> Iterator[tuple[str, list[list[str]], list[str]]]:
        """A caption, columns of cells and their kinds: once for rows, or once for each grid."""
        texts = {column: _texts(column, self._values[column.key]) for column in self.columns}
        if len(self.axes) == 1:
            words = [self._values[column.key].dtype.kind in "Ub" for column in texts]
            kinds = [
                "status" if column.key in ("status", "group") else "text" if text else "number"
                for column, text in zip(texts, words, strict=True)
            ]
            yield "", [[c.label, c.unit, *cells] for c, cells in texts.items()], kinds
            return
        *outer, down, across = (next(c for c in texts if c.key == axis) for axis in self.axes)
        tops, size = texts[across], len(texts[down]) * len(texts[across])
        pages = list(product(*([f", {c.heading} {text}" for text in texts[c]] for c in outer)))
        for column in (c for c in texts if c.key not in self.axes):
            for place, page in enumerate(pages):
                cells = texts[column][place * size : (place + 1) * size]
                grid = [[top, *cells[number :: len(tops)]] for number, top in enumerate(tops)]
                grid.insert(0, [down.heading, *texts[down]])
                caption = f"{column.heading} by {across.heading}{''.join(page)}"
                yield caption, grid, ["number"] * len(grid)

    def _repr_html_(self) -> str:
        warnings = "".join(f"<p><b>Warning:</b> {escape(each)}</p>" for each in self.warnings)
        notes = "".join(f"<p><i>Note: {escape(each)}</i></p>" for each in notes_in(self.notices))
        return f"<p><b>{escape(self.title)}</b></p>{self.to_html()}{warnings}{notes}"

    def __repr__(self) -> str:
        return "\n".join([self.to_text(), *printed_lines(self.notices)])


def _picked(values: NDArray[Any], where: Any) -> Any:
    remedy = f"give a slice, row numbers from 0, or a flag for each of the {len(values)} rows"
    try:
        if np.ndim(picked := values[where]) > 1:
            raise IndexError
    except (IndexError, TypeError, ValueError) as error:
        raise also_a(type(error), f"where picks no rows of this table; {remedy}") from None
    return picked


def _plain(value: Any) -> Any:
    if isinstance(value, float):
        return value + 0.0 if isfinite(value) else None
    return value


def _texts(column: Column, values: NDArray[Any]) -> list[str]:
    cells = [_plain(value) for value in values.ravel().tolist()]
    largest = max((abs(cell) for cell in cells if isinstance(cell, float)), default=0.0)
    decimals = column.decimals
    if column.unit not in ("m", "mm", "deg", "%", "kn", "") and largest > 1e-9:
        # A towing-tank model's volumes and areas would otherwise print as zeros.
        decimals = max(decimals, 3 - int(np.floor(np.log10(largest))))
    return [_text(cell, decimals) for cell in cells]


def _text(cell: object, decimals: int) -> str:
    if isinstance(cell, float):
        return f"{cell:z.{decimals}f}"
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    return "-" if cell is None else str(cell)
