import { ok } from "node:assert";
import { toLp } from "../../lib/io/lp.ts";
import { solve } from "../../lib/solvers/solve.ts";
import { near } from "../support/direct.ts";

const NATIVE = `
import highspy, sys, time
h = highspy.Highs()
for name, value in [("output_flag", False), ("mip_rel_gap", 0.0), ("mip_abs_gap", 0.0)]:
    h.setOptionValue(name, value)
h.setOptionValue("time_limit", float(sys.argv[2]))
h.readModel(sys.argv[1])
start = time.perf_counter()
h.run()
print(h.getObjectiveValue(), time.perf_counter() - start, h.getInfo().mip_dual_bound)
`;

function python(...args) {
  try {
    return new Deno.Command("python3", { args }).outputSync();
  } catch {
    return { success: false };
  }
}

export function hasNativeHighs() {
  return python("-c", "import highspy").success;
}

/** For a model in LP format: the best objective, the seconds after reading it, and the bound. */
function run(lp, limit) {
  const path = Deno.makeTempFileSync({ suffix: ".lp" });
  try {
    Deno.writeTextFileSync(path, lp);
    return new TextDecoder().decode(python("-c", NATIVE, path, String(limit)).stdout).trim().split(
      "\n",
    ).at(-1)
      .split(" ").map(Number);
  } finally {
    Deno.removeSync(path);
  }
}

/** The seconds that HiGHS takes for an instance, once it has confirmed the answer of `exact`. */
export function nativeHighs(instance, limit = Infinity) {
  const [best, seconds, bound] = run(toLp(instance), limit),
    { proven, objective } = solve(instance, "exact");
  ok(proven && bound - 1e-6 <= objective && objective <= best + 1e-6);
  const finished = seconds < limit;
  if (finished) near(objective, best, 1e-6);
  return { seconds, finished };
}
