import { deepStrictEqual, match, strictEqual } from "node:assert";
import { join } from "node:path";
import { writeCommitted } from "../../lib/io/committed.ts";
import { finish, ROOT, scratch, start } from "../lab/support.ts";

/** Runs code with the module's functions in its own process, for they read its folder. */
function run(cwd, code, env) {
  const module = JSON.stringify(join(ROOT, "lib/io/output.ts"));
  const script = `import { listOutputs, readOutput, writeOutput } from ${module}; ${code}`;
  return finish(start(cwd, ["deno", "eval", "--config", join(ROOT, "deno.json"), script], env));
}

Deno.test("outputs go to the project from its notebooks/, and otherwise to the working directory", async () => {
  await using folder = await scratch();
  const at = (path) => join(folder.path, path);
  await Deno.mkdir(at("notebooks/mine"), { recursive: true });
  await run(at("notebooks"), `await writeOutput("data/a.csv", "no project")`);
  strictEqual(await Deno.readTextFile(at("notebooks/data/a.csv")), "no project");
  await Deno.writeTextFile(at("deno.json"), "{}");
  await run(at("notebooks/mine"), `await writeOutput("data/a.csv", new Uint8Array([65]))`);
  strictEqual(await Deno.readTextFile(at("data/a.csv")), "A");
});

Deno.test("staged outputs hide the project's without touching them", async () => {
  await using project = await scratch();
  await using staging = await scratch();
  await run(project.path, `for (const n of "ab") await writeOutput("data/" + n, "old")`);
  const { stdout } = await run(
    project.path,
    `for (const n of "cb") await writeOutput("data/" + n, "new");
    const names = await listOutputs("data");
    for (const n of [...names, ...await listOutputs("none")]) console.log(n, await readOutput("data/" + n));`,
    { OFFRAMP_STAGING: staging.path },
  );
  strictEqual(stdout, "a old\nb new\nc new\n");
  strictEqual(await Deno.readTextFile(join(project.path, "data/b")), "old");
});

Deno.test("a file that cannot be written or read is named, and no draft is left", async () => {
  await using folder = await scratch();
  await Deno.mkdir(join(folder.path, "taken"));
  match(
    (await run(folder.path, `await writeOutput("taken", "")`)).stderr,
    /InputError: Cannot write taken: is a directory\./,
  );
  match(
    (await run(folder.path, `await readOutput("data/x")`)).stderr,
    /InputError: Cannot read data\/x: there is no such file/,
  );
  deepStrictEqual([...Deno.readDirSync(folder.path)].map(({ name }) => name), ["taken"]);
});

Deno.test("a kernel never replaces a committed file, and a script does as before", async () => {
  await using project = await scratch();
  writeCommitted(project.path, { "a.ipynb": { code: "", files: ["data/a.csv"] } });
  const inKernel = async (code, env) => {
    const kernel = `Deno.jupyter = { broadcast() {} };`;
    const { stdout, stderr } = await run(project.path, kernel + code, env);
    return stdout + stderr;
  };
  const READ = `console.log(await readOutput("data/a.csv"))`;
  await run(project.path, `writeOutput("data/a.csv", "script")`);
  const spellings = ["data/a.csv", "./figures/../data/a.csv", join(project.path, "data/a.csv")];
  strictEqual(
    await inKernel(`for (const p of ${JSON.stringify(spellings)}) writeOutput(p, "cell"); ${READ}`),
    "Wrote results/data/a.csv; the committed file is kept.\n".repeat(3) + "cell\n",
  );
  strictEqual(await inKernel(`console.log(writeOutput("data/b.csv", ""))`), "data/b.csv\n");
  match(await inKernel(READ), /^cell\nwarning: reading results\/data\/a\.csv, which an earlier/);
  strictEqual(await inKernel(READ, { OFFRAMP_STAGING: join(project.path, "stage") }), "script\n");
  strictEqual((await run(project.path, READ)).stdout, "script\n");
});
