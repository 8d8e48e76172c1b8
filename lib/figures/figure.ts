import { checkNumber } from "../model/domain.ts";
import { checkNames, InputError, show, unknownName } from "../model/errors.ts";
import { displayAs } from "../notebook/display.ts";
import { checkFigureOptions } from "./options.ts";
import { drawPage, type Layout, toSvg } from "./page.ts";
import type { FigureOptions } from "./panel.ts";
import { type Size, SIZES } from "./theme.ts";

/** A chart, a Plot or a row of panels. A cell shows it, and `save` exports it. */
export interface Figure {
  /** The text of its SVG file, at its own size or another. */
  svg(options?: { size?: Size }): Promise<string>;
}

const layouts = new WeakMap<Figure, Layout>();

/** What a figure is made of, at its own size or another. */
export function layoutOf(figure: Figure, size?: Size): Layout {
  const layout = layouts.get(figure);
  if (!layout) throw new InputError(`Expected a figure, found ${show(figure)}.`);
  return size ? { ...layout, size: checkSize(size), width: undefined } : layout;
}

export function isFigure(value: unknown): value is Figure {
  return layouts.has(value as Figure);
}

function checkSize(size: Size): Size {
  if (Object.hasOwn(SIZES, size)) return size;
  throw unknownName("size", size, Object.keys(SIZES));
}

function fromLayout(layout: Layout): Figure {
  checkSize(layout.size);
  const made: Figure = {
    async svg(options = {}) {
      checkNames("option of svg", options, ["size"]);
      return toSvg(await drawPage(layoutOf(made, options.size)));
    },
  };
  layouts.set(made, layout);
  return displayAs(made, async () => ({
    "image/svg+xml": toSvg(await drawPage(layout), { pixels: layout.size === "column" ? 2 : 1.7 }),
    "text/plain": "A figure",
  }));
}

/**
 * Any Observable Plot as a figure: give it what you would give `Plot.plot`, or a function from the
 * width in points to that. Margins are fitted to the axes, and the legend is drawn into the file.
 *
 * ```ts
 * import { match } from "node:assert";
 * import * as Plot from "@observablehq/plot";
 * const squares = figure({ marks: [Plot.lineY([0, 1, 4, 9])], y: { label: "t_max (s)" } });
 * match(await squares.svg(), /width="252pt"/);
 * ```
 */
export function figure(plot: FigureOptions | ((room: { width: number }) => FigureOptions)): Figure {
  const panel = (room: { width: number }): FigureOptions =>
    checkFigureOptions(typeof plot === "function" ? plot(room) : plot);
  const { size = "column", width } = panel({ width: SIZES.column.width });
  // A function that hands back the width it was given asks for no width of its own.
  const own = typeof plot === "function" ? undefined : width;
  return fromLayout({ panels: [panel], columns: 1, size, lettered: false, width: own });
}

/** How panels are laid out. */
export interface PanelOptions {
  /** Panels in a row. Default: all of them, but two of four, and never more than three. */
  columns?: number;
  /** Default "double". */
  size?: Size;
}

/** Figures side by side, lettered (a), (b), (c) before their titles. They share a legend if they can. */
export function panels(figures: readonly Figure[], options: PanelOptions = {}): Figure {
  checkNames("option of panels", options, ["columns", "size"]);
  if (!Array.isArray(figures)) {
    throw new InputError(`panels: expected a list of figures, found ${show(figures)}.`);
  }
  const all = figures.flatMap((each) => layoutOf(each).panels);
  if (all.length < 1 || all.length > 26) {
    throw new InputError(`panels: expected 1 to 26 figures, found ${all.length}.`);
  }
  const { size = "double", columns = all.length === 4 ? 2 : Math.min(all.length, 3) } = options;
  checkNumber("columns", columns, "positiveCount");
  return fromLayout({ panels: all, columns, size, lettered: true });
}
