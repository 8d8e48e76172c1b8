/**
 * `deno task test` runs the tests and the examples in doc comments, a folder to a process, on all
 * cores. `deno test --parallel` would share one process, whose working directory, environment and
 * signals some tests change. With arguments, such as `--filter`, it is one plain `deno test`.
 *
 * @module
 */
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const DENO_TEST = ["test", "-A", "--no-check", "--doc"];
/** The longest, which must start first. */
const SLOW = ["test/lab", "test/experiments", "test/docs", "test/traffic", "test/explorer"];
const CLOSING_LINE = /^(?:ok|FAILED) \| \d+ passed.*\n/m;

interface Outcome {
  success: boolean;
  output: string;
  /** The runner's closing line. */
  counts: string;
}

function hasTests(path: string): boolean {
  if (!Deno.statSync(ROOT + path).isDirectory) return path.endsWith("_test.ts");
  return [...Deno.readDirSync(ROOT + path)].some(({ name }) => hasTests(`${path}/${name}`));
}

async function runPart(path: string): Promise<Outcome> {
  const options = { args: [...DENO_TEST, path], cwd: ROOT, env: { NO_COLOR: "1" } };
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), options).output();
  const [printed, errors] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  const output = printed.replace(CLOSING_LINE, "") + errors;
  // A part that ends without its counts has failed to load, or has crashed.
  const counts = CLOSING_LINE.exec(printed)?.[0];
  return {
    success: success && counts !== undefined,
    output: output.trim(),
    counts: counts ?? "1 failed",
  };
}

async function runAll(): Promise<boolean> {
  const start = performance.now();
  const found = [...Deno.readDirSync(`${ROOT}test`)].map(({ name }) => `test/${name}`).filter(
    hasTests,
  );
  const waiting = [...new Set([...SLOW, "lib", ...found.sort()])], outcomes: Outcome[] = [];
  const work = async (): Promise<void> => {
    for (let path = waiting.shift(); path; path = waiting.shift()) {
      const outcome = await runPart(path);
      outcomes.push(outcome);
      console.log("%s", outcome.success ? outcome.output : `${path} failed; see below.`);
    }
  };
  // One more than there are cores, since many tests wait for another program.
  await Promise.all(Array.from({ length: navigator.hardwareConcurrency + 1 }, work));
  const failed = outcomes.filter(({ success }) => !success);
  for (const { output } of failed) console.log("%s", output);
  const totals = ["passed", "failed", "ignored"].map((word) => {
    const each = outcomes.map(({ counts }) => Number(counts.match(`(\\d+) ${word}`)?.[1] ?? 0));
    return `${each.reduce((sum, count) => sum + count, 0)} ${word}`;
  });
  const seconds = Math.round((performance.now() - start) / 1000);
  console.log(`\n${failed.length > 0 ? "FAILED" : "ok"} | ${totals.join(" | ")} (${seconds}s)`);
  return failed.length === 0;
}

if (Deno.args.length === 0) Deno.exitCode = await runAll() ? 0 : 1;
else {
  const args = [...DENO_TEST, "test", "lib", ...Deno.args];
  Deno.exitCode =
    (await new Deno.Command(Deno.execPath(), { args, cwd: ROOT }).spawn().status).code;
}
