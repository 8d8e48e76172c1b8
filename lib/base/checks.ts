import { InputError, show, unknownName } from "./errors.ts";

const DOMAINS = {
  number: { says: "a finite number", has: Number.isFinite },
  positive: { says: "a number above 0", has: (x: number) => x > 0 && x < Infinity },
  nonNegative: { says: "a number of at least 0", has: (x: number) => x >= 0 && x < Infinity },
  fraction: { says: "a number from 0 to 1", has: (x: number) => x >= 0 && x <= 1 },
  count: {
    says: "a whole number of at least 0",
    has: (x: number) => Number.isSafeInteger(x) && x >= 0,
  },
  positiveCount: {
    says: "a whole number of at least 1",
    has: (x: number) => Number.isSafeInteger(x) && x >= 1,
  },
};

/** The numbers that a quantity may take. */
export type Domain = "number" | "positive" | "nonNegative" | "fraction" | "count" | "positiveCount";

/** Returns `value` if it is a number in `domain`, and otherwise throws an error that names it. */
export function checkNumber(name: string, value: unknown, domain: Domain): number {
  if (typeof value === "number" && DOMAINS[domain].has(value)) return value;
  throw new InputError(`${name}: expected ${DOMAINS[domain].says}, found ${show(value)}.`);
}

/** Whether `value` is an object with keys, and not a list. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Throws for the first key of `object` that is not among `known`. */
export function checkNames(kind: string, object: object, known: readonly string[]): void {
  for (const name of Object.keys(object)) {
    if (!known.includes(name)) throw unknownName(kind, name, known);
  }
}

/** Throws unless `options` is an object whose keys are all among `known`. `owner` takes them. */
export function checkOptions(owner: string, options: unknown, known: readonly string[]): void {
  if (!isRecord(options)) {
    throw new InputError(`${owner}: expected options in braces, found ${show(options)}.`);
  }
  checkNames(`option of ${owner}`, options, known);
}

/** Returns `list` if it is a list of at least one item. */
export function checkList<Item>(name: string, list: readonly Item[]): readonly Item[] {
  if (Array.isArray(list) && list.length > 0) return list;
  throw new InputError(`${name}: expected a list of at least one, found ${show(list)}.`);
}

/** Returns `list` if it is a list of names among `known`. */
export function checkChoices<T extends string>(
  name: string,
  list: readonly T[],
  known: readonly T[],
): readonly T[] {
  for (const item of checkList(name, list)) {
    if (!known.includes(item)) throw unknownName(`entry of ${name}`, item, known);
  }
  return list;
}

/** Returns `value` if it is true or false. */
export function checkBoolean(name: string, value: unknown): boolean {
  if (typeof value === "boolean") return value;
  throw new InputError(`${name}: expected true or false, found ${show(value)}.`);
}

/** The first name that a list holds twice, if any. */
export function firstRepeated(names: readonly string[]): string | undefined {
  return names.find((name, at) => names.indexOf(name) !== at);
}
