// @ts-nocheck Tests carry no types.
import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { coder, CODES } from "../../../lib/analysis/practice/codes.ts";
import { streams } from "../../../lib/base/random.ts";
import { near } from "../../support/direct.ts";

const through = (end, values) => values.map((value) => end.accept(end.encode(value)));

Deno.test("uniform: three bits over 0 to 7 round to whole numbers, and clip", () => {
  const values = [2.4, 2.6, -3, 9, Infinity];
  deepStrictEqual(through(coder("uniform", 3, [0, 7]), values), [2, 3, 0, 7, 7]);
});

Deno.test("differences: at most three quarter steps a message, and the rest feeds back", () => {
  const heard = through(coder("differences", 3, [0, 7]), [2.3, 2.3, 4, 4, 4, 4]);
  deepStrictEqual(heard, [2, 2.25, 3, 3.75, 4, 4]);
});

Deno.test("adaptive: the step halves after no change and doubles after the largest", () => {
  // Steps used: 1, then 1/2 and 1/4 after two zeros, then 1/2 after three whole steps.
  const heard = through(coder("adaptive", 3, [0, 7]), [2.1, 2.1, 2.1, 5, 3.3]);
  deepStrictEqual(heard, [2, 2, 2, 2.75, 3.25]);
});

Deno.test("logarithmic: three bits give steps of a hundredth, a tenth and all of the range", () => {
  const heard = through(coder("logarithmic", 3, [0, 7]), [2.8, 2.25, 2.25, 2.25, 7]);
  [3, 2.3, 2.23, 2.23, 7].forEach((expected, t) => near(heard[t], expected));
});

Deno.test("every code fits its bits, and a receiver follows from the symbols alone", () => {
  const random = streams(1)("values");
  for (const code of CODES) {
    for (const bits of [2, 3, 5, 12, 32]) {
      const sender = coder(code, bits, [0.1, 0.6]), receiver = coder(code, bits, [0.1, 0.6]);
      for (let t = 0; t < 200; t++) {
        const symbol = sender.encode(t % 17 === 3 ? Infinity : random() - 0.1);
        sender.encode(random());
        ok(Number.isInteger(symbol) && symbol >= 0 && symbol < 2 ** bits, `${code}: ${symbol}`);
        strictEqual(receiver.accept(symbol), sender.accept(symbol));
      }
    }
  }
});
