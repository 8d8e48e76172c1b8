import type * as Plot from "@observablehq/plot";
import { shortNumber } from "../base/format.ts";
import { fitPlot } from "./fit.ts";
import { type Block, type LegendEntry, rampBlock } from "./legend.ts";
import { checkDrawn } from "./own_marks.ts";
import type { PlotOptions } from "./plot_types.ts";
import { type DrawnPlot, frameOf, readPlot, type Rendered } from "./render.ts";
import type { Length, PageOptions } from "./size.ts";
import { shape } from "./svg.ts";

/** Plot's own options, in points, and what goes around the frame. */
export interface FigureOptions
  extends
    Omit<PlotOptions, "title" | "subtitle" | "caption" | "legend" | "width" | "height">,
    Omit<PageOptions, "width" | "height"> {
  /** Above a single figure; under a panel, after its letter. */
  title?: string;
  /** Under the title. */
  subtitle?: string;
  /** Under the figure. */
  note?: string;
  /** Plot's word for `note`. */
  caption?: string;
  /** Entries to draw above the frame, or true for those of the scales `color` and `symbol`. */
  legend?: readonly LegendEntry[] | boolean;
  /** Of the whole figure. A bare number is in points. */
  width?: Length | number;
  /** With a unit, of the whole figure. A bare number is that of the frame with its axes, in points. */
  height?: Length | number;
}

/** A Plot drawn without its legend and titles. */
export interface DrawnPanel extends Block {
  legend: LegendEntry[];
  ramp?: Block;
  title: string;
  notes: string[];
  /** The x of the frame's middle. */
  middle?: number;
}

/** Draws one part of a figure, in the width that it gets and with a height that suits that. */
export type Panel = (width: number, height: number) => DrawnPanel;

/** Draws a Plot. Unless it has a height, or a shape that fixes one, it gets `height`. */
export function drawPanel(options: FigureOptions, width: number, height: number): DrawnPanel {
  const { title: _, subtitle: _s, caption: _c, legend: _l, ...plot } = options;
  const shaped = plot.aspectRatio || plot.projection;
  const drawn = fitPlot({
    ...plot,
    width,
    height: typeof plot.height === "number" ? plot.height : shaped ? undefined : height,
    color: { ...plot.color, legend: false },
    symbol: { ...plot.symbol, legend: false },
    opacity: { ...plot.opacity, legend: false },
  });
  checkDrawn(drawn.root, "Check its columns, and the domains of the axes.");
  const middle = (drawn.marginLeft + width - drawn.marginRight) / 2;
  return { ...surround(drawn, options, width), middle };
}

/** Scales a Plot that is drawn already to `width`. Its legend and titles, which are HTML, are redrawn. */
export function adoptPanel(plot: DrawnPlot, width: number): DrawnPanel {
  const frame = frameOf(plot);
  const { root, height } = readPlot(frame);
  checkDrawn(root, "Plot.plot cannot read a DataFrame: give it table.toRecords(), or use figure.");
  const zoom = width / Number(frame.getAttribute("width"));
  const parts = frame === plot ? [] : [...plot.children].filter((part) => part !== frame);
  const [title, subtitle, caption] = ["h2", "h3", "figcaption"]
    .map((tag) => parts.find((part) => part.localName === tag)?.textContent);
  const legend = parts.length > [title, subtitle, caption].filter(Boolean).length;
  const scaled = shape("g", { "transform": `scale(${zoom})`, "font-size": 10 }, [root]);
  const drawn = { root: scaled, height: height * zoom, scale: plot.scale };
  return surround(drawn, { title, subtitle, caption, legend }, width);
}

function surround(drawn: Rendered, options: FigureOptions, width: number): DrawnPanel {
  const { title, subtitle, note, caption, legend } = options;
  const [byColor, bySymbol] = [options.color, options.symbol]
    .map((scale) => scale?.legend ?? legend === true);
  const color = drawn.scale("color");
  const symbol = bySymbol ? drawn.scale("symbol") : undefined;
  const listed = color?.type === "ordinal" ? color : undefined;
  const ramp = byColor && color && !listed && color.type !== "identity";
  return {
    shapes: [drawn.root],
    height: drawn.height,
    legend: [
      ...(Array.isArray(legend) ? legend : []),
      ...scaleEntries(listed, symbol, { ...options.color, legend: byColor }),
    ],
    ramp: ramp ? rampBlock(color, options.color?.label ?? "", width) : undefined,
    title: [title, subtitle].filter(Boolean).join("\n"),
    notes: [note, caption].flatMap((lines) => lines ? String(lines).split("\n") : []),
  };
}

/** The legend that Plot would have drawn in HTML, for a scale of colours, of symbols, or both. */
function scaleEntries(
  color: Plot.Scale | undefined,
  symbol: Plot.Scale | undefined,
  { legend, tickFormat }: Plot.ScaleOptions,
): LegendEntry[] {
  const label = (value: unknown, index: number): string => {
    if (typeof tickFormat === "function") return String(tickFormat(value, index));
    return typeof value === "number" ? shortNumber(value) : String(value);
  };
  const marked = [...symbol?.domain ?? []];
  const coloured = [...color?.domain ?? []];
  return [...new Set([...marked, ...(legend ? coloured : [])])].map((value, index) => {
    const paint = coloured.includes(value) ? color!.apply(value) : "black";
    const key = marked.includes(value) ? { marker: symbol!.apply(value) } : { fill: paint };
    return { label: label(value, index), color: paint, ...key };
  });
}
