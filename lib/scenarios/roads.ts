import type { Instance } from "../model/instance.ts";

/** The centre line of a road, as points `[x, y]` in metres. */
export type Road = readonly (readonly [number, number])[];

const known = new WeakMap<Instance, readonly Road[]>();

/** Notes the roads that a map of this instance shows. They are no part of its data or its JSON. */
export function withRoads<I extends Instance>(instance: I, roads: readonly Road[]): I {
  known.set(instance, roads);
  return instance;
}

/** The roads that were noted for an instance, if any. */
export function roadsOf(instance: Instance): readonly Road[] {
  return known.get(instance) ?? [];
}
