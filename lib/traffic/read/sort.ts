import { Buffer } from "node:buffer";
import { InputError } from "../../base/errors.ts";
import { withProgress } from "../../host/progress.ts";
import { causeOf } from "../../io/system_error.ts";
import type { Entry, Source } from "./source.ts";
import type { Window } from "./window.ts";

/** Entries that are sorted in memory at once: a run. */
const RUN = 50_000;
/** Entries of each run that are in memory while the runs are merged. */
const BLOCK = 100;

const timeOf = (entry: Entry): number => entry.time ?? 0;
const byTime = (a: Entry, b: Entry): number => timeOf(a) - timeOf(b);

/**
 * The source with its entries in order of time, and within one time in their own order. It is an
 * external merge sort: what is more than one run waits in a temporary file.
 */
export async function sorted(source: Source, window: Window, runLength = RUN): Promise<Source> {
  const { from = -Infinity, to = Infinity, margin = 0 } = window;
  const runs: (() => Iterable<Entry>)[] = [];
  let run: Entry[] = [], store: RunStore | undefined, first = Infinity, last = -Infinity;
  await withProgress("Sorting rows", undefined, async ({ advance, yieldAndCheck }) => {
    for await (const entries of source.entries()) {
      for (const entry of entries) {
        const time = timeOf(entry);
        [first, last] = [Math.min(first, time), Math.max(last, time)];
        if (time < from - margin || time > to + margin) continue;
        if (run.length === runLength) {
          runs.push((store ??= new RunStore()).keep(run.sort(byTime)));
          run = [];
        }
        run.push(entry.closes ? { ...entry, closes: false } : entry);
      }
      advance(entries.length);
      await yieldAndCheck();
    }
  });
  // The two ends stand for a file that has nothing within the window.
  if (run.length === 0) run = [first, last].map((time) => ({ x: NaN, y: NaN, at: 0, time }));
  run.sort(byTime);
  runs.push(() => run);
  return { ...source, ordered: true, entries: () => inBatches(merged(runs)) };
}

function* merged(runs: readonly (() => Iterable<Entry>)[]): Generator<Entry, void> {
  if (runs.length === 1) return yield* runs[0]();
  const half = runs.length >> 1, later = merged(runs.slice(half));
  let next = later.next().value;
  for (const entry of merged(runs.slice(0, half))) {
    for (; next && byTime(next, entry) < 0; next = later.next().value) yield next;
    yield entry;
  }
  if (next) yield next;
  yield* later;
}

function* inBatches(entries: Iterable<Entry>): Generator<Entry[]> {
  let batch: Entry[] = [];
  for (const entry of entries) {
    if (batch.push(entry) < 1000) continue;
    yield batch;
    batch = [];
  }
  yield batch;
}

const openStores = new FinalizationRegistry<Deno.FsFile>((file) => file.close());

/** A temporary file that is removed at once and stays open, so that no end of the program leaves it. */
class RunStore {
  readonly #file = onDisk(() => {
    const path = Deno.makeTempFileSync({ prefix: "offramp-sort-" });
    const file = Deno.openSync(path, { read: true, write: true });
    Deno.removeSync(path);
    openStores.register(this, file);
    return file;
  });
  #size = 0;

  /** Writes a run, and returns the way to read it again. */
  keep(run: readonly Entry[]): () => Iterable<Entry> {
    const offsets = [this.#size];
    for (let at = 0; at < run.length; at += BLOCK) {
      const bytes = Buffer.from(JSON.stringify(run.slice(at, at + BLOCK)));
      for (let done = 0; done < bytes.length;) {
        done += onDisk(() => this.#file.writeSync(bytes.subarray(done)));
      }
      offsets.push(this.#size += bytes.length);
    }
    return this.#read.bind(this, offsets);
  }

  *#read(offsets: readonly number[]): Generator<Entry> {
    for (let n = 1; n < offsets.length; n++) {
      const bytes = Buffer.allocUnsafe(offsets[n] - offsets[n - 1]);
      this.#file.seekSync(offsets[n - 1], Deno.SeekMode.Start);
      for (let done = 0; done < bytes.length;) {
        done += this.#file.readSync(bytes.subarray(done)) ?? Infinity;
      }
      for (const entry of JSON.parse(bytes.toString()) as Entry[]) {
        // JSON writes NaN as null.
        entry.x ??= NaN;
        yield entry;
      }
    }
  }
}

function onDisk<T>(use: () => T): T {
  try {
    return use();
  } catch (error) {
    throw new InputError(
      `Cannot sort the rows in a temporary file: ${causeOf(error)}. Set TMPDIR to a folder with ` +
        "room, or take a part with --from and --to.",
    );
  }
}
