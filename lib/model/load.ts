import type { Rsu } from "./instance.ts";

/** The paper's three classes of load. */
export type LoadClass = "light" | "moderate" | "busy";

/** Light with fewer tasks than CPUs, busy with over 1.5 times as many, and moderate between. */
export function loadClass(load: number, cpus: number): LoadClass {
  return load < cpus ? "light" : load <= 1.5 * cpus ? "moderate" : "busy";
}

/** How many RSUs have more tasks than CPUs. They are those of `inForce`, and a cloud is none. */
export function countOverloaded(rsus: readonly Rsu[], loads: readonly number[]): number {
  return rsus.filter(({ cpus, cloud }, a) => !cloud && loads[a] > cpus).length;
}
