import { throws } from "node:assert";
import { checkNesting, MAX_NESTING } from "../../lib/io/nesting.ts";

const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);

Deno.test("JSON may nest up to the limit, and brackets in strings and comments do not count", () => {
  const many = "[".repeat(500);
  checkNesting(nested(MAX_NESTING), "a.json");
  checkNesting(`[${"[],".repeat(500)} "\\"${many}", /* ${many} */ 1] // ${many}`, "a.json");
  for (const before of ["", '"\\\\",', '// "\n', '/* " */', "]".repeat(500), '"open\n']) {
    throws(() => checkNesting(before + nested(MAX_NESTING + 1), "a.json"), /a\.json: .* 100 deep/);
  }
});
