import { existsSync, readFileSync } from "node:fs";
import { resourceUsage } from "node:process";

/** Runs a module in a process of its own: a cold start, and its own peak of memory. */
export function inOwnProcess(module, ...args) {
  const { success, stderr } = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", module, ...args.map(String)],
    stdout: "null",
  }).outputSync();
  const said = new TextDecoder().decode(stderr);
  if (!success) throw new Error(said);
  return JSON.parse(said.trim().split("\n").at(-1));
}

/** Ends such a run: hands back its results, with its peak of resident memory as `megabytes`. */
export function report(results) {
  // On Linux, maxRSS starts from that of the parent, and would hide any growth below it.
  const status = "/proc/self/status";
  const kibibytes = existsSync(status)
    ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, "utf8"))[1])
    : resourceUsage().maxRSS;
  console.error(JSON.stringify({ ...results, megabytes: kibibytes * 1024 / 1e6 }));
}
