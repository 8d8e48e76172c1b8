/** The share of tasks that miss their deadline, at V = 100. */
import { meanOf } from "../../base/arithmetic.ts";
import { ratioInterval } from "../../tables/statistics.ts";
import type { Measuring } from "../trials/measuring.ts";
import { byDraws, meanShare, minus, pointsAbove, QUOTED, SMALL } from "./checks.ts";
import type { Check, Evidence } from "./claim.ts";
import { each, type Run, type Sampler } from "./sampler.ts";
import { outOf, shown, signed } from "./text.ts";

const SHARED = { kind: "simulation", place: "Fig. 8", evidence: "06-outage" } as const;
const AGAIN = "The paper's table, solved again at each deadline";
const ONCE = "The paper's table, solved once for 0.6 s";

/** Each instance's outage when one solution is held against a deadline that it was not made for. */
function lateBy({ delays }: Run, deadline: number): number[] {
  return delays.map((own) => meanOf(own, (delay) => Number(delay > deadline)));
}

/** The fall on the plateau, over the mean fall in the equally long ranges before and after. */
function flatness([before, start, end, after]: number[][]): Check {
  const inside = minus(start, end);
  const around = minus(minus(before, after), inside).map((fall) => fall / 2);
  const quantity = "Fall from 0.33 to 0.38 s, over the fall around";
  return { quantity, ...ratioInterval(inside, around), unit: "%", atMost: 0.5 };
}

export function* plateau(sampler: Sampler): Measuring<Evidence> {
  const deadlines = [0.28, 0.33, 0.38, 0.43];
  const rescored = (run: Run): Check => flatness(deadlines.map((limit) => lateBy(run, limit)));
  const draws = yield* sampler.scores(["best"], sampler.draws({ vehicles: 100 }, 0.1));
  const gives = draws.map(({ best }) => rescored(best)).map(({ mean, atMost }) => mean <= atMost!);
  const checks = byDraws("there is a plateau", gives);
  const again = yield* sampler.scores(["mp"], sampler.highway(each("deadline", deadlines)));
  const [once] = yield* sampler.scores(["mp"], sampler.highway([{ deadline: 0.6 }]));
  const inTable = flatness(again.map(({ mp }) => mp.outage));
  return {
    claim: "MP's outage has a plateau between deadlines of 0.33 s and 0.38 s.",
    criterion: "It falls there by at most half as much as it does, on average, over the 0.05 s " +
      "before and the 0.05 s after. The figure is made again for each draw of the hardware.",
    measured:
      `With the authors' generator, ${outOf(checks[0])} hardware draws have it. Under the ` +
      `paper's table the outage falls there at ${shown(inTable)} of its pace on either side.`,
    readings: [
      { name: "The authors' generator, solved once with no cap, and MP's best iterate", checks },
      { name: AGAIN, checks: [inTable] },
      { name: ONCE, checks: [rescored(once.mp)] },
    ],
    note:
      "In the authors' generator no task can finish locally before 0.36 s. The plateau is the " +
      "gap between the delays of offloaded tasks and those of local ones.",
    ...SHARED,
  };
}

export function* gameAhead(sampler: Sampler): Measuring<Evidence> {
  const plan = sampler.highway(each("deadline", [0.4, 0.6]));
  const [again, once] = yield* sampler.scores(["gt", "mp"], plan);
  const halves = (gt: number[], mp: number[], offloaded: number[]): Check[] => [
    { quantity: "GT's outage less MP's at 0.4 s", ...pointsAbove(gt, mp), atMost: -SMALL },
    { quantity: "Tasks that GT offloads", ...meanShare(offloaded), atLeast: 1 - QUOTED },
  ];
  const first = halves(again.gt.outage, again.mp.outage, again.gt.offloaded);
  const second = halves(lateBy(once.gt, 0.4), lateBy(once.mp, 0.4), once.gt.offloaded);
  const told = ([outage, offloaded]: Check[]): string =>
    `${signed(outage, "higher", "lower")}, and it offloads ${shown(offloaded)}`;
  return {
    claim: "At a deadline of 0.4 s, GT has a lower outage than MP, by offloading all tasks.",
    criterion:
      "GT's outage is at least one point below MP's, and it offloads at least 90% of tasks.",
    measured: `Solved for 0.4 s, GT's outage is ${told(first)}. Solved for 0.6 s, it is ` +
      `${told(second)}.`,
    readings: [{ name: AGAIN, checks: first }, { name: ONCE, checks: second }],
    ...SHARED,
  };
}

export function* moreReliable(sampler: Sampler): Measuring<Evidence> {
  const deadlines = [0.33, 0.38, 0.43];
  const again = yield* sampler.scores(["mp", "pd"], sampler.highway(each("deadline", deadlines)));
  const [once] = yield* sampler.scores(["mp", "pd"], sampler.highway([{ deadline: 0.6 }]));
  const lower = (deadline: number, mp: number[], pd: number[]): Check => (
    { quantity: `MP's outage less PD's at ${deadline} s`, ...pointsAbove(mp, pd), atMost: -SMALL }
  );
  const checks = again.map(({ mp, pd }, at) => lower(deadlines[at], mp.outage, pd.outage));
  const rescored = deadlines.map((at) => lower(at, lateBy(once.mp, at), lateBy(once.pd, at)));
  return {
    claim: "MP misses fewer deadlines than PD.",
    criterion:
      "At deadlines of 0.33, 0.38 and 0.43 s, MP's outage is at least one point below PD's.",
    measured: `Its outage is ${signed(checks[0], "higher", "lower")} at 0.33 s, and ` +
      `${signed(checks[2], "higher", "lower")} at 0.43 s.`,
    readings: [{ name: AGAIN, checks }, { name: ONCE, checks: rescored }],
    ...SHARED,
  };
}
