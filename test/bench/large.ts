import { median } from "simple-statistics";
import { solve } from "../../lib/solvers/solve.ts";
import { road } from "../support/instances.ts";
import { inOwnProcess, report } from "./process.ts";
import { grown } from "./timing.ts";

const COUNT = 10;

if (import.meta.main) {
  const { objective, lowerBound, proven, seconds } = solve(
    road(grown(100), +Deno.args[0]),
    "exact",
    { timeLimit: 10 },
  );
  report({ gap: 100 * (objective / lowerBound - 1), proven, seconds });
}

export default function () {
  const runs = Array.from({ length: COUNT }, (_, trial) => inOwnProcess(import.meta.url, trial));
  const most = (field) => Math.max(...runs.map((run) => run[field]));
  return [
    {
      measure: `10,000 vehicles: proven, of ${COUNT}`,
      value: runs.filter((run) => run.proven).length,
      unit: "",
    },
    {
      measure: "Largest gap to its own bound",
      value: most("gap"),
      unit: "%",
      target: "≤ 0.001",
      met: most("gap") <= 0.001,
    },
    { measure: "Median time", value: median(runs.map((run) => run.seconds)), unit: "s" },
    {
      measure: "Longest time",
      value: most("seconds"),
      unit: "s",
      target: "≤ 10",
      met: most("seconds") <= 10,
    },
    {
      measure: "Peak memory",
      value: most("megabytes"),
      unit: "MB",
      target: "< 1000",
      met: most("megabytes") < 1000,
    },
  ];
}
