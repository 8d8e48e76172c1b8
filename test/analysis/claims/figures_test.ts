// @ts-nocheck Tests carry no types.
import { median } from "simple-statistics";
import { above, authors, claim, column, draws, example, mean, road } from "./world.ts";
import { rows, scores, TRIALS, where } from "./world.ts";

const BY_DRAWS = "≥ 50%, ≥ 5%";
const twice = (cases) => [mean(cases), mean(cases)];
const near = (value, quoted) => value >= 0.9 * quoted && value <= 1.1 * quoted;
const gaps = (at, solver, optimum) => {
  const least = scores(at, optimum, "objective");
  return scores(at, solver, "objective").map((value, trial) => value / least[trial] - 1);
};
const optimal = (...names) => mean(gaps(...names).map((gap) => gap === 0));

claim("mp-equals-es", "simulation", "≥ 99%", () => [
  [optimal(road({ vehicles: 10 }, 5 * TRIALS), "mp", "es")],
]);

claim("globally-optimal", "theorem", "≤ 0%, ≥ 100%", () => {
  const points = [40, 50, 60, 70, 80, 90, 100].map((vehicles) => road({ vehicles }));
  const shares = (solver) => points.map((at) => optimal(at, solver, "exact"));
  const [{ gap }] = rows("Long runs", example(60, 1979), {});
  return [
    [gap, ...shares("mp"), ...points.map((at) => mean(gaps(at, "mp", "exact")))],
    shares("best"),
  ];
});

const cdfs = (solver, count) =>
  draws({ vehicles: 10 }, TRIALS / 2, count)
    .map((at) => scores(at, solver, "delays").flat().sort((a, b) => a - b));
const worst = (...names) => cdfs(...names).map((delays) => delays.at(-1));

claim("cdf-mp", "simulation", BY_DRAWS, () => {
  const least = column(cdfs("best"), 0), most = worst("best");
  const gives = least.map((delay, n) => near(delay, 0.17) && near(most[n], 0.31));
  return [twice(gives), [median(least), median(most)]];
});

claim("cdf-pd-gt", "simulation", BY_DRAWS, () => {
  const mp = worst("best"), rivals = [worst("pd"), worst("gt")];
  const gives = mp.map((own, n) => rivals.every((r) => near(r[n], 0.32) && r[n] >= own + 0.005));
  return [twice(gives), rivals.map((rival) => median(rival.map((delay, n) => delay - mp[n])))];
});

claim("cdf-five-to-ten", "simulation", BY_DRAWS, () => {
  const mp = cdfs("best");
  const [pd, gt] = ["pd", "gt"].map((solver) =>
    cdfs(solver).map((rival, n) =>
      mean(mp[n].flatMap((own, rank) => own >= 0.2 && own <= 0.28 ? rival[rank] / own - 1 : []))
    )
  );
  const gives = pd.map((one, n) => [one, gt[n]].every((share) => share >= 0.05 && share <= 0.1));
  return [twice(gives), [median(pd), median(gt)]];
});

claim("cdf-sc", "simulation", BY_DRAWS, () => {
  const most = worst("sc", 2 * TRIALS);
  return [twice(most.map((delay) => near(delay, 0.64))), [median(most)]];
});

const delay = (at, solver = "mp") => mean(scores(at, solver, "meanDelay"));
const behind = (at, own = "mp") =>
  delay(at, own) / Math.min(...["sc", "gt", "bm", "ea", "pd"].map((one) => delay(at, one))) - 1;
const [FEW, MANY] = [3, 12].map((cpus) => road({ cpus, cpuSpread: 2 }));
const gain = (solver) => delay(FEW, solver) - delay(MANY, solver);

claim("lowest-delay", "simulation", "≤ 0.1%", () => [
  [10, 20, 30, 40, 50, 60, 70, 80, 90, 100].map((vehicles) => behind(road({ vehicles }))),
  [50, 100].map((vehicles) => behind(authors({ vehicles }), "best")),
]);

claim("lowest-delay-capacity", "simulation", "≤ 0.1%", () => [
  [4, 8, 12, 16, 20].map((capacity) => behind(road({ capacity }))),
]);

claim("outperforms", "simulation", "≤ 0%", () => [
  [behind(FEW), behind(MANY)],
  [delay(MANY, "best") / delay(MANY, "pd") - 1],
]);

claim("mp-gains-most", "simulation", "≤ 0 ms", () => [
  ["pd", "gt", "bm"].map((solver) => 1000 * (gain(solver) - gain("mp"))),
]);

claim("ea-gains-slowly", "unpublished", "≤ 90%", () => [[gain("ea") / gain("mp")]]);

claim("delay-flattens", "simulation", "≥ 1%, ≤ 90%", () => {
  const at = (vehicles) => delay(road({ vehicles }));
  return [[at(100) / at(10) - 1, (at(100) - at(80)) / (at(60) - at(40))]];
});

claim("saturation", "simulation", "≥ 90%", () => [
  [road({ vehicles: 100 }), road({ vehicles: 500 }, TRIALS / 4)]
    .map((at) => delay(at) / delay(at, "local")),
]);

claim("capacity-sixteen", "simulation", `≤ −1%, ≥ −1%, ${BY_DRAWS}`, () => {
  const change = (from, to) => delay(road({ capacity: to })) / delay(road({ capacity: from })) - 1;
  const [at12, at16] = [12, 16].map((capacity) =>
    draws({ capacity }, 1).map((at) => delay(at, "best"))
  );
  const offloaded = mean(scores(road({ capacity: 16 }), "mp", "offloaded"));
  const knees = twice(at16.map((later, n) => later / at12[n] <= 0.99));
  return [[change(4, 16), change(16, 20), offloaded, ...knees], [change(12, 16)]];
});

const overload = (vehicles, solver) => mean(scores(road({ vehicles }), solver, "overloadRatio"));

claim("no-queues", "simulation", "≤ 10%", () => [
  ["mp", "pd"].flatMap((solver) => [10, 20, 30].map((vehicles) => overload(vehicles, solver))),
]);

claim("least-overload", "simulation", "≤ −1 points", () => {
  const against = (own, rivals) =>
    [30, 40, 50, 60].map((v) => overload(v, own) - Math.min(...rivals.map((r) => overload(v, r))));
  const all = ["sc", "gt", "ea", "pd"];
  return [against("mp", all), against("best", all), against("mp", ["pd", "gt"])];
});

claim("ea-overload", "simulation", "≤ −1 points, ≥ 5 points", () => {
  const others = mean(["sc", "gt", "bm", "pd"].map((solver) => overload(50, solver)));
  const rise = (solver) => overload(100, solver) - overload(50, solver);
  return [[overload(50, "ea") - others, rise("ea") - rise("exact")]];
});

const again = (deadline, solver) => mean(scores(road({ deadline }), solver, "outage"));
const once = (deadline, solver, at = road({ deadline: 0.6 })) =>
  mean(scores(at, solver, "delays").flat().map((one) => one > deadline));

claim("outage-plateau", "simulation", BY_DRAWS, () => {
  const flat = (outage) =>
    2 * (outage(0.33) - outage(0.38)) /
    (outage(0.28) - outage(0.33) + outage(0.38) - outage(0.43));
  const gives = draws({ vehicles: 100 }, TRIALS / 10)
    .map((at) => flat((deadline) => once(deadline, "best", at)) <= 0.5);
  return [twice(gives), [flat((t) => again(t, "mp"))], [flat((t) => once(t, "mp"))]];
});

claim(
  "gt-ahead",
  "simulation",
  "≤ −1 points, ≥ 90%",
  () =>
    [[again, 0.4], [once, 0.6]].map(([outage, deadline]) => [
      outage(0.4, "gt") - outage(0.4, "mp"),
      mean(scores(road({ deadline }), "gt", "offloaded")),
    ]),
);

claim(
  "outage-below-pd",
  "simulation",
  "≤ −1 points",
  () =>
    [again, once].map((outage) => [0.33, 0.38, 0.43].map((t) => outage(t, "mp") - outage(t, "pd"))),
);

claim("ten-iterations", "simulation", "≤ 1%", () => {
  const points = [20, 40, 60, 80, 100].map((vehicles) => road({ vehicles }));
  const run = (at) => rows("Convergence", at, { iterations: 50 });
  const after = (steps, iteration, name) => column(where(steps, { iteration }), name);
  const excess = (steps) => above(after(steps, 10, "objective"), after(steps, 50, "objective"));
  const runs = points.map(run);
  return [
    runs.map(excess),
    twice(draws({ vehicles: 100 }, 1).map((at) => excess(run(at)) <= 0.01)),
    ...["decided", "converged"].map((state) => runs.map((steps) => mean(after(steps, 10, state)))),
  ];
});
