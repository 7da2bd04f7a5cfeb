// Numbers, times and names as people read them.
import { LEAST, SECONDS } from "./axes.js";

const LOCALE = "en-GB";

export const whole = (number) => number.toLocaleString(LOCALE);
export const counted = (number, noun, plural = `${noun}s`) =>
  `${whole(number)} ${number === 1 ? noun : plural}`;
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
export const spaced = (name) => name.replaceAll("_", " ");
export const titleOf = (sweep) => sweep.name.trim() || `Sweep ${sweep.id}`;
export const populationName = (types, k) =>
  types?.[k - 1] ? `${types[k - 1]} cells` : `population ${k}`;
export const withUnit = (name, unit) => (unit ? `${name} (${unit})` : name);

/** The server's messages start in lower case, as they are written to follow a field's name. */
export function sentence(text) {
  return text.replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase());
}

/** The factor and the unit in which to show values up to `longest`: long times in s or min. */
export function shownUnit(unit, longest) {
  const suits = (name) => longest * SECONDS[unit] >= LEAST[name] && SECONDS[name] > SECONDS[unit];
  const name = Object.keys(LEAST).find(suits);
  return name ? { factor: SECONDS[unit] / SECONDS[name], unit: name } : { factor: 1, unit };
}

export function short(value, digits = 4) {
  if (value == null) return "–";
  if (typeof value !== "number") return value;
  const rounded = Number(value.toPrecision(digits));
  if (Math.abs(value) >= 1e7) return rounded.toExponential();
  return String(Number.isInteger(value) ? value : rounded);
}

/** Two numbers, with enough digits to tell them apart. */
export function apart(low, high) {
  const rough = Math.ceil(Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low)));
  const digits = high > low ? Math.min(Math.max(rough + 2, 3), 15) : 4;
  return [short(low, digits), short(high, digits)];
}

/** A value of one of a sweep's columns, with its unit. A part of a `total` shares its unit. */
export function quantity(name, value, { units, metrics }, total = null) {
  if (value == null) return "–";
  const decimals = name === "sortedness" ? 3 : metrics[name]?.decimals;
  const { factor, unit } = shownUnit(units[name], Math.abs(total ?? value));
  const shown = factor === 1 ? value : value * factor;
  const text = decimals == null ? short(shown, metrics[name] ? 3 : 6) : shown.toFixed(decimals);
  return unit && total == null ? `${text} ${unit}` : text;
}

/** "G = 0.45, g_coup = 10 pS", for these of a row's columns. */
export function settings(row, names, shape) {
  return names.map((name) => `${name} = ${quantity(name, row[name], shape)}`).join(", ");
}

export function duration(seconds) {
  const scales = [
    [172800, 86400, "days"],
    [5400, 3600, "h"],
    [90, 60, "min"],
    [0, 1, "s"],
  ];
  const [, size, unit] = scales.find(([least]) => seconds >= least);
  const amount = Math.max(seconds / size, 1);
  return `${whole(Number(amount.toFixed(size >= 3600 && amount < 10 ? 1 : 0)))} ${unit}`;
}

export function bytes(count) {
  const power = Math.min(Math.floor(Math.log10(count || 1) / 3), 4);
  return `${short(count / 1000 ** power, 3)} ${["bytes", "kB", "MB", "GB", "TB"][power]}`;
}

export function moment(iso) {
  return new Date(iso).toLocaleString(LOCALE, { dateStyle: "medium", timeStyle: "short" });
}

/** When a sweep was submitted and, on a server that people share, by whom. */
export const origin = ({ created_at, owner }) =>
  moment(created_at) + (owner === "admin" ? "" : ` · ${owner}`);
