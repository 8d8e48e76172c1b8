/** One cell of a result table. */
export type Cell = number | boolean | string | readonly number[] | null;

/** What a column holds. */
export type CellType = "integer" | "number" | "boolean" | "text" | "list";

/** The narrowest type that holds `cell` and whatever `type` holds. */
export function widen(type: CellType | undefined, cell: Cell): CellType | undefined {
  if (cell === null) return type;
  const own = typeof cell === "number"
    ? (cell | 0) === cell ? "integer" : "number"
    : typeof cell === "boolean"
    ? "boolean"
    : typeof cell === "string"
    ? "text"
    : "list";
  if (type === undefined || type === own) return own;
  return [type, own].every((one) => one === "integer" || one === "number") ? "number" : "text";
}

/** The type of a column of the user's, in which whole numbers may be so by chance. */
export function settle(seen: CellType | undefined): CellType {
  return seen === undefined || seen === "integer" ? "number" : seen;
}

/** A cell as a column of this type holds it. */
export function asType(cell: Cell, type: CellType): Cell {
  return type === "text" && cell !== null && typeof cell !== "string" ? JSON.stringify(cell) : cell;
}
