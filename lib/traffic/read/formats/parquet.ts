import {
  type AsyncBuffer,
  parquetMetadataAsync,
  parquetReadObjects,
  parquetSchema,
} from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { InputError } from "../../../base/errors.ts";
import { findColumns, noPosition } from "../fields/columns.ts";
import { fromTable } from "../fields/rows.ts";
import type { Row } from "../fields/skipped_rows.ts";
import { READ_LIMITS } from "../options.ts";
import type { Reading, Source } from "../source.ts";

const BATCH = 10_000;

/** A Parquet file. It is read a row group at a time, and only the columns in use. */
export async function openParquet(reading: Reading): Promise<Source> {
  const { path, name } = reading;
  const byteLength = (await Deno.stat(path)).size;
  const file: AsyncBuffer = {
    byteLength,
    async slice(start, end = byteLength) {
      using handle = await Deno.open(path);
      await handle.seek(start, Deno.SeekMode.Start);
      const bytes = new Uint8Array(Math.min(end, byteLength) - start);
      for (let at = 0; at < bytes.length;) at += await handle.read(bytes.subarray(at)) ?? Infinity;
      return bytes.buffer;
    },
  };
  const metadata = await parquetMetadataAsync(file).catch(() => {
    throw new InputError(
      `${name} is cut off or damaged: it lacks the index at the end of a Parquet file, ` +
        "without which none of it can be read. Let the program that writes it finish.",
    );
  });
  const header = parquetSchema(metadata).children.map(({ element }) => element.name);
  const columns = findColumns(header, reading);
  if (!columns) throw noPosition(reading, header.join(", "));
  const used = Object.values(columns).map((column) => header[column!.index]);
  const wanted = header.filter((one) => used.includes(one) || /(^|_)(lane|edge|type)$/i.test(one));

  async function* rows(): AsyncGenerator<Row[]> {
    let rowStart = 0;
    for (const group of metadata.row_groups) {
      const rowEnd = rowStart + Number(group.num_rows);
      if (rowEnd - rowStart > READ_LIMITS.rows) {
        throw new InputError(`${name}: a row group is over the limit of ${READ_LIMITS.rows} rows.`);
      }
      const range = { rowStart, rowEnd, columns: wanted };
      const records = await parquetReadObjects({ file, metadata, compressors, ...range })
        .catch((error) => {
          throw new InputError(`${name} is damaged after row ${rowStart}: ${error.message}.`);
        });
      for (let first = 0; first < records.length; first += BATCH) {
        yield records.slice(first, first + BATCH).map((record, n) => ({
          cells: header.map((column) => record[column]),
          at: rowStart + first + n + 1,
        }));
      }
      rowStart = rowEnd;
    }
  }
  const { decimal = "point" } = reading.options;
  return fromTable({ header, columns, counts: "row", decimal, rows }, reading);
}
