import { checkNumber, checkOptions } from "../base/checks.ts";
import { InputError, show, unknownName } from "../base/errors.ts";
import { displayAs } from "../host/display.ts";
import { checkFigureOptions } from "./options.ts";
import { drawPage, type Layout, toSvg } from "./page.ts";
import { adoptPanel, drawPanel, type FigureOptions, type Panel } from "./panel.ts";
import type { PlotElement } from "./plot_types.ts";
import { frameOf, isDrawnPlot } from "./render.ts";
import { type Size, SIZES } from "./theme.ts";

/** A chart, a Plot or a row of panels. A cell shows it, and `save` exports it. */
export interface Figure {
  /** The text of its SVG file, at its own size or another. */
  svg(options?: { size?: Size }): Promise<string>;
}

/** The options of `Plot.plot`, a function from the width in points to them, or what it returned. */
export type AnyPlot = FigureOptions | ((room: { width: number }) => FigureOptions) | PlotElement;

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
      checkOptions("svg", options, ["size"]);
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
 * Any Observable Plot as a figure. Given what you would give `Plot.plot`, it draws at true size and
 * fits the margins to the axes. A Plot that is drawn already keeps its size, a point for a pixel.
 *
 * ```ts
 * import { match } from "node:assert";
 * import * as Plot from "@observablehq/plot";
 * const squares = figure({ marks: [Plot.lineY([0, 1, 4, 9])], y: { label: "t_max (s)" } });
 * match(await squares.svg(), /width="252pt"/);
 * ```
 */
export function figure(plot: AnyPlot): Figure {
  const single = { columns: 1, lettered: false };
  if (isDrawnPlot(plot)) {
    const width = Number(frameOf(plot).getAttribute("width"));
    return fromLayout({
      ...single,
      panels: [(room) => adoptPanel(plot, room)],
      size: "double",
      width,
    });
  }
  const optionsFor = (width: number): FigureOptions =>
    checkFigureOptions(typeof plot === "function" ? plot({ width }) : plot as FigureOptions);
  const panel: Panel = (width, height) => drawPanel(optionsFor(width), width, height);
  const { size = "column", width } = optionsFor(SIZES.column.width);
  // A function that hands back the width it was given asks for no width of its own.
  return fromLayout({
    ...single,
    panels: [panel],
    size,
    width: typeof plot === "function" ? undefined : width,
  });
}

/** How panels are laid out. */
export interface PanelOptions {
  /** Panels in a row. Default: all of them, but two of four, and never more than three. */
  columns?: number;
  /** Default "double". */
  size?: Size;
}

/** Figures side by side, lettered (a), (b), (c) before their titles. They share a legend if all can. */
export function panels(figures: readonly Figure[], options: PanelOptions = {}): Figure {
  checkOptions("panels", options, ["columns", "size"]);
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
