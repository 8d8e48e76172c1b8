import {
  appendFileSync,
  closeSync,
  fsyncSync,
  openSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { InputError } from "../../model/errors.ts";
import { withProgress } from "../../notebook/progress.ts";
import { csvLine } from "../csv.ts";
import type { Cell } from "../options.ts";
import { type Plan, where } from "../plan.ts";
import { provenanceOf, VERSION } from "../provenance.ts";
import { toJson } from "../record.ts";
import { type CellType, columnsOf, type Outcome, settle, toRows, widen } from "../rows.ts";
import { parquetFile } from "./parquet.ts";
import { blocksOf, everyPoint, type Parts } from "./parts.ts";

/**
 * Writes results.csv, results.parquet and results.json from the saved work, a block at a time. The
 * earlier ones stay until all three are whole.
 */
export function writeResults(plan: Plan, folder: string, parts: Parts): Promise<void> {
  const total = plan.points.length * plan.trials * plan.entrants.length;
  const files = ["csv", "parquet", "json"].map((ending) => join(folder, `results.${ending}`));
  const drafts = files.map((file) => `${file}.tmp`);
  const [csv, parquet, json] = drafts;
  return withProgress("Writing", total, async ({ advance, breathe }) => {
    try {
      const columns = await typedColumns(plan, parts, breathe);
      const provenance = toJson({
        format: "results/1",
        version: VERSION,
        ...provenanceOf(plan),
        columns: Object.fromEntries(columns.map(({ name, type }) => [name, type])),
      });
      writeFileSync(json, provenance);
      writeFileSync(csv, csvLine(columns.map(({ name }) => name)));
      const table = parquetFile(parquet, columns, provenance);
      for (const rows of rowsByBlock(plan, parts)) {
        appendFileSync(csv, rows.map(csvLine).join(""));
        rows.forEach(table.add);
        advance(rows.length);
        await breathe();
      }
      table.finish();
      drafts.forEach(sync);
      drafts.forEach((draft, at) => renameSync(draft, files[at]));
    } finally {
      for (const draft of drafts) rmSync(draft, { force: true });
    }
  });
}

/** The types of the metrics take a pass of their own. */
async function typedColumns(
  plan: Plan,
  parts: Parts,
  breathe: () => Promise<void>,
): Promise<{ name: string; type: CellType }[]> {
  const columns = columnsOf(plan);
  const seen = columns.map(({ type }) => type);
  const open = [...seen.keys()].filter((at) => !seen[at]);
  for (const rows of open.length > 0 ? rowsByBlock(plan, parts) : []) {
    for (const row of rows) for (const at of open) seen[at] = widen(seen[at], row[at]);
    await breathe();
  }
  return columns.map(({ name, type }, at) => ({ name, type: type ?? settle(seen[at]) }));
}

function* rowsByBlock(plan: Plan, parts: Parts): Generator<Cell[][]> {
  for (const block of blocksOf(everyPoint(plan.points.length, 0, plan.trials))) {
    yield parts.read(block).flatMap((outcomes, n) => {
      const [point, trial] = [block.point, block.from + n];
      if (outcomes.every(Boolean)) return toRows(plan, point, trial, outcomes as Outcome[]);
      throw new InputError(
        `The work saved ${where(plan, point, trial)} is gone. Run the study again.`,
      );
    });
  }
}

function sync(file: string): void {
  const descriptor = openSync(file, "r+");
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
