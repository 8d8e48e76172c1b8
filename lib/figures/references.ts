import * as Plot from "@observablehq/plot";
import { checkList, checkNumber, checkOptions } from "../base/checks.ts";
import { InputError, show, unknownName } from "../base/errors.ts";
import type { LegendEntry } from "./legend.ts";
import { SOLVERS } from "./theme.ts";

/** A line across a chart at one x, at one y or through points, in the column's own units. */
export interface Reference {
  /** Where a vertical line stands. */
  x?: number;
  /** Where a horizontal line stands. */
  y?: number;
  /** In place of `x` or `y`: a line through these points `[x, y]`, such as a diagonal. */
  points?: readonly (readonly number[])[];
  /** Its entry in the legend. Lines with one label look alike. */
  label?: string;
  /** A built-in solver, such as "exact", whose line and label it takes. */
  solver?: string;
}

const DASHES = ["3 2", "1 1.5", "6 2 1 2", "8 3"];

/** The marks of reference lines. Their labels are added to `legend`. */
export function referenceMarks(
  references: readonly Reference[],
  legend: LegendEntry[],
): Plot.Markish[] {
  const entries = new Map<string, LegendEntry>();
  const marks = references.map((reference) => {
    checkOptions("a reference", reference, ["x", "y", "points", "label", "solver"]);
    const { x, y, points, solver } = reference;
    if ([x, y, points].filter((given) => given !== undefined).length > 1) {
      throw new InputError("A reference takes one of x, y and points.");
    }
    const at = points ? NaN : checkNumber("A reference's x or y", x ?? y, "number");
    if (solver && !SOLVERS.has(solver)) throw unknownName("solver", solver, [...SOLVERS.keys()]);
    const plain = {
      color: "#333",
      width: 0.7,
      dash: DASHES[entries.size % DASHES.length],
      label: "",
    };
    const theme = solver ? SOLVERS.get(solver)! : plain;
    const label = reference.label ?? theme.label;
    if (label && !entries.has(label)) entries.set(label, { ...theme, marker: null, label });
    const { color, width, dash } = entries.get(label) ??
      { color: "#333", width: 0.4, dash: undefined };
    const look = { stroke: color, strokeWidth: width, strokeDasharray: dash, clip: true };
    if (points) return Plot.line(checkList("points", points).map(checkPoint), look);
    return x === undefined ? Plot.ruleY([at], look) : Plot.ruleX([at], look);
  });
  legend.push(...entries.values());
  return marks;
}

function checkPoint(point: readonly number[]): readonly number[] {
  if (Array.isArray(point) && point.length === 2 && point.every(Number.isFinite)) return point;
  throw new InputError(`points: expected pairs [x, y] of finite numbers, found ${show(point)}.`);
}
