import { meanOf } from "../../base/arithmetic.ts";
import { HIGHWAY } from "../../scenarios/highway.ts";
import { override } from "../../scenarios/scenario.ts";
import { type Interval, meanInterval, ratioInterval } from "../../tables/statistics.ts";
import type { MatchRow } from "../practice/match.ts";
import type { TaskRow } from "../practice/queues.ts";
import { formulaErrors } from "../practice/tails.ts";
import { probeMatch, probePriority, probeQueues } from "../probes.ts";
import type { ProbeTrials } from "../trials/source.ts";
import type { Check, Claim, Reading } from "./claim.ts";
import { above, QUOTED, SMALL } from "./ranges.ts";
import { inTurn } from "./runs.ts";
import { toSolver } from "./scores.ts";
import { AUTHORS, PRINTED, type Setting } from "./settings.ts";

function studyIn({ parameters }: Setting, trials: number, seed: number): ProbeTrials {
  return { scenario: override(HIGHWAY, parameters), trials, seed };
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

/** The claims on the queue formula. */
export async function queueClaims(trials: number, seed: number): Promise<Claim[]> {
  const simulated = await inTurn([PRINTED, AUTHORS], async (setting) => {
    const tasks = await probeQueues({
      ...studyIn(setting, trials, seed),
      solver: toSolver(setting.mp),
    });
    const instances = [...Map.groupBy(tasks, (task) => task.trial).values()];
    const means = (queue: "formula" | "roundRobin"): number[] =>
      instances.map((own) => meanOf(own, (task) => task[queue]));
    const uploads = above(means("roundRobin"), means("formula"));
    return {
      name: setting.name,
      ...formulaErrors(instances, "meanOverOrders"),
      uploads,
      spread: uploadSpread(instances),
    };
  });
  const read = (check: (result: typeof simulated[number]) => Check): Reading[] =>
    simulated.map((result) => ({ name: result.name, checks: [check(result)] }));
  const evidence = "15-queue-simulation";
  return [{
    id: "queue-total",
    claim: "The queue formula gives an RSU's total delay, averaged over arrival orders.",
    place: "Section II, Eq. (6)",
    criterion:
      "In a simulation of the CPUs under the paper's assumptions, with MP's assignments at " +
      "V = 100, every RSU's total agrees with the formula up to rounding.",
    readings: read(({ worstRsuError }) => (
      { quantity: "Largest relative error", mean: Number(worstRsuError.toFixed(12)), atMost: 1e-9 }
    )),
    evidence,
  }, {
    id: "queue-per-vehicle",
    claim: "The same formula gives one vehicle's expected delay.",
    place: "Section II, Eq. (3) and after Eq. (6)",
    criterion: "In that simulation it is on average within 1% of an offloaded task's mean delay " +
      "over arrival orders.",
    readings: read(({ taskError }) => (
      { quantity: "Mean error per task", ...taskError, unit: "%", atMost: SMALL }
    )),
    note: "A task waits for the others' work, but the formula scales its own. It is exact for " +
      "equal tasks, too low for short ones and too high for long ones.",
    evidence,
  }, {
    id: "uploads-negligible",
    claim: "Differences in upload time are negligible, so tasks can be taken to arrive together.",
    place: "Section II, before Eq. (6)",
    criterion:
      "When each task arrives as its upload ends, the simulated mean delay at V = 100 is " +
      "within 1% of the formula's.",
    readings: [
      ...read(({ uploads }) => (
        {
          quantity: "Simulated delay above the formula's",
          ...uploads,
          atLeast: -SMALL,
          atMost: SMALL,
        }
      )),
      {
        name: "Negligible means at most a tenth of the execution time",
        checks: [{
          quantity: "Mean deviation of uploads at an RSU",
          ...simulated[0].spread,
          unit: "%",
          atMost: QUOTED,
        }],
      },
    ],
    note:
      "Below zero, the formula errs on the safe side: a task that arrives early also starts early.",
    evidence,
  }];
}

/** The claim that a deadline is a priority. */
export async function priorityClaim(trials: number, seed: number): Promise<Claim> {
  const cases: (Setting & { deadline: number })[] = [
    { ...PRINTED, deadline: 0.4 },
    { ...PRINTED, name: "A deadline of 0.3 s", deadline: 0.3 },
    { ...PRINTED, name: "A deadline of 0.5 s", deadline: 0.5 },
    { ...PRINTED, name: "The optimum in place of MP", deadline: 0.4, mp: "exact" },
    { ...AUTHORS, deadline: 0.4 },
  ];
  return {
    id: "deadline-priority",
    claim: "A smaller deadline gives a task priority, and guides it to better RSUs.",
    place: "Section II, after Eq. (10)",
    criterion:
      "When 20 of 100 tasks get a deadline of 0.4 s, their mean delay falls by at least 1%, " +
      "and the CPUs that run them are at least 1% faster.",
    readings: await inTurn(cases, async ({ deadline, ...setting }): Promise<Reading> => {
      const rows = await probePriority({
        ...studyIn(setting, trials, seed),
        solver: toSolver(setting.mp),
        urgent: { share: 0.2, within: deadline },
        policies: [{ name: "before" }, { name: "after", deadline }],
      });
      const of = (policy: string, metric: "meanDelay" | "cpuHz"): number[] =>
        rows.filter((row) => row.tasks === "urgent" && row.policy === policy).map((row) =>
          row[metric]
        );
      const change = (metric: "meanDelay" | "cpuHz") =>
        above(of("after", metric), of("before", metric));
      return {
        name: setting.name,
        checks: [
          { quantity: "Change in their delay", ...change("meanDelay"), atMost: -SMALL },
          { quantity: "Change in their CPUs' speed", ...change("cpuHz"), atLeast: SMALL },
        ],
      };
    }),
    note:
      "The objective caps a task's cost at its deadline, so a tighter one can only make a task " +
      "cheaper to delay. The notebook shows objectives that do give priority.",
    evidence: "16-priority",
  };
}

/** The claim on how tasks are matched to CPUs. */
export async function matchClaim(trials: number, seed: number): Promise<Claim> {
  const [printed, authors] = await inTurn(
    [PRINTED, AUTHORS],
    (setting) =>
      probeMatch({ ...studyIn(setting, trials, seed), solvers: [toSolver(setting.mp), "pd"] }),
  );
  type Definition = Exclude<keyof MatchRow, "solver" | "proven">;
  const read = (name: string, rows: MatchRow[], definition: Definition): Reading => {
    const share = (pd: boolean) =>
      meanInterval(
        rows.filter((row) => (row.solver === "pd") === pd).map((row) => row[definition]),
      );
    return {
      name,
      checks: [
        { quantity: "MP's match", ...share(false), unit: "%", atLeast: 1 - QUOTED },
        {
          quantity: "PD's match",
          ...share(true),
          unit: "%",
          atLeast: 0.5 - QUOTED,
          atMost: 0.5 + QUOTED,
        },
      ],
    };
  };
  return {
    id: "task-cpu-match",
    claim: "MP matches tasks to CPUs with nearly 100% accuracy, and PD with 50%.",
    place: "Section V, after Fig. 8",
    criterion: "The paper defines no accuracy. Here an RSU is matched when its tasks are a whole " +
      "multiple of its CPUs. At V = 100, each solver's share of such RSUs is within 10 points of the quoted one.",
    readings: [
      read("Tasks are a whole multiple of CPUs", printed, "wholeRounds"),
      read(AUTHORS.name, authors, "wholeRounds"),
      read("An RSU has the load that it has in the optimum", printed, "optimalLoad"),
      read("A vehicle goes where it goes in the optimum", printed, "optimalChoice"),
      read("An RSU has exactly one task per CPU", printed, "onePerCpu"),
      read("A CPU is in use", printed, "cpusInUse"),
    ],
    evidence: "17-task-cpu-match",
  };
}
