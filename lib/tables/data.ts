import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import pl, { type DataFrame } from "nodejs-polars";
import { isRecord } from "../base/checks.ts";
import { InputError, show, unknownName } from "../base/errors.ts";
import { listOutputs, projectRoot, readOutput, writeOutput } from "../io/output.ts";
import { parseRecord } from "../io/record.ts";
import { checkRowCount, withoutAddedBlanks } from "./added_rows.ts";
import type { CellType } from "./cells.ts";
import { parseCsv } from "./csv.ts";
import { dataFiles } from "./data_format.ts";
import { type Provenance, provenanceIn, toFrame, withProvenance } from "./frame.ts";
import { type Data, toRows } from "./rows.ts";

/** Tables that a benchmark or a training run made, and no notebook, so another project borrows ours. */
export const SHIPPED_TABLES: readonly string[] = ["scaling", "ppo-episodes"];

/**
 * Writes a table as data/NAME.csv, with numbers to six digits, and what made it as data/NAME.json.
 * A table that comes from a sweep knows its parameters and seed. For any other, give `provenance`:
 * a sweep's results, or an object, whose values may be scenarios and results too.
 */
// deno-lint-ignore require-await -- A fault rejects the promise, as callers expect.
export async function saveData(data: Data, name: string, provenance: object = {}): Promise<void> {
  const rows = toRows("saveData", data);
  const stem = checkName(name);
  if (!isRecord(provenance)) {
    throw new InputError(`saveData: expected provenance as an object, found ${show(provenance)}.`);
  }
  const given = provenanceIn(provenance) ?? JSON.parse(JSON.stringify(provenance, plain));
  const version = provenanceIn(data)?.version as string | undefined;
  const { csv, json } = dataFiles(rows, { ...provenanceIn(data), ...given }, version);
  writeOutput(`data/${stem}.csv`, csv);
  writeOutput(`data/${stem}.json`, json);
}

/** The table that {@link saveData} wrote under this name, or the results in a study's folder. */
export async function loadData(name: string): Promise<DataFrame> {
  if (typeof name !== "string") {
    throw new InputError(`loadData: expected a name or a folder, found ${show(name)}.`);
  }
  const saved = await listOutputs("data");
  const stem = name.replace(/^data\//, "").replace(/\.csv$/, "");
  if (saved.includes(`${stem}.csv`)) {
    return await loadCsv(`data/${stem}`, saved.includes(`${stem}.json`));
  }
  const folder = name.replace(/(^|\/)results\.(csv|parquet|json)$/, "");
  const found = [Deno.cwd(), projectRoot()].map((base) => resolve(base, folder))
    .find((path) => ["results.json", "study.json"].some((file) => existsSync(join(path, file))));
  if (found) return await loadStudy(found);
  if (SHIPPED_TABLES.includes(stem)) {
    return await loadCsv(fileURLToPath(new URL(`../../data/${stem}`, import.meta.url)), true);
  }
  const known = saved.filter((file) => file.endsWith(".csv")).map((file) => file.slice(0, -4));
  throw unknownName("table in data/ or study folder", name, known);
}

async function loadCsv(stem: string, described: boolean): Promise<DataFrame> {
  const [file, beside] = [`${stem}.csv`, `${stem}.json`];
  const record = described ? parseRecord(beside, await readOutput(beside), "data/1") : undefined;
  const { columns, rows: all } = parseCsv(file, await readOutput(file), typesIn(record));
  const rows = withoutAddedBlanks(all, record?.rowCount);
  checkRowCount(file, rows, record?.rowCount);
  return withProvenance(toFrame(columns, rows), record && origin(record));
}

async function loadStudy(folder: string): Promise<DataFrame> {
  const [beside, file] = ["results.json", "results.parquet"].map((name) => join(folder, name));
  if (!existsSync(beside)) {
    throw new InputError(`The study in ${folder} has not finished. Run it again to resume it.`);
  }
  const record = parseRecord(beside, await readOutput(beside), "results/1");
  try {
    // From bytes, because polars would take brackets and stars in a path for a pattern.
    return withProvenance(pl.readParquet(await readFile(file)), origin(record));
  } catch (cause) {
    throw new InputError(`Cannot read ${file}. Run the study again to write it anew.`, { cause });
  }
}

function typesIn(record?: Record<string, unknown>): Record<string, CellType> {
  return isRecord(record?.columns) ? record.columns as Record<string, CellType> : {};
}

function origin(
  { format: _format, columns: _columns, rowCount: _rowCount, ...rest }: Provenance,
): Provenance {
  return rest;
}

function checkName(name: unknown): string {
  const stem = typeof name === "string" ? name.replace(/\.csv$/, "") : "";
  if (/^[^./\\\p{Cc}][^/\\\p{Cc}]*$/u.test(stem)) return stem;
  throw new InputError(`saveData: expected a name with no folder in it, found ${show(name)}.`);
}

/** In provenance, results stand for their sweep, and a scenario for its name and parameters. */
function plain(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const given = this[key];
  if (!isRecord(given)) return value;
  if (typeof given.generate !== "function") return provenanceIn(given) ?? value;
  return { name: given.name, parameters: given.parameters };
}
