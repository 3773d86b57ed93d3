// The tables of figures and of criteria.
import { button, make } from "./dom.js";

const fixed = (value, decimals) => (value === null ? "-" : (Math.abs(value) < 0.5 * 10 ** -decimals ? 0 : value).toFixed(decimals));
const cell = (className, ...children) => make("td", { className }, ...children);

export function fillFigures(table, figures, saved) {
  const rows = figures.map(({ key, label, unit, decimals, value }) => {
    const before = saved?.find((each) => each.key === key)?.value ?? null;
    const change = before === null || value === null ? "" : fixed(value - before, decimals);
    const signed = Number(change) ? (change.startsWith("-") ? change : `+${change}`) : "";
    const row = make("tr", { title: label }, cell("", label), cell("number value", fixed(value, decimals)), cell("unit", unit), cell("number change", signed));
    row.dataset.key = key;
    return row;
  });
  table.replaceChildren(make("tbody", {}, ...rows));
}

// Rows that fail come first in each set. A note that many rows share is given once, by its number.
// With `flood`, a row that names a damage has a button that calls it with that damage.
export function fillCriteria(table, criteria, saved, flood) {
  const isFaulty = (row) => ["fail", "incomplete"].includes(row.status);
  const notes = [...new Set([...criteria.filter(isFaulty), ...criteria].flatMap((row) => row.notes))];
  const rules = [...new Set([...criteria.filter(isFaulty), ...criteria].map((row) => row.rule))];
  const rows = rules.flatMap((rule) => [
    make("tr", {}, ...[rule, "Limit", "Value", "", ""].map((textContent, n) => make("th", { textContent, className: n ? "number" : "" }))),
    ...criteria.filter((row) => row.rule === rule).sort((a, b) => isFaulty(b) - isFaulty(a)).map((row) => {
      const before = saved?.find((each) => ["rule", "clause", "name"].every((key) => each[key] === row[key]));
      const was = (now, then) => (before && now !== then ? [make("span", { className: "note change", textContent: `was ${then}` })] : []);
      const marks = row.notes.map((clause) => notes.indexOf(clause) + 1).sort((a, b) => a - b).join(", ");
      const status = row.status === "not applicable" ? "n/a" : row.status;
      const show = flood && row.damage ? [" ", button("show", () => flood(row.damage))] : [];
      return make(
        "tr", { className: row.status, title: [row.clause, row.reason].filter(Boolean).join(": ") },
        cell("", row.name, make("span", { className: "unit marks", textContent: marks && ` (${marks})` }), ...show),
        cell("number", row.figures[0]),
        cell("number", row.figures[1], ...was(row.figures[1], before?.figures[1])),
        cell("unit", row.unit === "category" ? "" : row.unit),
        cell(`status ${row.status}`, status, ...was(row.status, before?.status)),
      );
    }),
  ]);
  const below = notes.map((note, n) => make("tr", {}, make("td", { colSpan: 5 }, make("span", { className: "note", textContent: `(${n + 1}) ${note}` }))));
  const none = make("tr", {}, cell("unit", "No criteria were checked in this load."));
  table.replaceChildren(make("tbody", {}, ...(criteria.length ? [...rows, ...below] : [none])));
}
