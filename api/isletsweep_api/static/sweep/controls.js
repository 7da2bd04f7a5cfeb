// The selectors above the maps.
import { h, select } from "../dom.js";
import { quantity } from "../words.js";
import { NO_AXIS, REDUCTIONS } from "./plane.js";

/** `choose` gets the name and the new value of a part of the address. */
export function controls(plane, units, choose) {
  function control(name, label, options, value) {
    if (options.length < 2) return null;
    const id = `choose-${name}`;
    const input = select(options, value, (next) => choose(name, next, id), { id });
    return h("div.control", {}, h("label", { htmlFor: id }, label), input);
  }
  const named = (names) =>
    names.map((name) => [name, name === NO_AXIS ? "nothing (curves)" : name]);
  const held = plane.selectors.map(({ name, values, optional }) => {
    const options = values.map((value) => [value, quantity(name, value, units)]);
    return control(
      name,
      name,
      optional ? [[null, "all"], ...options] : options,
      plane.where[name] ?? null,
    );
  });
  const cells = [["", "all"], ...plane.populations.map((k) => [k, `population ${k}`])];
  return [
    control("x", "Across", named(plane.xOptions), plane.x),
    control("y", "Up", named(plane.yOptions), plane.curve ? NO_AXIS : plane.y),
    held,
    plane.replicated && control("reduce", "Over ic", named(REDUCTIONS), plane.reduce),
    control("population", "Cells", cells, plane.population),
  ];
}
