import type { MathJsInstance } from "mathjs";
// The package's build in one file loads in a third of the time of its thousand modules.
import bundle from "mathjs/lib/browser/math.js";

/** A new mathjs, with units of its own. */
export function createMath(): MathJsInstance {
  return (bundle as unknown as { create(): MathJsInstance }).create();
}
