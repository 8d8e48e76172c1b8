import { ok } from "node:assert";
import { median, sum } from "simple-statistics";
import { toLp } from "../../lib/io/lp.ts";
import { solve } from "../../lib/solvers/solve.ts";
import { near } from "../support/direct.ts";
import { loadHighs } from "../support/highs.ts";
import { reference, SHARED } from "../support/shared.ts";
import { roads, solverSeconds, timed } from "./timing.ts";

const NATIVE = `
import highspy, sys, time
h = highspy.Highs()
for name, value in [("output_flag", False), ("mip_rel_gap", 0.0), ("mip_abs_gap", 0.0)]:
    h.setOptionValue(name, value)
h.readModel(sys.argv[1])
start = time.perf_counter()
h.run()
print(h.getObjectiveValue(), time.perf_counter() - start)
`;

function python(...args) {
  try {
    return new Deno.Command("python3", { args }).outputSync();
  } catch {
    return { success: false };
  }
}

function native(lp) {
  const path = Deno.makeTempFileSync({ suffix: ".lp" });
  try {
    Deno.writeTextFileSync(path, lp);
    return new TextDecoder().decode(python("-c", NATIVE, path).stdout).trim().split("\n").at(-1)
      .split(" ").map(Number);
  } finally {
    Deno.removeSync(path);
  }
}

function race(name, instances, builds) {
  const ours = instances.map((one) => solverSeconds([one], "exact"));
  const rows = [{ measure: `${name}: exact, in total`, value: 1000 * sum(ours), unit: "ms" }];
  for (const [build, run] of Object.entries(builds)) {
    const theirs = instances.map((instance) => {
      const [optimum, seconds] = run(toLp(instance)), solution = solve(instance, "exact");
      ok(solution.proven);
      near(solution.objective, optimum, 1e-6);
      return seconds;
    });
    const ratios = theirs.map((seconds, n) => seconds / ours[n]), total = sum(theirs) / sum(ours);
    const target = build === "WebAssembly" ? { target: "≥ 100", met: total >= 100 } : {};
    rows.push(
      {
        measure: `${name}: speed against ${build} HiGHS, in total`,
        value: total,
        unit: "×",
        ...target,
      },
      { measure: `${name}: the same, median`, value: median(ratios), unit: "×" },
      { measure: `${name}: the same, worst`, value: Math.min(...ratios), unit: "×" },
    );
  }
  return rows;
}

export default async function () {
  const highs = await loadHighs();
  const webAssembly = (lp) => {
    let optimum;
    const seconds = timed(() => optimum = highs(lp));
    return [optimum, seconds];
  };
  const hasNative = python("-c", "import highspy").success;
  const builds = { WebAssembly: webAssembly, ...hasNative ? { native } : {} };
  // Both sides get to compile first, on other instances.
  const warmUp = roads(100, { vehicles: 90 });
  solverSeconds(warmUp, "exact");
  for (const instance of warmUp.slice(0, 3)) highs(toLp(instance));
  return [
    ...race("20 highways, V = 100", roads(20), builds),
    ...SHARED
      ? race("4 cities", reference("cities"), builds)
      : [{ measure: "Cities: OFFRAMP_SHARED is not set", value: NaN }],
    ...hasNative ? [] : [{ measure: "Native HiGHS: python3 has no highspy", value: NaN }],
  ];
}
