/** Every way in which a number becomes text for people to read. */

/** A number in its shortest form, with a real minus sign. Very large and small ones get a power. */
export function shortNumber(value: number): string {
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-4 && size < 1e6) || !Number.isFinite(size)) {
    return minus(String(significant(value, 6)));
  }
  const [digits, exponent] = value.toExponential(5).split("e").map(Number);
  return minus(`${digits === 1 ? "" : `${digits}×`}10^{${exponent}}`);
}

/** Text with each hyphen as a real minus sign. */
export function minus(text: string): string {
  return text.replaceAll("-", "−");
}

/** A number rounded to so many significant digits. */
export function significant(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

/** The same, but a whole number, which may be a count, stays as it is. */
export function rounded(value: number, digits: number): number {
  return Number.isInteger(value) ? value : significant(value, digits);
}

/** A number with so many decimals and a real minus sign. What is not known is a dash. */
export function fixed(value: number | null, decimals = 0): string {
  if (typeof value !== "number" || Number.isNaN(value)) return "–";
  if (!Number.isFinite(value)) return value > 0 ? "∞" : "−∞";
  return minus(value.toFixed(decimals).replace(/^-(?=[0.]*$)/, ""));
}

/**
 * A share as a percentage, by default with one decimal. What is not known is a dash.
 *
 * ```ts
 * import { strictEqual } from "node:assert";
 * strictEqual(percent(0.01234, 2), "1.23%");
 * ```
 */
export function percent(share: number | null, decimals = 1): string {
  const text = fixed(typeof share === "number" ? 100 * share : null, decimals);
  return text === "–" ? text : `${text}%`;
}

/**
 * Seconds as milliseconds, by default whole ones. What is not known is a dash.
 *
 * ```ts
 * import { strictEqual } from "node:assert";
 * strictEqual(ms(0.4123), "412 ms");
 * ```
 */
export function ms(seconds: number | null, decimals = 0): string {
  const text = fixed(typeof seconds === "number" ? 1000 * seconds : null, decimals);
  return text === "–" ? text : `${text} ms`;
}

/** Items as a sentence lists them: "40, 50 and 60". No items are "none". */
export function listed(items: readonly unknown[]): string {
  return new Intl.ListFormat("en-GB").format(items.map(String)) || "none";
}

const PREFIXES: Record<number, string> = { [-1]: "m", 0: "", 1: "k", 2: "M", 3: "G" };

/** A number in an SI unit, to four digits, in a form that a parameter accepts: "2.5 GHz". */
export function withUnit(value: number, unit?: string): string {
  if (!unit) return String(rounded(value, 4));
  const thousands = unit === "s" || unit === "m" ? 0 : Math.floor(Math.log10(value) / 3);
  const prefix = PREFIXES[thousands];
  return `${rounded(prefix ? value / 1000 ** thousands : value, 4)} ${prefix ?? ""}${unit}`;
}

/** A count, with its noun if one is given: "1,200 rows". */
export function counted(count: number, noun?: string): string {
  const digits = count.toLocaleString("en");
  return noun ? `${digits} ${noun}${count === 1 ? "" : "s"}` : digits;
}
