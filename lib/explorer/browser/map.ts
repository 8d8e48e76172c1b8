import { fitView, LOOK, OUTLINES, positions, visibleRoads } from "../../figures/map_view.ts";
import { loadClass } from "../../model/load.ts";
import type { Solution } from "../../solvers/solve.ts";
import type { Snapshot } from "../snapshot.ts";
import { html, key, svg } from "./dom.ts";

const CLASSES = ["light", "moderate", "busy"] as const;
/** A pointer this many pixels from a vehicle points at it. */
const REACH = 14;
/** Up to this many RSUs have their number written beside them. */
const NUMBERED = 40;

/** A map, which can single out one vehicle. */
export interface LiveMap {
  element: SVGElement;
  highlight(vehicle: number): void;
}

const at = (point: number[]): string => point.map((pixels) => pixels.toFixed(1)).join(" ");

function path(kind: string, parts: string[]): SVGElement {
  return svg("path", { class: kind, d: parts.join("") });
}

function sites(kind: typeof CLASSES[number], points: string[]): SVGElement {
  const d = points.map((point) => `M${point}${OUTLINES[kind]}`).join("");
  return svg("path", { class: "site", d, fill: LOOK[kind].fill });
}

/** A dot is a line of no length with round ends. */
const dots = (kind: string, points: string[]): SVGElement =>
  path(kind, points.map((point) => `M${point}h0`));

export function mapLegend({ instance }: Snapshot): HTMLElement {
  const rules = ["fewer tasks than CPUs", "up to 1.5 per CPU", "more"];
  const dot = (...kinds: string[]) => kinds.map((kind) => dots(kind, ["0 0"]));
  return html(
    "div",
    { class: "legend" },
    ...CLASSES.map((kind, n) => key(`${LOOK[kind].label}: ${rules[n]}`, sites(kind, ["0 0"]))),
    key("Offloads", ...dot("vehicle")),
    positions(instance).rsus.includes(null) &&
      key("Offloads to the cloud", ...dot("vehicle", "cloud")),
    key("Runs locally", ...dot("vehicle", "local")),
    key("Misses its deadline", ...dot("late", "vehicle")),
  );
}

/** Who is served where under one solution. `point` is called with the vehicle under the pointer. */
export function liveMap(
  { instance, roads }: Snapshot,
  { assignment, loads, delays }: Solution,
  width: number,
  point: (vehicle: number) => void,
): LiveMap {
  const places = positions(instance);
  const view = fitView([...places.rsus, ...places.vehicles], width, 16);
  const pixels = places.vehicles.map(view.place);
  const vehicles = pixels.map(at);
  const rsuPixels = places.rsus.map((place) => place && view.place(place));
  const rsus = rsuPixels.map((place) => place && at(place));
  const link = (i: number, a: number | null): string =>
    a !== null && rsus[a] ? `M${vehicles[i]} ${rsus[a]}` : "";
  const classOf = (a: number): string => loadClass(loads[a], instance.rsus[a].cpus);
  const numbers = rsuPixels.map((place, a) =>
    place !== null && rsus.length <= NUMBERED &&
    svg("text", { x: place[0] + (place[0] > width - 30 ? -26 : 10), y: place[1] + 4 }, String(a))
  );
  // Dots shrink as the map gets crowded.
  const spacing = Math.sqrt(width * view.height / vehicles.length);
  const style = `--dot: ${Math.min(1, Math.max(0.4, spacing / 22))}px`;
  const singled = svg("g");
  const { height, bar } = view;
  const element = svg(
    "svg",
    {
      class: "map",
      style,
      width,
      height: height + 18,
      role: "img",
      "aria-label": "Who is served where",
    },
    svg(
      "svg",
      { width, height },
      path("road", visibleRoads(roads, view).map((road) => `M${road.map(at).join(" ")}`)),
    ),
    path("link", assignment.map((a, i) => link(i, a))),
    dots("late", vehicles.filter((_, i) => delays[i].total > instance.vehicles[i].deadline)),
    dots("vehicle", vehicles),
    dots("local", vehicles.filter((_, i) => assignment[i] === null)),
    dots("cloud", vehicles.filter((_, i) => assignment[i] !== null && !rsus[assignment[i]])),
    ...CLASSES.map((kind) =>
      sites(kind, rsus.flatMap((place, a) => place && classOf(a) === kind ? place : []))
    ),
    ...numbers,
    singled,
    path("bar", [`M16 ${height + 6}v6h${bar.length}v-6`]),
    svg("text", { x: 22 + bar.length, y: height + 13 }, bar.label),
  );
  element.onpointermove = element.onpointerdown = ({ clientX, clientY }) => {
    const { left, top } = element.getBoundingClientRect();
    const away = pixels.map(([x, y]) => Math.hypot(clientX - left - x, clientY - top - y));
    const least = Math.min(...away);
    if (least <= REACH) point(away.indexOf(least));
  };
  function highlight(vehicle: number): void {
    if (!pixels[vehicle]) return singled.replaceChildren();
    const own = instance.links.filter((one) => one.vehicle === vehicle);
    const [cx, cy] = pixels[vehicle];
    singled.replaceChildren(
      path("option", own.map(({ rsu }) => link(vehicle, rsu))),
      path("chosen", [link(vehicle, assignment[vehicle])]),
      svg("circle", { class: "chosen", cx, cy, r: 7 }),
    );
  }
  return { element, highlight };
}
