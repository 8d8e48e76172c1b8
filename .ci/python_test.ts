/** Installs the Python package in each of the three ways, and trains for a few steps. */
import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { highway, loadData, sample, solve } from "../lib/mod.ts";
import { copyCheckout, finish, ROOT, scratch, start, which } from "../test/lab/support.ts";
import { buildPackage, succeed } from "../test/python/support.ts";

const USE = `import offramp
print(offramp.solve(offramp.sample(deadline="400 ms"), "exact").objective)`;

/** By way: what pip is given, for a copy of the checkout. */
const SOURCES = {
  "a folder": (copy) => join(copy, "python"),
  async "a wheel"(copy, pip) {
    await pip("wheel", "--no-deps", "--wheel-dir", join(copy, "dist"), join(copy, "python"));
    return join(copy, "dist", readdirSync(join(copy, "dist"))[0]);
  },
  async "a git URL"(copy) {
    const git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid"];
    for (const args of [["init"], ["add", "."], ["commit", "-m", "A copy"]]) {
      await succeed(copy, [...git, ...args]);
    }
    return `git+${pathToFileURL(copy)}#subdirectory=python`;
  },
};

/** A new environment of Python, whose PATH holds git, and neither Deno nor Node. */
let home, python, env;
Deno.test.beforeAll(async () => {
  home = await scratch();
  await succeed(home.path, ["python3", "-m", "venv", "venv"]);
  await Deno.mkdir(join(home.path, "bin"));
  await Deno.symlink(which("git"), join(home.path, "bin/git"));
  python = join(home.path, "venv/bin/python");
  env = { PATH: join(home.path, "bin"), DENO_DIR: join(home.path, "build cache") };
});
Deno.test.afterAll(() => home[Symbol.asyncDispose]());

for (const [way, sourceIn] of Object.entries(SOURCES)) {
  Deno.test(`pip installs the package from ${way}, and it then needs nothing else`, async () => {
    const pip = (...args) => succeed(home.path, [python, "-m", "pip", "--quiet", ...args], env);
    await pip("uninstall", "--yes", "offramp");
    {
      await using copy = await copyCheckout(["python", ".gitignore"]);
      const core = join(copy.path, "python/src/offramp/core");
      if (existsSync(core)) await Deno.remove(core, { recursive: true });
      await pip("install", await sourceIn(copy.path, pip));
    }
    await using empty = await scratch();
    const canIsolate = (await finish(start(ROOT, ["unshare", "-rn", "true"]))).code === 0;
    const command = [...canIsolate ? [which("unshare"), "-rn"] : [], python, "-c", USE];
    const printed = await succeed(empty.path, command, { PATH: "", HOME: empty.path }, {
      clearEnv: true,
    });
    strictEqual(Number(printed), solve(sample(highway({ deadline: 0.4 })), "exact").objective);
  });
}

Deno.test("the example trains PPO, and a notebook reads its evaluation", async () => {
  await using built = await buildPackage();
  const example = join(ROOT, "python/examples/train_ppo.py");
  const flags = ["--steps", "8192", "--trials", "1", "--out", "data/trial"];
  await succeed(built.path, ["python3", example, ...flags], { PYTHONPATH: built.path });
  Deno.chdir(built.path);
  try {
    const rows = (await loadData("trial-episodes")).toRecords();
    const learned = rows.filter(({ solver }) => solver.startsWith("PPO"));
    deepStrictEqual(learned.map(({ rate }) => rate), [1, 1.67, 2, 2.5, 3]);
    ok(learned.every(({ aboveFloor }) => aboveFloor > 0));
  } finally {
    Deno.chdir(ROOT);
  }
});
