// What a dry run says of a spec: its size and networks, or its problems.
import { facts, h } from "../dom.js";
import { counted, duration, sentence, short, whole } from "../words.js";

export function preview(found, searching) {
  const { points, axes, networks, seconds, core_seconds, warnings } = found;
  const varied = Object.entries(axes).filter(([, count]) => count > 1);
  const time =
    seconds === null
      ? `About ${duration(core_seconds)} on one core. No worker is running yet.`
      : `About ${duration(seconds)} on the present workers.`;
  return [
    h("p.size", {}, counted(points, "point")),
    h(
      "p.quiet",
      {},
      varied
        .map(([name, count]) =>
          name === "sample" ? counted(count, name) : `${whole(count)} ${name}`,
        )
        .join(" × "),
    ),
    h("p", {}, time),
    searching && h("p.quiet", {}, "That is the coarse grid. The search adds to it."),
    warnings.map((warning) => h("p.warning", {}, sentence(warning))),
    networks.map(network),
    settings(found),
  ];
}

/** The settings as they will be used, whether given, guessed or derived from the model. */
function settings({ settings, units }) {
  const pair = ([name, value]) => [name, `${short(value, 6)} ${units[name] ?? ""}`.trim()];
  return h(
    "section.settings",
    {},
    h("h3", {}, "Settings"),
    facts(Object.entries(settings).map(pair)),
  );
}

function population({ cells, constants }, k) {
  const span = ([name, [low, mean, high]]) =>
    `${name} ${short(mean)}${low < high ? ` (${short(low)} to ${short(high)})` : ""}`;
  const spans = Object.entries(constants).map(span).join(", ");
  return spans && h("p.quiet", {}, `Population ${k + 1}, of ${counted(cells, "cell")}: ${spans}`);
}

function network({ at, graph, populations }) {
  const swept = Object.entries(at).map(([name, value]) => `${name} ${short(value)}`);
  const degrees = `${graph.mean_degree.toFixed(1)} (${graph.min_degree}–${graph.max_degree})`;
  const pieces = [
    graph.isolated && `${counted(graph.isolated, "cell")} without contacts.`,
    graph.components > 1 &&
      `The largest component has ${counted(graph.largest_component, "cell")}.`,
  ].filter(Boolean);
  return h(
    "section.network",
    {},
    h("h3", {}, swept.length ? `Network at ${swept.join(", ")}` : "Network"),
    facts([
      ["Cells", whole(graph.cells)],
      ["Contacts", whole(graph.edges)],
      ["Contacts per cell", degrees],
      ["Components", whole(graph.components)],
    ]),
    populations.map(population).filter(Boolean),
    pieces.length > 0 && h("p.notice", {}, pieces.join(" ")),
  );
}

/** `lines` says whether the user can see the lines that the problems name. */
export function problemList(problems, lines) {
  const items = problems.map(({ field, line, message }) => {
    const place = [field, lines && line && `line ${line}`].filter(Boolean).join(", ");
    return h("li", {}, place && h("strong", {}, place), place ? message : sentence(message));
  });
  return [h("h2", {}, "Not ready yet"), h("ul.problems", {}, items)];
}
