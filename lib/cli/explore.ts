import { InputError } from "../base/errors.ts";
import type { ExploreOptions } from "../explorer/setup.ts";
import { readInstances } from "../io/instances.ts";
import { causeOf } from "../io/system_error.ts";
import { writeWhole } from "../io/write.ts";
import type { Instance } from "../model/instance.ts";
import { scenarioNamed, SCENARIOS } from "../scenarios/registry.ts";
import { numberFlag, parseArguments, printLine, userPath } from "./command.ts";
import { configured, flagOf } from "./parameters.ts";

const NAMES = SCENARIOS.map(({ name }) => name);

export const HELP = `Usage: deno task explore [SCENARIO | INSTANCES] --out FILE [options]

Writes the explorer as one HTML file that needs no network. It shows a scenario (${
  NAMES.join(", ")
};
default: highway), or an instance from a JSON or JSON Lines file.

  --out FILE          The file to write, such as explorer.html
  --sliders LIST      Default: vehicles,cpus,capacity,deadline. With ends: vehicles=10..300,cpus=1..8
  --solver NAME       The one to start with (default: mp)
  --objective NAME    The one to start with (default: capped)
  --seed N            Default: 1
  --trial N           The scenario's first draw, or the file's instance, counted from 0 (default: 0)
  --title TEXT        Above the view
  --note TEXT         Under it, such as the credit for a map's data
  --PARAMETER VALUE   Of the scenario, as for sample: --vehicles 40, --deadline "400 ms"`;

const OWN = ["out", "sliders", "solver", "objective", "seed", "trial", "title", "note"];

export async function main(argv: string[]): Promise<void> {
  const parameters = SCENARIOS.flatMap((one) => Object.keys(one.parameters).map(flagOf));
  const args = parseArguments(argv, { values: [...new Set([...OWN, ...parameters])] });
  const { out, sliders, solver, objective, seed: _seed, trial: _trial, title, note, ...given } =
    args.values;
  const [subject = "highway", ...more] = args.positionals;
  if (!out) throw new InputError("explore needs --out FILE, such as explorer.html. See --help.");
  if (more.length > 0) throw new InputError("explore takes one scenario or file. See --help.");
  const trial = numberFlag(args, "trial", "count");
  const options = {
    sliders: sliders === undefined ? undefined : parseSliders(sliders),
    seed: numberFlag(args, "seed", "count"),
    solver,
    objective,
    title,
    note,
  } as ExploreOptions;
  const isFile = !NAMES.includes(subject) && /[./\\]/.test(subject);
  if (isFile && Object.keys(given).length > 0) {
    throw new InputError(`--${Object.keys(given)[0]} is for a scenario, and ${subject} is a file.`);
  }
  if (isFile && userPath(subject) === userPath(out)) {
    throw new InputError(`--out would replace ${subject}, which is the input.`);
  }
  const { explore } = await import("../explorer/explore.ts");
  const view = isFile
    ? explore(await instanceIn(subject, trial ?? 0), options)
    : explore(await configured(scenarioNamed(subject), given), { ...options, trial });
  const html = await view.html();
  try {
    writeWhole(userPath(out), html);
  } catch (error) {
    throw new InputError(`Cannot write ${out}: ${causeOf(error)}.`, { cause: error });
  }
  await printLine(`Wrote ${out}`);
}

/** "vehicles=10..300,cpu-hz" as the option `sliders`. */
function parseSliders(list: string): ExploreOptions["sliders"] {
  return Object.fromEntries(
    list.split(",").map((item) => {
      const [flag, ...ends] = item.trim().split("=");
      return [parameterOf(flag), ends.length > 0 ? ends.join("=").split("..") : null];
    }),
  );
}

const parameterOf = (flag: string): string =>
  SCENARIOS.flatMap((one) => Object.keys(one.parameters)).find((name) => flagOf(name) === flag) ??
    flag;

async function instanceIn(file: string, index: number): Promise<Instance> {
  let count = 0;
  for await (const { instance } of readInstances(userPath(file), file)) {
    if (count++ === index) return instance;
  }
  throw new InputError(`--trial: expected less than ${count}, the number of instances in ${file}.`);
}
