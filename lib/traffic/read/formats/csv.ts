import { Buffer } from "node:buffer";
import { type CsvError, Parser } from "csv-parse";
import { CutOffError } from "../../../io/bytes.ts";
import { textChunks } from "../../../io/text.ts";
import { InputError } from "../../../base/errors.ts";
import { type Columns, findColumns, noPosition } from "../fields/columns.ts";
import { provenDecimal } from "../fields/numbers.ts";
import { fromTable } from "../fields/rows.ts";
import type { Row } from "../fields/skipped_rows.ts";
import { READ_LIMITS } from "../options.ts";
import type { Reading, Source } from "../source.ts";

const DELIMITERS = [",", ";", "\t", "|", " "];
/** The header is looked for in this many lines. */
const TITLE_LINES = 100;

/** Where a table's rows begin, and how they are cut. */
interface Dialect {
  delimiter: string;
  header: string[];
  columns: Columns;
  /** Lines and characters before the first row. */
  lines: number;
  offset: number;
}

/** A CSV or TSV file whose text begins with `head`. */
export function openCsv(reading: Reading, head: string): Source {
  const dialect = findDialect(reading, head);
  const { delimiter, header, columns } = dialect;
  const numeric = Object.entries(columns).filter(([field]) => field !== "id");
  const parser = new RowParser(delimiter);
  parser.feed(head.slice(dialect.offset, head.lastIndexOf("\n") + 1 || undefined), true);
  const cells = parser.rows.flatMap((row) => numeric.map(([, one]) => row.cells[one!.index] ?? ""));
  // Where commas or tabs separate and no number has a comma, a point is a decimal point.
  const usual = delimiter === ";" || cells.some((cell) => cell.includes(",")) ? undefined : "point";
  const decimal = reading.options.decimal ?? provenDecimal(cells) ?? usual;
  const rows = () => readRows(reading, dialect);
  return fromTable({ header, columns, decimal, counts: "line", rows }, reading);
}

function findDialect(reading: Reading, head: string): Dialect {
  const lines = [...head.matchAll(/([^\r\n]*)(?:\r\n|\r|\n|$)/g)].slice(0, TITLE_LINES);
  for (const [n, line] of lines.entries()) {
    const splits = DELIMITERS.filter((one) => line[1].includes(one));
    // A sentence in a title may hold the words x and y; a header has as many fields as its rows.
    const fields = (text = ""): number => text.trim().split(/ +/).length;
    const spaced = splits.length === 1 && fields(line[1]) === fields(lines[n + 1]?.[1]);
    for (const delimiter of splits.filter((one) => one !== " " || spaced)) {
      const header = splitLine(line[1], delimiter);
      const columns = findColumns(header, reading);
      if (!columns) continue;
      // Columns that were given by number need no header.
      const isData = /^[+-]?[\d.,]+$/.test((columns.x ?? columns.lon)!.name);
      if (!isData) {
        return { delimiter, header, columns, lines: n + 1, offset: line.index + line[0].length };
      }
      for (const column of Object.values(columns)) column!.name = String(column!.index + 1);
      return { delimiter, header: header.map(() => ""), columns, lines: n, offset: line.index };
    }
  }
  const widest = lines.map((line) => line[1]).filter((line) => line.trim()).slice(0, 5)
    .reduce((a, b) => b.split(/[,;\t]/).length > a.split(/[,;\t]/).length ? b : a);
  throw noPosition(reading, widest);
}

function splitLine(line: string, delimiter: string): string[] {
  const parser = new RowParser(delimiter);
  parser.feed(line, true);
  return parser.rows[0]?.cells ?? [];
}

/** csv-parse, driven by hand: as a stream it would drop the rows that precede a fault. */
class RowParser extends Parser {
  rows: { cells: string[]; at: number }[] = [];
  #spaced: boolean;

  constructor(delimiter: string) {
    super({
      delimiter,
      record_delimiter: ["\r\n", "\n", "\r"],
      trim: delimiter !== " ",
      relax_quotes: true,
      relax_column_count: true,
      skip_empty_lines: true,
      max_record_size: READ_LIMITS.record,
    });
    this.#spaced = delimiter === " ";
  }

  override push(cells: string[] | null): boolean {
    if (cells) {
      this.rows.push({ cells: this.#spaced ? cells.filter(Boolean) : cells, at: this.info.lines });
    }
    return true;
  }

  feed(text: string, last: boolean): CsvError | undefined {
    let failure: unknown;
    this._transform(Buffer.from(text), "utf8", (error) => failure = error);
    if (last && !failure) this._flush((error) => failure = error);
    return failure as CsvError | undefined;
  }
}

async function* readRows(reading: Reading, dialect: Dialect): AsyncGenerator<Row[]> {
  const { header, columns, lines, delimiter } = dialect;
  const parser = new RowParser(delimiter);
  const position = (columns.x ?? columns.lon)!.index, lastColumn = header.length - 1;
  const lastUsed = Math.max(...Object.values(columns).map((column) => column!.index));
  const decimals = new Set<number>();
  let skip = dialect.offset, endsInBreak = true, sinceRow = 0, count = 0;

  /** What is wrong with a row's shape. `open` is a last row with no line end. */
  function fault(cells: string[], open: boolean): InputError | undefined {
    const shape = `has ${cells.length} fields where the header has ${header.length}`;
    const places = cells[lastColumn]?.match(/[.,]\d*$/)?.[0].length ?? 0;
    if (open && cells.length < header.length) return new CutOffError(`is cut off: it ${shape}.`);
    if (
      open && lastUsed === lastColumn && count > 20 && decimals.size === 1 &&
      places < [...decimals][0]
    ) {
      return new CutOffError(
        "is cut off: its last number is shorter than all above it. If it is whole, end the line.",
      );
    }
    if (decimals.size < 2 && cells[lastColumn]) decimals.add(places);
    if (cells.length > lastUsed && !cells.slice(header.length).some(Boolean)) return undefined;
    const hint = delimiter === "," && cells.length > header.length
      ? " A value with a comma needs quotes."
      : "";
    return new InputError(`${shape}.${hint}`);
  }

  function* take(text: string, last: boolean): Generator<Row[]> {
    const ending = parser.feed(text, last);
    sinceRow = parser.rows.length > 0 ? 0 : sinceRow + text.length;
    const rows: Row[] = [], all = parser.rows.splice(0);
    for (const [n, { cells, at }] of all.entries()) {
      const isComment = /^(#(?![A-Z/0]+[!?]|N\/A)|```)/.test(cells[0] ?? "") &&
        !/^[+-]?[\d.,]+$/.test(cells[position] ?? "");
      if (isComment || !cells.some(Boolean) || cells.every((cell, c) => cell === header[c])) {
        continue;
      }
      const error = fault(cells, last && !endsInBreak && n === all.length - 1);
      if (error) {
        yield rows;
        error.message = `${reading.name}, line ${lines + at} ${error.message}`;
        throw error;
      }
      count++;
      rows.push({ cells, at: lines + at });
    }
    yield rows;
    const place = `${reading.name}, line ${lines + parser.info.lines}`;
    if (ending?.code === "CSV_MAX_RECORD_SIZE" || sinceRow > READ_LIMITS.record) {
      throw new InputError(
        `${place}: a row is over the limit of ${READ_LIMITS.record} characters. Is a quote left open?`,
      );
    }
    if (ending?.code === "CSV_QUOTE_NOT_CLOSED") {
      throw new CutOffError(`${place}: a quote is still open where the file ends.`);
    }
    if (ending) throw new InputError(`${place}: text follows a closing quote.`);
  }

  for await (const chunk of textChunks(reading.path, reading.text)) {
    const text = chunk.slice(skip);
    skip = Math.max(0, skip - chunk.length);
    if (text === "") continue;
    endsInBreak = /[\r\n]/.test(text.at(-1)!);
    yield* take(text, false);
  }
  yield* take("", true);
}
