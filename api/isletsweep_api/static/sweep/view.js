// One sweep. The address holds all that is chosen, so any view can be shared.
import { get } from "../api.js";
import { fill, h } from "../dom.js";
import { showPoint } from "../point/view.js";
import { isActive } from "../progress.js";
import { onThemeChange } from "../theme.js";
import { poll } from "../waiting.js";
import { sentence, titleOf } from "../words.js";
import { controls } from "./controls.js";
import { header } from "./header.js";
import { maps } from "./maps.js";
import { loadPlotting, release } from "./plot.js";
import { planeQuery, readSlice, runsAt } from "./slice.js";
import { isWhole, readZoom, WHOLE, zoomText } from "./zoom.js";

const POLL_MS = 1000;

export async function showSweep(view, id, query) {
  const { root, signal, fail } = view;
  const path = `v1/sweeps/${id}`;
  const first = await get(path, { signal });
  const [layout, metrics] = await Promise.all([
    get(`${path}/shape`, { signal }),
    get(`page/sweeps/${id}/metrics`, { signal }),
  ]);
  const shape = { ...layout, metrics };
  const sweep = { id, path, shape, signal };
  const readPlane = () => get(`page/sweeps/${id}/slice`, { query, signal });
  let plane = await readPlane();
  /** With nothing that varies there is no map, and the one point is always open. */
  const single = plane === null;
  plane ??= { maps: Object.keys(metrics) };

  const head = header(
    sweep,
    first,
    (left) => ({ ...(!single && planeQuery(plane)), ...(left && { metric: plane.maps[0] }) }),
    () => refresh(),
    () => plane,
  );
  const selectors = h("div.controls");
  const stage = h("div", {}, h("p.loading", {}, "Loading…"));
  const picture = maps(shape, { open, choose, zoomed });
  picture.look(readZoom(query.get("zoom")));
  const results = h(
    "section.card.results",
    { ariaLabel: "Maps", ariaBusy: "true", hidden: single },
    selectors,
    stage,
  );
  const point = h("section.card.point", { ariaLabel: "Point", hidden: true });
  let slice = single ? { plane } : null;
  let refresh = () => {};
  const look = {
    chosen: () => ({ colour: query.get("colour"), links: query.has("links") }),
    choose: navigate,
  };
  let entry = history.state;
  let drawn, opened, showing, noting;
  /** The latest step back through the history, which takes a moment. */
  let going;

  /** An open point has its own entry in the browser's history, so that Back closes it. */
  function navigate(changes) {
    const wasOpen = query.has("point");
    for (const [name, value] of Object.entries(changes)) {
      if (value === null || value === "") query.delete(name);
      else query.set(name, value);
    }
    const address = `#/sweeps/${id}${query.size ? `?${query}` : ""}`;
    if (query.has("point") && !wasOpen) {
      history.replaceState("map", "");
      history.pushState("point", "", address);
    } else if (!query.has("point") && history.state === "point") {
      if (wasOpen) {
        going = new Promise((resolve) => addEventListener("hashchange", resolve, { once: true }));
        history.back();
      }
    } else history.replaceState(history.state, "", address);
    entry = history.state;
  }

  /** The address has changed by Back, by Forward or by hand. */
  function follow(next) {
    // Going back closes the point, but keeps what was chosen while it was open.
    if (entry === "point" && history.state === "map") return void open(null);
    if (["x", "y"].some((side) => next.get(side) !== query.get(side))) turn(true);
    [query, entry] = [next, history.state];
    picture.look(readZoom(query.get("zoom")));
    followSelectors().catch(fail);
  }

  /** Not at once, since browsers refuse to change the address as often as a wheel turns. */
  function zoomed(window) {
    if (isWhole(window)) query.delete("zoom");
    else query.set("zoom", zoomText(window));
    clearTimeout(noting);
    noting = setTimeout(() => signal.aborted || navigate({}), 200);
  }

  function choose(name, value, control) {
    const turned = name === "x" || name === "y";
    navigate({ [name]: value, run: null, ...(turned && { point: null, zoom: null }) });
    if (turned) (picture.mark(null), picture.look(WHOLE), turn(true));
    followSelectors(control).catch(fail);
  }

  /** A place on the old axes means nothing on the new ones, so the maps take no click. */
  function turn(now) {
    picture.element.inert = now;
  }

  /** Bring the selectors and the maps in line with the address. */
  async function followSelectors(focused) {
    // Until the server has answered, no slice is of the present plane.
    const awaited = (plane = { ...plane, awaited: true });
    results.ariaBusy = "true";
    const next = await readPlane();
    if (plane !== awaited) return;
    plane = next;
    focused ??= selectors.contains(document.activeElement) && document.activeElement.id;
    fill(selectors, controls(plane, shape, choose));
    document.getElementById(focused)?.focus();
    refresh();
  }

  async function open(place) {
    if (place) await going; // or that step back would close this point
    navigate({ point: place && Object.values(place).map(escaped).join("_"), run: null });
    await followPoint(() => point.querySelector("h2").scrollIntoView({ block: "nearest" }));
  }

  /** Bring the point's panel in line with the address and the results so far. `shown` is called
   * once another point is on show. */
  async function followPoint(shown = () => {}) {
    if (slice?.plane !== plane) return;
    const chosen = () => String([query.get("point"), query.get("run")]);
    const [wanted, within] = [chosen(), plane];
    const place = single ? {} : placeOf(query, slice, shape);
    const found = place && (await runsAt(sweep, plane, place).catch(fail));
    const runs = found?.rows ?? [];
    if (signal.aborted || wanted !== chosen() || within !== plane) return;
    const run = runs[query.get("run")] ? Number(query.get("run")) : 0;
    const row = runs[run];
    picture.mark(found?.place ?? place);
    const now = place && JSON.stringify([row, runs.length]);
    if (now === opened) return;
    opened = now;
    showing?.abort();
    showing = new AbortController();
    point.hidden = !place;
    if (!place) return void (release(point), fill(point));
    const chooseRun = (index) => (navigate({ run: index }), followPoint());
    const close = !single && (() => (open(null), results.querySelector(".overlay").focus()));
    const own = AbortSignal.any([signal, showing.signal]);
    showPoint(point, sweep, { runs, run, chooseRun, close, look, shown }, own).catch(
      (error) => own.aborted || fail(error),
    );
  }

  async function redraw() {
    if (plane.awaited) return;
    try {
      const next = await readSlice(sweep, plane);
      if (next.plane !== plane || signal.aborted) return;
      if (!picture.element.isConnected) fill(stage, picture.element);
      picture.draw((slice = next));
      turn(false);
      results.ariaBusy = "false";
      await followPoint();
    } catch (error) {
      if (error.status !== 422) throw error;
      fill(stage, h("p.notice.bad", { role: "alert" }, sentence(error.message)));
      results.ariaBusy = "false";
    }
  }

  document.title = `${titleOf(first)} · isletsweep`;
  fill(selectors, !single && controls(plane, shape, choose));
  fill(root, head.element, results, point);
  signal.addEventListener("abort", () => release(root));
  await loadPlotting(signal);
  if (!single) view.follow = follow;
  onThemeChange(() => picture.element.isConnected && picture.draw(slice), signal);

  refresh = poll(view, async () => {
    const status = await get(path, { signal });
    await head.update(status);
    const { done, failed, total } = status.counts;
    const now = { plane, counts: String([done, failed, total]) };
    if (now.plane !== drawn?.plane || now.counts !== drawn.counts)
      await (single ? followPoint() : redraw());
    drawn = now;
    return isActive(status) ? POLL_MS : null;
  });
}

/** An underscore parts a place's values, and may also stand in a pick or a window's name. */
const escaped = (value) => String(value).replaceAll("_", "~");

/** The open place, as { axis: value }. */
function placeOf(query, { plane }, shape) {
  const parts = (query.get("point")?.split("_") ?? []).map((part) => part.replaceAll("~", "_"));
  const place = plane.shown.map((name, i) => [
    name,
    Number.isNaN(Number(parts[i])) ? parts[i] : Number(parts[i]),
  ]);
  const exists = ([name, value]) =>
    name === shape.refined || (shape.axes[name]?.includes(value) ?? true);
  return parts.length === place.length && place.every(exists) ? Object.fromEntries(place) : null;
}
