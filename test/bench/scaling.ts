import { linearRegression, mean } from "simple-statistics";
import { saveData } from "../../lib/mod.ts";
import { toProblem } from "../../lib/model/problem.ts";
import { initialMessages, iterate } from "../../lib/solvers/mp/iterate.ts";
import { directMp } from "../support/direct.ts";
import { grown, roads, solverSeconds, timed, typical } from "./timing.ts";

const ITERATIONS = 6;

function perIteration(instances, solver) {
  const run = solver === "mp-direct" ? (one) => directMp(one, ITERATIONS) : (one) => {
    const problem = toProblem(one), messages = initialMessages(problem);
    for (let t = 0; t < ITERATIONS; t++) iterate(problem, messages);
  };
  return typical(() => timed(() => instances.forEach(run))) / instances.length / ITERATIONS;
}

/**
 * `road`: a whole solve as road, RSUs and traffic grow together. `worst`: an iteration with A = 7
 * and N_a = V. `queues`: the same with a local CPU so slow that long queues pay, and with about one RSU
 * in reach of each vehicle, so that they form in the second iteration.
 */
const SERIES = [
  ...["mp", "mp-plus", "exact", "gt", "pd", "ea"].map((
    solver,
  ) => ["road", solver, [100, 300, 1000, 3000, 10000]]),
  ["worst", "mp", [100, 200, 400, 800, 1600, 3200, 6400]],
  ["worst", "mp-direct", [100, 200, 400, 800]],
  ["queues", "mp", [100, 200, 400, 800, 1600, 3200]],
];

export default async function () {
  const stored = [], slopes = [];
  for (const [name, solver, sizes] of SERIES) {
    const rows = sizes.map((vehicles) => {
      const slow = name === "queues" ? { localHz: 1e5, deadline: 1e5, coverage: 65 } : {};
      const parameters = name === "road"
        ? grown(vehicles / 100)
        : { vehicles, capacity: vehicles, ...slow };
      const instances = roads(Math.max(2, Math.round(2000 / vehicles)), parameters);
      const seconds = name === "road"
        ? solverSeconds(instances, solver)
        : perIteration(instances, solver);
      return {
        case: name,
        solver,
        vehicles,
        links: mean(instances.map((one) => one.links.length)),
        seconds,
      };
    });
    stored.push(...rows);
    const { m } = linearRegression(
      rows.map((row) => [Math.log(row.vehicles), Math.log(row.seconds)]),
    );
    slopes.push({ measure: `Exponent of V in the time, ${name}, ${solver}`, value: m, unit: "" });
  }
  await saveData(stored, "scaling", {
    source: "deno task bench scaling",
    seed: 99,
    deno: Deno.version.deno,
  });
  return slopes;
}
