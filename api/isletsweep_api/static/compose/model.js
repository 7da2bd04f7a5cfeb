// A model file in the form: what the server read in it, and the parts that the user must name.
import { get, send } from "../api.js";
import { fill, h } from "../dom.js";
import { counted, sentence, short } from "../words.js";
import { typed } from "./draft.js";
import { choice, entries, file } from "./inputs.js";

/** What stands for a model until its file has been read. */
export const UNREAD = { constants: {}, simulation: {}, units: {}, protocol: {}, driven: false };

/** The server's description of a `model` table, or null. The dry run reports what is wrong. */
export async function describe(table, signal) {
  const ask = (body) => get("v1/models", { method: "POST", body: JSON.stringify(body), signal });
  const unless422 = (instead) => (error) =>
    error.status === 422 ? instead() : Promise.reject(error);
  if (!table.file) return null;
  // A wrong choice must not take away the lists to choose from.
  return ask(table).catch(unless422(() => ask({ file: table.file }).catch(unless422(() => null))));
}

/** `field(key, schema, input)` makes the field of one of the table's keys. */
export function modelFile(table, properties, found, field, withCell = true) {
  const role = (key, names, nothing) => {
    const likely = found.candidates[key] ?? [];
    const label = (name) => (likely.includes(name) ? `${name} (a candidate)` : name);
    const listed = new Set([...likely, ...names, ...(key in table ? [table[key]] : [])]);
    const guess = !(key in table) && found[key] && `${found[key]} (guessed from the file)`;
    const options = [
      [undefined, guess || nothing],
      ...[...listed].map((name) => [name, label(name)]),
    ];
    return field(key, properties[key], choice(options));
  };
  const upload = field("file", properties.file, file);
  if (!found) return upload;
  const [variables, constants] = [found.variables, found.constants].map(Object.keys);
  return [
    upload,
    h("div.field", {}, h("span"), reading(found)),
    role("voltage", variables, "Choose…"),
    field("capacitance", properties.capacitance, capacitance(found, constants)),
    role("signal", [...variables, ...found.derived], "Choose…"),
    role("drive", constants, "None: the model needs no G"),
    field("current_factor", properties.current_factor),
    field("rhythm", properties.rhythm),
    field("units", properties.units, lines),
    withCell && !found.question && h("div.field", {}, h("span"), loneCell(table)),
  ];
}

/** Read once it is typed out, since each reading builds the form anew. */
export function lines(value, set, properties) {
  let typedSoFar = value;
  const onchange = () => set(typedSoFar);
  return entries(String)(value, (next) => (typedSoFar = next), { ...properties, onchange });
}

let drawn = {};

/** What one uncoupled cell does at the file's own values. */
function loneCell(table) {
  const body = JSON.stringify(table);
  if (drawn.body === body) return drawn.figure;
  const figure = h("figure.lone", {}, h("p.loading", {}, "Running a lone cell…"));
  URL.revokeObjectURL(drawn.src);
  const own = (drawn = { body, figure });
  send("page/lone-cell.png", { method: "POST", body }).then(
    ({ content }) => {
      own.src = URL.createObjectURL(content);
      fill(figure, h("img", { src: own.src, alt: "A lone cell's voltage and signal" }));
    },
    () => fill(figure),
  );
  return figure;
}

/** A constant's name, or a number. */
const capacitance =
  (found, constants) =>
  (value, set, { id }) => {
    const likely = found.candidates.capacitance ?? [];
    const options = [...new Set([...likely, ...constants])].map((name) => h("option", {}, name));
    const guess = found.capacitance ?? [...likely, "a number"].join(", or ");
    const onchange = ({ target }) => set(typed(target.value));
    const input = h("input", { id, value: value ?? "", placeholder: guess, onchange });
    input.setAttribute("list", `${id}-names`);
    return [input, h("datalist", { id: `${id}-names` }, options)];
  };

function reading({ variables, constants, derived, protocol, warnings }) {
  const list = (noun, items, plural) =>
    items.length > 0 &&
    h(
      "details",
      {},
      h("summary", {}, counted(items.length, noun, plural)),
      h("p", {}, items.join(", ")),
    );
  const constant = ([name, each]) =>
    `${name} = ${each.default === null ? "?" : short(each.default, 6)} ${each.unit}`.trim();
  const course = ([name, points]) =>
    `${name} at ${points.map(([t, to]) => `${t}: ${to}`).join("; ")}`;
  return h(
    "div.reading",
    {},
    list(
      "variable",
      Object.entries(variables).map(([name, start]) => `${name}(0) = ${short(start, 6)}`),
    ),
    list("constant", Object.entries(constants).map(constant)),
    list("derived quantity", derived, "derived quantities"),
    list("protocol", Object.entries(protocol).map(course)),
    warnings.map((warning) => h("p.notice", {}, sentence(warning))),
  );
}
