"""Programs and vessel files that were written for a release keep working."""

import json
import re
from inspect import get_annotations, isclass

import pytest
from pytest import approx

import hullgeo as hg
from tests.released import record

RECORDS = {
    path.parent.name: json.loads(path.read_text("utf-8"))
    for path in sorted(record.HERE.glob("*/record.json"))
}
POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")
# Commands and files that take a second or so each.
SLOW = re.compile(r"samples/|cargo_ship|trawler|^damage |^sweep |^offsets |^plates ")
ROOT = record.HERE.parents[1]


def each(part):
    """The entries of one part of every record. What releases have in common is given once."""
    entries = {}
    for release, parts in RECORDS.items():
        for name, entry in parts[part].items():
            files = [record.HERE / release / word for word in name.split() if ".toml" in word]
            corrections = record.corrections(release).get(name)
            key = repr((name, entry, corrections, [file.read_bytes() for file in files]))
            marks = [pytest.mark.slow] if SLOW.search(name) else []
            entries[key] = pytest.param(release, name, entry, id=f"{release}-{name}", marks=marks)
    return list(entries.values())


def broken_calls(released, today):
    """The ways in which a call that was right no longer is."""
    now = {name: (place, kind, default) for place, (name, kind, default) in enumerate(today)}
    faults = []
    for place, (name, kind, default) in enumerate(released):
        if name not in now:
            faults.append(f"{name} is gone")
        elif kind in POSITIONAL and now[name][:2] != (place, kind):
            faults.append(f"{name} has moved")
        elif default not in ("required", now[name][2]):
            faults.append(f"{name} has another default")
    known = [name for name, _, _ in released]
    for name, kind, default in today:
        if name not in known and default == "required" and not kind.startswith("VAR"):
            faults.append(f"{name} is new and required")
    return faults


def test_the_record_is_there_and_a_break_would_be_seen():
    assert len(RECORDS["6d5bf74"]["functions"]) + len(RECORDS["6d5bf74"]["classes"]) == 88
    released = record.parameters_of(lambda vessel, drafts=None, *, trim=0.0: None)
    for changed, fault in [
        (lambda vessel, drafts=None: None, "trim is gone"),
        (lambda vessel, *, drafts=None, trim=0.0: None, "drafts has moved"),
        (lambda vessel, drafts=None, *, trim=1.0: None, "trim has another default"),
        (lambda vessel, drafts=None, *, trim=0.0, kg: None, "kg is new and required"),
    ]:
        assert broken_calls(released, record.parameters_of(changed)) == [fault]


@pytest.mark.parametrize(("release", "name", "parameters"), each("functions"))
def test_functions_take_the_same_calls(release, name, parameters):
    assert name in hg.__all__
    assert broken_calls(parameters, record.parameters_of(getattr(hg, name))) == []


@pytest.mark.parametrize(("release", "name", "released"), each("classes"))
def test_classes_keep_their_names_and_keys(release, name, released):
    assert name in hg.__all__
    kind = getattr(hg, name)
    assert all(issubclass(kind, getattr(hg, base)) for base in released["bases"])
    members, fields = record.members_of(kind), record.fields_of(kind)
    assert released["members"].keys() - members.keys() == set()
    for member, parameters in released["members"].items():
        assert (parameters is None) == (members[member] is None), member
        assert broken_calls(parameters or [], members[member] or []) == [], member
    for key, default in released["fields"].items():
        assert default in ("required", fields[key]), key
    for key, default in fields.items():
        assert default != "required" or released["fields"].get(key) == "required", key


@pytest.mark.parametrize("release", RECORDS)
def test_commands_keep_their_flags(release):
    today = record.flags()
    for command, flags in RECORDS[release]["flags"].items():
        for flag, kind in flags.items():
            assert kind in ("required", today[command][flag]), (command, flag)
        required = {flag for flag, kind in today[command].items() if kind == "required"}
        assert required <= flags.keys(), command


@pytest.mark.parametrize(("release", "line", "units"), each("json"))
def test_json_keeps_its_keys_and_units(release, line, units):
    assert units.items() <= record.json_units(record.HERE / release, line).items()


@pytest.mark.parametrize(("release", "name", "recorded"), each("figures"))
def test_vessel_files_keep_their_figures(release, name, recorded):
    today = record.main_figures(hg.load(record.HERE / release / name))
    assert changed_figures(recorded, record.corrections(release).get(name, {}), today) == []


def changed_figures(recorded, corrections, today):
    """A line for each figure that is not as recorded or as corrected, and each void correction."""
    faults = [f"{key} is gone or new" for key in sorted(recorded.keys() ^ today.keys())]
    for key, listed in corrections.items():
        if key not in recorded or listed["old"] != close(recorded[key]):
            faults.append(f"{key} was not recorded as {listed['old']}")
        elif recorded[key] in (close(listed["new"]), close(today.get(key))):
            faults.append(f"{key} does not differ from the record; remove its correction")
    for key in (key for key in recorded if key in today):
        if today[key] != close(corrections[key]["new"] if key in corrections else recorded[key]):
            faults.append(f'"{key}" = {{ old = {recorded[key]:.6f}, new = {today[key]:.6f} }}')
    return faults


def close(figure):
    return approx(figure, rel=1e-5, abs=1e-5)


def test_a_changed_figure_and_a_void_correction_would_be_seen():
    old, new, listed = {"gmt": 2.0}, {"gmt": 1.9}, {"gmt": {"old": 2.0, "new": 1.9}}
    assert changed_figures(old, listed, new) == []
    assert changed_figures(old, {}, new) == ['"gmt" = { old = 2.000000, new = 1.900000 }']
    assert "remove its correction" in changed_figures(old, listed, old)[0]
    assert changed_figures({"gmt": 3.0}, listed, new) == ["gmt was not recorded as 2.0"]
    assert len(changed_figures(old, listed, {"gmt": 1.8})) == 1


@pytest.mark.parametrize("release", RECORDS)
def test_each_correction_is_of_a_recorded_file(release):
    assert record.corrections(release).keys() <= RECORDS[release]["figures"].keys()


def undocumented_members(kind, manual):
    """The members that no release had, and that neither a docstring nor the manual names.

    The keys of a model are left to tests/test_docstrings.py.
    """
    new = record.members_of(kind).keys() - record.fields_of(kind).keys() - {"__init__"}
    for parts in RECORDS.values():
        for name, released in parts["classes"].items():
            shared = set(kind.__mro__) & set(getattr(hg, name).__mro__)
            inherited = {n for base in shared for n in (*vars(base), *get_annotations(base))}
            new -= inherited & released["members"].keys()
    docstrings = " ".join(base.__doc__ or "" for base in kind.__mro__)
    return sorted(
        name
        for name in new
        if not re.search(rf"`{name}[`(]", docstrings)
        and not re.search(rf"\b(?i:{kind.__name__})\.{name}\b", manual)
    )


def test_a_new_public_member_is_documented():
    """Each one is a promise from the next release on. An inner name starts with an underscore."""
    pages = [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]
    manual = " ".join(page.read_text("utf-8") for page in pages)
    classes = filter(isclass, (getattr(hg, name) for name in hg.__all__))
    found = {kind.__name__: undocumented_members(kind, manual) for kind in classes}
    assert {name: members for name, members in found.items() if members} == {}


def test_an_undocumented_member_would_be_seen():
    class Crate(hg.Weight):
        """It has a `lid`."""

        def lid(self): ...
        def label(self): ...
        def nails(self): ...
        def draft(self): ...  # which only other classes had
        def _inner(self): ...

    assert undocumented_members(Crate, "See `crate.label()` for nails.") == ["draft", "nails"]
