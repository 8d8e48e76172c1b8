import type { Measuring } from "../trials/measuring.ts";
import * as argument from "./argument.ts";
import * as cdf from "./cdf.ts";
import type { Evidence } from "./claim.ts";
import { complexity } from "./complexity.ts";
import * as contraction from "./contraction.ts";
import * as fixedPoints from "./fixed_points.ts";
import * as messaging from "./messaging.ts";
import * as mobility from "./mobility.ts";
import * as optimality from "./optimality.ts";
import * as outage from "./outage.ts";
import * as overload from "./overload.ts";
import * as queues from "./queues.ts";
import * as resources from "./resources.ts";
import * as rivals from "./rivals.ts";
import type { Sampler } from "./sampler.ts";
import * as scheduling from "./scheduling.ts";
import * as terms from "./terms.ts";
import * as traffic from "./traffic.ts";

type Measures = Record<string, (sampler: Sampler) => Measuring<Evidence>>;

/** The function that measures each claim, by its id, under the heading that it is listed by. */
export const TOPICS = {
  "The proof": {
    "difference-bounds": terms.differenceBounds,
    "dominant-term": terms.dominantTerm,
    "negligible-terms": terms.negligibleTerms,
    "contraction": contraction.contraction,
    "load-difference": contraction.loadDifference,
    "always-converges": fixedPoints.alwaysConverges,
    "unique-fixed-point": fixedPoints.uniqueFixedPoint,
    "fixed-point-optimal": fixedPoints.fixedPointOptimal,
    "lemma-1": argument.lemmaOne,
    "optimality-identity": argument.optimalityIdentity,
  },
  "The model and its cost": {
    "queue-total": queues.queueTotal,
    "queue-per-vehicle": queues.queuePerVehicle,
    "uploads-negligible": queues.uploadsNegligible,
    "deadline-priority": scheduling.priority,
    "complexity": complexity,
    "five-bits": messaging.fiveBits,
    "message-energy": messaging.messageEnergy,
    "message-overhead": messaging.messageOverhead,
    "task-cpu-match": scheduling.match,
  },
  "The figures": {
    "mp-equals-es": optimality.equalsSearch,
    "cdf-mp": cdf.mpRange,
    "cdf-pd-gt": cdf.rivalsWorst,
    "cdf-five-to-ten": cdf.rivalsBehind,
    "cdf-sc": cdf.clusteringWorst,
    "lowest-delay": rivals.lowestAtEverySize,
    "globally-optimal": optimality.globallyOptimal,
    "delay-flattens": traffic.growsAndFlattens,
    "saturation": traffic.saturates,
    "no-queues": overload.noQueues,
    "least-overload": overload.leastOverload,
    "ea-overload": overload.evolutionOverload,
    "outperforms": rivals.outperforms,
    "mp-gains-most": resources.mpGainsMost,
    "ea-gains-slowly": resources.evolutionGainsSlowly,
    "outage-plateau": outage.plateau,
    "gt-ahead": outage.gameAhead,
    "outage-below-pd": outage.moreReliable,
    "lowest-delay-capacity": rivals.lowestAtEveryCapacity,
    "capacity-sixteen": resources.capacityLevelsOff,
    "ten-iterations": optimality.tenIterations,
  },
  "Maps and moving traffic": {
    "digital-twin": mobility.digitalTwin,
    "leaving-vehicles": mobility.leavingVehicles,
  },
} satisfies Record<string, Measures>;

/** All of them. */
export const CLAIMS: Measures = Object.assign({}, ...Object.values(TOPICS));

/** The ten that matter most, the theorems first. */
export const MAIN_CLAIMS: readonly string[] = [
  "contraction",
  "always-converges",
  "fixed-point-optimal",
  "globally-optimal",
  "queue-total",
  "lowest-delay",
  "mp-equals-es",
  "cdf-mp",
  "ten-iterations",
  "deadline-priority",
];
