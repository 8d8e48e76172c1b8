// @ts-nocheck Tests carry no types.
import * as fc from "fast-check";
import { HIGHWAY } from "../../lib/scenarios/highway.ts";
import { override, sample } from "../../lib/scenarios/scenario.ts";

/** An instance of the highway, with parameters in SI units. */
export function road(parameters = {}, trial = 0) {
  return sample(override(HIGHWAY, parameters), { seed: 99, trial });
}

/** Checks a property on a fixed series of cases. */
export async function check(runs, ...arbitrariesAndProperty) {
  await fc.assert(fc.property(...arbitrariesAndProperty), { seed: 20250903, numRuns: runs });
}

export const objectives = fc.constantFrom("capped", "delay", "outage");

/** Either a few round values, which make ties, or many, which make none. */
function amount(ties, round, low, high) {
  if (ties) return fc.constantFrom(...round);
  return fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((n) => low + (high - low) * n / 1e6);
}

/** Any instance up to a size: links missing and shuffled, capacities of 0, weights, ties. */
export function instances({ vehicles: mostVehicles, rsus: mostRsus, cpus = 3 }) {
  return fc.noBias(fc.tuple(
    fc.boolean(),
    fc.boolean(),
    fc.integer({ min: 0, max: mostVehicles }),
    fc.integer({ min: 0, max: mostRsus }),
    fc.constantFrom(3, 7, 10),
  )).chain(([ties, weighted, V, A, density]) => {
    const list = (length, item) =>
      fc.noBias(fc.array(item, { minLength: length, maxLength: length }));
    const place = { x: fc.integer({ min: 0, max: 9 }), y: fc.integer({ min: 0, max: 9 }) };
    const links = Array.from(
      { length: V * A },
      (_, n) => ({ vehicle: n % V, rsu: Math.floor(n / V) }),
    );
    return fc.record({
      vehicles: list(
        V,
        fc.record({
          ...place,
          cycles: amount(ties, [1e9, 2e9], 0.3e9, 2e9),
          localHz: amount(ties, [1e9, 2e9], 0.5e9, 3e9),
          deadline: amount(ties, [0.25, 0.5, 2], 0.15, 1.5),
          weight: weighted ? amount(ties, [1, 2], 0.2, 5) : fc.constant(1),
        }),
      ),
      rsus: list(
        A,
        fc.record({
          ...place,
          cpus: fc.integer({ min: 1, max: cpus }),
          cpuHz: amount(ties, [4e9, 8e9], 2e9, 12e9),
          capacity: fc.integer({ min: 0, max: mostVehicles }),
        }),
      ),
      links: list(V * A, fc.tuple(amount(ties, [0, 0.125], 0, 0.2), fc.nat(9), fc.nat())).map((
        draws,
      ) =>
        links.map((link, n) => ({ ...link, uplink: draws[n][0], draws: draws[n] }))
          .filter(({ draws }) => draws[1] < density)
          .sort((a, b) => a.draws[2] - b.draws[2])
          .map(({ vehicle, rsu, uplink }) => ({ vehicle, rsu, uplink }))
      ),
    }).map((parts) => ({ format: "instance/1", ...parts }));
  });
}
