import { checkNumber } from "../base/checks.ts";

/** The count in an environment variable, if it is set and may be read. */
export function countFromEnvironment(variable: string): number | undefined {
  if (Deno.permissions.querySync({ name: "env", variable }).state !== "granted") return undefined;
  const text = Deno.env.get(variable);
  return text ? checkNumber(variable, Number(text) || text, "positiveCount") : undefined;
}

/** The number of workers to use: as given, or else OFFRAMP_WORKERS, or else one per core. */
export function workerCount(given?: number): number {
  const count = given ?? countFromEnvironment("OFFRAMP_WORKERS") ?? navigator.hardwareConcurrency;
  return checkNumber("workers", count, "positiveCount");
}
