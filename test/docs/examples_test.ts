/**
 * Runs the examples of the README and the docs: each `ts` block as a module in a folder of its own,
 * and the `sh` blocks of a page, in order, in one copy of the checkout.
 */
import { ok, strictEqual } from "node:assert";
import { basename, dirname, join } from "node:path";
import { findNotebooks } from "../../lib/lab/reproduce.ts";
import {
  copyCheckout,
  finish,
  ROOT,
  scratch,
  start,
  testWith,
  writeNotebook,
} from "../lab/support.ts";
import { blocksOf, pages } from "./blocks.ts";

/**
 * Stands between an example and Deno, for the commands that would not end in time. `lab` reads its
 * arguments and stops; `test` and `bench` must only exist. Tests of their own run `lab` in full.
 */
const PRELUDE = `
deno() {
  case "$1 $2" in
    "task lab") command deno "$@" --show-config ;;
    "task test" | "task bench") grep -q "\\"$2\\":" deno.json ;;
    *) command deno "$@" ;;
  esac
}
npx() { test "$1 $2" = "-y deno@${Deno.version.deno}" && shift 2 && deno "$@"; }
git() { test "$1" = clone || command git "$@"; }
`;

/** Makes `reproduce` quick: of the notebooks that it names there is one each, with one cell. */
async function addStandIns(root, script) {
  for (const [, words] of script.matchAll(/task reproduce((?: +\w\S*)*)/g)) {
    const names = words.trim() ? words.trim().split(/ +/) : [""];
    for (const name of names) await writeNotebook(root, findNotebooks(ROOT, [name])[0], ["1"]);
  }
}

function needsOf(script) {
  return [
    /task (lab|reproduce)/.test(script) && "JupyterLab",
    /python3|examples\/sweep/.test(script) && "python3",
  ].filter(Boolean);
}

for (const page of pages()) {
  const blocks = blocksOf(page);
  for (const { code, line } of blocks.filter(({ language }) => language === "ts")) {
    testWith(needsOf(code), `the example at ${page}:${line} runs`, async () => {
      await using folder = await scratch();
      await Deno.writeTextFile(join(folder.path, "example.ts"), code);
      await Deno.symlink(join(ROOT, "examples"), join(folder.path, "examples"));
      const command = ["deno", "run", "-A", "--config", join(ROOT, "deno.json"), "example.ts"];
      const result = await finish(start(folder.path, command));
      strictEqual(result.code, 0, result.stderr);
    });
  }

  // outside_test.ts follows that page, which is about another project.
  const commands = blocks.filter(({ language, code }) =>
    language === "sh" && /\btask\b/.test(code)
  );
  if (commands.length === 0 || basename(page) === "outside.md") continue;
  const script = commands.map(({ code }) => code).join("");
  testWith(needsOf(script), `the commands of ${page} run`, async () => {
    await using copy = await copyCheckout(["examples", "scripts"]);
    await addStandIns(copy.path, script);
    const PATH = `${dirname(Deno.execPath())}:${Deno.env.get("PATH")}`;
    const shell = ["bash", "-e", "-o", "pipefail", "-c", PRELUDE + script];
    const result = await finish(start(copy.path, shell, { PATH }));
    strictEqual(result.code, 0, result.stderr);
  });
}

Deno.test("no example escapes these tests under another name for its language", () => {
  for (const page of pages()) {
    for (const { language, line } of blocksOf(page)) {
      ok(!/^(typescript|js|javascript|bash|shell|console)$/.test(language), `${page}:${line}`);
    }
  }
});
