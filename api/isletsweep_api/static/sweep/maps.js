// The three maps, and the one cursor that the pointer or the arrow keys move over all of them.
import { button, fill, h, say, select } from "../dom.js";
import { capitalised, populationName, quantity, spaced, whole } from "../words.js";
import { overlay } from "./cursor.js";
import { drawPanel } from "./panel.js";
import { scale } from "./scale.js";
import { MOST_RUNS } from "./slice.js";
import { isWhole, nearer, part, WHOLE } from "./zoom.js";

const INVITATION = "Click a point to see its traces and its islet. Drag to zoom.";

/** `open` gets a place, as { axis: value }; `choose`, a part of the address and its value; and
 * `zoomed`, the window that the user has chosen. */
export function maps(shape, { open, choose, zoomed }) {
  const panels = ["left", "middle", "regime"].map(panel);
  const readout = h("p.readout", { ariaLive: "polite" }, INVITATION);
  const note = h("p.hint");
  const grid = h(
    "div.maps",
    {},
    panels.map(({ figure }) => figure),
  );
  const zoomIn = button("Zoom in", () => magnify(2), "small");
  const zoomOut = button("Zoom out", () => magnify(0.5), "small");
  const reset = button("Whole map", () => zoom(WHOLE), "small");
  let slice, sides, cursor, marked, frame;
  let window = WHOLE;

  function panel(name) {
    const [plot, key] = [h("div.plot", { ariaHidden: "true" }), h("div.key")];
    const title = name === "regime" ? regimeTitle() : metricTitle(name, shape, choose);
    const field = overlay(name, {
      point: (at) => move(sides.map((side, i) => side.cellAt(at[i]))),
      enter: () => cursor && open(placeOf(cursor)),
      leave: () => move(null),
      crop: (corners) => zoom(window.map((side, i) => part(side, ...corners[i]))),
      ...{ step, magnify, outline },
    });
    const figure = h("figure", {}, h("div.frame", {}, plot, field), title.element, key);
    return { title, plot, key, figure };
  }

  const markedAt = () => slice.plane.shown.map((name, i) => sides[i].locate(marked[name]));
  const inView = (share) => share >= 0 && share <= 1;
  const onMap = (cell) =>
    cell.map((at, i) => Math.max(0, Math.min(at, [slice.x, slice.y][i].length - 1)));
  const middle = (i) => sides[i].span(cursor[i]).reduce((from, to) => (from + to) / 2);
  const placeOf = ([ix, iy]) =>
    Object.fromEntries(slice.plane.shown.map((name, i) => [name, i ? slice.y[iy] : slice.x[ix]]));

  function step(by) {
    const start = (side, i) => side.cellAt(marked && inView(markedAt()[i]) ? markedAt()[i] : 0);
    move((cursor ?? sides.map(start)).map((index, i) => index + by[i]));
    // The window follows a cursor that leaves it.
    const leaves = (i) => by[i] !== 0 && !inView(middle(i));
    const follow = (side, i) => (leaves(i) ? part(side, middle(i) - 0.5, middle(i) + 0.5) : side);
    if (cursor && [0, 1].some(leaves)) zoom(window.map(follow));
  }

  /** Towards a place, or else the cursor, the open point or the centre. */
  function magnify(factor, at) {
    at ??= cursor ? [0, 1].map(middle) : marked ? markedAt() : [];
    zoom(
      nearer(
        window,
        factor,
        [0, 1].map((i) => (inView(at[i]) ? at[i] : 0.5)),
      ),
    );
  }

  function zoom([across, up]) {
    look([across, slice.plane.curve ? WHOLE[1] : up]);
    zoomed(window);
  }

  /** Bring this window into view. */
  function look(next) {
    if (String(next) === String(window)) return;
    window = next;
    cancelAnimationFrame(frame);
    if (slice) frame = requestAnimationFrame(() => grid.isConnected && draw(slice));
  }

  function outline(spans) {
    grid.classList.toggle("pointing", spans !== null);
    if (!spans) return;
    const within = (span) => span.map((share) => Math.max(0, Math.min(share, 1)));
    const [[left, right], [bottom, top]] = spans.map(within);
    position({ left, bottom, width: right - left, height: top - bottom });
  }

  function move(cell) {
    cursor = cell && slice.x.length && slice.y.length ? onMap(cell) : null;
    outline(cursor && sides.map((side, i) => side.span(cursor[i])));
    read();
  }

  /** The cursor's values, or else the open point's: opening one may scroll the pointer away. */
  function read() {
    if (!slice.x.length || !slice.y.length) return say(readout, "No results yet.");
    const opened = marked && sides.map((side, i) => side.cellAt(markedAt()[i] ?? 0.5));
    const cell = cursor ?? (opened && grid.classList.contains("marking") && onMap(opened));
    say(readout, cell ? describe(cell) : INVITATION);
  }

  function describe([ix, iy]) {
    const pair = ([name, value]) => `${name} ${quantity(name, value, shape)}`;
    const metric = ({ metric, values, low, high, resting }) => {
      const ends = [low, high].map((each) => each?.[iy][ix] ?? null);
      const interval = ends.map((end) => quantity(metric, end, shape));
      const doubt = resting?.[iy][ix]
        ? " (too few cells oscillate)"
        : ends.includes(null)
          ? ""
          : ` (95%: ${interval.join(" to ")})`;
      return pair([metric, values[iy][ix]]) + doubt;
    };
    const [left, middle, { values, agreement, flagged }] = slice.grids;
    const [regime, share] = [values[iy][ix], agreement?.[iy][ix] ?? 1];
    const runs = share < 1 ? ` in ${Math.round(100 * share)}% of runs` : "";
    const found =
      regime === null ? ["no result"] : [metric(left), metric(middle), spaced(regime) + runs];
    if (flagged[iy][ix]) found.push(`${flagged[iy][ix]} flagged`);
    return `${Object.entries(placeOf([ix, iy]))
      .map(pair)
      .join(" · ")}  →  ${found.join(" · ")}`;
  }

  function position(shares) {
    for (const [name, share] of Object.entries(shares))
      grid.style.setProperty(`--${name}`, `${100 * share}%`);
  }

  /** Ring the place that is open. */
  function mark(place) {
    marked = place;
    const [x, y = 0.5] = place && slice ? markedAt() : [];
    grid.classList.toggle("marking", inView(x) && inView(y));
    position({ x, y });
    if (slice) read();
  }

  function draw(next) {
    slice = next;
    sides = [scale(slice.x, window[0]), scale(slice.y, window[1])];
    grid.classList.toggle("curves", slice.plane.curve);
    panels.forEach(({ title, plot, key }, i) => {
      title.show(slice.grids[i].metric, slice.plane);
      fill(key, drawPanel(plot, slice.grids[i], slice, sides, shape));
    });
    zoomOut.disabled = reset.disabled = isWhole(window);
    say(note, notes(slice).join(" "));
    mark(marked);
    move(cursor);
  }

  const below = h("div.below", {}, readout, h("div.actions", {}, zoomIn, zoomOut, reset), note);
  return { element: h("div", {}, grid, below), draw, mark, look };
}

const regimeTitle = () => ({ element: h("h2", {}, "Regime"), show() {} });

/** A map's heading is also the choice of its metric. */
function metricTitle(side, { metrics, types }, choose) {
  const overall = Object.values(metrics).filter(({ population }) => !population);
  const title = ({ name, label }) => (label === spaced(name) ? label : `${label} (${name})`);
  const options = overall.map((metric) => [metric.name, capitalised(title(metric))]);
  const ariaLabel = `Metric of the ${side} map`;
  const picker = select(options, null, (name) => choose(side, name), { ariaLabel });
  const detail = h("span.quiet");
  function show(column, { spread, reduce }) {
    const { name, population, definition } = metrics[column];
    picker.selectedIndex = overall.findIndex((each) => each.name === name);
    picker.title = definition;
    const parts = [spread && reduce, population && populationName(types, population)];
    say(detail, parts.filter(Boolean).join(", "));
  }
  return { element: h("h2", {}, picker, detail), show };
}

function notes({ plane, grids, boundaries, runs }) {
  const grid = grids.at(-1);
  const gaps = ({ values }) => values.some((row) => row.includes(null));
  return [
    gaps(grid) ? "Hatched: no result." : grids.some(gaps) && "Hatched: the metric has no value.",
    grid.values.flat().includes("unresolved") &&
      "Unresolved: the window is shorter than the model's slowest rhythm.",
    runs && !plane.curve && "Dots are simulated points.",
    runs?.partial && `Only the first ${whole(MOST_RUNS)} runs are marked.`,
    grid.interpolated && "Between points, metrics are linear and the regime is the nearest one's.",
    plane.mixed.length > 0 && 
      `The samples also differ in ${plane.mixed.join(", ")}. So there are no boundaries: ` +
        "download the sensitivity instead.",
    !boundaries && "Boundaries need numbers on both axes, such as sortedness.",
    boundaries && plane.spread && "Boundaries and regimes are those of the median.",
  ].filter(Boolean);
}
