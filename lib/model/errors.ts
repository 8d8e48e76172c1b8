import { distance } from "fastest-levenshtein";

/** A fault in what the user gave. Commands print its message, and no stack trace. */
export class InputError extends Error {
  override name = "InputError";
}

/** The error for a name that is not among `known`. It suggests the nearest one, and lists all. */
export function unknownName(kind: string, name: string, known: readonly string[]): InputError {
  const typed = String(name).toLowerCase();
  const away = (candidate: string): number => {
    const lower = candidate.toLowerCase();
    if ([...lower].sort().join("") === [...typed].sort().join("")) return 0;
    return typed.length > 2 && lower.includes(typed) ? 1 : distance(typed, lower);
  };
  const nearest = known.toSorted((a, b) => away(a) - away(b))[0];
  const close = nearest !== undefined && away(nearest) <= Math.max(1, typed.length / 3);
  const hint = close ? ` Did you mean "${nearest}"?` : "";
  return new InputError(
    `Unknown ${kind} ${show(name)}.${hint} Known: ${known.join(", ") || "none"}.`,
  );
}

/** Throws for the first key of `object` that is not among `known`. */
export function checkNames(kind: string, object: object, known: readonly string[]): void {
  for (const name of Object.keys(object)) {
    if (!known.includes(name)) throw unknownName(kind, name, known);
  }
}

/** A value as an error message quotes it: on one line, and short. */
export function show(value: unknown): string {
  if (value === undefined) return "nothing";
  if (typeof value === "function") return "a function";
  let text: string;
  try {
    text = typeof value === "string" || typeof value === "object"
      ? JSON.stringify(value)
      : String(value);
  } catch {
    text = "an object";
  }
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}
