import { deepStrictEqual, throws } from "node:assert";
import { parseArguments } from "../../lib/cli/command.ts";

const parse = (line) =>
  parseArguments(line.split(" "), { values: ["seed"], repeatable: ["file"], switches: ["json"] });

Deno.test("an option given twice is used twice or refused", () => {
  throws(() => parse("--seed 1 --json --seed=2"), /--seed is given twice, as "1" and as "2"/);
  deepStrictEqual(parse("--file a --seed 1 --file=b").lists.file, ["a", "b"]);
  deepStrictEqual(parse("--seed 1 --seed 1").values, { seed: "1" });
  deepStrictEqual(parse("--json").lists.file, []);
});

Deno.test("a repeatable option may carry another program's option, but not one of ours", () => {
  deepStrictEqual(parse("--file --qos=high --file=--json").lists.file, ["--qos=high", "--json"]);
  for (const line of ["--file --json", "--file", "--seed --qos"]) {
    throws(() => parse(line), /needs a value/);
  }
});
