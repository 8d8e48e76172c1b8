// @ts-nocheck Tests carry no types.
import { above, claim, column, less, mean, point, road, rows } from "./world.ts";
import { scores, total, TRIALS, where } from "./world.ts";

const FULL = road({ vehicles: 100 });
const tasks = () => rows("Queues", FULL, { solver: "mp" });
const offloaded = () => tasks().filter((task) => task.rsu !== null);
const byRsu = () => [...Map.groupBy(offloaded(), (task) => `${task.trial} ${task.rsu}`).values()];
const error = (some) => Math.abs(above(column(some, "formula"), column(some, "meanOverOrders")));

claim("queue-total", "theorem", "≤ 1e−9", () => [[Math.max(...byRsu().map(error))]]);

claim("queue-per-vehicle", "theorem", "0 to 0 s, ≤ 0%", () => {
  const errors = offloaded().map((task) => error([task]));
  return [[(0.1 + 0.4) / 2 - 1.5 * 0.1, mean(errors.map((one) => one > 0)), mean(errors)]];
});

claim("uploads-negligible", "simulation", "≤ 10%", () => {
  const deviations = byRsu().map((own) => column(own, "upload"))
    .flatMap((uploads) => uploads.map((upload) => Math.abs(upload - mean(uploads))));
  return [
    [mean(deviations) / mean(column(offloaded(), "execution"))],
    [above(column(tasks(), "roundRobin"), column(tasks(), "formula"))],
  ];
});

claim("deadline-priority", "simulation", "≤ −1%, ≥ 1%", () => {
  const deadlines = [0.4, 0.3, 0.5];
  const policies = [
    { name: "" },
    ...deadlines.map((deadline) => ({ deadline, name: `${deadline}` })),
  ];
  const all = rows("Priority", FULL, { urgent: { share: 0.2, within: 0.4 }, policies });
  const of = (policy, name) => column(where(all, { tasks: "urgent", policy }), name);
  return deadlines.map((deadline) =>
    ["meanDelay", "cpuHz"].map((name) => above(of(`${deadline}`, name), of("", name)))
  );
});

claim("complexity", "theorem", "≤ 1, ≤ 0%", () => {
  const all = rows("Orders of vehicles", road({ vehicles: 100 }, TRIALS / 2), { iteration: 15 });
  const orders = column(all, "orders");
  return [[2, mean(orders.map((count) => count > 1)), mean(orders)]];
});

const channels = [{ name: "", bits: 5 }, { name: "", bits: 5, code: "adaptive" }];
const sent = (vehicles, code, name) =>
  mean(column(where(rows("Imperfect messages", road({ vehicles }), { channels }), { code }), name));

claim("five-bits", "simulation", "≤ 1%", () => [
  ["uniform", "adaptive"].flatMap((code) => [20, 60, 100].map((v) => sent(v, code, "excess"))),
]);

claim("message-energy", "simulation", "3.03 to 3.71 µJ", () => {
  const each = 1e6 * sent(100, "uniform", "energy") / sent(100, "uniform", "messages");
  return [[2 * each], [each]];
});

claim("message-overhead", "simulation", "≤ 1%", () => [
  [sent(100, "uniform", "energy") / sent(100, "uniform", "uploadEnergy")],
]);

claim("task-cpu-match", "unpublished", "≥ 90%, 40 to 60%", () => {
  const all = rows("Match of tasks to CPUs", FULL, { solvers: ["mp", "pd"] });
  return ["wholeRounds", "optimalLoad", "optimalChoice", "onePerCpu", "cpusInUse"].map((name) =>
    ["mp", "pd"].map((solver) => mean(column(where(all, { solver }), name)))
  );
});

claim("digital-twin", "unpublished", "≤ −1%, ≥ 1", () => {
  const of = (solver, metric) => scores(point("city", { rsus: 33, vehicles: 200 }), solver, metric);
  return [[
    above(of("mp", "meanDelay"), of("pd", "meanDelay")),
    33 * less(of("pd", "overloadRatio"), of("mp", "overloadRatio")),
  ]];
});

claim("leaving-vehicles", "simulation", "≤ 50%, ≥ 0 GHz, ≥ 99%", () => {
  const settings = { protections: ["none", "first exit", "last exit"], objectives: ["capped"] };
  const all = rows("Leaving vehicles", point("city", { speed: 30 }), settings);
  const [none, first, last] = settings.protections.map((protection) => where(all, { protection }));
  const sum = (some, name) => total(column(some, name));
  const rises = first.filter((row) => row.savable)
    .map((row) => (row.savableHz - none[row.trial].savableHz) / 1e9);
  const local = sum(first, "hopelessLocal") / sum(first, "hopeless");
  return [
    [sum(first, "lost") / sum(none, "lost"), mean(rises), local],
    [sum(last, "lost") / sum(none, "lost")],
  ];
});
