import { Buffer } from "node:buffer";
import { type CsvError, Parser } from "csv-parse";
import { READ_LIMITS } from "../options.ts";

/** csv-parse, driven by hand: as a stream it would drop the rows that precede a fault. */
export class RowParser extends Parser {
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
