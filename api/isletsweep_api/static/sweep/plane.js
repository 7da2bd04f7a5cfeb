// Which slice of a sweep an address means. Whatever it leaves out, or gets wrong, has a default.
const MEASURES = ["sortedness", "clusters"];
const LAYOUT_AXES = ["swaps", "layout", "direction"];
export const REDUCTIONS = ["median", "mean", "min", "max", "std", "range"];
export const NO_AXIS = "none";

/** `choices` holds the options of each parameter that a hypercube samples from a list. */
export function planeOf(shape, choices, query) {
  const several = (name) => shape.axes[name]?.length > 1 || name === shape.refined;
  const crossed = Object.keys(shape.axes).filter(
    (name) => several(name) && !["ic", "sample"].includes(name),
  );
  const sampled = shape.sampled.filter((name) => !["ic", "realisation"].includes(name));
  const axes = chooseAxes(shape, [...sampled, ...crossed], query);
  const shown = axes.curve ? [axes.x] : [axes.x, axes.y];

  // A measure stands in for the axes that choose a layout, so those need not be held.
  const pooled = (name) =>
    LAYOUT_AXES.includes(name) && shown.some((each) => MEASURES.includes(each));
  const selectors = [
    ...crossed
      .filter((name) => !pooled(name) || name === "direction")
      .map((name) => ({ name, values: shape.axes[name], optional: pooled(name) })),
    ...sampled
      .filter((name) => choices[name])
      .map((name) => ({ name, values: choices[name], optional: true })),
    ...(several("ic") ? [{ name: "ic", values: shape.axes.ic, optional: true }] : []),
  ].filter(({ name }) => !shown.includes(name));
  const where = {};
  for (const { name, values, optional } of selectors) {
    const value = values.find((each) => String(each) === query.get(name));
    if (value !== undefined || !optional) where[name] = value ?? values[0];
  }

  const populations = shape.columns.filter((name) => /^P\d$/.test(name)).map((name) => name[1]);
  const replicated = several("ic") && !("ic" in where);
  return {
    ...axes,
    shown,
    selectors,
    where,
    populations,
    population: among(populations, query.get("population")) ?? "",
    replicated,
    reduce: (replicated && among(REDUCTIONS, query.get("reduce"))) || "median",
    mixed: sampled.filter((name) => !shown.includes(name) && !pooled(name) && !(name in where)),
  };
}

export const isSpread = ({ reduce }) => reduce === "std" || reduce === "range";

/** The plane as a query of the API. A spread has no regimes, so those are the median's. */
export function planeQuery(plane, metric) {
  const { x, y, where, reduce } = plane;
  return { x, y, ...where, reduce: metric === "regime" && isSpread(plane) ? "median" : reduce };
}

/** The paper's view comes first: sortedness across, and G or the searched axis up. */
function chooseAxes(shape, varying, query) {
  const measured = varying.some((name) => LAYOUT_AXES.includes(name));
  const xOptions = measured ? ["sortedness", ...varying, "clusters"] : varying;
  const distinct = xOptions.filter((name) => !LAYOUT_AXES.includes(name) && name !== "clusters");
  const upward = among(distinct, shape.refined) ?? among(distinct, "G");
  const x = among(xOptions, query.get("x")) ?? distinct.find((name) => name !== upward) ?? upward;

  // The API wants two axes even for a curve, so it gets one that is held at a single value.
  const spare = x === "G" ? "g_coup" : "G";
  const partners = xOptions.filter((name) => !clash(name, x));
  const yOptions = shape.sampled.includes(spare) ? partners : [...partners, NO_AXIS];
  const y = [query.get("y"), upward, ...distinct, NO_AXIS].find((name) => yOptions.includes(name));
  return { x, y: y === NO_AXIS ? spare : y, curve: y === NO_AXIS, xOptions, yOptions };
}

function clash(a, b) {
  return a === b || [a, b].every((name) => [...MEASURES, "swaps", "layout"].includes(name));
}

const among = (options, value) => (options.includes(value) ? value : undefined);
