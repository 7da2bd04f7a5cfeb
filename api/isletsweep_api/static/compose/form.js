// The form. Its fields come from the spec's JSON Schema, so it has every setting that a spec has.
import { fill, h } from "../dom.js";
import { spaced } from "../words.js";
import { isTable, keyOf, typedList, write } from "./draft.js";
import { adder, fieldOf, folded, section } from "./fields.js";
import { axis, choice, entries, picks, ticks } from "./inputs.js";
import { describe, modelFile, UNREAD } from "./model.js";
import { furtherParameters } from "./parameters.js";
import { corners } from "./protocol.js";

const NETWORKS = {
  hcp: "Lattice sphere",
  sheet: "Flat sheet",
  packed: "Random packing",
  watts_strogatz: "Small world (Watts–Strogatz)",
  barabasi_albert: "Scale-free (Barabási–Albert)",
  coordinates: "Measured islet: coordinates",
  edges: "Measured islet: edge list",
  neighbours: "Measured islet: neighbour lists",
  matrix: "Measured islet: contact matrix",
};
const MODELS = {
  srk: "Beta cell (Sherman–Rinzel–Keizer)",
  fhn: "FitzHugh–Nagumo",
  iom: "Integrated Oscillator Model",
  cha_noma: "Beta cell (Cha–Noma)",
};
const FROM_FILE = "(file)";
const ALWAYS = ["G", "g_coup", "swaps", "ic"];
const PROTOCOL =
  "A quantity follows straight lines between its points, and a repeated time is a step. " +
  "The value swept stands for the one under Parameters.";

/** `known` has the server's `schema`, `models`, `units` and `requests`. */
export function specForm(spec, known, changed, { signal, fail }) {
  const { schema, models, units, requests } = known;
  const resolve = (property) => {
    const { $ref } = (property.anyOf ?? property.oneOf ?? [property]).find((each) => each.$ref);
    return schema.$defs[$ref.split("/").pop()];
  };
  const model = () =>
    isTable(spec.model)
      ? (described ?? UNREAD)
      : (models[spec.model] ?? models[schema.properties.model.default]);
  const form = h("div.form");
  const added = new Set();
  let described, reading, offered;

  /** For a choice that changes which fields there are. */
  function rebuild(focused = document.activeElement.id) {
    const opened = [...form.querySelectorAll(".folds details")].map(({ open }) => open);
    build();
    form.querySelectorAll(".folds details").forEach((fold, i) => (fold.open ||= opened[i]));
    document.getElementById(focused)?.focus();
    changed();
  }

  function field(path, property, input, set = (value) => edit(path, value)) {
    const usual = path.startsWith("simulation.") ? usualSetting(keyOf(path)) : undefined;
    const about = { ...property, default: property.default ?? usual, unit: unitOf(path, property) };
    return fieldOf(spec, path, about, set, input);
  }

  function unitOf(path, property) {
    const own = (_, name) =>
      model().units[name] || (name === "t" ? "model's time" : "model's unit");
    const unit = property.unit ?? units[path];
    return unit?.replace(/^\{(\w+)\}$/, own);
  }

  /** The model's default for a setting of the simulation. */
  function usualSetting(name) {
    const { simulation, transient_share } = model();
    if (name !== "transient") return simulation[name];
    return transient_share * (Number(spec.simulation?.t_max) || simulation.t_max) || "";
  }

  function edit(path, value) {
    write(spec, path, value);
    form.querySelector("[id='simulation.transient']").placeholder = usualSetting("transient");
    changed();
  }

  const top = (name) => field(name, schema.properties[name]);
  const fields = (table, { properties }, names = Object.keys(properties)) =>
    names.map((name) =>
      field(`${table}.${name}`, properties[name], name === "pick" ? picks : undefined),
    );

  function modelFields() {
    const options = Object.keys(models).map((name) => [name, MODELS[name] ?? name]);
    const fromFile = isTable(spec.model);
    const pick = choice([...options, [FROM_FILE, "Your own, from a file"]]);
    const input = (value, ...rest) => pick(fromFile ? FROM_FILE : value, ...rest);
    const { default: usual } = schema.properties.model;
    const picker = field("model", { default: usual }, input, (name) => {
      spec.model = name === FROM_FILE ? {} : name;
      readModel();
    });
    if (!fromFile) return picker;
    const own = (key, property, input) =>
      field(`model.${key}`, property, input, (value) => {
        write(spec.model, key, value);
        readModel(key === "file" && !described);
      });
    return [
      picker,
      modelFile(spec.model, resolve(schema.properties.model).properties, described, own),
    ];
  }

  /** Learn the chosen model's constants and defaults, and fit the form to them. */
  async function readModel(uploaded = false) {
    reading?.abort();
    reading = new AbortController();
    const own = AbortSignal.any([signal, reading.signal]);
    form.ariaBusy = "true";
    const answer = isTable(spec.model) ? describe(spec.model, own) : null;
    changed(answer);
    try {
      const found = await answer;
      if (own.aborted) return;
      described = found;
      if (model() !== UNREAD && !model().driven) {
        write(spec, "parameters.G", undefined);
        added.delete("G");
      }
      // A new file's cells are all alike, so there is nothing to sort.
      if (uploaded) (write(spec, "parameters.swaps", undefined), added.delete("swaps"));
      form.ariaBusy = "false";
      rebuild();
    } catch (error) {
      if (!own.aborted) fail(error);
    }
  }

  function network() {
    const kinds = schema.properties.network.oneOf.map(resolve);
    const byKind = Object.fromEntries(kinds.map((each) => [each.properties.kind.const, each]));
    const current = byKind[spec.network?.kind] ?? byKind.hcp;
    const options = Object.keys(byKind).map((kind) => [kind, NETWORKS[kind] ?? spaced(kind)]);
    const about = { default: "hcp", description: current.description };
    const kind = field("network.kind", about, choice(options), (kind) => {
      const file = byKind[kind].properties.file && spec.network?.file;
      spec.network = file ? { kind, file } : { kind };
      rebuild("network.kind");
    });
    const names = Object.keys(current.properties).filter(
      (name) => !["kind", "encoding"].includes(name),
    );
    if (current.properties.encoding) names.push("encoding");
    return [kind, fields("network", current, names)];
  }

  /** A model file's names match in any letter case. */
  function parameter(key) {
    const all = Object.values(offered).flatMap(Object.entries);
    const like = ([name]) => name.toLowerCase() === key.toLowerCase();
    const [, property] = all.find(([name]) => name === key) ?? all.find(like) ?? [];
    return property ?? { unit: "model's unit" };
  }

  function parameters() {
    for (const name of Object.keys(spec.parameters ?? {})) added.add(name);
    const names = [...new Set([...ALWAYS.filter(isUsual), ...added])];
    const unused = (group) => Object.keys(group).filter((name) => !names.includes(name));
    const groups = Object.entries(offered).map(([label, group]) => [label, unused(group)]);
    const add = (name) => (added.add(name), rebuild(`parameters.${name}`));
    return [
      names.map((name) => field(`parameters.${name}`, parameter(name), axis)),
      adder("Add a parameter", Object.fromEntries(groups), add),
    ];
  }

  const isOfModel = (name) => name !== "G" || model().driven;
  const isUsual = (name) => isOfModel(name) && !(name === "swaps" && isTable(spec.model));

  function protocol() {
    const names = Object.keys(spec.protocol ?? {});
    const time = unitOf("simulation.t_max", {});
    const entry = (name) => {
      const input = corners([time, unitOf(`parameters.${name}`, parameter(name))]);
      return field(`protocol.${name}`, {}, input, (points) => {
        edit(`protocol.${name}`, points);
        if (!points) rebuild();
      });
    };
    const unused = (keys) => keys.filter((name) => isOfModel(name) && !names.includes(name));
    const groups = {
      "Drive and coupling": unused(["G", "g_coup"]),
      "The model's constants": unused(Object.keys(offered["The model's constants"])),
    };
    function add(name) {
      const half = (Number(spec.simulation?.t_max) || model().simulation.t_max) / 2 || 1;
      const level = [0, half].map((at) => [at, "swept"]);
      write(spec, `protocol.${name}`, model().protocol[name] ?? level);
      rebuild(`protocol.${name}`);
    }
    return [h("p.hint", {}, PROTOCOL), names.map(entry), adder("Add to the protocol", groups, add)];
  }

  function build() {
    const general = Object.entries(resolve(schema.properties.parameters).properties);
    offered = {
      "Layout and replicates": Object.fromEntries(general.filter(([name]) => isOfModel(name))),
      ...furtherParameters(model()),
    };
    const table = (name, title) => {
      const about = resolve(schema.properties[name]);
      const hint = h("p.hint", {}, about.description.replaceAll("`", ""));
      return folded(name, title, name in spec, hint, fields(name, about));
    };
    const metrics = field("metrics", schema.properties.metrics, ticks(requests));
    return fill(
      form,
      section("", "Sweep", top("name"), modelFields(), top("samples"), top("points"), metrics),
      section("parameters", "Parameters", parameters()),
      section("network", "Network", network()),
      h(
        "div.card.folds",
        {},
        folded("protocol", "Protocol", "protocol" in spec, protocol()),
        folded("readouts", "Read-outs and windows", "readouts" in spec || "windows" in spec, [
          field("readouts", schema.properties.readouts, entries(String)),
          field("windows", schema.properties.windows, entries(typedList)),
        ]),
        table("refine", "Boundary search"),
        table("cells", "Each cell's constants"),
        table("target", "Remove or stimulate cells"),
        table("silence", "Silencing"),
        table("hubs", "Hubs"),
        table("simulation", "Simulation"),
        table("regimes", "Regime thresholds"),
        folded("", "Seed and scheduling", false, ["seed", "priority", "time_limit"].map(top)),
      ),
    );
  }

  if (isTable(spec.model)) readModel();
  return build();
}
