import { show } from "../../../base/errors.ts";
import { OptionError } from "../errors.ts";

const PARTS = /yyyy|yy|MM|dd|HH|mm|ss|S+/g;

/** Throws unless `format` is made of parts that {@link fromStamp} knows, each at most once. */
export function checkStampFormat(format: string): void {
  const parts: string[] = format.match(PARTS) ?? [];
  const letters = new Set(parts.map((part) => part[0]));
  const ofDate = [..."yMd"].filter((letter) => letters.has(letter)).length;
  if (parts.join("") === format && letters.size === parts.length && ofDate % 3 === 0) return;
  throw new OptionError(
    "--time-format: expected a whole date (yyyy or yy, MM, dd), a time (HH, mm, ss, SSS) or both, " +
      `without marks, as in yyMMddHHmmss; found ${show(format)}.`,
    ["timeFormat"],
  );
}

/**
 * Seconds from digits without marks, or NaN. They may have lost their leading zeros, and may end in
 * a fraction of a second.
 *
 * ```ts
 * import { strictEqual } from "node:assert";
 * strictEqual(fromStamp("702.5", "HHmmss"), 422.5);
 * ```
 */
export function fromStamp(text: string, format: string): number {
  const [, whole, fraction = "0"] = /^(\d+)(?:[.,](\d+))?$/.exec(text) ?? [];
  if (whole === undefined || whole.length > format.length) return NaN;
  if (Number(fraction) > 0 && !format.endsWith("ss")) return NaN;
  const digits = whole.padStart(format.length, "0");
  const part: Record<string, number> = { yyyy: 1970, MM: 1, dd: 1, HH: 0, mm: 0, ss: 0 };
  let rest = Number(`0.${fraction}`);
  for (const { 0: name, index } of format.matchAll(PARTS)) {
    const value = Number(digits.slice(index, index + name.length));
    if (name[0] === "S") rest = value / 10 ** name.length;
    else if (name === "yy") part.yyyy = value + (value < 70 ? 2000 : 1900);
    else part[name] = value;
  }
  const { yyyy, MM, dd, HH, mm, ss } = part;
  const date = new Date(Date.UTC(yyyy, MM - 1, dd, HH, mm, ss));
  const exists = date.getUTCMonth() === MM - 1 && date.getUTCDate() === dd;
  return exists && HH < 24 && mm < 60 && ss < 60 ? +date / 1000 + rest : NaN;
}

/** The format of digits that begin with a year, and are too many for seconds since 1970. */
export function wholeStampFormat(text: string): string | undefined {
  const length = /^(?:19|20)\d{10,15}(?=$|[.,])/.exec(text)?.[0].length;
  const format = "yyyyMMddHHmmssSSS".slice(0, length);
  // With 13 or 16 digits they are milliseconds or microseconds.
  return length === 12 || length === 14 || length === 17 ? format : undefined;
}

/** The format that all these bare numbers fit, if they may be stamps as well as seconds. */
export function possibleStampFormat(texts: readonly string[]): string | undefined {
  const fits = (shape: RegExp, format: string): boolean =>
    texts.every((text) => shape.test(text) && !Number.isNaN(fromStamp(text, format)));
  if (fits(/^(199|20\d)\d{5}$/, "yyyyMMdd")) return "yyyyMMdd";
  if (fits(/^(199|20\d)\d{7}$/, "yyyyMMddHH")) return "yyyyMMddHH";
  const isClock = texts.some((text) => /^\d{5}/.test(text)) && fits(/^\d/, "HHmmss");
  const formats = [
    isClock && "HHmmss",
    fits(/^\d{3,4}$/, "HHmm") && "HHmm",
    fits(/^\d{10}$/, "yyMMddHHmm") && "yyMMddHHmm",
  ];
  const even = formats.find((format) => format && isEvenOnlyAs(format, texts));
  if (even || !isClock) return even || undefined;
  // From 100059 to 100100 is one second on a clock, and 41 in a count.
  const passesMinute = (text: string, n: number): boolean => {
    const onClock = fromStamp(text, "HHmmss") - fromStamp(texts[n - 1] ?? text, "HHmmss");
    const forward = (onClock + 86_400) % 86_400;
    return forward > 0 && forward <= 30 && Math.abs(Number(text) - Number(texts[n - 1])) > 40;
  };
  const isStamp = texts.some((text, n) => /^0\d{4}/.test(text) || passesMinute(text, n));
  return isStamp ? "HHmmss" : undefined;
}

/** Whether the times are evenly spaced as stamps, and not as a count: 0858, 0859, 0900. */
function isEvenOnlyAs(format: string, texts: readonly string[]): boolean {
  const intervals = (read: (text: string) => number): number => {
    const times = [...new Set(texts.map(read))].sort((a, b) => a - b);
    return new Set(times.slice(1).map((time, n) => (time - times[n]).toFixed(3))).size;
  };
  return intervals((text) => fromStamp(text, format)) === 1 && intervals(Number) > 1;
}
