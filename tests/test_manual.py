"""The manual's examples run, its links lead somewhere, and its keys and flags are the code's."""

import re
import shlex
import shutil
import tomllib
from pathlib import Path

import jsonschema
import pytest
import typer

import hullgeo as hg
from hullgeo.cli.main import app
from tests.jobs.pages import JOBS
from tests.released.record import flags
from tests.samples import SAMPLES

ROOT = SAMPLES.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
MANUAL = "\n".join(page.read_text("utf-8") for page in PAGES)
SCHEMA = hg.vessel_schema()
VALIDATOR = jsonschema.Draft202012Validator(SCHEMA)
BOX = 'format = 1\n[[hull]]\ntype = "pontoon"\nlength = 20\nbeam = 6\ndepth = 2\n'

KEYS = {name: set(model["properties"]) for name, model in SCHEMA["$defs"].items()}
KEYS["Hull"].add("type")
KEYS["Vessel"] = set(SCHEMA["properties"])
KEYS["WeightList"] = set(SCHEMA["properties"]["weight"]["items"]["anyOf"][1]["properties"])
FLAGS = {name: {word for word in words if word.startswith("-")} for name, words in flags().items()}
BENCHMARKS = "\n".join(path.read_text("utf-8") for path in (ROOT / "benchmarks").glob("*.py"))
MODELS_ON = {
    "vessel-file": "Vessel Hull Mesh Origin",
    "hulls": "RoundBilge FlatPlate Plate Part Pontoon Moonpool Tube CrossDeck Box Plating",
    "shaping": "Insert Push Lattice LatticeMove Fullness",
    "ships": "Ship",
    "hard-chine": "HardChine",
    "parts": "Superstructure Deckhouse Cylinder Foil BallastBulb Skeg BarKeel BilgeKeel "
    "Sponson SprayRail",
    "rules": "Service Checks Limit",
    "work-boats": "Service Grain Lever",
    "your-own-hull": "HullFile",
    "sizing": "OwnersBrief ParentShip",
    "loading": "Tank Compartment Weight WeightList Case Fill Bulk DraftMark Opening Sail",
    "damage": "Compartment Damage Subdivision",
    "strength": "Strength",
    "scantlings": "Structure",
    "boat-scantlings": "Structure",
    "booklet": "Booklet Revision",
    "cutting": "Stock",
    "inclining": "Inclining Movement",
    "estimates": "Structure Service Prices Powering",
    "propulsion": "Propulsion Engine Waterjet",
    "outfit": "Safety Appliance EscapeRoute Anchoring Mooring MooringLine Electrical Consumer "
    "Generator Hotel",
    "economics": "Economics Addition Fare Expense",
    "studies": "Study",
    "drawings": "Deck Bulkhead Room Equipment EquipmentFile Hatch Door Stair Mast Paint TitleBlock",
}


def text_of(name):
    (page,) = (ROOT / "docs").rglob(f"{name}.md")
    return page.read_text("utf-8")


def tables_of(text):
    """Each table as its rows of cells, with the headings first."""
    for table in re.findall(r"(?m)(?:^\|.*\n)+", text):
        lines = [line for line in table.splitlines() if not line.startswith("|---")]
        yield [[cell.strip() for cell in re.split(r"(?<!\\)\|", line)[1:-1]] for line in lines]


def flags_in(text):
    return set(re.findall(r"(?<![\w-])(--\w[\w-]*|-o\b)", text))


@pytest.mark.slow
@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if page.parent != JOBS],  # each job has a test of its own
    ids=lambda page: page.relative_to(ROOT).as_posix(),
)
def test_examples_run(page, run, tmp_path):
    shutil.copytree(SAMPLES, tmp_path / "samples", copy_function=shutil.copyfile)
    for kind, code in re.findall(r"(?ms)^```(\w+)\n(.*?)^```", page.read_text("utf-8")):
        if kind == "toml":
            Path("boat.toml").write_text(code if "format = 1" in code else BOX + code, "utf-8")
            VALIDATOR.validate(tomllib.loads(Path("boat.toml").read_text("utf-8")))
            assert run("weights", "boat.toml").status == 0
        elif kind == "python":
            exec(code, {"__name__": "__main__"})
        elif kind == "sh":
            for line in re.findall(r"(?m)^hullgeo (.*)", code):
                done = run(*shlex.split(line, comments=True))
                assert done.status == 0, (line, done.err)


@pytest.mark.parametrize(
    "page",
    [*PAGES, ROOT / "CHANGELOG.md", ROOT / "CONTRIBUTING.md"],
    ids=lambda page: page.relative_to(ROOT).as_posix(),
)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8").lower())
            assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]


def test_the_map_lists_every_page_and_every_picture_is_shown():
    docs = ROOT / "docs"
    listed = {docs / name for name in re.findall(r"\]\((.*?)\)", text_of("README"))}
    assert set(docs.glob("*/*.md")) - listed == set()
    assert [path.name for path in docs.glob("images/*") if f"/{path.name})" not in MANUAL] == []


def test_every_model_has_its_pages():
    assert {model for models in MODELS_ON.values() for model in models.split()} == KEYS.keys()


@pytest.mark.parametrize("model", KEYS)
def test_every_key_is_on_its_models_pages(model):
    pages = [page for page, models in MODELS_ON.items() if model in models.split()]
    spans = re.findall(r"`([^`\n]+)`", "\n".join(map(text_of, pages)))
    named = set(re.findall(r"\w+", " ".join(spans)))
    if model != "Hull" and KEYS[model] >= KEYS["Hull"]:
        named |= KEYS["Hull"]
    if model in ("Ship", "HardChine"):
        named |= {"draft"}  # with the other keys that all generated hulls share
    if model == "Case":
        named |= KEYS["Service"] | {"service"}
    assert KEYS[model] - named == set()


@pytest.mark.parametrize("page", MODELS_ON)
def test_each_table_of_keys_is_of_one_model(page):
    """Such a table has a column headed "Key", or headed by its table or type in backticks."""
    models = [KEYS[model] for model in MODELS_ON[page].split()]
    for headings, *rows in tables_of(text_of(page)):
        for column, heading in enumerate(headings):
            if not re.match(
                r"Key$|`\[|`(foil|skeg|bar_keel|bilge_keel|sponson|spray_rail)`", heading
            ):
                continue
            spans = re.findall(r"`(?:\[\[\w+\.)?(\w+)\]*`", " ".join(row[column] for row in rows))
            assert spans, headings
            assert min((set(spans) - keys for keys in models), key=len) == set()


def test_the_vessel_file_lists_every_type_of_hull():
    listed = set(re.findall(r"(?m)(?:^\| |, )`(\w+)`", text_of("vessel-file")))
    models = re.findall(r"\$defs/(\w+)", str(SCHEMA["properties"]["hull"]))
    types = {SCHEMA["$defs"][model]["properties"]["type"]["const"] for model in models}
    assert "ship" in types and types - listed == set()


def test_the_commands_page_lists_every_command_with_its_functions():
    (rows,) = (rows for first, *rows in tables_of(text_of("commands")) if first[0] == "Command")
    assert sorted(row[0].strip("`") for row in rows) == sorted(FLAGS)
    for command, _, functions in rows:
        names = set(re.findall(r"`(\w+)`", functions))
        assert names and names <= set(hg.__all__), command


def test_every_flag_has_help():
    """`--help` is the reference for flags."""
    commands = typer.main.get_command(app).commands
    bare = [(name, p.name) for name, each in commands.items() for p in each.params if not p.help]
    assert bare == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_every_flag_that_is_named_exists(page):
    known = {"--help", "--version"}.union(*FLAGS.values(), flags_in(BENCHMARKS))
    assert flags_in(page.read_text("utf-8")) - known == set()


@pytest.mark.parametrize("page", ["commands", "first-design"])
def test_every_starter_is_named(page):
    kinds = [path.stem.replace("_", "-") for path in (ROOT / "hullgeo/starters").glob("*.toml")]
    assert kinds and [kind for kind in kinds if f"`{kind}`" not in text_of(page)] == []


def test_every_public_function_is_in_the_manual():
    assert [name for name in hg.__all__ if name.islower() and name not in MANUAL] == []


def test_the_schema_takes_the_samples_and_refuses_a_misspelt_key():
    VALIDATOR.check_schema(SCHEMA)
    for path in (*SAMPLES.glob("*.toml"), *(ROOT / "hullgeo" / "starters").glob("*.toml")):
        VALIDATOR.validate(tomllib.loads(path.read_text("utf-8")))
    for wrong in ("lenght = 3", '[[tank]]\nname = "A"\npermeability = "high"'):
        with pytest.raises(jsonschema.ValidationError):
            VALIDATOR.validate(tomllib.loads(BOX + wrong))
