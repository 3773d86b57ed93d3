"""Seeded loads that the limiting curves only just allow, read as a master would read them."""

import numpy as np

import hullgeo as hg


def reading(table, key, trim, displacement):
    """A column by linear interpolation, in displacement and then in trim, as it is printed."""
    trims = np.unique(table.trim)
    values = [
        np.interp(displacement, table.displacement[rows], table[key][rows].round(3), np.nan, np.nan)
        for rows in (table.trim == each for each in trims)
    ]
    return np.interp(trim, trims, values, np.nan, np.nan)


def loads_on_the_limit(vessel, like, count, seed, *, higher=0.0, **options):
    """Vessels with one case each: `like`, with any fills, trim, list and displacement.

    The heaviest weight is changed to put the fluid KG on its curve, or every second time the GM.
    """
    random, table = np.random.default_rng(seed), hg.limiting_curves(vessel, case=like, **options)
    model = next(case for case in vessel.cases if case.name == like)
    heaviest = max(vessel.weights, key=lambda weight: weight.mass)
    while count:
        mass = random.uniform(table.displacement.min(), table.displacement.max())
        trim = random.uniform(table.trim.min(), table.trim.max())
        heel = 0.98 * table.max_list[0] * random.choice([-1, 0, 1])
        if np.isnan(reading(table, "kg", trim, mass)):
            continue
        fill = {
            space.name: random.choice([0, 100, random.uniform(1, 15), random.uniform(15, 97)])
            for space in vessel.spaces
            if space.capacity * space.density < 0.1 * mass
        }
        case, weight = model.replace(fill=fill), heaviest
        cog = np.array(vessel.datum.locate_point(weight.cog))
        for _ in range(8):
            own = case.replace(weights=[*model.weights, weight.replace(cog=tuple(cog))])
            loaded = vessel.replace(cases=[own])
            total = hg.loading_table(loaded).rows[-1]
            if abs(total["mass"] / mass - 1) > 5e-3:
                weight = weight.replace(mass=max(weight.mass + mass - total["mass"], 0.1 * mass))
                continue
            change, is_there = _towards(loaded, table, total, trim, heel, higher, count % 2)
            if is_there:
                count -= 1
                yield loaded
            if is_there or not np.isfinite(change).all():
                break
            cog += change * total["mass"] / weight.mass


def _towards(loaded, table, total, trim, heel, higher, by_gm):
    """How far G must move, and whether the load is on the limit already."""
    rest = hg.floating_position(loaded)
    at = trim if abs(rest.heel) > 1.5 * table.max_list[0] + 1 else rest.trim
    at = np.clip(at, table.trim.min(), table.trim.max())
    spare = reading(table, "kg", at, total["mass"]) - total["vcg"] - total["fsm"] / total["mass"]
    upright = hg.draft_survey(loaded, draft_ap=rest.draft_ap, draft_fp=rest.draft_fp)
    gm = rest.gmt_upright
    if by_gm and at == rest.trim:
        gm = upright.kmt - total["vcg"] - total["fsm"] / total["mass"]
        spare = gm - reading(table, "gmt", at, total["mass"])
    spare += higher
    lever = hg.gz_curve(loaded, heels=[0]).rows[0]
    forward = (lever["trim"] - trim) * rest.gml / loaded.lpp
    aside = -lever["gz"] - max(gm - spare, 0) * np.tan(np.radians(heel))
    is_there = at == rest.trim and 0 <= spare < 5e-4 and abs(rest.heel) <= table.max_list[0]
    return np.array([forward, aside, spare - 2e-4]), is_there
