/** What Windows, WSL and cluster file systems do differently, as far as it can be staged here. */
import { deepStrictEqual, match, ok, rejects, strictEqual } from "node:assert";
import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { runStudy } from "offramp";
import { toPlan } from "../../lib/experiments/plan.ts";
import { spawnProcessGroup } from "../../lib/experiments/run/process_group.ts";
import { withLocalPython } from "../../lib/experiments/run/python.ts";
import { keysOf } from "../../lib/experiments/study/keys.ts";
import { replaced, withoutLocks } from "../io/systems.ts";
import { finish, isRunning, ROOT, scratch, start, testWith, until } from "../lab/support.ts";
import { allLocal, linesOf, resultsOf, runSweep } from "./support.ts";

const STUDY = {
  scenario: "highway",
  vary: { vehicles: [4] },
  solvers: ["mp"],
  trials: 3,
  workers: 1,
};

function withPath(path) {
  const before = Deno.env.get("PATH");
  Deno.env.set("PATH", path);
  return { [Symbol.dispose]: () => Deno.env.set("PATH", before) };
}

function writeScript(path, text) {
  writeFileSync(path, `#!/bin/sh\n${text}\n`, { mode: 0o755 });
}

testWith(["git"], "a study resumes in a clone with core.autocrlf, and back", async () => {
  await using folder = await scratch();
  const [unix, windows] = ["unix", "windows"].map((name) => join(folder.path, name));
  Deno.mkdirSync(unix);
  writeFileSync(
    join(unix, "mine.js"),
    `export default\n${allLocal};\nexport const one = () => 1;\n`,
  );
  writeFileSync(
    join(unix, "park.js"),
    `import { highway } from "${new URL("../../lib/mod.ts", import.meta.url)}";
    export default { ...highway(), name: "park", generate: (...all) => highway().generate(...all) };\n`,
  );
  const run = (home, trials) =>
    runStudy({
      ...STUDY,
      scenario: { module: join(home, "park.js") },
      solvers: ["mp", { module: join(home, "mine.js") }],
      metrics: { one: { module: join(home, "mine.js"), export: "one" } },
      trials,
      out: join(home, "out"),
    });
  await run(unix, 3);
  const git = async (...words) => {
    const { code, stderr } = await finish(start(unix, ["git", ...words]));
    strictEqual(code, 0, stderr);
  };
  await git("init");
  await git("add", ".");
  await git("-c", "core.autocrlf=true", "checkout-index", "--all", "--prefix=../windows/");
  const block = join(windows, "out/parts/0-0");
  match(readFileSync(join(block, readdirSync(block)[0]), "utf8"), /\r\n/);
  strictEqual((await run(windows, 3)).computed, 0);
  deepStrictEqual(resultsOf(windows, "out"), resultsOf(unix, "out"));
  strictEqual((await run(windows, 4)).computed, 2);
  cpSync(join(windows, "out"), join(unix, "out"), { recursive: true });
  strictEqual((await run(unix, 4)).computed, 0);
});

Deno.test("the keys that version 0.1.0 gave a script hold with either line end", async () => {
  await using folder = await scratch();
  const sha = (text) => createHash("sha256").update(text).digest("hex");
  const command = ["python3", "a.py"];
  const definition = { name: "a", objective: "capped", command, settings: {} };
  const texts = ["é = 1\nb = 2\n", "é = 1\r\nb = 2\r\n"];
  const released = texts.map((text) =>
    sha(JSON.stringify([definition, "capped", [sha(text)], []])).slice(0, 16)
  );
  for (const text of texts) {
    writeFileSync(join(folder.path, "a.py"), text);
    const [{ key, equivalent }] = keysOf(
      await toPlan({ ...STUDY, solvers: [{ command }] }, folder.path),
    );
    strictEqual(key, released[0]);
    ok(equivalent.includes(released[1]));
  }
});

Deno.test("results that another program holds open stay together, and the work is kept", async () => {
  const { openSync, renameSync } = Deno;
  const faults = [
    [
      "results.csv",
      "renameSync",
      renameSync,
      new Deno.errors.PermissionDenied("Access is denied. (os error 5)"),
    ],
    [
      "results.parquet",
      "openSync",
      openSync,
      new Error("The process cannot access the file. (os error 32)"),
    ],
  ];
  for (const [held, name, real, error] of faults) {
    await using folder = await scratch();
    await runStudy({ ...STUDY, out: folder.path });
    const before = resultsOf(folder.path);
    const longer = { ...STUDY, trials: 4, out: folder.path };
    {
      using _excel = replaced(Deno, name, (...args) => {
        if (args.includes(join(folder.path, held))) throw error;
        return real(...args);
      });
      await rejects(runStudy(longer), new RegExp(`${held} is .* open .* Excel.* work is saved`));
    }
    deepStrictEqual(resultsOf(folder.path), before);
    strictEqual((await runStudy(longer)).computed, 0);
  }
});

Deno.test("without locks, a study runs, and a second run is still refused", async () => {
  await using folder = await scratch();
  using _system = withoutLocks();
  const runs = await Promise.allSettled([0, 1].map(() => runStudy({ ...STUDY, out: folder.path })));
  deepStrictEqual(runs.map(({ status }) => status).sort(), ["fulfilled", "rejected"]);
  match(runs.find(({ reason }) => reason).reason.message, /in use by another run.* has no locks/);
  strictEqual((await runStudy({ ...STUDY, out: folder.path })).computed, 0);
});

/** Starts a program that starts another, ends the group, and returns the two process numbers. */
async function startAndKill(folder) {
  const source = 'sleep 600 & echo "$$ $!" > ids; wait';
  const { leader, kill } = spawnProcessGroup(["sh", "-c", source], folder);
  const ids = await until("both processes", () => linesOf(folder, "ids")[0]?.split(" "));
  await kill();
  await Promise.all([leader.stdin.close(), leader.stdout.cancel(), leader.stderr.cancel()]);
  for (const id of ids) await until("the end of both", async () => !await isRunning(id));
  return ids;
}

Deno.test("without /bin/sh, a program is ended with all that it started", async () => {
  await using folder = await scratch();
  class WithoutShell extends Deno.Command {
    constructor(program, options) {
      super(program === "/bin/sh" ? join(folder.path, "absent") : program, options);
    }
  }
  using _system = replaced(Deno, "Command", WithoutShell);
  strictEqual((await startAndKill(folder.path)).length, 2);
});

Deno.test("on Windows, taskkill is told to end a program's tree", async () => {
  await using folder = await scratch();
  const script = 'cd "$(dirname "$0")"; echo "$@" > asked; kill -9 $(cat ids)';
  writeScript(join(folder.path, "taskkill"), script);
  using _path = withPath(`${folder.path}:${Deno.env.get("PATH")}`);
  using _system = replaced(process, "platform", "win32");
  const [leader] = await startAndKill(folder.path);
  deepStrictEqual(linesOf(folder.path, "asked"), [`/PID ${leader} /T /F`]);
});

Deno.test("python3 is the first Python 3 that really starts", async () => {
  const [real, old, store] = ["echo Python 3.12.1", "echo Python 2.7.18 >&2", "exit 49"];
  const systems = [
    [{ python3: real, python: real }, ["python3"]],
    [{ python3: store, python: real }, ["python"]],
    [{ python: old, py: real }, ["py", "-3"]],
    [{}, ["python3"]],
  ];
  for (const [programs, expected] of systems) {
    await using folder = await scratch();
    for (const [name, text] of Object.entries(programs)) writeScript(join(folder.path, name), text);
    using _path = withPath(folder.path);
    deepStrictEqual(withLocalPython(["python3", "a.py"]), [...expected, "a.py"]);
  }
});

testWith(
  ["python3"],
  "a study of the Python example resumes where only `python` exists",
  async () => {
    await using folder = await scratch();
    const { path } = folder;
    const found = await finish(start(path, ["python3", "-c", "import sys; print(sys.executable)"]));
    symlinkSync(Deno.realPathSync(found.stdout.trim()), join(path, "python"));
    const study = {
      ...STUDY,
      solvers: [{ command: ["python3", join(ROOT, "examples/greedy.py")] }],
    };
    await runStudy({ ...study, out: join(path, "out") });
    const { code, stderr } = await runSweep(path, { ...study, trials: 4 }, "out", [], {
      PATH: path,
    });
    strictEqual(code, 0, stderr);
    match(stderr, /3 already saved, 1 to compute/);
  },
);
