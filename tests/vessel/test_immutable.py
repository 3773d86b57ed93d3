"""Nothing that a vessel hands out can be changed under her caches."""

import copy
import json
import pickle
from collections.abc import Mapping
from functools import cached_property

import numpy as np
import pytest
from frozendict import frozendict

import hullgeo as hg
from hullgeo.base.model import Model
from tests.samples import NAMES, STARTERS, sample

# The kernel's search structures and the scantling rule's working state are not results.
INNER = {"tree", "sections", "stand_ins", "survey", "scantlings", "zones"}
COPIES = {
    "itself": lambda value: value,
    "pickled": lambda value: pickle.loads(pickle.dumps(value, protocol=4)),
    "deep copy": copy.deepcopy,
}


def stored(value):
    """The public attributes that give the same object each time, so that a change would last."""
    kind = type(value)
    computed = [n for n in dir(kind) if isinstance(getattr(kind, n, 0), property | cached_property)]
    for name in {*vars(value), *computed} - INNER:
        if not name.startswith(("_", "model_")):
            try:
                first = getattr(value, name)
            except (ValueError, hg.HullgeoError):  # such as the volumes of no superstructures
                continue
            if first is getattr(value, name):
                yield name, first


def mutable_parts(value, path, seen):
    if seen.setdefault(id(value), (value, path))[1] != path:
        return
    children = []
    if isinstance(value, np.ndarray):
        if value.flags.writeable:
            yield path
    elif isinstance(value, list | set | Mapping) and not isinstance(value, frozendict):
        yield path
    elif isinstance(value, Mapping):
        children = value.items()
    elif isinstance(value, tuple):
        children = enumerate(value)
    elif type(value).__module__.startswith("hullgeo"):
        children = stored(value)
    for name, child in children:
        yield from mutable_parts(child, f"{path}.{name}", seen)


def test_the_walk_finds_a_dict_and_an_array():
    case = hg.Case.model_construct(name="", scale={"Crew": 2}, omit=(np.zeros(3),))
    assert sorted(mutable_parts(case, "case", {})) == ["case.omit.0", "case.scale"]


@pytest.mark.parametrize("name", NAMES + STARTERS)
def test_nothing_in_a_sample_or_in_her_copies_is_mutable(name):
    for how, copied in COPIES.items():
        vessel = copied(sample(name))
        assert list(mutable_parts(vessel, how, {})) == []
        assert vessel == sample(name)
        assert hash(vessel) == hash(sample(name))


def mapping_fields():
    kinds = [kind for name in hg.__all__ if isinstance(kind := getattr(hg, name), type)]
    return [
        pytest.param(kind, key, id=f"{kind.__name__}.{key}")
        for kind in kinds
        if issubclass(kind, Model)
        for key, field in kind.model_fields.items()
        if "Mapping[" in str(field.annotation) or "dict[" in str(field.annotation)
    ]


@pytest.mark.parametrize(("kind", "key"), mapping_fields())
def test_a_mapping_is_a_frozen_copy_that_still_acts_as_a_dict(kind, key):
    shifts = [hg.Movement(mass=1, distance=1, deflections=[1])] * 2
    inclined = {"draft_ap": 1, "draft_fp": 1, "pendulums": [1], "movements": shifts}
    needed = {hg.Case: {"name": ""}, hg.Inclining: inclined, hg.Electrical: {"lamp_lumens": 1}}
    needed = needed.get(kind, {})
    value = {"fill": hg.Fill(percent=5), "vary": (1, 2), "closures": "Dogs"}.get(key, 5)
    first, value = ("profile", "Side") if key == "words" else ("A", value)
    given = {first: value}
    instead = dict.fromkeys(("draft_ap", "draft_fp") if key == "readings" else ())
    model = kind(**needed | instead, **{key: given})
    given["B"] = value
    assert getattr(model, key) == {first: value}
    for each in (kind(**needed), model.replace(), *(how(model) for how in COPIES.values())):
        with pytest.raises(TypeError):
            getattr(each, key)["A"] = value
        assert type(each.model_dump()[key]) is dict
        assert json.loads(each.model_dump_json())[key].keys() == getattr(each, key).keys()


@pytest.mark.parametrize("copied", COPIES.values(), ids=COPIES)
def test_a_mesh_has_its_own_arrays_and_is_equal_by_value(copied):
    corners = np.array([(0.0, 0, 0), (12, 0, 3), (0, 2, 3), (0, -2, 3)])
    triangles = [(0, 2, 1), (0, 1, 3), (0, 3, 2), (1, 2, 3)]
    mesh = hg.Mesh(vertices=corners, triangles=triangles)
    vessel = copied(hg.Vessel(draft=2, hulls=[mesh]))
    corners[1, 0] = 24
    assert list(mutable_parts(vessel, "vessel", {})) == []
    assert vessel.hulls[0].vertices[1, 0] == 12
    assert {vessel.hulls[0]} == {mesh}
    assert mesh not in (mesh.replace(vertices=corners), mesh.replace(name="Other"))
