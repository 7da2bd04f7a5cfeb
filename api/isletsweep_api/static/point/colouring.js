// The ways to colour an islet. Each gives `colourOf(cell)`, `isFaded(cell)` and its `key`.
import { h, swatch } from "../dom.js";
import { colourBar, palette, populationColour, shades } from "../sweep/plot.js";
import { capitalised, counted, populationName, withUnit } from "../words.js";

const [GREY, DARK, LIGHT] = ["#9a9ea6", "#23252b", "#f2efe6"];
const SHADES = 64;

export function byPopulation({ layout, types = [] }, seeThrough, changed) {
  const names = types.map(({ name }) => name);
  const about = (k) => ({
    label: capitalised(populationName(names, k)),
    colour: populationColour(k),
  });
  const numbers = [...new Set(layout)].sort();
  return inGroups(layout, new Map(numbers.map((k) => [k, about(k)])), seeThrough, changed);
}

/** A per-cell metric or constant. A flag splits the cells in two. */
export function byValues(trace, name, seeThrough, changed) {
  const [values, unit] = [trace.per_cell[name], trace.per_cell_units[name]];
  const known = values.filter((value) => value !== null);
  if (palette.flags.includes(name)) {
    const groups = [
      [1, { label: "Yes", colour: palette.ramps.magma[10] }],
      [0, { label: "No", colour: GREY }],
      [null, { label: "No value", colour: GREY }],
    ];
    const present = new Map(groups.filter(([value]) => values.includes(value)));
    return inGroups(values, present, seeThrough, changed);
  }
  const [low, high] = [Math.min, Math.max].map((pick) =>
    known.reduce((a, b) => pick(a, b), known[0]),
  );
  const ramp = palette.ramps.viridis;
  const colours = shades(ramp, SHADES);
  const shade = (value) =>
    Math.round((SHADES - 1) * (high > low ? (value - low) / (high - low) : 0.5));
  const missing = values.length - known.length;
  return {
    colourOf: (cell) => (values[cell] === null ? GREY : colours[shade(values[cell])]),
    isFaded: (cell) => values[cell] === null,
    key: [
      known.length > 0 && colourBar({ ramp, low, high }, unit),
      missing > 0 && h("p.hint", {}, `No value in ${counted(missing, "cell")}.`),
    ],
  };
}

/** The signal in the frame that `frameNow` gives. Each type brightens towards its own colour. */
export function bySignal({ frames, layout, units, signal, types = [] }, frameNow) {
  const film = Uint8Array.from(atob(frames.levels), (letter) => letter.charCodeAt(0));
  const scales = types.map(({ name, signal, units }, k) => {
    const [low, high] = frames.ranges[k];
    const ramp = [DARK, populationColour(k + 1), LIGHT];
    return [{ ramp, low, high }, withUnit(`${name} ${signal}`, units[signal])];
  });
  const plain = [{ ...frames, ramp: palette.ramps.magma.slice(2) }, units[signal]];
  if (!types.length) scales.push(plain);
  const colours = scales.map(([{ ramp }]) => shades(ramp, SHADES));
  const shade = (cell) => (film[frameNow() * layout.length + cell] * SHADES) >> 8;
  return {
    colourOf: (cell) => colours[types.length && layout[cell] - 1][shade(cell)],
    isFaded: () => false,
    key: scales.map((scale) => colourBar(...scale)),
  };
}

/** `changed` is absent where there is no picture, and so nothing to tick. */
function inGroups(members, groups, seeThrough, changed) {
  const size = (name) => members.filter((member) => member === name).length;
  const largest = [...groups.keys()].reduce((a, b) => (size(b) > size(a) ? b : a));
  // The most numerous cells would hide the others.
  const faded = new Set(seeThrough && groups.size > 1 ? [largest] : []);
  const items = [...groups].map(([name, { label, colour }]) => {
    const entry = [swatch(colour), label, h("span.quiet", {}, counted(size(name), "cell"))];
    const onchange = () => (faded.delete(name) || faded.add(name), changed());
    const tick = h("input", { type: "checkbox", checked: !faded.has(name), onchange });
    return h("li", {}, changed ? h("label", {}, tick, entry) : entry);
  });
  return {
    colourOf: (cell) => groups.get(members[cell]).colour,
    isFaded: (cell) => faded.has(members[cell]),
    key: h("ul.populations", {}, items),
    hint: "Untick a group to see through it.",
  };
}
