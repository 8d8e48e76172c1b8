/** The size of type, and the distance between its lines, in the units of the drawing. */
export const TYPE = 9;
export const LINE = 10.5;

export type { Size } from "./size.ts";

/** How a series is drawn. */
export interface Style {
  /** Any CSS colour. */
  color: string;
  /** One of Plot's symbols, or triangle-down, triangle-left, triangle-right, pentagon, hourglass, bowtie, trapezoid, trapezoid-down. */
  marker?: string | null;
  /** Lengths of dashes and gaps, such as "4 2". */
  dash?: string;
  /** Of the line, in points. */
  width?: number;
}

/** Optima are wide, of three lightnesses, and lie below the others, which so stay visible on them. */
export const OPTIMUM_WIDTH = 4;

/** The built-in solvers, in the order of a legend. Most of the colours are Okabe and Ito's. */
export const SOLVERS: ReadonlyMap<string, Style & { label: string }> = new Map(Object.entries({
  "mp": { label: "MP", color: "#d55e00", marker: "circle" },
  "mp-plus": { label: "MP+", color: "#882255", marker: "star", dash: "14 1.5" },
  "pd": { label: "PD", color: "#0072b2", marker: "square2", dash: "4 2" },
  "gt": { label: "GT", color: "#009e73", marker: "triangle2", dash: "5 1.5 1 1.5" },
  "bm": { label: "BM", color: "#c98a00", marker: "diamond2", dash: "2 1.5" },
  "ea": { label: "EA", color: "#c4699c", marker: "triangle-down", dash: "9 2" },
  "sc": { label: "SC", color: "#3a9fd8", marker: "times", dash: "4 1.5 1 1.5 1 1.5" },
  "es": { label: "ES", color: "#000000", marker: "plus", dash: "1 2.5" },
  "local": { label: "Local", color: "#555555", marker: "asterisk", dash: "3 3" },
  "earliest": { label: "Earliest finish", color: "#5e3c99", marker: "cross", dash: "7 1.5 2 1.5" },
  "toll": { label: "Toll (ours)", color: "#01665e", marker: "bowtie", dash: "11 3" },
  "exact per slot": {
    label: "Exact per slot",
    color: "#8c510a",
    marker: "trapezoid",
    dash: "2.5 1",
  },
  "ppo": { label: "PPO", color: "#b2182b", marker: "trapezoid-down", dash: "1 1.5" },
  "floor": { label: "Floor (a bound with hindsight)", color: "#1a1a1a", dash: "5 2.5" },
  "exact": { label: "Optimum (capped)", color: "#c6d3ea", width: OPTIMUM_WIDTH },
  "least delay": { label: "Least mean delay", color: "#b9b9b9", width: OPTIMUM_WIDTH },
  "least outage": { label: "Least outage", color: "#ab9c78", width: OPTIMUM_WIDTH },
}));

/** What the built-in solvers leave for the user's own. */
const FREE = {
  color: ["#332288", "#7a7a1f", "#117733", "#aa4499", "#661100", "#2a8c82"],
  marker: ["pentagon", "triangle-left", "hourglass", "triangle-right", "wye", "hexagon"],
  dash: ["6 1.5 3 1.5", "3 1", "9 2 1 2", "1 1", "3 1.5 3 4", "10 4"],
};

/** For series that are not solvers: colours for names, and from dark to light for numbers. */
const NAMED = ["#332288", "#cc6677", "#117733", "#b8860b", "#aa4499", "#2a8c82", "#661100", "#777"];
const ORDERED = ["#1a0c42", "#44307e", "#31688e", "#21908c", "#3fa85b", "#94a814", "#d19a00"];
const MARKERS = ["circle", "square2", "triangle2", "diamond2", "triangle-down", "times", "star"];
const DASHES = ["", "4 2", "5 1.5 1 1.5", "1.5 1.5", "7 3", "4 1.5 1 1.5 1 1.5"];

/**
 * A style for each solver. One of the user's own gets the free style that its name picks, so that
 * it keeps it from figure to figure, or the next one if another name has taken that.
 */
export function solverStyles(names: readonly string[]): Style[] {
  const own = names.filter((name) => !SOLVERS.has(name)).sort();
  const count = FREE.color.length;
  const slots = new Map<string, number>();
  own.forEach((name, index) => {
    const round = Math.floor(index / count);
    let slot = [...name].reduce((hash, c) => (hash * 31 + c.codePointAt(0)!) % 65521, 0) % count;
    while ([...slots.values()].includes(round * count + slot)) slot = (slot + 1) % count;
    slots.set(name, round * count + slot);
  });
  return names.map((name) => {
    const slot = slots.get(name);
    if (slot === undefined) return SOLVERS.get(name)!;
    const shifted = (slot + Math.floor(slot / count)) % count;
    return {
      color: FREE.color[slot % count],
      marker: FREE.marker[shifted],
      dash: FREE.dash[shifted],
    };
  });
}

/** A style for each value of any other column. */
export function seriesStyles(values: readonly unknown[]): Style[] {
  const ordered = values.length > 2 && values.every((value) => typeof value === "number");
  return values.map((value, index) =>
    SOLVERS.get(value as string) ?? {
      color: ordered
        ? ORDERED[Math.round(index * (ORDERED.length - 1) / (values.length - 1))]
        : NAMED[index % NAMED.length],
      marker: MARKERS[index % MARKERS.length],
      dash: DASHES[index % DASHES.length],
    }
  );
}
