import { fixed, shortNumber, significant } from "../base/format.ts";

/** A number, or a mean with its interval, in the units that its column shows. */
export interface Amount {
  mean: number;
  low?: number | null;
  high?: number | null;
}

/** Below this, a p-value may have been rounded to 0. */
const SMALLEST_P = 1e-300;

export function isAmount(value: unknown): value is Amount {
  return typeof value === "object" && value !== null && "mean" in value;
}

function hasInterval({ low, high }: Amount): boolean {
  return Number.isFinite(low) && Number.isFinite(high);
}

/** Decimals for a column: three figures of its largest value, and none for whole numbers. */
export function decimalsFor(amounts: Amount[]): number {
  const finite = amounts.filter(({ mean }) => Number.isFinite(mean));
  if (finite.every((amount) => Number.isInteger(amount.mean) && !hasInterval(amount))) return 0;
  const largest = finite.reduce((most, { mean }) => Math.max(most, Math.abs(mean)), 0) || 1;
  return Math.max(0, 2 - Math.floor(Math.log10(largest)));
}

/**
 * "0.244 ± 0.003" for an interval that is even about its mean, else "0.10 [0.05, 0.18]".
 *
 * ```ts
 * import { strictEqual } from "node:assert";
 * strictEqual(formatAmount({ mean: 0.244, low: 0.241, high: 0.247 }, 3), "0.244 ± 0.003");
 * ```
 */
export function formatAmount(amount: Amount, decimals: number): string {
  const number = (value: number): string => {
    const extreme = decimals > 6 || Math.abs(value) >= 1e9;
    if (extreme && Number.isFinite(value)) return shortNumber(significant(value, 3));
    return fixed(value, decimals);
  };
  const { mean, low, high } = amount as Record<keyof Amount, number>;
  if (Number.isNaN(mean)) return "–";
  if (!hasInterval(amount)) return number(mean);
  return Math.abs(high + low - 2 * mean) <= 0.1 * 10 ** -decimals
    ? `${number(mean)} ± ${number((high - low) / 2)}`
    : `${number(mean)} [${number(low)}, ${number(high)}]`;
}

/** A p-value, to two figures or to so many decimals. A small one is never written as 0. */
export function formatP(p: number, decimals?: number): string {
  if (!(p >= 0 && p <= 1)) return formatAmount({ mean: p }, decimals ?? decimalsFor([{ mean: p }]));
  if (decimals !== undefined && p >= 10 ** -decimals) return fixed(p, decimals);
  if (p < SMALLEST_P) return `< ${shortNumber(SMALLEST_P)}`;
  return p < 1e-4 ? shortNumber(significant(p, 2)) : p.toPrecision(2);
}
