// What a map draws over its values to say how far they can be trusted, each with its key.
import { h } from "../dom.js";
import { colour as themed } from "../theme.js";
import { colourScale, palette } from "./plot.js";

const entry = (kind, text) => h("li", {}, h(`i.swatch.${kind}`), text);

/** Grey over the places where a metric is only noise. `rows` are the cells' edges upwards. */
export function resting({ resting: flags }, across, rows, opacity) {
  if (!flags?.some((row) => row.includes(true))) return null;
  const z = flags.map((row) => row.map((flag) => (flag ? 1 : null)));
  const look = {
    colorscale: colourScale([palette.resting, palette.resting]),
    opacity,
    showscale: false,
  };
  return {
    data: [{ type: "heatmap", name: "resting", x: across.edges, y: rows, z, ...look }],
    key: h(
      "li",
      {},
      h("i.swatch", { style: `background: ${palette.resting}` }),
      "too few cells oscillate",
    ),
  };
}

/** A cross where the runs are not all of one regime. It grows with the share that differs. */
export function disagreement({ agreement }, { x, y }, across, up) {
  const cells = (agreement ?? []).flatMap((row, iy) =>
    row.flatMap((share, ix) => (share !== null && share < 1 ? [{ ix, iy, share }] : [])),
  );
  if (!cells.length) return null;
  const largest = Math.max(Math.min(400 / Math.max(across.count, up.count), 24), 9);
  const size = cells.map(({ share }) => largest * Math.min(0.5 + (1 - share), 1));
  const crosses = {
    name: "disagreement",
    x: cells.map(({ ix }) => across.coordinate(x[ix])),
    y: cells.map(({ iy }) => up.coordinate(y[iy])),
    mode: "text",
    text: cells.map(() => "×"),
    textfont: {
      size,
      color: "#000",
      weight: 700,
      shadow: "0 0 2px #fff, 0 0 2px #fff, 0 0 2px #fff",
    },
  };
  return { data: [crosses], key: entry("cross", "runs disagree") };
}

/** A triangle where a run is flagged, and a count where only some of the runs have a value. */
export function footnotes({ n, runs, flagged, interpolated }, { x, y }, across, height) {
  const size = Math.max(Math.min(160 / Math.max(x.length, y.length), 11), 5);
  function marks(name, textposition, textAt, key) {
    const cells = y.flatMap((_, iy) => x.map((_, ix) => ({ ix, iy, text: textAt(iy, ix) })));
    const shown = cells.filter(({ text }) => text);
    const trace = {
      ...{ name, textposition, mode: "text" },
      x: shown.map(({ ix }) => across.coordinate(x[ix])),
      y: shown.map(({ iy }) => height(y[iy])),
      text: shown.map(({ text }) => text),
      textfont: { size, color: "#000", shadow: "0 0 2px #fff, 0 0 2px #fff, 0 0 2px #fff" },
    };
    return shown.length ? { data: [trace], key: h("li", {}, key) } : null;
  }
  const some = (iy, ix) => !interpolated && n[iy][ix] > 0 && n[iy][ix] < runs[iy][ix];
  const count = (iy, ix) => some(iy, ix) && `${n[iy][ix]}/${runs[iy][ix]}`;
  return [
    marks("flagged", "top center", (iy, ix) => flagged[iy][ix] > 0 && "▲", "▲ flagged run"),
    marks("counts", "bottom center", count, "n/N runs with a value"),
  ];
}

/** The 95% band round each boundary. `place` turns a ring of values into plotly's coordinates. */
export function bands(boundaries, place, colourOf) {
  const data = boundaries
    .filter(({ band }) => band.length)
    .map((boundary) => {
      const points = boundary.band.flatMap((ring) => [...place(ring), [null, null]]);
      return {
        name: "band",
        x: points.map(([x]) => x),
        y: points.map(([, y]) => y),
        mode: "none",
        fill: "toself",
        fillcolor: colourOf(boundary),
        opacity: 0.3,
      };
    });
  return data.length ? { data, key: entry("band", "95% band") } : null;
}

/** The 95% interval of each point of a curve, as plotly's `error_y`. */
export function errorBars({ values: rows, low, high }, k) {
  const values = rows[k] ?? [];
  const reach = (ends) => values.map((value, i) => Math.abs((ends[k][i] ?? value) - value));
  if (!low?.[k]?.some((end) => end !== null)) return null;
  const look = { color: themed("quiet"), thickness: 1.2, width: values.length > 50 ? 0 : 3 };
  return { symmetric: false, array: reach(high), arrayminus: reach(low), ...look };
}
