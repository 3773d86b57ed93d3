import ezdxf
import openpyxl
import pytest

import hullgeo as hg


@pytest.fixture(scope="session")
def folder(tmp_path_factory):
    """A folder with the hulls, tanks and lists that the vessels name."""
    folder = tmp_path_factory.mktemp("keys")
    boxes = {
        "half": ((0, 20), (0, 3), (0, 3)),
        "wide_half": ((1, 20), (0, 4), (0, 3)),
        "cube": ((2, 5), (1, 3), (0.5, 2)),
        "tall_cube": ((2, 5), (1, 3), (0.5, 3)),
    }
    for name, (x, y, z) in boxes.items():
        hg.export(hg.Vessel(hulls=[hg.Box(x=x, y=y, z=z)]), folder / f"{name}.stl")
    tank = hg.Tank(name="FUEL", x=(2, 6), y=(-2, 2), z=(0, 2), density=0.85)
    barge = hg.Vessel(draft=1, hulls=[hg.Pontoon(length=20, beam=6, depth=3)], tanks=[tank])
    hg.export(barge, folder / "barge.gf")
    # Two parts, of which the code page decides which is "TÄ".
    tanks = [tank.replace(name="ONE"), tank.replace(name="TWO", x=(8, 14))]
    text = hg.export(barge.replace(tanks=tanks), folder / "umlauts.gf").path.read_bytes()
    text = text.replace(b"ONE", "TÄ".encode("cp1252")).replace(b"TWO", "TÄ".encode("cp850"))
    (folder / "umlauts.gf").write_bytes(text)

    drawing = ezdxf.new()
    for layer, length in (("Short", 20), ("Long", 30)):
        solid = hg.Vessel(hulls=[hg.Pontoon(length=length, beam=6, depth=3)]).solid
        for corners in solid.vertices[solid.triangles].tolist():
            drawing.modelspace().add_3dface(corners, dxfattribs={"layer": layer})
    drawing.saveas(folder / "layers.dxf")

    for name, tip in (("blocks", 1), ("other_blocks", 2)):
        drawing = ezdxf.new()
        for block, side in (("Left", 1), ("Right", -1)):
            drawing.blocks.new(block).add_lwpolyline([(0, 0), (tip, side), (3, 0)], close=True)
        drawing.saveas(folder / f"{name}.dxf")

    def workbook(name, *sheets):
        book = openpyxl.Workbook(write_only=True)
        for rows in sheets:
            sheet = book.create_sheet()
            for row in rows:
                sheet.append(row)
        book.save(folder / name)

    def offsets(beam):
        rows = [[n, *(beam * s * w for w in (0.7, 0.9, 1))] for n, s in enumerate(shares)]
        return [["Station", "WL 1", "WL 2", "WL 3"], *rows]

    shares, heading = (0.5, 0.9, 1, 0.8, 0.1), ["Name", "Mass (t)", "LCG", "TCG", "VCG"]
    workbook("numbered.xlsx", offsets(3), offsets(2))
    workbook("weights.xlsx", *([heading, ["Hull", mass, 20, 0, 2]] for mass in (300, 400)))
    workbook("other_weights.xlsx", [heading, ["Hull", 500, 20, 0, 2]])
    (folder / "weights.csv").write_text(f"{','.join(heading)}\nMât,5,20,0,8\n", "cp1252")
    section = ((0, 0.6), (1, 0.9), (2, 1))
    rows = [f"{5 * n},{z},{s * w / 2}" for n, s in enumerate(shares) for z, w in section]
    (folder / "fractions.csv").write_text("\n".join(["x,z/T,y/B", *rows]))
    return folder
