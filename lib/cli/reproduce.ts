import { projectRoot } from "../io/output.ts";
import { setUpJupyter } from "../lab/jupyter.ts";
import { findNotebooks, reproduce } from "../lab/reproduce.ts";
import { whileStoppable } from "../host/signals.ts";
import { InputError } from "../base/errors.ts";
import { numberFlag, parseArguments } from "./command.ts";

export const HELP = `Usage: deno task reproduce [NAME...] [--trials N] [--workers N]

Runs the notebooks whose file names contain a NAME (default: all) in the Deno kernel, and rewrites
their outputs, data/ and figures/. A notebook that fails or is interrupted changes nothing.

  --trials N    Trials per point, in place of each notebook's own number
  --workers N   Workers per sweep (default: one per core). Results do not depend on it`;

export async function main(args: string[]): Promise<void> {
  const parsed = parseArguments(args, { values: ["trials", "workers"] });
  const trials = numberFlag(parsed, "trials", "positiveCount");
  const workers = numberFlag(parsed, "workers", "positiveCount");
  const root = projectRoot();
  const names = findNotebooks(root, parsed.positionals);
  const jupyter = await setUpJupyter(root);
  jupyter.env.OFFRAMP_TRIALS = String(trials ?? "");
  if (workers) jupyter.env.OFFRAMP_WORKERS = String(workers);

  const controller = new AbortController();
  const stop = (): void =>
    controller.abort(new InputError("Interrupted. The unfinished notebook changed nothing."));
  const width = Math.max(...names.map((name) => name.length));
  async function runAll(): Promise<void> {
    for (const name of names) {
      const start = performance.now();
      await reproduce(root, name, jupyter, controller.signal);
      const seconds = (performance.now() - start) / 1000;
      console.error(`${name.padEnd(width)} ${seconds.toFixed(1).padStart(6)} s`);
    }
  }
  await whileStoppable(stop, runAll());
}
