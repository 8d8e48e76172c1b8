import { projectRoot } from "../io/output.ts";
import { setUpJupyter } from "../lab/jupyter.ts";
import { findNotebooks, reproduce } from "../lab/reproduce.ts";
import { whileStoppable } from "../host/signals.ts";
import { InputError } from "../base/errors.ts";
import { numberFlag, parseArguments } from "./command.ts";

export const HELP = `Usage: deno task reproduce [NAME...] [--trials N] [--workers N] [--update]

Runs the notebooks whose file names contain a NAME (default: all) in the Deno kernel, and rewrites
their outputs, data/ and figures/. A notebook that fails or is interrupted changes nothing.
After an edit to its code, or with --trials, its committed files are kept, and the new ones go to
results/.

  --trials N    Trials per point, in place of each notebook's own number
  --workers N   Workers per sweep (default: one per core). Results do not depend on it
  --update      Replace the committed files all the same, and list them in notebooks/committed.json`;

export async function main(args: string[]): Promise<void> {
  const parsed = parseArguments(args, { values: ["trials", "workers"], switches: ["update"] });
  const trials = numberFlag(parsed, "trials", "positiveCount");
  const workers = numberFlag(parsed, "workers", "positiveCount");
  const root = projectRoot();
  const names = findNotebooks(root, parsed.positionals);
  const jupyter = await setUpJupyter(root);
  if (workers) jupyter.env.OFFRAMP_WORKERS = String(workers);

  const controller = new AbortController();
  const stop = (): void =>
    controller.abort(new InputError("Interrupted. The unfinished notebook changed nothing."));
  const run = { trials, update: parsed.switches.has("update"), signal: controller.signal };
  const ending: Promise<unknown>[] = [];
  const width = Math.max(...names.map((name) => name.length));
  function prepare(name: string): () => Promise<string | undefined> {
    const { promise: turn, resolve } = Promise.withResolvers<void>();
    const done = reproduce(root, name, jupyter, { ...run, turn });
    ending.push(done.catch(() => {}));
    return () => {
      resolve();
      return done;
    };
  }
  /** One notebook runs at a time, while Python starts for the next one. */
  async function runAll(): Promise<void> {
    try {
      let next = prepare(names[0]);
      for (const [at, name] of names.entries()) {
        const start = performance.now(), running = next();
        if (at + 1 < names.length) next = prepare(names[at + 1]);
        const note = await running;
        const seconds = (performance.now() - start) / 1000;
        console.error(`${name.padEnd(width)} ${seconds.toFixed(1).padStart(6)} s`);
        if (note) console.error("%s", note);
      }
    } finally {
      stop();
      await Promise.all(ending);
    }
  }
  await whileStoppable(stop, runAll());
}
