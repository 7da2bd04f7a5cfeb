// A run's time courses, one above the other on a shared time axis.
import { colour as themed } from "../theme.js";
import { shownUnit, withUnit } from "../words.js";
import { axisStyle, colourScale, plain, plot, populationColour } from "../sweep/plot.js";

/** No bin may be smaller than a pixel, or its peaks could vanish. */
const [RASTER_ROWS, BIN_PIXELS] = [120, 2];
const GAP = 36;
const MARGIN = { l: 48, r: 12, t: 24, b: 42 };

export function timeScale({ units, t }) {
  const { factor, unit } = shownUnit(units.t, t.at(-1));
  return { inUnits: (times) => times.map((time) => time / (1 / factor)), unit };
}

/** With one population, if they are alike. */
export function asShown(trace) {
  if (!trace.alike) return trace;
  const { layout, means, raster } = trace;
  const shares = means.map((_, k) => layout.filter((own) => own === k + 1).length / layout.length);
  const mean = (_, i) => means.reduce((sum, each, k) => sum + shares[k] * (each?.[i] ?? 0), 0);
  return {
    ...trace,
    means: [trace.t.map(mean)],
    layout: layout.map(() => 1),
    cells: trace.cells.slice(0, 1).map((cell) => ({ ...cell, population: 1 })),
    raster: { ...raster, row: raster.row.map((row) => raster.cells[row]), cells: [...layout.keys()] },
  };
}

export const signalName = ({ signal, units }) =>
  signal === "c" && units.c === "µM" ? "calcium" : signal;

/** `resting` are the columns that mean nothing in this run. */
export async function drawTraces(element, trace, resting) {
  const { units, signal, cells } = trace;
  const { inUnits, unit: timeUnit } = timeScale(trace);
  const [t, watched, peaks] = [trace.t, trace.watched_t, trace.raster.t].map(inUnits);
  const noise = resting.includes("R");
  const span = [t[0], t.at(-1)];
  const curve = (x, y, color, width) => ({
    x,
    y,
    mode: "lines",
    line: { color, width, simplify: x !== t },
  });
  const colours = [themed("card"), ...trace.means.map((_, k) => populationColour(k + 1))];
  const scale = { colorscale: colourScale(colours), zmin: 0, zmax: trace.means.length };

  // Types share no row, as their units may differ.
  const kindOf = (type, k) => ({ ...type, of: ` of ${type.name} cells`, has: (n) => n === k + 1 });
  const all = { units, signal, of: "", has: () => true };
  const kinds = trace.types?.length ? trace.types.map(kindOf) : [all];
  const small = kinds.length > 1 ? 0.6 : 1;
  const means = kinds.map((kind) => [
    withUnit(`Mean ${signalName(kind)}${kind.of}`, kind.units[kind.signal]),
    90 * small,
    trace.means.flatMap((mean, k) =>
      mean && kind.has(k + 1) ? [curve(t, mean, colours[k + 1], 1.5)] : [],
    ),
  ]);
  const voltages = kinds.map((kind) => {
    const own = cells.filter((cell) => kind.has(cell.population));
    // A model's first variable is its voltage.
    const [voltage] = Object.keys(own[0]?.variables ?? {});
    return [
      withUnit(`Voltage${kind.of || " of single cells"}`, kind.units[voltage]),
      82 * small,
      own.map((cell) => curve(watched, cell.variables[voltage], colours[cell.population], 0.7)),
    ];
  });
  const protocol = Object.entries(trace.protocol ?? {}).map(([name, corners]) => {
    const [times, values] = [0, 1].map((part) => corners.map((corner) => corner[part]));
    // A protocol is level before its first corner and after its last.
    const x = inUnits(times);
    const ends = [Math.min(span[0], x[0]), ...x, Math.max(span[1], x.at(-1))];
    const line = curve(ends, [values[0], ...values, values.at(-1)], themed("ink"), 1.5);
    return [withUnit(`Protocol: ${name}`, units[name]), 44, [line], { nticks: 3 }];
  });
  const readouts = Object.entries(trace.readouts ?? {}).map(([name, mean]) => [
    withUnit(`Mean ${name}`, trace.readout_units[name]),
    60,
    [curve(t, mean, themed("ink"), 1.2)],
  ]);
  const peaking = [
    `Peaks of each cell${peaks.length ? "" : ": none"}`,
    126,
    [{ type: "heatmap", showscale: false, ...scale, ...raster(trace, peaks, span, element) }],
    { range: [trace.layout.length, 0] },
  ];
  const synchrony = [
    `Synchrony R${noise ? ": only noise, since too few cells oscillate" : ""}`,
    46,
    [curve(t, trace.R, themed(noise ? "faint" : "ink"), 1.2)],
    { range: [0, 1.06], tickvals: [0, 1] },
  ];
  // Each row has a title, a height, its lines and perhaps settings of its axis.
  const drawn = (rows) => rows.filter(([, , lines]) => lines.length);
  const rows = drawn([...protocol, ...means, ...readouts, peaking, synchrony, ...voltages]);
  // Plotly numbers the axes, and the raster is the first of the data.
  const numbered = [...new Set(drawn([means[0], peaking, synchrony, ...voltages, ...rows]))];
  const number = (row) => (numbered.indexOf(row) ? numbered.indexOf(row) + 1 : "");
  const data = [...new Set([peaking, ...numbered])].flatMap((row) =>
    row[2].map((line) => ({ ...line, yaxis: `y${number(row)}` })),
  );

  const height = rows.reduce((sum, [, pixels]) => sum + pixels + GAP, -GAP);
  element.style.height = `${height + MARGIN.t + MARGIN.b}px`;
  const layout = {
    margin: MARGIN,
    hovermode: false,
    xaxis: axisStyle(withUnit("time", timeUnit), {
      anchor: `y${number(rows.at(-1))}`,
      range: [...span],
    }),
    annotations: [],
    shapes: (trace.windows ?? []).map(inUnits).map(([x0, x1]) => ({
      ...{ x0, x1, y0: 0, y1: 1, yref: "y domain" },
      ...{ type: "rect", fillcolor: themed("quiet"), opacity: 0.12, line: { width: 0 } },
    })),
  };
  let top = height;
  for (const row of rows) {
    const [[text, pixels, , settings], name] = [row, `yaxis${number(row)}`];
    const domain = [(top - pixels) / height, top / height];
    layout[name] = axisStyle("", { domain, fixedrange: true, nticks: 4, ...settings });
    layout.annotations.push(caption(text, domain[1]));
    top -= pixels + GAP;
  }
  await plot(element, data, layout, { doubleClick: "reset" });
  element.removeAllListeners("plotly_relayout");
  element.on("plotly_relayout", () => {
    const { z, x0, dx } = raster(trace, peaks, element.layout.xaxis.range, element);
    Plotly.restyle(element, { z: [z], x0, dx }, 0);
  });
}

/** Move `line`, which lies over the traces, to a time. With null, hide it. */
export function markTime(line, element, time) {
  const [start, stop] = element.layout?.xaxis.range ?? [];
  const share = (time - start) / (stop - start);
  line.hidden = time === null || !(share >= 0 && share <= 1);
  const left = `calc(${MARGIN.l}px + ${share} * (100% - ${MARGIN.l + MARGIN.r}px))`;
  line.style.inset = `${MARGIN.t}px auto ${MARGIN.b}px ${left}`;
}

function caption(text, y) {
  const corner = { xref: "paper", yref: "paper", x: 0, y, xanchor: "left", yanchor: "bottom" };
  return {
    text: plain(text),
    ...corner,
    yshift: 2,
    showarrow: false,
    font: { size: 12, color: themed("ink") },
  };
}

/** The peaks in view, binned into an image: tens of thousands of marks would be slow to draw. */
function raster({ raster: { row, cells }, layout }, peaks, [start, stop], { clientWidth }) {
  const columns = Math.ceil(clientWidth / BIN_PIXELS) || 1;
  const rows = Math.min(cells.length, RASTER_ROWS);
  const [dx, dy] = [(stop - start) / columns, cells.length / rows];
  const z = Array.from({ length: rows }, () => new Array(columns).fill(0));
  peaks.forEach((time, i) => {
    const column = Math.floor((time - start) / dx);
    if (column >= 0 && column < columns) z[Math.floor(row[i] / dy)][column] = layout[cells[row[i]]];
  });
  return { z, x0: start + dx / 2, dx, y0: dy / 2, dy };
}
