// The form. Its fields come from the spec's JSON Schema, so it has every setting that a spec has.
import { button, fill, h } from "../dom.js";
import { spaced } from "../words.js";
import { inType, isTable, keyOf, typedList, write } from "./draft.js";
import { adder, fieldOf, folded, section } from "./fields.js";
import { axis, choice, entries, picks, ticks } from "./inputs.js";
import { describe, lines, modelFile, UNREAD } from "./model.js";
import { furtherParameters } from "./parameters.js";
import { corners } from "./protocol.js";
import { mixture, needed, typeParameters } from "./types.js";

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
const [FROM_FILE, TYPES] = ["(file)", "(types)"];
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
  const isMixed = () => Array.isArray(spec.types) && spec.types.every(isTable);
  /** The tables that name a model: each type, or else the spec itself. */
  const owners = () => (isMixed() ? spec.types : [spec]);
  const modelOf = (owner) =>
    isTable(owner.model)
      ? (described.get(owner) ?? UNREAD)
      : (models[owner.model] ?? models[schema.properties.model.default]);
  const model = () => (isMixed() ? mixture(owners().map(modelOf)) : modelOf(spec));
  const form = h("div.form");
  const added = new Set();
  const described = new WeakMap();
  let reading, offered;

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
    const unit = property.unit ?? units[inType(path)];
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

  /** Of the spec, or with the path `at`, of one of its types. */
  function modelFields(owner, at = "") {
    const options = Object.keys(models).map((name) => [name, MODELS[name] ?? name]);
    options.push([FROM_FILE, "Your own, from a file"]);
    if (!at) options.push([TYPES, "Several types of cell, with hormones"]);
    const [fromFile, mixed] = [isTable(owner.model), !at && isMixed()];
    const input = (value, ...rest) =>
      choice(options)(mixed ? TYPES : fromFile ? FROM_FILE : value, ...rest);
    const { default: usual } = schema.properties.model;
    const picker = field(`${at}model`, { default: usual }, input, (name) => {
      const pair = [{ name: "alpha" }, { name: "beta" }];
      if (!at) write(spec, "types", name === TYPES ? pair : undefined);
      write(owner, "model", name === TYPES ? undefined : name === FROM_FILE ? {} : name);
      readModels();
    });
    if (!fromFile) return picker;
    const part = (key, property, input) =>
      field(`${at}model.${key}`, property, input, (value) => {
        write(owner.model, key, value);
        readModels(!at && key === "file" && !described.get(owner));
      });
    const { properties } = resolve(schema.properties.model);
    return [picker, modelFile(owner.model, properties, described.get(owner), part, !at)];
  }

  function types() {
    const { properties } = schema.$defs.TypeSpec;
    function card(type, k) {
      const at = `types[${k}].`;
      const refit = (key) => (value) => (write(type, key, value), rebuild());
      const typedOut = (value, set, { id }) =>
        h("input", { id, value: value ?? "", onchange: ({ target }) => set(target.value.trim()) });
      const drop = () => (spec.types.splice(k, 1), rebuild());
      const remove = button("Remove this type", drop, "small");
      const buttons = [spec.types.length > 1 && remove, k === spec.types.length - 1 && add];
      return section(
        `types[${k}]`,
        `Type ${k + 1}`,
        field(`${at}name`, properties.name, typedOut, refit("name")),
        modelFields(type, at),
        field(`${at}junctions`, properties.junctions),
        ["releases", "senses"].map((key) => field(at + key, properties[key], lines, refit(key))),
        h("div.field", {}, h("span"), h("div.inputs", {}, buttons)),
      );
    }
    const add = button("Add a type", () => (spec.types.push({}), rebuild()), "small");
    return spec.types.map(card);
  }

  /** Learn the chosen models' constants and defaults, and fit the form to them. */
  async function readModels(uploaded = false) {
    reading?.abort();
    reading = new AbortController();
    const own = AbortSignal.any([signal, reading.signal]);
    form.ariaBusy = "true";
    const files = owners().filter(({ model }) => isTable(model));
    const answer = files.length ? Promise.all(files.map((x) => describe(x.model, own))) : null;
    changed(answer);
    try {
      const found = await answer;
      if (own.aborted) return;
      files.forEach((owner, k) => described.set(owner, found[k]));
      if (!owners().map(modelOf).includes(UNREAD) && !model().driven) {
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

  const kinds = schema.properties.network.oneOf.map(resolve);
  const byKind = Object.fromEntries(kinds.map((each) => [each.properties.kind.const, each]));
  const currentKind = () => byKind[spec.network?.kind] ?? byKind.hcp;

  function network() {
    const current = currentKind();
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
    const isSorted = !currentKind().properties.file;
    const more = isMixed() ? needed(spec.types, isSorted) : [];
    const names = [...new Set([...ALWAYS.filter(isUsual), ...more, ...added])];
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
    const further = isMixed()
      ? typeParameters(spec.types, owners().map(modelOf))
      : furtherParameters(model());
    const own = ([name]) => isOfModel(name) && !(name in further.Populations);
    offered = { "Layout and replicates": Object.fromEntries(general.filter(own)), ...further };
    const table = (name, title) => {
      const about = resolve(schema.properties[name]);
      const hint = h("p.hint", {}, about.description.replaceAll("`", ""));
      return folded(name, title, name in spec, hint, fields(name, about));
    };
    const metrics = field("metrics", schema.properties.metrics, ticks(requests));
    return fill(
      form,
      section("", "Sweep", top("name"), modelFields(spec), top("samples"), top("points"), metrics),
      isMixed() && types(),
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

  if (owners().some(({ model }) => isTable(model))) readModels();
  return build();
}
