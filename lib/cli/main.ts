/**
 * The command line: `main.ts COMMAND [ARGUMENT...]`. Each command loads only what it needs.
 *
 * @module
 */
import { unknownName } from "../base/errors.ts";
import { exitCleanly } from "../host/exit.ts";
import { printLine } from "./command.ts";

interface Command {
  HELP: string;
  main(args: string[]): void | Promise<void>;
}

const COMMANDS: Record<string, () => Promise<Command>> = {
  lab: () => import("./lab.ts"),
  reproduce: () => import("./reproduce.ts"),
  solve: () => import("./solve.ts"),
  sample: () => import("./sample.ts"),
  import: () => import("./import.ts"),
  sweep: () => import("./sweep.ts"),
  score: () => import("./score.ts"),
  simulate: () => import("./simulate.ts"),
  explore: () => import("./explore.ts"),
  serve: () => import("./serve.ts"),
};

const wantsHelp = (arg: string): boolean => arg === "--help" || arg === "-h";

await exitCleanly(async () => {
  const [name = "--help", ...args] = Deno.args;
  const names = Object.keys(COMMANDS);
  if (wantsHelp(name)) return printLine(`Commands: ${names.join(", ")}. Each has --help.`);
  if (!names.includes(name)) throw unknownName("command", name, names);
  const command = await COMMANDS[name]();
  await (args.some(wantsHelp) ? printLine(command.HELP) : command.main(args));
});
