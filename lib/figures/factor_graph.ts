import * as Plot from "@observablehq/plot";
import { checkOptions } from "../base/checks.ts";
import { InputError } from "../base/errors.ts";
import { localDelay } from "../model/delay.ts";
import { checkInstance, type Instance } from "../model/instance.ts";
import type { MpStep } from "../solvers/mp/trace.ts";
import { type Figure, figure } from "./figure.ts";
import { SOLVERS } from "./theme.ts";

/** A variable x_ia: one way in which a vehicle can run its task. Each has a row of the drawing. */
interface Variable {
  vehicle: number;
  rsu: number | null;
  alpha?: number;
  rho?: number;
}

const MOST_VARIABLES = 60;
const ROW = 27;
const KEY = "Squares: vehicle *Q*_{i} and RSU *R*_{a}. Circles: a place for the vehicle's task.";
const MESSAGES = "An RSU sends α, and the vehicle answers ρ. It chooses the least α.";
/** Where the columns stand, across the width. Messages are written between `variable` and `bend`. */
const X = { vehicle: 0.05, variable: 0.3, message: 0.385, bend: 0.72, rsu: 0.95 };

/**
 * The factor graph of a small instance: a square Q_i for each vehicle, a circle x_ia for each of
 * its options, and a square R_a for each RSU. Given a `step` of `traceMp` on the capped objective,
 * it also shows that iteration's messages and choices.
 *
 * ```ts
 * import { match } from "node:assert";
 * import { highway, sample, traceMp } from "offramp";
 * const instance = sample(highway({ vehicles: 3, rsus: 2 }));
 * match(await factorGraph(instance, { step: traceMp(instance)[0] }).svg(), /Iteration 1/);
 * ```
 */
export function factorGraph(instance: Instance, options: { step?: MpStep } = {}): Figure {
  checkOptions("factorGraph", options, ["step"]);
  const { step } = options;
  const variables = variablesOf(checkInstance(instance), step);
  const rows = Math.max(variables.length, instance.rsus.length, 1);
  const chosen = ({ vehicle, rsu }: Variable): boolean => step?.assignment[vehicle] === rsu;
  const accent = SOLVERS.get("mp")!.color;

  const vehicleY = instance.vehicles.map((_, i) => {
    const mine = (variable: Variable): boolean => variable.vehicle === i;
    return (variables.findIndex(mine) + variables.findLastIndex(mine)) / 2;
  });
  const rsuY = instance.rsus.map((_, a) => (a + 0.5) * rows / instance.rsus.length - 0.5);
  const edges = variables.map((variable, y) => {
    const { vehicle, rsu } = variable;
    const path = [[X.vehicle, vehicleY[vehicle]], [X.variable, y]];
    const style = chosen(variable) ? { stroke: accent, strokeWidth: 1.6 } : { stroke: "#999" };
    return Plot.line(rsu === null ? path : [...path, [X.bend, y], [X.rsu, rsuY[rsu]]], {
      strokeWidth: 0.7,
      ...style,
    });
  });
  const factors = [
    ...vehicleY.map((y, i) => ({ x: X.vehicle, y, name: `*Q*_{${i}}` })),
    ...rsuY.map((y, a) => ({ x: X.rsu, y, name: `*R*_{${a}}` })),
  ];
  const node = { stroke: "black", strokeWidth: 0.7 };
  const row = { y: (_: unknown, y: number) => y };
  const caption = (dy: number, text: (variable: Variable) => string | false): Plot.Markish =>
    Plot.text(variables, { ...row, x: X.message, dy, textAnchor: "start", filter: text, text });

  return figure({
    title: step && `Iteration ${step.iteration}`,
    note: step ? `${KEY}\n${MESSAGES}` : KEY,
    height: rows * ROW,
    margin: 2,
    x: { domain: [0, 1], axis: null },
    y: { domain: [rows - 0.5, -0.5], axis: null },
    legend: step ? [{ label: "The vehicle's choice", color: accent, line: true, width: 1.6 }] : [],
    marks: [
      edges,
      Plot.dot(factors, { x: "x", y: "y", symbol: "square", r: 11, fill: "#e8e8e8", ...node }),
      Plot.text(factors, { x: "x", y: "y", text: "name" }),
      Plot.dot(variables, {
        ...row,
        x: X.variable,
        r: 11.5,
        ...node,
        fill: (variable) => chosen(variable) ? "#fbdcc3" : "white",
      }),
      Plot.text(variables, {
        ...row,
        x: X.variable,
        text: ({ vehicle, rsu }) => `*x*_{${vehicle},${rsu ?? "L"}}`,
      }),
      caption(
        0,
        ({ rsu, alpha }) => rsu === null && (step ? `Local, ${message("α", alpha)}` : "Local"),
      ),
      caption(-6, ({ rsu, alpha }) => rsu !== null && message("α", alpha)),
      caption(6, ({ rho }) => message("ρ", rho)),
    ],
  });
}

function variablesOf({ vehicles, links }: Instance, step?: MpStep): Variable[] {
  if (vehicles.length + links.length > MOST_VARIABLES) {
    throw new InputError(
      `factorGraph: expected at most ${MOST_VARIABLES} vehicles and links together, ` +
        `found ${vehicles.length + links.length}. Draw a smaller instance.`,
    );
  }
  if (step && (step.alpha?.length !== links.length || step.assignment.length !== vehicles.length)) {
    throw new InputError("factorGraph: expected one step of traceMp on the same instance.");
  }
  const offloads = links.map((link, e) => ({ ...link, alpha: step?.alpha[e], rho: step?.rho[e] }));
  const locals = vehicles.map((own, vehicle) => {
    const cost = (own.weight ?? 1) * Math.min(localDelay(own), own.deadline);
    return { vehicle, rsu: null, alpha: step && cost };
  });
  return [...locals, ...offloads].sort((a, b) =>
    a.vehicle - b.vehicle || (a.rsu ?? -1) - (b.rsu ?? -1)
  );
}

function message(symbol: string, seconds?: number): string | false {
  if (seconds === undefined) return false;
  const value = seconds === Infinity ? "∞" : `${Math.round(1000 * seconds)} ms`;
  return `${symbol} = ${value.replace("-", "−")}`;
}
