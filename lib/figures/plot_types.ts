// Observable Plot's own types, as the public API names them. Plot documents them, so `deno doc`
// is told to ignore them.

/**
 * A mark of Observable Plot, or a list of them.
 *
 * @ignore
 */
export type PlotMark = import("@observablehq/plot").Markish;

/**
 * What `Plot.plot` takes.
 *
 * @ignore
 */
export type PlotOptions = import("@observablehq/plot").PlotOptions;

/**
 * Plot's options for one axis.
 *
 * @ignore
 */
export type AxisOptions = import("@observablehq/plot").ScaleOptions;

/**
 * What `Plot.plot` returns.
 *
 * @ignore
 */
export type PlotElement = import("@observablehq/plot").Plot;
