// A sweep's name, progress and actions, and word of whatever holds it up.
import { get, save, send } from "../api.js";
import { button, fill, h } from "../dom.js";
import { noWorkers } from "../home.js";
import { isActive, progress } from "../progress.js";
import { counted, moment, sentence, titleOf } from "../words.js";
import { menu } from "./menu.js";

const TABLES = { csv: "CSV", json: "JSON", parquet: "Parquet", nc: "NetCDF", mat: "MATLAB" };

/** `figureQuery` gives the plane that is on show. */
export function header({ path, signal }, first, figureQuery, changed) {
  const { id } = first;
  const state = progress(id, changed);
  const notices = h("div", { role: "status" });
  let failure, said;

  const download = (part, name, query) => async () => save(await send(`${path}/${part}`, { query: query?.() }), name);
  const files = {};
  for (const [format, name] of Object.entries(TABLES)) {
    files[`Results as ${name}`] = download("results", `${id}.${format}`, () => ({ format }));
  }
  for (const format of ["png", "svg", "pdf"]) {
    files[`Figure as ${format.toUpperCase()}`] = download(`figure.${format}`, `${id}.${format}`, figureQuery);
  }
  files["Spec as JSON"] = download("spec", `${id}-spec.json`);

  async function remove() {
    if (!confirm(`Delete “${titleOf(first)}” and its results? This cannot be undone.`)) return;
    try {
      await send(path, { method: "DELETE" });
      location.hash = "#/";
    } catch (error) {
      fill(notices, h("p.notice.bad", {}, sentence(error.message)));
    }
  }

  async function update(status) {
    state.update(status);
    const { done, failed } = status.counts;
    if (failed && failure === undefined) {
      const { rows } = await get(`${path}/results`, { signal });
      failure = rows.find((row) => row.error)?.error ?? null;
    }
    // An estimate shows that workers are alive, without asking.
    const stalled = isActive(status) && status.seconds_remaining === null;
    const alone = stalled && !(await get("v1/workers", { signal })).workers.some((each) => each.alive);
    const reason = failure ? `One reason: ${failure}` : "Click a hatched point for its reason.";
    const lines = [
      status.error && h("p.notice.bad", {}, sentence(status.error)),
      failed > 0 && h("p.notice.bad", {}, `${counted(failed, "point")} failed. ${reason}`),
      alone && h("p.notice", {}, noWorkers()),
      stalled && !alone && !done && h("p.quiet", {}, "Starting. On its first sweep, a worker takes a minute to compile the solver."),
    ].filter(Boolean);
    const text = lines.map((line) => line.textContent).join();
    if (text !== said) fill(notices, lines);
    said = text;
  }

  const title = h("div.title", {}, h("h1", {}, titleOf(first)), h("p.quiet", {}, `${moment(first.created_at)} · ${id}`));
  const copy = h("a.button", { href: `#/new?from=${id}` }, "Edit a copy");
  const actions = h("div.actions", {}, state.action, menu("Download", files), copy, button("Delete", remove, "danger"));
  state.update(first);
  return { element: h("div.summary", {}, h("header.heading", {}, title, actions), state.element, notices), update };
}
