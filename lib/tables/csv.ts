import { parse } from "csv-parse/sync";
import { firstRepeated } from "../base/checks.ts";
import { InputError, show } from "../base/errors.ts";
import type { Cell, CellType } from "./cells.ts";

/** Text that a spreadsheet could take for a formula, or that starts with the mark against that. */
const RISKY = /^(?:['\t\r\n]|\s*[=+\-@＝＋－＠])/;
const NUMBER = /^[+-]?(?:(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|Infinity)$/i;

/** One line of a CSV file. Risky text gets an apostrophe in front, and a list is its JSON. */
export function csvLine(cells: readonly Cell[]): string {
  return `${cells.map(csvCell).join(",") || '""'}\n`;
}

function csvCell(cell: Cell): string {
  if (cell === null) return "";
  if (typeof cell === "number" || typeof cell === "boolean") return String(cell);
  const text = typeof cell === "string" ? cell.replace(RISKY, "'$&") : JSON.stringify(cell);
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A table as {@link csvLine} wrote it. A column whose type is not given has that of its cells. */
export function parseCsv(
  file: string,
  text: string,
  types: Readonly<Record<string, CellType>>,
): { columns: { name: string; type: CellType }[]; rows: Cell[][] } {
  let records: string[][];
  try {
    records = parse(text, {
      bom: true,
      skip_empty_lines: true,
      record_delimiter: ["\r\n", "\n", "\r"],
    });
  } catch (cause) {
    throw new InputError(`${file}: ${(cause as Error).message}.`, { cause });
  }
  const [head, ...body] = records;
  if (!head) throw new InputError(`${file} is empty.`);
  const names = head.map(unmark);
  const expected = Object.keys(types);
  if (!expected.every((name) => names.includes(name))) {
    throw new InputError(
      `${file}, line 1: expected ${expected.join(",")} with commas, found ${show(head.join())}.`,
    );
  }
  const twice = firstRepeated(names);
  if (twice !== undefined) throw new InputError(`${file}: two columns are named ${show(twice)}.`);
  const columns = names.map((name, at) => ({
    name,
    type: Object.hasOwn(types, name) ? types[name] : guess(body.map((record) => record[at])),
  }));
  const rows = body.map((record, row) =>
    columns.map(({ name, type }, at) => {
      const cell = toCell(record[at], type);
      if (cell !== undefined) return cell;
      throw new InputError(
        `${file}, row ${row + 1}, column ${name}: expected the type ${type}, found ${
          show(record[at])
        }.`,
      );
    })
  );
  return { columns, rows };
}

function unmark(text: string): string {
  return text.startsWith("'") && RISKY.test(text.slice(1)) ? text.slice(1) : text;
}

function guess(texts: string[]): CellType {
  const fits = (type: CellType): boolean => texts.every((one) => toCell(one, type) !== undefined);
  return (["number", "boolean"] as const).find(fits) ?? "text";
}

function toCell(text: string, type: CellType): Cell | undefined {
  if (type === "text") return text === "" ? null : unmark(text);
  const bare = text.trim();
  if (bare === "") return null;
  if (type === "boolean") return /^(true|false)$/i.test(bare) ? /^t/i.test(bare) : undefined;
  if (type === "list") {
    const items = /^\[(.*)\]$/.exec(bare)?.[1].split(",").map((one) => one.trim()).filter(Boolean);
    return items?.every((item) => NUMBER.test(item)) ? items.map(Number) : undefined;
  }
  const value = Number(bare);
  return NUMBER.test(bare) && (type === "number" || (value | 0) === value) ? value : undefined;
}
