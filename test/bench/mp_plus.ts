import { mean } from "simple-statistics";
import { solve } from "../../lib/solvers/solve.ts";
import { reference, SHARED } from "../support/shared.ts";
import { roads } from "./timing.ts";

function gaps(name, instances, limit) {
  const optima = instances.map((one) => one.expected?.optimum ?? solve(one, "exact").objective);
  const gap = (solver) =>
    100 *
    mean(instances.map((one, n) =>
      Math.max(0, +(solve(one, solver).objective / optima[n] - 1).toFixed(9))
    ));
  const value = gap("mp-plus");
  return {
    measure: `Gap, ${name} (MP: ${gap("mp").toFixed(2)}%)`,
    value,
    unit: "%",
    target: `≤ ${limit}`,
    met: value <= limit,
  };
}

export default function () {
  return [
    ...[40, 60, 100].map((vehicles) =>
      gaps(`highway V = ${vehicles}`, roads(500, { vehicles }), 0.1)
    ),
    ...SHARED
      ? reference("cities").map((city) => gaps(city.name, [city], 1))
      : [{ measure: "Cities: OFFRAMP_SHARED is not set", value: NaN }],
  ];
}
