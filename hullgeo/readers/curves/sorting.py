"""Which of a file's curves are lofted as stations, and what the others are, by their layers."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import replace

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note
from hullgeo.geometry.arrays import Floats
from hullgeo.readers.curves.drafting import plane_slack
from hullgeo.readers.curves.stations import Drawn, loft_curves
from hullgeo.readers.offsets.labels import words_of
from hullgeo.readers.reading import Options, Reading, listed

_STATIONS = r"\b(sta|stations?|sections?|frames?|body)\b"
_ENDS = r"\b(wl|water ?lines?|keel|stem|bow|stern|transom|profile)\b"
_WATERLINES = r"\b(wl|water ?lines?)\b"
_GUIDES = r"\b(buttocks?|diagonals?|sheer|deck|knuckles?|chines?)\b"
_MARKS = r"\b(dims?|dimensions?|text|labels?|annotations?|hatch|grids?|defpoints)\b"
_ASKEW = 0.02  # of its size: how far a station may lean, if its layer does not name it

Layers = dict[str, list[Floats]]


def is_for_stations(layer: str) -> bool:
    words = words_of(layer.casefold())
    return bool(re.search(_STATIONS, words)) and not re.search(_MARKS, words)


def loft_layers(layers: Layers, options: Options, unused: list[str]) -> Reading:
    """The loft through each layer's curves. Both are in metres, and in the file's axes."""
    centre, chosen = np.array([0, options.centreplane, 0]), options.layers is not None
    turned = {name: [c @ options.axes - centre for c in curves] for name, curves in layers.items()}
    drawn, counts = _sort_curves(turned, unused, chosen=chosen)
    several = f"the stations were taken from layers {listed(counts)}"
    is_mixed = len(counts) > 1 and not chosen
    try:
        reading = loft_curves(drawn, smooth=options.smooth)
    except InputError as error:
        if is_mixed:
            error.args = (f"{error}; {several}, and layers chooses among them",)
        raise
    notices = list(reading.notices)
    if is_mixed:
        (main, most), *_ = counts.most_common()
        odd = [name for name in counts if name != main and not _is_for_the_hull(name)]
        notices.append(
            f"the curves on layer {listed(odd)} lie across the hull, and were taken as stations "
            f"with those on layer {main}; if they are not, choose the layers"
            if odd and 2 * most > counts.total() + 1
            else Note(f"{several}; layers chooses what is read")
        )
    reading = replace(reading, notices=tuple(notices))
    return reading.warped(lambda points: (points + centre) @ options.axes.T)


def outgrown_notices(corners: Floats, layers: Layers, options: Options) -> list[str]:
    """A warning if faces, which come before curves, are too short to be the stations' hull."""
    forward = options.axes[:, 0]
    places = [
        curve[0] @ forward
        for curves in layers.values()
        for curve in curves
        if len(curve) and np.ptp(curve @ forward) < _ASKEW * np.ptp(curve, axis=0).max()
    ]
    length = np.ptp(corners @ forward)
    if len(set(places)) < 3 or not np.ptp(places) > 1.5 * length:
        return []
    return [
        f"the faces were read as the hull, but are {length:.3g} m long, and the transverse curves "
        f"span {np.ptp(places):.3g} m; if those are the stations, choose their layers"
    ]


def _is_for_the_hull(layer: str) -> bool:
    return bool(re.search(f"{_STATIONS}|{_ENDS}|{_GUIDES}", words_of(layer.casefold())))


def _sort_curves(layers: Layers, unused: list[str], *, chosen: bool) -> tuple[Drawn, Counter[str]]:
    """Each layer's curves, in ship axes, and its count of stations. `unused` names the others.

    If no layer is named for stations, every curve that lies square to x is a station. So is one on
    a layer that the user has `chosen`, unless that is named for other lines.
    """
    words = {name: words_of(name.casefold()) for name in layers}
    marks = [name for name in layers if re.search(_MARKS, words[name])]
    if not chosen and len(marks) < len(layers):
        unused += [f"curves on layer {name}" for name in marks]
        layers = {name: curves for name, curves in layers.items() if name not in marks}
    every = [curve for curves in layers.values() for curve in curves]
    extent = np.ptp(np.concatenate(every or [np.zeros((1, 3))]), axis=0)
    if not extent.min() > 1e-6 * extent.max():
        raise InputError(
            "this is a flat drawing, or holds no curves or faces; export the stations as curves "
            "in space, or the hull as STL or STEP"
        )
    named = [name for name in layers if re.search(_STATIONS, words[name])]
    plain = [name for name in layers if not re.search(f"{_ENDS}|{_GUIDES}", words[name])]
    allowed = named + plain * chosen if named else list(layers)
    drawn, slack = Drawn([], [], [], [], []), plane_slack(extent)
    counts: Counter[str] = Counter()
    for name, curves in layers.items():
        for curve in curves:
            along, across = np.ptp(curve[:, 0]), np.ptp(curve[:, 1:], axis=0).max()
            lean = 0.5 if name in named else _ASKEW if name in plain else 0
            square = along < max(1e-4 * extent.max(), min(slack, lean * across))
            if square and name in allowed and (across or name in named + plain):
                drawn.stations.append(curve)
                counts[name] += 1
            elif re.search(_WATERLINES, words[name]) and _is_datum(curve, extent):
                unused.append(f"straight lines along the centreline on layer {name}")
            elif "deck cent" in words[name]:
                drawn.crown.append(curve)
            elif "wet deck" in words[name]:
                drawn.wet_deck.append(curve)
            elif re.search(_ENDS, words[name]):
                drawn.ends.append(curve)
            elif re.search(_GUIDES, words[name]):
                drawn.guides.append(curve)
            else:
                unused.append(f"curves on layer {name} that are not square to x"
                              if name in allowed else f"curves on layer {name}")  # fmt: skip
    drawn.stations.extend(_lone_transoms(drawn, 1e-4 * extent.max()))
    return drawn, counts


def _lone_transoms(drawn: Drawn, hair: float) -> list[Floats]:
    """The end lines that lie square to x beyond the stations, where no other end line leads."""
    if not drawn.stations:
        return []
    x, found = np.concatenate(drawn.stations)[:, 0], []
    for last, way in ((x.min(), -1), (x.max(), 1)):
        beyond = [curve for curve in drawn.ends if (way * (curve[:, 0] - last)).max() > 50 * hair]
        if beyond and all(np.ptp(curve[:, 0]) < hair for curve in beyond):
            found += beyond
    return found


def _is_datum(curve: Floats, extent: Floats) -> bool:
    """Whether a waterline is only its trace in the profile, which is drawn to any length."""
    hair = 1e-6 * extent.max()
    return bool(
        np.abs(curve[:, 1]).max() < hair and np.ptp(curve[:, 2]) < hair < np.ptp(curve[:, 0])
    )
