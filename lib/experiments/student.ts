import { gammaln } from "simple-statistics";

/** The chance that Student's t with `freedom` degrees of freedom is further from 0 than `t`. */
export function twoTails(t: number, freedom: number): number {
  if (t === 0) return 1;
  if (Math.abs(t) === Infinity) return 0;
  const a = freedom / 2, b = 1 / 2;
  const x = freedom / (freedom + t * t), y = t * t / (freedom + t * t);
  // The regularised incomplete beta function I_x(a, b), from the side where it converges fast.
  const front = Math.exp(
    gammaln(a + b) - gammaln(a) - gammaln(b) + a * Math.log(x) + b * Math.log(y),
  );
  return x < (a + 1) / (a + b + 2)
    ? front / (a * betaFraction(a, b, x))
    : 1 - front / (b * betaFraction(b, a, y));
}

/** The continued fraction 1 + d₁/(1 + d₂/(1 + …)) of the incomplete beta, by Lentz's method. */
function betaFraction(a: number, b: number, x: number): number {
  let value = 1, above = 1, below = 0;
  for (let step = 1; step < 10_000; step++) {
    const m = step >> 1;
    const top = step % 2 ? -(a + m) * (a + b + m) : m * (b - m);
    const term = top * x / ((a + step - 1) * (a + step));
    below = 1 / (1 + term * below);
    above = 1 + term / above;
    value *= above * below;
    if (Math.abs(above * below - 1) < 1e-15) break;
  }
  return value;
}

const known = new Map<number, number>();

/** The t whose {@link twoTails} are 5%. */
export function critical(freedom: number): number {
  if (!known.has(freedom)) {
    let low = 1.9, high = 13;
    while (high - low > 1e-12) {
      const middle = (low + high) / 2;
      if (twoTails(middle, freedom) > 0.05) low = middle;
      else high = middle;
    }
    known.set(freedom, high);
  }
  return known.get(freedom)!;
}
