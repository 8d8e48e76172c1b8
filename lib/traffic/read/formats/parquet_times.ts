import { Buffer } from "node:buffer";
import type { FileMetaData, SchemaElement } from "hyparquet";

const PARQUET_UNITS: Record<string, string> = { MILLIS: "ms", MICROS: "us", NANOS: "ns" };
/** Arrow's `TimeUnit`, and the place of `Duration` in its union `Type` (format/Schema.fbs). */
const ARROW_UNITS = ["s", "ms", "us", "ns"], DURATION = 18;

/** For each column that holds times of day or durations, the unit in which it counts. */
export function timeUnits(
  elements: readonly SchemaElement[],
  metadata: FileMetaData,
): (string | undefined)[] {
  const schema = metadata.key_value_metadata?.find(({ key }) => key === "ARROW:schema")?.value;
  const durations = schema ? durationUnits(Buffer.from(schema, "base64"), elements.length) : [];
  return elements.map(({ logical_type: logical, converted_type: converted }, index) => {
    const unit = logical?.type === "TIME" ? logical.unit : /^TIME_(.*)/.exec(converted ?? "")?.[1];
    return unit ? PARQUET_UNITS[unit] : durations[index];
  });
}

/**
 * Parquet has no type for durations. pandas, polars and Arrow write whole numbers, and keep the unit
 * in a schema of their own: a FlatBuffer, of which only this one field is needed.
 */
function durationUnits(bytes: Buffer, columns: number): (string | undefined)[] {
  const follow = (at: number): number => at + bytes.readUInt32LE(at);
  /** Where a table keeps its n-th field; nothing if that has its default. */
  const field = (table: number, n: number): number | undefined => {
    const layout = table - bytes.readInt32LE(table), slot = 4 + 2 * n;
    const offset = slot < bytes.readUInt16LE(layout) ? bytes.readUInt16LE(layout + slot) : 0;
    return offset === 0 ? undefined : table + offset;
  };
  try {
    const message = follow(bytes.readInt32LE(0) === -1 ? 8 : 4);
    const schema = follow(field(message, 2)!), fields = follow(field(schema, 1)!);
    if (bytes.readUInt32LE(fields) !== columns) return [];
    return Array.from({ length: columns }, (_, index) => {
      const column = follow(fields + 4 + 4 * index);
      if (bytes[field(column, 2)!] !== DURATION) return undefined;
      const unit = field(follow(field(column, 3)!), 0);
      return unit === undefined ? "ms" : ARROW_UNITS[bytes.readInt16LE(unit)];
    });
  } catch {
    // Without a readable schema the numbers are bare, and a note says how they are taken.
    return [];
  }
}
