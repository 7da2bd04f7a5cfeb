// The form's inputs. Each takes a value and a `set` function, and the input's own properties.
import { button, fill, h, select } from "../dom.js";
import { spaced, whole } from "../words.js";
import { isTable, packFile, shown, shownList, typed, typedList, typedTable } from "./draft.js";

const MODES = {
  values: { label: "Values" },
  num: { label: "Range, by count", parts: { start: "from", stop: "to", num: "count" } },
  step: { label: "Range, by step", parts: { start: "from", stop: "to", step: "step" } },
  low: { label: "Sample a range", parts: { low: "from", high: "to" } },
  choice: { label: "Sample a list" },
};

const branchesOf = (schema) => (schema.anyOf ?? schema.oneOf)?.flatMap(branchesOf) ?? [schema];

/** The input that suits a property of the spec's JSON Schema. */
export function inputFor(property) {
  const branches = branchesOf(property);
  const list = branches.find((branch) => branch.type === "array");
  const has = (name) => branches.some((branch) => branch.$ref?.endsWith(`/${name}`));
  if (has("Range")) return axis;
  if (has("File")) return file;
  if (["array", "object"].includes(list?.items.type)) return supplied;
  if (branches.some(({ type }) => type === "object")) return orTable(list ? someValues : typed);
  if (list) return values;
  const words = branches[0].enum?.map((name) => [name, spaced(String(name))]);
  if (words) return choice(property.default == null ? [[undefined, "default"], ...words] : words);
  return { boolean: checkbox, string: text }[branches[0].type] ?? number;
}

const line =
  (convert, show = shown) =>
  (value, set, properties) =>
    h("input", {
      value: show(value),
      autocomplete: "off",
      spellcheck: false,
      oninput: ({ target }) => set(convert(target.value)),
      ...properties,
    });
const text = line((entry) => entry || undefined);
const number = line(typed);
const someValues = (entry) => (typedList(entry).length ? typedList(entry) : undefined);
const values = line(someValues, shownList);

/** For a key that also takes a table, which is typed as `x = XM, y = YM`. */
function orTable(convert) {
  const pair = ([key, value]) => `${shownList(key)} = ${shownList(value)}`;
  return line(
    (entry) => typedTable(entry) ?? convert(entry),
    (value) =>
      isTable(value)
        ? Object.entries(value).map(pair).join(", ")
        : (convert === typed ? shown : shownList)(value),
  );
}

/** Names with a formula or a span each, on a line of their own: `low = 0, 1000`. */
export const entries = (convert) => (value, set, properties) => {
  const parts = (row) => row.split(/=(.*)/s, 2).map((part) => part.trim());
  function oninput({ target }) {
    const rows = target.value.split("\n").filter((row) => row.trim());
    const pairs = rows.map(parts).map(([name, given = ""]) => [name, convert(given)]);
    set(pairs.length ? Object.fromEntries(pairs) : undefined);
  }
  const rows = Object.entries(value ?? {}).map(([name, given]) => `${name} = ${shown(given)}`);
  const look = { rows: 3, spellcheck: false, className: "entries" };
  return h("textarea", { value: rows.join("\n"), oninput, ...look, ...properties });
};

/** One pick or several, between commas, as in `highest g_L, random`. */
export const picks = line(
  (entry) => {
    const each = entry.split(",").flatMap((text) => text.trim() || []);
    return each.length > 1 ? each : each[0];
  },
  (value) => shown([value ?? []].flat().map((x) => (isTable(x) ? Object.entries(x).flat(2).join(" ") : x))),
);

export const choice =
  (options) =>
  (value, set, { id, placeholder }) =>
    select(options, value ?? placeholder, set, { id });

/** Any of some words, each of which has a description. */
export const ticks =
  (descriptions) =>
  (value, set, { id }) => {
    const names = Object.keys(descriptions);
    function onchange() {
      const ticked = names.filter((_, i) => boxes[i].checked);
      set(ticked.length ? ticked : undefined);
    }
    const box = (name) =>
      h("input", {
        type: "checkbox",
        ariaLabel: name,
        checked: [value].flat().includes(name),
        onchange,
      });
    const boxes = names.map(box);
    const item = (name, i) =>
      h("label", {}, boxes[i], name, h("span.hint", {}, descriptions[name]));
    return h("div.options", { id, role: "group", ariaLabel: id }, names.map(item));
  };

function checkbox(value, set, { id, placeholder }) {
  const usual = placeholder === true;
  const onchange = ({ target }) => set(target.checked === usual ? undefined : target.checked);
  return h("input", { id, type: "checkbox", checked: value ?? usual, onchange });
}

/** Per-cell data, which is too long to type. It can only come with the spec that is copied. */
export function supplied(value, set) {
  const remove = button("Remove", () => (set(undefined), fill(box, "None")));
  const box = h("div.inputs", {}, `${whole(value.length ?? 0)} supplied`, remove);
  return box;
}

export function file(value, set, { id }) {
  const name = h(
    "span.filename",
    {},
    value ? value.name || "Content in the spec" : "No file chosen",
  );
  async function onchange({ target }) {
    const [chosen] = target.files;
    if (!chosen) return;
    const packed = await packFile(chosen).catch(() => undefined);
    name.textContent = packed ? chosen.name : `${chosen.name} could not be read`;
    target.value = ""; // so that the same file can be chosen again once it is mended
    set(packed);
  }
  const input = h("input.unseen", { id, type: "file", onchange });
  return h(
    "div.inputs",
    {},
    input,
    button("Choose a file…", () => input.click()),
    name,
  );
}

/** A value, a list, a range or something to sample, with a select that says which. */
export function axis(value, set, properties, name) {
  const given = isTable(value) && (Object.keys(MODES).find((key) => key in value) ?? "step");
  const boxes = h("div.inputs");

  function show(mode) {
    const { parts } = MODES[mode];
    const change = (next) => set((value = next));
    if (!parts) {
      const wrap = (list) =>
        mode === "choice" ? { choice: list } : list[1] != null ? list : list[0];
      const listed = mode === "choice" ? value?.choice : value;
      return fill(
        boxes,
        values(listed, (list) => change(list && wrap(list)), properties),
      );
    }
    const inputs = Object.entries(parts).map(([key, word], index) => {
      const own = { ariaLabel: `${name} ${word}`, ...(index === 0 && { id: properties.id }) };
      const input = number(value[key], (part) => change({ ...value, [key]: part }), own);
      return h("label.part", {}, h("span", {}, word), input);
    });
    return fill(boxes, inputs);
  }

  function convert(mode) {
    set((value = converted(value, mode)));
    show(mode);
  }

  const modes = Object.entries(MODES).map(([mode, { label }]) => [mode, label]);
  const picker = select(modes, given || "values", convert, { ariaLabel: `How ${name} is given` });
  return h("div.axis", {}, picker, show(given || "values"));
}

/** The same span of values, written another way. */
function converted(value, mode) {
  const ends = isTable(value) && [value.start ?? value.low, value.stop ?? value.high];
  const list = [value?.choice ?? (ends || value)].flat().filter((each) => each != null);
  const [first, last] = [list[0], list.length > 1 ? list.at(-1) : undefined];
  return {
    values: list.length > 1 ? list : first,
    num: { start: first, stop: last, num: 10 },
    step: { start: first, stop: last, step: undefined },
    low: { low: first, high: last },
    choice: { choice: list },
  }[mode];
}
