"""Seeded variants of DTMB 5415's sonar dome and of KVLCC2's stern."""

import numpy as np

import hullgeo as hg

# The file, the draft, the point that is pushed, its reach, and the most that it moves.
SHIPS = {
    "DTMB 5415's dome": ("dtmb5415.stl", 6.15, (138, 3, -1), (12, 6, 4), (1.5, 0.8, 0.6)),
    "KVLCC2's stern": ("kvlcc2_half.stl", 20.8, (25, 8, 6), (25, 10, 8), (3, 1.5, 1)),
}


def seeded_variants(name, folder, count):
    """The parent, and an iterator that makes her variants at her displacement and LCB."""
    file, draft, at, reach, most = SHIPS[name]
    parent = hg.load(folder / file, draft=draft)
    vectors = np.random.default_rng(5415).uniform(-1, 1, (count, 3)) * most
    held = {"hull.hold": ["displacement", "lcb"]}
    pushes = (hg.Push(at=at, by=by, reach=reach) for by in vectors)
    return parent, (parent.replace({"hull.change": [push], **held}) for push in pushes)
