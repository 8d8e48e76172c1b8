import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../base/errors.ts";
import { withProgress } from "../../host/progress.ts";
import { toJson, VERSION } from "../../io/record.ts";
import { Draft } from "../../io/write.ts";
import { type Cell, type CellType, settle, widen } from "../../tables/cells.ts";
import { csvLine } from "../../tables/csv.ts";
import { parquetFile } from "../../tables/parquet.ts";
import type { Outcome } from "../outcome.ts";
import type { Plan } from "../plan.ts";
import { where } from "../points.ts";
import { provenanceOf } from "../provenance.ts";
import { columnsOf, toRows } from "../rows.ts";
import { blocksOf, everyPoint, type Parts } from "./parts.ts";

/**
 * Writes results.csv, results.parquet and results.json from the saved work, a block at a time. The
 * earlier ones stay until all three are whole.
 */
export function writeResults(plan: Plan, folder: string, parts: Parts): Promise<void> {
  const total = plan.points.length * plan.trials * plan.solvers.length;
  const draft = (name: string): Draft => new Draft(join(folder, name), join(folder, `${name}.tmp`));
  return withProgress("Writing", total, async ({ advance, yieldAndCheck }) => {
    using csv = draft("results.csv");
    using parquet = draft("results.parquet");
    using json = draft("results.json");
    const columns = await typedColumns(plan, parts, yieldAndCheck);
    const provenance = toJson({
      format: "results/1",
      version: VERSION,
      ...provenanceOf(plan),
      columns: Object.fromEntries(columns.map(({ name, type }) => [name, type])),
    });
    writeFileSync(json.path, provenance);
    writeFileSync(csv.path, csvLine(columns.map(({ name }) => name)));
    const table = parquetFile(parquet.path, columns, provenance);
    for (const rows of rowsByBlock(plan, parts)) {
      appendFileSync(csv.path, rows.map(csvLine).join(""));
      rows.forEach(table.add);
      advance(rows.length);
      await yieldAndCheck();
    }
    table.finish();
    Draft.commit(csv, parquet, json);
  });
}

/** The types of the metrics take a pass of their own. */
async function typedColumns(
  plan: Plan,
  parts: Parts,
  yieldAndCheck: () => Promise<void>,
): Promise<{ name: string; type: CellType }[]> {
  const columns = columnsOf(plan);
  const seen = columns.map(({ type }) => type);
  const open = [...seen.keys()].filter((at) => !seen[at]);
  for (const rows of open.length > 0 ? rowsByBlock(plan, parts) : []) {
    for (const row of rows) for (const at of open) seen[at] = widen(seen[at], row[at]);
    await yieldAndCheck();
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
