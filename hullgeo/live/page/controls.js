// The left side of the page: the load, and the sliders in their groups.
import { shown } from "./answers.js";
import { byId, drawList, drawOptions, make, set } from "./dom.js";
import { entriesOf, entryOf } from "./entries.js";
import { chosenCase, editOf } from "./figures.js";
import { floodsInBrief } from "./question.js";
import { sliderRow } from "./slider.js";
import { change, state } from "./state.js";

const optionOf = ({ id, name }) => ({ id, value: name, textContent: name });
const damages = () => entriesOf("damage", "space").filter((entry, n, all) => all.findIndex((other) => other.name === entry.name) === n);

byId("case").onchange = ({ target }) => change(() => (state.case = entriesOf("case")[target.selectedIndex].id));
byId("damage").onchange = ({ target }) => change(() => Object.assign(state, { damage: damages()[target.selectedIndex - 1]?.id ?? null, floods: null }));
byId("add").onchange = ({ target }) => {
  const figure = [...state.figures.values()].find(({ key }) => key === target.value);
  if (!figure) return;
  change(() => state.opened.push(figure.id));
  setTimeout(() => byId(`number ${figure.key}`)?.focus()); // after the list has closed, and taken the focus back
};

export function drawControls() {
  drawLoad();
  const ofCase = [null, chosenCase()?.name];
  const figures = [...state.figures.values()].filter((figure) => !figure.isAttitude && !figure.isAdded && figure.owner?.kind !== "push" && ofCase.includes(figure.case));
  const isShown = ({ id, is_listed }) => is_listed || state.opened.includes(id) || editOf(id) !== null || id in state.typed;
  drawList(byId("sliders"), groupsOf(figures.filter(isShown).map(withAssumedDraft)), section);
  drawList(byId("add"), [{ id: "none" }, ...groupsOf(figures.filter((figure) => !isShown(figure)))], ({ id }) => (id === "none" ? prompt() : optionGroup()));
  set(byId("add"), { value: "" });
}

// A draft that is not stated follows the hull.
function withAssumedDraft(figure) {
  const draft = figure.id === "draft" && !figure.is_stated && shown.sketch?.particulars?.find(({ key }) => key === "draft");
  return draft ? { ...figure, otherwise: +draft.value.toPrecision(4) } : figure;
}

function drawLoad() {
  drawOptions(byId("case"), entriesOf("case").map(optionOf), chosenCase()?.name ?? "");
  const ofRow = state.floods ? [{ id: "floods", value: state.floods, textContent: floodsInBrief() }] : [];
  drawOptions(byId("damage"), [{ id: "intact", value: "", textContent: "Intact" }, ...damages().map(optionOf), ...ofRow], state.floods ?? entryOf(state.damage)?.name ?? "");
  byId("case").parentNode.hidden = !byId("case").length;
  byId("damage").parentNode.hidden = byId("damage").length < 2;
  const [pose, kg] = [shown.position?.pose, state.figures.get("kg")];
  drawList(byId("heel"), [{ ...state.figures.get("heel"), otherwise: +(pose?.heel ?? 0).toFixed(2) }], sliderRow);
  const lever = pose && editOf("heel") !== null && (pose.heel < 0 ? -pose.gz : pose.gz).toFixed(3);
  set(byId("held"), { textContent: lever ? `At this heel the righting lever is ${lever} m.` : "" });
  drawList(byId("kg"), kg ? [kg] : [], sliderRow);
  byId("unweighed").hidden = !kg;
}

function groupsOf(figures) {
  const groups = new Map();
  for (const figure of figures) {
    const { id: owner = "design", kind } = figure.owner ?? {};
    const id = ["fill", "bulkheads", "decks", "openings"].includes(kind) ? kind : owner;
    if (!groups.has(id)) groups.set(id, { id, title: figure.group, figures: [] });
    groups.get(id).figures.push(figure);
  }
  return [...groups.values()];
}

function section() {
  const [heading, rows] = [make("h2"), make("div")];
  const draw = ({ title, figures }) => {
    set(heading, { textContent: title });
    drawList(rows, figures, sliderRow);
  };
  return make("section", { draw }, heading, rows);
}

const prompt = () => make("option", { value: "", textContent: "Add a figure", draw() {} });

function optionGroup() {
  const draw = ({ title, figures }) => {
    set(group, { label: title });
    drawOptions(group, figures.map(({ id, key, label }) => ({ id, value: key, textContent: label })));
  };
  const group = make("optgroup", { draw });
  return group;
}
