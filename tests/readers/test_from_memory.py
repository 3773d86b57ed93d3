"""Readers give from bytes and file objects what they give from a path, and read no other file."""

import copy
import gzip
import inspect
import io
import json
import pickle
import struct
import sys
import tempfile
import tomllib
from pathlib import Path

import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.base.notices import Note
from hullgeo.readers.hull_kinds import READERS, TABLE
from hullgeo.readers.vessel_file import vessel_from_data

TANK = hg.Tank(name="FUEL", x=(2, 6), y=(-2, 2), z=(0, 2), density=0.85)
BARGE = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
BOX = 'format = 1\ndraft = 1\n[[hull]]\ntype = "pontoon"\nlength = 40\nbeam = 10\ndepth = 3\n'
OFFSETS = [["x", "y", "z"], *([x, y, z] for x in (0, 20, 40) for y, z in ((0, 0), (5, 0), (5, 3)))]
WEIGHTS = b"Name,Mass (kg),LCG,VCG,Maker\nEngine,1200,4,0.8,A\n"
SAMPLES = {
    "load": ("toml", BOX.encode() + 'name = "Höhe"'.encode("cp1252")),
    "load_weights": ("csv", WEIGHTS),
    "load_parents": ("csv", b"Ship;Loa (ft);DWT\nAnna;200;1400\n"),
}
# The formats that `export` does not write have the reader of one that it does.
LIKE = {".iges": ".igs", ".step": ".stp", ".gf1": ".gf", ".gft": ".gf"}
QUICK = (".stl", ".gdf", ".mar", ".gf", ".csv")
BY_TEMPORARY_FILE = (".igs", ".iges", ".vtk", ".vtu", ".msh")  # as the manual lists them

_watchers = []
sys.addaudithook(
    lambda event, given: _watchers and event in ("open", "os.listdir") and _watchers[0](given[0])
)


@pytest.fixture
def opened():
    """The files and folders that are opened from now on."""
    names = []
    _watchers.append(lambda name: names.append(str(name)))
    yield names
    _watchers.clear()


def exported(format, vessel=BARGE):
    hg.export(vessel, file := io.BytesIO(), format=format)
    return file.getvalue()


def graded(result, name):
    return [(line.replace(str(name), "FILE"), isinstance(line, Note)) for line in result.notices]


def hull_file(suffix):
    if suffix in (".xlsx", ".xlsm", ".xls", ".ods"):  # the content tells the kind of workbook
        import openpyxl

        book = openpyxl.Workbook()
        for row in OFFSETS:
            book.active.append(row)
        book.save(file := io.BytesIO())
        return file.getvalue()
    if READERS[suffix] is TABLE:
        return "\n".join(",".join(map(str, row)) for row in OFFSETS).encode()
    if suffix in (".asc", ".out"):
        return b"2 T 2\n" + b"".join(b"%d 3 0\n0 5 5\n0 0 2\n" % x for x in (0, 40))
    points, faces = BARGE.solid.vertices.tolist(), BARGE.solid.triangles.tolist()
    if suffix in (".wrl", ".vrml"):
        coordinates = ",".join(f"{x} {y} {z}" for x, y, z in points)
        indices = ",".join(f"{a},{b},{c},-1" for a, b, c in faces)
        return (
            f"#VRML V1.0 ascii\nSeparator {{ Coordinate3 {{ point [{coordinates}] }}\n"
            f"IndexedFaceSet {{ coordIndex [{indices}] }} }}\n"
        ).encode()
    if suffix == ".hst":
        nodes = "".join(f"{n} {x} {y} {z}\n" for n, (x, y, z) in enumerate(points, 1))
        panels = "".join(f"{a + 1} {b + 1} {c + 1} {c + 1}\n" for a, b, c in faces)
        return f"COORDINATES\n{nodes}ENDCOORDINATES\nPANEL TYPE 0\n{panels}ENDPANEL\n".encode()
    if suffix == ".dxf":
        return hg.write_lines_3d(BARGE, io.BytesIO(), format="dxf").getvalue()
    if suffix == ".3dm":
        import base64

        import rhino3dm

        model, mesh = rhino3dm.File3dm(), rhino3dm.Mesh()
        model.Settings.ModelUnitSystem = rhino3dm.UnitSystem.Meters
        for point in BARGE.solid.vertices.tolist():
            mesh.Vertices.Add(*point)
        for corners in BARGE.solid.triangles.tolist():
            mesh.Faces.AddFace(*corners)
        model.Objects.AddMesh(mesh)
        return base64.b64decode(model.Encode())
    return exported(LIKE.get(suffix, suffix), BARGE.replace(tanks=[TANK]))


def test_every_public_reader_is_tested():
    assert {name for name in hg.__all__ if name.startswith(("load_", "read"))} | {"load"} == {
        *SAMPLES
    }
    assert all("format" in inspect.signature(getattr(hg, name)).parameters for name in SAMPLES)


@pytest.mark.parametrize("name", SAMPLES)
def test_a_reader_takes_bytes_and_file_objects(name, tmp_path):
    read, (format, data) = getattr(hg, name), SAMPLES[name]
    (path := tmp_path / f"Vessel.{format}").write_bytes(data)
    (other := tmp_path / "Vessel.stl").write_bytes(data)
    expected = read(path=path)
    assert expected.notices

    def contents(result):
        return (result.name, result.hulls) if name == "load" else result

    for given in (data, bytearray(data), memoryview(data), io.BytesIO(gzip.compress(data))):
        found = read(given, format=f".{format.upper()}")
        assert contents(found) == contents(expected)
        assert graded(found, "<bytes>") == graded(expected, path)
    assert contents(read(other, format=format)) == contents(expected)
    with path.open("rb") as file:
        assert read(file).notices == expected.notices
        assert not file.closed


@pytest.mark.parametrize("name", SAMPLES)
def test_what_cannot_be_read_gets_one_line(name, tmp_path):
    read, (format, data) = getattr(hg, name), SAMPLES[name]
    (closed := io.BytesIO(data)).close()
    (spent := io.BytesIO()).write(data)
    with (tmp_path / "out").open("wb") as unreadable, tempfile.TemporaryFile("w+") as wrapped:
        for given, words in [
            (io.StringIO("a"), 'text mode; open it with "rb"'),
            (wrapped, "text mode"),
            (closed, "is closed"),
            (unreadable, "not readable"),
            (spent, r"seek\(0\)"),
            (b"", "nothing to read"),
            (None, "NoneType is not a file"),
            (data.decode("cp1252"), r"text.encode\(\)"),
        ]:
            with pytest.raises(hg.InputError, match=rf"\A.*{words}.*\Z"):
                read(given, format=format)
    for wrong in ("docx", "", 1):
        with pytest.raises(hg.InputError, match=r"format|kind of file"):
            read(data, format=wrong)


def test_a_hull_needs_its_format_and_a_list_does_not():
    with pytest.raises(hg.InputError, match='give one, as format="stl"'):
        hg.load(exported("stl"))
    assert hg.load_weights(WEIGHTS)[0].mass == approx(1.2)


@pytest.mark.slow
def test_size_takes_its_parents_from_memory():
    path = Path(__file__).parents[2] / "samples/coaster_parents.csv"
    sized = [hg.size(speed=11, payload=2000, parents=each) for each in (path, path.read_bytes())]
    assert sized[0].table.rows == sized[1].table.rows


@pytest.mark.parametrize(
    "suffix", [pytest.param(s, marks=[] if s in QUICK else [pytest.mark.slow]) for s in READERS]
)
def test_every_hull_format_is_the_same_from_memory(suffix, tmp_path, monkeypatch):
    (path := tmp_path / f"barge{suffix}").write_bytes(data := hull_file(suffix))
    expected = hg.load(path)
    assert expected.solid.extent[:2] == approx([40, 10])
    monkeypatch.setenv("HULLGEO_CACHE", str(tmp_path / "cache"))
    if suffix not in BY_TEMPORARY_FILE:
        monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "none"))
    found = hg.load(gzip.compress(data), format=f"{suffix[1:]}.gz")
    assert found.solid.vertices.tolist() == expected.solid.vertices.tolist()
    assert graded(found, "<bytes>") == graded(expected, path)
    assert [s.solid.volume for s in found.spaces] == [s.solid.volume for s in expected.spaces]
    assert found.is_bare and found.sources == ()
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("format", ["stl", "gf"])
def test_a_hull_from_memory_is_saved_and_pickled_with_the_vessel(format, tmp_path):
    vessel = hg.load(exported(format, BARGE.replace(tanks=[TANK])), format=format)
    saved = hg.save(vessel, tmp_path / "barge.toml")
    for again in (hg.load(saved.read_bytes(), format="toml"), pickle.loads(pickle.dumps(vessel))):
        assert (again.hulls, again.tanks) == (vessel.hulls, vessel.tanks)
        assert again.solid.volume == approx(1200)
        assert again.design_draft == vessel.design_draft


def test_a_vessel_saved_to_memory_holds_its_hull_file(tmp_path):
    (path := tmp_path / "upload.bin").write_bytes(exported("stl"))
    vessel = hg.load(path, format="STL", draft=2)
    assert hg.load(hg.save(vessel, tmp_path / "barge.toml")).sources[1] == path.resolve()
    data = hg.save(vessel, io.BytesIO(), format="toml").getvalue()
    path.unlink()
    assert hg.load(data, format="toml").solid.volume == approx(1200)


def test_a_hull_file_has_a_path_or_content():
    hull = hg.HullFile(content=io.BytesIO(exported("stl")), filename="a.stl", length=20)
    assert hg.Vessel(hulls=[hull]).solid.volume == approx(600)
    for keys, words in [
        ({"path": "other.stl"}, "content does not go with path"),
        ({"content": None}, '"path" is missing'),
        ({"content": "solid?"}, "base64"),
    ]:
        with pytest.raises(hg.InputError, match=words):
            hull.replace(**keys)


NAMING = {
    "hull": ('[[hull]]\ntype = "file"\n" Path" = {}', "cube.stl"),
    "appendage": ('[[appendage]]\ntype = "file"\npath = {}', "cube.stl"),
    "tank": ('[[tank]]\nname = "A"\ndensity = 1\nPATH = {}', "cube.stl"),
    "compartment": ('[[compartment]]\nname = "A"\npath = {}', "cube.stl"),
    "equipment": (
        '[[deck]]\nname = "A"\nz = "deck"\n'
        '[[equipment]]\ntype = "other"\ndeck = "A"\nat = [5, 0]\nsize = [1, 1, 1]\nshape.path = {}',
        "cube.stl",
    ),
    "weight": ("[[weight]]\npath = {}", "weights.csv"),
    "structure": ('[structure]\nrule = "bki"\ncounted = false\nprofiles = {}', "profiles.csv"),
}


def test_every_table_that_has_a_path_is_tested():
    schema = hg.vessel_schema()
    named = {name for name, table in schema["$defs"].items() if "path" in table["properties"]}
    assert named == {"HullFile", "Tank", "Compartment", "EquipmentFile"}


@pytest.mark.parametrize("key", NAMING)
def test_a_vessel_from_memory_reads_only_within_its_folder(key, tmp_path, monkeypatch, opened):
    table, name = NAMING[key]
    (folder := tmp_path / "given").mkdir()
    (outside := tmp_path / "given too").mkdir()
    cube = exported("stl", hg.Vessel(hulls=[hg.Box(x=(2, 5), y=(-1, 1), z=(0.5, 2))]))
    content = {"cube.stl": cube, "weights.csv": WEIGHTS, "profiles.csv": b"FB 200x20"}[name]
    for place in (folder, outside):
        (place / name).write_bytes(content)
    monkeypatch.chdir(folder)
    leaving = [f"../given too/{name}", f"..\\given too\\{name}", outside / name, f"../no/{name}"]
    if sys.platform != "win32":  # there a link needs special rights
        (folder / "link").symlink_to(outside)
        leaving.append(f"link/{name}")

    def text(path):
        return BOX + table.format(json.dumps(str(path)))

    (own := folder / "vessel.toml").write_text(text(name))
    with own.open("rb") as file:
        opened.clear()
        for given in (text(name).encode(), text(folder / name).encode(), file):
            with pytest.raises(hg.InputError, match="reads none; give folder="):
                hg.load(given, format="toml")
    with pytest.raises(hg.InputError, match="reads none; give folder="):
        vessel_from_data(tomllib.loads(text(name)), None)
    for path in leaving:
        with pytest.raises(hg.InputError, match="leads outside the folder"):
            hg.load(text(path).encode(), format="toml", folder=folder)
    assert [each for each in opened if each.endswith(name) or str(tmp_path) in each] == []

    for path in (name, folder / name):
        vessel = hg.load(text(path).encode(), format="toml", folder=folder)
        assert vessel.sources == ((folder / name).resolve(),)
    own.write_text(text(leaving[0]))
    assert hg.load(own).sources[1] == (outside / name).resolve()
    with pytest.raises(hg.InputError, match="leads outside the folder"):
        hg.load(own, folder=folder)


def test_plain_data_is_guarded_and_is_not_changed(tmp_path):
    (tmp_path / "weights.csv").write_bytes(WEIGHTS)
    data = tomllib.loads(BOX) | {"weight": ({"path": "weights.csv"},)}
    before = copy.deepcopy(data)
    assert vessel_from_data(data, tmp_path).weights[0].mass == approx(1.2)
    assert data == before
    for wrong, folder, words in [
        (data | {"hull": [{"type": "file", "path": Path("a.stl")}]}, None, "reads none"),
        (data | {"hull": [{"type": "file", "path": b"a.stl"}]}, None, "must be text"),
        (data | {"weight": [{"path": "a\0.csv"}]}, tmp_path, "NUL"),
        (data | {"source": "a.toml"}, None, 'unknown key "source"'),
        (data, tmp_path / "none", "is not a folder"),
    ]:
        with pytest.raises(hg.InputError, match=words):
            vessel_from_data(wrong, folder)


@pytest.mark.slow
def test_a_hull_file_reads_no_file_that_it_names(tmp_path, monkeypatch, opened):
    import ezdxf
    from ezdxf import xref

    glb = exported("glb")
    size = int.from_bytes(glb[12:16], "little")
    header = json.loads(glb[20 : 20 + size])
    header["buffers"][0]["uri"] = "other.bin"
    text = json.dumps(header).encode().ljust(size + 100)
    split = struct.pack("<4sIII4s", b"glTF", 2, 20 + len(text), len(text), b"JSON") + text
    drawing = ezdxf.read(io.StringIO(hull_file(".dxf").decode()))
    xref.attach(drawing, block_name="KEEL", filename="other.dxf")
    drawing.write(stream := io.StringIO())
    monkeypatch.chdir(tmp_path)
    for name in ("other.bin", "other.mtl", "other.dxf"):
        Path(name).write_bytes(glb[28 + size :])
    opened.clear()

    obj = hg.load(b"mtllib other.mtl\nusemtl steel\n" + exported("obj"), format="obj")
    assert obj.solid.volume == approx(1200)
    with pytest.raises(hg.InputError, match=r'in another file, "other\.bin", which is not read'):
        hg.load(split, format="glb")
    warnings = hg.load(stream.getvalue().encode(), format="dxf").warnings
    assert any("external reference KEEL" in line for line in warnings)
    assert [name for name in opened if Path(name).name.startswith("other.")] == []
