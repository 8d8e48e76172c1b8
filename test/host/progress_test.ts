import { deepStrictEqual, match, ok, strictEqual } from "node:assert";
import { progressText } from "../../lib/host/progress.ts";
import { finish, ROOT, start, testWith } from "../lab/support.ts";

const script = (code) => `import { withProgress } from "./lib/host/progress.ts"; ${code}`;
const SLOW = script(`await withProgress("Work", 4, async ({ advance }) => {
  advance();
  await new Promise((done) => setTimeout(done, 500));
})`);

Deno.test("the time left follows the pace so far", () => {
  strictEqual(progressText(0, 2000, 5), "0 of 2,000");
  strictEqual(progressText(50, 200, 3), "50 of 200, 9 s left");
  strictEqual(progressText(50, 200, 30), "50 of 200, 1 min 30 s left");
  strictEqual(progressText(1, 101, 60), "1 of 101, 1 h 40 min left");
  strictEqual(progressText(0, undefined, 75.5), "1 min 15 s so far");
  strictEqual(progressText(200, 200, 30), "200 of 200");
});

Deno.test("no bar is drawn into a pipe", async () => {
  const result = await finish(start(ROOT, ["deno", "eval", SLOW]));
  deepStrictEqual(result, { code: 0, stdout: "", stderr: "" });
});

testWith(["python3"], "a terminal gets a bar, which is erased", async () => {
  const inTerminal = ["python3", "-c", "import pty, sys; pty.spawn(sys.argv[1:])"];
  const child = start(ROOT, [...inTerminal, Deno.execPath(), "eval", SLOW], { TERM: "xterm" });
  const { stdout } = await finish(child);
  match(stdout, /█{5}░{15} Work: 1 of 4, \d+ s left/);
  ok(stdout.endsWith("\r\x1b[K"));
});

Deno.test("Ctrl-C stops a loop that yields, and afterwards ends the program as usual", async () => {
  const { code, stdout } = await finish(start(ROOT, [
    "deno",
    "eval",
    script(`
    await withProgress("Work", 9, async ({ advance, yieldAndCheck }) => {
      advance(2);
      Deno.kill(Deno.pid, "SIGINT");
      for (const end = Date.now() + 20_000; Date.now() < end;) await yieldAndCheck();
    }).catch((error) => console.log(String(error)));
    Deno.kill(Deno.pid, "SIGINT");
    await new Promise((done) => setTimeout(done, 20_000));`),
  ]));
  deepStrictEqual([stdout, code], ["Interrupted: Work was stopped at 2 of 9.\n", 130]);
});
