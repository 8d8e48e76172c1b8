import { InputError, show } from "./errors.ts";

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
