import { deepStrictEqual, doesNotMatch, match, ok, strictEqual } from "node:assert";
import { score } from "../../lib/model/score.ts";
import { SOLVER_NAMES } from "../../lib/solvers/registry.ts";
import { inFolder, task } from "../support/command.ts";
import { near } from "../support/direct.ts";
import { road } from "../support/instances.ts";
import { reference, testWithShared } from "../support/shared.ts";

const parseLines = (text) => text.trim().split("\n").map((line) => JSON.parse(line));
const one = {
  format: "instance/1",
  vehicles: [{ cycles: 1.2e9, localHz: 2.5e9, deadline: 0.6, x: 0, y: 0 }],
  rsus: [{ cpus: 4, cpuHz: 6e9, capacity: 20, x: 0, y: 0 }],
  links: [{ vehicle: 0, rsu: 0, uplink: 0.05 }],
};

Deno.test("solve prints the documented line, for a path from where the user stands", () =>
  inFolder({ "my file.json": JSON.stringify(one) }, (folder) => {
    const run = (...flags) => task(["solve", "my file.json", ...flags], folder).stdout;
    const { seconds, meanEnergy, ...rest } = JSON.parse(run("--solver", "mp", "--json"));
    ok(seconds > 0);
    near(meanEnergy, 0.005);
    deepStrictEqual(rest, {
      solver: "mp",
      assignment: [0],
      objective: 0.25,
      meanDelay: 0.25,
      outage: 0,
      overloadRatio: 0,
      iterations: 2,
      converged: true,
      repaired: 0,
    });
    match(run("--solver=exact"), /line 1: exact objective 0\.250000, proven optimal/);
    match(run("--solver=exact", "--time-limit", "0"), /not proven, lower bound 0\.250000/);
    match(run("--solver=mp", "--iterations", "1"), /not converged in 1 iterations/);
  }));

Deno.test("no vehicles, no RSUs, no links and a capacity of 0 are valid for every solver", () => {
  const edges = [{ vehicles: [], links: [] }, { rsus: [], links: [] }, { links: [] }, {
    rsus: [{ ...one.rsus[0], capacity: 0 }],
  }];
  const text = edges.map((edge) => JSON.stringify({ ...one, ...edge })).join("\n");
  return inFolder({ "edges.jsonl": text }, (folder) => {
    for (const solver of SOLVER_NAMES) {
      const { stdout } = task(["solve", "edges.jsonl", "--solver", solver, "--json"], folder);
      deepStrictEqual(
        parseLines(stdout).map(({ assignment, objective }) => [assignment, objective]),
        [[[], 0], [[null], 0.48], [[null], 0.48], [[null], 0.48]],
      );
    }
  });
});

testWithShared(
  "solve is feasible on the real layouts; sc and es say why they cannot run",
  (path) => {
    const cities = reference("cities"),
      refusals = { sc: /line 1: sc needs positions/, es: /es would search/ };
    for (const solver of SOLVER_NAMES) {
      const { stdout, stderr } = task([
        "solve",
        path("reference/cities.jsonl"),
        "--solver",
        solver,
        "--json",
      ]);
      if (refusals[solver]) {
        match(stderr, refusals[solver]);
        continue;
      }
      const solutions = parseLines(stdout);
      cities.forEach((city, n) => {
        near(score(city, solutions[n].assignment).objective, solutions[n].objective);
        ok(solutions[n].objective >= city.expected.optimum - 1e-6);
      });
    }
  },
);

Deno.test("sample prints the trials of a sweep, and takes parameters with units", () => {
  const flags = ["--vehicles", "5", "--count", "2", "--seed", "99", "--cpus", "2..3"];
  const expected = (deadline) =>
    [0, 1].map((trial) => road({ vehicles: 5, cpus: [2, 3], deadline }, trial));
  deepStrictEqual(parseLines(task(["sample", "highway", ...flags]).stdout), expected(0.6));
  deepStrictEqual(
    parseLines(task(["sample", "highway", ...flags, "--deadline", "400 ms"]).stdout),
    expected(0.4),
  );
});

Deno.test("bad arguments get one short line on standard error, and a failing status", () => {
  for (
    const [args, message] of [
      [["solve", "missing.json", "--solver", "mp"], /missing\.json: there is no such file/],
      [["solve", "docs", "--solver", "mp"], /Cannot read docs/],
      [["solve", "x"], /needs --solver/],
      [["solve", "x", "--solvr", "mp"], /Did you mean "--solver"/],
      [["solve", "x", "--solver", "mp", "--iterations", "many"], /--iterations: .* found "many"/],
      [["solve", "x", "--solver", "mp", "--objective", "speed"], /Unknown objective "speed"/],
      [["sample", "higway"], /Did you mean "highway"/],
      [["sample", "highway", "--vehicles", "-3"], /vehicles: .* found -3/],
      [["sample", "highway", "--count"], /--count needs a value/],
    ]
  ) {
    const { code, stdout, stderr } = task(args);
    deepStrictEqual([code, stdout], [1, ""]);
    match(stderr, message);
    doesNotMatch(stderr.trim(), /\n/);
  }
});

Deno.test("every command has --help", () => {
  for (const name of ["lab", "reproduce", "solve", "sample", "import", "sweep", "bench"]) {
    const { code, stdout } = task([name, "--help"]);
    strictEqual(code, 0, name);
    match(stdout, RegExp(`deno task ${name}`));
  }
});
