// One point in detail: its metrics, its traces and its islet.
import { get, insist, json, save } from "../api.js";
import { REPEATS } from "../axes.js";
import { button, facts, fill, h, select, swatch } from "../dom.js";
import { onThemeChange } from "../theme.js";
import { pause } from "../waiting.js";
import {
  capitalised,
  populationName,
  quantity,
  sentence,
  settings,
  spaced,
  whole,
} from "../words.js";
import { islet } from "./islet.js";
import { figureItems, menu } from "../sweep/menu.js";
import { palette, populationColour, release } from "../sweep/plot.js";
import { asShown, drawTraces, markTime } from "./traces.js";

/** Show one of the `runs` that lie at a place. `close` is absent where there is no map.
 * `look` has what the address says of the islet, as `chosen()`, and changes it with `choose`. */
export async function showPoint(
  element,
  { id, shape },
  { runs, run, chooseRun, close, look, shown },
  signal,
) {
  const row = runs[run];
  const done = row?.status === "done";
  const resting = done ? await get(`page/sweeps/${id}/resting/${row.simulation}`, { signal }) : [];
  signal.throwIfAborted();
  const names = coordinates(shape);
  const differing = names.filter((name) => runs.some((each) => each[name] !== row[name]));
  const options = runs.map((each, index) => [index, settings(each, differing, shape)]);
  const downloads = h("div.actions");
  const actions = h(
    "div.actions",
    {},
    runs.length > 1 && select(options, run, chooseRun, { id: "choose-run", ariaLabel: "Run" }),
    downloads,
    close && button("Close", close),
  );
  const title = h("h2", {}, row ? settings(row, names, shape) : "Nothing here yet");
  const body = h("div");
  const choosing = document.activeElement.id === "choose-run";
  release(element);
  fill(element, h("header", {}, title, actions), done && outcome(row, shape, resting), body);
  if (choosing) actions.firstChild.focus();
  shown();

  if (done) await showTrace(body, downloads, row.simulation, { ...look, resting }, signal);
  else if (row?.error) fill(body, h("p.notice.bad", {}, `This point failed with ${row.error}`));
  else fill(body, h("p.quiet", {}, "This point has not been simulated yet."));
}

/** The columns that tell a sweep's points apart. A sample's number is also its draws'. */
function coordinates({ axes, sampled, columns }) {
  const varies = (name) =>
    axes[name]?.length > 1 || (sampled.includes(name) && !REPEATS.includes(name));
  return columns.filter((name) => ["G", "g_coup"].includes(name) || varies(name));
}

/** `resting` are the columns that mean nothing in this run. */
function outcome(row, shape, resting) {
  const value = (name, of) => {
    const text = quantity(name, row[name], shape, row[of]);
    return resting.includes(name) ? h("s.resting", {}, text) : text;
  };
  const part = ([column, { population }], of) =>
    h(
      "span",
      { title: `${column}, of ${populationName(shape.types, population)}` },
      swatch(populationColour(population)),
      h("span.spoken", {}, `${column} = `),
      value(column, of),
    );
  const columns = Object.entries(shape.metrics);
  const flags = row["islet-flags"] ?? ("flags" in shape.axes ? "" : row.flags);
  const metric = ([column, { name, label, definition }]) => {
    const parts = columns.filter(([, each]) => each.name === name && each.population);
    const noise = resting.some((each) => shape.metrics[each].name === name);
    return [
      h("abbr", { title: `${capitalised(label)}. ${definition}` }, name),
      [
        value(column),
        h("small", {}, parts.map((each) => part(each, column))),
        noise && h("small", {}, "struck out: too few cells oscillate"),
      ],
    ];
  };
  const regime = (type, k) => {
    const own = type ? row[`regime${k + 1}`] : row.regime;
    const label = type ? `Regime of ${type} cells` : "Regime";
    return [label, own ? [swatch(palette.regimes[own]), spaced(own)] : "–"];
  };
  return facts([
    ...(shape.types.length ? shape.types : [""]).map(regime),
    ...(flags ? [["Flags", flags.split(" ").map(spaced).join(", ")]] : []),
    ...columns.filter(([, { population }]) => !population).map(metric),
    ["Sortedness", value("sortedness")],
    ["Clusters", value("clusters")],
    ["Cells", whole(row.cells)],
    ["Junctions", whole(row.edges)],
  ]);
}

async function showTrace(body, downloads, simulation, look, signal) {
  const waiting = h("p.loading.awaited", {}, "Simulating this run again…");
  const id = simulation.slice(0, 12);

  async function replay(part, query) {
    for (;;) {
      const answer = await insist(`v1/simulations/${simulation}/${part}`, {
        query: { wait: 8, ...query },
        signal,
      });
      if (answer.status !== 202) return answer;
      fill(waiting, "Still simulating this run, or waiting for a free core…");
      await pause(500, signal);
    }
  }

  fill(body, waiting);
  try {
    const answer = await replay("trace");
    const trace = asShown(await json(answer));
    signal.throwIfAborted();
    const file = (stem, format, query) => async () =>
      save(await replay(`${stem}.${format}`, query?.()), `${stem}-${id}.${format}`);
    const files = {
      "Trace as JSON": () => save(answer, `trace-${id}.json`),
      ...figureItems((format) => file("trace", format)()),
      "Cells as CSV": file("cells", "csv"),
      "Cells as JSON": file("cells", "json"),
      ...(trace.positions && figureItems((format) => file("islet", format, onShow)(), "Islet")),
      ...(trace.positions && trace.frames && { "Film as GIF": file("islet", "gif") }),
    };
    fill(downloads, menu("Download trace", files));

    function onShow() {
      const { colour, links } = look.chosen();
      return { links, ...(colour in (trace.per_cell ?? {}) && { colour }) };
    }

    const ariaLabel = "Mean signal, raster of peaks, synchrony and voltage over time";
    const plot = h("div.traces", { role: "img", ariaLabel });
    const now = h("i.now", { hidden: true });
    const timed = (time) => markTime(now, plot, time);
    const cells = islet(trace, { chosen: look.chosen(), choose: look.choose, timed }, signal);
    const traces = h(
      "figure",
      {},
      h("div.frame", {}, plot, now),
      h("p.hint", {}, "Drag to zoom in time, and double-click to go back."),
    );
    fill(body, trace.note && h("p.notice", {}, trace.note), h("div.detail", {}, traces, cells));
    await drawTraces(plot, trace, look.resting);
    onThemeChange(() => drawTraces(plot, trace, look.resting), signal);
  } catch (error) {
    if (!error.status) throw error;
    fill(body, h("p.notice.bad", {}, sentence(error.message)));
  }
}
