import type { MathJsInstance } from "mathjs";
import { InputError, show } from "../base/errors.ts";
import { significant } from "../base/format.ts";
import { createMath } from "./mathjs.ts";

let math: MathJsInstance | undefined;

/** mathjs with the units of this field. */
function createUnits(): MathJsInstance {
  const math = createMath(), options = { override: true };
  math.createUnit("cycles", { prefixes: "short", aliases: ["cycle"] }, options);
  math.createUnit("bits", { prefixes: "short", aliases: ["bit", "b"] }, options);
  const byte = { definition: "8 bits", prefixes: "short", aliases: ["bytes", "byte"] };
  math.createUnit("B", byte, options);
  math.createUnit("bps", { definition: "1 bits/s", prefixes: "short" }, options);
  return math;
}

const QUANTITY = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(.*)$/i;

/** The SI units of this field. */
const SI_UNITS = ["s", "m", "m/s", "Hz", "W", "J", "s/J", "bits", "bits/s", "cycles"];

/** What text such as "400 ms" is in `unit`, if anything. A bare number is in that unit already. */
function convert(text: string, unit: string | undefined): number | undefined {
  const [, digits, given] = QUANTITY.exec(text.trim()) ?? [];
  if (given === "") return Number(digits);
  if (given === undefined || unit === undefined) return undefined;
  math ??= createUnits();
  try {
    const converted = unit === "W" && given === "dBm"
      ? 10 ** (Number(digits) / 10 - 3)
      : math.unit(Number(digits), spelling(given)).toNumber(unit);
    // Fifteen digits drop the rounding of the conversion: "350 ms" is the same number as 0.35.
    return significant(converted, 15);
  } catch {
    return undefined; // The unit is unknown, or measures something else.
  }
}

/** A unit as mathjs writes it: "us" for "µs", and "s^-1" for "/s". */
function spelling(unit: string): string {
  return unit.replace(/^[µμ]/, "u").replace(/^(?:tasks?)?\s*\/\s*([a-z]+)$/, "$1^-1");
}

/** The number that `text` stands for, in `unit`. An error calls it `name`. */
export function toSi(name: string, text: string, unit: string | undefined): number {
  const value = convert(text, unit);
  if (value !== undefined) return value;
  const expected = unit ? `a quantity that converts to ${unit}` : "a number with no unit";
  throw new InputError(`${name}: expected ${expected}, found ${show(text)}.`);
}

/** The SI unit of text such as "400 ms". Nothing for a bare number, or for any other text. */
export function siUnitOf(text: string): string | undefined {
  if (!QUANTITY.exec(text.trim())?.[2]) return undefined;
  return SI_UNITS.find((unit) => convert(text, unit) !== undefined);
}
