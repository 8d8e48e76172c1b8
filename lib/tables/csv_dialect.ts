import { parse } from "csv-parse/sync";
import { InputError, show } from "../base/errors.ts";

const DELIMITERS = [",", ";", "\t"];
const WITH_COMMA = /^[+-]?\d*,\d+(e[+-]?\d+)?$/i;
const WITH_POINT = /^[+-]?\d*\.\d+(e[+-]?\d+)?$/i;

/**
 * The cells of a CSV file as we wrote it, or as a spreadsheet saved it again: with commas,
 * semicolons or tabs between them. `expected` are the names that its first line should have.
 */
export function splitCsv(
  file: string,
  whole: string,
  expected: readonly string[],
): { records: string[][]; delimiter: string } {
  const [hint = "", declared] = /^sep=(.)\r?\n/i.exec(whole) ?? [];
  const text = whole.slice(hint.length);
  const head = text.replace(/"[^"]*"/g, "").trimStart().split(/[\r\n]/, 1)[0];
  // We put quotes around a name that holds any of them, so one outside quotes is the delimiter.
  const delimiter = declared ?? DELIMITERS.find((one) => head.includes(one)) ??
    (expected.length === 1 && /^\d+,\d+\r?$/m.test(text) ? ";" : ",");
  try {
    const records: string[][] = parse(text, {
      bom: true,
      delimiter,
      skip_empty_lines: true,
      record_delimiter: ["\r\n", "\n", "\r"],
    });
    return { records, delimiter };
  } catch (cause) {
    throw new InputError(`${file}: ${(cause as Error).message}.`, { cause });
  }
}

/**
 * Whether the numbers among these cells have a decimal comma. Throws if that cannot be told from a
 * mark between thousands.
 */
export function hasDecimalComma(file: string, cells: readonly string[]): boolean {
  const commas = cells.filter((cell) => WITH_COMMA.test(cell));
  if (commas.length === 0) return false;
  const point = cells.find((cell) => WITH_POINT.test(cell));
  const advice = "Save the numbers with one decimal mark, and none between thousands.";
  if (point) {
    throw new InputError(`${file} has both ${show(commas[0])} and ${show(point)}. ${advice}`);
  }
  if (commas.some((cell) => !/^[+-]?[1-9]\d{0,2},\d{3}$/.test(cell))) return true;
  throw new InputError(`${file}: ${show(commas[0])} may have decimals or thousands. ${advice}`);
}
