import { counted, significant } from "../../base/format.ts";
import { MOST_ITERATIONS } from "../limits.ts";
import type { Snapshot } from "../snapshot.ts";
import type { State } from "../state.ts";
import { button, html } from "./dom.ts";

const PAUSE_MS = 350;

/** The slider over MP's iterations, with its play button. */
export function iterationControl(state: State, changed: () => void) {
  const range = { min: 1, max: MOST_ITERATIONS, value: state.iterations };
  const input = html("input", {
    type: "range",
    name: "iterations",
    "aria-label": "Iteration",
    ...range,
  });
  const output = html("b", {}, String(state.iterations));
  const status = html("span", { id: "settling", class: "muted" });
  let playing = false;
  let timer: ReturnType<typeof setTimeout>;
  const go = (iteration: number): void => {
    state.iterations = iteration;
    input.value = output.textContent = String(iteration);
    changed();
  };
  const setPlaying = (now: boolean): void => {
    clearTimeout(timer);
    playing = now;
    play.textContent = playing ? "Pause" : "Play";
  };
  let resumes = false;
  const play = button("Play", () => {
    setPlaying(!playing);
    if (playing) go(resumes && state.iterations < MOST_ITERATIONS ? state.iterations + 1 : 1);
    resumes = true;
  });
  input.oninput = () => {
    setPlaying(false);
    go(input.valueAsNumber);
  };
  const label = html("label", { class: "wide" }, html("span", {}, "Iteration: ", output), input);
  const element = html("div", { class: "row" }, play, label, status);

  /** Describes an iteration that has been drawn. While playing, the next follows after a pause. */
  function show({ mp, solution }: Snapshot): void {
    element.hidden = !mp;
    if (!mp || state.iterations === MOST_ITERATIONS) setPlaying(false);
    if (!mp) return;
    status.textContent = solution.converged
      ? `Settled after ${counted(solution.iterations!, "iteration")}.`
      : `Not settled: ${counted(mp.step.switched, "vehicle")} switched, and a message moved by ` +
        `${significant(mp.step.change, 2)}.`;
    clearTimeout(timer);
    if (playing) timer = setTimeout(() => go(state.iterations + 1), PAUSE_MS);
  }
  return { element, show, stop: () => setPlaying(false) };
}
