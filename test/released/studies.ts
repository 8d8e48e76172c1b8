/** The studies in fixtures/studies. A study knows a function by its source: leave these as they are. */
import { defineScenario } from "offramp";

const carPark = defineScenario({
  name: "car park",
  parameters: { vehicles: 5 },
  layout: ({ vehicles }, random) => ({
    sites: [{ x: 50, y: 50 }],
    vehicles: Array.from({ length: vehicles }, () => ({ x: 100 * random(), y: 100 * random() })),
  }),
});
const allLocal = ({ vehicles }) => vehicles.map(() => null);

export const STUDIES = {
  highway: {
    scenario: "highway",
    parameters: { deadline: "500 ms", cpus: 1 },
    vary: { vehicles: [6, 14] },
    solvers: ["mp", "mp-plus", "ea", "exact", { solver: "exact", name: "o", objective: "outage" }],
    // The way to get the rounds of mp-plus in 0.1.0. The name is now also that of a column.
    metrics: { rounds: ({ rounds }) => rounds ?? 0, loads: ({ loads }) => loads },
    trials: 3,
    workers: 1,
  },
  own: { scenario: carPark, solvers: ["gt", allLocal], trials: 3, seed: 7, workers: 1 },
};
