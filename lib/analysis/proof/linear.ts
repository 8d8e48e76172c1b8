import type { Problem } from "../../model/problem.ts";
import { alphaFrom, applyMap, type MapForm, rhoFrom } from "./map.ts";
import { members, witnesses } from "./witness.ts";

/** A square matrix of whole numbers: for each row, its non-zero entries by column. */
export type Sparse = Map<number, number>[];

/**
 * The Jacobian of T on the linear piece that holds `y`, exactly. An α adds the ρ of the vehicles
 * served along with its own, and takes away those served without it. A ρ is minus one α, or constant.
 */
export function pieceAt(problem: Problem, form: MapForm, y: Float64Array): Sparse {
  return form === "rho"
    ? multiply(vehicleSlopes(problem, alphaFrom(problem, y)), rsuSlopes(problem, y))
    : multiply(rsuSlopes(problem, rhoFrom(problem, y)), vehicleSlopes(problem, y));
}

function rsuSlopes(problem: Problem, rho: Float64Array): Sparse {
  return witnesses(problem, rho).map((witness) => {
    const row = new Map<number, number>();
    if (!witness) return row;
    for (const link of members(witness.joined, witness.joined.load - 1)) add(row, link, 1);
    for (const link of members(witness.absent, witness.absent.load)) add(row, link, -1);
    return row;
  });
}

function vehicleSlopes(problem: Problem, alpha: Float64Array): Sparse {
  const { linkVehicle, localCost, vehicleLinks, vehicleStart } = problem;
  return Array.from(rhoFrom(problem, alpha), (rho, link) => {
    const i = linkVehicle[link];
    if (-rho === localCost[i]) return new Map();
    const own = vehicleLinks.subarray(vehicleStart[i], vehicleStart[i + 1]);
    return new Map([[own.find((e) => e !== link && alpha[e] === -rho)!, -1]]);
  });
}

/** Whether the solver's updates take `z` to where the Jacobian at `y` says: T(y) + J(z − y). */
export function predicts(
  problem: Problem,
  form: MapForm,
  jacobian: Sparse,
  y: Float64Array,
  z: Float64Array,
): boolean {
  const from = applyMap(problem, form, y), to = applyMap(problem, form, z);
  return jacobian.every((row, e) => {
    if (from[e] === Infinity) return true;
    let value = from[e];
    for (const [column, slope] of row) value += slope * (z[column] - y[column]);
    return Math.abs(value - to[e]) < 1e-11 * (1 + Math.abs(value));
  });
}

function add(row: Map<number, number>, column: number, value: number): void {
  const sum = (row.get(column) ?? 0) + value;
  if (sum === 0) row.delete(column);
  else row.set(column, sum);
}

/** The matrix product. */
export function multiply(left: Sparse, right: Sparse): Sparse {
  return left.map((row) => {
    const product = new Map<number, number>();
    for (const [k, a] of row) for (const [column, b] of right[k]) add(product, column, a * b);
    return product;
  });
}

/** The ∞-norm: the largest sum of magnitudes in a row. */
export function norm(matrix: Sparse): number {
  const rowSum = (row: Map<number, number>): number =>
    row.values().reduce((sum, value) => sum + Math.abs(value), 0);
  return matrix.reduce((most, row) => Math.max(most, rowSum(row)), 0);
}
