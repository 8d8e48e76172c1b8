import { InputError } from "../base/errors.ts";
import { SCENARIOS } from "../scenarios/registry.ts";
import { sample, type Scenario } from "../scenarios/scenario.ts";
import {
  anyScenarioNamed,
  EPISODE_SCENARIOS,
  makesEpisodes,
  sampleEpisode,
} from "../simulation/episodes/scenario.ts";
import { numberFlag, parseArguments, printLine } from "./command.ts";
import { configured, flagOf } from "./parameters.ts";

const flagsOf = (scenario: Scenario): string[] => Object.keys(scenario.parameters).map(flagOf);

const ALL = [...SCENARIOS, ...EPISODE_SCENARIOS];

function describe(scenario: Scenario): string {
  const base = makesEpisodes(scenario) ? scenario.base : undefined;
  const own = flagsOf(scenario).filter((flag) => !base || !flagsOf(base).includes(flag));
  return `  ${scenario.name}: ${base ? `those of ${base.name}, and ` : ""}${own.join(", ")}`;
}

export const HELP = `Usage: deno task sample SCENARIO [--count N] [--seed S] [--PARAMETER VALUE]...

Prints instances, one JSON line each. Line n, counted from 0, is trial n of a sweep with that seed.
A scenario over time gives episodes, for the command simulate.

  --count N           How many (default: 1)
  --seed S            Default: 1
  --PARAMETER VALUE   Such as --vehicles 40, --deadline "400 ms" or --cpus 2..6.
                      Other models (docs/own-model.md): --queue shared, --queue 1,1.5,2,
                      --channels 4, --cloud-latency "100 ms", --energy-price 0.5, --kinds JSON

Scenarios and their parameters:
${ALL.map(describe).join("\n")}`;

export async function main(argv: string[]): Promise<void> {
  const flags = new Set(["count", "seed", ...ALL.flatMap(flagsOf)]);
  const args = parseArguments(argv, { values: [...flags] });
  if (args.positionals.length !== 1) {
    const names = ALL.map(({ name }) => name).join(" or ");
    throw new InputError(`sample needs one scenario: ${names}. See --help.`);
  }
  const count = numberFlag(args, "count", "count") ?? 1;
  const seed = numberFlag(args, "seed", "count");
  const { count: _count, seed: _seed, ...given } = args.values;
  const scenario = await configured(anyScenarioNamed(args.positionals[0]), given);
  const draw = makesEpisodes(scenario) ? sampleEpisode : sample;
  for (let trial = 0; trial < count; trial++) {
    await printLine(JSON.stringify(draw(scenario, { seed, trial })));
  }
}
