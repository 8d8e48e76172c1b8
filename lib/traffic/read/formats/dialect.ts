import { counted } from "../../../base/format.ts";
import { type Column, type Columns, findColumns, noPosition } from "../fields/columns.ts";
import { toDegrees } from "../fields/numbers.ts";
import { toPoint } from "../fields/points.ts";
import { isMissing } from "../fields/skipped_rows.ts";
import type { Reading } from "../source.ts";
import { RowParser } from "./row_parser.ts";

/** Where a table's rows begin, and how they are cut. */
export interface Dialect {
  delimiter: string;
  header: string[];
  columns: Columns;
  /** Lines and characters before the first row. */
  lines: number;
  offset: number;
}

/** A line that is not blank. `start` and `end` count characters. */
interface Line {
  text: string;
  number: number;
  start: number;
  end: number;
}

const DELIMITERS = [",", ";", "\t", "|", " "];
/** The header is looked for in this many lines. */
const TITLE_LINES = 100;

/** Finds the header and the delimiter of a text that begins with `head`, and notes any title. */
export function findDialect(reading: Reading, head: string): Dialect {
  const lines = head.matchAll(/([^\r\n]*)(?:\r\n|\r|\n|$)/g).take(TITLE_LINES).toArray()
    .map(({ 0: whole, 1: text, index: start }, n): Line => (
      { text, number: n + 1, start, end: start + whole.length }
    )).filter(({ text }) => text.trim() !== "");
  const found = byNumbers(reading, lines) ?? byNames(reading, lines);
  if (!found) {
    const width = (line: string): number => line.split(/[,;\t]/).length;
    const texts = lines.slice(0, 5).map(({ text }) => text);
    throw noPosition(reading, texts.reduce((a, b) => width(b) > width(a) ? b : a, texts[0] ?? ""));
  }
  if (found.titles > 0) reading.note(`${counted(found.titles, "line")} above the table left out`);
  return found;
}

/** The columns that hold the position. */
export function positionColumns({ point, x, y, lon, lat }: Columns): Column[] {
  return [point, x, y, lon, lat].filter((column) => column !== undefined);
}

/** Whether a cell is a number, an angle or a point. */
export function isCoordinate(cell = ""): boolean {
  if (cell.length >= 200) return false;
  const angles = [toDegrees(cell, "NS"), toDegrees(cell, "EW")];
  return angles.some(Number.isFinite) || toPoint(cell) !== undefined;
}

type Found = Dialect & { titles: number };

function byNames(reading: Reading, lines: readonly Line[]): Found | undefined {
  // A sentence in a title may hold the words x and y; a header has as many fields as its rows.
  const words = (line?: Line): number =>
    (line?.text ?? "").replace(/^# /, "").trim().split(/ +/).length;
  for (const [n, line] of lines.entries()) {
    const present = DELIMITERS.filter((one) => line.text.includes(one));
    const isSpaced = present.length === 1 && words(line) === words(lines[n + 1]);
    const delimiters = present.filter((one) => one !== " " || isSpaced);
    for (const delimiter of present.length > 0 ? delimiters : [","]) {
      const header = splitHeader(line, delimiter);
      const below = () => lines.slice(n + 1, n + 6).map((next) => split(next.text, delimiter));
      const columns = findColumns(header, reading, below);
      if (!columns) continue;
      return { delimiter, header, columns, lines: line.number, offset: line.end, titles: n };
    }
  }
}

/** Where the position's columns are given by number, the rows begin where those hold numbers. */
function byNumbers(reading: Reading, lines: readonly Line[]): Found | undefined {
  const given = reading.options[`${reading.role}Columns`] ?? {};
  const indices = ["x", "y", "lat", "lon", "point"].map((field) => Number(given[field]) - 1)
    .filter(Number.isInteger);
  if (indices.length < ("point" in given ? 1 : 2)) return undefined;
  const hasPosition = (cells: string[]): boolean => indices.every((n) => isCoordinate(cells[n]));
  const mayBeRow = (cells: string[] = []): boolean =>
    indices.every((n) => n < cells.length) &&
    (indices.some((n) => isCoordinate(cells[n])) || indices.every((n) => isMissing(cells[n])));
  // The comma comes after the others, since it may be a decimal mark among them.
  const { delimiter, rows, count } = [";", "\t", "|", ",", " "].map((delimiter) => {
    const rows = lines.map(({ text }) => split(text, delimiter));
    return { delimiter, rows, count: rows.filter(hasPosition).length };
  }).reduce((best, other) => other.count > best.count ? other : best);
  if (count === 0) return undefined;
  // A title may hold numbers too, but is not as wide as the rows, and has no row after it.
  const width = rows.findLast(hasPosition)!.length;
  const first = rows.findIndex((cells, n) =>
    mayBeRow(cells) && (cells.length === width || (hasPosition(cells) && mayBeRow(rows[n + 1])))
  );
  const above = first > 0 ? splitHeader(lines[first - 1], delimiter) : [];
  const isHeader = above.length >= rows[first].length;
  const header = isHeader ? above : rows[first].map(() => "");
  const columns = findColumns(header, reading);
  if (!columns) return undefined;
  if (isHeader) reading.note(`line ${lines[first - 1].number} is taken as the header`);
  for (const column of Object.values(columns)) column!.name ||= String(column!.index + 1);
  const { number, start } = lines[first];
  const titles = isHeader ? first - 1 : first;
  return { delimiter, header, columns, lines: number - 1, offset: start, titles };
}

/** numpy and gnuplot write their header as a comment. */
function splitHeader({ text }: Line, delimiter: string): string[] {
  return split(delimiter === " " ? text.replace(/^# /, "") : text, delimiter);
}

function split(line: string, delimiter: string): string[] {
  // A parser is slow to start, and a folder may hold thousands of files.
  if (!line.includes('"')) {
    const cells = line.split(delimiter);
    return delimiter === " " ? cells.filter(Boolean) : cells.map((cell) => cell.trim());
  }
  const parser = new RowParser(delimiter);
  parser.feed(line, true);
  return parser.rows[0]?.cells ?? [];
}
