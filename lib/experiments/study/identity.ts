import { createHash } from "node:crypto";
import { existsSync, readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { isRecord } from "../../base/checks.ts";
import { show } from "../../base/errors.ts";
import type { Located } from "../../host/modules.ts";
import { VERSION } from "../../io/record.ts";
import type { LayoutGenerator } from "../../parameters/define.ts";
import { TABLE } from "../../scenarios/table.ts";
import type { Plan } from "../plan.ts";
import { definitionOf, provenanceOf } from "../provenance.ts";
import { type PlannedSolver, SCRIPT } from "../solvers.ts";

export const STUDY_FORMAT = "study/1";

/** What makes a study this one and no other. Its trials, solvers and metrics may change. */
export function identityOf(plan: Plan): Record<string, unknown> {
  const { scenario, parameters, vary, seed, objective } = provenanceOf(plan);
  const generate: LayoutGenerator = plan.scenario.generate;
  const code = plan.builtIn
    ? undefined
    : digest(sourceOf(plan.located, generate.layout ?? generate));
  return JSON.parse(JSON.stringify({
    format: STUDY_FORMAT,
    version: VERSION,
    scenario,
    code,
    parameters,
    vary,
    seed,
    objective,
  }));
}

/**
 * The first way in which a stored identity differs from this one, in words. The version is only a
 * record of who began the study: a later release resumes it. A parameter that the scenario has
 * gained since counts as having had its default.
 */
export function difference(
  stored: Record<string, unknown>,
  plan: Plan,
): string | undefined {
  const own = identityOf(plan);
  const defaults: Record<string, unknown> = {
    ...plan.defaults,
    ...TABLE,
    ...plan.builtIn?.parameters,
  };
  for (const name of ["scenario", "code", "seed", "objective", "vary", "parameters"]) {
    const [there, here] = [stored[name], own[name]];
    if (name === "parameters" && isRecord(there) && isRecord(here)) {
      const before = (key: string): unknown => key in there ? there[key] : defaults[key];
      const key = Object.keys({ ...there, ...here }).find((key) => !same(before(key), here[key]));
      if (key) return `${key} is ${show(before(key))} there, and ${show(here[key])} here`;
    } else if (!same(there, here)) {
      if (name === "code") return "the scenario's code has changed";
      return `${name} is ${show(there)} there, and ${show(here)} here`;
    }
  }
}

/**
 * For each solver, the key that its work is saved under. It changes with the solver's definition,
 * its source and the metrics, so rows from before such a change are never used after it.
 */
export function keysOf({ solvers, metrics }: Plan): string[] {
  const measures = metrics.map(({ name, located, measure }) => [name, sourceOf(located, measure)]);
  return solvers.map((planned) =>
    digest([definitionOf(planned), String(planned.objective), codeOf(planned), measures])
  );
}

function codeOf(planned: PlannedSolver): unknown {
  if (planned.kind === "function") return String(planned.run);
  if (planned.kind === "module") return sourceOf(planned.located);
  // A release that corrects a built-in solver's results must return a mark for that solver here.
  if (planned.kind === "built-in") return null;
  // Other files that a command names may be its logs.
  return planned.command.filter((word, at) => SCRIPT.test(word) || at === 0 && word.includes("/"))
    .map((word) => resolve(planned.cwd, word))
    .filter((path) => existsSync(path) && statSync(path).isFile())
    .map(fileDigest);
}

function sourceOf(located: Located | undefined, otherwise?: unknown): string {
  return located ? `${fileDigest(new URL(located.url))} ${located.export}` : String(otherwise);
}

function fileDigest(path: string | URL): string {
  return createHash("sha256").update(readFileSync(path)).digest("hex");
}

function digest(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 16);
}

function same(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
