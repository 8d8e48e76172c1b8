import type { Point } from "../scenarios/populate.ts";

/**
 * Chooses `count` of the candidates, so that the positions are near to one: each next site is the
 * one that most shortens their total distance to the nearest site (the greedy k-median). `pause` is
 * awaited before each choice.
 */
export async function chooseSites<Site extends Point>(
  candidates: readonly Site[],
  positions: readonly Point[],
  count: number,
  pause: () => Promise<void>,
): Promise<Site[]> {
  const left = [...candidates], chosen: Site[] = [];
  const distance = (a: Point, b: Point): number => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
  let nearest = positions.map(() => Infinity);
  const totalWith = (site: Site): number =>
    positions.reduce((sum, point, i) => sum + Math.min(nearest[i], distance(point, site)), 0);
  while (chosen.length < count) {
    await pause();
    const totals = left.map(totalWith);
    const best = totals.reduce((least, total, a) => total < totals[least] ? a : least, 0);
    const [site] = left.splice(best, 1);
    chosen.push(site);
    nearest = positions.map((point, i) => Math.min(nearest[i], distance(point, site)));
  }
  return chosen;
}
