import * as Plot from "@observablehq/plot";
import { checkOptions } from "../base/checks.ts";
import {
  type Assignment,
  checkInstance,
  checkRoads,
  type Instance,
  type Place,
  type Road,
  ROADS,
} from "../model/instance.ts";
import { loadClass } from "../model/load.ts";
import { score } from "../model/score.ts";
import type { Point } from "../scenarios/populate.ts";
import { type Figure, figure, withPage } from "./figure.ts";
import type { LegendEntry } from "./legend.ts";
import { fitView, LOOK, positions, type View, visibleRoads } from "./map_view.ts";
import { PAGE_OPTIONS, type PageOptions, pageOptionsOf } from "./size.ts";
import { verbatim } from "./typeset.ts";

/** The options of {@link map}. Its size is "column" by default, and "double" for a strip. */
export interface MapOptions extends PageOptions {
  /** Shows who is served by whom, and each RSU as light, moderate or busy. */
  assignment?: Assignment;
  /** Default: those of the city or the files that the instance came from. */
  roads?: readonly Road[];
  /** False leaves the vehicles out, and keeps the frame. */
  vehicles?: boolean;
  /** Writes each one's id, or else its index, beside it: an RSU's in bold. */
  labels?: boolean;
  /** Above the map. */
  title?: string;
  /** Under the map. */
  note?: string;
}

const INK = "#222";
const BAR_ROOM = 13;

/**
 * An instance from above: roads, RSUs and vehicles, with a scale bar.
 *
 * ```ts
 * import { match } from "node:assert";
 * import { city, sample, solve } from "offramp";
 * const instance = sample(city());
 * const { assignment } = solve(instance, "mp");
 * match(await map(instance, { assignment }).svg(), /Busy RSU/);
 * ```
 */
export function map(instance: Instance, options: MapOptions = {}): Figure {
  checkOptions("map", options, [
    "assignment",
    "roads",
    "vehicles",
    "labels",
    "title",
    "note",
    ...PAGE_OPTIONS,
  ]);
  const { vehicles, rsus } = positions(checkInstance(instance));
  const { assignment, roads = instance[ROADS] ?? [], title, note } = options;
  checkRoads(roads);
  const loads = assignment && score(instance, assignment).loads;
  const kinds = instance.rsus.map(({ cpus }, a) => loads ? loadClass(loads[a], cpus) : "site");
  const classes = loads ? ["light", "moderate", "busy"] as const : ["site"] as const;
  const reached = new Set(instance.links.map((link) => link.vehicle));
  const shown = options.vehicles === false ? [] : [...vehicles.keys()];
  const isFilled = (i: number): boolean => assignment ? assignment[i] !== null : reached.has(i);
  const inCloud = (i: number): boolean => isFilled(i) && !!assignment && !rsus[assignment[i]!];
  const groups = [
    {
      label: loads ? "Offloads" : "Vehicle",
      fill: LOOK.vehicle,
      members: shown.filter((i) => isFilled(i) && !inCloud(i)),
    },
    { label: "Offloads to the cloud", fill: LOOK.cloud, members: shown.filter(inCloud) },
    {
      label: loads ? "Runs locally" : "Out of reach",
      fill: "#fff",
      members: shown.filter((i) => !isFilled(i)),
    },
  ].filter(({ members }) => members.length > 0);
  const legend: LegendEntry[] = !loads && groups.length === 0 ? [] : [
    ...classes.map((kind) => ({ ...LOOK[kind], color: INK })),
    ...groups.map(({ label, fill }) => ({ label, fill, color: LOOK.vehicle, marker: "circle" })),
  ];
  const everything = [...rsus, ...vehicles];
  const { size = fitView(everything, 100, 0).height < 30 ? "double" : "column" } = options;

  const drawn = figure(({ width }) => {
    const view = fitView(everything, width, 7);
    const height = view.height + BAR_ROOM;
    // Marks shrink as the map gets crowded.
    const spacing = (count: number): number => Math.sqrt(width * view.height / (count || 1));
    const dot = Math.min(2, Math.max(0.5, spacing(vehicles.length) / 10));
    const site = Math.min(4.5, 1.4 + width / 120, Math.max(1.5, spacing(rsus.length) / 8.5));
    const links = shown.filter((i) => assignment && isFilled(i) && !inCloud(i))
      .map((i) => [view.place(vehicles[i]), view.place(rsus[assignment![i]!]!)]);
    const marks = [
      roads.length === 0 && view.stretched ? lanes(vehicles, view) : null,
      strokes(visibleRoads(roads, view), { stroke: LOOK.road, strokeWidth: 1.1, clip: "frame" }),
      strokes(links, { stroke: LOOK.link, strokeWidth: Math.max(0.25, dot / 3.2) }),
      groups.map(({ members, fill }) =>
        Plot.dot(members.map((i) => view.place(vehicles[i])), {
          r: dot,
          fill,
          stroke: LOOK.vehicle,
          strokeWidth: dot / 3,
        })
      ),
      classes.map((kind) =>
        Plot.dot(
          rsus.flatMap((place, a) => place && kinds[a] === kind ? [view.place(place)] : []),
          {
            r: site,
            symbol: LOOK[kind].marker,
            fill: LOOK[kind].fill,
            stroke: INK,
            strokeWidth: site / 6,
          },
        )
      ),
      options.labels
        ? [
          names(shown.map((i) => instance.vehicles[i]), view, dot, "normal"),
          names(instance.rsus.map((rsu, a) => rsus[a] && rsu), view, 1.3 * site, "bold"),
        ]
        : null,
      scaleBar(view),
    ];
    const scale = { type: "identity", axis: null } as const;
    const frame = { height, margin: 0, marginBottom: BAR_ROOM, x: scale, y: scale };
    return { ...frame, marks, legend, title, note };
  });
  return withPage(drawn, { ...pageOptionsOf(options), size });
}

/** Many lines as one path, which keeps the file small. */
function strokes(lines: number[][][], style: Plot.LineOptions): Plot.Markish {
  const points = lines.flatMap((line) => [...line, [NaN, NaN]]);
  return lines.length > 0 ? Plot.line(points, style) : null;
}

/** The lanes of a straight road, where its vehicles keep to a few. */
function lanes(vehicles: readonly Point[], view: View): Plot.Markish {
  const ys = [...new Set(vehicles.map((vehicle) => view.place(vehicle)[1]))];
  if (ys.length > 12) return null;
  const lines = ys.map((y) => [[2, y], [view.width - 2, y]]);
  return strokes(lines, { stroke: "#ececec", strokeWidth: 6, strokeLinecap: "butt" });
}

/** Each name stands on the side of its mark that faces the middle, and so within the frame. */
function names(
  places: readonly (Place | null)[],
  view: View,
  radius: number,
  fontWeight: string,
): Plot.Markish {
  const all = places.flatMap((place, n) =>
    place ? { text: verbatim(String(place.id ?? n)), at: view.place(place as Point) } : []
  );
  return [1, -1].map((side) =>
    Plot.text(all.filter(({ at }) => (at[0] < 0.8 * view.width) === (side === 1)), {
      x: ({ at }) => at[0] + side * (radius + 2),
      y: ({ at }) => at[1],
      text: "text",
      textAnchor: side === 1 ? "start" : "end",
      fontWeight,
    })
  );
}

function scaleBar({ height, bar }: View): Plot.Markish {
  const left = 7, right = left + bar.length, y = height + 8;
  return [
    Plot.line([[left, y - 3], [left, y], [right, y], [right, y - 3]], { strokeWidth: 0.8 }),
    Plot.text([[right + 4, y - 1.5]], { text: [bar.label], textAnchor: "start" }),
  ];
}
