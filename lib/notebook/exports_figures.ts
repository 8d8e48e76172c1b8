// Public names on their way into lib/mod.ts.
export { explore, type Explorer } from "../explorer/explore.ts";
export type { ExploreOptions } from "../explorer/setup.ts";
export type { Sliders } from "../explorer/sliders.ts";
export { boxplot, type BoxplotOptions } from "../figures/boxplot.ts";
export type { FontName } from "../figures/fonts.ts";
export { heatmap, type HeatmapOptions } from "../figures/heatmap.ts";
export type { MinusOptions } from "../figures/minus.ts";
export { Plot, type PlotLibrary } from "../figures/plot.ts";
export type { Length, PageOptions } from "../figures/size.ts";
