// @ts-nocheck Tests carry no types.
import { join } from "node:path";

/** The folder of outside data, from OFFRAMP_SHARED; nothing without it, or without permission. */
export const SHARED = Deno.permissions.querySync({ name: "env" }).state === "granted"
  ? Deno.env.get("OFFRAMP_SHARED")
  : undefined;

/** A test that needs outside data. It gets a function from a name in that folder to a path. */
export function testWithShared(name, run) {
  Deno.test({
    name: SHARED ? name : `${name} (skipped: OFFRAMP_SHARED is not set)`,
    ignore: !SHARED,
    fn: (t) => run((file) => join(SHARED, file), t),
  });
}

/** The instances of reference/highway.jsonl or reference/cities.jsonl. */
export function reference(name) {
  const text = Deno.readTextFileSync(join(SHARED, "reference", `${name}.jsonl`));
  return text.trim().split("\n").map((line) => JSON.parse(line));
}
