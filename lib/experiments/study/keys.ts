import { resolve } from "node:path";
import type { Located } from "../../host/modules.ts";
import type { Plan } from "../plan.ts";
import { definitionOf } from "../provenance.ts";
import { type PlannedSolver, SCRIPT } from "../solvers.ts";
import { digest, fileDigest, LINE_ENDS, type LineEnds } from "./digest.ts";
import { fingerprintsOf, isFile } from "./fingerprint.ts";

/** What a solver's work is saved under. */
export interface SolverKey {
  /**
   * It changes with the solver's definition, its source and the metrics. Rows under another key are
   * never used.
   */
  key: string;
  /** The key, and those of the same sources with other line ends. */
  equivalent: readonly string[];
  /** It changes with all else that is known to bear on a row. Rows with another are checked. */
  fingerprint: string;
}

/** The key of each solver. */
export function keysOf(plan: Plan): SolverKey[] {
  const fingerprints = fingerprintsOf(plan);
  return plan.solvers.map((planned, solver) => {
    const equivalent = LINE_ENDS.map((lineEnds) =>
      digest([
        definitionOf(planned),
        lineEnds(String(planned.objective)),
        codeOf(planned, lineEnds),
        plan.metrics.map(({ name, located, measure, ofKind }) =>
          ofKind ? name : [name, sourceOf(located, measure, lineEnds)]
        ),
      ])
    );
    return { key: equivalent[0], equivalent, fingerprint: fingerprints[solver] };
  });
}

/** What stands for some code: the digest of its module, or else the text of its function. */
export function sourceOf(located: Located | undefined, run: unknown, lineEnds: LineEnds): string {
  if (!located) return lineEnds(String(run));
  return `${fileDigest(new URL(located.url), lineEnds)} ${located.export}`;
}

function codeOf(planned: PlannedSolver, lineEnds: LineEnds): unknown {
  if (planned.kind === "function") return sourceOf(undefined, planned.run, lineEnds);
  if (planned.kind === "module") return sourceOf(planned.located, undefined, lineEnds);
  // Its source is in the fingerprint: in the key, every update would discard all saved work.
  if (planned.kind === "built-in") return null;
  // Other files that a command names may be its logs.
  return planned.command.filter((word, at) => SCRIPT.test(word) || at === 0 && /[/\\]/.test(word))
    .map((word) => resolve(planned.cwd, word))
    .filter(isFile)
    .map((path) => fileDigest(path, lineEnds));
}
