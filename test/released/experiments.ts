/** A few trials of the experiment behind each figure, through the public API of 0.1.0 alone. */
import * as offramp from "offramp";
import * as analysis from "offramp/analysis";

const { city, drive, highway, replay, sample, sweep, traceMp } = offramp;
const SOLVERS = ["mp", "pd", "gt", "bm", "ea", "sc", "exact"];
const LEAST_DELAY = { solver: "exact", name: "least delay", objective: "delay" };
const LEAST_OUTAGE = { solver: "exact", name: "least outage", objective: "outage" };
const TRIALS = { scenario: highway(), vehicles: [20, 60], trials: 2, seed: 1 };
const FEW = { ...TRIALS, vehicles: [40], trials: 1 };
const PAIRS = { iterations: [2, 5], pairs: 1 };

async function swept(scenario, vary, solvers) {
  return (await sweep({ scenario, vary, solvers, trials: 2, seed: 1, workers: 1 })).toRecords();
}

const traffic = (parameters) => drive(city({ vehicles: 60, ...parameters }), { seconds: 2 });

/** Each gives rows. */
export const EXPERIMENTS = {
  "delay-cdf": () => swept(highway({ vehicles: 10 }), {}, [...SOLVERS, "es", LEAST_DELAY]),
  "delay-vs-vehicles, overload, gap-to-optimum": () =>
    swept(highway(), { vehicles: [30, 100] }, [...SOLVERS, "local", LEAST_DELAY]),
  "delay-vs-cpus": () => swept(highway({ cpuSpread: 2 }), { cpus: [3, 12] }, SOLVERS),
  "outage": () => swept(highway(), { deadline: [0.33, 0.4] }, [...SOLVERS, LEAST_OUTAGE]),
  "delay-vs-capacity": () => swept(highway(), { capacity: [4, 12] }, SOLVERS),
  "convergence": () =>
    traceMp(sample(highway({ vehicles: 60 })), { iterations: 20 })
      .map(({ objective, change, switched }) => ({ objective, change, switched })),
  "mp-plus": () => swept(highway(), { vehicles: [60] }, ["mp-plus", "exact"]),
  "contraction": () => analysis.contractionRatios(TRIALS, PAIRS),
  "proof-terms": () =>
    analysis.proofTerms(FEW, { ...PAIRS, samplings: ["two runs"], forms: ["rho"] })
      .flatMap(({ terms }) => terms.slice(0, 10)),
  "fixed-points": () => [
    ...analysis.longRuns(TRIALS, { starts: 1, limit: 200 }),
    ...analysis.loadDifferences(FEW),
    ...analysis.lemmaOne(FEW),
    ...analysis.optimalityIdentity(FEW),
  ],
  "jacobian": () => analysis.jacobians(TRIALS).map(({ entries: _, ...row }) => row),
  "imperfect-messages": () =>
    analysis.probeMessages({ ...TRIALS, channels: [{ bits: 5 }, { loss: 0.2, lag: 1 }] }),
  "queue-simulation": async () => analysis.summarizeQueues(await analysis.probeQueues(TRIALS)),
  "priority": () =>
    analysis.probePriority({
      ...TRIALS,
      urgent: { share: 0.2, within: 0.4 },
      policies: [{ name: "deadline", deadline: 0.4 }, { name: "weight", weight: 3 }],
    }),
  "task-cpu-match": () => analysis.probeMatch({ ...TRIALS, solvers: ["mp", "pd"] }),
  "digital-twin": () => swept(city(), {}, ["pd", "mp", "exact"]),
  "moving-traffic": () => replay(traffic(), { solvers: ["mp", "gt", "exact"] }),
  "warm-start": () => analysis.probeWarmStart(traffic()),
  "leaving-vehicles": () => analysis.probeLeaving(traffic({ speed: 30 })),
};
