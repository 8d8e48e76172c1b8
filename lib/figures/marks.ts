import * as Plot from "@observablehq/plot";
import type { Style } from "./theme.ts";

export interface Point {
  x: number;
  y: number;
}

type Pen = Record<"moveTo" | "lineTo", (x: number, y: number) => void> & { closePath(): void };

/** A closed outline through points at these angles (clockwise from the top) on a circle. */
function polygon(reach: number, ...degrees: number[]): Plot.SymbolType {
  return {
    draw(path: Pen, area: number): void {
      const radius = reach * Math.sqrt(area / Math.PI);
      degrees.map((angle) => angle * Math.PI / 180).forEach((angle, index) =>
        path[index ? "lineTo" : "moveTo"](radius * Math.sin(angle), -radius * Math.cos(angle))
      );
      path.closePath();
    },
  };
}

const OWN_SYMBOLS: Record<string, Plot.SymbolType> = {
  "triangle-down": polygon(1.25, 60, 180, 300),
  "triangle-left": polygon(1.25, 30, 150, 270),
  "triangle-right": polygon(1.25, 90, 210, 330),
  "pentagon": polygon(1.15, 0, 72, 144, 216, 288),
  "hourglass": polygon(1.25, 40, 220, 140, 320),
  "bowtie": polygon(1.25, 50, 230, 310, 130),
  "trapezoid": polygon(1.25, 25, 120, 240, 335),
  "trapezoid-down": polygon(1.25, 60, 155, 205, 300),
};

export const MARKERS: readonly string[] = [
  ..."asterisk circle cross diamond diamond2 hexagon plus square square2".split(" "),
  ..."star times triangle triangle2 wye".split(" "),
  ...Object.keys(OWN_SYMBOLS),
];

/** Chooses which of a mark's points to draw, from their places on the page. */
export type Choice = (index: number[], x: number[], y: number[]) => number[];

function only(choose: Choice, inFrame = false): Plot.RenderFunction {
  return (index, scales, values, frame, context, next) => {
    const [x, y] = [values.x, values.y] as number[][];
    const inside = (i: number): boolean =>
      x[i] > frame.marginLeft - 0.1 && x[i] < frame.width - frame.marginRight + 0.1 &&
      y[i] > frame.marginTop - 0.1 && y[i] < frame.height - frame.marginBottom + 0.1;
    return next!(
      choose(inFrame ? index.filter(inside) : index, x, y),
      scales,
      values,
      frame,
      context,
    );
  };
}

/** A series' line, without the points that would move it by less than `tolerance`. */
export function lineMark(points: Point[], style: Style, tolerance = 0.05): Plot.Markish {
  return Plot.line(points, {
    x: "x",
    y: "y",
    stroke: style.color,
    strokeWidth: style.width ?? 1,
    strokeDasharray: style.dash || undefined,
    strokeLinecap: "butt",
    clip: true,
    render: only((index, x, y) => simplify(index, x, y, tolerance)),
  });
}

/** A series' markers. They are hollow, so that one never hides another. */
export function markerMark(
  points: Point[],
  style: Style,
  choose: Choice = (index) => index,
  options: Plot.DotOptions = {},
): Plot.Markish {
  const { marker, color } = style;
  if (!marker) return null;
  return Plot.dot(points, {
    x: "x",
    y: "y",
    symbol: OWN_SYMBOLS[marker] ?? marker,
    stroke: color,
    strokeWidth: 0.8,
    ...options,
    // A star's points reach further than any other symbol of its area.
    r: Number(options.r ?? 2.4) * (marker === "star" ? 0.8 : 1),
    render: only(choose, true),
  });
}

/** Of the markers of a series that fall into one square point, the first stands for all. */
export const distinct: Choice = (index, x, y) =>
  [...Map.groupBy(index, (i) => `${Math.round(x[i])} ${Math.round(y[i])}`).values()]
    .map(([first]) => first);

/** Points about `step` apart along a curve. Each series starts at another `phase`, from 0 to 1. */
export function spaced(step: number, phase: number): Choice {
  return (index, x, y) => {
    let due = step * phase;
    return index.filter((i, n) => {
      if (n > 0) due -= Math.hypot(x[i] - x[index[n - 1]], y[i] - y[index[n - 1]]);
      if (due > 0) return false;
      due = step + due % step;
      return true;
    });
  };
}

/** Douglas and Peucker's simplification. The ends of a gap in the line are always kept. */
function simplify(index: number[], x: number[], y: number[], tolerance: number): number[] {
  const drawn = (n: number): boolean => Number.isFinite(x[index[n]] + y[index[n]]);
  const keep = index.map((_, n) => !drawn(n - 1) || !drawn(n) || !drawn(n + 1));
  const ends = [...index.keys()].filter((n) => keep[n]);
  const spans = ends.slice(1).map((last, n) => [ends[n], last]);
  while (spans.length > 0) {
    const [first, last] = spans.pop()!;
    const [a, b] = [index[first], index[last]];
    const [dx, dy] = [x[b] - x[a], y[b] - y[a]];
    let [farthest, most] = [-1, tolerance];
    for (let n = first + 1; n < last; n++) {
      const [px, py] = [x[index[n]] - x[a], y[index[n]] - y[a]];
      const along = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
      const away = Math.hypot(px - along * dx, py - along * dy);
      if (away > most) [farthest, most] = [n, away];
    }
    if (farthest < 0) continue;
    keep[farthest] = true;
    spans.push([first, farthest], [farthest, last]);
  }
  return index.filter((_, n) => keep[n]);
}
