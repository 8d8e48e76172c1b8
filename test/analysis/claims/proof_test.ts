// @ts-nocheck Tests carry no types.
import { authors, claim, column, example, mean, road, rows, TRIALS, where } from "./world.ts";

const HALF = TRIALS / 2;
const at = (sizes, probe, settings, trials, on = road) =>
  sizes.flatMap((vehicles) => rows(probe, on({ vehicles }, trials), settings));

const NEXT = { samplings: ["next iterate"], forms: ["rho"], iterations: [1, 2, 3, 5, 10] };
const termsOf = (settings, keep = () => true) =>
  at([20, 60, 100], "Terms of the proof", settings).filter(keep).flatMap((row) => row.terms);
const early = () => termsOf(NEXT, (row) => row.iteration === 1);
const late = () => termsOf(NEXT, (row) => row.iteration > 1);
const treated = (terms) => where(terms, { treated: true });
const moments = (terms, ...names) =>
  names.map((name) => column(terms, name))
    .flatMap((values) => [mean(values), mean(values.map((x) => x * x)) - mean(values) ** 2]);
const THREE = ["second", "third", "fourth"];

claim("dominant-term", "simulation", "0.15 to 0.25 s, ≤ 0.01 s²", () => [
  [...moments(early(), "first"), ...moments(late(), "first")],
  moments(treated(late()), "first"),
]);

claim("negligible-terms", "simulation", "−0.02 to 0.02 s, ≤ 0.01 s², ≤ 0.02 s", () => [
  [
    ...moments(early(), ...THREE),
    ...moments(late(), ...THREE),
    mean(column(late(), "epsilon").map(Math.abs)),
  ],
  moments(treated(late()), ...THREE),
]);

claim("difference-bounds", "theorem", "≤ 0 s, ≥ 100%", () => {
  const distant = termsOf({ samplings: ["distant"], forms: ["alpha"], pairs: 1 });
  const held = (terms) =>
    ["printedDifference", "difference"].map((change) =>
      mean(terms.map((t) => t.lower + t.epsilon <= t[change] && t[change] <= t.first + t.epsilon))
    );
  // By hand, the bounds are y₄ − z₄ = 0.4 below and y₃ − z₄ = −0.15 above.
  return [[0.55, ...held(treated(late()))], held(treated(distant)), held(late()), held(distant)];
});

claim("contraction", "theorem", "≤ 1, ≤ 0%", () => {
  const iterations = [1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30];
  const pairs = (on, ...samplings) =>
    at([100], "Contraction", { samplings, forms: ["rho"], iterations, pairs: 10 }, HALF, on);
  const read = (some, sampling) => {
    const ratios = column(where(some, { sampling }), "ratio");
    return [mean(ratios.map((ratio) => ratio > 1)), Math.max(...ratios)];
  };
  const found = pairs(road, "one run", "near fixed point");
  return [
    [2, 2, ...read(found, "one run")],
    read(found, "near fixed point"),
    read(pairs(authors, "one run"), "one run"),
  ];
});

claim("load-difference", "simulation", "≥ 90%", () => {
  const share = (vehicles, name) => {
    const all = at([vehicles], "Load differences", { iterations: [300] }, HALF);
    return mean(column(where(all, { converged: true }), name));
  };
  const either = share(100, "zero") + share(100, "one");
  return [[share(100, "oneWithTies")], [share(10, "oneWithTies")], [either]];
});

/** The share of exceptions among some instances, on the highway and with the authors' generator. */
function search(counts, isException) {
  return [[road, 10 * TRIALS], [authors, TRIALS]].map(([on, trials]) => {
    const runs = at([40, 60, 100], "Long runs", { starts: 1, limit: 1000 }, trials, on);
    const pairs = runs.flatMap((own, n) => n % 2 ? [] : [[own, runs[n + 1]]]);
    return mean(pairs.filter(counts).map(isException));
  });
}
const atRest = (run) => run.fate === "fixed point";

claim("always-converges", "theorem", "≤ 1, ≤ 0%", () => {
  const [often, inCode] = search(() => true, ([own]) => own.fate === "cycle");
  return [[rows("Long runs", example(40, 29), {})[0].period, often], [inCode]];
});

claim("unique-fixed-point", "theorem", "≤ 0 s, ≤ 0%", () => {
  const differ = ([own, other]) => own.fixedPoint !== other.fixedPoint;
  const [often, inCode] = search((both) => both.every(atRest), differ);
  return [[0.3, often], [inCode]];
});

claim("fixed-point-optimal", "theorem", "≤ 0%", () => {
  const [often, inCode] = search(([own]) => atRest(own), ([own]) => own.gap > 0);
  return [[2.4 / 2.3 - 1, often], [inCode]];
});

claim("lemma-1", "theorem", "≤ 0", () => {
  const all = at([40, 100], "Lemma 1", { iterations: [15, 300] }, HALF);
  const broken = (match) => [where(all, { reading: "printed", violated: 1, ...match }).length];
  return [broken({ iteration: 300, converged: true }), broken({ iteration: 15 })];
});

claim("optimality-identity", "theorem", "≤ 0.001 ms, ≤ 0%", () => {
  const apart = [example(60, 1979), example(60, 394), example(100, 1771)].map((one) =>
    1000 * Math.abs(where(rows("Optimality identity", one), { rival: "exact" })[0].residual)
  );
  const moves = where(at([40, 100], "Optimality identity", undefined, HALF), { rival: "one move" });
  const differ = moves.filter((row) => row.moved).map((row) => Math.abs(row.residual) > 1e-6);
  return [[...apart, mean(differ)]];
});
