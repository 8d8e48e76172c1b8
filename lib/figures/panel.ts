import type * as Plot from "@observablehq/plot";
import { fitPlot } from "./fit.ts";
import { type Block, type LegendEntry, rampBlock } from "./legend.ts";
import { shortNumber } from "./numbers.ts";
import { textBoxes } from "./svg.ts";
import type { Size } from "./theme.ts";

/** Plot's own options, in points, and what goes around the frame. */
export interface FigureOptions
  extends Omit<Plot.PlotOptions, "title" | "subtitle" | "caption" | "legend"> {
  /** Above a single figure; under a panel, after its letter. */
  title?: string;
  subtitle?: string;
  /** Under the figure. */
  note?: string;
  /** Plot's word for `note`. */
  caption?: string;
  /** Drawn above the frame. Plot's `color: { legend: true }` and `symbol: { legend: true }` add to it. */
  legend?: readonly LegendEntry[] | boolean;
  /** Default "column". */
  size?: Size;
}

/** A Plot's options, for the width that it gets. */
export type Panel = (room: { width: number }) => FigureOptions;

/** A Plot drawn without its legend and titles. */
export interface DrawnPanel extends Block {
  legend: LegendEntry[];
  ramp?: Block;
  title?: string;
  notes: string[];
}

/** Draws a panel. Unless it has a height, or a shape that fixes one, it gets `height`. */
export function drawPanel(options: FigureOptions, width: number, height: number): DrawnPanel {
  const { title, subtitle, note, caption, legend, size: _, ...plot } = options;
  const shaped = plot.aspectRatio || plot.projection;
  const drawn = fitPlot({
    ...plot,
    width,
    height: plot.height ?? (shaped ? undefined : height),
    color: { ...plot.color, legend: false },
    symbol: { ...plot.symbol, legend: false },
    opacity: { ...plot.opacity, legend: false },
  });
  const [byColor, bySymbol] = [plot.color, plot.symbol].map((scale) =>
    scale?.legend ?? legend === true
  );
  const color = drawn.scale("color");
  const symbol = bySymbol ? drawn.scale("symbol") : undefined;
  const continuous = color && color.type !== "ordinal" && color.type !== "identity";
  // Text of the user's own may lie where no margin can make room for it.
  const lowest = textBoxes(drawn.root).reduce((y, box) => Math.max(y, box.bottom), drawn.height);
  return {
    shapes: [drawn.root],
    height: Math.min(lowest, 2 * drawn.height),
    legend: [
      ...(Array.isArray(legend) ? legend : []),
      ...scaleEntries(continuous ? undefined : color, symbol, { ...plot.color, legend: byColor }),
    ],
    ramp: continuous && byColor ? rampBlock(color, plot.color?.label ?? "", width) : undefined,
    title: [title, subtitle].filter(Boolean).join("\n"),
    notes: [note, caption].flatMap((lines) => lines ? lines.split("\n") : []),
  };
}

/** The legend that Plot would have drawn in HTML, for a scale of colours, of symbols, or both. */
function scaleEntries(
  color: Plot.Scale | undefined,
  symbol: Plot.Scale | undefined,
  colorOptions: Plot.PlotOptions["color"],
): LegendEntry[] {
  const format = colorOptions?.tickFormat;
  const label = (value: unknown, index: number): string =>
    typeof format === "function"
      ? String(format(value, index))
      : typeof value === "number"
      ? shortNumber(value)
      : String(value);
  const marked = [...symbol?.domain ?? []];
  const coloured = [...color?.domain ?? []];
  const values = new Set([...marked, ...(colorOptions?.legend ? coloured : [])]);
  return [...values].map((value, index) => {
    const paint = coloured.includes(value) ? color!.apply(value) : "black";
    const key = marked.includes(value) ? { marker: symbol!.apply(value) } : { fill: paint };
    return { label: label(value, index), color: paint, ...key };
  });
}
