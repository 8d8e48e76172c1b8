import { minus, shortNumber } from "../base/format.ts";

/** Ticks for a logarithmic axis: 1, 2 and 5 over a short range, and powers of ten over a long one. */
export function logTicks(
  domain: number[],
): { ticks?: number[]; tickFormat: (x: number) => string } {
  const [low, high] = [Math.min(...domain), Math.max(...domain)].map(Math.log10);
  if (!(high - low >= 0.8 && high - low < Infinity)) return { tickFormat: shortNumber };
  const ticks: number[] = [];
  const stride = Math.ceil((high - low) / 7);
  for (let power = Math.floor(low / stride) * stride; power <= high + 1e-9; power += stride) {
    for (const digit of high - low <= 2 ? [1, 2, 5] : [1]) ticks.push(Number(`${digit}e${power}`));
  }
  const shown = ticks.filter((x) => Math.log10(x) > low - 1e-9 && Math.log10(x) < high + 1e-9);
  const asPower = (x: number): string => minus(`10^{${Math.round(Math.log10(x))}}`);
  const long = high - low > 2 && (low < -3 || high > 4.5);
  return {
    ticks: shown,
    tickFormat: (x) => long && Number.isInteger(Math.log10(x)) ? asPower(x) : shortNumber(x),
  };
}
