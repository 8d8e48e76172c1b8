import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { TrialRange } from "../../host/batches.ts";
import { writeWhole } from "../../io/write.ts";
import type { Outcome } from "../outcome.ts";
import type { Span } from "../run/runner.ts";
import type { SolverKey } from "./keys.ts";
import { formatLine, parseLines } from "./lines.ts";

/** Trials per block. One block at a time is in memory. It is part of the format. */
const BLOCK = 1000;

/** A saved row. It is confirmed if code with today's fingerprint has computed or checked it. */
type Saved = { outcome: Outcome; confirmed: boolean } | undefined;

/**
 * The finished work of a study, in parts/POINT-BLOCK/RUN.log. Each run appends to files of its own,
 * so machines can share a folder. Of two versions of a row, a confirmed one counts, or else the later.
 */
export class Parts {
  /** The key of each solver. */
  readonly keys: readonly SolverKey[];
  /** Whether a row that is not confirmed counts as missing. */
  readonly recompute: boolean;
  readonly #folder: string;
  readonly #run = `${crypto.randomUUID().slice(0, 13)}.log`;

  constructor(study: string, keys: readonly SolverKey[], recompute = false) {
    this.#folder = join(study, "parts");
    this.keys = keys;
    this.recompute = recompute;
  }

  /** Saves the outcomes of a span, which lies within one block. */
  add({ point, from, solvers }: Span, outcomes: Outcome[][]): void {
    const lines = solvers.map((solver, at) =>
      formatLine({ ...this.keys[solver], from, outcomes: outcomes.map((trial) => trial[at]) })
    );
    const block = this.#block(point, from);
    mkdirSync(block, { recursive: true });
    const logs = logsIn(block);
    // The name sorts after those that are there, and after the hexadecimal ones of version 0.1.0.
    const name = logs.find((log) => log.endsWith(this.#run)) ??
      `run${String(logs.length).padStart(6, "0")}-${this.#run}`;
    appendFileSync(join(block, name), lines.join(""));
  }

  /** What is saved of some trials within one block: by trial, then by solver. */
  read(range: TrialRange): (Outcome | undefined)[][] {
    return this.#saved(range).map((row) => row.map((saved) => saved?.outcome));
  }

  /** The spans of these trials that are not saved. */
  missing(ranges: Iterable<TrialRange>): Generator<Span> {
    return this.#spans(ranges, (saved) => !saved);
  }

  /** The spans of these trials that are saved, but not confirmed. */
  unconfirmed(ranges: Iterable<TrialRange>): Generator<Span> {
    return this.#spans(ranges, (saved) => saved?.confirmed === false);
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
    for (const { point, from } of this.begunBlocks()) {
      const block = this.#block(point, from);
      const name = logsIn(block).find((log) => log.endsWith(this.#run));
      if (!name) continue;
      const kept = [...parseLines(readFileSync(join(block, name), "utf8"))]
        .filter(({ key }) => key !== this.keys[solver].key);
      writeWhole(join(block, name), kept.map(formatLine).join(""));
    }
  }

  #saved({ point, from, to }: TrialRange): Saved[][] {
    const found = Array.from({ length: to - from }, () => this.keys.map((): Saved => undefined));
    const block = this.#block(point, from);
    for (const name of logsIn(block)) {
      for (const line of parseLines(readFileSync(join(block, name), "utf8"))) {
        const solver = this.keys.findIndex(({ equivalent }) => equivalent.includes(line.key));
        if (solver < 0) continue;
        const confirmed = line.fingerprint === this.keys[solver].fingerprint;
        if (this.recompute && !confirmed) continue;
        line.outcomes.forEach((outcome, n) => {
          const row = found[line.from + n - from];
          if (row && (confirmed || !row[solver]?.confirmed)) row[solver] = { outcome, confirmed };
        });
      }
    }
    return found;
  }

  *#spans(ranges: Iterable<TrialRange>, isWanted: (saved: Saved) => boolean): Generator<Span> {
    for (const block of blocksOf(ranges)) {
      if (!existsSync(this.#block(block.point, block.from))) {
        if (isWanted(undefined)) yield { ...block, solvers: [...this.keys.keys()] };
        continue;
      }
      let open: Span | undefined;
      for (const [n, row] of this.#saved(block).entries()) {
        const solvers = [...row.keys()].filter((solver) => isWanted(row[solver]));
        if (open && String(open.solvers) === String(solvers)) open.to++;
        else {
          if (open?.solvers.length) yield open;
          open = { point: block.point, from: block.from + n, to: block.from + n + 1, solvers };
        }
      }
      if (open?.solvers.length) yield open;
    }
  }

  #block(point: number, trial: number): string {
    return join(this.#folder, `${point}-${Math.floor(trial / BLOCK)}`);
  }
}

/** The number of rows in these spans. */
export function countRows(spans: Iterable<Span>): number {
  let rows = 0;
  for (const { from, to, solvers } of spans) rows += (to - from) * solvers.length;
  return rows;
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

function logsIn(block: string): string[] {
  return existsSync(block) ? readdirSync(block).filter((name) => name.endsWith(".log")).sort() : [];
}
