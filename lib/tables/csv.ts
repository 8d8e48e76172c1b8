import { firstRepeated } from "../base/checks.ts";
import { InputError, show } from "../base/errors.ts";
import type { Cell, CellType } from "./cells.ts";
import { hasDecimalComma, splitCsv } from "./csv_dialect.ts";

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

/**
 * A table as {@link csvLine} wrote it, or as a spreadsheet saved that again. A column whose type is
 * not given has that of its cells.
 */
export function parseCsv(
  file: string,
  text: string,
  types: Readonly<Record<string, CellType>>,
): { columns: { name: string; type: CellType }[]; rows: Cell[][] } {
  const expected = Object.keys(types);
  const { records: [head, ...body], delimiter } = splitCsv(file, text, expected);
  if (!head) throw new InputError(`${file} is empty.`);
  const names = head.map(unmark);
  if (!expected.every((name) => names.includes(name))) {
    throw new InputError(
      `${file}, line 1: expected ${expected.join(",")}, found ${show(head.join(delimiter))}.`,
    );
  }
  const twice = firstRepeated(names);
  if (twice !== undefined) throw new InputError(`${file}: two columns are named ${show(twice)}.`);
  const given = names.map((name) => Object.hasOwn(types, name) ? types[name] : undefined);
  const numeric = body.flatMap((record) => record.filter((_, at) => given[at] !== "text"));
  const comma = delimiter !== "," && hasDecimalComma(file, numeric.map((cell) => cell.trim()));
  const read = (cell: string, type: CellType): Cell | undefined =>
    toCell(comma && type === "number" ? cell.replace(",", ".") : cell, type);
  const guess = (at: number): CellType =>
    (["number", "boolean"] as const)
      .find((type) => body.every((record) => read(record[at], type) !== undefined)) ?? "text";
  const columns = names.map((name, at) => ({ name, type: given[at] ?? guess(at) }));
  // A delimiter at the end of every line makes no column.
  const trailing = names.at(-1) === "" && !given.at(-1) && body.every((row) => row.at(-1) === "");
  if (trailing) columns.pop();
  const rows = body.map((record, row) =>
    columns.map(({ name, type }, at) => {
      const cell = read(record[at], type);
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
