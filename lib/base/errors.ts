import { distance } from "fastest-levenshtein";

/** A fault in what the user gave. Commands print its message, and no stack trace. */
export class InputError extends Error {
  /** The class's name, as messages show it. */
  override name = "InputError";
}

/** The name among `known` that `name` may be a misspelling of, if any is close enough. */
export function nearestName(name: string, known: readonly string[]): string | undefined {
  const typed = String(name).toLowerCase();
  const away = (candidate: string): number => {
    const lower = candidate.toLowerCase();
    if ([...lower].sort().join("") === [...typed].sort().join("")) return 0;
    return typed.length > 2 && lower.includes(typed) ? 1 : distance(typed, lower);
  };
  const nearest = known.toSorted((a, b) => away(a) - away(b))[0];
  const close = nearest !== undefined && away(nearest) <= Math.max(1, typed.length / 3);
  return close ? nearest : undefined;
}

/** The error for a name that is not among `known`. It suggests the nearest one, and lists all. */
export function unknownName(kind: string, name: string, known: readonly string[]): InputError {
  const nearest = nearestName(name, known);
  const hint = nearest === undefined ? "" : ` Did you mean "${nearest}"?`;
  return new InputError(
    `Unknown ${kind} ${show(name)}.${hint} Known: ${known.join(", ") || "none"}.`,
  );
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

/** The name among `known` that a key of the user's own is so like that it must be a slip. */
export function misspelling(key: string, known: readonly string[]): string | undefined {
  if (known.includes(key) || !/^\w+$/.test(key)) return undefined;
  const plain = key.toLowerCase().replaceAll("_", "");
  return known.find((name) => distance(plain, name.toLowerCase()) <= (name.length > 5 ? 1 : 0));
}
