import { createHash } from "node:crypto";
import { existsSync, readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { show } from "../../model/errors.ts";
import { type Entrant, SCRIPT } from "../entrants.ts";
import { isRecord, type Located } from "../modules.ts";
import type { Plan } from "../plan.ts";
import { definitionOf, provenanceOf, VERSION } from "../provenance.ts";

export const STUDY_FORMAT = "study/1";

/** What makes a study this one and no other. Its trials, solvers and metrics may change. */
export function identityOf(plan: Plan): Record<string, unknown> {
  const { scenario, parameters, vary, seed, objective } = provenanceOf(plan);
  const code = plan.builtIn ? undefined : digest(sourceOf(plan.located, plan.scenario.generate));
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
 * record of who began the study: a later release resumes it.
 */
export function difference(
  stored: Record<string, unknown>,
  own: Record<string, unknown>,
): string | undefined {
  for (const name of ["scenario", "code", "seed", "objective", "vary", "parameters"]) {
    const [there, here] = [stored[name], own[name]];
    if (name === "parameters" && isRecord(there) && isRecord(here)) {
      const key = Object.keys({ ...there, ...here }).find((key) => !same(there[key], here[key]));
      if (key) return `${key} is ${show(there[key])} there, and ${show(here[key])} here`;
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
export function keysOf({ entrants, metrics }: Plan): string[] {
  const measures = metrics.map(({ name, located, measure }) => [name, sourceOf(located, measure)]);
  return entrants.map((entrant) =>
    digest([definitionOf(entrant), String(entrant.objective), codeOf(entrant), measures])
  );
}

function codeOf(entrant: Entrant): unknown {
  if (entrant.kind === "function") return String(entrant.run);
  if (entrant.kind === "module") return sourceOf(entrant.located);
  // A release that corrects a built-in solver's results must return a mark for that solver here.
  if (entrant.kind === "built-in") return null;
  // Other files that a command names may be its logs.
  return entrant.command.filter((word, at) => SCRIPT.test(word) || at === 0 && word.includes("/"))
    .map((word) => resolve(entrant.cwd, word))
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
