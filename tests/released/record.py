"""What a release offers to programs and vessel files, as plain data.

To record a release, copy its samples and starters into `tests/released/<commit>/`, and on that
commit run `python -m tests.released.record <commit>`. A record is never made again.

A recorded figure that proves wrong goes into `corrections.toml` beside the record, with its reason;
`6d5bf74` has an example. The failing test prints the lines to add. Confirm the new figure by
another method in `test_corrections.py`.
"""

import contextlib
import dataclasses
import inspect
import io
import json
import shlex
import sys
import tempfile
import tomllib
from functools import cache
from pathlib import Path

import pydantic
import typer

import hullgeo as hg
from hullgeo.cli.main import app, main

HERE = Path(__file__).parent
HEELS = [10, 30, 50]
PARTICULARS = (
    "loa lpp beam depth ap fp x_min x_max y_max z_min z_max total_volume surface_area draft volume "
    "wetted_area waterplane_area lcb kb bmt bml cb gross_tonnage"
)
JSON_COMMANDS = [
    "info starters/monohull.toml",
    "hydrostatics starters/pontoon.toml --drafts 1 --kg 2",
    "hydrostatics starters/pontoon.toml --section-areas",
    "hydrostatics starters/pontoon.toml --bonjean --drafts 1",
    "float starters/pontoon.toml --displacement 200 --cog 15,0,2",
    "float starters/pontoon.toml --case {case} --weights",
    "float starters/pontoon.toml --draft-ap 1 --draft-fp 1",
    "float samples/yacht.toml --displacement 100 --cog 9.75,0,2.39 --wind-speeds 10",
    "gz starters/pontoon.toml --case {case} --heels 10",
    "gz starters/pontoon.toml --case {case} --summary",
    "kn starters/pontoon.toml --displacements 200 --heels 10",
    "tanks starters/monohull.toml",
    "tanks starters/monohull.toml --fills 50",
    "check starters/pontoon.toml",
    "check starters/pontoon.toml --limiting-kg --displacements 200",
    "check starters/pontoon.toml --freeboard load-line",
    "check starters/pontoon.toml --freeboard ncvs",
    "weights starters/monohull.toml",
    "weights starters/monohull.toml --summary",
    "resistance starters/monohull.toml --speeds 8 --method holtrop",
    "resistance starters/monohull.toml --speeds 8 --method michell",
    "resistance starters/monohull.toml --speeds 8 --method admiralty",
    "resistance starters/catamaran.toml --speeds 8 --method insel-molland",
    "offsets starters/monohull.toml",
    "offsets starters/catamaran.toml",
    "plates starters/flat_plate.toml",
    "plates starters/flat_plate.toml --seams",
    "plates starters/flat_plate.toml --corners",
    "sweep starters/pontoon.toml --vary hull.beam=10,11 --outputs displacement,gmt --workers 1",
    "parts starters/trawler.toml",
    "incline inputs/inclined.toml",
    "incline inputs/inclined.toml --readings",
    "gz starters/pontoon.toml --case {case} --heels 10 --wave-height 1",
    "float starters/cargo_ship.toml --case {case} --damage {damage}",
    "gz starters/cargo_ship.toml --case {case} --damage {damage} --heels 10",
    "gz starters/cargo_ship.toml --case {case} --damage {damage} --summary",
    "check starters/cargo_ship.toml --case {case} --damage {damage}",
    "damage inputs/subdivided.toml --spaces",
    "damage inputs/subdivided.toml --rule load-line",
    "damage inputs/subdivided.toml --rule load-line --summary",
    "damage inputs/subdivided.toml --rule solas-2020",
    "damage inputs/subdivided.toml --rule solas-2020 --summary",
    "floodable inputs/subdivided.toml --centres 30",
    "strength inputs/subdivided.toml",
    "strength inputs/subdivided.toml --summary",
    "strength inputs/subdivided.toml --rule-waves",
    "scantlings inputs/subdivided.toml",
    "scantlings inputs/subdivided.toml --section",
    "resistance starters/planing.toml --speeds 25 --method savitsky",
    "resistance starters/pontoon.toml --speeds 4 --method barge",
    "propeller starters/monohull.toml",
    "propeller starters/monohull.toml --open-water",
    "outfit samples/yacht.toml",
    "outfit samples/yacht.toml --summary",
    "outfit samples/pontoon.toml --loads",
    "outfit inputs/lit.toml --lamps",
    "mooring samples/pontoon.toml",
    "economics samples/flat_plate.toml",
    "economics samples/flat_plate.toml --summary",
    "economics samples/flat_plate.toml --price",
    "economics samples/flat_plate.toml --budget",
    "economics samples/flat_plate.toml --sensitivity",
]


def parameters_of(function):
    """Each parameter's name, kind and default, in order."""
    return [
        [p.name, p.kind.name, "required" if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(function).parameters.values()
    ]


def members_of(kind):
    """Every name that a class has beyond its library's: a method's parameters, or else None."""
    libraries = {*dir(pydantic.BaseModel), *dir(ValueError)}
    names = {*dir(kind), *(n for base in kind.__mro__ for n in inspect.get_annotations(base))}
    members = {}
    for name in sorted(name for name in names - libraries if not name.startswith("_")):
        member = getattr(kind, name, None)
        is_method = inspect.isfunction(member) or inspect.ismethod(member)
        members[name] = parameters_of(member) if is_method else None
    if dataclasses.is_dataclass(kind) or issubclass(kind, hg.Table):
        members["__init__"] = parameters_of(kind.__init__)
    return members


def fields_of(kind):
    """A model's keys, each with its default."""
    if not issubclass(kind, pydantic.BaseModel):
        return {}
    return {
        name: "required" if field.is_required() else repr(field.default)
        for name, field in kind.model_fields.items()
    }


def public_names():
    found = {"functions": {}, "classes": {}}
    for name in hg.__all__:
        value = getattr(hg, name)
        if inspect.isclass(value):
            bases = [base.__name__ for base in value.__mro__[1:] if base.__name__ in hg.__all__]
            found["classes"][name] = {
                "bases": bases,
                "members": members_of(value),
                "fields": fields_of(value),
            }
        else:
            found["functions"][name] = parameters_of(value)
    return found


def flags():
    """Each command's options: whether each is a switch, takes a value, or must be given."""

    def kind(option):
        if option.required:
            return "required"
        return "switch" if getattr(option, "is_flag", False) else "value"

    return {
        name: {word: kind(p) for p in command.params for word in (*p.opts, *p.secondary_opts)}
        for name, command in typer.main.get_command(app).commands.items()
    }


def json_units(folder, line):
    """The keys of a command's rows with their units, from its `--json`."""
    command, name, *options = shlex.split(line)
    if "{case}" in options:
        options[options.index("{case}")] = hg.load(folder / name).cases[0].name
    if "{damage}" in options:
        options[options.index("{damage}")] = hg.load(folder / name).damages[0].name
    printed = io.StringIO()
    with (
        tempfile.TemporaryDirectory() as scratch,
        contextlib.chdir(scratch),
        contextlib.redirect_stdout(printed),
    ):
        assert main([command, str(folder / name), *options, "--json"]) in (0, 1), line
    document = json.loads(printed.getvalue())
    assert document.keys() >= {"rows", "units", "notices"}
    return {key: document["units"][key] for key in document["rows"][0]}


def vessel_files(folder):
    return sorted(path.relative_to(folder).as_posix() for path in folder.glob("*/*.toml"))


def main_figures(vessel):
    """The figures of a vessel's solid, tanks and load cases, by name."""
    particulars = hg.particulars(vessel)
    figures = {key: particulars[key] for key in PARTICULARS.split()}
    for tank in vessel.spaces:
        figures[f"{tank.name}: capacity"] = tank.capacity
    for case in vessel.cases:
        rest = hg.floating_position(vessel, case=case.name)
        for key in ("displacement", "draft", "trim", "heel", "gmt"):
            figures[f"{case.name}: {key}"] = rest[key]
        curve = hg.gz_curve(vessel, case=case.name, heels=HEELS)
        for heel, lever in zip(HEELS, curve.gz.tolist(), strict=True):
            figures[f"{case.name}: gz at {heel}"] = lever
    return figures


@cache
def corrections(release):
    """The corrected figures of each vessel file, each with its `old` and its `new` value."""
    path, found = HERE / release / "corrections.toml", {}
    for each in tomllib.loads(path.read_text("utf-8"))["correction"] if path.exists() else []:
        assert each["reason"].strip(), f"{path}: a correction needs its reason"
        found.setdefault(each["file"], {}).update(each["figures"])
    return found


def _write(path, record):
    """One line for each entry of each part, so that the file can be read."""
    parts = [
        f' "{part}": {{\n'
        + ",\n".join(f"  {json.dumps(k)}: {json.dumps(v)}" for k, v in entries.items())
        + "\n }"
        for part, entries in record.items()
    ]
    with path.open("x", encoding="utf-8") as file:
        file.write("{\n" + ",\n".join(parts) + "\n}\n")


if __name__ == "__main__":
    release = HERE / sys.argv[1]
    _write(
        release / "record.json",
        {
            **public_names(),
            "flags": flags(),
            "json": {line: json_units(release, line) for line in JSON_COMMANDS},
            "figures": {n: main_figures(hg.load(release / n)) for n in vessel_files(release)},
        },
    )
