// One field of the form: its label, its input, its unit, its hint and a place for its error.
import { fill, h } from "../dom.js";
import { counted, sentence } from "../words.js";
import { inType, keyOf, read } from "./draft.js";
import { inputFor, supplied } from "./inputs.js";

const COLUMNS =
  'The header\'s names for x, y and z, such as XM, YM or x = "Position X", y = "Position Y". ' +
  "Without a header, what every column holds: x, y, z, type, population, frame, or another word.";
const HINTS = {
  samples: "For a Latin hypercube: how many points to draw from the sampled parameters.",
  "parameters.ic": "Which initial condition. List several, such as 0, 1, 2, for replicates.",
  "parameters.swaps": "How far the cells are sorted: a number of swaps, or converged. Default 0.",
  "refine.resolution": "Give this to search: each crossing is narrowed down to this distance.",
  "network.file": "Text, CSV or Excel. It is sent with the sweep.",
  "network.columns": COLUMNS,
  "network.position_columns": COLUMNS,
  "network.keep_type":
    'Keep only the cells with this code in the type column. Quote one with a space: "Beta cell".',
  "model.units": "Labels for figures and exports, a line each: t = ms, c = µM, g_coup = pS.",
  releases: "A hormone and what this cell adds to its level, a line each: insulin = isr.",
  senses: "A hormone and the constant that follows its level, a line each: insulin = ins.",
  readouts: "A variable or a formula to record, a line each: secretion = c^4 / (c^4 + 0.2^4).",
  windows: "A span to measure the one simulation in, a line each: low = 250000, 400000.",
  "model.file": "XPPAUT's .ode; with the extra cellml, also CellML, SBML or .mmt.",
};

/** `property` is the field's JSON Schema, with a `unit` in words. */
export function fieldOf(spec, path, property, set, input = inputFor(property)) {
  const [name, value] = [keyOf(path), read(spec, path)];
  if (input === supplied && !value) return null;
  const control = input(value, set, { id: path, placeholder: property.default ?? "" }, name);
  const hint = (HINTS[inType(path)] ?? property.description ?? "").replaceAll("`", "");
  const notes = h("div", { id: `${path}-notes` }, h("p.error"), h("p.hint", {}, hint));
  const unit = property.unit && h("span.unit", { id: `${path}-unit` }, property.unit);
  const box = h(
    "div.field",
    { "data-field": path },
    h("label", { htmlFor: path }, name),
    h("div.entry", {}, control, unit),
    notes,
  );
  for (const each of box.querySelectorAll("input, select, textarea")) {
    each.setAttribute("aria-describedby", `${unit?.id ?? ""} ${notes.id}`.trim());
  }
  return box;
}

const FEW = 40;

/** A select that adds a field. `groups` maps each heading to its names. Many can be searched. */
export function adder(label, groups, add) {
  const options = (text) =>
    Object.entries(groups)
      .map(([label, names]) => [label, names.filter((name) => name.toLowerCase().includes(text))])
      .filter(([, names]) => names.length)
      .map(([label, names]) =>
        h(
          "optgroup",
          { label },
          names.map((name) => h("option", {}, name)),
        ),
      );
  const picker = h("select", { ariaLabel: label, onchange: ({ target }) => add(target.value) });
  const narrow = (text) => {
    const found = options(text.trim().toLowerCase());
    const count = found.reduce((sum, group) => sum + group.children.length, 0);
    const heading = text.trim() ? `${counted(count, "match", "matches")}…` : `${label}…`;
    return fill(picker, h("option", {}, heading), found);
  };
  function onkeydown({ key, target }) {
    const names = [...picker.options].slice(1).map(({ value }) => value);
    const exact = names.find((name) => name.toLowerCase() === target.value.trim().toLowerCase());
    if (key === "Enter" && target.value.trim() && names.length) add(exact ?? names[0]);
  }
  const search = h("input", {
    ...{ type: "search", placeholder: "Search", ariaLabel: `Search: ${label.split(" ").at(-1)}` },
    ...{ oninput: ({ target }) => narrow(target.value), onkeydown },
  });
  const many = Object.values(groups).flat().length > FEW;
  return h("div.field", {}, h("span"), h("div.inputs", {}, narrow(""), many && search));
}

export function section(path, title, ...content) {
  return h("section.card", { "data-field": path }, h("h2", {}, title), h("p.error"), content);
}

export function folded(path, title, open, ...content) {
  return h("details", { "data-field": path, open }, h("summary", {}, title), h("p.error"), content);
}

/** Show each problem beside the field that it names, or else beside the nearest that holds it. */
export function placeProblems(form, problems) {
  const boxes = [...form.querySelectorAll("[data-field]")].reverse();
  const message = (box) => box.querySelector(".error");
  for (const box of boxes) message(box).textContent = "";
  for (const input of form.querySelectorAll("[aria-invalid]")) input.ariaInvalid = null;
  for (const { field, message: text } of problems) {
    const dotted = (path) => `${path}.`.replaceAll("[", ".");
    const holds = ({ dataset }) => dotted(field).startsWith(dotted(dataset.field));
    const box = boxes.find(holds);
    if (!box) continue;
    const inner = field.slice(box.dataset.field.length).replace(/^\./, "");
    const subject = /^(is|has|must) /.test(text) ? `${inner || "This"} ` : inner && `${inner}: `;
    message(box).append(subject ? subject + text : sentence(text), " ");
    box.closest("details")?.setAttribute("open", "");
    for (const input of box.querySelectorAll(":scope.field input")) input.ariaInvalid = "true";
  }
}
