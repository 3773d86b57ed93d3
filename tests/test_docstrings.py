"""`help()` is enough to use each public name, and its example runs and prints what it shows."""

import dataclasses
import doctest
import inspect
import re
from unittest import mock

import pytest

import hullgeo as hg

SLOW = {"build", "fit", "Fit", "optimize", "Optimum", "plot"} | {
    name for name in hg.__all__ if name.startswith("write_")
} - {"write_starter", "write_table"}
# Columns that are named after what the caller asked for: waterlines, buttocks, keys and outputs.
ASKED_FOR = {"offset_table": r"[zb]_\d.*", "sweep": r"hull\.beam|volume"}


def prose_of(name):
    return " ".join((getattr(hg, name).__doc__ or "").partition(">>>")[0].split())


def unnamed(name, words, kind):
    """The words that are not in backticks in a docstring, nor in one that it points to."""
    prose = prose_of(name)
    others = re.findall(rf"The (?:other )?{kind} are those of `(\w+)`", prose)
    prose += " ".join(map(prose_of, others))
    return [word for word in words if f"`{word}`" not in prose]


def test_a_word_that_is_not_named_would_be_seen():
    assert unnamed("Hatch", ["type", "rotation", "colour"], "keys") == ["colour"]
    assert unnamed("Hatch", ["rotation"], "columns") == ["rotation"]


@pytest.mark.parametrize("name", hg.__all__)
def test_it_has_an_example_and_names_its_arguments_or_keys(name):
    public = getattr(hg, name)
    assert prose_of(name)
    assert f"hg.{name}" in public.__doc__ or is_a_result(public)
    assert ">>> " in public.__doc__
    if inspect.isfunction(public):
        arguments = inspect.signature(public).parameters.keys() - {"vessel", "table"}
        assert unnamed(name, arguments, "arguments") == []
    elif dataclasses.is_dataclass(public):
        assert unnamed(name, [field.name for field in dataclasses.fields(public)], "keys") == []
    else:
        fields = getattr(public, "model_fields", {}).items()
        keys = [key for key, field in fields if field.annotation != tuple[()]]  # that takes nothing
        assert unnamed(name, keys, "keys") == []


def is_a_result(public):
    """Results and errors come from a function, so their examples need not name them."""
    return inspect.isclass(public) and not hasattr(public, "model_fields")


@pytest.mark.parametrize(
    "name", [pytest.param(n, marks=[pytest.mark.slow] if n in SLOW else []) for n in hg.__all__]
)
def test_its_example_runs_and_it_names_the_columns_returned(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    public, results = getattr(hg, name), []

    def watched(*arguments, **options):
        results.append(public(*arguments, **options))
        return results[-1]

    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    with mock.patch.object(hg, name, watched if inspect.isfunction(public) else public):
        for example in doctest.DocTestFinder().find(public, name, globs={"hg": hg}):
            runner.run(example)
    assert runner.tries > 0
    assert runner.failures == 0
    for result in results:
        table = result.table if isinstance(result, hg.Fit | hg.Sizing) else result
        if isinstance(table, hg.Table):
            keys = [key for key in table.units if not re.fullmatch(ASKED_FOR.get(name, ""), key)]
            assert unnamed(name, keys, "columns") == []
