/** One chart of each kind, from fixed rows. Run this file to store their SVG as the snapshots. */
import * as Plot from "@observablehq/plot";
import * as offramp from "offramp";

const { bars, cdf, city, drive, figure, highway, histogram, lines, sample, scatter } = offramp;

const rows = [20, 40, 60].flatMap((vehicles) =>
  ["mp", "pd", "exact"].flatMap((solver, rank) =>
    [0, 1, 2, 3].map((trial) => ({
      vehicles,
      trial,
      solver,
      meanDelay: 0.2 + vehicles / 1000 + ((rank + 1) % 3) / 50 + (trial * 7 % 5) / 200,
      outage: (trial + rank) / 40,
    }))
  )
);
const curve = () => lines(rows, { x: "vehicles", y: "meanDelay" });
const distribution = () => cdf(rows, { x: "meanDelay" });
const town = city({ vehicles: 12, rsus: 4, columns: 3, rows: 2 });
const small = sample(highway({ vehicles: 3, rsus: 2 }));

export const CHARTS = {
  lines: curve,
  bars: () => bars(rows, { x: "vehicles", y: "outage" }),
  cdf: distribution,
  histogram: () => histogram(rows, { x: "meanDelay", bins: 6 }),
  scatter: () => scatter(rows, { x: "meanDelay", y: "outage" }),
  panels: () => offramp.panels([curve(), distribution()]),
  plot: () => figure({ marks: [Plot.lineY([0, 1, 4, 9])], y: { label: "t_max (s)" } }),
  map: () =>
    offramp.map(sample(town), { assignment: offramp.solve(sample(town), "mp").assignment }),
  animation: () => offramp.animate(drive(town, { seconds: 1 })),
  "factor-graph": () => offramp.factorGraph(small, { step: offramp.traceMp(small)[0] }),
};

export const snapshotOf = (name) => new URL(`./fixtures/charts/${name}.svg`, import.meta.url);

if (import.meta.main) {
  for (const [name, draw] of Object.entries(CHARTS)) {
    await Deno.writeTextFile(snapshotOf(name), await (await draw()).svg());
  }
}
