export { type BarOptions, bars } from "./bars.ts";
export type { ChartOptions } from "./chart.ts";
export { cdf, type CdfOptions, histogram, type HistogramOptions } from "./distributions.ts";
export { type Figure, figure, panels } from "./figure.ts";
export { type LineOptions, lines } from "./lines.ts";
export type { FigureOptions } from "./panel.ts";
export { save, type SaveOptions } from "./save.ts";
export { scatter, type ScatterOptions } from "./scatter.ts";
export { type Table, table, type TableOptions } from "./table.ts";
