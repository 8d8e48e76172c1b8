import type { Instance } from "./instance.ts";

let shared: { instance: object; made: Map<string, unknown> } | undefined;

/**
 * Runs `action`, which must neither be async nor change the instance. Meanwhile its solvers share
 * what {@link once} makes from the instance, such as its costs. Their `seconds` then leave that out.
 */
export function sharingWork<T>(instance: object, action: () => T): T {
  const before = shared;
  shared = { instance, made: new Map() };
  try {
    return action();
  } finally {
    shared = before;
  }
}

/** What `make` gives. Within {@link sharingWork} for this instance, it is made once for each `name`. */
export function once<T>(instance: Instance, name: string, make: () => T): T {
  if (shared?.instance !== instance) return make();
  const { made } = shared;
  if (!made.has(name)) made.set(name, make());
  return made.get(name) as T;
}
