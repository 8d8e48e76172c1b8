/** Priorities, and the match of tasks to CPUs. */
import { MATCH, type MatchRow } from "../practice/match.ts";
import { PRIORITY } from "../practice/priority.ts";
import type { Measuring } from "../trials/measuring.ts";
import { above, meanShare, QUOTED, SMALL } from "./checks.ts";
import type { Check, Evidence, Reading } from "./claim.ts";
import type { Sampler } from "./sampler.ts";
import { shown, signed } from "./text.ts";

export function* priority(sampler: Sampler): Measuring<Evidence> {
  const deadlines = [0.4, 0.3, 0.5];
  const [rows] = yield* sampler.rows(PRIORITY, sampler.highway([{ vehicles: 100 }]), {
    urgent: { share: 0.2, within: 0.4 },
    policies: [
      { name: "none" },
      ...deadlines.map((deadline) => ({ name: `${deadline}`, deadline })),
    ],
  });
  const of = (policy: string, metric: "meanDelay" | "cpuHz"): number[] =>
    rows.filter((row) => row.tasks === "urgent" && row.policy === policy).map((row) => row[metric]);
  const readings = deadlines.map((deadline): Reading => {
    const change = (metric: "meanDelay" | "cpuHz") =>
      above(of(`${deadline}`, metric), of("none", metric));
    return {
      name: `A deadline of ${deadline} s`,
      checks: [
        { quantity: "Change in their mean delay", ...change("meanDelay"), atMost: -SMALL },
        { quantity: "Change in their CPUs' speed", ...change("cpuHz"), atLeast: SMALL },
      ],
    };
  });
  const [delay, speed] = readings[0].checks;
  return {
    kind: "simulation",
    claim: "A shorter deadline gives a task priority, and guides it to better RSUs.",
    place: "After Eq. (10)",
    criterion: "When 20 of 100 tasks get a deadline of 0.4 s in place of 0.6 s, their mean delay " +
      "falls by at least 1%, and the CPUs that run them are at least 1% faster.",
    measured: `When 20 of 100 tasks get 0.4 s in place of 0.6 s, they take ` +
      `${signed(delay, "longer", "less time")}, on CPUs that are ` +
      `${signed(speed, "faster", "slower")}.`,
    readings,
    note:
      "The objective caps a task's cost at its deadline, so a shorter one can only make a task " +
      "cheaper to delay. The notebook shows objectives that do give priority.",
    evidence: "16-priority",
  };
}

export function* match(sampler: Sampler): Measuring<Evidence> {
  const plan = sampler.highway([{ vehicles: 100 }]);
  const [rows] = yield* sampler.rows(MATCH, plan, { solvers: ["mp", "pd"] });
  const read = (
    name: string,
    definition: Exclude<keyof MatchRow, "solver" | "proven">,
  ): Reading => {
    const share = (solver: string) =>
      meanShare(rows.filter((row) => row.solver === solver).map((row) => row[definition]));
    const checks: Check[] = [
      { quantity: "MP's match", ...share("mp"), atLeast: 1 - QUOTED },
      { quantity: "PD's match", ...share("pd"), atLeast: 0.5 - QUOTED, atMost: 0.5 + QUOTED },
    ];
    return { name, checks };
  };
  const readings = [
    read("An RSU's tasks are a whole multiple of its CPUs", "wholeRounds"),
    read("An RSU has the load that it has in the optimum", "optimalLoad"),
    read("A vehicle goes where it goes in the optimum", "optimalChoice"),
    read("An RSU has exactly one task per CPU", "onePerCpu"),
    read("A CPU is in use", "cpusInUse"),
  ];
  const [mp, pd] = readings[0].checks;
  return {
    kind: "unpublished",
    claim: "MP matches tasks to CPUs with nearly 100% accuracy, and PD with 50%.",
    place: "After Fig. 8",
    criterion: "At V = 100, each solver's match is within 10 points of the quoted one.",
    measured: `The paper defines no accuracy. At V = 100 an RSU's tasks are a whole multiple of ` +
      `its CPUs for ${shown(mp)} of RSUs under MP, and ${shown(pd)} under PD.`,
    readings,
    evidence: "17-task-cpu-match",
  };
}
