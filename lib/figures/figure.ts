import { checkNumber, checkOptions } from "../base/checks.ts";
import { InputError, show } from "../base/errors.ts";
import { displayAs } from "../host/display.ts";
import { checkFigureOptions } from "./options.ts";
import { drawPage, type Layout, toSvg } from "./page.ts";
import { adoptPanel, drawPanel, type FigureOptions, type Panel } from "./panel.ts";
import type { PlotElement } from "./plot_types.ts";
import { frameOf, isDrawnPlot } from "./render.ts";
import { COLUMN, PAGE_OPTIONS, type PageOptions, pageOptionsOf, resized } from "./size.ts";
import { TYPE } from "./theme.ts";

/** A chart, a Plot or a row of panels. A cell shows it, and `save` exports it. */
export interface Figure {
  /** The text of its SVG file, at its own size or another. */
  svg(options?: PageOptions): Promise<string>;
}

/** The options of `Plot.plot`, a function from the width in points to them, or what it returned. */
export type AnyPlot = FigureOptions | ((room: { width: number }) => FigureOptions) | PlotElement;

const layouts = new WeakMap<Figure, Layout>();

/** What a figure is made of, at its own size or another. */
export function layoutOf(figure: Figure, options: PageOptions = {}): Layout {
  const layout = layouts.get(figure);
  if (!layout) throw new InputError(`Expected a figure, found ${show(figure)}.`);
  if (layout.adopted && options.fontSize !== undefined) {
    throw new InputError(
      "fontSize: a Plot that is drawn already keeps its type. Give its options to figure instead.",
    );
  }
  return { ...layout, page: resized(layout.page, options) };
}

/** The same figure on another page. */
export function withPage(figure: Figure, options: PageOptions): Figure {
  return fromLayout(layoutOf(figure, options));
}

export function isFigure(value: unknown): value is Figure {
  return layouts.has(value as Figure);
}

function fromLayout(layout: Layout): Figure {
  const made: Figure = {
    async svg(options = {}) {
      checkOptions("svg", options, PAGE_OPTIONS);
      return toSvg(await drawPage(layoutOf(made, options)));
    },
  };
  layouts.set(made, layout);
  return displayAs(made, async () => {
    const page = await drawPage(layout);
    const pixels = page.width / page.zoom < 400 ? 2 : 1.7;
    return { "image/svg+xml": toSvg(page, { pixels }), "text/plain": "A figure" };
  });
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
      page: { ...COLUMN, width },
      adopted: true,
    });
  }
  const optionsFor = (width: number): FigureOptions =>
    checkFigureOptions(typeof plot === "function" ? plot({ width }) : plot as FigureOptions);
  const panel: Panel = (width, height) => drawPanel(optionsFor(width), width, height);
  const { width, height, ...given } = pageOptionsOf(optionsFor(COLUMN.width));
  const page = resized(COLUMN, {
    ...given,
    width: typeof width === "number" ? undefined : width,
    height: typeof height === "number" ? undefined : height,
  });
  // A function that hands back the width it was given asks for no width of its own. On a slide,
  // Plot's lengths are all scaled with the type.
  if (typeof width === "number" && typeof plot !== "function") {
    page.width = given.size === "slide" ? width * page.fontSize / TYPE : width;
  }
  return fromLayout({ ...single, panels: [panel], page });
}

/** How panels are laid out. Their size is "double" by default, whatever the figures' own. */
export interface PanelOptions extends PageOptions {
  /** Panels in a row. Default: all of them, but two of four, and never more than three. */
  columns?: number;
  /** Above all the panels. */
  title?: string;
}

/** Figures side by side, lettered (a), (b), (c) before their titles. They share a legend if all can. */
export function panels(figures: readonly Figure[], options: PanelOptions = {}): Figure {
  checkOptions("panels", options, ["columns", "title", ...PAGE_OPTIONS]);
  if (!Array.isArray(figures)) {
    throw new InputError(`panels: expected a list of figures, found ${show(figures)}.`);
  }
  const parts = figures.map((each) => layoutOf(each));
  const all = parts.flatMap((part) => part.panels);
  if (all.length < 1 || all.length > 26) {
    throw new InputError(`panels: expected 1 to 26 figures, found ${all.length}.`);
  }
  const { size = "double", columns = all.length === 4 ? 2 : Math.min(all.length, 3) } = options;
  checkNumber("columns", columns, "positiveCount");
  const page = resized(parts[0].page, { ...options, size });
  return fromLayout({ panels: all, columns, page, lettered: true, title: options.title });
}
