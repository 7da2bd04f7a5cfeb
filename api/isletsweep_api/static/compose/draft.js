// A spec while it is being written, and its text.
const FILES = ["model.file", "cells.table", "network.file", "network.positions"];
const TYPE = /^types\[(\d+)\]\./;

export const isTable = (value) =>
  value != null && Object.getPrototypeOf(value) === Object.prototype;

/** A path is a key, or a table's name and a key, which may itself hold dots. It may start in one
 * of the types, as in "types[1].model.file". */
export const inType = (path) => path.replace(TYPE, "");
const ownerOf = (spec, path) => (TYPE.test(path) ? spec.types[TYPE.exec(path)[1]] : spec);
const partsOf = (path) => inType(path).split(/\.(.*)/s, 2);
export const keyOf = (path) => partsOf(path).at(-1);

/** The value at a dotted path such as "network.radius". */
export function read(spec, path) {
  const own = (table, key) => (isTable(table) && Object.hasOwn(table, key) ? table[key] : null);
  return partsOf(path).reduce(own, ownerOf(spec, path)) ?? undefined;
}

/** Set a value, or remove it if it is undefined. An optional table goes with its last key. */
export function write(spec, path, value) {
  const [name, key] = partsOf(path);
  spec = ownerOf(spec, path);
  if (key) {
    const table = { ...spec[name], [key]: value };
    if (value === undefined) delete table[key];
    value = Object.keys(table).length || name === "parameters" ? table : undefined;
  }
  if (value === undefined) delete spec[name];
  else spec[name] = value;
}

/** Typed text as a number. Anything else stays text, for the server to accept or explain. */
export function typed(text) {
  text = text.trim();
  if (/^[1-9]\d{15,}$/.test(text)) return exact(text);
  const number = /^[-+.\de]+$/i.test(text) ? Number(text) : NaN;
  return Number.isFinite(number) ? number : text || undefined;
}

/** Values between commas or spaces. "0,4" may hold a decimal comma, so it is not split.
 * What stands in double quotes is one word, such as a column's name. */
export function typedList(text) {
  return text.split(/"([^"]*)"/).flatMap((part, i) => (i % 2 ? [part] : unquoted(part)));
}

function unquoted(text) {
  const parts = text.split(/[,;]?\s+|[,;]$|;/);
  const items = parts.flatMap((part) => (/^-?\d+,\d+$/.test(part) ? [part] : part.split(",")));
  return items.map(typed).filter((item) => item !== undefined);
}

/** `x = XM, y = "Position Y"` as a table. Undefined if the text is anything else. */
export function typedTable(text) {
  const pair = /\s*("[^"]*"|[^",=]+?)\s*=\s*("[^"]*"|[^",=]+?)\s*(?:,\s*|$)/gy;
  const pairs = [...text.matchAll(pair)];
  if (!text || pairs.map(([all]) => all).join("") !== text) return undefined;
  const item = (part) => (part.startsWith('"') ? part.slice(1, -1) : typed(part));
  return Object.fromEntries(pairs.map(([, key, value]) => [item(key), item(value)]));
}

export const shown = (value) =>
  [value ?? []]
    .flat()
    .map((each) => each?.rawJSON ?? each)
    .join(", ");

/** A list as `typedList` reads it. */
export const shownList = (value) =>
  shown([value ?? []].flat().map((each) => (isWords(each) ? `"${each}"` : each)));

const isWords = (item) =>
  typeof item === "string" && (/[\s,;=]/.test(item) || typed(item) !== item);

export function parse(text) {
  return JSON.parse(text, (_, value, { source } = {}) =>
    /^\d{16,}$/.test(source) ? exact(source) : value,
  );
}

// A seed can have more digits than a JavaScript number keeps.
const exact = (digits) => JSON.rawJSON?.(digits) ?? digits;

/** The spec as JSON to edit, in which a file's name stands for its content. */
export function toText(spec) {
  const named = (key, value) =>
    FILES.map(keyOf).includes(key) && value?.name ? value.name : value;
  const inline = (flat) => flat.replace(/,\n\s*/g, ", ").replace(/\n\s*/g, "");
  return JSON.stringify(spec, named, 2).replace(
    /\[\n[^[\]{}]*\]|(?<=\n {4}"\w+": )\{\n[^{}]*\}/g,
    inline,
  );
}

/** The text with the spec's files back in place. No line moves, so errors still name theirs. */
export function withFiles(text, spec) {
  const types = Array.isArray(spec.types) ? spec.types : [];
  for (const path of [...types.map((_, k) => `types[${k}].model.file`), ...FILES]) {
    const [key, file] = [keyOf(path), read(spec, path)];
    if (!file?.name) continue;
    const entry = (value) => `"${key}": ${JSON.stringify(value)}`;
    text = text.replace(entry(file.name), () => entry(file));
  }
  return text;
}

/** A chosen file as a spec holds it. Its bytes go as they are: the server finds the encoding. */
export async function packFile(file) {
  const gzipped = file.stream().pipeThrough(new CompressionStream("gzip"));
  const content = file.name.endsWith(".gz") ? file : await new Response(gzipped).blob();
  const reader = new FileReader();
  await new Promise((resolve, reject) => {
    Object.assign(reader, { onload: resolve, onerror: () => reject(reader.error) });
    reader.readAsDataURL(content);
  });
  return { name: file.name, base64: reader.result.split(",")[1] };
}
