// The list of sweeps, and the workers.
import { get } from "./api.js";
import { blank, fill, h } from "./dom.js";
import { isActive, progress } from "./progress.js";
import { poll } from "./waiting.js";
import { origin, titleOf } from "./words.js";
import { readWorkers, workerSummary } from "./workers.js";

const PAGE = 20;
const [BUSY_MS, IDLE_MS] = [2000, 20_000];

export function showHome(view, query) {
  const { root, signal } = view;
  const [after, owner] = [query.get("after"), query.get("owner")];
  const only = owner ? { owner } : {};
  const filter = h("div.actions");
  const sweeps = h("section", { ariaLabel: "Sweeps" });
  const workers = h("div");
  const start = h("a.button.primary", { href: "#/new" }, "New sweep");
  const details = h("a", { href: "#/workers" }, "Workers");
  const page = h(
    "div",
    {},
    h("header.heading", {}, h("h1", {}, "Sweeps"), h("div.actions", {}, filter, start)),
    h("div.columns", {}, sweeps, h("aside.card.workers", {}, h("h2", {}, details), workers)),
  );
  let rows = new Map();

  const refresh = poll(view, async () => {
    const [listed, fleet, owners] = await Promise.all([
      get("v1/sweeps", { query: { limit: PAGE, ...only, ...(after && { after }) }, signal }),
      readWorkers(signal),
      get("page/owners", { signal }),
    ]);
    const ids = listed.sweeps.map((sweep) => sweep.id);
    if (!page.isConnected || String(ids) !== String([...rows.keys()])) {
      rows = new Map(listed.sweeps.map((sweep) => [sweep.id, row(sweep, refresh)]));
      const items = [...rows.values()].map((each) => each.item);
      const list = ids.length ? h("ul.card.sweeps", {}, items) : welcome();
      fill(sweeps, list, pages(after, only, listed));
      if (owner || owners.length > 1) fill(filter, ownerChoice(owners, owner));
    }
    for (const sweep of listed.sweeps) rows.get(sweep.id).update(sweep);
    fill(workers, workerSummary(fleet));
    if (!page.isConnected) fill(root, page);
    return listed.sweeps.some(isActive) ? BUSY_MS : IDLE_MS;
  });
}

function row(sweep, changed) {
  const { element, action, update } = progress(sweep.id, changed);
  const link = h("a", { href: `#/sweeps/${sweep.id}` }, titleOf(sweep));
  const title = h("div.title", {}, link, h("span.quiet", {}, origin(sweep)));
  return { item: h("li", {}, title, element, action), update };
}

function ownerChoice(owners, chosen) {
  const option = (value, text) => h("option", { value, selected: value === (chosen ?? "") }, text);
  const names = [...new Set([...owners, ...(chosen ? [chosen] : [])])];
  const onchange = ({ target: { value } }) =>
    (location.hash = value ? `#/?${new URLSearchParams({ owner: value })}` : "#/");
  const options = [option("", "Everyone's"), ...names.map((name) => option(name, name))];
  return h("select", { ariaLabel: "Owner", onchange }, options);
}

function pages(after, only, { next }) {
  const href = (more) => `#/?${new URLSearchParams({ ...only, ...more })}`;
  return h(
    "p.actions",
    {},
    after && h("a.button", { href: href({}) }, "Newest"),
    next !== null && h("a.button", { href: href({ after: next }) }, "Older"),
  );
}

function welcome() {
  const text =
    "A sweep simulates an islet over ranges of glucose, coupling and cell arrangement, " +
    "and maps where it is active and where it bursts in synchrony.";
  const first = h("a.button", { href: "#/new?example=quickstart" }, "Try the quickstart example");
  return h("div.card", {}, blank("No sweeps yet", text, first));
}
