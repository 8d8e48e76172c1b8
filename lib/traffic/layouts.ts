import type { Instance } from "../model/instance.ts";
import type { Layout } from "../scenarios/populate.ts";

const LAYOUT = Symbol("offramp.layout");

/** A step that remembers the layout that it was drawn from. Copies and JSON do not. */
export function withLayout<Step extends Instance>(step: Step, layout: Layout): Step {
  return Object.defineProperty(step, LAYOUT, { value: layout });
}

/** What the files said of a step's sites and vehicles, with nothing that was drawn for them. */
export function layoutOf(step: Instance): Layout | undefined {
  return Reflect.get(step, LAYOUT);
}
