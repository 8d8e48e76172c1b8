import type { Assignment, Instance } from "../../model/instance.ts";
import { toProblem } from "../../model/problem.ts";
import { below, type Random, streams } from "../../base/random.ts";
import { score } from "../../model/score.ts";
import { converge, initialMessages } from "../../solvers/mp/iterate.ts";
import { decode } from "../../solvers/mp/mp.ts";
import type { Measuring } from "../trials/measuring.ts";
import { undecided } from "./runs.ts";

/** A fixed point at which no vehicle is undecided. */
export interface FixedPoint {
  /** In the order of the instance's `links`, in seconds. */
  alpha: number[];
  /** In the same order. */
  rho: number[];
  /** What the vehicles choose there. */
  assignment: Assignment;
  /** Its cost. */
  objective: number;
}

/** An instance with two fixed points, of which one costs more. */
export interface TwoFixedPoints {
  /** The network. */
  instance: Instance;
  /** The cheaper fixed point. */
  better: FixedPoint;
  /** The costlier one. */
  worse: FixedPoint;
  /** How many instances the search went through, this one included. */
  searched: number;
}

/** Instances tried for each number of vehicles. */
const ATTEMPTS = 10_000;

/** The search behind `findTwoFixedPoints`. */
export function* searchTwoFixedPoints(): Measuring<TwoFixedPoints> {
  const random = streams(1)("two fixed points");
  for (let searched = 1;; searched++) {
    yield;
    const instance = draw(1 + Math.ceil(searched / ATTEMPTS), random);
    const problem = toProblem(instance);
    const listed = (values: Float64Array): number[] =>
      Array.from(values, (x) => Math.round(1e9 * x) / 1e9 + 0);
    const found = [0, 1, 2, 3].flatMap((start) => {
      const messages = initialMessages(problem), { alpha, rho } = messages;
      if (start > 0) rho.set(rho.map(() => -below(random, 21) / 10));
      if (!converge(problem, messages, 30).converged || undecided(problem, messages)) return [];
      return [{ alpha, rho, assignment: decode(problem, alpha).assignment }];
    });
    if (new Set(found.map(({ assignment }) => assignment.join())).size < 2) continue;
    const points = found.map(({ alpha, rho, assignment }): FixedPoint => ({
      alpha: listed(alpha),
      rho: listed(rho),
      assignment,
      objective: score(instance, assignment).objective,
    })).sort((a, b) => a.objective - b.objective);
    const better = points[0], worse = points.at(-1)!;
    if (worse.objective > better.objective + 1e-9) return { instance, better, worse, searched };
  }
}

/** Links are listed by RSU, then by vehicle, as a problem numbers them. */
function draw(length: number, random: Random): Instance {
  const vehicles = Array.from({ length }, () => (
    { cycles: [1e9, 4e9][below(random, 2)], localHz: 1e9, deadline: 5 }
  ));
  const rsus = [0, 1].map(() => (
    { cpus: 1, cpuHz: [2.5e9, 5e9][below(random, 2)], capacity: length }
  ));
  const links = rsus.flatMap((_, rsu) =>
    vehicles.map((_, vehicle) => ({ vehicle, rsu, uplink: (1 + below(random, 6)) / 10 }))
  );
  return { format: "instance/1", vehicles, rsus, links };
}
