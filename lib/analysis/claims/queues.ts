/** The queue formula, against a simulation of the CPUs. */
import { meanOf } from "../../base/arithmetic.ts";
import { slowdown } from "../../model/delay.ts";
import { type Interval, ratioInterval } from "../../tables/statistics.ts";
import { finishTimes } from "../practice/events.ts";
import { QUEUES, type TaskRow } from "../practice/queues.ts";
import { formulaErrors } from "../practice/tails.ts";
import { pooled } from "../proof/term_statistics.ts";
import type { Measuring } from "../trials/measuring.ts";
import { byTrial } from "../trials/probe.ts";
import { above, asShare, QUOTED, SMALL } from "./checks.ts";
import type { Check, Evidence } from "./claim.ts";
import { PAPERS_TABLE, type Sampler } from "./sampler.ts";
import { shown, signed } from "./text.ts";

const evidence = "15-queue-simulation";
const ROUNDING = 1e-9;

/** The tasks of each instance at V = 100, as MP assigns them. */
function* simulated(sampler: Sampler): Measuring<TaskRow[][]> {
  const plan = sampler.highway([{ vehicles: 100 }]);
  const [tasks] = yield* sampler.rows(QUEUES, plan, { solver: "mp" });
  return byTrial(tasks);
}

export function* queueTotal(sampler: Sampler): Measuring<Evidence> {
  const { worstRsuError } = formulaErrors(yield* simulated(sampler), "meanOverOrders");
  const mean = Number(worstRsuError.toFixed(12));
  const error = { quantity: "Largest relative error at any RSU", mean, atMost: ROUNDING };
  return {
    kind: "theorem",
    claim: "The queue formula gives an RSU's total delay, averaged over the orders of arrival.",
    place: "Eq. (6)",
    criterion: "In a simulation of the CPUs under the paper's assumptions, with MP's assignments " +
      "at V = 100, every RSU's total agrees with the formula up to rounding.",
    measured: `Its derivation is sound. Against a simulation of the CPUs at V = 100, the largest ` +
      `error is ${shown(error)}.`,
    readings: [{ name: PAPERS_TABLE, checks: [error] }],
    evidence,
  };
}

/** The formula's delay for a task of 0.1 s that shares one CPU with one of 0.3 s, and the true one. */
function twoTasks(): { formula: number; expected: number } {
  const [short, long] = [0.1, 0.3].map((execution) => ({ arrival: 0, execution }));
  const [first] = finishTimes([short, long], 1, "round robin");
  const [, second] = finishTimes([long, short], 1, "round robin");
  return { formula: slowdown(2, 1) * short.execution, expected: (first + second) / 2 };
}

export function* queuePerVehicle(sampler: Sampler): Measuring<Evidence> {
  const instances = yield* simulated(sampler);
  const { taskError } = formulaErrors(instances, "meanOverOrders");
  const wrong = instances.map((own) =>
    own.filter((task) => task.rsu !== null)
      .map((task) => Number(Math.abs(task.formula - task.meanOverOrders) > ROUNDING))
  );
  const often = { quantity: "Offloaded tasks where it errs", ...asShare(pooled(wrong)), atMost: 0 };
  const { formula, expected } = twoTasks();
  const example: Check = {
    quantity: "Expected delay less the formula's, for a task of 0.1 s beside one of 0.3 s",
    mean: expected - formula,
    unit: "s",
    atLeast: 0,
    atMost: 0,
  };
  const error = { quantity: "Mean error per task at V = 100", ...taskError, unit: "%", atMost: 0 };
  return {
    kind: "theorem",
    claim: "The queue formula also gives one vehicle's expected delay.",
    place: "Eq. (3), and after Eq. (6)",
    criterion: "It equals a task's mean delay over the orders of arrival.",
    measured: `A task of 0.1 s that shares a CPU with one of 0.3 s expects ` +
      `${shown({ mean: expected, unit: "s" })}, not ${
        shown({ mean: formula, unit: "s" })
      }. At V = 100 ` +
      `it errs for ${shown(often)} of offloaded tasks, but is only ${shown(error)} off on average.`,
    readings: [{ name: PAPERS_TABLE, checks: [example, often, error] }],
    note:
      "A task waits for the others' work, but the formula scales its own. So it errs wherever " +
      "unequal tasks queue: too low for short ones, and too high for long ones.",
    evidence,
  };
}

/** How far an upload time is from the mean at its RSU, as a share of the execution time. */
export function uploadSpread(instances: readonly TaskRow[][]): Interval {
  const offloaded = instances.map((own) => own.filter((task) => task.rsu !== null));
  const deviations = offloaded.map((own) => {
    const rsus = Map.groupBy(own, (task) => task.rsu);
    return meanOf(
      own,
      ({ rsu, upload }) => Math.abs(upload - meanOf(rsus.get(rsu)!, (task) => task.upload)),
    );
  });
  return ratioInterval(deviations, offloaded.map((own) => meanOf(own, (task) => task.execution)));
}

export function* uploadsNegligible(sampler: Sampler): Measuring<Evidence> {
  const instances = yield* simulated(sampler);
  const means = (queue: "formula" | "roundRobin"): number[] =>
    instances.map((own) => meanOf(own, (task) => task[queue]));
  const quantity = "Mean deviation of the uploads at an RSU, over the execution time";
  const spread = { quantity, ...uploadSpread(instances), unit: "%", atMost: QUOTED };
  const effect: Check = {
    quantity: "Simulated mean delay above the formula's",
    ...above(means("roundRobin"), means("formula")),
    atLeast: -SMALL,
    atMost: SMALL,
  };
  return {
    kind: "simulation",
    claim: "Differences in upload time are negligible beside the computing time.",
    place: "Before Eq. (6)",
    criterion: "At V = 100, an upload differs from the mean at its RSU by at most a tenth of the " +
      "execution time, on average.",
    measured: `They are ${shown(spread)} of it at V = 100. Simulating them makes the mean delay ` +
      `${signed(effect, "higher", "lower")}.`,
    readings: [
      { name: PAPERS_TABLE, checks: [spread] },
      { name: "They change the mean delay by at most 1%", checks: [effect] },
    ],
    evidence,
  };
}
