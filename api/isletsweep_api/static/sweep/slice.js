// Reading one plane of a sweep: its grids and boundaries, and the runs behind a place on it.
import { get } from "../api.js";

/** The most runs that are marked on a map. */
export const MOST_RUNS = 5000;

export const isRegime = (metric) => /^regime\d?$/.test(metric);

/** The plane as a query of the API. A spread has no regimes, so those are the median's. */
export function planeQuery({ x, y, where, reduce, central }, metric) {
  return {
    x,
    y,
    ...filters(Object.entries(where)),
    reduce: isRegime(metric) ? central : reduce,
  };
}

/** The prefix keeps a model's constant apart from a route's parameter of the same name. */
const filters = (pairs) => Object.fromEntries(pairs.map(([name, at]) => [`where.${name}`, at]));

export async function readSlice(sweep, plane) {
  const { path, shape, signal } = sweep;
  const grids = [];
  // One at a time, since each makes the server read the slice.
  for (const metric of [...plane.maps, `regime${(shape.types.length && plane.population) || ""}`]) {
    const query = { metric, ...planeQuery(plane, metric) };
    grids.push(await get(`${path}/grid`, { query, signal }));
  }
  // Results that arrive in between can add columns, and the maps must share theirs.
  const [{ x, y }] = grids;
  for (const grid of grids.slice(1)) align(grid, x, y);

  const lines = [];
  for (const metric of plane.by ? plane.maps : []) {
    const query = { metric, ...planeQuery(forLines(plane), metric) };
    lines.push(await get(`${path}/grid`, { query, signal }));
  }
  const numeric = [...x, ...y].every((value) => typeof value === "number");
  const { boundaries } = numeric
    ? await get(`${path}/boundaries`, { query: planeQuery(plane), signal })
    : { boundaries: null };
  const scattered = plane.shown.some((name) => name === shape.refined) || shape.sampled.length > 0;
  const runs = scattered ? await readRows(sweep, plane.where) : null;
  return { plane, x, y, grids, lines, boundaries, runs };
}

/** The plane whose rows are a curve's lines. */
export function forLines(plane) {
  const where = Object.entries(plane.where).filter(([name]) => name !== plane.by);
  return { ...plane, y: plane.by ?? plane.y, where: Object.fromEntries(where) };
}

function align(grid, x, y) {
  const nearest = (values) => (target) =>
    values.includes(target)
      ? values.indexOf(target)
      : indexOfLeast(values, (v) => Math.abs(v - target));
  const [columns, rows] = [x.map(nearest(grid.x)), y.map(nearest(grid.y))];
  for (const name of ["values", "n", "low", "high", "agreement", "resting", "runs", "flagged"]) {
    grid[name] &&= rows.map((row) => columns.map((column) => grid[name][row]?.[column] ?? null));
  }
}

/** The rows at `where`. The server filters on crossed axes; the others are done here. */
async function readRows({ path, shape, signal }, where) {
  const entries = Object.entries(where);
  const crossed = entries.filter(([name]) => isCrossed(shape, name));
  const query = { ...filters(crossed), limit: MOST_RUNS };
  const { rows, next } = await get(`${path}/results`, { query, signal });
  const kept = rows.filter((row) => entries.every(([name, value]) => row[name] === value));
  return { rows: kept, partial: next !== null };
}

const isCrossed = (shape, name) => name in shape.axes && name !== shape.refined;

/** The runs at a place, given as { axis: value }, and where exactly the map has them. */
export function runsAt({ id, signal }, plane, place) {
  const at = Object.values(place).map((value) => ["at", value]);
  const query = at.length ? [...Object.entries(planeQuery(plane)), ...at] : [];
  return get(`page/sweeps/${id}/runs`, { query, signal });
}

function indexOfLeast(items, measure) {
  let [best, least] = [-1, Infinity];
  items.forEach((item, index) => {
    const size = measure(item);
    if (size < least) [best, least] = [index, size];
  });
  return best;
}
