"""The tables of a booklet's HTML, and a master who has nothing else but a pencil."""

from collections import defaultdict
from html.parser import HTMLParser

import numpy as np


class Printed(HTMLParser):
    """`tables` has the `head` and `body` rows of each named table, and `text` all that is shown."""

    def __init__(self, html):
        super().__init__()
        self.tables, self._words = defaultdict(lambda: {"head": [], "body": []}), []
        self._name = self._part = self._cell = self._tag = None
        self.feed(html)
        self.text = " ".join("".join(self._words).split())

    def handle_starttag(self, tag, attributes):
        attributes, self._tag = dict(attributes), tag
        self._words.append(" " * (tag in ("td", "th", "p", "li", "h2", "h3")))
        if tag == "div":
            self._name = attributes.get("data-table")
        elif self._name and tag in ("thead", "tbody"):
            self._part = self.tables[self._name][tag[1:]]
        elif self._name and tag == "tr":
            self._part.append([])
        elif self._name and tag in ("td", "th"):
            self._cell, self._span = [], int(attributes.get("colspan", 1))

    def handle_endtag(self, tag):
        if tag == "div":
            self._name = None
        elif self._name and tag in ("td", "th"):
            self._part[-1] += ["".join(self._cell).strip()] * self._span
            self._cell = None

    def handle_data(self, data):
        if self._tag not in ("script", "style"):
            self._words.append(data)
        if self._cell is not None:
            self._cell.append(data)

    def columns(self, name, group=None):
        """A table's columns by their labels; or only those under a heading that starts so."""
        head, body = self.tables[name]["head"], self.tables[name]["body"]
        groups, labels = head[:2] if len(head) == 3 else ([""] * len(head[0]), head[0])
        return {
            label: _numbers(cells)
            for over, label, cells in zip(groups, labels, zip(*body, strict=True), strict=True)
            if group is None or over.startswith(group)
        }


def _numbers(cells):
    try:
        return np.array([np.nan if cell == "-" else float(cell) for cell in cells])
    except ValueError:
        return list(cells)


def between(at, given, wanted):
    """A straight line between two rows. There is no reading beyond the ends."""
    return float(np.interp(at, given, wanted, np.nan, np.nan))


class Master:
    """Follows the page "How to work out a load". `lpp` is printed on the form."""

    def __init__(self, printed, lpp):
        self.printed, self.lpp, self.tanks = printed, lpp, printed.columns("tanks")

    def work_out(self, weights, tapes, trim):
        """`weights` are (mass, x, y, z). `tapes` are by tank, read at `trim`; None is full."""
        light = self.printed.columns("lightship")
        rows = [[light[key][-1] for key in ("Mass", "LCG", "TCG", "VCG")], *weights]
        liquids, fsm = self._liquids(tapes, trim)
        rows = np.array([*rows, *liquids])
        mass = rows[:, 0].sum()
        lcg, _, kg = rows[:, 0] @ rows[:, 1:] / mass

        names = [name for name in self.printed.tables if name.startswith("hydrostatics")]
        trims, pages = np.array([float(name.split()[1]) for name in names]), defaultdict(list)
        for table in map(self.printed.columns, names):
            for key in ("Draft", "LCB", "KB", "KMt"):
                pages[key].append(between(mass, table["Displacement"], table[key]))
        balance = pages["LCB"] + (kg - np.array(pages["KB"])) * trims / self.lpp
        trim = between(-lcg, -balance, trims)
        draft, km = (between(trim, trims, pages[key]) for key in ("Draft", "KMt"))
        marks, fluid_kg = self.printed.columns("marks"), kg + fsm / mass
        return {
            "mass": mass,
            "trim": trim,
            "draft": draft,
            "gm": km - fluid_kg,
            "marks": draft + marks["Trim factor"] * trim - marks["Zero at z"],
            "margin": self._by_trim("limit-kg 1", "Trim", "Displacement", mass, trim) - fluid_kg,
        }

    def _by_trim(self, name, group, along, at, trim):
        rows, columns = self.printed.columns(name)[along], self.printed.columns(name, group)
        each = [between(at, rows, column) for column in columns.values()]
        return between(trim, list(map(float, columns)), each)

    def _liquids(self, tapes, trim):
        tanks, rows, moments, kinds = self.tanks, [], {}, defaultdict(dict)
        for name, tape in tapes.items():
            place = tanks["Name"].index(name)
            page, volume = f"tape {place + 1}", tanks["Volume"][place]
            centre, fsm = [tanks[key][place] for key in ("LCG", "TCG", "VCG")], 0.0
            if tape is not None:
                volume, x = (self._by_trim(page, k, "Tape", tape, trim) for k in ("Volume", "LCG"))
                level, table = self.printed.columns(page, "Volume")["0"], self.printed.columns(page)
                y, z, fsm = (np.interp(volume, level, table[k]) for k in ("TCG", "VCG", "FSM"))
                centre = x, y, z
            rows.append([volume * tanks["Density"][place], *centre])
            is_slack, most = volume < 0.98 * tanks["Volume"][place], tanks["Max FSM"][place]
            moments[name] = fsm if is_slack else tanks["FSM full"][place]
            if kind := tanks["Kind"][place]:
                moments[name] = most if is_slack else moments[name]
                pair = name.removesuffix(" P").removesuffix(" S")
                kinds[kind].setdefault(pair, {})[name] = most
        for pairs in kinds.values():
            moments |= max(pairs.values(), key=lambda pair: sum(pair.values()))
        return rows, sum(moments.values())
