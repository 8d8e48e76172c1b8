import { bundleOf, displayAs } from "../host/display.ts";
import type { Instance } from "../model/instance.ts";
import type { Scenario } from "../scenarios/scenario.ts";
import { inFrame, toHtml } from "./html.ts";
import { type ExploreOptions, setupOf } from "./setup.ts";
import { snapshots } from "./snapshot.ts";
import { still } from "./still.ts";

/** A live view with sliders. A cell shows it, and a saved notebook keeps a still picture. */
export interface Explorer {
  /** The text of one HTML file that needs no network. */
  html(): Promise<string>;
}

/**
 * A live view of a built-in scenario or of an instance: sliders, a solver beside the optimum, MP's
 * iterations, and a curve that is drawn as the trials come in. It computes in the browser.
 *
 * ```ts
 * import { match } from "node:assert";
 * import { highway } from "offramp";
 * const view = explore(highway({ vehicles: 60 }), { sliders: ["vehicles", "cpus"] });
 * match(await view.html(), /^<!DOCTYPE html>/);
 * ```
 */
export function explore(subject: Scenario | Instance, options: ExploreOptions = {}): Explorer {
  // A copy, so that a later change of the instance cannot set the still and the page apart.
  const setup = structuredClone(setupOf(subject, options));
  const first = snapshots(setup.source)(setup.state);
  return displayAs({ html: () => toHtml(setup) }, async () => ({
    ...await bundleOf(still(setup, first)),
    "text/html": inFrame(await toHtml(setup)),
    "text/plain": "The explorer. A notebook shows it, and so does the file from .html().",
  }));
}
