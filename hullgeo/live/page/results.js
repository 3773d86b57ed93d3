// Draws the server's answers: the 3D view, the lines, the figures, the GZ curve and the verdicts.
import { before, current, lastGoodShape, saved, shown } from "./answers.js";
import { drawLevers, drawLines, unpackLines } from "./charts.js";
import { byId, make, set } from "./dom.js";
import { countOf, floodsInBrief, wanted } from "./question.js";
import { change, state } from "./state.js";
import { fillCriteria, fillFigures } from "./tables.js";

const ASHORE = { axes: [[1, 0, 0], [0, 1, 0], [0, 0, 1]], water: -1e9 }; // for one that does not float
export const viewer = hullgeoViewer(byId("view"));

const [drawn, unpacked] = [{}, new WeakMap()];
let overdue = {};

// Drawing takes time, so a part is drawn only when what it shows has changed.
function ifNew(part, inputs, draw) {
  if (drawn[part]?.every((each, n) => each === inputs[n])) return;
  drawn[part] = inputs;
  draw(...inputs);
}

const once = (packed, unpack) => unpacked.get(packed) ?? unpacked.set(packed, unpack(packed)).get(packed);
export const sceneOf = (shape) => once(shape.scene, hullgeoPainter.unpackScene);
const linesWith = (shape, lines) => (shape?.scene && lines?.segments ? once(lines, () => unpackLines(lines, sceneOf(shape))) : undefined);
const linesOf = (store) => linesWith(current(store, "shape"), current(store, "lines"));

export function drawResults() {
  const { asked, shape } = wanted();
  const [{ position }, good] = [shown, lastGoodShape()];
  const outfit = current(shown, "outfit");
  if (good) ifNew("view", [sceneOf(outfit?.scene ? outfit : good), position && (position.pose ?? ASHORE)], viewer.show);
  ifNew("particulars", [good?.particulars, before("sketch")?.particulars], (now = [], was) => fillFigures(byId("particulars"), now, was));
  ifNew("position", [position?.figures, before("position")?.figures], (now = [], was) => fillFigures(byId("position"), now, was));
  const size = `${byId("lines").clientWidth} ${byId("lines").clientHeight}`;
  const lines = linesOf(shown) ?? linesWith(good, good?.lines) ?? drawn.lines?.[0];
  if (lines) ifNew("lines", [lines, countOf(shape) ? linesOf(saved) : undefined, size], drawLines);
  const slow = current(shown, "slow-criteria");
  const stability = { ...shown.stability, ...slow };
  ifNew("stability", [shown.stability, slow, before("stability"), before("slow-criteria"), position, asked.heel === null, size], () => drawStability(stability, asked));
  drawVerdict(stability, asked);
  drawOtherCases();
  dimWhatIsOld();
}

function drawStability(stability, asked) {
  drawLevers(byId("gz"), stability, before("stability"), asked.heel === null ? null : shown.position?.pose);
  const was = before("slow-criteria")?.criteria ?? before("stability")?.criteria;
  const flood = asked.damage ? null : (floods) => change(() => Object.assign(state, { floods, damage: null }));
  if (stability.criteria) fillCriteria(byId("criteria"), stability.criteria, was, flood);
  else byId("criteria").replaceChildren();
  const listed = (key) => [...(shown.position?.[key] ?? []), ...(stability[key] ?? [])];
  const warnings = new Set(listed("warnings"));
  const item = (textContent) => make("li", { textContent, className: warnings.has(textContent) ? "warning" : "" });
  byId("notices").replaceChildren(...[...new Set([...warnings, ...listed("notices")])].map(item));
}

function drawVerdict(stability, asked) {
  const isWaiting = stability.is_partial && stability.verdict !== "fail";
  const verdict = stability.error ? "no verdict" : isWaiting ? "working" : (stability.verdict ?? "");
  const rests = verdict === "pass" && stability.criteria.some((row) => row.rests_on);
  const load = current(shown, "stability") && [asked.case, asked.damage && `${floodsInBrief() ?? asked.damage} flooded`].filter(Boolean).join(", ");
  set(byId("verdict"), { className: `badge ${verdict}`, textContent: verdict && `${load ? `${load}: ` : ""}${verdict}${rests ? ", with assumptions" : ""}` });
}

function drawOtherCases() {
  const verdicts = current(shown, "other-cases")?.verdicts;
  const faulty = (verdicts ?? []).filter(([, verdict]) => ["fail", "incomplete"].includes(verdict));
  const textContent = !verdicts ? "other cases: not yet checked" : faulty.map((each) => each.join(": ")).join("; ") || "no other case fails";
  set(byId("others"), { hidden: state.design.cases.length < 2, className: faulty.length ? "badge fail" : "badge", textContent, title: textContent });
}

// The shape and the position are dimmed only after a wait, or they would flicker as one drags.
function dimWhatIsOld() {
  const [shape, position, stability] = ["sketch", "position", "stability"].map((kind) => current(shown, kind));
  document.body.classList.toggle("old", Boolean(state.faults.server) || !stability);
  const lack = !shape || shape.error ? "unbuilt" : position ? "" : "unfloated";
  if (lack === overdue.lack) return;
  clearTimeout(overdue.timer);
  document.body.classList.remove("unbuilt", "unfloated");
  overdue = { lack, timer: lack && setTimeout(() => document.body.classList.add(lack), 400) };
}
