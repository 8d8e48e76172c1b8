import { streams } from "../../base/random.ts";
import { createMath } from "../../parameters/mathjs.ts";
import type { Sparse } from "./linear.ts";
import { characteristic, gcd, type Polynomial, squareFree } from "./polynomial.ts";

/** A complex number, to six decimals. */
export interface Eigenvalue {
  /** The real part. */
  re: number;
  /** The imaginary part. */
  im: number;
}

/** The eigenvalues of a matrix of whole numbers. */
export interface Spectrum {
  /** How many eigenvalues are 0. The count is exact. */
  zeros: number;
  /** The others, largest first; null where mathjs's iteration does not converge. */
  eigenvalues: Eigenvalue[] | null;
}

/**
 * The eigenvalues of a sparse matrix of whole numbers, which may be defective.
 *
 * Rounding scatters an eigenvalue with a Jordan block of size k by about 10^(−16/k), so that 0 can
 * come out as 0.01. Hence the matrix is first split into the blocks of its feedback loops, their
 * characteristic polynomials are factored exactly, and mathjs is given only simple, non-zero roots.
 */
export function spectrum(matrix: Sparse): Spectrum {
  const factors = feedbackBlocks(matrix).flatMap((block) => {
    const polynomial = characteristic(block);
    while (polynomial.at(-1) === 0n) polynomial.pop();
    return squareFree(polynomial);
  });
  const zeros = factors.reduce((left, factor) => left - (factor.length - 1), matrix.length);
  const found = factors.map(roots);
  if (!found.every((some) => some !== null)) return { zeros, eigenvalues: null };
  const size = ({ re, im }: Eigenvalue): number => Math.round(1e4 * Math.hypot(re, im));
  const eigenvalues = found.flat().sort((a, b) => size(b) - size(a) || b.re - a.re || b.im - a.im);
  return { zeros, eigenvalues };
}

/** The submatrix of each set of rows that all depend on one another. Other rows add only zeros. */
function feedbackBlocks(matrix: Sparse): Sparse[] {
  const reach = matrix.map((row) => {
    const seen = new Set(row.keys());
    for (const next of seen) for (const column of matrix[next].keys()) seen.add(column);
    return seen;
  });
  return reach.flatMap((seen, i) => {
    const rows = [...seen].filter((j) => reach[j].has(i)).sort((a, b) => a - b);
    if (rows[0] !== i) return [];
    const place = new Map(rows.map((j, at) => [j, at]));
    const inside = (j: number): [number, number][] =>
      [...matrix[j]].filter(([k]) => place.has(k)).map(([k, entry]) => [place.get(k)!, entry]);
    return [rows.map((j) => new Map(inside(j)))];
  });
}

/** A loop of length h gives a polynomial in x^h, whose roots share a modulus and stall mathjs. */
function roots(polynomial: Polynomial): Eigenvalue[] | null {
  const h = Number(gcd(polynomial.map((c, j) => c === 0n ? 0n : BigInt(j))));
  const reduced = polynomial.filter((_, j) => j % h === 0).slice(1).map((c) => -Number(c));
  const companion = reduced.map((_, i) => reduced.map((c, j) => i === 0 ? c : Number(j === i - 1)));
  const round = (x: number): number => Math.round(1e6 * x) / 1e6 + 0;
  return eigenvaluesOf(companion)?.flatMap(({ re, im }) =>
    Array.from({ length: h }, (_, k) => {
      const radius = Math.hypot(re, im) ** (1 / h);
      const angle = (Math.atan2(im, re) + 2 * Math.PI * k) / h;
      return { re: round(radius * Math.cos(angle)), im: round(radius * Math.sin(angle)) };
    })
  ) ?? null;
}

let math: ReturnType<typeof createMath> | undefined;

/** mathjs's QR iteration. Where it stalls, it is tried again in another basis. */
function eigenvaluesOf(matrix: number[][]): Eigenvalue[] | null {
  math ??= createMath();
  const random = streams(1)("basis");
  for (let attempt = 0; attempt < 10; attempt++) {
    const similar = matrix.map((row) => row.slice());
    for (let j = 0; attempt > 0 && j < similar.length; j++) {
      const shear = 2 * random() - 1, next = (j + 1) % similar.length;
      similar[j] = similar[j].map((entry, k) => entry + shear * similar[next][k]);
      for (const row of similar) row[next] -= shear * row[j];
    }
    try {
      const { values } = math.eigs(similar, { eigenvectors: false, precision: 1e-10 });
      return (values as unknown as (number | Eigenvalue)[])
        .map((value) => typeof value === "number" ? { re: value, im: 0 } : value);
    } catch (error) {
      if (!/failed to converge/.test((error as Error).message)) throw error;
    }
  }
  return null;
}
