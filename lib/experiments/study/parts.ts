import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import type { TrialRange } from "../../host/batches.ts";
import { writeWhole } from "../../io/write.ts";
import type { Cell } from "../../tables/cells.ts";
import { NAMED, type Outcome, outcomeFrom, POSITIONAL } from "../outcome.ts";
import type { Span } from "../run/runner.ts";

/** Trials per block. One block at a time is in memory. It is part of the format. */
const BLOCK = 1000;

/**
 * The finished work of a study, in parts/POINT-BLOCK/RUN.log. Each run appends to files of its own,
 * so machines can share a folder. A line has a checksum, and one that was cut off counts for nothing.
 *
 * A line is `[key, first trial, cells by position, cells by column name]`; the last may be absent.
 */
export class Parts {
  readonly #folder: string;
  readonly #keys: readonly string[];
  readonly #run = `${crypto.randomUUID().slice(0, 13)}.log`;

  /** `keys` holds the key of each solver. */
  constructor(study: string, keys: readonly string[]) {
    this.#folder = join(study, "parts");
    this.#keys = keys;
  }

  /** Saves the outcomes of a span, which lies within one block. */
  add({ point, from, solvers }: Span, outcomes: Outcome[][]): void {
    const lines = solvers.map((solver, at) => {
      const text = JSON.stringify([
        this.#keys[solver],
        from,
        ...encode(outcomes.map((trial) => trial[at])),
      ]);
      return `${checksum(text)} ${text}\n`;
    });
    const block = this.#block(point, from);
    mkdirSync(block, { recursive: true });
    appendFileSync(join(block, this.#run), lines.join(""));
  }

  /** What is saved of some trials within one block: by trial, then by solver. */
  read({ point, from, to }: TrialRange): (Outcome | undefined)[][] {
    const found = Array.from(
      { length: to - from },
      () => this.#keys.map(() => undefined),
    ) as (Outcome | undefined)[][];
    const block = this.#block(point, from);
    for (const name of logsIn(block)) {
      for (const line of readFileSync(join(block, name), "utf8").split("\n")) {
        const text = line.slice(9);
        if (!text || line.slice(0, 8) !== checksum(text)) continue;
        const [key, first, ...stored] = JSON.parse(text) as [string, number, ...Stored];
        const solver = this.#keys.indexOf(key);
        if (solver < 0) continue;
        decode(...stored).forEach((outcome, n) => {
          if (found[first + n - from]) found[first + n - from][solver] ??= outcome;
        });
      }
    }
    return found;
  }

  /** The spans of these trials that are not saved. */
  *missing(ranges: Iterable<TrialRange>): Generator<Span> {
    for (const block of blocksOf(ranges)) {
      let open: Span | undefined;
      for (const [n, outcomes] of this.read(block).entries()) {
        const solvers = [...outcomes.keys()].filter((solver) => !outcomes[solver]);
        if (open && String(open.solvers) === String(solvers)) open.to++;
        else {
          if (open?.solvers.length) yield open;
          open = { point: block.point, from: block.from + n, to: block.from + n + 1, solvers };
        }
      }
      if (open?.solvers.length) yield open;
    }
  }

  /** The number of rows of these trials that are not saved. */
  countMissing(ranges: Iterable<TrialRange>): number {
    let rows = 0;
    for (const { from, to, solvers } of this.missing(ranges)) rows += (to - from) * solvers.length;
    return rows;
  }

  /** The blocks in which something is saved, in order. */
  begunBlocks(): TrialRange[] {
    const names = existsSync(this.#folder) ? readdirSync(this.#folder) : [];
    return names.filter((name) => /^\d+-\d+$/.test(name)).map((name) => {
      const [point, block] = name.split("-").map(Number);
      return { point, from: block * BLOCK, to: (block + 1) * BLOCK };
    }).sort((a, b) => a.point - b.point || a.from - b.from);
  }

  /** Takes back all that this run saved for a solver. */
  retract(solver: number): void {
    if (!existsSync(this.#folder)) return;
    for (const block of readdirSync(this.#folder)) {
      const file = join(this.#folder, block, this.#run);
      if (!existsSync(file)) continue;
      const lines = readFileSync(file, "utf8").split("\n");
      const kept = lines.filter((line) => !line.startsWith(`["${this.#keys[solver]}"`, 9));
      writeWhole(file, kept.join("\n"));
    }
  }

  #block(point: number, trial: number): string {
    return join(this.#folder, `${point}-${Math.floor(trial / BLOCK)}`);
  }
}

/** The trials `from` up to `to` of each of a number of points. */
export function* everyPoint(points: number, from: number, to: number): Generator<TrialRange> {
  for (let point = 0; point < points; point++) yield { point, from, to };
}

/** The same trials, cut where blocks end. */
export function* blocksOf(ranges: Iterable<TrialRange>): Generator<TrialRange> {
  for (const { point, from, to } of ranges) {
    for (let first = from, end; first < to; first = end) {
      end = Math.min(to, (Math.floor(first / BLOCK) + 1) * BLOCK);
      yield { point, from: first, to: end };
    }
  }
}

/** The outcomes of one solver in a row of trials, as a line holds them. */
type Stored = [byPosition: Cell[][], byName?: Record<string, Cell[]>];

function encode(outcomes: Outcome[]): Stored {
  const byPosition = outcomes.map((
    one,
  ) => [...POSITIONAL.map((name) => one[name]), ...one.metrics]);
  const byName = NAMED.map((name) => [name, outcomes.map((one) => one[name] ?? null)] as const)
    .filter(([, cells]) => cells.some((cell) => cell !== null));
  return byName.length > 0 ? [byPosition, Object.fromEntries(byName)] : [byPosition];
}

function decode(...[byPosition, byName = {}]: Stored): Outcome[] {
  return byPosition.map((cells, trial) =>
    outcomeFrom(
      (name, position) => position < POSITIONAL.length ? cells[position] : byName[name]?.[trial],
      cells.slice(POSITIONAL.length),
    )
  );
}

function logsIn(block: string): string[] {
  return existsSync(block) ? readdirSync(block).filter((name) => name.endsWith(".log")).sort() : [];
}

function checksum(text: string): string {
  return crc32(text).toString(16).padStart(8, "0");
}
