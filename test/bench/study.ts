import { resourceUsage } from "node:process";

// Each study gets a process of its own, and so its own peak of memory.
if (import.meta.main) {
  const { carryOut } = await import("../../lib/experiments/study/study.ts");
  const { toPlan } = await import("../../lib/experiments/plan.ts");
  const [folder, rows] = Deno.args, start = performance.now();
  const vary = { vehicles: [4, 6, 8, 10, 12] }, solvers = ["mp", "gt", "bm", "local"];
  const trials = +rows / vary.vehicles.length / solvers.length;
  await carryOut(await toPlan({ scenario: "highway", vary, solvers, trials, workers: 2 }), folder);
  const seconds = (performance.now() - start) / 1000;
  console.log(JSON.stringify({ seconds, megabytes: resourceUsage().maxRSS / 1024 }));
}

function measure(rows) {
  const folder = Deno.makeTempDirSync();
  try {
    const args = ["run", "-A", import.meta.filename, folder, String(rows)];
    const { stdout } = new Deno.Command(Deno.execPath(), { args, stderr: "inherit" }).outputSync();
    return JSON.parse(new TextDecoder().decode(stdout));
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

export default function () {
  const small = measure(100_000), large = measure(1_000_000);
  const growth = large.megabytes / small.megabytes;
  return [
    { measure: "A study of 1,000,000 rows", value: large.seconds, unit: "s" },
    { measure: "Its peak memory", value: large.megabytes, unit: "MB" },
    {
      measure: "Memory, against a tenth of it",
      value: growth,
      unit: "×",
      target: "≤ 1.25",
      met: growth <= 1.25,
    },
  ];
}
