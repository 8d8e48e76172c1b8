import { resourceUsage } from "node:process";
import { median } from "simple-statistics";
import { solve } from "../../lib/solvers/solve.ts";
import { road } from "../support/instances.ts";
import { grown } from "./timing.ts";

const COUNT = 10;

// Each instance gets a process of its own: a cold start, and its own peak of memory.
if (import.meta.main) {
  const { objective, lowerBound, proven, seconds } = solve(
    road(grown(100), +Deno.args[0]),
    "exact",
    { timeLimit: 10 },
  );
  const megabytes = resourceUsage().maxRSS / 1024;
  console.log(
    JSON.stringify({ gap: 100 * (objective / lowerBound - 1), proven, seconds, megabytes }),
  );
}

export default function () {
  const runs = Array.from({ length: COUNT }, (_, trial) => {
    const args = ["run", "-A", import.meta.filename, String(trial)];
    const { stdout } = new Deno.Command(Deno.execPath(), { args, stderr: "inherit" }).outputSync();
    return JSON.parse(new TextDecoder().decode(stdout));
  });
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
