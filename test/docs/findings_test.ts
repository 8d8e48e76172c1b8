/** The README's findings and the page of claims say what data/ holds, and one fact has one value. */
import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { judge } from "../../lib/analysis/claims/judge.ts";
import { CLAIMS } from "../../lib/analysis/claims/list.ts";
import { ROOT } from "../lab/support.ts";

const read = (path) => Deno.readTextFileSync(join(ROOT, path));
const cast = (text) => text === "" ? undefined : Number.isNaN(Number(text)) ? text : Number(text);

/** The rows of a table in data/ that match: a value, a pattern or a test for some columns. */
function rows(name, match = {}) {
  const fits = (wanted, value) =>
    wanted instanceof RegExp
      ? wanted.test(value)
      : typeof wanted === "function"
      ? wanted(value)
      : wanted === value;
  const found = parse(read(`data/${name}.csv`), { columns: true, cast })
    .filter((row) => Object.entries(match).every(([key, wanted]) => fits(wanted, row[key])));
  ok(found.length, `data/${name}.csv has no row for ${Deno.inspect(match)}`);
  return found;
}
const column = (name, match, key = "mean") => rows(name, match).map((row) => row[key]);
const checks = (id, quantity, match = { decides: "true" }) =>
  rows("verdicts", { id, quantity, ...match });
const means = (...names) => checks(...names).map((row) => row.mean);
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const percent = (share, decimals = 1) => `${(100 * share).toFixed(decimals)}%`;
const span = (shares) =>
  `${percent(Math.min(...shares)).slice(0, -1)} to ${percent(Math.max(...shares))}`;
const outOf = ({ mean, n }) =>
  `${Math.round(mean * n).toLocaleString("en")} of ${n.toLocaleString("en")}`;
const verdictOn = (id) => rows("verdicts", { id })[0].verdict;

/** Each statement of the README that has a number, as data/ gives it, and the verdicts that it rests on. */
function statements() {
  const lead = means("lowest-delay", /V = (10|[2-9]0|100)$/).map((share) => -share);
  const outage = (solver) => column("outage", { panel: "a", deadline: 0.4, solver })[0];
  const plus = (solver, metric) =>
    column("mp-plus", { layout: /Highway/, iterations: 15, solver, metric });
  const [plain, adaptive] = [/levels/, /adaptive/].map((code) =>
    Math.max(...means("five-bits", code))
  );
  const [least, worst] = means("cdf-mp", /MP's/, {});
  const seconds =
    column("scaling", { case: "road", solver: "exact", vehicles: 10000 }, "seconds")[0];
  ok(seconds < 1);
  deepStrictEqual(plus("mp-plus", "messages"), plus("mp", "messages"));
  const rounds = Math.round(total(plus("mp-plus", "rounds")) / total(plus("mp", "rounds")));
  const plusGap = Math.max(...column("gap-to-optimum", { solver: "mp-plus", metric: "gap" }));
  return [
    [`all ${new Set(column("verdicts", {}, "id")).size} claims`],
    [
      `With 10 to 100 vehicles, its mean delay ties with the best of the paper's five other methods, or is up to ${
        percent(Math.max(...lead))
      } lower`,
      { "lowest-delay": "reproduced" },
    ],
    [`With 10 vehicles it finds the optimum in ${outOf(checks("mp-equals-es", /./)[0])} random`, {
      "mp-equals-es": "reproduced",
    }],
    [`With 40 to 100 vehicles, after the paper's 15 iterations, its total delay is on average ${
      span(means("globally-optimal", /Mean gap/))
    } above`],
    [`delays of 0.17 to 0.31 s at 10 vehicles`, { "cdf-mp": "reproduced" }],
    [`we get ${least.toFixed(3)} to ${worst.toFixed(3)} s`],
    [
      `With 40 to 100 vehicles it is optimal on ${
        span(means("globally-optimal", /Optimal/))
      } of instances after 15 iterations, and on ${
        span(means("globally-optimal", /Optimal/, { decides: "false" }))
      } of them if it keeps the best of 30`,
      { "globally-optimal": "refuted" },
    ],
    [`with three vehicles it can multiply their distance by ${means("contraction", /three/)[0]}`, {
      contraction: "refuted",
    }],
    [
      `With 40, 60 and 100 vehicles, ${
        percent(means("always-converges", /cycles/)[0])
      } of runs cycle`,
      { "always-converges": "refuted" },
    ],
    [`${outOf(checks("fixed-point-optimal", /Runs/)[0])} that converge miss the optimum`, {
      "fixed-point-optimal": "refuted",
    }],
    [
      `When 20 of 100 tasks get a deadline of 0.4 s in place of 0.6 s, they take ${
        percent(means("deadline-priority", /delay/)[0])
      } longer`,
      { "deadline-priority": "not reproduced" },
    ],
    [`When all 100 get 0.4 s, MP misses ${percent(outage("mp"))} of the deadlines, where ${
      percent(outage("least outage"), 2)
    } is possible`],
    [`With 20, 60 and 100 vehicles they raise the total delay by up to ${
      percent(plain)
    } as equal levels, and by up to ${percent(adaptive, 2)} as adaptive`],
    [`with 10 to 100 vehicles is on average at most ${percent(plusGap, 2)} above the optimum`],
    [`It takes ${rounds} times as many`],
    ["that of 10,000 on a road in about a second"],
  ];
}

Deno.test("the README's findings are those in data/, and it has no other", () => {
  const [, section] = read("README.md").match(/^## What we find\n(.*?)^## /ms);
  let rest = section.replace(/\s+/g, " ").replace(/\]\([^)]*\)/g, "]");
  for (const [statement, verdicts = {}] of statements()) {
    ok(rest.includes(statement), `The README should say: ${statement}`);
    rest = rest.replace(statement, "");
    for (const [id, verdict] of Object.entries(verdicts)) strictEqual(verdictOn(id), verdict, id);
  }
  // The speed of `exact` comes from the benchmarks, and has its method in docs/performance.md.
  const [findings] = rest.split("The solver `exact`");
  deepStrictEqual(findings.match(/.{0,30}\d.{0,30}/g), null);
});

Deno.test("the stored verdicts follow from their checks, and the page gives the same", () => {
  deepStrictEqual([...new Set(column("verdicts", {}, "id"))], Object.keys(CLAIMS));
  const kinds = { "holds": "theorem", "refuted": "theorem", "cannot be tested": "unpublished" };
  const stored = Object.keys(CLAIMS).map((id) => {
    const own = checks(id, /./), { verdict } = own[0];
    strictEqual(judge(kinds[verdict] ?? "simulation", { checks: own }), verdict, id);
    return verdict;
  });
  const shown = [...read("docs/claims.md").matchAll(/\| \*\*([a-z ]+)\*\* +\|$/gm)];
  deepStrictEqual(shown.map(([, verdict]) => verdict).sort(), stored.sort());
});

Deno.test("a fact has the same value in the verdicts as in its notebook", () => {
  const same = (a, b) => {
    strictEqual(a.length, b.length);
    a.forEach((value, at) => ok(Math.abs(value - b[at]) < 2e-6, `${a} against ${b}`));
  };
  const [pairs] = rows("contraction", { form: "rho", sampling: "one run", vehicles: 100 });
  same(means("contraction", /V = 100/), [pairs.aboveOne, pairs.largest]);
  const fates = (key) => total(column("fixed-points", { setting: "The highway" }, key));
  same(means("always-converges", /cycles/), [fates("cycle") / fates("instances")]);
  same(means("fixed-point-optimal", /Runs/), [fates("notOptimal") / fates("fixedPoint")]);
  const term = { scope: "growing", statistic: "mean", of: "first", pairs: /^(First|Later) \w+$/ };
  same(means("dominant-term", /Mean/), column("proof-terms", term));
  const crowded = { solver: "mp", vehicles: (count) => count >= 40 };
  same(
    means("globally-optimal", /Mean gap/),
    column("gap-to-optimum", { ...crowded, metric: "gap" }),
  );
  same(
    means("globally-optimal", /Optimal/),
    column("gap-to-optimum", { ...crowded, metric: "optimal" }),
  );
  const outage = (solver) => column("outage", { panel: "a", deadline: 0.4, solver })[0];
  same(means("gt-ahead", /outage/), [outage("gt") - outage("mp")]);
  same(
    means("no-queues", /MP/),
    column("overload", { solver: "mp", vehicles: (count) => count <= 30 }),
  );
});
