// @ts-nocheck Tests carry no types.
import { strictEqual } from "node:assert";

export const CAN_LOAD_HIGHS = ["read", "env"].every((name) =>
  Deno.permissions.querySync({ name }).state === "granted"
);

/** Loads HiGHS's WebAssembly build. The result maps a model in LP format to its proven optimum. */
export async function loadHighs() {
  const highs = await (await import("highs")).default();
  return (lp) => {
    const result = highs.solve(lp, { mip_rel_gap: 0, mip_abs_gap: 0, output_flag: false });
    strictEqual(result.Status, "Optimal");
    return result.ObjectiveValue;
  };
}
