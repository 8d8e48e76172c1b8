import { median } from "simple-statistics";
import { highway, sweep } from "../../lib/mod.ts";

const SOLVERS = ["mp", "pd", "gt", "bm", "ea", "sc", "exact"];

async function seconds(workers) {
  const start = performance.now();
  await sweep({ scenario: highway({ vehicles: 100 }), solvers: SOLVERS, trials: 2000, workers });
  return (performance.now() - start) / 1000;
}

/** A figure's solvers at V = 100. Each sweep pays for starting its workers. */
export default async function () {
  const ratios = [];
  for (let pair = 0; pair < 3; pair++) ratios.push(await seconds(1) / await seconds(2));
  const value = median(ratios);
  return [
    { measure: "Two workers against one", value, unit: "×", target: "≥ 1.7", met: value >= 1.7 },
  ];
}
