import { highway, sample, solve } from "../../lib/mod.ts";
import { buildPackage, missingModules, MODULES, succeed } from "../python/support.ts";
import { timed } from "./timing.ts";

const SEED = 99;

/** A whole call of `exact` from Python and in the library, and the environment within PPO. */
export default async function () {
  const missing = missingModules([...MODULES, "sb3_contrib"]);
  if (missing.length > 0) return [{ measure: `python3 has no ${missing.join(", ")}`, value: NaN }];
  await using built = await buildPackage();
  const command = ["python3", `${import.meta.dirname}/python.py`, String(SEED)];
  const python = JSON.parse(await succeed(built.path, command, { PYTHONPATH: built.path }));
  const instances = Array.from(
    { length: 50 },
    (_, trial) => sample(highway(), { seed: SEED, trial }),
  );
  const rounds = Array.from(
    { length: 20 },
    () => timed(() => instances.forEach((one) => solve(one, "exact"))),
  );
  const ratio = python.exact / (Math.min(...rounds) / instances.length);
  return [
    { measure: "The first call, which starts the core", value: python.startUp, unit: "s" },
    { measure: "exact at V = 100, from Python", value: 1000 * python.exact, unit: "ms" },
    {
      measure: "The same, over its cost in the library",
      value: ratio,
      unit: "×",
      target: "≤ 3",
      met: ratio <= 3,
    },
    { measure: "Steps a second, 32 episodes at once", value: python.stepsPerSecond, unit: "" },
    {
      measure: "The environment's share of PPO's training time",
      value: 100 * python.share,
      unit: "%",
      target: "< 33",
      met: python.share < 1 / 3,
    },
  ];
}
