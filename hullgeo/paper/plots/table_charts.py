"""The tables whose plots are plain curves: hydrostatics, cross curves, resistance and the like."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import cycle

import numpy as np

from hullgeo.base.spacing import round_step
from hullgeo.base.table import Column, Table
from hullgeo.geometry.arrays import Floats
from hullgeo.paper.plots.chart import INK, PALETTE, Chart, Curve, Dashes, Note, Panel, Pen, Rule

_ROUNDS: tuple[Dashes, ...] = ("-", "--", "-.")  # for each time that the colours are used

# By a column that only this kind of table has: the keys on each of its panels.
_PANELS = {
    "tpc": [
        *(["displacement"], ["wetted_area", "waterplane_area"], ["lcb", "lcf"], ["kb", "kmt"]),
        *(["kml"], ["tpc"], ["mtc"], ["cb", "cp", "cm", "cwp"]),
    ],
    "gz": [["gz"]],
    "brake_power": [
        ["resistance", "viscous_resistance", "wave_resistance"],
        ["brake_power", "effective_power"],
        *(["running_trim"], ["wetted_keel", "wetted_chine"]),
    ],
    "kg": [["kg"]],
    "dellenbaugh_angle": [["heel"]],
    "area": [["area"]],
}


def chart_of(table: Table, *keys: str) -> Chart:
    """The table's usual curves, or the columns `keys` against its first."""
    columns = {column.key: column for column in table.columns}
    if len(table.axes) == 2:
        return _cross_curves(table, columns) if "kn" in table else _bonjean(table, columns)
    usual = next((panels for key, panels in _PANELS.items() if key in table), None)
    numeric = [[key] for key in list(columns)[1:] if table[key].dtype.kind == "f"]
    panels = [[table.select(key).columns[0].key] for key in keys] or usual or numeric[:12]
    present = [[key for key in each if key in table] for each in panels]
    return _curves(table, columns, [each for each in present if each])


def _curves(table: Table, columns: dict[str, Column], keys: Sequence[Sequence[str]]) -> Chart:
    """Drafts run up the page."""
    along, many = columns[table.axes[0]], len(keys) > 2 and "running_trim" not in table
    upright, order = along.key == "draft", table[along.key].argsort()
    base, panels = table[along.key][order], []
    for number, drawn in enumerate(keys):
        label = columns[drawn[0]].heading if len(drawn) == 1 else columns[drawn[0]].unit
        beside = along.heading if number % 4 == 0 else ""
        panel = Panel(label, beside) if upright else Panel(along.heading, label)
        values = [table[key][order] for key in drawn]
        for key, own, colour in zip(drawn, values, cycle(PALETTE)):
            x, y = (own, base) if upright else (base, own)
            name = columns[key].label if len(drawn) > 1 else ""
            panel.traces.append(Curve(x, y, Pen(colour, 1.4), name, not upright or len(base) < 2))
        if not upright and drawn != ["kg"]:
            panel.traces.append(Rule(1, 0, Pen("black", 0.6)))
        if upright and drawn[-1] in ("kmt", "kml"):
            panel.x_limits = _without_the_asymptote(np.array(values))
        panels.append(panel)
    return Chart(table.title, panels, 4 if many else 2, 2.9 if many else 3.4)


def _without_the_asymptote(heights: Floats) -> tuple[float, float] | None:
    """KM, the last row, runs off to infinity as the draft goes to nothing."""
    deeper = heights[-1, heights.shape[1] // 5 :]
    if not (deeper > 0).any():
        return None
    least, most = min(0.0, np.nanmin(heights)), np.nanmax(heights)
    return least, min(1.3 * np.nanmax(deeper), most + 0.05 * (most - least))


def _cross_curves(table: Table, columns: dict[str, Column]) -> Chart:
    order = table.displacement.argsort()
    masses = table.displacement[order]
    shown = range(0, len(table.heel), 1 + len(table.heel) // 14)
    panel = Panel(columns["displacement"].heading, columns["kn"].heading)
    for number, (place, colour) in enumerate(zip(shown, cycle(PALETTE))):
        levers = table.kn[order, place]
        pen = Pen(colour, 1.2, _ROUNDS[number // len(PALETTE)])
        panel.traces.append(Curve(masses, levers, pen))
        # Each label has its own place along the curves, which cross.
        x = masses[0] + np.ptp(masses) * (0.96 - 0.9 * number / len(shown))
        panel.notes.append(Note(x, np.interp(x, masses, levers), f"{table.heel[place]:g}°", colour))
    return Chart(table.title, [panel], 1, 4.6)


def _bonjean(table: Table, columns: dict[str, Column]) -> Chart:
    """Each curve stands on its own station."""
    reach = 2 * (np.ptp(table.x) / max(len(table.x) - 1, 1) or 1)
    scale, order = round_step(table.area.max() / reach or 1, 1), table.draft.argsort()
    label, drafts = (
        f"x (m); from each station, 1 m stands for {scale:g} m² of area",
        table.draft[order],
    )
    panel = Panel(label, columns["draft"].heading, has_upright_grid=False)
    panel.traces += [Curve(np.full(2, x), drafts[[0, -1]], Pen("#999999", 0.5)) for x in table.x]
    for x, areas in zip(table.x, table.area[:, order], strict=True):
        panel.traces.append(Curve(x + areas / scale, drafts, Pen(INK, 1.1)))
    return Chart(table.title, [panel], 1, 3.4)
