/** A number in its shortest form, with a real minus sign. Very large and small ones get a power. */
export function shortNumber(value: number): string {
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-4 && size < 1e6) || !Number.isFinite(size)) {
    return minus(String(Number(value.toPrecision(6))));
  }
  const [digits, exponent] = value.toExponential(5).split("e").map(Number);
  return minus(`${digits === 1 ? "" : `${digits}×`}10^{${exponent}}`);
}

export function minus(text: string): string {
  return text.replaceAll("-", "−");
}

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
