import { isRecord } from "../../base/checks.ts";
import { show } from "../../base/errors.ts";
import { VERSION } from "../../io/record.ts";
import type { LayoutGenerator } from "../../parameters/define.ts";
import { SCENARIOS } from "../../scenarios/registry.ts";
import type { Scenario } from "../../scenarios/scenario.ts";
import { TABLE } from "../../scenarios/table.ts";
import { type EpisodeScenario, makesEpisodes } from "../../simulation/episodes/scenario.ts";
import type { Plan } from "../plan.ts";
import { provenanceOf } from "../provenance.ts";
import { digest, LINE_ENDS } from "./digest.ts";
import { sourceOf } from "./keys.ts";

export const STUDY_FORMAT = "study/1";

/** What makes a study this one and no other. Its trials, solvers and metrics may change. */
export function identityOf(plan: Plan): Record<string, unknown> {
  const { scenario, parameters, vary, seed, objective } = provenanceOf(plan);
  return JSON.parse(JSON.stringify({
    format: STUDY_FORMAT,
    version: VERSION,
    scenario,
    code: codeDigests(plan)[0],
    parameters,
    vary,
    seed,
    objective,
  }));
}

/**
 * The first way in which a stored identity differs from this one, in words. The version is only a
 * record of who began the study: a later release resumes it. A parameter that Offramp has gained
 * since counts as having had its default, which the check of saved rows then tests. For one of the
 * user's own, nothing says what it was.
 */
export function difference(
  stored: Record<string, unknown>,
  plan: Plan,
): string | undefined {
  const own = identityOf(plan);
  const defaults: Record<string, unknown> = {
    ...Object.assign({}, ...SCENARIOS.map(({ parameters }) => parameters).reverse()),
    ...TABLE,
    ...plan.builtIn?.parameters,
  };
  for (const name of ["scenario", "code", "seed", "objective", "vary", "parameters"]) {
    const [there, here] = [stored[name], own[name]];
    if (name === "parameters" && isRecord(there) && isRecord(here)) {
      const before = (key: string): unknown => key in there ? there[key] : defaults[key];
      const key = Object.keys({ ...there, ...here }).find((key) => !same(before(key), here[key]));
      if (key) return `${key} is ${show(before(key))} there, and ${show(here[key])} here`;
    } else if (name === "code") {
      if (!codeDigests(plan).some((code) => code === there)) {
        return "the scenario's code has changed";
      }
    } else if (!same(there, here)) {
      return `${name} is ${show(there)} there, and ${show(here)} here`;
    }
  }
}

/** The digest of a user's scenario, with each kind of line end. */
function codeDigests({ builtIn, located, scenario }: Plan): (string | undefined)[] {
  if (builtIn) return [undefined];
  const { trafficDigest } = scenario as EpisodeScenario;
  return LINE_ENDS.map((ends) =>
    trafficDigest ?? digest(sourceOf(located, codeOf(scenario), ends))
  );
}

/** The function of a scenario that its user wrote. */
function codeOf(scenario: Scenario): unknown {
  if (makesEpisodes(scenario)) {
    return scenario.base ? codeOf(scenario.base) : scenario.generateEpisode;
  }
  const generate: LayoutGenerator = scenario.generate;
  return generate.layout ?? generate;
}

function same(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
