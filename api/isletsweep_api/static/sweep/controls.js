// The selectors above the maps.
import { h, select } from "../dom.js";
import { populationName, quantity } from "../words.js";

const NO_AXIS = "none";
const SCALES = [
  [null, "linear"],
  [1, "logarithmic"],
];

/** `choose` gets the name and the new value of a part of the address. */
export function controls(plane, shape, choose) {
  function control(name, label, options, value) {
    if (options.length < 2) return null;
    const id = `choose-${name}`;
    const input = select(options, value, (next) => choose(name, next, id), { id });
    return h("div.control", {}, h("label", { htmlFor: id }, label), input);
  }
  const named = (names) =>
    names.map((name) => [name, name === NO_AXIS ? "nothing (curves)" : name]);
  const held = plane.selectors.map(({ name, key, values, optional }) => {
    const options = values.map((value) => [value, quantity(name, value, shape)]);
    return control(
      key,
      name,
      optional ? [[null, "all"], ...options] : options,
      plane.where[name] ?? null,
    );
  });
  const byOptions = [...plane.by_options.map((name) => [name, name]), [NO_AXIS, "one line"]];
  const over = `Over ${plane.replicates.join(" and ")}`;
  const cells = [
    [null, shape.types.length ? "the largest type" : "all"],
    ...plane.populations.map((k) => [k, populationName(shape.types, k)]),
  ];
  return [
    control("x", "Across", named(plane.x_options), plane.x),
    control("y", "Up", named(plane.y_options), plane.curve ? NO_AXIS : plane.y),
    plane.curve && control("by", "A line for each", byOptions, plane.by ?? NO_AXIS),
    plane.curve && control("log", "Scale", SCALES, plane.log ? 1 : null),
    held,
    plane.replicates.length > 0 && control("reduce", over, named(plane.reductions), plane.reduce),
    control("population", "Cells", cells, plane.population),
  ];
}
