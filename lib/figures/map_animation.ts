import { percent } from "../base/format.ts";
import { displayAs } from "../host/display.ts";
import { ROADS } from "../model/instance.ts";
import { loadClass } from "../model/load.ts";
import type { Solution } from "../solvers/solve.ts";
import type { Step } from "../traffic/traffic.ts";
import { fitView, LOOK, OUTLINES, positions, type View, visibleRoads } from "./map_view.ts";
import { SOLVERS } from "./theme.ts";

/** A map that moves. A cell plays it in a loop. */
export interface Animation {
  /** The text of an SVG file that plays in any browser, and holds no script. */
  svg(): string;
}

const WIDTH = 640, TOP = 44, BOTTOM = 26;
const CLASSES = ["light", "moderate", "busy"] as const;

/** Solved steps, at least one, as a map that moves. `label` stands under it. */
export function animation(
  frames: readonly { step: Step; solution: Solution }[],
  { framesPerSecond, label }: { framesPerSecond: number; label: string },
): Animation {
  const steps = frames.map(({ step }) => step);
  const view = fitView(
    [
      ...positions(steps[0]).rsus,
      ...steps.flatMap((step) => positions(step).vehicles),
    ],
    WIDTH,
    14,
  );
  const height = Math.ceil(view.height), seconds = steps.length / framesPerSecond;
  const shown = frames.map(({ step, solution }, n) => {
    const times = [0, n / steps.length, (n + 1) / steps.length].map((time) => +time.toFixed(5));
    // A viewer that plays nothing shows the first frame.
    return `<g display="${n === 0 ? "inline" : "none"}"><animate attributeName="display" ` +
      `values="none;inline;none" keyTimes="${times.join(";")}" calcMode="discrete" ` +
      `dur="${seconds}s" repeatCount="indefinite"/>${frame(step, solution, view)}</g>`;
  });
  const roads = visibleRoads(steps[0][ROADS] ?? [], view).map((line) =>
    `M${line.map(whole).join(" ")}`
  );
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${TOP + height + BOTTOM}" ` +
    `viewBox="0 ${-TOP} ${WIDTH} ${
      TOP + height + BOTTOM
    }" font-family="Arial, Helvetica, sans-serif" ` +
    `font-size="13" stroke-linecap="round">`,
    `<rect y="${-TOP}" width="100%" height="100%" fill="#fff"/>`,
    `<svg width="${WIDTH}" height="${height}">${
      path([...new Set(roads)], `fill="none" stroke="${LOOK.road}" stroke-width="2.5"`)
    }</svg>`,
    legend(),
    `<path d="M14 ${height + 10}v6h${Math.round(view.bar.length)}v-6" fill="none" stroke="#000"/>`,
    text(20 + Math.round(view.bar.length), height + 17, view.bar.label),
    text(WIDTH - 14, height + 17, label, "end"),
    ...shown,
    "</svg>\n",
  ].join("\n");
  const summary = `An animation of ${steps.length} steps`;
  return displayAs({ svg: () => svg }, () => ({ "image/svg+xml": svg, "text/plain": summary }));
}

const whole = (point: readonly number[]): string => point.map(Math.round).join(" ");

function path(parts: readonly string[], style: string): string {
  return parts.length > 0 ? `<path d="${parts.join("")}" ${style}/>` : "";
}

function text(x: number, y: number, content: string, anchor = "start"): string {
  const safe = content.replace(/[\p{Cc}\p{Cs}]/gu, " ").replace(
    /[&<>]/g,
    (sign) => `&#${sign.charCodeAt(0)};`,
  );
  return `<text x="${x}" y="${y}" text-anchor="${anchor}">${safe}</text>`;
}

/** A dot is a line of no length with round ends, which takes the fewest bytes. */
function dots(served: readonly string[], local: readonly string[]): string {
  const at = (points: readonly string[]): string[] => points.map((point) => `M${point}h0`);
  return path(at([...served, ...local]), `stroke="${LOOK.vehicle}" stroke-width="6"`) +
    path(at(local), 'stroke="#fff" stroke-width="3.5"');
}

function sites(kind: typeof CLASSES[number], points: readonly string[]): string {
  return path(
    points.map((point) => `M${point}${OUTLINES[kind]}`),
    `fill="${LOOK[kind].fill}" stroke="#222"`,
  );
}

function legend(): string {
  const labels = [...CLASSES.map((kind) => LOOK[kind].label), "Offloads", "Runs locally"];
  const x = (n: number): number => 22 + 125 * n;
  return CLASSES.map((kind, n) => sites(kind, [`${x(n)} -31`])).join("") +
    dots([`${x(3)} -31`], [`${x(4)} -31`]) +
    labels.map((label, n) => text(x(n) + 13, -27, label)).join("");
}

function frame(step: Step, solution: Solution, view: View): string {
  const { assignment, loads, meanDelay, outage, solver } = solution;
  const [vehicles, rsus] = [positions(step).vehicles, positions(step).rsus]
    .map((points) => points.map((point) => point ? whole(view.place(point)) : ""));
  const links = assignment.flatMap((a, i) =>
    a === null || !rsus[a] ? [] : `M${vehicles[i]} ${rsus[a]}`
  );
  const [served, local] = [false, true].map((is) =>
    vehicles.filter((_, i) => (assignment[i] === null) === is)
  );
  const status = `${step.time} s: mean delay ${meanDelay.toFixed(3)} s, outage ${percent(outage)}`;
  return path(links, `stroke="${LOOK.link}"`) + dots(served, local) +
    CLASSES.map((kind) =>
      sites(
        kind,
        rsus.filter((place, a) => place && loadClass(loads[a], step.rsus[a].cpus) === kind),
      )
    ).join("") +
    text(14, -5, `${SOLVERS.get(solver)?.label ?? solver} at ${status}`);
}
