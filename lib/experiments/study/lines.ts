import { crc32 } from "node:zlib";
import type { Cell } from "../../tables/cells.ts";
import { NAMED, type Outcome, outcomeFrom, POSITIONAL } from "../outcome.ts";

/**
 * A line of saved work: a checksum, and `[key, first trial, cells by position, cells by column name,
 * fingerprint]`. Version 0.1.0 wrote no fingerprint, and no cells by name.
 */
export interface Line {
  key: string;
  /** The trial of the first outcome. The others follow it. */
  from: number;
  outcomes: Outcome[];
  fingerprint?: string;
}

export function formatLine({ key, from, outcomes, fingerprint }: Line): string {
  const text = JSON.stringify([key, from, ...encode(outcomes), fingerprint]);
  return `${checksum(text)} ${text}\n`;
}

/** The lines of a file, whatever its line ends. One that was cut off or altered is left out. */
export function* parseLines(file: string): Generator<Line> {
  for (const line of file.split(/\r?\n/)) {
    const text = line.slice(9);
    if (!text || line.slice(0, 8) !== checksum(text)) continue;
    const [key, from, byPosition, byName, fingerprint] = JSON.parse(text);
    yield { key, from, outcomes: decode(byPosition, byName), fingerprint };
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
  return [byPosition, Object.fromEntries(byName)];
}

function decode(...[byPosition, byName = {}]: Stored): Outcome[] {
  return byPosition.map((cells, trial) =>
    outcomeFrom(
      (name, position) => position < POSITIONAL.length ? cells[position] : byName[name]?.[trial],
      cells.slice(POSITIONAL.length),
    )
  );
}

function checksum(text: string): string {
  return crc32(text).toString(16).padStart(8, "0");
}
