import { checkNumber, checkOptions } from "../base/checks.ts";
import { InputError } from "../base/errors.ts";
import { type Animation, animation } from "../figures/map_animation.ts";
import type { SolverName } from "../solvers/registry.ts";
import { type Solution, solve } from "../solvers/solve.ts";
import type { Solver } from "../solvers/solver.ts";
import { eachStep, type Step, type Traffic } from "../traffic/traffic.ts";

/** The options of {@link animate}. */
export interface AnimationOptions {
  /** Default `mp`. */
  solver?: SolverName | Solver;
  /** The most steps to show, from the first with a vehicle. Default: as many as fit, up to 60. */
  frames?: number;
  /** Default 4. */
  framesPerSecond?: number;
}

/** Unless `frames` is given, at most this many vehicles and RSUs are drawn in all: about 200 kB. */
const MARKS = 10_000;

/**
 * Traffic on its map, step by step, with who is served by whom.
 *
 * ```ts
 * import { match } from "node:assert";
 * import { city, drive } from "offramp";
 * match((await animate(drive(city(), { seconds: 3 }))).svg(), /3 s/);
 * ```
 */
export async function animate(
  traffic: Traffic,
  options: AnimationOptions = {},
): Promise<Animation> {
  checkOptions("animate", options, ["solver", "frames", "framesPerSecond"]);
  const { solver = "mp", frames: most = 60, framesPerSecond = 4 } = options;
  checkNumber("frames", most, "positiveCount");
  checkNumber("framesPerSecond", framesPerSecond, "positive");
  const frames: { step: Step; solution: Solution }[] = [];
  let marks = 0;
  await eachStep("Animation", traffic, (step) => {
    if (frames.length === 0 && step.vehicles.length === 0) return;
    marks += step.vehicles.length + step.rsus.length;
    if (options.frames === undefined && marks > MARKS && frames.length > 1) return "stop";
    frames.push({ step, solution: solve(step, solver, { trial: frames.length }) });
    if (frames.length === most) return "stop";
  });
  if (frames.length === 0) throw new InputError("animate: the traffic has no vehicles.");
  return animation(frames, { framesPerSecond, label: traffic.label });
}
