import type { Sparse } from "./linear.ts";

/** Whole coefficients, from the highest power down. */
export type Polynomial = bigint[];

/** det(xI − M) exactly, from the traces of M's powers by Newton's identities. */
export function characteristic(matrix: Sparse): Polynomial {
  const coefficients = [1n], traces: bigint[] = [];
  let power: bigint[][] = matrix.map((_, i) => matrix.map((_, j) => i === j ? 1n : 0n));
  for (let k = 1; k <= matrix.length; k++) {
    power = matrix.map((row) => {
      const product = matrix.map(() => 0n);
      for (const [l, entry] of row) power[l].forEach((x, j) => product[j] += BigInt(entry) * x);
      return product;
    });
    traces[k] = power.reduce((sum, row, i) => sum + row[i], 0n);
    coefficients.push(-coefficients.reduce((sum, c, j) => sum + c * traces[k - j], 0n) / BigInt(k));
  }
  return coefficients;
}

/** Splits a monic polynomial into monic factors, none of which has a root twice. */
export function squareFree(polynomial: Polynomial): Polynomial[] {
  const degree = polynomial.length - 1;
  if (degree === 0) return [];
  let repeated = polynomial;
  let rest = polynomial.slice(0, -1).map((c, j) => c * BigInt(degree - j));
  while (rest.length > 0) {
    [repeated, rest] = [primitive(rest), remainder(repeated, primitive(rest))];
  }
  return [quotient(polynomial, repeated), ...squareFree(repeated)];
}

/** The greatest common divisor of whole numbers. */
export function gcd(values: bigint[]): bigint {
  return values.reduce((a, b) => {
    while (b !== 0n) [a, b] = [b, a % b];
    return a < 0n ? -a : a;
  }, 0n);
}

function primitive(polynomial: Polynomial): Polynomial {
  const content = gcd(polynomial) * (polynomial[0] < 0n ? -1n : 1n);
  return polynomial.map((c) => c / content);
}

/** The remainder, times a whole number that keeps it whole. Zero is the empty list. */
function remainder(dividend: Polynomial, divisor: Polynomial): Polynomial {
  let rest = dividend;
  while (rest.length >= divisor.length || rest[0] === 0n) {
    const [lead] = rest;
    rest = rest.map((c, j) => c * divisor[0] - lead * (divisor[j] ?? 0n)).slice(1);
  }
  return rest;
}

/** Division by a monic factor. */
function quotient(dividend: Polynomial, factor: Polynomial): Polynomial {
  const rest = dividend.slice(), length = dividend.length - factor.length + 1;
  for (let j = 0; j < length; j++) {
    for (let l = 1; l < factor.length; l++) rest[j + l] -= rest[j] * factor[l];
  }
  return rest.slice(0, length);
}
