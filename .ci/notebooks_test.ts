/** Runs every notebook at a few trials, in order, on a copy of the checkout. */
import { deepStrictEqual, strictEqual } from "node:assert";
import { findNotebooks } from "../lib/lab/reproduce.ts";
import { copyCheckout, outputsOf, ROOT, task } from "../test/lab/support.ts";

let copy;
Deno.test.beforeAll(async () => copy = await copyCheckout());
Deno.test.afterAll(() => copy[Symbol.asyncDispose]());

for (const name of findNotebooks(ROOT, [])) {
  Deno.test(`${name} runs at three trials, with no warning`, async () => {
    const { code, stderr } = await task(copy.path, ["reproduce", name, "--trials", "3"]);
    strictEqual(code, 0, stderr);
    const outputs = await outputsOf(copy.path, name);
    deepStrictEqual(outputs.filter((output) => output.name === "stderr"), []);
  });
}
