import {
  type AsyncBuffer,
  type FileMetaData,
  parquetMetadataAsync,
  parquetReadObjects,
  parquetSchema,
} from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { InputError } from "../../../base/errors.ts";
import { findColumns, noPosition } from "../fields/columns.ts";
import { fromTable } from "../fields/rows.ts";
import type { Row } from "../fields/skipped_rows.ts";
import { UTC_NOTE } from "../fields/times.ts";
import { READ_LIMITS } from "../options.ts";
import type { Reading, Source } from "../source.ts";
import { timeUnits } from "./parquet_times.ts";

const BATCH = 10_000;
const SAMPLE = 100;

/** A moment as ISO text, which keeps the microseconds that a `Date` would lose. */
function isoText(micros: bigint): string {
  const fraction = (micros % 1_000_000n + 1_000_000n) % 1_000_000n;
  const date = new Date(Number((micros - fraction) / 1000n));
  if (Number.isNaN(+date)) return String(date);
  const decimals = fraction > 0 ? `.${String(fraction).padStart(6, "0")}` : "";
  return `${date.toISOString().slice(0, -5)}${decimals}Z`;
}

const PARSERS = {
  timestampFromMilliseconds: (millis: bigint) => isoText(BigInt(millis) * 1000n),
  timestampFromMicroseconds: isoText,
  timestampFromNanoseconds: (nanos: bigint) => isoText(nanos / 1000n),
  dateFromDays: (days: number) => isoText(BigInt(days) * 86_400_000_000n).slice(0, 10),
};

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
  const { metadata, elements } = await readIndex(file).catch(() => {
    throw new InputError(
      `${name} is cut off or damaged: it lacks the index at the end of a Parquet file, ` +
        "without which none of it can be read. Let the program that writes it finish.",
    );
  });
  const header = elements.map((element) => element.name);
  const read = (rowStart: number, rowEnd: number, columns: string[]) =>
    parquetReadObjects({
      file,
      metadata,
      compressors,
      parsers: PARSERS,
      rowStart,
      rowEnd,
      columns,
    });
  const units = timeUnits(elements, metadata);
  const sampled = Math.min(SAMPLE, Number(metadata.row_groups[0]?.num_rows ?? 0));
  const firstCells: unknown[][] = [];
  // One by one, since a column that is not used may be of a type that cannot be read.
  for (const column of header) {
    const records = await read(0, sampled, [column]).catch(() => []);
    firstCells.push(records.map((record) => record[column]));
  }
  const sample = Array.from({ length: sampled }, (_, n) => ({
    cells: firstCells.map((cells, index) => asCell(cells[n], units[index])),
    at: n + 1,
  }));
  const columns = findColumns(header, reading, () => sample.map(({ cells }) => cells));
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
      const records = await read(rowStart, rowEnd, wanted)
        .catch((error) => {
          throw new InputError(`${name} is damaged after row ${rowStart}: ${error.message}.`);
        });
      for (let first = 0; first < records.length; first += BATCH) {
        yield records.slice(first, first + BATCH).map((record, n) => ({
          cells: header.map((column, index) => asCell(record[column], units[index])),
          at: rowStart + first + n + 1,
        }));
      }
      rowStart = rowEnd;
    }
  }
  const { decimal = "point" } = reading.options;
  const timeType = elements[columns.time?.index ?? -1]?.logical_type;
  if (timeType?.type === "TIMESTAMP" && !timeType.isAdjustedToUTC) reading.note(UTC_NOTE);
  const epsg = columns.point && epsgOf(metadata, columns.point.name);
  return fromTable({ header, columns, counts: "row", decimal, epsg, rows }, sample, reading);
}

/** The EPSG code that GeoParquet gives for a column, if it gives one. */
function epsgOf({ key_value_metadata: pairs }: FileMetaData, column: string): number | undefined {
  try {
    const { id } = JSON.parse(pairs!.find(({ key }) => key === "geo")!.value!).columns[column].crs;
    return id.authority === "EPSG" ? Number(id.code) : undefined;
  } catch {
    return undefined;
  }
}

async function readIndex(file: AsyncBuffer) {
  const metadata = await parquetMetadataAsync(file);
  return { metadata, elements: parquetSchema(metadata).children.map(({ element }) => element) };
}

/** A time of day or a duration as text that names its unit, and any other value as it is. */
function asCell(value: unknown, unit?: string): unknown {
  const isCount = typeof value === "number" || typeof value === "bigint";
  return unit && isCount ? `${value} ${unit}` : value;
}
