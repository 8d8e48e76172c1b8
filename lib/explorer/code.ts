/** The line of code that gives what the page shows. */
import { ITERATIONS } from "../solvers/mp/mp.ts";
import type { Curve } from "./curve.ts";
import { limitOf } from "./limits.ts";
import { keysFor, type Source, type State } from "./state.ts";

/** The code for each of some values, by name. */
type Fields = Record<string, string>;

function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value !== "number" || value < 1e6) return JSON.stringify(value);
  return value.toExponential().replace("+", "");
}

function literals(values: object): Fields {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, literal(value)]));
}

/** An object in braces, or nothing if it is empty. */
function braces(fields: Fields, spread?: string): string {
  const parts = Object.entries(fields).map(([key, code]) => key === code ? key : `${key}: ${code}`);
  if (parts.length === 0) return spread ?? "";
  return `{ ${[spread && `...${spread}`, ...parts].filter(Boolean).join(", ")} }`;
}

function call(name: string, ...parts: string[]): string {
  return `${name}(${parts.filter(Boolean).join(", ")})`;
}

/** The user's `instance` with the moved sliders applied, as `instanceAt` applies them. */
function editedInstance(moved: Fields): string {
  const fields: Fields = {};
  for (const list of ["vehicles", "rsus"] as const) {
    const keys = keysFor(list, moved);
    const kept = list === "vehicles" && moved.vehicles ? `.slice(0, ${moved.vehicles})` : "";
    const set = Object.keys(keys).length > 0 ? `.map((one) => (${braces(keys, "one")}))` : "";
    if (kept || set) fields[list] = `instance.${list}${kept}${set}`;
  }
  if (moved.vehicles) {
    fields.links = `instance.links.filter((link) => link.vehicle < ${moved.vehicles})`;
  }
  return braces(fields, "instance");
}

/** The function of `offramp` that makes a built-in scenario. */
function functionOf(scenario: string): string {
  return scenario === "authors" ? "authorsHighway" : scenario;
}

function objectiveOf({ objective }: State): Fields {
  return objective === "capped" ? {} : literals({ objective });
}

/** The call of `solve`. It names the work limit, on which the result can depend. */
export function solveCode(source: Source, state: State): string {
  const { moved, solver, seed, trial, iterations } = state;
  const draw = literals({ ...(seed !== 1 && { seed }), ...(trial !== 0 && { trial }) });
  const instance = "scenario" in source
    ? call(
      "sample",
      call(functionOf(source.scenario), braces(literals({ ...source.parameters, ...moved }))),
      braces(draw),
    )
    : editedInstance(literals(moved));
  const own = literals({
    ...(solver === "mp" && iterations !== ITERATIONS && { iterations }),
    ...limitOf(solver),
  });
  return call(
    "solve",
    instance,
    literal(solver),
    braces({ ...objectiveOf(state), ...own, ...draw }),
  );
}

/** The call of `lines` for the trials so far. */
export function curveCode(
  source: Source,
  state: State,
  { x, y, values, solvers }: Curve,
  trials: number,
): string {
  const seed = literals(state.seed === 1 ? {} : { seed: state.seed });
  const axes = braces(literals({ x, y }));
  if ("instance" in source) {
    const instance = editedInstance({ ...literals(state.moved), [x]: x });
    // A chart names the optimum by this column.
    const objective = state.objective === "capped" ? "" : `objectiveName: "${state.objective}", `;
    const rows = solvers.map((solver) => {
      const options = braces({ ...objectiveOf(state), ...seed, ...literals(limitOf(solver)) });
      return `{ ${x}, ${objective}...${call("solve", instance, literal(solver), options)} }`;
    });
    return call("lines", `${literal(values)}.flatMap((${x}) => [${rows.join(", ")}])`, axes);
  }
  const { [x]: _, ...fixed } = { ...source.parameters, ...state.moved };
  const named = solvers.map((solver) => {
    const limit = limitOf(solver);
    return Object.keys(limit).length > 0 ? braces(literals({ solver, ...limit })) : literal(solver);
  });
  const sweep = braces({
    scenario: call(functionOf(source.scenario), braces(literals(fixed))),
    vary: braces({ [x]: literal(values) }),
    solvers: `[${named.join(", ")}]`,
    ...objectiveOf(state),
    ...literals({ trials, seed: state.seed }),
  });
  return call("lines", `await sweep(${sweep})`, axes);
}
