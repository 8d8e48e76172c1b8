// @ts-nocheck Tests carry no types.
/**
 * A made-up world in place of the probes. Each value in it is a random number of its own, fixed by
 * the scenario, its parameters, the seed, the trial, the probe's settings, the solver and the column.
 * So a claim gives the expected number only if it reads the right one of each.
 */
import { deepStrictEqual, ok } from "node:assert";
import { CLAIMS } from "../../../lib/analysis/claims/list.ts";
import { Sampler } from "../../../lib/analysis/claims/sampler.ts";
import { needed } from "../../../lib/analysis/claims/text.ts";
import { streams } from "../../../lib/base/random.ts";
import { scenarioNamed } from "../../../lib/scenarios/registry.ts";

export const TRIALS = 40;
const SEED = 3;

const canonical = (value) =>
  JSON.stringify(
    value ?? null,
    (_, part) =>
      part?.constructor === Object ? Object.fromEntries(Object.entries(part).sort()) : part,
  );
const each = (list, ...lists) =>
  list.flatMap((item) => lists.length ? each(...lists).map((rest) => [item, ...rest]) : [[item]]);
const numbers = (random, names) => Object.fromEntries(names.split(" ").map((n) => [n, random()]));
const times = (length, make) => Array.from({ length }, (_, n) => make(n));

/**
 * Each probe's rows of one trial. `shared` is the same in every trial of a point. The delays lie around
 * the paper's quoted ones, so that some draws of the hardware give them and some do not.
 */
const PROBES = {
  "Solving": (solvers, own, shared, { vehicles }) =>
    solvers.map((solver) => {
      const random = own(solver), hardware = shared("hardware");
      const [low, high] = [0.15 + 0.05 * hardware(), 0.26 + 0.07 * hardware()];
      const stretch = { best: 1, sc: 1.9 }[solver] ?? 1.02 + 0.09 * shared(solver)();
      const spread = own("delays"), optimal = ["exact", "es"].includes(solver) || random() < 0.5;
      return {
        solver,
        ...numbers(random, "meanDelay outage overloadRatio offloaded"),
        objective: 1 + own("optimum")() + (optimal ? 0 : random()),
        delays: vehicles === 10
          ? times(5, () => stretch * (low + (high - low) * spread()))
          : times(23, () => 0.3 + 0.2 * random() ** (4 * shared(solver)())),
      };
    }),
  "Contraction": ({ samplings }, own) =>
    samplings.flatMap((sampling) => times(3, (n) => ({ sampling, ratio: 2 * own(sampling, n)() }))),
  "Load differences": (_, own) => [
    { converged: own("rest")() < 0.8, ...numbers(own(), "one zero other oneWithTies oneOnChosen") },
  ],
  "Long runs": ({ starts = 0 }, own) =>
    times(starts + 1, own).map((random) => ({
      fate: ["fixed point", "fixed point", "cycle", "unsettled"][Math.floor(4 * random())],
      fixedPoint: Math.floor(2 * random()),
      gap: starts && random() < 0.5 ? 0 : random(),
      ...numbers(random, "period bestGap worstGap"),
    })),
  "Lemma 1": ({ iterations }, own) =>
    each(iterations, ["printed", "answered"]).map(([iteration, reading]) => {
      const random = own(iteration, reading);
      return { iteration, reading, converged: random() < 0.7, violated: Math.floor(2 * random()) };
    }),
  "Optimality identity": (_, own) =>
    ["exact", "gt", "one move"].map((rival) => {
      const random = own(rival), moved = Math.floor(4 * random());
      return { rival, moved, residual: 4e-6 * (random() - 0.5), ...numbers(random, "sumP deltaT") };
    }),
  "Terms of the proof": ({ samplings: [sampling], forms: [form], iterations = [null] }, own) =>
    iterations.map((iteration) => ({
      ...{ sampling, form, iteration, links: 9, growing: 3, treated: 1 },
      terms: times(3, (n) => own(iteration, n)).map((random, n) => ({
        ...numbers(random, "first second third fourth difference printedDifference"),
        ...{ epsilon: random() - 0.3, lower: random() - 0.5, treated: n === 0 },
      })),
    })),
  "Convergence": ({ iterations }, own) =>
    times(iterations, (n) => [n + 1, own(n + 1)]).map(([iteration, random]) => ({
      ...{ iteration, decided: random() < 0.5, converged: random() < 0.5 },
      ...numbers(random, "objective cost gap"),
    })),
  "Queues": (_, own) =>
    [0, 0, 1, null].map((rsu, n) => {
      const random = own(n);
      const row = numbers(random, "upload execution formula oneOrder roundRobin firstCome");
      return { rsu, ...row, meanOverOrders: random() < 0.5 ? row.formula : 1 + random() };
    }),
  "Orders of vehicles": (_, own) => times(3, (n) => ({ orders: Math.ceil(3 * own(n)()) })),
  "Priority": ({ policies }, own) =>
    each(policies, ["urgent", "others"]).map(([{ name, deadline = 0 }, tasks]) => (
      { policy: name, tasks, ...numbers(own(deadline, tasks), "meanDelay missed offloaded cpuHz") }
    )),
  "Match of tasks to CPUs": ({ solvers }, own) =>
    solvers.map((solver) => ({
      solver,
      ...numbers(own(solver), "wholeRounds onePerCpu cpusInUse optimalLoad optimalChoice"),
    })),
  "Imperfect messages": ({ channels }, own) =>
    channels.map(({ name, code = "uniform" }) => (
      { name, code, ...numbers(own(code), "gap excess messages energy uploadEnergy") }
    )),
  "Leaving vehicles": ({ protections }, own) =>
    protections.map((protection) => {
      const random = own(protection), whole = () => Math.floor(3 * random());
      const counts = { savable: whole(), hopeless: 3 + whole(), hopelessLocal: whole() };
      return { protection, ...counts, ...numbers(random, "lost late savableHz") };
    }),
};

/** A probe's rows at a point, which is a scenario's name, its parameters, a seed and the trials. */
export function rows(probe, { name, parameters, seed, trials }, settings) {
  // Names are labels, and a solver's results do not depend on which others run beside it.
  const about = probe === "Solving" ? "" : canonical(settings).replace(/,?"name":"[^"]*"/g, "");
  const place = Math.floor(1e15 * streams(seed)(name, canonical(parameters), about)());
  const keyed = (trial) => (...keys) => streams(place, trial)(keys.join());
  return times(
    trials,
    (trial) =>
      PROBES[probe](settings, keyed(trial), keyed(-1), parameters).map((row) => ({
        trial,
        ...row,
      })),
  ).flat();
}

/** A point of a built-in scenario. */
export function point(name, changes, trials = TRIALS, seed = SEED) {
  return { name, parameters: { ...scenarioNamed(name).parameters, ...changes }, seed, trials };
}
export const road = (changes, trials) => point("highway", changes, trials);
export const authors = (changes, trials) =>
  point("authors", { hardwareDraw: "per trial", ...changes }, trials);
export const draws = (changes, trials, count = TRIALS / 2) =>
  times(count, (n) => SEED * count + n)
    .map((draw) => point("authors", { ...changes, hardwareDraw: draw }, trials, draw));
export const example = (vehicles, trial) => (
  { name: "example", parameters: { vehicles, trial }, seed: 1, trials: 1 }
);

/** One solver's metric at a point, trial by trial. */
export const scores = (at, solver, metric) => column(rows("Solving", at, [solver]), metric);

export const column = (some, name) => some.map((row) => row[name]);
export const where = (some, match) =>
  some.filter((row) => Object.entries(match).every(([name, value]) => row[name] === value));
export const total = (values) => values.reduce((sum, value) => sum + value, 0);
export const mean = (values) => total(values) / values.length;
export const less = (a, b) => mean(a) - mean(b);
export const above = (a, b) => mean(a) / mean(b) - 1;

/** What a claim finds in this world. */
export function measure(id) {
  const measuring = CLAIMS[id](new Sampler(TRIALS, SEED));
  let next = measuring.next();
  while (!next.done) {
    const [probe, { points, trials }, settings] = next.value;
    next = measuring.next(
      points.map(({ scenario, seed }) => rows(probe.name, { ...scenario, seed, trials }, settings)),
    );
  }
  return next.value;
}

/**
 * Tests a claim: its kind, the ranges that its deciding reading needs, and the estimates of all its
 * readings, which `expected` gives as a list for each.
 */
export function claim(id, kind, needs, expected) {
  Deno.test(`${id} reads what it says that it reads`, () => {
    const found = measure(id), wanted = expected();
    const ranges = [...new Set(found.readings[0].checks.map(needed))].join(", ");
    deepStrictEqual([found.kind, ranges], [kind, needs]);
    const means = found.readings.map(({ checks }) => checks.map((check) => check.mean));
    deepStrictEqual(column(means, "length"), column(wanted, "length"));
    means.flat().forEach((value, at) => {
      const close = Math.abs(value - wanted.flat()[at]) <= 1e-9 * Math.abs(value) + 1e-15;
      ok(close, `check ${at}: ${value}, and not ${wanted.flat()[at]}`);
    });
  });
}
