"""The manual's pictures of hulls: python docs/make_images.py [NAME ...]"""

import io
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

import hullgeo as hg
from hullgeo.geometry.curves import square_curves
from hullgeo.geometry.decks import find_decks
from hullgeo.geometry.kernel.tree import build_tree
from hullgeo.geometry.solid import Solid
from hullgeo.rendering.backdrop import FLOOR_LIGHT, Backdrop
from hullgeo.rendering.camera import View, aim
from hullgeo.rendering.exposure import Exposure
from hullgeo.rendering.light import Lighting
from hullgeo.rendering.picture import render
from hullgeo.rendering.tracing import Mesh
from hullgeo.scene.painting import surfaces_of
from hullgeo.scene.parts import Kind
from hullgeo.scene.whole import scene_of
from hullgeo.subjects.plates.shell import find_plating

ROOT = Path(__file__).parents[1]
WHITE, SKY = (255, 255, 255), (203, 221, 238)
KEY, WATER = "#a8321e", "#2f8fd0"
THIN, BOLD = {"color": "#7f9ab5", "lw": 0.8}, {"color": "black", "lw": 1.3, "zorder": 3}
CARGO = {"length": 120, "beam": 20, "depth": 11, "draft": 7.5, "cb": 0.7}

Point = Sequence[float]


def starter(name: str) -> hg.Vessel:
    return hg.load(ROOT / "hullgeo" / "starters" / f"{name}.toml")


def ship(**keys: object) -> hg.Vessel:
    return hg.Vessel(hulls=hg.Ship(**CARGO | keys))


def panels(
    width: float, height: float, rows: int = 1, shares: Sequence[float] = (1,)
) -> list[Axes]:
    """Bare axes on a figure of this size in inches. `shares` are the columns' widths."""
    figure = Figure((width, height), dpi=100, layout="constrained")
    found = list(figure.subplots(rows, len(shares), width_ratios=shares, squeeze=False).flat)
    for axes in found:
        axes.set_aspect(1)
        axes.axis("off")
    return found


def draw_profile(axes: Axes, vessel: hg.Vessel, span: Point | None = None) -> None:
    """The outline, five buttocks and the waterline, over this range of x."""
    solid = vessel.hull_solid
    offsets = solid.bounds[1, 1] * np.array([1e-4, 0.15, 0.3, 0.5, 0.7, 0.9])
    for number, curves in enumerate(square_curves(solid.tree, 1, offsets)):
        for x, _, z in (curve.T for curve in curves):
            axes.plot(x, z, **(THIN if number else BOLD))
    axes.axhline(vessel.design_draft, color=WATER, lw=0.8)
    axes.set_xlim(span)


def draw_sections(axes: Axes, vessel: hg.Vessel, shares: Sequence[float]) -> None:
    """A body plan, with the afterbody on the left."""
    solid = vessel.hull_solid
    shell = build_tree(solid.vertices, solid.triangles[~find_decks(solid).is_deck])
    for share in shares:
        station = np.array([vessel.datum.ap + vessel.lpp * share])
        (curves,) = square_curves(solid.tree if share == 0.5 else shell, 0, station)
        for _, y, z in (curve.T for curve in curves):
            across = y if share == 0.5 else np.abs(y) * np.sign(share - 0.5)
            axes.plot(across, z, **(BOLD if share == 0.5 else THIN))
    axes.axhline(vessel.design_draft, color=WATER, lw=0.8)


def point_at(axes: Axes, key: str, at: Point, label_at: Point) -> None:
    arrow = {"arrowstyle": "->", "color": KEY, "lw": 0.8, "shrinkB": 0}
    axes.annotate(key, at, label_at, color=KEY, size=9, ha="center", arrowprops=arrow)


def measure(axes: Axes, key: str, start: Point, end: Point, label_at: Point) -> None:
    arrow = {"arrowstyle": "|-|,widthA=0.25,widthB=0.25", "color": KEY, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", start, end, arrowprops=arrow)
    axes.text(*label_at, key, color=KEY, size=9, ha="center", va="center")


@dataclass(frozen=True)
class Paper(Backdrop):
    tint: Point = WHITE

    def picture(self) -> np.ndarray:
        return np.array(self.tint, np.uint8)[:, None].repeat(
            self.camera.width * self.camera.height, 1
        )


def shaded_view(
    vessel: hg.Vessel, bearing: float, elevation: float, size: tuple[int, int], tint: Point = WHITE
) -> Image.Image:
    """The vessel alone, from `bearing` degrees to starboard of the bow, and from any height."""
    parts = (part for part in scene_of(vessel) if not part.inside and part.kind is not Kind.LIGHT)
    lift = [0, 0, vessel.solid.size]  # well clear of the floor
    surfaces = (each for part in parts for each in surfaces_of(vessel, part))
    mesh = Mesh([replace(each, vertices=each.vertices + lift) for each in surfaces])
    view = View(bearing, elevation, sun_bearing=-45, sun_elevation=elevation + 12)
    camera = aim(view, mesh.vertices, (2 * size[0], 2 * size[1]), 0)
    paper = Paper(Lighting(mesh, view.sun, FLOOR_LIGHT), camera, is_sea=False, tint=tint)
    bands = Exposure(paper, shapely.Polygon()).picture()
    return Image.merge("RGB", [Image.fromarray(band) for band in bands]).reduce(2)


def show(axes: Axes, title: str, view: Image.Image) -> None:
    axes.imshow(view)
    axes.set_title(title, size=10)


def families() -> Axes:
    container_ship = ship(
        length=230, beam=32.2, depth=19, draft=10.8, cb=0.65, bulb_length=7, stem_rake=40,
        stern="buttock_flow", boss_diameter=1.4, stern_overhang=5,
    )  # fmt: skip
    shown = {
        "ship: cargo ship": starter("cargo_ship"),
        "ship: container ship": container_ship,
        "ship: trawler": starter("trawler"),
        "ship: tug": starter("tug"),
        "hard_chine": starter("planing"),
        "round_bilge, with rocker": starter("sailing_yacht").replace(masts=[], sails=[]),
        "round_bilge: catamaran": starter("catamaran"),
        "flat_plate": starter("flat_plate"),
        "pontoon": starter("pontoon"),
    }
    every = panels(12, 7.8, 3, (1, 1, 1))
    for axes, (title, vessel) in zip(every, shown.items(), strict=True):
        show(axes, title, shaded_view(vessel, 58, -4, (390, 225), SKY))
    return every[0]


def ship_sterns() -> Axes:
    shown = {
        '"transom"': ship(stern_overhang=2, transom_width="65%", counter_angle=18),
        '"cruiser"': ship(stern="cruiser"),
        '"buttock_flow"': ship(stern="buttock_flow"),
        '"buttock_flow", with a boss': ship(stern="buttock_flow", boss_diameter=0.9),
    }
    every = panels(10, 1.9, 1, (1, 1, 1, 1))
    for axes, (title, vessel) in zip(every, shown.items(), strict=True):
        view = shaded_view(vessel, 128, -11, (800, 420))
        left, top, _, _ = view.point(lambda value: 255 - value).getbbox()
        show(axes, title, view.crop((left - 5, top - 5, left + 245, top + 150)))
    return every[0]


def ship_ends() -> Axes:
    vessel = ship(
        stern_overhang=4, counter_angle=17, transom_rake=15, sternpost=5, shaft_height=2.6,
        boss_diameter=0.9, bulb_length=4, bulb_area=15, bulb_height=4, stem_rake=35, forefoot=6,
        sheer_aft=0.8, sheer_forward=2.5,
    )  # fmt: skip
    stern, bow = panels(10, 3.2, 1, (1, 1))
    draw_profile(stern, vessel, (-12, 22))
    measure(stern, "stern_overhang", (-4, 6.6), (0, 6.6), (-4.5, 5.6))
    measure(stern, "sternpost", (0, -0.8), (5, -0.8), (2.5, -1.8))
    measure(stern, "shaft_height", (3.6, 0), (3.6, 2.6), (0, 1.2))
    point_at(stern, "boss_diameter", (5, 2.7), (-2, 3.3))
    point_at(stern, "counter_angle", (-1.5, 7.95), (4, 13.5))
    point_at(stern, "transom_rake", (-4.4, 10.2), (-8.5, 13.5))
    stern.axvline(0, color="grey", lw=0.5)
    draw_profile(bow, vessel, (100, 134))
    measure(bow, "bulb_length", (120, 8.3), (124, 8.3), (127.6, 8.4))
    measure(bow, "bulb_height", (125, 0), (125, 4), (128.6, 2))
    measure(bow, "forefoot", (114, -0.8), (120, -0.8), (117, -1.8))
    measure(bow, "sheer_forward", (125.2, 11), (125.2, 13.5), (129.4, 12.2))
    point_at(bow, "stem_rake", (122.2, 11.2), (116, 14.3))
    point_at(bow, "bulb_area", (120, 3), (124.5, -2))
    bow.axvline(120, color="grey", lw=0.5)
    for axes in (stern, bow):
        axes.set_ylim(-2.6, 15.4)
    return stern


def ship_sections() -> Axes:
    work_boat = ship(
        length=30, beam=9, depth=4.8, draft=3.3, cb=0.54, rise_of_floor=0.8, bilge_radius=1.6,
        flare=6, camber=0.25, knuckle=1, bow_flare=35, sheer_forward=1.5,
    )  # fmt: skip
    keys, u_shaped, v_shaped = panels(10, 2.8, 1, (1.5, 1, 1))
    draw_sections(keys, work_boat, (0.5, 0.8, 0.88, 0.95))
    keys.plot([0, -4.3], [0, 0.76], [0, -4.6], [0, 0], color="grey", lw=0.5)
    measure(keys, "rise_of_floor", (-4.5, 0), (-4.5, 0.8), (-4, -0.45))
    point_at(keys, "bilge_radius", (-3.95, 1.1), (-2, 2))
    point_at(keys, "flare", (-4.55, 3.8), (-3, 3.8))
    point_at(keys, "camber", (-0.6, 5.05), (-2.3, 5.9))
    point_at(keys, "knuckle", (3.1, 4.8), (4.4, 6.2))
    point_at(keys, "bow_flare", (1.1, 4.1), (-0.9, 4.1))
    keys.set(xlim=(-5.6, 5.6), ylim=(-0.8, 6.7))
    for axes, letter in ((u_shaped, "U"), (v_shaped, "V")):
        vessel = ship(bow_sections=letter, stern_sections=letter)
        draw_sections(axes, vessel, (0.06, 0.1, 0.15, 0.22, 0.5, 0.78, 0.85, 0.9, 0.95))
        axes.set_title(f'"{letter}" at both ends', size=10)
    return keys


def chine_keys() -> Axes:
    hull = hg.HardChine(
        length=9, beam=2.9, depth=1.45, deadrise_transom=18, deadrise=21, deadrise_forward=34,
        straight_run=2.5, chine_flat=0.14, chine_height=0.95, transom_rake=14, sheer_forward=0.2,
    )  # fmt: skip
    vessel = hg.Vessel(hulls=hull, draft=0.5)
    profile, body = panels(10, 2.4, 1, (2.5, 1))
    draw_profile(profile, vessel, (-0.8, 10.1))
    side = vessel.shapes[0].surfaces[0]
    x, _, z = side.points(np.linspace(0, 1, 100), side.v.breaks[-1:])[:, :, 0]
    profile.plot(x, z, color="black", lw=1)
    measure(profile, "straight_run", (0, -0.2), (2.5, -0.2), (1.3, -0.45))
    measure(profile, "chine_height", (x[-1], 0), (x[-1], z[-1]), (x[-1] + 0.85, 0.25))
    point_at(profile, "transom_rake", (0.1, 1), (0.3, 1.8))
    point_at(profile, "stem_rake", (8.7, 1.3), (7.3, 1.95))
    point_at(profile, "deadrise", (4.5, 0.02), (4.5, -0.5))
    point_at(profile, "deadrise_forward", (6.75, 0.2), (6.75, -0.5))
    profile.set_ylim(-0.7, 2.2)
    draw_sections(body, vessel, (0.04, 0.5, 0.7, 0.85, 1))
    measure(body, "chine_beam", (-1.25, -0.15), (1.25, -0.15), (0, -0.35))
    point_at(body, "chine_flat", (-1.17, 0.39), (-0.6, 0.9))
    body.set_ylim(-0.5, 1.8)
    return profile


def chine_panels() -> Axes:
    plates = {plate.name: plate for plate in find_plating(starter("planing")).plates}
    (axes,) = panels(9, 2.8)
    for name, rise in (("side S", 1.65), ("bottom S", 0)):
        pattern = plates[name].pattern
        outline = np.hstack([edge.flat for edge in pattern.edges])
        shift = [0, rise] - outline.min(axis=1)
        axes.plot(*(outline.T + shift).T, color="black", lw=1.2)
        for ruling in pattern.rulings:
            axes.plot(*(ruling + shift).T, color="grey", lw=0.5, ls="--")
        for _, mark in pattern.marks:
            axes.plot(*(mark + shift).T, color=WATER, lw=0.7)
        axes.text(-0.15, rise + 0.6, name, ha="right", size=10)
    return axes


def canoe_keys() -> Axes:
    hull = hg.RoundBilge(
        rocker=True, length=10, beam=3.2, depth=1.7, draft=0.55, cb=0.39, bow_overhang=1.3,
        stern_overhang=1.5, transom_rake=-35, tumblehome=8, deadrise=9,
    )  # fmt: skip
    vessel = hg.Vessel(hulls=hull)
    profile, body = panels(10, 2, 1, (3, 1))
    draw_profile(profile, vessel, (-2.2, 12))
    measure(profile, "stern_overhang", (-1.5, 0.25), (0, 0.25), (-0.75, -0.1))
    measure(profile, "bow_overhang", (10, 0.25), (11.3, 0.25), (10.65, -0.1))
    point_at(profile, "transom_rake < 0", (-1.2, 1.35), (-0.3, 2.1))
    profile.set_ylim(-0.4, 2.4)
    draw_sections(body, vessel, (-0.05, 0.1, 0.25, 0.5, 0.7, 0.82, 0.92, 1))
    point_at(body, "tumblehome", (-1.5, 1.55), (-0.9, 2.05))
    point_at(body, "deadrise", (0.4, 0.06), (1.3, -0.25))
    body.set_ylim(-0.4, 2.4)
    return profile


def fit_yacht() -> Axes:
    table = hg.load(ROOT / "samples" / "yacht_offsets.csv", draft=2)
    every = panels(8, 4, 2)
    shown = {"The table, lofted": table, "After fit": hg.fit(table).vessel}
    for axes, (title, vessel) in zip(every, shown.items(), strict=True):
        draw_profile(axes, vessel, (-0.3, 20.5))
        axes.set_title(title, size=10)
    return every[0]


def draw_cut(axes: Axes, solid: Solid, axis: int, at: float, style: dict = BOLD) -> None:
    """The section where x, y or z (`axis` 0, 1 or 2) is `at`."""
    (curves,) = square_curves(solid.tree, axis, np.array([at], float))
    for curve in curves:
        axes.plot(*np.delete(curve, axis, axis=1).T, **style)


def round_bilge_keys() -> Axes:
    hull = hg.RoundBilge(
        length=18, beam=5, depth=2.8, cb=0.47, stem_rake=28, forefoot=2, stern_overhang=0.8,
        transom_immersion=0.4, transom_width=3.2, sheer_forward=0.9, camber=0.2, deadrise=12,
    )  # fmt: skip
    vessel = hg.Vessel(hulls=hull, draft=1.4)
    profile, body, plan, spare = panels(10, 4.6, 2, (2.7, 1))
    draw_profile(profile, vessel, (-4, 23.5))
    measure(profile, "stern_overhang", (-0.8, 3.6), (0, 3.6), (-0.4, 4.2))
    measure(profile, "transom_immersion", (-0.7, 1), (-0.7, 1.4), (-1.2, 0.3))
    measure(profile, "forefoot", (16, -0.35), (18, -0.35), (17, -0.85))
    measure(profile, "sheer_forward", (19.7, 2.8), (19.7, 3.7), (21.7, 3.25))
    measure(profile, "depth", (9, 0), (9, 2.8), (9, -0.5))
    point_at(profile, "stem_rake", (18.5, 2.2), (21, 0.5))
    profile.set_ylim(-1.2, 4.6)
    draw_sections(body, vessel, (0.02, 0.2, 0.5, 0.7, 0.85, 0.95))
    point_at(body, "deadrise", (0.6, 0.12), (1.8, -0.7))
    point_at(body, "flare", (-2.5, 1.4), (-2.7, -0.1))
    point_at(body, "camber", (0, 3), (0, 3.7))
    body.set(xlim=(-3.5, 3.5), ylim=(-1.2, 4.6))
    draw_cut(plan, vessel.hull_solid, 2, 1.4)
    measure(plan, "length", (0, -3), (18, -3), (9, -3.5))
    measure(plan, "beam", (8, -2.5), (8, 2.5), (9, 0))
    measure(plan, "transom_width", (0.5, -1.6), (0.5, 1.6), (2.7, 0))
    point_at(plan, "half_entrance_angle", (17.4, 0.25), (19.5, 2))
    plan.set(xlim=(-4, 23.5), ylim=(-3.9, 2.9))
    spare.text(0, 0.5, "← The design waterline,\n     seen from above", size=10)
    return profile


def pontoon_keys() -> Axes:
    hull = hg.Pontoon(
        length=24, beam=8, depth=3, bow="spoon", bow_length=6, bow_rise=2.3, stern="raked",
        stern_length=4, stern_rise=1.8, bilge="round", bilge_size=1, corner_radius=1.5,
        moonpools=[hg.Moonpool(centre=(12, 0), diameter=3)],
    )  # fmt: skip
    solid = hg.Vessel(hulls=hull, draft=1).hull_solid
    profile, rounded, plan, chamfered = panels(10, 4, 2, (3, 1))
    draw_cut(profile, solid, 1, 2)
    measure(profile, "stern_length", (0, -0.5), (4, -0.5), (2, -1.2))
    measure(profile, "stern_rise", (-0.5, 0), (-0.5, 1.8), (-2.4, 0.9))
    measure(profile, "bow_length", (18, -0.5), (24, -0.5), (21, -1.2))
    measure(profile, "bow_rise", (24.5, 0), (24.5, 2.3), (26.3, 1.1))
    point_at(profile, 'stern = "raked"', (2, 0.9), (6, 1.8))
    point_at(profile, 'bow = "spoon"', (21.5, 0.8), (17, 1.8))
    profile.set(xlim=(-4.5, 28.5), ylim=(-1.8, 3.6))
    draw_cut(plan, solid, 2, 2.9)
    point_at(plan, "corner_radius", (23.55, 3.55), (20, 1.5))
    point_at(plan, "[[hull.moonpool]]", (10.5, 0), (5.5, 1.5))
    plan.set_xlim(-4.5, 28.5)
    for axes, bilge in ((rounded, "round"), (chamfered, "chamfered")):
        draw_cut(axes, hg.Vessel(hulls=hull.replace(bilge=bilge), draft=1).hull_solid, 0, 8)
        measure(axes, "bilge_size", (3, -0.5), (4, -0.5), (3, -1.2))
        axes.text(0, 1.4, f'bilge = "{bilge}"', color=KEY, size=9, ha="center")
        axes.set(xlim=(-5.5, 5.5), ylim=(-1.8, 3.6))
    return profile


def tube_keys() -> Axes:
    hull = hg.Tube(length=8, diameter=1, nose_length=1.8, tail_length=1, nose_rise=0.35)
    (axes,) = panels(8, 1.6)
    draw_cut(axes, hg.Vessel(hulls=hull, draft=0.4).hull_solid, 1, 1e-4)
    axes.plot([-0.2, 8.4], [0.5, 0.5], ls="-.", **THIN)
    measure(axes, "tail_length", (0, -0.2), (1, -0.2), (0.5, -0.45))
    measure(axes, "nose_length", (6.2, -0.2), (8, -0.2), (7.1, -0.45))
    measure(axes, "nose_rise", (8.25, 0.5), (8.25, 0.85), (8.85, 0.68))
    measure(axes, "diameter", (3.5, 0), (3.5, 1), (4.05, 0.72))
    axes.set(xlim=(-0.4, 9.5), ylim=(-0.7, 1.2))
    return axes


def cross_deck_keys() -> Axes:
    hulls = hg.RoundBilge(length=18, beam=2, depth=2.8, cb=0.5, centrelines=(-2.8, 2.8))
    vessel = hg.Vessel(hulls=[hulls, hg.CrossDeck(wet_deck=1.8, x=(1, 15.5), ramp=3)], draft=1)
    profile, body = panels(10, 2.1, 1, (2.2, 1))
    draw_cut(profile, vessel.solid, 1, 2.8001, THIN)
    draw_cut(profile, vessel.solid, 1, 0)
    measure(profile, "x", (1, 3.25), (15.5, 3.25), (8, 3.65))
    measure(profile, "ramp", (12.5, 1.45), (15.5, 1.45), (14, 0.65))
    measure(profile, "wet_deck", (6, 0), (6, 1.8), (7.3, 0.6))
    measure(profile, "top", (9.5, 0), (9.5, 2.8), (10.2, 0.6))
    draw_cut(body, vessel.solid, 0, 9)
    measure(body, "y", (-2.8, 3.25), (2.8, 3.25), (0, 3.65))
    for y in (-2.8, 2.8):
        body.plot([y, y], [-0.3, 3], ls="-.", **THIN)
    body.text(0, -0.7, "centrelines = [-2.8, 2.8]", color=KEY, size=9, ha="center")
    for axes in (profile, body):
        axes.axhline(1, color=WATER, lw=0.8)
        axes.set_ylim(-1, 4)
    return profile


def flat_plate_forms() -> Axes:
    size = {"length": 7, "beam": 2.4, "depth": 1.2}
    shown = {
        "The defaults": hg.FlatPlate(**size),
        "chines = 3": hg.FlatPlate(**size, chines=3),
        'bow = "pram"': hg.FlatPlate(**size, bow="pram"),
        'stern = "pointed"': hg.FlatPlate(**size, stern="pointed"),
    }
    pale = hg.Paint(bottom="#9db8d2", boot_top="#9db8d2", topsides="#9db8d2")  # to show the facets
    every = panels(10, 1.5, 1, (1, 1, 1, 1))
    for axes, (title, hull) in zip(every, shown.items(), strict=True):
        boat = hg.Vessel(hulls=hull, draft=0.4, paint=pale)
        show(axes, title, shaded_view(boat, 55, -25, (240, 115)))
    return every[0]


def trawler(**parts: object) -> hg.Vessel:
    hull = hg.RoundBilge(length=22, beam=7.2, depth=3.6, cb=0.5, stem_rake=25, sheer_forward=1)
    return hg.Vessel(hulls=hull, draft=2.6, **parts)


def appendage_keys() -> Axes:
    bulb = hg.BallastBulb(length=2.2, diameter=0.4)
    keel = hg.Foil(x=6, z=-1.7, chord=1.8, taper=0.6, sweep=20, bulb=bulb)
    rudder = hg.Foil(x=1, z=-1.1, chord=0.55, taper=0.7)
    hull = hg.RoundBilge(rocker=True, length=10, beam=3.2, depth=1.7, draft=0.55, cb=0.39)
    yacht = hg.Vessel(hulls=hull, appendages=[keel, rudder])
    boat = trawler(
        appendages=[
            hg.Skeg(x=(1.5, 8), thickness=0.3),
            hg.BarKeel(x=(8, 19), depth=0.4, thickness=0.15),
            hg.BilgeKeel(x=(8, 15), width=0.6, thickness=0.05),
        ]
    )
    foils, notes, profile, body = panels(10, 4.8, 2, (2.3, 1))
    for axes, vessel in ((foils, yacht), (profile, boat)):
        draw_cut(axes, vessel.solid, 1, 1e-4)
        draw_cut(axes, vessel.hull_solid, 1, 1e-4)
        axes.axhline(vessel.design_draft, color=WATER, lw=0.8)
    measure(foils, "chord", (4.2, 0.15), (6, 0.15), (5.1, 0.35))
    point_at(foils, "x", (6, 0), (6.9, -0.4))
    point_at(foils, "sweep", (5.72, -0.8), (7, -0.95))
    point_at(foils, "bulb", (5.8, -1.5), (7, -1.55))
    point_at(foils, "z", (4.8, -1.7), (3.2, -2))
    point_at(foils, "a rudder is a foil too", (0.9, -0.6), (2.5, -1.2))
    foils.set_ylim(-2.2, 2.1)
    notes.text(0, 0.5, '← type = "foil"', size=10)
    point_at(profile, '"skeg"', (2.3, 0.5), (1.5, -1.4))
    point_at(profile, '"bar_keel"', (10, -0.25), (8, -1.6))
    measure(profile, "x", (8, -0.9), (19, -0.9), (13.5, -1.4))
    profile.set_ylim(-2, 5)
    draw_cut(body, boat.solid, 0, 11)
    body.axhline(boat.design_draft, color=WATER, lw=0.8)
    tips = boat.appendage_bodies[-1].solid.vertices
    point_at(body, '"bilge_keel"', np.abs(tips[tips[:, 2].argmin(), 1:]), (3, -1.4))
    measure(body, "depth", (-0.5, -0.4), (-0.5, 0), (-1.5, -0.45))
    body.set_ylim(-2, 5)
    return foils


def superstructure_keys() -> Axes:
    vessel = trawler(
        superstructures=[
            hg.Superstructure(name="Poop", x=("0%", 4.5), height=1.8),
            hg.Superstructure(name="Forecastle", x=(16.5, "100%"), height=2.2),
        ],
        deckhouses=[hg.Deckhouse(name="House", x=(8, 13), y=(-2, 2), z=(3.6, 6.2), front_rake=15)],
    )
    profile, view = panels(10, 2.5, 1, (1.6, 1))
    for solid in (vessel.body, vessel.hull_solid, *vessel.deckhouse_solids):
        draw_cut(profile, solid, 1, 1e-4)
    profile.axhline(vessel.design_draft, color=WATER, lw=0.8)
    measure(profile, "x", (16.5, 7.4), (24, 7.4), (20.2, 8))
    measure(profile, "height", (17.3, 3.9), (17.3, 6.1), (18.9, 5.1))
    point_at(profile, "[[superstructure]]", (2.2, 4.7), (2.6, 7.6))
    point_at(profile, "[[deckhouse]]", (10, 5.4), (9.5, 7.6))
    point_at(profile, "front_rake", (12.5, 5.5), (14.4, 6.7))
    profile.set_ylim(-0.4, 8.6)
    view.imshow(shaded_view(vessel, 62, 20, (370, 220)))
    return profile


def tank_keys() -> Axes:
    tank = hg.Tank(name="Fuel", x=(8, 14), y=(1, 5), z=(0, 2), fluid="diesel", mirror=True)
    vessel = trawler(tanks=[tank])
    profile, body = panels(10, 2.3, 1, (2, 1))
    draw_cut(profile, vessel.hull_solid, 1, 1e-4)
    draw_cut(body, vessel.hull_solid, 0, 11)
    filled = {"color": WATER, "lw": 2, "zorder": 4}
    draw_cut(profile, vessel.spaces[0].solid, 1, 1.5, filled)
    for space in vessel.spaces:
        draw_cut(body, space.solid, 0, 11, filled)
    measure(profile, "x = [8, 14]", (8, -0.5), (14, -0.5), (11, -1.1))
    measure(profile, "z = [0, 2]", (14.6, 0), (14.6, 2), (16.5, 1.2))
    body.plot([1, 5, 5, 1, 1], [0, 0, 2, 2, 0], ls="--", color=KEY, lw=0.8)
    measure(body, "y = [1, 5]", (1, -0.5), (5, -0.5), (3, -1.1))
    point_at(body, "mirror = true", (-2.2, 1.3), (-2.8, -1.1))
    for axes in (profile, body):
        axes.set_ylim(-1.6, 4.9)
    body.set_title("Seen from ahead", size=10)
    return profile


def coordinates() -> Axes:
    vessel = trawler()
    profile, body = panels(10, 2.6, 1, (2.2, 1))
    draw_cut(profile, vessel.hull_solid, 1, 1e-4)
    draw_cut(body, vessel.hull_solid, 0, 11)
    marks = {0: 'AP\n"0%", "F0"', 11: 'Amidships\n"50%"', 22: 'FP\n"100%"'}
    for x, text in marks.items():
        profile.plot([x, x], [-0.4, 4.8], **THIN)
        profile.text(x, -0.6, text, color=KEY, size=9, ha="center", va="top")
    for y, text in {-3.6: 'Starboard\n"-100%"', 0: "y = 0", 3.6: 'Port\n"100%"'}.items():
        body.plot([y, y], [-0.4, 4.2], **THIN)
        body.text(y, -0.6, text, color=KEY, size=9, ha="center", va="top")
    profile.plot([-0.5, 23], [0, 0], **THIN)
    point_at(profile, "baseline, z = 0", (3, 0), (5.6, -1.3))
    point_at(profile, 'z = "100%"', (11, 3.6), (7.5, 5))
    measure(profile, "draft", (15, 0), (15, 2.6), (16.1, 1.3))
    for axes, title in ((profile, "x runs forward, and z up"), (body, "Seen from ahead")):
        axes.axhline(vessel.design_draft, color=WATER, lw=0.8)
        axes.set_title(title, size=10)
        axes.set_ylim(-2.3, 5.8)
    profile.set_xlim(-2, 24)
    body.set_xlim(-5.9, 5.9)
    return profile


def sheet(write: Callable[..., object]) -> Image.Image:
    """A drawing of the catamaran sample."""
    write(hg.load(ROOT / "samples" / "catamaran.toml"), file := io.BytesIO(), format="png")
    picture = Image.open(file).convert("RGB")
    picture.thumbnail((1800, 1800), Image.Resampling.LANCZOS)
    return picture


def ga() -> Image.Image:
    return sheet(hg.write_general_arrangement)


def lines() -> Image.Image:
    return sheet(hg.write_lines_plan)


def perspective() -> Image.Image:
    return render(starter("tug"), size=(1200, 640))


def save(draw: Callable[[], Axes | Image.Image], path: Path) -> None:
    picture = draw()
    if isinstance(picture, Axes):
        canvas = FigureCanvasAgg(picture.figure)
        canvas.draw()
        picture = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    if draw is perspective:  # a sky needs more colours than a small PNG has
        picture.save(path.with_suffix(".jpg"), quality=88, subsampling=0, optimize=True)
    else:
        colours = 32 if draw in (ga, lines) else 256
        few_colours = picture.quantize(colours, Image.Quantize.MEDIANCUT, kmeans=3)
        few_colours.save(path.with_suffix(".png"), optimize=True)


PICTURES: list[Callable[[], Axes | Image.Image]] = [
    *(perspective, ga, lines),
    *(families, ship_sterns, ship_ends, ship_sections),
    *(chine_keys, chine_panels, canoe_keys, fit_yacht),
    *(round_bilge_keys, pontoon_keys, tube_keys, cross_deck_keys, flat_plate_forms),
    *(appendage_keys, superstructure_keys, tank_keys, coordinates),
]

if __name__ == "__main__":
    for draw in PICTURES:
        name = draw.__name__.replace("_", "-")
        if name in sys.argv[1:] or not sys.argv[1:]:
            save(draw, ROOT / "docs" / "images" / name)
