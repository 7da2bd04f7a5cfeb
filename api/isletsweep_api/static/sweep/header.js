// A sweep's name, progress and actions, and word of whatever holds it up.
import { get, insist, json, save, send } from "../api.js";
import { COUNTERS } from "../axes.js";
import { button, fill, h } from "../dom.js";
import { isActive, progress } from "../progress.js";
import { pause } from "../waiting.js";
import { counted, origin, sentence, settings, titleOf } from "../words.js";
import { figureItems, menu } from "./menu.js";
import { forLines, planeQuery } from "./slice.js";

const TABLES = { csv: "CSV", json: "JSON", parquet: "Parquet", nc: "NetCDF", mat: "MATLAB" };

/** `figureQuery` gives the plane that is on show, and if asked, its left map's metric. */
export function header({ path, shape, signal }, first, figureQuery, changed, shown) {
  const { id } = first;
  const state = progress(id, changed);
  const notices = h("div", { role: "status" });
  const resume = button("Resume", state.resume, "small");
  const verifier = Object.assign(button("Verify", verify), {
    hidden: true,
    title: "Run some points again, more exactly, to see if the solver's tolerance moves the results",
  });
  const verdict = h("div.verified", { role: "status" });
  let failure, said;

  const download = async (part, query, name) =>
    save(await send(`${path}/${part}`, { query }), name);
  const table = ([format, name]) => [`Results as ${name}`, () => download("results", { format })];
  const files = {
    ...Object.fromEntries(Object.entries(TABLES).map(table)),
    ...figureItems((format) => download(`figure.${format}`, figureQuery(), `${id}.${format}`)),
    ...figureItems(
      (format) => download(`figure.${format}`, figureQuery(true), `${id}-map.${format}`),
      "Left map",
    ),
    "Left curves as PDF": () => {
      const { y, ...query } = planeQuery(forLines(shown()));
      const look = { metric: shown().maps[0], by: y, ...(shown().log && { log: "y" }) };
      return download("curves.pdf", { ...query, ...look }, `${id}-curves.pdf`);
    },
    ...(shape.sampled.length > 0 && {
      "Sensitivity as PDF": () => {
        const { x, y, reduce, ...query } = figureQuery(true);
        return download("sensitivity.pdf", query, `${id}-sensitivity.pdf`);
      },
    }),
    "Spec as JSON": () => download("spec", {}, `${id}-spec.json`),
  };

  async function showMethods() {
    const text = await (await insist(`${path}/methods`, { signal })).content.text();
    fill(verdict, h("textarea", { value: text, ariaLabel: "Methods", readOnly: true, rows: 12 }));
  }

  async function remove() {
    if (!confirm(`Delete “${titleOf(first)}” and its results? This cannot be undone.`)) return;
    try {
      await send(path, { method: "DELETE" });
      location.hash = "#/";
    } catch (error) {
      fill(notices, h("p.notice.bad", {}, sentence(error.message)));
    }
  }

  /** Run some points again, more exactly, and say whether the results hold. */
  async function verify() {
    verifier.disabled = true;
    try {
      const answer = await send(`page/sweeps/${id}/verify`, { method: "POST", signal });
      const again = `page/sweeps/${(await json(answer)).id}/verdicts`;
      for (;;) {
        const { text, done, total, moves } = await get(again, { signal });
        if (text) return fill(verdict, h(moves ? "p.warning" : "p.notice", {}, text));
        fill(verdict, h("p.quiet", {}, `Verifying: ${done} of ${total} runs are done.`));
        await pause(1000, signal);
      }
    } catch (error) {
      if (!signal.aborted) fill(verdict, h("p.notice.bad", {}, sentence(error.message)));
    } finally {
      verifier.disabled = false;
    }
  }

  async function update(status) {
    state.update(status);
    verifier.hidden = isActive(status) || !status.counts.done;
    const { done, failed } = status.counts;
    if (failed && failure === undefined) {
      const { rows } = await get(`${path}/results`, { signal });
      failure = rows.find((row) => row.error)?.error ?? null;
    }
    const doubts = isActive(status) ? [] : await get(`page/sweeps/${id}/doubts`, { signal });
    const starting = isActive(status) && !done && !status.waiting && !status.error;
    const reason = failure
      ? `, ${failed > 1 ? "the first " : ""}with ${failure}`
      : ". Click a hatched point for its reason.";
    const lines = [
      status.error &&
        h("p.notice.bad", {}, sentence(status.error), " ", isActive(status) && resume),
      failed > 0 && h("p.notice.bad", {}, `${counted(failed, "point")} failed${reason}`),
      status.note && h("p.notice", {}, sentence(status.note)),
      ...status.warnings.map((warning) => h("p.warning", {}, sentence(warning))),
      ...doubts.map((doubt) => h("p.doubt", {}, doubt)),
      starting &&
        h("p.quiet", {}, "Waiting for the first result. A new worker compiles its solver first."),
    ].filter(Boolean);
    const text = lines.map((line) => line.textContent).join();
    if (text !== said) fill(notices, lines);
    said = text;
  }

  const about = [origin(first), constants(shape)].filter(Boolean).join(" · ");
  const title = h("div.title", {}, h("h1", {}, titleOf(first)), h("p.quiet", {}, about));
  const copy = h("a.button", { href: `#/new?from=${id}` }, "Edit a copy");
  const actions = h(
    "div.actions",
    {},
    state.action,
    menu("Download", files),
    button("Methods", showMethods),
    verifier,
    copy,
    button("Delete", remove, "danger"),
  );
  const heading = h("header.heading", {}, title, actions);
  state.update(first);
  return {
    element: h("div.summary", {}, heading, state.element, notices, verdict),
    update,
  };
}

/** What is the same at every point, but for the defaults. */
function constants(shape) {
  const { axes } = shape;
  const isDefault = (name) => COUNTERS.includes(name) && axes[name][0] === 0;
  const names = Object.keys(axes).filter((name) => axes[name].length === 1 && !isDefault(name));
  return settings(Object.fromEntries(names.map((name) => [name, axes[name][0]])), names, shape);
}
