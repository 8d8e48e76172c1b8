import { InputError } from "../base/errors.ts";
import { counted, percent } from "../base/format.ts";
import { readChecked } from "../io/instances.ts";
import { OBJECTIVE_NAMES, type ObjectiveName } from "../model/objective.ts";
import { checkEpisode } from "../simulation/check.ts";
import { checkAboveFloor, type Floor, floorChecked } from "../simulation/floor/floor.ts";
import {
  checkPolicy,
  type EpisodeRun,
  POLICY_NAMES,
  simulateChecked,
} from "../simulation/simulate.ts";
import { numberFlag, parseArguments, printLine } from "./command.ts";
import { atPlace, inputOf } from "./problems.ts";

export const HELP = `Usage: deno task simulate FILE --solver NAME [options]

Simulates each episode in a JSON or JSON Lines file, or in standard input if FILE is "-".

  --solver NAME      The policy: ${POLICY_NAMES.join(", ")}
  --slot SECONDS     Place tasks at the multiples of SECONDS (default: each at once)
  --floor            Add bounds with hindsight, which no policy gets below
  --json             Print a line of JSON, with each task's place, finish and delay
  --warm-up SECONDS  Leave the tasks made before this time out of the metrics
  --objective NAME   What a solver minimises in a slot: ${
  OBJECTIVE_NAMES.join(", ")
} (default: delay)
  --iterations N     For mp, mp-plus and pd
  --seed N           For the solvers that draw at random (default: 1)

To make episodes: deno task sample highway-over-time --rate 2 --duration 10`;

export async function main(argv: string[]): Promise<void> {
  const args = parseArguments(argv, {
    values: ["solver", "slot", "warm-up", "objective", "iterations", "seed"],
    switches: ["floor", "json"],
  });
  const { positionals: files, values: { solver } } = args;
  if (files.length !== 1) {
    throw new InputError(`simulate needs one FILE, and got ${files.length}. See --help.`);
  }
  if (solver === undefined || solver === "floor") {
    const hint = solver ? " The floor is no policy: add --floor." : "";
    throw new InputError(`simulate needs --solver, one of: ${POLICY_NAMES.join(", ")}.${hint}`);
  }
  const options = {
    slot: numberFlag(args, "slot", "nonNegative"),
    warmUp: numberFlag(args, "warm-up", "nonNegative"),
    objective: args.values.objective as ObjectiveName | undefined,
    iterations: numberFlag(args, "iterations", "positiveCount"),
    seed: numberFlag(args, "seed", "count"),
  };
  checkPolicy(solver, options);
  const episodes = readChecked(...inputOf(files[0]), { noun: "episode", check: checkEpisode });
  for await (const { value: episode, place } of episodes) {
    const run = atPlace(place, () => simulateChecked(episode, solver, options));
    const floor = args.switches.has("floor")
      ? floorChecked(episode, { warmUp: options.warmUp })
      : undefined;
    if (floor) atPlace(place, () => checkAboveFloor(run.solver, run, floor));
    await printLine(args.switches.has("json") ? toJson(run, floor) : summary(run, floor, place));
  }
}

function toJson(run: EpisodeRun, floor?: Floor): string {
  const { assignment, finish, delays, placed: _placed, energies: _energies, ...metrics } = run;
  return JSON.stringify({
    ...metrics,
    lowerBound: floor?.meanDelay,
    outageLowerBound: floor?.outage,
    assignment,
    finish,
    upload: delays.map(({ upload }) => upload),
    waiting: delays.map(({ waiting }) => waiting),
    execution: delays.map(({ execution }) => execution),
  });
}

function summary(run: EpisodeRun, floor: Floor | undefined, place: string): string {
  const seconds = (value: number): string => `${value.toFixed(4)} s`;
  return `${place}: ` + [
    `${run.solver} on ${counted(run.tasks, "task")}`,
    `mean delay ${seconds(run.meanDelay)}`,
    `95% within ${seconds(run.p95Delay)}`,
    `outage ${percent(run.outage)}`,
    `${run.meanEnergy.toFixed(4)} J a task`,
    floor &&
    `floor (a bound with hindsight) ${seconds(floor.meanDelay)} and ${percent(floor.outage)}`,
    run.unstable && "UNSTABLE: the load is not carried, so the delay grows with the episode",
  ].filter(Boolean).join(", ");
}
