// One point in detail: its features, its traces and its islet.
import { insist, json, save } from "../api.js";
import { button, facts, fill, h, select, swatch } from "../dom.js";
import { pause } from "../waiting.js";
import { quantity, sentence, spaced, whole } from "../words.js";
import { menu } from "./menu.js";
import { islet } from "./islet.js";
import { REGIMES, release } from "./plot.js";
import { drawTraces } from "./traces.js";

/** Show one of the `runs` that lie at a place. `close` is absent where there is no map. */
export async function showPoint(element, sweep, { runs, run, chooseRun, close }, signal) {
  const { shape } = sweep;
  const row = runs[run];
  const coordinates = [...Object.keys(shape.axes), ...shape.sampled].filter((name) => name !== "sample");
  const text = (each, names) => names.map((name) => `${name} = ${quantity(name, each[name], shape.units)}`).join(", ");
  const differing = coordinates.filter((name) => runs.some((each) => each[name] !== row[name]));
  const telling = (name) => ["G", "g_coup"].includes(name) || shape.axes[name]?.length !== 1;
  const options = runs.map((each, index) => [index, text(each, differing)]);
  const actions = h(
    "div.actions",
    {},
    runs.length > 1 && select(options, run, chooseRun, { id: "choose-run", ariaLabel: "Run" }),
    close && button("Close", close),
  );
  const title = row ? text(row, shape.columns.filter((name) => coordinates.includes(name) && telling(name))) : "No point here";
  const body = h("div");
  const focused = element.contains(document.activeElement) && document.activeElement.id;
  release(element);
  fill(element, h("header", {}, h("h2", {}, title), actions), row?.status === "done" && features(row, shape), body);
  element.hidden = false;
  if (focused) document.getElementById(focused)?.focus();

  if (row?.status === "failed") return fill(body, h("p.notice.bad", {}, `This point failed: ${row.error}`));
  if (row?.status !== "done") return fill(body, h("p.quiet", {}, "There is no result here yet."));
  const path = `v1/simulations/${row.simulation}/trace`;
  const waiting = h("p.loading.awaited", {}, "A worker is replaying this run…");
  fill(body, waiting);
  try {
    const answer = await replay(path, signal, () => fill(waiting, "Waiting for a worker to replay this run…"));
    const trace = await json(answer);
    signal.throwIfAborted();
    const stem = `trace-${row.simulation.slice(0, 12)}`;
    const figure = (format) => async () => save(await replay(`${path}.${format}`, signal), `${stem}.${format}`);
    const files = { "Trace as JSON": () => save(answer, `${stem}.json`) };
    for (const format of ["png", "svg", "pdf"]) files[`Figure as ${format.toUpperCase()}`] = figure(format);
    actions.insertBefore(menu("Download trace", files), close ? actions.lastChild : null);

    const plot = h("div.traces", { role: "img", ariaLabel: "Mean signal, raster of peaks, synchrony and voltage over time" });
    const traces = h("figure", {}, plot, h("p.hint", {}, "Drag to zoom in time, and double-click to go back."));
    fill(body, trace.note && h("p.notice", {}, trace.note), h("div.detail", {}, traces, islet(trace)));
    await drawTraces(plot, trace);
  } catch (error) {
    if (!error.status) throw error;
    fill(body, h("p.notice.bad", {}, sentence(error.message)));
  }
}

async function replay(path, signal, delayed) {
  for (;;) {
    const answer = await insist(path, { query: { wait: 8 }, signal });
    if (answer.status !== 202) return answer;
    delayed?.();
    await pause(500, signal);
  }
}

function features(row, { columns, units }) {
  const value = (name) => quantity(name, row[name], units);
  const feature = (name) => {
    const parts = columns.filter((each) => new RegExp(`^${name}\\d$`).test(each));
    return [name, [value(name), h("small", {}, parts.map((each) => `${each} ${value(each)}`).join(" · "))]];
  };
  return facts([
    ["Regime", [swatch(REGIMES[row.regime]), spaced(row.regime)]],
    feature("P"),
    feature("R"),
    ["Sortedness", value("sortedness")],
    ["Clusters", value("clusters")],
    ["Cells", whole(row.cells)],
    ["Contacts", whole(row.edges)],
  ]);
}
