// Drawing one metric of a slice, and its key.
import { LABELS } from "../axes.js";
import { h, swatch } from "../dom.js";
import { colour as themed } from "../theme.js";
import { settings, short, shownUnit, spaced, withUnit } from "../words.js";
import { bands, disagreement, errorBars, footnotes, resting } from "./doubts.js";
import { axisStyle, boundaryLook, colourBar, colourScale, palette, plot, shades } from "./plot.js";
import { isRegime } from "./slice.js";

/** Fixed, so that the cursor can be laid over the plot. */
export const MARGIN = { l: 54, r: 8, t: 6, b: 42 };

/** Draws the plot, and returns its key. */
export function drawPanel(element, given, slice, [across, up], shape) {
  const { plane } = slice;
  const regimes = isRegime(given.metric);
  const every = slice.lines.find(({ metric }) => metric === given.metric);
  const { factor, unit } = unitOf(every ?? given, shape);
  const [grid, lines] = [given, every].map((each) => each && scaled(each, factor));
  const colours = regimes ? null : colourRange(lines ?? grid, plane, shape);
  const curve = plane.curve && !regimes;
  const own = (slice.boundaries ?? []).filter(
    ({ column, lines }) =>
      lines.length && belongs(shape.metrics[column], shape.metrics[grid.metric]),
  );
  const look = ({ column }) => boundaryLook(shape.metrics[column]);
  const title = (name) =>
    withUnit(
      Object.hasOwn(LABELS, name) ? LABELS[name] : name,
      name === grid.metric ? unit : shape.units[name],
    );
  const range = curve && padded(colours, plane.log);
  const upright = plane.log ? { type: "log", range: curve && range.map(Math.log10) } : { range };
  const yaxis = curve
    ? axisStyle(title(grid.metric), { ...upright, showgrid: true, gridcolor: themed("rule"), nticks: 6 })
    : axisStyle(title(plane.y), { ...up.axis, visible: !plane.curve });
  const trail = (line) =>
    curve
      ? range.map((y) => [across.coordinate(line[0][0]), y])
      : line.map(([x, y]) => [across.coordinate(x), up.coordinate(y)]);

  const ring = (points) => {
    if (!curve) return trail(points);
    const [from, to] = points.map(([x]) => across.coordinate(x));
    return [from, to, to, from].map((x, corner) => [x, range[corner >> 1]]);
  };
  const height = (y) => (curve ? 0.9 * range[0] + 0.1 * range[1] : up.coordinate(y));
  const bars = curve && errorBars(grid, 0);
  const doubts = [
    resting(grid, across, curve ? range : up.edges, curve ? 0.3 : 1),
    bands(own, ring, (each) => (curve ? themed("faint") : look(each).colour)),
    disagreement(grid, slice, across, up),
  ].filter(Boolean);
  const notes = footnotes(grid, slice, across, height).filter(Boolean);

  const data = [
    ...(curve ? curves(grid, lines, plane, across) : [heatmap(grid, across, up, colours)]),
    ...doubts.flatMap((each) => each.data),
    ...(slice.runs && !plane.curve ? [dots(slice, across, up)] : []),
    ...notes.flatMap((each) => each.data),
    ...own.toReversed().flatMap((each) => boundary(look(each), each.lines.map(trail))),
  ];
  const layout = { margin: MARGIN, xaxis: axisStyle(title(plane.x), across.axis), yaxis };
  plot(element, data, layout, { staticPlot: true });
  element.classList.toggle("hatched", !curve);
  return [
    !curve && !regimes && colourBar(colours, unit),
    h(
      "ul.legend",
      {},
      regimes ? regimeKey(grid) : own.map((each) => boundaryKey(each, look(each))),
      lines?.y.map((value, k) =>
        h("li", {}, swatch(lineColour(k, lines.y.length)), settings({ [plane.by]: value }, [plane.by], shape)),
      ),
      [...doubts, ...notes].map((each) => each.key),
      bars && h("li", {}, "bars: 95% interval"),
    ),
  ];
}

/** A map has the boundaries of its own metric: those of every population, or of its one. */
function belongs(bounded, mapped) {
  const related = bounded.family === mapped?.family;
  return related && [null, bounded.population].includes(mapped.population);
}

function colourRange({ metric, values, resting, ...ends }, { spread, curve, log }, { metrics }) {
  const { colours, greatest, threshold } = spread ? { colours: "cividis" } : metrics[metric];
  // Reaching the threshold keeps a map of stray peaks from looking active.
  const top = greatest ?? threshold;
  const shown = curve
    ? [values, ends.low, ends.high]
    : values.map((row, iy) => row.filter((_, ix) => !resting?.[iy][ix]));
  const known = [shown, top || spread ? [0, top] : []]
    .flat(3)
    .filter((value) => value != null && !(log && value <= 0));
  const [low, high] = [Math.min, Math.max].map((pick) =>
    known.reduce((a, b) => pick(a, b), known[0] ?? 0),
  );
  const ramp = palette.ramps[colours];
  if (high > low) return { ramp, low, high };
  if (log) return { ramp, low: low / 2 || 1, high: high * 2 || 10 };
  return { ramp, low: Math.min(low, 0), high: high ? Math.max(high, 0) : 1 };
}

function padded({ low, high }, log) {
  const margin = log ? (high / low) ** 0.05 : (high - low) / 20;
  return log ? [low / margin, high * margin] : [low - margin, high + margin];
}

const unitOf = ({ metric, values }, { units }) =>
  shownUnit(
    units[metric],
    values.flat().reduce((most, value) => Math.max(most, Math.abs(value)), 0),
  );

function scaled(grid, factor) {
  if (factor === 1) return grid;
  const times = (rows) => rows?.map((row) => row.map((value) => value && value * factor));
  return { ...grid, values: times(grid.values), low: times(grid.low), high: times(grid.high) };
}

function heatmap({ values }, across, up, colours) {
  const names = Object.keys(palette.regimes);
  const z = colours ? values : values.map((row) => row.map((name) => name && names.indexOf(name)));
  const regimes = { ramp: Object.values(palette.regimes), low: 0, high: names.length - 1 };
  const { ramp, low, high } = colours ?? regimes;
  const scale = { colorscale: colourScale(ramp), zmin: low, zmax: high, showscale: false };
  return { type: "heatmap", x: across.edges, y: up.edges, z, ...scale };
}

const lineColour = (k, count) =>
  count <= 4 ? palette.populations[k] : shades(palette.ramps.viridis.slice(2, -1), count)[k];

/** One line, or one for each value of `by`. The one that the cursor reads is the boldest. */
function curves(grid, lines, { by, where }, across) {
  const { x, y, values, resting } = lines ?? grid;
  return values.map((row, k) => {
    const color = lines ? lineColour(k, y.length) : themed("ink");
    const bars = errorBars(lines ?? grid, k);
    return {
      x: x.map(across.coordinate),
      y: row,
      mode: x.length > 50 ? "lines" : "lines+markers",
      line: { color, width: lines && y[k] === where[by] ? 3 : 1.5 },
      marker: { size: 6, symbol: row.map((_, i) => (resting?.[k][i] ? "circle-open" : "circle")) },
      ...(bars && { error_y: { ...bars, ...(lines && { color }) } }),
    };
  });
}

/** Where an interpolated map really was simulated. */
function dots({ plane, runs }, across, up) {
  const rows = runs.rows.filter((row) => row.status === "done");
  const size = Math.min(Math.max(70 / Math.sqrt(rows.length), 1.6), 6);
  return {
    x: rows.map((row) => across.coordinate(row[plane.x])),
    y: rows.map((row) => up.coordinate(row[plane.y])),
    mode: "markers",
    marker: { size, color: "#fff", opacity: 0.8, line: { color: "#000", width: size / 8 } },
  };
}

function boundary({ colour, rim, dash }, lines) {
  const points = lines.flatMap((each) => [...each, [null, null]]);
  const path = { x: points.map(([x]) => x), y: points.map(([, y]) => y), mode: "lines" };
  return [
    { ...path, line: { color: rim, width: 3.4, dash } },
    { ...path, line: { color: colour, width: 2, dash } },
  ];
}

function regimeKey({ values }) {
  const present = new Set(values.flat());
  const entry = ([name, colour]) => h("li", {}, swatch(colour), spaced(name));
  return Object.entries(palette.regimes)
    .filter(([name]) => present.has(name))
    .map(entry);
}

function boundaryKey({ name, column, level }, { colour, rim, dash }) {
  const pattern = dash === "solid" ? "solid" : dash.startsWith("2") ? "dotted" : "dashed";
  const stroke = h("i.stroke", {
    style: `--colour: ${colour}; --rim: ${dash === "solid" ? rim : "transparent"}; border-style: ${pattern}`,
  });
  const at = `${column} = ${short(level, 3)}`;
  return h("li", {}, stroke, name === column ? at : `${name} (${at})`);
}
