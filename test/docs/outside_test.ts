/** Follows docs/outside.md to the letter, in a folder outside the checkout. */
import { deepStrictEqual, match, strictEqual } from "node:assert";
import { dirname, join } from "node:path";
import {
  copyCheckout,
  finish,
  ROOT,
  scratch,
  start,
  task,
  testWith,
  writeNotebook,
} from "../lab/support.ts";
import { blocksOf } from "./blocks.ts";

const blocks = blocksOf("docs/outside.md");
const block = (words) => blocks.find(({ code }) => code.includes(words)).code;

async function shell(cwd, script, env) {
  const PATH = `${dirname(Deno.execPath())}:${Deno.env.get("PATH")}`;
  const result = await finish(start(cwd, ["sh", "-ec", script], { PATH, ...env }));
  strictEqual(result.code, 0, result.stderr);
  return result.stdout;
}

async function useCopyIn(project) {
  const write = (name, text) => Deno.writeTextFile(join(project, name), text);
  await write("deno.json", block('"links"'));
  await write("study.ts", block("await sweep"));
  await shell(project, block("study.ts"));
  const pdf = await Deno.readTextFile(join(project, "figures/delay.pdf"));
  match(pdf, /^%PDF-[^]*\/FontFile2/);

  await write(
    "wrong.ts",
    `import { highway, sample, solve } from "offramp";
    import "offramp/analysis";
    export const delay: string = solve(sample(highway()), "mp").meanDelay;`,
  );
  const { stderr } = await finish(start(project, ["deno", "check", "wrong.ts"]));
  deepStrictEqual(stderr.match(/TS\d+.*/g), [
    "TS2322 [ERROR]: Type 'number' is not assignable to type 'string'.",
  ]);

  const solved = (await shell(project, block("task offramp sample"))).trim().split("\n");
  deepStrictEqual(solved.map((line) => JSON.parse(line).proven), [true, true]);
  const study = { scenario: "highway", vary: { vehicles: [5, 9] }, solvers: ["mp"], trials: 3 };
  await write("study.json", JSON.stringify(study));
  await shell(project, "deno task offramp sweep study.json --out out --workers 2");
  const results = await Deno.readTextFile(join(project, "out/results.csv"));
  strictEqual(results.match(/,mp,/g).length, 6);
}

testWith(["git"], "another project uses a clone from a local git URL", async () => {
  await using origin = await copyCheckout([]);
  await using project = await scratch();
  const commit = "git -c user.name=test -c user.email=test@example.org commit -qm copy";
  await shell(origin.path, `git init -q && git add deno.json deno.lock lib notebooks && ${commit}`);
  await shell(project.path, block("git clone"), { OFFRAMP_URL: `file://${origin.path}` });
  await useCopyIn(project.path);
});

async function unpackIn(project) {
  const { stdout } = await task(ROOT, ["pack", project]);
  await shell(project, block("tar -x"), { OFFRAMP_PACKAGE: stdout.trim() });
}

testWith(["tar"], "another project uses the package", async () => {
  await using project = await scratch();
  await unpackIn(project.path);
  await useCopyIn(project.path);
});

testWith(["tar", "JupyterLab"], "the package runs another project's notebooks", async () => {
  await using project = await scratch();
  const at = (path) => join(project.path, path);
  await unpackIn(project.path);
  await Deno.writeTextFile(at("deno.json"), block('"links"'));
  for (const folder of ["notebooks", ".jupyter"]) await Deno.mkdir(at(folder));
  await Deno.symlink(join(ROOT, ".jupyter/venv"), at(".jupyter/venv"));
  await writeNotebook(project.path, "mine.ipynb", [block("await sweep")]);
  await shell(project.path, "deno task offramp reproduce");
  match(await Deno.readTextFile(at("figures/README.md")), /mine\.ipynb/);
});
