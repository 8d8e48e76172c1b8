import { show } from "../../../base/errors.ts";
import { significant } from "../../../base/format.ts";
import { OptionError } from "../errors.ts";

/** The decimal mark. */
export type Decimal = "point" | "comma";

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** Such as 1,234 and 1.234, whose mark may be decimal or may group thousands. */
const EITHER = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const WRITTEN: Record<Decimal, RegExp> = {
  point: /^[+-]?(\d*|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?(e[+-]?\d+)?$/i,
  comma: /^[+-]?(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?(e[+-]?\d+)?$/i,
};

/** Text with ordinary digits, signs and spaces. */
export function plainText(text: string): string {
  return text.replace(/º/g, "°").normalize("NFKC").replace(/[−–]/g, "-").trim();
}

/** The decimal mark that these cells prove, if they prove just one. */
export function provenDecimal(cells: readonly string[]): Decimal | undefined {
  const proven = (["point", "comma"] as const).filter((mark, n, marks) =>
    cells.some((cell) => WRITTEN[mark].test(cell) && !WRITTEN[marks[1 - n]].test(cell))
  );
  return proven.length === 1 ? proven[0] : undefined;
}

/**
 * The number in a cell, or NaN. `decimal` settles those that can be read in two ways; `fraction`
 * takes their mark as decimal, for a quantity that is never in the thousands.
 */
export function toNumber(cell: string, decimal: Decimal | "fraction" | undefined): number {
  if (PLAIN.test(cell) && (decimal === "point" || !EITHER.test(cell))) return Number(cell);
  const text = plainText(cell).replace(
    /(?<=^[+-]?\d{1,3}(?:[ '’]\d{3})*)[ '’](?=\d{3}(?!\d))/g,
    "",
  );
  let mark: Decimal | undefined;
  if (!EITHER.test(text)) mark = (["point", "comma"] as const).find((m) => WRITTEN[m].test(text));
  else if (decimal === "fraction") mark = text.includes(",") ? "comma" : "point";
  else if (decimal) mark = decimal;
  else {
    throw new OptionError(
      `in ${show(cell)} the mark may be decimal or may group thousands. ` +
        "Give --decimal point or --decimal comma.",
      ["decimal"],
    );
  }
  if (!mark || !/\d/.test(text)) return NaN;
  return Number(
    mark === "point" ? text.replaceAll(",", "") : text.replaceAll(".", "").replace(",", "."),
  );
}

const PART = String.raw`(\d+(?:[.,]\d+)?)`;
const ANGLE = new RegExp(
  String
    .raw`^([NSEW+-]?) ?${PART} ?(?:° ?(?:${PART} ?['′’] ?(?:${PART} ?(?:"|”|''|′′) ?)?)?)?([NSEW]?)$`,
  "i",
);

/** Degrees from `-37.81`, `37.81° S` or `37°48'54"S`, or NaN. `sides` are the two letters allowed. */
export function toDegrees(cell: string, sides: "NS" | "EW"): number {
  const number = toNumber(cell, "fraction");
  if (!Number.isNaN(number)) return number;
  const [, before, whole, minutes = "0", seconds = "0", after] = ANGLE.exec(plainText(cell)) ?? [];
  if (whole === undefined || (before && after)) return NaN;
  const side = (before || after).toUpperCase();
  const [d, m, s] = [whole, minutes, seconds].map((part) => Number(part.replace(",", ".")));
  if (m >= 60 || s >= 60 || !`+-${sides}`.includes(side)) return NaN;
  return (d + m / 60 + s / 3600) * (side === "-" || side === sides[1] ? -1 : 1);
}

const spellings = (factor: number, names: string): Record<string, number> =>
  Object.fromEntries(names.split(" ").map((name) => [name, factor]));

/** The units that a column's name or a cell may carry, in lower case, by what they measure. */
export const UNITS = {
  length: { m: 1, meter: 1, meters: 1, metre: 1, metres: 1, km: 1e3, ft: 0.3048, feet: 0.3048 },
  frequency: { hz: 1, khz: 1e3, mhz: 1e6, ghz: 1e9 },
  time: {
    ...spellings(1e-9, "ns nanos nanoseconds"),
    ...spellings(1e-6, "us μs µs usec micros microseconds"),
    ...spellings(1e-3, "ms msec millis milliseconds"),
    ...spellings(1, "s sec secs seconds"),
    ...spellings(60, "min mins minutes"),
    ...spellings(3600, "h hr hrs hours"),
    days: 86_400,
  },
  data: {
    ...{ bit: 1, bits: 1, kbit: 1e3, kbits: 1e3, mbit: 1e6, mbits: 1e6 },
    ...{ byte: 8, bytes: 8, kbyte: 8e3, kbytes: 8e3, mbyte: 8e6, mbytes: 8e6 },
  },
  power: { w: 1, mw: 1e-3 },
  work: { cycles: 1, mcycles: 1e6, gcycles: 1e9 },
  none: {},
} satisfies Record<string, Record<string, number>>;

/** What a unit is in SI units, if it measures this. */
export function factorOf(unit: string, measures: keyof typeof UNITS): number | undefined {
  const known: Record<string, number> = UNITS[measures];
  return Object.hasOwn(known, unit.toLowerCase()) ? known[unit.toLowerCase()] : undefined;
}

/** A cell such as `6 GHz` as its number and its unit's factor. Without such a unit, the cell alone. */
export function splitUnit(cell: string, measures: keyof typeof UNITS): [string, number?] {
  if (cell.charCodeAt(cell.length - 1) < 65) return [cell];
  const [, amount, unit] = /^(.*\d)\s*([a-zμµ]+)$/i.exec(cell) ?? [];
  const factor = unit === undefined ? undefined : factorOf(unit, measures);
  return factor === undefined ? [cell] : [amount, factor];
}

/** A product without the rounding of the conversion: 4.1 GHz is the same number as 4.1e9. */
export function scaled(amount: number, factor: number): number {
  return factor === 1 ? amount : significant(amount * factor, 15);
}
