import { runStudy } from "../../lib/experiments/study/study.ts";
import { inOwnProcess, report } from "./process.ts";

if (import.meta.main) {
  const [out, rows] = Deno.args, start = performance.now();
  const vary = { vehicles: [4, 6, 8, 10, 12] }, solvers = ["mp", "gt", "bm", "local"];
  const trials = +rows / vary.vehicles.length / solvers.length;
  await runStudy({ scenario: "highway", vary, solvers, trials, workers: 2, out });
  report({ seconds: (performance.now() - start) / 1000 });
}

function measure(rows) {
  const folder = Deno.makeTempDirSync();
  try {
    return inOwnProcess(import.meta.url, folder, rows);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

export default function () {
  const small = measure(300_000), large = measure(3_000_000);
  const growth = large.megabytes / small.megabytes;
  return [
    { measure: "A study of 3,000,000 rows", value: large.seconds, unit: "s" },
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
