import { unknownName } from "../../lib/base/errors.ts";
import { parseArguments } from "../../lib/cli/command.ts";
import { exitCleanly } from "../../lib/host/exit.ts";

/** Every file here that exports a benchmark. */
const NAMES = [...Deno.readDirSync(import.meta.dirname)].map(({ name }) => name)
  .filter((name) =>
    name.endsWith(".ts") &&
    /^export default/m.test(Deno.readTextFileSync(new URL(name, import.meta.url)))
  )
  .map((name) => name.slice(0, -3)).sort();

const HELP = `Usage: deno task bench [NAME...]

Runs the benchmarks behind docs/performance.md (default: all), and prints a Markdown table.
Run it on an idle machine. "scaling" rewrites data/scaling.csv. The status is 1 if a target is missed.

Names: ${NAMES.join(", ")}`;

await exitCleanly(async () => {
  if (Deno.args.some((arg) => arg === "--help" || arg === "-h")) return console.log(HELP);
  const { positionals } = parseArguments(Deno.args, {});
  for (const name of positionals) {
    if (!NAMES.includes(name)) throw unknownName("benchmark", name, NAMES);
  }
  console.log("| Benchmark | Measure | Value | Target |\n| --- | --- | ---: | --- |");
  for (const name of positionals.length > 0 ? positionals : NAMES) {
    const run = (await import(`./${name}.ts`)).default;
    for (const { measure, value, unit, target, met } of await run()) {
      const shown = Number.isNaN(value)
        ? "skipped"
        : `${Number.isInteger(value) ? value : +value.toPrecision(3)} ${unit}`;
      const verdict = target ? `${target}: ${met ? "met" : "MISSED"}` : "";
      console.log(`| ${name} | ${measure} | ${shown.trim()} | ${verdict} |`);
      if (met === false) Deno.exitCode = 1;
    }
  }
});
