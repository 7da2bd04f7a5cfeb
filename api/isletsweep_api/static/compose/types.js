// A mixed islet in the form: its types as one model, and the parameters that they bring.
import { short } from "../words.js";
import { UNREAD } from "./model.js";

const HORMONE = {
  clearance: "The rate at which @ decays. Required.",
  diffusion: "The rate at which @ passes between cells in contact. Left out, it is well mixed.",
  start: "The level of @ at time 0. Default 0.",
};

/** `models` has each type's description. */
export function mixture(models) {
  const stated = (name) => models.map(({ units }) => units[name]).find(Boolean) ?? "";
  const driven = models.some((each) => each.driven);
  return { ...UNREAD, driven, units: { t: stated("t"), g_coup: stated("g_coup") } };
}

const hormonesOf = (types) => [...new Set(types.flatMap((x) => Object.keys(x.releases ?? {})))];
const shareKey = (k) => (k ? `fraction${k + 1}` : "fraction");

/** The keys of `parameters` that these types cannot do without. */
export const needed = (types, isSorted) => [
  ...(isSorted ? types.slice(1).map((_, k) => shareKey(k)) : []),
  ...hormonesOf(types).map((name) => `${name}_clearance`),
];

/** As `furtherParameters`. */
export function typeParameters(types, models) {
  const [shared, own, spreads, hormones, shares] = [{}, {}, {}, {}, {}];
  types.forEach(({ name: type, senses = {} }, k) => {
    const sensed = Object.values(senses).map((name) => name.toLowerCase());
    const constants = Object.entries({ ...models[k].constants, ...models[k].ours });
    for (const [name, { default: given, unit, key }] of constants) {
      if (sensed.includes(name.toLowerCase())) continue;
      const value = Array.isArray(given) ? given[Math.min(k, 1)] : given;
      const description = `${name} in ${type} cells. Default ${short(value, 6)}.`;
      own[`${name}-${type}`] = { default: value, unit: unit || "model's unit", description };
      shared[key] = { unit: "model's unit", description: `${name} in each type that has it.` };
      spreads[`${name}-${type}_spread`] = { unit: "no unit", description: "Default 0." };
    }
    const description = `The share of cells that are ${type} cells. The last type has the rest.`;
    if (k < types.length - 1) shares[shareKey(k)] = { description, unit: "0 to 1" };
  });
  const rate = `1/${mixture(models).units.t || "model's time"}`;
  for (const name of hormonesOf(types)) {
    for (const [ending, text] of Object.entries(HORMONE)) {
      const unit = ending === "start" ? "model's unit" : rate;
      hormones[`${name}_${ending}`] = { description: text.replace("@", name), unit };
    }
  }
  return {
    Populations: shares,
    Hormones: hormones,
    "The model's constants": { ...shared, ...own },
    Heterogeneity: spreads,
  };
}
