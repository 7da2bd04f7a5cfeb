// Drawing one metric of a slice, and its key.
import { h, swatch } from "../dom.js";
import { short, spaced, withUnit } from "../words.js";
import { isSpread } from "./plane.js";
import { axisStyle, boundaryLook, colourScale, INK, plot, RAMPS, REGIMES } from "./plot.js";

/** Fixed, so that the cursor can be laid over the plot. */
export const MARGIN = { l: 54, r: 8, t: 6, b: 42 };
const AXIS_WORDS = { G: "drive G", clusters: "clusters of population 1", share: "silenced share" };

export function heading({ metric }, plane) {
  if (metric === "regime") return ["Regime"];
  const [title, meaning] =
    metric[0] === "P" ? ["Activity", "peaks per cell"] : ["Synchrony", "order parameter"];
  return [
    title,
    h("span.quiet", {}, isSpread(plane) ? `${plane.reduce} of ${metric}` : `${metric}, ${meaning}`),
  ];
}

/** Draws the plot, and returns its key. */
export function drawPanel(element, grid, slice, [across, up], shape) {
  const { plane } = slice;
  const regimes = grid.metric === "regime";
  const colours = regimes ? null : colourRange(grid, plane, shape);
  const curve = plane.curve && !regimes;
  const own = (slice.boundaries ?? []).filter(
    ({ metric, lines }) => lines.length && metric.startsWith(grid.metric),
  );
  const title = (name) => withUnit(AXIS_WORDS[name] ?? name, shape.units[name]);
  const range = curve && [-0.05 * colours.top, 1.05 * colours.top];
  const yaxis = curve
    ? axisStyle(grid.metric, { range, showgrid: true, gridcolor: "#eef0f3", nticks: 6 })
    : axisStyle(title(plane.y), { ...up.axis, visible: !plane.curve });
  const trail = (line) =>
    curve
      ? range.map((y) => [across.coordinate(line[0][0]), y])
      : line.map(([x, y]) => [across.coordinate(x), up.coordinate(y)]);

  const data = [
    curve ? line(grid, slice, across) : heatmap(grid, across, up, colours),
    ...(slice.runs && !plane.curve ? [dots(slice, across, up)] : []),
    ...own.toReversed().flatMap((each) => boundary(each.name, each.lines.map(trail))),
  ];
  const layout = { margin: MARGIN, xaxis: axisStyle(title(plane.x), across.axis), yaxis };
  plot(element, data, layout, { staticPlot: true });
  element.classList.toggle("hatched", !curve);
  return [
    !curve && !regimes && colourBar(colours),
    h("ul.legend", {}, regimes ? regimeKey() : own.map(boundaryKey)),
  ];
}

function colourRange({ metric, values }, plane, { thresholds }) {
  const spread = isSpread(plane);
  if (metric[0] === "R" && !spread) return { ramp: RAMPS.magma, top: 1 };
  // Reaching at least the threshold keeps a map of stray peaks from looking active.
  const top = values
    .flat()
    .reduce((most, value) => Math.max(most, value), spread ? 0 : thresholds.peaks);
  return { ramp: spread ? RAMPS.cividis : RAMPS.viridis, top: top || 1 };
}

function heatmap({ values }, across, up, colours) {
  const names = Object.keys(REGIMES);
  const z = colours ? values : values.map((row) => row.map((name) => name && names.indexOf(name)));
  const [ramp, zmax] = colours
    ? [colours.ramp, colours.top]
    : [Object.values(REGIMES), names.length - 1];
  const scale = { colorscale: colourScale(ramp), zmin: 0, zmax, showscale: false };
  return { type: "heatmap", x: across.edges, y: up.edges, z, ...scale };
}

function line({ values: [y = []] }, { x }, across) {
  const mode = x.length > 50 ? "lines" : "lines+markers";
  return {
    x: x.map(across.coordinate),
    y,
    mode,
    line: { color: INK, width: 1.5 },
    marker: { size: 6 },
  };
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

function boundary(name, lines) {
  const { colour, rim, dash } = boundaryLook(name);
  const points = lines.flatMap((each) => [...each, [null, null]]);
  const path = { x: points.map(([x]) => x), y: points.map(([, y]) => y), mode: "lines" };
  return [
    { ...path, line: { color: rim, width: 3.4, dash } },
    { ...path, line: { color: colour, width: 2, dash } },
  ];
}

function colourBar({ ramp, top }) {
  const bar = h("i", { style: `background: linear-gradient(to right, ${ramp})` });
  return h("div.ramp", {}, "0", bar, short(top, 3));
}

function regimeKey() {
  return Object.entries(REGIMES).map(([name, colour]) => h("li", {}, swatch(colour), spaced(name)));
}

function boundaryKey({ name, metric, level }) {
  const { colour, rim, dash } = boundaryLook(name);
  const pattern = dash === "solid" ? "solid" : dash.startsWith("2") ? "dotted" : "dashed";
  const stroke = h("i.stroke", {
    style: `--colour: ${colour}; --rim: ${dash === "solid" ? rim : "transparent"}; border-style: ${pattern}`,
  });
  return h("li", {}, stroke, `${name} (${metric} = ${short(level, 3)})`);
}
