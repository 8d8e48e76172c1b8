import { InputError } from "../../../base/errors.ts";
import { CutOffError } from "../../../io/bytes.ts";
import { textChunks } from "../../../io/text.ts";
import { provenDecimal } from "../fields/numbers.ts";
import { fromTable } from "../fields/rows.ts";
import type { Row } from "../fields/skipped_rows.ts";
import { READ_LIMITS } from "../options.ts";
import type { Reading, Source } from "../source.ts";
import { type Dialect, findDialect, isCoordinate, positionColumns } from "./dialect.ts";
import { RowParser } from "./row_parser.ts";

/** A CSV or TSV file whose text begins with `head`. */
export function openCsv(reading: Reading, head: string): Source {
  const dialect = findDialect(reading, head);
  const { delimiter, header, columns } = dialect;
  const numeric = Object.entries(columns).filter(([field]) => field !== "id" && field !== "point");
  const parser = new RowParser(delimiter);
  const body = head.slice(dialect.offset);
  parser.feed(body.slice(0, body.lastIndexOf("\n") + 1 || undefined), true);
  const sample = parser.rows.filter(({ cells }) => !isComment(cells, dialect));
  const cells = sample.flatMap((row) => numeric.map(([, one]) => row.cells[one!.index] ?? ""));
  // Where commas or tabs separate and no number has a comma, a point is a decimal point.
  const usual = delimiter === ";" || cells.some((cell) => cell.includes(",")) ? undefined : "point";
  const decimal = reading.options.decimal ?? provenDecimal(cells) ?? usual;
  const rows = () => readRows(reading, dialect);
  return fromTable({ header, columns, decimal, counts: "line", rows }, sample, reading);
}

/** A line that begins with `#`, unless that is a spreadsheet's error or an id before a position. */
function isComment(cells: readonly string[], { columns }: Dialect): boolean {
  return /^(#(?![A-Z/0]+[!?]|N\/A)|```)/.test(cells[0] ?? "") &&
    !isCoordinate(cells[positionColumns(columns)[0].index]);
}

async function* readRows(reading: Reading, dialect: Dialect): AsyncGenerator<Row[]> {
  const { header, columns, lines, delimiter } = dialect;
  const parser = new RowParser(delimiter);
  const lastColumn = header.length - 1;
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
      if (!cells.some(Boolean) || cells.every((cell, c) => cell === header[c])) continue;
      if (isComment(cells, dialect)) {
        reading.note("a comment is left out", lines + at);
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
