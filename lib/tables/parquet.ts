import { fileWriter, ParquetWriter, type SchemaElement } from "hyparquet-writer";
import { asType, type Cell, type CellType } from "./cells.ts";

/** A row group ends at this many values, so memory does not grow with the table. */
const GROUP_VALUES = 250_000;

/** Writes a Parquet file row by row. `provenance` goes into its metadata, under the key `offramp`. */
export function parquetFile(
  path: string,
  columns: readonly { name: string; type: CellType }[],
  provenance: string,
): { add(row: readonly Cell[]): void; finish(): void } {
  const writer = new ParquetWriter({
    writer: fileWriter(path),
    schema: [{ name: "root", num_children: columns.length }, ...columns.flatMap(schemaOf)],
    kvMetadata: [{ key: "offramp", value: provenance }],
  });
  let cells: Cell[][] = columns.map(() => []), values = 0;
  function flush(): void {
    const columnData = columns.map(({ name }, at) => ({ name, data: cells[at] }));
    if (values > 0) writer.write({ columnData, rowGroupSize: cells[0].length });
    [cells, values] = [columns.map(() => []), 0];
  }
  return {
    add(row) {
      row.forEach((cell, at) => {
        cells[at].push(asType(cell, columns[at].type));
        values += Array.isArray(cell) ? cell.length + 1 : 1;
      });
      if (values >= GROUP_VALUES) flush();
    },
    finish() {
      flush();
      writer.finish();
    },
  };
}

function schemaOf({ name, type }: { name: string; type: CellType }): SchemaElement[] {
  const column = { name, repetition_type: "OPTIONAL" } as const;
  if (type === "text") return [{ ...column, type: "BYTE_ARRAY", converted_type: "UTF8" }];
  if (type !== "list") {
    const types = { integer: "INT32", number: "DOUBLE", boolean: "BOOLEAN" } as const;
    return [{ ...column, type: types[type] }];
  }
  return [
    { ...column, converted_type: "LIST", num_children: 1 },
    { name: "list", repetition_type: "REPEATED", num_children: 1 },
    { name: "element", repetition_type: "OPTIONAL", type: "DOUBLE" },
  ];
}
