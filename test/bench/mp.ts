import { mean } from "simple-statistics";
import { solve } from "../../lib/solvers/solve.ts";
import { directMp } from "../support/direct.ts";
import { grown, roads, solverSeconds, timed, typical } from "./timing.ts";

/** Instances on which MP runs all 15 iterations, so that every time is for the same count. */
const unconverged = (instances) => instances.filter((one) => solve(one, "mp").iterations === 15);

export default function () {
  const small = unconverged(roads(200)), large = unconverged(roads(20, grown(10)));
  const fast = solverSeconds(small, "mp"), few = small.slice(0, 20);
  const direct = typical(() => timed(() => few.forEach((one) => directMp(one, 15))) / few.length);
  const ratio = direct / solverSeconds(few, "mp");
  const links = (instances) => mean(instances.map((one) => one.links.length));
  const growth = solverSeconds(large, "mp") / links(large) / (fast / links(small));
  return [
    { measure: "15 iterations at V = 100", value: 1000 * fast, unit: "ms" },
    {
      measure: "Speed against the equations written directly",
      value: ratio,
      unit: "×",
      target: "≥ 10",
      met: ratio >= 10,
    },
    {
      measure: "Time per link with everything tenfold",
      value: growth,
      unit: "×",
      target: "≤ 1.5",
      met: growth <= 1.5,
    },
  ];
}
