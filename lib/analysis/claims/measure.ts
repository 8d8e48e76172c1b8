import { checkNumber, checkOptions } from "../../base/checks.ts";
import { withProgress } from "../../host/progress.ts";
import { type Data, toRows } from "../../tables/rows.ts";
import type { Claim } from "./claim.ts";
import { baselineComplexityClaim, complexityClaim, type Timing } from "./complexity.ts";
import { fiveBitsInAuthorsCode, messageClaims } from "./messaging.ts";
import { inTurn, type Runs, runsOn } from "./runs.ts";
import { matchClaim, priorityClaim, queueClaims } from "./scheduling.ts";
import * as cdf from "./cdf.ts";
import * as optimality from "./optimality.ts";
import * as outage from "./outage.ts";
import * as overload from "./overload.ts";
import * as resources from "./resources.ts";
import * as traffic from "./traffic.ts";

/** The claims that the paper reads off its seven figures, in its order. */
const FIGURE_CLAIMS: readonly ((runs: Runs) => Promise<Claim>)[] = [
  optimality.equalsSearch,
  cdf.mpRange,
  cdf.rivalsWorst,
  cdf.rivalsBehind,
  cdf.clusteringWorst,
  traffic.lowestAtEverySize,
  optimality.globallyOptimal,
  traffic.growsAndFlattens,
  traffic.saturates,
  overload.noQueues,
  overload.leastOverload,
  overload.evolutionOverload,
  resources.moreCpus,
  resources.evolutionGainsSlowly,
  outage.outageFalls,
  outage.plateau,
  outage.bestLocalDelay,
  outage.gameAhead,
  outage.gameOffloadsAll,
  outage.moreReliable,
  resources.capacityLevelsOff,
  resources.lowestAtEveryCapacity,
  optimality.tenIterations,
];

/**
 * Measures the paper's claims on its model and its cost in practice, and those on its figures.
 * `timings` is the table in data/scaling.csv.
 */
export async function highwayClaims(
  options: { trials: number; seed?: number; timings: Data },
): Promise<{ practice: Claim[]; figures: Claim[] }> {
  checkOptions("highwayClaims", options, ["trials", "seed", "timings"]);
  const trials = checkNumber("trials", options.trials, "positiveCount");
  const seed = checkNumber("seed", options.seed ?? 1, "count");
  const complexity = complexityClaim(toRows("timings", options.timings) as unknown as Timing[]);
  const { figures, bestOverFiveBits } = await withProgress(
    "Claims",
    FIGURE_CLAIMS.length,
    async ({ advance }) => {
      const runs = runsOn(trials, seed);
      const figures = await inTurn(FIGURE_CLAIMS, (measure) => measure(runs).finally(advance));
      return { figures, bestOverFiveBits: await fiveBitsInAuthorsCode(runs) };
    },
  );
  const practice = [
    ...await queueClaims(trials, seed),
    await priorityClaim(trials, seed),
    complexity,
    ...await messageClaims(trials, seed, bestOverFiveBits),
    baselineComplexityClaim(),
    await matchClaim(trials, seed),
  ];
  return { practice, figures };
}
