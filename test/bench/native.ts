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

export function hasNativeHighs() {
  return python("-c", "import highspy").success;
}

/** The optimum of a model in LP format, and the seconds that HiGHS took after reading it. */
export function nativeHighs(lp) {
  const path = Deno.makeTempFileSync({ suffix: ".lp" });
  try {
    Deno.writeTextFileSync(path, lp);
    return new TextDecoder().decode(python("-c", NATIVE, path).stdout).trim().split("\n").at(-1)
      .split(" ").map(Number);
  } finally {
    Deno.removeSync(path);
  }
}
