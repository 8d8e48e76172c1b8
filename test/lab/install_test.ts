/** The set-up of `deno task lab`, against a stand-in for Python and uv that logs its calls. */
import { deepStrictEqual, doesNotMatch, match, ok, strictEqual } from "node:assert";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { finish, ROOT, scratch, start, until } from "./support.ts";

const STAND_IN = `#!/bin/sh
PATH=/usr/bin:/bin
for last; do :; done
case "$*" in
  *version_info*) test ! -e "$STATE/old" && echo "$0" ;;
  --version) echo 1.0 ;;
  *"-m venv"*|venv*)
    test ! -e "$STATE/no-venv" && mkdir -p "$last/bin" && cp "$0" "$last/bin/python" ;;
  *"pip install"*)
    if test "$PIP_USER" = 1; then echo "Can not perform a '--user' install" >&2; exit 1; fi
    basename "$0" >> "$STATE/installs"
    while test -e "$STATE/slow"; do sleep 0.05; done
    if test -e "$STATE/offline"; then echo "no route to the index" >&2; exit 1; fi ;;
  *"-m jupyterlab"*) shift 3; printf '%s\\n' "$@" ;;
esac
`;

async function machine(programs = ["python3"], settings = {}) {
  const folder = await scratch();
  const at = (...parts) => join(folder.path, ...parts);
  for (const name of ["bin", "project", "home"]) await Deno.mkdir(at(name));
  for (const name of programs) await Deno.writeTextFile(at("bin", name), STAND_IN, { mode: 0o755 });
  const { stdout } = await finish(start(ROOT, ["deno", "info", "--json"]));
  const DENO_DIR = JSON.parse(stdout).denoDir;
  const env = { PATH: at("bin"), STATE: folder.path, HOME: at("home"), DENO_DIR, ...settings };
  const launch = (args = [], project = "project") =>
    start(at(project), ["deno", "run", "-A", join(ROOT, "lib/cli/main.ts"), "lab", ...args], env);
  return {
    ...folder,
    at,
    launch,
    lab: (args, project) => finish(launch(args, project)),
    set: (state) => Deno.writeTextFile(at(state), ""),
    unset: (state) => Deno.remove(at(state)),
    installs: async () => (await Deno.readTextFile(at("installs"))).trim().split("\n"),
  };
}

Deno.test("lab installs once, passes its arguments on, and writes nothing outside the project", async () => {
  await using m = await machine();
  strictEqual((await m.lab(["--port", "1 2"])).stdout, "--port\n1 2\n");
  deepStrictEqual(await m.lab(["--no-browser"]), { code: 0, stdout: "--no-browser\n", stderr: "" });
  deepStrictEqual(await m.installs(), ["python"]);
  const spec = await Deno.readTextFile(m.at("project/.jupyter/data/kernels/deno/kernel.json"));
  strictEqual(JSON.parse(spec).argv.at(-1), Deno.execPath());
  deepStrictEqual([...Deno.readDirSync(m.at("home"))], []);
});

Deno.test("lab installs with uv where there is one", async () => {
  await using m = await machine(["python3", "uv"]);
  strictEqual((await m.lab()).code, 0);
  deepStrictEqual(await m.installs(), ["uv"]);
});

Deno.test("lab installs where Python is only `py`, and whatever PIP_USER says", async () => {
  await using m = await machine(["py"], { PIP_USER: "1" });
  strictEqual((await m.lab(["up"])).stdout, "up\n");
});

Deno.test("lab says so when there is no Python", async () => {
  await using m = await machine([]);
  const { code, stderr } = await m.lab();
  strictEqual(code, 1);
  match(stderr, /^error: JupyterLab needs Python 3.10 or later[^\n]*\n$/);
});

for (
  const [state, message] of [
    ["old", /needs Python 3.10 or later/],
    ["no-venv", /install python3-venv/],
    ["offline", /Check the network.*\nno route to the index/],
  ]
) {
  Deno.test(`lab explains a failed set-up (${state}), and the next run recovers`, async () => {
    await using m = await machine();
    await m.set(state);
    const { code, stderr } = await m.lab();
    strictEqual(code, 1);
    match(stderr, message);
    doesNotMatch(stderr, /^\s+at /m);
    await m.unset(state);
    strictEqual((await m.lab(["up"])).stdout, "up\n");
  });
}

for (const signal of ["SIGINT", "SIGKILL"]) {
  Deno.test(`lab redoes an install that ${signal} cut short`, async () => {
    await using m = await machine();
    await m.set("slow");
    const first = m.launch();
    await until("the install", () => existsSync(m.at("installs")));
    first.kill(signal);
    const { code, stderr } = await finish(first);
    ok(code !== 0);
    if (signal === "SIGINT") match(stderr, /install was interrupted/);
    await m.unset("slow");
    const second = await m.lab(["up"]);
    match(second.stderr, /last install did not finish/);
    strictEqual(second.stdout, "up\n");
  });
}

Deno.test("of two set-ups at once, one installs and the other waits", async () => {
  await using m = await machine();
  await m.set("slow");
  const first = m.lab(["one"]);
  await until("the install", () => existsSync(m.at("installs")));
  const second = m.launch(["two"]);
  const errors = second.stderr.pipeThrough(new TextDecoderStream()).getReader();
  match((await errors.read()).value, /^Waiting for another/);
  await m.unset("slow");
  strictEqual((await first).stdout, "one\n");
  strictEqual(await new Response(second.stdout).text(), "two\n");
  await Promise.all([errors.cancel(), second.status]);
  strictEqual((await m.installs()).length, 1);
});

Deno.test("a moved project keeps its install; one whose Python is gone, or whose pins changed, is redone", async () => {
  await using m = await machine();
  await m.lab();
  await Deno.rename(m.at("project"), m.at("moved"));
  strictEqual((await m.lab(["up"], "moved")).stdout, "up\n");
  strictEqual((await m.installs()).length, 1);
  await Deno.remove(m.at("moved/.jupyter/venv/bin/python"));
  strictEqual((await m.lab(["up"], "moved")).stdout, "up\n");
  await Deno.writeTextFile(m.at("moved/.jupyter/venv/installed.txt"), "jupyterlab==4.0.0\n");
  match((await m.lab([], "moved")).stderr, /out of date/);
  strictEqual((await m.installs()).length, 3);
});
