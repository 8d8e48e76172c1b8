/** The mean of two or more values, with its 95% interval from Student's t. */
export function meanInterval(values: number[]): { mean: number; low: number; high: number } {
  const n = values.length;
  const mean = values.reduce((sum, x) => sum + x, 0) / n;
  const variance = values.reduce((sum, x) => sum + (x - mean) ** 2, 0) / (n - 1);
  const t = [12.706, 4.303, 3.182, 2.776][n - 2] ??
    1.96 + 2.3723 / (n - 1) + 2.8225 / (n - 1) ** 2 + 2.5558 / (n - 1) ** 3;
  const half = t * Math.sqrt(variance / n);
  return { mean, low: mean - half, high: mean + half };
}
