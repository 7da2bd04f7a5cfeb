// A run's time courses, one above the other on a shared time axis.
import { withUnit } from "../words.js";
import { axisStyle, colourScale, INK, plot, populationColour } from "./plot.js";

const [RASTER_ROWS, RASTER_COLUMNS] = [180, 600];
const DOMAINS = { y: [0.78, 1], y2: [0.39, 0.73], y3: [0.23, 0.35], y4: [0, 0.19] };

export function drawTraces(element, trace) {
  const { units, signal, cells } = trace;
  const [divisor, timeUnit] = units.t === "ms" ? [1000, "s"] : [1, units.t];
  const [t, watched, peaks] = [trace.t, trace.watched_t, trace.raster.t].map((times) => times.map((time) => time / divisor));
  // A model's first variable is its voltage.
  const [voltage] = Object.keys(cells[0].variables);
  const curve = (yaxis, x, y, color, width) => ({ yaxis, x, y, mode: "lines", line: { color, width } });

  const data = [
    ...trace.means.flatMap((mean, k) => (mean ? [curve("y", t, mean, populationColour(k + 1), 1.5)] : [])),
    raster(trace, peaks, t),
    curve("y3", t, trace.R, INK, 1.2),
    ...cells.map((cell) => curve("y4", watched, cell.variables[voltage], populationColour(cell.population), 0.6)),
  ];
  const axis = (name, title, settings) =>
    axisStyle(title, { domain: DOMAINS[name], fixedrange: true, nticks: 4, ...settings });
  const empty = { text: "no peaks", xref: "paper", yref: "y2 domain", x: 0.5, y: 0.5, showarrow: false };
  const layout = {
    margin: { l: 62, r: 12, t: 8, b: 42 },
    hovermode: false,
    xaxis: axisStyle(withUnit("time", timeUnit), { anchor: "y4", range: [t[0], t.at(-1)] }),
    yaxis: axis("y", withUnit(`mean ${signal === "c" ? "calcium" : signal}`, units[signal])),
    yaxis2: axis("y2", "peaks, by cell", { range: [trace.layout.length, 0] }),
    yaxis3: axis("y3", "R", { range: [0, 1.06], tickvals: [0, 1] }),
    yaxis4: axis("y4", withUnit(`one cell's ${voltage}`, units[voltage])),
    annotations: peaks.length ? [] : [empty],
  };
  return plot(element, data, layout, { doubleClick: "reset" });
}

/** The peaks binned into an image, since tens of thousands of marks would be slow to draw. */
function raster({ raster: { row, cells }, layout, means }, peaks, t) {
  const rows = Math.min(cells.length, RASTER_ROWS);
  const [dx, dy] = [(t.at(-1) - t[0]) / RASTER_COLUMNS, cells.length / rows];
  const z = Array.from({ length: rows }, () => new Array(RASTER_COLUMNS).fill(0));
  peaks.forEach((time, i) => {
    const column = Math.min(Math.floor((time - t[0]) / dx), RASTER_COLUMNS - 1);
    z[Math.floor(row[i] / dy)][column] = layout[cells[row[i]]];
  });
  const colours = ["#fff", ...means.map((_, k) => populationColour(k + 1))];
  const scale = { colorscale: colourScale(colours), zmin: 0, zmax: means.length, showscale: false };
  return { type: "heatmap", yaxis: "y2", z, x0: t[0] + dx / 2, dx, y0: dy / 2, dy, ...scale };
}
