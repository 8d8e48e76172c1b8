import { deepStrictEqual, match, ok, rejects, strictEqual } from "node:assert";
import { join } from "node:path";
import { highway, sample, slowdown, solve, sweep } from "offramp";
import nearest from "../../examples/nearest.ts";
import { isRunning, ROOT, scratch, testWith, until } from "../lab/support.ts";
import { allLocal, linesOf, startSweep } from "./support.ts";

const SMALL = {
  scenario: highway({ cpus: 2 }),
  vary: { vehicles: [9] },
  trials: 4,
  seed: 5,
  workers: 1,
};
const RECIPE = "sample(highway({ vehicles: 9, cpus: 2 }), { seed: 5, trial: 2 })";

/** Expects the solver "mine" to fail on trial 2, for this reason. */
function failsOnTrial2(solver, reason) {
  return rejects(
    sweep({ ...SMALL, solvers: ["gt", { name: "mine", ...solver }] }),
    ({ message }) => {
      match(message, /^The solver "mine" failed on trial 2 at vehicles = 9: /);
      match(message, reason);
      ok(message.endsWith(RECIPE), message);
      return true;
    },
  );
}

const scores = (results, name) =>
  results.toRecords().filter(({ solver }) => solver === name).map(({ objective }) => objective);

Deno.test("a solver gives the same rows from a cell and from a module", async () => {
  const settings = { tasksPerCpu: 2 };
  const cell = (instance, context) => nearest(instance, context, settings);
  const module = { module: join(ROOT, "examples/nearest.ts"), settings };
  const results = await sweep({
    ...SMALL,
    vary: { vehicles: [40] },
    solvers: [cell, module],
    workers: 2,
  });
  const direct = [0, 1, 2, 3].map((trial) =>
    solve(sample(highway({ cpus: 2, vehicles: 40 }), { seed: 5, trial }), cell).objective
  );
  deepStrictEqual([scores(results, "cell"), scores(results, "nearest")], [direct, direct]);
});

Deno.test("a solver that changes its instance harms no other", async () => {
  const vandal = (instance) => {
    for (const vehicle of instance.vehicles) vehicle.cycles = 1;
    return allLocal(instance);
  };
  const results = await sweep({ ...SMALL, solvers: [vandal, allLocal, "local"] });
  deepStrictEqual(scores(results, "vandal"), scores(results, "local"));
  deepStrictEqual(scores(results, "allLocal"), scores(results, "local"));
});

const FAULTS = [
  ["return vehicles.map(() => 99)", /no link to RSU 99/],
  ["return []", /list of 9 choices/],
  ["return", /found nothing/],
  ["return Promise.reject(1)", /must not be async/],
  ["return { assignment: vehicles.map(() => null), proven: 'yes' }", /proven: expected/],
  ["throw new RangeError('oops')", /RangeError: oops/],
  ["throw null", /it threw null/],
  ["for (;;);", /no answer within 0.5 s/],
];
const bodyOf = (fault) => `if (trial === 2) { ${fault} } return vehicles.map(() => null);`;

Deno.test("a cell's solver that fails is named, with the trial and its instance", async () => {
  for (const [fault, reason] of FAULTS) {
    const solver = new Function("{ vehicles }, { trial }", bodyOf(fault));
    await failsOnTrial2({ solver, timeout: 0.5 }, reason);
  }
});

Deno.test("a module's solver that fails is named, with the trial and its instance", async () => {
  await using folder = await scratch();
  const more = [["Deno.exit(0)", /called exit/], ["null.x", /TypeError.*\(\d+\.js, line 1\)/]];
  for (const [n, [fault, reason]] of [...FAULTS, ...more].entries()) {
    const module = join(folder.path, `${n}.js`);
    await Deno.writeTextFile(
      module,
      `export default ({ vehicles }, { trial }) => { ${bodyOf(fault)} }`,
    );
    await failsOnTrial2({ module, timeout: 0.5 }, reason);
  }
  const module = join(folder.path, "broken.js");
  await Deno.writeTextFile(module, "export default (");
  await rejects(
    sweep({ ...SMALL, solvers: [{ module }] }),
    /"broken" failed: Cannot load broken.js/,
  );
});

testWith(["python3"], "the Python example equals the same rule written here", async () => {
  function direct({ vehicles, rsus, links }) {
    const loads = rsus.map(() => 0);
    return vehicles.map(({ cycles, localHz }, i) => {
      const options = links.filter(({ vehicle, rsu }) =>
        vehicle === i && loads[rsu] < rsus[rsu].capacity
      )
        .map((
          { rsu, uplink },
        ) => [uplink + slowdown(loads[rsu] + 1, rsus[rsu].cpus) * cycles / rsus[rsu].cpuHz, rsu]);
      const [, choice] = [[cycles / localHz, null], ...options].sort((a, b) => a[0] - b[0])[0];
      if (choice !== null) loads[choice]++;
      return choice;
    });
  }
  const solvers = [direct, { command: ["python3", join(ROOT, "examples/greedy.py")] }];
  const vary = { vehicles: [0, 60], capacity: [3, 20] };
  const results = await sweep({ ...SMALL, vary, solvers, workers: 2 });
  strictEqual(scores(results, "greedy").length, 16);
  deepStrictEqual(scores(results, "greedy"), scores(results, "direct"));
});

/** A program that starts a child of its own, notes both their ids, and runs `fault` on trial 2. */
function program(folder, fault, ending = "") {
  const source = `import json, os, subprocess, sys, time
child = subprocess.Popen(["sleep", "300"])
with open(sys.argv[1], "a") as ids: ids.write(f"{os.getpid()}\\n{child.pid}\\n")
for trial, line in enumerate(sys.stdin):
    asked = json.loads(line)
    answer = [None] * len(asked["vehicles"])
    if trial == 2: ${fault}
    sys.stdout.write(json.dumps(answer) + "\\r\\n")
${ending}`;
  return ["python3", "-c", source, join(folder, "ids")];
}

async function noneIsLeft(folder, count) {
  const ids = linesOf(folder, "ids");
  strictEqual(ids.length, count);
  for (const id of ids) await until(`the end of ${id}`, async () => !await isRunning(id));
}

testWith(["python3"], "a program that fails is named, and leaves no process", async () => {
  await using folder = await scratch();
  const faults = [
    ["answer[0] = -1", /vehicle 0 needs an RSU's index or null, found -1/],
    ["sys.exit('out of ideas')", /status 1 before it answered.*out of ideas/],
    ["sys.exit(0)", /status 0 before it answered/],
    ["os.kill(os.getpid(), 9)", /killed by SIGKILL/],
    ["print('thinking')", /printed "thinking", which is no answer/],
    ["print(7)", /printed "7"/],
    ["sys.stdout.write('x' * 20_000_000); time.sleep(300)", /printed "xxx/],
    ["sys.stdout.write(2 * (json.dumps(answer) + '\\n'))", /out of turn/],
    ["answer = {'assignment': answer, 'request': 2}", /out of turn/],
    ["time.sleep(300)", /no answer within 3 s/],
  ];
  for (const [fault, reason] of faults) {
    await failsOnTrial2({ command: program(folder.path, fault), timeout: 3 }, reason);
  }
  const late = { command: program(folder.path, "pass", "print('done')") };
  await rejects(sweep({ ...SMALL, solvers: [late] }), /printed "done"/);
  await noneIsLeft(folder.path, 2 * (faults.length + 1));
  await rejects(sweep({ ...SMALL, solvers: [{ command: ["./nowhere"] }] }), /no such program/);
});

testWith(["python3"], "one process serves all trials, and is ended if it lingers", async () => {
  await using folder = await scratch();
  const report =
    "answer = {'assignment': answer, 'iterations': asked['settings']['n'], 'objective': 0}";
  const command = program(folder.path, report, "time.sleep(300)");
  const results = await sweep({ ...SMALL, solvers: [{ command, settings: { n: 8 } }, "local"] });
  deepStrictEqual(scores(results, "python3"), scores(results, "local"));
  strictEqual(results.toRecords()[4].iterations, 8);
  await noneIsLeft(folder.path, 2);
});

testWith(
  ["python3"],
  "a hung program does not outlive a sweep that is interrupted or killed",
  async () => {
    for (const signal of ["SIGINT", "SIGKILL"]) {
      await using folder = await scratch();
      const command = program(folder.path, "open('hung', 'w').write('yes'); time.sleep(300)");
      const study = { scenario: "highway", solvers: [{ command }], trials: 4, workers: 1 };
      await Deno.writeTextFile(join(folder.path, "sweep.json"), JSON.stringify(study));
      const child = startSweep(folder.path, ["sweep.json", "--out", "out"]);
      await until("the hang", () => linesOf(folder.path, "hung").length > 0);
      child.kill(signal);
      await child.output();
      await noneIsLeft(folder.path, 2);
    }
  },
);
