// The parameters that the schema only allows in general: a model's constants, and so on.
import { short } from "../words.js";

/** By group, and then by key: each one's schema. */
export function furtherParameters({ constants, ours = {} }) {
  const spread = (name) => ({
    description: `The spread of ${name}. Default 0.`,
    unit: "no unit",
  });
  const [values, own] = [{}, {}];
  const spreads = { g_coup_spread: spread("the gap junctions") };
  const every = Object.entries({ ...constants, ...ours });
  for (const [name, { default: given, unit, key, populations }] of every) {
    const about = (whose, value) => ({
      default: value,
      unit: unit || "model's unit",
      description: `${name} in ${whose}.${value === undefined ? "" : ` Default ${short(value, 6)}.`}`,
    });
    const pair = Array.isArray(given);
    values[key] = about("every cell", pair ? undefined : given);
    populations.forEach((key, k) => {
      own[key] = about(`population ${k + 1}`, pair ? given[Math.min(k, 1)] : given);
    });
    spreads[`${name}_spread`] = spread(name);
  }
  const description = "The share of cells in population 2. The rest form a third.";
  return {
    Populations: { fraction2: { description, unit: "0 to 1" } },
    "The model's constants": values,
    "In one population": own,
    Heterogeneity: spreads,
  };
}
