import { below, type Random } from "../../base/random.ts";

/** A position as [x, y]. */
export type Position = readonly [number, number];

/** A centre, and the indices of the points that are nearest to it. */
export interface Cluster {
  centre: Position;
  members: number[];
}

const RESTARTS = 3;
const MOST_STEPS = 50;

export function squaredDistance(p: Position, q: Position): number {
  return (p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2;
}

/** At most `count` clusters, none empty: the tightest of a few runs of k-means++. */
export function kMeans(
  points: readonly Position[],
  count: number,
  random: Random,
  checkpoint?: () => void,
): Cluster[] {
  if (points.length === 0) return [];
  let best: Cluster[] = [], least = Infinity;
  for (let run = 0; run < RESTARTS; run++) {
    const clusters = settle(points, spreadCentres(points, count, random), checkpoint);
    let scatter = 0;
    for (const { centre, members } of clusters) {
      for (const i of members) scatter += squaredDistance(points[i], centre);
    }
    if (scatter < least || run === 0) [best, least] = [clusters, scatter];
  }
  return best;
}

function spreadCentres(points: readonly Position[], count: number, random: Random): Position[] {
  const centres = [points[below(random, points.length)]];
  let away = points.map(() => Infinity);
  while (centres.length < count) {
    away = away.map((old, i) => Math.min(old, squaredDistance(points[i], centres.at(-1)!)));
    let left = random() * away.reduce((sum, one) => sum + one);
    const next = away.findIndex((one) => (left -= one) < 0);
    if (next < 0) break;
    centres.push(points[next]);
  }
  return centres;
}

function settle(
  points: readonly Position[],
  centres: Position[],
  checkpoint?: () => void,
): Cluster[] {
  for (let step = 1;; step++) {
    checkpoint?.();
    const groups = centres.map((): number[] => []);
    points.forEach((point, i) => {
      let nearest = 0, least = Infinity;
      for (let c = 0; c < centres.length; c++) {
        const away = squaredDistance(point, centres[c]);
        if (away < least) {
          nearest = c;
          least = away;
        }
      }
      groups[nearest].push(i);
    });
    const clusters = groups.filter((members) => members.length > 0).map((members): Cluster => {
      const mean = (axis: 0 | 1): number =>
        members.reduce((sum, i) => sum + points[i][axis], 0) / members.length;
      return { centre: [mean(0), mean(1)], members };
    });
    const still = clusters.every(({ centre }, c) => squaredDistance(centre, centres[c]) === 0);
    if (still || step === MOST_STEPS) return clusters;
    centres = clusters.map(({ centre }) => centre);
  }
}
